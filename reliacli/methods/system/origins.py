"""Where the items of a structure come from: the keys of the case, or the cases that it links."""

from __future__ import annotations

from reliacli.core.system.graph import Item, Part, parts_in
from reliacli.inputs.tree import Node
from reliacli.methods.shared.link import Link
from reliacli.methods.system.graft import graft, why_not_grafted
from reliacli.methods.system.keys import PartOrEvent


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
        """A part, or the whole structure of a linked system, unless there is a reason to keep that whole."""
        part = Part(keys.law(), keys.count, label)
        item: Item = part
        link = keys.link
        if link is None or link.system is None:
            part.mttr = keys.mttr
            part.loss = keys.loss
        elif (reason := why_not_grafted(link, keys, len(self.linked_names), whole_because=whole_because)) is not None:
            link.note(f"Its parts are not taken one by one, since {reason}.")
            part.mttr = link.mttr_as_one_part(keys.mttr)
            part.loss = link.loss_as_one_part(keys.loss, age=keys.age_in_use(), time=self.time)
        else:
            item = self._grafted(link, keys, label)
        self.nodes[item] = keys.node
        if link is not None:
            self.links[item] = link
        return item

    def parts_of_other_missions(self) -> set[Part]:
        """Those whose fixed reliabilities hold over the time of a linked case."""
        return {part for item, link in self.links.items() if link.missions for part in parts_in(item)}

    def _grafted(self, link: Link, keys: PartOrEvent, label: str) -> Item:
        top, names = graft(link, keys)
        top.label = label
        prefix = label or keys.node.path
        for item, name in names.items():
            self.nodes[item] = keys.node
            self.linked_names[item] = f"{prefix}.{name}"
            if item.label:
                item.label = self.linked_names[item]
        return top
