"""What is drawn from the law of a structure: lives, the hazard rate, and shares of a target."""

from reliacli.core.laws.families import Exponential
from reliacli.core.laws.law import INFINITE_HAZARD, Law, unreliability_of
from reliacli.core.numerics.deferred import np
from reliacli.core.system.structure_law import System

# The reliabilities between which a table of the law keeps its figures.
_LEAST_TABULATED = 1e-20
_MOST_TABULATED = 1 - 1e-9
_MOST_HAZARD_FOR_A_RATE = 1e8  # The rate follows from a difference of hazards, which beyond this has too few digits.
_INFINITE_RATE = INFINITE_HAZARD / 1e10  # Allowing for the factors by which infinity has been multiplied.


def simplest_law(system: System) -> Law:
    """The system's law in the form whose lives and moments are quickest to find: a closed one if there is any."""
    if _is_one_leaf(system):
        return system.laws[0]
    if system.rate is not None:
        return Exponential(system.rate)
    return system.quick_law


def life_at(system: System, reliability: float) -> float:
    """The time t at which R(t) = reliability. It is 0 if R starts below that, and infinite if R stays above."""
    if _is_one_leaf(system) or _LEAST_TABULATED < reliability < _MOST_TABULATED:
        return simplest_law(system).life(reliability)
    return system.life(reliability)


def _is_one_leaf(system: System) -> bool:
    return system.plan.copies == [1]


def finite_hazard_rate(law: Law, time: float) -> float | None:
    """h(t), or None where it is infinite or lost in rounding.

    >>> finite_hazard_rate(Exponential(0.002), 100)
    0.002
    """
    if law.rate is None and law.cumulative_hazard(np.asarray(time)) > _MOST_HAZARD_FOR_A_RATE:
        return None
    rate = float(law.hazard_rate(np.asarray(time)))
    return rate if rate < _INFINITE_RATE else None


def equal_share(target: float, parts: int) -> float:
    """The reliability that each of n equal parts in series needs for the whole to reach a target: target^(1/n).

    >>> round(equal_share(0.729, 3), 12)
    0.9
    """
    return target ** (1 / parts)


def expected_failures(fleet: int, hazard: float) -> float:
    """How many of a fleet of N machines fail on average, none being repaired: N Q = N (1 - exp(-H)).

    >>> round(expected_failures(50, -np.log(0.9)), 12)
    5.0
    """
    return fleet * unreliability_of(hazard)


def failures_with_replacement(fleet: int, hazard: float) -> float:
    """The mean number of failures at N positions whose parts do not age, and are replaced at once: N H.

    >>> failures_with_replacement(200, 8760 / 50000)
    35.04
    """
    return fleet * hazard


def equivalent_mttf(time: float, hazard: float) -> float:
    """The MTTF at a constant rate that gives a reliability over a time: t / H = -t / ln R.

    >>> round(equivalent_mttf(1000, -np.log(0.99).item()))
    99499
    """
    return time / hazard
