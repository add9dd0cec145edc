"""Groups of parts that may fail together, for block structures and fault trees alike."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import Law, unreliability_of
from reliacli.core.system.common_cause import MOST_COPIES_OUTVOTED, CannotJoin, Joiner, are_alike, split
from reliacli.core.system.graph import Gate, Item, Part, copies_in
from reliacli.engine.derivation import Derivation
from reliacli.inputs import units
from reliacli.inputs.errors import Problem, quoted, raise_any, suggestion
from reliacli.inputs.tree import Node
from reliacli.methods.system.keys import CommonCause
from reliacli.wording import listed, percent

HAS_COMMON_CAUSE = "it has a common cause as a whole"  # Why a linked system counts as one part.


class Cause(NamedTuple):
    """The `part` that stands for a common cause, and its `members`, which had the `whole` law before it was split."""

    part: Part
    members: list[Part]
    whole: Law
    beta: float


class Names(NamedTuple):
    """The parts that each name stands for, and for any other name what it is instead, such as 'a gate'."""

    parts: Mapping[str, Sequence[Part]]
    others: Mapping[str, str]


def add_common_causes(
    groups: Mapping[str, CommonCause], names: Names, root: Gate, *, nodes: dict[Item, Node]
) -> list[Cause]:
    """Split the members' laws and put the causes into the structure. `nodes` gets the place of each new item."""
    raise_any(_problems_of_names(groups, names))
    raise_any(problem for group in groups.values() for problem in _problems_of_members(group, names))
    causes = [_split_off(name, group, names) for name, group in groups.items()]
    nodes.update((cause.part, groups[cause.part.label].node) for cause in causes)
    joiner = Joiner({member: cause.part for cause in causes for member in cause.members})
    try:
        joiner.join(root)
    except CannotJoin as error:
        raise groups[error.cause.label].error("members", _why_not_joined(error.gate)) from None
    for gate, origin in joiner.origin_of.items():
        nodes[gate] = nodes[origin]
    return causes


def _why_not_joined(gate: Gate) -> str:
    if gate.kind == "standby":
        return "a common cause in standby must stop the whole block; name a part of each of its units, or of none"
    where = "in a k_of_n that can work without the whole group"
    return f"{where}, a member may have {MOST_COPIES_OUTVOTED} copies; give it fewer, or count banks of them"


def _problems_of_names(groups: Mapping[str, CommonCause], names: Names) -> Iterator[Problem]:
    group_of: dict[str, str] = {}
    for name, group in groups.items():
        if name in names.parts or name in names.others:
            yield group.node.problem("something else has this name too; give the common cause one of its own")
        for index, member in enumerate(group.members):
            if member in names.others:
                message = f"{member} is {names.others[member]}; name parts or events that have a failure of their own"
            elif member not in names.parts:
                message = f"nothing is named {quoted(member)}; {suggestion(member, names.parts)}"
            elif group_of.get(member) == name:
                message = f"{member} is listed twice; for copies give it a count"
            elif member in group_of:
                message = f"{member} is in the group {group_of[member]} too; join the two, or keep it in one"
            else:
                group_of[member] = name
                continue
            yield group.problem("members", message, index)


def _problems_of_members(group: CommonCause, names: Names) -> Iterator[Problem]:
    first, *others = group.members
    if not others and copies_in(names.parts[first]) == 1:
        yield group.problem("members", f"a common cause needs two or more; list the others, or give {first} a count")
    for name in group.members:
        if names.parts[name][0].group is not None:
            cure = "write its units as parts, or the common cause as a part in series"
            yield group.problem("members", f"{name} is a repaired group, whose stops cannot be split; {cure}")
            return
    for name in others:
        difference = _difference(names.parts[first][0], names.parts[name][0])
        if difference is not None:
            cure = "make them the same, or write the common cause as a failure of its own"
            yield group.problem("members", f"they must be alike, but {first} and {name} differ in {difference}; {cure}")
            return


def _difference(one: Part, other: Part) -> str | None:
    if not are_alike(one.law, other.law):
        return "probability" if isinstance(one.law, Fixed) and isinstance(other.law, Fixed) else "life"
    if one.is_availability != other.is_availability:
        return "whether their figure is an availability"
    if not _is_same(one.mttr, other.mttr):
        return "mttr"
    if not _is_same(one.test_interval, other.test_interval):
        return "test_interval"
    return None


def _is_same(one: float | None, other: float | None) -> bool:
    if one is None or other is None:
        return one is other
    return math.isclose(one, other)


def _split_off(name: str, group: CommonCause, names: Names) -> Cause:
    members = [part for member in group.members for part in names.parts[member]]
    first = members[0]
    whole = first.law
    own, common = split(whole, group.beta)
    part = Part(common, label=name)
    part.up_time = _time_between(first.up_time, share=group.beta)
    for member in members:
        member.law = own
        member.up_time = _time_between(member.up_time, share=1 - group.beta)
    part.is_common_cause = True
    part.is_availability = first.is_availability
    part.mttr = first.mttr
    part.test_interval = first.test_interval
    losses = {member.loss for member in members}
    part.loss = max((loss for loss in losses if loss is not None), default=None)
    caveats = group.scope.caveats
    share = f"The common cause {name} takes {percent(group.beta)} of the failures of {listed(group.members, most=6)}"
    caveats.append(f"{share}, whose figures are those of the rest.")
    if len(losses) > 1:
        caveats.append(f"The common cause {name} is charged with the greatest loss of its members.")
    return Cause(part, members, whole, group.beta)


def _time_between(up_time: float | None, *, share: float) -> float | None:
    """Between a share of the stops of a linked system."""
    return None if up_time is None or share == 0 else up_time / share


def show_splits(causes: Sequence[Cause], derivation: Derivation) -> None:
    """How each group's probability, rate or cumulative hazard is shared out."""
    for cause in causes:
        own = f"{cause.part.label}: each member on its own"
        common = f"{cause.part.label}: all members together"
        unit = units.NUMBER
        if isinstance(cause.whole, Fixed):
            symbol, value = "Q", unreliability_of(cause.whole.mission_hazard)
        elif cause.whole.rate is not None:
            symbol, value, unit = "rate", cause.whole.rate, units.RATE
        else:
            derivation.remark(f"{own} has (1 - beta) H(t), and all together beta H(t), with H = -ln R.")
            continue
        values = {"beta": cause.beta, symbol: value}
        derivation.step(
            own, f"{symbol}_own = (1 - beta) * {symbol}", (1 - cause.beta) * value, unit=unit, values=values
        )
        derivation.step(common, f"{symbol}_common = beta * {symbol}", cause.beta * value, unit=unit, values=values)
