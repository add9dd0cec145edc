"""Two bearings set against each other on a shaft: the thrust that each takes in every stage."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from reliacli.core.bearing.ball_tables import LOAD_MATTERS_BELOW_DEGREES
from reliacli.core.bearing.loads import induced_thrust, pair_axial_loads
from reliacli.core.bearing.types import ONE_WAY_TYPES, OPPOSABLE_TYPES, BearingType
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.duty import PairedLoad, Stage
from reliacli.methods.bearing.lookup import look_up_factors


class Opposition(NamedTuple):
    """The outside thrust Ka on a pair in each stage, and the factor of the thrust that each bearing induces."""

    outside_thrusts: Sequence[float]
    factor: float


def share_thrust(designs: Sequence[Design], duties: Sequence[list[Stage]], opposition: Opposition) -> list[list[Stage]]:
    """The duties of the bearings A and B, with the axial load on each in every stage."""
    shares_a, shares_b = ([stage.share for stage in stages] for stages in duties)
    if len(shares_a) != len(shares_b) or not all(map(math.isclose, shares_a, shares_b)):
        raise designs[1].keys.error("duty", "the bearings of a pair turn together; give both the same steps and shares")
    y_a, y_b = map(_axial_factor, designs)
    stages_a = []
    stages_b = []
    for a, b, outside_thrust in zip(*duties, opposition.outside_thrusts):
        _check_conditions(a, b)
        induced_a = 0.0 if y_a is None else induced_thrust(a.radial, y_a, opposition.factor)
        induced_b = 0.0 if y_b is None else induced_thrust(b.radial, y_b, opposition.factor)
        axial = pair_axial_loads(induced_a, induced_b, outside_thrust)
        stages_a.append(Stage(a.share, a.keys, PairedLoad(y_a, induced_a, axial.on_a)))
        stages_b.append(Stage(b.share, b.keys, PairedLoad(y_b, induced_b, axial.on_b)))
    return [stages_a, stages_b]


def _check_conditions(a: Stage, b: Stage) -> None:
    if a.speed is not None and b.speed is not None and a.speed != b.speed:
        raise b.keys.error("speed", "the bearings of a pair are on one shaft; give both the same speed")
    for keys in (a.keys, b.keys):
        if others := keys.given("axial", "load"):
            raise keys.error(others[0], "a bearing of a pair takes only radial; put the thrust in the pair's axial")


def _axial_factor(design: Design) -> float | None:
    """Y, which must not depend on the axial load, as that is still to be found. None if no thrust is induced."""
    if design.keys.has("l10h"):
        raise design.keys.error("l10h", "no thrust can change a known life; give the bearings of a pair their loads")
    if design.is_duplex:
        raise design.keys.error("arrangement", "a bearing of a pair is a single row; remove arrangement, or the pair")
    if design.stated_rows == 2 and design.type in OPPOSABLE_TYPES:
        fault = f"{design.data.designation or 'this'} is a double row, which locates a shaft alone"
        raise design.keys.error("rows", f"{fault}; a pair is made of single rows")
    if design.given_factors.y is not None and design.type in OPPOSABLE_TYPES:
        return design.given_factors.y
    if design.type not in ONE_WAY_TYPES and design.keys.is_on_shaft:
        return None  # Any two may locate a shaft, each in one direction.
    if design.type not in ONE_WAY_TYPES:
        raise design.keys.error("type", "a pair is made of tapered or angular-contact bearings; state the type")
    angle = design.data.contact_angle
    y = None
    if design.type is BearingType.TAPERED or (angle is not None and angle >= LOAD_MATTERS_BELOW_DEGREES):
        y = look_up_factors(design, axial=0.0).factors.y
    if y is None:
        raise design.lacks("y", "the thrust that a bearing of a pair induces needs the maker's Y")
    return y
