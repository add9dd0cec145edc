"""The keys of a block structure."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

from reliacli.engine.case import Case
from reliacli.inputs import kinds
from reliacli.inputs.collections import ListOf, Named, Nested, Row
from reliacli.inputs.commas import two_readings
from reliacli.inputs.errors import Invalid, Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.scope import Scope
from reliacli.inputs.spelling import votes_in
from reliacli.inputs.tree import Node
from reliacli.methods.system.component import Component
from reliacli.methods.system.parts_list.keys import ListKeys, PartsOrFile


class MemberKind(Nested):
    """A name or a bare probability (left as its node), a nested structure, or a life written in place."""

    single = kinds.PROBABILITY
    wanted = "a name, a structure such as 'series: [a, b]', or a life"

    def read(self, node: Node, scope: Scope) -> Any:
        """A mapping is a life if it has keys of a life and none of a structure."""
        if isinstance(node.value, str):
            return node
        if isinstance(node.value, list):
            return Structure.read(node, scope)
        if not any(map(Structure.knows, node.value)) and any(map(Component.knows, node.value)):
            return Component.read(node, scope)
        return Structure.read(node, scope)

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """A name or a probability as it was written; else the keys on one line."""
        return str(value.value) if isinstance(value, Node) else Group(type(value)).echo(value, node, scope)

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """Text, or either kind of mapping."""
        return {"anyOf": [kinds.TEXT.schema(definitions), *(kind.schema(definitions) for kind in self.parts())]}

    def parts(self) -> Iterable[kinds.Kind]:
        """The two kinds of mapping."""
        return [Group(Structure), Group(Component)]


MEMBER = MemberKind()
MEMBERS = ListOf(MEMBER)
_VOTING_KEYS = {"^[0-9]+([oO][oO]|[-_ ]?(out[-_ ]?)?of[-_ ]?)[0-9]+$": MEMBERS}
_LINK = Row(node=kinds.TEXT, other_node=kinds.TEXT, member=MEMBER)


class PlainMembers(ListOf):
    """Members, of which names and probabilities may also be joined by commas, or on a command line by spaces."""

    def __init__(self) -> None:
        super().__init__(MEMBER)
        self.label = "0..1|%,..."
        self.item_word = r"[^-].*"

    def items_at(self, node: Node) -> list[Node]:
        """Where each member is written."""
        if not isinstance(node.value, str):
            return super().items_at(node)
        decimal_comma = re.search(r"(?<![0-9.])(0),([0-9]+)(?![0-9.])", node.value)
        if decimal_comma is not None and ";" not in node.value:
            raise Invalid(two_readings(*decimal_comma.groups()))
        texts = re.split(";" if ";" in node.value else r"\s*,\s*|(?<=[0-9%])\s+(?=[0-9.])", node.value.strip())
        return [node.holding(text.strip()).under(node, index) for index, text in enumerate(texts)]


class KOfN(Keys):
    """A block that works while enough of its members do."""

    k: int = key(kinds.COUNT, "How many must work", required=True)
    of: list[Any] = key(MEMBERS, "The members", required=True, also="members")
    n: int | None = key(kinds.COUNT, "How many members there must be, as a check; 2oo3: [a, b, c] gives all three keys")


class Standby(Keys):
    """A block in which one unit runs and the others wait."""

    units: list[Any] = key(MEMBERS, "The units, in the order in which they take over", required=True)
    switch: float = key(
        kinds.PROBABILITY, "The chance that a takeover succeeds", 1, decides=True, also="switch_reliability"
    )
    standby_rate: float = key(kinds.RATE, "The failure rate of a waiting unit", 0, decides=True, also="dormant_rate")


class Network(Keys):
    """Links between named nodes. A node that is named like a component can fail too."""

    between: tuple[str, str] = key(Row(source=kinds.TEXT, sink=kinds.TEXT), "The two nodes to connect", required=True)
    links: list[tuple[str, str, Any]] = key(ListOf(_LINK), "Two-way links: [node, node, member]", required=True)


class Structure(Keys):
    """One block, of exactly one kind."""

    patterns = _VOTING_KEYS

    series: list[Any] | None = key(MEMBERS, "Works while all members do")
    parallel: list[Any] | None = key(MEMBERS, "Works while any member does")
    k_of_n: KOfN | None = key(Group(KOfN), "Works while at least k members do", also="k_out_of_n koon voting")
    standby: Standby | None = key(Group(Standby), "Units that take over in turn")
    diagram: list[str] | None = key(ListOf(kinds.TEXT), "Arrows from in to out, such as 'in -> A -> out'")
    network: Network | None = key(Group(Network), "Two-way links between two nodes")

    @classmethod
    def entries(cls, node: Node) -> dict[str, Node]:
        """`2oo3: members` stands for `k_of_n: {k: 2, n: 3, of: members}`."""
        entries = {}
        for spelling, item in super().entries(node).items():
            votes = None if spelling in cls.declared else votes_in(spelling)
            if votes is None:
                entries[spelling] = item
            elif "k_of_n" in entries or node.get("k_of_n") is not None:
                raise Invalid("a block is of one kind; put these in a series or a parallel block")
            else:
                keys = {"k": item.holding(str(votes.k)), "n": item.holding(str(votes.n)), "of": item}
                entries["k_of_n"] = item.holding(keys)
        return entries

    def check(self) -> Iterator[Problem]:
        """Each key is a kind of block, so they exclude each other."""
        return self.exactly_one(*self.declared)


class CommonCause(Keys):
    """Alike parts, a share of whose failures strike them all at once."""

    members: list[str] = key(ListOf(kinds.TEXT), "Their names; the copies of a counted one are all in", required=True)
    beta: float = key(kinds.PROBABILITY, "The share of the failures that is common", required=True, also="beta_factor")


class SystemCase(Case):
    """What block structures and fault trees have in common."""

    listed_last = True

    cut_sets: int | None = key(kinds.Count(0, 10_000), "List this many of the most probable minimal cut sets")
    common_cause: dict[str, CommonCause] | None = key(
        Named(Group(CommonCause), example="{pumps: {members: [a, b], beta: 10%}}"),
        "Groups by name, whose members may fail together",
        also="CCF common_causes",
        since=4,
    )

    def common_cause_members(self) -> set[str]:
        """The names in any group."""
        return {name for group in (self.common_cause or {}).values() for name in group.members}


class Blocks(ListKeys, SystemCase):
    """Parts, how they are arranged, and what is asked about them."""

    components: dict[str, Component] | Node | None = key(
        PartsOrFile(Component), "The parts by name, each a life; or a parts list, as CSV or a workbook", also="parts"
    )
    structure: Any = key(MEMBER, "How the parts are arranged; without it, all are in series")
    series: list[Any] | None = key(PlainMembers(), "In place of structure: all of these must work", since=2)
    parallel: list[Any] | None = key(PlainMembers(), "In place of structure: one of these must work", since=2)
    blocks: dict[str, Any] | None = key(Named(MEMBER), "Named structures, to use in others", only="with a structure")
    time: float | None = key(kinds.AGE, "The mission time", also="t at mission_time mission")
    times: list[float] | None = key(ListOf(kinds.AGE), "More times, for a table of the reliability")
    life_at: float = key(kinds.OPEN_PROBABILITY, "The reliability at which life is stated", 0.9)
    target: float | None = key(
        kinds.OPEN_PROBABILITY, "The reliability wanted at time; it is a requirement", also="target_reliability"
    )
    fleet: int | None = key(kinds.COUNT, "The number of machines, for expected_failures", also="population fleet_size")

    def check(self) -> Iterator[Problem]:
        """There is something to work out, and a name stands for one thing."""
        if not self.has("components", "structure", "series", "parallel"):
            yield self.problem(
                "components", "missing; give components, a structure or both, or for one part a life, such as mttf"
            )
        if self.has("series") and self.has("parallel"):
            nested = "structure 'series: [0.99, parallel: [0.9, 0.9]]'"
            yield self.problem("parallel", f"this and series do not say which is inside which; give a {nested}")
        else:
            yield from self.at_most_one("structure", "series", "parallel")
        for name in self.values.get("blocks", {}):
            if self.list_file is None and name in self.values.get("components", {}):
                yield self.problem("blocks", "a component has this name too; rename one of them", name)
