"""Demonstrating a reliability by a test that units must survive."""

from typing import NamedTuple

from reliacli.core.laws.law import reliability_of
from reliacli.core.numerics.sampling import binomial_chances
from reliacli.core.numerics.spacing import evenly
from reliacli.core.plans.conversion import time_on_test, time_ratio_of
from reliacli.core.plans.success_run import Demonstration, Run, fractional_units
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import units
from reliacli.methods.test_plan.risks import at_most_fail, claimed, reliability_chart
from reliacli.methods.test_plan.scatter import Sought, note_mechanism, show_bound, show_conversion, show_time_ratio
from reliacli.methods.test_plan.success_run_keys import SuccessRun
from reliacli.report import Chart
from reliacli.wording import counted, percent


class Plan(NamedTuple):
    """The solved run. `test_time` needs a service time, and `producer_risk` a true reliability."""

    run: Run
    solved: Demonstration
    test_time: float | None
    consumer_risk: float
    producer_risk: float | None


def compute(case: SuccessRun) -> Plan:
    """Solve for the value that is left out, and find the risks."""
    time = case.service_time
    if time is None:
        time_ratio: float | None = 1.0
        run = Run(case.failures)
    else:
        time_ratio = _time_ratio(case, time)
        run = Run(case.failures, case.conversion(time_ratio))
    solved = _solve(case, run, time_ratio)
    test_time = case.test_time
    if test_time is None and time is not None:
        test_time = time_on_test(solved.time_ratio, time, case.factor())
    consumer_risk = binomial_chances(run.failures, solved.units, solved.test_hazard).at_most
    producer_risk = None if case.true_reliability is None else run.chances(solved, case.true_reliability).more
    return Plan(run, solved, test_time, consumer_risk=consumer_risk, producer_risk=producer_risk)


def _time_ratio(case: SuccessRun, time: float) -> float | None:
    """None if it is the value to solve for."""
    if case.test_time is not None:
        return time_ratio_of(case.test_time, time, case.factor())
    return 1.0 if case.lasts_service_time() else None


def _solve(case: SuccessRun, run: Run, time_ratio: float | None) -> Demonstration:
    """`check` has seen to it that three of the four values are known."""
    reliability = case.goal_reliability
    if case.units is None:
        assert case.confidence is not None and reliability is not None and time_ratio is not None
        return run.solve_units(case.confidence, reliability, time_ratio)
    if case.confidence is None:
        assert reliability is not None and time_ratio is not None
        return run.solve_confidence(case.units, reliability, time_ratio)
    if reliability is None:
        assert time_ratio is not None
        return run.solve_reliability(case.units, case.confidence, time_ratio)
    if case.failures == case.units:
        raise case.error("failures", "if every unit may fail, no test time demonstrates anything; allow fewer")
    return run.solve_time_ratio(case.units, case.confidence, reliability)


def present(case: SuccessRun, plan: Plan, sheet: Sheet) -> None:
    """State the test, what it demonstrates, and its risks."""
    solved = plan.solved
    _show_steps(case, plan, sheet)
    _present_answer(case, plan, sheet)
    note_mechanism(case, sheet)
    if plan.test_time is not None and case.lasts_service_time():
        sheet.note("The test stands for just the service time. For another length give a scatter, such as shape.")
        if case.has("units") and not case.has("reliability", "b10"):
            sheet.answer += " The time is taken as time in service; for a test that has run, give test_time instead."
    sheet.result("units", solved.units, units.NUMBER, meaning="on test")
    sheet.result("failures", case.failures, units.NUMBER, meaning="allowed")
    sheet.result("test_time", plan.test_time, units.DURATION, meaning="for each unit")
    if plan.test_time is not None:
        case.report_factor(sheet)
    sheet.result("reliability", solved.reliability, units.SHARE, meaning="a demonstrated lower bound, not an estimate")
    sheet.result("confidence", solved.confidence, units.SHARE, meaning="one-sided")
    meaning = "chance of passing at that bound"
    sheet.result("true_consumer_risk", plan.consumer_risk, units.SHARE, meaning=meaning, also="consumer_risk")
    sheet.result("producer_risk", plan.producer_risk, units.SHARE, meaning="chance of failing at true_reliability")
    sheet.assume("The units are a random sample and fail independently, and the test causes the failures of service.")
    sheet.chart = lambda: _chart(case, plan)


