"""The likeliest survival curve of units that were inspected, with no law assumed (Turnbull's estimate).

The curve can fall only in certain gaps, each from the start of some unit's interval to the nearest end of one. The
unknowns are the cumulative hazards H after those gaps. In them the log-likelihood is concave, with late entry too:

    ln L = Σ ln(exp(-H(left)) - exp(-H(right))) + Σ H(entry)
"""

from __future__ import annotations

import math
from contextlib import suppress
from typing import NamedTuple

from reliacli.core.fitting.sample import Sample
from reliacli.core.numerics.deferred import Array, np

MOST_STEPS_BOUNDED = 3000  # The variances take the inverse of a matrix with a row for each step.
_MOST_ROUNDS = 1000
_SETTLED = 1e-11  # A change of the share surviving in one round.
_LEAST_STEP = 1e-9  # In H. A smaller one is what the iteration has left of none.
_STRIDES = (1.0, 0.5, 0.25, 0.1, 0.01)


class Gaps(NamedTuple):
    """The gaps in which the curve can fall, the H after each, and the variance of that; NaN where it has none."""

    starts: Array
    ends: Array
    hazards: Array
    variances: Array


class Steps(NamedTuple):
    """The times at which failures were found, when each step may have begun, and the H after it with its variance."""

    times: Array
    earliest: Array
    hazards: Array
    variances: Array


class _Spans(NamedTuple):
    """Rows that entered after `entry` of the gaps, outlived `first` of them, and had failed after `stop`.

    The last of the gaps ends all lives, so a row that may have failed in it is as good as suspended.
    """

    entry: Array
    first: Array
    stop: Array
    weight: Array
    gaps: int

    def per_gap(self, places: Array, values: Array) -> Array:
        """The sum of the values at each number of gaps, from none to all."""
        return np.bincount(places, values, minlength=self.gaps + 1)

    def rises(self, hazards: Array) -> Array:
        """How much H rises over each row's span. `hazards` begins with 0 and ends with infinity."""
        return hazards[self.stop] - hazards[self.first]

    def loglik(self, hazards: Array) -> float:
        outlived = hazards[self.entry] - hazards[self.first]
        with np.errstate(divide="ignore"):
            return float(self.weight @ (outlived + np.log(-np.expm1(-self.rises(hazards)))))

    def odds(self, hazards: Array) -> Array:
        """The derivative of each row's log-likelihood by its rise. The second one is -odds (1 + odds)."""
        rises = self.rises(hazards)
        return np.exp(-rises) / -np.expm1(-rises)


def turnbull(sample: Sample) -> Gaps:
    """Rounds of expectation and maximisation alternate with Newton's steps that keep H from falling.

    >>> inspected = Sample(np.array([0, 10, 20]), np.array([10, 20, np.inf]), np.array([1, 2, 1]), np.zeros(3))
    >>> np.exp(-turnbull(inspected).hazards).round(9).tolist()
    [0.75, 0.25, 0.0]
    """
    starts, ends = _gaps_of(sample)
    spans = _spans_of(sample, ends)
    hazards = np.append(-np.log1p(-np.arange(spans.gaps) / spans.gaps), math.inf)
    for _ in range(_MOST_ROUNDS if spans.gaps > 1 else 0):
        before = hazards
        hazards = _after_newton(spans, _after_sharing_out(spans, hazards))
        if np.abs(np.exp(-hazards) - np.exp(-before)).max() < _SETTLED:
            break
    return Gaps(starts[: spans.gaps], ends[: spans.gaps], hazards[1:], _variances(spans, hazards)[1:])


def steps_of(sample: Sample) -> Steps:
    """Turnbull's estimate at each time at which failures were found. The curve need not fall at all of them."""
    gaps = turnbull(sample)
    times = np.unique(sample.right[sample.failed])
    passed = np.searchsorted(gaps.ends, times, side="right")
    passed_before = np.append(0, passed[:-1])
    first_gap = np.where(passed > passed_before, passed_before + 1, passed)  # Counted from 1.
    return Steps(
        times,
        earliest=np.append(0, gaps.starts)[first_gap],
        hazards=np.append(0, gaps.hazards)[passed],
        variances=np.append(math.nan, gaps.variances)[passed],
    )


