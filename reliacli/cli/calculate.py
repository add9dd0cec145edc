"""Running one of the calculations."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from typing import NoReturn

from reliacli.cli.assembly import assemble
from reliacli.cli.options import COMMON_FLAGS
from reliacli.cli.output_request import output_request
from reliacli.cli.parsing import Arguments
from reliacli.cli.presenting import deliver
from reliacli.cli.status import BAD_INPUT, REQUIREMENT_MISSED, SUCCESS
from reliacli.cli.streams import complain, write
from reliacli.engine.registry import COMMANDS, methods_of
from reliacli.engine.runner import Run
from reliacli.engine.selection import method_of
from reliacli.inputs.errors import InputError, refusal
from reliacli.inputs.files import noting_reads
from reliacli.inputs.tree import Node
from reliacli.report import Report, Sweep

_NUMBER_OR_RATE = r"[0-9][0-9.,]*(e[-+]?[0-9]+)?( ?/[a-z]+)?"


def calculate(given: Arguments) -> int:
    """Assemble the case, compute it and deliver the outcome. Return the exit status."""
    given = _with_output_as_key(given)
    method_name = _method_among(given)
    if method_name is not None:
        words = list(given.words)
        words.remove(method_name)
        given = given._replace(words=words)
    if given.unknown and not given.help:
        _refuse_unknown_flags(given, method_name)
    if given.help or not _has_input(given):
        from reliacli.cli.help import command_help, method_help

        write(command_help(given.command) if method_name is None else method_help(given.command, method_name))
        # A script that forgot its input must not pass for a design that met its requirements.
        return SUCCESS if given.help else BAD_INPUT
    request = output_request(given)
    with noting_reads() as inputs:
        outcome = _compute(Run(request.result_paths), assemble(given, method_name), given)
    deliver(outcome, request, inputs)
    complain(*_repeated_flags(given))
    return SUCCESS if outcome.passed else REQUIREMENT_MISSED


def _method_among(given: Arguments) -> str | None:
    """The word that names a method: the first one, or a later one that names no file."""
    for place, word in enumerate(given.words):
        if word in COMMANDS[given.command].methods and (place == 0 or not os.path.exists(word)):
            return word
    return None


def _refuse_unknown_flags(given: Arguments, method_name: str | None) -> NoReturn:
    """Report them all, with whatever else is wrong with the keys."""
    from reliacli.cli.hints import flag_meant, flags_of_method, unknown_flag

    command = given.command
    problems = [unknown_flag(command, flag) for flag in given.unknown]
    try:
        tree = assemble(given, method_name)
        if any(flag_meant(command, flag) is None for flag in given.unknown):
            problems.append(flags_of_method(command, method_of(tree, command)))
        if _has_input(given):
            Run().check_keys(tree, command)
    except InputError as error:
        problems += [problem for problem in error.problems if problem.place.file not in given.unknown]
    raise InputError(*problems)


def _with_output_as_key(given: Arguments) -> Arguments:
    """`output` may be both a key and an option. A number, bare or per some time, is the key."""
    if "--output" not in given.values:
        return given
    if not any("output" in method.keys.declared for method in methods_of(given.command).values()):
        return given
    values = dict(given.values)
    texts = values.pop("--output")
    numbers = [text for text in texts if re.fullmatch(_NUMBER_OR_RATE, text)]
    files = [text for text in texts if text not in numbers]
    if numbers:
        values["--set"] = [*given.every("--set"), f"output={numbers[-1]}"]
    if files:
        values["--output"] = files
    return given._replace(values=values)


def _repeated_flags(given: Arguments) -> Iterator[str]:
    """What to say of each key's flag whose earlier values gave way to its last."""
    for flag, texts in given.values.items():
        if len(set(texts)) > 1 and flag not in COMMON_FLAGS and flag != "--b-life":
            yield f"note: {flag} is given {len(texts)} times, and only the last counts"


def _has_input(given: Arguments) -> bool:
    """Whether there is a file, or a flag that gives some key a value."""
    if given.words:
        return True
    return any(flag in ("--set", "--sweep") or flag not in COMMON_FLAGS for flag in given.values)


def _compute(run: Run, tree: Node, given: Arguments) -> Report | Sweep:
    sweeps = given.every("--sweep")
    solves = given.every("--solve")
    if len(sweeps) + len(solves) > 1:
        second_flag = "--sweep" if len(sweeps) > 1 else "--solve"
        raise refusal(second_flag, "one key can be varied at a time; give one --sweep or one --solve")
    if sweeps:
        from reliacli.engine.sweep import sweep

        return sweep(run, tree, given.command, sweeps[0])
    if solves:
        from reliacli.engine.solve import solve

        return solve(run, tree, given.command, solves[0])
    return run.compute(tree, given.command)
