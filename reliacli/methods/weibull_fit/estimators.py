"""From a sample to a fit and its estimates, by the estimator that the case asks for."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.bounds import NO_BOUNDS, Bounds, Estimated
from reliacli.core.fitting.distributions import DISTRIBUTIONS, aicc, law_of, untruncated_mean
from reliacli.core.fitting.fits import Fit, Wanted
from reliacli.core.fitting.known_shape import KnownShapeFit
from reliacli.core.fitting.regression import RegressionFit
from reliacli.core.fitting.sample import Sample, obstacle_to_fit
from reliacli.core.fitting.shaped_fits import likeliest
from reliacli.core.fitting.three_parameter import ThreeParameterFit
from reliacli.core.laws.law import Law
from reliacli.core.laws.moments import mean_of
from reliacli.core.numerics.deferred import Array
from reliacli.methods.shared.life_data.keys import B10
from reliacli.methods.weibull_fit.keys import LawKeys
from reliacli.methods.weibull_fit.obstacles import OBSTACLES

AnyFit = Fit | ThreeParameterFit | RegressionFit | KnownShapeFit
_FAILURES_SAMPLED = 10_000


class NoEstimate(NoAnswer):
    """The data leave the likelihood without a maximum, for a `reason` that is known before any search."""

    def __init__(self, reason: str, cure: str) -> None:
        super().__init__(f"no estimate exists, since {reason}; {cure}")
        self.reason = reason


def fit_law(case: LawKeys, sample: Sample, name: str) -> AnyFit:
    """One of the DISTRIBUTIONS, fitted. Only a known shape without failures gives a fit that has no parameters."""
    if case.estimator == "mle" or (case.shape is not None and sample.failures == 0):
        return fit_by_likelihood(case, sample, name)
    _refuse_obstacles(case, sample, name)
    if sample.has_intervals or sample.has_late_entries:
        raise case.error("estimator", "intervals and late entries have no ranks; use estimator: mle")
    return RegressionFit(sample, name, on_x=case.estimator == "rrx", shape=case.shape)


def fit_by_likelihood(case: LawKeys, sample: Sample, name: str) -> Fit | ThreeParameterFit | KnownShapeFit:
    """The same, whatever the case's estimator."""
    if case.shape is not None and not sample.has_intervals and not case.limited_population:
        return KnownShapeFit(sample, case.shape)
    _refuse_obstacles(case, sample, name)
    if name == "weibull3":
        return ThreeParameterFit(sample)
    return likeliest(sample, name, shape=case.shape, limited=case.limited_population)


def _refuse_obstacles(case: LawKeys, sample: Sample, name: str) -> None:
    has_known_scatter = case.shape is not None or name == "exponential"
    obstacle = obstacle_to_fit(sample, known_scatter=has_known_scatter)
    if obstacle is not None:
        cure = "give a known shape (with distribution weibull) to get a bound"
        if case.shape is not None:
            cure = "remove limited_population" if case.limited_population else "add the suspensions"
        raise NoEstimate(OBSTACLES[obstacle], cure)
    ages = len(set(sample.right[sample.failed][:_FAILURES_SAMPLED].tolist()))
    if name == "weibull3" and ages < 3:
        raise NoAnswer("three parameters need failures at three different times; use distribution: weibull")
    if case.limited_population and not has_known_scatter and ages < 2:
        raise NoEstimate("a limited population needs failures at two different times", "remove limited_population")


def fitted_parameters(case: LawKeys, fit: AnyFit) -> int:
    """How many were estimated. A known shape does not count."""
    assert fit.parameters is not None
    return len(fit.parameters) if case.shape is None else len(fit.parameters) - 1


def aicc_of(case: LawKeys, sample: Sample, fit: AnyFit) -> float | None:
    """The AICc of a fit."""
    if fit.loglik is None:
        return None
    return aicc(fit.loglik, parameters=fitted_parameters(case, fit), units=sample.units)


class Ranked(NamedTuple):
    """A law among those that are compared."""

    fit: AnyFit
    aicc: float | None


