"""Splitting a command line with Typer. Values stay text, for the keys to read with their units."""

from __future__ import annotations

import inspect
from collections.abc import Iterable
from typing import Any, NamedTuple

import typer

from reliacli.cli.options import Option
from reliacli.inputs.errors import nearest, quoted, refusal, suggestion

_SWITCH_WORDS = ("true", "false", "yes", "no", "on", "off")


class Arguments(NamedTuple):
    words: list[str]
    values: dict[str, list[str]]

    def last(self, flag: str) -> str | None:
        return self.values[flag][-1] if flag in self.values else None

    @property
    def output_file(self) -> str | None:
        """None for standard output, which may also be named as -."""
        path = self.last("--output")
        return None if path == "-" else path

    def choice(self, option: Option) -> str | None:
        word = self.last(option.flag)
        word = "markdown" if word == "md" else word
        if word is not None and word.lower() not in option.choices:
            raise refusal(option.flag, f"{quoted(word)} is not known; {suggestion(word, option.choices)}")
        return word and word.lower()


def parse(command: str, arguments: list[str], options: Iterable[Option]) -> Arguments:
    known = {option.flag: option for option in options}
    arguments = _usual_spelling(arguments, known)
    # Typer takes a millisecond to declare an option, so it is told only of those that appear.
    present = [known[flag] for flag in dict.fromkeys(word.partition("=")[0] for word in arguments) if flag in known]
    declared = _typer_command(present)
    try:
        parser = declared.make_parser(declared.context_class(declared))
        found, words, _ = parser.parse_args(args=arguments)
    except typer.TyperException as error:
        flag = getattr(error, "option_name", "")
        if flag in known:
            cure = f"needs a value ({known[flag].meaning})" if known[flag].label else "takes no value"
        else:
            close = nearest(flag, known)
            cure = "unknown option; " + (f"did you mean {close}?" if close else f"see 'reliacli {command} --help'")
        raise refusal(flag or f"reliacli {command}", cure if flag else error.format_message()) from None
    values = {present[int(name[1:])].flag: value for name, value in found.items()}
    for flag, given in values.items():
        if known[flag].label and given[-1] in known:
            raise refusal(flag, f"needs a value before {given[-1]} ({known[flag].meaning})")
    return Arguments(words, {flag: given if known[flag].label else [""] for flag, given in values.items()})


def _usual_spelling(arguments: list[str], known: dict[str, Option]) -> list[str]:
    """Accept --target_life for --target-life, -h for --help, and a switch without its 'true'."""
    spelled = []
    for word, following in zip(arguments, [*arguments[1:], ""]):
        flag, equals, value = word.partition("=")
        flag = "--help" if flag == "-h" else flag.replace("_", "-")
        spelled.append(flag + equals + value if flag in known else word)
        is_switch = flag in known and known[flag].choices == _SWITCH_WORDS[:2]
        if is_switch and not equals and following.lower() not in _SWITCH_WORDS:
            spelled.append("true")
    return spelled


def _typer_command(options: list[Option]) -> Any:
    def callback(**_: Any) -> None:
        """Never called: only the command's parser is used, which spares Typer's import of pydantic."""

    parameters = [
        inspect.Parameter(
            f"o{index}",
            inspect.Parameter.KEYWORD_ONLY,
            default=typer.Option(None if option.label else False, option.flag),
            annotation=list[str] if option.label else bool,
        )
        for index, option in enumerate(options)
    ]
    callback.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    callback.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    app = typer.Typer(add_completion=False, rich_markup_mode=None)
    app.command(add_help_option=False)(callback)
    return typer.main.get_command(app)
