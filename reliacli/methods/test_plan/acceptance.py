"""Accepting a lot by the count of units that fail."""

from __future__ import annotations

from collections.abc import Iterator

from reliacli.core.numerics.spacing import evenly
from reliacli.core.plans.risks import decide_by_count
from reliacli.core.plans.single_stage import AcceptancePlan, fewest_units, smallest_acceptance_plan
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.test_plan import risks
from reliacli.methods.test_plan.words import ALLOWED_FAILURES, COUNT_R, UNITS
from reliacli.report import Chart
from reliacli.wording import counted

_AMBIGUOUS = {
    **COUNT_R,
    "reliability": "this may be the reliability to accept, or to reject; give good_reliability and bad_reliability",
    **dict.fromkeys(["aql", "p0"], "this is a share that fails; give good_reliability, which is 100% less it"),
    **dict.fromkeys(["ltpd", "rql"], "this is a share that fails; give bad_reliability, which is 100% less it"),
}


class Acceptance(risks.TwoRisks):
    """Two reliabilities to tell apart, and as much of the plan as is settled."""

    ambiguous = _AMBIGUOUS

    good_reliability: float = key(
        kinds.OPEN_PROBABILITY,
        "The reliability that should be accepted",
        required=True,
        also="R0 acceptable_reliability",
    )
    bad_reliability: float = key(
        kinds.OPEN_PROBABILITY,
        "The reliability that should be rejected",
        required=True,
        also="R1 unacceptable_reliability",
    )
    units: int | None = key(kinds.COUNT, "The units of a given plan", also=UNITS)
    allowed_failures: int | None = key(
        kinds.COUNT_FROM_ZERO, "The failures that a given plan allows", also=ALLOWED_FAILURES
    )
    failures: int | None = key(
        kinds.COUNT_FROM_ZERO, "The failures seen, for the decision", also="defectives observed_failures"
    )

    def check(self) -> Iterator[Problem]:
        """The levels are in order, and a given plan can reject."""
        yield from self.ordered("bad_reliability", "good_reliability")
        yield from self.ordered("allowed_failures", "units", "otherwise every lot passes")
        if self.has("units"):
            yield from self.need("allowed_failures", why="with units")


def compute(case: Acceptance) -> risks.Trial[AcceptancePlan]:
    """Design or complete the plan, and judge the failures seen."""
    if case.allowed_failures is None:
        plan = smallest_acceptance_plan(case.good_reliability, case.bad_reliability, case.design_risks())
    elif case.units is None:
        risk = case.risk_to_complete(given="allowed_failures", sought="units")
        plan = AcceptancePlan(fewest_units(case.bad_reliability, case.allowed_failures, risk), case.allowed_failures)
    else:
        plan = AcceptancePlan(case.units, case.allowed_failures)
    if case.failures is not None and case.failures > plan.units:
        raise case.error("failures", f"there cannot be more failures than the plan's {counted(plan.units, 'unit')}")
    decision = None if case.failures is None else decide_by_count(case.failures, plan.allowed_failures)
    return risks.Trial(plan, plan.risks(case.good_reliability, case.bad_reliability), decision)


def present(case: Acceptance, trial: risks.Trial[AcceptancePlan], sheet: Sheet) -> None:
    """State the plan, its true risks and the decision."""
    plan = trial.plan
    if case.allowed_failures is None:
        equation = "both risks hold for some allowed count c"
        sheet.numeric_step("Units", "n", plan.units, equation=equation, method="a search over c from 0 upwards")
    producer = f"P(more than {plan.allowed_failures} of {plan.units} fail | R = {case.good_reliability})"
    consumer = f"P(at most {plan.allowed_failures} of {plan.units} fail | R = {case.bad_reliability})"
    risks.show_risks(sheet, trial.true_risks, producer=producer, consumer=consumer, method="the binomial law")

    sheet.answer = f"Test {counted(plan.units, 'unit')}; accept if {risks.at_most_fail(plan.allowed_failures)}."
    sheet.answered = {"units", "allowed_failures"}
    sheet.result("units", plan.units, units.NUMBER, meaning="on test")
    sheet.result("allowed_failures", plan.allowed_failures, units.NUMBER, meaning="the most that still accept")
    risks.report_risks(case, trial.true_risks, sheet)
    risks.report_decision(sheet, trial.decision, f"{case.failures} failed")
    sheet.assume("The units are a random sample from a much larger lot, and fail independently.")
    sheet.chart = lambda: _chart(plan, good=case.good_reliability, bad=case.bad_reliability)


def _chart(plan: AcceptancePlan, *, good: float, bad: float) -> Chart:
    levels = evenly(max(bad / 10, bad - (good - bad)), min(1 - (1 - good) / 50, good + (good - bad)))
    return risks.reliability_chart(plan.chance_of_acceptance, levels, marked={"good": good, "bad": bad})


METHOD = Method(
    summary="a pass-or-fail plan with two risks",
    keys=Acceptance,
    compute=compute,
    present=present,
    example="--r0 95% --r1 80% --alpha 10% --beta 10%",
)
