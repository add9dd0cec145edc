"""How much each event matters to the top of a fault tree."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from reliacli.core.laws.law import INFINITE_HAZARD, unreliability_of
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system.graph import Item, bottom_up
from reliacli.core.system.plan import Plan

_LEAST_SHARE_BY_DIFFERENCE = 1e-4  # Of Q. A smaller remainder has lost too many digits, and is computed afresh.
_MOST_CELLS = 1_500_000  # Of the arrays for one batch of events.


class EventImportance(NamedTuple):
    """An event's own probability, and how much it matters. What cannot be said, or is infinite, is None."""

    probability: float | None
    birnbaum: float | None = None
    criticality: float | None = None
    raw: float | None = None
    rrw: float | None = None

    @property
    def is_needed_for_top(self) -> bool:
        """Whether the top can happen, but not without this event."""
        return self.criticality is not None and self.rrw is None


def event_importances(plan: Plan, hazards: Array, events: Sequence[Item]) -> list[EventImportance]:
    """For leaves or coherent modules that have no copies, from H of every row of the plan at one time.

        Q1 = Q + (1 - q) birnbaum   with the event true         raw = Q1 / Q
        Q0 = Q - q birnbaum         with it false               rrw = Q / Q0          criticality = q birnbaum / Q

    >>> from reliacli.core.laws.law import Law
    >>> from reliacli.core.system.graph import Gate, Part
    >>> a, b = Part(Law()), Part(Law())
    >>> either = Plan(Gate("series", [a, b]))
    >>> [of_a] = event_importances(either, either.hazards(-np.log([[0.9], [0.8]]))[:, 0], [a])
    >>> round(of_a.raw, 4), round(of_a.rrw, 4)  # 1 / 0.28, and 0.28 / 0.2
    (3.5714, 1.4)
    """
    rows = [plan.row[event] for event in events]
    chances = -np.expm1(-hazards[rows])
    birnbaum = plan.birnbaum(hazards[:, None])[rows, 0]
    top = unreliability_of(hazards[plan.top_row])
    if top == 0:
        return list(map(EventImportance, chances.tolist(), birnbaum.tolist()))
    if_true = top + np.exp(-hazards[rows]) * birnbaum
    if_false = top - chances * birnbaum
    for outcomes, held_at in ((if_true, INFINITE_HAZARD), (if_false, 0.0)):
        doubtful = np.flatnonzero(outcomes < _LEAST_SHARE_BY_DIFFERENCE * top).tolist()
        outcomes[doubtful] = _top_with_each_held(plan, hazards, [events[index] for index in doubtful], held_at=held_at)
    with np.errstate(divide="ignore", over="ignore"):
        ratios = [_finite(ratio) for ratio in (chances * birnbaum / top, if_true / top, top / if_false)]
    return list(map(EventImportance, chances.tolist(), birnbaum.tolist(), *ratios))


def _top_with_each_held(plan: Plan, hazards: Array, events: Sequence[Item], *, held_at: float) -> list[float]:
    """Q of the top for each event in turn, with H of all that event's leaves held at one value."""
    outcomes: list[float] = []
    batch_size = max(1, _MOST_CELLS // plan.size)
    for start in range(0, len(events), batch_size):
        batch = events[start : start + batch_size]
        leaf_hazards = np.repeat(hazards[: len(plan.leaves), None], len(batch), axis=1)
        for column, event in enumerate(batch):
            leaves = [item for item in bottom_up(event, plan.modules.below) if not plan.modules.below(item)]
            leaf_hazards[[plan.row[leaf] for leaf in leaves], column] = held_at
        outcomes += map(unreliability_of, plan.hazards(leaf_hazards)[plan.top_row])
    return outcomes


def _finite(values: Array) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.tolist()]
