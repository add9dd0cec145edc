"""Life data as the estimators see them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from reliacli.core.numerics.deferred import Array, np


class Sample(NamedTuple):
    """Each row stands for `weight` units, first seen at the age `entry`, that failed after `left` and by `right`.

    The two are equal for an exact failure, and `right` is infinite for a suspension.
    """

    left: Array
    right: Array
    weight: Array
    entry: Array

    @classmethod
    def of_times(cls, failures: Sequence[float], suspensions: Sequence[float] = ()) -> Sample:
        """One unit to a row, each observed from new."""
        left = np.array([*failures, *suspensions], float)
        right = np.append(failures, np.full(len(suspensions), math.inf))
        return cls(left, right, weight=np.ones(len(left)), entry=np.zeros(len(left)))

    @classmethod
    def joined(cls, samples: Sequence[Sample]) -> Sample:
        """The rows of several samples, in their order."""
        return cls(*(np.concatenate(columns) for columns in zip(*samples)))

    @property
    def failed(self) -> Array:
        """For each row, whether it is a failure, be it exact or in an interval."""
        return self.right < np.inf

    @property
    def exact(self) -> Array:
        """For each row, whether it is a failure at a known age."""
        return self.left == self.right

    @property
    def last_seen(self) -> Array:
        """For each row, the age at which it was found failed or was suspended."""
        return np.where(self.failed, self.right, self.left)

    @property
    def longest(self) -> float:
        """The greatest age at which a unit was seen working."""
        return float(self.left.max())

    @property
    def units(self) -> int:
        """The number of units, failed or not."""
        return int(self.weight.sum())

    @property
    def failures(self) -> int:
        """The number of units that failed."""
        return int((self.weight * self.failed).sum())

    @property
    def suspensions(self) -> int:
        """The number of units that did not fail."""
        return self.units - self.failures

    @property
    def has_intervals(self) -> bool:
        """Whether some failure is known only to lie between two inspections."""
        return bool((self.failed & ~self.exact).any())

    @property
    def has_late_entries(self) -> bool:
        """Whether some unit was first seen when it was no longer new."""
        return bool(self.entry.any())

    def rows(self, kept: Array | slice) -> Sample:
        """The rows that a mask, a list of indices or a slice selects."""
        return Sample(self.left[kept], self.right[kept], self.weight[kept], self.entry[kept])

    def since(self, location: float) -> Sample:
        """With time counted from `location`, before which nothing can fail. Earlier ages become 0."""
        earliest = max(0, location)
        return self._replace(
            left=np.where(self.left > earliest, self.left - location, 0.0),
            right=self.right - location,
            entry=np.where(self.entry > earliest, self.entry - location, 0.0),
        )

    def only(self, kept: Array) -> Sample:
        """With the other failures as suspensions at the time when they were last seen working."""
        return self._replace(right=np.where(kept, self.right, np.inf))


def total_time(sample: Sample) -> float:
    """The time for which the units were seen working: T = Σ (t - entry).

    >>> total_time(Sample.of_times([100, 200], suspensions=[400]))
    700.0
    """
    return float(sample.weight @ (sample.left - sample.entry))


class Moments(NamedTuple):
    """The mean and the standard deviation of the data themselves."""

    mean: float | None
    sd: float | None


def moments(sample: Sample) -> Moments:
    """The mean m and the deviation s = √(Σ (t - m)² / (n - 1)). Only complete data have them, and s needs two units.

    >>> [round(value, 9) for value in moments(Sample.of_times([2, 4, 6]))]
    [4.0, 2.0]
    """
    if not sample.exact.all() or sample.has_late_entries:
        return Moments(None, None)
    mean = float(np.average(sample.left, weights=sample.weight))
    if sample.units == 1:
        return Moments(mean, None)
    relative_squares = sample.weight @ (sample.left / mean - 1) ** 2  # The squares of the times could overflow.
    return Moments(mean, mean * math.sqrt(relative_squares / (sample.units - 1)))


class Obstacle(Enum):
    """What in the data leaves the likelihood without a maximum."""

    NO_FAILURES = auto()
    NEVER_SEEN_WORKING = auto()  # The scale would be 0.
    ALL_AT_LARGEST_TIME = auto()  # The scatter would be 0.
    ONE_AGE_IN_ALL_INTERVALS = auto()  # Likewise.
    SHARE_FAILED_DOES_NOT_GROW = auto()  # The scatter would be infinite.


def obstacle_to_fit(sample: Sample, *, known_scatter: bool = False) -> Obstacle | None:
    """Why no law has a best fit to the sample, or None if one has. It is decided before any iteration.

    >>> obstacle_to_fit(Sample.of_times([9], suspensions=[5])).name
    'ALL_AT_LARGEST_TIME'
    >>> obstacle_to_fit(Sample.of_times([5], suspensions=[9])) is None
    True
    """
    if sample.failures == 0:
        return Obstacle.NO_FAILURES
    if known_scatter:
        return None if sample.left.any() else Obstacle.NEVER_SEEN_WORKING
    # A unit that was never seen working after its entry sets no lower limit on the life.
    seen_working = (sample.left > sample.entry) | sample.exact
    if sample.left[seen_working].max(initial=0) <= sample.right.min():
        return Obstacle.ONE_AGE_IN_ALL_INTERVALS if sample.has_intervals else Obstacle.ALL_AT_LARGEST_TIME
    each_inspected_once = not sample.left[sample.failed].any() and not sample.has_late_entries
    if each_inspected_once and _mean_log_age(sample.rows(sample.failed)) <= _mean_log_age(sample.rows(sample.left > 0)):
        return Obstacle.SHARE_FAILED_DOES_NOT_GROW
    return None


def _mean_log_age(sample: Sample) -> float:
    return np.average(np.log(sample.last_seen), weights=sample.weight)
