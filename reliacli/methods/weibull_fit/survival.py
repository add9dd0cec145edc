"""The share of the units that survives each age, with no law assumed."""

from __future__ import annotations

import math
from typing import NamedTuple

from reliacli.core.fitting.bounds import Estimated
from reliacli.core.fitting.comparison import log_rank
from reliacli.core.fitting.empirical import LifeClass
from reliacli.core.fitting.survival import SurvivalCurve
from reliacli.core.fitting.turnbull import MOST_STEPS_BOUNDED
from reliacli.core.numerics.deferred import Array, np
from reliacli.engine.derivation import Derivation
from reliacli.engine.sheet import BLife, Column, Sheet
from reliacli.inputs import units
from reliacli.methods.shared.life_data.keys import B10
from reliacli.methods.weibull_fit import law_findings, law_report
from reliacli.methods.weibull_fit.groups import Comparison, Group, Tests, further_b_lives
from reliacli.methods.weibull_fit.groups_report import as_pooled, derive_tests, report_comparison
from reliacli.methods.weibull_fit.keys import NO_LAW, FitCase
from reliacli.methods.weibull_fit.life_table import classes_of
from reliacli.methods.weibull_fit.lives import Lives, source_of
from reliacli.methods.weibull_fit.survival_chart import groups_chart, survival_chart
from reliacli.wording import figure

_REASONS = {"b10": "not reached yet", "life": "not reached yet", "reliability": "no unit is that old"}


class Survival(NamedTuple):
    """The curve of all the lives, and those of their groups."""

    lives: Lives
    curve: SurvivalCurve
    estimates: dict[str, Estimated]
    comparison: Comparison | None
    life_table: list[LifeClass] | None


def estimate_survival(case: FitCase, lives: Lives) -> Survival:
    """Kaplan and Meier's curve, or Turnbull's."""
    if lives.sample.failures == 0:
        cure = "give a known shape (with distribution weibull) to get a bound"
        raise case.error(source_of(case), f"no curve can be drawn, since there are no failures; {cure}")
    curve = SurvivalCurve(lives.sample, z=case.z)
    return Survival(
        lives,
        curve,
        estimates=_estimates(case, curve),
        comparison=_compare(case, lives) if lives.groups else None,
        life_table=classes_of(case, lives.sample),
    )


def _estimates(case: FitCase, curve: SurvivalCurve) -> dict[str, Estimated]:
    estimates = {"b10": curve.life(B10), "life": curve.life(case.life_at)}
    if case.time is not None:
        estimates["reliability"] = curve.reliability(case.time)
    return estimates


def _compare(case: FitCase, lives: Lives) -> Comparison:
    if lives.sample.has_intervals:
        raise case.error("by", "with no law, groups are compared by exact failure times; name a distribution")
    samples = [lives.sample.rows(rows) for rows in lives.groups.values()]
    test, expected = log_rank(samples)
    groups = []
    for name, sample, failures_if_alike in zip(lives.groups, samples, expected):
        group = Group(name, sample, failures_if_alike)
        if sample.failures == 0:
            groups.append(group._replace(obstacle="there are no failures"))
        else:
            curve = SurvivalCurve(sample, z=case.z)
            b_lives = {b_life: curve.life(reliability) for b_life, reliability in further_b_lives(case).items()}
            groups.append(group._replace(estimates=_estimates(case, curve) | b_lives, median=curve.life(0.5).value))
    return Comparison(groups, Tests(same_law=test))


def present_survival(case: FitCase, survival: Survival, sheet: Sheet) -> None:
    """What is read off the curve, and its steps as a table."""
    curve = survival.curve
    sample = survival.lives.sample
    sheet.result("distribution", NO_LAW, law_report.LAW_WORDS, shown=False)
    law_report.report_lives_and_reliability(case, survival.estimates, sheet, reasons=_REASONS)
    sheet.result("mttf", curve.mean(), units.DURATION, meaning="area under the curve", also="MTBF mean_life")
    law_report.report_counts(sample, sheet)
    law_report.report_moments(sample, sheet)
    case.report_level(sheet)
    sheet.answer = " ".join(_sentences(case, survival, sheet))
    columns = [Column("time", units.DURATION), *(Column(name, units.SHARE) for name in ("surviving", "lower", "upper"))]
    rows = zip(curve.times.tolist(), curve.surviving.tolist(), _or_none(curve.lower), _or_none(curve.upper))
    sheet.table("Survival", columns, rows, path="survival", most=25 if survival.comparison is None else 0)
    _notes(case, survival, sheet)
    sheet.assume(law_report.UNITS_ARE_ALIKE)
    sheet.b_life = lambda reliability: BLife(*curve.life(reliability))
    sheet.on_request(lambda derivation: _derive(case, survival, derivation))
    if survival.comparison is None:
        sheet.chart = lambda: survival_chart(case, curve, sheet)
    else:
        samples = {group.name: group.sample for group in survival.comparison.groups}
        sheet.chart = lambda: groups_chart(case, samples, sheet)


