"""The age of each cell of a chart: by its labels where they can be compared, or else by its staircase of blanks."""

from collections.abc import Callable
from typing import NamedTuple

from reliacli.inputs.errors import InputError
from reliacli.methods.weibull_fit.nevada.axes import Axes
from reliacli.methods.weibull_fit.nevada.grid import Grid
from reliacli.methods.weibull_fit.nevada.labels import Form
from reliacli.methods.weibull_fit.nevada.timeline import first_age_shown

BY_PERIOD = "period"
BY_AGE = "age"
_LABEL_BOTH = "name the periods of the rows and the columns alike, as in 2025-03"
_SAY_FIRST_AGE = "give first_age: 1 if the returns start in the period after the first shipment, or 0 if in the same"

_Test = Callable[[int | None], bool]


class Alignment(NamedTuple):
    """Where the lots and the cells lie in time. Periods count from the first shipment."""

    shipped_in: list[int]  # For each row.
    first_age: int  # Of the first lot, in the first column.
    last_period: int  # The last in which returns were counted.
    is_by_age: bool
    evidence: str  # Completes "lined up by ...".

    def age(self, row: int, column: int) -> int:
        """The periods from a lot's shipment to one of its cells."""
        age = self.first_age + column
        return age if self.is_by_age else age - self.shipped_in[row]


def _is_filled(cell: int | None) -> bool:
    return cell is not None


def _has_returns(cell: int | None) -> bool:
    return cell is not None and cell > 0


def _places(grid: Grid, test: _Test) -> list[tuple[int, int]]:
    """The row and the column of each cell that passes."""
    return [(row, column) for row, cells in enumerate(grid.cells) for column, cell in enumerate(cells) if test(cell)]


def align(axes: Axes, *, returns_by: str | None, first_age: int | None) -> Alignment:
    """The last two are the user's keys, which settle a doubt."""
    grid = axes.grid
    shipped_in = _periods_of_shipment(axes)
    if _is_by_age(axes, shipped_in, returns_by):
        return _by_age(axes, shipped_in, first_age)
    evidence = "first_age"
    if first_age is None:
        evidence = "their labels"
        first_age = _first_age_by_labels(axes, shipped_in)
    if first_age is None:
        evidence = "the blanks, with the first return one period after shipment"
        first_age = _first_age_by_blanks(grid, shipped_in)
    alignment = Alignment(shipped_in, first_age, _last_column(grid) + first_age, is_by_age=False, evidence=evidence)
    if axes.lots is None or axes.returns is None or first_age_shown(axes.lots, axes.returns) is None:
        _refuse_uneven_stairs(grid, alignment)
    return alignment


def _last_column(grid: Grid) -> int:
    """Empty columns at the end are periods still to come."""
    return max((column for _, column in _places(grid, _is_filled)), default=len(grid.columns) - 1)


def _periods_of_shipment(axes: Axes) -> list[int]:
    """Rows with no labels are one period apart, and the oldest is at the end that has more cells."""
    if axes.lots is not None:
        return [position - min(axes.lots.positions) for position in axes.lots.positions]
    cells = axes.grid.cells
    in_order = list(range(len(cells)))
    for test in (_is_filled, _has_returns):
        top = sum(map(test, cells[0]))
        bottom = sum(map(test, cells[-1]))
        if top != bottom:
            return in_order if top > bottom else in_order[::-1]
    return in_order


def _is_by_age(axes: Axes, shipped_in: list[int], returns_by: str | None) -> bool:
    """Columns headed 1, 2, 3 may be either. Later lots start further right by period, and end further left by age."""
    table = axes.grid.table
    header = axes.returns
    is_calendar = header is not None and header.form in (Form.DATED, Form.NAMED)
    if returns_by == BY_AGE and is_calendar:
        raise table.error("the returns are headed by dates, and not by ages; remove returns_by, or head them 1, 2, 3")
    if returns_by is not None:
        return returns_by == BY_AGE
    if header is not None and (header.form is not Form.NUMBERED or header.labels[0].number > 1):
        return header.form is Form.AGE
    if max(shipped_in) == 0:
        return False  # For one lot the two are the same.
    last_lot = max((shipped_in[row] for row, _ in _places(axes.grid, _is_filled)), default=0)
    for test in (_is_filled, _has_returns):
        places = _places(axes.grid, test)
        last_column = max((column for _, column in places), default=0)
        last_period = max((shipped_in[row] + column for row, column in places), default=0)
        starts_further_right = all(column >= shipped_in[row] for row, column in places)
        ends_further_left = last_period <= max(last_column, last_lot)
        if starts_further_right != ends_further_left:
            return ends_further_left
    cure = "give returns_by: period if they are periods of the calendar, or returns_by: age if of service"
    raise table.error(f"neither the titles nor the blanks show what the columns of returns are; {cure}")


