"""The tail of the χ² law in closed form, since SciPy's takes longer to import than a Weibull fit takes to run."""

import math


def chi_square_tail(value: float, freedom: int) -> float:
    """The chance of exceeding a value. With h = value/2, Q(0) = 0 and Q(1) = erfc √h, the rest follow in turn.

        Q(freedom + 2) = Q(freedom) + h^(freedom/2) exp(-h) / Γ(freedom/2 + 1)

    >>> round(chi_square_tail(3.841459, 1), 6), round(chi_square_tail(13.276704, 4), 6)
    (0.05, 0.01)
    """
    if value <= 0:
        return 1.0
    half = value / 2
    tail = math.erfc(math.sqrt(half)) if freedom % 2 == 1 else 0.0
    for fewer in range(freedom % 2, freedom, 2):
        tail += math.exp(fewer / 2 * math.log(half) - half - math.lgamma(fewer / 2 + 1))
    return min(tail, 1.0)
