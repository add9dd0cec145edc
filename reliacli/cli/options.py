"""The options of each command, as help, parsing and completions all see them."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from reliacli.inputs.keys import Key
    from reliacli.methods.case import Method


class Option(NamedTuple):
    """One without a `label` takes no value."""

    flag: str
    label: str
    meaning: str
    choices: tuple[str, ...] = ()


class Tool(NamedTuple):
    """A command that is not a calculation."""

    summary: str
    usage: str
    options: tuple[Option, ...]
    example: str


HELP = Option("--help", "", "Show this help")
OUTPUT = Option("--output", "FILE", "Write to a file, whole or not at all; its extension implies the format")
FORMATS = ("table", "json")
COMMON = (
    Option("--explain", "", "Show the assumptions and the derivation too"),
    Option("--get", "PATH", "Print one result, bare and at full precision; may repeat"),
    Option("--require", "TEXT", "One more requirement, such as 'life >= 20000 h'; may repeat"),
    Option("--set", "KEY=VALUE", "Change one nested value, such as bearings.input.radial=3kN; may repeat"),
    Option("--format", "WORD", "The form of the output", FORMATS),
    OUTPUT,
    HELP,
)
TOOLS = {
    "check": Tool(
        "Run case files and folders, and fail if a requirement is missed",
        "PATH... [options]",
        (
            Option("--format", "WORD", "The form of the output", ("table", "json")),
            Option("--strict", "", "Also fail on warnings, and on cases that require nothing"),
            OUTPUT,
            HELP,
        ),
        "check design/",
    ),
    "example": Tool(
        "List the bundled cases, or print one to start from",
        "[NAME] [options]",
        (
            Option("--to", "FOLDER", "Copy the case and the files it needs there; without NAME, all of them"),
            HELP,
        ),
        "example reducer > reducer.yaml",
    ),
}


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def key_option(key: Key) -> Option:
    return Option(flag_of(key.name), key.kind.label, key.meaning, key.kind.choices)


def key_options(method: Method) -> list[Option]:
    """A flag for each key, except where a common option has the name."""
    keys = method.keys.declared
    own = [key_option(key) for key in keys.values()]
    own += [key_option(keys[name])._replace(flag=flag_of(spelling)) for spelling, name in method.spellings]
    return [option for option in own if all(option.flag != common.flag for common in COMMON)]
