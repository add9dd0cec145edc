"""The counts in a chart, without its totals and its notes."""

import re
from typing import NamedTuple

from reliacli.core.numerics.rounding import to_figures
from reliacli.inputs import units
from reliacli.inputs.errors import Invalid, Problem, quoted, raise_any, refusal
from reliacli.inputs.quantities import digits_of, split_quantity
from reliacli.inputs.tables.number_column import Notation
from reliacli.inputs.tables.table import Conversion, DataTable
from reliacli.methods.weibull_fit.nevada.columns import (
    is_blank,
    is_summary,
    names_a_period,
    return_columns,
    settle_columns,
    with_second_header,
)
from reliacli.report import Place
from reliacli.wording import lines_named

_MOST_UNITS = 1e12


class Grid(NamedTuple):
    """A row for each lot, and a cell for each of its periods of returns. A blank cell is None."""

    table: DataTable
    columns: list[int]  # The table's, for each period of returns.
    shipped: list[int]
    cells: list[list[int | None]]

    def problem(self, row: int, column: int, message: str) -> Problem:
        """A problem at one of the `cells`."""
        return _problem_at(self.table, row, self.columns[column], message)

    def with_columns(self, kept: list[int]) -> "Grid":
        """With just these periods of returns, in this order."""
        cells = [[row[column] for column in kept] for row in self.cells]
        return self._replace(columns=[self.columns[column] for column in kept], cells=cells)

    def with_rows(self, kept: list[int]) -> "Grid":
        """With just these lots."""
        shipped = [self.shipped[row] for row in kept]
        return Grid(self.table.only(kept), self.columns, shipped, cells=[self.cells[row] for row in kept])


def _problem_at(table: DataTable, row: int, index: int, message: str) -> Problem:
    return Problem(Place(table.file, table.lines[row], index + 1), table.titles[index].text, message)


def read_grid(table: DataTable) -> Grid:
    """Find the columns, and read every count in them."""
    table = with_second_header(table)
    _refuse_running_totals(table)
    settle_columns(table)
    columns = return_columns(table)
    table = _without_other_rows(table, columns)
    multiplier = table.stated_unit("shipped", units.NUMBER).multiplier
    if multiplier != 1:
        table.conversions[table.index["shipped"]] = Conversion("", factor=multiplier)
    counted = [table.index["shipped"], *columns]
    mark = Notation([], [table.columns[index] for index in counted], table.separator).mark
    problems = []
    rows: list[list[int | None]] = [[] for _ in table.lines]
    for index in counted:
        table.refuse_error_cells(index)
        factor = multiplier if index == table.index["shipped"] else 1.0
        for row, cell in enumerate(table.columns[index]):
            try:
                rows[row].append(_count(cell, mark or _likely_mark(cell, table), factor))
            except Invalid as error:
                problems.append(_problem_at(table, row, index, str(error)))
    raise_any(problems)
    grid = Grid(table, columns, shipped=[row[0] or 0 for row in rows], cells=[row[1:] for row in rows])
    grid = _without_untitled_totals(grid)
    raise_any(_excess_returns(grid))
    if not any(grid.shipped):
        raise table.error(f"nothing was shipped; give the number of units under {table.name_of(counted[0])}")
    return grid


def _refuse_running_totals(table: DataTable) -> None:
    """Their numbers alone do not tell them from returns that grow with age, but a title above the header may."""
    for line, row in table.preamble:
        if re.search(r"(?<![\w-])(?<!not )cumulative (returns|failures|claims)", " ".join(row), re.IGNORECASE):
            cure = "give each period's own returns, and no running total; if they are that already, delete this line"
            raise refusal(Place(table.file, line, 1), f"this title says that the returns are cumulative; {cure}")


def _likely_mark(cell: str, table: DataTable) -> str:
    """A count has no decimals, so 1,200 is in thousands; and so is 1.200 where decimal commas are at home."""
    return "," if table.separator == ";" and "," not in cell else "."


def _count(cell: str, mark: str, factor: float) -> int | None:
    if is_blank(cell):
        return None
    cure = "write a whole number of units"
    try:
        number, unit = split_quantity(cell, mark)
    except Invalid as error:
        raise Invalid(f"{error}; {cure}") from None
    number = to_figures(number * factor, 15)
    if unit or number > _MOST_UNITS:
        raise Invalid(f"{quoted(cell)} is not a count; {cure}")
    if number < 0:
        raise Invalid(f"{quoted(cell)} is negative; {cure}, and make any correction in the period that it corrects")
    if number != int(number):
        raise Invalid(f"{quoted(cell)} is a fraction; {cure}, and no share or rate")
    return int(number)


def _without_other_rows(table: DataTable, columns: list[int]) -> DataTable:
    """Rows that are called totals, and rows of words such as a footnote."""
    totals = []
    notes = []
    kept = []
    for row, line in enumerate(table.lines):
        cells = [column[row] for column in table.columns]
        name = cells[table.index.get("period", 0)] or next(filter(None, cells))
        counts = [cells[index] for index in (table.index["shipped"], *columns) if not is_blank(cells[index])]
        has_only_its_name = set(counts) <= {name} and digits_of(name) != name  # Merged cells repeat it.
        if is_summary(name) and not has_only_its_name:
            totals.append(line)
        elif has_only_its_name and not names_a_period(name):
            notes.append(line)
        else:
            kept.append(row)
    if not kept:
        raise table.error("there are no lots; give a row for each period of shipment")
    table = table.only(kept)
    if totals:
        table.remarks.append(f"{lines_named(totals)}, of totals, not used")
    if notes:
        table.remarks.append(f"{lines_named(notes)}, with no counts, passed over")
    return table


def _without_untitled_totals(grid: Grid) -> Grid:
    """A last row or column that names no period, and is the sum of the others."""
    table = grid.table
    counts = [[shipped, *(cell or 0 for cell in row)] for shipped, row in zip(grid.shipped, grid.cells)]
    *above, last = counts
    is_named = "period" in table and names_a_period(table.cells("period")[-1])
    sums = [sum(column) for column in zip(*above)]
    if len(above) > 1 and not is_named and last[1:] == sums[1:] and last[0] in (0, sums[0]) and any(last):
        grid = grid.with_rows(list(range(len(above))))
        grid.table.remarks.append(f"{lines_named([table.lines[-1]])}, of totals, not used")
    is_named = names_a_period(table.titles[grid.columns[-1]].text)
    if len(grid.columns) > 2 and not is_named and all(row[-1] == sum(row[1:-1]) for row in counts):
        grid = grid.with_columns(list(range(len(grid.columns) - 1)))
    return grid


def _excess_returns(grid: Grid) -> list[Problem]:
    problems = []
    for row, (shipped, cells) in enumerate(zip(grid.shipped, grid.cells)):
        returned = 0
        for column, count in enumerate(cells):
            returned += count or 0
            if returned > shipped:
                cure = "give each period's own returns, and no running total"
                if shipped == 0:
                    cure = "give the number shipped, or delete the row"
                message = f"this makes {returned:,} returned of {shipped:,} shipped; {cure}"
                problems.append(grid.problem(row, column, message))
                break
    return problems
