"""From an event to the items that stand for it in the graph."""

from __future__ import annotations

from reliacli.core.laws.families import Fixed
from reliacli.core.laws.restated import in_other_unit
from reliacli.core.system.graph import Gate, Item, Part, bottom_up, parts_in
from reliacli.core.system.modules import members_unless_standby
from reliacli.inputs.errors import InputError, Problem
from reliacli.inputs.fault_model import BasicEvent
from reliacli.inputs.tree import Node, Source
from reliacli.methods.shared.link import Link
from reliacli.methods.system.common_cause import HAS_COMMON_CAUSE
from reliacli.methods.system.graft import MOST_GRAFTED, TOO_MANY_TO_GRAFT
from reliacli.methods.system.origins import Origins
from reliacli.methods.system.repair_in_time import has_constant_rates
from reliacli.methods.system.trees.keys import Event, FaultTree
from reliacli.report import Caution, Place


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
    """An item for each copy: one part, or the structure of a linked system."""
    _refuse_unfit_life(keys)
    labels = [name] if keys.count == 1 else [f"{name}#{number}" for number in range(1, keys.count + 1)]
    whole_because = _why_whole(keys, origins, has_common_cause=has_common_cause)
    link = keys.link
    can_keep_repair = link is not None and _can_keep_repair(link, keys)
    copies = []
    for label in labels:
        item = origins.grafted(keys, label, whole_because=whole_because)
        if item is None:
            item = origins.one_part(keys, label)
            can_keep_repair = False
        item.count = 1
        for part in parts_in(item):
            part.loss = None
        if not can_keep_repair:
            _give_own_repair(item, keys)
        copies.append(item)
    if link is not None and link.states_mttr and not can_keep_repair:
        _say_that_repair_is_left_out(link, keys)
    return copies


def _why_whole(keys: Event, origins: Origins, *, has_common_cause: bool) -> str | None:
    """The reason for which a linked system must be one event, if there is one."""
    if has_common_cause:
        return HAS_COMMON_CAUSE
    if keys.has("mttr", "test_interval"):
        return f"it is {'repaired' if keys.has('mttr') else 'tested'} as a whole"
    if keys.link is not None and len(origins.linked_names) + keys.count * len(keys.link.items) > MOST_GRAFTED:
        return TOO_MANY_TO_GRAFT
    return None


def _give_own_repair(item: Item, keys: Event) -> None:
    for inner in bottom_up(item):
        inner.mttr = None
    if isinstance(item, Part):
        item.mttr = keys.mttr
        item.test_interval = keys.test_interval


def _say_that_repair_is_left_out(link: Link, keys: Event) -> None:
    if keys.has("mttr", "test_interval"):
        link.leave_out("mttr")
        return
    rule = "An event counts repairs only of parts that are taken one by one, have constant rates and are not in standby"
    message = f"{link.file}: its mttr is left out, so the chance is that of having failed at all. {rule}."
    keys.scope.warnings.append(Caution("repair-left-out", message))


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
        is_fit = not isinstance(item, Gate) and has_constant_rates(item) and item in independent
        if item.mttr is not None and not is_fit:
            return False
    return True
