"""The maximum of a likelihood, and the quantities that follow from it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from reliacli.core.fitting.likelihood import Likelihood
from reliacli.core.fitting.newton import NoMaximum, climb, first_guess
from reliacli.core.fitting.standard_laws import EXTREME_VALUE
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.differences import Slopes, differenced

_SAME_MAXIMUM = 1e-8  # Relative, in θ.
_LEAST_SLOPE = 1e-6  # A θ₀ outside these is on its way to 0 or to infinity.
_GREATEST_SLOPE = 1e9
_LOG_TIME_REACH = 650  # Nearly the whole range of numbers.
_STEP = 1e-4  # For derivatives by differences.


def difference_steps(theta: Array) -> Array:
    """How far to move each θ for a derivative. θ₀ is positive and of any size, so its step is relative."""
    steps = np.full(len(theta), _STEP)
    steps[0] *= theta[0]
    return steps


class Constraint(NamedTuple):
    """The plane row · θ = level."""

    row: Sequence[float]
    level: float

    def excess(self, theta: Array) -> float:
        """How far θ is from meeting it: row · θ - level.

        >>> Constraint([2, -1], level=3).excess(np.array([4, 1]))
        4.0
        """
        return float(theta @ self.row - self.level)


class Curved(NamedTuple):
    """A coordinate that no plane holds, and so is given as a function of θ."""

    coordinate_at: Callable[[Array], float]

    def slopes(self, theta: Array) -> Slopes:
        """Its value and derivatives."""
        return differenced(self.coordinate_at, theta, difference_steps(theta))

    def standard_error(self, theta: Array, covariance: Array) -> float:
        """By the delta method: √(gradient · covariance · gradient)."""
        gradient = self.slopes(theta).gradient
        return float(np.sqrt(gradient @ covariance @ gradient))


class Target(NamedTuple):
    """A quantity that is to be bounded. It is handled as a coordinate that has no limits, such as its logarithm."""

    coordinate: float  # At the maximum.
    constraint: Callable[[float], Constraint] | Curved  # What holds the coordinate at a value.
    quantity: Callable[[float], float]  # The quantity itself at a value of the coordinate.
    reach: float  # A bound that lies further than this from the coordinate does not close.
    rising: bool = True  # Whether the quantity rises with the coordinate.

    @property
    def value(self) -> float:
        """The estimate of the quantity."""
        return self.quantity(self.coordinate)

    def reciprocal(self) -> Target:
        """The target for one over this quantity."""

        def quantity(coordinate: float) -> float:
            value = self.quantity(coordinate)
            return math.inf if value == 0 else 1 / value

        return self._replace(quantity=quantity, rising=not self.rising)


class Estimate:
    """The θ of greatest likelihood, and its covariance: the inverse of minus the Hessian there.

    With a `shape` the scatter is known, and only the rest is fitted. The search begins at `start`, if that is given.
    For a complete normal sample the estimate is the mean, with the standard error sd/√n:

    >>> from reliacli.core.fitting.sample import Sample
    >>> from reliacli.core.fitting.standard_laws import NORMAL
    >>> estimate = Estimate(Likelihood(Sample.of_times([9, 9, 11, 11]), NORMAL, logarithmic=False))
    >>> round(estimate.life(0.0).value, 6), round(estimate.standard_error(estimate.life(0.0)), 6)
    (10.0, 0.5)
    """

    def __init__(self, likelihood: Likelihood, shape: float | None = None, *, start: Array | None = None) -> None:
        self.free = np.eye(likelihood.size)  # The directions in which θ may move.
        known_slope = None
        if shape is not None:
            self.free = self.free[1:]
            known_slope = shape * likelihood.axis.spread
        # The bounds are found on `self.likelihood`, which may be condensed and has its maximum at `self.peak`.
        self.likelihood = likelihood.condensed()
        guess = first_guess(self.likelihood, known_slope) if start is None else self.likelihood.at(start)
        summit = climb(self.likelihood, guess, self.free)
        self.peak = summit.point
        if self.likelihood is not likelihood:
            # The condensed terms are kept only if all the data lead to the same maximum.
            summit = climb(likelihood, likelihood.at(self.peak.theta), self.free)
            if np.abs(summit.point.theta - self.peak.theta).max() > _SAME_MAXIMUM * np.abs(summit.point.theta).max():
                self.likelihood = likelihood
                self.peak = summit.point
        self.theta = summit.point.theta
        slope_runs_away = shape is None and not _LEAST_SLOPE < self.theta[0] < _GREATEST_SLOPE
        if slope_runs_away or not summit.is_maximum:
            raise NoMaximum
        self.loglik = summit.point.value + likelihood.constant
        information = -self.free @ summit.point.hessian @ self.free.T
        self.covariance = self.free.T @ np.linalg.inv(information) @ self.free

    def shape(self) -> Target:
        """The reciprocal of the scatter, θ₀/spread: the Weibull shape, 1/sigma or 1/sd. Its coordinate is ln θ₀."""
        row = [1.0] + [0.0] * (len(self.theta) - 1)
        return Target(
            coordinate=math.log(self.theta[0]),
            constraint=lambda log_slope: Constraint(row, math.exp(log_slope)),
            quantity=lambda log_slope: math.exp(log_slope) / self.likelihood.axis.spread,
            reach=self._reach(16, in_delicate_tail=4.5),
        )

    def life(self, score: float, stresses: Sequence[float] = ()) -> Target:
        """The time at which z is `score`. Its coordinate is y = (score + θ₁ + θ₂ x₁ + ...) / θ₀."""
        rest_of_row = [-1.0, *(-stress for stress in stresses)]
        return Target(
            coordinate=float((score - self.theta[1:] @ rest_of_row) / self.theta[0]),
            constraint=lambda y: Constraint([y, *rest_of_row], score),
            quantity=self.likelihood.axis.unscaled,
            reach=self.reach_in_time,
        )

    @property
    def reach_in_time(self) -> float:
        """How far a bound on a y may lie from its estimate."""
        axis = self.likelihood.axis
        return self._reach(_LOG_TIME_REACH / axis.spread if axis.logarithmic else 1e9, in_delicate_tail=1e3)

    def reliability(self, time: float, stresses: Sequence[float] = ()) -> Target:
        """The chance of surviving a time. Its coordinate is z = θ₀ y - θ₁ - θ₂ x₁ - ..."""
        row = [self.likelihood.axis.scaled(time), -1.0, *(-stress for stress in stresses)]
        score = float(self.theta @ row)
        return Target(
            coordinate=score,
            constraint=lambda z: Constraint(row, z),
            quantity=self.likelihood.law.reliability,
            reach=1e3 + 1e3 * abs(score),
            rising=False,
        )

    def curved(
        self, coordinate_at: Callable[[Array], float], quantity: Callable[[float], float], *, reach: float
    ) -> Target:
        """Any other quantity, which rises with a smooth function of θ."""
        return Target(coordinate_at(self.theta), Curved(coordinate_at), quantity, reach=reach)

    def _reach(self, usual: float, *, in_delicate_tail: float) -> float:
        """Far in the tail of a normal law, the derivatives of ln R(t) - ln R(entry) are lost in rounding."""
        if self.likelihood.has_late_entries and self.likelihood.law is not EXTREME_VALUE:
            return min(usual, in_delicate_tail)
        return usual

    def standard_error(self, target: Target) -> float:
        """That of the target's coordinate v, by the delta method: √(row · covariance · row) / |d excess / dv|."""
        if isinstance(target.constraint, Curved):
            return target.constraint.standard_error(self.theta, self.covariance)
        step = 1e-5 * (1 + abs(target.coordinate))
        above = target.constraint(target.coordinate + step).excess(self.theta)
        below = target.constraint(target.coordinate - step).excess(self.theta)
        row = np.array(target.constraint(target.coordinate).row)
        return float(np.sqrt(row @ self.covariance @ row) / abs((above - below) / (2 * step)))
