"""Adaptive integration of functions that are evaluated on many points at once."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from reliacli.core.deferred import Array, np
from reliacli.core.errors import NoAnswer

MOST_PANELS = 400_000


@cache
def gauss(order: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on [0, 1], from the eigenvalues of the Jacobi matrix."""
    steps = np.arange(1, order)
    nodes, vectors = np.linalg.eigh(np.diag(steps / np.sqrt(4.0 * steps**2 - 1), -1))
    return (nodes + 1) / 2, vectors[0] ** 2


@cache
def _clenshaw_curtis(intervals: int) -> tuple[Array, Array]:
    """Chebyshev points of [0, 1] with their weights. They include the ends, so no step goes unseen."""
    angles = np.pi * np.arange(intervals + 1) / intervals
    degrees = np.arange(intervals + 1)
    moments = np.array([1 / (1 - degree**2) if degree % 2 == 0 else 0.0 for degree in degrees])
    return (1 - np.cos(angles)) / 2, np.linalg.solve(np.cos(np.outer(degrees, angles)), moments)


def integrate(function: Callable[[Array], Array], edges: Array, tolerance: float = 1e-9) -> Array:
    """The integral from the first edge to the last, of one function or of a stack of them.

    Panels are halved until rules of 17 and 9 points agree to `tolerance` of each whole integral.

    >>> round(float(integrate(lambda x: np.exp(-x), np.array([0.0, 50.0]))), 12)
    1.0
    """
    nodes, fine = _clenshaw_curtis(16)
    coarse = _clenshaw_curtis(8)[1]
    inset = np.clip(nodes, 1e-13, 1 - 1e-13)  # A jump at an edge belongs to neither side.
    left, width = edges[:-1], np.diff(edges)
    done, spent = np.float64(0), 0
    for _ in range(60):
        values = function((left[:, None] + width[:, None] * inset).ravel())
        values = values.reshape(*values.shape[:-1], len(left), len(nodes))
        parts = values @ fine * width
        errors = np.abs(parts - values[..., ::2] @ coarse * width)
        whole = np.abs(done + parts.sum(axis=-1))
        if not np.isfinite(whole).all():
            raise FloatingPointError
        rough = (errors > tolerance * whole[..., None] + 1e-305).reshape(-1, len(left)).any(axis=0)
        done = done + parts[..., ~rough].sum(axis=-1)
        if not rough.any():
            return np.asarray(done)
        left, width = left[rough], width[rough] / 2
        left, width = np.concatenate([left, left + width]), np.tile(width, 2)
        if (spent := spent + len(left)) > MOST_PANELS:
            break
    raise NoAnswer("an integral did not converge; the lives are too irregular or too far apart")
