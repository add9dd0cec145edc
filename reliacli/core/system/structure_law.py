"""The life law of a structure, and its risk."""

import contextlib
import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.law import INFINITE_HAZARD, Law
from reliacli.core.laws.tabulated import Tabulated
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.quadrature import over_failures, sorted_unique
from reliacli.core.system.plan import Plan

_MOST_CELLS = 1_500_000  # Of the arrays for one batch of times.
_TIMES_PER_PANEL = 17  # Of the quadrature.
_SHORTEST_TIME = 1e-290
_NOTHING_SURVIVES = 800  # A hazard at which R is 0 as a float.
_MOST_HAZARD_IN_FIRST_PANEL = 0.1

_TABULATED_ABOVE = 1500  # The size of a plan.
_TABLE_TOLERANCE = 1e-8
_LEAST_IN_TABLE = 1e-200  # A table can hold the hazards between these two.
_MOST_IN_TABLE = 700


class Charge(NamedTuple):
    """For one way in which a standby block can end: its loss times its chance, and the law of its time."""

    expected_loss: float
    law: Law


class System(Law):
    """A plan with a law for each of its leaves. Constant rates in series add up to a constant `rate`.

    Two parts in parallel with a rate of 1, at t = ln 2, where each has R = 1/2:

    >>> from reliacli.core.laws.families import Exponential
    >>> from reliacli.core.system.graph import Gate, Part
    >>> part = Part(Exponential(1.0), count=2)
    >>> pair = System(Plan(Gate("parallel", [part])), [part.law])
    >>> t = np.array(math.log(2))
    >>> round(float(pair.reliability(t)), 9), round(float(pair.hazard_rate(t)), 6)  # 2R - R², and 2Q / (2 - R)
    (0.75, 0.666667)
    >>> round(pair.risk(math.log(2), [100.0]), 6)  # 100 Q²
    25.0
    """

    def __init__(self, plan: Plan, laws: Sequence[Law]) -> None:
        self.plan = plan
        self.laws = laws
        self.has_fixed_part = any(law.has_fixed_part for law in laws)
        self.cycles = frozenset().union(*(law.cycles for law in laws))
        self._is_series = all(gate.kind == "series" for gate in plan.modules.gates())
        rates = [copies * law.rate for copies, law in zip(plan.copies, laws) if law.rate is not None]
        if len(rates) == len(laws) and self._is_series:
            self.rate = math.fsum(rates)
        self._counts = np.array(plan.copies)[:, None]
        self._stacks = _stacks(laws)

    @property
    def is_ageless(self) -> bool:
        """A redundant structure ages, since its spares get used up."""
        return self._is_series and all(law.is_ageless for law in self.laws)

    def leaf_hazards(self, t: Array) -> Array:
        """H of each leaf, at a flat array of times."""
        return _hazards_of(self._stacks, t)

    def leaf_rates(self, t: Array) -> Array:
        """The hazard rate of each leaf, at a flat array of times."""
        rates = np.empty((len(self.laws), len(t)))
        for rows, law in self._stacks:
            rates[rows] = law.hazard_rate(t)
        return rates

    def all_hazards(self, t: Array) -> Array:
        """H of every row of the plan, at a flat array of times."""
        return self.plan.hazards(self.leaf_hazards(t))

    def cumulative_hazard(self, t: Array) -> Array:
        """H of the whole structure."""
        # The copy lets the other rows be freed.
        return self._in_batches(lambda batch: self.all_hazards(batch)[self.plan.top_row].copy(), t)

    def hazard_rate(self, t: Array) -> Array:
        """The hazard rate h of the structure, from the rates h_i of its leaves.

            h = Σ n_i h_i R_i (∂R/∂R_i) / R,   for n_i copies of leaf i

        Each rate counts by the chance that its leaf works and is critical, given that the system works.
        """
        if self.rate is not None:
            return np.full(t.shape, self.rate)
        return self._in_batches(lambda batch: np.minimum(self.rate_terms(batch).sum(axis=0), INFINITE_HAZARD), t)

    def rate_terms(self, t: Array) -> Array:
        """Each leaf's term in the sum for `hazard_rate`, at a flat array of times."""
        hazards = self.all_hazards(t)
        log_critical = hazards[self.plan.top_row] - self.plan.birnbaum_costs(hazards) - hazards[: len(self.laws)]
        return self._counts * np.exp(np.minimum(log_critical, 0)) * self.leaf_rates(t)

    def hazard_since(self, start: Array, t: Array) -> Array:
        """From that of each leaf."""
        if not self.cycles:
            return self.cumulative_hazard(t)
        starts, times = np.broadcast_arrays(start, t)
        leaf_hazards = np.array([law.hazard_since(starts.ravel(), times.ravel()) for law in self.laws])
        return self.plan.hazards(leaf_hazards)[self.plan.top_row].reshape(times.shape)

    def with_parts(self, change: Callable[[Law], Law]) -> Law:
        """The same plan with the law of each leaf changed."""
        laws = [change(law) for law in self.laws]
        return self if laws == list(self.laws) else System(self.plan, laws)

    def kinks(self, until: float) -> list[float]:
        """Those of all the leaves, unless they are so many that each is too slight to be worth a panel."""
        kinks = {kink for law in set(self.laws) for kink in law.kinks(until)}
        return sorted(kinks) if len(kinks) * self.plan.size < _MOST_CELLS else []

    @cached_property
    def quick_law(self) -> Law:
        """This law, or for a large model a table of it to nine figures, for lives and moments."""
        return self if self.plan.size < _TABULATED_ABOVE else _tabulated(self)

    def risk(
        self, time: float, losses: Sequence[float | Sequence[Charge]], weight: Callable[[Array], Array] | None = None
    ) -> float:
        """The expected loss up to `time`, where the leaf whose failure stops the system is charged with it.

            risk = Σ n_i loss_i ∫ (∂R/∂R_i) dQ_i,   for n_i copies of leaf i

        A leaf has one loss, or a charge for each way in which it ends. `weight` is the chance, by time, that a
        failure of this system counts.
        """
        leaf_losses = np.zeros((len(losses), 1))
        charges: list[tuple[int, Charge]] = []
        for row, loss in enumerate(losses):
            if isinstance(loss, Sequence):
                copies = self.plan.copies[row]
                charges.extend((row, Charge(copies * charge.expected_loss, charge.law)) for charge in loss)
            else:
                leaf_losses[row] = loss * self.plan.copies[row]

        def integrands_and_hazards(t: Array) -> tuple[Array, Array]:
            hazards = self.all_hazards(t)
            birnbaum = np.exp(-self.plan.birnbaum_costs(hazards))
            if weight is not None:
                birnbaum = birnbaum * weight(t)
            integrands = [leaf_losses * birnbaum, *(charge.expected_loss * birnbaum[row] for row, charge in charges)]
            failing = [hazards[: len(self.laws)], *(charge.law.cumulative_hazard(t) for _, charge in charges)]
            return np.vstack(integrands), np.vstack(failing)

        panels_at_once = max(1, _MOST_CELLS // (_TIMES_PER_PANEL * self.plan.size))
        return over_failures(integrands_and_hazards, _panel_edges(self, time), panels_at_once)

    def _in_batches(self, function: Callable[[Array], Array], t: Array) -> Array:
        times = t.ravel()
        if len(times) == 0:
            return np.zeros(t.shape)
        size = max(1, _MOST_CELLS // self.plan.size)
        batches = [function(times[start : start + size]) for start in range(0, len(times), size)]
        return np.concatenate(batches).reshape(t.shape)


def hazards_at(laws: Sequence[Law], time: float) -> list[float]:
    """H of each law at one time, with each family worked out at once.

    >>> from reliacli.core.laws.families import Exponential
    >>> hazards_at([Exponential(0.5), Exponential(2.0)], 3.0)
    [1.5, 6.0]
    """
    return _hazards_of(_stacks(laws), np.array([time]))[:, 0].tolist()


def _hazards_of(stacks: list[tuple[Array, Law]], t: Array) -> Array:
    hazards = np.empty((sum(len(rows) for rows, _ in stacks), len(t)))
    for rows, law in stacks:
        hazards[rows] = law.cumulative_hazard(t)
    return hazards


def _stacks(laws: Sequence[Law]) -> list[tuple[Array, Law]]:
    """The rows of each family of laws, with one law whose parameters are columns, which works them out at once."""
    families: dict[object, list[int]] = {}
    for row, law in enumerate(laws):
        family = type(law) if law.parameters else law
        families.setdefault(family, []).append(row)
    stacks = []
    for rows in families.values():
        law = laws[rows[0]]
        if law.parameters:
            columns = [np.array([getattr(laws[row], name) for row in rows], float)[:, None] for name in law.parameters]
            law = type(law)(*columns)
        stacks.append((np.array(rows), law))
    return stacks


def _panel_edges(law: Law, time: float) -> Array:
    """Panels from 0 to the time, or to where nothing is left to fail. They shrink towards 0."""

    def hazard_at(t: float) -> float:
        return float(law.cumulative_hazard(np.asarray(t)))

    if hazard_at(time) > _NOTHING_SURVIVES:
        for factor in (1e100, 1e30, 1e10, 1e3):
            while time / factor > _SHORTEST_TIME and hazard_at(time / factor) > _NOTHING_SURVIVES:
                time /= factor
    at_start = hazard_at(0.0)
    edges = [time]
    while edges[-1] > _SHORTEST_TIME and hazard_at(edges[-1]) - at_start > _MOST_HAZARD_IN_FIRST_PANEL:
        edges.append(edges[-1] / 8)
    return sorted_unique([0.0, *edges, *law.kinks(time)])


def _tabulated(law: Law) -> Law:
    """A table from where next to nothing has failed to where all has; the law itself if no such table is found."""
    times = np.exp(np.arange(-696.0, 697, 48))  # The whole range of floats.
    hazards = law.cumulative_hazard(times)
    if np.count_nonzero((hazards > 1) & (hazards < _MOST_IN_TABLE)) >= 3:
        return law  # The moments of so long a tail lie where a table keeps few figures.
    for _ in range(3):  # Close in on the times between which H rises from 1e-12 to 300.
        if hazards[0] > 1e-12 or hazards[-1] < 300:
            return law
        first = int(np.argmax(hazards > 1e-12)) - 1
        last = int(np.argmax(hazards >= 300))
        if hazards[first] > 0 and hazards[last] < _MOST_IN_TABLE and last - first > 3:
            break
        times = np.geomspace(times[first], times[last], 14)
        hazards = law.cumulative_hazard(times)
    held = (hazards > _LEAST_IN_TABLE) & (hazards < _MOST_IN_TABLE)
    spans_the_life = held.sum() >= 3 and hazards[held].min() <= 1e-11 and hazards[held].max() >= 60
    if spans_the_life:
        with contextlib.suppress(NoAnswer):
            return Tabulated(law.cumulative_hazard, np.geomspace(times[held][0], times[held][-1], 5), _TABLE_TOLERANCE)
    return law
