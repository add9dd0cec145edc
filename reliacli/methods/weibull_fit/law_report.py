"""The results of a fitted law."""

from __future__ import annotations

from collections.abc import Mapping

from reliacli.core.fitting.bounds import NO_BOUNDS, Estimated
from reliacli.core.fitting.distributions import DISTRIBUTIONS
from reliacli.core.fitting.regression import RegressionFit
from reliacli.core.fitting.sample import Sample, moments
from reliacli.engine.sheet import BLife, Column, Sheet
from reliacli.inputs import units
from reliacli.methods.shared.life import Life
from reliacli.methods.shared.life_data.keys import B10
from reliacli.methods.weibull_fit.estimators import Ranked, aicc_of, life_estimate
from reliacli.methods.weibull_fit.fitted import Fitted
from reliacli.methods.weibull_fit.keys import NO_LAW, LawKeys
from reliacli.methods.weibull_fit.law_findings import report_findings
from reliacli.wording import percent

_CLOSE_AICC = 2
_DIMENSIONS = {"shape": units.NUMBER, "sigma": units.NUMBER, "rate": units.RATE, "susceptible": units.SHARE}
_MEANINGS = {
    "weibull": {"shape": "Weibull slope", "scale": "63.2% have failed"},
    "weibull3": {"shape": "Weibull slope", "scale": "63.2% have failed", "location": "failure-free time"},
    "exponential": {"rate": "constant failure rate"},
    "normal": {"mean": "mean life", "sd": "standard deviation"},
    "lognormal": {"median": "half have failed", "sigma": "scatter of ln t"},
    "loglogistic": {"shape": "slope of the log odds", "scale": "half have failed"},
    "gamma": {"shape": "(mean/sd)^2", "scale": "mean over shape"},
    "gumbel": {"location": "63.2% have failed", "scale": "scatter of t"},
    "logistic": {"location": "half have failed", "scale": "scatter of t"},
}
UNITS_ARE_ALIKE = "The units are alike and fail independently, and a suspension says nothing of the life that was left."
LAW_WORDS = units.words(*DISTRIBUTIONS, NO_LAW)


def report_law(case: LawKeys, fitted: Fitted, sheet: Sheet) -> None:
    """The law with its bounds, how well it fits and how it was found. The headline is left to the method."""
    if fitted.ranking:
        _ranking(case, fitted.ranking, sheet)
    sheet.result("distribution", fitted.fit.name, LAW_WORDS, meaning="the law", shown=case.ranks_laws)
    _estimates(case, fitted, sheet)
    _mean_life(fitted, sheet)
    report_counts(fitted.sample, sheet)
    _goodness(case, fitted, sheet)
    report_moments(fitted.sample, sheet)
    case.report_level(sheet)
    report_findings(case, fitted, sheet)
    sheet.assume(UNITS_ARE_ALIKE)
    law = fitted.law
    sheet.b_life = lambda reliability: BLife(*life_estimate(case, fitted.fit, law, reliability))
    if law is not None:
        sheet.law = lambda: law


def parameter_columns(case: LawKeys, name: str) -> list[Column]:
    """The columns for a law's parameters."""
    names = list(DISTRIBUTIONS[name].parameters)
    if case.limited_population:
        names.append("susceptible")
    return [Column(parameter, _DIMENSIONS.get(parameter, units.DURATION)) for parameter in names]


def _ranking(case: LawKeys, ranking: list[Ranked], sheet: Sheet) -> None:
    for name in case.laws_to_rank():
        if all(law.fit.name != name for law in ranking):
            sheet.note(f"The {name} law has no estimate for these data and is not ranked.", travels=False)
    rows = [(law.fit.name, law.aicc, law.fit.loglik) for law in ranking]
    sheet.table("Ranking", [Column("distribution"), Column("aicc"), Column("loglik")], rows, path="ranking")
    best, second = ranking[:2]
    if best.aicc is not None and second.aicc is not None and second.aicc - best.aicc < _CLOSE_AICC:
        sheet.note(f"The {second.fit.name} law fits about as well: AICc differs by less than {_CLOSE_AICC}.")


