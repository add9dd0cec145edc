"""Rating the bearings of a set, and the set as a whole."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from reliacli.core.bearing.scatter import Population, combined_basic_life, set_life
from reliacli.methods.bearing.duty import Duty
from reliacli.methods.bearing.goal import Assessed, Goal, assess, goal_of
from reliacli.methods.bearing.keys import LOADS
from reliacli.methods.bearing.selection import Selection, Slot, select
from reliacli.methods.bearing.set_keys import SetCase
from reliacli.methods.bearing.set_slots import slots_of
from reliacli.methods.bearing.shafts.forces import LoadedShaft, load_shaft


class BearingSet(NamedTuple):
    """What is wanted of each bearing, how they were come by, and what each and all of them reach."""

    goal: Goal
    selection: Selection
    bearings: Mapping[str, Assessed]
    shafts: Mapping[str, LoadedShaft]
    slots: Mapping[tuple[str, ...], Slot]  # By the names of the bearings in each.
    members: Mapping[str, Population]  # Of the bearings that have a life, on the clock's base.
    life: float | None = None  # Of those members together, where a result or a verdict needs it.
    combined_l10h: float | None = None

    @property
    def is_idle(self) -> bool:
        """Whether no bearing turns under a load."""
        return all(bearing.rated.is_idle for bearing in self.bearings.values())

    @property
    def is_static_check(self) -> bool:
        """Whether the static safety is all that is asked of every bearing."""
        return all(bearing.rated.is_static_check for bearing in self.bearings.values())

    @property
    def unrated(self) -> list[str]:
        """The bearings that have a load and no rating yet. With any, the set has no life."""
        return [name for name, one in self.bearings.items() if name not in self.members and not one.rated.is_idle]


def compute(case: SetCase) -> BearingSet:
    """Rate each bearing at its equal share of the reliability, and then the set."""
    shafts = {name: load_shaft(shaft, case) for name, shaft in case.all_shafts().items()}
    slots = slots_of(case, shafts)
    duties = [duty for slot in slots.values() for duty in slot.duties]
    goal = goal_of(case, duties, bearings=sum(member.count for member in case.bearings.values()))
    selection = select(case, list(slots.values()), goal)
    rated = dict(zip(chain(*slots), selection.bearings))
    bearings = {name: assess(rated[name], goal) for name in case.bearings}
    base = goal.clock.base
    counts = {name: member.count for name, member in case.bearings.items() if rated[name].basic_life(base) is not None}
    members = {name: rated[name].population(base, count) for name, count in counts.items()}
    computed = BearingSet(goal, selection, bearings, shafts=shafts, slots=slots, members=members)
    if computed.is_idle:
        _demand_load(case, duties)
    if not members or (computed.unrated and goal.target is None):
        return computed
    computed = computed._replace(life=set_life(list(members.values()), case.reliability))
    if computed.unrated or not goal.clock.is_timed:
        return computed
    basics = [rated[name].population(base, count, basic=True) for name, count in counts.items()]
    return computed._replace(combined_l10h=combined_basic_life(basics))


def _demand_load(case: SetCase, duties: Sequence[Duty]) -> None:
    """Loads of 0 are values. But a set that states no load at all is more likely a slip."""
    has_thrust = any(pair.has("axial") for pair in case.all_pairs())
    if not has_thrust and not any(stage.keys.has(*LOADS) for duty in duties for stage in duty.stages):
        raise case.error("bearings", "no bearing has a load; give radial loads, or the axial of the pair")
