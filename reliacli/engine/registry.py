"""The commands and their methods. They are named by text, so that a method is loaded only when it is needed."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from reliacli.engine.method import Method


class Command(NamedTuple):
    """A family of methods that answer one kind of question."""

    summary: str
    methods: tuple[str, ...]  # The default comes first.
    data_key: str = ""  # The key for a file on the command line that is not a case.
    also: str = ""  # Its synonyms, with spaces between them.


COMMANDS = {
    "bearing": Command("Life and choice of rolling bearings and bearing sets", ("single", "set"), also="bearings"),
    "system": Command(
        "Reliability of a machine from its parts, or from a fault tree",
        ("blocks", "load", "line", "part", "fault-tree"),
        also="rbd",
    ),
    "weibull-fit": Command(
        "Life laws and trends from failure data",
        ("fit", "recurrent", "part", "stress", "warranty"),
        data_key="data",
        also="weibull",
    ),
    "test-plan": Command(
        "Plan a reliability test, or judge its result",
        (
            "success-run",
            "estimate",
            "mtbf",
            "acceptance",
            "fixed-duration",
            "sequential",
            "repair-time",
            "acceleration",
            "machine",
            "forecast",
        ),
    ),
    "redundancy": Command("Which spares, where, and how many", ("compare", "group", "optimize", "spares", "safety")),
    "insulation": Command(
        "Life of the windings of electrical machines", ("thermal", "turn", "endurance"), data_key="data"
    ),
    "optimal-life": Command(
        "When to overhaul, replace or scrap",
        ("economic", "annual", "replacement", "pair", "wear", "best-load"),
        data_key="measurements",
    ),
}


def command_named(word: str) -> str | None:
    """The command that has a name or a synonym, in any letter case."""
    plain = word.lower().replace("_", "-")
    for name, command in COMMANDS.items():
        if plain == name or plain in command.also.split():
            return name
    return None


def load(command: str, method: str) -> Method:
    """The METHOD of the module methods/COMMAND/METHOD.py."""
    module = importlib.import_module(f"reliacli.methods.{command}.{method}".replace("-", "_"))
    return module.METHOD


def methods_of(command: str) -> dict[str, Method]:
    """Every method of a command, by name."""
    return {name: load(command, name) for name in COMMANDS[command].methods}
