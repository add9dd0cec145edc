"""What a case wants of a bearing, and the lives that a rated bearing reaches at that reliability."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reliacli.core.bearing import life
from reliacli.core.bearing.scatter import hazard_of_each
from reliacli.methods.bearing.clock import Clock, LifeScale, clock_of
from reliacli.methods.bearing.duty import Duty
from reliacli.methods.bearing.keys import BearingCase
from reliacli.methods.bearing.rated import Rated


class Goal(NamedTuple):
    """What a case wants of each of its bearings."""

    bearings: int  # How many share the reliability of the case.
    hazard: float  # -ln of the reliability.
    reliability: float
    clock: Clock
    targets: Mapping[LifeScale, float]  # As they are given.
    scale: LifeScale  # That of the longest target, or without one, the best in which to state a life.

    @property
    def target(self) -> float | None:
        """The longest target, on the clock's base."""
        return self.targets[self.scale] * self.clock.lengths[self.scale] if self.targets else None


class Lives(NamedTuple):
    """The life at the wanted reliability, and the median, mean and standard deviation of life, in hours."""

    life: float
    median_life: float
    mean_life: float
    life_sd: float


class Assessed(NamedTuple):
    """A rated bearing against the goal. What needs a missing rating or target is None, as is an endless life."""

    rated: Rated
    a1: float
    reliability_at_target: float | None = None
    required_basic_life: float | None = None  # On the clock's base.
    required_rating: float | None = None  # Of one bearing.

    def life_on(self, scale: LifeScale) -> float | None:
        """The life at the wanted reliability, in hours, million revolutions or km."""
        basic = self.rated.basic_life(scale)
        return None if basic is None else life.modified_life(basic, a_iso=self.rated.a_iso, a1=self.a1)

    @property
    def lives(self) -> Lives | None:
        """None without a life in time."""
        rated = self.rated
        if rated.l10h is None:
            return None
        multiples = (self.a1, rated.scatter.a1(0.5), rated.scatter.mean, rated.scatter.sd)
        return Lives(*[life.modified_life(rated.l10h, a_iso=rated.a_iso, a1=multiple) for multiple in multiples])


def goal_of(case: BearingCase, duties: Sequence[Duty], *, bearings: int) -> Goal:
    """The goal of each of so many bearings, which share the case's reliability equally."""
    clock = clock_of(case, duties)
    given = (case.target_life, case.target_revolutions, case.target_distance)
    targets = {scale: target for scale, target in zip(LifeScale, given) if target is not None}
    for scale in targets:
        if scale not in clock.lengths:
            raise case.error(scale.target, f"{clock.why_not(scale)}; give that, or another target")
    if targets:
        scale = max(targets, key=lambda scale: targets[scale] * clock.lengths[scale])
    elif not clock.is_timed and LifeScale.DISTANCE in clock.lengths:
        scale = LifeScale.DISTANCE
    else:
        scale = clock.base
    hazard = hazard_of_each(case.reliability, bearings)
    return Goal(bearings, hazard, math.exp(-hazard), clock=clock, targets=targets, scale=scale)


def assess(rated: Rated, goal: Goal) -> Assessed:
    """The factor for a bearing's reliability, and what the target needs of it."""
    a1 = rated.scatter.multiple_at(goal.hazard)
    if goal.target is None:
        return Assessed(rated, a1)
    needed = life.required_basic_life(goal.target, a_iso=rated.a_iso, a1=a1)
    if rated.is_idle:
        return Assessed(rated, a1, reliability_at_target=1.0, required_basic_life=needed, required_rating=0.0)
    base = goal.clock.base
    reliability = None if rated.basic_life(base) is None else rated.population(base).reliability_of_one(goal.target)
    rating = _required_rating(rated, needed, base)
    if needed == 0 or rating == 0:
        raise FloatingPointError  # An underflow, which would read as if the target asked for nothing.
    return Assessed(rated, a1, reliability_at_target=reliability, required_basic_life=needed, required_rating=rating)


def _required_rating(rated: Rated, basic_life: float, base: LifeScale) -> float | None:
    if rated.mean is None:
        return None
    design = rated.design
    if base is LifeScale.TIME:
        total = life.required_rating(rated.mean.load, rated.mean.speed, basic_life, exponent=design.exponent)
        return total / design.rating_multiple
    revolutions = basic_life
    if base is LifeScale.DISTANCE:
        assert design.keys.wheel_diameter is not None
        revolutions = basic_life / life.life_in_distance(1, design.keys.wheel_diameter)
    return life.rating_for_revolutions(rated.mean.load, revolutions, exponent=design.exponent) / design.rating_multiple
