"""Units that a file states away from the column that they may belong to."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from reliacli.inputs.errors import quoted
from reliacli.inputs.tables.evidence import filled
from reliacli.inputs.tables.header.lexicon import OF_LIFE, TITLES_OF_UNITS, Measures
from reliacli.inputs.tables.header.title import Title, are_one_unit, parse_title
from reliacli.inputs.tables.table import Conversion, DataTable
from reliacli.report import Caution

# "All times in thousands of cycles", "Units: Fahrenheit" or "Inspection (Months)"; but not "2 years of data".
_STATEMENT = re.compile(r"(?:\bin|\bunits?\W*)\s+((?:\w+ of )?°?[^\W\d]+)|[(\[]([^()\[\]]{2,})[)\]]", re.IGNORECASE)
_AGES = ("time", "left", "right", "failures", "mttf", "scale", "b10", "mean", "median")


class _Statement(NamedTuple):
    place: str
    words: str
    title: Title


def stray_unit_warning(table: DataTable) -> Caution | None:
    """The warning that a column's unit was assumed, while a title line or an unread column states another."""
    for role in (*_AGES, "temperature"):
        conversion = table.conversions.get(table.index.get(role, -1))
        if conversion is None or not conversion.is_unit_assumed:
            continue
        for place, words, title in _statements(table):
            if _contradicts(title, conversion, is_age=role in _AGES):
                index = table.index[role]
                finding = f"{place} says {quoted(words)}, but {table.name_of(index)} is read in {conversion.unit}"
                return Caution(
                    "unread-unit", f"{finding}. If that is its unit, write {table.naming(role, index, words)}."
                )
    return None


def _statements(table: DataTable) -> Iterator[_Statement]:
    for line, row in table.preamble:
        for found in _STATEMENT.finditer(" ".join(row)):
            words = found[1] or found[2]
            yield _Statement(f"Line {line}", words, parse_title(f"({words})"))
    for index in table.unread():
        if table.titles[index].name in TITLES_OF_UNITS:
            for cell in dict.fromkeys(filled(table.columns[index])):
                yield _Statement(f"The column {table.name_of(index)}", cell, parse_title(f"({cell})"))


def _contradicts(stated: Title, conversion: Conversion, *, is_age: bool) -> bool:
    if not is_age:
        return stated.measures is Measures.TEMPERATURE and not are_one_unit(stated.unit, "C")
    if stated.multiplier != conversion.factor and stated.multiplier != 1:
        return True
    return stated.measures in OF_LIFE and len(stated.unit) > 1 and not are_one_unit(stated.unit, conversion.unit)
