"""The likelihood where the law of z itself changes with θ.

A gamma life has the shape (θ₀ / spread)². A limited population has a third θ, and the susceptible share exp(-θ₂²):
so θ₂ needs no limit, and a share of 1 is a maximum like any other.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from reliacli.core.fitting.distributions import DISTRIBUTIONS
from reliacli.core.fitting.estimate import difference_steps
from reliacli.core.fitting.likelihood import Likelihood, Point
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.shaped_laws import Limited, LogGamma
from reliacli.core.fitting.standard_laws import StandardLaw
from reliacli.core.numerics.deferred import Array, np

_GAMMA_SHAPES = (1e-8, 1e12)  # Beyond them the incomplete gamma function is of no use.


class ShapedLikelihood(Likelihood):
    """That of a gamma life, or of a `limited` population of any of the DISTRIBUTIONS.

    The derivatives by the θ that change the law are found by differences. With a shape of 1 the gamma law is
    exponential, so a failure at 1 and a suspension at 2 give ln L = -3:

    >>> likelihood = ShapedLikelihood(Sample.of_times([1], suspensions=[2]), "gamma", limited=False)
    >>> round(likelihood.at(np.array([likelihood.axis.spread, 0])).value + likelihood.constant, 9)
    -3.0
    """

    def __init__(self, sample: Sample, name: str, *, limited: bool) -> None:
        distribution = DISTRIBUTIONS[name]
        super().__init__(sample, distribution.standard_law, logarithmic=distribution.logarithmic)
        self.is_gamma = name == "gamma"
        self.is_limited = limited
        self.has_several_peaks = limited

    @property
    def size(self) -> int:
        """The length of θ."""
        return 3 if self.is_limited else 2

    def law_at(self, theta: Array) -> StandardLaw:
        """The law of z at θ."""
        law = LogGamma(self.gamma_shape(theta)) if self.is_gamma else self.law
        return Limited(law, depth=float(theta[2] ** 2)) if self.is_limited else law

    def gamma_shape(self, theta: Array) -> float:
        """(θ₀ / spread)²."""
        return float((theta[0] / self.axis.spread) ** 2)

    def at(self, theta: Array) -> Point:
        """The log-likelihood less its `constant`. The value is -inf where it cannot be evaluated."""
        surface: Callable[[Array], Point] = self._with_the_law_held
        if self.is_gamma:
            surface = partial(_differenced_along, 0, surface)
        if self.is_limited:
            surface = partial(_differenced_along, 2, surface)
        return surface(theta)

    def _with_the_law_held(self, theta: Array) -> Point:
        """The right value, and the derivatives as they would be if the law did not change."""
        gradient = np.zeros(self.size)
        hessian = np.zeros((self.size, self.size))
        if self.is_gamma and not _GAMMA_SHAPES[0] < self.gamma_shape(theta) < _GAMMA_SHAPES[1]:
            return Point(theta, -math.inf, gradient, hessian)
        point = self.under(self.law_at(theta), theta[:2])
        gradient[:2] = point.gradient
        hessian[:2, :2] = point.hessian
        return Point(theta, point.value, gradient, hessian)


def _differenced_along(index: int, surface: Callable[[Array], Point], theta: Array) -> Point:
    """The point at θ, with every derivative by one θ taken from the points a step to either side."""
    point = surface(theta)
    if point.value == -math.inf:
        return point
    step = difference_steps(theta)[index]
    move = step * np.eye(len(theta))[index]
    above = surface(theta + move)
    below = surface(theta - move)
    if -math.inf in (above.value, below.value):
        return point._replace(value=-math.inf)
    point.gradient[index] = (above.value - below.value) / (2 * step)
    point.hessian[index] = point.hessian[:, index] = (above.gradient - below.gradient) / (2 * step)
    point.hessian[index, index] = (above.value - 2 * point.value + below.value) / step**2
    return point
