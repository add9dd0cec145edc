"""A linked system, taken into a structure as if it were written there."""

from __future__ import annotations

from typing import NamedTuple

from reliacli.core.laws.restated import at_age, in_other_unit
from reliacli.core.system.graph import Gate, Item, Part, copied, is_series, repaired_items
from reliacli.methods.shared.link import Link
from reliacli.methods.system.component import PartOrEvent

MOST_GRAFTED = 20_000  # Parts and blocks in one case. Links of links could otherwise multiply them without end.
TOO_MANY_TO_GRAFT = f"links may bring in {MOST_GRAFTED:,} parts and blocks"


class Graft(NamedTuple):
    """The `top` of a copy of the linked structure, and the names that its other items have in their own case."""

    top: Item
    names: dict[Item, str]


def why_not_grafted(link: Link, keys: PartOrEvent, grafted_so_far: int, *, whole_because: str | None) -> str | None:
    """The reason for which a linked system must count as one part, if there is one. The caller may have its own."""
    assert link.system is not None
    if whole_because is not None and not _only_wraps_a_part(link.system.root):
        return whole_because
    if link.factor is None:
        return "its life_unit cannot be converted"
    if keys.age_in_use() not in (None, 0) and not is_series(link.system.root):
        return "at its age, it is not known which of its redundant parts still work"
    if grafted_so_far + len(link.items) > MOST_GRAFTED:
        return TOO_MANY_TO_GRAFT
    return None


def graft(link: Link, keys: PartOrEvent) -> Graft:
    """A copy of the structure in this case's unit, with the link's own count, age, loss and mttr."""
    assert link.system is not None and link.factor is not None
    twins = copied(link.system.root)
    age = keys.age_in_use()
    for twin in twins.values():
        _convert(twin, link.factor, age)
        if isinstance(twin, Part) and keys.loss is not None:
            twin.loss = keys.loss
    names = {twin: link.system.name_of(item) for item, twin in twins.items()}
    top = twins[link.system.root]
    del names[top]
    if isinstance(top, Gate) and _only_wraps_a_part(top):
        top = top.members[0]
        del names[top]
    else:
        top.law = keys.law()
    top.count = keys.count
    _give_mttr(top, link, keys.mttr)
    return Graft(top, names)


def _convert(item: Item, factor: float, age: float | None) -> None:
    if item.mttr is not None:
        item.mttr *= factor
    if item.law is not None:
        law = in_other_unit(item.law, factor)
        item.law = law if age is None else at_age(law, age)
    if isinstance(item, Gate):
        item.waiting_rate /= factor
        return
    if item.group is not None:
        item.group = item.group.in_other_unit(factor)
    if item.up_time is not None:
        item.up_time *= factor


def _only_wraps_a_part(gate: Gate) -> bool:
    first, *others = gate.members
    return gate.kind == "series" and gate.mttr is None and not others and isinstance(first, Part) and first.count == 1


def _give_mttr(top: Item, link: Link, mttr: float | None) -> None:
    """Where no part has a time to repair, the link's is that of the whole system."""
    if mttr is None:
        return
    if not link.states_mttr:
        top.mttr = mttr
        if link.is_redundant:
            link.note("The link's mttr is that of the whole, once it has failed. To repair its units, give it to them.")
        return
    link.warn_that_own_mttr_is_used()
    for item in repaired_items(top):
        if item.mttr is None and not (isinstance(item, Part) and item.is_availability):
            item.mttr = mttr
