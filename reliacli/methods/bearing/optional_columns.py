"""The rows of a catalogue. In the columns that no rating needs, what cannot be read is left out."""

from collections.abc import Sequence

from reliacli.inputs.errors import InputError, Problem
from reliacli.inputs.scope import Scope
from reliacli.inputs.tables.records import records_of
from reliacli.inputs.tables.table import DataTable
from reliacli.methods.bearing.data_sheet import CatalogRow
from reliacli.wording import lines_named, listed

OPTIONAL_ROLES = ("rows", "limiting_speed")
_MOST_CELLS_LEFT_OUT = 6
_LIMIT_WORDS = {"limiting", "limit", "max", "maximum"}


def catalog_rows(table: DataTable, scope: Scope) -> list[CatalogRow]:
    """Every row. A column that the user named is refused like any other if it is wrong."""
    _find_limiting_speed(table)
    while True:
        try:
            return records_of(table, CatalogRow, scope)
        except InputError as error:
            found = [role for role in OPTIONAL_ROLES if role in table and role not in table.chosen]
            faults = {role: _in_column(error.problems, table.index[role]) for role in found}
            if not any(faults.values()):
                raise
        for role, problems in faults.items():
            if problems:
                _leave_out(table, role, problems)


def _in_column(problems: Sequence[Problem], index: int) -> list[Problem]:
    return [problem for problem in problems if problem.place.column == index + 1]


def _find_limiting_speed(table: DataTable) -> None:
    """Makers print one for grease and one for oil, and only the user knows which holds."""
    if "limiting_speed" in table.chosen:
        return
    found = []
    for index, title in enumerate(table.titles):
        names_a_limit = not title.words.isdisjoint({"speed", "speeds"}) and not title.words.isdisjoint(_LIMIT_WORDS)
        if index == table.index.get("limiting_speed") or (names_a_limit and index in table.unread()):
            found.append(index)
    if len(found) == 1:
        table.give(limiting_speed=found[0])
    elif found:
        table.index.pop("limiting_speed", None)
        names = listed(map(table.name_of, found), "or")
        table.remarks.append(f"to check the speed, choose {names}, as in {table.naming('limiting_speed', found[0])}")


def _leave_out(table: DataTable, role: str, problems: Sequence[Problem]) -> None:
    """A few cells, or else the whole column."""
    index = table.index[role]
    lines = sorted({problem.place.line for problem in problems})
    cells = ["" if line in lines else cell for line, cell in zip(table.lines, table.columns[index])]
    if len(lines) <= _MOST_CELLS_LEFT_OUT and cells != table.columns[index]:
        table.columns[index] = cells
        where = f"in {lines_named(lines)}"
    else:
        del table.index[role]
        where = "in any row"
    table.remarks.append(f"{table.name_of(index)} gives no {role} {where} ({problems[0].message})")
