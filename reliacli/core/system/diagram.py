"""A binary decision diagram in arrays, evaluated for many times at once.

A node asks whether one variable, a part or a module, works. Each answer leads to a lower node, and in the end to
WORKS or FAILS.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reliacli.core.laws.law import INFINITE_HAZARD, cumulative_hazard_of
from reliacli.core.numerics.deferred import Array, Indices, np
from reliacli.core.system.graph import NODE_BUDGET, Item, TooLarge

FAILS = 0
WORKS = 1
FIRST_NODE = 2  # The number of the lowest node that asks something.

_MOST_VOTERS = 50_000
_R = 0  # Where a node's reliability and unreliability stand in its pair of chances.
_Q = 1


class Level(NamedTuple):
    """The nodes that ask about one variable, and where each leads if it works or has failed."""

    variable: int
    works: Indices
    fails: Indices

    def branches(self) -> Iterator[tuple[int, int]]:
        """`works` and `fails` of each node in turn, as plain numbers."""
        return zip(self.works.tolist(), self.fails.tolist())


class Diagram:
    """Nodes are numbered through the levels, which run from the bottom up. The first root is the whole module."""

    def __init__(self, levels: Sequence[Level], roots: Sequence[int]) -> None:
        self.levels = levels
        self.roots = list(roots)
        self._starts = np.cumsum([FIRST_NODE, *(len(level.works) for level in levels)]).tolist()
        self.size: int = self._starts[-1]

    @classmethod
    def from_top(cls, levels: Sequence[Level]) -> Diagram:
        """From levels that run downwards, in which FIRST_NODE + i stands for node i of the next level."""
        renumbered = []
        start = start_below = FIRST_NODE
        for level in reversed(levels):
            shift = start_below - FIRST_NODE
            works = np.where(level.works < FIRST_NODE, level.works, level.works + shift)
            fails = np.where(level.fails < FIRST_NODE, level.fails, level.fails + shift)
            renumbered.append(Level(level.variable, works, fails))
            start_below = start
            start += len(works)
        return cls(renumbered, [start - 1])

    def cumulative_hazard(self, hazards: Array) -> Array:
        """H of each root, from H of each variable.

            R = R_i R(if i works) + Q_i R(if i has failed),   at a node that asks about variable i

        Q is summed in the same way beside it, so that neither loses digits.

        >>> np.exp(-at_least(2, 3).cumulative_hazard(-np.log([[0.9], [0.9], [0.9]])))  # 3 R² - 2 R³
        array([[0.972]])
        """
        chances = self._chances(hazards)[self.roots]
        return cumulative_hazard_of(chances[:, _R], chances[:, _Q])

    def hazards_given(self, variable: int, hazards: Array) -> Array:
        """H of the first root if a variable works, and if it has failed, from H of each variable at one time.

        >>> np.exp(-at_least(2, 3).hazards_given(0, -np.log([0.5, 0.9, 0.9]))).round(12)  # 1 - 0.1², and 0.9²
        array([0.99, 0.81])
        """
        both_ways = np.column_stack([hazards, hazards])
        both_ways[variable] = [0.0, INFINITE_HAZARD]
        return self.cumulative_hazard(both_ways)[0]

    def birnbaum(self, hazards: Array) -> Array:
        """∂R/∂R_i of the first root, for each variable i. It is below 0 where a failure helps.

            ∂R/∂R_i = Σ P(the node is reached) (R(if i works) - R(if i has failed)),   over the nodes that ask about i

        >>> at_least(2, 2).birnbaum(-np.log([[0.9], [0.8]])).ravel()  # In series, it is R of the other.
        array([0.8, 0.9])
        """
        chances = self._chances(hazards)
        reached = np.zeros((self.size, hazards.shape[1]))
        reached[self.roots[0]] = 1
        importance = np.zeros_like(hazards)
        for level, start in reversed(list(zip(self.levels, self._starts))):
            here = reached[start : start + len(level.works)]
            up = chances[level.works]
            down = chances[level.fails]
            # The gain in R is the loss in Q; the smaller pair keeps more digits.
            gain = np.where(up[:, _R] < 0.5, up[:, _R] - down[:, _R], down[:, _Q] - up[:, _Q])
            importance[level.variable] = (here * gain).sum(axis=0)
            _add_to_rows(reached, level.works, here * np.exp(-hazards[level.variable]))
            _add_to_rows(reached, level.fails, here * -np.expm1(-hazards[level.variable]))
        return importance

    def _chances(self, hazards: Array) -> Array:
        """For each node, R and Q side by side."""
        working = np.exp(-hazards)
        failed = -np.expm1(-hazards)
        chances = np.zeros((self.size, 2, hazards.shape[1]))
        chances[WORKS, _R] = 1
        chances[FAILS, _Q] = 1
        for (variable, works, fails), start, stop in zip(self.levels, self._starts, self._starts[1:]):
            chances[start:stop] = chances[works] * working[variable] + chances[fails] * failed[variable]
        return chances


class ModuleDiagram(NamedTuple):
    """A diagram, with the item behind each of its variables and the gate behind each of its roots."""

    diagram: Diagram
    variables: list[Item]
    roots: list[Item]


def _add_to_rows(table: Array, rows: Indices, amounts: Array) -> None:
    """table[rows] += amounts, where a row may be named twice. NumPy is far quicker at this in one dimension."""
    columns = table.shape[1]
    cells = rows[:, None] * columns + np.arange(columns)
    np.add.at(table.reshape(-1), cells.ravel(), amounts.ravel())


def at_least(k: int, n: int) -> Diagram:
    """The diagram that works while at least k of n variables do. It has k (n - k + 1) nodes.

    A node stands for the number that have worked so far, among those numbers that leave the outcome open.

    >>> at_least(2, 4).size - FIRST_NODE
    6
    """
    if k * (n - k + 1) > NODE_BUDGET or n > _MOST_VOTERS:
        raise TooLarge
    may_fail = n - k
    levels = []
    for asked in range(n):
        worked = np.arange(max(0, asked - may_fail), min(asked, k - 1) + 1)
        fewest_next = max(0, asked + 1 - may_fail)
        node_below = FIRST_NODE + worked - fewest_next  # That of the same number.
        works = np.where(worked + 1 == k, WORKS, node_below + 1)
        fails = np.where(worked < fewest_next, FAILS, node_below)
        levels.append(Level(asked, works, fails))
    return Diagram.from_top(levels)
