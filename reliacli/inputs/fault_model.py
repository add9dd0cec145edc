"""A fault tree as it is written, in a case or in Open-PSA files. Its nodes are told apart by identity."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from reliacli.core.laws.law import Law
from reliacli.report import Caution, Place

# An `xor` is true while an odd number of its operands are.
Connective = Literal["and", "or", "at_least", "not", "xor"]


class BasicEvent:
    """A failure. The unreliability of its `law` is its chance at each time; None if a model file states none."""

    __slots__ = ("label", "law", "name", "place")

    def __init__(self, name: str, place: Place, law: Law | None = None, label: str = "") -> None:
        self.name = name
        self.place = place
        self.law = law
        self.label = label  # The user's description.


class HouseEvent:
    """A condition that is known to hold, or not to. A constant that is written in a formula has no name."""

    __slots__ = ("label", "name", "place", "state")

    def __init__(self, name: str, place: Place, state: bool, label: str = "") -> None:
        self.name = name
        self.place = place
        self.state = state
        self.label = label


class Formula:
    """A gate, which has a name unless it is nested in another. Others may have the same operands."""

    __slots__ = ("connective", "group", "k", "label", "name", "operands", "place")

    def __init__(self, connective: Connective, operands: Sequence[Operand], place: Place, name: str = "") -> None:
        self.connective = connective
        self.operands = list(operands)
        self.place = place
        self.name = name
        self.label = ""
        self.k = 1  # For at_least: how many operands must be true. It may be 0, or more than there are.
        self.group = ""  # For the `or` of a member's own failure and its common causes: the name of their group.


Operand = BasicEvent | HouseEvent | Formula


class FaultModel(NamedTuple):
    """All that has a name, whether or not a gate uses it, and what the reader should know of how it was read."""

    gates: dict[str, Formula]
    events: dict[str, BasicEvent | HouseEvent]
    notes: Sequence[str] = ()
    warnings: Sequence[Caution] = ()
