"""A Weibull law whose shape is known (Weibayes), from exact failures and suspensions. It needs no failure at all.

t^shape is then exponential, so the chi-square bounds of a test that stops at a set time hold.
"""

from __future__ import annotations

import math

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.bounds import Bounds
from reliacli.core.fitting.fits import Fit, Wanted
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.standard_laws import EXTREME_VALUE
from reliacli.core.laws.families import Weibull
from reliacli.core.numerics.sampling import chi_square


def relative_exposure(sample: Sample, shape: float) -> float:
    """S = Σ ((t / t_max)^shape - (entry / t_max)^shape) over all units. Dividing by t_max keeps the powers in range.

    >>> relative_exposure(Sample.of_times([50], suspensions=[100]), shape=2)
    1.25
    """
    longest = sample.longest
    if longest == 0:
        return 0.0
    return float(sample.weight @ ((sample.left / longest) ** shape - (sample.entry / longest) ** shape))


class KnownShapeFit:
    """scale = t_max (2 S / c)^(1/shape), with S the `relative_exposure` and r failures.

    c is 2r for the estimate, χ²(level; 2r + 2) for the lower bound and χ²(1 - level; 2r) for the upper one.

    >>> round(KnownShapeFit(Sample.of_times([300], suspensions=[400]), shape=2).parameters["scale"], 9)
    500.0
    """

    name = "weibull"

    def __init__(self, sample: Sample, shape: float) -> None:
        self.shape = shape
        self.failures = sample.failures
        self.longest = sample.longest
        self.exposure = relative_exposure(sample, shape)
        if self.exposure <= 0:
            raise NoAnswer("no unit was observed for any length of time; give the times that the units have run")
        self.parameters: dict[str, float] | None = None
        self.loglik: float | None = None
        self.likeliest: Fit | None = None
        if self.failures > 0:
            self.parameters = {"shape": shape, "scale": self.scale_for(2 * self.failures)}
            self.likeliest = Fit(sample, "weibull", shape=shape)
            self.loglik = self.likeliest.loglik

    def scale_for(self, divisor: float) -> float:
        """The scale with this c."""
        return self.longest * (2 * self.exposure / divisor) ** (1 / self.shape)

    def lower_divisor(self, level: float) -> float:
        """The c of the lower bound."""
        return chi_square(level, 2 * self.failures + 2)

    def upper_divisor(self, level: float) -> float:
        """The c of the upper bound, which needs a failure."""
        return chi_square(1 - level, 2 * self.failures)

    def bounds(self, wanted: Wanted, *, level: float) -> dict[str, Bounds]:
        """The bounds on the scale and on what is wanted, by name. Each end holds at the confidence `level`."""
        lower = self._quantities(self.scale_for(self.lower_divisor(level)), wanted)
        upper = {}
        if self.failures > 0:
            upper = self._quantities(self.scale_for(self.upper_divisor(level)), wanted)
        found = {name: Bounds(lower[name], upper.get(name)) for name in lower}
        for name in wanted.outlooks:
            found[name] = Bounds(upper.get(name, 0.0), lower[name])  # The shorter the life, the more fail.
        return found

    def _quantities(self, scale: float, wanted: Wanted) -> dict[str, float]:
        """What follows from a scale: life = scale (-ln R)^(1/shape), and R = exp(-(t / scale)^shape)."""
        found = {"scale": scale}
        for name, reliability in wanted.lives.items():
            found[name] = scale * (-math.log(reliability)) ** (1 / self.shape)
        if wanted.time is not None:
            score = self.shape * math.log(wanted.time / scale) if scale > 0 else math.inf
            found["reliability"] = EXTREME_VALUE.reliability(score)
        for name, outlook in wanted.outlooks.items():
            found[name] = outlook.expected_failures(Weibull(self.shape, scale).cumulative_hazard)
        return found
