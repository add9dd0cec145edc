"""A sheet of an xlsx, xls or ods workbook as rows of cells."""

from __future__ import annotations

import datetime
import io
import zipfile
from collections.abc import Iterator
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook

from reliacli.inputs.errors import Invalid, quoted, suggestion
from reliacli.inputs.tables.header import SEARCHED_ROWS, Vocabulary
from reliacli.inputs.tables.text import Line

MOST_UNPACKED_BYTES = 2_000_000_000


def sheet_rows(content: bytes, wanted: str | None, vocabulary: Vocabulary) -> tuple[Iterator[Line], str]:
    """The rows of the wanted sheet, else of the first with known columns; and its name if there are others."""
    try:
        if content.startswith(b"PK"):
            unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist())
            if unpacked > MOST_UNPACKED_BYTES:
                raise Invalid("the workbook unpacks to more than the 2 GB limit; save the sheet as CSV")
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [_named(wanted, book.sheet_names)] if wanted else book.sheet_names
        sheets = {name: book.get_sheet_by_name(name) for name in names}
        filled = [name for name, sheet in sheets.items() if sheet.start is not None]
        if not filled:
            raise Invalid("there is no data in " + (f"the sheet {quoted(wanted)}" if wanted else "the workbook"))
        heads = {name: sheets[name].to_python(nrows=SEARCHED_ROWS) for name in filled}
        name = max(filled, key=lambda name: max(vocabulary.known(_texts(row)) for row in heads[name]))
        first = (sheets[name].start or (0, 0))[0] + 1
        rows = sheets[name].to_python()
    except (CalamineError, zipfile.BadZipFile, OSError, ValueError, NotImplementedError) as error:
        raise Invalid(f"the workbook cannot be read ({error}); save it again as xlsx or CSV") from None
    return ((number, _texts(row)) for number, row in enumerate(rows, first)), name if len(filled) > 1 else ""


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
