"""The labels down the rows of a chart, or along its header, as whole periods."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from reliacli.methods.weibull_fit.nevada.labels import MONTH, QUARTER, WEEK, Form, Label, Step, name_after

_SHORTEST_MONTH = 28  # Days.
_PERIODS_IN_A_YEAR = {MONTH: (12,), QUARTER: (4,), WEEK: (52, 53), None: (12, 52, 53)}


class Timeline(NamedTuple):
    """Each label's position in time. Neighbouring periods are 1 apart."""

    labels: Sequence[Label]
    positions: list[int]
    step: Step | None  # None if the labels do not show it.
    cycle: int | None = None  # The periods in a year, for labels that start again with each.

    @property
    def form(self) -> Form:
        """That of all its labels."""
        return self.labels[0].form

    def name_at(self, position: int) -> str | None:
        """The name of any period. With no year, it is not known whether a week 53 follows week 52."""
        latest = self.positions.index(max(self.positions))
        label = self.labels[latest]
        periods = position - self.positions[latest]
        if self.form is Form.NUMBERED and self.step == WEEK and label.number <= 53 and label.number + periods > 52:
            return None
        if self.form is Form.NUMBERED and self.cycle is not None:
            periods = (label.number - 1 + periods) % self.cycle + 1 - label.number
        return name_after(label, periods, self.step)


def in_one_form(labels: Sequence[Label]) -> list[Label]:
    """Months of which only some have a year do without it; and "1 month" beside "2 months" is an age too."""
    forms = {label.form for label in labels}
    if forms == {Form.DATED, Form.NAMED}:
        return [_as_named(label) for label in labels]
    if forms == {Form.NUMBERED, Form.AGE}:
        return [label._replace(form=Form.AGE) for label in labels]
    return list(labels)


def _as_named(label: Label) -> Label:
    if label.form is Form.DATED and label.step == MONTH:
        return Label(Form.NAMED, label.month % 12 + 1, MONTH)
    return label


def timeline_of(labels: Sequence[Label], step: Step | None = None) -> Timeline:
    """For labels of one form. Dated ones are counted in `step`, or else in the least gap between them."""
    first = labels[0]
    if first.form is Form.DATED:
        step = step or _spacing(labels)
        if step is None:
            return Timeline(labels, [0] * len(labels), None)
        if step.months > 0:
            return Timeline(labels, [label.month // step.months for label in labels], step)
        return Timeline(labels, [(label.number - 1) // step.days for label in labels], step)  # Day 1 is a Monday.
    numbers = [label.number for label in labels]
    step = first.step or step
    cycle = 12 if first.form is Form.NAMED else _cycle(numbers, step)
    if cycle is None:
        return Timeline(labels, numbers, step)
    return Timeline(labels, _through_the_years(numbers, cycle), step, cycle)


def _spacing(labels: Sequence[Label]) -> Step | None:
    days = sorted({label.number for label in labels})
    gaps = [later - earlier for earlier, later in pairwise(days)]
    if not gaps:
        return labels[0].step
    months = sorted({label.month for label in labels})
    is_in_weeks = labels[0].step == WEEK or (labels[0].step is None and len(gaps) > 1 and set(gaps) == {4 * 7})
    # The last working days of two months can be a little nearer than the shortest month.
    if is_in_weeks or min(gaps) < _SHORTEST_MONTH - 3 or len(months) < len(days):
        return Step(days=min(gaps))
    return Step(months=min(later - earlier for earlier, later in pairwise(months)))


def _cycle(numbers: list[int], step: Step | None) -> int | None:
    """Numbers such as 51, 52, 1, 2 pass the end of a year."""
    last = max(numbers)
    passes_the_end = any({one, other} == {last, 1} for one, other in pairwise(numbers))
    return last if passes_the_end and last in _PERIODS_IN_A_YEAR.get(step, ()) else None


def _through_the_years(numbers: list[int], cycle: int) -> list[int]:
    """The labels run forwards or backwards, whichever makes the shorter span."""
    forwards = [(later - earlier) % cycle for earlier, later in pairwise(numbers)]
    backwards = [-(-gap % cycle) for gap in forwards]
    gaps = forwards if sum(forwards) <= -sum(backwards) else backwards
    return list(accumulate(gaps, initial=numbers[0]))


def first_age_shown(lots: Timeline, returns: Timeline) -> int | None:
    """The age of the first lot in the first period of returns, if the two kinds of label can be compared."""
    age = min(returns.positions) - min(lots.positions)
    forms = {lots.form, returns.form}
    if forms == {Form.DATED}:
        return age if _have_one_calendar(lots, returns) else None
    cycle = lots.cycle or returns.cycle
    if forms == {Form.DATED, Form.NAMED} and lots.step == returns.step:
        age += 1 if lots.form is Form.NAMED else -1  # January is 1 by its name, and 0 in a count of months.
    elif len(forms) > 1:
        return None
    if cycle is None:
        return age
    return 1 - (1 - age) % cycle  # With no year, the returns start in time for the first lot.


def _have_one_calendar(lots: Timeline, returns: Timeline) -> bool:
    """A date may open a week or close it, and the week may start on any day; so with a quarter and its months."""
    step = returns.step
    if step is None or step == returns.labels[0].step:
        return step is not None
    labels = [*lots.labels, *returns.labels]
    if step.months > 0:
        return len({label.month % step.months for label in labels}) == 1
    return len({label.number % step.days for label in labels}) == 1
