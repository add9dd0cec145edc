"""A gate as a Boolean function in oxidd, from those of its members. A function is true while its item works."""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable, Sequence

from oxidd.bdd import BDDFunction, BDDManager

from reliacli.core.system.diagram import at_least
from reliacli.core.system.graph import Gate
from reliacli.core.system.network import network_diagram
from reliacli.core.system.wiring import NEVER_FAILS, SINK, SOURCE, Wiring, reachable


def function_of(manager: BDDManager, gate: Gate, operands: list[BDDFunction]) -> BDDFunction:
    """The gate's function, from one operand for each copy of each member."""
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
