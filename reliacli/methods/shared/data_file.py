"""The keys that say how to read a data file, for the methods that take one. The reader loads on first use."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING

from reliacli.inputs import kinds
from reliacli.inputs.collections import ListOf, Named
from reliacli.inputs.errors import Invalid, suggestion
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.tree import Node

if TYPE_CHECKING:
    from reliacli.inputs.tables.table import DataTable

WITH_A_FILE = "with a data file"


class DataFile(Keys):
    """The keys of a case that may name a data file."""

    listed_last = True
    is_crosstab = False  # Whether the titles may be numbers or dates. The method then sees to any totals itself.
    may_have_totals = False  # Whether the method knows rows of totals, which are otherwise refused.
    most_rows: int | None = None  # A lower limit than the reader's own.
    columns: dict[str, str] | None = key(
        Named(kinds.TEXT),
        "Which column is which, and its unit, if the header does not say: {time: 'Life [km]'}",
        only=WITH_A_FILE,
    )
    where: dict[str, list[str]] | None = key(
        Named(ListOf(kinds.TEXT)), "Keep only the rows with these values: {Site: [North, East]}", only=WITH_A_FILE
    )
    sheet: str | None = key(
        kinds.TEXT, "The sheet of a workbook, by name or number", only=WITH_A_FILE, also="worksheet"
    )
    encoding: str | None = key(kinds.TEXT, "The code page of a file that is not Unicode: cp1251", only=WITH_A_FILE)

    def table(
        self, node: Node, spellings: Mapping[str, str], *, shared: bool = False, open_ties: Collection[str] = ()
    ) -> DataTable:
        """The method's own copy of the table that a node names. `spellings` has each role's other names.

        If these keys are `shared` with another file, they may also name its columns. Several columns for one role
        are refused, except for the `open_ties`, which the method settles by their cells.
        """
        from reliacli.inputs.tables.reader import read_table
        from reliacli.inputs.tables.totals import refuse_totals
        from reliacli.inputs.tables.vocabulary import Vocabulary

        chosen = self.columns or {}
        if not shared:
            self._refuse_unknown_roles(spellings)
        own = {role: text for role, text in chosen.items() if role in spellings}
        vocabulary = Vocabulary(spellings, own, is_crosstab=self.is_crosstab)
        whole = read_table(
            node, self.scope, vocabulary, sheet=self.sheet, encoding=self.encoding, most_rows=self.most_rows
        )
        table = whole.copy() if self.where is None else self._rows_wanted(whole, shared=shared)
        for role, columns in table.ties.items():
            if role not in open_ties:
                table.give_to_one(role, columns)
        if not self.is_crosstab and not self.may_have_totals:
            refuse_totals(table)
        return table

    def _rows_wanted(self, table: DataTable, *, shared: bool) -> DataTable:
        from reliacli.inputs.tables.where import NoSuchValue, rows_where

        conditions = self._conditions_on(table)
        if not shared:
            self._refuse_unknown_columns([table])
        try:
            return rows_where(table, conditions) if conditions else table.copy()
        except NoSuchValue as error:
            raise self.error("where", str(error), error.column) from None

    def _conditions_on(self, table: DataTable) -> dict[str, list[str]]:
        from reliacli.inputs.tables.where import column_in

        try:
            return {name: values for name, values in (self.where or {}).items() if column_in(table, name) is not None}
        except Invalid as error:
            raise self.error("where", str(error)) from None

    def _refuse_unknown_roles(self, roles: Collection[str]) -> None:
        for role in self.columns or {}:
            if role not in roles:
                raise self.error("columns", f"no such column is read; {suggestion(role, roles)}", role)

    def _refuse_unknown_columns(self, tables: Sequence[DataTable]) -> None:
        from reliacli.inputs.tables.vocabulary import no_such_column

        for name in self.where or {}:
            if not any(name in self._conditions_on(table) for table in tables):
                cure = no_such_column(name, [title for table in tables for title in table.titles])
                raise self.error("where", f"there is no such column; {cure}", name)

    def refuse_idle_choices(self, tables: Sequence[DataTable]) -> None:
        """For keys that are shared: each entry of `columns` and `where` must apply to one of the files."""
        self._refuse_unknown_roles({role for table in tables for role in table.roles})
        self._refuse_unknown_columns(tables)

    def can_read(self, file_key: str) -> bool:
        """Whether the file under a key can be opened, whatever is wrong with the case's other keys."""
        needed = {file_key, *DataFile.declared}
        own_path = f"{self.node.path}." if self.node.path else ""
        wrong = {self.name_of(problem.key.removeprefix(own_path).partition(".")[0]) for problem in self.scope.problems}
        return isinstance(self.values.get(file_key), Node) and needed.isdisjoint(wrong)
