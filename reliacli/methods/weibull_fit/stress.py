"""Life in service from an accelerated test. It is computed in `stress_analysis`, and presented here."""

from reliacli.core.fitting.bounds import Estimated
from reliacli.core.fitting.stress_models import ARRHENIUS, EXPONENTIAL
from reliacli.core.laws.law import Law
from reliacli.engine.level import with_claim
from reliacli.engine.method import Method
from reliacli.engine.sheet import BLife, Column, Sheet
from reliacli.inputs import units
from reliacli.inputs.errors import quoted
from reliacli.methods.shared.life_data.keys import B10
from reliacli.methods.shared.life_data.reading import report_observations
from reliacli.methods.shared.life_stress import intercept_in_output_unit
from reliacli.methods.weibull_fit.stress_analysis import StressAnalysis, compute, estimated
from reliacli.methods.weibull_fit.stress_chart import life_stress_plot
from reliacli.methods.weibull_fit.stress_columns import Stress, condition_in_words, short_name
from reliacli.methods.weibull_fit.stress_keys import StressCase
from reliacli.methods.weibull_fit.stress_steps import derive
from reliacli.methods.weibull_fit.stress_warnings import warnings_of
from reliacli.wording import figure, figure_with_unit, headed, listed, percent


def present(case: StressCase, analysis: StressAnalysis, sheet: Sheet) -> None:
    """The lives in use, the model behind them, and the table of levels."""
    report_observations(analysis.data, sheet)
    _in_use(case, analysis, sheet)
    _coefficients(analysis, sheet)
    _model(analysis, sheet)
    _goodness(analysis, sheet)
    case.report_level(sheet)
    _answer(case, analysis, sheet)
    _levels(analysis, sheet)
    for code, message in warnings_of(analysis):
        sheet.warn(code, message)
    _notes(case, analysis, sheet)
    sheet.assume(
        "Units fail in the same way at every level and in use, with the same scatter of ln t.",
        "Each unit is held at one level, and each stress multiplies its life whatever the others are.",
    )
    sheet.on_request(lambda derivation: derive(case, analysis, derivation))
    sheet.chart = lambda: life_stress_plot(case, analysis, sheet)
    sheet.b_life = lambda reliability: _b_life(case, analysis, reliability)
    sheet.law = lambda: _law(case, analysis)


def _b_life(case: StressCase, analysis: StressAnalysis, reliability: float) -> BLife:
    case.demand("use", why="for a B-life")
    return BLife(*estimated(case, analysis.fit, analysis.fit.life(reliability, analysis.reference)))


def _law(case: StressCase, analysis: StressAnalysis) -> Law:
    case.demand("use", why="for a case that links this one")
    if analysis.in_use["median_life"].value in (None, 0):
        raise case.error("use", "the life here is beyond the range of numbers; check the values and their units")
    return analysis.fit.law_at(analysis.reference)


def _in_use(case: StressCase, analysis: StressAnalysis, sheet: Sheet) -> None:
    def report(name: str, dimension: units.Dimension, meaning: str, *, shown: bool = True, also: str = "") -> None:
        value, bounds = analysis.in_use.get(name, Estimated(None))
        reason = "beyond 1e300" if name in analysis.in_use else "needs the key use"
        sheet.result(name, value, dimension, meaning=meaning, if_none=reason, bounds=bounds, shown=shown, also=also)

    has_use = analysis.use is not None
    report("b10", units.DURATION, "10% have failed in use")
    report("median_life", units.DURATION, "half have failed", shown=has_use, also="median T50")
    report("life", units.DURATION, f"{percent(case.life_at)} survive", shown=case.has("life_at"))
    report("mttf", units.DURATION, "mean life", shown=has_use, also="MTBF mean_life")
    if analysis.fit.distribution == "weibull":
        report("scale", units.DURATION, "63.2% have failed", shown=has_use, also="eta characteristic_life")
    if analysis.fit.distribution == "exponential":
        report("rate", units.RATE, "failure rate", shown=has_use, also="lambda failure_rate")
    if case.time is None:
        sheet.result("reliability", None, units.SHARE, bounds=(None, None), also="R")
    else:
        report("reliability", units.SHARE, f"at {sheet.with_unit(case.time)}", also="R")


