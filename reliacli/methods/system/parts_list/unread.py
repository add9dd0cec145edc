"""Columns that are not read, and would change the answer if they were."""

import re
from collections.abc import Iterator

from reliacli.inputs.tables.header.title import Title
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.methods.shared.file_report import left_unread
from reliacli.methods.system.parts_list.rows import NOT_FITTED_WORDS
from reliacli.report import Caution
from reliacli.wording import listed

_FACTOR = re.compile(r"π|\bpi([ _-]?[a-z]{1,2})?\b|duty|factor|multiplier|utili[sz]ation|usage|mode (ratio|dist|%)")
_FITTED_WORDS = {"dnp", "dnf", "dni", "fitted", "fit", "populate", "populated", "mounted", "variant", "exclude"}
_STRUCTURE_WORDS = {"redundancy", "redundant", "voting", "parallel", "standby", "koon", "moon", "configuration"}
_STRUCTURE_WORDS |= {"arrangement", "required", "needed"}
_REDUNDANT = re.compile(
    r"\b(redundan\w+|duty ?/ ?standby|(hot|cold) standby|n ?\+ ?[12]|[1-9]oo[2-9])\b", re.IGNORECASE
)
_NO_FACTOR = re.compile(r"1([.,]0*)?|100([.,]0*)? ?%")
_NOT_FITTED = re.compile(rf"\b({NOT_FITTED_WORDS})\b", re.IGNORECASE)


def unread_warnings(table: DataTable, *, has_structure: bool) -> Iterator[Caution]:
    """One warning for each kind of such column."""
    cells = {index: set(table.columns[index]) for index in left_unread(table)}

    def warning(columns: list[int], consequence: str) -> Iterator[Caution]:
        if columns:
            names = listed(map(table.name_of, columns))
            verb = "is" if len(columns) == 1 else "are"
            yield Caution("unread-column", f"In {table.file}, {names} {verb} not used{consequence}.")

    factors = [index for index in cells if _holds_factors(table.titles[index], cells[index])]
    yield from warning(factors, ", so the lives count as they stand; any factor or duty must be in them already")
    varied = [index for index in cells if len(cells[index]) > 1]
    fitted = [index for index in varied if _may_leave_out(table.titles[index], cells[index])]
    yield from warning(fitted, ", so every row counts as fitted; choose the rows with where")
    levels = [index for index in varied if table.titles[index].name in ("level", "bom level", "lvl", "indenture")]
    yield from warning(levels, ", so each row counts once, with its own quantity; choose one level with where")
    if not has_structure:
        arranged = [index for index in cells if _speaks_of_redundancy(table.titles[index], cells[index])]
        yield from warning(arranged, ", so all parts are in series; for redundancy, give a structure")


def _speaks_of_redundancy(title: Title, cells: set[str]) -> bool:
    return not title.words.isdisjoint(_STRUCTURE_WORDS) or _REDUNDANT.search("\n".join(cells)) is not None


def _holds_factors(title: Title, cells: set[str]) -> bool:
    """Factors that are all 1 would change nothing."""
    if _FACTOR.search(title.text.lower()) is None:
        return False
    numbers = [cell for cell in cells - BLANKS if cell.lstrip(".,")[:1].isdigit()]
    return not all(
        _NO_FACTOR.fullmatch(cell + "%" if title.unit == "%" and cell[-1] != "%" else cell) for cell in numbers
    )


def _may_leave_out(title: Title, cells: set[str]) -> bool:
    is_titled_so = not title.words.isdisjoint(_FITTED_WORDS) and not any(
        cell[:1] in "23456789." for cell in cells - {""}
    )
    return is_titled_so or _NOT_FITTED.search(f"{title.text}\n" + "\n".join(cells)) is not None