def _estimates(case: LawKeys, fitted: Fitted, sheet: Sheet) -> None:
    meanings = _MEANINGS[fitted.fit.name] | {"susceptible": "can fail at all"}
    if case.shape is not None:
        sheet.result("shape", case.shape, units.NUMBER, meaning="given")
    for name, dimension, *_ in parameter_columns(case, fitted.fit.name):
        if name in fitted.estimates:
            value, bounds = fitted.estimates[name]
            synonyms = _synonyms_of(name)
            sheet.result(
                name, value, dimension, meaning=meanings[name], if_none="needs a failure", bounds=bounds, also=synonyms
            )
    if fitted.susceptible < 1:
        sheet.note("The law's parameters are those of the susceptible units; the lives and the reliability, of all.")
    reasons = {"b10": _why_no_life(fitted, B10), "life": _why_no_life(fitted, case.life_at)}
    report_lives_and_reliability(case, fitted.estimates, sheet, reasons=reasons | {"reliability": "needs a failure"})


def _why_no_life(fitted: Fitted, reliability: float) -> str:
    if fitted.law is None:
        return "needs a failure"
    return "never reached" if fitted.never_reaches(reliability) else "lies below 0"


def report_lives_and_reliability(
    case: LawKeys, estimates: Mapping[str, Estimated], sheet: Sheet, *, reasons: Mapping[str, str]
) -> None:
    """The results b10, life and reliability. `reasons` says for each why it may have no value."""
    meanings = {"b10": "10% have failed", "life": f"{percent(case.life_at)} survive"}
    if case.time is not None:
        meanings["reliability"] = f"at {sheet.with_unit(case.time)}"
    for name, meaning in meanings.items():
        value, bounds = estimates[name]
        sheet.result(
            name,
            value,
            units.SHARE if name == "reliability" else units.DURATION,
            meaning=meaning,
            if_none=reasons[name],
            bounds=bounds,
            shown=name != "life" or case.life_at != B10,
            also=_synonyms_of(name),
        )
    if case.time is None:
        sheet.result("reliability", None, units.SHARE, bounds=NO_BOUNDS, also=_synonyms_of("reliability"))


def _synonyms_of(name: str) -> str:
    """A result has those of a life's key."""
    return " ".join(Life.declared[name].synonyms) if name in Life.declared else ""


def _mean_life(fitted: Fitted, sheet: Sheet) -> None:
    reason = "beyond 1e300"
    if fitted.law is None:
        reason = ""
    elif fitted.susceptible < 1:
        reason = "some never fail"
    elif fitted.fit.name == "loglogistic":
        reason = "endless at this shape"
    has_bounds = "rate" in fitted.estimates and "susceptible" not in fitted.estimates
    bounds = fitted.estimates["rate"].bounds.reciprocal() if has_bounds else None
    also = "MTBF mean_life"
    sheet.result("mttf", fitted.mttf, units.DURATION, meaning="mean life", if_none=reason, bounds=bounds, also=also)


def report_counts(sample: Sample, sheet: Sheet) -> None:
    """The failures and the suspensions."""
    sheet.result("failures", sample.failures, units.NUMBER, meaning="units that failed")
    sheet.result("suspensions", sample.suspensions, units.NUMBER, meaning="units that did not")


def report_moments(sample: Sample, sheet: Sheet) -> None:
    """The mean and the standard deviation of complete data."""
    mean, sd = moments(sample)
    sheet.result("sample_mean", mean, units.DURATION, meaning="of the data")
    sheet.result("sample_sd", sd, units.DURATION, meaning="of the data, n - 1")


def _goodness(case: LawKeys, fitted: Fitted, sheet: Sheet) -> None:
    fit = fitted.fit
    sheet.result("loglik", fit.loglik, units.NUMBER, meaning="log-likelihood", also="log_likelihood")
    sheet.result("aicc", aicc_of(case, fitted.sample, fit), units.NUMBER, meaning="less is better")
    r_squared = fit.line.r_squared if isinstance(fit, RegressionFit) else None
    sheet.result("r_squared", r_squared, units.NUMBER, meaning="of the regression", also="R2")
    fit_p = None if fitted.goodness is None else fitted.goodness.test.p
    sheet.result("fit_p", fit_p, units.NUMBER, meaning="small if it fits poorly")
    sheet.result("anderson_darling", fitted.anderson_darling, units.NUMBER, meaning="less is better", also="AD")
