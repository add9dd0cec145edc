"""A life law restated: in another unit, over a mission, used or new, at another date, or in the long run."""

from __future__ import annotations

from functools import partial

from reliacli.core.laws.derived import Aged, Rescaled
from reliacli.core.laws.families import Exponential, Fixed, Weibull
from reliacli.core.laws.law import Law
from reliacli.core.laws.regimes import Regimes


def in_other_unit(law: Law, factor: float) -> Law:
    """The life in a unit of which `factor` make one of its own. The commonest laws keep their family, and its speed.

    >>> in_other_unit(Weibull(shape=2, scale=10), factor=24).scale
    240
    """
    if factor == 1 or isinstance(law, Fixed):
        return law
    if isinstance(law, Exponential):
        return Exponential(law.rate / factor)
    if isinstance(law, Weibull):
        return Weibull(law.shape, law.scale * factor, law.location * factor)
    return Rescaled(law, factor)


def over_mission(law: Law, mission: float) -> Law:
    """Each fixed reliability as the exponential life that gives it at the end of the mission: rate = -ln R / mission.

    >>> over_mission(Fixed(0.5), mission=100).rate
    0.005
    """
    if isinstance(law, Fixed):
        return Exponential(law.mission_hazard / mission)
    if not law.has_fixed_part:
        return law
    own_mission = mission / law.factor if isinstance(law, Rescaled) else mission
    return law.with_parts(partial(over_mission, mission=own_mission))


def at_age(law: Law, age: float) -> Law:
    """What remains of a life that has lasted `age`. Regimes have run for as long; a constant rate does not age."""
    if law.is_ageless:
        return entering_at(law, age)
    aged = Aged(law, age)
    return law if age == 0 and aged.hazard_at_age == 0 else aged


def as_new(law: Law) -> Law:
    """The life of a replacement, which has no age. Its regimes stand where the calendar has brought them."""
    if isinstance(law, Aged):
        return entering_at(as_new(law.law), law.age)
    return law.with_parts(as_new)


def has_age(law: Law) -> bool:
    """Whether the life, or any that it is made of, is that of a used part."""
    return holds(law, Aged)


def holds(law: Law, family: type[Law]) -> bool:
    """Whether the law, or any that it is made of, is of this family."""
    return isinstance(law, family) or any(holds(part, family) for part in _parts_of(law))


def greatest_age(law: Law) -> float:
    """The age of the oldest part in a life. Ages at several depths add up.

    >>> greatest_age(Aged(Rescaled(Aged(Weibull(shape=2, scale=100), age=2.0), factor=24), age=5))
    53.0
    """
    age = max((greatest_age(part) for part in _parts_of(law)), default=0.0)
    if isinstance(law, Aged):
        return law.age + age
    return age * law.factor if isinstance(law, Rescaled) else age


def _parts_of(law: Law) -> list[Law]:
    parts = []

    def keep(part: Law) -> Law:
        parts.append(part)
        return part

    law.with_parts(keep)
    return parts


def entering_at(law: Law, start: float) -> Law:
    """The life of a unit that enters service at the time `start`, and meets its regimes as they then stand.

    >>> entering_at(Regimes(rates=[1, 3], durations=[2, 1]), start=2).rates.tolist()
    [3.0, 1.0]
    """
    if not law.cycles:
        return law
    if isinstance(law, Regimes):
        return law.from_time(start)
    own_start = start / law.factor if isinstance(law, Rescaled) else start
    return law.with_parts(partial(entering_at, start=own_start))


def at_mean_rates(law: Law) -> Law:
    """Each cycle of regimes as its mean rate, Σ rate_i time_i / Σ time_i, which is what counts in the long run.

    >>> at_mean_rates(Regimes(rates=[1, 4], durations=[2, 1])).rate
    2.0
    """
    if not law.cycles:
        return law
    if isinstance(law, Regimes):
        return Exponential(law.mean_rate)
    return law.with_parts(at_mean_rates)
