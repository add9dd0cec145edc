"""The search for the value of a key at which a case's requirements are just met."""

import math
from typing import NamedTuple

from reliacli.core.numerics.roots import find_root
from reliacli.core.numerics.rounding import Direction, round_limit
from reliacli.engine.runner import Run
from reliacli.engine.variation import Variation
from reliacli.inputs.errors import InputError, refusal
from reliacli.inputs.kinds import Count, Quantity
from reliacli.inputs.tree import Node
from reliacli.report import Report, Solved, Verdict
from reliacli.wording import figure_with_unit, listed

# How far from the start the search looks, on a scale that is logarithmic for positive quantities.
_REACH = (0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4.5, 7, 10, 15, 23, 35, 50)
# How often an interval is halved in search of a turn. Near refused values there is seldom one.
_MOST_HALVINGS = 30
_MOST_HALVINGS_NEAR_REFUSAL = 8


class _Boundary(NamedTuple):
    """Two neighbouring positions on the search's scale."""

    passing: float
    failing: float


def solve(run: Run, tree: Node, command: str, key: str) -> Report:
    """The report at the value of `key` that just meets the requirements, or one that says why there is none."""
    variation = Variation(run, tree, command, key=key, flag="--solve")
    search = _Search(variation)
    boundary = None
    if all(report.requirements for report in search.computed().values()):
        boundary = search.boundary()
    computed = search.computed()
    if not computed:
        raise search.errors[0]
    first = next(iter(computed.values()))
    if not first.requirements:
        results = listed((row.path for row in first.rows), "or", most=3)
        raise refusal("--solve", f"the case requires nothing; add a requirement with --require, on {results}")
    if boundary is not None:
        value = _value_at(search.quantity, boundary.passing)
        sentence = _just_met(variation, value, is_least=boundary.passing > boundary.failing)
        return computed[value]._replace(solved=Solved(variation.key, value, variation.unit, sentence))
    if any(_is_missed_equality(verdict) for verdict in first.requirements):
        cure = "require >= or <= to find where it turns"
        raise refusal("--solve", f"a computed number is hardly ever exactly equal; {cure}")
    return _without_boundary(variation, computed)


def _is_missed_equality(verdict: Verdict) -> bool:
    return isinstance(verdict.actual, float) and verdict.margin is None and not verdict.passed


def _just_met(variation: Variation, value: float, *, is_least: bool) -> str:
    quoted_value = value
    if not isinstance(value, int):
        away_from_zero = is_least == (value > 0)
        direction: Direction = "up" if away_from_zero else "down"
        quoted_value = math.copysign(round_limit(abs(value), direction), value)
    side = "at least" if is_least else "at most"
    return (
        f"The requirements are just met with {variation.key} {side} {figure_with_unit(quoted_value, variation.unit)}."
    )


def _without_boundary(variation: Variation, computed: dict[float, Report]) -> Report:
    key, unit = variation.key, variation.unit
    span = f"from {figure_with_unit(min(computed), unit)} to {figure_with_unit(max(computed), unit)}"
    passing = [report for report in computed.values() if report.passed]
    if passing:
        report = passing[0]
        sentence = f"The requirements set no limit on {key}: every value tried meets them, {span}."
    else:
        report = next(iter(computed.values()))
        sentence = f"No value of {key} meets the requirements; values {span} were tried."
    return report._replace(solved=Solved(key, None, unit, sentence))


def _position_of(quantity: Quantity, value: float) -> float:
    """A value on a scale that has no ends, so that the search never leaves the key's range."""
    low, high = quantity.low, quantity.high
    if isinstance(quantity, Count):
        return math.log(value - low + 1)
    if low == -math.inf:
        return math.asinh(value)
    if not low < value < high:
        return 0.0
    if high == math.inf:
        return math.log(value - low)
    return math.log((value - low) / (high - value))


