"""The factors of the equivalent load (ISO 281) and of the static equivalent load (ISO 76)."""

from __future__ import annotations

import math
from typing import NamedTuple

from reliacli.core.bearing.types import BearingType, Rows

E_OVER_TANGENT = 1.5  # e = 1.5 tan α
LEAST_THRUST_DEGREES = 45  # A bearing with a smaller contact angle is a radial one.


class Factors(NamedTuple):
    """The factors of a bearing. One that is not known is None."""

    e: float | None = None  # The limit of Fa/Fr.
    x: float | None = None  # Radial, above that limit.
    y: float | None = None  # Axial, above that limit.
    y1: float | None = None  # Axial, up to that limit. It is 0 in a single row.
    y0: float | None = None  # Axial and static, of one bearing.

    def known(self) -> dict[str, float]:
        """Those that are not None, by name."""
        return {name: value for name, value in zip(self._fields, self) if value is not None}

    def filled_from(self, other: Factors) -> Factors:
        """These factors, and the other's where these are not known."""
        return Factors(*[theirs if own is None else own for own, theirs in zip(self, other)])


class Inclined(NamedTuple):
    """X of a self-aligning, tapered or spherical bearing, and its axial factors as multiples of cot α."""

    x: float
    y: float
    y1: float
    y0: float

    @classmethod
    def of(cls, bearing_type: BearingType, rows: Rows) -> Inclined:
        """The multiples for a type (ISO 281, ISO 76). In a tapered duplex, Y0 is still that of one bearing."""
        if rows is Rows.SINGLE:
            return cls(x=0.4, y=0.4, y1=0.0, y0=0.22)
        if bearing_type is BearingType.SELF_ALIGNING:
            return cls(x=0.65, y=0.65, y1=0.42, y0=0.44)
        if rows is Rows.DOUBLE:
            return cls(x=0.67, y=0.67, y1=0.45, y0=0.44)
        return cls(x=0.67, y=0.67, y1=0.45, y0=0.22)

    def cotangent(self, degrees: float | None, given: Factors) -> float | None:
        """The value of cot α: from the contact angle, else from a given e = 1.5 tan α, else from a given Y.

        >>> Inclined.of(BearingType.TAPERED, Rows.SINGLE).cotangent(None, Factors(y=1.6))
        4.0
        """
        if degrees is not None:
            return 1 / math.tan(math.radians(degrees))
        if given.e is not None:
            return E_OVER_TANGENT / given.e
        if given.y is not None:
            return given.y / self.y
        return None

    def factors(self, cotangent: float) -> Factors:
        """All the factors at a contact angle: e = 1.5 tan α, and each Y is its multiple of cot α.

        >>> Inclined.of(BearingType.TAPERED, Rows.SINGLE).factors(4)
        Factors(e=0.375, x=0.4, y=1.6, y1=0.0, y0=0.88)
        """
        e = E_OVER_TANGENT / cotangent
        return Factors(e=e, x=self.x, y=self.y * cotangent, y1=self.y1 * cotangent, y0=self.y0 * cotangent)


def thrust_factors(degrees: float, *, roller: bool) -> Factors:
    """The factors of a thrust bearing with a contact angle below 90°, which hold while Fa/Fr > e (ISO 281).

        balls:    X = 1.25 tan α (1 - ⅔ sin α)    Y = 1    e = 1.25 tan α
        rollers:  X = tan α                       Y = 1    e = 1.5 tan α

    >>> {name: round(value, 2) for name, value in thrust_factors(60, roller=False).known().items()}
    {'e': 2.17, 'x': 0.92, 'y': 1.0}
    """
    angle = math.radians(degrees)
    if roller:
        return Factors(e=E_OVER_TANGENT * math.tan(angle), x=math.tan(angle), y=1.0)
    e = 1.25 * math.tan(angle)
    return Factors(e=e, x=e * (1 - 2 / 3 * math.sin(angle)), y=1.0)


class StaticFactors(NamedTuple):
    """X0, and how many times the Y0 of one bearing counts."""

    x0: float
    y0_times: int = 1


def static_factors(bearing_type: BearingType, rows: Rows) -> StaticFactors:
    """The factors of the static equivalent load of a radial bearing that has a Y0 (ISO 76).

    >>> static_factors(BearingType.TAPERED, Rows.DUPLEX)
    StaticFactors(x0=1, y0_times=2)
    """
    if rows is Rows.DOUBLE:
        return StaticFactors(x0=1)
    if rows is Rows.DUPLEX:
        return StaticFactors(x0=1, y0_times=2)
    if bearing_type is BearingType.DEEP_GROOVE:
        return StaticFactors(x0=0.6)
    return StaticFactors(x0=0.5)
