"""The columns of a file of life data as arrays, and refusals at their cells."""

import math
from typing import NamedTuple

from reliacli.core.numerics.deferred import Array, np
from reliacli.inputs import kinds
from reliacli.inputs.errors import MOST_PROBLEMS, quoted, raise_any
from reliacli.inputs.tables.table import DataTable
from reliacli.methods.shared.life_data.keys import LifeData


class Names(NamedTuple):
    """The distinct names in a column, sorted, so that a blank one is first; and which of them each row has."""

    distinct: list[str]
    of_row: Array

    def rows(self, chosen: Array | slice) -> "Names":
        """The same names, for some of the rows."""
        return Names(self.distinct, self.of_row[chosen])


class Cells:
    """A case's data file, or a `table` that is part of it. Every array has an entry for each of its rows."""

    def __init__(self, case: LifeData, table: DataTable | None = None) -> None:
        self.case = case
        self.table = case.data_table if table is None else table

    def numbers(self, role: str, kind: kinds.Quantity, *, blank: float | None = None) -> Array:
        """A column in the kind's own unit. Empty cells are errors unless `blank` stands in for them."""
        return np.frombuffer(self.table.numbers(role, kind, self.case.scope.life_unit, blank=blank))

    def counts(self, role: str, *, blank: float | None = None) -> Array:
        """A column of whole numbers. If there is none, each row counts once."""
        if role not in self.table:
            return np.ones(len(self.table))
        counts = self.numbers(role, kinds.COUNT_FROM_ZERO, blank=blank)
        self.refuse(counts > np.floor(counts), role, "a count must be a whole number")
        return counts

    def weights(self) -> Array:
        """How many units each row stands for. In a log of repairs, a row that ends the observation may have NaN."""
        return self.counts("count", blank=math.nan if self.case.is_repaired else None)

    def bounds(self) -> tuple[Array, Array]:
        """The columns left and right, with NaN and infinity where they are empty."""
        left = self.numbers("left", kinds.AGE, blank=math.nan)
        right = self.numbers("right", kinds.AGE, blank=math.inf)
        self.refuse(np.isnan(left) & (right == math.inf), "left", "the row has neither left nor right; give one")
        return left, right

    def entries(self) -> Array:
        """The age at which each unit was first seen."""
        if "entry" not in self.table:
            return np.zeros(len(self.table))
        return self.numbers("entry", kinds.AGE, blank=0.0)

    def refuse(self, wrong: Array, role: str, message: str) -> None:
        """Refuse the `wrong` rows, if there are any, at their cells in this column."""
        rows = np.flatnonzero(wrong)[: MOST_PROBLEMS + 1].tolist()
        raise_any(self.table.problem(row, role, f"{quoted(self.table.cells(role)[row])}: {message}") for row in rows)


def names_in(cells: list[str]) -> Names:
    """A column of names. Letter case does not count, and the first spelling stands."""
    distinct_cells = dict.fromkeys(cells)
    spelling = {cell.casefold(): cell for cell in reversed(distinct_cells)}
    place = {folded: index for index, folded in enumerate(sorted(spelling))}
    place_of_cell = {cell: place[cell.casefold()] for cell in distinct_cells}
    of_row = np.fromiter(map(place_of_cell.__getitem__, cells), np.intp, len(cells))
    return Names([spelling[folded] for folded in place], of_row)
