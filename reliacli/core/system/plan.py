"""The order in which a structure's modules are worked out, each by its closed form or its diagram."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from reliacli.core.laws.law import INFINITE_HAZARD
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system.graph import Item, copies_within
from reliacli.core.system.modules import Modules
from reliacli.core.system.stages import Slopes, Tallied
from reliacli.core.system.staging import CELLS_PER_TALLIED, Staging

_CELLS_PER_ROW = 3  # What a row weighs in `size`, against a node of a diagram.


class Plan:
    """The stages that lead from the leaves of a structure, its parts and standby blocks, to the whole.

    Each module has a `row` in the arrays, the leaves first. So have the `watched` gates, even those that share parts,
    unless their module is large. A module that is hard as written has its equal in `rewritten`, and no diagram itself.
    `copies` counts each leaf within the whole. `size` measures the memory and the work that one time takes.
    """

    def __init__(self, root: Item, watched: Iterable[Item] = ()) -> None:
        self.modules = Modules(root)
        self.leaves = [item for item in self.modules.order if item not in self.modules.members]
        copies = copies_within(root)
        self.copies = [float(copies[leaf]) for leaf in self.leaves]
        staging = Staging(self.leaves, set(watched))
        self.stages = staging.stages_of(self.modules)
        self._watching_stages = staging.watching_stages
        self.row = staging.row
        self.diagrams = staging.diagrams
        self.rewritten = staging.rewritten
        self.top_row = self.row[root]
        self.size = _CELLS_PER_ROW * len(self.row) + sum(module.diagram.size for module in self.diagrams.values())
        self.size += CELLS_PER_TALLIED * sum(len(each.counts) for each in self.stages if isinstance(each, Tallied))

    def hazards(self, leaf_hazards: Array, given: Mapping[Item, float] | None = None) -> Array:
        """H of every row, from H of the leaves. A module whose H is `given` has that, whatever lies below it.

        >>> from reliacli.core.laws.law import Law
        >>> from reliacli.core.system.graph import Gate, Part
        >>> pair = Plan(Gate("parallel", [Part(Law()), Part(Law())]))
        >>> np.exp(-pair.hazards(-np.log([[0.9], [0.8]]))[pair.top_row])  # 1 - 0.1 · 0.2
        array([0.98])
        """
        hazards = np.empty((len(self.row), leaf_hazards.shape[1]))
        hazards[: len(self.leaves)] = leaf_hazards
        for stage in self.stages:
            stage.fill_hazards(hazards)
            if given is not None:
                hazards[[self.row[module] for module in given]] = np.array(list(given.values()))[:, None]
        for stage in self._watching_stages:
            stage.fill_hazards(hazards)
        return hazards

    def birnbaum_costs(self, hazards: Array) -> Array:
        """-ln ∂R/∂R_i for one copy of each leaf i, from H of every row."""
        return self.module_costs(hazards)[: len(self.leaves)]

    def module_costs(self, hazards: Array) -> Array:
        """-ln ∂R/∂R_i for one copy of each module i, in its row."""
        return self._slopes(hazards).costs

    def birnbaum(self, hazards: Array) -> Array:
        """∂R/∂R_i for one copy of each module i, in its row. Under a `not` or an `xor` it may be below 0."""
        costs, signs = self._slopes(hazards)
        return signs * np.exp(-costs)

    def _slopes(self, hazards: Array) -> Slopes:
        # A module that has dropped out in rewriting is in no stage, and keeps an importance of 0.
        slopes = Slopes(costs=np.full_like(hazards, INFINITE_HAZARD), signs=np.ones(hazards.shape, np.int8))
        slopes.costs[self.top_row] = 0
        for stage in reversed(self.stages):
            stage.fill_slopes(hazards, slopes)
        return slopes
