"""Accepting a unit from a short wear test."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.plans import forecast
from reliacli.core.plans.risks import Ruling, mtbf_on_test
from reliacli.core.plans.sequential import Boundaries
from reliacli.engine.derivation import MOST_TERMS, Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import ListOf, Named
from reliacli.inputs.errors import Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.measures import Measure
from reliacli.methods.test_plan.boundaries import GivenBoundaries, boundary_chart
from reliacli.methods.test_plan.harsher import AcceleratedMtbf
from reliacli.methods.test_plan.plan_case import PlanCase
from reliacli.methods.test_plan.risks import at_most_failures, report_ruling
from reliacli.wording import counted

READING = Measure(within=r"modes\..*(?=\.(initial|limit|measured))")  # The readings of one mode share a unit.
MOST_LISTED = 4  # Stages in the answer, and failures in the table of results.


class Mode(Keys):
    """A parameter that wears, and its readings."""

    initial: float = key(READING, "The parameter before the test, in any unit", required=True, also="initial_value")
    limit: float = key(READING, "The value at which it has failed", required=True, also="threshold wear_limit")
    measured: list[float] = key(
        ListOf(READING), "Its value after the test, on each unit", required=True, also="readings measurements"
    )
    maintained: bool = key(kinds.SWITCH, "Whether routine service restores it", False)

    def check(self) -> Iterator[Problem]:
        """There is room to wear."""
        if self.initial == self.limit:
            yield self.problem("limit", "equals initial, so the unit has failed when new; check both")


class Forecast(GivenBoundaries, AcceleratedMtbf, PlanCase):
    """The MTBF required, and the wear measured on a few units."""

    mtbf: float = key(kinds.DURATION, "The MTBF required", required=True, also="target_mtbf required_mtbf")
    test_time: float = key(
        kinds.DURATION, "How long each unit was tested", required=True, also="test_duration time_per_unit"
    )
    modes: dict[str, Mode] = key(
        Named(Group(Mode)), "The wearing parameters by name", required=True, also="failure_modes parameters"
    )

    def check(self) -> Iterator[Problem]:
        """Every mode was measured on every unit."""
        yield from super().check()
        yield from self.check_acceleration()
        for mode in self.modes.values():
            if len(mode.measured) != self.units_tested():
                message = f"the first mode has {counted(self.units_tested(), 'value')}; give one for each unit"
                yield mode.problem("measured", message)

    def units_tested(self) -> int:
        """As many as the first mode has readings."""
        return len(next(iter(self.modes.values())).measured)


class ModeLives(NamedTuple):
    """A row of the table. A life is None where the parameter did not move towards its limit."""

    name: str
    lives: list[float | None]
    service_interval: float | None


class Outlook(NamedTuple):
    """The forecast, and the ruling on its failures and the real ones."""

    modes: list[ModeLives]
    failure_times: list[float]
    plan: Boundaries
    ruling: Ruling
    mtbf_on_test: float
    consumer_risk: float


def compute(case: Forecast) -> Outlook:
    """Extrapolate the wear to lives, and judge them as the failures of a sequential test."""
    modes = []
    failure_times = case.failures_so_far()
    for name, mode in case.modes.items():
        lives = [
            forecast.forecast_life(case.test_time, initial=mode.initial, limit=mode.limit, measured=measured)
            for measured in mode.measured
        ]
        if mode.maintained:
            modes.append(ModeLives(name, lives, forecast.service_interval(lives, case.factor())))
        else:
            modes.append(ModeLives(name, lives, service_interval=None))
            failure_times += forecast.failure_times(lives)
    mtbf = mtbf_on_test(case.mtbf, case.factor())
    plan = case.boundaries(forecast.two_stage_plan(mtbf) if case.accept_at is None else case.accept_at)
    ruling = plan.decide(failure_times, elapsed=math.inf)
    consumer_risk = plan.stops(mtbf).chance_of_acceptance
    return Outlook(modes, sorted(failure_times), plan, ruling=ruling, mtbf_on_test=mtbf, consumer_risk=consumer_risk)


def present(case: Forecast, outlook: Outlook, sheet: Sheet) -> None:
    """State the plan, the forecast and the decision."""
    case.show_factor(sheet)
    case.show_mtbf_on_test(sheet, "required", in_service=case.mtbf, on_test=outlook.mtbf_on_test)
    for mode in outlook.modes:
        _show_lives(case, mode, sheet)
        if None in mode.lives:
            sheet.note(f"On some units {mode.name} did not move towards its limit, so no failure is forecast for them.")
    equation = "P(acceptance | the required MTBF)"
    risk = outlook.consumer_risk
    sheet.numeric_step("Consumer's risk", "beta", risk, equation=equation, method="the Poisson recursion")

    sheet.answer = f"Accept if the forecast has {_stages(outlook.plan, sheet)} in {case.time_label.lower()}."
    report_ruling(sheet, outlook.ruling)
    sheet.result("units", case.units_tested(), units.NUMBER, meaning="tested")
    times = outlook.failure_times
    are_few = 0 < len(times) <= MOST_LISTED
    sheet.result("forecast_failures", times, units.DURATION, meaning="in total time, real ones included", shown=are_few)
    meaning = "chance of accepting just that MTBF"
    sheet.result("true_consumer_risk", risk, units.SHARE, meaning=meaning, also="consumer_risk beta")
    case.report_factor(sheet)
    if case.is_accelerated() and any(mode.service_interval is not None for mode in outlook.modes):
        sheet.note("Only service_interval is time in service: the least life on test, times the acceleration.")
    columns = [Column("mode"), Column("lives", units.DURATION), Column("service_interval", units.DURATION)]
    sheet.table("Forecast lives", columns, outlook.modes, path="modes", named=True)
    sheet.assume(
        "Each parameter goes on changing at the rate of the test, and a failure at life t counts at units * t."
    )
    sheet.chart = lambda: boundary_chart(sheet, outlook.plan, times, ruling=outlook.ruling, time_label=case.time_label)


def _stages(plan: Boundaries, sheet: Sheet) -> str:
    listed_times = enumerate(plan.accept_at[:MOST_LISTED])
    text = ", or ".join(f"{at_most_failures(failures)} by {sheet.with_unit(time)}" for failures, time in listed_times)
    return f"{text}, ..." if len(plan.accept_at) > MOST_LISTED else text


def _show_lives(case: Forecast, found: ModeLives, derivation: Derivation) -> None:
    mode = case.modes[found.name]
    equation = "life = t * (x0 - limit) / (x0 - x)"
    for number, (measured, life) in enumerate(zip(mode.measured[:MOST_TERMS], found.lives), start=1):
        title = f"{found.name}, unit {number}"
        if life is None:
            derivation.remark(f"{title} did not move towards its limit, so it has no life to work out.")
        else:
            values = {"t": case.test_time, "x0": mode.initial, "limit": mode.limit, "x": measured}
            derivation.step(title, equation, life, unit=units.DURATION, values=values)
    if len(found.lives) > MOST_TERMS:
        derivation.remark(f"{found.name}: the units after the first {MOST_TERMS} are worked out in the same way.")


METHOD = Method(
    summary="acceptance from a short wear test",
    keys=Forecast,
    compute=compute,
    present=present,
    example="test-forecast.yaml --mtbf 1500h",
)
