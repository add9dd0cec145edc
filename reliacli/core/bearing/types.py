"""The types of rolling bearing."""

from __future__ import annotations

from enum import Enum, StrEnum, auto


class BearingType(StrEnum):
    """A design of bearing, by the word that a case uses for it."""

    DEEP_GROOVE = "deep-groove"
    ANGULAR_CONTACT = "angular-contact"
    SELF_ALIGNING = "self-aligning"
    THRUST_BALL = "thrust-ball"
    CYLINDRICAL = "cylindrical"
    NEEDLE = "needle"
    TAPERED = "tapered"
    SPHERICAL = "spherical"
    THRUST_ROLLER = "thrust-roller"


class Rows(Enum):
    """Which of the standard's sets of factors a radial bearing takes."""

    SINGLE = auto()  # Also two in tandem.
    DOUBLE = auto()  # Two rows in one bearing.
    DUPLEX = auto()  # Two bearings set against each other. They are a double row, but Y0 is that of one of them.


# The rollers of these lie parallel to the shaft, so the standard gives them no axial factors.
STRAIGHT_ROLLER_TYPES = {BearingType.CYLINDRICAL, BearingType.NEEDLE}
ROLLER_TYPES = {*STRAIGHT_ROLLER_TYPES, BearingType.TAPERED, BearingType.SPHERICAL, BearingType.THRUST_ROLLER}
THRUST_TYPES = {BearingType.THRUST_BALL, BearingType.THRUST_ROLLER}
DOUBLE_ROW_TYPES = {BearingType.SELF_ALIGNING, BearingType.SPHERICAL}  # Unless they are said to have one row.
# The factors of these follow from the contact angle by formulas, not from a table.
INCLINED_TYPES = {*DOUBLE_ROW_TYPES, BearingType.TAPERED}
# A single row of these carries thrust in one direction, and a radial load induces thrust in it.
ONE_WAY_TYPES = {BearingType.ANGULAR_CONTACT, BearingType.TAPERED}
# Two of these can be set against each other, as a duplex or at the two ends of a shaft.
OPPOSABLE_TYPES = {*ONE_WAY_TYPES, BearingType.DEEP_GROOVE}
TYPES_WITHOUT_ANGLE = {*STRAIGHT_ROLLER_TYPES, BearingType.DEEP_GROOVE}