def _or_none(values: Array) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]


def _sentences(case: FitCase, survival: Survival, sheet: Sheet) -> list[str]:
    asked = law_findings.asked_of(case)
    if not asked and not case.has("b_life", "by"):
        if survival.estimates["b10"].value is None:
            curve = survival.curve
            last = f"{figure(float(curve.surviving[-1]))} survives to {sheet.with_unit(float(curve.times[-1]))}"
            return [f"A share of {last}, so the B10 life is not reached yet."]
        asked.append("b10")
    sentences = law_findings.sentences_on(asked, sheet)
    if survival.comparison is None:
        return sentences
    return [report_comparison(case, survival.comparison, sheet, parameters=[]), *as_pooled(sentences)]


def _notes(case: FitCase, survival: Survival, sheet: Sheet) -> None:
    curve = survival.curve
    sample = survival.lives.sample
    estimate = "Turnbull's estimate" if sample.has_intervals else "The Kaplan-Meier estimate"
    sheet.note(f"{estimate} assumes no law. Its {case.phrase()} bounds are Greenwood's, on ln(-ln R).", travels=False)
    if sample.has_intervals:
        sheet.note(
            "A life is the inspection by which that share had failed; its lower bound allows for the gap before."
        )
        if len(curve.times) > MOST_STEPS_BOUNDED and np.isnan(curve.lower).all():
            sheet.note(f"With inspections, a curve of more than {MOST_STEPS_BOUNDED:,} steps gets no bounds.")
    sheet.note("A bound that is missing does not close: the steps set no limit on that side.", travels=False)
    if survival.lives.modes:
        sheet.note("Every failure mode counts as a failure; the key mode picks one alone.", travels=False)
    if curve.surviving[-1] == 0 and sample.entry.max() >= curve.times[curve.surviving == 0][0]:
        message = (
            "All the units then under observation failed before others entered, so the curve stays at 0; fit a law."
        )
        sheet.warn("no-overlap", message)
    if case.time is None:
        return
    under_way = curve.step_under_way(case.time)
    if under_way is not None:
        next_share = f"{figure(float(curve.surviving[under_way]))} by {sheet.with_unit(float(curve.times[under_way]))}"
        finding = (
            f"The time lies between two inspections: the reliability is that of the first, and falls to {next_share}"
        )
        sheet.warn("between-inspections", f"{finding}. Go by its lower bound, or fit a law.")
    elif survival.estimates["reliability"].value in (0, 1):
        sheet.note("A reliability of 0 or 1 has no such bounds; fit a law, or see test-plan success-run.")


def _derive(case: FitCase, survival: Survival, derivation: Derivation) -> None:
    """The steps to the reliability that was asked for, or else to the last one between 0 and 1."""
    curve = survival.curve
    bounded = np.flatnonzero(~np.isnan(curve.lower))
    step = len(curve.times) - 1 if len(bounded) == 0 else int(bounded[-1])
    if case.time is not None and curve.step_at(case.time) >= 0:
        step = curve.step_at(case.time)
    title = f"Share surviving {figure(float(curve.times[step]))} {derivation.life_unit.name}"
    surviving = float(curve.surviving[step])
    if survival.lives.sample.has_intervals:
        equation = "the curve with the greatest sum of ln(R(left) - R(right)) - ln R(entry)"
        derivation.numeric_step(title, "R", surviving, equation=equation, method="Turnbull's iteration")
        variance = "the inverse of the observed information"
    else:
        equation = "product of 1 - d / n over the failure times so far, with d failures of n units at risk"
        derivation.numeric_step(title, "R", surviving, equation=equation, method="Kaplan and Meier's estimator")
        variance = "sum of d / (n * (n - d))"
    if step in bounded:
        values = {"R": surviving, "V": float(curve.variances[step]), "z": case.z}
        derivation.numeric_step("Variance of ln R", "V", values["V"], equation=variance, method="Greenwood's formula")
        derivation.step("Lower bound", "lower = R^exp(-z * sqrt(V) / ln(R))", float(curve.lower[step]), values=values)
        derivation.step("Upper bound", "upper = R^exp(z * sqrt(V) / ln(R))", float(curve.upper[step]), values=values)
    derivation.remark("A life, and each of its bounds, is the first time at which that curve has fallen so far.")
    if survival.comparison is not None:
        derive_tests(case, survival.comparison.tests, derivation)
