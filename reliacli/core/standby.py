"""Units that take over in turn, with any life laws, by numerical convolution."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache

from reliacli.core.chain import Chain
from reliacli.core.deferred import Array, np
from reliacli.core.errors import NoAnswer
from reliacli.core.law import Law, hazard_from
from reliacli.core.laws import Mixture
from reliacli.core.quadrature import mass_since_start, rule
from reliacli.core.tabulated import Tabulated

MOST_UNITS, MOST_KINKS, TOLERANCE = 50, 120, 2e-7
Weights = Callable[[Array], tuple[Array, Array]]


def standby_law(units: Sequence[Law], switch: float = 1.0, waiting_rate: float = 0.0) -> Law:
    """A takeover succeeds with the chance `switch`. A unit that failed while waiting is skipped."""
    rates = {unit.rate for unit in units}
    if len(units) == 1 or switch == 0:
        return units[0]
    if len(rates) == 1 and (rate := rates.pop()) is not None:
        return Chain.of_group(rate, len(units) - 1, waiting_rate, switch=switch)
    line = Succession(units[0], switch, waiting_rate)
    for unit in units[1:]:
        line.add(unit)
    return line.law()


class Succession:
    """The ways in which a standby block can end, as its units are added one by one.

    The last of `endings` is that the units run out; each one before it is a failed takeover.
    """

    def __init__(self, first: Law, switch: float, waiting_rate: float = 0.0) -> None:
        self.switch, self.waiting_rate = switch, waiting_rate
        self.endings: list[tuple[float, Law]] = [(1.0, first)]

    def law(self) -> Law:
        possible = [(chance, law) for chance, law in self.endings if chance]
        return possible[0][1] if len(possible) == 1 else Mixture(*zip(*possible))

    def add(self, unit: Law) -> None:
        if len(self.endings) >= MOST_UNITS:
            raise NoAnswer(f"a standby block may have {MOST_UNITS} units, unless they have one constant rate")
        chance, so_far = self.endings.pop()
        switch, rate = self.switch, self.waiting_rate

        def lost(start: Array) -> tuple[Array, Array]:
            return np.exp(-rate * start), np.zeros_like(start)

        def carried_on(start: Array) -> tuple[Array, Array]:
            return -np.expm1(-rate * start), switch * np.exp(-rate * start)

        share, law = _Sum(so_far, unit, lost, rate).table() if rate and switch < 1 else (1.0, so_far)
        self.endings.append((chance * share * (1 - switch), law))
        share, law = _Sum(so_far, unit, carried_on, rate).table() if switch else (0.0, so_far)
        self.endings.append((chance * share, law))


@cache
def _levels() -> Array:
    """Cumulative hazards close enough together that a law is smooth between their times."""
    return np.concatenate(
        [10.0 ** np.arange(-25, -7, 3), np.geomspace(1e-7, 3, 13), np.arange(6, 40, 4), [50, 70, 100, 200]]
    )


class _Sum:
    """The end of a `first` life at time u, or with a `second` life added, as weighted by (ends, goes on)(u)."""

    def __init__(self, first: Law, second: Law, weights: Weights, waiting_rate: float) -> None:
        self.first, self.second, self.weights = first, second, weights
        self.marks = [law.times_at(np.append(1e-290, _levels())) for law in (first, second)]
        if not np.isfinite(self.marks).all():
            raise NoAnswer("a standby unit never fails, or its life is beyond the range of numbers; remove it")
        self.ends_early = waiting_rate > 0
        self.kinks = [law.kinks(marks[-4])[:MOST_KINKS] for law, marks in zip((first, second), self.marks)]
        waiting = _levels()[8:-3] / waiting_rate if waiting_rate else np.zeros(0)
        self.forward = np.concatenate([[0.0], self.marks[0], self.kinks[0], waiting])
        self.backward = np.concatenate([[0.0], self.marks[1], self.kinks[1]])

    def chances(self, t: Array) -> Array:
        """The weighted chances of lasting beyond each time, and of not."""
        batches = np.array_split(t, max(1, len(t) // 40))
        return np.concatenate([self._chances(batch[:, None]) for batch in batches], axis=1)

    def _chances(self, t: Array) -> Array:
        near = np.concatenate([4.0 ** -np.arange(2, 11), np.arange(1, 5) / 8])
        edges = [np.tile(self.forward, (len(t), 1)), np.maximum(t - self.backward, 0), t * near, t * (1 - near)]
        cuts = np.sort(np.concatenate(edges, axis=1), axis=1)
        row, panel = np.nonzero(np.diff(cuts, axis=1) > 0)
        left, right, end = cuts[row, panel, None], cuts[row, panel + 1, None], t[row]
        start = left + (right - left) * rule(8).nodes
        mass = mass_since_start(self.first.cumulative(start)) @ rule(8).bilinear.T
        hazard = np.where(left < end, self.second.cumulative(np.maximum(end - start, 0)), 0.0)
        # What had failed at time 0, as a normal law allows, is a point mass.
        mass[:, 0] += np.where(left[:, 0] == 0, self.first.unreliability(0.0), 0.0)
        ends, goes_on = self.weights(start)
        lasting = (ends * (left >= end) + goes_on * np.exp(-hazard)) * mass
        failed = (ends * (left < end) - goes_on * np.expm1(-hazard)) * mass
        return np.array([np.bincount(row, part.sum(axis=1), len(t)) for part in (lasting, failed)])

    def table(self) -> tuple[float, Law]:
        """The total weight, and the law of the weighted lives."""
        first, second = self.marks
        middle = np.searchsorted(_levels(), 0.5)
        adds = bool(self.weights(first[middle : middle + 1] * 1e-9)[1][0])
        total = first + second * adds
        earliest = first if self.ends_early else total
        origin = float(earliest[0]) if earliest[0] > 1e-9 * earliest[middle] else 0.0
        shortest = min(mark for mark in (first[middle], second[middle], total[-2]) if mark > 0)
        floor = max(earliest[1], origin * (1 + 1e-7), origin + 1e-13 * shortest)
        kinks = sorted({a + b for a in [0.0, *self.kinks[0][:4]] for b in [0.0, *self.kinks[1][:4]]} - {0.0})
        times = np.array([floor, *total[[7, 13, 17, 21, 26, -2]], *kinks])
        times = times[(times >= floor) & (times <= max(total[-2], floor))]

        def cumulative(t: Array) -> Array:
            lasting, failed = np.maximum(self.chances(t), 0)
            return hazard_from(lasting / (lasting + failed), failed / (lasting + failed))

        weight = float(self.chances(total[middle : middle + 1]).sum())
        if weight < 1e-200:
            return 0.0, self.first
        return weight, Tabulated(cumulative, times, TOLERANCE, origin, kinks)
