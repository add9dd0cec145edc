"""The one type of life law.

A law is its cumulative hazard H = -ln R. Both R = exp(-H) and Q = -expm1(-H) follow from it with
full precision, so a small probability is never found as 1 - R.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.quadrature import integrate, sorted_unique

INFINITE_HAZARD = 1e300  # Stands for infinity, and can still be added and multiplied by zero.
VANISHING_HAZARD = 700.0  # exp(-700) is about the least number that a float holds.
_WIDEST_LOG_TIME = 700.0
_COARSE_LOG_STEP = 24
_FAR_HAZARD = 600  # The tail from here on must add nothing to a moment, since R soon vanishes as a float.
_NEGLIGIBLE_LOG_WEIGHT = -20


def reliability_of(hazard: float) -> float:
    """The chance of surviving a cumulative hazard: R = exp(-H).

    >>> round(reliability_of(math.log(4)), 12)
    0.25
    """
    return math.exp(-hazard)


def unreliability_of(hazard: float) -> float:
    """The chance of failing under a cumulative hazard: Q = 1 - exp(-H), with all its digits however small.

    >>> unreliability_of(1e-20)
    1e-20
    """
    return -math.expm1(-hazard)


def hazard_of_reliability(reliability: float) -> float:
    """The cumulative hazard that is survived with this chance: H = -ln R.

    >>> round(hazard_of_reliability(0.9), 6), hazard_of_reliability(0) == INFINITE_HAZARD
    (0.105361, True)
    """
    if reliability == 0:
        return INFINITE_HAZARD
    return -math.log(reliability)


def hazard_of_unreliability(unreliability: float) -> float:
    """The cumulative hazard that gives this chance of failing: H = -ln(1 - Q).

    >>> hazard_of_unreliability(1e-20), hazard_of_unreliability(1) == INFINITE_HAZARD
    (1e-20, True)
    """
    if unreliability == 1:
        return INFINITE_HAZARD
    return -math.log1p(-unreliability)


def complement_hazard(hazard: Array) -> Array:
    """-ln Q from -ln R, and the other way round: -ln(1 - exp(-H)). Parts in parallel add these, as a series adds H.

    >>> round(math.exp(-complement_hazard(np.array(-math.log(0.9)))), 12)
    0.1
    """
    with np.errstate(divide="ignore"):
        complement = np.where(hazard < 0.7, -np.log(-np.expm1(-hazard)), -np.log1p(-np.exp(-hazard)))
    return np.minimum(complement, INFINITE_HAZARD)


def cumulative_hazard_of(reliability: Array, unreliability: Array) -> Array:
    """H = -ln R = -ln(1 - Q), from whichever of the two is the smaller and so the more precise.

    >>> float(cumulative_hazard_of(np.array(1.0), np.array(1e-20)))
    1e-20
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        hazard = np.where(unreliability < 0.5, -np.log1p(-unreliability), -np.log(reliability))
    return np.clip(hazard, 0, INFINITE_HAZARD)


class _Panels(NamedTuple):
    """Where the moments of a life are integrated, on the scale x = ln(t / typical_life)."""

    typical_life: float
    edges: Array


class Susceptible(NamedTuple):
    """The share of a population that can fail at all, and the life of that share."""

    share: float
    law: Law


