"""Accepting a mean time to repair."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.plans.risks import Risks, Ruling
from reliacli.core.plans.single_stage import RepairPlan, longest_repairs, smallest_repair_plan
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import ListOf
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.test_plan import risks
from reliacli.wording import counted

_AMBIGUOUS = {"mttr": "this may be the mean to accept, or the one to reject; give good_mttr and bad_mttr"}


class RepairTime(risks.TwoRisks):
    """Two mean repair times to tell apart, and as much of the plan as is settled."""

    ambiguous = _AMBIGUOUS

    good_mttr: float = key(
        kinds.DURATION, "The mean repair time that should be accepted", required=True, also="mu0 acceptable_mttr"
    )
    bad_mttr: float = key(
        kinds.DURATION, "The mean repair time that should be rejected", required=True, also="mu1 unacceptable_mttr"
    )
    repairs: int | None = key(kinds.COUNT, "The repairs of a given plan", also="n sample_size tasks")
    total_time: float | None = key(
        kinds.DURATION, "The time within which a given plan's repairs must be done", also="total_repair_time"
    )
    repair_times: list[float] | None = key(ListOf(kinds.AGE), "The times measured, for the decision", also="task_times")

    def check(self) -> Iterator[Problem]:
        """The levels are in order, and a time alone is no plan."""
        yield from self.ordered("good_mttr", "bad_mttr", "a good repair is the quicker one")
        if self.has("total_time"):
            yield from self.need("repairs", why="with total_time")


class RepairTrial(NamedTuple):
    """The plan, its true risks, and the ruling if repairs have been timed."""

    plan: RepairPlan
    true_risks: Risks
    ruling: Ruling | None


def compute(case: RepairTime) -> RepairTrial:
    """Design or complete the plan, and judge the times measured."""
    if case.repairs is None:
        plan = smallest_repair_plan(case.good_mttr, case.bad_mttr, case.design_risks())
    elif case.total_time is None:
        plan = longest_repairs(case.bad_mttr, case.repairs, case.risk_to_complete(given="repairs", sought="total_time"))
    else:
        plan = RepairPlan(case.repairs, case.total_time)
    ruling = None if case.repair_times is None else plan.decide(case.repair_times)
    return RepairTrial(plan, plan.risks(case.good_mttr, case.bad_mttr), ruling)


def present(case: RepairTime, trial: RepairTrial, sheet: Sheet) -> None:
    """State the plan, its true risks and the decision."""
    repairs, total_time = trial.plan
    if case.repairs is None:
        equation = "chi2(1 - alpha; 2m) / chi2(beta; 2m) <= bad / good"
        sheet.numeric_step("Repairs", "m", repairs, equation=equation, method="a search for the least m")
    if case.total_time is None and case.consumer_risk is not None:
        risks.show_total_time(sheet, total_time, case.bad_mttr, level=case.consumer_risk, freedom=2 * repairs)
    producer = f"P({repairs} good repairs take longer than T)"
    consumer = f"P({repairs} bad repairs take at most T)"
    risks.show_risks(sheet, trial.true_risks, producer=producer, consumer=consumer, method="the gamma law")

    limit = sheet.with_unit(total_time, rounding="down")
    sheet.answer = f"Time {counted(repairs, 'repair')}; accept if that takes at most {limit} in total."
    sheet.answered = {"repairs", "total_time"}
    sheet.result("repairs", repairs, units.NUMBER, meaning="to time")
    sheet.result("total_time", total_time, units.DURATION, meaning="within which they must be done")
    risks.report_risks(case, trial.true_risks, sheet)
    if case.repair_times is not None and len(case.repair_times) > repairs:
        message = f"The plan ends after {counted(repairs, 'repair')}, so the later ones do not count."
        sheet.warn("extra-repairs", message)
    if trial.ruling is None:
        risks.report_decision(sheet, None)
    else:
        why = f"{counted(trial.ruling.events, 'repair')} took {sheet.with_unit(trial.ruling.time)}"
        risks.report_decision(sheet, trial.ruling.decision, why)
    sheet.assume("Repair times are independent and exponential.")
    accepts = trial.plan.chance_of_acceptance
    sheet.chart = lambda: risks.mean_time_chart(sheet, accepts, "True MTTR", good=case.good_mttr, bad=case.bad_mttr)


METHOD = Method(
    summary="a test of the mean repair time with two risks",
    keys=RepairTime,
    compute=compute,
    present=present,
    example="--mu0 1h --mu1 2h --alpha 20% --beta 20%",
)
