"""The division of a structure into modules: items that share nothing below them with the rest."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Sequence

from reliacli.core.system.graph import Gate, GateKind, Item, Part, bottom_up, failed_gates, is_coherent


class Modules:
    """The modules of a structure, after regrouping to make more of them.

    A standby block counts as a part, and so does a module that is `closed`. The structure itself is left as it is:
    `members` holds the regrouped list of each gate. `order` is every item from the bottom up, `independent` is the
    modules among them, and `uses` counts the gates that list each item.

    Below the root, a gate that has failed while every part works is no module. The failure of any module then takes
    the failure of a part, and so the cut sets of the whole are made of those of its modules.
    """

    def __init__(self, root: Item, closed: Container[Item] = ()) -> None:
        def opened(item: Item) -> Sequence[Item]:
            return () if item in closed else members_unless_standby(item)

        self.root = root
        self.order = bottom_up(root, opened)
        gates = [item for item in self.order if isinstance(item, Gate) and item.kind != "standby"]
        self.members: dict[Item, list[Item]] = {gate: gate.members for gate in gates if gate not in closed}
        self.independent = set(self.order)
        self.uses = Counter(member for members in self.members.values() for member in members)
        self._is_coherent = is_coherent(self.members)
        if max(self.uses.values(), default=0) > 1 or not self._is_coherent:
            self._find_modules()
            self._group_twins()
            self._find_modules()
            self._split_unrelated()
            self._find_modules()

    def below(self, item: Item) -> Sequence[Item]:
        """The regrouped members of an item, if it has any."""
        return self.members.get(item, ())

    def gates(self) -> list[Gate]:
        """Every gate that does not count as a part, from the bottom up."""
        return [item for item in self.order if isinstance(item, Gate) and item in self.members]

    def inside(self, module: Item) -> list[Item]:
        """The module's items down to the next modules, from the bottom up. The module itself is the last."""

        def below_within(item: Item) -> Sequence[Item]:
            if item in self.independent and item is not module:
                return ()
            return self.below(item)

        return bottom_up(module, below_within)

    def is_plain(self, gate: Item) -> bool:
        """Whether the members are independent of each other and of all else."""
        return all(member in self.independent and self.uses[member] == 1 for member in self.members[gate])

    def is_coherent_within(self, module: Item) -> bool:
        """Whether the module has no `not` or `xor` gate above the next modules."""
        if self._is_coherent:
            return True
        *below, _ = self.inside(module)
        return is_coherent([module, *(item for item in below if item not in self.independent)])

    def _find_modules(self) -> None:
        """In a depth-first walk, all that lies below a module is visited only between entering and leaving it.

        Dutuit and Rauzy, "A linear-time algorithm to find modules of fault trees", IEEE Transactions on
        Reliability 45(3), 1996, 422-425.
        """
        first_visit: dict[Item, int] = {}
        last_visit: dict[Item, int] = {}
        left_at: dict[Item, int] = {}
        stack = [(self.root, False)]
        clock = 0
        while stack:
            item, is_leaving = stack.pop()
            clock += 1
            last_visit[item] = clock
            if is_leaving:
                left_at[item] = clock
            elif item not in first_visit:
                first_visit[item] = clock
                stack.append((item, True))
                stack.extend((member, False) for member in reversed(self.below(item)))
        self.order = list(left_at)
        self.uses = Counter(member for item in self.order for member in self.below(item))
        self.independent = {item for item in self.order if item not in self.members}
        for gate in self.gates():
            earliest = min(first_visit[member] for member in self.members[gate])
            latest = max(last_visit[member] for member in self.members[gate])
            if first_visit[gate] < earliest and latest < left_at[gate]:
                self.independent.add(gate)
            # For the gates above, this gate's visits include those of all below it.
            first_visit[gate] = min(first_visit[gate], earliest)
            last_visit[gate] = max(last_visit[gate], latest)
        if not self._is_coherent:
            self.independent -= failed_gates(self.gates()) - {self.root}

    def _group_twins(self) -> None:
        """Modules that appear in just the same series lists, or parallel lists, act as one."""
        replacement: dict[Item, Item] = {}
        changed: set[Gate] = set()
        for gates, twins in self._modules_by_their_gates().items():
            are_alike = {gate.kind for gate in gates} in ({"series"}, {"parallel"})
            if are_alike and (len(twins) > 1 or twins[0].count > 1):
                replacement |= dict.fromkeys(twins, self._new_gate(gates[0].kind, twins))
                changed.update(gates)
        for gate in changed:
            replaced = [replacement.get(member, member) for member in self.members[gate]]
            self.members[gate] = list(dict.fromkeys(replaced))

    def _modules_by_their_gates(self) -> dict[tuple[Gate, ...], list[Item]]:
        """The modules in gates that are not plain, grouped by the gates that list them."""
        gates_above: dict[Item, list[Gate]] = {}
        for gate in self.gates():
            if not self.is_plain(gate):
                for member in self.members[gate]:
                    gates_above.setdefault(member, []).append(gate)
        groups: dict[tuple[Gate, ...], list[Item]] = {}
        for item, gates in gates_above.items():
            if item in self.independent:
                groups.setdefault(tuple(gates), []).append(item)
        return groups

    def _split_unrelated(self) -> None:
        """In a series or parallel module, members that are tied only to each other make a module of their own."""
        for gate in self.gates():
            if gate.kind not in ("series", "parallel") or gate not in self.independent or self.is_plain(gate):
                continue
            groups = self._related_members(gate)
            if len(groups) > 1:
                regrouped = [group[0] if len(group) == 1 else self._new_gate(gate.kind, group) for group in groups]
                self.members[gate] = regrouped

    def _related_members(self, gate: Gate) -> list[list[Item]]:
        """The gate's members, in groups that share something below them."""
        neighbours: dict[Item, list[Item]] = {item: [] for item in self.inside(gate) if item is not gate}
        for item in neighbours:
            if item not in self.independent:
                for member in self.members[item]:
                    neighbours[item].append(member)
                    neighbours[member].append(item)
        leader: dict[Item, Item] = {}  # The first member from which an item is reached.
        groups: dict[Item, list[Item]] = {}
        for member in self.members[gate]:
            reached = [member]
            for item in reached:
                if item not in leader:
                    leader[item] = member
                    reached.extend(neighbours[item])
            groups.setdefault(leader[member], []).append(member)
        return list(groups.values())

    def _new_gate(self, kind: GateKind, members: list[Item]) -> Gate:
        gate = Gate(kind, members)
        self.members[gate] = members
        return gate


def members_unless_standby(item: Item) -> Sequence[Item]:
    """What lies directly below an item, where a standby block counts as a part."""
    if isinstance(item, Part) or item.kind == "standby":
        return ()
    return item.members
