"""The expected loss of a structure, which is charged to the part whose failure stops it."""

from __future__ import annotations

import math

from reliacli.core.laws.families import Exponential
from reliacli.core.laws.law import INFINITE_HAZARD, Law
from reliacli.core.laws.standby import endings_by_unit
from reliacli.core.system.graph import Gate, Item, Part, copies_within, each_copy, is_series, parts_in
from reliacli.core.system.structure_law import Charge, System
from reliacli.methods.system.model import Model, Obstacle, is_fixed

Loss = float | list[Charge]


def risk(model: Model) -> float | Obstacle:
    """The expected loss over the mission."""
    if all(part.loss is None for part in model.assembly.parts):
        return Obstacle.NOT_ASKED
    if model.without_life:
        return Obstacle.NO_LIFE
    if model.hazards is None:
        return Obstacle.NO_TIME
    laws: list[Law] = []
    losses: list[Loss] = []
    for leaf in model.plan.leaves:
        cannot_fail = model.time == 0 and not is_fixed(leaf)
        loss = 0.0 if cannot_fail else _loss_of_leaf(leaf, model)
        if loss is None:
            return Obstacle.UNEQUAL_LOSSES
        losses.append(loss)
        laws.append(Exponential(0.0) if cannot_fail else model.timed_law(leaf, model.mission))
    if _any_fails_at_once(laws, model.mission):
        return Obstacle.CERTAIN_FAILURE
    return System(model.plan, laws).risk(model.mission, losses)


def mean_loss(model: Model, start: float, end: float) -> float | None:
    """The mean loss of a failure between two times, for a case that takes the system as one part."""
    one_loss = _one_loss(model.assembly.root)
    if one_loss is not None or end <= start:
        return one_loss
    laws = [model.timed_law(leaf, end) for leaf in model.plan.leaves]
    losses = [loss for leaf in model.plan.leaves if (loss := _loss_of_leaf(leaf, model)) is not None]
    if len(losses) < len(laws) or _any_fails_at_once(laws, end):
        return None
    system = System(model.plan, laws)
    chance = float(system.unreliability(end))
    expected_loss = system.risk(end, losses)
    if start > 0:
        chance -= float(system.unreliability(start))
        expected_loss -= system.risk(start, losses)
    return expected_loss / chance if chance > 0 else None


def _any_fails_at_once(laws: list[Law], mission: float) -> bool:
    return any(law.rate is not None and law.rate * mission > INFINITE_HAZARD / 2 for law in laws)


def _loss_of_leaf(leaf: Item, model: Model) -> Loss | None:
    """One loss if all the leaf's parts have the same; else that of the standby unit which fails last."""
    loss = _one_loss(leaf)
    if loss is not None or isinstance(leaf, Part):
        return loss
    unit_losses = [loss for unit in each_copy(leaf.members) if (loss := _loss_of_unit(unit, model)) is not None]
    unit_laws = model.unit_laws(leaf)
    if len(unit_losses) < len(unit_laws):
        return None
    if len(set(unit_losses)) == 1:
        return unit_losses[0]
    endings = endings_by_unit(unit_laws, leaf.switch, leaf.waiting_rate)
    return [Charge(loss * ending.chance, ending.law) for loss, ending in zip(unit_losses, endings)]


def _loss_of_unit(unit: Item, model: Model) -> float | None:
    """A unit's mean loss, unless that depends on when it fails. For constant rates in series it does not."""
    loss = _one_loss(unit)
    if loss is not None or not isinstance(unit, Gate) or not is_series(unit):
        return loss
    copies = copies_within(unit)
    rates = {}
    for part in parts_in(unit):
        rate = model.timed_law(part, model.mission).rate
        if rate is None:
            return None
        rates[part] = copies[part] * rate
    total = math.fsum(rates.values())
    return 0.0 if total == 0 else math.fsum(rate * _loss_of_part(part) for part, rate in rates.items()) / total


def _one_loss(item: Item) -> float | None:
    losses = {_loss_of_part(part) for part in parts_in(item)}
    return losses.pop() if len(losses) == 1 else None


def _loss_of_part(part: Part) -> float:
    return 0.0 if part.loss is None else part.loss
