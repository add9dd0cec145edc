"""Words that stand for keys, as in `weibull-fit 120 340 910+`. An existing file wins over any of them."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from reliacli.cli.extensions import extension_of
from reliacli.inputs.commas import two_readings
from reliacli.inputs.errors import quoted, refusal
from reliacli.inputs.spelling import votes_in

_LIFE = r"\.?[0-9][0-9.]*(?:[eE][-+]?[0-9]+)?[^\W\d_]*\+?"
_FILE_EXTENSIONS = (".yaml", ".yml", ".json", ".csv", ".tsv", ".txt", ".dat", ".xls", ".xlsx", ".ods")
_DESIGNATION = r"[A-Za-z]{0,4}[ -]?[0-9]{3,}.*"

Keys = dict[str, "str | list[str] | Keys"]


class ShortForm(NamedTuple):
    """The `keys` that some words stand for, those that serve `unless_given`, and the `other_words`."""

    keys: Keys
    other_words: Sequence[str]
    unless_given: Mapping[str, str] = {}


def short_form(command: str, words: Sequence[str]) -> ShortForm:
    """What the words of a command line stand for, apart from its method and its file."""
    readers: dict[str, Callable[[list[str]], ShortForm]] = {
        "weibull-fit": _lives,
        "redundancy": _voting_group,
        "system": _block,
        "bearing": _designation,
    }
    files = [word for word in words if os.path.exists(word) or extension_of(word) in _FILE_EXTENSIONS]
    free = [word for word in words if word not in files]
    if command not in readers or not free:
        return ShortForm({}, words)
    found = readers[command](free)
    return found._replace(other_words=[word for word in words if word in files or word in found.other_words])


def are_lives(word: str) -> bool:
    """Whether a word is a life, or several with commas or spaces between them."""
    items = _items_of(word)
    return len(items) > 0 and all(re.fullmatch(_LIFE, item) for item in items)


def _items_of(word: str) -> list[str]:
    return [item for item in re.split(r"[,;\s]+", word) if item]


def _lives(words: list[str]) -> ShortForm:
    """Times, of which those with a + are suspensions."""
    own = [word for word in words if are_lives(word)]
    text = " ".join(own).strip()
    around_comma = re.search("([0-9]+),([0-9]+)", text)
    if around_comma is not None and " " in text:
        raise refusal(
            "reliacli weibull-fit", f"{two_readings(*around_comma.groups())}, and use spaces or commas, not both"
        )
    lives = _items_of(text)
    failures = [life for life in lives if not life.endswith("+")]
    suspensions = [life.removesuffix("+") for life in lives if life.endswith("+")]
    keys: Keys = {}
    if failures:
        keys["failure_times"] = failures
    if suspensions:
        keys["suspension_times"] = suspensions
    return ShortForm(keys, [word for word in words if word not in own])


def _voting_group(words: list[str]) -> ShortForm:
    """2oo3."""
    for word in words:
        votes = votes_in(word)
        if votes is not None:
            keys: Keys = {"need": str(votes.k), "units": str(votes.n)}
            return ShortForm(keys, [other for other in words if other != word], unless_given={"method": "group"})
    return ShortForm({}, words)


def _block(words: list[str]) -> ShortForm:
    """series, parallel or 2oo3, and then the members."""
    first, *rest = words
    members = _items_of(" ".join(rest))
    if votes_in(first) is None and first.lower() not in ("series", "parallel"):
        return ShortForm({}, words)
    if not members:
        alike = "2oo3" if votes_in(first) is None else first
        cure = f"list them after it, or for equal units run 'reliacli redundancy {alike} --reliability 0.95'"
        raise refusal("reliacli system", f"{quoted(first)} has no members; {cure}")
    around_comma = re.search("(?<![0-9.])([0-9]+),([0-9]+)(?![0-9.])", " ".join(rest))
    if around_comma is not None:
        raise refusal("reliacli system", two_readings(*around_comma.groups()))
    return ShortForm({"structure": {first: members}}, [])


def _designation(words: list[str]) -> ShortForm:
    """6205-2RS, which may be written with spaces."""
    designation = " ".join(words)
    if re.fullmatch(_DESIGNATION, designation) is None:
        return ShortForm({}, words)
    return ShortForm({"designation": designation}, [], unless_given={"catalog": "standard"})
