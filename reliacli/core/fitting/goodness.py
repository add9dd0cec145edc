"""Whether a law fits at all.

A law is a straight line on its probability paper. It is tested against a line that may bend: z gets two more terms,
which make it a natural cubic spline of y. The ratio of the two likelihoods works under every kind of censoring.
"""

from __future__ import annotations

import copy
import math
from typing import NamedTuple

from reliacli.core.fitting.comparison import ChiSquare
from reliacli.core.fitting.estimate import Estimate
from reliacli.core.fitting.likelihood import Likelihood, Point
from reliacli.core.fitting.newton import climb
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.standard_laws import StandardLaw
from reliacli.core.fitting.terms import Terms
from reliacli.core.laws.law import Law
from reliacli.core.numerics.deferred import Array, np

FALSE_ALARMS = 0.005
LEAST_FAILURES = 5
MOST_TELLING_FAILURES = 1000  # A departure that takes more of them to show is too small to matter.
_BENDS = 2
_FAILURES_SPENT = 3


class Goodness(NamedTuple):
    """Twice the log-likelihood that bending gains, the terms that it takes, and the failures that show it."""

    gain: float
    freedom: int
    failures: int

    @property
    def test(self) -> ChiSquare:
        """The statistic is the gain × (r - 3) / r, since with r failures the gain runs above the χ² law.

        >>> Goodness(gain=10.0, freedom=2, failures=30).test
        ChiSquare(statistic=9.0, freedom=2)
        """
        return ChiSquare(self.gain * (1 - _FAILURES_SPENT / self.failures), self.freedom)

    def is_poor(self, tests: int = 1) -> bool:
        """Whether the law is rejected in one of so many tests, and still would be with only 1,000 failures."""
        share = min(1, MOST_TELLING_FAILURES / self.failures)
        return ChiSquare(share * self.test.statistic, self.freedom).p < FALSE_ALARMS / tests


class _Spline(NamedTuple):
    """For each inner knot, a cubic that is 0 before the first knot and straight after the last."""

    knots: Array

    def _combined(self, powers: Array) -> Array:
        first, last = self.knots[[0, -1]]
        nearness = ((last - self.knots[1:-1]) / (last - first))[:, None]
        return (powers[1:-1] - nearness * powers[0] - (1 - nearness) * powers[-1]) / (last - first) ** 2

    def values(self, y: Array) -> Array:
        return self._combined(np.maximum(y - self.knots[:, None], 0) ** 3)

    def slopes(self, y: Array) -> Array:
        return self._combined(3 * np.maximum(y - self.knots[:, None], 0) ** 2)

    def added_to(self, terms: Terms) -> Terms:
        return Terms(np.vstack([terms.design, self.values(terms.y)]), terms.weight)


class _BentLikelihood:
    """A likelihood with z = θ₀ y - θ₁ + θ₂ s₁(y) + θ₃ s₂(y). The density of a failure has dz/dy in place of θ₀."""

    def __init__(self, straight: Likelihood, law: StandardLaw, spline: _Spline) -> None:
        self._law = law
        self._sums = copy.copy(straight)
        self._sums.events = spline.added_to(straight.events)
        self._sums.survivals = spline.added_to(straight.survivals)
        self._sums.interval_starts = spline.added_to(straight.interval_starts)
        self._sums.interval_ends = spline.added_to(straight.interval_ends)
        y = straight.events.y
        self._slopes = np.vstack([np.ones(len(y)), np.zeros(len(y)), spline.slopes(y)])

    def at(self, theta: Array) -> Point:
        point = self._sums.under(self._law, theta)
        slopes = theta @ self._slopes
        if point.value == -math.inf or (slopes <= 0).any():
            return point._replace(value=-math.inf)
        weight = self._sums.events.weight
        point.gradient[0] -= weight.sum() / theta[0]
        point.hessian[0, 0] += weight.sum() / theta[0] ** 2
        return Point(
            theta,
            value=point.value + float(weight @ np.log(slopes / theta[0])),
            gradient=point.gradient + self._slopes @ (weight / slopes),
            hessian=point.hessian - (self._slopes * (weight / slopes**2)) @ self._slopes.T,
        )


def goodness(estimate: Estimate, failures: int) -> Goodness | None:
    """The test of a fit, a known shape included. None if the failures are too few, or too much alike."""
    likelihood = estimate.likelihood
    if failures < LEAST_FAILURES:
        return None
    knots = _knots(likelihood)
    bends = len(knots) - 2
    freedom = bends + likelihood.size - len(estimate.free)
    if bends < 0 or freedom == 0:
        return None
    bent = _BentLikelihood(likelihood, likelihood.law_at(estimate.theta), _Spline(knots))
    straight = bent.at(np.append(estimate.peak.theta[:2], np.zeros(bends)))
    summit = climb(bent, straight, np.eye(2 + bends))
    return Goodness(max(0.0, 2 * (summit.point.value - straight.value)), freedom, failures)


def _knots(likelihood: Likelihood) -> Array:
    """The first and last y at which failures were seen, and between them those that part the failures equally."""
    y = np.append(likelihood.events.y, likelihood.interval_ends.y)
    weight = np.append(likelihood.events.weight, likelihood.interval_ends.weight)
    ages, age_of_term = np.unique(y, return_inverse=True)
    # With a term for each exact age, the likelihood would grow without limit.
    terms = len(ages) if likelihood.event_count == 0 else (len(ages) + 1) // 2
    terms = min(terms, 2 + _BENDS)
    if terms < 2:
        return np.zeros(0)
    failures = np.bincount(age_of_term, weight)
    ranks = np.cumsum(failures) - failures / 2
    return np.interp(np.linspace(ranks[0], ranks[-1], terms), ranks, ages)


def anderson_darling(sample: Sample, law: Law) -> float | None:
    """A² = -n - Σ ((2i - 1) ln Q(tᵢ) + (2n + 1 - 2i) ln R(tᵢ)) / n, over complete lives in order.

    >>> from reliacli.core.laws.families import Exponential
    >>> round(anderson_darling(Sample.of_times([1]), Exponential(math.log(2))), 6)  # 2 ln 2 - 1
    0.386294
    """
    if not sample.exact.all() or sample.has_late_entries:
        return None
    order = np.argsort(sample.left)
    weight = sample.weight[order]
    hazard = law.cumulative_hazard(sample.left[order])
    if hazard[0] == 0:
        return None
    units = weight.sum()
    odd = 2 * np.cumsum(weight) - weight  # The mean of 2i - 1 over a row.
    terms = odd * np.log(-np.expm1(-hazard)) - (2 * units - odd) * hazard
    return float(-units - weight @ terms / units)
