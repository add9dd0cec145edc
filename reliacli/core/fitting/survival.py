"""The share that survives each age, with its bounds, from the data alone."""

from __future__ import annotations

import math

from reliacli.core.fitting.bounds import NO_BOUNDS, Bounds, Estimated
from reliacli.core.fitting.empirical import NUDGE, kaplan_meier
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.turnbull import steps_of
from reliacli.core.numerics.deferred import Array, np

_LEAST_FALL = 1e-9


class SurvivalCurve:
    """Steps at the `times` at which failures were seen: Kaplan and Meier's, or Turnbull's for inspection data.

    The bounds lie z standard errors away in ln H, where H = -ln R has Greenwood's variance V = Σ d / (n (n - d)), for
    d failures among n units at risk. They are NaN where R is 0 or 1.

        lower, upper = R^exp(± z √V / H)

    >>> curve = SurvivalCurve(Sample.of_times([10], suspensions=[20]), z=math.log(2) ** 2 * math.sqrt(2))
    >>> round(curve.reliability(15).value, 9), round(curve.reliability(15).bounds.lower, 9)  # The power is 2.
    (0.5, 0.25)
    """

    def __init__(self, sample: Sample, *, z: float) -> None:
        self.longest = float(sample.last_seen.max())
        if sample.has_intervals:
            self.times, self.earliest, hazards, self.variances = steps_of(sample)
            self.surviving = np.exp(-hazards)
        else:
            survival = kaplan_meier(sample)
            self.times = self.earliest = survival.times
            self.surviving = survival.surviving
            with np.errstate(divide="ignore"):
                self.variances = np.cumsum(
                    survival.failures / survival.at_risk / (survival.at_risk - survival.failures)
                )
        is_between = (self.surviving > 0) & (self.surviving < 1 - _LEAST_FALL)
        inner = np.where(is_between, self.surviving, math.nan)
        power = np.exp(np.minimum(z * np.sqrt(self.variances) / -np.log(inner), 700))
        self.lower = inner**power
        self.upper = inner ** (1 / power)

    def step_at(self, time: float) -> int:
        """The place of the last step up to a time, or -1 before the first."""
        return int(np.searchsorted(self.times, time * NUDGE, side="right")) - 1

    def step_under_way(self, time: float) -> int | None:
        """The place of a step that may have come before a time or after it, since no inspection tells."""
        following = self.step_at(time) + 1
        if following == len(self.times) or self.earliest[following] * NUDGE >= time:
            return None
        before = 1.0 if following == 0 else self.surviving[following - 1]
        return following if before - self.surviving[following] > _LEAST_FALL else None

    def reliability(self, time: float) -> Estimated:
        """R after the last step up to a time; None if no unit got that old. A step under way sets the lower bound."""
        if time > self.longest * NUDGE and self.surviving[-1] > 0:
            return Estimated(None, NO_BOUNDS)
        step = self.step_at(time)
        under_way = self.step_under_way(time)
        lower = _known(self.lower, step)
        if under_way is not None:
            after = _known(self.lower, under_way)
            lower = after if lower is None or after is None else min(lower, after)
        return Estimated(1.0 if step < 0 else float(self.surviving[step]), Bounds(lower, _known(self.upper, step)))

    def life(self, reliability: float) -> Estimated:
        """The first time at which R, and each of its bounds, has fallen this far.

        If the lower bound is that low from its first step, the life may lie before any failure, and has none.
        """
        earliest = None
        known = self.lower[~np.isnan(self.lower)]
        if len(known) > 0 and known[0] > reliability:
            earliest = _first_time(self.earliest, np.where(self.surviving > 0, self.lower, 0), reliability)
        bounds = Bounds(earliest, _first_time(self.times, self.upper, reliability))
        return Estimated(_first_time(self.times, self.surviving, reliability), bounds)

    def mean(self) -> float | None:
        """The area under the curve, if that falls to 0 in steps at known times."""
        if self.surviving[-1] > 0 or (self.earliest != self.times).any():
            return None
        return float(self.times @ -np.diff(self.surviving, prepend=1))


def _known(values: Array, place: int) -> float | None:
    return None if place < 0 or math.isnan(values[place]) else float(values[place])


def _first_time(times: Array, shares: Array, reliability: float) -> float | None:
    reached = np.flatnonzero(shares <= reliability + _LEAST_FALL * (1 - reliability))
    return float(times[reached[0]]) if len(reached) > 0 else None
