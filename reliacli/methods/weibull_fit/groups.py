"""The fit of each group of lives, and whether the groups differ."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.bounds import Estimated
from reliacli.core.fitting.comparison import ChiSquare, failures_if_alike, likelihood_ratio, same_shape
from reliacli.core.fitting.forecast import Outlook
from reliacli.core.fitting.sample import Sample
from reliacli.engine.result_names import b_life_name
from reliacli.methods.weibull_fit.estimators import NoEstimate, fit_by_likelihood, fitted_parameters, life_estimate
from reliacli.methods.weibull_fit.fitted import Fitted, fit_sample
from reliacli.methods.weibull_fit.keys import FitCase
from reliacli.methods.weibull_fit.lives import Lives

NO_ESTIMATE = Estimated(None)


class Group(NamedTuple):
    """Some of the lives, and what they show alone."""

    name: str
    sample: Sample
    failures_if_alike: float  # Those that it would have had by the pooled estimate.
    estimates: Mapping[str, Estimated] = {}
    median: float | None = None
    fitted: Fitted | None = None
    obstacle: str = ""  # Why it has no estimate.

    def estimate(self, name: str) -> Estimated:
        """One of the estimates, which may be missing."""
        return self.estimates.get(name, NO_ESTIMATE)


class Tests(NamedTuple):
    """Whether the groups have one law, and whether one shape. Either may be beyond the data."""

    same_law: ChiSquare | None = None
    same_shape: ChiSquare | None = None
    left_out: Sequence[str] = ()  # The groups that have failures, and no estimate to test.


class Comparison(NamedTuple):
    """The groups in the order of the file, and the tests."""

    groups: list[Group]
    tests: Tests


def further_b_lives(case: FitCase) -> dict[str, float]:
    """Those that the case lists besides B10, each with its reliability."""
    return {b_life_name(percent): 1 - percent / 100 for percent in case.b_life or () if percent != 10}


def compare_fits(case: FitCase, lives: Lives, pooled: Fitted) -> Comparison:
    """Fit the pooled fit's law to each group."""
    groups = [_group(case, lives, name, pooled) for name in lives.groups]
    return Comparison(groups, _tests(case, groups, pooled.fit.name))


def _group(case: FitCase, lives: Lives, name: str, pooled: Fitted) -> Group:
    sample = lives.sample.rows(lives.groups[name])
    group = Group(name, sample, 0.0 if pooled.law is None else failures_if_alike(sample, pooled.law))
    try:
        fitted = fit_sample(case, sample, pooled.fit.name)
    except NoEstimate as error:
        return group._replace(obstacle=error.reason)
    except (NoAnswer, OverflowError):
        return group._replace(obstacle="its likelihood has no maximum that could be found")
    estimates = dict(fitted.estimates)
    for b_life, reliability in further_b_lives(case).items():
        life = life_estimate(case, fitted.fit, fitted.law, reliability)
        estimates[b_life] = life._replace(value=None) if life.value == math.inf else life
    if fitted.law is None:
        return group._replace(estimates=estimates, fitted=fitted, obstacle="there are no failures")
    if case.shape is not None:
        estimates["shape"] = Estimated(case.shape)
    if case.forecast is not None:
        outlook = Outlook.of_suspensions(lives.as_read.rows(lives.groups[name]), case.forecast)
        estimates["expected_failures"] = Estimated(outlook.expected_failures(fitted.law.cumulative_hazard))
    median = fitted.law.life(0.5)
    return group._replace(estimates=estimates, median=median if 0 < median < math.inf else None, fitted=fitted)


def _tests(case: FitCase, groups: list[Group], name: str) -> Tests:
    estimated = [group.sample for group in groups if group.obstacle == ""]
    unfailed = [group.sample for group in groups if group.sample.failures == 0]
    left_out = [group.name for group in groups if group.obstacle != "" and group.sample.failures > 0]
    if not estimated or len(estimated) + len(unfailed) < 2:
        return Tests(left_out=left_out)
    try:
        return _likelihood_ratios(case, name, estimated=estimated, unfailed=unfailed)._replace(left_out=left_out)
    except (NoAnswer, OverflowError):
        return Tests(left_out=left_out)


def _likelihood_ratios(case: FitCase, name: str, *, estimated: list[Sample], unfailed: list[Sample]) -> Tests:
    """A group without failures is likeliest with an endless life. That takes one parameter, and adds 0 to ln L."""
    apart = [fit_by_likelihood(case, sample, name) for sample in estimated]
    together = fit_by_likelihood(case, Sample.joined(estimated + unfailed), name)
    likeliest = [fit.likeliest for fit in apart if fit.likeliest is not None]
    assert together.loglik is not None, "some group has failures"
    same_law = likelihood_ratio(
        apart=sum(fit.loglik for fit in likeliest),
        together=together.loglik,
        freedom=fitted_parameters(case, together) * (len(apart) - 1) + len(unfailed),
    )
    has_shapes = len(apart) > 1 and case.shape is None and name != "exponential"
    return Tests(same_law, same_shape([fit.estimate for fit in likeliest]) if has_shapes else None)
