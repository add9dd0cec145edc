"""The upper tail of the gamma law of scale 1, also where it is too small for a float."""

import math
from typing import Any, NamedTuple

from reliacli.core.numerics.deferred import Array, np, special

_LEAST_TAIL = 1e-250  # Below it the continued fraction takes over.
_FRACTION_DEPTH = 12
_LARGEST_X = 1e300
_FAR_HAZARD = 500
_NEWTON_STEPS = 40


class Tail(NamedTuple):
    """The logarithm of the share beyond x, and the density over that share."""

    log_share: Array
    hazard_rate: Array


def gamma_tail(shape: Any, x: Array) -> Tail:
    """The share is Γ(shape, x) / Γ(shape), and the density x^(shape - 1) exp(-x) / Γ(shape).

    For a shape of 2 the share is (1 + x) exp(-x):

    >>> tail = gamma_tail(2.0, np.array([1.0, 999.0]))
    >>> (tail.log_share - np.log([2, 1000])).round(9).tolist(), tail.hazard_rate.round(9).tolist()
    ([-1.0, -999.0], [0.5, 0.999])
    """
    x = np.minimum(x, _LARGEST_X)
    with np.errstate(all="ignore"):
        log_density = special.xlogy(shape - 1, x) - x - special.gammaln(shape)
        beyond = special.gammaincc(shape, x)
        log_share = np.where(beyond < 0.5, np.log(beyond), np.log1p(-special.gammainc(shape, x)))
        hazard_rate = np.exp(log_density - log_share)
        is_far = beyond < _LEAST_TAIL
        if is_far.any():
            hazard_rate = np.where(is_far, _far_hazard_rate(shape, x), hazard_rate)
            log_share = np.where(is_far, log_density - np.log(hazard_rate), log_share)
    return Tail(log_share, hazard_rate)


def _far_hazard_rate(shape: Any, x: Array) -> Array:
    """Legendre's continued fraction: x h = x + 1 - k - 1 (1 - k) / (x + 3 - k - 2 (2 - k) / (x + 5 - k - ...))."""
    fraction = x + 2 * _FRACTION_DEPTH + 1 - shape
    for depth in range(_FRACTION_DEPTH, 0, -1):
        fraction = x + 2 * depth - 1 - shape - depth * (depth - shape) / fraction
    return fraction / x


def gamma_quantile(shape: float, hazards: Array) -> Array:
    """The x beyond which the share exp(-H) lies, for each H.

    >>> gamma_quantile(2.0, np.array([1 - math.log(2), 999 - math.log(1000)])).round(7).tolist()
    [1.0, 999.0]
    """
    near = np.minimum(hazards, _FAR_HAZARD)
    x = np.where(near < 0.7, special.gammaincinv(shape, -np.expm1(-near)), special.gammainccinv(shape, np.exp(-near)))
    is_far = (hazards > _FAR_HAZARD) & (hazards < math.inf)
    if is_far.any():
        for _ in range(_NEWTON_STEPS):
            tail = gamma_tail(shape, x[is_far])
            x[is_far] += (hazards[is_far] + tail.log_share) / tail.hazard_rate
    return np.where(hazards < math.inf, x, math.inf)
