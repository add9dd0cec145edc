"""Orders for the variables of a module's decision diagram.

The size of a diagram depends on the order, often a hundredfold, and no one rule suits every model.
"""

import heapq
from collections.abc import Callable, Iterator
from typing import Any

from reliacli.core.numerics.deferred import np
from reliacli.core.system.graph import Gate, Item, bottom_up
from reliacli.core.system.modules import Modules
from reliacli.core.system.wiring import sweep_positions

Order = list[Item]

_MOST_WEIGHT = 1e300  # Sharing can double a weight at each depth.
_MOST_ITEMS = 20_000  # Beyond this, only the depth-first orders are cheap enough.
# `most_settled_first` ranks a gate's members again after each one. Where that is slow, the written order goes first.
_FEW_RANKINGS = 50_000
_MOST_RANKINGS = 5_000_000
_MOST_STEPS = 1_000_000  # Of `by_influence`, which keeps within them by placing several variables at once.
_PULLS = 30
# Any order suits a module so small. Its order decides that of equally probable cut sets, which should not change.
_FEW_VARIABLES = 50


def variable_orders(modules: Modules, gates: list[Gate]) -> Iterator[Order]:
    """Orders for a module, from its gates from the bottom up. Each is worked out only when it is asked for."""
    module = _Module(modules, gates)
    has_wiring = any(gate.kind in ("diagram", "network") for gate in gates)
    if has_wiring or len(gates) + len(module.variables) > _MOST_ITEMS:
        yield module.heaviest_first()
        yield module.lightest_first()
        yield module.variables
        return
    if len(module.variables) <= _FEW_VARIABLES:
        yield module.heaviest_first()
    rankings = sum(len(members) ** 2 for members in module.members.values())
    if rankings > _FEW_RANKINGS:
        yield module.variables
    if rankings < _MOST_RANKINGS:
        yield module.most_settled_first()
    by_influence = module.by_influence()
    yield by_influence
    yield module.pulled_together(by_influence)
    yield module.pulled_together(module.lightest_first())
    yield module.heaviest_first()


class _Module:
    """The gates of a module over its `variables`, which are in the order in which they are written."""

    def __init__(self, modules: Modules, gates: list[Gate]) -> None:
        self.top = gates[-1]
        self.uses = modules.uses
        self.members: dict[Item, list[Item]] = {gate: modules.members[gate] for gate in gates}
        self.swept: dict[Item, list[Item]] = {
            gate: _as_swept(gate) for gate in gates if gate.kind in ("diagram", "network")
        }
        self.variables = self.depth_first(lambda item: 0)
        self.weight = dict.fromkeys(self.variables, 1.0)  # The number of variables below, if none were shared.
        for gate, members in self.members.items():
            self.weight[gate] = min(_MOST_WEIGHT, sum(self.weight[member] for member in members))

    def depth_first(self, rank: Callable[[Item], Any]) -> Order:
        """An order that keeps the parts of a block together, and takes the members of a gate by their rank."""
        ranked = {gate: sorted(members, key=rank) for gate, members in self.members.items()} | self.swept
        return [item for item in bottom_up(self.top, lambda item: ranked.get(item, ())) if item not in ranked]

    def heaviest_first(self) -> Order:
        """Depth first, into the member with the most below it."""
        return self.depth_first(lambda item: -self.weight[item])

    def lightest_first(self) -> Order:
        """Depth first, into the member with the least below it, or else the most used."""
        return self.depth_first(lambda item: (self.weight[item], -self.uses[item]))

    def most_settled_first(self) -> Order:
        """Depth first, into the member with the greatest share of its variables already placed.

        A diagram must remember the state of every block that is begun, so it pays to finish those first.
        """
        below = {variable: 1 << number for number, variable in enumerate(self.variables)}  # A bit for each variable.
        for gate, members in self.members.items():
            below[gate] = 0
            for member in members:
                below[gate] |= below[member]
        unplaced = below[self.top]

        def rank(item: Item) -> tuple[float, int, int]:
            left = (below[item] & unplaced).bit_count()
            return left / below[item].bit_count(), -self.uses[item], left

        order = []
        path: list[Item] = [self.top]
        while path:
            item = path[-1]
            if not below[item] & unplaced:
                path.pop()
            elif item in self.members:
                path.append(min((member for member in self.members[item] if below[member] & unplaced), key=rank))
            else:
                order.append(item)
                unplaced ^= below[item]
        return order

    def by_influence(self) -> Order:
        """The top has an influence of 1, and each gate divides its own among its members.

        The variable that gathers the most goes next. It is then taken out, so that its neighbours gain.
        """
        work = len(self.variables) * sum(map(len, self.members.values()))
        at_once = 1 + work // _MOST_STEPS
        order: Order = []
        unplaced = dict.fromkeys(self.variables)
        members_left = self.members
        while unplaced:
            influence = dict.fromkeys([*unplaced, *members_left], 0.0)
            influence[self.top] = 1.0
            for gate, members in reversed(members_left.items()):
                share = influence[gate] / len(members)
                for member in members:
                    influence[member] += share
            for variable in heapq.nlargest(at_once, unplaced, key=influence.__getitem__):
                order.append(variable)
                del unplaced[variable]
            members_left = _down_to(unplaced, members_left)
        return order

    def pulled_together(self, start: Order) -> Order:
        """Each gate and its members make a group. Again and again, each item moves to the mean centre of its groups."""
        place: dict[Item, float] = {variable: index for index, variable in enumerate(start)}
        for gate, members in self.members.items():
            place[gate] = sum(place[member] for member in members) / len(members)
        number = {item: index for index, item in enumerate(place)}
        # One entry in each of these two for every item of every group.
        items = np.array([number[item] for gate, members in self.members.items() for item in (gate, *members)])
        groups = np.repeat(np.arange(len(self.members)), [1 + len(members) for members in self.members.values()])
        places = np.array(list(place.values()))
        for _ in range(_PULLS):
            centres = np.bincount(groups, places[items]) / np.bincount(groups)
            pulled_to = np.bincount(items, centres[groups]) / np.bincount(items)
            places[np.argsort(pulled_to, kind="stable")] = np.arange(len(places))
        return [start[index] for index in np.argsort(places[: len(start)])]


def _down_to(variables: dict[Item, None], gates: dict[Item, list[Item]]) -> dict[Item, list[Item]]:
    """The gates, from the bottom up, with only those members that lead to one of the variables."""
    kept: dict[Item, list[Item]] = {}
    for gate, members in gates.items():
        members_left = [member for member in members if member in variables or member in kept]
        if members_left:
            kept[gate] = members_left
    return kept


def _as_swept(gate: Gate) -> list[Item]:
    """The members of a diagram or network in the order in which a sweep meets them."""
    position = sweep_positions(gate.wiring)
    met_at = {slot: position.get(vertex, 0) for vertex, slot in enumerate(gate.wiring.vertex_slots)}
    for edge in gate.wiring.edges:
        met_at[edge.slot] = max(position.get(edge.start, 0), position.get(edge.end, 0))
    slots = sorted(range(len(gate.members)), key=lambda slot: met_at[slot])
    return [gate.members[slot] for slot in slots]
