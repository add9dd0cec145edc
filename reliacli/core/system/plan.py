"""The order in which a structure's modules are worked out, each by its closed form or its diagram."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system.diagram import ModuleDiagram, at_least
from reliacli.core.system.graph import Gate, GateKind, Item, TooLarge, copies_in, copies_within, each_copy, is_coherent
from reliacli.core.system.modules import Modules
from reliacli.core.system.network import network_diagram
from reliacli.core.system.stages import Binomial, Decision, SeriesOrParallel, Slopes, Stage, Tallied
from reliacli.core.system.tally import FREQUENCIES

_BINOMIAL_ABOVE = 40  # Copies of one part. For fewer, a diagram is quicker than loading SciPy.
_TALLIED_ABOVE = 10_000  # Nodes of the diagram that a k-of-n gate would take.
_CELLS_PER_TALLIED = 4 * FREQUENCIES  # What a member of such a gate weighs in `size`.
_CELLS_PER_ROW = 3  # What a row weighs in `size`, against a node of a diagram.


class Plan:
    """The stages that lead from the leaves of a structure, its parts and standby blocks, to the whole.

    Each module has a `row` in the arrays, the leaves first. So have the `watched` gates, even those that share parts.
    `copies` counts each leaf within the whole. `size` measures the memory and the work that one time takes.
    """

    def __init__(self, root: Item, watched: Iterable[Item] = ()) -> None:
        self.modules = Modules(root)
        self.leaves = [item for item in self.modules.order if item not in self.modules.members]
        copies = copies_within(root)
        self.copies = [float(copies[leaf]) for leaf in self.leaves]
        self.row: dict[Item, int] = {leaf: index for index, leaf in enumerate(self.leaves)}
        self.diagrams: dict[Item, ModuleDiagram] = {}
        self._watched = set(watched)
        self._stages = self._stages_from_the_bottom()
        self.top_row = self.row[root]
        self.size = _CELLS_PER_ROW * len(self.row) + sum(module.diagram.size for module in self.diagrams.values())
        self.size += _CELLS_PER_TALLIED * sum(len(each.counts) for each in self._stages if isinstance(each, Tallied))

    def hazards(self, leaf_hazards: Array, given: Mapping[Item, float] | None = None) -> Array:
        """H of every row, from H of the leaves. A module whose H is `given` has that, whatever lies below it.

        >>> from reliacli.core.laws.law import Law
        >>> from reliacli.core.system.graph import Part
        >>> pair = Plan(Gate("parallel", [Part(Law()), Part(Law())]))
        >>> np.exp(-pair.hazards(-np.log([[0.9], [0.8]]))[pair.top_row])  # 1 - 0.1 · 0.2
        array([0.98])
        """
        hazards = np.empty((len(self.row), leaf_hazards.shape[1]))
        hazards[: len(self.leaves)] = leaf_hazards
        for stage in self._stages:
            stage.fill_hazards(hazards)
            if given is not None:
                hazards[[self.row[module] for module in given]] = np.array(list(given.values()))[:, None]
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
        slopes = Slopes(costs=np.zeros_like(hazards), signs=np.ones(hazards.shape, np.int8))
        for stage in reversed(self._stages):
            stage.fill_slopes(hazards, slopes)
        return slopes

    def _stages_from_the_bottom(self) -> list[Stage]:
        """Gates of one height do not depend on each other, so the series ones share a stage, as do the parallel."""
        height: dict[Item, int] = {}
        batches: dict[tuple[int, GateKind], list[Gate]] = {}
        stages_at: dict[int, list[Stage]] = {}
        for gate in self.modules.gates():
            height[gate] = 1 + max(height.get(member, 0) for member in self.modules.members[gate])
            if gate not in self.modules.independent:
                continue
            self.row[gate] = len(self.row)
            if gate.kind in ("series", "parallel") and self.modules.is_plain(gate):
                batches.setdefault((height[gate], gate.kind), []).append(gate)
            else:
                stages_at.setdefault(height[gate], []).append(self._single_stage(gate))
        for (level, _), gates in batches.items():
            stages_at.setdefault(level, []).append(self._batch_stage(gates))
        return [stage for level in sorted(stages_at) for stage in stages_at[level]]

    def _batch_stage(self, gates: Sequence[Gate]) -> SeriesOrParallel:
        members = [member for gate in gates for member in self.modules.members[gate]]
        sizes = np.array([len(self.modules.members[gate]) for gate in gates])
        return SeriesOrParallel(
            is_parallel=gates[0].kind == "parallel",
            gate_rows=np.array([self.row[gate] for gate in gates]),
            starts=np.cumsum(sizes) - sizes,
            member_rows=np.array([self.row[member] for member in members]),
            counts=np.array([member.count for member in members], float)[:, None],
            owners=np.repeat(np.arange(len(gates)), sizes),
        )

    def _single_stage(self, gate: Gate) -> Stage:
        members = self.modules.members[gate]
        first, *others = members
        if gate.kind == "k_of_n" and not others and first.count > _BINOMIAL_ABOVE:
            return Binomial(k=gate.k, n=first.count, gate_row=self.row[gate], member_row=self.row[first])
        if gate.kind == "k_of_n" and self.modules.is_plain(gate):
            nodes = gate.k * (copies_in(members) - gate.k + 1)
            if nodes > max(_TALLIED_ABOVE, _CELLS_PER_TALLIED * len(members)):
                counts = np.array([member.count for member in members], float)[:, None]
                return Tallied(gate.k, self.row[gate], [self.row[member] for member in members], counts)
        try:
            module = self._diagram_of(gate)
        except TooLarge:
            raise TooLarge(gate) from None
        self.diagrams[gate] = module
        root_rows = [self.row.setdefault(root, len(self.row)) for root in module.roots]
        variable_rows = [self.row[item] for item in module.variables]
        return Decision(module.diagram, root_rows, variable_rows, is_coherent=self.is_coherent_within(gate))

    def is_coherent_within(self, module: Gate) -> bool:
        """Whether the module has no `not` or `xor` gate above the next modules."""
        *below, _ = self.modules.inside(module)
        return is_coherent([module, *(item for item in below if item not in self.modules.independent)])

    def _diagram_of(self, gate: Gate) -> ModuleDiagram:
        members = self.modules.members[gate]
        if gate.kind == "k_of_n" and self.modules.is_plain(gate):
            return ModuleDiagram(at_least(gate.k, copies_in(members)), each_copy(members), [gate])
        if gate.kind == "network" and self.modules.is_plain(gate):
            return ModuleDiagram(network_diagram(gate.wiring), members, [gate])
        from reliacli.core.system.shared_parts import module_diagram  # It loads oxidd, which most structures spare.

        return module_diagram(self.modules, gate, self._watched)
