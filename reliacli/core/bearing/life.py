"""The rating life of a rolling bearing (ISO 281:2007). Forces are in any one unit, speeds in rpm, times in hours."""

from __future__ import annotations

import math

MOST_LOAD_OVER_RATING = 0.5  # Above this share of C the life formula may not hold.
LEAST_AMPLITUDE = 10  # Degrees. In a smaller oscillation the contacts wear before they tire.


def life_exponent(*, roller: bool) -> float:
    """The exponent p of the life formula: 3 for ball bearings and 10/3 for roller bearings (ISO 281)."""
    return 10 / 3 if roller else 3.0


def least_load_over_rating(*, roller: bool) -> float:
    """The share of C below which the rolling elements may skid."""
    return 0.02 if roller else 0.01


def basic_life(rating: float, load: float, exponent: float) -> float:
    """The life that 90% of bearings reach, in millions of revolutions (ISO 281).

        L10 = (C / P)^p

    >>> round(basic_life(55300, 10000, 3))  # SKF's example of a 6309
    169
    """
    return (rating / load) ** exponent


def life_in_hours(million_revolutions: float, speed: float) -> float:
    """A life in hours at a constant speed, L10h = 10⁶·L10 / (60·n).

    >>> life_in_hours(180, 3000)
    1000.0
    """
    return 1e6 * million_revolutions / (60 * speed)


def life_in_revolutions(hours: float, speed: float) -> float:
    """A life in millions of revolutions, L10 = L10h·60·n / 10⁶.

    >>> life_in_revolutions(1000, 3000)
    180.0
    """
    return hours * 60 * speed / 1e6


def life_in_distance(million_revolutions: float, wheel_diameter: float) -> float:
    """A life in km, of a bearing that turns with a wheel of a diameter in mm: π·D·L10.

    >>> round(life_in_distance(2, 500))
    3142
    """
    return math.pi * wheel_diameter * million_revolutions


def oscillation_speed(amplitude: float, rate: float) -> float:
    """The speed that rolls as far as so many cycles a minute between +γ and -γ degrees, n = rate·4γ / 360.

    >>> oscillation_speed(45, 20)
    10.0
    """
    return rate * 4 * amplitude / 360


def modified_life(basic: float, *, a_iso: float, a1: float = 1.0) -> float:
    """The life at another reliability and with real lubrication, a1·a_ISO·L10, in the unit of `basic` (ISO 281).

    >>> modified_life(1000, a_iso=6, a1=0.25)
    1500.0
    """
    return a1 * (a_iso * basic)


def required_basic_life(target: float, *, a_iso: float, a1: float) -> float:
    """The basic life whose modified life is the target, L10h = t / (a1·a_ISO).

    >>> required_basic_life(1500, a_iso=6, a1=0.25)
    1000.0
    """
    return target / (a1 * a_iso)


def required_rating(load: float, speed: float, basic_hours: float, *, exponent: float) -> float:
    """The rating that gives a basic life: the life formula solved for C (ISO 281).

        C = P·(60·n·L10h / 10⁶)^(1/p)

    >>> round(required_rating(2000, 1000, 3600, exponent=3))
    12000
    """
    # The roots are taken apart, so that a tiny n·L10h does not underflow.
    return load * (60 * speed / 1e6) ** (1 / exponent) * basic_hours ** (1 / exponent)


def rating_for_revolutions(load: float, million_revolutions: float, *, exponent: float) -> float:
    """The rating that gives a basic life in million revolutions, C = P·L10^(1/p) (ISO 281).

    >>> round(rating_for_revolutions(2000, 216, exponent=3))
    12000
    """
    return load * million_revolutions ** (1 / exponent)


def rating_at_other_a1(rating: float, a1: float, other_a1: float, *, exponent: float) -> float:
    """The rating that gives the same life with another factor for reliability, C·(a1 / a1')^(1/p).

    >>> rating_at_other_a1(1000, 1, 0.125, exponent=3)
    2000.0
    """
    return rating * (a1 / other_a1) ** (1 / exponent)


def rating_multiple(bearings: int, *, roller: bool) -> float:
    """The rating of i equal bearings side by side over that of one: i^0.7 for balls, i^(7/9) for rollers (ISO 281).

    >>> round(rating_multiple(2, roller=False), 2), round(rating_multiple(2, roller=True), 2)
    (1.62, 1.71)
    """
    return bearings ** (7 / 9 if roller else 0.7)
