"""The families of life law that are met less often. Times are in any one unit, and rates per that unit."""

import math
from functools import cached_property
from typing import Any

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.law import INFINITE_HAZARD, Law, Susceptible, cumulative_hazard_of
from reliacli.core.numerics.deferred import Array, np, special
from reliacli.core.numerics.gamma import gamma_quantile, gamma_tail

_LARGEST_SCORE = 690  # Its exponential is about INFINITE_HAZARD.
_SMALL_ANGLE = 1e-3


def _logit_at(hazards: Array) -> Array:
    """The logarithm of the odds of failure, ln(Q/R) = H + ln(1 - exp(-H))."""
    with np.errstate(divide="ignore"):
        return hazards + np.log(-np.expm1(-hazards))


class LogLogistic(Law):
    """R = 1 / (1 + (t / scale)^shape). The scale is the median.

    >>> law = LogLogistic(shape=2, scale=1000)
    >>> round(float(law.reliability(3000)), 9), round(law.mean, 1)  # 500 π
    (0.1, 1570.8)
    """

    parameters = ("shape", "scale")

    def __init__(self, shape: Any, scale: Any) -> None:
        self.shape = shape
        self.scale = scale

    def cumulative_hazard(self, t: Array) -> Array:
        """H = ln(1 + (t / scale)^shape)."""
        with np.errstate(divide="ignore"):
            score = self.shape * (np.log(t) - np.log(self.scale))
        return np.minimum(np.logaddexp(0, score), INFINITE_HAZARD)

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = shape / scale / (u + u^(1 - shape)), with u = t / scale."""
        reduced = t / self.scale
        with np.errstate(divide="ignore", over="ignore"):
            rate = self.shape / self.scale / (reduced + reduced ** (1 - self.shape))
        return np.minimum(rate, INFINITE_HAZARD)

    def times_at(self, hazards: Array) -> Array:
        """The inverse, t = scale (Q / R)^(1 / shape)."""
        return self.scale * np.exp(_logit_at(hazards) / self.shape)

    @cached_property
    def mean(self) -> float:
        """The scale × b / sin b, with b = π / shape."""
        if self.shape <= 1:
            raise NoAnswer("a loglogistic life with a shape of 1 or less has no finite mean")
        angle = math.pi / self.shape
        return self.scale * angle / math.sin(angle)

    @cached_property
    def sd(self) -> float:
        """The mean × √(tan b / b - 1)."""
        if self.shape <= 2:
            raise NoAnswer("a loglogistic life with a shape of 2 or less has no finite standard deviation")
        angle = math.pi / self.shape
        if angle < _SMALL_ANGLE:
            # The two terms cancel, and their series takes over.
            return self.mean * angle * math.sqrt(1 / 3 + 2 * angle**2 / 15)
        return self.mean * math.sqrt(math.tan(angle) / angle - 1)


class Gamma(Law):
    """R = Γ(shape, t / scale) / Γ(shape). With a whole shape it is the sum of so many exponential lives.

    >>> law = Gamma(shape=2, scale=100)
    >>> round(float(law.reliability(100)) * math.e, 9), law.mean
    (2.0, 200)
    """

    parameters = ("shape", "scale")

    def __init__(self, shape: Any, scale: Any) -> None:
        self.shape = shape
        self.scale = scale
        if isinstance(shape, float | int) and shape == 1:  # It may be an array.
            self.rate = 1 / scale

    def cumulative_hazard(self, t: Array) -> Array:
        """H = -ln R."""
        return np.minimum(-gamma_tail(self.shape, t / self.scale).log_share, INFINITE_HAZARD)

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = f(t) / R(t), which tends to 1 / scale."""
        return np.minimum(gamma_tail(self.shape, t / self.scale).hazard_rate / self.scale, INFINITE_HAZARD)

    def times_at(self, hazards: Array) -> Array:
        """The inverse of the incomplete gamma function, times the scale."""
        return self.scale * gamma_quantile(self.shape, hazards)

    @cached_property
    def mean(self) -> float:
        """The shape × scale."""
        return self.shape * self.scale

    @cached_property
    def sd(self) -> float:
        """The scale × √shape."""
        return self.scale * math.sqrt(self.shape)