class Law:
    """A life. Subclasses give `cumulative_hazard` and `hazard_rate`, and closed forms for the rest where they can."""

    rate: float | None = None  # The hazard rate, if it is constant.
    parameters: tuple[str, ...] = ()  # Those that may be arrays, so that many parts are computed as one.
    has_fixed_part = False  # Then there is no life, only a reliability over the mission.
    cycles: frozenset[float] = frozenset()  # How long the cycles of its regimes are. These follow the calendar.

    @property
    def is_ageless(self) -> bool:
        """Whether a used unit is as good as a new one: its hazard rate is constant, or set by the calendar alone."""
        return self.rate is not None

    def cumulative_hazard(self, t: Array) -> Array:
        """H(t) = -ln R(t), at most INFINITE_HAZARD."""
        raise NotImplementedError

    def hazard_rate(self, t: Array) -> Array:
        """h(t) = dH/dt, the rate of failure among those that still work."""
        raise NotImplementedError

    def hazard_since(self, start: Array, t: Array) -> Array:
        """H after the time t of a unit that enters service at `start`, and meets the regimes as they then stand."""
        if not self.cycles:
            return self.cumulative_hazard(t)
        if not self.is_ageless:
            raise NoAnswer(
                "the regimes of a spare that is itself a standby block cannot follow the calendar; give their mean rate"
            )
        return np.maximum(self.cumulative_hazard(start + t) - self.cumulative_hazard(start), 0)

    def kinks(self, until: float) -> list[float]:
        """The times at which the hazard rate is not smooth, so that integrals can be split there."""
        return []

    def with_parts(self, change: Callable[[Law], Law]) -> Law:
        """This law with each law that it is made of changed; itself if nothing changes."""
        return self

    def susceptible_part(self) -> Susceptible:
        """All of it, unless it is the life of a limited population."""
        return Susceptible(1.0, self)

    def reliability(self, t: Any) -> Any:
        """R(t) = exp(-H(t)), for a time or several."""
        return np.exp(-self.cumulative_hazard(np.asarray(t, float)))

    def unreliability(self, t: Any) -> Any:
        """Q(t) = 1 - exp(-H(t)), for a time or several."""
        return -np.expm1(-self.cumulative_hazard(np.asarray(t, float)))

    def density(self, t: Any) -> Any:
        """f(t) = h(t) R(t), for a time or several."""
        reliability = self.reliability(t)
        return np.where(reliability > 0, self.hazard_rate(np.asarray(t, float)), 0.0) * reliability

    def times_at(self, hazards: Array) -> Array:
        """The times at which H reaches each value: 0 if it starts above it, infinite if it never does.

        Each bracket of ln t is cut into pieces, and the piece that holds the time is the next bracket.
        """
        low = np.full(len(hazards), -_WIDEST_LOG_TIME)
        high = np.full(len(hazards), _WIDEST_LOG_TIME)
        rows = np.arange(len(hazards))
        cuts = np.linspace(0, 1, 9 if len(hazards) > 3 else 33)
        while (high - low > 4e-16 * (1 + np.abs(low)) * len(cuts)).any():
            grid = low[:, None] + (high - low)[:, None] * cuts
            log_times, places = np.unique(grid, return_inverse=True)
            on_grid = self.cumulative_hazard(np.exp(log_times))[places].reshape(grid.shape)
            cuts_reached = (on_grid >= hazards[:, None]).sum(axis=1)
            first_reached = np.clip(len(cuts) - cuts_reached, 1, len(cuts) - 1)
            low = grid[rows, first_reached - 1]
            high = grid[rows, first_reached]
        times = np.exp((low + high) / 2)
        times[high == _WIDEST_LOG_TIME] = np.inf
        times[low == -_WIDEST_LOG_TIME] = 0.0
        return times

    def life(self, reliability: float) -> float:
        """The time t at which R(t) has fallen to this reliability; B10 is `life(0.9)`."""
        return float(self.times_at(np.array([-math.log(reliability)]))[0])

    def times_of_failing(self, shares: Array) -> Array:
        """The times by which these shares have failed of the units that work at the start and ever fail."""
        with np.errstate(over="ignore"):
            at_start, at_end = self.cumulative_hazard(np.array([0.0, math.exp(_WIDEST_LOG_TIME)]))
        ever_failing = unreliability_of(at_end - at_start)
        return self.times_at(at_start - np.log1p(-shares * ever_failing))

    @cached_property
    def span(self) -> Array:
        """Times from where R leaves 1 to where it vanishes, a factor of e apart."""
        log_times = np.arange(-696.0, 697, _COARSE_LOG_STEP)
        hazards = self.cumulative_hazard(np.exp(log_times))
        if hazards[-1] < VANISHING_HAZARD:
            raise NoAnswer("the life has no end within the range of numbers")
        first_risen = int(np.argmax(hazards > hazards[0] + 0.5))
        start = log_times[max(0, first_risen - 1)] - _COARSE_LOG_STEP
        end = log_times[np.argmax(hazards >= VANISHING_HAZARD)]
        return np.exp(np.arange(max(start, -_WIDEST_LOG_TIME), end + 0.5))

    @cached_property
    def _span_hazards(self) -> Array:
        hazards = self.cumulative_hazard(self.span)
        if np.isnan(hazards).any():
            raise FloatingPointError
        return hazards

    def _check_tail(self, power: int, moment: str) -> None:
        """Where R falls only as a power of t, t^power R(t) may not vanish, and its integral then has no end."""
        log_weights = power * np.log(self.span) - self._span_hazards
        in_far_tail = log_weights[self._span_hazards > _FAR_HAZARD]
        survives_the_start = self._span_hazards[0] < _FAR_HAZARD
        if survives_the_start and in_far_tail.max() > log_weights.max() + _NEGLIGIBLE_LOG_WEIGHT:
            raise NoAnswer(f"the life has so long a tail that its {moment} is infinite or out of reach")

    @cached_property
    def _panels(self) -> _Panels:
        times = self.span
        hazards = self._span_hazards
        typical_life = float(times[np.argmax(np.log(times) - hazards)])  # Where t R(t) is greatest.
        # The second moment reaches furthest; beyond e^-40 of the peak of t² R(t) nothing counts.
        log_weights = 2 * np.log(times) - hazards
        last_weighty = np.flatnonzero(log_weights >= log_weights.max() - 40)[-1]
        last = min(len(times) - 1, last_weighty + 1)
        kinks = [kink for kink in self.kinks(times[last]) if times[0] < kink < times[last]]
        edges = sorted_unique([*times[:last:2], times[last], *kinks])
        return _Panels(typical_life, np.log(edges / typical_life))

    @cached_property
    def mean(self) -> float:
        """The mean life, ∫ R(t) dt from 0 to infinity."""
        self._check_tail(1, "mean")
        typical_life, edges = self._panels

        def surviving(x: Array) -> Array:
            return np.exp(x - self.cumulative_hazard(typical_life * np.exp(x)))

        before_first_edge = surviving(edges[:1])[0]
        return typical_life * float(integrate(surviving, edges) + before_first_edge)

    @cached_property
    def sd(self) -> float:
        """The standard deviation: sd² = 2 ∫ (mean - t) Q dt before the mean + 2 ∫ (t - mean) R dt after it.

        This form takes no difference of large numbers, however narrow the law.
        """
        self._check_tail(2, "standard deviation")
        typical_life, edges = self._panels
        mean = self.mean / typical_life
        if mean == 0:
            return 0.0

        def variance_density(x: Array) -> Array:
            t = np.exp(x)
            hazard = self.cumulative_hazard(typical_life * t)
            return 2 * (t - mean) * np.where(t < mean, t * np.expm1(-hazard), np.exp(x - hazard))

        around_mean = math.log(mean) + np.outer([-1, 0, 1], 10.0 ** -np.arange(1, 9)).ravel()
        variance = integrate(variance_density, sorted_unique([*edges, *around_mean]), tolerance=1e-8)
        return typical_life * math.sqrt(variance)

    def working_time(self, until: float) -> float:
        """The mean time worked up to a time, ∫ R(t) dt from 0 to `until`."""
        edges = [0.0, until, *self.kinks(until)]
        # A life that is over early in the first panel would go unseen.
        first_edge = min(edge for edge in edges if edge != 0)
        while first_edge > 1e-290 and np.ptp(self.reliability([0.0, first_edge])) > 0.1:
            first_edge /= 8
            edges.append(first_edge)
        return float(integrate(self.reliability, sorted_unique(edges), tolerance=1e-11))
