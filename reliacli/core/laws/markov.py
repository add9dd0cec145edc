"""The one solver of Markov chains in time.

Every sum here has only positive terms, so probabilities of 1e-17 and rates far apart keep their digits.
"""

from __future__ import annotations

import math
from functools import cached_property

from reliacli.core.laws.law import Law, cumulative_hazard_of
from reliacli.core.numerics.deferred import Array, np

EXTRA_TERMS = 18  # Beyond those that reach the failed state. 1/18! is at the rounding error.
_PACE_MARGIN = 1.5  # With a pace above the fastest state's, the chance of staying is no small difference.
_MOST_TICKS = 1e300
_TINY = 1e-308  # Stands for a reliability of 0 in a divisor.


class Markov(Law):
    """A chain that starts in its first state, and has failed in its last. A subclass gives the `rates`.

    It is solved by uniformisation: events come at one pace, and each applies the matrix P.

        p(t) = p(0) Σ P^n exp(-pace t) (pace t)^n / n!,   P = I + rates / pace

    The sum has `terms` terms, and serves for a tick, which holds at most `events_per_tick` events on average.
    Longer times are made of ticks. `fastest` is the greatest rate at which any state is left.
    """

    def __init__(self, *, fastest: float, terms: int, events_per_tick: float = 1.0) -> None:
        self._pace = fastest * _PACE_MARGIN if fastest > 0 else 1.0
        self._terms = terms
        # A power of 2, so that times divide by it exactly.
        self._tick = 2.0 ** math.floor(math.log2(events_per_tick) - math.log2(self._pace))
        self._doubled_ticks: list[Array] = []

    def rates(self) -> Array:
        """From the state of each row to that of each column, with 0 on the diagonal."""
        raise NotImplementedError

    @cached_property
    def _one_event(self) -> Array:
        """The matrix P."""
        rates = self.rates()
        return (rates + np.diag(self._pace - rates.sum(axis=1))) / self._pace

    def _advance_briefly(self, start: Array, t: Array) -> Array:
        """Advance each row of chances by its time, which is at most one tick."""
        term = total = start
        for events in range(1, self._terms):
            term = term @ self._one_event * (self._pace * t / events)[:, None]
            total = total + term
        return total / total.sum(axis=1, keepdims=True)  # This stands for the factor exp(-pace t).

    def _transitions(self, doublings: int) -> Array | None:
        """The chances of going from state to state in 2^doublings ticks. None if fewer ticks surely end in failure."""
        known = self._doubled_ticks
        if not known:
            known.append(self._advance_briefly(np.eye(len(self._one_event)), np.array([self._tick])))
        while len(known) <= doublings:
            if not known[-1][:-1, :-1].any():
                return None
            square = known[-1] @ known[-1]
            # Without this the rounding error of the row sums would double with each squaring.
            known.append(square / square.sum(axis=1, keepdims=True))
        return known[doublings]

    def states(self, t: Array) -> Array:
        """The chance of each state, in a row for each time."""
        ticks, rest = np.divmod(np.minimum(t.ravel(), _MOST_TICKS * min(1.0, self._tick)), self._tick)
        start = np.zeros((len(rest), len(self._one_event)))
        start[:, 0] = 1
        chances = self._advance_briefly(start, rest)
        # The whole ticks are taken by their binary digits.
        doublings = 0
        while ticks.any():
            transitions = self._transitions(doublings)
            if transitions is None:
                chances[ticks > 0] = chances[ticks > 0] @ self._doubled_ticks[-1]
                break
            odd = ticks % 2 == 1
            chances[odd] = chances[odd] @ transitions
            ticks = ticks // 2
            doublings += 1
        return chances

    def cumulative_hazard(self, t: Array) -> Array:
        """H, with R the sum of the working states' chances."""
        chances = self.states(t)
        return cumulative_hazard_of(chances[:, :-1].sum(axis=1), chances[:, -1]).reshape(t.shape)

    def hazard_rate(self, t: Array) -> Array:
        """The rates into the failed state, averaged over the working states: h = Σ p_j fatal_j / Σ p_j."""
        working = self.states(t)[:, :-1]
        fatal = self._pace * self._one_event[:-1, -1]
        return (working @ fatal / np.maximum(working.sum(axis=1), _TINY)).reshape(t.shape)
