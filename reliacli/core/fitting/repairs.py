"""The failures of machines that are repaired and go on."""

import math
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.bounds import Bounds, bounds_on
from reliacli.core.fitting.empirical import NUDGE, at_risk, class_ends, tally
from reliacli.core.fitting.estimate import Estimate, Target
from reliacli.core.fitting.likelihood import Likelihood
from reliacli.core.fitting.sample import Sample, total_time
from reliacli.core.fitting.standard_laws import EXTREME_VALUE
from reliacli.core.numerics.deferred import Array, np

_LOG_MTBF_REACH = 200  # A bound on the MTBF that is further off than exp of this does not close.


class FlowClass(NamedTuple):
    """A class of ages, with the mean failures of a unit by its end and their rate within it."""

    start: float
    end: float
    mean_failures: float
    failure_flow: float


class Fleet:
    """`events` are the failures, each at its unit's age. `windows` has a suspension where each unit was last seen.

    The mtbf is the total time over the failures. Nelson's estimate of the failures of one unit by an age is
    m(t) = Σ 1 / (units then observed), over the failures up to t.

    >>> fleet = Fleet(Sample.of_times([10, 30]), windows=Sample.of_times([], suspensions=[20, 40]))
    >>> fleet.mtbf, fleet.mean_failures_by(35)
    (30.0, 1.5)
    """

    def __init__(self, events: Sample, windows: Sample) -> None:
        self.failures = events.failures
        self.units = windows.units
        self.longest = windows.longest
        self.has_late_entries = windows.has_late_entries
        self.total_time = total_time(windows)
        self.mtbf = self.total_time / self.failures if self.failures > 0 else None
        self.times, failures_at_each = tally(events)
        observed = np.maximum(1, at_risk(windows, self.times))
        self._means = np.append(0, np.cumsum(failures_at_each / observed))
        # Both as one sample, in which the windows alone say when observation began.
        self.sample = Sample(*map(np.append, events._replace(entry=np.zeros(len(events.entry))), windows))

    @property
    def ends_at_failure(self) -> bool:
        """Whether observation ends with the last failure, and not at some time after it."""
        return self.failures > 0 and bool(self.times[-1] * NUDGE >= self.longest)

    def mean_failures(self, ages: Array) -> Array:
        """The m at each age, a failure at that very age included."""
        return self._means[np.searchsorted(self.times, ages * NUDGE, side="right")]

    def mean_failures_by(self, age: float) -> float | None:
        """The m at one age; None if no unit was observed that long."""
        return float(self.mean_failures(np.array(age))) if age <= self.longest * NUDGE else None

    def flow(self, classes: int) -> list[FlowClass]:
        """Equal classes up to the longest age, each with the failure flow Δm/Δt."""
        ends = class_ends(self.longest, classes)
        means = self.mean_failures(ends)
        return [FlowClass(*row) for row in zip(ends, ends[1:], means[1:], np.diff(means) / np.diff(ends))]


class PowerLaw(NamedTuple):
    """The trend of a unit's failures with its age. The `current_mtbf` is that at the longest age observed."""

    shape: float
    scale: float
    shape_bounds: Bounds
    scale_bounds: Bounds
    current_mtbf: float
    current_mtbf_bounds: Bounds

    def mean_failures(self, age: float) -> float:
        """The mean number of failures up to an age, m(t) = (t / scale)^shape.

        >>> from reliacli.core.fitting.bounds import NO_BOUNDS
        >>> PowerLaw(2, 100, NO_BOUNDS, NO_BOUNDS, 50, NO_BOUNDS).mean_failures(300)
        9.0
        """
        return (age / self.scale) ** self.shape


def power_law(fleet: Fleet, *, z: float, fisher: bool) -> PowerLaw:
    """The likeliest power law (Crow-AMSAA). For one unit that fails r times up to T, shape = r / Σ ln(T / t).

    >>> fleet = Fleet(Sample.of_times([np.exp(-1), np.exp(-3)]), windows=Sample.of_times([], suspensions=[1]))
    >>> round(power_law(fleet, z=1, fisher=True).shape, 9)
    0.5
    """
    estimate = Estimate(Likelihood(fleet.sample, EXTREME_VALUE, logarithmic=True, repaired=True))
    shape = estimate.shape()
    scale = estimate.life(0.0)
    mtbf = mtbf_at(estimate, fleet.longest)
    return PowerLaw(
        shape.value,
        scale.value,
        shape_bounds=bounds_on(estimate, shape, z=z, fisher=fisher),
        scale_bounds=bounds_on(estimate, scale, z=z, fisher=fisher),
        current_mtbf=mtbf.value,
        current_mtbf_bounds=bounds_on(estimate, mtbf, z=z, fisher=fisher),
    )


def mtbf_at(estimate: Estimate, age: float) -> Target:
    """The reciprocal of the trend's rate dm/dt at an age: mtbf = age / (shape (age / scale)^shape).

    Its coordinate is ln(mtbf / age). For one unit that fails r times up to that age, mtbf = age / (r shape):

    >>> fleet = Fleet(Sample.of_times([np.exp(-1), np.exp(-3)]), windows=Sample.of_times([], suspensions=[1]))
    >>> round(power_law(fleet, z=1, fisher=True).current_mtbf, 9)
    1.0
    """
    axis = estimate.likelihood.axis
    y = axis.scaled(age)

    def log_share_of_age(theta: Array) -> float:
        log_shape = math.log(theta[0] / axis.spread)
        log_mean_failures = float(theta[0] * y - theta[1])
        return -log_shape - log_mean_failures

    return estimate.curved(log_share_of_age, lambda log_share: age * math.exp(log_share), reach=_LOG_MTBF_REACH)


def unbiased_shape(fleet: Fleet, shape: float) -> float:
    """The likeliest shape of one machine with r failures is too great on average. This one is not.

        (r - 1) / r × shape   if observation ends after the last failure
        (r - 2) / r × shape   if it ends at the last failure

    Both follow from 2 r × true shape / shape being chi-square, with 2 r or 2 (r - 1) degrees of freedom.

    >>> failures = Sample.of_times([1, 2, 3, 4])
    >>> [unbiased_shape(Fleet(failures, Sample.of_times([], suspensions=[end])), shape=2) for end in (5, 4)]
    [1.5, 1.0]
    """
    if fleet.units > 1:
        raise NoAnswer("holds only for one machine")
    if fleet.has_late_entries:
        raise NoAnswer("needs observation from new")
    lost = 2 if fleet.ends_at_failure else 1
    if fleet.failures <= lost:
        raise NoAnswer(f"needs at least {lost + 1} failures")
    return (fleet.failures - lost) / fleet.failures * shape
