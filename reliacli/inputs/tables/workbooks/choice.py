"""Opening a workbook of any format, and choosing its sheet."""

import io
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from reliacli.inputs.errors import Invalid, quoted, suggestion
from reliacli.inputs.tables.layout import SEARCHED_ROWS, NumberedRow
from reliacli.inputs.tables.vocabulary import Vocabulary
from reliacli.inputs.tables.workbooks.page import Book, Page
from reliacli.wording import listed

MOST_UNPACKED_BYTES = 2_000_000_000


class Worksheet(NamedTuple):
    """The sheet that was read, and what to tell the user of it."""

    rows: Iterator[NumberedRow]
    remarks: list[str]


def read_sheet(content: bytes, wanted: str | None, vocabulary: Vocabulary) -> Worksheet:
    """The wanted sheet, or else the first of the visible ones with the most known columns."""
    try:
        book = _opened(content)
        names = [_sheet_name(wanted, book.names)] if wanted else book.visible
        pages = {name: book.page(name) for name in names}
    except (Invalid, MemoryError):
        raise
    except Exception as error:  # On a damaged file, each of the libraries raises errors of many kinds.
        raise Invalid(f"the workbook cannot be read ({error}); save it again as xlsx or CSV") from None
    with_data = [name for name, page in pages.items() if any(page.text_rows())]
    if not with_data:
        where = f"the sheet {quoted(wanted)}" if wanted else "the workbook"
        raise Invalid(f"there is no data in {where}")
    chosen = max(with_data, key=lambda name: _known_columns(pages[name], vocabulary))
    remarks = [book.remark] if book.remark else []
    if len(with_data) > 1:
        others = listed((quoted(name) for name in with_data if name != chosen), "or", most=4)
        remarks.append(f"the sheet {quoted(chosen)} was read, and not {others}; set sheet for another")
    return Worksheet(pages[chosen].text_rows(), remarks)


def _opened(content: bytes) -> Book:
    """Only the reader of the file's own format is loaded."""
    if not content.startswith(b"PK"):
        from reliacli.inputs.tables.workbooks.xls import XlsBook

        return XlsBook(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise Invalid("the workbook unpacks to more than the 2 GB limit; save the sheet as CSV")
    if "content.xml" in archive.namelist():
        from reliacli.inputs.tables.workbooks.ods import OdsBook

        return OdsBook(archive)
    from reliacli.inputs.tables.workbooks.xlsx import XlsxBook

    return XlsxBook(content, archive)


def _sheet_name(wanted: str, names: list[str]) -> str:
    """The sheet of that name in any letter case, or else of that number."""
    for name in names:
        if name.casefold() == wanted.casefold():
            return name
    if wanted in map(str, range(1, len(names) + 1)):
        return names[int(wanted) - 1]
    raise Invalid(f"there is no sheet {quoted(wanted)}; {suggestion(wanted, names)}")


def _known_columns(page: Page, vocabulary: Vocabulary) -> int:
    return max(vocabulary.count_known(row) for _, row in islice(page.text_rows(), SEARCHED_ROWS))
