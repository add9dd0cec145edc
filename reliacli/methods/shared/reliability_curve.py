"""The reliability of a part or a system over time, as a table and as a chart."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from reliacli.core.laws.law import Law, reliability_of, unreliability_of
from reliacli.core.numerics.deferred import np
from reliacli.core.numerics.spacing import evenly
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import percent

CHANCE_COLUMNS = [Column("reliability", units.SHARE), Column("unreliability", units.SHARE)]


class Point(NamedTuple):
    """A part or a system at one time."""

    time: float
    hazard: float
    hazard_rate: float | None


def chances(hazard: float | None) -> tuple[float | None, float | None]:
    """R and Q for a pair of results or cells, which are both empty without a hazard."""
    if hazard is None:
        return None, None
    return reliability_of(hazard), unreliability_of(hazard)


def present_curve(points: Sequence[Point], sheet: Sheet) -> None:
    """A row for each time."""
    columns = [Column("time", units.DURATION), *CHANCE_COLUMNS, Column("hazard", units.RATE)]
    rows = [(point.time, *chances(point.hazard), point.hazard_rate) for point in points]
    sheet.table("Curve", columns, rows, path="curve", most=100)


def time_to_wear(law: Law, hazard: float, *, searched: Law) -> float:
    """When R has fallen to exp(-hazard) of its start, or if it never does, that share of the way to its end.

    It is `searched` for in the law, or in a quicker form of it.
    """
    at_start = float(law.cumulative_hazard(np.asarray(0.0)))
    time = float(searched.times_at(np.array([at_start + hazard]))[0])
    if time < math.inf:
        return time
    return float(searched.times_of_failing(np.array([unreliability_of(hazard)]))[0])


def reliability_chart(
    law: Law, sheet: Sheet, *, label: str, worn: float, time: float | None, hazard: float | None, target: float | None
) -> Chart:
    """R until the time `worn`, with the target, and the mission's `time` and `hazard`."""
    marks = [] if target is None else [Mark(f"target {percent(target)}", y=target)]
    end = worn if worn < math.inf else 0.0
    if time is not None and time > 0 and hazard is not None:
        # The end of the mission stays in view, and clear of both edges.
        end = min(max(end, 1.25 * time), 8 * time)
        marks.append(Mark(f"at {sheet.with_unit(time)}", sheet.in_output_unit(time), reliability_of(hazard)))
    times = evenly(0, end if end > 0 else 1.0)
    curve = Curve(label, sheet.in_output_unit(times), law.reliability(times).tolist())
    return Chart("Reliability", sheet.axis("Time"), Axis("Reliability"), [curve], marks)
