"""What is said of a fitted law: the sentences of a headline, the notes and the warnings."""

from __future__ import annotations

from reliacli.core.fitting.bounds import Trend, trend_of
from reliacli.core.fitting.known_shape import KnownShapeFit
from reliacli.core.fitting.regression import RegressionFit
from reliacli.core.laws.families import Normal
from reliacli.core.laws.further_families import Gumbel, Logistic
from reliacli.engine.headline import sentence_on
from reliacli.engine.level import with_claim
from reliacli.engine.sheet import Sheet
from reliacli.inputs import units
from reliacli.methods.shared.life import negative_life
from reliacli.methods.shared.life_data.keys import FEW_FAILURES
from reliacli.methods.weibull_fit.fitted import Fitted
from reliacli.methods.weibull_fit.keys import LawKeys
from reliacli.wording import counted, figure, percent

_ESTIMATORS = {"mle": "maximum likelihood", "rrx": "rank regression on x", "rry": "rank regression on y"}
_LAWS_WITH_A_PATTERN = ("weibull", "weibull3", "gamma")  # Their failure rate rises just if the shape is above 1.
_PATTERNS = {
    Trend.FALLING: ("early", "means early failures: the failure rate falls with age"),
    Trend.NOT_SHOWN: ("random", "has bounds that include 1, so the failures may be random, at a constant rate"),
    Trend.RISING: ("wear-out", "means wear-out: the failure rate rises with age"),
}


def report_findings(case: LawKeys, fitted: Fitted, sheet: Sheet) -> None:
    """The pattern of the failures, how the law was fitted, and what is wrong with it but for a poor fit."""
    trend = _trend(fitted)
    pattern = None if trend is None else _PATTERNS[trend][0]
    sheet.result("pattern", pattern, units.words("early", "random", "wear-out"), shown=False)
    _how_fitted(case, fitted, sheet)
    _warnings(case, fitted, sheet)


def asked_of(case: LawKeys) -> list[str]:
    """The results that keys ask for."""
    asked = [] if case.time is None else ["reliability"]
    return [*asked, "life"] if case.has("life_at") else asked


def sentences_on(names: list[str], sheet: Sheet) -> list[str]:
    """One for each result, which is thereby answered."""
    sheet.answered |= {*names, *(f"lower.{name}" for name in names)}
    return [sentence_on(sheet, name) for name in names]


def sentences_on_law(case: LawKeys, fitted: Fitted, sheet: Sheet) -> list[str]:
    """Which law was chosen, and how many units it applies to."""
    sentences = [f"The {fitted.fit.name} law fits best."] if case.ranks_laws else []
    sheet.answered |= {"distribution"}
    if case.limited_population:
        if fitted.susceptible == 1:
            sentences.append("The data show no sign of units that cannot fail.")
        claim = sheet.bounded(*fitted.estimates["susceptible"].bounds, units.SHARE)
        sentences.append(with_claim(f"The share that is susceptible is {figure(fitted.susceptible)}", claim))
        sheet.answered |= {"susceptible"}
    return sentences


def sentences_on_shape(fitted: Fitted, sheet: Sheet) -> list[str]:
    """What the shape says of the failures, unless the law does not fit."""
    if fitted.is_poor():
        return ["But the law fits these data poorly."]
    trend = _trend(fitted)
    if trend is None or fitted.fit.parameters is None:
        return []
    sheet.answered |= {"shape", "pattern"}
    return [f"The shape of {figure(fitted.fit.parameters['shape'], 3)} {_PATTERNS[trend][1]}."]


def _trend(fitted: Fitted) -> Trend | None:
    if "shape" not in fitted.estimates or fitted.fit.name not in _LAWS_WITH_A_PATTERN or fitted.susceptible < 1:
        return None
    return trend_of(fitted.estimates["shape"].bounds)


def _how_fitted(case: LawKeys, fitted: Fitted, sheet: Sheet) -> None:
    fit = fitted.fit
    kind = "chi-square" if isinstance(fit, KnownShapeFit) else case.kind_of_bounds
    if isinstance(fit, RegressionFit) and fit.name == "weibull3":
        kind += " (at this location)"
    estimator = "a known shape" if isinstance(fit, KnownShapeFit) else _ESTIMATORS[case.estimator]
    sheet.note(f"Fitted by {estimator}, with {case.phrase()} {kind} bounds.", travels=False)
    if isinstance(fit, KnownShapeFit) and case.has("bounds"):
        sheet.note(
            "The key bounds has no effect: with a known shape it applies only to inspection data.", travels=False
        )
    if isinstance(fit, KnownShapeFit) and case.estimator != "mle":
        sheet.note("The key estimator has no effect: there are no failures to rank.", travels=False)
    if fitted.law is None and not case.has("sides", "confidence"):
        alone = f"The lower bounds hold alone at {percent(case.level)}."
        sheet.note(f"{alone} For the usual one-sided {percent(case.confidence)}, give --sides 1.", travels=False)
    has_open_end = any(value is not None and None in bounds for value, bounds in fitted.estimates.values())
    if has_open_end and case.shape is None:
        sheet.note("A bound shown as - does not close: the data set no limit on that side.", travels=False)


def _warnings(case: LawKeys, fitted: Fitted, sheet: Sheet) -> None:
    if fitted.bounds_were_widened and case.estimator != "mle":
        message = "The regression lies outside the likelihood's bounds, which were widened to it."
        sheet.warn("estimators-disagree", message)
    failures = fitted.sample.failures
    if failures < FEW_FAILURES:
        caution = "the fit is rough; go by its bounds, or give shape"
        if case.shape is not None:
            caution = "the result rests on the shape that you gave"
        sheet.warn("few-failures", f"With {counted(failures, 'failure')} {caution}.")
    if isinstance(fitted.law, Normal | Gumbel | Logistic):
        for code, message in negative_life(fitted.law, ""):
            sheet.warn(code, message)
    if fitted.fit.name == "weibull3" and fitted.estimates["location"].value == 0:
        message = "The best location lies below 0, so it is held at 0: a two-parameter Weibull law."
        sheet.warn("location-at-zero", message)


def warn_of_poor_fit(case: LawKeys, fitted: Fitted, sheet: Sheet, *, of: str = "these data", if_mixed: str) -> None:
    """The warning, with what has not been tried yet. `if_mixed` is the method's cure for lives of several kinds."""
    cures = []
    if case.shape is not None:
        cures.append("another shape, or none")
    elif not case.has("candidates"):
        cures.append("candidates: all, for another law")
    if not case.limited_population and fitted.sample.suspensions > 0:
        cures.append("limited_population: true, if only a few units are weak")
    cures.append(if_mixed)
    finding = f"The {fitted.fit.name} law does not fit {of}, so its lives may be far off"
    sheet.warn("poor-fit", f"{finding}. Look at --plot, and try {'; '.join(cures)}.")
