"""A life law from failures and suspensions. It is computed in `analysis`, and presented here."""

from __future__ import annotations

from reliacli.core.fitting.bounds import NO_BOUNDS, Trend, trend_of
from reliacli.core.fitting.distributions import DISTRIBUTIONS
from reliacli.core.fitting.known_shape import KnownShapeFit
from reliacli.core.fitting.regression import RegressionFit
from reliacli.core.fitting.sample import moments
from reliacli.core.laws import families
from reliacli.engine.headline import sentence_on
from reliacli.engine.method import Method
from reliacli.engine.sheet import BLife, Column, Sheet
from reliacli.inputs import units
from reliacli.inputs.errors import quoted
from reliacli.methods.shared.life import Life, negative_life
from reliacli.methods.shared.life_data.keys import B10, FEW_FAILURES
from reliacli.methods.weibull_fit.analysis import Analysis, compute
from reliacli.methods.weibull_fit.estimators import RANKED_LAWS, Ranked, aicc_of, life_estimate
from reliacli.methods.weibull_fit.keys import FitCase
from reliacli.methods.weibull_fit.lives import report_lives
from reliacli.methods.weibull_fit.paper import probability_plot
from reliacli.methods.weibull_fit.steps import derive
from reliacli.wording import counted, figure, percent

_CLOSE_AICC = 2
_PARAMETERS = {
    "shape": (units.NUMBER, "Weibull slope"),
    "scale": (units.DURATION, "63.2% have failed"),
    "location": (units.DURATION, "failure-free time"),
    "rate": (units.RATE, "constant failure rate"),
    "mean": (units.DURATION, "mean life"),
    "sd": (units.DURATION, "standard deviation"),
    "median": (units.DURATION, "half have failed"),
    "sigma": (units.NUMBER, "scatter of ln t"),
}
_ESTIMATORS = {"mle": "maximum likelihood", "rrx": "rank regression on x", "rry": "rank regression on y"}
_PATTERNS = {
    Trend.FALLING: ("early", "means early failures: the failure rate falls with age"),
    Trend.NOT_SHOWN: ("random", "has bounds that include 1, so the failures may be random, at a constant rate"),
    Trend.RISING: ("wear-out", "means wear-out: the failure rate rises with age"),
}


def present(case: FitCase, analysis: Analysis, sheet: Sheet) -> None:
    """The law with its bounds, how well it fits, and the tables."""
    report_lives(analysis.lives, sheet)
    _note_a_possible_count(case, sheet)
    if analysis.ranking:
        _ranking(analysis.ranking, sheet)
    is_chosen = case.distribution == "best"
    sheet.result("distribution", analysis.fit.name, units.words(*DISTRIBUTIONS), meaning="the law", shown=is_chosen)
    _estimates(case, analysis, sheet)
    _goodness(case, analysis, sheet)
    _answer(case, analysis, sheet)
    _how_fitted(case, analysis, sheet)
    _warnings(case, analysis, sheet)
    if analysis.modes:
        _modes(analysis, sheet)
    _life_table(case, analysis, sheet)
    sheet.assume("The units are alike and fail independently, and a suspension says nothing of the life that was left.")
    sheet.on_request(lambda derivation: derive(case, analysis, derivation))
    sheet.chart = lambda: probability_plot(case, analysis, sheet)
    law = analysis.law
    sheet.b_life = lambda reliability: BLife(*life_estimate(case, analysis.fit, law, reliability))
    if law is not None:
        sheet.law = lambda: law


def _note_a_possible_count(case: FitCase, sheet: Sheet) -> None:
    """Among the results, and in a test plan, these words are counts."""
    for word, lives in (("failures", case.failure_times), ("suspensions", case.suspension_times)):
        if lives is not None and len(lives) == 1 and case.node.get(word) is not None:
            sheet.note(f"The key {word} holds times and no count, so this is one unit at {sheet.with_unit(lives[0])}.")


