"""A law by rank regression: a straight line through the median ranks on probability paper."""

import math
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.bounds import Bounds
from reliacli.core.fitting.distributions import DISTRIBUTIONS
from reliacli.core.fitting.empirical import Positions, median_ranks
from reliacli.core.fitting.fits import Fit, Wanted
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.standard_laws import LOGISTIC, NORMAL, StandardLaw
from reliacli.core.fitting.three_parameter import best_gap, location_at
from reliacli.core.numerics.deferred import Array, np, special


class Line(NamedTuple):
    """x = intercept + slope y, where x stands for the time and y for the share failed."""

    intercept: float
    slope: float
    r_squared: float | None  # None for points that are all at one time.


def least_squares(x: Array, y: Array, *, on_x: bool, through_origin: bool = False) -> Line:
    """The line with the least squared errors in x, slope = Sxy / Syy, or else in y, slope = Sxx / Sxy.

    The sums of products S are taken about the means, or about the origin, and r² = Sxy² / (Sxx Syy).

    >>> least_squares(np.array([1, 3, 2]), np.array([1, 2, 3]), on_x=True)
    Line(intercept=1.0, slope=0.5, r_squared=0.25)
    """
    x_centre = 0.0 if through_origin else float(x.mean())
    y_centre = 0.0 if through_origin else float(y.mean())
    dx = x - x_centre
    dy = y - y_centre
    sxx = float(dx @ dx)
    sxy = float(dx @ dy)
    syy = float(dy @ dy)
    slope = sxy / syy if on_x else sxx / sxy
    return Line(x_centre - slope * y_centre, slope, min(1.0, sxy / sxx * sxy / syy))


def line_on_paper(positions: Positions, name: str, *, on_x: bool, shape: float | None = None) -> Line:
    """The line through the points (t, F) on the paper that makes this distribution straight.

    Weibull paper has ln t against ln(-ln(1 - F)), and exponential paper t against -ln(1 - F), through the origin.
    Normal paper has t against Φ⁻¹(F), logistic paper against ln(F / (1 - F)), and Gumbel paper against ln(-ln(1 - F)).
    Lognormal and loglogistic paper have ln t. A known Weibull `shape` sets the slope.

    >>> round(line_on_paper(Positions(np.array([1, 2]), np.array([0.5, 0.75])), "weibull", on_x=True).slope, 9)
    1.0
    """
    times, shares = positions
    if name == "exponential":
        return least_squares(times, -np.log1p(-shares), on_x=on_x, through_origin=True)
    distribution = DISTRIBUTIONS[name]
    x = np.log(times) if distribution.logarithmic else times
    y = _scores(shares, distribution.standard_law)
    if shape is not None:
        return line_of_slope(x, y, slope=1 / shape)
    if times.min() == times.max():
        raise NoAnswer("a regression needs failures at two different times; use estimator: mle, or give shape")
    return least_squares(x, y, on_x=on_x)


def _scores(shares: Array, law: StandardLaw) -> Array:
    if law is NORMAL:
        return special.ndtri(shares)
    if law is LOGISTIC:
        return np.log(shares) - np.log1p(-shares)
    return np.log(-np.log1p(-shares))


def line_of_slope(x: Array, y: Array, *, slope: float) -> Line:
    """The line through the mean of the points, which has the least errors in x and in y alike.

    Its r² is the share of the scatter in x that it explains. That is negative if the slope is far off.

    >>> line_of_slope(np.array([1, 3]), np.array([0, 1]), slope=1.0)
    Line(intercept=1.5, slope=1.0, r_squared=0.75)
    """
    errors = x - slope * y
    r_squared = None if x.min() == x.max() else float(1 - errors.var() / x.var())
    return Line(float(errors.mean()), slope, r_squared)


def parameters_of(line: Line, name: str) -> dict[str, float]:
    """A distribution's parameters, read off its line. Weibull's is ln t = ln scale + y / shape.

    >>> parameters_of(Line(intercept=0.0, slope=0.5, r_squared=1.0), "weibull")
    {'shape': 2.0, 'scale': 1.0}
    """
    if name == "exponential":
        return {"rate": 1 / line.slope}
    distribution = DISTRIBUTIONS[name]
    centre = math.exp(line.intercept) if distribution.logarithmic else line.intercept
    if "shape" in distribution.parameters:
        return {"shape": 1 / line.slope, "scale": centre}
    return dict(zip(distribution.parameters, (centre, line.slope)))


class RegressionFit:
    """A law from exact failures and suspensions, all seen from new. For weibull3, the location makes r² greatest."""

    def __init__(self, sample: Sample, name: str, *, on_x: bool, shape: float | None = None) -> None:
        self.name = name
        self.on_x = on_x
        self.known_shape = shape
        self._positions = median_ranks(sample)
        self.location = self._straightest_location() if name == "weibull3" else 0.0
        self.line = self._line_from(self.location)
        self.parameters = parameters_of(self.line, name)
        if name == "weibull3":
            self.parameters["location"] = self.location
        self.likeliest = Fit(sample, name, shape=shape, location=self.location)
        loglik = self.likeliest.loglik_of(self.parameters)
        self.loglik = loglik if loglik > -math.inf else None

    def _line_from(self, location: float) -> Line:
        times, shares = self._positions
        return line_on_paper(Positions(times - location, shares), self.name, on_x=self.on_x, shape=self.known_shape)

    def _straightest_location(self) -> float:
        first_failure = float(self._positions.times[0])

        def straightness(gap: float) -> float:
            r_squared = self._line_from(location_at(gap, first_failure)).r_squared
            assert r_squared is not None, "a free slope needs two times"
            return r_squared

        gap = best_gap(straightness)
        if gap is None:
            raise NoAnswer("the fit keeps improving as the location nears the first failure; use distribution: weibull")
        return location_at(gap, first_failure)

    def bounds(self, wanted: Wanted, *, z: float, fisher: bool) -> dict[str, Bounds]:
        """A regression has no bounds of its own. These are the likelihood's, at its location."""
        return self.likeliest.bounds(wanted, z=z, fisher=fisher)
