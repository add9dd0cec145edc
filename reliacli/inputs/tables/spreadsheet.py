"""A sheet of an xlsx, xls or ods workbook as rows of cells."""

from __future__ import annotations

import datetime
import functools
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from reliacli.inputs.errors import Invalid, quoted, suggestion
from reliacli.inputs.tables.header import SEARCHED_ROWS, Vocabulary
from reliacli.inputs.tables.text import Line

MOST_UNPACKED_BYTES = 2_000_000_000
_NO_VALUE = re.compile(
    rb'<c r="([A-Z]{1,3})([0-9]{1,7})"(?:[^>]* t="e"|(?![^>]* t="str")[^>]*><f[^<]*</f>(?:<v ?/>|<v></v>|</c>))'
)


def sheet_rows(content: bytes, wanted: str | None, vocabulary: Vocabulary) -> tuple[Iterator[Line], str]:
    """The rows of the wanted sheet, else of the first with known columns; and its name if there are others."""
    try:
        if content.startswith(b"PK"):
            unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist())
            if unpacked > MOST_UNPACKED_BYTES:
                raise Invalid("the workbook unpacks to more than the 2 GB limit; save the sheet as CSV")
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        visible = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
        names = [_named(wanted, book.sheet_names)] if wanted else visible
        sheets = {name: book.get_sheet_by_name(name) for name in names}
        filled = [name for name, sheet in sheets.items() if sheet.start is not None]
        if not filled:
            raise Invalid("there is no data in " + (f"the sheet {quoted(wanted)}" if wanted else "the workbook"))
        heads = {name: sheets[name].to_python(nrows=SEARCHED_ROWS) for name in filled}
        name = max(filled, key=lambda name: max(vocabulary.known(_texts(row)) for row in heads[name]))
        rows = sheets[name].to_python(skip_empty_area=False)
        for row, column in _cells_without_value(content, book.sheet_names.index(name)):
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = rows[row][column] or "#ERROR"
        left = (sheets[name].start or (0, 0))[1]
    except (CalamineError, zipfile.BadZipFile, OSError, ValueError, LookupError, RuntimeError) as error:
        raise Invalid(f"the workbook cannot be read ({error}); save it again as xlsx or CSV") from None
    return ((number, _texts(row[left:])) for number, row in enumerate(rows, 1)), name if len(filled) > 1 else ""


def _cells_without_value(content: bytes, sheet: int) -> Iterator[tuple[int, int]]:
    """In an xlsx file, the errors and the formulas never worked out. calamine gives them as empty cells."""
    archive = zipfile.ZipFile(io.BytesIO(content)) if content.startswith(b"PK") else None
    if archive is None or "xl/_rels/workbook.xml.rels" not in archive.namelist():
        return
    link = re.findall(rb'<(?:\w+:)?sheet [^>]*?:id=("[^"]*")', archive.read("xl/workbook.xml"))[sheet]
    entry = next(tag for tag in archive.read("xl/_rels/workbook.xml.rels").split(b"<") if b"Id=" + link in tag)
    page = archive.read("xl/" + re.findall(r'Target="(?:/xl/)?([^"]*)"', entry.decode())[0])
    for letters, row in _NO_VALUE.findall(page) if b't="e"' in page or b"</f>" in page else ():
        yield int(row) - 1, functools.reduce(lambda column, letter: 26 * column + letter - 64, letters, 0) - 1


def _named(wanted: str, names: list[str]) -> str:
    for name in names:
        if name.casefold() == wanted.casefold():
            return name
    if wanted in map(str, range(1, len(names) + 1)):
        return names[int(wanted) - 1]
    raise Invalid(f"there is no sheet {quoted(wanted)}; {suggestion(wanted, names)}")


def _texts(row: list[Any]) -> list[str]:
    return [_text(cell) for cell in row]


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        # A trailing zero keeps 1.234 from being taken for thousands beside text cells with decimal commas.
        text = repr(cell).removesuffix(".0")
        return text + "0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(cell, datetime.timedelta):
        return f"{cell.total_seconds()!r} s"
    return str(cell).strip()
