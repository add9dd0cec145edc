"""Finding the header of a table, and what each of its cells names."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reliacli.inputs import units
from reliacli.inputs.quantities import CURRENCIES

SEARCHED_ROWS = 60
_BRACKETED = re.compile(r"(.*?)\s*[(\[{]\s*([^()\[\]{}]*?)\s*[)\]}]").fullmatch
_TRAILING = re.compile(r"(.+?)(?:\s*[,/]\s*| in |[ _])([^\s,_]+)").fullmatch
_UNIT_DIMENSIONS = (units.DURATION, units.FORCE, units.LENGTH, units.SPEED, units.TEMPERATURE, units.SHARE)
_UNIT_WORDS = {word for dimension in _UNIT_DIMENSIONS for word in dimension.factors} | {
    "kg",
    "km",
    "miles",
    "cycles",
    *CURRENCIES,
}
_TIME_WORDS = "h hr hrs hours min minutes sec seconds days weeks months years km miles cycles ч часов мин сут дней км"
_SPELT_OUT = {
    units.DURATION.name: {word: word for word in _TIME_WORDS.split()},
    units.TEMPERATURE.name: {
        "f": "F",
        "degf": "F",
        "fahrenheit": "F",
        "k": "K",
        "kelvin": "K",
        "c": "C",
        "celsius": "C",
    },
}
_MULTIPLIERS = {r"million|млн|10\^6|10⁶": 1e6, r"thousand|тыс|(?<![0-9])1[ ,']?000(?![0-9])|10\^3|10³": 1e3}
_NUMBER_LIKE = re.compile(r"[-+−<>~≈≤≥]? ?[.,]?[0-9]|[lIO][0-9.]+$").match
_PHRASE = re.compile(r"[^\W\d]{2,}\W+[^\W\d]{3,}").search


class Title(NamedTuple):
    """A header cell: `role` is the column that it is taken for, or empty."""

    text: str
    name: str
    unit: str
    role: str


def plain(text: str) -> str:
    return " ".join(re.sub(r"[\W_]+", " ", text.casefold()).split())


def unit_of(title: Title, dimension: units.Dimension) -> tuple[str, float]:
    """The unit that a header states for this kind of value, wherever in it, and the thousand or so before it."""
    if not (words := _SPELT_OUT.get(dimension.name)) or title.unit.lower() in dimension.factors:
        return title.unit, _multiplier(title.name) if words else 1.0
    text = re.sub(r"(?<=[a-z])(?=[A-Z°])", " ", title.unit or title.text).lower()
    for word in re.findall(r"[^\W\d_]+", text):
        # The K of "Phase K temperature" or the F of "Class F" is no unit.
        if word in words and (
            len(word) > 1 or dimension is not units.TEMPERATURE or re.search(rf"(°|deg|temp\w*) ?{word}\b", text)
        ):
            return words[word], _multiplier(text)
    return title.unit, 1.0


def states_time_unit(title: Title) -> bool:
    return bool(units.LifeUnit.named(unit_of(title, units.DURATION)[0]).hours)


def _multiplier(text: str) -> float:
    return next((factor for pattern, factor in _MULTIPLIERS.items() if re.search(pattern, text)), 1.0)


class Vocabulary:
    """The spellings of each column that a method reads, joined by commas. After `=` the letter case counts."""

    def __init__(self, spellings: Mapping[str, str], chosen: Mapping[str, str] | None = None) -> None:
        self.chosen = dict(chosen or {})
        self.roles = {
            word if word.startswith("=") else plain(word): role
            for role, words in spellings.items()
            if role not in self.chosen
            for word in [role, *words.split(",")]
            if word
        }
        self.roles.update({plain(text): role for role, text in self.chosen.items()})
        self.names = list(spellings)

    def title(self, text: str) -> Title:
        cell = text.lstrip("#").strip()[:200]
        readings = [(cell, "")]
        if (found := _BRACKETED(cell)) or ((found := _TRAILING(cell)) and found[2].lower() in _UNIT_WORDS):
            readings.insert(0, (found[1], found[2]))
        elif cell.lower() in _UNIT_WORDS and len(cell) > 1:
            readings = [(cell, cell)]  # A column headed "Days" is in days.
        unit = readings[0][1]
        for name, _ in reversed(readings):
            if role := self.roles.get(plain(name)) or self.roles.get(f"={name}"):
                return Title(text, plain(name), unit, role)
        return Title(text, plain(readings[0][0]), unit, "")

    def known(self, row: Sequence[str]) -> int:
        return len({self.title(cell).role for cell in row[:200] if cell} - {""})


def is_data(row: Sequence[str]) -> bool:
    """Whether a row starts as data does. '2OO' is a bad number; '2024 pump seals' is a title."""
    cells = [cell for cell in row if cell]
    return bool(cells) and all(not _PHRASE(cell) for cell in cells[:1]) and any(map(_NUMBER_LIKE, cells))


def find_header(rows: Sequence[Sequence[str]], vocabulary: Vocabulary) -> tuple[int | None, int]:
    """The index of the header, if there is one, and of the first row of data."""
    rows = rows[:SEARCHED_ROWS]
    scores = [0 if row and _NUMBER_LIKE(row[0]) else vocabulary.known(row) for row in rows]
    first_number = next((index for index, row in enumerate(rows) if row and _starts_data(row)), len(rows))
    # Notes such as "Date: 2024-05-01" can precede the header, but a row that starts with a number cannot.
    candidates = [index for index in range(first_number) if scores[index]]
    if candidates:
        header = max(candidates, key=lambda index: (not is_data(rows[index]), scores[index], index))
        if not is_data(rows[header]):
            return header, header + 1
    start = next((index for index, row in enumerate(rows) if is_data(row)), len(rows))
    above = [index for index in range(start) if any(rows[index])]
    return (above[-1] if above else None), start


def _starts_data(row: Sequence[str]) -> bool:
    if not _NUMBER_LIKE(row[0]) or _PHRASE(row[0]):
        return False
    return not re.fullmatch(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}", row[0]) or any(row[1:])


def is_units_row(row: Sequence[str]) -> bool:
    """Whether the row under the header holds only units."""
    words = [cell.strip("()[] ").lower() for cell in row if cell.strip("()[]- ")]
    return (
        bool(words) and all(word in _UNIT_WORDS and word not in ("f", "s", "c") for word in words)
    ) or _all_bracketed(row)


def _all_bracketed(row: Sequence[str]) -> bool:
    return any(row) and all(cell[0] in "([" and cell[-1] in ")]" and not _NUMBER_LIKE(cell[1:]) for cell in row if cell)
