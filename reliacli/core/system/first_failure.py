"""The time to the first failure of a structure whose parts are repaired, each on its own and at constant rates."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.derived import Series
from reliacli.core.laws.families import Exponential
from reliacli.core.laws.law import INFINITE_HAZARD, VANISHING_HAZARD, Law
from reliacli.core.laws.markov import Markov
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system.graph import Gate, Item, copies_in, copies_needed
from reliacli.core.system.lumping import Lumper, States, Steps
from reliacli.core.system.modules import Modules

MOST_STATES_IN_ALL = 5000  # Of the chains that differ.

# Short ticks need few terms, and a squaring costs no more than a term.
_EVENTS_PER_TICK = 1 / 64
_TERMS = 9
_SETTLED_WITHIN = 1e-7  # Of the chances at half the time, whose error is then squared.
_MOST_DOUBLINGS = 200


class Settled(NamedTuple):
    """From this `time` on, at which H is `hazard`, the hazard rate stays at `rate`."""

    time: float
    hazard: float
    rate: float


class FirstFailure(Markov):
    """The life of a module. Once the shares of its working states have settled, it fails at a constant rate."""

    def __init__(self, states: States) -> None:
        self._moves = states.moves
        fastest = max(math.fsum(move.rate for move in moves) for moves in states.moves)
        super().__init__(fastest=fastest, terms=_TERMS, events_per_tick=_EVENTS_PER_TICK)

    def rates(self) -> Array:
        """A move that stops the module leads to one further state."""
        rates = np.zeros((len(self._moves) + 1, len(self._moves) + 1))
        for state, moves in enumerate(self._moves):
            for move in moves:
                rates[state, -1 if move.to is None else move.to] += move.rate
        return rates

    @cached_property
    def _settled(self) -> Settled:
        shares_before = None
        for doublings in range(_MOST_DOUBLINGS):
            transitions = self._transitions(doublings)
            assert transitions is not None
            working = transitions[0, :-1]
            time = self._tick * 2.0**doublings
            if working.sum() < math.exp(-VANISHING_HAZARD):
                return Settled(time, INFINITE_HAZARD, rate=0.0)
            shares = working / working.sum()
            if shares_before is not None and np.allclose(shares, shares_before, rtol=_SETTLED_WITHIN, atol=1e-300):
                at_time = np.asarray(time)
                return Settled(time, float(super().cumulative_hazard(at_time)), float(super().hazard_rate(at_time)))
            shares_before = shares
        raise NoAnswer("the rates of failure and repair are too far apart")

    def cumulative_hazard(self, t: Array) -> Array:
        """By the chain until it has settled, and then H(t) = H_settled + rate (t - t_settled)."""
        time, hazard, rate = self._settled
        hazards = np.array(np.minimum(hazard + rate * (t - time), INFINITE_HAZARD))
        if (t < time).any():
            hazards[t < time] = super().cumulative_hazard(t[t < time])
        return hazards


class RepairedLife(NamedTuple):
    """The `law` of the time to the first failure, which is a product over `chains` chains of `states` states in all."""

    law: Law
    chains: int
    states: int


def repaired_life(modules: Modules, steps: Mapping[Item, Steps]) -> RepairedLife:
    """R = Π R_m over the independent modules in series. `steps` has the rates of all that is repaired on its own.

    A pair in parallel lasts (3 λ + μ) / (2 λ²) on average:

    >>> from reliacli.core.system.graph import Part
    >>> part = Part(Exponential(1e-3), count=2)
    >>> life = repaired_life(Modules(Gate("parallel", [part])), {part: Steps(failing=(1e-3,), repairing=(0.1,))})
    >>> round(life.law.mean), life.states
    (51500, 2)
    """
    lumper = Lumper(modules, steps)
    constant_rates = []
    copies_of: Counter[States] = Counter()
    states_in_all = 0
    for module, copies in _modules_in_series(modules, steps):
        states = lumper.until_failure(module)
        if len(states.moves) == 1:
            constant_rates += [copies * move.rate for move in states.moves[0]]
            continue
        if states not in copies_of:
            states_in_all += len(states.moves)
        if states_in_all > MOST_STATES_IN_ALL:
            raise NoAnswer(f"the Markov chains have over {MOST_STATES_IN_ALL:,} states in all")
        copies_of[states] += copies
    law: Law = Exponential(math.fsum(constant_rates))
    if copies_of:
        law = Series([law, *map(FirstFailure, copies_of)], counts=[1, *copies_of.values()])
    return RepairedLife(law, chains=len(copies_of), states=states_in_all)


def _modules_in_series(modules: Modules, whole: Mapping[Item, Steps]) -> list[tuple[Item, int]]:
    """Each module whose failure is that of the root, with its number of copies."""
    found = []
    waiting = [(modules.root, 1)]
    while waiting:
        item, copies = waiting.pop()
        if isinstance(item, Gate) and item not in whole and _needs_every_member(modules, item):
            waiting += [(member, copies * member.count) for member in modules.members[item]]
        else:
            found.append((item, copies))
    return found


def _needs_every_member(modules: Modules, gate: Gate) -> bool:
    if gate not in modules.members or not modules.is_plain(gate):
        return False
    copies = copies_in(modules.members[gate])
    return gate.kind in ("series", "parallel", "k_of_n") and copies_needed(gate, copies) == copies
