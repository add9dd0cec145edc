"""The equivalent and static load of one bearing in one stage of its duty."""

from typing import NamedTuple

from reliacli.core.bearing.factors import LEAST_THRUST_DEGREES, Factors, static_factors, thrust_factors
from reliacli.core.bearing.loads import (
    combined_load,
    equivalent_load,
    is_mostly_radial,
    static_load,
    thrust_static_load,
)
from reliacli.core.bearing.types import OPPOSABLE_TYPES, STRAIGHT_ROLLER_TYPES, Rows
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.duty import Stage
from reliacli.methods.bearing.lookup import Lookup, look_up_factors, look_up_static_factor, slanted_angle
from reliacli.wording import listed


class Loads(NamedTuple):
    """P before the load factor, and P0 where it is known."""

    equivalent: float
    static: float | None
    lookup: Lookup | None = None  # None where P is the one load that the type is made for.
    is_too_radial: bool = False  # For a thrust bearing, whose factors hold only above its e.


def combine(design: Design, stage: Stage) -> Loads:
    """The equivalent loads. A load that the bearing cannot take, or that needs more data, is refused."""
    _check_direction(design, stage)
    if design.is_thrust:
        return _on_thrust_bearing(design, stage)
    if stage.axial == 0:
        return Loads(equivalent=stage.radial, static=stage.radial)
    lookup = look_up_factors(design, stage.axial)
    equivalent = _radial_bearing_load(design, stage, lookup.factors)
    return Loads(equivalent, static=_static_load(design, stage, y0=lookup.factors.y0), lookup=lookup)


def combine_at_rest(design: Design, stage: Stage) -> Loads:
    """P0 alone, which needs fewer factors than P does. No fatigue comes of the load, so P is 0."""
    _check_direction(design, stage)
    if design.is_thrust:
        return Loads(equivalent=0.0, static=_thrust_static_load(design, stage))
    if stage.axial == 0:
        return Loads(equivalent=0.0, static=stage.radial)
    lookup = look_up_static_factor(design)
    _check_straight_rollers(design, stage)
    return Loads(equivalent=0.0, static=_static_load(design, stage, y0=lookup.factors.y0), lookup=lookup)


def _check_direction(design: Design, stage: Stage) -> None:
    if not stage.is_thrust_reversed or design.takes_thrust_both_ways:
        return
    if design.keys.is_on_shaft:
        if design.type in STRAIGHT_ROLLER_TYPES:
            return  # One that locates a shaft has ribs on both sides.
        fault = f"the shaft's thrust reverses, but a single {design.type} bearing carries it in one direction"
        raise design.keys.node.error(f"{fault}; write locating as a list of both bearings, or choose a double row")
    fault = f"negative, but a single {design.type} bearing is taken to carry thrust in one direction"
    if design.type in OPPOSABLE_TYPES:
        cure = "give it as positive, or if it reverses, give rows: 2, or set two back-to-back or in pairs"
    else:
        cure = "give it as positive, also where yours is made for both"
    raise stage.keys.error("axial", f"{fault}; {cure}")


def _on_thrust_bearing(design: Design, stage: Stage) -> Loads:
    given = design.given_factors
    if stage.radial == 0 and given.x is None and given.y is None:
        return Loads(equivalent=stage.axial, static=stage.axial)
    lookup = look_up_factors(design, stage.axial)
    x, y = lookup.factors.x, lookup.factors.y
    if x is None and y is None:
        fault = "a thrust bearing takes no radial load without a contact_angle below 90°, or the maker's x and y"
        raise stage.keys.error("radial", f"{fault}; give them, or choose another type")
    if x is None or y is None:
        why = "without a contact_angle below 90°, a thrust bearing takes x and y together"
        raise design.lacks("x" if x is None else "y", why)
    # A Y below 1 belongs to a mostly radial load. Given for any other, it must not make the thrust count for less.
    equivalent = max(combined_load(stage.radial, stage.axial, x=x, y=y), stage.axial)
    is_too_radial = _is_too_radial(design, stage, lookup.factors)
    return Loads(equivalent, static=_thrust_static_load(design, stage), lookup=lookup, is_too_radial=is_too_radial)


def _is_too_radial(design: Design, stage: Stage, factors: Factors) -> bool:
    if factors.e is None:
        # The smallest angle has the smallest e, so a load within that e is within this bearing's too.
        factors = thrust_factors(LEAST_THRUST_DEGREES, roller=design.is_roller)
    return stage.radial > 0 and is_mostly_radial(stage.radial, stage.axial, factors)


def _thrust_static_load(design: Design, stage: Stage) -> float | None:
    if stage.radial == 0:
        return stage.axial
    angle = slanted_angle(design)
    return None if angle is None else thrust_static_load(stage.radial, stage.axial, angle)


def _check_straight_rollers(design: Design, stage: Stage) -> None:
    if design.type in STRAIGHT_ROLLER_TYPES and None in (design.given_factors.x, design.given_factors.y):
        message = f"a {design.type} bearing takes no axial load unless the maker's x and y are given"
        raise stage.keys.error("axial", f"{message}; give them, or choose another type")


def _radial_bearing_load(design: Design, stage: Stage, factors: Factors) -> float:
    _check_straight_rollers(design, stage)
    load = equivalent_load(stage.radial, stage.axial, factors)
    if load is not None:
        return load
    if design.type in STRAIGHT_ROLLER_TYPES:
        raise design.lacks("e", "y1 holds up to that limit of Fa/Fr, so give the maker's e, or remove y1")
    if is_mostly_radial(stage.radial, stage.axial, factors):
        needed = ["y1"]
    elif design.rows is Rows.SINGLE:
        needed = ["x", "y"]
    else:
        needed = ["e", "x", "y"]
    absent = [name for name in needed if name not in factors.known()]
    raise design.lacks("contact_angle", f"under an axial load give it, or the maker's {listed(absent)}")


def _static_load(design: Design, stage: Stage, *, y0: float | None) -> float | None:
    if design.type in STRAIGHT_ROLLER_TYPES:
        return stage.radial
    if y0 is None:
        return None
    return static_load(stage.radial, stage.axial, static_factors(design.type, design.rows), y0=y0)
