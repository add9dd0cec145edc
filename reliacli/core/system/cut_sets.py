"""Minimal cut sets: how many there are, and the most probable, without listing them all.

A cut set is a set of leaves whose failure stops the system. It is minimal if none of them can be spared. Under
a `not` or an `xor`, a cut set stops the system while all other leaves work, and does not say which of those must.
"""

import heapq
import math
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from reliacli.core.laws.law import complement_hazard
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system.diagram import FAILS, FIRST_NODE, Diagram, at_least
from reliacli.core.system.graph import Gate, Item, TooLarge, copies_in
from reliacli.core.system.modules import Modules
from reliacli.core.system.plan import Plan

_MOST_MEMBERS = 10_000  # Of a parallel or k-of-n gate.
_MOST_COST = 800  # The probability is then 0 as a float, and sums of costs still rank the sets.


class Failed(NamedTuple):
    """A leaf in a cut set. `copies` says which copy, from 0, it is of itself and of each counted gate above it."""

    leaf: Item
    copies: tuple[tuple[Item, int], ...] = ()


class Cut(NamedTuple):
    """A minimal cut set. Its cost is -ln Π Q_i."""

    cost: float
    leaves: tuple[Failed, ...]

    @property
    def probability(self) -> float:
        """The chance that all its leaves have failed."""
        return math.exp(-self.cost)


class Cuts(NamedTuple):
    """The number of an item's minimal cut sets, and the first of them by falling probability."""

    total: int
    likeliest: list[Cut]


def minimal_cuts(plan: Plan, hazards: Array | None, most: int) -> Cuts:
    """Count the minimal cut sets and find the `most` likeliest, 1 or more; without H of the leaves, the smallest.

    A series gate has the cuts of each member, and a parallel gate has each union of one cut from every member.

    >>> from reliacli.core.laws.law import Law
    >>> from reliacli.core.system.graph import Part
    >>> a, b, c = Part(Law()), Part(Law()), Part(Law())
    >>> cuts = minimal_cuts(Plan(Gate("series", [a, Gate("parallel", [b, c])])), -np.log([0.99, 0.8, 0.7]), most=1)
    >>> cuts.total, round(cuts.likeliest[0].probability, 12)  # Of {a} and {b, c}, the second has 0.2 · 0.3.
    (2, 0.06)
    """
    if hazards is None:
        costs = [1.0] * len(plan.leaves)
    else:
        costs = np.minimum(complement_hazard(hazards[: len(plan.leaves)]), _MOST_COST).tolist()
    found = {leaf: Cuts(1, [Cut(cost, (Failed(leaf),))]) for leaf, cost in zip(plan.leaves, costs)}
    return _of_root(plan, plan.modules, found, most=most)


def _of_root(plan: Plan, modules: Modules, found: dict[Item, Cuts], *, most: int) -> Cuts:
    """The cuts of the root, from those `found` for the leaves. Those of each module are added on the way."""
    for gate in modules.gates():
        if gate in plan.rewritten:
            found[gate] = _of_root(plan, plan.rewritten[gate], found, most=most)
        elif gate in modules.independent:
            found[gate] = _of_module(plan, modules, gate, found=found, most=most)
    return found[modules.root]


def _of_module(plan: Plan, modules: Modules, gate: Gate, *, found: dict[Item, Cuts], most: int) -> Cuts:
    members = modules.members[gate]
    if gate in plan.diagrams:
        module = plan.diagrams[gate]
        operands = _of_each_copy(dict.fromkeys(module.variables), found)
        return _of_diagram(module.diagram, operands, most, is_coherent=modules.is_coherent_within(gate))
    if gate.kind == "series":
        candidates = [cut for member in members for cut in _of_any_copy(member, found[member], most)]
        return Cuts(sum(member.count * found[member].total for member in members), _likeliest(candidates, most))
    if copies_in(members) > _MOST_MEMBERS:
        raise TooLarge(gate)
    operands = _of_each_copy(members, found)
    if gate.kind == "parallel":
        return Cuts(math.prod(cuts.total for cuts in operands), _likeliest_unions(operands, most))
    return _of_diagram(at_least(gate.k, len(operands)), operands, most, is_coherent=True)


def _of_any_copy(item: Item, cuts: Cuts, most: int) -> list[Cut]:
    """The `most` likeliest cuts among all the copies of an item, which are equally likely to fail."""
    copies = range(min(item.count, most))
    return list(islice((_in_copy(cut, item, copy) for cut in cuts.likeliest for copy in copies), most))


