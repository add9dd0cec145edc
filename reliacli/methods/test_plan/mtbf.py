"""Bounds on an MTBF from a test, or the length of test that shows one."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.numerics.spacing import evenly
from reliacli.core.plans import mtbf
from reliacli.engine.case import Case
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.shared.confidence import Confidence
from reliacli.methods.test_plan.risks import CONSTANT_RATE, at_most_failures
from reliacli.report import Chart, Curve, Mark
from reliacli.wording import counted, figure, percent


class Mtbf(Confidence, Case):
    """The time that a test ran, or the MTBF that it is to show."""

    mtbf: float | None = key(kinds.DURATION, "The MTBF to show, to get the length of the test")
    total_time: float | None = key(kinds.DURATION, "The time run, summed over all units")
    units: int | None = key(kinds.COUNT, "The number of units on test", only="with test_time or mtbf")
    test_time: float | None = key(kinds.DURATION, "The time of each unit, in place of total_time")
    failures: int = key(kinds.COUNT_FROM_ZERO, "The failures seen, or allowed", 0)
    stop: str = key(kinds.Choice("time", "failure"), "What ends the test", "time")

    def check(self) -> Iterator[Problem]:
        """Either the MTBF or the total time is left to find."""
        if not self.has("mtbf"):
            yield from self.exactly_one("total_time", "test_time")
            if self.has("test_time"):
                yield from self.need("units", why="with test_time")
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


def compute(case: Mtbf) -> Planned | Judged:
    """Plan the test if the MTBF is given, and judge it if it is not."""
    ends_at_failure = case.stop == "failure"
    if case.mtbf is not None:
        case.accept("sides")
        lower = mtbf.demonstration(case.mtbf, case.failures, case.confidence, ends_at_failure=ends_at_failure)
        if case.units is not None:
            return Planned(lower, case.units, test_time=lower.total_time / case.units)
        if case.test_time is not None:
            return Planned(lower, mtbf.units_to_fill(lower.total_time, case.test_time), case.test_time)
        return Planned(lower, units=None, test_time=None)
    total_time = case.total_time
    if total_time is None:
        assert case.units is not None and case.test_time is not None
        total_time = case.units * case.test_time
    lower = mtbf.lower_bound(total_time, case.failures, case.level, ends_at_failure=ends_at_failure)
    upper = mtbf.upper_bound(total_time, case.failures, case.level)
    return Judged(lower, upper, point=mtbf.point_estimate(total_time, case.failures))


def present(case: Mtbf, found: Planned | Judged, sheet: Sheet) -> None:
    """State the test to run, or the bounds from the test that was run."""
    sheet.result("total_time", found.lower.total_time, units.DURATION, meaning="summed over all units")
    if isinstance(found, Planned):
        _present_plan(case, found, sheet)
    else:
        _present_bounds(case, found, sheet)
    sheet.assume(CONSTANT_RATE)
    sheet.chart = lambda: _chart(found.lower, case.failures, sheet)


def _present_plan(case: Mtbf, plan: Planned, sheet: Sheet) -> None:
    bound = plan.lower
    _show_quantile(bound, sheet)
    values = {"mtbf": bound.mtbf, "c": bound.quantile}
    sheet.step("Total time", "T = mtbf * c / 2", bound.total_time, unit=units.DURATION, values=values)

    length = f"{sheet.with_unit(bound.total_time, rounding='up')} in total"
    if plan.units is not None and plan.test_time is not None:
        length += f" ({counted(plan.units, 'unit')} for {sheet.with_unit(plan.test_time, rounding='up')} each)"
    if case.stop == "time":
        rule = f"Test for {length}; accept with {at_most_failures(case.failures)}."
    else:
        rule = f"Test until failure {case.failures}; accept if that takes at least {length}."
    claim = f"an MTBF of at least {sheet.with_unit(bound.mtbf)} with {percent(case.confidence)} confidence"
    sheet.answer = f"{rule} That demonstrates {claim}."
    sheet.result("units", plan.units, units.NUMBER, meaning="on test")
    sheet.result("test_time", plan.test_time, units.DURATION, meaning="for each unit")
    sheet.result("true_consumer_risk", 1 - case.confidence, units.SHARE, meaning="chance of passing at just that MTBF")


def _present_bounds(case: Mtbf, test: Judged, sheet: Sheet) -> None:
    total_time = test.lower.total_time
    if test.point is not None:
        values = {"T": total_time, "r": case.failures}
        sheet.step("Point estimate", "mtbf = T / r", test.point, unit=units.DURATION, values=values)
    _show_bound("lower", test.lower, sheet)
    if test.upper is not None:
        _show_bound("upper", test.upper, sheet)

    sheet.answer = (
        f"With {counted(case.failures, 'failure')} in {sheet.with_unit(total_time)}, the MTBF is at least "
        f"{sheet.with_unit(test.lower.mtbf, rounding='down')} with {percent(case.level)} confidence."
    )
    sheet.result("point_estimate", test.point, units.DURATION, meaning="time over failures", if_none="needs a failure")
    sheet.result("lower", test.lower.mtbf, units.DURATION, meaning="chi-square bound")
    upper = None if test.upper is None else test.upper.mtbf
    sheet.result("upper", upper, units.DURATION, meaning="chi-square bound", if_none="needs a failure")
    case.report_level(sheet)


def _show_bound(side: str, bound: mtbf.Bound, sheet: Sheet) -> None:
    _show_quantile(bound, sheet)
    values = {"T": bound.total_time, "c": bound.quantile}
    sheet.step(f"{side.capitalize()} bound", f"{side} = 2 * T / c", bound.mtbf, unit=units.DURATION, values=values)


def _show_quantile(bound: mtbf.Bound, sheet: Sheet) -> None:
    equation = f"chi2({figure(bound.level)}; {bound.freedom})"
    method = "the inverse of the gamma function"
    sheet.numeric_step("Chi-square quantile", "c", bound.quantile, equation=equation, method=method)


def _chart(lower: mtbf.Bound, failures: int, sheet: Sheet) -> Chart:
    times = evenly(0, 2 * lower.total_time, 3)
    bounds = [lower.mtbf * time / lower.total_time for time in times]
    curve = Curve(f"with {counted(failures, 'failure')}", sheet.in_output_unit(times), sheet.in_output_unit(bounds))
    mark = Mark("this test", sheet.in_output_unit(lower.total_time), sheet.in_output_unit(lower.mtbf))
    return Chart("MTBF demonstrated", sheet.axis("Total time"), sheet.axis("Lower bound"), [curve], [mark])


METHOD = Method(
    summary="bounds on an MTBF, or the test that shows one",
    keys=Mtbf,
    compute=compute,
    present=present,
    example="--mtbf 200h --confidence 80% --units 3",
)
