"""The spelling of our own names: keys, flags and results. A hint mends a slip of the fingers, and never guesses."""

import re
from collections.abc import Iterable
from typing import NamedTuple

_LEAST_LETTERS = 3  # One letter more or less makes another symbol of a shorter word.
_LETTERS_FOR_TWO_SLIPS = 8
# Each is a slip or two away from another quantity, and is no slip.
_TERMS = """mttf mttr mtbf mtbr mtbm mtta mtff reliability unreliability availability unavailability
    shape share date rate ratio mean power lower lead load live lift cost mode model code node site size line units
    top modes"""
_TERMS_OF_THEIR_OWN = frozenset(_TERMS.split())


def plain_key(spelling: str) -> str:
    """A key as it is declared, whatever its letter case, hyphens and spaces."""
    return spelling.strip().lower().replace("-", "_").replace(" ", "_")


class Votes(NamedTuple):
    """k out of n must work."""

    k: int
    n: int


def votes_in(word: str) -> Votes | None:
    """What a word such as 2oo3 or 2-out-of-3 says.

    >>> votes_in("2oo3"), votes_in("1-out-of-2"), votes_in("2003")
    (Votes(k=2, n=3), Votes(k=1, n=2), None)
    """
    found = re.fullmatch("([0-9]{1,9})(?:oo|_?(?:out_?)?of_?)([0-9]{1,9})", plain_key(word))
    return None if found is None else Votes(int(found[1]), int(found[2]))


def likely_meant(typed: str, known: Iterable[str]) -> str | None:
    """The known name that differs from the typed one by a slip, or by the order or the joining of its words.

    >>> likely_meant("raiting", ["rate", "rating"]), likely_meant("life_target", ["life", "target_life"])
    ('rating', 'target_life')
    >>> likely_meant("mttr", ["mttf"]), likely_meant("b_life", ["life_at"]), likely_meant("b20", ["b10"])
    (None, None, None)
    """
    words = _words_of(typed)
    slips = {}
    for name in known:
        count = _slips_between(words, _words_of(name))
        if count is not None:
            slips[name] = count
    return min(slips, key=slips.__getitem__, default=None)


def _words_of(name: str) -> list[str]:
    return [word for word in re.split("[_.]", plain_key(name[:100])) if word]


def _slips_between(typed: list[str], known: list[str]) -> int | None:
    """None if the two are different names."""
    if "".join(typed) == "".join(known) or sorted(typed) == sorted(known):
        return 0
    if len(typed) != len(known):
        return None
    slips = 0
    for own, other in zip(typed, known):
        if own == other:
            continue
        has_other_number = re.findall("[0-9]+", own) != re.findall("[0-9]+", other)
        is_other_term = own in _TERMS_OF_THEIR_OWN and own + "s" != other
        if has_other_number or is_other_term or len(own) < _LEAST_LETTERS or len(other) <= _LEAST_LETTERS:
            return None
        allowed = 2 if len(other) >= _LETTERS_FOR_TWO_SLIPS else 1
        if not _within_slips(own, other, allowed):
            return None
        slips += 1 if _within_slips(own, other, 1) else 2
    return slips


def _within_slips(typed: str, known: str, allowed: int) -> bool:
    """Whether so many slips explain the difference. A slip adds, drops or changes a letter, or swaps two."""
    if typed == known:
        return True
    if allowed == 0 or abs(len(typed) - len(known)) > allowed:
        return False
    while typed and known and typed[0] == known[0]:
        typed, known = typed[1:], known[1:]
    rests = [(typed[1:], known), (typed, known[1:]), (typed[1:], known[1:])]
    if typed[:2] == known[:2][::-1]:
        rests.append((typed[2:], known[2:]))
    return any(_within_slips(own, other, allowed - 1) for own, other in rests)
