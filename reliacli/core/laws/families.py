"""The families of life law. Times are in any one unit, and rates per that unit."""

import math
from functools import cached_property
from typing import Any

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.law import INFINITE_HAZARD, Law
from reliacli.core.numerics.deferred import Array, np, special
from reliacli.core.numerics.normal import normal_cdf

_LOWEST_SCORE = -37.5  # Below it, the normal density is too small for a float.


class Fixed(Law):
    """A reliability over the mission, whatever its length: R = exp(-mission_hazard).

    A reliability of 1 holds over any mission, and so is a life too: that of a rate of 0.

    >>> Fixed(math.log(2)).reliability([1, 1000]).tolist()
    [0.5, 0.5]
    """

    parameters = ("mission_hazard",)

    def __init__(self, mission_hazard: float) -> None:
        self.mission_hazard = mission_hazard
        never_fails = isinstance(mission_hazard, float | int) and mission_hazard == 0  # It may be an array.
        self.has_fixed_part = not never_fails
        self.rate = 0.0 if never_fails else None

    def cumulative_hazard(self, t: Array) -> Array:
        """The same at every time."""
        return self.mission_hazard + np.zeros_like(t)

    def hazard_rate(self, t: Array) -> Array:
        """Zero, since the failures belong to no time."""
        return np.zeros_like(t)


class Exponential(Law):
    """A constant failure rate: R = exp(-rate t).

    >>> round(float(Exponential(1e-3).reliability(1000)), 6), Exponential(1e-3).mean
    (0.367879, 1000.0)
    """

    parameters = ("rate",)
    rate: float

    def __init__(self, rate: float) -> None:
        self.rate = rate

    def cumulative_hazard(self, t: Array) -> Array:
        """H = rate t."""
        return np.minimum(self.rate * t, INFINITE_HAZARD)

    def hazard_rate(self, t: Array) -> Array:
        """The rate, at every time."""
        return self.rate + np.zeros_like(t)

    def times_at(self, hazards: Array) -> Array:
        """The inverse, t = H / rate."""
        if self.rate == 0:
            return np.full(len(hazards), np.inf)
        return hazards / self.rate

    @cached_property
    def mean(self) -> float:
        """1 / rate."""
        if self.rate == 0:
            raise NoAnswer("a rate of 0 never fails, so the life has no end")
        return 1 / self.rate

    @cached_property
    def sd(self) -> float:
        """The same as the mean."""
        return self.mean


class Weibull(Law):
    """R = exp(-((t - location) / scale)^shape), and 1 before the location.

    >>> law = Weibull(shape=2, scale=1000)
    >>> round(float(law.reliability(500)), 6), round(law.mean, 3)
    (0.778801, 886.227)
    """

    parameters = ("shape", "scale", "location")

    def __init__(self, shape: Any, scale: Any, location: Any = 0.0) -> None:
        self.shape = shape
        self.scale = scale
        self.location = location
        if isinstance(shape, float | int) and shape == 1 and location == 0:
            self.rate = 1 / scale

    def _reduced(self, t: Array) -> Array:
        return np.maximum(t - self.location, 0) / self.scale

    def cumulative_hazard(self, t: Array) -> Array:
        """H = ((t - location) / scale)^shape."""
        return np.minimum(self._reduced(t) ** self.shape, INFINITE_HAZARD)

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = shape / scale × ((t - location) / scale)^(shape - 1)."""
        with np.errstate(divide="ignore"):
            rate = self.shape / self.scale * self._reduced(t) ** (self.shape - 1)
        return np.where(t < self.location, 0.0, np.minimum(rate, INFINITE_HAZARD))

    def kinks(self, until: float) -> list[float]:
        """The location, where failures begin."""
        return [self.location] if 0 < self.location < until else []

    def times_at(self, hazards: Array) -> Array:
        """The inverse, t = location + scale H^(1 / shape)."""
        return self.location + self.scale * hazards ** (1 / self.shape)

    @cached_property
    def mean(self) -> float:
        """The location + scale Γ(1 + 1 / shape)."""
        return self.location + self.scale * math.gamma(1 + 1 / self.shape)

    @cached_property
    def sd(self) -> float:
        """The scale × √(Γ(1 + 2 / shape) - Γ(1 + 1 / shape)²), through the logarithm of the two terms' ratio."""
        log_gamma = math.lgamma(1 + 1 / self.shape)
        if self.shape < 1e4:
            log_ratio = math.lgamma(1 + 2 / self.shape) - 2 * log_gamma
        else:
            # The two terms cancel, and their series takes over: ζ(2) / shape² - 2 ζ(3) / shape³.
            log_ratio = (1.6449340668 - 2.4041138063 / self.shape) / self.shape**2
        return self.scale * math.exp(log_gamma) * math.sqrt(math.expm1(log_ratio))


