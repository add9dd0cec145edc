"""A life law from failures and suspensions. It is computed in `analysis`, or with no law in `survival`."""

from __future__ import annotations

from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.inputs.errors import quoted
from reliacli.methods.weibull_fit import law_findings, law_report
from reliacli.methods.weibull_fit.analysis import Analysis, analyse
from reliacli.methods.weibull_fit.forecast import derive_forecast, forecast_chart, report_forecast
from reliacli.methods.weibull_fit.groups import Comparison
from reliacli.methods.weibull_fit.groups_report import as_pooled, derive_tests, report_comparison
from reliacli.methods.weibull_fit.keys import NO_LAW, FitCase
from reliacli.methods.weibull_fit.life_table import report_classes
from reliacli.methods.weibull_fit.lives import read_lives, report_lives
from reliacli.methods.weibull_fit.paper import groups_plot, probability_plot
from reliacli.methods.weibull_fit.steps import derive
from reliacli.methods.weibull_fit.survival import Survival, estimate_survival, present_survival
from reliacli.report import Chart

_IF_MIXED = "by or mode, if the lives are a mix; or distribution: kaplan-meier, for no law"


def compute(case: FitCase) -> Analysis | Survival:
    """Read the lives, and estimate their law or their survival curve."""
    lives = read_lives(case)
    return estimate_survival(case, lives) if case.distribution == NO_LAW else analyse(case, lives)


def present(case: FitCase, analysis: Analysis | Survival, sheet: Sheet) -> None:
    """How the lives were read, what they show, and the tables."""
    report_lives(analysis.lives, sheet)
    _note_a_possible_count(case, sheet)
    if isinstance(analysis, Survival):
        present_survival(case, analysis, sheet)
    else:
        _present_law(case, analysis, sheet)
    report_classes(case, analysis.life_table, sheet)


def _note_a_possible_count(case: FitCase, sheet: Sheet) -> None:
    """Among the results, and in a test plan, these words are counts."""
    for word, lives in (("failures", case.failure_times), ("suspensions", case.suspension_times)):
        if lives is not None and len(lives) == 1 and case.node.get(word) is not None:
            sheet.note(f"The key {word} holds times and no count, so this is one unit at {sheet.with_unit(lives[0])}.")


def _present_law(case: FitCase, analysis: Analysis, sheet: Sheet) -> None:
    fitted = analysis.fitted
    law_report.report_law(case, fitted, sheet)
    sentences = law_findings.sentences_on_law(case, fitted, sheet)
    if analysis.forecast is not None and case.forecast is not None:
        sentences.append(
            report_forecast(case, analysis.forecast, sheet, span=f"in {sheet.with_unit(case.forecast)} more")
        )
    asked = law_findings.asked_of(case)
    if not asked and not case.has("b_life", "forecast", "by"):
        asked.append("b10")
    sentences += law_findings.sentences_on(asked, sheet)
    if analysis.comparison is not None:
        parameters = law_report.parameter_columns(case, fitted.fit.name)
        sentences = [report_comparison(case, analysis.comparison, sheet, parameters=parameters), *as_pooled(sentences)]
        _warn_of_poor_groups(case, analysis.comparison, sheet)
    else:
        sentences += law_findings.sentences_on_shape(fitted, sheet)
        if fitted.is_poor():
            law_findings.warn_of_poor_fit(case, fitted, sheet, if_mixed=_IF_MIXED)
    sheet.answer = " ".join(sentences)
    if analysis.modes:
        _modes(case, analysis, sheet)
    sheet.on_request(lambda derivation: _derive(case, analysis, derivation))
    sheet.chart = lambda: _chart(case, analysis, sheet)


def _warn_of_poor_groups(case: FitCase, comparison: Comparison, sheet: Sheet) -> None:
    """Groups that differ are no fault here, though no one law fits them pooled."""
    for group in comparison.groups:
        if group.fitted is not None and group.fitted.is_poor(tests=len(comparison.groups)):
            law_findings.warn_of_poor_fit(case, group.fitted, sheet, of=quoted(group.name), if_mixed=_IF_MIXED)


def _modes(case: FitCase, analysis: Analysis, sheet: Sheet) -> None:
    parameters = law_report.parameter_columns(case, analysis.fitted.fit.name)
    rows = []
    for mode in analysis.modes:
        rows.append([mode.name, mode.failures, *(mode.parameters.get(column.name) for column in parameters), mode.b10])
        if not mode.parameters:
            sheet.note(f"The mode {quoted(mode.name)} alone has no estimate.", travels=False)
    columns = [Column("mode"), Column("failures"), *parameters, Column("b10", units.DURATION)]
    sheet.table("Each mode, with the others as suspensions", columns, rows, path="modes", named=True)


def _derive(case: FitCase, analysis: Analysis, derivation: Derivation) -> None:
    derive(case, analysis.fitted, derivation)
    if analysis.forecast is not None:
        derive_forecast(case, analysis.forecast, derivation, summand="1 - R(t + forecast) / R(t)")
    if analysis.comparison is not None:
        derivation.remark("Each group is fitted likewise.")
        derive_tests(case, analysis.comparison.tests, derivation)


def _chart(case: FitCase, analysis: Analysis, sheet: Sheet) -> Chart:
    if analysis.comparison is not None:
        return groups_plot(analysis.fitted.fit.name, analysis.comparison.groups, sheet)
    if analysis.forecast is not None and case.forecast is not None:
        return forecast_chart(case, analysis.fitted, analysis.forecast, sheet, duration=case.forecast)
    return probability_plot(case, analysis.fitted, sheet)


METHOD = Method(
    summary="a life law from failures and suspensions",
    keys=FitCase,
    compute=compute,
    present=present,
    example="1250 2300 3100 4800 5900 2000+ 6000+ --time 1000h",
    main_keys="data failure_times suspension_times distribution estimator shape time by forecast confidence",
)
