"""From a file's name to its table."""

import re
from collections.abc import Iterable
from itertools import chain, islice
from typing import NamedTuple

from reliacli.inputs.errors import MOST_PROBLEMS, Invalid, Problem, quoted, raise_any, refusal
from reliacli.inputs.files import STDIN, Unreadable, read_bytes
from reliacli.inputs.scope import Scope, path_of
from reliacli.inputs.tables import layout, text
from reliacli.inputs.tables.header.title import Title, parse_title
from reliacli.inputs.tables.layout import SEARCHED_ROWS, NumberedRow
from reliacli.inputs.tables.roles import assign_roles
from reliacli.inputs.tables.separator import find_separator
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tables.vocabulary import Vocabulary
from reliacli.inputs.tree import Node
from reliacli.report import Caution, Place
from reliacli.wording import counted, lines_named

MOST_ROWS = 20_000_000
MOST_BYTES = 2_000_000_000
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # Of xlsx and ods, and of xls.
_NO_ROWS = "there are no rows of data; give a header and one row for each item"
_DEPENDS_ON_CODE_PAGE = re.compile("[^\x00-\x7f\u00a0°]")  # No-break spaces and degree signs are the same in both.


class _Head(NamedTuple):
    """A table with its titles and no cells yet, and the rows of data that were read while finding those."""

    table: DataTable
    data: list[NumberedRow]


def read_table(
    node: Node,
    scope: Scope,
    vocabulary: Vocabulary,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    most_rows: int | None = None,
) -> DataTable:
    """The table in the file that a node names. A run reads each file once, however often it is asked for."""
    path = path_of(node)
    entry = (path, sheet, encoding, vocabulary.identity)
    if entry not in scope.files:
        try:
            scope.files[entry] = _read(path, vocabulary, sheet=sheet, encoding=encoding, most_rows=most_rows)
        except text.UnclosedQuote as error:
            raise refusal(Place(_file_name(path), error.line, 1), str(error)) from None
        except Unreadable as error:
            raise node.error(str(error)) from None
        except Invalid as error:
            raise node.error(f"{path}: {error}") from None
    table: DataTable = scope.files[entry]
    if most_rows is not None and len(table) > most_rows:
        raise node.error(f"{path}: {_too_many_rows(most_rows)}")
    if table.guessed_encoding:
        message = (
            f"{table.file} is not Unicode and was read as {table.guessed_encoding}. "
            "If a name looks wrong, set encoding, or save the file as UTF-8."
        )
        scope.warnings.append(Caution("encoding", message))
    return table


def _file_name(path: str) -> str:
    return STDIN if path == "-" else path


def _read(
    path: str, vocabulary: Vocabulary, *, sheet: str | None, encoding: str | None, most_rows: int | None
) -> DataTable:
    content = read_bytes(path, MOST_BYTES, "the 2 GB limit for a data file; give equal rows once, with a count")
    if content.startswith(_WORKBOOK_SIGNATURES):
        if encoding:
            raise Invalid("a workbook has no encoding to choose; remove encoding")
        return _workbook_table(_file_name(path), content, vocabulary, sheet=sheet)
    if sheet:
        raise Invalid("this is a text file, which has no sheets; remove sheet")
    body, guessed_encoding = text.decode(content, encoding)
    del content  # A large file is held only once at a time.
    if most_rows is not None and _has_more_filled_lines(body, most_rows + SEARCHED_ROWS):
        raise Invalid(_too_many_rows(most_rows))
    table, data = _head_of_text(_file_name(path), body, vocabulary)
    first_line, _ = data[0]
    body = body.split("\n", first_line - 1)[-1]
    _fill_from_text(table, body, first_line)
    assign_roles(table, vocabulary)
    if guessed_encoding and _DEPENDS_ON_CODE_PAGE.search("".join(title.text for title in table.titles) + body):
        table.guessed_encoding = guessed_encoding
    return table


def _too_many_rows(most: int) -> str:
    return f"the limit is {most:,} data rows; give equal rows once, with a count"


def _has_more_filled_lines(body: str, most: int) -> bool:
    """A spreadsheet may save a million rows that hold only separators."""
    filled_lines = re.finditer(r"\w.*", body)
    return body.count("\n") > most and next(islice(filled_lines, most, None), None) is not None


def _workbook_table(file: str, content: bytes, vocabulary: Vocabulary, *, sheet: str | None) -> DataTable:
    from reliacli.inputs.tables.workbooks.choice import read_sheet

    worksheet = read_sheet(content, sheet, vocabulary)
    table, data = _read_head(file, worksheet.rows, vocabulary, separator=layout.WORKBOOK)
    _fill(table, chain(data, worksheet.rows))
    assign_roles(table, vocabulary)
    table.remarks += worksheet.remarks
    return table


