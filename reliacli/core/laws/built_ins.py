"""The built-in chances of the Open-PSA Model Exchange Format, and the means of its random deviates.

Any argument may be an array. The formulas are those of the specification's chapter "Stochastic Layer".
"""

from collections.abc import Sequence
from itertools import pairwise

from reliacli.core.numerics.deferred import Array, np


def exponential(rate: Array, t: Array) -> Array:
    """Q = 1 - exp(-λ t).

    >>> float(exponential(1e-20, 2))
    2e-20
    """
    return -np.expm1(-rate * t)


def weibull(scale: Array, shape: Array, shift: Array, t: Array) -> Array:
    """Q = 1 - exp(-((t - t₀) / α)^β), and 0 before the shift t₀.

    >>> weibull(1000, 2, 100, np.array([50, 600])).round(6).tolist()
    [0.0, 0.221199]
    """
    return -np.expm1(-((np.maximum(t - shift, 0) / scale) ** shape))


def glm(on_demand: Array, rate: Array, repair_rate: Array, t: Array) -> Array:
    """A part that is repaired, and is down at the start with the chance γ.

        Q = γ exp(-(λ + μ) t) + λ / (λ + μ) · (1 - exp(-(λ + μ) t))

    >>> glm(0.02, 0.001, 0.099, np.array([0, 1e6])).round(6).tolist()
    [0.02, 0.01]
    """
    both_rates = rate + repair_rate
    in_the_long_run = rate / np.where(both_rates == 0, 1, both_rates)
    return on_demand * np.exp(-both_rates * t) + in_the_long_run * exponential(both_rates, t)


def uniform_mean(lower: Array, upper: Array) -> Array:
    """(lower + upper) / 2.

    >>> uniform_mean(1, 4)
    2.5
    """
    return (lower + upper) / 2


def lognormal_mean(log_mean: Array, log_sd: Array) -> Array:
    """exp(μ + σ² / 2), from the mean and the standard deviation of the logarithm.

    >>> float(lognormal_mean(-2, 2))
    1.0
    """
    return np.exp(log_mean + log_sd**2 / 2)


def gamma_mean(shape: Array, scale: Array) -> Array:
    """The shape times the scale, k θ.

    >>> gamma_mean(2, 0.25)
    0.5
    """
    return shape * scale


def beta_mean(alpha: Array, beta: Array) -> Array:
    """α / (α + β).

    >>> beta_mean(1, 3)
    0.25
    """
    return alpha / (alpha + beta)


def histogram_mean(bounds: Sequence[Array], values: Sequence[Array]) -> Array:
    """Σ (xᵢ - xᵢ₋₁) Eᵢ / (xₙ - x₀): each bin's value E, weighted by its width.

    >>> histogram_mean([0, 1, 4], [0.5, 0.25])
    0.3125
    """
    weighted = sum((upper - lower) * value for (lower, upper), value in zip(pairwise(bounds), values))
    return weighted / (bounds[-1] - bounds[0])


def weighted_midpoint(bounds: Sequence[Array], weights: Sequence[Array]) -> Array:
    """Σ wᵢ (xᵢ₋₁ + xᵢ) / 2 / Σ wᵢ: the mean of a histogram as SCRAM 0.16 reads it, with a weight in each bin.

    >>> float(weighted_midpoint([0, 1, 4], [3, 1]))
    1.0
    """
    weighted = sum((lower + upper) / 2 * weight for (lower, upper), weight in zip(pairwise(bounds), weights))
    return weighted / np.asarray(sum(weights))
