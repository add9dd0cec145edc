"""What a bearing's life is counted in: time, revolutions or distance, and how a case converts between them."""

import math
from collections.abc import Mapping, Sequence
from enum import Enum
from typing import NamedTuple

from reliacli.core.bearing import life
from reliacli.inputs import units
from reliacli.methods.bearing.duty import Duty
from reliacli.methods.bearing.keys import Bearing, BearingCase

_SAME_PACE_WITHIN = 1e-3  # The speeds of two sizes of wheel are typed to a few figures.
_IS_A_TIME = "a bearing's life is a time (see life_distance and target_distance, or life_revolutions, for the others)"


class LifeScale(Enum):
    """A measure of life, with the names of its result and of its goal."""

    TIME = ("life", "target_life", units.DURATION)
    REVOLUTIONS = ("life_revolutions", "target_revolutions", units.REVOLUTIONS)
    DISTANCE = ("life_distance", "target_distance", units.DISTANCE)

    def __init__(self, result: str, target: str, dimension: units.Dimension) -> None:
        self.result = result
        self.target = target
        self.dimension = dimension


class Clock(NamedTuple):
    """Lives are worked out on the `base`: in hours, or without a speed in km or in million revolutions.

    `lengths` has how much of that makes one unit of each scale on which all the bearings keep pace.
    """

    base: LifeScale
    lengths: Mapping[LifeScale, float]
    has_speeds: bool  # Whether every bearing has one.
    has_wheels: bool

    @property
    def is_timed(self) -> bool:
        """Whether lives are times."""
        return self.base is LifeScale.TIME

    @property
    def dimension(self) -> units.Dimension:
        """That of the base."""
        return units.HOURS if self.is_timed else self.base.dimension

    def on(self, scale: LifeScale, amount: float) -> float | None:
        """An amount of the base on another scale, if the case has that. A time is in the case's life_unit."""
        return amount / self.lengths[scale] if scale in self.lengths else None

    def why_not(self, scale: LifeScale) -> str:
        """Why the case has no life on a scale."""
        if scale is LifeScale.DISTANCE and not self.has_wheels:
            return "needs a wheel_diameter"
        if scale is LifeScale.TIME or (self.is_timed and not self.has_speeds):
            return "needs a speed"
        if scale is LifeScale.DISTANCE:
            return "needs wheels that all roll, and at one speed over the ground"
        return "needs bearings that all turn, and at one speed"


def clock_of(case: BearingCase, duties: Sequence[Duty]) -> Clock:
    """The clock of the bearings that have these duties. Without a speed, they are taken to run together."""
    hours_per_unit = case.hours_per_unit(_IS_A_TIME)
    base = _base_of(case, duties)
    lengths = {LifeScale.TIME: hours_per_unit} if base is LifeScale.TIME else {}
    speeds = [duty.mean_speed for duty in duties]
    # A bearing at rest keeps no pace, and ends no life.
    paces = [_pace(duty.bearing, speed, base) for duty, speed in zip(duties, speeds) if speed != 0]
    for scale in (LifeScale.REVOLUTIONS, LifeScale.DISTANCE):
        own = [pace[scale] for pace in paces if scale in pace]
        if own and len(own) == len(paces) and math.isclose(min(own), max(own), rel_tol=_SAME_PACE_WITHIN):
            lengths[scale] = max(own)
    return Clock(base, lengths, has_speeds=None not in speeds, has_wheels=_all_have_wheels(duties))


def _base_of(case: BearingCase, duties: Sequence[Duty]) -> LifeScale:
    if case.has("target_life") or any(duty.states_speed or duty.bearing.has("l10h") for duty in duties):
        return LifeScale.TIME
    if _all_have_wheels(duties) and len({duty.bearing.wheel_diameter for duty in duties}) > 1:
        return LifeScale.DISTANCE
    return LifeScale.REVOLUTIONS


def _all_have_wheels(duties: Sequence[Duty]) -> bool:
    return all(duty.bearing.has("wheel_diameter") for duty in duties)


def _pace(bearing: Bearing, mean_speed: float | None, base: LifeScale) -> dict[LifeScale, float]:
    """How much of the base a million revolutions of one bearing take, and how much a km does."""
    kilometres = None if bearing.wheel_diameter is None else life.life_in_distance(1, bearing.wheel_diameter)
    if base is LifeScale.REVOLUTIONS:
        million: float | None = 1.0
    elif base is LifeScale.DISTANCE:
        million = kilometres
    else:
        million = None if mean_speed is None else life.life_in_hours(1, mean_speed)
    if million is None:
        return {}
    if kilometres is None:
        return {LifeScale.REVOLUTIONS: million}
    return {LifeScale.REVOLUTIONS: million, LifeScale.DISTANCE: million / kilometres}
