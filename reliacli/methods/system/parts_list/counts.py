"""How many of each part there are: by its quantity, or else by its reference designators."""

import math
import re

from reliacli.inputs import kinds
from reliacli.inputs.errors import MOST_PROBLEMS, Problem, quoted, raise_any
from reliacli.inputs.scope import Scope
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.methods.system.parts_list.columns import name_columns
from reliacli.methods.system.parts_list.titles import names_designators
from reliacli.report import Caution, Place
from reliacli.wording import lines_named

_PIECES = re.compile(r"^[x×] ?(?=[0-9])|(?<=[0-9]) ?([x×]|pcs?\.?|ea\.?|each|off|stk\.?|шт\.?)$", re.IGNORECASE)
_DASH = re.compile(r"\s*(?:[-–—~…]|\.{2,3}|\bto\b)\s*")
_DESIGNATOR = re.compile(r"[^\W\d_]{1,4}-?[0-9]{1,6}[A-Z]?")
_RANGE = re.compile(r"(?P<prefix>[^\W\d_]{1,4}-?)(?P<first>[0-9]{1,6})-(?P=prefix)?(?P<last>[0-9]{1,6})")
_SECOND_DESIGNATOR = re.compile(r"[0-9]\s*[-–,;]\s*[^\W\d_]")
_TWIN_TAG = re.compile(r"[0-9] ?A/B\b")
_COUNTED_NAME = re.compile(r"^[0-9]+ ?[x×] +[^\W\d]|\(([x×] ?[0-9]+|[0-9]+ ?([x×]|off))\)$| [x×] ?[0-9]+$")
_MAY_BE_SEVERAL = re.compile(r"[,;/&+]|[0-9]\s*[-–~]")


def count_of_designators(text: str) -> int | None:
    """How many parts a cell names, or None if it is no list of designators.

    >>> count_of_designators("R1, R2 R7"), count_of_designators("C1-C4; C9"), count_of_designators("MIL-HDBK-217")
    (3, 5, None)
    """
    total = 0
    for item in re.split(r"[,;\s]+", _DASH.sub("-", text).strip(",; ")):
        span = _RANGE.fullmatch(item)
        if span is not None and int(span["first"]) < int(span["last"]):
            total += int(span["last"]) - int(span["first"]) + 1
        elif _DESIGNATOR.fullmatch(item):
            total += 1
        else:
            return None
    return total


def read_counts(table: DataTable, scope: Scope) -> list[float]:
    """The quantity of each row, which is NaN where its cell is empty and no designator stands in for it."""
    column = _designator_column(table)
    if "count" not in table:
        return _counts_without_quantities(table, column)
    table.columns[table.index["count"]] = [_PIECES.sub("", cell) for cell in table.cells("count")]
    counts = table.sparse_numbers("count", kinds.COUNT, scope.life_unit)
    if column is None:
        return counts
    differing = []
    for row, cell in enumerate(table.columns[column]):
        named = count_of_designators(cell)
        if named is not None and math.isnan(counts[row]):
            counts[row] = named
        elif named is not None and named != counts[row]:
            differing.append(table.lines[row])
    if "designators" in table:
        table.meanings[column] = "a check of count"
    if differing:
        finding = f"{table.name_of(column)} names more or fewer parts than the quantity on {lines_named(differing)}"
        cure = "Mend the list, or write columns: {designators: none}."
        scope.warnings.append(Caution("designators", f"In {table.file}, {finding}; the quantity is used. {cure}"))
    return counts


def _designator_column(table: DataTable) -> int | None:
    """It may also be the column that the user chose for the names."""
    if table.is_open("designators") and "name" in table and names_designators(table.title("name")):
        return table.index["name"]
    if table.is_open("designators") and "count" not in table:
        table.give_to_one("designators", table.ties.get("designators", []))
    return table.index.get("designators")


def _counts_without_quantities(table: DataTable, column: int | None) -> list[float]:
    if "count" in table.chosen and "designators" not in table.chosen:
        table.index.pop("designators", None)
        return [1.0] * len(table)
    if column is None:
        _refuse_names_of_several(table)
        table.remarks.append("each row is one part")
        return [1.0] * len(table)
    table.meanings[column] = "count"
    counts: list[float] = []
    problems = []
    for row, cell in enumerate(table.columns[column]):
        named = count_of_designators(cell)
        counts.append(1 if named is None else named)
        if named is None and cell not in BLANKS and _MAY_BE_SEVERAL.search(cell):
            cure = "write them as R1, R2 or C1-C4, add a column Qty, or for one part a row write columns: {count: none}"
            problems.append(_problem(table, row, column, f"cannot count the parts in {quoted(cell)}; {cure}"))
    raise_any(problems[: MOST_PROBLEMS + 1])
    return counts


def _refuse_names_of_several(table: DataTable) -> None:
    for column in name_columns(table):
        for row, cell in enumerate(table.columns[column]):
            if _names_several(cell):
                counting = f"add a column Qty or write {table.naming('designators', column)}"
                cure = f"if so, {counting}, and if not, write columns: {{count: none}}"
                raise_any([_problem(table, row, column, f"{quoted(cell)} may be several parts; {cure}")])


def _names_several(name: str) -> bool:
    """AB12-34 is a part number, but R1, R2 or C1-C4 or P-101A/B may well be several parts."""
    if _TWIN_TAG.search(name) or _COUNTED_NAME.search(name):
        return True
    return _SECOND_DESIGNATOR.search(name) is not None and count_of_designators(name) not in (None, 1)


def _problem(table: DataTable, row: int, column: int, message: str) -> Problem:
    return Problem(Place(table.file, table.lines[row], column + 1), table.titles[column].text, message)
