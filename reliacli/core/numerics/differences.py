"""Derivatives by central differences, for functions that have none in closed form."""

from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

from reliacli.core.numerics.deferred import Array, np


class Slopes(NamedTuple):
    """A function's value at a point, with its first and second derivatives there."""

    value: float
    gradient: Array
    hessian: Array


def differenced(function: Callable[[Array], float], point: Array, steps: Array) -> Slopes:
    """From the values a step to either side in each variable, and in each pair of them.

    >>> slopes = differenced(lambda x: x[0] ** 2 * x[1], np.array([3.0, 5.0]), np.array([1e-3, 1e-3]))
    >>> slopes.gradient.round(6).tolist(), slopes.hessian.round(6).tolist()
    ([30.0, 9.0], [[10.0, 6.0], [6.0, 0.0]])
    """
    moves = np.diag(steps)
    value = function(point)
    above = np.array([function(point + move) for move in moves])
    below = np.array([function(point - move) for move in moves])
    bends = above - 2 * value + below
    hessian = np.diag(bends / steps**2)
    for first, second in combinations(range(len(point)), 2):
        both = moves[first] + moves[second]
        bend = function(point + both) - 2 * value + function(point - both)
        mixed = (bend - bends[first] - bends[second]) / (2 * steps[first] * steps[second])
        hessian[first, second] = hessian[second, first] = mixed
    return Slopes(value, (above - below) / (2 * steps), hessian)
