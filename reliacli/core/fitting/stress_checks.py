"""Likelihood-ratio tests of what a fit against stresses takes for granted: a straight line and one scatter."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.comparison import same_shape
from reliacli.core.fitting.estimate import Estimate
from reliacli.core.fitting.likelihood import Likelihood
from reliacli.core.fitting.sample import Sample, obstacle_to_fit
from reliacli.core.fitting.stress_fit import StressFit
from reliacli.core.fitting.stress_levels import MOST_LEVELS, Levels
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.sampling import chi_square_tail

FALSE_ALARMS = 0.01
# Smaller departures are no cause for a warning, however surely a very large sample shows them.
LEAST_BEND = 1.05  # A level's life over the line's, or the reverse.
LEAST_SCATTER_RATIO = 1.2
_FAILURES_FOR_A_SCATTER = 3


class RatioTest(NamedTuple):
    """Twice the gain in log-likelihood from `freedom` more parameters, and its correction for few failures."""

    statistic: float
    freedom: int
    correction: float

    @property
    def p(self) -> float:
        """The chance of so large a gain if the model holds: that of χ² above correction × statistic."""
        return chi_square_tail(self.correction * self.statistic, self.freedom)


class Bend(NamedTuple):
    """The test of the line, and the level that speaks most against it."""

    test: RatioTest
    condition: list[float]
    ratio: float  # The life there over the line's. It is infinite without failures, and 0 if none was seen working.

    @property
    def is_clear(self) -> bool:
        """Whether the line is rejected, and by enough to matter."""
        return self.test.p < FALSE_ALARMS and not 1 / LEAST_BEND < self.ratio < LEAST_BEND


class Scatters(NamedTuple):
    """The test of one σ for all levels, and the σ of each level that has enough failures for its own."""

    test: RatioTest | None
    sigmas: dict[int, float]

    @property
    def are_unequal(self) -> bool:
        """Whether one σ is rejected, and by enough to matter."""
        if self.test is None or self.test.p >= FALSE_ALARMS:
            return False
        return max(self.sigmas.values()) > LEAST_SCATTER_RATIO * min(self.sigmas.values())


class _Alternative(NamedTuple):
    """A freer model than the line."""

    loglik: float
    locations: int  # Its parameters, σ aside.
    offsets: Array  # For each level, its ln t less the line's.


def bend_of(fit: StressFit, levels: Levels) -> Bend | None:
    """The line against a location for each level, or where levels hardly repeat, against a cubic. None if untestable.

    With r failures, k locations and q of them beyond the line's, Bartlett's correction is (r - k + q/2 - 1) / r.
    For complete lognormal lives that gives nearly the p of the F test for lack of fit.

    >>> from reliacli.core.fitting.stress_levels import levels_of
    >>> from reliacli.core.fitting.stress_models import EXPONENTIAL
    >>> stress = np.array([[1.0, 1, 2, 2, 3, 3]])
    >>> fit = StressFit(Sample.of_times([396, 404, 792, 808, 99, 101]), stress, [EXPONENTIAL], "lognormal")
    >>> bend = bend_of(fit, levels_of(stress))
    >>> bend.is_clear, bend.condition, round(bend.ratio**3, 6)
    (True, [2.0], 16.0)
    """
    line_locations = 1 + len(fit.models)
    if len(levels.conditions) <= line_locations:
        return None
    failures = levels.failures(fit.sample)
    repeats = len(failures) <= MOST_LEVELS and failures.sum() >= 2 * np.count_nonzero(failures)
    freer = _own_locations(fit, levels) if repeats else _cubic(fit, levels)
    if freer is None or freer.locations <= line_locations:
        return None
    freedom = freer.locations - line_locations
    correction = 1.0
    if fit.known_shape is None:
        # A level without failures spends none of them on its location.
        spare = fit.sample.failures - min(freer.locations, int(np.count_nonzero(failures)))
        if spare < 1:
            return None
        correction = min(1.0, (spare + freedom / 2 - 1) / fit.sample.failures)
    test = RatioTest(max(0.0, 2 * (freer.loglik - fit.estimate.loglik)), freedom, correction)
    worst = _worst_level(fit, levels, freer.offsets)
    return Bend(test, levels.conditions[worst].tolist(), float(np.exp(freer.offsets[worst])))


def _worst_level(fit: StressFit, levels: Levels, offsets: Array) -> int:
    """A level without a finite location is the worst only if the line makes its outcome rarer than a false alarm."""
    distances = np.abs(offsets)
    for level in np.flatnonzero(np.isinf(offsets)):
        if _log_chance_of(fit, levels.of_row == level) > math.log(FALSE_ALARMS):
            distances[level] = 0
    return int(distances.argmax())


def _log_chance_of(fit: StressFit, rows: Array) -> float:
    """Of what was seen in some rows, each of which was only found working or only found failed."""
    seen = fit.at_one_condition().rows(rows)

    def log_reliability(times: Array) -> Array:
        z = (np.log(np.where(times > 0, times, 1)) - fit.middle_location) / fit.sigma().value
        return np.where(times > 0, fit.scatter.log_reliability(z).value, 0)

    lasting = log_reliability(seen.last_seen) - log_reliability(seen.entry)
    return float(seen.weight @ np.where(seen.failed, np.log(-np.expm1(lasting)), lasting))


def _own_locations(fit: StressFit, levels: Levels) -> _Alternative | None:
    """A level with no failure is likeliest at an endless life, and one never seen working at none. Each then adds 0."""
    sample = fit.sample
    has_failures = levels.failures(sample) > 0
    was_seen_working = levels.totals((sample.left > sample.entry) | sample.exact) > 0
    kept = np.flatnonzero(has_failures & was_seen_working)
    if len(kept) == 0:
        return None
    rows = np.isin(levels.of_row, kept)
    on_line = np.array([fit.location(condition) for condition in levels.conditions[kept].tolist()])
    near = [on_line[0], *(on_line[1:] - on_line[0])]
    estimate = _fit_of(sample.rows(rows), fit, stress=_indicators(levels.of_row[rows], kept), near=near)
    if estimate is None:
        return None
    offsets = np.where(has_failures, -math.inf, math.inf)
    offsets[kept] = _locations(estimate, _indicators(kept, kept)) - on_line
    return _Alternative(estimate.loglik, locations=len(offsets), offsets=offsets)


def _locations(estimate: Estimate, stress: Array) -> Array:
    """The location of ln t for each column of stresses."""
    theta = estimate.theta
    axis = estimate.likelihood.axis
    return axis.centre + axis.spread * (theta[1] + theta[2:] @ stress) / theta[0]


def _indicators(of_row: Array, levels: Array) -> Array:
    """A stress of 1 or 0 for each level but the first, which gives each its own location."""
    return (of_row == levels[1:, None]).astype(float)


def _cubic(fit: StressFit, levels: Levels) -> _Alternative | None:
    """The line with the square and the cube of each x, and the product of each two."""
    x = fit.scaled_stresses
    terms = np.array([*x, *x**2, *x**3, *(one * other for one, other in combinations(x, 2))])
    terms -= terms.mean(axis=1, keepdims=True)
    # Few levels make some terms repeat others, so only their independent mixtures are kept, each with variance 1.
    variances, mixtures = np.linalg.eigh(terms @ terms.T / terms.shape[1])
    kept = variances > 1e-10 * variances.max()
    stress = (mixtures[:, kept] / np.sqrt(variances[kept])).T @ terms
    on_line = _locations(fit.estimate, x)
    estimate = _fit_of(fit.sample, fit, stress=stress, near=[on_line.mean(), *(stress @ on_line / len(on_line))])
    if estimate is None:
        return None
    failed = fit.sample.failed  # Far from any failure a cubic may run anywhere.
    offsets = np.zeros(len(levels.conditions))
    offsets[levels.of_row[failed]] = (_locations(estimate, stress) - on_line)[failed]
    return _Alternative(estimate.loglik, locations=1 + len(stress), offsets=offsets)


def scatters_of(fit: StressFit, levels: Levels) -> Scatters:
    """A σ for each level against one for all, with a location for each. Levels with under 3 failures are left out.

    For k levels with rᵢ failures and r in all, the correction is 1 - (Σ 1/rᵢ - 1/r) / (k - 1), after Bartlett's.

    >>> from reliacli.core.fitting.stress_levels import levels_of
    >>> from reliacli.core.fitting.stress_models import POWER
    >>> stress = np.array([[1.0] * 4 + [2.0] * 4])
    >>> fit = StressFit(Sample.of_times(np.exp([9, 9, 5, 5, 3.1, 3.1, 2.9, 2.9])), stress, [POWER], "lognormal")
    >>> scatters = scatters_of(fit, levels_of(stress))
    >>> scatters.are_unequal, [round(sigma, 6) for sigma in scatters.sigmas.values()]
    (True, [2.0, 0.1])
    """
    if fit.known_shape is not None:
        return Scatters(None, {})
    sample = fit.at_one_condition()  # This takes out the slope within a band of continuous stresses.
    failures = levels.failures(sample)
    own = {}
    for level in np.flatnonzero(failures >= _FAILURES_FOR_A_SCATTER).tolist():
        alone = sample.rows(levels.of_row == level)
        estimate = _fit_of(alone, fit) if obstacle_to_fit(alone) is None else None
        if estimate is not None:
            own[level] = estimate
    sigmas = {level: 1 / estimate.shape().value for level, estimate in own.items()}
    if len(own) < 2:
        return Scatters(None, sigmas)
    test = same_shape(list(own.values()))
    if test is None:
        return Scatters(None, sigmas)
    counts = failures[list(own)]
    correction = 1 - float((1 / counts).sum() - 1 / counts.sum()) / test.freedom
    return Scatters(RatioTest(test.statistic, test.freedom, correction), sigmas)


def rejecting_shape(fit: StressFit) -> float | None:
    """For an exponential fit, the Weibull shape of the same lives if it clearly is not 1.

    It is a likelihood-ratio test, with the correction (r - k - 1) / r for r failures and k locations.
    """
    if fit.distribution != "exponential":
        return None
    try:
        weibull = StressFit(fit.sample, fit.stresses, fit.models, "weibull").estimate
    except NoAnswer:
        return None
    correction = max(0.0, 1 - (len(fit.models) + 2) / fit.sample.failures)
    test = RatioTest(max(0.0, 2 * (weibull.loglik - fit.estimate.loglik)), freedom=1, correction=correction)
    shape = weibull.shape().value
    is_clear = test.p < FALSE_ALARMS and not 1 / LEAST_SCATTER_RATIO < shape < LEAST_SCATTER_RATIO
    return shape if is_clear else None


def _fit_of(
    sample: Sample, line: StressFit, *, stress: Array | None = None, near: Sequence[float] | None = None
) -> Estimate | None:
    """Another fit with the line's law of scatter; None if it has no maximum.

    It is sought from the line, if `near` gives that as an intercept of ln t and a coefficient for each stress.
    """
    likelihood = Likelihood(sample, line.scatter, logarithmic=True, stress=stress)
    start = None
    if near is not None:
        intercept, *coefficients = near
        start = np.array([likelihood.axis.spread, intercept - likelihood.axis.centre, *coefficients])
        start /= line.sigma().value
    try:
        return Estimate(likelihood, line.known_shape, start=start)
    except (NoAnswer, np.linalg.LinAlgError):
        return None
