"""Working units of one life with any number of spares: their life, their availability, and the spares they need."""

import math
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from reliacli.core.laws.chain import MOST_SPARES, Chain
from reliacli.core.laws.groups import Erlang, Hot, Inspected
from reliacli.core.laws.law import VANISHING_HAZARD, Law, reliability_of
from reliacli.core.laws.repaired_group import GroupRepair
from reliacli.core.laws.restated import as_new, entering_at
from reliacli.core.laws.standby import MOST_UNITS, OnCalendar, Succession
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.roots import least_whole
from reliacli.core.numerics.rounding import reaches

MOST_PLAIN_SPARES = 1_000_000  # Of a group that needs no Markov chain.
_MOST_PHASES = 1000  # The inspections after which regimes are taken to stand as they did.


class Standby(StrEnum):
    """How spares wait: failing as if they worked, at a rate of their own, or not at all."""

    HOT = "hot"
    WARM = "warm"
    COLD = "cold"


class Policy(NamedTuple):
    """How a group's spares wait and are restored. `warm_rate` is the failure rate of a warm one.

    Each of the `crews` mends one unit at a time, in an exponential time with the mean `mttr`.
    """

    standby: Standby
    warm_rate: float = 0.0
    switch: float = 1.0
    mttr: float | None = None
    crews: int = 1
    inspection_interval: float | None = None

    @property
    def repair_rate(self) -> float:
        """The rate μ of one crew, or 0 without repair."""
        return 0.0 if self.mttr is None else 1 / self.mttr

    def waiting_rate(self, working_rate: float) -> float:
        """The failure rate of a waiting unit."""
        return {Standby.HOT: working_rate, Standby.WARM: self.warm_rate, Standby.COLD: 0.0}[self.standby]


class Availability(NamedTuple):
    """The steady state: its shares of time, each with all its digits, and the mean time up between two stops."""

    up: float
    down: float
    mean_up_time: float  # Infinite if the group never stops, within the range of numbers.