def _dimension_of_coefficient(stress: Stress) -> units.Dimension:
    if stress.model is ARRHENIUS:
        return units.ENERGY
    if stress.model is EXPONENTIAL and stress.unit:
        return units.own_unit(f"/({stress.unit})" if "/" in stress.unit else f"/{stress.unit}")
    return units.NUMBER


def _coefficients(analysis: StressAnalysis, sheet: Sheet) -> None:
    """They have a table of their own, since a column's title may be long."""
    rows = []
    for stress, (value, bounds) in zip(analysis.stresses, analysis.coefficients):
        dimension = _dimension_of_coefficient(stress)
        meaning = stress.model.coefficient
        sheet.result("coefficients", value, dimension, entry=stress.name, meaning=meaning, bounds=bounds, shown=False)
        rows.append([stress.name, headed(meaning, dimension.unit), value, *bounds])
    columns = [Column(name) for name in ("stress", "coefficient", "estimate", "lower", "upper")]
    sheet.table("Coefficients", columns, rows)


def _model(analysis: StressAnalysis, sheet: Sheet) -> None:
    value, bounds = intercept_in_output_unit(analysis.intercept, sheet)
    sheet.result("intercept", value, units.NUMBER, meaning=f"for t in {sheet.unit()}", bounds=bounds)
    value, bounds = analysis.scatter
    if analysis.fit.distribution == "lognormal":
        sheet.result("sigma", value, units.NUMBER, meaning="scatter of ln t", bounds=bounds)
    elif analysis.fit.distribution == "weibull":
        sheet.result("shape", value, units.NUMBER, meaning="Weibull slope", bounds=bounds, also="beta")
    else:
        sheet.result("shape", value, units.NUMBER, meaning="assumed", also="beta")


def _goodness(analysis: StressAnalysis, sheet: Sheet) -> None:
    fit = analysis.fit
    sheet.result("distribution", fit.distribution, units.words("weibull", "lognormal", "exponential"), shown=False)
    sheet.result("failures", fit.sample.failures, units.NUMBER, shown=False)
    sheet.result("suspensions", fit.sample.suspensions, units.NUMBER, shown=False)
    sheet.result("loglik", fit.estimate.loglik, units.NUMBER, meaning="log-likelihood", also="log_likelihood")
    line_p = None if analysis.bend is None else analysis.bend.test.p
    sheet.result("line_p", line_p, units.SHARE, meaning="p of a straight line")
    test = analysis.scatters.test
    sheet.result("same_shape_p", None if test is None else test.p, units.SHARE, meaning="p of one scatter")


def _answer(case: StressCase, analysis: StressAnalysis, sheet: Sheet) -> None:
    sentences = []
    if analysis.use is not None:
        subjects = {"b10": "the B10 life"}
        if case.time is not None:
            subjects["reliability"] = f"the reliability at {sheet.with_unit(case.time)}"
        if case.life_at != B10:
            subjects["life"] = f"the life that {percent(case.life_at)} survive"
        opening = f"In use, at {condition_in_words(analysis.stresses, analysis.use)},"
        for name, subject in subjects.items():
            sentences.append(_sentence(f"{opening} {subject}", name, analysis.in_use[name], sheet))
            sheet.answered |= {name, f"lower.{name}"}
            opening = "There"
    effects = []
    for stress, coefficient in zip(analysis.stresses, analysis.coefficients):
        if coefficient.value is not None:
            value = figure_with_unit(coefficient.value, _dimension_of_coefficient(stress).unit, 3)
            effects.append(f"the {stress.model.coefficient} for {short_name(stress.name)} is {value}")
            sheet.answered.add(f"coefficients.{stress.name}")
    text = listed(effects)
    sheet.answer = " ".join([*sentences, f"{text[0].upper()}{text[1:]}."])


