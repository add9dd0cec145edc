"""A repaired structure from the time 0, at which all its parts work. This needs constant rates."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.downtime import Repaired
from reliacli.core.laws.families import Exponential
from reliacli.core.laws.law import Law
from reliacli.core.laws.moments import Moment, mean_of
from reliacli.core.laws.repaired_group import GroupDowntime
from reliacli.core.laws.restated import has_age
from reliacli.core.numerics.deferred import np
from reliacli.core.system.graph import Item, Part
from reliacli.core.system.structure_law import hazards_at
from reliacli.methods.system.model import Model, Obstacle
from reliacli.methods.system.repair import Failing, names_of, row_hazards, what_fails

if TYPE_CHECKING:
    from reliacli.core.system.first_failure import RepairedLife
    from reliacli.core.system.lumping import Steps


class InTime(NamedTuple):
    """-ln of the point availability, and H and the mean of the `life` up to the first stop; or each one's obstacle."""

    point_hazard: float | str
    life: RepairedLife | str
    hazard: float | str
    mean: Moment


def without_values(reason: str) -> InTime:
    """For a structure that has none of them."""
    return InTime(reason, reason, reason, Moment(None, reason))


def in_time(model: Model) -> InTime:
    """For a structure that has a steady state."""
    failing = what_fails(model)
    unfit = [item for item in failing.repaired if not has_constant_rates(item)] + model.without_life
    if unfit:
        return without_values(f"needs a constant rate for {names_of(model, unfit)}")
    point_hazard = Obstacle.NO_TIME.value if model.time is None else _point_hazard(model, failing, model.time)
    life = _life(model, failing)
    if isinstance(life, str):
        return without_values(life)._replace(point_hazard=point_hazard)
    if model.time is None:
        return InTime(point_hazard, life, Obstacle.NO_TIME.value, mean_of(life.law))
    try:
        hazard = float(life.law.cumulative_hazard(np.array(model.time)))
    except NoAnswer as error:
        return without_values(str(error))._replace(point_hazard=point_hazard)
    return InTime(point_hazard, life, hazard, mean_of(life.law))


def has_constant_rates(item: Item) -> bool:
    """Whether it is a part with a constant rate, or a repaired group that starts with all its units."""
    assert item.law is not None
    if isinstance(item, Part) and item.group is not None:
        return not has_age(item.law)
    return item.law.rate is not None


def chance_of_being_repaired(item: Item) -> Law:
    """The chance that something with constant rates and an mttr is down, by time."""
    if isinstance(item, Part) and item.group is not None:
        return GroupDowntime(item.group)
    assert item.law is not None and item.law.rate is not None and item.mttr is not None
    return Exponential(0.0) if item.mttr == 0 else Repaired(item.law.rate, item.mttr)


def _point_hazard(model: Model, failing: Failing, time: float) -> float:
    laws = [chance_of_being_repaired(item) for item in failing.repaired]
    hazards = dict(zip(failing.repaired, hazards_at(laws, time)))
    return float(row_hazards(model, hazards | failing.fixed)[model.plan.top_row])


def _life(model: Model, failing: Failing) -> RepairedLife | str:
    from reliacli.core.system.first_failure import RepairedLife, repaired_life  # Most structures state no repair.

    if failing.fixed:
        return f"needs a constant rate for {names_of(model, list(failing.fixed))}"
    if model.law.rate is not None:  # Any failure is a stop.
        return RepairedLife(Exponential(model.law.rate), chains=0, states=0)
    try:
        return repaired_life(model.plan.modules, {item: _steps_of(item) for item in failing.repaired})
    except NoAnswer as error:
        return str(error)


def _steps_of(item: Item) -> Steps:
    """The rates are rounded, so that parts are equal however their lives were written."""
    from reliacli.core.system.lumping import Steps

    if isinstance(item, Part) and item.group is not None:
        return Steps(tuple(item.group.failing), tuple(item.group.repairing))
    assert item.law is not None and item.law.rate is not None and item.mttr is not None
    repair_rate = math.inf if item.mttr == 0 else 1 / item.mttr
    return Steps((float(f"{item.law.rate:.14g}"),), (float(f"{repair_rate:.14g}"),))
