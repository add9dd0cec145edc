"""What a bearing is put to: the steps of its duty, and in a pair the thrust of its mate in each of them.

The code calls them stages, to tell them from the steps of a derivation.
"""

from __future__ import annotations

import copy
import math
from typing import TYPE_CHECKING, NamedTuple

from reliacli.core.bearing.life import oscillation_speed
from reliacli.inputs.tree import Node
from reliacli.methods.bearing.keys import MOTIONS, Bearing, Conditions, inherit
from reliacli.methods.shared import shares

if TYPE_CHECKING:
    from reliacli.inputs.tables.table import DataTable


class PairedLoad(NamedTuple):
    """What a bearing of a pair induces, with its factor Y, and the axial load that it takes in the end."""

    y: float | None  # None in a type that induces no thrust.
    induced: float
    axial: float


class Stage(NamedTuple):
    """A share of the time, and the conditions during it."""

    share: float
    keys: Conditions
    paired: PairedLoad | None = None

    @property
    def radial(self) -> float:
        """Fr, which is 0 when it is left out."""
        return 0.0 if self.keys.radial is None else self.keys.radial

    @property
    def axial(self) -> float:
        """Fa: that from the pair if the bearing is in one, else the size of the given one, else 0."""
        if self.paired is not None:
            return self.paired.axial
        return 0.0 if self.keys.axial is None else abs(self.keys.axial)

    @property
    def speed(self) -> float | None:
        """Its size, or the speed that an oscillation comes to. None if neither is given."""
        oscillation = self.keys.oscillation
        if oscillation is not None:
            return oscillation_speed(oscillation.amplitude, oscillation.rate)
        speed = self.keys.speed
        return None if speed is None else abs(speed)

    @property
    def is_thrust_reversed(self) -> bool:
        """Whether the given axial load is negative."""
        return self.keys.axial is not None and self.keys.axial < 0


class Duty(NamedTuple):
    """The stages of a bearing's work, and the data file that they come from, if any."""

    bearing: Bearing
    stages: list[Stage]
    table: DataTable | None = None

    @property
    def states_speed(self) -> bool:
        """Whether any stage has a speed, be it 0."""
        return any(stage.keys.has(*MOTIONS) for stage in self.stages)

    @property
    def mean_speed(self) -> float | None:
        """Over time. None unless every stage has a speed."""
        turns = []
        for stage in self.stages:
            speed = stage.speed
            if speed is None:
                return None
            turns.append(stage.share * speed)
        return math.fsum(turns)


def stages_of(bearing: Bearing) -> Duty:
    """The bearing's duty. Without one, its own conditions hold all the time."""
    if bearing.has("l10h") or bearing.duty is None:
        return Duty(bearing, [Stage(1.0, bearing)])
    table = None
    if isinstance(bearing.duty, Node):
        from reliacli.methods.bearing.duty_file import SPELLINGS, bearing_steps

        table = bearing.table(bearing.duty, SPELLINGS, shared=bearing.has("catalog"))
        steps = bearing_steps(table, bearing)
    else:
        # The bearings of a set may share one duty, and each fills its gaps from its own keys.
        steps = [copy.copy(step) for step in bearing.duty]
    for step in steps:
        inherit(step, bearing)
    time_shares = shares.shares_of(steps, bearing.node_of("duty"))
    return Duty(bearing, [Stage(share, step) for share, step in zip(time_shares, steps)], table)
