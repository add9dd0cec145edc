"""The periods that label a chart's rows and its columns of returns."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from reliacli.inputs.errors import InputError, Invalid, quoted
from reliacli.inputs.tables.dates import proven_order
from reliacli.methods.weibull_fit.nevada.columns import names_a_period, title_error
from reliacli.methods.weibull_fit.nevada.grid import Grid
from reliacli.methods.weibull_fit.nevada.labels import YEAR, Form, Label, Step, dated_part, read_label, step_named
from reliacli.methods.weibull_fit.nevada.timeline import Timeline, in_one_form, timeline_of

_LEAST_DAY_NUMBER = 30_000  # A spreadsheet's, for a date in 1982.
_Refusal = Callable[[int, str], InputError]  # Of the label with some number.


class Axes(NamedTuple):
    """A chart with its columns in the order of time. A timeline is None where there are no labels to be read."""

    grid: Grid
    lots: Timeline | None
    returns: Timeline | None

    @property
    def step(self) -> Step | None:
        """The length of a period, if the labels show it."""
        steps = [timeline.step for timeline in (self.returns, self.lots) if timeline is not None]
        return next((step for step in steps if step is not None), None)


def read_axes(grid: Grid, date_order: Callable[[], str | None]) -> Axes:
    """`date_order` is asked only if there are dates."""
    table = grid.table
    titles = [table.titles[index].text for index in grid.columns]
    names = table.cells("period") if "period" in table else []
    dates = [day for day in map(dated_part, [*titles, *names]) if day is not None]
    order = (date_order() or proven_order(dates)) if dates else None

    def refuse_title(column: int, message: str) -> InputError:
        return title_error(table, grid.columns[column], message)

    def refuse_name(row: int, message: str) -> InputError:
        return InputError(table.problem(row, "period", message))

    header = _labels(titles, order, refuse_title)
    returns = None
    if header is not None:
        returns = timeline_of(header)
        _refuse_gaps(returns, titles, refuse_title)
    down = _labels(names, order, refuse_name)
    lots = None
    if down is not None:
        lots = _timeline_of_lots(down, returns, titled=step_named(table.title("period").text))
    if lots is not None:
        _refuse_other_spacing(lots, returns, names, refuse=refuse_name)
    if returns is not None:
        in_order = sorted(range(len(titles)), key=returns.positions.__getitem__)
        grid = grid.with_columns(in_order)
        returns = returns._replace(labels=[returns.labels[at] for at in in_order], positions=sorted(returns.positions))
    return Axes(grid, lots, returns)


def _labels(texts: Sequence[str], order: str | None, refuse: _Refusal) -> list[Label] | None:
    """None if most are no periods, as the names of batches are not."""
    if 2 * sum(map(names_a_period, texts)) <= len(texts):
        return None
    labels = []
    for at, text in enumerate(texts):
        try:
            label = read_label(text, order)
        except Invalid as error:
            raise refuse(at, str(error)) from None
        if label is None:
            finding = f"{quoted(text)} is no period" if text else "the cell is empty"
            raise refuse(at, f"{finding}; name the period as the others do, or as 2025-03")
        labels.append(label)
    labels = in_one_form(labels)
    for at, label in enumerate(labels):
        is_other_step = None not in (label.step, labels[0].step) and label.step != labels[0].step
        if label.form is not labels[0].form or is_other_step:
            raise refuse(at, f"{quoted(texts[at])} is another kind of period than {quoted(texts[0])}; write all alike")
    is_short = not any(re.search("[0-9]{4}", text) or dated_part(text) for text in texts)
    if is_short and labels[0].step != YEAR and timeline_of(labels).step == YEAR:
        raise refuse(0, f"{quoted(texts[0])} may be a day or a month; write it as 2025-03-31 or as 2025-03")
    return labels


def _refuse_gaps(returns: Timeline, titles: Sequence[str], refuse: _Refusal) -> None:
    in_order = sorted(range(len(titles)), key=returns.positions.__getitem__)
    for earlier, later in pairwise(in_order):
        gap = returns.positions[later] - returns.positions[earlier]
        pair = f"{quoted(titles[earlier])} and {quoted(titles[later])}"
        if gap == 0:
            raise refuse(later, f"{pair} are the same period; give one column for each")
        if gap > 1 and returns.form is Form.NUMBERED and returns.positions[later] > _LEAST_DAY_NUMBER:
            raise refuse(later, f"{pair} look like a spreadsheet's numbers of days; format them as dates")
        if gap > 1:
            raise refuse(later, f"a period is missing between {pair}; add its column, with 0 if nothing came back")


def _timeline_of_lots(labels: list[Label], returns: Timeline | None, *, titled: Step | None) -> Timeline | None:
    """Dates of shipment count in the periods of the returns. Bare numbers count in what their title names."""
    if labels[0].form is not Form.DATED:
        lots = timeline_of(labels, titled)
        are_serial_numbers = lots.step is None and max(lots.positions) - min(lots.positions) > 2 * len(labels)
        return None if are_serial_numbers else lots
    step = None if returns is None else returns.step
    if step is None and len(set(labels)) < 3:
        step = labels[0].step  # One gap shows no spacing.
    return timeline_of(labels, step)


def _refuse_other_spacing(lots: Timeline, returns: Timeline | None, names: Sequence[str], *, refuse: _Refusal) -> None:
    if returns is None or returns.step is None:
        return
    own = lots.labels[0].step or lots.step
    # Dated lots may be closer together than the columns, since each has its place in one of them.
    is_within = lots.form is Form.DATED and own is not None and own.hours < returns.step.hours
    if own is not None and own != returns.step and not is_within:
        finding = f"{quoted(names[0])} is {own}, and each column of returns is {returns.step}"
        raise refuse(0, f"{finding}; count both in the same periods")
