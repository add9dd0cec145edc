"""Rewriting a module with shared parts into a smaller structure that fails in just the same states.

Parts that were shared often drop out, or stay in one place only, and so the module falls into smaller ones.
"""

from collections import Counter
from typing import NamedTuple

from reliacli.core.system.draft import FAILED, WORKING, Draft
from reliacli.core.system.graph import Gate, Item, bottom_up, members_of
from reliacli.core.system.modules import Modules

_MOST_ITEMS = 20_000  # Each gate has a bit for each shared item, and so memory grows as a square.
_MOST_ROUNDS = 8
_LEAST_GAIN = 0.05  # The share of members that a round must remove for another to follow.


def rewritten(modules: Modules, top: Gate) -> Modules | None:
    """The modules of a new structure that equals `top`, and whose leaves are among the next modules below that.

    It is None if `top` has a diagram or a network above those leaves, or is very large.

    >>> from reliacli.core.laws.law import Law
    >>> from reliacli.core.system.graph import Part
    >>> a, b, c = (Part(Law(), label=name) for name in "abc")
    >>> top = Gate("series", [a, Gate("series", [b, Gate("parallel", [a, c])])])
    >>> [member.label for member in rewritten(Modules(top), top).root.members]
    ['a', 'b']
    """
    items = modules.inside(top)
    leaves = {item for item in items if item in modules.independent and item is not top}
    gates = [item for item in items if isinstance(item, Gate) and item not in leaves]
    if len(items) > _MOST_ITEMS or any(gate.kind in ("diagram", "network") for gate in gates):
        return None
    draft = Draft()
    for gate in gates:
        draft.replace(gate, modules.members[gate])
    root = draft.version_of(top)
    for _ in range(_MOST_ROUNDS):
        size = _size(root, leaves)
        root = _with_known_states(_coalesced(root, leaves), leaves)
        if _size(root, leaves) >= (1 - _LEAST_GAIN) * size:
            break
    return Modules(_as_new_gate(root, leaves, any_leaf=items[0]), leaves)


def _as_new_gate(root: Item, leaves: set[Item], any_leaf: Item) -> Item:
    """A root needs members, and a row of its own."""
    never_fails = Gate("xor", [any_leaf, any_leaf])
    if root is WORKING:
        return never_fails
    if root is FAILED:
        return Gate("not", [never_fails])
    if root in leaves:
        return Gate("series", [root])
    return root


def _gates(root: Item, leaves: set[Item]) -> list[Gate]:
    """The gates above the leaves, from the bottom up."""
    items = bottom_up(root, lambda item: () if item in leaves else members_of(item))
    return [item for item in items if isinstance(item, Gate) and item not in leaves]


def _size(root: Item, leaves: set[Item]) -> int:
    return sum(len(gate.members) for gate in _gates(root, leaves))


def _coalesced(root: Item, leaves: set[Item]) -> Item:
    """series(a, series(b, c)) = series(a, b, c), and the same in parallel. A gate that others use too stays whole."""
    gates = _gates(root, leaves)
    uses = Counter(member for gate in gates for member in gate.members)
    absorbed: set[Item] = set()
    for gate in gates:
        if gate.kind in ("series", "parallel"):
            inner = [member for member in gate.members if isinstance(member, Gate) and member not in leaves]
            absorbed.update(member for member in inner if member.kind == gate.kind and uses[member] == 1)
    draft = Draft()
    for gate in gates:
        if gate not in absorbed:
            draft.replace(gate, _members_through(gate, absorbed))
    return draft.version_of(root)


def _members_through(gate: Gate, absorbed: set[Item]) -> list[Item]:
    members = []
    waiting = gate.members[::-1]
    while waiting:
        member = waiting.pop()
        if member in absorbed:
            waiting.extend(reversed(members_of(member)))
        else:
            members.append(member)
    return members


class _Known(NamedTuple):
    """The items that a gate may take to be working, or failed, with one bit for each."""

    working: int
    failed: int


def _with_known_states(root: Item, leaves: set[Item]) -> Item:
    """series(a, f(a)) = series(a, f(working)), since f matters only while a works. In parallel, a has failed.

    A gate with several gates above it takes only what all of them know, and so no gate is ever doubled.
    """
    gates = _gates(root, leaves)
    uses = Counter(member for gate in gates for member in gate.members)
    shared = [item for item, count in uses.items() if count > 1 and item.count == 1]
    bits = {item: 1 << number for number, item in enumerate(shared)}
    known_at = {root: _Known(0, 0)}
    members_left: dict[Gate, list[Item]] = {}
    for gate in reversed(gates):
        if gate not in known_at:
            continue  # It has become a constant wherever it was listed.
        known = known_at.pop(gate)
        members_left[gate] = [_or_its_state(member, bits.get(member, 0), known) for member in gate.members]
        below = _known_below(gate, bits, known)
        for member in members_left[gate]:
            if member not in leaves:
                elsewhere = known_at.get(member, below)
                known_at[member] = _Known(below.working & elsewhere.working, below.failed & elsewhere.failed)
    draft = Draft()
    for gate, members in reversed(members_left.items()):
        draft.replace(gate, members)
    return draft.version_of(root)


def _or_its_state(item: Item, bit: int, known: _Known) -> Item:
    if bit & known.working:
        return WORKING
    if bit & known.failed:
        return FAILED
    return item


def _known_below(gate: Gate, bits: dict[Item, int], known: _Known) -> _Known:
    listed = 0
    for member in gate.members:
        listed |= bits.get(member, 0)
    if gate.kind == "series":
        return _Known(known.working | listed, known.failed)
    if gate.kind == "parallel":
        return _Known(known.working, known.failed | listed)
    return known
