"""The availability of a structure whose parts are repaired."""

from __future__ import annotations

import math
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system import repairable
from reliacli.core.system.graph import Item, copies_within, is_series, repaired_items
from reliacli.methods.system.model import Model, Obstacle


def states_repair(model: Model) -> bool:
    """Whether anything in the structure has a time to repair."""
    items: list[Item] = [*model.assembly.parts, *model.assembly.gates]
    return any(item.mttr is not None for item in items)


def without_mttr(model: Model) -> list[Item]:
    """The parts that can fail, and for which no repair is stated."""
    return [item for item in _can_fail(model) if item.mttr is None]


class SteadyState(NamedTuple):
    """-ln of the availability, and the mean working time between stops. That is None if the system never stops."""

    hazard: float | Obstacle
    mean_up_time: float | None = None


def steady_state(model: Model) -> SteadyState:
    """Both from one pass through the structure."""
    idle_ratios = _idle_ratios(model, other_mttr=None)
    if isinstance(idle_ratios, Obstacle):
        return SteadyState(idle_ratios)
    plan = model.plan
    hazards = _row_hazards(model, idle_ratios)
    hazard = float(hazards[plan.top_row, 0])
    copies = copies_within(model.assembly.root)
    rows = [plan.row[item] for item in idle_ratios]
    rates = [copies[item] / repairable.mean_life_as_new(item.law) for item in idle_ratios if item.law is not None]
    time = repairable.mean_up_time(
        hazard,
        costs=plan.module_costs(hazards)[rows, 0],
        hazards=hazards[rows, 0],
        rates=np.array(rates),
    )
    return SteadyState(hazard, time if time < math.inf else None)


def _row_hazards(model: Model, idle_ratios: dict[Item, float]) -> Array:
    """-ln of the availability of each row of the plan."""
    plan = model.plan
    hazards = dict(zip(idle_ratios, repairable.availability_hazards(list(idle_ratios.values())).tolist()))
    of_leaves = np.array([hazards.pop(leaf, 0.0) for leaf in plan.leaves])
    return plan.hazards(of_leaves[:, None], given=hazards if hazards else None)


def idle_ratio(model: Model, other_mttr: float | None) -> float | None:
    """Down time over up time, for a case that takes the system as one part. In series, the parts stop together."""
    idle_ratios = _idle_ratios(model, other_mttr)
    if isinstance(idle_ratios, Obstacle):
        return None
    if not is_series(model.assembly.root):
        return math.expm1(_row_hazards(model, idle_ratios)[model.plan.top_row, 0])
    copies = copies_within(model.assembly.root)
    return math.fsum(copies[item] * ratio for item, ratio in idle_ratios.items())


def _can_fail(model: Model) -> list[Item]:
    return [item for item in repaired_items(model.assembly.root) if item.law is not None and item.law.rate != 0]


def _idle_ratios(model: Model, other_mttr: float | None) -> dict[Item, float] | Obstacle:
    """MTTR / MTTF of all that is repaired on its own."""
    if not states_repair(model):
        return Obstacle.NOT_ASKED
    if other_mttr is None and without_mttr(model):
        return Obstacle.NO_MTTR
    if model.any_fixed:
        return Obstacle.FIXED_PART
    ratios = {}
    for item in _can_fail(model):
        if item not in model.plan.row:
            return Obstacle.STANDBY
        mttr = other_mttr if item.mttr is None else item.mttr
        assert mttr is not None and item.law is not None
        try:
            mttf = repairable.mean_life_as_new(item.law)
        except NoAnswer:
            return Obstacle.NO_MEAN
        ratios[item] = repairable.idle_ratio(mttr=mttr, downtime=0.0, mttf=mttf)
    return ratios
