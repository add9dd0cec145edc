"""The laws of the standardised life z, with the two derivatives that Newton's method needs."""

import math
from typing import NamedTuple, Protocol

from reliacli.core.laws.families import normal_hazard_rate
from reliacli.core.numerics.deferred import Array, np, special
from reliacli.core.numerics.normal import normal_cdf, normal_quantile

LARGEST_EXPONENT = 700  # exp() overflows a little beyond it.


class Derivatives(NamedTuple):
    """A function of z, with its first and second derivative."""

    value: Array
    slope: Array
    bend: Array


class StandardLaw(Protocol):
    """What the likelihood needs of the law of z."""

    def log_reliability(self, z: Array) -> Derivatives:
        """The logarithm of the share that outlives each z."""

    def log_hazard_rate(self, z: Array) -> Derivatives:
        """The logarithm of the density over that share."""

    def reliability(self, z: float) -> float:
        """The share that outlives one z."""

    def score(self, reliability: float) -> float:
        """The z that this share outlives."""


class SmallestExtremeValue:
    """The law of the logarithm of a Weibull life: R(z) = exp(-e^z).

    >>> round(EXTREME_VALUE.reliability(0.0), 4), round(EXTREME_VALUE.score(0.5), 4)
    (0.3679, -0.3665)
    """

    def log_reliability(self, z: Array) -> Derivatives:
        """The logarithm ln R = -e^z, which is its own derivative."""
        value = -np.exp(z)
        return Derivatives(value, value, value)

    def log_hazard_rate(self, z: Array) -> Derivatives:
        """The logarithm ln h = z."""
        return Derivatives(z, np.ones_like(z), np.zeros_like(z))

    def reliability(self, z: float) -> float:
        """R = exp(-e^z)."""
        return math.exp(-math.exp(min(z, LARGEST_EXPONENT)))

    def score(self, reliability: float) -> float:
        """The z at a reliability: z = ln(-ln R)."""
        return math.log(-math.log(reliability))


class StandardNormal:
    """The law of a normal life, and of the logarithm of a lognormal one: R(z) = Φ(-z).

    >>> round(NORMAL.reliability(1.0), 4), round(NORMAL.score(0.9), 4)
    (0.1587, -1.2816)
    """

    def log_reliability(self, z: Array) -> Derivatives:
        """The logarithm ln R = ln Φ(-z). With the hazard rate h, its derivatives are -h and h (z - h)."""
        hazard_rate = normal_hazard_rate(z)
        return Derivatives(special.log_ndtr(-z), -hazard_rate, hazard_rate * (z - hazard_rate))

    def log_hazard_rate(self, z: Array) -> Derivatives:
        """The logarithm ln h = ln φ(z) - ln R."""
        log_density = -z * z / 2 - math.log(2 * math.pi) / 2
        lasted = self.log_reliability(z)
        return Derivatives(log_density - lasted.value, -z - lasted.slope, -1 - lasted.bend)

    def reliability(self, z: float) -> float:
        """R = Φ(-z)."""
        return normal_cdf(-z)

    def score(self, reliability: float) -> float:
        """The z at a reliability: z = -Φ⁻¹(R)."""
        return -normal_quantile(reliability)


class StandardLogistic:
    """The law of a logistic life, and of the logarithm of a loglogistic one: R(z) = 1 / (1 + e^z).

    >>> round(LOGISTIC.reliability(math.log(3)), 9), round(LOGISTIC.score(0.9), 4)
    (0.25, -2.1972)
    """

    def log_reliability(self, z: Array) -> Derivatives:
        """The logarithm ln R = -ln(1 + e^z). With Q = 1 - R, its derivatives are -Q and -Q R."""
        log_reliability = -np.logaddexp(0, z)
        unreliability = -np.expm1(log_reliability)
        return Derivatives(log_reliability, -unreliability, -unreliability * np.exp(log_reliability))

    def log_hazard_rate(self, z: Array) -> Derivatives:
        """The logarithm ln h = ln Q, which is ln R at -z."""
        mirrored = self.log_reliability(-z)
        return Derivatives(mirrored.value, -mirrored.slope, mirrored.bend)

    def reliability(self, z: float) -> float:
        """R = 1 / (1 + e^z)."""
        return 1 / (1 + math.exp(min(z, LARGEST_EXPONENT)))

    def score(self, reliability: float) -> float:
        """The z at a reliability: z = ln((1 - R) / R)."""
        return math.log1p(-reliability) - math.log(reliability)


EXTREME_VALUE = SmallestExtremeValue()
NORMAL = StandardNormal()
LOGISTIC = StandardLogistic()
