"""A new version of a structure, made gate by gate, without constants, idle gates or two gates that are the same."""

from collections.abc import Sequence

from reliacli.core.system.graph import Gate, GateKind, Item, copies_in

# The two constants, as gates without members.
WORKING = Gate("series")
FAILED = Gate("parallel")


class Draft:
    """Gates are replaced from the bottom up. The old ones are left as they are.

    >>> from reliacli.core.laws.law import Law
    >>> from reliacli.core.system.graph import Part
    >>> a, b = Part(Law()), Part(Law())
    >>> vote = Gate("k_of_n")
    >>> vote.k = 2
    >>> draft = Draft()
    >>> draft.replace(vote, [a, b, WORKING])
    >>> draft.version_of(vote).kind
    'parallel'
    """

    def __init__(self) -> None:
        self._versions: dict[Item, Item] = {}
        self._gates: dict[tuple[GateKind, int, tuple[int, ...]], Gate] = {}  # By kind, k and members in any order.

    def version_of(self, item: Item) -> Item:
        """What has replaced an item, or else the item itself."""
        return self._versions.get(item, item)

    def replace(self, gate: Gate, members: Sequence[Item]) -> None:
        """Give the gate's new version the new versions of these members. It is no diagram, network or standby block."""
        members = [self.version_of(member) for member in members]
        if gate.kind == "k_of_n":
            self._versions[gate] = self._vote(gate.k, members)
        elif gate.kind == "not":
            self._versions[gate] = self._negation(members[0])
        elif gate.kind == "xor":
            self._versions[gate] = self._parity(members)
        else:
            self._versions[gate] = self._series_or_parallel(gate.kind, members)

    def _series_or_parallel(self, kind: GateKind, members: list[Item]) -> Item:
        idle, decisive = (WORKING, FAILED) if kind == "series" else (FAILED, WORKING)
        if decisive in members:
            return decisive
        members = [member for member in dict.fromkeys(members) if member is not idle]
        if not members:
            return idle
        if copies_in(members) == 1:
            return members[0]
        return self._gate(kind, members)

    def _vote(self, k: int, members: list[Item]) -> Item:
        needed = k - members.count(WORKING)
        members = _without_constants(members)
        if needed <= 0:
            return WORKING
        if needed > copies_in(members):
            return FAILED
        if needed == 1:
            return self._series_or_parallel("parallel", members)
        if needed == copies_in(members):
            return self._series_or_parallel("series", members)
        return self._gate("k_of_n", members, needed)

    def _negation(self, member: Item) -> Item:
        if member is WORKING:
            return FAILED
        if member is FAILED:
            return WORKING
        return self._gate("not", [member])

    def _parity(self, members: list[Item]) -> Item:
        is_turned = members.count(FAILED) % 2 == 1
        members = _without_constants(members)
        if copies_in(members) > 1:
            parity: Item = self._gate("xor", members)
        else:
            parity = self._series_or_parallel("series", members)
        return self._negation(parity) if is_turned else parity

    def _gate(self, kind: GateKind, members: list[Item], k: int = 1) -> Gate:
        key = (kind, k, tuple(sorted(map(id, members))))
        if key not in self._gates:
            self._gates[key] = Gate(kind, members)
            self._gates[key].k = k
        return self._gates[key]


def _without_constants(members: list[Item]) -> list[Item]:
    return [member for member in members if member not in (WORKING, FAILED)]
