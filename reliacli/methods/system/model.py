"""The life law of a case's structure."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum
from functools import cached_property

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import Law
from reliacli.core.laws.restated import as_new, over_mission
from reliacli.core.laws.standby import standby_law
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system.graph import Gate, Item, Part, TooLarge, parts_in
from reliacli.core.system.plan import Plan
from reliacli.core.system.structure_law import System
from reliacli.methods.system.assembled import Assembled

_ANY_LENGTH = 1.0  # A fixed reliability holds over the mission, whatever its length.


class Obstacle(Enum):
    """Why there is no availability, or no risk."""

    NOT_ASKED = ""
    NO_TIME = "needs time"
    NO_MTTR = "needs the mttr of"
    FIXED_PART = "a linked system with fixed reliabilities has no MTTF"
    NO_LIFE = "needs a life of every part, not only an availability"
    NO_MEAN = "needs a finite mean life of every repaired part"
    STANDBY = "standby units are not independent; link a redundancy group"
    UNEQUAL_LOSSES = "give the parts of each standby unit one loss"
    CERTAIN_FAILURE = "a part with a reliability of 0 has no time of failure"


class Model:
    """The plan of a structure, and its `law`. That is no life while some parts are `without_life`, but an availability.

    Fixed reliabilities are spread over the `mission`: the time, or else that of the linked case which states them.
    """

    def __init__(self, assembly: Assembled, time: float | None, watched: Iterable[Item]) -> None:
        self.assembly = assembly
        self.time = time
        self.all_fixed = all(isinstance(part.law, Fixed) for part in assembly.parts)
        self.any_fixed = any(part.law.has_fixed_part for part in assembly.parts)
        self.without_life: list[Item] = [part for part in assembly.parts if part.is_availability and part.law.rate != 0]
        self.mission = _ANY_LENGTH if assembly.mission is None or assembly.mission == 0 else assembly.mission
        self._block_laws: dict[Item, Law] = {}  # Of standby blocks, and of the blocks that are their units.
        self.plan = self._plan(assembly.root, watched)
        self.law = System(self.plan, [self._leaf_law(leaf) for leaf in self.plan.leaves])
        self.end = _ANY_LENGTH if time is None else time

    @cached_property
    def hazards(self) -> Array | None:
        """H of each row of the plan at the end of the mission; None if the time or a life is lacking."""
        if self.without_life or (self.time is None and not self.all_fixed):
            return None
        return self.law.all_hazards(np.array([self.end]))[:, 0]

    def hazard_of(self, item: Item) -> float | None:
        """H at the end of the mission, where it is known. A standby unit has that of working throughout."""
        if self.hazards is None:
            return None
        if item in self.plan.row:
            return float(self.hazards[self.plan.row[item]])
        law = self._block_laws.get(item, item.law)
        time = self.mission if is_fixed(item) else self.time
        if law is None or time is None:
            return None
        return float(law.cumulative_hazard(np.asarray(time)))

    def linked_law(self) -> Law:
        """The law for another case to use."""
        if self.all_fixed:
            return self._as_fixed(self.law)
        self.law.has_fixed_part = self.any_fixed  # One inside a standby block ties the law to this mission too.
        return self.law

    def timed_law(self, leaf: Item, mission: float) -> Law:
        """The law of a leaf's time of failure, for which a part's fixed reliability is spread over a mission."""
        if isinstance(leaf, Part):
            return over_mission(leaf.law, mission)
        if leaf not in self._block_laws:
            self._block_laws[leaf] = self._standby_law(leaf)
        return self._block_laws[leaf]

    def unit_laws(self, block: Gate) -> list[Law]:
        """The law of each unit of a standby block. Of the first member's copies, only the running one has its age."""
        laws: list[Law] = []
        for unit in block.members:
            law = self._unit_law(unit)
            spare = law if laws else as_new(law)
            laws += [law] + [spare] * (unit.count - 1)
        return laws

    def _unit_law(self, unit: Item) -> Law:
        if isinstance(unit, Part) or unit.kind == "standby":
            return self.timed_law(unit, self.mission)
        if unit not in self._block_laws:
            plan = self._plan(unit)
            self._block_laws[unit] = System(plan, [self.timed_law(leaf, self.mission) for leaf in plan.leaves])
        return self._block_laws[unit]

    def _plan(self, root: Item, watched: Iterable[Item] = ()) -> Plan:
        try:
            return Plan(root, watched)
        except TooLarge as error:
            culprit = error.gate if error.gate in self.assembly.nodes else root
            raise self.assembly.nodes[culprit].error(str(error)) from None

    def _leaf_law(self, leaf: Item) -> Law:
        if isinstance(leaf, Part):
            return leaf.law
        law = self.timed_law(leaf, self.mission)
        return self._as_fixed(law) if is_fixed(leaf) else law

    def _as_fixed(self, law: Law) -> Fixed:
        return Fixed(float(law.cumulative_hazard(np.asarray(self.mission))))

    def _standby_law(self, block: Gate) -> Law:
        node = self.assembly.nodes[block]
        has_fixed_part = any(part.law.has_fixed_part for part in parts_in(block))
        is_timeless = is_fixed(block) and block.waiting_rate == 0
        if has_fixed_part and not is_timeless and self.assembly.mission in (None, 0):
            cure = "give time" if self.assembly.mission is None else "the time must be above 0"
            raise node.error(f"a fixed reliability in standby counts as exponential over the mission; {cure}")
        try:
            return standby_law(self.unit_laws(block), block.switch, block.waiting_rate)
        except NoAnswer as error:
            raise node.error(str(error)) from None


def is_fixed(item: Item) -> bool:
    """Whether all its parts have fixed reliabilities."""
    return all(isinstance(part.law, Fixed) for part in parts_in(item))
