"""Which of the words after a flag are its value."""

import os
import re
from collections import deque
from itertools import islice

from reliacli.cli.options import Option
from reliacli.engine.registry import COMMANDS
from reliacli.inputs.errors import refusal
from reliacli.inputs.units import Dimension, is_unit

_TRUTH_WORDS = ("true", "false", "yes", "no", "on", "off")
_MOST_WORDS_IN_A_UNIT = 4  # As in "failures per million hours".


def is_free(command: str, word: str) -> bool:
    """Whether a word may belong to the flag before it. A file or a method does not."""
    is_method = command in COMMANDS and word in COMMANDS[command].methods
    return not is_method and word != "-" and not os.path.exists(word)


def next_value(option: Option, pending: deque[str]) -> str:
    """Take the word after a flag, even if it starts with a minus. A key that is true or false may stand alone."""
    following = pending[0] if pending else ""
    if option.choices == ("true", "false") and following.lower() not in _TRUTH_WORDS:
        return "true"
    if option.is_refused and (not pending or following.startswith("--")):
        raise refusal(option.flag, option.meaning)
    if not pending:
        raise refusal(option.flag, f"needs a value ({option.meaning})")
    return pending.popleft()


def with_words_after(value: str, option: Option, pending: deque[str], command: str) -> str:
    """Take in the further items of a list, or a unit that a space has parted from its number."""
    if option.kind is None:
        return value
    if option.kind.item_word:
        return _with_items(value, option.kind.item_word, pending, command)
    return _with_unit(value, option.kind.dimension, pending, command)


def _with_items(first: str, pattern: str, pending: deque[str], command: str) -> str:
    # A list that is written with commas, or as YAML, is whole.
    if re.search(r"[,;:]\s*\S|^\s*[\[{]", first):
        return first
    words = [first]
    while pending and re.fullmatch(pattern + ",?", pending[0]) and is_free(command, pending[0]):
        words.append(pending.popleft())
    if len(words) == 1:
        return first
    return ";".join(word.removesuffix(",") for word in words)


def _with_unit(number: str, dimension: Dimension, pending: deque[str], command: str) -> str:
    if not number[-1:].isdigit() or not pending or pending[0].startswith("-") or not is_free(command, pending[0]):
        return number
    following = list(islice(pending, _MOST_WORDS_IN_A_UNIT))
    while following and not is_unit(" ".join(following), dimension):
        following.pop()
    for _ in following:
        pending.popleft()
    return " ".join([number, *following])


def drop_value(pending: deque[str], command: str) -> None:
    """Pass over the value of an unknown flag, which would only be reported as a stray word."""
    while pending and not pending[0].startswith("--") and is_free(command, pending[0]):
        pending.popleft()
