"""The log-likelihood of life data, for every law that is fitted.

With y the scaled time or log time, and x₁, x₂ ... any stresses, an observation has the standardised life

    z = θ₀ y - θ₁ - θ₂ x₁ - θ₃ x₂ ...

so θ₀ is the reciprocal of the scatter of y, and θ₁/θ₀ its location. In θ the log-likelihood is concave (late entry
aside), and most quantities that need bounds are fixed by a linear constraint.
"""

from __future__ import annotations

import copy
import math
from typing import NamedTuple, Protocol, Self

from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.standard_laws import Derivatives, StandardLaw
from reliacli.core.fitting.terms import Terms, condensed, terms_at, time_axis
from reliacli.core.numerics.deferred import Array, np

CONDENSE_ABOVE = 20_000  # Terms.
_BARRIER = 1e-10  # The weight of ln θ₀ when no exact failure gives it one. It keeps θ₀ positive.
_LARGEST_Z = 300  # At the end of an interval, so that (e^z)² stays finite.


class Point(NamedTuple):
    """The log-likelihood at θ, with its first and second derivatives."""

    theta: Array
    value: float
    gradient: Array
    hessian: Array


class Surface(Protocol):
    """A function of θ that can be climbed."""

    def at(self, theta: Array) -> Point:
        """The value is -inf where it cannot be evaluated."""


class Likelihood:
    """ln L = Σ ln h(t) + Σ ln R(t) - Σ ln R(entry) + Σ ln(R(left) - R(right)).

    The sums are over the exact failures; those and the suspensions; the late entries; and the intervals.
    If units are `repaired`, a failure ends no life, and only the suspensions stand in the second sum.
    `stress` has a value for each row of the sample, or a row of them for each of several stresses.

    With z = ln t the law is exponential with rate 1, so a failure at 1 and a suspension at 2 give ln L = -3:

    >>> from reliacli.core.fitting.standard_laws import EXTREME_VALUE
    >>> likelihood = Likelihood(Sample.of_times([1], suspensions=[2]), EXTREME_VALUE, logarithmic=True)
    >>> round(likelihood.at(np.array([likelihood.axis.spread, 0])).value + likelihood.constant, 9)
    -3.0
    """

    has_several_peaks = False  # Whether it may have.

    def __init__(
        self,
        sample: Sample,
        law: StandardLaw,
        *,
        logarithmic: bool,
        stress: Array | None = None,
        repaired: bool = False,
    ) -> None:
        self.law = law
        self.axis = time_axis(sample, logarithmic=logarithmic)
        self.has_late_entries = sample.has_late_entries
        self.has_stress = stress is not None

        def terms(times: Array, rows: Array) -> Terms:
            own_stress = None if stress is None else np.atleast_2d(stress)[:, rows]
            return terms_at(times[rows], sample.weight[rows], self.axis, stress=own_stress)

        exact = sample.exact
        in_interval = sample.failed & ~exact
        lasted = ~sample.failed if repaired else ~in_interval
        self.events = terms(sample.right, exact)
        self.survivals = terms(sample.left, lasted & (sample.left > 0)).without(terms(sample.entry, sample.entry > 0))
        # An interval from new has R(left) = 1. Its end stands in for its start, which has no logarithm.
        self.from_new = sample.left[in_interval] == 0
        self.interval_starts = terms(np.where(sample.left > 0, sample.left, sample.right), in_interval)
        self.interval_ends = terms(sample.right, in_interval)
        self.event_count = float(self.events.weight.sum())
        # h(t) = h(z) θ₀ dy/dt, and dy/dt does not depend on θ.
        self.constant = -self.event_count * math.log(self.axis.spread)
        if logarithmic:
            self.constant -= float(self.events.weight @ np.log(sample.right[exact]))

    @property
    def size(self) -> int:
        """The length of θ."""
        return len(self.events.design)

    @property
    def has_intervals(self) -> bool:
        """Whether the last of the four sums has terms."""
        return len(self.interval_ends.weight) > 0

    def law_at(self, theta: Array) -> StandardLaw:
        """The law of z. Here it is the same at every θ."""
        return self.law

    def cumulative_hazard(self, theta: Array, times: Array) -> Array:
        """H(t) at θ, without a stress."""
        hazards = np.zeros(len(times))
        can_fail = (times > 0) | (not self.axis.logarithmic)
        z = theta[0] * self.axis.all_scaled(times[can_fail]) - theta[1]
        hazards[can_fail] = -self.law_at(theta).log_reliability(z).value
        return hazards

    def at(self, theta: Array) -> Point:
        """The log-likelihood less its `constant`. The value is -inf where it cannot be evaluated."""
        return self.under(self.law, theta)

    def under(self, law: StandardLaw, theta: Array) -> Point:
        """The same for any law of z."""
        gradient = np.zeros(len(theta))
        hessian = np.zeros((len(theta), len(theta)))
        if not theta[0] > 0:
            return Point(theta, -math.inf, gradient, hessian)
        count = self.event_count if self.event_count > 0 else _BARRIER
        value = count * math.log(theta[0])
        gradient[0] = count / theta[0]
        hessian[0, 0] = -count / theta[0] ** 2
        for terms, function in ((self.events, law.log_hazard_rate), (self.survivals, law.log_reliability)):
            design, weight = terms
            each = function(theta @ design)
            value += float(weight @ each.value)
            gradient += design @ (weight * each.slope)
            hessian += (design * (weight * each.bend)) @ design.T
        point = Point(theta, value, gradient, hessian)
        if self.has_intervals:
            point = self._with_intervals(law, point)
        if math.isfinite(point.value) and math.isfinite(point.hessian.sum()):
            return point
        return point._replace(value=-math.inf)

    def _with_intervals(self, law: StandardLaw, point: Point) -> Point:
        """Add ln(R1 - R2) = ln R1 + ln(1 - exp(-gap)) for each interval, where gap = ln R1 - ln R2."""
        starts, weight = self.interval_starts
        ends = self.interval_ends.design
        at_start = law.log_reliability(point.theta @ starts)
        start = Derivatives(*(np.where(self.from_new, 0, part) for part in at_start))
        end = law.log_reliability(np.minimum(point.theta @ ends, _LARGEST_Z))
        gap = start.value - end.value
        gap_gradient = starts * start.slope - ends * end.slope
        failing = -np.expm1(-gap)  # The chance that a unit which enters the interval fails in it.
        odds = np.exp(-gap) / failing  # The derivative of ln(failing) by the gap. Its own is -odds (1 + odds).

        value = float(weight @ (start.value + np.log(failing)))
        gradient = starts @ (weight * start.slope) + gap_gradient @ (weight * odds)
        start_bends = (starts * (weight * (1 + odds) * start.bend)) @ starts.T
        end_bends = (ends * (weight * odds * end.bend)) @ ends.T
        gap_bends = (gap_gradient * (weight * odds)) @ (gap_gradient * (1 + odds)).T
        hessian = point.hessian + (start_bends - end_bends) - gap_bends
        return Point(point.theta, point.value + value, point.gradient + gradient, hessian)

    def condensed(self) -> Self:
        """Nearly the same function in far fewer terms; or this one, if it is small or has a stress."""
        if len(self.survivals.weight) < CONDENSE_ABOVE or self.has_stress:
            return self
        brief = copy.copy(self)
        brief.events = condensed(self.events)
        brief.survivals = condensed(self.survivals)
        return brief