def _ranking(ranking: list[Ranked], sheet: Sheet) -> None:
    for name in RANKED_LAWS:
        if all(law.fit.name != name for law in ranking):
            sheet.note(f"The {name} law has no estimate for these data and is not ranked.", travels=False)
    rows = [(law.fit.name, law.aicc, law.fit.loglik) for law in ranking]
    sheet.table("Ranking", [Column("distribution"), Column("aicc"), Column("loglik")], rows, path="ranking")
    best, second = ranking[:2]
    if best.aicc is not None and second.aicc is not None and second.aicc - best.aicc < _CLOSE_AICC:
        sheet.note(f"The {second.fit.name} law fits about as well: AICc differs by less than {_CLOSE_AICC}.")


def _estimates(case: FitCase, analysis: Analysis, sheet: Sheet) -> None:
    described = _PARAMETERS | {
        "b10": (units.DURATION, "10% have failed"),
        "life": (units.DURATION, f"{percent(case.life_at)} survive"),
    }
    if case.time is not None:
        described["reliability"] = (units.SHARE, f"at {sheet.with_unit(case.time)}")
    if case.shape is not None:
        sheet.result("shape", case.shape, units.NUMBER, meaning="given")
    reason = "needs a failure" if analysis.law is None else "lies below 0"
    for name, (value, bounds) in analysis.estimates.items():
        dimension, meaning = described[name]
        repeats_b10 = name == "life" and case.life_at == B10
        sheet.result(
            name,
            value,
            dimension,
            meaning=meaning,
            if_none=reason,
            bounds=bounds,
            shown=not repeats_b10,
            also=_synonyms_of(name),
        )
    if case.time is None:
        sheet.result("reliability", None, units.SHARE, bounds=NO_BOUNDS, also=_synonyms_of("reliability"))
    reason = "" if analysis.law is None else "beyond 1e300"
    mttf_bounds = analysis.estimates["rate"].bounds.reciprocal() if "rate" in analysis.estimates else None
    sheet.result(
        "mttf",
        analysis.mttf,
        units.DURATION,
        meaning="mean life",
        if_none=reason,
        bounds=mttf_bounds,
        also="MTBF mean_life",
    )


def _synonyms_of(name: str) -> str:
    """A fitted parameter has those of a life's key."""
    return " ".join(Life.declared[name].synonyms) if name in Life.declared else ""


def _goodness(case: FitCase, analysis: Analysis, sheet: Sheet) -> None:
    sample = analysis.lives.sample
    fit = analysis.fit
    sheet.result("failures", sample.failures, units.NUMBER, meaning="units that failed")
    sheet.result("suspensions", sample.suspensions, units.NUMBER, meaning="units that did not")
    sheet.result("loglik", fit.loglik, units.NUMBER, meaning="log-likelihood", also="log_likelihood")
    sheet.result("aicc", aicc_of(case, sample, fit), units.NUMBER, meaning="less is better")
    r_squared = fit.line.r_squared if isinstance(fit, RegressionFit) else None
    sheet.result("r_squared", r_squared, units.NUMBER, meaning="of the regression", also="R2")
    mean, sd = moments(sample)
    sheet.result("sample_mean", mean, units.DURATION, meaning="of the data")
    sheet.result("sample_sd", sd, units.DURATION, meaning="of the data, n - 1")
    case.report_level(sheet)


def _answer(case: FitCase, analysis: Analysis, sheet: Sheet) -> None:
    asked = []
    if case.time is not None:
        asked.append("reliability")
    if case.has("life_at"):
        asked.append("life")
    if not asked and not case.has("b_life"):
        asked.append("b10")
    sentences = [sentence_on(sheet, name) for name in asked]
    if case.distribution == "best":
        sentences.insert(0, f"The {analysis.fit.name} law fits best.")
    sheet.answer = " ".join(sentences)
    sheet.answered = {"distribution", *asked, *(f"lower.{name}" for name in asked)}
    pattern = None
    shape = analysis.estimates.get("shape")
    if shape is not None and shape.value is not None:
        pattern, meaning = _PATTERNS[trend_of(shape.bounds)]
        sheet.answer += f" The shape of {figure(shape.value, 3)} {meaning}."
        sheet.answered |= {"shape", "pattern"}
    sheet.result("pattern", pattern, units.words("early", "random", "wear-out"), shown=False)


