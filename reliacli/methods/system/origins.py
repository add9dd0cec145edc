"""Where the items of a structure come from: the keys of the case, or the cases that it links."""

from __future__ import annotations

from reliacli.core.system.graph import Item, Part, parts_in
from reliacli.inputs.tree import Node
from reliacli.methods.shared.link import Link
from reliacli.methods.system.component import PartOrEvent
from reliacli.methods.system.graft import graft, why_not_grafted


class Origins:
    """`nodes` has the place at which each item is written. For all that a link brings in, that is the link."""

    def __init__(self, time: float | None) -> None:
        self.time = time
        self.nodes: dict[Item, Node] = {}
        self.links: dict[Item, Link] = {}  # By the item that stands for all of the linked case.
        self.linked_names: dict[Item, str] = {}  # Of the items below those.

    def name_of(self, item: Item) -> str:
        """An item's own name, or else its path in the case."""
        if item in self.linked_names:
            return self.linked_names[item]
        return item.label or self.nodes[item].path or "system"

    def item_for(self, keys: PartOrEvent, label: str = "", *, whole_because: str | None = None) -> Item:
        """The whole structure of a linked system, or else one part with the mttr and the loss that fit it."""
        top = self.grafted(keys, label, whole_because=whole_because)
        if top is not None:
            return top
        part = self.one_part(keys, label)
        if keys.link is None:
            part.mttr = keys.time_to_repair()
            part.loss = keys.loss
        else:
            part.up_time = keys.link.up_time_with_repair()
            part.mttr = keys.link.mttr_as_one_part(keys.mttr, mttf=part.up_time)
            part.loss = keys.link.loss_as_one_part(keys.loss, age=keys.age_in_use(), time=self.time)
        return part

    def one_part(self, keys: PartOrEvent, label: str) -> Part:
        """A part with the life and the count of the keys."""
        part = Part(keys.law(), keys.count, label)
        part.is_availability = keys.is_availability_alone
        self.nodes[part] = keys.node
        if keys.link is not None:
            keys.link.demand_lives()
            self.links[part] = keys.link
        return part

    def grafted(self, keys: PartOrEvent, label: str, *, whole_because: str | None) -> Item | None:
        """A copy of the linked structure. None if there is none, or a reason to keep it whole, which is then noted."""
        link = keys.link
        if link is None or link.system is None:
            return None
        keys.law()  # It refuses an age that the link cannot have.
        reason = why_not_grafted(link, keys, len(self.linked_names), whole_because=whole_because)
        if reason is not None:
            link.note(f"Its parts are not taken one by one, since {reason}.")
            return None
        top, names = graft(link, keys)
        top.label = label
        self.nodes[top] = keys.node
        self.links[top] = link
        prefix = label or keys.node.path
        for item, name in names.items():
            self.nodes[item] = keys.node
            self.linked_names[item] = f"{prefix}.{name}"
            if item.label:
                item.label = self.linked_names[item]
        return top

    def parts_of_other_missions(self) -> set[Part]:
        """Those whose fixed reliabilities hold over the time of a linked case."""
        return {part for item, link in self.links.items() if link.missions for part in parts_in(item)}
