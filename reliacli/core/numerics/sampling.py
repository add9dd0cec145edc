"""The binomial, Poisson and chi-square laws of test plans. Zero failures need no SciPy."""

import math
from typing import NamedTuple

from reliacli.core.numerics.deferred import special


class Chances(NamedTuple):
    """The chances of at most some count, and of more. Each is computed on its own, so a small one keeps its digits."""

    at_most: float
    more: float


def chi_square(level: float, freedom: int) -> float:
    """χ²(level; freedom), the value below which the chi-square law falls with the chance `level`.

    >>> round(chi_square(0.9, 2), 4), round(chi_square(0.9, 30), 3)
    (4.6052, 40.256)
    """
    if freedom == 2:
        return -2 * math.log1p(-level)
    return 2 * float(special.gammaincinv(freedom / 2, level))


def chi_square_above(risk: float, freedom: int) -> float:
    """χ²(1 - risk; freedom), precise for a small risk.

    >>> round(chi_square_above(0.05, 2), 3), round(chi_square_above(0.05, 10), 3)
    (5.991, 18.307)
    """
    if freedom == 2:
        return -2 * math.log(risk)
    return 2 * float(special.gammainccinv(freedom / 2, risk))


def chi_square_tail(statistic: float, freedom: int) -> float:
    """The chance that the chi-square law exceeds a value x, as a finite sum.

        P(freedom + 2) = P(freedom) + (x/2)^(freedom/2) exp(-x/2) / Γ(freedom/2 + 1),   P(0) = 0,  P(1) = erfc √(x/2)

    >>> [round(chi_square_tail(*pair), 3) for pair in ((3.841, 1), (7.815, 3), (18.307, 10))]
    [0.05, 0.05, 0.05]
    """
    if statistic <= 0:
        return 1.0
    half = statistic / 2
    tail = math.erfc(math.sqrt(half)) if freedom % 2 == 1 else 0.0
    for fewer in range(freedom % 2, freedom, 2):
        tail += math.exp(fewer / 2 * math.log(half) - half - math.lgamma(fewer / 2 + 1))
    return min(tail, 1.0)


def poisson_chances(failures: int, mean: float) -> Chances:
    """The Poisson law of the failures in a time in which `mean` of them are expected.

        at_most = Σ exp(-mean) mean^i / i!,   i = 0 ... failures

    >>> round(poisson_chances(1, 2.0).at_most * math.exp(2), 9)
    3.0
    """
    if failures == 0:
        return Chances(at_most=math.exp(-mean), more=-math.expm1(-mean))
    return Chances(float(special.gammaincc(failures + 1, mean)), float(special.gammainc(failures + 1, mean)))


def binomial_chances(failures: int, units: int, hazard: float) -> Chances:
    """The binomial law of the failures among n units, each of which survives with R = exp(-hazard).

        at_most = Σ C(n, i) (1 - R)^i R^(n - i),   i = 0 ... failures

    >>> [round(chance, 6) for chance in binomial_chances(1, 2, math.log(2))]
    [0.75, 0.25]
    """
    if failures >= units:
        return Chances(at_most=1.0, more=0.0)
    if failures == 0:
        return Chances(at_most=math.exp(-units * hazard), more=-math.expm1(-units * hazard))
    unreliability = -math.expm1(-hazard)
    return Chances(
        at_most=float(special.betaincc(failures + 1, units - failures, unreliability)),
        more=float(special.betainc(failures + 1, units - failures, unreliability)),
    )


def demonstrated_hazard(failures: int, units: int, confidence: float) -> float:
    """-ln R of the exact lower bound on reliability (Clopper and Pearson). It is infinite if every unit failed.

        P(at most `failures` of n units fail | R) = 1 - confidence;   with no failure, R = (1 - confidence)^(1/n)

    >>> round(math.exp(-demonstrated_hazard(0, 3, 0.875)), 9), round(math.exp(-demonstrated_hazard(1, 2, 0.25)), 9)
    (0.5, 0.5)
    """
    if failures >= units:
        return math.inf
    if failures == 0:
        return -math.log1p(-confidence) / units
    # The smaller of 1 - R and R has the more digits.
    unreliability = float(special.betaincinv(failures + 1, units - failures, confidence))
    if math.isnan(unreliability):
        raise FloatingPointError("the confidence is too small for the inverse of the beta function")
    if unreliability < 0.5:
        return -math.log1p(-unreliability)
    return -math.log(special.betainccinv(units - failures, failures + 1, confidence))
