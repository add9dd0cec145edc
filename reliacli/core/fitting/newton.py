"""The search for the maximum of a likelihood: a first guess, and Newton's method from there."""

import math
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.likelihood import Likelihood, Point, Surface
from reliacli.core.fitting.standard_laws import EXTREME_VALUE
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.roots import rising_root

_GENTLE_SLOPE = 0.5  # A θ₀ at which no term is far out in a tail.
_LOG_SLOPE_REACH = 45
_LOG_SLOPE_REACH_AFTER_LATE_ENTRY = 14  # Further out, the terms of opposite sign cancel in rounding.
_MOST_STEPS = 150
_NO_GAIN = 1e-18
_ROUNDING = 1e-10  # A relative change in the log-likelihood that may be nothing but rounding.
_LARGE_GAIN = 20
_SHORTEST_STRIDE = 1e-200  # As multiples of Newton's step.
_LONGEST_STRIDE = 1e3


class NoMaximum(NoAnswer):
    """The search for the maximum of a likelihood has failed."""

    reason = "the likelihood has no maximum that could be found"

    def __init__(self) -> None:
        super().__init__(f"{self.reason}; give a known shape, or try another distribution")


def first_guess(likelihood: Likelihood, slope: float | None = None) -> Point:
    """A point to climb from, with θ₀ = `slope` if that is known.

    For Weibull data without intervals or stress it is the maximum itself: θ₀ solves the shape equation, and
    θ₁ = ln(Σ exp(θ₀ y) / r), with r failures.

    >>> from reliacli.core.fitting.sample import Sample
    >>> likelihood = Likelihood(Sample.of_times([1, 3]), EXTREME_VALUE, logarithmic=True)
    >>> round(float(first_guess(likelihood).theta[0]), 4)  # With y = ±1, the root of θ₀ tanh θ₀ = 1
    1.1997
    """
    theta = np.zeros(likelihood.size)
    if likelihood.law is not EXTREME_VALUE:
        theta[0] = _GENTLE_SLOPE if slope is None else slope
        return likelihood.at(theta)
    if slope is not None:
        theta[0] = slope
    elif likelihood.has_intervals or likelihood.has_stress:
        theta[0] = _GENTLE_SLOPE
    else:
        theta[0] = _root_of_shape_equation(likelihood)
    # For a guess, a failure in an interval is taken to lie at its end.
    y = np.append(likelihood.survivals.y, likelihood.interval_ends.y)
    weight = np.append(likelihood.survivals.weight, likelihood.interval_ends.weight)
    failures = likelihood.event_count + likelihood.interval_ends.weight.sum()
    top = float(y.max())
    exposure = float(weight @ np.exp(theta[0] * (y - top)))
    if exposure <= 0:
        raise NoAnswer("no unit was observed for any length of time")
    theta[1] = theta[0] * top + math.log(exposure / failures)
    return likelihood.at(theta)


def _root_of_shape_equation(likelihood: Likelihood) -> float:
    """The θ₀ at which Σ y exp(θ₀ y) / Σ exp(θ₀ y) - 1/θ₀ is the mean y of the failures. The sums are over all units."""
    y = likelihood.survivals.y
    weight = likelihood.survivals.weight
    top = float(y.max())
    mean_of_failures = float(likelihood.events.weight @ likelihood.events.y) / likelihood.event_count

    def excess(log_slope: float) -> float:
        exposure = weight * np.exp(math.exp(log_slope) * (y - top))
        return float(exposure @ y / exposure.sum()) - math.exp(-log_slope) - mean_of_failures

    reach = _LOG_SLOPE_REACH_AFTER_LATE_ENTRY if weight.min() < 0 else _LOG_SLOPE_REACH
    log_slope = rising_root(excess, 0.0, reach=reach, tolerance=1e-12)
    if log_slope is None:
        raise NoMaximum
    return math.exp(log_slope)


class Summit(NamedTuple):
    """Where a climb ended, and whether that is a maximum: the gradient vanishes and the surface bends down."""

    point: Point
    is_maximum: bool


def climb(surface: Surface, point: Point, directions: Array, *, most_steps: int = _MOST_STEPS) -> Summit:
    """Newton's method from a point, moving only along the rows of `directions`."""
    for _ in range(most_steps):
        if point.value == -math.inf or len(directions) == 0:
            return Summit(point, is_maximum=point.value > -math.inf)
        gradient = directions @ point.gradient
        bends, axes = np.linalg.eigh(directions @ point.hessian @ directions.T)
        bends_down = bool(bends.max() < 0)
        # Where late entry makes the surface convex or flat, the step still has to be finite and lead uphill.
        stiffness = np.maximum(np.abs(bends), 1e-15 * np.abs(bends).max() + 1e-300)
        step = axes @ (axes.T @ gradient / stiffness)
        gain = float(gradient @ step)  # Twice the rise that the step promises.
        if gain < _NO_GAIN:
            return Summit(point, bends_down)
        noise = _ROUNDING * (1 + abs(point.value))
        if gain < noise:
            # The values can no longer tell which point is higher, so the last step is taken on trust.
            last = surface.at(point.theta + step @ directions)
            return Summit(last if last.value >= point.value - noise else point, bends_down)
        higher = _higher_point(surface, point, step @ directions, gain=gain)
        if higher is None:
            break
        point = higher
    return Summit(point, is_maximum=False)


def _higher_point(surface: Surface, point: Point, step: Array, *, gain: float) -> Point | None:
    """A point along the step that lies above the present one, if there is any."""
    stride = 1.0
    trial = surface.at(point.theta + step)
    while trial.value <= point.value:
        stride /= 2 if stride > 0.01 else 100
        if stride < _SHORTEST_STRIDE:
            return None
        trial = surface.at(point.theta + stride * step)
    # On the steep side of an exponential, Newton's step is far too short.
    while gain > _LARGE_GAIN and 1 <= stride < _LONGEST_STRIDE:
        stride *= 2
        further = surface.at(point.theta + stride * step)
        if further.value <= trial.value:
            break
        trial = further
    return trial
