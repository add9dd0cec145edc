"""Finding a column whose title is a synonym of its key."""

from reliacli.inputs.keys import Keys
from reliacli.inputs.tables.table import DataTable


def give_by_synonym(table: DataTable, keys: type[Keys], role: str) -> None:
    """Only for a column that a file cannot do without, so that no file which is read already is read otherwise."""
    if table.is_open(role):
        table.give_to_one(role, [index for index in table.unread() if keys.name_of(table.titles[index].stem) == role])
