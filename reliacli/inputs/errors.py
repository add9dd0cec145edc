"""What is wrong with the input, where, and what to write instead."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from reliacli.core.figures import listed
from reliacli.report import Place

MOST_PROBLEMS = 50


class Problem(NamedTuple):
    """`via` holds the links that led to the file, the nearest first."""

    place: Place
    key: str
    message: str
    via: tuple[Place, ...] = ()

    @property
    def text(self) -> str:
        chain = "".join(f" (linked from {place})" for place in self.via)
        repeats_flag = self.place.file == "--" + self.key.replace("_", "-")
        return (f"{self.key}: " if self.key and not repeats_flag else "") + self.message + chain

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place.file else self.text


class InputError(ValueError):
    """Bad input: exit status 2."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        unique = sorted(dict.fromkeys(problems), key=lambda problem: (problem.via, problem.place))
        self.problems = unique[:MOST_PROBLEMS]
        if len(unique) > MOST_PROBLEMS:
            self.problems.append(Problem(Place(unique[-1].place.file), "", "more problems follow these"))

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


class Invalid(Exception):
    """A value that cannot be read. Whoever catches it knows the place."""


def refusal(place: str | Place, message: str) -> InputError:
    """An error about a whole file or a flag."""
    return InputError(Problem(Place(place) if isinstance(place, str) else place, "", message))


def quoted(text: str) -> str:
    return f"'{text[:57]}...'" if len(text) > 60 else f"'{text}'"


def nearest(word: str, known: Iterable[str], likeness: float = 0.7) -> str | None:
    """The known word that was most likely meant."""
    import difflib

    spellings = {name.lower(): name for name in islice(known, 5000)}
    close = difflib.get_close_matches(word[:100].lower(), spellings, 1, likeness)
    return spellings[close[0]] if close else None


def suggestion(word: str, known: Iterable[str], most: int = 12) -> str:
    """The cure for an unknown word: the likely one, else the choices."""
    choices = list(known)
    if close := nearest(word, choices):
        return f"did you mean '{close}'?"
    return f"use {listed(choices, 'or', most)}" if choices else "there is none to choose from"
