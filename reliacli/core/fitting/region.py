"""Profile bounds on a quantity that no linear constraint on θ fixes, such as the failures to come.

Such a bound is the extreme of the quantity over the region in which the log-likelihood has dropped by at most z²/2.
It is found from inside that region: Newton's method climbs quantity + μ ln(loglik - floor) for ever smaller μ.
"""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from reliacli.core.fitting.estimate import Curved, Estimate
from reliacli.core.fitting.likelihood import Point
from reliacli.core.fitting.newton import climb
from reliacli.core.numerics.deferred import Array, np

_WEIGHTS = (0.3, 0.03, 2e-3, 1e-4)  # The values of μ.
_MOST_STEPS = 40  # For each μ.
_SIDE_STEPS = (1.0, 0.1, 0.01)
_LEAST_UNIT = 1e-3  # Of the coordinate, since its standard error may be 0 at the edge of the parameters.
_CORNER_REACH = 200
_MOST_SLACK = 0.02  # As a share of the drop. A climb that ends with more has not met the region's edge.


class _End(NamedTuple):
    """Where a search ended: on the edge of the region if it `closes`, and out of reach if it `runs_away`."""

    coordinate: float
    theta: Array
    closes: bool = False
    runs_away: bool = False


class _Barrier(NamedTuple):
    """The surface coordinate / unit + weight × ln(loglik - floor). The sign of the unit gives the side."""

    estimate: Estimate
    curved: Curved
    unit: float
    floor: float
    weight: float
    limit: float  # Of coordinate / unit. The surface is level beyond it, so that a climb without end stops.

    def at(self, theta: Array) -> Point:
        likelihood = self.estimate.likelihood.at(theta)
        outside = likelihood._replace(value=-math.inf)
        slack = likelihood.value - self.floor
        if not slack > 0:
            return outside
        coordinate = self.curved.slopes(theta)
        if not math.isfinite(coordinate.hessian.sum()):
            return outside
        value = coordinate.value / self.unit + self.weight * math.log(slack)
        if coordinate.value / self.unit > self.limit:
            return Point(theta, value, gradient=np.zeros(len(theta)), hessian=-np.eye(len(theta)))
        pull = likelihood.gradient / slack
        return Point(
            theta,
            value=value,
            gradient=coordinate.gradient / self.unit + self.weight * pull,
            hessian=coordinate.hessian / self.unit + self.weight * (likelihood.hessian / slack - np.outer(pull, pull)),
        )


def extreme(estimate: Estimate, curved: Curved, *, z: float, side: int, reach: float) -> float | None:
    """The least (side -1) or greatest (1) coordinate in the region; None if the likelihood sets it no limit.

    For the mean of a complete normal sample it is mean + sd √(exp(z²/n) - 1):

    >>> from reliacli.core.fitting.fits import Fit, Sample
    >>> estimate = Fit(Sample.of_times([9, 9, 11, 11]), "normal").estimate
    >>> round(extreme(estimate, Curved(lambda theta: float(theta[1] / theta[0])), z=2, side=1, reach=99), 6)
    1.310832
    """
    found = _search(estimate, curved, estimate.peak.theta, z=z, side=side, reach=reach)
    if found.closes and not estimate.likelihood.has_several_peaks:
        return found.coordinate
    # The coordinate may be flat or endless at the maximum, or the region may have an arm that leads further.
    corners = _corners(estimate, z)
    corner = max(corners, key=lambda end: side * curved.coordinate_at(end.theta)).theta
    at_corner = _End(curved.coordinate_at(corner), corner)
    if found.closes and side * at_corner.coordinate <= side * found.coordinate:
        return found.coordinate
    again = _search(estimate, curved, corner, z=z, side=side, reach=reach)
    furthest = max(found, at_corner, again, key=lambda end: side * end.coordinate)
    is_bounded = furthest.closes or not any(end.runs_away for end in (found, again, *corners))
    return furthest.coordinate if is_bounded and math.isfinite(furthest.coordinate) else None


@lru_cache(maxsize=2)
def _corners(estimate: Estimate, z: float) -> list[_End]:
    """Where the region reaches furthest in the slope, in the location, and in the size of any third θ."""
    coordinates = [lambda theta: float(theta[1] / theta[0])]
    if len(estimate.free) == len(estimate.theta):
        coordinates.append(lambda theta: float(np.log(theta[0])))
    if len(estimate.theta) > 2:
        coordinates.append(lambda theta: float(theta[2] ** 2))
    return [
        _search(estimate, Curved(coordinate_at), estimate.peak.theta, z=z, side=side, reach=_CORNER_REACH)
        for coordinate_at in coordinates
        for side in (-1, 1)
    ]


def _search(estimate: Estimate, curved: Curved, theta: Array, *, z: float, side: int, reach: float) -> _End:
    """Follow the summits of the surface from a θ in the region."""
    first = curved.coordinate_at(theta)
    error = curved.standard_error(theta, estimate.covariance)
    if not math.isfinite(error):
        return _End(first, theta)
    unit = side * z * max(error, _LEAST_UNIT)
    drop = z * z / 2
    floor = estimate.peak.value - drop
    for weight in _WEIGHTS:
        barrier = _Barrier(estimate, curved, unit, floor, weight, limit=(first + 2 * side * reach) / unit)
        theta = _summit(barrier, theta).theta
        coordinate = curved.coordinate_at(theta)
        if abs(coordinate - first) > reach:
            return _End(coordinate, theta, runs_away=True)
    if estimate.likelihood.at(theta).value - floor > _MOST_SLACK * drop:
        return _End(coordinate, theta)
    # The barrier holds the summit back from the edge by just its weight.
    return _End(coordinate + _WEIGHTS[-1] * unit, theta, closes=True)


def _summit(barrier: _Barrier, theta: Array) -> Point:
    """Climb the surface. A saddle holds Newton's method, so it is left by a step along the axis that bends up."""
    directions = barrier.estimate.free
    summit = climb(barrier, barrier.at(theta), directions, most_steps=_MOST_STEPS)
    if summit.is_maximum or summit.point.value == -math.inf:
        return summit.point
    _, axes = np.linalg.eigh(directions @ summit.point.hessian @ directions.T)
    for length in _SIDE_STEPS:
        aside = barrier.at(summit.point.theta + length * axes[:, -1] @ directions)
        if aside.value > summit.point.value:
            return climb(barrier, aside, directions, most_steps=_MOST_STEPS).point
    return summit.point
