"""How many of the units that still run will fail in a time to come."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from reliacli.core.fitting.bounds import Estimated
from reliacli.core.fitting.sample import Sample
from reliacli.core.numerics.deferred import Array, np, special
from reliacli.core.numerics.normal import normal_quantile
from reliacli.core.numerics.roots import least_whole

_MOST_AGES = 2000  # More are gathered into so many for the search of a bound.
_DRAWS = 2000  # Evenly spaced quantiles of the expected count.


class Outlook(NamedTuple):
    """Each row stands for `weight` units that work at their `age`. Failures count from the age `start` to `end`."""

    age: Array
    start: Array
    end: Array
    weight: Array

    @classmethod
    def of_suspensions(cls, sample: Sample, duration: float) -> Outlook:
        """The suspended units, each for that much more running."""
        suspended = sample.rows(~sample.failed)
        return cls(age=suspended.left, start=suspended.left, end=suspended.left + duration, weight=suspended.weight)

    @property
    def units(self) -> int:
        """The number of units."""
        return int(self.weight.sum())

    def expected_failures(self, cumulative_hazard: Callable[[Array], Array]) -> float:
        """Σ (R(start) - R(end)) / R(age) over the units, for the law that has this H(t).

        >>> outlook = Outlook.of_suspensions(Sample.of_times([5], suspensions=[1, 2]), duration=1)
        >>> round(outlook.expected_failures(lambda t: math.log(2) * t**2), 9)  # 7/8 + 31/32
        1.84375
        """
        at_start = cumulative_hazard(self.start)
        reaching_start = np.exp(cumulative_hazard(self.age) - at_start)
        failing = -np.expm1(at_start - cumulative_hazard(self.end))
        return float(self.weight @ (reaching_start * failing))

    def gathered(self) -> Outlook:
        """Nearly the same in fewer rows, if it has many: those of neighbouring ages become one at their mean."""
        if len(self.age) <= _MOST_AGES:
            return self
        _, rank = np.unique(self.age, return_inverse=True)
        # Equal counts of ages keep the young ones apart, and equal widths the few old ones.
        by_rank = rank * _MOST_AGES // (2 * rank.max() + 2)
        by_width = (self.age / self.end.max() * _MOST_AGES / 2).astype(np.intp)
        slot = by_rank + by_width
        weight = np.bincount(slot, self.weight)
        used = weight > 0
        age, start, end = (np.bincount(slot, self.weight * ages)[used] / weight[used] for ages in self[:3])
        return Outlook(age, start, end, weight[used])


def count_to_plan_for(expected: Estimated, *, units: int, level: float) -> int:
    """The least count that is not exceeded with the chance `level`, for an uncertain mean and for chance itself.

    The count is binomial, which for units of unlike ages errs on the safe side. Its mean is drawn from the law that has
    the estimate as its median and the bounds, which each hold at the `level`, as its quantiles.

    Without any doubt of the mean it is a quantile of the binomial law:

    >>> from reliacli.core.fitting.bounds import Bounds
    >>> count_to_plan_for(Estimated(5.0, Bounds(5.0, 5.0)), units=10, level=0.95)
    8
    """
    if expected.bounds.upper is None or expected.bounds.upper >= units:
        return units
    if expected.bounds.upper == 0:
        return 0
    chances = -np.expm1(-_likely_hazards(expected, units=units, level=level))

    def is_enough(count: int) -> bool:
        # betaincc would give the complement itself, but takes five times as long.
        return count == units or 1 - float(special.betainc(count + 1, units - count, chances).mean()) >= level

    guess = 0 if expected.value is None else int(expected.value)
    count = least_whole(is_enough, 0 if is_enough(guess) else guess, units)
    assert count is not None, "all the units are always enough"
    return count


def _likely_hazards(expected: Estimated, *, units: int, level: float) -> Array:
    """Quantiles of H = -ln(1 - mean / units). Its logarithm is taken as normal, with a spread of its own each side."""

    def hazard_of(mean: float | None) -> float:
        return 0.0 if mean is None else -math.log1p(-mean / units)

    levels = (np.arange(_DRAWS) + 0.5) / _DRAWS
    upper = hazard_of(expected.bounds.upper)
    middle = hazard_of(expected.value)
    if middle == 0:
        return upper * np.log1p(-levels) / math.log1p(-level)  # With no failure yet, the bound is that of χ²(2).
    if level == 0.5:
        return np.full(1, upper)
    scores = special.ndtri(levels) / normal_quantile(level)
    ratios = np.where(scores > 0, upper, hazard_of(expected.bounds.lower)) / middle
    return middle * ratios ** np.abs(scores)
