"""A graph with the places at which its items are written, whether they were blocks or the gates of a fault tree."""

from __future__ import annotations

from reliacli.core.system.graph import Gate, Part, bottom_up
from reliacli.inputs.scope import Scope
from reliacli.methods.shared.link import common_mission
from reliacli.methods.system.origins import Origins


class Assembled:
    """`mission` is the case's time, or else the time over which its linked fixed reliabilities hold."""

    def __init__(self, root: Gate, origins: Origins, scope: Scope) -> None:
        self.root = root
        self.origins = origins
        self.nodes = origins.nodes
        self.name_of = origins.name_of
        items = bottom_up(root)
        self.parts = [item for item in items if isinstance(item, Part)]
        self.gates = [item for item in items if isinstance(item, Gate)]
        self.linked_parts = [part for part in self.parts if part in origins.linked_names]
        used = set(items)
        self.linked_missions = [each for top, link in origins.links.items() if top in used for each in link.missions]
        self.mission = common_mission(self.linked_missions, origins.time, scope)
