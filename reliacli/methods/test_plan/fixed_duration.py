"""Accepting an MTBF by the failures in a set time."""

from __future__ import annotations

from collections.abc import Iterator

from reliacli.core.plans.risks import decide_by_count, mtbf_on_test
from reliacli.core.plans.single_stage import FixedDurationPlan, shortest_test, smallest_fixed_duration_plan
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.test_plan import risks
from reliacli.methods.test_plan.words import ALLOWED_FAILURES, COUNT_R, TOTAL_TIME
from reliacli.report import Chart
from reliacli.wording import counted, figure


class FixedDuration(risks.MtbfRisks):
    """Two MTBFs to tell apart, and as much of the plan as is settled."""

    ambiguous = COUNT_R

    total_time: float | None = key(kinds.DURATION, "The time of a given plan, summed over all units", also=TOTAL_TIME)
    allowed_failures: int | None = key(
        kinds.COUNT_FROM_ZERO, "The failures that a given plan allows", also=ALLOWED_FAILURES
    )
    failures: int | None = key(kinds.COUNT_FROM_ZERO, "The failures seen, for the decision", also="observed_failures")

    def check(self) -> Iterator[Problem]:
        """A time alone is no plan."""
        yield from super().check()
        if self.has("total_time"):
            yield from self.need("allowed_failures", why="with total_time")


def compute(case: FixedDuration) -> risks.Trial[FixedDurationPlan]:
    """Design or complete the plan, and judge the failures seen."""
    good, bad = case.mtbfs_on_test()
    if case.allowed_failures is None:
        plan = smallest_fixed_duration_plan(good, bad, case.design_risks())
    elif case.total_time is None:
        risk = case.risk_to_complete(given="allowed_failures", sought="total_time")
        plan = shortest_test(bad, case.allowed_failures, risk)
    else:
        plan = FixedDurationPlan(case.total_time, case.allowed_failures)
    decision = None if case.failures is None else decide_by_count(case.failures, plan.allowed_failures)
    return risks.Trial(plan, plan.risks(good, bad), decision)


def present(case: FixedDuration, trial: risks.Trial[FixedDurationPlan], sheet: Sheet) -> None:
    """State the plan, its true risks and the decision."""
    total_time, allowed = trial.plan
    good, bad = case.mtbfs_on_test()
    case.show_mtbfs_on_test(sheet)
    if case.allowed_failures is None:
        equation = "chi2(1 - beta; 2c + 2) / chi2(alpha; 2c + 2) <= good / bad"
        sheet.numeric_step("Allowed failures", "c", allowed, equation=equation, method="a search for the least c")
    if case.total_time is None and case.consumer_risk is not None:
        risks.show_total_time(sheet, total_time, bad, level=1 - case.consumer_risk, freedom=2 * allowed + 2)
    producer = f"P(more than {allowed} failures | mean {figure(total_time / good)})"
    consumer = f"P(at most {allowed} failures | mean {figure(total_time / bad)})"
    risks.show_risks(sheet, trial.true_risks, producer=producer, consumer=consumer, method="the Poisson law")

    length = sheet.with_unit(total_time, rounding="up")
    sheet.answer = f"Test for at least {length} {case.in_total}; accept with {risks.at_most_failures(allowed)}."
    sheet.answered = {"total_time", "allowed_failures"}
    sheet.result("total_time", total_time, units.DURATION, meaning="summed over all units")
    sheet.result("allowed_failures", allowed, units.NUMBER, meaning="the most that still accept")
    risks.report_risks(case, trial.true_risks, sheet)
    risks.report_decision(sheet, trial.decision, "" if case.failures is None else counted(case.failures, "failure"))
    case.report_factor(sheet)
    sheet.assume(risks.CONSTANT_RATE)
    sheet.chart = lambda: _chart(case, trial.plan, sheet)


def _chart(case: FixedDuration, plan: FixedDurationPlan, sheet: Sheet) -> Chart:
    def accepts(mtbf: float) -> float:
        return plan.chance_of_acceptance(mtbf_on_test(mtbf, case.factor()))

    label = "True MTBF in service" if case.is_accelerated() else "True MTBF"
    return risks.mean_time_chart(sheet, accepts, label, good=case.good_mtbf, bad=case.bad_mtbf)


METHOD = Method(
    summary="an MTBF test of set length with two risks",
    keys=FixedDuration,
    compute=compute,
    present=present,
    example="--m0 400h --m1 200h --alpha 10% --beta 10%",
)
