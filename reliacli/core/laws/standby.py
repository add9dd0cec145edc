"""Units that take over in turn, with any life laws.

A takeover succeeds with the chance `switch`, and a failed one ends the block. A unit still works after waiting
until u with the chance exp(-waiting_rate u); one that has failed by then is skipped.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.chain import Chain
from reliacli.core.laws.convolution import Fate, Sum, Weights
from reliacli.core.laws.derived import Mixture
from reliacli.core.laws.law import Law
from reliacli.core.laws.restated import has_age
from reliacli.core.numerics.deferred import Array, np

MOST_UNITS = 50


class Ending(NamedTuple):
    """One way in which a block can end: its chance, and the law of its time."""

    chance: float
    law: Law


def standby_law(units: Sequence[Law], switch: float = 1.0, waiting_rate: float = 0.0) -> Law:
    """The life of a standby block: a Markov chain if all units have one constant rate, and else a convolution.

    >>> from reliacli.core.laws.families import Exponential
    >>> block = standby_law([Exponential(1.0), Exponential(2.0)])
    >>> round(float(block.reliability(1.0)), 5)  # 2 exp(-1) - exp(-2)
    0.60042
    """
    first = units[0]
    if len(units) == 1 or switch == 0:
        return first
    if first.rate is not None and all(unit.rate == first.rate for unit in units):
        return Chain.of_group(first.rate, len(units) - 1, waiting_rate, switch=switch)
    if any(unit.cycles or has_age(unit) for unit in units):
        return _Restatable(units, switch, waiting_rate)
    return _convolved(units, switch, waiting_rate)


def _convolved(units: Sequence[Law], switch: float, waiting_rate: float) -> Law:
    succession = Succession(units[0], switch, waiting_rate)
    for unit in units[1:]:
        succession.add(unit)
    return succession.law()


class OnCalendar(Law):
    """Cold units whose rate the calendar sets. They fail as units of rate 1 do, on a `clock` that shows their H(t).

    >>> from reliacli.core.laws.regimes import Regimes
    >>> pair = OnCalendar(Regimes(rates=[0, 2], durations=[1, 1]), spares=1, switch=1.0)
    >>> round(float(pair.reliability(2.0)), 6)  # (1 + H) exp(-H) at H = 2
    0.406006
    """

    def __init__(self, clock: Law, *, spares: int, switch: float) -> None:
        self.at_unit_rate = Chain.of_group(1.0, spares, waiting_rate=0.0, switch=switch)
        self.clock = clock

    def cumulative_hazard(self, t: Array) -> Array:
        """H(t) = H_at_unit_rate(H_clock(t))."""
        return self.at_unit_rate.cumulative_hazard(self.clock.cumulative_hazard(t))

    def hazard_rate(self, t: Array) -> Array:
        """By the chain rule."""
        return self.at_unit_rate.hazard_rate(self.clock.cumulative_hazard(t)) * self.clock.hazard_rate(t)

    def kinks(self, until: float) -> list[float]:
        """The changes of regime."""
        return self.clock.kinks(until)


class _Restatable(Law):
    """A block that keeps its units, so that it can be had as new, or with its regimes at another date."""

    def __init__(self, units: Sequence[Law], switch: float, waiting_rate: float) -> None:
        self.units = units
        self.switch = switch
        self.waiting_rate = waiting_rate
        self.cycles = frozenset().union(*(unit.cycles for unit in units))
        first = units[0]
        if waiting_rate == 0 and first.is_ageless and all(unit == first for unit in units):
            self.law: Law = OnCalendar(first, spares=len(units) - 1, switch=switch)
        else:
            self.law = _convolved(units, switch, waiting_rate)

    def cumulative_hazard(self, t: Array) -> Array:
        return self.law.cumulative_hazard(t)

    def hazard_rate(self, t: Array) -> Array:
        return self.law.hazard_rate(t)

    def kinks(self, until: float) -> list[float]:
        return self.law.kinks(until)

    def with_parts(self, change: Callable[[Law], Law]) -> Law:
        changed = {unit: change(unit) for unit in self.units}
        units = [changed[unit] for unit in self.units]
        return self if units == list(self.units) else standby_law(units, self.switch, self.waiting_rate)


class Succession:
    """The ways in which a standby block can end, as its units are added one by one.

    The last of `endings` is that the units run out; each one before it is a failed takeover.
    """

    def __init__(self, first: Law, switch: float, waiting_rate: float = 0.0) -> None:
        self.switch = switch
        self.waiting_rate = waiting_rate
        self.endings = [Ending(1.0, first)]

    def law(self) -> Law:
        """The life of the block, however it ends."""
        possible = [ending for ending in self.endings if ending.chance != 0]
        if len(possible) == 1:
            return possible[0].law
        return Mixture([ending.chance for ending in possible], [ending.law for ending in possible])

    def add(self, unit: Law) -> None:
        """Where the units ran out, this one now fails to take over, or the units run out later."""
        if len(self.endings) >= MOST_UNITS:
            raise NoAnswer(f"a standby block may have {MOST_UNITS} units, unless they have one constant rate")
        so_far = self.endings[-1]
        if self.waiting_rate == 0 and so_far.law.rate == 0:
            # The unit is never called on.
            self.endings[-1:] = [Ending(0.0, so_far.law), so_far]
        elif self.waiting_rate == 0 and unit.rate == 0:
            # Once it has taken over, the unit works for ever, which no convolution can hold.
            failing = 1.0 - self.switch
            taken_over = Ending(so_far.chance * (1 - failing), unit)
            self.endings[-1:] = [Ending(so_far.chance * failing, so_far.law), taken_over]
        else:
            self.endings[-1:] = [self._failed_takeover(so_far, unit), self._running_out(so_far, unit)]

    def _failed_takeover(self, so_far: Ending, unit: Law) -> Ending:
        def unit_is_ready(u: Array) -> Fate:
            return Fate(ends=np.exp(-self.waiting_rate * u), goes_on=np.zeros_like(u))

        called_on = so_far
        if self.waiting_rate > 0 and self.switch < 1:
            called_on = self._weighted(so_far, unit, unit_is_ready)
        return Ending(called_on.chance * (1 - self.switch), called_on.law)

    def _running_out(self, so_far: Ending, unit: Law) -> Ending:
        def skipped_or_takes_over(u: Array) -> Fate:
            return Fate(ends=-np.expm1(-self.waiting_rate * u), goes_on=self.switch * np.exp(-self.waiting_rate * u))

        if self.switch == 0:
            return Ending(0.0, so_far.law)
        return self._weighted(so_far, unit, skipped_or_takes_over)

    def add_in_service(self, unit: Law) -> Ending:
        """Add a unit, and give the chance that it ever takes over, with the law of the time at which it then fails."""

        def takes_over(u: Array) -> Fate:
            return Fate(ends=np.zeros_like(u), goes_on=self.switch * np.exp(-self.waiting_rate * u))

        earlier = self.endings[-1]
        self.add(unit)
        if self.switch == 0:
            return Ending(0.0, unit)
        return self.endings[-1] if self.waiting_rate == 0 else self._weighted(earlier, unit, takes_over)

    def without_relief(self, failure: Ending, unit: Law, units_after: int) -> Ending:
        """The part of a unit's failures at which the takeover fails, or all later units have failed while waiting."""

        def no_relief(u: Array) -> Fate:
            all_failed = (-np.expm1(-self.waiting_rate * u)) ** units_after
            return Fate(ends=1 - self.switch + self.switch * all_failed, goes_on=np.zeros_like(u))

        if units_after == 0:
            return failure
        if self.waiting_rate == 0:
            return Ending(failure.chance * (1 - self.switch), failure.law)
        return self._weighted(failure, unit, no_relief)

    def _weighted(self, ending: Ending, unit: Law, weights: Weights) -> Ending:
        """What becomes of an ending that stands, or goes on with the unit's life, as the weights say."""
        if self.waiting_rate == 0:
            share, law = _cold_sum(ending.law, unit, weights)
        else:
            share, law = Sum(ending.law, unit, weights, waiting_rate=self.waiting_rate).table()
        return Ending(ending.chance * share, law)


