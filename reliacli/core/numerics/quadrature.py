"""Adaptive integration of functions that are evaluated on many points at once."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.numerics.deferred import Array, np

MOST_PANELS = 400_000
_MOST_HALVINGS = 60
# The coarse rule takes every second node of the fine one, so the estimate of the error costs nothing.
_FINE = 16
_COARSE = 8


class Rule(NamedTuple):
    """Chebyshev points of [0, 1]. They include the ends, so no step in a function goes unseen.

    With g and F at the nodes, `g @ weights` is ∫g dx, `g @ bilinear @ F` is ∫g dF, and
    `g @ to_series` holds the Chebyshev coefficients of g.
    """

    nodes: Array
    weights: Array
    bilinear: Array
    to_series: Array


class _Estimates(NamedTuple):
    """The integral over each panel by both rules."""

    fine: Array
    coarse: Array


@cache
def chebyshev_rule(intervals: int) -> Rule:
    """The rule on the nodes x_k = (1 - cos(π k / intervals)) / 2, exact for polynomials of that degree.

    >>> (6 * chebyshev_rule(2).weights).round(12).tolist()  # Simpson's rule.
    [1.0, 4.0, 1.0]
    """
    degrees = np.arange(intervals + 1)
    nodes = (1 - np.cos(np.pi * degrees / intervals)) / 2
    polynomials_at_nodes = np.cos(np.outer(degrees, np.pi * degrees[::-1] / intervals))
    to_series = np.linalg.inv(polynomials_at_nodes)
    # ∫ T_n over [0, 1] is 1 / (1 - n²) for even n, and T_i T_j = (T_(i+j) + T_|i-j|) / 2.
    integrals = np.array([1 / (1 - degree**2) if degree % 2 == 0 else 0.0 for degree in range(2 * intervals + 1)])
    i = degrees[:, None]
    j = degrees[None, :]
    products = (integrals[i + j] + integrals[np.abs(i - j)]) / 2
    # Column j holds the series of the derivative of T_j, on an interval of length 1.
    slopes = np.where((j > i) & ((j - i) % 2 == 1), np.where(i == 0, 2.0, 4.0) * j, 0.0)
    return Rule(
        nodes=nodes,
        weights=to_series @ integrals[: intervals + 1],
        bilinear=to_series @ products @ slopes @ to_series.T,
        to_series=to_series,
    )


def sorted_unique(values: Iterable[float]) -> Array:
    """As np.unique, which would import numpy.ma and so take longer than most integrals."""
    return np.array(sorted(set(values)))


def mass_since_start(hazards: Array) -> Array:
    """The chance of failing between a panel's first node and each of its nodes: exp(-H_first) - exp(-H).

    >>> mass_since_start(np.log([2.0, 4.0])).round(12).tolist()[1]
    0.25
    """
    first = hazards[..., :1]
    return np.exp(-first) * -np.expm1(np.minimum(first - hazards, 0))


def integrate(
    function: Callable[[Array], Array], edges: Array, tolerance: float = 1e-9, *, clearance: float = 0.0
) -> Array:
    """The integral from the first edge to the last, of one function or of a stack of them.

    Where the place of a jump is known only to some share of itself, the points keep that `clearance` after an edge.

    >>> round(float(integrate(lambda x: np.exp(-x), np.array([0.0, 50.0]))), 12)
    1.0
    """
    fine = chebyshev_rule(_FINE)
    coarse = chebyshev_rule(_COARSE)
    nodes = np.clip(fine.nodes, 1e-13, 1 - 1e-13)  # A jump at an edge belongs to neither side.

    def estimate(left: Array, width: Array) -> _Estimates:
        points = left[:, None] + width[:, None] * nodes
        if clearance > 0:
            points = np.maximum(points, left[:, None] * (1 + clearance))
        values = function(points.ravel())
        values = values.reshape(*values.shape[:-1], len(left), len(nodes))
        return _Estimates(fine=values @ fine.weights * width, coarse=values[..., ::2] @ coarse.weights * width)

    return _refined(estimate, edges, tolerance)


def over_failures(function: Callable[[Array], tuple[Array, Array]], edges: Array, batch: int = 500) -> float:
    """Σ ∫ g dQ, for a function that gives rows of g and of H = -ln(1 - Q), `batch` panels at a time.

    It needs no density, so it holds where the density jumps or is infinite. The mean of a life with H = t is:

    >>> round(over_failures(lambda t: (t, t), np.array([0.0, 50.0])), 9)
    1.0
    """

    def estimate(left: Array, width: Array) -> _Estimates:
        fine = []
        coarse = []
        for start in range(0, len(left), batch):
            panels = slice(start, start + batch)
            points = left[panels, None] + width[panels, None] * chebyshev_rule(_FINE).nodes
            values, hazards = function(points.ravel())
            values = values.reshape(-1, *points.shape)
            mass = mass_since_start(hazards.reshape(-1, *points.shape))
            fine.append((values @ chebyshev_rule(_FINE).bilinear * mass).sum(axis=(0, 2)))
            coarse.append((values[..., ::2] @ chebyshev_rule(_COARSE).bilinear * mass[..., ::2]).sum(axis=(0, 2)))
        return _Estimates(np.concatenate(fine), np.concatenate(coarse))

    return float(_refined(estimate, edges, tolerance=1e-8))


def _refined(estimate: Callable[[Array, Array], _Estimates], edges: Array, tolerance: float) -> Array:
    """Halve panels until the two rules agree to `tolerance` of each whole integral."""
    left = edges[:-1]
    width = np.diff(edges)
    settled = np.float64(0)
    panels_added = 0
    for _ in range(_MOST_HALVINGS):
        fine, coarse = estimate(left, width)
        whole = np.abs(settled + fine.sum(axis=-1))
        if not np.isfinite(whole).all():
            raise FloatingPointError
        disagrees = np.abs(fine - coarse) > tolerance * whole[..., None] + 1e-305
        is_rough = disagrees.reshape(-1, len(left)).any(axis=0)  # For any function of the stack.
        settled = settled + fine[..., ~is_rough].sum(axis=-1)
        if not is_rough.any():
            return np.asarray(settled)
        half = width[is_rough] / 2
        left = np.concatenate([left[is_rough], left[is_rough] + half])
        width = np.tile(half, 2)
        panels_added += len(left)
        if panels_added > MOST_PANELS:
            break
    raise NoAnswer("an integral did not converge; the lives are too irregular or too far apart")
