"""The share failed by each age, from the data alone and with no law assumed."""

import math
from itertools import pairwise
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.turnbull import steps_of
from reliacli.core.numerics.deferred import Array, np

MOST_RANKED = 20_000_000
NUDGE = 1 + 1e-12  # Times this, an age lies past an equal one whatever the rounding of their unit.
_MOST_RANKED_FOR_PLOT = 1_000_000


class Positions(NamedTuple):
    """Points for probability paper: rising times, and the share failed by each."""

    times: Array
    shares: Array


def median_ranks(sample: Sample) -> Positions:
    """Benard's F = (j - 0.3) / (n + 0.4) for each exact failure among n units, with Johnson's adjusted rank j.

    Each failure raises j by (n + 1 - j) / (1 + the units still on test). At a tie, failures come before suspensions.

    >>> (median_ranks(Sample.of_times([10, 30], suspensions=[20])).shares * 3.4 + 0.3).round(9).tolist()
    [1.0, 2.5]
    """
    if sample.failures > MOST_RANKED:
        raise NoAnswer(f"ranks are found for at most {MOST_RANKED:,} failures; use estimator: mle")
    ordered = sample.rows(np.lexsort((~sample.failed, sample.left)))
    units = ordered.weight.sum()
    counts = ordered.weight[ordered.failed].astype(np.intp)
    on_test_at_row = (units - np.cumsum(ordered.weight) + ordered.weight)[ordered.failed]
    # A row of several failures is spread out, with one unit fewer on test at each.
    failures_before_row = np.cumsum(counts) - counts
    on_test = np.repeat(on_test_at_row + failures_before_row, counts) - np.arange(counts.sum())
    # So n + 1 - j shrinks by the factor 1 - 1/(1 + on_test) at each failure.
    ranks = (units + 1) * -np.expm1(np.cumsum(np.log1p(-1 / (on_test + 1))))
    return Positions(np.repeat(ordered.left[ordered.failed], counts), (ranks - 0.3) / (units + 0.4))


def at_risk(sample: Sample, times: Array) -> Array:
    """How many units were under observation at each time: entered before it, and not ended before it.

    >>> at_risk(Sample.of_times([10], suspensions=[20, 30]), np.array([10, 25])).tolist()
    [3.0, 1.0]
    """
    late = sample.entry > 0
    entered = sample.weight[~late].sum() + _weight_before(times, sample.entry[late], sample.weight[late])
    return entered - _weight_before(times, sample.left, sample.weight)


def _weight_before(times: Array, marks: Array, weights: Array) -> Array:
    """For each time, the weight of the marks that lie before it."""
    if (weights == 1).all():
        return np.searchsorted(np.sort(marks), times)  # Much quicker than sorting the weights along.
    order = np.argsort(marks)
    return np.append(0, np.cumsum(weights[order]))[np.searchsorted(marks[order], times)]


class Tally(NamedTuple):
    """The distinct times of exact failures in order, and how many there were at each."""

    times: Array
    failures: Array


def tally(sample: Sample) -> Tally:
    """Gather the exact failures that share a time."""
    times = sample.right[sample.exact]
    weights = sample.weight[sample.exact]
    if len(times) == 0:
        return Tally(times, weights)
    order = np.argsort(times)
    starts = np.flatnonzero(np.diff(times[order], prepend=-1))
    return Tally(times[order[starts]], np.add.reduceat(weights[order], starts))


class Survival(NamedTuple):
    """The distinct times of failure, the failures and the units at risk at each, and the share that survives it."""

    times: Array
    failures: Array
    at_risk: Array
    surviving: Array


def kaplan_meier(sample: Sample) -> Survival:
    """The Kaplan-Meier estimate R(t) = Π (1 - failures / units at risk), over the times of failure up to t.

    >>> kaplan_meier(Sample.of_times([10, 30], suspensions=[20, 40])).surviving.tolist()
    [0.75, 0.375]
    """
    times, failures = tally(sample)
    exposed = np.maximum(at_risk(sample, times), failures)  # A unit that fails as it enters was at risk too.
    return Survival(times, failures, exposed, np.cumprod(1 - failures / exposed))


def inspected_shares(sample: Sample) -> Positions:
    """The share failed by the end of each interval, by Turnbull's estimate."""
    steps = steps_of(sample)
    return Positions(steps.times, -np.expm1(-steps.hazards))


def plotting_positions(sample: Sample) -> Positions:
    """The points of a probability plot, by the estimator that suits the data."""
    if sample.failures == 0:
        return Positions(np.zeros(0), np.zeros(0))
    if sample.has_intervals:
        return inspected_shares(sample)
    if sample.has_late_entries or sample.failures > _MOST_RANKED_FOR_PLOT:
        times, _, _, after = kaplan_meier(sample)
        before = np.append(1, after[:-1])
        return Positions(times, 1 - (after + before) / 2)
    return median_ranks(sample)


def usual_classes(failures: int) -> int:
    """How many classes a table of r failures has: 1 + log₂ r, rounded up.

    >>> usual_classes(0), usual_classes(8), usual_classes(9)
    (1, 4, 5)
    """
    return math.ceil(1 + math.log2(max(1, failures)))


def class_ends(last: float, classes: int) -> Array:
    """The ends of equal classes from 0 to `last`, both included.

    >>> class_ends(30, 3).tolist()
    [0.0, 10.0, 20.0, 30.0]
    """
    return last * np.arange(classes + 1) / classes


class LifeClass(NamedTuple):
    """A row of the life table. `surviving` is the share at its end. Once none survive there is no hazard rate."""

    start: float
    end: float
    failures: int
    surviving: float
    density: float
    hazard_rate: float | None


def life_table(sample: Sample, classes: int) -> list[LifeClass]:
    """Equal classes up to the last exact failure, with R1 and R2 the Kaplan-Meier shares at the start and end of each.

    The density is (R1 - R2) / width, and the hazard rate is density / ((R1 + R2) / 2).

    >>> life_table(Sample.of_times([1, 2, 3, 4]), classes=2)[1]
    LifeClass(start=2.0, end=4.0, failures=2, surviving=0.0, density=0.25, hazard_rate=1.0)
    """
    survival = kaplan_meier(sample)
    ends = class_ends(float(survival.times[-1]), classes)
    passed = np.searchsorted(survival.times, ends * NUDGE, side="right")
    surviving = np.append(1, survival.surviving)[passed].tolist()
    failures = np.diff(np.append(0, np.cumsum(survival.failures))[passed])
    rows = []
    for index, (start, end) in enumerate(pairwise(ends.tolist())):
        before = surviving[index]
        after = surviving[index + 1]
        density = (before - after) / (end - start)
        hazard_rate = 2 * density / (before + after) if before > 0 else None
        rows.append(
            LifeClass(start, end, int(failures[index]), surviving=after, density=density, hazard_rate=hazard_rate)
        )
    return rows