def _value_at(quantity: Quantity, position: float) -> float:
    """The inverse of `_position_of`."""
    low, high = quantity.low, quantity.high
    if isinstance(quantity, Count):
        return int(min(high, low + round(math.expm1(max(position, 0)))))
    if low == -math.inf:
        return math.sinh(position)
    if high == math.inf:
        return low + math.exp(min(position, 690))
    return low + (high - low) / (1 + math.exp(-position))


def _slack(report: Report | None) -> float:
    """The least relative margin on the side that the report is on: above 0 if it passes, below 0 if not."""
    if report is None:
        return -1.0
    margins = []
    for verdict in report.requirements:
        if verdict.margin is not None and verdict.passed == report.passed:
            size = 1.0 if verdict.limit is None or verdict.limit == 0 else verdict.limit
            margins.append(abs(verdict.margin / size))
    slack = max(1e-300, min(margins, default=1.0))
    return slack if report.passed else -slack


class _Search:
    """Looks outwards from the case's own value for a place where a requirement turns, and closes in on it."""

    def __init__(self, variation: Variation) -> None:
        self.quantity = variation.quantity(cure="name a key that is")
        self.errors: list[InputError] = []
        self._variation = variation
        self._reports: dict[float, Report | None] = {}  # None where the case is refused.
        self._start = 0.0
        stated = variation.stated()
        if stated is not None and isinstance(stated.value, str):
            value = variation.value_of(stated)
            if isinstance(value, float | int):
                self._start = _position_of(self.quantity, value)
                self._report_for(value)

    def computed(self) -> dict[float, Report]:
        return {value: report for value, report in self._reports.items() if report is not None}

    def boundary(self) -> _Boundary | None:
        reached = {1: self._start, -1: self._start}  # How far the search has come in each direction.
        for distance in _REACH:
            for direction in list(reached):
                near = reached[direction]
                far = self._start + direction * distance
                reached[direction] = far
                found = self._turn_between(near, far)
                if found is not None:
                    return found
                if self._passes_at(near) is not None and self._passes_at(far) is None:
                    del reached[direction]
        return None

    def _report_for(self, value: float) -> Report | None:
        if value not in self._reports:
            try:
                self._reports[value] = self._variation.report_at(f"{value!r} {self._variation.unit}".strip())
            except InputError as error:
                self.errors.append(error)
                self._reports[value] = None
        return self._reports[value]

    def _passes_at(self, position: float) -> list[bool] | None:
        """Whether each requirement is met, or None if the case is refused there."""
        report = self._report_for(_value_at(self.quantity, position))
        if report is None:
            return None
        return [verdict.passed for verdict in report.requirements]

    def _turn_between(self, near: float, far: float, halvings: int = 0) -> _Boundary | None:
        """Where the ends miss different requirements, a window in which all are met may lie between them."""
        at_near, at_far = self._passes_at(near), self._passes_at(far)
        if at_near == at_far:
            return None
        most_halvings = _MOST_HALVINGS
        if at_near is None or at_far is None:
            most_halvings = _MOST_HALVINGS_NEAR_REFUSAL
        elif all(at_near) and not all(at_far):
            return self._close_in(_Boundary(passing=near, failing=far))
        elif all(at_far) and not all(at_near):
            return self._close_in(_Boundary(passing=far, failing=near))
        if halvings > most_halvings:
            return None
        middle = (near + far) / 2
        return self._turn_between(near, middle, halvings + 1) or self._turn_between(middle, far, halvings + 1)

    def _close_in(self, boundary: _Boundary) -> _Boundary:
        """The root finder's last bracket, since the answer must be on the passing side and its root need not be."""
        passing, failing = boundary

        def slack_at(position: float) -> float:
            nonlocal passing, failing
            slack = _slack(self._report_for(_value_at(self.quantity, position)))
            if slack > 0:
                passing = position
            else:
                failing = position
            return slack

        find_root(slack_at, boundary.passing, boundary.failing, tolerance=1e-13)
        return _Boundary(passing, failing)