class SparedGroup:
    """`need` units must work. A `unit` that ages allows only hot spares, or cold ones with a need of 1, and no repair.

    Running units have the unit's age. A cold `spare` is new, as all units are after an inspection.

    >>> from reliacli.core.laws.families import Exponential
    >>> group = SparedGroup(Exponential(0.5), Policy(Standby.COLD), need=2)
    >>> round(group.hazard(1, time=1.0), 6)  # -ln((1 + 1) exp(-1))
    0.306853
    """

    def __init__(self, unit: Law, policy: Policy, need: int = 1) -> None:
        self.unit = unit
        self.spare = as_new(unit)
        self.policy = policy
        self.need = need
        self._succession = Succession(unit, policy.switch)
        self._convolved = [unit]  # The life with 0, 1, ... cold spares, so that each is convolved only once.

    @property
    def most_spares(self) -> int:
        """The most that its way of computing allows: convolution, a Markov chain, or a closed form."""
        if self.unit.rate is None and self.policy.standby is Standby.COLD:
            return MOST_UNITS - 1
        if self.policy.mttr is not None or self.policy.switch < 1 or self.policy.standby is Standby.WARM:
            return MOST_SPARES
        return MOST_PLAIN_SPARES

    def law(self, spares: int) -> Law:
        """The time to the group's first failure."""
        interval = self.policy.inspection_interval
        first = self._uninspected(spares)
        if interval is None:
            return first
        if self.spare is self.unit and not self.unit.cycles:
            return Inspected(first, [first], interval)
        return Inspected(first, [group._uninspected(spares) for group in self._renewed], interval)

    @cached_property
    def _renewed(self) -> list["SparedGroup"]:
        """The group after each inspection, until the inspections meet the regimes as the first did."""
        interval = self.policy.inspection_interval
        assert interval is not None
        shares = [Fraction(interval / cycle).limit_denominator(_MOST_PHASES) for cycle in self.unit.cycles]
        phases = min(math.lcm(*(share.denominator for share in shares)), _MOST_PHASES)
        units = [entering_at(self.spare, number * interval) for number in range(1, phases + 1)]
        return [SparedGroup(unit, self.policy, self.need) for unit in units]

    def _uninspected(self, spares: int) -> Law:
        rate = self.unit.rate
        policy = self.policy
        if rate is not None and spares <= MOST_SPARES:
            return Chain.of_group(
                rate,
                spares,
                waiting_rate=policy.waiting_rate(rate),
                need=self.need,
                switch=policy.switch,
                repair_rate=policy.repair_rate,
                crews=policy.crews,
            )
        if policy.standby is Standby.HOT:
            return Hot(self.unit, self.need + spares, self.need)
        if rate is not None:
            return Erlang(self.need * rate, spares + 1)
        if self.unit.is_ageless:
            return OnCalendar(self.unit, spares=spares, switch=policy.switch)
        while len(self._convolved) <= spares:
            self._succession.add(self.spare)
            self._convolved.append(self._succession.law())
        return self._convolved[spares]

    def hazard(self, spares: int, time: float) -> float:
        """H of the group over a mission."""
        return float(self.law(spares).cumulative_hazard(np.asarray(time)))

    def fewest_spares(self, target: float, time: float) -> int | None:
        """The fewest with which the group survives the mission with the `target` chance, or None if none will do."""
        return least_whole(lambda count: reaches(reliability_of(self.hazard(count, time)), target), 0, self.most_spares)

    def availability(self, spares: int) -> Availability | None:
        """A = 1 / (1 + down time / up time). None without repair, and if a takeover can fail.

        Stops begin as often as they end, which is at the rate μ_down of the crews that work on a stopped group:

            mean_up_time = A / frequency,   frequency = (1 - A) μ_down

        >>> from reliacli.core.laws.families import Exponential
        >>> SparedGroup(Exponential(0.25), Policy(Standby.HOT, mttr=1.0)).availability(0).up  # μ / (λ + μ)
        0.8
        >>> pair = SparedGroup(Exponential(0.25), Policy(Standby.HOT, mttr=1.0)).availability(1)
        >>> round(pair.mean_up_time, 9)  # (2 λ + μ) / (2 λ²)
        12.0
        """
        if self.policy.mttr is None or (self.policy.switch < 1 and spares > 0):
            return None
        law = self.law(spares)
        assert isinstance(law, Chain)
        restart_rate = self._restart_rate(spares)
        odds = law.downtime_odds(last_repair_rate=restart_rate)
        stops_per_up_time = odds * restart_rate
        mean_up_time = 1 / stops_per_up_time if stops_per_up_time > 0 else math.inf
        return Availability(up=1 / (1 + odds), down=odds / (1 + odds), mean_up_time=mean_up_time)

    def repair(self, spares: int) -> GroupRepair | None:
        """What a larger system needs of it to count its repairs. None where it has no availability."""
        if self.availability(spares) is None:
            return None
        chain = self.law(spares)
        assert isinstance(chain, Chain)
        repairing = [*chain.down[1:], self._restart_rate(spares)]
        return GroupRepair([*chain.up[:-1], chain.fatal[-1]], repairing)

    def _restart_rate(self, spares: int) -> float:
        return min(spares + 1, self.policy.crews) * self.policy.repair_rate

    def weight_as_last(self, t: Array, spares: int) -> Array:
        """With a need of 1, how much a failure of the `unit` at the time t counts as that which ends the group.

            hot:           (spares + 1) Q(t)^spares, since any unit is the last once the others have failed
            cold, ageless: Σ ends_k (switch H(t))^k / k! over the k = 0 to `spares` units that failed before
            cold, ageing:  ends_0, and the rest is `weight_of_spare`

        A cold unit's failure ends the group with ends_k = 1 - switch, or with 1 when no spare is left.

        >>> from reliacli.core.laws.families import Exponential
        >>> pair = SparedGroup(Exponential(1.0), Policy(Standby.COLD, switch=0.9))
        >>> pair.weight_as_last(np.array([2.0]), 1).round(6).tolist()  # 0.1 + 0.9 · 2
        [1.9]
        """
        if self.policy.standby is Standby.HOT:
            return (spares + 1) * self.unit.unreliability(t) ** spares
        ends = self._ends(spares)
        weight = np.full_like(t, ends[0])
        if self.unit.is_ageless:
            takeovers = self.policy.switch * np.minimum(self.unit.cumulative_hazard(t), VANISHING_HAZARD)
            term = np.ones_like(t)
            for k in range(1, spares + 1):
                term = term * takeovers / k
                weight = weight + ends[k] * term
        return weight

    def weight_of_spare(self, age: Array, spares: int, time: float) -> Array:
        """How much the failure of a cold `spare` at an `age` counts as that which ends the group within `time`.

            Σ switch^k ends_k P(k lives <= time - age) over the k = 1 to `spares` units before it

        >>> from reliacli.core.laws.families import Weibull
        >>> pair = SparedGroup(Weibull(2.0, 1.0), Policy(Standby.COLD, switch=0.9))
        >>> pair.weight_of_spare(np.array([2.0]), 1, 3.0).round(6).tolist()  # 0.9 (1 - exp(-1))
        [0.568909]
        """
        self.law(spares)  # This convolves the lives that are summed below.
        ends = self._ends(spares)
        weight = np.zeros_like(age)
        for k, k_lives in enumerate(self._succession.endings[:spares], 1):
            weight = weight + self.policy.switch**k * ends[k] * k_lives.law.unreliability(np.maximum(time - age, 0))
        return weight

    def _ends(self, spares: int) -> list[float]:
        return [1 - self.policy.switch] * spares + [1.0]
