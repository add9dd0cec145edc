"""What is said of a flag that is no option."""

import re

from reliacli.cli.options import TOOLS, flag_of, keys_by_flag, options_of, plain_flag
from reliacli.engine.case import Case
from reliacli.engine.registry import COMMANDS, load, methods_of
from reliacli.engine.result_names import b_life_in
from reliacli.inputs.errors import Problem
from reliacli.inputs.spelling import likely_meant
from reliacli.report import Place
from reliacli.wording import figure, listed

_MOST_FLAGS_LISTED = 24
_UNIT_FLAG = "bare times are in --life-unit"


def unknown_flag(command: str, typed: str) -> Problem:
    """The problem of a flag, with a cure where one is likely."""
    return Problem(Place(typed), "", f"unknown option; {_cure(command, re.sub('^-+', '', plain_flag(typed)))}")


def _cure(command: str, word: str) -> str:
    meant = flag_meant(command, word)
    if meant is not None:
        return f"did you mean {meant}?"
    if command in TOOLS:
        return f"see 'reliacli {command} --help'"
    percent = b_life_in(word)
    if percent is not None and command == "test-plan":
        return f"give --reliability {figure(100 - percent, 7)}%, and that life as --time"
    if percent is not None:
        return f"to get that life as a result, give --b-life {figure(percent, 7)}"
    owners = [name for name in COMMANDS if any(option.flag == flag_of(word) for option in options_of(name))]
    if owners:
        return f"it is one of {listed(owners)}, but not of {command}"
    return f"see 'reliacli {command} --help'"


def flag_meant(command: str, typed: str) -> str | None:
    """The flag of which this is a misspelling, under its real name."""
    real_flags = {option.flag: option.flag for option in options_of(command)}
    if command in COMMANDS:
        for method in reversed(methods_of(command).values()):
            real_flags |= {flag: flag_of(key.name) for flag, key in keys_by_flag(method).items()}
    close = likely_meant(typed, real_flags)
    return None if close is None else real_flags[close]


def flags_of_method(command: str, name: str) -> Problem:
    """A last line that lists a method's flags, the main ones first."""
    method = load(command, name)
    own = [key for key in method.keys.declared if key not in Case.declared]
    flags = [flag_of(key) for key in dict.fromkeys([*method.main_keys.split(), *own])]
    return Problem(
        Place(f"reliacli {command} {name}"), "", f"takes {listed(flags, most=_MOST_FLAGS_LISTED)}; {_UNIT_FLAG}"
    )
