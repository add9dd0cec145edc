"""How a file is laid out: what parts its cells, where its header is, and where its data start."""

import re
from collections.abc import Sequence
from itertools import takewhile, zip_longest
from typing import NamedTuple

from reliacli.inputs.tables.header.lexicon import STATISTICS, Measures
from reliacli.inputs.tables.header.title import parse_title
from reliacli.inputs.tables.vocabulary import Vocabulary

SEARCHED_ROWS = 60  # The header is among so many first rows.

# What parts the cells, besides a single character such as a comma.
GAPS = " "
WIDE_GAPS = "  "  # A tab, or two spaces or more.
ONE_COLUMN = ""
WORKBOOK = "\t\t"  # The file was not text.

ERROR_CELL = "#ERROR"  # Stands for a workbook's cell that holds an error, or a formula that was never worked out.

# The line where a row starts, and its cells. It is a bare tuple since millions are made.
NumberedRow = tuple[int, list[str]]

# A mistyped l00 must not pass for a title, nor "10^6 cycles" for a value.
_NUMBER_LIKE = re.compile(r"(?!10[\^³⁶])[-+−<>~≈≤≥]? ?[.,]?[0-9]|[lIO][0-9.]+$")
_TWO_WORDS = re.compile(r"[^\W\d]{2,}\W+[^\W\d]{3,}")
_RECIPROCAL = re.compile(r"1/(min|s|(10\^[0-9] ?)?h|year)")  # A unit, though it starts as a number does.
_STATUS_LETTERS = {"f", "s", "c"}  # They spell units too.


class Layout(NamedTuple):
    """The index of the header, if there is one, and of the first row of data."""

    header: int | None
    start: int


def find_layout(rows: Sequence[Sequence[str]], vocabulary: Vocabulary) -> Layout:
    """The header is the row that names the most known columns, or else the last row above the data."""
    rows = rows[:SEARCHED_ROWS]
    header = _header_of_crosstab(rows, vocabulary) if vocabulary.is_crosstab else _header_below_prose(rows)
    if header is not None:
        return Layout(header, header + 1)
    header = _known_header(rows, vocabulary)
    if header is not None and not _is_title_over_a_header(rows[header:]):
        return Layout(header, header + 1)
    header = None
    for index, row in enumerate(rows):
        if is_data(row):
            return Layout(header, index if header is None else header + 1)
        if not is_rule(row) and (header is None or not _is_units_under(rows[header], row)):
            header = index
    return Layout(header, len(rows))


def _header_of_crosstab(rows: Sequence[Sequence[str]], vocabulary: Vocabulary) -> int | None:
    """Its titles look like data, so it is known by two names, or else as the first wide row if that opens in words."""
    for index, row in enumerate(rows):
        if len(row) > 2 and vocabulary.count_known(row) > 1:
            is_merged_downwards = index + 1 < len(rows) and rows[index + 1][:2] == row[:2]
            return index + 1 if is_merged_downwards else index
    for index, row in enumerate(rows):
        if len(set(row) - {""}) > 2:
            opens_in_words = not any(_NUMBER_LIKE.match(cell) for cell in row[:2])
            return index if opens_in_words or vocabulary.count_known(row) > 0 else None
    return None


def _header_below_prose(rows: Sequence[Sequence[str]]) -> int | None:
    """A description may hold numbers, as data do. A line that is drawn below it shows where the data start."""
    for index, (above, rule, below) in enumerate(zip(rows, rows[1:], rows[2:])):
        if any(rule) and is_rule(rule) and any(above) and not is_data(above) and is_data(below):
            numbered = [row for row in rows[:index] if is_data(row)]
            is_prose = len(numbered) > 0 and all(len(row) != len(below) for row in numbered)
            return index if is_prose else None
    return None


def _known_header(rows: Sequence[Sequence[str]], vocabulary: Vocabulary) -> int | None:
    """Of rows that name equally many columns it is the last, since titles stand above a header."""
    header = None
    most_known = 1
    for index, row in enumerate(rows):
        if _ends_the_search(row):
            break
        if header is not None and row == rows[header] and any(map(_has_number, rows[header:index])):
            break  # It is repeated on a new page, and the rows so far are no titles.
        if not is_data(row) and not (row and _NUMBER_LIKE.match(row[0])):
            known = vocabulary.count_known(row)
            if known >= most_known:
                header = index
                most_known = known
    return header


def _has_number(row: Sequence[str]) -> bool:
    return any(_NUMBER_LIKE.match(cell) for cell in row[1:])


def _is_title_over_a_header(rows: Sequence[Sequence[str]]) -> bool:
    """Whether the first row is a lone known word, such as Life, over a wider header of unknown ones."""
    if len(set(rows[0]) - {""}) > 1:
        return False
    above_data = list(takewhile(lambda row: not is_data(row), rows[1:]))
    return any(len(set(row) - {""}) > 1 and not is_units_row(row) and not is_rule(row) for row in above_data)


def _is_units_under(header: Sequence[str], row: Sequence[str]) -> bool:
    """A row such as "Hours, Kilometers" under a title is a header itself."""
    return len(set(header) - {""}) > 1 and (is_units_row(row, header) or is_codes_row(row))


def _ends_the_search(row: Sequence[str]) -> bool:
    """A note or a lone date can stand above the header, but a row that starts with a number cannot."""
    if not row or not _NUMBER_LIKE.match(row[0]) or _TWO_WORDS.search(row[0]):
        return False
    return any(row[1:]) or not re.fullmatch(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}", row[0])


def is_data(row: Sequence[str]) -> bool:
    """Whether a row starts as data does. '2OO' is a bad number; '2024 pump seals' is a title."""
    cells = [cell for cell in row if cell]
    if not cells or _TWO_WORDS.search(cells[0]):
        return False
    return any(_NUMBER_LIKE.match(cell) for cell in cells)


def is_units_row(row: Sequence[str], header: Sequence[str] = ()) -> bool:
    """Whether the row under the header holds units: a known one and no value, or any words in brackets."""
    cells = [(cell, above) for cell, above in zip_longest(row, header, fillvalue="") if cell not in ("", above)]
    if cells and all(_is_word_in_brackets(cell) for cell, _ in cells):
        return True
    has_value = any(_NUMBER_LIKE.match(cell.lstrip("([")) and not _RECIPROCAL.fullmatch(cell) for cell, _ in cells)
    return not has_value and any(_is_unit(cell, above) for cell, above in cells)


def _is_unit(cell: str, above: str) -> bool:
    if cell in ("FIT", "FPMH") or _RECIPROCAL.fullmatch(cell):
        return True
    title = parse_title(f"({cell})")
    if cell.lower() in _STATUS_LETTERS:
        return title.measures is Measures.TEMPERATURE and "temp" in above.lower()
    return title.unit not in ("", "A") and not title.asides


def is_codes_row(row: Sequence[str]) -> bool:
    """Whether a row says how a logger worked out each column, as in Avg, Max or Smp."""
    words = {cell.lower() for cell in row if cell}
    return not words.isdisjoint(STATISTICS - {"min"}) and not is_data(row) and all(map(str.isalpha, words))


def _is_word_in_brackets(cell: str) -> bool:
    return cell[0] in "([" and cell[-1] in ")]" and not _NUMBER_LIKE.match(cell[1:])


def is_rule(row: Sequence[str]) -> bool:
    """Whether a row is empty, or only a line drawn under the header."""
    return not any(cell.strip("-=:+ ") for cell in row)
