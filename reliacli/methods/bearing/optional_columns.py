"""The catalogue's columns that no rating needs. One that cannot be read is left out, and the catalogue still serves."""

from reliacli.inputs.errors import InputError
from reliacli.inputs.scope import Scope
from reliacli.inputs.tables.records import records_of
from reliacli.inputs.tables.table import DataTable
from reliacli.methods.bearing.keys import CatalogRow
from reliacli.wording import listed

OPTIONAL_ROLES = ("rows", "limiting_speed")
_LIMIT_WORDS = {"limiting", "limit", "max", "maximum"}


def settle_optional_columns(table: DataTable, scope: Scope) -> None:
    """A column that the user named stays, to be refused like any other if it is wrong."""
    _find_limiting_speed(table)
    for role in OPTIONAL_ROLES:
        if role in table and role not in table.chosen:
            _leave_out_if_unreadable(table, role, scope)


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


def _leave_out_if_unreadable(table: DataTable, role: str, scope: Scope) -> None:
    alone = table.copy()
    alone.index = {role: table.index[role]}
    try:
        records_of(alone, CatalogRow, scope)
    except InputError as error:
        first = error.problems[0]
        name = table.name_of(table.index.pop(role))
        table.remarks.append(f"{name} could not be read as {role} (line {first.place.line}: {first.message})")
