"""A group whose units are repaired, as one part of a larger system."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from reliacli.core.laws.downtime import Downtime
from reliacli.core.laws.markov import EXTRA_TERMS, Markov
from reliacli.core.numerics.deferred import Array, np


class GroupRepair(NamedTuple):
    """With j units failed, one more fails at the rate `failing[j]`, and `repairing[j]` leads back to j.

    The last step stops the group, and nothing more then fails.
    """

    failing: Sequence[float]
    repairing: Sequence[float]

    def in_other_unit(self, factor: float) -> GroupRepair:
        """In a unit of time of which `factor` make one of its own."""
        failing = [rate / factor for rate in self.failing]
        repairing = [rate / factor for rate in self.repairing]
        return GroupRepair(failing, repairing)


class GroupDowntime(Markov, Downtime):
    """The chance that the group is stopped at a time, if no unit had failed at the start.

    >>> GroupDowntime(GroupRepair([0.001], [0.1])).unreliability([10, 1e6]).round(6).tolist()
    [0.006295, 0.009901]
    """

    def __init__(self, group: GroupRepair) -> None:
        self._group = group
        super().__init__(fastest=max(group.failing) + max(group.repairing), terms=len(group.failing) + EXTRA_TERMS)

    def rates(self) -> Array:
        """Those of a birth-death chain, whose last state is left again."""
        return np.diag(self._group.failing, 1) + np.diag(self._group.repairing, -1)