def _of_each_copy(items: Iterable[Item], found: dict[Item, Cuts]) -> list[Cuts]:
    """The cuts of each copy of each item."""
    operands = []
    for item in items:
        total, likeliest = found[item]
        for copy in range(item.count):
            operands.append(Cuts(total, [_in_copy(cut, item, copy) for cut in likeliest]))
    return operands


def _in_copy(cut: Cut, item: Item, copy: int) -> Cut:
    if item.count == 1:
        return cut
    return Cut(cut.cost, tuple(Failed(leaf, (*copies, (item, copy))) for leaf, copies in cut.leaves))


def _likeliest(cuts: list[Cut], most: int) -> list[Cut]:
    return heapq.nsmallest(most, cuts, key=lambda cut: cut.cost)


def _likeliest_unions(operands: Sequence[Cuts], most: int) -> list[Cut]:
    """The likeliest unions of one cut from each operand."""
    unions = [Cut(0.0, ())]
    for cuts in operands:
        # The pair of ranks i and j, counted from 1, is beaten by i j - 1 others.
        pairs = ((union, cut) for rank, union in enumerate(unions, 1) for cut in cuts.likeliest[: most // rank])
        best = heapq.nsmallest(most, pairs, key=lambda pair: pair[0].cost + pair[1].cost)
        unions = [Cut(union.cost + cut.cost, union.leaves + cut.leaves) for union, cut in best]
    return unions


def _of_diagram(diagram: Diagram, operands: Sequence[Cuts], most: int, *, is_coherent: bool) -> Cuts:
    """A minimal set of failed variables gives a cut for each choice of one cut from each of their `operands`."""
    from reliacli.core.system.minimal_sets import minimal_sets  # It loads oxidd, which series and parallel spare.

    family = _Family(minimal_sets(diagram, is_coherent=is_coherent), operands)
    candidates = []
    for variables in family.cheapest_sets(most):
        candidates.extend(_likeliest_unions([operands[variable] for variable in variables], most))
    return Cuts(family.total, _likeliest(candidates, most))


class _Family:
    """Sets of variables, as the paths of a diagram. A variable costs as much as its likeliest cut."""

    def __init__(self, sets: Diagram, operands: Sequence[Cuts]) -> None:
        self.root = sets.roots[0]
        self.costs = [cuts.likeliest[0].cost if cuts.likeliest else math.inf for cuts in operands]
        # Each node's variable, and where the sets with and without it go on. There may be millions.
        self.nodes = [(level.variable, *branches) for level in sets.levels for branches in level.branches()]
        self.least_cost = [math.inf, 0.0]  # By node. FAILS holds no set, and WORKS holds the empty set.
        totals = [0, 1]
        for variable, with_it, without in self.nodes:
            self.least_cost.append(min(self.costs[variable] + self.least_cost[with_it], self.least_cost[without]))
            totals.append(operands[variable].total * totals[with_it] + totals[without])
        self.total = totals[self.root]

    def cheapest_sets(self, most: int) -> list[tuple[int, ...]]:
        """Best-first search. The cost still to come is known, so a set takes one descent along the cheaper branches."""
        found: list[tuple[int, ...]] = []
        queue: list[tuple[float, int, int, tuple[int, ...]]] = [(self.least_cost[self.root], 0, self.root, ())]
        clock = 0  # Of equal costs, the branch that was put aside last goes first.
        while queue and len(found) < min(most, self.total):
            cost, _, node, chosen = heapq.heappop(queue)
            while node >= FIRST_NODE:
                variable, with_it, without = self.nodes[node - FIRST_NODE]
                cheaper = _Branch(self.costs[variable] + self.least_cost[with_it], with_it, (*chosen, variable))
                dearer = _Branch(self.least_cost[without], without, chosen)
                if dearer.cost < cheaper.cost:
                    cheaper, dearer = dearer, cheaper
                if dearer.node != FAILS:
                    clock -= 1
                    heapq.heappush(queue, (cost + dearer.cost - cheaper.cost, clock, dearer.node, dearer.chosen))
                _, node, chosen = cheaper
            found.append(chosen)
        return found


class _Branch(NamedTuple):
    cost: float  # The least that is still to come.
    node: int
    chosen: tuple[int, ...]