def _first_age_by_labels(axes: Axes, shipped_in: list[int]) -> int | None:
    if axes.lots is None or axes.returns is None:
        return None
    first_age = first_age_shown(axes.lots, axes.returns)
    if axes.returns.form is not Form.NUMBERED or axes.returns.labels[0].number != 1 or first_age is None:
        return first_age
    if axes.lots.labels[shipped_in.index(0)].number > 1 and axes.returns.labels[0].step is None:
        return None  # Lots 41, 42, 43 and columns 1, 2, 3 are counted apart.
    if first_age == 0 and any(column == shipped_in[row] for row, column in _places(axes.grid, _has_returns)):
        doubt = "the lots and the returns both count from 1, which may or may not be the same period"
        raise axes.grid.table.error(f"{doubt}; {_SAY_FIRST_AGE}")
    return first_age


def _first_age_by_blanks(grid: Grid, shipped_in: list[int]) -> int:
    """The first step of the staircase is the period after shipment. Without blanks, the returns make it."""
    has_blanks = len(_places(grid, _is_filled)) < len(grid.cells) * len(grid.columns)
    places = _places(grid, _is_filled if has_blanks else _has_returns)
    first_step = min((column - shipped_in[row] for row, column in places), default=0)
    if not has_blanks:
        first_step = min(first_step, 0)
    with_returns = [column - shipped_in[row] for row, column in _places(grid, _has_returns)]
    if min(with_returns, default=first_step) > first_step:
        doubt = "every lot starts with no returns, which may be in the period of its shipment or in the next"
        raise grid.table.error(f"{doubt}; {_SAY_FIRST_AGE}")
    return 1 - max(first_step, 0)


def _refuse_uneven_stairs(grid: Grid, alignment: Alignment) -> None:
    """Without labels, a row that starts late may have had no returns at first, or have been shipped later."""
    if alignment.evidence == "first_age" and "period" in grid.table:
        return
    for row, cells in enumerate(grid.cells):
        column = alignment.shipped_in[row] + 1 - alignment.first_age  # Of the age 1.
        if 0 <= column <= _last_column(grid) and cells[column] is None and grid.shipped[row] > 0:
            doubt = "this blank may be a period with no returns, or one before shipment"
            raise InputError(grid.problem(row, column, f"{doubt}; write 0 for none, or {_LABEL_BOTH}"))


def _by_age(axes: Axes, shipped_in: list[int], first_age: int | None) -> Alignment:
    """The chart does not name its last period, so the rows must end in a staircase that shows it."""
    grid = axes.grid
    if first_age is None:
        first_age = 1 if axes.returns is None else axes.returns.positions[0]

    def last_period_with(test: _Test) -> int:
        return max((shipped_in[row] + first_age + column for row, column in _places(grid, test)), default=0)

    last_period = last_period_with(_is_filled)
    is_as_usual = last_period == max(shipped_in) + 1 and axes.lots is not None
    for row, cells in enumerate(grid.cells):
        column = min(last_period - shipped_in[row] - first_age, _last_column(grid))
        if column >= 0 and cells[column] is None and grid.shipped[row] > 0 and not is_as_usual:
            doubt = "this blank may be a period with no returns, or one still to come"
            raise InputError(grid.problem(row, column, f"{doubt}; write 0 for none, up to the same date in every row"))
    is_full = all(cell is not None for cells in grid.cells for cell in cells)
    if is_full and last_period_with(_has_returns) < last_period - 1:
        youngest = shipped_in.index(max(shipped_in))
        doubt = "this may be a period with no returns, or one still to come"
        cure = "leave blank the ages that a lot has not reached"
        raise InputError(grid.problem(youngest, len(grid.columns) - 1, f"{doubt}; {cure}"))
    return Alignment(shipped_in, first_age, last_period, is_by_age=True, evidence="age")
