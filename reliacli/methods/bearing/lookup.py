"""A bearing's load factors: those that the maker gives, else the standard's."""

from typing import NamedTuple

from reliacli.core.bearing import ball_tables
from reliacli.core.bearing.factors import Factors, Inclined, thrust_factors
from reliacli.core.bearing.types import INCLINED_TYPES, BearingType, Rows
from reliacli.methods.bearing.design import Design


class TableEntry(NamedTuple):
    """The relative axial load with which a table was entered, and the one at which that table ends."""

    relative_load: float
    last: float


class Lookup(NamedTuple):
    """A bearing's factors as far as they can be known, and what they were found by."""

    factors: Factors
    entry: TableEntry | None = None
    cotangent: float | None = None  # Of the contact angle.


def look_up_factors(design: Design, axial: float) -> Lookup:
    """The factors under an axial load: those that are given, else the standard's."""
    if design.is_thrust:
        standard = _thrust(design)
    elif design.type is BearingType.DEEP_GROOVE:
        standard = _deep_groove(design, axial)
    elif design.type is BearingType.ANGULAR_CONTACT:
        standard = _angular_contact(design, axial)
    elif design.type in INCLINED_TYPES:
        standard = _inclined(design)
    else:
        standard = Lookup(Factors())
    factors = design.given_factors.filled_from(standard.factors)
    if factors.y1 is None and design.rows is Rows.SINGLE:
        factors = factors._replace(y1=0.0)
    return standard._replace(factors=factors)


def look_up_static_factor(design: Design) -> Lookup:
    """Y0 of a radial bearing alone. Unlike the other factors, it does not depend on the load."""
    angle = design.data.contact_angle
    if design.given_factors.y0 is not None:
        standard = Lookup(design.given_factors)
    elif design.type is BearingType.DEEP_GROOVE:
        standard = Lookup(ball_tables.DEEP_GROOVE_CONSTANTS)
    elif design.type is BearingType.ANGULAR_CONTACT and angle is not None:
        standard = Lookup(ball_tables.angular_contact_factors(angle, relative_load=0.0, rows=design.rows))
    elif design.type in INCLINED_TYPES:
        standard = _inclined(design)
    else:
        standard = Lookup(Factors())
    return standard._replace(factors=Factors(y0=standard.factors.y0))


def slanted_angle(design: Design) -> float | None:
    """The contact angle of a thrust bearing if it is known and below 90°, so that it can take a radial load."""
    angle = design.data.contact_angle
    return None if angle == 90 else angle


def _thrust(design: Design) -> Lookup:
    angle = slanted_angle(design)
    return Lookup(Factors() if angle is None else thrust_factors(angle, roller=design.is_roller))


def _can_do_without_e(design: Design) -> bool:
    """In a single row the two formulas of P meet at e, so the greater of them is the right one."""
    return design.rows is Rows.SINGLE and design.given_factors.x is not None and design.given_factors.y is not None


def _deep_groove(design: Design, axial: float) -> Lookup:
    if design.given_factors.e is not None and design.given_factors.y is not None:
        return Lookup(ball_tables.DEEP_GROOVE_CONSTANTS)
    if design.data.static_rating is None and _can_do_without_e(design):
        return Lookup(ball_tables.DEEP_GROOVE_CONSTANTS)
    with_f0 = design.data.f0 is not None
    relative = _relative_load(design, axial)
    entry = TableEntry(relative, last=ball_tables.last_deep_groove_load(with_f0=with_f0))
    return Lookup(ball_tables.deep_groove_factors(relative, with_f0=with_f0), entry)


def _angular_contact(design: Design, axial: float) -> Lookup:
    angle = design.data.contact_angle
    if angle is None:
        return Lookup(Factors())
    given = design.given_factors
    varying_with_load = (given.e, given.y) if design.rows is Rows.SINGLE else (given.e, given.y, given.y1)
    at_any_load = ball_tables.angular_contact_factors(angle, relative_load=0.0, rows=design.rows)
    if angle >= ball_tables.LOAD_MATTERS_BELOW_DEGREES or None not in varying_with_load:
        return Lookup(at_any_load)

    is_like_deep_groove = design.rows is Rows.SINGLE and angle <= ball_tables.DEEP_GROOVE_UP_TO_DEGREES
    lacks_f0 = design.data.f0 is None and not is_like_deep_groove
    if (lacks_f0 or design.data.static_rating is None) and _can_do_without_e(design):
        return Lookup(Factors(y0=at_any_load.y0))
    if lacks_f0:
        raise design.lacks("f0", f"below 20° the factors depend on f0*Fa/C0, so give f0, or {_instead(design)}")
    relative = _relative_load(design, axial)
    if design.data.f0 is None:
        entry = TableEntry(relative, last=ball_tables.last_deep_groove_load(with_f0=False))
        return Lookup(ball_tables.factors_at_5_degrees(relative, with_f0=False), entry)
    entry = TableEntry(relative, last=ball_tables.last_angular_contact_load(angle, design.rows))
    return Lookup(ball_tables.angular_contact_factors(angle, relative, design.rows), entry)


def _instead(design: Design) -> str:
    """The maker's factors that make a table needless."""
    return "the maker's x and y, or e and y" if design.rows is Rows.SINGLE else "the maker's e, y and y1"


def _relative_load(design: Design, axial: float) -> float:
    return ball_tables.relative_axial_load(axial, static_rating_under_thrust(design), design.data.f0)


def static_rating_under_thrust(design: Design) -> float:
    """C0 of the rows that share the thrust. Of two angular-contact rows that oppose each other, one takes it all."""
    if design.total_static_rating is None:
        raise design.lacks("static_rating", f"under an axial load give C0, or {_instead(design)}")
    if design.type is BearingType.ANGULAR_CONTACT and design.rows is not Rows.SINGLE:
        return design.total_static_rating / 2
    return design.total_static_rating


def _inclined(design: Design) -> Lookup:
    if design.data.contact_angle == 90:
        raise design.keys.error("contact_angle", "90° is a thrust bearing; use type thrust-ball or thrust-roller")
    multiples = Inclined.of(design.type, design.rows)
    cotangent = multiples.cotangent(design.data.contact_angle, design.given_factors)
    if cotangent is None:
        return Lookup(Factors())
    return Lookup(multiples.factors(cotangent), cotangent=cotangent)
