"""From an event to the items that stand for it in the graph."""

from __future__ import annotations

import copy

from reliacli.core.laws.families import Fixed
from reliacli.core.laws.restated import in_other_unit
from reliacli.core.system.graph import Gate, Item, Part, bottom_up, parts_in
from reliacli.core.system.modules import members_unless_standby
from reliacli.inputs.errors import InputError, Problem
from reliacli.inputs.fault_model import BasicEvent
from reliacli.inputs.tree import Node, Source
from reliacli.methods.shared.link import Link
from reliacli.methods.system.common_cause import HAS_COMMON_CAUSE
from reliacli.methods.system.origins import Origins
from reliacli.methods.system.trees.keys import Event, FaultTree
from reliacli.report import Place


def node_at(place: Place, path: str) -> Node:
    """A node for errors to blame, for something that is known only by its place and its name."""
    source = Source(place.file)
    return Node("", source, place.line, place.column).under(Node({}, source), path)


def part_of_model(event: BasicEvent, case: FaultTree, origins: Origins) -> Part:
    """An event of a model file, whose times are in hours."""
    if event.law is None:
        cure = "check its name, give it an expression, or name the file that does as well"
        raise InputError(Problem(event.place, event.name, f"this basic event has no probability; {cure}"))
    law = event.law
    if not isinstance(law, Fixed):
        law = in_other_unit(law, 1 / case.hours_per_unit("an Open-PSA model counts time in hours"))
    part = Part(law, label=event.name)
    origins.nodes[part] = node_at(event.place, event.name)
    return part


def copies_of_event(keys: Event, name: str, origins: Origins, *, has_common_cause: bool) -> list[Item]:
    """An item for each copy, so that one copy can be held sound or failed."""
    item = _item_of(keys, name, origins, has_common_cause=has_common_cause)
    if keys.count == 1:
        return [item]
    item.count = 1
    copies = [item, *(copy.copy(item) for _ in range(keys.count - 1))]
    for number, each in enumerate(copies, 1):
        each.label = f"{name}#{number}"
        origins.nodes[each] = keys.node
    return copies


def _item_of(keys: Event, name: str, origins: Origins, *, has_common_cause: bool) -> Item:
    """One part, or the structure of a linked system."""
    _refuse_unfit_life(keys)
    whole_because = HAS_COMMON_CAUSE if has_common_cause else None
    for own_key in keys.given("mttr", "test_interval", "count"):
        whole_because = f"the {own_key} is that of the whole"
    link = keys.link
    keeps_linked_repair = link is not None and _can_keep_repair(link, keys)
    item = origins.grafted(keys, name, whole_because=whole_because)
    if item is None:
        item = origins.one_part(keys, name)
        keeps_linked_repair = False
    for part in parts_in(item):
        part.loss = None
    if link is not None and not keeps_linked_repair:
        link.leave_out("mttr")
        for inner in bottom_up(item):
            inner.mttr = None
    if isinstance(item, Part) and not keeps_linked_repair:
        item.mttr = keys.mttr
        item.test_interval = keys.test_interval
    return item


def _refuse_unfit_life(keys: Event) -> None:
    law = keys.law()
    for name in keys.given("mttr", "test_interval"):
        if isinstance(law, Fixed) or law.has_fixed_part:
            raise keys.error(name, "this needs a life, not a fixed probability; give a rate, or remove it")
    if keys.has("mttr") and law.rate is None:
        raise keys.error("mttr", "this needs a constant rate; give rate or mttf, or remove it")


def _can_keep_repair(link: Link, keys: Event) -> bool:
    """Whether the link has repairs, each of a part with a constant rate and outside standby, and the event none."""
    if link.system is None or not link.states_mttr or keys.has("mttr", "test_interval"):
        return False
    independent = set(bottom_up(link.system.root, members_unless_standby))
    for item in link.items:
        is_fit = not isinstance(item, Gate) and item.law.rate is not None and item in independent
        if item.mttr is not None and not is_fit:
            return False
    return True
