"""Bounds on an MTBF from a test, or the length of test that shows one."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.numerics.spacing import evenly
from reliacli.core.plans import mtbf
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.shared.confidence import Confidence
from reliacli.methods.test_plan.harsher import AcceleratedMtbf
from reliacli.methods.test_plan.plan_case import PlanCase
from reliacli.methods.test_plan.risks import CONSTANT_RATE, at_most_failures
from reliacli.methods.test_plan.words import TOTAL_TIME, UNITS, WHICH_ESTIMATE
from reliacli.report import Chart, Curve, Mark
from reliacli.wording import counted, figure, percent

_WHICH_TIME = "this may be the time summed over all units, or that of each; give total_time, or test_time and units"
_AMBIGUOUS = {
    **dict.fromkeys(["time", "t", "duration", "hours"], _WHICH_TIME),
    **dict.fromkeys(["failure_rate", "lambda", "fit"], "give mtbf, which is 1 over the rate; 100 FIT is 1e7 h"),
}
STOP = kinds.Choice("time", "failure", also={"time-terminated": "time", "failure-terminated": "failure"})


class Mtbf(AcceleratedMtbf, Confidence, PlanCase):
    """The time that a test ran, or the MTBF that it is to show."""

    ambiguous = _AMBIGUOUS

    mtbf: float | None = key(
        kinds.DURATION, "The MTBF to show, to get the length of the test", also="MTTF target_mtbf required_mtbf theta"
    )
    total_time: float | None = key(kinds.DURATION, "The time run, summed over all units", also=TOTAL_TIME)
    units: int | None = key(kinds.COUNT, "The number of units on test", only="with test_time or mtbf", also=UNITS)
    test_time: float | None = key(
        kinds.DURATION, "The time of each unit, in place of total_time", also="test_duration time_per_unit"
    )
    failures: int = key(
        kinds.COUNT_FROM_ZERO, "The failures seen, or allowed", 0, also="r f allowed_failures max_failures"
    )
    stop: str = key(STOP, "What ends the test", "time", also="termination terminated")

    @classmethod
    def suits(cls, names: set[str]) -> bool:
        """A test time and the levels of a harsher test alone ask for the time in service."""
        return "test_time" not in names or not names.isdisjoint(("units", "failures", "mtbf", "total_time"))

    def check(self) -> Iterator[Problem]:
        """Either the MTBF or the total time is left to find."""
        yield from self.check_acceleration()
        if not self.has("mtbf", "total_time", "test_time"):
            yield self.problem(
                "total_time", "missing; give total_time or test_time to judge a test, or mtbf to plan one"
            )
        elif not self.has("mtbf"):
            yield from self.at_most_one("total_time", "test_time")
            if self.has("test_time") and not self.has("units"):
                yield self.problem("units", "missing, and needed with test_time; give it, or give total_time instead")
        elif self.has("total_time") or (self.has("units") and self.has("test_time")):
            message = "nothing is left to solve for; leave out the time to plan a test, or mtbf to judge one"
            yield self.problem("mtbf", message)
        elif self.values.get("sides") == 2:
            yield self.problem("sides", "a test demonstrates a one-sided bound; remove sides")
        if self.stop == "failure" and self.failures == 0:
            yield self.problem("stop", "a test cannot stop at a failure if there is none; give failures, or stop: time")


class Planned(NamedTuple):
    """A test whose lower bound is the MTBF to show. It is shared out if the case gives the units or their time."""

    lower: mtbf.Bound
    units: int | None
    test_time: float | None


class Judged(NamedTuple):
    """What a test showed. Without a failure there is only the lower bound."""

    lower: mtbf.Bound
    upper: mtbf.Bound | None
    point: float | None
    lower_alone: mtbf.Bound | None  # At the confidence that was typed, where sides was not.


def compute(case: Mtbf) -> Planned | Judged:
    """Plan the test if the MTBF is given, and judge it if it is not."""
    ends_at_failure = case.stop == "failure"
    factor = case.factor()
    if case.mtbf is not None:
        case.accept(*case.given("sides"))
        lower = mtbf.demonstration(
            case.mtbf, case.failures, case.confidence, ends_at_failure=ends_at_failure, acceleration=factor
        )
        if case.units is not None:
            return Planned(lower, case.units, test_time=lower.total_time / case.units)
        if case.test_time is not None:
            return Planned(lower, mtbf.units_to_fill(lower.total_time, case.test_time), case.test_time)
        return Planned(lower, units=None, test_time=None)
    total_time = case.total_time
    if total_time is None:
        assert case.units is not None and case.test_time is not None
        total_time = case.units * case.test_time
    lower = mtbf.lower_bound(
        total_time, case.failures, case.level, ends_at_failure=ends_at_failure, acceleration=factor
    )
    upper = mtbf.upper_bound(total_time, case.failures, case.level, acceleration=factor)
    point = mtbf.point_estimate(total_time, case.failures, acceleration=factor)
    alone = None
    if case.has("confidence") and not case.has("sides"):
        alone = mtbf.lower_bound(
            total_time, case.failures, case.confidence, ends_at_failure=ends_at_failure, acceleration=factor
        )
    return Judged(lower, upper, point, lower_alone=alone)


def present(case: Mtbf, found: Planned | Judged, sheet: Sheet) -> None:
    """State the test to run, or the bounds from the test that was run."""
    case.show_factor(sheet)
    sheet.result("total_time", found.lower.total_time, units.DURATION, meaning="summed over all units")
    if isinstance(found, Planned):
        _present_plan(case, found, sheet)
    else:
        _present_bounds(case, found, sheet)
    case.report_factor(sheet)
    sheet.assume(CONSTANT_RATE)
    sheet.chart = lambda: _chart(case, found.lower, sheet)


def _present_plan(case: Mtbf, plan: Planned, sheet: Sheet) -> None:
    bound = plan.lower
    _show_quantile(bound, sheet)
    equation = "T = mtbf * c / (2 * acceleration)" if case.is_accelerated() else "T = mtbf * c / 2"
    values = {"mtbf": bound.mtbf, "c": bound.quantile, "acceleration": case.factor()}
    sheet.step("Total time", equation, bound.total_time, unit=units.DURATION, values=values)

    length = f"at least {sheet.with_unit(bound.total_time, rounding='up')} {case.in_total}"
    sheet.answered = {"total_time"}
    if plan.units is not None and plan.test_time is not None:
        length += f" ({counted(plan.units, 'unit')} for about {sheet.with_unit(plan.test_time, rounding='up')} each)"
        sheet.answered |= {"units", "test_time"}
    if case.stop == "time":
        rule = f"Test for {length}; accept with {at_most_failures(case.failures)}."
    else:
        rule = f"Test until failure {case.failures}; accept if that takes {length}."
    claim = f"an MTBF of at least {sheet.with_unit(bound.mtbf)} with {percent(case.confidence)} confidence"
    sheet.answer = f"{rule} That demonstrates {claim}."
    sheet.result("units", plan.units, units.NUMBER, meaning="on test")
    sheet.result("test_time", plan.test_time, units.DURATION, meaning="for each unit")
    meaning = "chance of passing at just that MTBF"
    sheet.result("true_consumer_risk", 1 - case.confidence, units.SHARE, meaning=meaning, also="consumer_risk")


def _present_bounds(case: Mtbf, test: Judged, sheet: Sheet) -> None:
    _show_estimates(case, test, sheet)
    lower = test.lower.mtbf
    upper = None if test.upper is None else test.upper.mtbf
    meaning = "service time over failures" if case.is_accelerated() else "time over failures"
    no_failure = "needs a failure"
    sheet.result("point_estimate", test.point, units.DURATION, meaning=meaning, if_none=no_failure, also="MTBF MTTF")
    sheet.result("lower", lower, units.DURATION, meaning="chi-square bound", also="mtbf_lower lower_bound")
    sheet.result(
        "upper", upper, units.DURATION, meaning="chi-square bound", if_none=no_failure, also="mtbf_upper upper_bound"
    )
    sheet.withhold_from_requirements("mtbf mttf", WHICH_ESTIMATE)
    _present_rate("upper_rate", lower, "the failure rate at lower", sheet)
    case.report_level(sheet)

    seen = f"{counted(case.failures, 'failure')} in {sheet.with_unit(test.lower.total_time)}"
    subject = f"With {seen} on test, the MTBF in service" if case.is_accelerated() else f"With {seen}, the MTBF"
    sheet.answer = f"{subject} is {sheet.bounded(lower, upper)}."
    sheet.answered = {"total_time", "lower"}
    if case.sides == 2 and upper is not None:
        sheet.answered.add("upper")
    if test.lower_alone is not None:
        alone = test.lower_alone.mtbf
        sheet.result("one_sided_lower", alone, units.DURATION, meaning=f"holds alone at {percent(case.confidence, 7)}")
        _present_rate("one_sided_rate", alone, "the failure rate at that", sheet)
        sheet.answer += f" One-sided, it is at least {sheet.with_unit(alone, rounding='down')}."


def _present_rate(name: str, bound: float, meaning: str, sheet: Sheet) -> None:
    """The reciprocal of a lower bound, which electronics states in FIT."""
    hours = sheet.life_unit.hours
    if hours is not None:
        meaning += f": {figure(1 / (bound * hours) / units.RATE.factors['fit'], 4)} FIT"
    sheet.result(name, 1 / bound, units.RATE, meaning=meaning)


def _show_estimates(case: Mtbf, test: Judged, sheet: Sheet) -> None:
    time = "acceleration * T" if case.is_accelerated() else "T"
    values = {"T": test.lower.total_time, "r": case.failures, "acceleration": case.factor()}
    if test.point is not None:
        sheet.step("Point estimate", f"mtbf = {time} / r", test.point, unit=units.DURATION, values=values)
    for side, bound in (("lower", test.lower), ("upper", test.upper), ("one_sided", test.lower_alone)):
        if bound is not None:
            _show_quantile(bound, sheet)
            values["c"] = bound.quantile
            title = f"{side.capitalize().replace('_', '-')} bound"
            sheet.step(title, f"{side} = 2 * {time} / c", bound.mtbf, unit=units.DURATION, values=values)


def _show_quantile(bound: mtbf.Bound, sheet: Sheet) -> None:
    equation = f"chi2({figure(bound.level)}; {bound.freedom})"
    method = "the inverse of the gamma function"
    sheet.numeric_step("Chi-square quantile", "c", bound.quantile, equation=equation, method=method)


def _chart(case: Mtbf, lower: mtbf.Bound, sheet: Sheet) -> Chart:
    times = evenly(0, 2 * lower.total_time, 3)
    bounds = [lower.mtbf * time / lower.total_time for time in times]
    label = f"with {counted(case.failures, 'failure')}"
    curve = Curve(label, sheet.in_output_unit(times), sheet.in_output_unit(bounds))
    mark = Mark("this test", sheet.in_output_unit(lower.total_time), sheet.in_output_unit(lower.mtbf))
    return Chart("MTBF demonstrated", sheet.axis(case.time_label), sheet.axis("Lower bound"), [curve], [mark])


METHOD = Method(
    summary="bounds on an MTBF, or the test that shows one",
    keys=Mtbf,
    compute=compute,
    present=present,
    example="--total-time 10000h --failures 3",
)
