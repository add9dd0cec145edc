"""The steady state of a structure whose parts are repaired."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import unreliability_of
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system import repairable
from reliacli.core.system.graph import Gate, Item, bottom_up, copies_within, is_series, repaired_items
from reliacli.methods.system.model import Model, Obstacle
from reliacli.wording import listed


def states_repair(model: Model) -> bool:
    """Whether anything in the structure has a time to repair, or an availability."""
    items: list[Item] = [*model.assembly.parts, *model.assembly.gates]
    return any(item.mttr is not None for item in items) or any(part.is_availability for part in model.assembly.parts)


class Failing(NamedTuple):
    """All that can fail: what is `repaired` on its own, and what is `fixed`, with -ln of its chance of working."""

    repaired: list[Item]
    fixed: dict[Item, float]


def what_fails(model: Model) -> Failing:
    """A fixed reliability is a chance of working on demand, and so counts as an availability does."""
    failing = Failing([], {})
    for item in repaired_items(model.assembly.root):
        if item.law is None or item.law.rate == 0:
            continue
        if isinstance(item.law, Fixed):
            failing.fixed[item] = item.law.mission_hazard
        else:
            failing.repaired.append(item)
    return failing


def names_of(model: Model, items: list[Item]) -> str:
    """The first few, for a reason."""
    return listed(map(model.assembly.name_of, items), most=3)


class SteadyState(NamedTuple):
    """`hazards` is -ln of the availability of each row of the plan. `stops` may be the reason why there are none.

    `stop_shares` is for all the copies of each item together. Inside what is repaired as a whole, all is `unknown`.
    """

    hazards: Array
    hazard: float
    downtime_per_year: float | None
    stops: repairable.Stops | str
    stop_shares: dict[Item, float]
    unknown: set[Item]

    def hazard_of(self, model: Model, item: Item) -> float | None:
        """-ln of its availability, where that is known."""
        if item in self.unknown or item not in model.plan.row:
            return None
        return float(self.hazards[model.plan.row[item]])


def steady_state(model: Model, year: float | None) -> SteadyState | str:
    """Or else the reason why there is none, which is empty if the case states no repair. A `year` is in life_unit."""
    if not states_repair(model):
        return Obstacle.NOT_ASKED.value
    failing = what_fails(model)
    idle_ratios = _idle_ratios(model, failing, other_mttr=None)
    if idle_ratios is Obstacle.NO_MTTR:
        return f"{idle_ratios.value} {names_of(model, [item for item in failing.repaired if item.mttr is None])}"
    if isinstance(idle_ratios, Obstacle):
        return idle_ratios.value
    hazards = row_hazards(model, _availability_hazards(idle_ratios) | failing.fixed)
    hazard = float(hazards[model.plan.top_row])
    wholes = [item for item in [*failing.repaired, *failing.fixed] if isinstance(item, Gate)]
    unknown = {inner for whole in wholes for inner in bottom_up(whole)[:-1]}
    downtime = None if year is None else unreliability_of(hazard) * year
    stops: repairable.Stops | str
    if failing.fixed:
        stops = f"needs the MTTF of {names_of(model, list(failing.fixed))}"
        shares = {}
    else:
        stops = _stops(model, hazards, failing.repaired)
        shares = {item: share for item, share in zip(failing.repaired, stops.shares) if share is not None}
    return SteadyState(hazards, hazard, downtime, stops=stops, stop_shares=shares, unknown=unknown)


def _stops(model: Model, hazards: Array, repaired: list[Item]) -> repairable.Stops:
    plan = model.plan
    copies = copies_within(model.assembly.root)
    rows = [plan.row[item] for item in repaired]
    return repairable.stops(
        float(hazards[plan.top_row]),
        costs=plan.module_costs(hazards[:, None])[rows, 0],
        hazards=hazards[rows],
        rates=np.array([copies[item] / repairable.time_between_repairs(item) for item in repaired]),
    )


def _availability_hazards(idle_ratios: dict[Item, float]) -> dict[Item, float]:
    return dict(zip(idle_ratios, repairable.availability_hazards(list(idle_ratios.values())).tolist()))


def row_hazards(model: Model, hazards: Mapping[Item, float]) -> Array:
    """-ln of the availability of each row of the plan, from that of all that can fail."""
    plan = model.plan
    of_gates = dict(hazards)
    of_leaves = np.array([of_gates.pop(leaf, 0.0) for leaf in plan.leaves])
    return plan.hazards(of_leaves[:, None], given=of_gates if of_gates else None)[:, 0]


def mean_up_time(model: Model) -> float | None:
    """For a case that takes the system as one part."""
    steady = steady_state(model, year=None)
    if isinstance(steady, str) or isinstance(steady.stops, str):
        return None
    return steady.stops.mean_up_time


def idle_ratio(model: Model, other_mttr: float | None) -> float | None:
    """Down time over up time, for a case that takes the system as one part. In series, the parts stop together."""
    if not states_repair(model) or model.any_fixed:
        return None
    idle_ratios = _idle_ratios(model, what_fails(model), other_mttr)
    if isinstance(idle_ratios, Obstacle):
        return None
    if not is_series(model.assembly.root):
        return math.expm1(row_hazards(model, _availability_hazards(idle_ratios))[model.plan.top_row])
    copies = copies_within(model.assembly.root)
    return math.fsum(copies[item] * ratio for item, ratio in idle_ratios.items())


def _idle_ratios(model: Model, failing: Failing, other_mttr: float | None) -> dict[Item, float] | Obstacle:
    """MTTR / MTTF of all that is repaired on its own."""
    if other_mttr is None and any(item.mttr is None for item in failing.repaired):
        return Obstacle.NO_MTTR
    if any(item.law is not None and item.law.has_fixed_part for item in failing.repaired):
        return Obstacle.FIXED_PART
    if any(item not in model.plan.row for item in [*failing.repaired, *failing.fixed]):
        return Obstacle.STANDBY
    ratios = {}
    for item in failing.repaired:
        mttr = other_mttr if item.mttr is None else item.mttr
        assert mttr is not None
        try:
            mttf = repairable.time_between_repairs(item)
        except NoAnswer:
            return Obstacle.NO_MEAN
        ratios[item] = repairable.idle_ratio(mttr=mttr, downtime=0.0, mttf=mttf)
    return ratios
