"""The flags of a command line: their spellings, and their values as text."""

import os
import re
from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from reliacli.cli.flag_values import drop_value, is_free, next_value, with_words_after
from reliacli.cli.options import FORMAT, JSON, Option, plain_flag
from reliacli.engine.registry import COMMANDS
from reliacli.inputs.errors import quoted, refusal, suggestion


class Arguments(NamedTuple):
    """A command line, taken apart."""

    command: str
    values: Mapping[str, list[str]]  # Every value of each flag that was given, in order.
    words: Sequence[str] = ()  # What belongs to no flag: a method, files, a name.
    unknown: Sequence[str] = ()  # The flags that are no options, as they were typed.
    explain: bool = False
    plot: bool = False
    strict: bool = False
    help: bool = False

    def every(self, flag: str) -> list[str]:
        """The values of a flag that may repeat."""
        return self.values.get(flag, [])

    def last(self, flag: str) -> str | None:
        """The value of a flag whose last mention wins."""
        return self.values[flag][-1] if flag in self.values else None

    @property
    def output_file(self) -> str | None:
        """The file that --output names. None for standard output, which may also be named as -."""
        path = self.last("--output")
        return None if path == "-" else path

    def choice(self, option: Option) -> str | None:
        """The one of an option's choices that was given, in any letter case."""
        word = self.last(option.flag)
        if word is None:
            return None
        if word == "md":
            word = "markdown"
        if word.lower() not in option.choices:
            raise refusal(option.flag, f"{quoted(word)} is not known; {suggestion(word, option.choices)}")
        return word.lower()


class Split(NamedTuple):
    """The values of a command line by flag, the flags that are unknown, and the `rest`: its switches and words."""

    values: dict[str, list[str]]
    unknown: list[str]
    rest: list[str]


def set_values_aside(command: str, arguments: list[str], options: Iterable[Option]) -> Split:
    """Take out the flags that have a value. A flag that wrongly has or lacks one is refused."""
    known = _by_flag(options)
    split = Split(values={}, unknown=[], rest=[])
    spellings: dict[str, str] = {}  # How each flag was first typed.
    pending = deque(arguments)
    while pending and pending[0] != "--":
        word = pending.popleft()
        typed, equals, joined_value = word.partition("=")
        option = _option_for(typed, known)
        if _asks_for_a_b_life(command, word, pending):
            split.values.setdefault("--b-life", []).append(word.lstrip("-"))
        elif option is None:
            _set_aside_other_word(command, word, pending, split)
        elif option.takes_value:
            _refuse_other_case(typed, spellings.setdefault(option.flag, typed))
            value = joined_value if equals else next_value(option, pending)
            split.values.setdefault(option.flag, []).append(with_words_after(value, option, pending, command))
        elif equals:
            raise refusal(option.flag, "takes no value")
        else:
            split.rest.append(option.flag)
    _refuse_flags_as_values(split.values, known)
    rest = _with_json_as_format(split)
    return split._replace(rest=[*rest, *pending])


def _set_aside_other_word(command: str, word: str, pending: deque[str], split: Split) -> None:
    """Add a word that is no option to the rest, or to the unknown flags."""
    typed, equals, _ = word.partition("=")
    if word == "-" or not word.startswith("-"):
        split.rest.append(word)
    elif _is_a_choice(command, word.lstrip("-")):
        split.rest.append(word.lstrip("-"))
    else:
        split.unknown.append(typed)
        if not equals:
            drop_value(pending, command)


def _by_flag(options: Iterable[Option]) -> dict[str, Option]:
    """Where methods share a flag, the last one's option stands, unless it only refuses the word."""
    known: dict[str, Option] = {}
    for option in options:
        if not option.is_refused or option.flag not in known:
            known[option.flag] = option
    return known


def _option_for(typed: str, known: Mapping[str, Option]) -> Option | None:
    """Any letter case will do, as will underscores for hyphens, and one hyphen for two."""
    if typed == "-h":
        return known["--help"]
    flag = plain_flag(typed)
    if typed.startswith("-") and not flag.startswith("--"):
        flag = "-" + flag
    return known.get(flag)


def _refuse_other_case(typed: str, earlier: str) -> None:
    """Whoever gives both --R and --r means two things by them."""
    if typed.strip("-_").replace("_", "-") != earlier.strip("-_").replace("_", "-"):
        raise refusal(typed, f"letter case is ignored, so this is {earlier} again; use the full name of each key")


def _asks_for_a_b_life(command: str, word: str, pending: deque[str]) -> bool:
    """Without a value, --b10 can only ask for that life."""
    if command not in COMMANDS or not word.lower().startswith("--b") or re.fullmatch("[1-9][0-9]?", word[3:]) is None:
        return False
    are_lives_next = (
        command == "weibull-fit" and len(pending) > 1 and all(pending[place][:1].isdigit() for place in (0, 1))
    )
    return not pending or pending[0].startswith("--") or not is_free(command, pending[0]) or are_lives_next


def _is_a_choice(command: str, word: str) -> bool:
    """Whether --lognormal or the like is a value of one key, which may stand alone as a word."""
    if command not in COMMANDS or len(word) < 2 or word in COMMANDS[command].methods or os.path.exists(word):
        return False
    from reliacli.engine.selection import key_with_choice  # The tools need no keys.

    return word[0].isalpha() and key_with_choice(command, word) is not None


def _refuse_flags_as_values(values: Mapping[str, list[str]], known: Mapping[str, Option]) -> None:
    for flag, texts in values.items():
        following = texts[-1].partition(";")[0]
        is_flag = following.startswith("--") and "=" not in following and plain_flag(following) in known
        if is_flag or following == "-h":
            raise refusal(flag, f"needs a value before {following} ({known[flag].meaning})")


def _with_json_as_format(split: Split) -> list[str]:
    """Put --json among the values as the format that it stands for, and return the rest without it."""
    if JSON.flag in split.rest:
        formats = split.values.setdefault(FORMAT.flag, ["json"])
        if formats[-1].lower() != "json":
            raise refusal(JSON.flag, f"contradicts --format {formats[-1]}; keep one of them")
    return [word for word in split.rest if word != JSON.flag]
