"""Help, made from the declarations."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from reliacli.cli.options import COMMON, TOOLS, Option, flag_of
from reliacli.cli.streams import in_colour, screen_width
from reliacli.engine.registry import COMMANDS, load, methods_of

if TYPE_CHECKING:
    from reliacli.inputs.keys import Key

UNITS = (
    "A bare DURATION is in life_unit (h); it may carry s, min, h, d, week, month or year. A RATE is per "
    "life_unit, or carries /h, /year, FIT or FPMH. A FORCE (N, kN, kgf, lbf), VOLTAGE (V, kV) or FIELD "
    "(V/mm, kV/mm) needs its unit. MM, RPM and CELSIUS name the unit of a bare number."
)
_EXITS = "Exit status: 0 all requirements met, 1 one is missed, 2 bad input, 3 internal error."

_MOST_WIDTH = 110
_EXAMPLE_MARGIN = 8  # Room for the indent, a space and the backslash.
# The width of the left column in each kind of list.
_COMMAND_COLUMN = 14
_METHOD_COLUMN = 16
_TOOL_OPTION_COLUMN = 18
_KEY_COLUMN = 28


def overview() -> str:
    """The help of the whole program."""
    lines = [
        "Usage: reliacli COMMAND [METHOD] [CASE.yaml | -] [--key VALUE ...] [options]",
        "",
        "A reliability calculator for mechanical and electrical engineers.",
        _heading("Calculations"),
        *(_entry(name, command.summary, _COMMAND_COLUMN) for name, command in COMMANDS.items()),
        _heading("Case files"),
        *(_entry(name, tool.summary, _COMMAND_COLUMN) for name, tool in TOOLS.items()),
        _heading("Options"),
        _entry("--version", "Show the version", _COMMAND_COLUMN),
        _entry("--help", "Show this help, or after a command its keys", _COMMAND_COLUMN),
        _heading("Example"),
        _example("bearing --rating 32.5kN --radial 2.8kN --speed 250 --explain"),
        "",
        _paragraph(_EXITS),
    ]
    return "\n".join(lines) + "\n"


def tool_help(name: str) -> str:
    """The help of a command that is not a calculation."""
    tool = TOOLS[name]
    lines = [
        f"Usage: reliacli {name} {tool.usage}",
        "",
        _paragraph(tool.summary + "."),
        _heading("Options"),
        *(_option_entry(option, _TOOL_OPTION_COLUMN) for option in tool.options),
        _heading("Example"),
        _example(tool.example),
    ]
    return "\n".join(lines) + "\n"


def command_help(command: str, method_name: str | None) -> str:
    """The help of a calculation: of one method, or of all."""
    # Imported here, since the overview needs no keys.
    from reliacli.engine.case import Case
    from reliacli.inputs.groups import nested_groups

    methods = methods_of(command) if method_name is None else {method_name: load(command, method_name)}
    lines = [
        _paragraph(f"Usage: reliacli {command} {method_name or '[METHOD]'} [CASE.yaml | -] [--key VALUE ...]"),
        "",
        _paragraph(COMMANDS[command].summary + ". Each flag is also a key of a case file."),
    ]
    if method_name is None:
        lines.append(_heading("Methods (without one, the first that knows the most of the given keys)"))
        lines += [_entry(name, method.summary, _METHOD_COLUMN) for name, method in methods.items()]
    shown: set[Key] = set()
    for name, method in methods.items():
        own_keys = [key for key in method.keys.declared.values() if key not in Case.declared.values()]
        lines.append(_heading(f"{command} {name}: {method.summary}"))
        lines += _key_list(own_keys, shown, as_flags=True)
        for path, group in nested_groups(method.keys):
            inner_keys = [key for key in group.declared.values() if key not in Case.declared.values()]
            lines.append(_heading(f"Keys inside {path}"))
            lines += _key_list(inner_keys, shown, as_flags=False)
        lines += _method_example(f"{command} {name} {method.example}")
    general_keys = [Case.declared[name] for name in ("name", "life_unit", "output_unit")]
    lines.append(_heading("Every method"))
    lines += _key_list(general_keys, shown, as_flags=True)
    lines += [_option_entry(option, _KEY_COLUMN) for option in COMMON]
    lines += ["", _paragraph(UNITS), "", _paragraph(_EXITS)]
    return "\n".join(lines) + "\n"


def described(key: Key) -> str:
    """A key's meaning with its choices and default."""
    meaning = _with_choices(key.meaning, key.kind.choices)
    if key.required:
        return f"{meaning} [required]"
    if key.default is None:
        return meaning
    if key.default is False:
        return f"{meaning} [default: false]"
    return f"{meaning} [default: {key.default}]"


def _with_choices(meaning: str, choices: Sequence[str]) -> str:
    return f"{meaning}: {', '.join(choices)}" if choices else meaning


def _key_list(keys: Iterable[Key], shown: set[Key], *, as_flags: bool) -> list[str]:
    """An entry for each key that is not yet `shown`, to which it is added, and one line that names the others."""
    lines = []
    repeated = []
    for key in keys:
        name = flag_of(key.name) if as_flags else key.name
        if key in shown:
            repeated.append(name)
        else:
            lines.append(_entry(f"{name} {key.kind.label}", described(key), _KEY_COLUMN))
            shown.add(key)
    if repeated:
        lines.append(_paragraph(f"As above: {', '.join(repeated)}", indent=2))
    return lines


def _method_example(call: str) -> list[str]:
    """The call, after those that fetch the files it reads."""
    lines = [_heading("Example")]
    for word in call.split():
        if word.endswith((".csv", ".yaml")):
            lines.append(_example(f"example {word} --to ."))
    return [*lines, _example(call)]


def _width() -> int:
    return min(screen_width(), _MOST_WIDTH) - 1


def _heading(text: str) -> str:
    """An empty line, and the text in bold."""
    wrapped = textwrap.fill(text, _width(), subsequent_indent="  ")
    return f"\n\x1b[1m{wrapped}\x1b[0m" if in_colour() else f"\n{wrapped}"


def _paragraph(text: str, indent: int = 0) -> str:
    margin = " " * indent
    return textwrap.fill(text, _width(), initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False)


def _entry(term: str, meaning: str, column: int) -> str:
    """A term with its meaning beside it, or below it where the term fills the column."""
    wrapped = _paragraph(meaning, indent=column + 2)
    if len(term) > column - 2:
        return f"  {term}\n{wrapped}"
    return f"  {term:<{column}}{wrapped.lstrip()}"


def _option_entry(option: Option, column: int) -> str:
    term = f"{option.flag} {option.label}".strip()
    return _entry(term, _with_choices(option.meaning, option.choices), column)


def _example(call: str) -> str:
    """A command line, wrapped between flags so that it can be pasted."""
    opening, *flags = re.split(r" (?=--)", f"reliacli {call}")
    lines = [opening]
    for flag in flags:
        if len(lines[-1]) + len(flag) > _width() - _EXAMPLE_MARGIN:
            lines.append(flag)
        else:
            lines[-1] += f" {flag}"
    return "  " + " \\\n    ".join(lines)
