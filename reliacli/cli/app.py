"""The Typer app: it reads switches and words, calls the command, and expands wildcards on Windows.

Typer hands every value but a switch's to pydantic, whose set-up takes about as long as a whole run. So the flags that
take a value are set aside first and stay text, for the keys to read with their units.
"""

import importlib
import sys
from collections.abc import Callable
from typing import Annotated, NoReturn, cast

import typer

from reliacli.cli.options import EXPLAIN, HELP, PLOT, STRICT, TOOLS, options_to_read
from reliacli.cli.parsing import Arguments, set_values_aside
from reliacli.cli.status import BAD_INPUT, SUCCESS
from reliacli.cli.streams import write
from reliacli.cli.windows import kept_from_expansion
from reliacli.engine.registry import COMMANDS
from reliacli.inputs.errors import InputError, quoted, refusal

Explain = Annotated[bool, typer.Option(EXPLAIN.flag)]
Plot = Annotated[bool, typer.Option(PLOT.flag)]
Strict = Annotated[bool, typer.Option(STRICT.flag)]
Help = Annotated[bool, typer.Option(HELP.flag)]


def run_command(command: str, arguments: list[str]) -> int:
    """Run a calculation or a tool, and return its exit status."""
    values, unknown, rest = set_values_aside(command, arguments, options_to_read(command, arguments))
    app = _app(Arguments(command, values, unknown=unknown))
    original = sys.argv
    # Typer expands wildcards only in the arguments that it fetches itself.
    sys.argv = ["reliacli", command, *map(kept_from_expansion, rest)]
    try:
        return app()
    except SystemExit as stop:
        return cast(int, stop.code)
    finally:
        sys.argv = original


def _app(given: Arguments) -> typer.Typer:
    """The app with the one command that was named, since declaring them all would slow every run."""
    # Help and completions are made from the keys. Typer's own help option would load pydantic, even when not given.
    app = typer.Typer(
        callback=lambda: None,  # With a callback, a single command is still called by its name.
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": [], "obj": given},
    )
    declare = app.command(given.command, context_settings={"allow_extra_args": True})
    if given.command in COMMANDS:
        declare(_calculation)
    elif given.command == "check":
        declare(_check)
    else:
        declare(_other_tool)
    return app


def _calculation(context: typer.Context, explain: Explain = False, plot: Plot = False, help: Help = False) -> None:
    from reliacli.cli.calculate import calculate

    _finish(calculate, context.obj._replace(words=context.args, explain=explain, plot=plot, help=help))


def _check(context: typer.Context, strict: Strict = False, help: Help = False) -> None:
    _finish(_run_tool, context.obj._replace(words=context.args, strict=strict, help=help))


def _other_tool(context: typer.Context, help: Help = False) -> None:
    _finish(_run_tool, context.obj._replace(words=context.args, help=help))


def _finish(run: Callable[[Arguments], int], given: Arguments) -> NoReturn:
    try:
        status = run(given)
    except (EOFError, BrokenPipeError) as error:
        # Typer would exit with 1, which stands for a missed requirement.
        raise RuntimeError(repr(error)) from error
    raise typer.Exit(status)


def _run_tool(given: Arguments) -> int:
    """Call `run` in the module that has the tool's name, if the number of words is right."""
    name = given.command
    tool = TOOLS[name]
    if given.unknown:
        from reliacli.cli.hints import unknown_flag

        raise InputError(*(unknown_flag(name, flag) for flag in given.unknown))
    if given.help or len(given.words) < tool.least_words:
        from reliacli.cli.help import tool_help

        write(tool_help(name))
        return SUCCESS if given.help else BAD_INPUT
    if tool.most_words is not None and len(given.words) > tool.most_words:
        extra = given.words[tool.most_words]
        raise refusal(f"reliacli {name}", f"{quoted(extra)} is not expected here; the usage is {name} {tool.usage}")
    return importlib.import_module(f"reliacli.cli.{name}").run(given)