def rank_laws(case: LawKeys, sample: Sample) -> list[Ranked]:
    """Those of the candidates that have an estimate, the least AICc first. At least two have an AICc."""
    ranking = []
    errors = []
    for name in case.laws_to_rank():
        try:
            fit = fit_law(case, sample, name)
            ranking.append(Ranked(fit, aicc_of(case, sample, fit)))
        except (NoAnswer, OverflowError) as error:
            errors.append(error)
    if len(ranking) < 2:
        raise errors[0]
    ranking.sort(key=lambda law: math.inf if law.aicc is None else law.aicc)
    if ranking[1].aicc is None:
        fewest = sorted(fitted_parameters(case, law.fit) for law in ranking)[1] + 2
        raise NoAnswer(f"comparing laws by AICc needs at least {fewest} units; name a distribution")
    return ranking


class ModeFit(NamedTuple):
    """One failure mode, with the others as suspensions. Alone, it may have no estimate."""

    name: str
    failures: int
    parameters: Mapping[str, float] = {}
    b10: float | None = None


def fit_mode(case: LawKeys, sample: Sample, *, distribution: str, name: str, rows: Array) -> ModeFit:
    """The law of the failures in these rows."""
    own = sample.only(rows)
    try:
        parameters = fit_law(case, own, distribution).parameters
        assert parameters is not None, "a mode has failures"
        b10 = law_of(distribution, parameters).life(B10)
        return ModeFit(name, own.failures, parameters, b10=None if b10 == math.inf else b10)
    except (NoAnswer, OverflowError):
        return ModeFit(name, own.failures)


def law_fitted(fit: AnyFit) -> Law | None:
    """None for a known shape without failures."""
    return None if fit.parameters is None else law_of(fit.name, fit.parameters)


def bounds_of(case: LawKeys, fit: AnyFit, wanted: Wanted) -> dict[str, Bounds]:
    """The bounds on a fit's parameters and on what is wanted, by name."""
    if isinstance(fit, KnownShapeFit):
        return fit.bounds(wanted, level=case.level)
    return fit.bounds(wanted, z=case.z, fisher=case.fisher)


def estimates_of(case: LawKeys, fit: AnyFit, law: Law | None) -> dict[str, Estimated]:
    """The fitted parameters, b10, life, and the reliability if there is a time. Without a law they have only bounds."""
    lives = {"b10": B10, "life": case.life_at}
    bounds = bounds_of(case, fit, Wanted(lives, case.time))
    if law is None or fit.parameters is None:
        return {name: Estimated(None, ends) for name, ends in bounds.items()}
    found = {name: Estimated(value, bounds.get(name, NO_BOUNDS)) for name, value in fit.parameters.items()}
    if case.shape is not None:
        del found["shape"]
    for name, reliability in lives.items():
        found[name] = _life(case, law.life(reliability), bounds[name])
    if case.time is not None:
        found["reliability"] = Estimated(float(law.reliability(case.time)), bounds["reliability"])
    return found


def life_estimate(case: LawKeys, fit: AnyFit, law: Law | None, reliability: float) -> Estimated:
    """One more life, with its bounds. One that is never reached is infinite."""
    bounds = bounds_of(case, fit, Wanted({"life": reliability}, None))["life"]
    if law is None:
        return Estimated(None, bounds)
    life = law.life(reliability)
    if life == math.inf:
        return Estimated(life, bounds)
    return _life(case, life, bounds).within_bounds()


def _life(case: LawKeys, life: float, bounds: Bounds) -> Estimated:
    """A life has no value below 0, where its bounds are held at 0; nor if a limited population never reaches it."""
    ends = [None if end is None else max(0.0, end) for end in bounds]
    has_no_value = life == 0 or (life == math.inf and case.limited_population)
    return Estimated(None if has_no_value else life, Bounds(*ends))


def mean_life(fit: AnyFit, law: Law | None) -> float | None:
    """The mean of the fitted law; None if there is no law, or if its mean is endless or beyond the range of numbers."""
    if law is None or fit.parameters is None or fit.parameters.get("susceptible", 1) < 1:
        return None
    if not DISTRIBUTIONS[fit.name].logarithmic:
        return untruncated_mean(fit.name, fit.parameters)
    return mean_of(law).value
