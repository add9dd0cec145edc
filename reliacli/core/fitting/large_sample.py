"""Profile bounds in a few evaluations, for a large sample whose terms cannot be condensed.

Such a log-likelihood is nearly a paraboloid. So the search steps to where the paraboloid through its present point
has the bound, and repeats that until the bound stands still. Where it does not, the general search must serve.
"""

from __future__ import annotations

import math

from reliacli.core.fitting.bounds import Bounds, bounds_at
from reliacli.core.fitting.estimate import Curved, Estimate, Target
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.roots import rising_root

_MOST_STEPS = 12
_SETTLED = 1e-4  # A last move of the bound, in standard errors. What is then left is far less.


def quick_bounds(estimate: Estimate, target: Target, *, z: float) -> Bounds | None:
    """Where the profile log-likelihood has dropped by z²/2; None if this search does not find both ends.

    For the mean of a complete normal sample they are mean ± sd √(exp(z²/n) - 1):

    >>> from reliacli.core.fitting.fits import Fit, Sample
    >>> estimate = Fit(Sample.of_times([9, 11] * 50), "normal").estimate
    >>> round(quick_bounds(estimate, estimate.life(0.0), z=2).upper, 6)
    10.202017
    """
    below = _end(estimate, target, z=z, side=-1)
    above = _end(estimate, target, z=z, side=1)
    if below is None or above is None:
        return None
    return bounds_at(target, below, above)


def _end(estimate: Estimate, target: Target, *, z: float, side: int) -> float | None:
    """With the paraboloid's top and covariance C, its bound is at top ± C a √(2 room / a·C·a), for the normal a."""
    free = estimate.free
    floor = estimate.peak.value - z * z / 2
    error = estimate.standard_error(target)
    point = estimate.peak
    coordinate = target.coordinate
    for _ in range(_MOST_STEPS):
        information = -free @ point.hessian @ free.T
        if point.value == -math.inf or np.linalg.eigvalsh(information).min() <= 0:
            return None
        covariance = free.T @ np.linalg.inv(information) @ free
        to_top = covariance @ point.gradient
        room = point.value + point.gradient @ to_top / 2 - floor
        if room <= 0:
            return None
        normal = _normal(target, point.theta, coordinate, error=error)
        way = covariance @ normal
        theta = point.theta + to_top + side * way * np.sqrt(2 * room / (normal @ way))
        reached = _coordinate_at(target, theta, near=coordinate, error=error) if theta[0] > 0 else None
        if reached is None or abs(reached - coordinate) < _SETTLED * error:
            return reached
        coordinate = reached
        point = estimate.likelihood.at(theta)
    return None


def _normal(target: Target, theta: Array, coordinate: float, *, error: float) -> Array:
    """The direction in θ in which the coordinate rises fastest, at any length."""
    if isinstance(target.constraint, Curved):
        return target.constraint.slopes(theta).gradient
    plane = target.constraint(coordinate)
    # The plane of a higher coordinate lies on the side towards which the coordinate rises.
    is_behind_next = target.constraint(coordinate + error).excess(theta) < plane.excess(theta)
    return np.array(plane.row) if is_behind_next else -np.array(plane.row)


def _coordinate_at(target: Target, theta: Array, *, near: float, error: float) -> float | None:
    """The coordinate whose plane goes through θ."""
    plane_at = target.constraint
    if isinstance(plane_at, Curved):
        return plane_at.coordinate_at(theta)
    sign = math.copysign(1, plane_at(near + error).excess(theta) - plane_at(near).excess(theta))
    strides = rising_root(lambda strides: sign * plane_at(near + strides * error).excess(theta), 0.0, reach=20)
    return None if strides is None else near + strides * error
