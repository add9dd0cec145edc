"""The keys of a fault tree."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from reliacli.inputs import kinds, units
from reliacli.inputs.collections import ListOf, Named, Nested
from reliacli.inputs.errors import Invalid, Problem, quoted
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.quantities import split_quantity
from reliacli.inputs.scope import Scope
from reliacli.inputs.spelling import votes_in
from reliacli.inputs.tree import Node
from reliacli.methods.system.component import PartOrEvent
from reliacli.methods.system.keys import SystemCase

_MOST_COPIES = 10_000
_WORDS_OF_BLOCKS = {
    "series": "a gate joins failures, and a series fails when any member does; write or",
    "parallel": "a gate joins failures, and a parallel block fails when all members do; write and",
    "k_of_n": "this may count what works or what fails; write at_least, with the k that must fail",
    "nand": "write {not: {and: [...]}}",
    "nor": "write {not: {or: [...]}}",
    "inhibit": "write and, with the condition as one of its inputs",
}


class Event(PartOrEvent):
    """A basic event: the failure of something with this life, or with a fixed chance."""

    shorthand = "unreliability"

    unreliability: float | None = key(
        kinds.PROBABILITY, "A fixed chance that the event has happened", also="probability Q P failure_probability"
    )
    mttr: float | None = key(
        kinds.AGE, "Mean time to repair; the chance is then that of being down at the time", also="repair_time MDT"
    )
    test_interval: float | None = key(
        kinds.DURATION,
        "A failure stays hidden until the next test, which renews it",
        also="proof_test_interval inspection_interval",
    )
    count: int = key(
        kinds.Count(most=_MOST_COPIES), "That many independent copies, wherever it is listed", 1, also="quantity qty n"
    )

    def check(self) -> Iterator[Problem]:
        """A failure is either seen at once or hidden."""
        if not self.life_keys():
            yield self.node.problem("no chance is given; give probability, rate, mttf or the keys of another life")
            return
        yield from super().check()
        if self.has("mttr") and self.has("test_interval"):
            cure = "keep one, or give the seen and the hidden failures an event each under an or gate"
            clash = "this is for failures that are seen at once, and test_interval for hidden ones"
            yield self.problem("mttr", f"{clash}; {cure}")


class ChanceOrState(kinds.Quantity):
    """A probability, or true or false."""

    def __init__(self) -> None:
        super().__init__(units.SHARE, least=0, most=1)

    def read(self, node: Node, scope: Scope) -> float | bool:
        """A bool for a word."""
        text = self.text(node)
        if text.lower() in kinds.SWITCH.spellings:
            return kinds.SWITCH.read(node, scope)
        if text[:1].isalpha() or split_quantity(text)[1] not in ("", "%"):
            examples = "true, false, or a life such as {rate: 2e-5/h} or {mttf: 5000 h}"
            raise Invalid(f"{quoted(text)} is not a probability; write one from 0 to 1, {examples}")
        return super().read(node, scope)


class EventKind(Nested):
    """A probability or a life, as an Event; or for a house event, a bool."""

    single = ChanceOrState()
    wanted = "a probability, true, false, or a life such as {rate: 2e-5}"

    def read(self, node: Node, scope: Scope) -> Event | bool:
        """A single value is judged first, so that its refusal can name all that an event may be."""
        if isinstance(node.value, str):
            value = self.single.read(node, scope)
            if isinstance(value, bool):
                return value
            node = node.holding(node.value)  # A sweep that probes the node then finds this kind, which takes words too.
        return Event.read(node, scope)

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """A bare number is said to be the chance of failure, since in a block structure it is that of working."""
        if isinstance(value, bool):
            return f"{kinds.SWITCH.show(value, scope)} (a house event)"
        if isinstance(node.value, str):
            return f"probability {self.single.echo(value.values['unreliability'], node, scope)}"
        return Group(Event).echo(value, node, scope)

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """Any of the forms."""
        return {"anyOf": [kinds.SWITCH.schema(definitions), Group(Event).schema(definitions)]}

    def parts(self) -> Iterable[kinds.Kind]:
        """The mapping."""
        return [Group(Event)]


class InputKind(Nested):
    """The name of a gate or an event (left as its node), or a gate written in place."""

    wanted = "a name, or a gate such as {and: [a, b]}"

    def read(self, node: Node, scope: Scope) -> Node | Logic:
        """A list alone does not say how its items are joined."""
        if isinstance(node.value, list):
            raise Invalid(f"this is a list; write {self.wanted}")
        return node if isinstance(node.value, str) else Logic.read(node, scope)

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """A name as it was written; else the keys on one line."""
        return str(value.value) if isinstance(value, Node) else Group(Logic).echo(value, node, scope)

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """Text or a mapping."""
        return {"anyOf": [kinds.TEXT.schema(definitions), Group(Logic).schema(definitions)]}

    def parts(self) -> Iterable[kinds.Kind]:
        """The mapping."""
        return [Group(Logic)]


INPUT = InputKind()
INPUTS = ListOf(INPUT)


class OneInput(ListOf):
    """An input, which may stand in a list of one, as those of the other gates do."""

    def __init__(self) -> None:
        super().__init__(INPUT)

    def items_at(self, node: Node) -> list[Node]:
        """Where it is written."""
        if not isinstance(node.value, list):
            return [node]
        if len(node.value) > 1:
            raise Invalid("not takes one input; join these by and or by or first")
        return node.value

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """Either form."""
        return {"anyOf": [INPUT.schema(definitions), {**super().schema(definitions), "maxItems": 1}]}


class AtLeast(Keys):
    """A gate that is true once enough of its inputs are."""

    k: int = key(kinds.COUNT, "How many must fail", required=True, also="min")
    of: list[Any] = key(INPUTS, "The inputs", required=True)


class Logic(Keys):
    """One gate, of exactly one kind."""

    ambiguous = _WORDS_OF_BLOCKS

    and_: list[Any] | None = key(INPUTS, "True when all inputs are")
    or_: list[Any] | None = key(INPUTS, "True when any input is")
    at_least: AtLeast | None = key(Group(AtLeast), "True when k or more inputs are", also="atleast")
    not_: list[Any] | None = key(OneInput(), "True when its one input is false")
    xor: list[Any] | None = key(ListOf(INPUT, least=2), "True when one of two inputs is; of more, an odd number")

    @classmethod
    def entries(cls, node: Node) -> dict[str, Node]:
        """A 2oo4 group needs two to work, but a 2oo4 gate is often drawn for two that fail."""
        entries = super().entries(node)
        for spelling in entries:
            votes = votes_in(spelling)
            if votes is not None:
                cure = f"write at_least: {{k: {votes.k}, of: [...]}}, where k must fail"
                fatal = votes.n - votes.k + 1
                if fatal != votes.k:
                    cure += f", or a k of {fatal} if {votes.k} must work"
                raise Invalid(f"{spelling} may count what works or what fails; {cure}")
        return entries

    def check(self) -> Iterator[Problem]:
        """Each key is a kind of gate, so they exclude each other."""
        return self.exactly_one(*self.declared)


class ModelFiles(ListOf):
    """One file or several."""

    def __init__(self) -> None:
        super().__init__(kinds.FILE)
        self.label = "FILE"


class FaultTree(SystemCase):
    """Events, the gates that join them, and when the top event is asked about."""

    gates: dict[str, Any] | None = key(Named(INPUT), "The gates by name")
    events: dict[str, Event | bool] | None = key(
        Named(EventKind()),
        "The events by name, each a chance of failure, a life, true or false; with model, those to replace",
        also="basic_events",
    )
    model: list[Node] | None = key(ModelFiles(), "Open-PSA files, in place of gates; a FILE.xml needs no flag")
    top: str | None = key(kinds.TEXT, "The gate that is asked about; else the one that no other uses", also="top_event")
    time: float | None = key(kinds.AGE, "The time of the probability", also="t at mission_time mission")

    def check(self) -> Iterator[Problem]:
        """There is one tree, and a name stands for one thing."""
        yield from self.exactly_one("gates", "model")
        if self.has("gates"):
            yield from self.need("events", why="with gates")
        for name in self.values.get("gates", {}):
            if name in self.values.get("events", {}):
                yield self.problem("gates", "an event has this name too; rename one of them", name)
