"""From the keys of a case to the graph of its structure."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Any

from reliacli.core.laws.families import Exponential
from reliacli.core.laws.law import Law
from reliacli.core.system.graph import Gate, Item, Part, bottom_up, copies_in
from reliacli.core.system.wiring import NEVER_FAILS, SINK, SOURCE, Edge, Wiring, reachable
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Invalid, Problem, quoted, raise_any, suggestion
from reliacli.inputs.quantities import convert, is_plain_number, split_quantity
from reliacli.inputs.tree import Node
from reliacli.methods.shared.life import fixed
from reliacli.methods.shared.link import common_mission
from reliacli.methods.system.assembled import Assembled
from reliacli.methods.system.checks import refuse_circles, standby_problems
from reliacli.methods.system.common_cause import HAS_COMMON_CAUSE, Cause, Names, add_common_causes
from reliacli.methods.system.component import Component
from reliacli.methods.system.keys import Blocks, KOfN, Network, Structure
from reliacli.methods.system.origins import Origins
from reliacli.report import Caution
from reliacli.wording import counted, listed

_MOST_SUGGESTIONS = 20  # Finding a likely name is slow.


def _count_before(text: str) -> tuple[int, str]:
    """40x5FIT is 40 parts of 5 FIT, but 4x10^3 h is one number."""
    found = re.fullmatch(r"([1-9][0-9]{0,8}) ?[x×*] ?(?!10\^)(.+)", text)
    return (1, text) if found is None else (int(found[1]), found[2])


class Assembly(Assembled):
    """The structure of a case. Building it refuses what is wrong."""

    def __init__(self, case: Blocks) -> None:
        self._scope = case.scope
        self._problems: list[Problem] = []
        self.origins = Origins(case.time)
        self.nodes = self.origins.nodes
        self.components = self._components(case)
        self._named: dict[str, Item] = dict(self.components)
        has_structure = case.has("structure", "series", "parallel")
        blocks = self._named_blocks(case) if has_structure else []
        root = self._root(case)
        self.nodes.setdefault(root, case.node_of("structure"))
        raise_any(self._problems)
        refuse_circles(blocks, self.nodes)
        items = bottom_up(root)
        used = set(items)
        if unused := [name for name, item in self._named.items() if item not in used]:
            self._warn(f"The structure never uses {listed(unused)}.")
        raise_any(standby_problems([item for item in items if isinstance(item, Gate)], self.nodes))
        self.causes: list[Cause] = []
        if case.common_cause is not None:
            self.causes = add_common_causes(case.common_cause, self._names(), root, nodes=self.nodes)
        super().__init__(root, self.origins, case.scope)
        if case.times is not None:
            common_mission(self.linked_missions, max(case.times), case.scope)  # The curve uses them for longer.

    def components_and_causes(self) -> list[Item]:
        """All that the case names and that has an importance."""
        return [*self.components.values(), *(cause.part for cause in self.causes)]

    def _components(self, case: Blocks) -> dict[str, Item]:
        reasons = dict.fromkeys(case.common_cause_members(), HAS_COMMON_CAUSE)
        return {
            name: self.origins.item_for(keys, name, whole_because=reasons.get(name))
            for name, keys in case.parts_by_name().items()
        }

    def _names(self) -> Names:
        parts = {name: [item] for name, item in self._named.items() if isinstance(item, Part)}
        others = dict.fromkeys(self._named.keys() - parts.keys(), "a block")
        others |= dict.fromkeys(self.origins.linked_names.values(), "inside a linked system")
        return Names(parts, others)

    def _root(self, case: Blocks) -> Gate:
        if case.series is not None:
            return Gate("series", self._distinct_items(case.series))
        if case.parallel is not None:
            return Gate("parallel", self._distinct_items(case.parallel))
        if case.structure is None:
            return Gate("series", list(self.components.values()))
        top = self._item(case.structure)
        return top if isinstance(top, Gate) and top not in self.origins.links else Gate("series", [top])

    def _named_blocks(self, case: Blocks) -> list[Gate]:
        """All are named before any is filled, since a block may use one that is written after it."""
        members = case.blocks or {}
        gates = [Gate("series", label=name) for name in members]
        self._named.update(zip(members, gates))
        for gate, member in zip(gates, members.values()):
            self.nodes[gate] = case.node_of("blocks", gate.label)
            if isinstance(member, Structure):
                self._fill(gate, member)
            else:
                gate.members = [self._item(member)]
        return gates

    def _item(self, member: Node | Component | Structure) -> Item:
        if isinstance(member, Component):
            return self.origins.item_for(member)
        if isinstance(member, Structure):
            gate = Gate("series")
            self.nodes[gate] = member.node
            self._fill(gate, member)
            return gate
        text = str(member.value).strip()
        if text in self._named:
            return self._named[text]
        count, amount = _count_before(text)
        law = self._law_of_amount(amount)
        if law is not None:
            part = Part(law, count)
            self.nodes[part] = member
            return part
        reliability = 1.0  # It stands in for what is refused, so that the other problems are found too.
        try:
            if not re.fullmatch(r"[-+]?[0-9.,]+(e-?[0-9]+)? *%?", amount, re.IGNORECASE):
                raise Invalid(self._unknown(text))
            reliability = kinds.PROBABILITY.read(member.holding(amount), self._scope)
        except Invalid as error:
            self._refuse(member, str(error))
        part = Part(fixed(reliability, amount), count)
        self.nodes[part] = member
        return part

    def _law_of_amount(self, text: str) -> Law | None:
        """A time with its unit is an MTTF, and a rate with its unit a failure rate."""
        if not text[:1].isdigit() or is_plain_number(text):
            return None
        for dimension, meaning in ((units.DURATION, "the MTTF at a constant rate"), (units.RATE, "a failure rate")):
            try:
                number, unit = split_quantity(text)
                value = convert(number, unit, dimension, self._scope.life_unit)
            except Invalid:
                continue
            if unit and value > 0:
                self._scope.caveats.append(f"A {dimension.name} in the structure is taken as {meaning}.")
                return Exponential(1 / value if dimension is units.DURATION else value)
        return None

    def _distinct_items(self, members: list[Any]) -> list[Item]:
        items: dict[Item, None] = {}
        for member in members:
            item = self._item(member)
            if item in items:
                is_part = isinstance(item, Part) or item in self.origins.links
                cure = "give the component a count" if is_part else "use parts with a count, or another block"
                self._refuse(member, f"{item.label} is one physical thing, listed twice; for copies {cure}")
            items[item] = None
        return list(items)

    def _fill(self, gate: Gate, keys: Structure) -> None:
        """Give a gate, which starts as a series one, its kind and its members."""
        if keys.series is not None:
            gate.members = self._distinct_items(keys.series)
        elif keys.parallel is not None:
            gate.kind = "parallel"
            gate.members = self._distinct_items(keys.parallel)
        elif keys.standby is not None:
            gate.kind = "standby"
            gate.members = self._distinct_items(keys.standby.units)
            gate.switch = keys.standby.switch
            gate.waiting_rate = keys.standby.standby_rate
        elif keys.k_of_n is not None:
            self._fill_k_of_n(gate, keys.k_of_n)
        elif keys.diagram is not None:
            self._fill_diagram(gate, keys.diagram, keys.node_of("diagram"))
        elif keys.network is not None:
            self._fill_network(gate, keys.network)

    def _fill_k_of_n(self, gate: Gate, keys: KOfN) -> None:
        gate.kind = "k_of_n"
        gate.k = keys.k
        gate.members = self._distinct_items(keys.of)
        n = copies_in(gate.members)
        if keys.n is not None and keys.n != n:
            cure = "list them all, or give a component a count"
            self._refuse(keys.node_of("n"), f"{counted(keys.n, 'member')} must be there, but these make {n}; {cure}")
        elif gate.k > n:
            self._refuse(keys.node_of("k"), f"{gate.k} cannot work out of {n}; give a k of at most {n}")

    def _fill_diagram(self, gate: Gate, lines: list[str], node: Node) -> None:
        gate.kind = "diagram"
        vertices = {"in": SOURCE, "out": SINK}
        slots = [NEVER_FAILS, NEVER_FAILS]
        arrows: list[Edge] = []
        problems_before = len(self._problems)
        for index, line in enumerate(lines):
            names = self._names_along(line, node.child(index))
            for name in names:
                if name not in vertices:
                    vertices[name] = len(vertices)
                    slots.append(self._slot_of_name(gate, name, node.child(index)))
            arrows.extend(Edge(vertices[start], vertices[end]) for start, end in pairwise(names))
        gate.wiring = Wiring(slots, list(dict.fromkeys(arrows)))
        if len(self._problems) > problems_before:
            return
        on_a_path = set(reachable(gate.wiring.successors(), SOURCE)) & set(reachable(gate.wiring.predecessors(), SINK))
        if not on_a_path or not gate.members:
            self._refuse(node, "no path leads from in to out through a block; add the missing arrow")
        elif idle := [name for name, vertex in vertices.items() if vertex not in on_a_path]:
            self._warn(f"No path from in to out leads through {listed(idle)}.")

    def _names_along(self, line: str, node: Node) -> list[str]:
        names = [name.strip() for name in re.split("-+>|→", line)]
        if len(names) < 2 or "" in names or "in" in names[1:] or "out" in names[:-1] or "<-" in line:
            self._refuse(node, "write names joined by ->, with in only first and out only last")
            return []
        return names

    def _fill_network(self, gate: Gate, keys: Network) -> None:
        gate.kind = "network"
        vertices = dict(zip(keys.between, (SOURCE, SINK)))
        if len(vertices) < 2:
            self._refuse(keys.node_of("between"), "name two different nodes")
            return
        links = []
        for index, (one, other, member) in enumerate(keys.links):
            node = keys.node_of("links", index)
            if one == other:
                self._refuse(node, "this link ends where it starts; name two different nodes")
            vertices.setdefault(one, len(vertices))
            vertices.setdefault(other, len(vertices))
            item = self._item(member)
            item.label = item.label or f"link {one}-{other}"
            links.append(Edge(vertices[one], vertices[other], self._slot(gate, item, node)))
        node = keys.node_of("links")
        slots = [self._slot_of_name(gate, name, node) if name in self._named else NEVER_FAILS for name in vertices]
        gate.wiring = Wiring(slots, links)
        if SINK not in reachable(gate.wiring.neighbours(), SOURCE):
            self._refuse(keys.node_of("between"), f"no links join {listed(keys.between)}; check the nodes' names")
        elif idle := gate.wiring.idle_vertices():
            names = [name for name, vertex in vertices.items() if vertex in idle]
            self._warn(f"No path between {listed(keys.between)} leads through {listed(names)}.")

    def _slot_of_name(self, gate: Gate, name: str, node: Node) -> int:
        if name in self._named:
            return self._slot(gate, self._named[name], node)
        self._refuse(node, self._unknown(name))
        return NEVER_FAILS

    def _slot(self, gate: Gate, item: Item, node: Node) -> int:
        """Add a member to a diagram or a network, and give its index."""
        if item.count > 1:
            example = f"{{parallel: [{item.label or 'part'}]}}"
            self._refuse(node, f"a count does not say how the copies are joined; use a block such as {example}")
        gate.members.append(item)
        return len(gate.members) - 1

    def _unknown(self, name: str) -> str:
        if re.search(r":\S", name):
            return f"{quoted(name)} is read as a name; put a space after the colon"
        can_suggest = len(self._named) > 0 and len(self._problems) < _MOST_SUGGESTIONS
        cure = suggestion(name, self._named) if can_suggest else "define it under components"
        return f"there is no component or block {quoted(name)}; {cure}"

    def _refuse(self, node: Node, message: str) -> None:
        self._problems.append(node.problem(message))

    def _warn(self, message: str) -> None:
        self._scope.warnings.append(Caution("unused", message))
