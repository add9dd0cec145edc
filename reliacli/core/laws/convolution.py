"""One life added to another, by numerical convolution."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.derived import Mixture
from reliacli.core.laws.law import Law, cumulative_hazard_of
from reliacli.core.laws.regimes import without_ripple
from reliacli.core.laws.tabulated import Tabulated
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.quadrature import chebyshev_rule, mass_since_start

TOLERANCE = 2e-7  # Of ln H in a table.
MOST_KINKS = 120  # Of each life, as edges of the integral's panels.
_MOST_TABLE_KINKS = 8  # Of each life, as edges of a table's panels.
_AVERAGED_TOLERANCE = 20 * TOLERANCE  # For a table of regimes whose ripple is averaged.
_TIMES_PER_BATCH = 40
_NEGLIGIBLE = 1e-200  # As a chance.
_LONG_TAIL = 1e5  # A tail is long if H takes this multiple of the time to rise from 50 to 100.

# Places in `_levels`, each with its cumulative hazard.
_ONSET = 0  # 1e-290
_FIRST = 1  # 1e-25
_TYPICAL = 17  # 0.17
_ALL_BUT_OVER = -4  # 50
_LAST = -2  # 100
_WAITING_LEVELS = slice(9, -3)  # 2e-6 to 50
_TABLE_LEVELS = [7, 13, _TYPICAL, 21, 26, _LAST]  # 1e-7, 5e-4, 0.17, 10, 30 and 100


@cache
def _levels() -> Array:
    """Cumulative hazards close enough together that a law is smooth between their times."""
    early = 10.0 ** np.arange(-25, -7, 3)
    return np.concatenate([[1e-290], early, np.geomspace(1e-7, 3, 13), np.arange(6, 40, 4), [50, 70, 100, 200]])


class Fate(NamedTuple):
    """When the first life is over, the weight with which the sum `ends` there, and that with which it `goes_on`."""

    ends: Array
    goes_on: Array


Weights = Callable[[Array], Fate]


class Sum:
    """A `first` life that is over at time u, and to which a `second` is added or not, as `weights(u)` say.

        P(failed by t) = ∫ (ends(u) + goes_on(u) Q_second(t - u)) dQ_first(u) from 0 to t

    The regimes of the second life are those of the calendar from u to t.

    >>> from reliacli.core.laws.families import Exponential
    >>> both = Sum(Exponential(1.0), Exponential(1.0), lambda u: Fate(0 * u, 1 + 0 * u), 0.0)
    >>> both.chances(np.array([2.0])).round(6).tolist()  # (1 + 2) exp(-2), and the rest
    [[0.406006], [0.593994]]
    """

    def __init__(self, first: Law, second: Law, weights: Weights, waiting_rate: float, until: float = math.inf) -> None:
        """The weights change at about the `waiting_rate`. With `until`, all kinks before it count, not only a few."""
        self.first = first
        self.second = second
        self.weights = weights
        self.waiting_rate = waiting_rate
        self._first_times = first.times_at(_levels())
        self._second_times = _times_after(self._first_times, second)
        if not np.isfinite([self._first_times, self._second_times]).all():
            cure = "remove it, or let the units run in parallel"
            raise NoAnswer(f"a standby unit may never fail, or its life is beyond the range of numbers; {cure}")
        most_kinks = MOST_KINKS if until == math.inf else None
        self._first_kinks = first.kinks(min(until, self._first_times[_ALL_BUT_OVER]))[:most_kinks]
        self._second_kinks = second.kinks(min(until, self._second_times[_ALL_BUT_OVER]))[:most_kinks]
        if second.cycles:
            # A change of regime comes at its date, however long the second life has run.
            latest = self._first_times[_ALL_BUT_OVER] + self._second_times[_ALL_BUT_OVER]
            self._first_kinks = sorted({*self._first_kinks, *second.kinks(min(until, latest))})[:most_kinks]
            self._second_kinks = [] if second.is_ageless else self._second_kinks
        waiting_times = _levels()[_WAITING_LEVELS] / waiting_rate if waiting_rate > 0 else np.zeros(0)
        self._edges_after_start = np.concatenate([[0.0], self._first_times, self._first_kinks, waiting_times])
        self._edges_before_end = np.concatenate([[0.0], self._second_times, self._second_kinks])

    def chances(self, t: Array) -> Array:
        """Two rows: the weighted chances of lasting beyond each time, and of not."""
        batches = np.array_split(t, max(1, len(t) // _TIMES_PER_BATCH))
        return np.concatenate([self._integrate(batch[:, None]) for batch in batches], axis=1)

    def _panel_edges(self, t: Array) -> Array:
        """A sorted row for each time: the values of u between which the integrand is smooth."""
        # A density may be infinite where its life starts, so the panels shrink towards both ends.
        shares = np.concatenate([4.0 ** -np.arange(2, 11), np.arange(1, 5) / 8])
        of_first = np.tile(self._edges_after_start, (len(t), 1))
        of_second = np.maximum(t - self._edges_before_end, 0)
        return np.sort(np.concatenate([of_first, of_second, t * shares, t * (1 - shares)], axis=1), axis=1)

    def _integrate(self, times: Array) -> Array:
        """`chances` for a column of times. Each row below is one panel of one time, and each column a node."""
        rule = chebyshev_rule(8)
        edges = self._panel_edges(times)
        owner, panel = np.nonzero(np.diff(edges, axis=1) > 0)
        t = times[owner]
        left = edges[owner, panel, None]
        u = left + (edges[owner, panel + 1, None] - left) * rule.nodes

        first_mass = mass_since_start(self.first.cumulative_hazard(u)) @ rule.bilinear.T
        # What had failed at time 0, as a normal law allows, is a point mass.
        first_mass[:, 0] += np.where(left[:, 0] == 0, self.first.unreliability(0.0), 0.0)
        is_before_t = left < t
        second_hazard = np.where(is_before_t, self.second.hazard_since(u, np.maximum(t - u, 0)), 0.0)
        ends, goes_on = self.weights(u)
        lasting = (np.where(is_before_t, 0.0, ends) + goes_on * np.exp(-second_hazard)) * first_mass
        failed = (np.where(is_before_t, ends, 0.0) - goes_on * np.expm1(-second_hazard)) * first_mass
        return np.array([np.bincount(owner, part.sum(axis=1), len(times)) for part in (lasting, failed)])

    def cumulative_hazard(self, t: Array) -> Array:
        """H of the weighted lives, with their total weight taken as 1."""
        lasting, failed = np.maximum(self.chances(t), 0)
        return cumulative_hazard_of(lasting / (lasting + failed), failed / (lasting + failed))

    def table(self, tolerance: float = TOLERANCE) -> tuple[float, Law]:
        """The total weight, and the law of the weighted lives."""
        smooth = [without_ripple(self.first), without_ripple(self.second)]
        if smooth != [self.first, self.second]:
            weight, table = Sum(smooth[0], smooth[1], self.weights, self.waiting_rate).table(_AVERAGED_TOLERANCE)
            return weight, _Rippled(self, table)
        # For each level, about the latest time at which the sum reaches it.
        can_go_on = self.weights(self._first_times[[_TYPICAL]] * 1e-9).goes_on.any()
        longest = self._first_times + self._second_times if can_go_on else self._first_times
        weight = float(self.chances(longest[[_TYPICAL]]).sum())
        if weight < _NEGLIGIBLE:
            return 0.0, self.first
        table = self._tabulated(longest, tolerance)
        if longest[_LAST] > _LONG_TAIL * longest[_ALL_BUT_OVER]:
            lives = [self.first, self.second] if can_go_on else [self.first]
            return weight, _LongTailed(table, lives, end=float(longest[_LAST]))
        return weight, table

    def _tabulated(self, longest: Array, tolerance: float) -> Tabulated:
        can_end_with_first = self.weights(self._first_times[[_ONSET, _TYPICAL]]).ends.any()
        shortest = self._first_times if can_end_with_first else longest
        has_failure_free_time = shortest[_ONSET] > 1e-9 * shortest[_TYPICAL]
        origin = float(shortest[_ONSET]) if has_failure_free_time else 0.0

        # The table starts at the first failures, but so far from the origin that the difference keeps its digits.
        scales = (self._first_times[_TYPICAL], self._second_times[_TYPICAL], longest[_LAST])
        least_scale = min(scale for scale in scales if scale > 0)
        start = max(shortest[_FIRST], origin * (1 + 1e-7), origin + 1e-13 * least_scale)

        first_kinks = [0.0, *self._first_kinks[:_MOST_TABLE_KINKS]]
        second_kinks = [0.0, *self._second_kinks[:_MOST_TABLE_KINKS]]
        kinks = sorted({one + other for one in first_kinks for other in second_kinks} - {0.0})
        edges = np.array([start, *longest[_TABLE_LEVELS], *kinks])
        edges = edges[(edges >= start) & (edges <= max(longest[_LAST], start))]
        return Tabulated(self.cumulative_hazard, edges, tolerance, origin=origin, kinks=kinks)


class _LongTailed(Law):
    """The table of a sum, whose own tail would be too short and so give a mean to a life that has none.

    Far out, a sum of lives with long tails lasts because one of them does. So from the `end` of the table on, R falls
    as the sum of their R does.
    """

    def __init__(self, table: Law, lives: list[Law], *, end: float) -> None:
        self.table = table
        self.tail = Mixture([1.0] * len(lives), lives)
        self.end = end
        self._offset = float(table.cumulative_hazard(np.asarray(end)) - self.tail.cumulative_hazard(np.asarray(end)))

    def cumulative_hazard(self, t: Array) -> Array:
        hazards = self.table.cumulative_hazard(t)
        if not np.any(t > self.end):
            return hazards
        return np.where(t > self.end, self.tail.cumulative_hazard(t) + self._offset, hazards)

    def hazard_rate(self, t: Array) -> Array:
        return np.where(t > self.end, self.tail.hazard_rate(t), self.table.hazard_rate(t))

    def kinks(self, until: float) -> list[float]:
        return self.table.kinks(until)


class _Entered(Law):
    """A life whose time counts from the `start` at which it enters service."""

    def __init__(self, law: Law, start: float) -> None:
        self.law = law
        self.start = start

    def cumulative_hazard(self, t: Array) -> Array:
        return self.law.hazard_since(np.asarray(self.start), t)


def _times_after(first_times: Array, second: Law) -> Array:
    """For each level, how long the second life takes to reach it, if it starts when the first has."""
    if not second.cycles or not np.isfinite(first_times).all():
        return second.times_at(_levels())
    times = []
    for start, level in zip(first_times.tolist(), _levels().tolist()):
        times.append(_Entered(second, start).times_at(np.array([level]))[0])
    return np.array(times)


class _Rippled(Law):
    """No table holds the ripple of thousands of regime cycles.

    Single times are therefore convolved directly, and the many times of an integral, over which
    the ripple averages out, are read from a table of the averaged laws.
    """

    MOST_TIMES = 30
    MOST_HAZARD = 30
    SLOPE_STEP = 1e-6  # As a share of the time.

    def __init__(self, exact: Sum, table: Law) -> None:
        self.exact = exact
        self.table = table

    def cumulative_hazard(self, t: Array) -> Array:
        averaged = self.table.cumulative_hazard(t)
        if t.size > self.MOST_TIMES or not _NEGLIGIBLE < averaged.min() <= averaged.max() < self.MOST_HAZARD:
            return averaged
        exact = self.exact
        with_all_kinks = Sum(exact.first, exact.second, exact.weights, waiting_rate=exact.waiting_rate, until=t.max())
        return with_all_kinks.cumulative_hazard(t.ravel()).reshape(t.shape)

    def hazard_rate(self, t: Array) -> Array:
        if 2 * t.size > self.MOST_TIMES:
            return self.table.hazard_rate(t)
        before, after = self.cumulative_hazard(np.multiply.outer([1, 1 + self.SLOPE_STEP], t))
        slope = (after - before) / np.maximum(self.SLOPE_STEP * t, 1e-300)
        return np.where(t > 0, slope, self.table.hazard_rate(t))

    def with_parts(self, change: Callable[[Law], Law]) -> Law:
        return self.table if change is without_ripple else self

    def kinks(self, until: float) -> list[float]:
        return self.table.kinks(until)
