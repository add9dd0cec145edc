"""Finding the column that parts the lives into groups."""

from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.keys import Keys
from reliacli.inputs.tables.evidence import filled
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tables.vocabulary import column_named, no_such_column
from reliacli.methods.shared.life_data.status_words import Outcome, outcome_of

_EACH_COLUMN = ("column", "columns")


def is_side_by_side(table: DataTable, by: str | None) -> bool:
    """Whether each column is a sample of its own. A column that has this very title goes first."""
    if by is None or by.lower() not in _EACH_COLUMN:
        return False
    return all(title.text.lower() != by.lower() for title in table.titles)


def settle_group(case: Keys, table: DataTable, by: str) -> None:
    """Give the role `group` to the column that the key `by` names."""
    try:
        index = column_named(by, table.titles)
    except Invalid as error:
        raise case.error("by", str(error)) from None
    if index is None:
        lack = f"{table.file} has no column {quoted(by)} (for samples side by side, write by: column)"
        raise case.error("by", f"{lack}; {no_such_column(by, table.titles)}")
    name = table.name_of(index)
    role = next((role for role, column in table.index.items() if column == index), None)
    if role == "mode":
        cure = "remove by, and each mode is fitted with the others as suspensions"
        raise case.error("by", f"{name} holds failure modes, and every unit is open to each of them; {cure}")
    outcomes = set(map(outcome_of, filled(table.columns[index])))
    if role is None and table.is_open("status") and outcomes == {Outcome.FAILED, Outcome.SUSPENDED}:
        role = "status"
    if role not in (None, "unit"):
        cure = f"name another column, or if it is not, write columns: {{{role}: none}} or name the right one there"
        raise case.error("by", f"{name} is read as the {role}; {cure}")
    table.give(group=index)
    table.ties = {role: [column for column in tied if column != index] for role, tied in table.ties.items()}