def _head_of_text(file: str, body: str, vocabulary: Vocabulary) -> _Head:
    if body.count("\n") > MOST_ROWS + SEARCHED_ROWS:
        raise Invalid(_too_many_rows(MOST_ROWS))
    separator = find_separator(body, vocabulary)
    return _read_head(file, text.split_rows(text.lines_of(body), separator), vocabulary, separator=separator)


def _read_head(file: str, numbered_rows: Iterable[NumberedRow], vocabulary: Vocabulary, *, separator: str) -> _Head:
    """Take the first rows, and find among them the titles above the header, the header, and the rows under it."""
    head = list(islice(numbered_rows, SEARCHED_ROWS))
    rows = [row for _, row in head]
    header, start = layout.find_layout(rows, vocabulary)
    if start >= len(rows):
        raise Invalid(_NO_ROWS)
    top = start if header is None else header
    top_line, top_row = head[top]
    titles = [Title()] * len(top_row) if header is None else [parse_title(cell) for cell in top_row]
    table = DataTable(file, titles, header_line=top_line, separator=separator)
    table.preamble = [(line, row) for line, row in head[:top] if any(row)]
    if table.preamble:
        table.remarks.append(f"{lines_named([line for line, _ in table.preamble])} taken as a title")
    data = head[start:] if header is None else _below_the_header(table, head[start:])
    if header is not None and _has_row_names(table, data):
        table.titles.insert(0, Title())
    return _Head(table, data)


def _below_the_header(table: DataTable, rows: list[NumberedRow]) -> list[NumberedRow]:
    """The rows from the first of the data on. A row of units before that goes into the titles."""
    header = [title.text for title in table.titles]
    has_units = False
    for place, (line, row) in enumerate(rows):
        if not has_units and layout.is_units_row(row, header):
            has_units = True
            table.titles[: len(row)] = map(_with_unit, table.titles, row)
            table.remarks.append(f"line {line} taken as the units")
        elif layout.is_codes_row(row):
            table.remarks.append(f"line {line}, of a logger's codes, passed over")
        elif not layout.is_rule(row):
            return rows[place:]
    raise Invalid(_NO_ROWS)


def _with_unit(title: Title, cell: str) -> Title:
    unit = cell.strip("()[]- ")
    if title.bracket or unit in ("", title.text):
        return title
    return parse_title(f"{title.text} [{unit}]")._replace(text=title.text)


def _has_row_names(table: DataTable, data: list[NumberedRow]) -> bool:
    """R's write.table numbers the rows, and gives that column no title. A comma there could be a decimal one."""
    if table.separator not in (layout.GAPS, layout.WIDE_GAPS, "\t"):
        return False
    rows = [row for _, row in data if any(row)]
    is_one_wider = all(len(row) == len(table.titles) + 1 and row[-1] != "" for row in rows)
    first = 0 if rows[0][0] == "0" else 1  # pandas counts from 0.
    is_numbered = all(row[0] == str(number) for number, row in enumerate(rows, first))
    return len(rows) > 2 and is_one_wider and is_numbered


def _fill_from_text(table: DataTable, body: str, first_line: int) -> None:
    columns = text.regular_columns(body, table.separator, len(table.titles))
    if columns is None:
        _fill(table, text.split_rows(text.lines_of(body), table.separator, first_line))
    else:
        table.columns = columns
        table.lines = range(first_line, first_line + len(columns[0]))


def _fill(table: DataTable, rows: Iterable[NumberedRow]) -> None:
    """Take the rows one by one. Empty rows and comments are passed over, and short rows end in empty cells."""
    width = len(table.titles)
    columns: list[list[str]] = [[] for _ in range(width)]
    lines = []
    problems = []
    comments = 0
    for number, row in rows:
        if not any(row):
            continue
        if row[0].startswith("#") and _is_comment(row, table):
            comments += 1
        elif any(row[width:]):
            problems.append(_too_many_cells(row, table, number))
            if len(problems) > MOST_PROBLEMS:
                break
        else:
            lines.append(number)
            for column, cell in zip(columns, row + [""] * (width - len(row))):
                column.append(cell)
    raise_any(problems)
    if not lines:
        raise Invalid(_NO_ROWS)
    table.columns = columns
    table.lines = lines
    if comments > 0:
        table.remarks.append(f"{counted(comments, 'comment line')} passed over")


def _is_comment(row: list[str], table: DataTable) -> bool:
    if row[0] == "#":
        return table.separator == layout.GAPS
    is_numbered_unit = len(row) == len(table.titles) and layout.is_data(row[1:])  # Such as "# 1, 1250, F".
    return row[0].startswith("# ") and not is_numbered_unit


def _too_many_cells(row: list[str], table: DataTable, line: int) -> Problem:
    width = len(table.titles)
    message = (
        f"this row has {counted(len(row), 'cell')} where {width} {'is' if width == 1 else 'are'} expected "
        f"({quoted(table.separator.join(row))}); quote a cell that holds the separator, or write decimals with a point"
    )
    return Problem(Place(table.file, line, width + 1), "", message)
