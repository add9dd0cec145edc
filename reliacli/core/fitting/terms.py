"""Observations in the form in which the likelihood sums them."""

from __future__ import annotations

import math
from typing import NamedTuple

from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.standard_laws import LARGEST_EXPONENT
from reliacli.core.numerics.deferred import Array, np

_MOST_SPREADS = 20  # How far from the centre the oldest unit may lie.
_BIN_WIDTH = 0.002  # In y.
_MOST_BINS = 1e6


class TimeAxis(NamedTuple):
    """Time as y = (t - centre) / spread, with ln t for t if `logarithmic`. A fit in y does not depend on the unit.

    >>> TimeAxis(centre=100, spread=20, logarithmic=False).scaled(150)
    2.5
    """

    centre: float
    spread: float
    logarithmic: bool

    def scaled(self, time: float) -> float:
        """The y of a time."""
        position = math.log(time) if self.logarithmic else time
        return (position - self.centre) / self.spread

    def all_scaled(self, times: Array) -> Array:
        """The y of each time."""
        return (_positions(times, self.logarithmic) - self.centre) / self.spread

    def unscaled(self, y: float) -> float:
        """The time of a y; infinite if it is beyond the range of numbers."""
        position = self.centre + self.spread * y
        if not self.logarithmic:
            return position
        return math.exp(position) if position < LARGEST_EXPONENT else math.inf


def time_axis(sample: Sample, *, logarithmic: bool) -> TimeAxis:
    """The axis on which the failures have mean 0 and deviation 1, widened if the oldest unit lies far outside.

    >>> time_axis(Sample.of_times([80, 120]), logarithmic=False)
    TimeAxis(centre=100.0, spread=20.0, logarithmic=False)
    """
    failed = sample.failed
    positions = _positions(sample.right[failed], logarithmic)
    weight = sample.weight[failed]
    centre = float(np.average(positions, weights=weight))
    spread = float(np.average((positions - centre) ** 2, weights=weight)) ** 0.5
    if sample.left.any():
        oldest = float(_positions(sample.left.max(), logarithmic))
        spread = max(spread, abs(oldest - centre) / _MOST_SPREADS)
    if spread == 0:
        spread = 1.0 if logarithmic else centre
    return TimeAxis(centre, spread, logarithmic)


def _positions(times: Array, logarithmic: bool) -> Array:
    return np.log(times) if logarithmic else times


class Terms(NamedTuple):
    """`design` has a column (y, -1), then minus each stress, for each term, so that z = θ @ design."""

    design: Array
    weight: Array

    @property
    def y(self) -> Array:
        """The scaled time of each term."""
        return self.design[0]

    def without(self, other: Terms) -> Terms:
        """These terms, and the other ones with negative weights."""
        return Terms(np.hstack([self.design, other.design]), np.append(self.weight, -other.weight))


def terms_at(times: Array, weight: Array, axis: TimeAxis, *, stress: Array | None = None) -> Terms:
    """A term for each time. `stress` has a row for each stress."""
    y = axis.all_scaled(times)
    design = [y, np.full(len(y), -1.0)]
    if stress is not None:
        design.extend(-stress)
    return Terms(np.array(design), weight)


def condensed(terms: Terms) -> Terms:
    """Fewer terms without a stress: those in each narrow bin of y become two with the same weight, mean and variance.

    The two lie at mean ± sd, with half the weight each. Terms of negative weight have bins of their own.

    >>> few = condensed(Terms(np.array([[0.0005, 0.0015] * 2, [-1.0] * 4]), np.ones(4)))
    >>> few.y.round(9).tolist(), few.weight.tolist()
    ([0.0005, 0.0015], [2.0, 2.0])
    """
    bins = np.floor(terms.y / _BIN_WIDTH)
    if len(bins) == 0 or np.ptp(bins) > _MOST_BINS:
        return terms
    slot = 2 * (bins - bins.min()).astype(np.intp) + (terms.weight < 0)
    offset = terms.y - bins * _BIN_WIDTH  # From the start of its bin.
    weight = np.bincount(slot, terms.weight)
    used = np.flatnonzero(weight)
    mean = np.bincount(slot, terms.weight * offset)[used] / weight[used]
    mean_square = np.bincount(slot, terms.weight * (offset * offset))[used] / weight[used]
    sd = np.sqrt(np.maximum(mean_square - mean * mean, 0))
    centres = (used // 2 + bins.min()) * _BIN_WIDTH + mean
    y = np.append(centres - sd, centres + sd)
    return Terms(np.array([y, np.full(len(y), -1.0)]), np.tile(weight[used] / 2, 2))
