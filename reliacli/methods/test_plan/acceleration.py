"""How much a harsher test shortens the time."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.numerics.spacing import evenly
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.test_plan.harsher import FACTOR_SYNONYMS, SAME_MECHANISM, Levels
from reliacli.methods.test_plan.plan_case import PlanCase
from reliacli.methods.test_plan.speedup import Cause, Speedup
from reliacli.methods.test_plan.words import SERVICE_TIME
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import figure


class Acceleration(Levels, PlanCase):
    """The levels, and the time of service to stand for."""

    listed_last = True  # As the levels are, which so stay before the time.

    time: float | None = key(kinds.DURATION, "The service time that the test stands for", also=SERVICE_TIME)
    test_time: float | None = key(
        kinds.DURATION, "The time on test, in place of time, to get what it stands for", also="test_duration", since=2
    )

    def check(self) -> Iterator[Problem]:
        """There is at least one law, and each has all its keys."""
        yield from self.check_levels()
        yield from self.at_most_one("time", "test_time")
        if not self.has_levels():
            message = "missing; give stress, test_stress and exponent, or the two temperatures and halving"
            yield self.problem("stress", message)


class Shortened(NamedTuple):
    """Each time needs the other."""

    speedup: Speedup
    factor: float
    test_time: float | None
    service_time: float | None


def compute(case: Acceleration) -> Shortened:
    """Multiply the factors, and divide the service time by them."""
    speedup = case.speedup()
    factor = speedup.factor
    test_time = None if case.time is None else case.time / factor
    service_time = None if case.test_time is None else case.test_time * factor
    return Shortened(speedup, factor, test_time, service_time=service_time)


def present(case: Acceleration, shortened: Shortened, sheet: Sheet) -> None:
    """State the factors and the test time, and warn of a test that is too harsh or too mild."""
    speedup, factor, test_time, service_time = shortened
    stress, heat = speedup
    speedup.show(sheet, "factor")
    if case.time is not None and test_time is not None:
        values = {"t": case.time, "factor": factor}
        sheet.step("Test time", "test_time = t / factor", test_time, unit=units.DURATION, values=values)

    if case.test_time is not None and service_time is not None:
        values = {"test_time": case.test_time, "factor": factor}
        sheet.step("Service time", "t = test_time * factor", service_time, unit=units.DURATION, values=values)
        sheet.result("service_time", service_time, units.DURATION, meaning="that the test stands for", also="time")
        sheet.answer = (
            f"{sheet.with_unit(case.test_time)} on test stand for {sheet.with_unit(service_time)} of service."
        )
        sheet.answered = {"service_time"}
    elif case.time is None or test_time is None or test_time == 0:  # A time that underflows is no instruction.
        sheet.answer = f"The test ages a unit {figure(factor, 4)} times as fast as service does."
        sheet.answered = {"factor"}
    else:
        length = sheet.with_unit(test_time, rounding="up")
        sheet.answer = f"Test for at least {length} to stand for {sheet.with_unit(case.time)} of service."
        sheet.answered = {"test_time"}
    has_both = stress is not None and heat is not None
    stress_factor = None if stress is None else stress.factor
    heat_factor = None if heat is None else heat.factor
    synonyms = f"acceleration {FACTOR_SYNONYMS}"
    sheet.result("factor", factor, units.NUMBER, meaning="service time over test time", also=synonyms)
    sheet.result("stress_factor", stress_factor, units.NUMBER, meaning="from the stress", shown=has_both)
    sheet.result("temperature_factor", heat_factor, units.NUMBER, meaning="from the temperature", shown=has_both)
    sheet.result("test_time", test_time, units.DURATION, meaning="stands for the service time")
    speedup.caution(sheet)
    sheet.assume(SAME_MECHANISM)
    if heat is not None:
        sheet.chart = lambda: _chart("Test temperature [°C]", heat, factor)
    elif stress is not None:
        sheet.chart = lambda: _chart("Test stress", stress, factor)


def _chart(label: str, cause: Cause, factor: float) -> Chart:
    """The whole factor against the test's level of one cause, to a little beyond the higher of its two levels."""
    low, high = sorted([cause.service, cause.test])
    beyond = 0.25 * (high - low)
    if beyond == 0:
        beyond = 10 if cause.test == 0 else 0.1 * abs(cause.test)
    levels = evenly(low, high + beyond)
    curve = Curve("factor", levels, [factor * cause._replace(test=level).factor / cause.factor for level in levels])
    return Chart("Acceleration", Axis(label), Axis("Factor", "log"), [curve], [Mark("this test", cause.test, factor)])


METHOD = Method(
    summary="the factor by which a harsher test is faster",
    keys=Acceleration,
    compute=compute,
    present=present,
    example="--ea 0.7eV --use-temp 55C --test-temp 125C",
)