def _present_answer(case: SuccessRun, plan: Plan, sheet: Sheet) -> None:
    sheet.answered = {"units", "failures", "reliability", "confidence"}
    length = "the service life"
    if plan.test_time is not None:
        length = f"at least {sheet.with_unit(plan.test_time, rounding='up')}"
        sheet.answered.add("test_time")
    test = f"Test {counted(plan.solved.units, 'unit')} for {length} each; accept if {at_most_fail(case.failures)}."
    sheet.answer = f"{test} That demonstrates {_claim(case, plan.solved, sheet)}."


def _claim(case: SuccessRun, solved: Demonstration, sheet: Sheet) -> str:
    if solved.reliability == 0 or solved.confidence == 0:
        return "nothing"
    confidence = percent(solved.confidence)
    if solved.confidence >= 1:
        confidence = f"at least {percent(claimed(solved.confidence))}"
    if case.b10 is not None:
        return f"a B10 life of at least {sheet.with_unit(case.b10)} with {confidence} confidence"
    reliability = claimed(solved.reliability) if case.reliability is None else case.reliability
    over = "" if case.time is None else f" over {sheet.with_unit(case.time)}"
    return f"a reliability of at least {percent(reliability, 6)}{over} with {confidence} confidence"


def _show_steps(case: SuccessRun, plan: Plan, sheet: Sheet) -> None:
    solved = plan.solved
    time = case.service_time
    if time is not None:
        case.show_factor(sheet)
    if time is not None and case.test_time is not None:
        show_time_ratio(sheet, case, time, time_ratio=solved.time_ratio)
    if case.has("units") and case.has("confidence"):
        bound = reliability_of(solved.test_hazard)
        show_bound(sheet, bound, failures=case.failures, units=solved.units, confidence=solved.confidence)
    if time is not None and not case.lasts_service_time():
        show_conversion(
            sheet, plan.run.conversion, _sought(case), test_hazard=solved.test_hazard, time_ratio=solved.time_ratio
        )
    if case.units is None:
        _show_units(case.failures, solved, sheet)
    _show_consumer_risk(plan, sheet)
    if time is not None and case.test_time is None and plan.test_time is not None:
        equation = "test_time = L * t / acceleration"
        values = {"L": solved.time_ratio, "t": time, "acceleration": case.factor()}
        sheet.step("Test time", equation, plan.test_time, unit=units.DURATION, values=values)


def _sought(case: SuccessRun) -> Sought:
    if case.test_time is None:
        return "L"
    return "R" if case.goal_reliability is None else "Rt"


def _show_units(failures: int, solved: Demonstration, sheet: Sheet) -> None:
    # Outside this range Rt is too near 1 or 0 for a reader to work the closed form again.
    if failures == 0 and 1e-9 < solved.test_hazard < 700:
        exact = fractional_units(solved.confidence, solved.test_hazard)
        values = {"C": solved.confidence, "Rt": reliability_of(solved.test_hazard)}
        sheet.step("Units, before rounding up", "n = ln(1 - C) / ln(Rt)", exact, values=values)
    else:
        equation = f"P(at most {failures} of n fail | Rt) <= 1 - C"
        sheet.numeric_step("Units", "n", solved.units, equation=equation, method="a search for the least n")


def _show_consumer_risk(plan: Plan, sheet: Sheet) -> None:
    title = "Chance that a design at the bound passes"
    n = plan.solved.units
    if plan.run.failures == 0:
        values = {"Rt": reliability_of(plan.solved.test_hazard), "n": n}
        sheet.step(title, "beta = Rt^n", plan.consumer_risk, values=values)
    else:
        equation = f"sum of C({n}, i) (1 - Rt)^i Rt^({n} - i) for i = 0 to {plan.run.failures}"
        sheet.numeric_step(title, "beta", plan.consumer_risk, equation=equation, method="the binomial law")


def _chart(case: SuccessRun, plan: Plan) -> Chart:
    bound = plan.solved.reliability
    levels = evenly(max(1e-3, 1 - 2.5 * (1 - bound)), 1 - 1e-3 * (1 - bound))
    marked = {"bound": bound} if bound > 0 else {}
    if case.true_reliability is not None:
        marked["true"] = case.true_reliability
    return reliability_chart(lambda level: plan.run.chances(plan.solved, level).at_most, levels, marked)


METHOD = Method(
    summary="units or time to demonstrate a reliability",
    keys=SuccessRun,
    compute=compute,
    present=present,
    example="--reliability 90% --confidence 90%",
    main_keys="reliability confidence units failures time b10 test_time shape acceleration",
)
