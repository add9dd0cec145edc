"""Repaired parts in the steady state: each on its own, or as machines of a line that stop together."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from reliacli.core.laws.derived import HazardShare, Rescaled
from reliacli.core.laws.law import Law, reliability_of
from reliacli.core.laws.restated import as_new, at_mean_rates
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system.graph import Item, Part


def mean_life_as_new(law: Law) -> float:
    """The MTTF after a repair, which leaves a part as good as new, whatever its age. It is infinite at a rate of 0.

    A repair does not restart the regimes, so in the long run they count at their mean rate. It does renew the part
    for every cause, so a cause with a share of the hazard has that share of the failures.

    >>> from reliacli.core.laws.derived import Aged
    >>> from reliacli.core.laws.families import Weibull
    >>> round(mean_life_as_new(Aged(Weibull(shape=2, scale=100), age=50)), 2)  # 100 Γ(1.5)
    88.62
    """
    if law.rate == 0:
        return math.inf
    new = as_new(law)
    if isinstance(new, HazardShare):
        return mean_life_as_new(new.law) / new.share
    if isinstance(new, Rescaled):
        return mean_life_as_new(new.law) * new.factor
    return at_mean_rates(new).mean


def availability_hazards(idle_ratios: Sequence[float]) -> Array:
    """-ln A of parts that are each repaired on their own, where A = 1 / (1 + MTTR / MTTF).

    A structure's availability follows from these as its reliability follows from their hazards.

    >>> np.exp(-availability_hazards([100 / 900]))
    array([0.9])
    """
    return np.log1p(idle_ratios)


def availability(*, mttf: float, mttr: float) -> float:
    """The share of time that a repaired part is up, in the steady state: A = 1 / (1 + MTTR / MTTF).

    >>> round(availability(mttf=2000, mttr=8), 6)
    0.996016
    """
    return 1 / (1 + mttr / mttf)


def unavailability(*, mttf: float, mttr: float) -> float:
    """1 - A, computed as itself: U = MTTR / (MTTF + MTTR).

    >>> unavailability(mttf=1e20, mttr=1)
    1e-20
    """
    return mttr / (mttf + mttr)


class Stops(NamedTuple):
    """How often a system stops in the steady state, and the share of the stops that each part brings about.

    The mean times are None if it never stops.
    """

    frequency: float
    mean_up_time: float | None
    mean_down_time: float | None
    shares: list[float | None]


def stops(system_hazard: float, *, costs: Array, hazards: Array, rates: Array) -> Stops:
    """For a structure whose parts are each repaired on their own.

        w = Σ birnbaum_i A_i / MTTF_i,   mean up time = A / w,   mean down time = (1 - A) / w

    The `hazards` are -ln A_i, the `costs` -ln birnbaum_i, and the `rates` copies / MTTF_i.

    >>> each = -np.log([0.9, 0.9])  # A parallel pair with an MTTF of 90 and an MTTR of 10.
    >>> pair = stops(-math.log(0.99), costs=-np.log([0.1, 0.1]), hazards=each, rates=np.array([1, 1]) / 90)
    >>> round(pair.mean_up_time, 6), round(pair.mean_down_time, 6)  # 90 + 90² / (2 · 10), and 10 / 2
    (495.0, 5.0)
    """
    terms = rates * np.exp(system_hazard - costs - hazards)  # Each over A.
    stops_per_up_time = float(terms.sum())
    if stops_per_up_time == 0 or 1 / stops_per_up_time == math.inf:
        return Stops(0.0, None, None, shares=[None] * len(rates))
    frequency = stops_per_up_time * reliability_of(system_hazard)
    down_time = float(np.expm1(system_hazard)) / stops_per_up_time
    shares = (terms / stops_per_up_time).tolist()
    return Stops(frequency, 1 / stops_per_up_time, down_time if down_time < math.inf else None, shares)


def mttf_at(availability_hazard: float, mttr: float) -> float:
    """The MTTF that gives an availability A = exp(-H): MTTF = MTTR A / (1 - A).

    >>> round(mttf_at(-math.log(0.99), mttr=10), 9)
    990.0
    """
    return mttr / math.expm1(availability_hazard)


def mttr_at(availability_hazard: float, mttf: float) -> float:
    """The MTTR that gives an availability A = exp(-H): MTTR = MTTF (1 - A) / A.

    >>> round(mttr_at(-math.log(0.99), mttf=990), 9)
    10.0
    """
    return mttf * math.expm1(availability_hazard)


def time_between_repairs(item: Item) -> float:
    """The mean time for which something that is repaired on its own then works."""
    if isinstance(item, Part) and item.up_time is not None:
        return item.up_time
    assert item.law is not None
    return mean_life_as_new(item.law)


def idle_ratio(*, mttr: float, downtime: float, mttf: float) -> float:
    """A machine's idle time over its working time: B = (MTTR + downtime) / MTTF, all in one unit.

    >>> idle_ratio(mttr=8, downtime=2, mttf=40)
    0.25
    """
    return (mttr + downtime) / mttf


def idle_ratio_at(utilisation: float) -> float:
    """The idle ratio of a machine that alone works for the share η of the time: B = (1 - η) / η.

    >>> round(idle_ratio_at(0.8), 12)
    0.25
    """
    return (1 - utilisation) / utilisation


def line_utilisation(idle_ratios: Iterable[float]) -> float:
    """The share of time in which machines work that stop together: η = 1 / (1 + Σ B_i).

    A stopped machine does not fail, so their idle times add up.

    >>> line_utilisation([0.15, 0.1])
    0.8
    """
    return 1 / (1 + math.fsum(idle_ratios))


def utilisations_along(idle_ratios: Sequence[float]) -> list[float]:
    """The utilisation of the first machine, of the first two as a line, and so on.

    >>> utilisations_along([0.25, 0.75])
    [0.8, 0.5]
    """
    return (1 / (1 + np.cumsum(idle_ratios))).tolist()


def mean_time_between_stops(mttfs: Iterable[float]) -> float:
    """The mean working time of a line between two stops: MTBF = 1 / Σ (1 / MTTF_i).

    >>> round(mean_time_between_stops([30, 60]), 12)
    20.0
    """
    return 1 / math.fsum(1 / mttf for mttf in mttfs)


def line_reliability(hazards: Iterable[float]) -> float:
    """The chance that no machine stops: R = Π R_i = exp(-Σ H_i).

    >>> round(line_reliability([-math.log(0.9), -math.log(0.8)]), 12)
    0.72
    """
    return reliability_of(math.fsum(hazards))
