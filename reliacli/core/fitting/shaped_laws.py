"""Laws of the standardised life z that have a parameter of their own."""

import math
from typing import NamedTuple

from reliacli.core.fitting.standard_laws import LARGEST_EXPONENT, Derivatives, StandardLaw
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.gamma import gamma_quantile, gamma_tail

_STIRLING_FROM = 50


class LogGamma(NamedTuple):
    """The law of z = √k ln(t / mean) for a gamma life of shape k. With k = 1 it is that of the smallest extreme value.

    >>> round(LogGamma(1.0).reliability(0.0), 4), round(LogGamma(1.0).score(0.5), 4)
    (0.3679, -0.3665)
    """

    shape: float

    def _log_density(self, z: Array) -> Derivatives:
        """With w = z / √k, ln f = ln f(0) - k (e^w - 1 - w)."""
        root = math.sqrt(self.shape)
        growth = np.expm1(z / root)
        value = _log_density_at_zero(self.shape) - self.shape * growth + root * z
        return Derivatives(value, -root * growth, -1 - growth)

    def log_reliability(self, z: Array) -> Derivatives:
        """The logarithm of the gamma law's tail at k e^w. Its derivatives are -h and -h (h + d ln f / dz)."""
        root = math.sqrt(self.shape)
        x = self.shape * np.exp(z / root)
        tail = gamma_tail(self.shape, x)
        hazard_rate = np.where(x > 0, tail.hazard_rate * x / root, 0.0)
        return Derivatives(tail.log_share, -hazard_rate, -hazard_rate * (hazard_rate + self._log_density(z).slope))

    def log_hazard_rate(self, z: Array) -> Derivatives:
        """The logarithm ln h = ln f - ln R."""
        return Derivatives(*map(np.subtract, self._log_density(z), self.log_reliability(z)))

    def reliability(self, z: float) -> float:
        """The gamma law's tail at k e^w."""
        x = self.shape * math.exp(min(z / math.sqrt(self.shape), LARGEST_EXPONENT / 2))
        return math.exp(gamma_tail(self.shape, np.array(x)).log_share)

    def score(self, reliability: float) -> float:
        """The z at a reliability."""
        x = gamma_quantile(self.shape, np.array([-math.log(reliability)]))[0]
        return math.sqrt(self.shape) * float(np.log(x / self.shape))


def _log_density_at_zero(shape: float) -> float:
    """(k - 1/2) ln k - k - ln Γ(k). For a large k these terms cancel, and Stirling's series takes over."""
    if shape < _STIRLING_FROM:
        return (shape - 0.5) * math.log(shape) - shape - math.lgamma(shape)
    return -math.log(2 * math.pi) / 2 - 1 / (12 * shape) + 1 / (360 * shape**3) - 1 / (1260 * shape**5)


def reliability_of_susceptible(reliability: float, susceptible: float) -> float:
    """R₀ = 1 - (1 - R) / p, where all the units have R, and only the share p can fail.

    >>> round(reliability_of_susceptible(0.9, susceptible=0.4), 9)
    0.75
    """
    return 1 - (1 - reliability) / susceptible


class Limited(NamedTuple):
    """R(z) = 1 - p + p R₀(z): only the share p = exp(-depth) follows the `law`, and the rest never fail.

    >>> from reliacli.core.fitting.standard_laws import NORMAL
    >>> law = Limited(NORMAL, depth=math.log(5))
    >>> round(law.reliability(0.0), 9), round(law.score(0.995), 2), law.score(0.5)
    (0.9, -1.96, inf)
    """

    law: StandardLaw
    depth: float

    def _log_immune(self) -> float:
        return math.log(-math.expm1(-self.depth)) if self.depth > 0 else -math.inf

    def log_reliability(self, z: Array) -> Derivatives:
        """The slope of ln R is that of ln R₀ times p R₀ / R, the share of the survivors that can still fail."""
        own = self.law.log_reliability(np.minimum(z, LARGEST_EXPONENT / 3))
        failed = -math.exp(-self.depth) * np.expm1(own.value)
        value = np.logaddexp(self._log_immune(), own.value - self.depth)
        value[failed < 0.5] = np.log1p(-failed[failed < 0.5])  # This keeps the digits of a small share failed.
        share = np.exp(own.value - self.depth - value)
        return Derivatives(value, share * own.slope, share * own.bend + share * (1 - share) * own.slope**2)

    def log_hazard_rate(self, z: Array) -> Derivatives:
        """The logarithm ln h = ln p + ln h₀ + ln R₀ - ln R."""
        rate = self.law.log_hazard_rate(z)
        own = self.law.log_reliability(z)
        whole = self.log_reliability(z)
        return Derivatives(
            rate.value + own.value - whole.value - self.depth,
            rate.slope + own.slope - whole.slope,
            rate.bend + own.bend - whole.bend,
        )

    def reliability(self, z: float) -> float:
        """R = 1 - p + p R₀."""
        return -math.expm1(-self.depth) + math.exp(-self.depth) * self.law.reliability(z)

    def score(self, reliability: float) -> float:
        """The z at a reliability; infinite if that is never reached."""
        own = reliability_of_susceptible(reliability, math.exp(-min(self.depth, LARGEST_EXPONENT)))
        return self.law.score(own) if own > 0 else math.inf
