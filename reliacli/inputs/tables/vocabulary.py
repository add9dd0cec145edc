"""Which column is which, by the names that a method knows and those that the user chose."""

import re
from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from reliacli.inputs.errors import Invalid, quoted, suggestion
from reliacli.inputs.tables.header.lexicon import OF_LIFE, Measures, plain
from reliacli.inputs.tables.header.title import Title, parse_title

NO_COLUMN = "none"  # What the user chooses for a role that no column has.
_MOST_COLUMNS = 200  # Of a row that may be the header.


class Fit(IntEnum):
    """How well a title fits a role. Of two columns, the one that fits better has it."""

    LOOSE = 0  # As "Load max" does.
    SYNONYM = 1
    OWN_NAME = 2


class Match(NamedTuple):
    """The role that a title names."""

    role: str
    fit: Fit


class Vocabulary:
    """The titles by which a method knows its columns.

    `spellings` has each role's other names, joined by commas; in one that starts with `=` the letter case counts,
    and one that starts with `~` yields to any other.
    `chosen` has the titles that the user gave for some roles, which replace their spellings.
    A table that `is_crosstab` has numbers or dates among its titles.
    """

    def __init__(
        self, spellings: Mapping[str, str], chosen: Mapping[str, str] | None = None, *, is_crosstab: bool = False
    ) -> None:
        self.is_crosstab = is_crosstab
        self.roles = tuple(spellings)
        self.chosen = dict(chosen or {})
        self.identity = (*spellings.items(), *self.chosen.items())
        self._role_of: dict[str, str] = {}
        self._loose: set[str] = set()
        for role, names in spellings.items():
            for name in filter(None, [role, *names.split(",")]):
                if name.startswith("~"):
                    self._loose.add(_squeezed(name))
                self._role_of[name if name.startswith("=") else _squeezed(name)] = role
        self._chosen_names = {_squeezed(parse_title(text).stem) for text in self.chosen.values()} - {""}

    def match(self, title: Title) -> Match | None:
        """The role of a title: by its whole text, or else without its brackets, or else by its name alone."""
        for reading in _readings(title):
            role = self._role_of.get(f"={reading}") or self._role_named(reading)
            if role is None or (role == "time" and _is_in_degrees(title)):
                continue
            drops_qualifier = title.qualifier not in reading.lower()
            if drops_qualifier or _squeezed(reading) in self._loose:
                return Match(role, Fit.LOOSE)
            return Match(role, Fit.OWN_NAME if _squeezed(reading) == _squeezed(role) else Fit.SYNONYM)
        return self._name_with_symbol(title)

    def _role_named(self, reading: str) -> str | None:
        name = _squeezed(reading)
        if name not in self._role_of and len(name) <= 3:
            name = name[:1] + name[1:].replace("o", "0")  # Catalogues print C0r and f0 as Cor and fo.
        return self._role_of.get(name)

    def _name_with_symbol(self, title: Title) -> Match | None:
        """A title such as "Bore d" or "Cr, dynamic rating" says the same thing twice."""
        words = re.findall(r"[^\W_]+", title.stem)
        if len(words) < 2:
            return None
        for symbol, others in ((words[-1], words[:-1]), (words[0], words[1:])):
            role = self._role_of.get(f"={symbol}") or self._role_named(symbol)
            if role is not None and len(symbol) <= 3 and role == self._role_named(" ".join(others)):
                return Match(role, Fit.LOOSE)
        return None

    def count_known(self, row: Sequence[str]) -> int:
        """How many different columns a row would name as the header."""
        known = set()
        for title in map(parse_title, filter(None, row[:_MOST_COLUMNS])):
            match = self.match(title)
            if _squeezed(title.stem) in self._chosen_names:
                known.add(title.stem)
            elif match is not None:
                known.add(match.role)
        return len(known)

    def best_columns(self, titles: Sequence[Title], taken: Sequence[int]) -> dict[str, list[int]]:
        """For each role that the user left open, the columns that fit it best."""
        matches = {index: self.match(title) for index, title in enumerate(titles) if index not in taken and title.text}
        found: dict[str, list[int]] = {}
        best: dict[str, Fit] = {}
        for index, match in matches.items():
            if match is None or match.role in self.chosen or match.fit < best.get(match.role, Fit.LOOSE):
                continue
            if match.fit != best.get(match.role):
                found[match.role] = []
            best[match.role] = match.fit
            found[match.role].append(index)
        return found


def _is_in_degrees(title: Title) -> bool:
    """Then a T is a temperature."""
    return title.measures is Measures.TEMPERATURE or (title.name == "t" and title.letter.lower() in ("c", "f", "k"))


def _squeezed(text: str) -> str:
    return plain(text).replace(" ", "")


def _readings(title: Title) -> list[str]:
    """A side is never dropped: "Time (upper)" is no time."""
    text = title.text.lstrip("# ")
    if title.measures in OF_LIFE and plain(title.stem).startswith(plain(title.unit)) and title.name:
        return [text, title.stem]  # "Days in service" are days, and no date of going into service.
    if title.side is None:
        symbol = re.split("[ ,/_]", title.stem)[0]  # With its letter case, as in "D, mm".
        return [text, title.stem, symbol if symbol.lower() == title.name else title.name]
    if plain(title.stem).startswith(title.qualifier):
        return [text, title.stem, f"{title.qualifier} {title.name}"]
    if title.qualifier in plain(title.stem):
        return [text, title.stem, f"{title.name} {title.qualifier}" if title.name else ""]
    return [text]


def column_named(wanted: str, titles: Sequence[Title]) -> int | None:
    """The column that the user means by its title, with or without a unit, or else by its number."""
    stem = parse_title(wanted).stem
    tests: tuple[Callable[[Title], bool], ...] = (
        lambda title: title.text == wanted,
        lambda title: title.stem == wanted,
        lambda title: plain(title.text) == plain(wanted) != "",
        lambda title: title.stem == stem != "",
        lambda title: plain(stem) in (plain(title.stem), title.name) and plain(stem) != "",
    )
    for fits in tests:
        found = [index for index, title in enumerate(titles) if fits(title)]
        if len(found) > 1:
            raise Invalid(f"{quoted(wanted)} can be column {found[0] + 1} or {found[1] + 1}; give its number")
        if found:
            return found[0]
    if stem in map(str, range(1, len(titles) + 1)):
        return int(stem) - 1
    return None


def no_such_column(wanted: str, titles: Sequence[Title]) -> str:
    """The cure for a title that the header lacks."""
    texts = [title.text for title in titles if title.text]
    return suggestion(wanted, texts) if texts else f"there is no header, so give a number from 1 to {len(titles)}"
