"""The standard normal law for single numbers, without SciPy."""

from __future__ import annotations

import math


def normal_cdf(z: float) -> float:
    """Φ(z), precise far into the lower tail.

    >>> f"{normal_cdf(-10):.4e}"
    '7.6199e-24'
    """
    return math.erfc(-z / math.sqrt(2)) / 2


def normal_quantile(probability: float) -> float:
    """Φ⁻¹(p).

    >>> round(normal_quantile(0.975), 5)
    1.95996
    """
    from statistics import NormalDist

    if not 0 < probability < 1:
        return math.copysign(math.inf, probability - 0.5)
    return NormalDist().inv_cdf(probability)
