"""Help, made from the declarations."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from reliacli.cli.options import COMMON, HELP, TOOLS, Option, flag_of
from reliacli.cli.streams import in_colour, screen_width
from reliacli.engine.registry import COMMANDS, load, methods_of

if TYPE_CHECKING:
    from reliacli.inputs.keys import Key

UNITS = (
    "A bare DURATION is in life_unit (h); it may carry s, min, h, d, week, month or year. A RATE is per "
    "life_unit, or carries /h, /year, %/1000h, FIT or FPMH. A FORCE (N, kN, kgf, lbf), VOLTAGE (V, kV) or FIELD "
    "(V/mm, kV/mm) needs its unit. MM, RPM and CELSIUS name the unit of a bare number."
)
_EXITS = "Exit status: 0 all requirements met, 1 one is missed, 2 bad input, 3 internal error."

_MOST_WIDTH = 110
_EXAMPLE_MARGIN = 4  # Room for a further indent, a space and the backslash.
# The width of the left column in each kind of list.
_COMMAND_COLUMN = 14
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
        _heading("Examples"),
        _example("system --mtbf 50000h --time 1y"),
        _example("weibull-fit 120 340 560 780 910+"),
        _example("bearing 6205 --load 2kN --rpm 1500 --explain"),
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


def command_help(command: str) -> str:
    """The help of a calculation in two screens: its methods, and the main keys of the default one."""
    methods = methods_of(command)
    lines = [
        _paragraph(f"Usage: reliacli {command} [METHOD] [CASE.yaml | -] [--key VALUE ...]"),
        "",
        _paragraph(COMMANDS[command].summary + "."),
        _heading("Methods (the keys choose one, so its name may be left out)"),
    ]
    for name, method in methods.items():
        lines.append(_paragraph(f"{name}: {method.summary}", indent=2))
        lines += _example_lines(f"{command} {name} {method.example}", indent=4)
    default_name, default = next(iter(methods.items()))
    lines.append(_heading(f"Main keys of {default_name}; each flag is also a key of a case file"))
    lines += [_key_entry(default.keys.declared[name], as_flag=True) for name in default.main_keys.split()]
    options = ", ".join(option.flag for option in COMMON if option is not HELP)
    more = f"'reliacli {command} METHOD --help' has all the keys of a method, the units, and the options {options}."
    return "\n".join([*lines, "", _paragraph(more)]) + "\n"


def method_help(command: str, name: str) -> str:
    """All the keys of one method, and the options."""
    # Imported here, since the overview needs no keys.
    from reliacli.engine.case import Case
    from reliacli.inputs.groups import nested_groups

    method = load(command, name)
    lines = [
        _paragraph(f"Usage: reliacli {command} {name} [CASE.yaml | -] [--key VALUE ...]"),
        "",
        _paragraph(f"{method.summary[0].upper()}{method.summary[1:]}. Each flag is also a key of a case file."),
        _heading("Example"),
        *_example_lines(f"{command} {name} {method.example}"),
        _heading("Keys"),
    ]
    shown: set[Key] = set()
    own_keys = [key for key in method.keys.declared.values() if key not in Case.declared.values()]
    lines += _key_list(own_keys, shown, as_flags=True)
    for path, group in nested_groups(method.keys):
        inner_keys = [key for key in group.declared.values() if key not in Case.declared.values()]
        lines.append(_heading(f"Keys inside {path}"))
        lines += _key_list(inner_keys, shown, as_flags=False)
    general_keys = [Case.declared[name] for name in ("name", "life_unit", "output_unit", "b_life")]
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
        if key in shown:
            repeated.append(flag_of(key.name) if as_flags else key.name)
        else:
            lines.append(_key_entry(key, as_flag=as_flags))
            shown.add(key)
    if repeated:
        lines.append(_paragraph(f"As above: {', '.join(repeated)}", indent=2))
    return lines


def _key_entry(key: Key, *, as_flag: bool) -> str:
    name, *synonyms = [flag_of(word) if as_flag else word for word in [key.name, *key.synonyms]]
    meaning = described(key)
    if synonyms:
        meaning += f" (also {', '.join(synonyms)})"
    return _entry(f"{name} {key.kind.label}", meaning, _KEY_COLUMN)


def _example_lines(call: str, indent: int = 2) -> list[str]:
    """The call, after those that fetch the files it reads."""
    lines = []
    for word in call.split():
        if word.endswith((".csv", ".yaml")):
            lines.append(_example(f"example {word} --to .", indent))
    return [*lines, _example(call, indent)]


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


def _example(call: str, indent: int = 2) -> str:
    """A command line, wrapped between flags so that it can be pasted."""
    opening, *flags = re.split(r" (?=--)", f"reliacli {call}")
    lines = [opening]
    for flag in flags:
        if indent + len(lines[-1]) + len(flag) > _width() - _EXAMPLE_MARGIN:
            lines.append(flag)
        else:
            lines[-1] += f" {flag}"
    margin = " " * indent
    return margin + f" \\\n{margin}  ".join(lines)
