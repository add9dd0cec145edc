"""Life laws made from other laws."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from reliacli.core.laws.law import INFINITE_HAZARD, Law, Susceptible, cumulative_hazard_of
from reliacli.core.numerics.deferred import Array, np

_LONGEST_TIME = 1e308


class Aged(Law):
    """What remains of a life that has already lasted `age`: R(t) = R_new(age + t) / R_new(age).

    >>> from reliacli.core.laws.families import Weibull
    >>> float(Aged(Weibull(shape=2, scale=1), age=1).cumulative_hazard(np.array(1.0)))
    3.0
    """

    def __init__(self, law: Law, age: float) -> None:
        self.law = law
        self.age = age
        self.rate = law.rate
        self.has_fixed_part = law.has_fixed_part
        self.cycles = law.cycles
        self.hazard_at_age = float(law.cumulative_hazard(np.asarray(age)))
        to_kinks = [kink - age for kink in law.kinks(2 * age) if kink > age]
        self._short_time = 1e-5 * min([age, *to_kinks])

    def cumulative_hazard(self, t: Array) -> Array:
        """H(t) = H_new(age + t) - H_new(age)."""
        difference = np.maximum(self.law.cumulative_hazard(self.age + t) - self.hazard_at_age, 0)
        # Over a short time the difference would lose its digits; the midpoint rule keeps them.
        short = np.minimum(t, self._short_time)
        by_midpoint = short * self.law.hazard_rate(self.age + short / 2)
        return np.where(t < self._short_time, by_midpoint, difference)

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = h_new(age + t)."""
        return self.law.hazard_rate(self.age + t)

    def hazard_since(self, start: Array, t: Array) -> Array:
        """As if its whole life had been so much later."""
        if not self.cycles:
            return self.cumulative_hazard(t)
        at_age = self.law.hazard_since(start, np.full_like(t, self.age))
        return np.maximum(self.law.hazard_since(start, self.age + t) - at_age, 0)

    def with_parts(self, change: Callable[[Law], Law]) -> Law:
        """The changed life at the same age."""
        changed = change(self.law)
        return self if changed is self.law else Aged(changed, self.age)

    def susceptible_part(self) -> Susceptible:
        """Fewer of the survivors can fail: p R₀(age) / R(age)."""
        when_new = self.law.susceptible_part()
        if when_new.share == 1:
            return Susceptible(1.0, self)
        aged = Aged(when_new.law, self.age)
        return Susceptible(when_new.share * math.exp(self.hazard_at_age - aged.hazard_at_age), aged)

    def kinks(self, until: float) -> list[float]:
        """Those that are still to come."""
        return [kink - self.age for kink in self.law.kinks(until + self.age) if kink > self.age]