def _sentence(subject: str, name: str, found: Estimated, sheet: Sheet) -> str:
    if found.value is None:
        return f"{subject} is beyond the range of numbers."
    dimension = units.SHARE if name == "reliability" else units.DURATION
    lower, upper = [None if end == 0 else end for end in found.bounds]
    return with_claim(f"{subject} is {sheet.with_unit(found.value, dimension)}", sheet.bounded(lower, upper, dimension))


def _levels(analysis: StressAnalysis, sheet: Sheet) -> None:
    is_lognormal = analysis.fit.distribution == "lognormal"
    own_columns = [Column("units"), Column("failures"), Column("acceleration", also="acceleration_factor AF")]
    own_columns += [Column("lower"), Column("upper")]
    own_columns.append(Column("sigma" if is_lognormal else "shape", shown=len(analysis.scatters.sigmas) > 0))
    names = [short_name(stress.name) for stress in analysis.stresses]
    taken = [*names, *(column.name for column in own_columns)]
    columns = []
    for number, (name, stress) in enumerate(zip(names, analysis.stresses), 1):
        heading = name if taken.count(name) == 1 else f"{name}_{number}"  # A stress may itself be an acceleration.
        columns.append(Column(heading, units.TEMPERATURE if stress.model is ARRHENIUS else units.own_unit(stress.unit)))
    rows = []
    for level in analysis.levels:
        scatter = level.sigma if is_lognormal or level.sigma is None else 1 / level.sigma
        factor, bounds = level.acceleration
        rows.append([*level.condition, level.units, level.failures, factor, *bounds, scatter])
    kind = "Levels" if len(rows) == analysis.distinct_levels else "Bands of levels"
    title = f"{kind}, with their acceleration over {'the mildest' if analysis.use is None else 'use'}"
    sheet.table(title, [*columns, *own_columns], rows, path="levels", most=len(rows))


def _notes(case: StressCase, analysis: StressAnalysis, sheet: Sheet) -> None:
    for stress, coefficient in zip(analysis.stresses, analysis.coefficients):
        for note in stress.notes:
            sheet.note(note)
        lower, upper = coefficient.bounds
        if (lower is None or lower < 0) and (upper is None or upper > 0):
            sheet.note(f"The test does not show that {quoted(stress.name)} changes the life: its bounds include 0.")
    if case.mode is not None:
        sheet.note(f"Only failures by {quoted(analysis.modes[0])} are fitted; the others count as suspensions.")
    elif len(named := [mode for mode in analysis.modes if mode]) > 1:
        together = f"The failure modes {listed(map(quoted, named), most=4)} are fitted as one"
        sheet.note(f"{together}, though a stress may speed each differently; to fit one, give mode.")
    if len(analysis.levels) < analysis.distinct_levels:
        gathered = f"The table gathers {figure(analysis.distinct_levels)} levels into bands, each at its mean"
        sheet.note(f"{gathered}; the fit uses each unit's own.", travels=False)
    if analysis.bend is None:
        sheet.note("There are too few levels or failures to test whether the line is straight.", travels=False)
    sheet.note(f"Fitted by maximum likelihood, with {case.phrase()} {case.kind_of_bounds} bounds.", travels=False)
    estimates = [*analysis.in_use.values(), *analysis.coefficients]
    if any(value is not None and None in bounds for value, bounds in estimates):
        sheet.note("A bound shown as - does not close: the data set no limit on that side.", travels=False)
    if analysis.use is not None:
        sheet.tell_links(f"The life is that at {condition_in_words(analysis.stresses, analysis.use)}.")


METHOD = Method(
    summary="life in service from an accelerated test",
    keys=StressCase,
    compute=compute,
    present=present,
    example="--data capacitor-lives.csv --stresses '{temperature: arrhenius}' --use '{temperature: 55 C}'",
    main_keys="data stresses use distribution time confidence",
    since=3,
)
