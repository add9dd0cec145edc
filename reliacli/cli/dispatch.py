"""The first word of a command line. The version and the overview are given without loading Typer."""

from __future__ import annotations

import reliacli
from reliacli.cli.options import TOOLS
from reliacli.cli.status import BAD_INPUT, SUCCESS
from reliacli.cli.streams import complain, write
from reliacli.engine.registry import COMMANDS, command_named
from reliacli.inputs.errors import InputError, quoted, refusal, suggestion
from reliacli.wording import listed


def dispatch(arguments: list[str]) -> int:
    """Run a command line, and turn bad input into its messages and exit status."""
    word, *rest = arguments or ["--help"]
    try:
        return _run(word, rest)
    except InputError as error:
        complain(*(str(problem) for problem in error.problems))
        return BAD_INPUT


def _run(word: str, rest: list[str]) -> int:
    word = command_named(word) or word
    if word in COMMANDS or word in TOOLS:
        from reliacli.cli.app import run_command

        return run_command(word, rest)
    if word == "--version":
        write(f"reliacli {reliacli.__version__}\n")
        return SUCCESS
    if word == "help" and rest:
        return _run(rest[0], [*rest[1:], "--help"])
    if word in ("--help", "-h", "help"):
        from reliacli.cli.help import overview

        write(overview())
        return SUCCESS
    if word.lower().endswith((".yaml", ".yml")):
        raise refusal("reliacli", f"put a command before the file, such as 'reliacli check {word}'")
    calls = [f"'reliacli {name} {word}'" for name, command in COMMANDS.items() if word in command.methods]
    if calls:
        raise refusal("reliacli", f"{quoted(word)} is a method; run {listed(calls, 'or')}")
    raise refusal("reliacli", f"{quoted(word)} is not a command; {suggestion(word, [*COMMANDS, *TOOLS])}")
