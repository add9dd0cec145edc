"""From a sample to a fit and its estimates, by the estimator that the case asks for."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.bounds import NO_BOUNDS, Bounds, Estimated
from reliacli.core.fitting.distributions import DISTRIBUTIONS, aicc, law_of
from reliacli.core.fitting.fits import Fit, Wanted
from reliacli.core.fitting.known_shape import KnownShapeFit
from reliacli.core.fitting.regression import RegressionFit
from reliacli.core.fitting.sample import Sample, obstacle_to_fit
from reliacli.core.fitting.three_parameter import ThreeParameterFit
from reliacli.core.laws.law import Law
from reliacli.core.numerics.deferred import Array
from reliacli.methods.shared.life_data.keys import B10
from reliacli.methods.weibull_fit.keys import FitCase
from reliacli.methods.weibull_fit.obstacles import OBSTACLES

AnyFit = Fit | ThreeParameterFit | RegressionFit | KnownShapeFit
RANKED_LAWS = ("weibull", "exponential", "normal", "lognormal")
_FAILURES_SAMPLED = 10_000


def fit_law(case: FitCase, sample: Sample, name: str) -> AnyFit:
    """One of the DISTRIBUTIONS, fitted. Only a known shape without failures gives a fit that has no parameters."""
    if case.shape is not None and not sample.has_intervals:
        return KnownShapeFit(sample, case.shape)
    obstacle = obstacle_to_fit(sample, known_scatter=case.shape is not None or name == "exponential")
    if obstacle is not None:
        cure = "give a known shape (with distribution weibull) to get a bound"
        if case.shape is not None:
            cure = "add the suspensions"
        raise NoAnswer(f"no estimate exists, since {OBSTACLES[obstacle]}; {cure}")
    if name == "weibull3" and len(set(sample.right[sample.failed][:_FAILURES_SAMPLED].tolist())) < 3:
        raise NoAnswer("three parameters need failures at three different times; use distribution: weibull")
    if case.estimator == "mle":
        return ThreeParameterFit(sample) if name == "weibull3" else Fit(sample, name, shape=case.shape)
    if sample.has_intervals or sample.has_late_entries:
        raise case.error("estimator", "intervals and late entries have no ranks; use estimator: mle")
    return RegressionFit(sample, name, on_x=case.estimator == "rrx")


def aicc_of(case: FitCase, sample: Sample, fit: AnyFit) -> float | None:
    """The AICc of a fit. A known shape does not count as a parameter."""
    if fit.loglik is None:
        return None
    fitted = len(DISTRIBUTIONS[fit.name].parameters) if case.shape is None else 1
    return aicc(fit.loglik, parameters=fitted, units=sample.units)


class Ranked(NamedTuple):
    """A law among those that are compared."""

    fit: AnyFit
    aicc: float | None


def rank_laws(case: FitCase, sample: Sample) -> list[Ranked]:
    """Those of the RANKED_LAWS that have an estimate, the least AICc first. At least two have an AICc."""
    ranking = []
    errors = []
    for name in RANKED_LAWS:
        try:
            fit = fit_law(case, sample, name)
            ranking.append(Ranked(fit, aicc_of(case, sample, fit)))
        except (NoAnswer, OverflowError) as error:
            errors.append(error)
    if len(ranking) < 2:
        raise errors[0]
    ranking.sort(key=lambda law: math.inf if law.aicc is None else law.aicc)
    if ranking[1].aicc is None:
        raise NoAnswer("comparing laws by AICc needs at least four units; name a distribution")
    return ranking


class ModeFit(NamedTuple):
    """One failure mode, with the others as suspensions. Alone, it may have no estimate."""

    name: str
    failures: int
    parameters: Mapping[str, float] = {}
    b10: float | None = None


def fit_mode(case: FitCase, sample: Sample, *, distribution: str, name: str, rows: Array) -> ModeFit:
    """The law of the failures in these rows."""
    own = sample.only(rows)
    try:
        parameters = fit_law(case, own, distribution).parameters
        assert parameters is not None, "a mode has failures"
        return ModeFit(name, own.failures, parameters, b10=law_of(distribution, parameters).life(B10))
    except (NoAnswer, OverflowError):
        return ModeFit(name, own.failures)


def bounds_of(case: FitCase, fit: AnyFit, wanted: Wanted) -> dict[str, Bounds]:
    """The bounds on a fit's parameters and on what is wanted, by name."""
    if isinstance(fit, KnownShapeFit):
        return fit.bounds(wanted, level=case.level)
    return fit.bounds(wanted, z=case.z, fisher=case.fisher)


def estimates_of(case: FitCase, fit: AnyFit, law: Law | None) -> dict[str, Estimated]:
    """The fitted parameters, b10, life, and the reliability if there is a time. Without a law they have only bounds."""
    lives = {"b10": B10, "life": case.life_at}
    bounds = bounds_of(case, fit, Wanted(lives, case.time))
    if law is None or fit.parameters is None:
        return {name: Estimated(None, ends) for name, ends in bounds.items()}
    found = {name: Estimated(value, bounds.get(name, NO_BOUNDS)) for name, value in fit.parameters.items()}
    if case.shape is not None:
        del found["shape"]
    for name, reliability in lives.items():
        found[name] = _life_from_zero(law.life(reliability), bounds[name])
    if case.time is not None:
        found["reliability"] = Estimated(float(law.reliability(case.time)), bounds["reliability"])
    return found


def life_estimate(case: FitCase, fit: AnyFit, law: Law | None, reliability: float) -> Estimated:
    """One more life, with its bounds."""
    bounds = bounds_of(case, fit, Wanted({"life": reliability}, None))["life"]
    if law is None:
        return Estimated(None, bounds)
    return _life_from_zero(law.life(reliability), bounds).within_bounds()


def _life_from_zero(life: float, bounds: Bounds) -> Estimated:
    """A normal law reaches below 0. There a life has no value, and a bound is held at 0."""
    ends = [None if end is None else max(0.0, end) for end in bounds]
    return Estimated(None if life == 0 else life, Bounds(*ends))


def mean_life(law: Law | None, estimates: Mapping[str, Estimated]) -> float | None:
    """The mean of the fitted law; None if there is no law, or if its mean is beyond the range of numbers."""
    if law is None:
        return None
    if "mean" in estimates:
        return estimates["mean"].value  # The law's own mean would count the lives below 0 as 0.
    try:
        return law.mean if law.mean < math.inf else None
    except OverflowError:
        return None
