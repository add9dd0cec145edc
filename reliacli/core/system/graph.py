"""A structure as a graph of gates over parts."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.law import Law
from reliacli.core.system.wiring import Wiring

if TYPE_CHECKING:
    from reliacli.core.laws.repaired_group import GroupRepair

NODE_BUDGET = 5_000_000  # Of the decision diagram of one module.

# A `not` gate has failed while its member works, and an `xor` gate while an odd number of its members have failed.
GateKind = Literal["series", "parallel", "k_of_n", "standby", "diagram", "network", "not", "xor"]


class Part:
    """`count` independent copies, which are the same copies wherever the part is listed."""

    __slots__ = (
        "count",
        "group",
        "is_availability",
        "is_common_cause",
        "label",
        "law",
        "loss",
        "mttr",
        "test_interval",
        "up_time",
    )

    def __init__(self, law: Law, count: int = 1, label: str = "") -> None:
        self.law = law
        self.count = count
        self.label = label
        self.mttr: float | None = None
        self.loss: float | None = None
        self.test_interval: float | None = None
        self.group: GroupRepair | None = None  # For a repaired group, whose mttr is its mean time down.
        self.up_time: float | None = None  # For what is redundant inside: between stops, which is not its mean life.
        self.is_availability = False  # Then its fixed law holds a share of time up, and it has no life.
        self.is_common_cause = False  # Then it is no physical part, but the failure of several together.


class Gate:
    """A block, whose `kind` says how it depends on its members. Other gates may have the same members.

    A gate that shares nothing below it may have a `count` of independent copies, as a part has.
    """

    __slots__ = ("count", "k", "kind", "label", "law", "members", "mttr", "switch", "waiting_rate", "wiring")

    def __init__(self, kind: GateKind, members: Sequence[Part | Gate] = (), label: str = "") -> None:
        self.kind = kind
        self.members = list(members)
        self.label = label
        self.count = 1
        self.law: Law | None = None  # For one that stands for a linked system: the life of that.
        self.mttr: float | None = None  # For such a one: it is repaired as a whole, once it has failed.
        self.k = 1  # For k_of_n: how many must work.
        self.switch = 1.0  # For standby: the chance that a takeover succeeds.
        self.waiting_rate = 0.0  # For standby: the failure rate of a waiting unit.
        self.wiring = Wiring((), ())  # For a diagram or a network.


Item = Part | Gate
Vertex = TypeVar("Vertex")


class TooLarge(NoAnswer):
    """A decision diagram outgrew the budget. `gate` is its module, where that is known."""

    def __init__(self, gate: Gate | None = None) -> None:
        super().__init__(
            f"this structure outgrows the budget of {NODE_BUDGET:,} decision nodes; "
            "share fewer parts between distant blocks, or split the network"
        )
        self.gate = gate


class Circular(Exception):
    """Each of the `gates` contains the next, and the last contains the first."""

    def __init__(self, gates: list[Any]) -> None:
        self.gates = gates


def members_of(item: Item) -> Sequence[Item]:
    """What lies directly below an item, which for a part is nothing."""
    return item.members if isinstance(item, Gate) else ()


def copies_in(items: Iterable[Item]) -> int:
    """How many there are when each copy is counted."""
    return sum(item.count for item in items)


def copies_within(root: Item) -> dict[Item, int]:
    """How many copies of each item one root holds, with those that the copies of the gates above it bring.

    >>> pump = Part(Law(), count=2)
    >>> skid = Gate("parallel", [pump])
    >>> skid.count = 3
    >>> copies_within(Gate("series", [skid]))[pump]
    6
    """
    copies = {root: 1}
    for item in reversed(bottom_up(root)):
        for member in members_of(item):
            copies[member] = copies[item] * member.count
    return copies


def count_of_parts(root: Item) -> int:
    """How many parts there are at any depth, when each copy is counted."""
    return sum(copies for item, copies in copies_within(root).items() if isinstance(item, Part))


def is_series(root: Item) -> bool:
    """Whether the failure of any one part is the root's."""
    return all(isinstance(item, Part) or item.kind == "series" for item in bottom_up(root))


