"""From a table to the lots of a Nevada chart, and what to tell the user of how it was read."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.fitting.warranty import Lot
from reliacli.inputs.errors import Problem, raise_any
from reliacli.inputs.tables.header.title import Title
from reliacli.inputs.tables.table import DataTable
from reliacli.methods.weibull_fit.nevada.alignment import Alignment, align
from reliacli.methods.weibull_fit.nevada.axes import Axes
from reliacli.methods.weibull_fit.nevada.columns import title_error
from reliacli.methods.weibull_fit.nevada.grid import Grid
from reliacli.methods.weibull_fit.nevada.labels import Form
from reliacli.methods.weibull_fit.nevada.timeline import Timeline
from reliacli.wording import counted, listed


class NevadaChart(NamedTuple):
    """The lots, and how they were read."""

    lots: list[Lot]
    table: DataTable  # With one column that stands for all those of returns.
    clauses: list[str]  # For the note on the file.
    calendar: Timeline | None
    last_position: int  # That of the chart's last period in the calendar.

    def name_of(self, number: int) -> str | None:
        """The name of the period that comes so many after the chart's last, if the labels show it."""
        return None if self.calendar is None else self.calendar.name_at(self.last_position + number)


def read_chart(axes: Axes, *, returns_by: str | None, first_age: int | None) -> NevadaChart:
    """Give each count its age, and refuse those that can have none."""
    grid = axes.grid
    alignment = align(axes, returns_by=returns_by, first_age=first_age)
    _refuse_late_start(grid, alignment)
    raise_any(_returns_before_shipment(grid, alignment))
    used = max((column + 1 for row in grid.cells for column, cell in enumerate(row) if cell is not None), default=0)
    if used == 0:
        raise grid.table.error("every cell of returns is blank; write 0 in the periods in which nothing came back")
    by_age = [
        {alignment.age(row, column): cell for column, cell in enumerate(cells[:used])}
        for row, cells in enumerate(grid.cells)
    ]
    clauses = _clauses(grid, alignment, used=used)
    if axes.lots is None:
        clauses.append("the rows taken as one period apart")
    last_age = _end_of_band(by_age)
    if last_age is not None:
        by_age = [{age: cell for age, cell in cells.items() if age <= last_age} for cells in by_age]
        clauses.append(f"every cell past the age of {counted(last_age, 'period')} blank, and taken as not counted")
    lots = []
    blanks = 0
    for shipped, shipped_in, cells in zip(grid.shipped, alignment.shipped_in, by_age):
        if shipped > 0:
            lots.append(_lot(shipped, cells, age=alignment.last_period - shipped_in))
            blanks += sum(cell is None and 0 < at <= lots[-1].followed_to for at, cell in cells.items())
    if blanks > 0:
        clauses.append(f"{counted(blanks, 'blank')} after shipment taken as no returns")
    table = _with_returns_as_one(grid, used, meaning="returns by age" if alignment.is_by_age else "returns")
    if axes.returns is not None and not alignment.is_by_age and _names_better(axes.returns, axes.lots):
        return NevadaChart(lots, table, clauses, axes.returns, last_position=axes.returns.positions[used - 1])
    first_position = 0 if axes.lots is None else min(axes.lots.positions)
    return NevadaChart(lots, table, clauses, axes.lots, last_position=first_position + alignment.last_period)


def _lot(shipped: int, cells: dict[int, int | None], *, age: int) -> Lot:
    returns = {at: count for at, count in cells.items() if count is not None and count > 0}
    return Lot(shipped, returns, age, followed_to=min(age, max(cells)))


def _end_of_band(by_age: list[dict[int, int | None]]) -> int | None:
    """The age at which several rows turn blank for good, as at the end of a warranty, in a chart with no other gap."""
    last_age = max(age for cells in by_age for age, cell in cells.items() if cell is not None)
    rows = [cells for cells in by_age if any(cell is not None for cell in cells.values())]
    ends = [cells for cells in rows if last_age + 1 in cells]
    is_solid = all(cell is not None for cells in ends for age, cell in cells.items() if 0 < age <= last_age)
    return last_age if len(ends) > 1 and is_solid and last_age > 0 else None


def _names_better(returns: Timeline, lots: Timeline | None) -> bool:
    """Dates say more than names, and names more than numbers."""
    forms = list(Form)
    return lots is None or forms.index(returns.form) <= forms.index(lots.form)


def _refuse_late_start(grid: Grid, alignment: Alignment) -> None:
    """Returns that were not counted would pass for survivors."""
    first_shipped = min(period for period, shipped in zip(alignment.shipped_in, grid.shipped) if shipped > 0)
    age = alignment.age(alignment.shipped_in.index(first_shipped), 0)
    if age > 1:
        finding = f"the returns start {age} periods after the first shipment, so the earlier ones are unknown"
        cure = "add their columns, with 0 if nothing came back"
        if not alignment.is_by_age:
            cure += ", or delete the lots that were shipped before"
        raise title_error(grid.table, grid.columns[0], f"{finding}; {cure}")


def _returns_before_shipment(grid: Grid, alignment: Alignment) -> Iterator[Problem]:
    cure = "move it to its period, or if the columns are ages, head them 1, 2, 3"
    for row, cells in enumerate(grid.cells):
        for column, count in enumerate(cells):
            if count and alignment.age(row, column) < 0:
                yield grid.problem(
                    row, column, f"{counted(count, 'unit')} came back before this lot's shipment; {cure}"
                )
                break


def _clauses(grid: Grid, alignment: Alignment, *, used: int) -> list[str]:
    if alignment.is_by_age:
        clauses = [f"the columns taken as ages in service, from {alignment.first_age}"]
    else:
        clauses = [f"lots and returns lined up by {alignment.evidence}"]
    empty = [grid.table.name_of(index) for index in grid.columns[used:]]
    if empty:
        clauses.append(f"{listed(empty, most=3)} empty, and taken as still to come")
    has_returns = [any(column) for column in zip(*grid.cells)]
    if any(has_returns) and not has_returns[used - 1] and not alignment.is_by_age:
        last = grid.table.name_of(grid.columns[used - 1])
        clauses.append(f"the zeros of {last} taken as no returns, and not as a period still to come")
    shipped_in = {period for period, shipped in zip(alignment.shipped_in, grid.shipped) if shipped > 0}
    idle = max(shipped_in) - min(shipped_in) + 1 - len(shipped_in)
    if idle > 0:
        clauses.append(f"nothing shipped in {counted(idle, 'period')}")
    if len(shipped_in) < sum(shipped > 0 for shipped in grid.shipped):
        clauses.append("the rows of one period pooled")
    return clauses


def _with_returns_as_one(grid: Grid, used: int, *, meaning: str) -> DataTable:
    """Sixty columns would take sixty lines to list."""
    table = grid.table.copy()
    first = grid.columns[0]
    ends = dict.fromkeys([first, grid.columns[used - 1]])
    title = " to ".join(table.titles[index].text or f"column {index + 1}" for index in ends)
    for index in grid.columns:
        table.titles[index] = Title()
        table.columns[index] = [""] * len(table)
    table.titles[first] = Title(title)
    table.give(returns=first)
    table.meanings[first] = meaning
    if "period" in table:
        table.meanings[table.index["period"]] = "period of shipment"
    return table