def _gaps_of(sample: Sample) -> tuple[Array, Array]:
    """A gap ends where an interval ends or a unit enters, if an interval has started since the last such end."""
    lefts = np.sort(np.where(sample.exact, np.nextafter(sample.left, -math.inf), sample.left))
    ends = np.unique(np.concatenate([sample.right, sample.entry[sample.entry > 0], [math.inf]]))
    started = np.searchsorted(lefts, ends)
    is_gap = np.diff(started, prepend=0) > 0
    return lefts[started[is_gap] - 1], ends[is_gap]


def _spans_of(sample: Sample, ends: Array) -> _Spans:
    """The curve falls to 0 in the first gap that no unit is known to have outlived. Later entries then say nothing."""
    stop = np.searchsorted(ends, sample.right, side="right")
    first = np.where(sample.exact, stop - 1, np.searchsorted(ends, sample.left, side="right"))
    entry = np.minimum(np.searchsorted(ends, sample.entry, side="right"), first)
    outliving = np.cumsum(np.bincount(entry, minlength=len(ends)) - np.bincount(first, minlength=len(ends)))
    gaps = int(np.argmax(outliving == 0)) + 1
    kept = first < gaps
    places = np.array([entry[kept], first[kept], np.minimum(stop[kept], gaps)])
    distinct, row_of = np.unique(places, axis=1, return_inverse=True)
    weight = np.bincount(row_of.ravel(), sample.weight[kept])
    return _Spans(entry=distinct[0], first=distinct[1], stop=distinct[2], weight=weight, gaps=gaps)


def _after_sharing_out(spans: _Spans, hazards: Array) -> Array:
    """Share each unit out among its gaps by their present masses, and take the Kaplan-Meier estimate of the result."""
    masses = -np.diff(np.exp(-hazards))
    claims = spans.weight / (np.exp(-hazards[spans.first]) * -np.expm1(-spans.rises(hazards)))
    failures = masses * np.cumsum(spans.per_gap(spans.first, claims) - spans.per_gap(spans.stop, claims))[:-1]
    failures = np.maximum(failures, 0)
    survivors = np.cumsum(spans.per_gap(spans.entry, spans.weight)[:-1] - failures)
    steps = np.log1p(failures[:-1] / survivors[:-1])
    return np.concatenate([[0], np.cumsum(steps), [math.inf]])


def _after_newton(spans: _Spans, hazards: Array) -> Array:
    """Newton's step for each H alone, pooled where that would make H fall, and shortened until it leads uphill."""
    from scipy.optimize import isotonic_regression

    odds = spans.odds(hazards)
    pull = spans.weight * odds
    slopes = spans.per_gap(spans.stop, pull) - spans.per_gap(spans.first, pull + spans.weight)
    slopes += spans.per_gap(spans.entry, spans.weight)
    stiffness = spans.per_gap(spans.stop, pull * (1 + odds)) + spans.per_gap(spans.first, pull * (1 + odds))
    stiffness = np.maximum(stiffness[1:-1], 1e-9)
    goal = np.maximum(isotonic_regression(hazards[1:-1] + slopes[1:-1] / stiffness, weights=stiffness).x, 0)
    height = spans.loglik(hazards)
    for stride in _STRIDES:
        trial = np.concatenate([[0], (1 - stride) * hazards[1:-1] + stride * goal, [math.inf]])
        if spans.loglik(trial) >= height:
            return trial
    return hazards


def _variances(spans: _Spans, hazards: Array) -> Array:
    """From the inverse of the information in the distinct values of H. For a life table that is Greenwood's formula."""
    level = np.append(0, np.cumsum(np.diff(hazards) > _LEAST_STEP))
    levels = level[-1] + 1
    variances = np.full(levels, math.nan)
    if 2 < levels <= MOST_STEPS_BOUNDED:
        odds = spans.odds(hazards)
        links = np.zeros((levels, levels))
        np.add.at(links, (level[spans.first], level[spans.stop]), spans.weight * odds * (1 + odds))
        links += links.T
        information = np.diag(links.sum(axis=1)) - links
        with suppress(np.linalg.LinAlgError):  # After late entries, several curves can be equally likely.
            variances[1:-1] = np.diag(np.linalg.inv(information[1:-1, 1:-1]))
    return variances[level]
