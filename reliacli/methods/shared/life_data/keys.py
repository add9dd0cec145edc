"""The keys that say how to read life data."""

from __future__ import annotations

from functools import cached_property

from reliacli.engine.case import Case
from reliacli.inputs import kinds
from reliacli.inputs.collections import ListOf
from reliacli.inputs.keys import key
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tree import Node
from reliacli.methods.shared.data_file import WITH_A_FILE
from reliacli.methods.shared.dated_file import DatedFile
from reliacli.methods.shared.life_data.columns import SPELLINGS, age_roles, settle_roles
from reliacli.methods.shared.life_label import life_label

B10 = 0.9  # The reliability at the B10 life.
FEW_FAILURES = 5  # With fewer, a fit is rough.


class LifeData(DatedFile, Case):
    """The keys that say how to read life data. Each method declares the key `data` in its own words."""

    data: Node | None
    spellings = SPELLINGS  # Of the columns that the method reads.
    is_repaired = False  # Whether a unit goes on after a failure.
    open_ties: tuple[str, ...] = ("status",)  # The roles for which `settled` chooses among several columns.

    failure_codes: list[str] | None = key(
        ListOf(kinds.TEXT), "The values of the status that mean a failure; the others do not", only=WITH_A_FILE
    )
    as_of: str | None = key(
        kinds.TEXT, "The date up to which units without an end have run", only="with start and end dates"
    )

    @cached_property
    def data_table(self) -> DataTable:
        """The data file, with the role of each column settled."""
        assert self.data is not None
        return self.settled(self.table(self.data, self.spellings, open_ties=self.open_ties))

    def settled(self, table: DataTable) -> DataTable:
        """The table as it was read, with the roles that its titles and cells show."""
        self.settle_own_roles(table)
        return settle_roles(table, has_codes=self.has("failure_codes"), is_repaired=self.is_repaired)

    def settle_own_roles(self, table: DataTable) -> None:
        """Find the columns that only this method reads, so that they are not taken for others."""

    def unit_in_data(self) -> str | None:
        """The first label, such as km, of a column of ages."""
        if not self.can_read("data"):
            return None
        labels = [life_label(self.data_table, role) for role in age_roles(self.data_table)]
        return next((label for label in labels if label is not None), None)
