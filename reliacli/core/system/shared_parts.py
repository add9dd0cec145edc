"""The decision diagram of a module with shared parts or with arrows, built by oxidd.

Each item becomes a Boolean function of the variables, which is true while the item works.
"""

from __future__ import annotations

import functools
import operator
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import DDMemoryError

from reliacli.core.system.diagram import Diagram, ModuleDiagram, at_least
from reliacli.core.system.graph import NODE_BUDGET, Gate, Item, TooLarge, bottom_up, copies_in, each_copy
from reliacli.core.system.modules import Modules
from reliacli.core.system.network import network_diagram
from reliacli.core.system.oxidd_dump import diagram_from
from reliacli.core.system.oxidd_manager import new_manager
from reliacli.core.system.wiring import NEVER_FAILS, SINK, SOURCE, Wiring, reachable, sweep_positions

_BUDGETS = (NODE_BUDGET // 256, NODE_BUDGET // 16, NODE_BUDGET)
_MOST_ITEMS = 200_000
_MOST_WEIGHT = 1e300  # Sharing can double a weight at each depth.


def module_diagram(modules: Modules, top: Gate, watched: set[Item]) -> ModuleDiagram:
    """The diagram of the module `top`, with a further root for each watched gate inside it.

    No one order of variables suits every model, so each is tried within a small budget before a larger one.
    """
    items = modules.inside(top)
    if copies_in(items) > _MOST_ITEMS:
        raise TooLarge
    inner_gates = [item for item in items if isinstance(item, Gate) and item not in modules.independent]
    gates = [*inner_gates, top]
    roots: list[Item] = [top, *(gate for gate in inner_gates if gate in watched)]
    orders = _variable_orders(modules, gates)
    for budget in _BUDGETS:
        for order in orders:
            variables = each_copy(order)
            try:
                diagram = _build(modules, gates, variables, roots=roots, budget=budget)
            except DDMemoryError:
                continue
            return ModuleDiagram(diagram, variables, roots)
    raise TooLarge


def _variable_orders(modules: Modules, gates: list[Gate]) -> list[tuple[Item, ...]]:
    """Depth-first orders, which keep the parts of a block together. They differ in which member goes first."""
    weight: dict[Item, float] = {}  # The number of variables below each gate, if none were shared.
    for gate in gates:
        weight[gate] = min(_MOST_WEIGHT, sum(weight.get(member, 1.0) for member in modules.members[gate]))
    swept: dict[Item, list[Item]] = {gate: _as_swept(gate) for gate in gates if gate.kind in ("diagram", "network")}

    def order_by(rank: Callable[[Item], Any]) -> tuple[Item, ...]:
        members: dict[Item, list[Item]] = {gate: sorted(modules.members[gate], key=rank) for gate in gates}
        members.update(swept)
        walk = bottom_up(gates[-1], lambda item: members.get(item, ()))
        return tuple(item for item in walk if item not in members)

    heaviest_first = order_by(lambda item: -weight.get(item, 1.0))
    lightest_and_most_used_first = order_by(lambda item: (weight.get(item, 1.0), -modules.uses[item]))
    as_written = order_by(lambda item: 0)
    return list(dict.fromkeys([heaviest_first, lightest_and_most_used_first, as_written]))


def _as_swept(gate: Gate) -> list[Item]:
    """The members of a diagram or network in the order in which a sweep meets them."""
    position = sweep_positions(gate.wiring)
    met_at = {slot: position.get(vertex, 0) for vertex, slot in enumerate(gate.wiring.vertex_slots)}
    for edge in gate.wiring.edges:
        met_at[edge.slot] = max(position.get(edge.start, 0), position.get(edge.end, 0))
    slots = sorted(range(len(gate.members)), key=lambda slot: met_at[slot])
    return [gate.members[slot] for slot in slots]


def _build(modules: Modules, gates: list[Gate], variables: list[Item], *, roots: list[Item], budget: int) -> Diagram:
    manager = new_manager(BDDManager, budget)
    manager.add_vars(len(variables))
    functions: dict[Item, list[BDDFunction]] = {}  # One for each copy.
    for number, item in enumerate(variables):
        functions.setdefault(item, []).append(manager.var(number))
    uses_left = Counter(member for gate in gates for member in modules.members[gate]) + Counter(roots)
    for gate in gates:
        operands = [function for member in modules.members[gate] for function in functions[member]]
        try:
            functions[gate] = [_function_of(manager, gate, operands)]
        except DDMemoryError:
            freed_nodes = manager.gc()
            if freed_nodes < budget // 4:
                raise
            functions[gate] = [_function_of(manager, gate, operands)]
        for member in modules.members[gate]:
            uses_left[member] -= 1
            if uses_left[member] == 0:
                del functions[member]  # So that its nodes can be freed.
    return diagram_from(manager, [functions[root][0] for root in roots])


def _function_of(manager: BDDManager, gate: Gate, operands: list[BDDFunction]) -> BDDFunction:
    if gate.kind == "series":
        return _joined(operator.and_, operands)
    if gate.kind == "parallel":
        return _joined(operator.or_, operands)
    if gate.kind == "not":
        return ~operands[0]
    if gate.kind == "xor":
        return _joined(BDDFunction.equiv, operands)  # Two work together unless just one of them has failed.
    if gate.kind == "diagram":
        return _path_of_arrows(manager, gate.wiring, operands)
    diagram = at_least(gate.k, len(operands)) if gate.kind == "k_of_n" else network_diagram(gate.wiring)
    nodes = [manager.false(), manager.true()]
    for level in diagram.levels:
        operand = operands[level.variable]
        nodes += [operand.ite(nodes[works], nodes[fails]) for works, fails in level.branches()]
    return nodes[diagram.roots[0]]


def _joined(join: Callable[[BDDFunction, BDDFunction], BDDFunction], operands: Sequence[BDDFunction]) -> BDDFunction:
    """From the bottom up, each operand is put above what is built instead of being pushed through it."""

    def depth(function: BDDFunction) -> int:
        level = function.node_level()
        return 0 if level is None else level  # A constant has no level.

    return functools.reduce(join, sorted(operands, key=depth, reverse=True))


def _path_of_arrows(manager: BDDManager, wiring: Wiring, operands: list[BDDFunction]) -> BDDFunction:
    """A vertex leads to the sink if it works and one of its successors does. Loops repeat until nothing changes."""
    successors = wiring.successors()
    predecessors = wiring.predecessors()
    leads_to_sink = [manager.false()] * len(wiring.vertex_slots)
    leads_to_sink[SINK] = manager.true()
    order = reachable(predecessors, SINK)[1:]
    stale = set(order)
    while stale:
        for vertex in order:
            if vertex not in stale:
                continue
            stale.remove(vertex)
            onward = _joined(operator.or_, [leads_to_sink[other] for other in successors[vertex]])
            slot = wiring.vertex_slots[vertex]
            leads = onward if slot == NEVER_FAILS else operands[slot] & onward
            if leads != leads_to_sink[vertex]:
                leads_to_sink[vertex] = leads
                stale.update(other for other in predecessors[vertex] if other != SINK)
    return leads_to_sink[SOURCE]
