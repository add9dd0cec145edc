"""Wald's sequential test of an MTBF, truncated."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.plans.risks import Risks, Ruling
from reliacli.core.plans.sequential import RECURSION_SLACK, Boundaries, fixed_duration_time
from reliacli.core.plans.wald import LONGEST, Intercepts, Wald, design
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.test_plan import risks
from reliacli.methods.test_plan.boundaries import GivenBoundaries, boundary_chart


class Sequential(GivenBoundaries, risks.MtbfRisks):
    """Two MTBFs to tell apart, the risks or a plan, and the test so far."""

    elapsed: float | None = key(
        kinds.AGE,
        "The total time so far, for the decision; else that of the last failure",
        also="elapsed_time cumulative_time",
    )

    def check(self) -> Iterator[Problem]:
        """No failure is later than the time elapsed."""
        yield from risks.MtbfRisks.check(self)
        yield from GivenBoundaries.check(self)
        if max(self.failures_so_far(), default=0.0) > self.values.get("elapsed", math.inf):
            message = "a failure is later than this; give both in total time, summed over the units"
            yield self.problem("elapsed", message)


class SequentialTrial(NamedTuple):
    """The plan and how it performs. A given plan has no `intercepts`, and a test that has not begun no `ruling`."""

    wald: Wald
    plan: Boundaries
    intercepts: Intercepts | None
    true_risks: Risks
    expected_time_good: float
    expected_time_bad: float
    fixed_time: float | None
    ruling: Ruling | None


def compute(case: Sequential) -> SequentialTrial:
    """Design or take the plan, find its exact risks, and judge the test so far."""
    wald = Wald(*case.mtbfs_on_test())
    intercepts = None
    if case.accept_at is None:
        designed = design(wald, case.design_risks())
        plan = designed.boundaries
        intercepts = designed.intercepts
    else:
        plan = case.boundaries(case.accept_at)
    at_good = plan.stops(wald.good)
    at_bad = plan.stops(wald.bad)
    true_risks = Risks(at_good.chance_of_rejection, at_bad.chance_of_acceptance)
    if case.accept_at is None:
        risks_to_match = case.design_risks()
    else:
        risks_to_match = Risks(true_risks.producer * RECURSION_SLACK, true_risks.consumer)
    return SequentialTrial(
        wald=wald,
        plan=plan,
        intercepts=intercepts,
        true_risks=true_risks,
        expected_time_good=at_good.expected_time,
        expected_time_bad=at_bad.expected_time,
        fixed_time=fixed_duration_time(wald.good, wald.bad, risks_to_match),
        ruling=_ruling(case, plan),
    )


def _ruling(case: Sequential, plan: Boundaries) -> Ruling | None:
    if not case.has("failure_times", "elapsed"):
        return None
    failure_times = case.failures_so_far()
    elapsed = max(failure_times, default=0.0) if case.elapsed is None else case.elapsed
    return plan.decide(failure_times, elapsed)


def present(case: Sequential, trial: SequentialTrial, sheet: Sheet) -> None:
    """State the boundaries, their true risks and mean lengths, and the decision."""
    _show_steps(case, trial, sheet)
    accept_at, reject_at = trial.plan
    last_failure = len(accept_at)
    sheet.answer = (
        f"Test until a boundary is met: accept after at least {sheet.with_unit(accept_at[0], rounding='up')} "
        f"{case.in_total} if nothing has failed, and decide by about {sheet.with_unit(accept_at[-1], rounding='up')} "
        f"or failure {last_failure}."
    )
    sheet.answered = {"accept_at.0", f"accept_at.{last_failure - 1}"}
    sheet.result("slope", trial.wald.slope, units.DURATION, meaning="time per failure along the lines")
    risks.report_risks(case, trial.true_risks, sheet)
    sheet.result("expected_time_good", trial.expected_time_good, units.DURATION, meaning="mean length at the good MTBF")
    sheet.result("expected_time_bad", trial.expected_time_bad, units.DURATION, meaning="mean length at the bad MTBF")
    sheet.result("fixed_duration_time", trial.fixed_time, units.DURATION, meaning="the fixed plan with these risks")
    sheet.result("accept_at", accept_at, units.DURATION, shown=False)
    sheet.result("reject_at", reject_at, units.DURATION, shown=False)
    if trial.ruling is None:
        risks.report_decision(sheet, None)
    else:
        risks.report_ruling(sheet, trial.ruling)
    rows = [*zip(range(last_failure), reject_at, accept_at), (last_failure, accept_at[-1], None)]
    columns = [Column("failures"), Column("reject_at", units.DURATION), Column("accept_at", units.DURATION)]
    sheet.table("Boundaries: reject at or before, accept at", columns, rows, most=60)
    case.report_factor(sheet)
    sheet.assume(risks.CONSTANT_RATE)
    sheet.chart = lambda: boundary_chart(
        sheet, trial.plan, case.failures_so_far(), ruling=trial.ruling, time_label=case.time_label
    )


def _show_steps(case: Sequential, trial: SequentialTrial, sheet: Sheet) -> None:
    case.show_mtbfs_on_test(sheet)
    wald = trial.wald
    values = {"good": wald.good, "bad": wald.bad}
    sheet.step("Difference of the rates", "k = 1 / bad - 1 / good", wald.rate_gap, unit=units.RATE, values=values)
    values["k"] = wald.rate_gap
    equation = "slope = ln(good / bad) / k"
    sheet.step("Slope of Wald's lines", equation, wald.slope, unit=units.DURATION, values=values)
    if trial.intercepts is not None:
        _show_walds_intercepts(wald, case.design_risks(), sheet)
        _show_adjusted_intercepts(wald.slope, trial.intercepts, sheet)
    method = "the Poisson recursion between boundary times"
    producer = "P(a rejection boundary is met first | good)"
    consumer = "P(an acceptance boundary is met first | bad)"
    risks.show_risks(sheet, trial.true_risks, producer=producer, consumer=consumer, method=method)
    equation = "good * E(failures at the decision)"
    sheet.numeric_step(
        "Expected length", "E_good", trial.expected_time_good, equation=equation, method=method, unit=units.DURATION
    )


def _show_walds_intercepts(wald: Wald, allowed: Risks, sheet: Sheet) -> None:
    intercepts = wald.intercepts(allowed)
    values = {"alpha": allowed.producer, "beta": allowed.consumer, "k": wald.rate_gap}
    for line, equation, time in (
        ("acceptance", "a = ln((1 - alpha) / beta) / k", intercepts.accept * wald.slope),
        ("rejection", "b = -ln((1 - beta) / alpha) / k", -intercepts.reject * wald.slope),
    ):
        sheet.step(f"Wald's intercept for {line}", equation, time, unit=units.DURATION, values=values)


def _show_adjusted_intercepts(slope: float, intercepts: Intercepts, sheet: Sheet) -> None:
    search = f"root searches on the exact risks, for the least expected time within {LONGEST} times the fixed plan"
    for line, symbol, time, equation, method in (
        ("Acceptance", "a", intercepts.accept * slope, "accept_at[r] = min(a + slope * r, end)", search),
        ("Rejection", "b", -intercepts.reject * slope, "reject_at[r] = b + slope * r", "the same search"),
    ):
        title = f"{line}, adjusted for truncation"
        sheet.numeric_step(title, symbol, time, equation=equation, method=method, unit=units.DURATION)


METHOD = Method(
    summary="an MTBF test that stops as soon as it can",
    keys=Sequential,
    compute=compute,
    present=present,
    example="--m0 400h --m1 200h --alpha 10% --beta 10%",
)