def weibull_scale_from_b10(b10: float, shape: float, location: float = 0.0) -> float:
    """The scale of the Weibull law with R(b10) = 0.9: scale = (b10 - location) / (-ln 0.9)^(1 / shape).

    >>> round(weibull_scale_from_b10(100, shape=1), 2)
    949.12
    """
    return (b10 - location) / (-math.log(0.9)) ** (1 / shape)


def weibull_scale_from_mean(mean: float, shape: float) -> float:
    """The scale of a two-parameter law with that mean: mean / Γ(1 + 1/shape).

    >>> round(weibull_scale_from_mean(1000, 2), 2)  # 2000 / √π
    1128.38
    """
    return mean / math.gamma(1 + 1 / shape)


def weibull_scale_from_t0(t0: float, shape: float) -> float:
    """The scale of a Weibull law that is written R = exp(-t^shape / t0): scale = t0^(1 / shape).

    >>> weibull_scale_from_t0(1e6, shape=2)
    1000.0
    """
    return t0 ** (1 / shape)


def normal_hazard_rate(z: Array) -> Array:
    """The hazard rate of the standard normal law, φ(z) / (1 - Φ(z)), by the scaled error function to hold far out.

    >>> round(float(normal_hazard_rate(np.array(0.0))), 6)
    0.797885
    """
    return math.sqrt(2 / math.pi) / special.erfcx(np.maximum(z, _LOWEST_SCORE) / math.sqrt(2))


def _scores_at(hazards: Array) -> Array:
    """The z at which the standard normal law has these cumulative hazards: Φ(-z) = exp(-H)."""
    return -special.ndtri_exp(-hazards)


class Normal(Law):
    """R = Φ((centre - t) / spread). It is not truncated: the share below zero has failed at the start.

    That is why `mean` and `sd`, which are those of the life, can differ from `centre` and `spread`.

    >>> round(float(Normal(centre=1000, spread=100).reliability(900)), 6)
    0.841345
    """

    parameters = ("centre", "spread")

    def __init__(self, centre: Any, spread: Any) -> None:
        self.centre = centre
        self.spread = spread

    def cumulative_hazard(self, t: Array) -> Array:
        """H = -ln Φ((centre - t) / spread)."""
        return np.minimum(-special.log_ndtr((self.centre - t) / self.spread), INFINITE_HAZARD)

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = φ(z) / (1 - Φ(z)) / spread, with z = (t - centre) / spread."""
        return np.minimum(normal_hazard_rate((t - self.centre) / self.spread) / self.spread, INFINITE_HAZARD)

    def times_at(self, hazards: Array) -> Array:
        """The inverse, t = centre + spread z, and at least 0."""
        return np.maximum(0.0, self.centre + self.spread * _scores_at(hazards))

    def share_below_zero(self) -> float:
        """Φ(-centre / spread)."""
        return normal_cdf(-self.centre / self.spread)


class Lognormal(Law):
    """R = Φ(-z), with z = ln(t / median) / sigma.

    >>> round(float(Lognormal(median=1000, sigma=1).reliability(1000 * math.e)), 6)
    0.158655
    """

    parameters = ("median", "sigma")

    def __init__(self, median: Any, sigma: Any) -> None:
        self.median = median
        self.sigma = sigma

    def _score(self, t: Array) -> Array:
        with np.errstate(divide="ignore"):
            return (np.log(t) - np.log(self.median)) / self.sigma

    def cumulative_hazard(self, t: Array) -> Array:
        """H = -ln Φ(-z)."""
        return np.minimum(-special.log_ndtr(-self._score(t)), INFINITE_HAZARD)

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = φ(z) / (1 - Φ(z)) / (sigma t)."""
        score = self._score(t)
        return np.where(score > _LOWEST_SCORE, normal_hazard_rate(score) / self.sigma / np.maximum(t, 1e-305), 0.0)

    def times_at(self, hazards: Array) -> Array:
        """The inverse, t = median exp(sigma z)."""
        return self.median * np.exp(self.sigma * _scores_at(hazards))

    @cached_property
    def mean(self) -> float:
        """The median × exp(sigma² / 2)."""
        return self.median * math.exp(self.sigma**2 / 2)

    @cached_property
    def sd(self) -> float:
        """The mean × √(exp(sigma²) - 1)."""
        return self.mean * math.sqrt(math.expm1(self.sigma**2))


def sigma_from_sigma10(sigma10: float) -> float:
    """The standard deviation of ln t from that of log10 t: sigma = sigma10 ln 10.

    >>> round(sigma_from_sigma10(0.2), 6)
    0.460517
    """
    return sigma10 * math.log(10)
