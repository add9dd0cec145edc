"""Confidence bounds on what follows from a maximum of the likelihood. Each end holds at the confidence Φ(z)."""

from __future__ import annotations

import math
from enum import Enum, auto
from typing import NamedTuple

from reliacli.core.fitting.estimate import Constraint, Curved, Estimate, Target
from reliacli.core.fitting.likelihood import Point
from reliacli.core.fitting.newton import climb
from reliacli.core.fitting.region import extreme
from reliacli.core.numerics.deferred import np
from reliacli.core.numerics.roots import rising_root

_LEAST_Z = 1e-6  # Below it, the bound is the estimate.
_LARGEST_MISS = 1e-3  # In z, at a root of the profile.
_NEAR_PEAK = 10  # A drop in the log-likelihood from which Newton's method is sure to recover.


class Bounds(NamedTuple):
    """The ends of a confidence interval. One that is None does not close: the data set no limit on that side."""

    lower: float | None
    upper: float | None

    def reciprocal(self) -> Bounds:
        """The bounds on one over a positive quantity. An end at 0 gives one that does not close."""
        ends = [None if end is None or end == 0 else 1 / end for end in self]
        return Bounds(lower=ends[1], upper=ends[0])

    def within(self, least: float, most: float) -> Bounds:
        """For a quantity that has limits of its own. They stand for an end that does not close."""
        return Bounds(least if self.lower is None else self.lower, most if self.upper is None else self.upper)


NO_BOUNDS = Bounds(None, None)


class Estimated(NamedTuple):
    """An estimate, if there is one, with its bounds."""

    value: float | None
    bounds: Bounds = NO_BOUNDS

    def within_bounds(self) -> Estimated:
        """With the bounds widened to the estimate, if it lies outside them."""
        if self.value is None:
            return self
        lower = None if self.bounds.lower is None else min(self.bounds.lower, self.value)
        upper = None if self.bounds.upper is None else max(self.bounds.upper, self.value)
        return Estimated(self.value, Bounds(lower, upper))


def bounds_on(estimate: Estimate, target: Target, *, z: float, fisher: bool = False) -> Bounds:
    """Fisher's bounds lie z standard errors away. The others lie where the profile log-likelihood has dropped by z²/2.

    For the mean of a complete normal sample they are mean ± z sd/√n, and mean ± sd √(exp(z²/n) - 1):

    >>> from reliacli.core.fitting.fits import Fit, Sample
    >>> estimate = Fit(Sample.of_times([9, 9, 11, 11]), "normal").estimate
    >>> [round(bounds_on(estimate, estimate.life(0.0), z=2, fisher=fisher).upper, 4) for fisher in (True, False)]
    [11.0, 11.3108]
    """
    error = estimate.standard_error(target)
    if fisher:
        return bounds_at(target, target.coordinate - z * error, target.coordinate + z * error)
    below = _profile_end(estimate, target, z=z, stride=-error)
    above = _profile_end(estimate, target, z=z, stride=error)
    return bounds_at(target, below, above)


def bounds_at(target: Target, below: float | None, above: float | None) -> Bounds:
    """The bounds on a quantity, from those on its coordinate."""
    if target.rising:
        return Bounds(_closed_end(target, below), _closed_end(target, above))
    return Bounds(_closed_end(target, above), _closed_end(target, below))


def _closed_end(target: Target, coordinate: float | None) -> float | None:
    """An end that is out of reach, or beyond the range of numbers, does not close."""
    if coordinate is None or abs(coordinate - target.coordinate) > target.reach:
        return None
    end = target.quantity(coordinate)
    return end if math.isfinite(end) else None


def _profile_end(estimate: Estimate, target: Target, *, z: float, stride: float) -> float | None:
    """The coordinate at which √(2 drop) = z. It is sought in strides of a standard error, whose sign gives the side."""
    if z <= _LEAST_Z:
        return target.coordinate
    constraint_at = target.constraint
    if isinstance(constraint_at, Curved):
        return extreme(estimate, constraint_at, z=z, side=int(math.copysign(1, stride)), reach=target.reach)
    latest = estimate.peak  # Each point of the profile is climbed to from the last good one.

    def excess(strides: float) -> float:
        nonlocal latest
        if strides <= 0:
            return -z + strides
        point = _highest_on(estimate, constraint_at(target.coordinate + strides * stride), latest)
        drop = estimate.peak.value - point.value
        if drop < z * z:
            latest = point
        return math.sqrt(2 * max(drop, 0)) - z

    reach = target.reach / abs(stride)
    guess = min(z, reach / 2)
    strides = rising_root(excess, guess, step=guess / 4, reach=reach - guess, tolerance=1e-9)
    if strides is None:
        return None
    if strides != 0 and abs(excess(strides)) > _LARGEST_MISS:
        return None  # A jump in the profile is the solver's limit, not the data's.
    return target.coordinate + strides * stride


def _highest_on(estimate: Estimate, constraint: Constraint, near: Point) -> Point:
    """The highest point that meets a constraint, climbed to from the best of a few ways to get onto it."""
    row = np.array(constraint.row)
    ways = [estimate.covariance @ row, np.eye(len(row))[1]]  # The likeliest change of θ, and that of θ₁ alone.
    if len(estimate.free) == len(row):
        ways.append(near.theta)  # A change of the scatter alone.
    miss = constraint.level - row @ near.theta
    start = near._replace(value=-math.inf)
    for way in ways:
        if row @ way == 0:
            continue
        trial = estimate.likelihood.at(near.theta + way * (miss / (row @ way)))
        if trial.value > start.value:
            start = trial
        if start.value > estimate.peak.value - _NEAR_PEAK:
            break
    # All but the first right singular vector of a row are perpendicular to it.
    _, _, vectors = np.linalg.svd((estimate.free @ row)[None, :])
    return climb(estimate.likelihood, start, vectors[1:] @ estimate.free).point


class Trend(Enum):
    """How the failure rate changes with age."""

    FALLING = auto()
    NOT_SHOWN = auto()
    RISING = auto()


def trend_of(shape: Bounds) -> Trend:
    """A rate that goes as t^(shape - 1) has a trend only if the bounds on the shape leave out 1.

    >>> trend_of(Bounds(1.2, None)).name, trend_of(Bounds(0.8, 1.5)).name
    ('RISING', 'NOT_SHOWN')
    """
    if shape.lower is not None and shape.lower > 1:
        return Trend.RISING
    if shape.upper is not None and shape.upper < 1:
        return Trend.FALLING
    return Trend.NOT_SHOWN