def _cold_sum(first: Law, second: Law, weights: Weights) -> tuple[float, Law]:
    """The weight and the law of two lives in turn. Of limited populations, they end only if both units can fail."""
    one = first.susceptible_part()
    other = second.susceptible_part()
    weight, law = Sum(one.law, other.law, weights, waiting_rate=0.0).table()
    if one.share * other.share == 1:
        return weight, law
    from reliacli.core.laws.further_families import LimitedPopulation  # Few runs need it.

    return weight, LimitedPopulation(law, susceptible=one.share * other.share)


def endings_by_unit(units: Sequence[Law], switch: float, rate: float) -> list[Ending]:
    """For each unit, the chance that the block ends with its failure in service, and the law of that time.

    `rate` is the waiting rate. Of cold units, all but the last end the block only if the next takeover fails.

    >>> from reliacli.core.laws.families import Exponential
    >>> [round(ending.chance, 6) for ending in endings_by_unit([Exponential(1.0)] * 3, 0.9, 0.0)]
    [0.1, 0.09, 0.81]
    """
    succession = Succession(units[0], switch, rate)
    endings = []
    for number, unit in enumerate(units, 1):
        failure = Ending(1.0, unit) if number == 1 else succession.add_in_service(unit)
        endings.append(succession.without_relief(failure, unit, units_after=len(units) - number))
    return endings
