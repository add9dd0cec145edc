"""Tests of whether several groups of lives differ."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from reliacli.core.fitting.empirical import at_risk, tally
from reliacli.core.fitting.estimate import Estimate
from reliacli.core.fitting.likelihood import Point
from reliacli.core.fitting.newton import climb
from reliacli.core.fitting.sample import Sample
from reliacli.core.laws.law import Law
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.sampling import chi_square_tail


class ChiSquare(NamedTuple):
    """A statistic that follows the χ² law if the groups are alike."""

    statistic: float
    freedom: int

    @property
    def p(self) -> float:
        """The chance that groups which are alike seem to differ as much."""
        return chi_square_tail(self.statistic, self.freedom)


def likelihood_ratio(*, apart: float, together: float, freedom: int) -> ChiSquare:
    """The statistic 2 (ln L apart - ln L together), where the separate fits have `freedom` parameters more.

    >>> round(likelihood_ratio(apart=-10.0, together=-10 - math.log(20), freedom=2).p, 9)
    0.05
    """
    return ChiSquare(max(0.0, 2 * (apart - together)), freedom)


def failures_if_alike(sample: Sample, law: Law) -> float:
    """Σ (H(t) - H(entry)): the failures that a law leads one to expect in the time for which these units were seen.

    >>> from reliacli.core.laws.families import Exponential
    >>> failures_if_alike(Sample.of_times([100], suspensions=[300]), Exponential(0.01))
    4.0
    """
    # A failure between two inspections is taken to lie midway.
    seen_until = (sample.left + sample.last_seen) / 2
    return float(sample.weight @ (law.cumulative_hazard(seen_until) - law.cumulative_hazard(sample.entry)))


class _CommonShape:
    """The sum of the groups' log-likelihoods. Its variables are the shape, and then each group's other θ."""

    def __init__(self, estimates: Sequence[Estimate]) -> None:
        self._likelihoods = [estimate.likelihood for estimate in estimates]
        own = len(estimates[0].theta) - 1
        self.size = 1 + own * len(estimates)
        self._maps = []  # From these variables to each group's θ.
        for number, likelihood in enumerate(self._likelihoods):
            to_theta = np.zeros((1 + own, self.size))
            to_theta[0, 0] = likelihood.axis.spread
            to_theta[1:, 1 + number * own : 1 + (number + 1) * own] = np.eye(own)
            self._maps.append(to_theta)

    def at(self, theta: Array) -> Point:
        value = 0.0
        gradient = np.zeros(self.size)
        hessian = np.zeros((self.size, self.size))
        for likelihood, to_theta in zip(self._likelihoods, self._maps):
            point = likelihood.at(to_theta @ theta)
            value += point.value
            gradient += point.gradient @ to_theta
            hessian += to_theta.T @ point.hessian @ to_theta
        return Point(theta, value, gradient, hessian)


def same_shape(estimates: Sequence[Estimate]) -> ChiSquare | None:
    """Separate fits against those that share one shape, or one scatter. None if that has no maximum to be found.

    >>> from reliacli.core.fitting.fits import Fit
    >>> estimates = [Fit(Sample.of_times(times), "normal").estimate for times in ([9, 11], [13, 27])]
    >>> round(math.exp(same_shape(estimates).statistic / 4), 9)  # The variances are 1 and 49, and 25 in common.
    3.571428571
    """
    surface = _CommonShape(estimates)
    shape = min(estimate.shape().value for estimate in estimates)  # No term is then far out in a tail.
    start = [shape]
    for estimate in estimates:
        start += [estimate.theta[1] * shape / estimate.shape().value, *estimate.theta[2:]]
    summit = climb(surface, surface.at(np.array(start)), np.eye(surface.size))
    if summit.point.value == -math.inf:
        return None
    apart = sum(estimate.peak.value for estimate in estimates)
    return likelihood_ratio(apart=apart, together=summit.point.value, freedom=len(estimates) - 1)


class LogRank(NamedTuple):
    """The test, and the failures that each group would have had if all were alike."""

    test: ChiSquare | None  # None if the groups were never at risk together.
    expected: list[float]


def log_rank(samples: Sequence[Sample]) -> LogRank:
    """The failures of each group against its share of those at risk, at each time of failure. It assumes no law.

    With d failures among n at risk, of which the groups have the shares s, their failures have the mean d s and the
    covariance (diag s - s sᵀ) d (n - d) / (n - 1).

    >>> log_rank([Sample.of_times([1]), Sample.of_times([], suspensions=[2])])
    LogRank(test=ChiSquare(statistic=1.0, freedom=1), expected=[0.5, 0.5])
    """
    times, failures = tally(Sample.joined(samples))
    exposed = np.array([at_risk(sample, times) for sample in samples])
    in_all = np.maximum(exposed.sum(axis=0), failures)
    shares = exposed / in_all
    spreads = failures * (in_all - failures) / np.maximum(in_all - 1, 1)
    covariance = (np.diag(shares @ spreads) - (shares * spreads) @ shares.T)[1:, 1:]
    freedom = int(np.linalg.matrix_rank(covariance))
    expected = shares @ failures
    if freedom == 0:
        return LogRank(None, expected.tolist())
    excess = ([sample.failures for sample in samples] - expected)[1:]
    return LogRank(ChiSquare(float(excess @ np.linalg.pinv(covariance) @ excess), freedom), expected.tolist())
