"""The Weibull law with a failure-free time, its location.

The likelihood grows without limit as the location nears the first failure, so the estimate is the local maximum
before that. The search runs on gap = ln((first failure - location) / first failure), which is 0 at location 0 and
falls without end towards the first failure.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.bounds import Bounds, bounds_at
from reliacli.core.fitting.fits import Fit, Wanted
from reliacli.core.fitting.sample import Sample
from reliacli.core.numerics.roots import find_root
from reliacli.core.numerics.spacing import evenly

_SLOPE_STEP = 1e-3  # In the gap, for a first derivative.
_BEND_STEP = 1e-2  # And for a second one.
_GRID = (0.0, *(-0.05 * 1.25**power for power in range(28)))
_NARROWEST_GAP = -22  # Just beyond the grid.
_PROFILE_POINTS = 25


def location_at(gap: float, first_failure: float) -> float:
    """The location that leaves this gap: first failure × (1 - e^gap).

    >>> round(location_at(math.log(0.25), first_failure=100), 9)
    75.0
    """
    return -first_failure * math.expm1(gap)


def best_gap(merit: Callable[[float], float]) -> float | None:
    """The gap of the highest local maximum of a merit: 0 if it still rises at location 0, and None if there is none.

    >>> round(best_gap(lambda gap: -((gap + 2) ** 2)), 6), best_gap(lambda gap: gap), best_gap(lambda gap: -gap)
    (-2.0, 0.0, None)
    """

    def slope(gap: float) -> float:
        return merit(gap + _SLOPE_STEP) - merit(gap - _SLOPE_STEP)

    merits = [merit(gap) for gap in _GRID]
    peaks = [0.0] if slope(0.0) >= 0 else []
    for index in range(len(_GRID) - 1):
        wider = max(0, index - 1)
        narrower = index + 1
        stands_out = merits[wider] <= merits[index] and merits[index] > merits[narrower] > -math.inf
        if stands_out and slope(_GRID[narrower]) > 0 > slope(_GRID[wider]):
            peaks.append(find_root(slope, _GRID[narrower], _GRID[wider], tolerance=1e-10))
    return max(peaks, key=merit, default=None)


class _Edge(NamedTuple):
    """Where the confidence region of the gap ends, and whether it is the likelihood that ends it."""

    gap: float
    closes: bool


class ThreeParameterFit:
    """R(t) = exp(-((t - location) / scale)^shape), at the highest local maximum of the likelihood with location ≥ 0.

    Evenly spaced quantiles of a law give about its parameters back:

    >>> times = [200 + 100 * (-math.log((rank + 0.5) / 400)) ** (1 / 2) for rank in range(400)]
    >>> round(ThreeParameterFit(Sample.of_times(times)).parameters["location"], -1)
    200.0
    """

    name = "weibull3"

    def __init__(self, sample: Sample) -> None:
        self._sample = sample
        self._first_failure = float(sample.right.min())
        self._fits: dict[float, Fit] = {}
        gap = best_gap(self._loglik_at)
        if gap is None or self._loglik_at(gap) == -math.inf:
            raise NoAnswer(
                "the three-parameter likelihood has no maximum: it keeps rising as the location nears the first "
                "failure; use distribution: weibull"
            )
        self._gap = gap
        self.likeliest = self._fit_at(gap)
        self.loglik = self.likeliest.loglik
        self.parameters = {**self.likeliest.parameters, "location": self._location(gap)}

    def _location(self, gap: float) -> float:
        return location_at(gap, self._first_failure) + 0.0  # Never -0.0.

    def _fit_at(self, gap: float) -> Fit:
        if gap not in self._fits:
            self._fits[gap] = Fit(self._sample, "weibull", location=self._location(gap))
        return self._fits[gap]

    def _loglik_at(self, gap: float) -> float:
        try:
            return self._fit_at(gap).loglik
        except (NoAnswer, OverflowError):
            return -math.inf

    def bounds(self, wanted: Wanted, *, z: float, fisher: bool) -> dict[str, Bounds]:
        """The bounds on the parameters and on what is wanted, by name."""
        if fisher:
            return self._fisher_bounds(wanted, z)
        return self._profile_bounds(wanted, z)

    def _fisher_bounds(self, wanted: Wanted, z: float) -> dict[str, Bounds]:
        """For each coordinate v, variance = that at a fixed location + (dv/dgap)² × the variance of the gap."""
        found = self.likeliest.bounds(wanted, z=z, fisher=True)
        narrower = self._gap - _BEND_STEP
        wider = self._gap + _BEND_STEP
        information = (2 * self.loglik - self._loglik_at(narrower) - self._loglik_at(wider)) / _BEND_STEP**2
        if self._gap == 0 or not 0 < information < math.inf:
            found["location"] = Bounds(0.0, None)
            return found
        gap_error = information**-0.5
        at_narrower = self._fit_at(narrower).targets(wanted)
        at_wider = self._fit_at(wider).targets(wanted)
        for name, target in self.likeliest.targets(wanted).items():
            own_error = self.likeliest.estimate.standard_error(target)
            # Each location has a time axis of its own, so dv/dgap is found by way of the quantity itself.
            nudge = 1e-3 * own_error
            change = target.quantity(target.coordinate + nudge) - target.quantity(target.coordinate - nudge)
            if change == 0 or name not in at_narrower or name not in at_wider:
                continue
            quantity_per_gap = (at_wider[name].value - at_narrower[name].value) / (2 * _BEND_STEP)
            coordinate_per_gap = quantity_per_gap * 2e-3 * own_error / change
            margin = z * math.hypot(own_error, coordinate_per_gap * gap_error)
            found[name] = bounds_at(target, target.coordinate - margin, target.coordinate + margin)
        widest = min(0.0, self._gap + z * gap_error)
        found["location"] = Bounds(self._location(widest), self._location(self._gap - z * gap_error))
        return found

    def _profile_bounds(self, wanted: Wanted, z: float) -> dict[str, Bounds]:
        """The extremes, over the locations in the region, of the bounds with the drop that each location has left."""
        floor = self.loglik - z * z / 2
        narrow = self._edge(floor, direction=-1)
        wide = self._edge(floor, direction=1)
        rows = []
        # Near an edge the bounds change as a square root. In this angle they are smooth.
        for angle in evenly(0, math.pi, _PROFILE_POINTS):
            gap = min(0.0, (wide.gap + narrow.gap) / 2 + (wide.gap - narrow.gap) / 2 * math.cos(angle))
            if self._loglik_at(gap) > -math.inf:
                z_left = math.sqrt(2 * max(0.0, self._loglik_at(gap) - floor))
                rows.append(self._fit_at(gap).bounds(wanted, z=z_left, fisher=False))
        found = {}
        for name in rows[0]:
            ceiling = 1 if name == "reliability" else math.inf
            found[name] = Bounds(
                _extreme([row[name].lower for row in rows], sign=-1, ceiling=ceiling),
                _extreme([row[name].upper for row in rows], sign=1, ceiling=ceiling),
            )
        found["location"] = Bounds(
            self._location(wide.gap) if wide.closes else 0.0,
            self._location(narrow.gap) if narrow.closes else None,
        )
        return found

    def _edge(self, floor: float, *, direction: int) -> _Edge:
        """Where the profile falls to the floor; or else where it turns up again or the location can go no further."""
        gap = self._gap
        step = 0.02
        while True:
            onward = min(0.0, gap + direction * step)
            if onward == gap or onward <= _NARROWEST_GAP:
                return _Edge(gap, closes=False)
            if self._loglik_at(onward) < floor:
                crossing = find_root(lambda at: self._loglik_at(at) - floor, gap, onward, tolerance=1e-9)
                return _Edge(crossing, closes=True)
            if self._loglik_at(onward) > self._loglik_at(gap):
                return _Edge(gap, closes=False)
            gap = onward
            step *= 1.4


def _extreme(ends: Sequence[float | None], *, sign: int, ceiling: float) -> float | None:
    """The greatest (sign 1) or least (-1) of evenly spaced ends, refined by the parabola through its neighbours."""
    signed = [sign * end for end in ends if end is not None]
    if len(signed) < len(ends):
        return None
    peak = max(signed)
    for before, middle, after in zip(signed, signed[1:], signed[2:]):
        bend = 2 * middle - before - after
        if middle == peak and bend > 0:
            refined = sign * (middle + (after - before) ** 2 / (8 * bend))
            return refined if 0 < refined < ceiling else sign * peak
    return sign * peak