def is_coherent(items: Iterable[Item]) -> bool:
    """Whether none is a `not` or an `xor` gate, so that a failure never helps."""
    return not any(isinstance(item, Gate) and item.kind in ("not", "xor") for item in items)


def copies_needed(gate: Gate, copies: int) -> int:
    """How many of its members' `copies` a series, parallel or k_of_n gate needs to work.

    >>> copies_needed(Gate("series"), 3), copies_needed(Gate("parallel"), 3)
    (3, 1)
    """
    if gate.kind == "series":
        return copies
    if gate.kind == "parallel":
        return 1
    return gate.k


def works(gate: Gate, working: int) -> bool:
    """Whether a gate works while that many of its members' copies do. A diagram or a network is taken to work.

    >>> pair = [Part(Law()), Part(Law())]
    >>> [works(Gate("xor", pair), working) for working in (0, 1, 2)]
    [True, False, True]
    """
    failed = copies_in(gate.members) - working
    if gate.kind in ("parallel", "standby"):
        return working > 0
    if gate.kind == "k_of_n":
        return working >= gate.k
    if gate.kind == "not":
        return failed > 0
    if gate.kind == "xor":
        return failed % 2 == 0
    if gate.kind == "series":
        return failed == 0
    return True


def failed_gates(items: Iterable[Item], failed_parts: Iterable[Item] = ()) -> set[Item]:
    """The gates, among items from the bottom up, that have failed when just these parts have."""
    failed = set(failed_parts)
    for item in items:
        if isinstance(item, Gate):
            working = copies_in(member for member in item.members if member not in failed)
            if not works(item, working):
                failed.add(item)
    return {item for item in failed if isinstance(item, Gate)}


def repaired_items(root: Item) -> list[Item]:
    """What is repaired on its own: the gates that have an mttr, and the parts outside them."""

    def below(item: Item) -> Sequence[Item]:
        return members_of(item) if item.mttr is None else ()

    return [item for item in bottom_up(root, below) if not below(item)]


def copied(root: Gate) -> dict[Item, Item]:
    """A twin of every item, joined to the other twins as the item is to the others."""
    twins: dict[Item, Item] = {}
    for item in bottom_up(root):
        twin = copy.copy(item)
        if isinstance(twin, Gate):
            twin.members = [twins[member] for member in twin.members]
        twins[item] = twin
    return twins


def each_copy(items: Iterable[Item]) -> list[Item]:
    """The items in order, each repeated as often as it has copies."""
    return [item for item in items for _ in range(item.count)]


def parts_in(root: Item) -> list[Part]:
    """The parts at any depth, each once."""
    return [item for item in bottom_up(root) if isinstance(item, Part)]


def bottom_up(root: Item, below: Callable[[Item], Sequence[Item]] = members_of) -> list[Item]:
    """Each item once, after its members, or after those that count as `below` it.

    >>> inner = Gate("parallel", label="inner")
    >>> top = Gate("series", [Gate("series", [inner], "left"), inner], "top")
    >>> [item.label for item in bottom_up(top)]
    ['inner', 'left', 'top']
    """
    return post_order(root, below)


def post_order(root: Vertex, below: Callable[[Vertex], Sequence[Vertex]]) -> list[Vertex]:
    """Each vertex of any graph once, after those `below` it. There is no recursion, since gates may nest deeply."""
    finished: dict[Vertex, None] = {}
    path = [root]
    unvisited: dict[Vertex, Iterator[Vertex]] = {root: iter(below(root))}  # For each item on the path.
    while path:
        item = path[-1]
        for member in unvisited[item]:
            if member in unvisited:
                raise Circular(path[path.index(member) :])
            if member in finished:
                continue
            if members := below(member):
                unvisited[member] = iter(members)
                path.append(member)
                break
            finished[member] = None
        else:
            del unvisited[item]
            finished[path.pop()] = None
    return list(finished)