def _how_fitted(case: FitCase, analysis: Analysis, sheet: Sheet) -> None:
    fit = analysis.fit
    kind = "chi-square" if isinstance(fit, KnownShapeFit) else case.kind_of_bounds
    if isinstance(fit, RegressionFit) and fit.name == "weibull3":
        kind += " (at this location)"
    estimator = _ESTIMATORS[case.estimator] if case.shape is None else "a known shape"
    sheet.note(f"Fitted by {estimator}, with {case.phrase()} {kind} bounds.", travels=False)
    if isinstance(fit, KnownShapeFit) and case.has("bounds"):
        sheet.note(
            "The key bounds has no effect: with a known shape it applies only to inspection data.", travels=False
        )
    if analysis.law is None and not case.has("sides", "confidence"):
        alone = f"The lower bounds hold alone at {percent(case.level)}."
        sheet.note(f"{alone} For the usual one-sided {percent(case.confidence)}, give --sides 1.", travels=False)
    has_open_end = any(value is not None and None in bounds for value, bounds in analysis.estimates.values())
    if has_open_end and case.shape is None:
        sheet.note("A bound shown as - does not close: the data set no limit on that side.", travels=False)


def _warnings(case: FitCase, analysis: Analysis, sheet: Sheet) -> None:
    if analysis.bounds_were_widened and case.estimator != "mle":
        message = "The regression lies outside the likelihood's bounds, which were widened to it."
        sheet.warn("estimators-disagree", message)
    failures = analysis.lives.sample.failures
    if failures < FEW_FAILURES:
        caution = "the fit is rough; go by its bounds, or give shape"
        if case.shape is not None:
            caution = "the result rests on the shape that you gave"
        sheet.warn("few-failures", f"With {counted(failures, 'failure')} {caution}.")
    if isinstance(analysis.law, families.Normal):
        for code, message in negative_life(analysis.law, ""):
            sheet.warn(code, message)
    if "location" in analysis.estimates and analysis.estimates["location"].value == 0:
        message = "The best location lies below 0, so it is held at 0: a two-parameter Weibull law."
        sheet.warn("location-at-zero", message)


def _modes(analysis: Analysis, sheet: Sheet) -> None:
    parameters = DISTRIBUTIONS[analysis.fit.name].parameters
    columns = [Column("mode"), Column("failures")]
    for name in parameters:
        dimension, _ = _PARAMETERS[name]
        columns.append(Column(name, dimension))
    columns.append(Column("b10", units.DURATION))
    rows = []
    for mode in analysis.modes:
        rows.append([mode.name, mode.failures, *(mode.parameters.get(name) for name in parameters), mode.b10])
        if mode.b10 is None:
            sheet.note(f"The mode {quoted(mode.name)} alone has no estimate.", travels=False)
    sheet.table("Each mode, with the others as suspensions", columns, rows, path="modes", named=True)


def _life_table(case: FitCase, analysis: Analysis, sheet: Sheet) -> None:
    if analysis.life_table is None:
        sheet.result("life_table", None, units.NUMBER)
        if case.intervals is not None:
            sheet.note(
                "The key intervals has no effect: a life table needs failures, all at exact times.", travels=False
            )
        return
    columns = [Column("from", units.DURATION), Column("to", units.DURATION), Column("failures")]
    columns += [Column("surviving", units.SHARE), Column("density", units.RATE), Column("hazard", units.RATE)]
    shown_rows = 0 if case.intervals is None else case.intervals
    sheet.table("Life table", columns, analysis.life_table, path="life_table", most=shown_rows)


METHOD = Method(
    summary="a life law from failures and suspensions",
    keys=FitCase,
    compute=compute,
    present=present,
    example="1250 2300 3100 4800 5900 2000+ 6000+ --time 1000h",
    main_keys="data failure_times suspension_times distribution estimator shape time confidence",
)
