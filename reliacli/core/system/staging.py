"""The choice of a stage for each module, and of the rows that the stages read and fill."""

from collections.abc import Sequence

from reliacli.core.numerics.deferred import np
from reliacli.core.system import effort
from reliacli.core.system.diagram import ModuleDiagram, at_least
from reliacli.core.system.effort import Attempt
from reliacli.core.system.graph import Gate, GateKind, Item, TooLarge, copies_in, each_copy
from reliacli.core.system.modules import Modules
from reliacli.core.system.network import network_diagram
from reliacli.core.system.rewriting import rewritten
from reliacli.core.system.stages import Binomial, Decision, SeriesOrParallel, Stage, Tallied
from reliacli.core.system.tally import FREQUENCIES

CELLS_PER_TALLIED = 4 * FREQUENCIES  # What a member of a tallied gate weighs, against a node of a diagram.

_BINOMIAL_ABOVE = 40  # Copies of one part. For fewer, a diagram is quicker than loading SciPy.
_TALLIED_ABOVE = 10_000  # Nodes of the diagram that a k-of-n gate would take.
_NODES_PER_ITEM = 2  # What the rewriting of a watched gate is charged for each item below it.


class Staging:
    """Makes stages, and keeps the `row` of each item, the `diagrams`, and the modules that were `rewritten`.

    The `watching_stages` fill the rows of watched gates inside those modules. Nothing else depends on them.
    """

    def __init__(self, leaves: Sequence[Item], watched: set[Item]) -> None:
        self.row: dict[Item, int] = {leaf: index for index, leaf in enumerate(leaves)}
        self.diagrams: dict[Item, ModuleDiagram] = {}
        self.rewritten: dict[Item, Modules] = {}
        self.watching_stages: list[Stage] = []
        self._watched = watched

    def stages_of(self, modules: Modules, attempts: Sequence[Attempt] | None = None) -> list[Stage]:
        """The stages from the bottom up. With `attempts`, a diagram gets just those, and nothing is rewritten.

        Gates of one height do not depend on each other, so the series ones share a stage, as do the parallel.
        """
        height: dict[Item, int] = {}
        batches: dict[tuple[int, GateKind], list[Gate]] = {}
        stages_at: dict[int, list[Stage]] = {}
        for gate in modules.gates():
            height[gate] = 1 + max(height.get(member, 0) for member in modules.members[gate])
            if gate not in modules.independent:
                continue
            if gate.kind in ("series", "parallel") and modules.is_plain(gate):
                self._new_row(gate)
                batches.setdefault((height[gate], gate.kind), []).append(gate)
                continue
            try:
                stages_at.setdefault(height[gate], []).extend(self._own_stages(modules, gate, attempts))
            except TooLarge:
                raise TooLarge(gate) from None
        for (level, _), gates in batches.items():
            stages_at.setdefault(level, []).append(self._batch_stage(modules, gates))
        return [stage for level in sorted(stages_at) for stage in stages_at[level]]

    def _new_row(self, item: Item) -> int:
        self.row[item] = len(self.row)
        return self.row[item]

    def _batch_stage(self, modules: Modules, gates: Sequence[Gate]) -> SeriesOrParallel:
        members = [member for gate in gates for member in modules.members[gate]]
        sizes = np.array([len(modules.members[gate]) for gate in gates])
        return SeriesOrParallel(
            is_parallel=gates[0].kind == "parallel",
            gate_rows=np.array([self.row[gate] for gate in gates]),
            starts=np.cumsum(sizes) - sizes,
            member_rows=np.array([self.row[member] for member in members]),
            counts=np.array([member.count for member in members], float)[:, None],
            owners=np.repeat(np.arange(len(gates)), sizes),
        )

    def _own_stages(self, modules: Modules, gate: Gate, attempts: Sequence[Attempt] | None) -> list[Stage]:
        if gate.kind == "k_of_n" and modules.is_plain(gate):
            return [self._vote_stage(modules, gate)]
        if gate.kind == "network" and modules.is_plain(gate):
            return [self._decision(modules, ModuleDiagram(network_diagram(gate.wiring), modules.members[gate], [gate]))]
        if attempts is not None:
            return [self._built_stage(modules, gate, attempts)]
        try:
            return [self._built_stage(modules, gate, effort.AS_WRITTEN)]
        except TooLarge:
            pass  # The handler is left first, since the error holds on to what was built.
        return self._stages_of_hard_module(modules, gate)

    def _vote_stage(self, modules: Modules, gate: Gate) -> Stage:
        members = modules.members[gate]
        first, *others = members
        if not others and first.count > _BINOMIAL_ABOVE:
            return Binomial(k=gate.k, n=first.count, gate_row=self._new_row(gate), member_row=self.row[first])
        nodes = gate.k * (copies_in(members) - gate.k + 1)
        if nodes > max(_TALLIED_ABOVE, CELLS_PER_TALLIED * len(members)):
            counts = np.array([member.count for member in members], float)[:, None]
            return Tallied(gate.k, self._new_row(gate), [self.row[member] for member in members], counts)
        return self._decision(modules, ModuleDiagram(at_least(gate.k, copies_in(members)), each_copy(members), [gate]))

    def _built_stage(self, modules: Modules, gate: Gate, attempts: Sequence[Attempt]) -> Decision:
        from reliacli.core.system.shared_parts import module_diagram  # It loads oxidd, which most structures spare.

        return self._decision(modules, module_diagram(modules, gate, self._watched, attempts))

    def _decision(self, modules: Modules, module: ModuleDiagram) -> Decision:
        gate = module.roots[0]
        self.diagrams[gate] = module
        root_rows = [self._new_row(root) for root in module.roots]
        variable_rows = [self.row[item] for item in module.variables]
        return Decision(module.diagram, root_rows, variable_rows, is_coherent=modules.is_coherent_within(gate))

    def _stages_of_hard_module(self, modules: Modules, gate: Gate) -> list[Stage]:
        equal = rewritten(modules, gate)
        if equal is None:
            return [self._built_stage(modules, gate, effort.IN_FULL)]
        self.rewritten[gate] = equal
        stages = self._stages_in_place_of(gate, equal, effort.IN_FULL)
        self._watch_inside(modules, gate, effort.MOST_NODES_WATCHED - _nodes_in(stages))
        return stages

    def _stages_in_place_of(self, gate: Gate, equal: Modules, attempts: Sequence[Attempt]) -> list[Stage]:
        stages = self.stages_of(equal, attempts)
        self.row[gate] = self.row.pop(equal.root)
        return stages

    def _watch_inside(self, modules: Modules, top: Gate, nodes_left: int) -> None:
        """A rewritten module has lost its gates, so each watched one is worked out on its own, the smallest first."""
        inner = [item for item in modules.inside(top) if isinstance(item, Gate) and item not in modules.independent]
        sizes = {gate: len(modules.inside(gate)) for gate in inner if gate in self._watched}
        for gate in sorted(sizes, key=sizes.__getitem__):
            nodes_left -= _NODES_PER_ITEM * sizes[gate]
            if nodes_left < 0:
                return
            equal = rewritten(modules, gate)
            if equal is None:
                continue
            rows_before = len(self.row)
            try:
                stages = self._stages_in_place_of(gate, equal, effort.FOR_WATCHED)
            except TooLarge:
                while len(self.row) > rows_before:
                    self.diagrams.pop(self.row.popitem()[0], None)
                return
            self.watching_stages += stages
            nodes_left -= _nodes_in(stages)


def _nodes_in(stages: Sequence[Stage]) -> int:
    return sum(stage.diagram.size for stage in stages if isinstance(stage, Decision))
