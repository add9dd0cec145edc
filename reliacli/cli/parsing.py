"""The flags of a command line: their spellings, and their values as text."""

import os
import re
from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from reliacli.cli.options import FORMAT, JSON, Option, plain_flag
from reliacli.engine.registry import COMMANDS
from reliacli.inputs.errors import quoted, refusal, suggestion
from reliacli.inputs.units import is_unit

_TRUTH_WORDS = ("true", "false", "yes", "no", "on", "off")
_MOST_WORDS_IN_A_UNIT = 4  # As in "failures per million hours".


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
        elif option is None and (word == "-" or not word.startswith("-")):
            split.rest.append(word)
        elif option is None and not equals and _is_a_choice(command, word.lstrip("-")):
            split.rest.append(word.lstrip("-"))
        elif option is None:
            split.unknown.append(typed)
            while not equals and pending and not pending[0].startswith("--") and _is_free(command, pending[0]):
                pending.popleft()  # Its value would only be reported as a stray word.
        elif option.takes_value:
            _refuse_other_case(typed, spellings.setdefault(option.flag, typed))
            value = joined_value if equals else _next_value(option, pending)
            split.values.setdefault(option.flag, []).append(_with_words_after(value, option, pending, command))
        elif equals:
            raise refusal(option.flag, "takes no value")
        else:
            split.rest.append(option.flag)
    _refuse_flags_as_values(split.values, known)
    rest = _with_json_as_format(split)
    return split._replace(rest=[*rest, *pending])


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
    if flag.startswith("-") and not flag.startswith("--") and typed.startswith("-"):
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
    return not pending or pending[0].startswith("--") or not _is_free(command, pending[0])


def _is_a_choice(command: str, word: str) -> bool:
    """Whether --lognormal or the like is a value of one key, which may stand alone as a word."""
    if command not in COMMANDS or len(word) < 2 or word in COMMANDS[command].methods or os.path.exists(word):
        return False
    from reliacli.engine.selection import key_with_choice

    return word[0].isalpha() and key_with_choice(command, word) is not None


def _is_free(command: str, word: str) -> bool:
    """Whether a word may belong to the flag before it. A file or a method does not."""
    is_method = command in COMMANDS and word in COMMANDS[command].methods
    return not is_method and word != "-" and not os.path.exists(word)


def _next_value(option: Option, pending: deque[str]) -> str:
    """Take the word after a flag, even if it starts with a minus. A key that is true or false may stand alone."""
    following = pending[0] if pending else ""
    if option.choices == ("true", "false") and following.lower() not in _TRUTH_WORDS:
        return "true"
    if option.is_refused and (not pending or following.startswith("--")):
        raise refusal(option.flag, option.meaning)
    if not pending:
        raise refusal(option.flag, f"needs a value ({option.meaning})")
    return pending.popleft()


def _with_words_after(value: str, option: Option, pending: deque[str], command: str) -> str:
    """Take in a unit that a space has parted from its number, or the further items of a list."""
    if option.kind is None:
        return value
    if option.kind.item_word:
        words = [value]
        while pending and _goes_on(words[-1]) and re.fullmatch(option.kind.item_word + ",?", pending[0]):
            if not _is_free(command, pending[0]):
                break
            words.append(pending.popleft())
        return value if len(words) == 1 else ";".join(word.removesuffix(",") for word in words)
    following = list(islice(pending, _MOST_WORDS_IN_A_UNIT))
    while following and value[-1:].isdigit() and _is_free(command, following[0]):
        if is_unit(" ".join(following), option.kind.dimension):
            return " ".join([value, *(pending.popleft() for _ in following)])
        following.pop()
    return value


def _goes_on(word: str) -> bool:
    """A list that is written with commas, or as YAML, is whole."""
    return re.search(r"[,;:]\s*\S|^\s*[\[{]", word) is None


def _refuse_flags_as_values(values: Mapping[str, list[str]], known: Mapping[str, Option]) -> None:
    for flag, texts in values.items():
        following = texts[-1].partition(";")[0]
        if following == "-h" or (
            following.startswith("--") and "=" not in following and plain_flag(following) in known
        ):
            raise refusal(flag, f"needs a value before {following} ({known[flag].meaning})")


def _with_json_as_format(split: Split) -> list[str]:
    """Put --json among the values as the format that it stands for, and return the rest without it."""
    if JSON.flag in split.rest:
        formats = split.values.setdefault(FORMAT.flag, ["json"])
        if formats[-1].lower() != "json":
            raise refusal(JSON.flag, f"contradicts --format {formats[-1]}; keep one of them")
    return [word for word in split.rest if word != JSON.flag]
