"""How much each part of a structure, or each event of a fault tree, matters to the whole."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from reliacli.core.laws.law import unreliability_of
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system.graph import Item
from reliacli.core.system.plan import Plan

_LEAST_SHARE_BY_DIFFERENCE = 1e-4  # Of Q. A smaller remainder has lost too many digits, and is computed afresh.


class Importance(NamedTuple):
    """H of one copy of a part, and how much that copy matters. What cannot be said, or is infinite, is None."""

    hazard: float | None
    birnbaum: float | None = None
    criticality: float | None = None
    raw: float | None = None
    rrw: float | None = None

    @property
    def is_in_every_failure(self) -> bool:
        """Whether the whole can fail, but not without this part."""
        return self.criticality is not None and self.rrw is None


def idle_importance(hazard: float | None, *, top_hazard: float) -> Importance:
    """Of a part on which the whole does not depend."""
    if top_hazard == 0:
        return Importance(hazard, birnbaum=0.0)
    return Importance(hazard, birnbaum=0.0, criticality=0.0, raw=1.0, rrw=1.0)


def importances(plan: Plan, hazards: Array, modules: Sequence[Item]) -> list[Importance]:
    """Of one copy of each of the leaves or other `modules`, from H of every row of the plan at one time.

        Q1 = Q + (1 - q) birnbaum   with it failed         raw = Q1 / Q          birnbaum = ∂R/∂R_i = Q1 - Q0
        Q0 = Q - q birnbaum         with it sound          rrw = Q / Q0          criticality = q birnbaum / Q

    The criticality is the chance that the part has failed and is critical, given that the whole has failed.

    >>> from reliacli.core.laws.law import Law
    >>> from reliacli.core.system.graph import Gate, Part
    >>> a, b = Part(Law()), Part(Law())
    >>> series = Plan(Gate("series", [a, b]))
    >>> [of_a] = importances(series, series.hazards(-np.log([[0.9], [0.8]]))[:, 0], [a])
    >>> round(of_a.birnbaum, 4), round(of_a.raw, 4), round(of_a.rrw, 4)  # 0.8, 1 / 0.28, and 0.28 / 0.2
    (0.8, 3.5714, 1.4)
    """
    rows = [plan.row[module] for module in modules]
    birnbaum = plan.birnbaum(hazards[:, None])[:, 0]
    top = unreliability_of(hazards[plan.top_row])
    if top == 0:
        return list(map(Importance, hazards[rows].tolist(), birnbaum[rows].tolist()))
    if_failed, if_sound = _top_given_each(plan, hazards, birnbaum)
    with np.errstate(divide="ignore", over="ignore"):
        is_nearly_all = if_sound < _LEAST_SHARE_BY_DIFFERENCE * top
        criticality = np.where(is_nearly_all, 1 - if_sound / top, -np.expm1(-hazards) * birnbaum / top)
        ratios = [_finite(each[rows]) for each in (criticality, if_failed / top, top / if_sound)]
    return list(map(Importance, hazards[rows].tolist(), birnbaum[rows].tolist(), *ratios))


def _top_given_each(plan: Plan, hazards: Array, birnbaum: Array) -> tuple[Array, Array]:
    """Q1 and Q0 of every row. Where the difference has lost its digits, they follow from those of the row's module m.

    Q0 = P(m fails | the part is sound) Q1_m + P(m works | the part is sound) Q0_m,   and Q1 likewise
    """
    top = unreliability_of(hazards[plan.top_row])
    if_failed = top + np.exp(-hazards) * birnbaum
    if_sound = top + np.expm1(-hazards) * birnbaum
    if_failed[plan.top_row] = 1.0
    if_sound[plan.top_row] = 0.0
    for stage in reversed(plan.stages):
        member_rows = np.array(stage.member_rows)
        for outcomes, has_failed in ((if_failed, True), (if_sound, False)):
            doubtful = np.flatnonzero(outcomes[member_rows] < _LEAST_SHARE_BY_DIFFERENCE * top)
            if len(doubtful) > 0:
                gate_rows, held = stage.with_one_held(hazards, doubtful, has_failed=has_failed)
                mixed = -np.expm1(-held) * if_failed[gate_rows] + np.exp(-held) * if_sound[gate_rows]
                outcomes[member_rows[doubtful]] = mixed
    return if_failed, if_sound


def _finite(values: Array) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.tolist()]