class Rescaled(Law):
    """A law in another unit of time, of which `factor` make one of its own: R(t) = R_own(t / factor).

    >>> from reliacli.core.laws.families import Exponential
    >>> Rescaled(Exponential(0.5), factor=24).mean
    48.0
    """

    def __init__(self, law: Law, factor: float) -> None:
        self.law = law
        self.factor = factor
        self.has_fixed_part = law.has_fixed_part
        self.cycles = frozenset(cycle * factor for cycle in law.cycles)
        if law.rate is not None:
            self.rate = law.rate / factor

    @property
    def is_ageless(self) -> bool:
        """As it is in its own unit."""
        return self.law.is_ageless

    def cumulative_hazard(self, t: Array) -> Array:
        """H(t) = H_own(t / factor)."""
        return self.law.cumulative_hazard(np.minimum(t / self.factor, _LONGEST_TIME))

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = h_own(t / factor) / factor."""
        return self.law.hazard_rate(np.minimum(t / self.factor, _LONGEST_TIME)) / self.factor

    def hazard_since(self, start: Array, t: Array) -> Array:
        """Its own, with both times in its own unit."""
        return self.law.hazard_since(start / self.factor, np.minimum(t / self.factor, _LONGEST_TIME))

    def with_parts(self, change: Callable[[Law], Law]) -> Law:
        """The changed life in the same unit."""
        changed = change(self.law)
        return self if changed is self.law else Rescaled(changed, self.factor)

    def susceptible_part(self) -> Susceptible:
        """Its own, in the new unit."""
        own = self.law.susceptible_part()
        if own.share == 1:
            return Susceptible(1.0, self)
        return Susceptible(own.share, Rescaled(own.law, self.factor))

    def kinks(self, until: float) -> list[float]:
        """Its own, in the new unit."""
        return [kink * self.factor for kink in self.law.kinks(until / self.factor)]

    def times_at(self, hazards: Array) -> Array:
        """Its own, in the new unit."""
        return self.law.times_at(hazards) * self.factor

    @cached_property
    def mean(self) -> float:
        """Its own, in the new unit."""
        return self.law.mean * self.factor

    @cached_property
    def sd(self) -> float:
        """Its own, in the new unit."""
        return self.law.sd * self.factor


class HazardShare(Law):
    """The failures of one cause, which makes a fixed share of a life's hazard: H(t) = share · H_whole(t).

    >>> from reliacli.core.laws.families import Weibull
    >>> float(HazardShare(Weibull(shape=2, scale=1), share=0.25).cumulative_hazard(np.array(2.0)))
    1.0
    """

    def __init__(self, law: Law, share: float) -> None:
        self.law = law
        self.share = share  # Above 0.
        self.has_fixed_part = law.has_fixed_part
        self.cycles = law.cycles
        if law.rate is not None:
            self.rate = share * law.rate

    @property
    def is_ageless(self) -> bool:
        """As the whole is."""
        return self.law.is_ageless

    def cumulative_hazard(self, t: Array) -> Array:
        """That share of the whole."""
        return self.share * self.law.cumulative_hazard(t)

    def hazard_rate(self, t: Array) -> Array:
        """That share of the whole."""
        return self.share * self.law.hazard_rate(t)

    def hazard_since(self, start: Array, t: Array) -> Array:
        """That share of the whole."""
        return self.share * self.law.hazard_since(start, t)

    def with_parts(self, change: Callable[[Law], Law]) -> Law:
        """The same share of the changed life."""
        changed = change(self.law)
        return self if changed is self.law else HazardShare(changed, self.share)

    def kinks(self, until: float) -> list[float]:
        """Those of the whole."""
        return self.law.kinks(until)

    def times_at(self, hazards: Array) -> Array:
        """The whole then has H / share."""
        return self.law.times_at(hazards / self.share)


class Series(Law):
    """Independent parts that must all work, each as many times as its count: R = Π R_i^count_i.

    >>> from reliacli.core.laws.families import Exponential
    >>> Series([Exponential(1), Exponential(10)], counts=[3, 1]).rate
    13.0
    """

    def __init__(self, laws: Sequence[Law], counts: Sequence[float] | None = None) -> None:
        if counts is None:
            counts = [1] * len(laws)
        self.parts = list(zip(laws, counts))
        self.has_fixed_part = any(law.has_fixed_part for law in laws)
        constant_rates = [count * law.rate for law, count in self.parts if law.rate is not None]
        if len(constant_rates) == len(self.parts):
            self.rate = math.fsum(constant_rates)

    def cumulative_hazard(self, t: Array) -> Array:
        """H = Σ count_i H_i."""
        return np.minimum(sum(count * law.cumulative_hazard(t) for law, count in self.parts), INFINITE_HAZARD)

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = Σ count_i h_i(t)."""
        return np.minimum(sum(count * law.hazard_rate(t) for law, count in self.parts), INFINITE_HAZARD)

    def kinks(self, until: float) -> list[float]:
        """Those of every part."""
        return _all_kinks((law for law, _count in self.parts), until)


class Mixture(Law):
    """One of several lives, each with its chance: R = Σ chance_i R_i. The chances are scaled to add up to 1.

    >>> from reliacli.core.laws.families import Exponential
    >>> round(Mixture([0.25, 0.75], [Exponential(1), Exponential(1 / 5)]).mean, 9)
    4.0
    """

    def __init__(self, chances: Sequence[float], laws: Sequence[Law]) -> None:
        total = math.fsum(chances)
        self.chances = [chance / total for chance in chances if chance != 0]
        self.laws = [law for chance, law in zip(chances, laws) if chance != 0]

    def cumulative_hazard(self, t: Array) -> Array:
        """From R = Σ chance_i R_i and Q = Σ chance_i Q_i."""
        hazards = np.array([law.cumulative_hazard(t) for law in self.laws])
        reliability = np.tensordot(self.chances, np.exp(-hazards), 1)
        unreliability = np.tensordot(self.chances, -np.expm1(-hazards), 1)
        return cumulative_hazard_of(reliability, unreliability)

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = Σ w_i h_i(t) / Σ w_i, with w_i = chance_i R_i(t) scaled so that the greatest is 1."""
        hazards = np.array(
            [law.cumulative_hazard(t) - math.log(chance) for chance, law in zip(self.chances, self.laws)]
        )
        weights = np.exp(hazards.min(axis=0) - hazards)
        rates = np.array([law.hazard_rate(t) for law in self.laws])
        return (weights * rates).sum(axis=0) / weights.sum(axis=0)

    def kinks(self, until: float) -> list[float]:
        """Those of every life."""
        return _all_kinks(self.laws, until)


def _all_kinks(laws: Iterable[Law], until: float) -> list[float]:
    kinks: set[float] = set()
    for law in laws:
        kinks.update(law.kinks(until))
    return sorted(kinks)