class Gumbel(Law):
    """R = exp(-exp((t - location) / scale)), the law of the smallest value.

    Like the normal law it is not truncated: the share below zero has failed at the start.

    >>> round(float(Gumbel(location=1000, scale=100).reliability(1000)), 6)
    0.367879
    """

    parameters = ("location", "scale")

    def __init__(self, location: Any, scale: Any) -> None:
        self.location = location
        self.scale = scale

    def cumulative_hazard(self, t: Array) -> Array:
        """H = exp((t - location) / scale)."""
        return np.exp(np.minimum((t - self.location) / self.scale, _LARGEST_SCORE))

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = H / scale."""
        return np.minimum(self.cumulative_hazard(t) / self.scale, INFINITE_HAZARD)

    def times_at(self, hazards: Array) -> Array:
        """The inverse, t = location + scale ln H, and at least 0."""
        with np.errstate(divide="ignore"):
            return np.maximum(0.0, self.location + self.scale * np.log(hazards))

    def share_below_zero(self) -> float:
        """1 - R(0)."""
        return float(self.unreliability(0.0))


class Logistic(Law):
    """R = 1 / (1 + exp((t - location) / scale)). The share below zero has failed at the start.

    >>> round(float(Logistic(location=1000, scale=100).reliability(1000 + 100 * math.log(3))), 9)
    0.25
    """

    parameters = ("location", "scale")

    def __init__(self, location: Any, scale: Any) -> None:
        self.location = location
        self.scale = scale

    def cumulative_hazard(self, t: Array) -> Array:
        """H = ln(1 + exp((t - location) / scale))."""
        return np.minimum(np.logaddexp(0, (t - self.location) / self.scale), INFINITE_HAZARD)

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = Q / scale."""
        return special.expit((t - self.location) / self.scale) / self.scale

    def times_at(self, hazards: Array) -> Array:
        """The inverse, t = location + scale ln(Q / R), and at least 0."""
        return np.maximum(0.0, self.location + self.scale * _logit_at(hazards))

    def share_below_zero(self) -> float:
        """1 - R(0)."""
        return float(self.unreliability(0.0))


class LimitedPopulation(Law):
    """R = 1 - p + p R₀: only a share p below 1 is `susceptible`, and has the life `law`. The others never fail.

    >>> from reliacli.core.laws.families import Exponential
    >>> law = LimitedPopulation(Exponential(rate=math.log(2)), susceptible=0.2)
    >>> round(law.life(0.9), 9), law.life(0.5)
    (1.0, inf)
    """

    def __init__(self, law: Law, susceptible: float) -> None:
        self.law = law
        self.susceptible = susceptible

    def cumulative_hazard(self, t: Array) -> Array:
        """From R = 1 - p + p R₀ and Q = p Q₀."""
        own = self.law.cumulative_hazard(t)
        reliability = 1 - self.susceptible + self.susceptible * np.exp(-own)
        return cumulative_hazard_of(reliability, -self.susceptible * np.expm1(-own))

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = p f₀ / R."""
        return self.susceptible * self.law.density(t) / self.reliability(t)

    def kinks(self, until: float) -> list[float]:
        """Those of the susceptible units."""
        return self.law.kinks(until)

    def susceptible_part(self) -> Susceptible:
        """The share p, and its life."""
        return Susceptible(self.susceptible, self.law)

    def times_at(self, hazards: Array) -> Array:
        """The times at which Q₀ = Q / p. They are infinite from Q = p on."""
        shares = -np.expm1(-hazards) / self.susceptible
        is_reached = shares < 1
        times = np.full(len(hazards), np.inf)
        times[is_reached] = self.law.times_at(-np.log1p(-shares[is_reached]))
        return times

    @cached_property
    def mean(self) -> float:
        """There is none."""
        raise NoAnswer("only a part of this population ever fails, so the life has no end")
