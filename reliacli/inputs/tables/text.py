"""Delimited and spaced text as rows of cells."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator

from reliacli.inputs.errors import Invalid
from reliacli.inputs.files import unicode_text
from reliacli.inputs.tables.header import SEARCHED_ROWS, Vocabulary, find_header

Line = tuple[int, list[str]]
WIDE_GAPS, GAPS, ONE_COLUMN = "  ", " ", ""
_WORDS = re.compile(r'"[^"]*"|\S+(?:\s+[(\[][^)\]]*[)\]])?').findall
_SPACED_NUMBER = re.compile(
    r"[0-9]{1,3}( [0-9]{3})*([.,][0-9]+)?( h| hours| km| days)?|[0-9.,]+( h| hours| km| days)"
).fullmatch
_DIGITS = re.compile("[0-9. ]*").fullmatch


def decode(content: bytes, encoding: str | None) -> tuple[str, str]:
    """The text with plain line ends, and the code page if one had to be guessed."""
    guessed = ""
    try:
        text = content.decode(encoding) if encoding else unicode_text(content)
    except (LookupError, ValueError):
        if encoding:
            raise Invalid(f"it cannot be read as '{encoding}'; name an encoding such as cp1252") from None
        # Cyrillic words are runs of high bytes; Western accents stand alone among ASCII letters.
        guessed = "cp1251" if re.search(rb"[\xc0-\xff]{4}", content[:100_000]) else "cp1252"
        text = content.decode(guessed, errors="replace")
    if "\0" in text:
        raise Invalid("this is not a text file or a spreadsheet; save it as CSV or xlsx")
    if "\r" in text:
        text = re.sub("\r+\n", "\n", text) if "\r\r\n" in text else text.replace("\r\n", "\n")
        text = text.replace("\r", "\n")
    return text.lstrip("\ufeff").rstrip("\x1a\n "), guessed


def lines_of(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start + 1_000_000)
        end = len(text) if end < 0 else end
        yield from text[start:end].split("\n")
        start = end + 1


class UnclosedQuote(Invalid):
    def __init__(self, line: int) -> None:
        super().__init__("a quote opens in this row and does not close properly, or a cell is endless; mend it")
        self.line = line


def split_rows(lines: Iterable[str], separator: str, first: int = 1) -> Iterator[Line]:
    """Each row with the number of the line where it starts."""
    if separator not in (WIDE_GAPS, GAPS, ONE_COLUMN):
        reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
        number = first
        try:
            for row in reader:
                # A quote left open swallows the rows below it, separators and all.
                spans = first + reader.line_num - number
                if spans > 1 and _swallows_rows(row, separator):
                    raise UnclosedQuote(number)
                yield number, [cell.strip() for cell in row]
                number += spans
        except csv.Error:
            raise UnclosedQuote(number) from None
        return
    for number, line in enumerate(lines, first):
        bare = line.strip()
        if separator == GAPS:
            cells = _WORDS(bare) if any(mark in bare for mark in '"([') else re.split("[ \t]+", bare)
            cells = cells[1:] if cells[:1] == ["#"] and number <= SEARCHED_ROWS else cells
        else:
            cells = re.split(r"[ \t]{2,}|\t", bare) if separator else [bare]
        yield number, [cell.strip('"') for cell in cells]


def _swallows_rows(row: list[str], separator: str) -> bool:
    """Whether a line inside a quoted cell looks like a row of its own."""
    inside = (line for cell in row for line in cell.split("\n")[1:])
    return any(
        separator in line and re.search("[0-9]", line) and (line[0].isdigit() or line.count(separator) >= len(row) - 1)
        for line in inside
    )


def find_separator(text: str, vocabulary: Vocabulary) -> str:
    """The separator under which most of the header is known and the rows are most alike."""
    if stated := re.match(r'"?sep=([^\s"\w]|\t)"?\n', text):
        return stated[1]
    sample = text[:100_000].split("\n")[: SEARCHED_ROWS + 200]

    def merit(separator: str) -> tuple[float, ...]:
        rows = []
        try:
            for _, row in split_rows(sample, separator):
                rows.append(row)
        except UnclosedQuote:
            pass
        header, start = find_header(rows, vocabulary)
        widths = Counter(len(row) for row in rows[start:] if any(row))
        if not widths:
            return (vocabulary.known(rows[header]) if header is not None else 0, 0, 0)
        width, alike = widths.most_common(1)[0]
        titles = [] if header is None else rows[header]
        known = vocabulary.known(titles)
        if separator == GAPS and known < 2 and all(_SPACED_NUMBER(" ".join(row)) for row in rows[start:] if any(row)):
            # Without a header, 120 340 560 is as likely three numbers as one.
            return (
                0,
                not titles
                and len(widths) == 1
                and width > 1
                and all(len(row[0]) == 3 for row in rows[start:] if any(row)),
                0,
            )
        if known:
            if len(titles) > 1 and max(widths) == 1:
                return (0, 0, 0)  # A title that happens to hold the separator.
            return (known, (len(titles) > 1) == bool(separator), widths[len(titles)] / widths.total())
        # Under a header of one cell, commas between digits are decimal commas.
        decimal = separator == "," and len(titles) == 1 and all(_DIGITS("".join(row)) for row in rows[start:])
        regular = width > 1 and alike > 0.9 * widths.total() and not decimal
        return (0, regular or (0.5 if separator == ONE_COLUMN else 0), 0)

    return max(["\t", ";", "|", ",", WIDE_GAPS, GAPS, ONE_COLUMN], key=merit)


def regular_columns(body: str, separator: str, width: int) -> list[list[str]] | None:
    """The columns of a body with no quotes, comments or empty rows, split at once. Else None."""
    if separator == WIDE_GAPS or not body or any(odd in body for odd in ('"', "#", "\n\n")):
        return None
    if separator == GAPS and "\t" in body:
        return None
    if separator == ONE_COLUMN:
        columns = [body.split("\n")]
    else:
        # Line ends become cells of their own, which shows whether every row has the same width.
        rows = body.count("\n") + 1
        cells = body.replace("\n", f"{separator}\n{separator}").split(separator)
        if len(cells) != rows * (width + 1) - 1 or cells[width :: width + 1].count("\n") != rows - 1:
            return None
        columns = [cells[index :: width + 1] for index in range(width)]
    if any(space in body for space in " \t\u00a0" if space != separator):
        columns = [[cell.strip() for cell in column] for column in columns]
    return None if all("" in column for column in columns) else columns
