"""The lives in a case's data file, for the methods whose units fail once."""

import math

from reliacli.core.numerics.deferred import Array, np
from reliacli.inputs import kinds
from reliacli.inputs.tables.table import DataTable
from reliacli.methods.shared.life_data.cells import Cells, Names, names_in
from reliacli.methods.shared.life_data.columns import age_roles
from reliacli.methods.shared.life_data.keys import LifeData
from reliacli.methods.shared.life_data.layouts.choice import read_rows

FAILURE_AT_ZERO = "no life law has a failure at time 0; give its time, or delete the row"


class Observations:
    """The rows of a data file, or of a `table` cut from it, as a sample. Those with a count of 0 are left out."""

    def __init__(self, case: LifeData, table: DataTable | None = None) -> None:
        self._cells = Cells(case, table)
        self.table = self._cells.table
        rows = read_rows(self._cells)
        self.is_all_assumed_failed = rows.is_all_assumed_failed
        self.source = rows.source  # Which row of the table each of the sample's is from.
        self.sample = rows.sample
        if not self.sample.weight.any():
            raise self.table.error("every count is 0; give the number of units in each row")
        if not self.sample.weight.all():
            self.source = np.arange(len(self.table))[rows.source][self.sample.weight > 0]
            self.sample = self.sample.rows(self.sample.weight > 0)
        left, right, _, entry = self.sample
        self._refuse(right == 0, (age_roles(self.table) or ["end"])[0], FAILURE_AT_ZERO)
        if "entry" in self.table:
            left = np.where((left == 0) & (right < math.inf), entry, left)  # A unit was working when it entered.
            message = "the unit enters after its life has ended; entry is its age when first seen"
            self._refuse((entry > left) | (entry > right), "entry", message)
            self.sample = self.sample._replace(left=left)

    def numbers(self, role: str, kind: kinds.Quantity) -> Array:
        """A further column, for the rows of the sample."""
        return self._cells.numbers(role, kind)[self.source]

    def names(self, role: str) -> Names:
        """A column of names, for the rows of the sample."""
        return names_in(self.table.cells(role)).rows(self.source)

    def _refuse(self, wrong: Array, role: str, message: str) -> None:
        if wrong.any():
            wrong_in_table = np.zeros(len(self.table), bool)
            wrong_in_table[np.arange(len(self.table))[self.source][wrong]] = True
            self._cells.refuse(wrong_in_table, role, message)
