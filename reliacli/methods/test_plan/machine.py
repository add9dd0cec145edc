"""A machine's reliability from few prototypes and many failure modes."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.laws.law import reliability_of
from reliacli.core.numerics.sampling import demonstrated_hazard
from reliacli.core.plans.conversion import NO_CONVERSION, Conversion, time_ratio_of
from reliacli.core.plans.machine import Harshness, MachineBound, Reliability, machine_bound, observed_hazard, total_sd
from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import ListOf, Named
from reliacli.inputs.errors import Invalid, Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.measures import Measure, factor_between
from reliacli.methods.test_plan.plan_case import PlanCase
from reliacli.methods.test_plan.risks import claimed
from reliacli.methods.test_plan.scatter import TimedTest, note_mechanism, show_bound, show_conversion, show_time_ratio
from reliacli.methods.test_plan.words import SERVICE_TIME
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import listed, percent

ONE_MARGIN = r"criteria\..*\.margin"  # The levels of one margin share a unit, and so do its scatters.
LEVEL = Measure("level", ONE_MARGIN)
SCATTER = Measure("sd", ONE_MARGIN, above=0)


class Margin(Keys):
    """A parameter that the test sets to a harsher level than service does."""

    service: float = key(LEVEL, "The parameter's level in service", required=True, also="use")
    test: float = key(LEVEL, "Its level in the test", required=True)
    harsher: str = key(kinds.Choice("higher", "lower"), "Which way is harder on the machine", required=True)
    sd: list[float] = key(
        ListOf(SCATTER), "The scatter, or several to sum in squares", required=True, also="std standard_deviation"
    )
    sensitivity: float = key(kinds.NUMBER, "The change in what scatters, per unit of the parameter", 1)

    def check(self) -> Iterator[Problem]:
        """The parameter has an effect."""
        if self.values.get("sensitivity") == 0:
            yield self.problem("sensitivity", "at 0 the parameter has no effect; give its real sensitivity")

    def harshness(self) -> Harshness:
        """By how much the test is harsher, and the scatter, both in the unit of the levels."""
        direction = 1 if self.harsher == "higher" else -1
        scatter = total_sd(self.sd, self.sensitivity) * self._level_units_per_sd_unit()
        return Harshness((self.test - self.service) * direction, scatter)

    def _level_units_per_sd_unit(self) -> float:
        sd_unit = SCATTER.unit_at(self.node, self.scope)
        level_unit = LEVEL.unit_at(self.node, self.scope)
        are_degrees = sd_unit.lower() in units.WARMING.factors and level_unit.lower() in units.WARMING.factors
        if self.has("sensitivity") or sd_unit == "" or level_unit == "" or are_degrees:
            return 1.0
        try:
            return factor_between(sd_unit, level_unit)
        except Invalid as error:
            raise self.error("sd", f"{error}, or give the sensitivity that relates them") from None


class Criterion(TimedTest):
    """A failure mode, with its test or its calculated reliability."""

    shorthand = "reliability"

    reliability: float | None = key(kinds.PROBABILITY, "A calculated reliability, in place of a test", also="R")
    margin: Margin | None = key(Group(Margin), "A short test at another level of a parameter")

    def check(self) -> Iterator[Problem]:
        """It is tested or calculated, and a test differs from service in one way at most."""
        yield from super().check()
        yield from self.exactly_one("units", "reliability")
        yield from self.at_most_one("test_time", "margin")


class Machine(PlanCase):
    """The failure modes of a machine, and the confidence of its bound."""

    criteria: dict[str, Criterion] = key(
        Named(Group(Criterion)),
        "The failure modes by name, each tested or calculated",
        required=True,
        also="modes failure_modes",
    )
    confidence: float = key(
        kinds.OPEN_PROBABILITY, "The one-sided confidence", required=True, also="C CL confidence_level conf"
    )
    time: float | None = key(kinds.DURATION, "The service time", also=SERVICE_TIME)
    target: float | None = key(
        kinds.OPEN_PROBABILITY, "The lower bound wanted; it is a requirement", also="target_reliability"
    )


class Evidence(NamedTuple):
    """The test of a criterion: -ln of its lower bound Rt, and its other level or its other length."""

    units: int
    test_hazard: float
    harshness: Harshness | None = None
    conversion: Conversion = NO_CONVERSION
    time_ratio: float = 1.0

    def in_service(self, hazard: float) -> float:
        """The reliability in service that a hazard in this test stands for."""
        if self.harshness is not None:
            return reliability_of(self.harshness.to_service(hazard))
        return reliability_of(self.conversion.to_service(hazard, self.time_ratio))


class Assessment(NamedTuple):
    """The machine's bound, with all its criteria by name and the evidence for those that were tested."""

    bound: MachineBound
    criteria: dict[str, Reliability]
    tests: dict[str, Evidence]


def compute(case: Machine) -> Assessment:
    """Bring each criterion to service conditions, and combine them."""
    criteria = {}
    tests = {}
    for name, criterion in case.criteria.items():
        if criterion.reliability is not None:
            criteria[name] = Reliability(criterion.reliability, criterion.reliability, is_tested=False)
        else:
            test = _evidence(case, criterion)
            estimate = test.in_service(observed_hazard(criterion.failures, test.units))
            criteria[name] = Reliability(estimate, lower=test.in_service(test.test_hazard), is_tested=True)
            tests[name] = test
    return Assessment(machine_bound(criteria), criteria, tests)


def _evidence(case: Machine, criterion: Criterion) -> Evidence:
    assert criterion.units is not None
    hazard = demonstrated_hazard(criterion.failures, criterion.units, case.confidence)
    if criterion.margin is not None:
        return Evidence(criterion.units, hazard, harshness=criterion.margin.harshness())
    if criterion.test_time is None:
        return Evidence(criterion.units, hazard)
    case.demand("time", why="with a test_time")
    assert case.time is not None
    time_ratio = time_ratio_of(criterion.test_time, case.time, criterion.factor())
    return Evidence(criterion.units, hazard, conversion=criterion.conversion(time_ratio), time_ratio=time_ratio)


def present(case: Machine, assessment: Assessment, sheet: Sheet) -> None:
    """State the machine's bound, and the share of each criterion in it."""
    bound, criteria, tests = assessment
    for name, test in tests.items():
        sheet.include(_steps_of_test(case, case.criteria[name], test), label=name)
    if len(criteria) > 1:
        _show_product(bound, criteria[bound.limiting], sheet)

    over = "" if case.time is None else f" over {sheet.with_unit(case.time)}"
    sheet.answer = (
        f"The machine's reliability{over} is at least {percent(claimed(bound.lower), 6)} "
        f"with {percent(case.confidence)} confidence; {bound.limiting} limits it."
    )
    sheet.answered = {"lower", "limiting"}
    sheet.result("lower", bound.lower, units.SHARE, meaning="one-sided bound for the machine", also="lower_bound")
    sheet.result("limiting", bound.limiting, units.words(*criteria), meaning="the criterion that sets the bound")
    _present_criteria(case, criteria, sheet)
    if len(tests) > 1 and any(criteria[name].estimate < 1 for name in tests):
        sheet.note("With failures in the tests, the machine's bound is an approximation.")
    for keys in case.criteria.values():
        note_mechanism(keys, sheet)
    untimed = [name for name in tests if not case.criteria[name].has("test_time", "margin")]
    if untimed:
        sheet.note(f"With no test_time, the test of {listed(untimed, most=5)} is taken to last the service time.")
    sheet.assume("The criteria fail independently, and each calculated reliability is taken as certain.")
    if case.target is not None:
        sheet.goal("lower", ">=", case.target, key="target")
    sheet.chart = lambda: _chart(assessment)


def _present_criteria(case: Machine, criteria: dict[str, Reliability], sheet: Sheet) -> None:
    factors = {}
    for name, keys in case.criteria.items():
        if keys.has("test_time") and keys.has("units") and keys.is_accelerated():
            factors[name] = keys.factor()
            keys.caution_of_factor(sheet, label=name)
    columns = [Column("criterion"), Column("basis"), Column("estimate", units.SHARE), Column("lower", units.SHARE)]
    if factors:
        columns.append(Column("acceleration"))
    rows = []
    for name, criterion in criteria.items():
        row = (name, "test" if criterion.is_tested else "calculation", criterion.estimate, criterion.lower)
        rows.append((*row, factors.get(name)) if factors else row)
    sheet.table("Criteria", columns, rows, path="criteria", named=True)


def _steps_of_test(case: Machine, criterion: Criterion, test: Evidence) -> Derivation:
    derivation = Derivation(case.scope.life_unit)
    bound = reliability_of(test.test_hazard)
    show_bound(derivation, bound, failures=criterion.failures, units=test.units, confidence=case.confidence)
    if test.harshness is not None and criterion.failures == test.units:
        derivation.remark("Every unit failed, so R is 0 however harsh the test was.")
    elif test.harshness is not None:
        title = "Reliability in service, the test being harsher by d with a total scatter s"
        values = {"Rt": bound, "d": test.harshness.excess, "s": test.harshness.scatter}
        derivation.step(title, "R = Phi(d / s - Phi_inv(1 - Rt))", test.in_service(test.test_hazard), values=values)
    elif criterion.test_time is not None and case.time is not None:
        criterion.show_factor(derivation)
        show_time_ratio(derivation, criterion, case.time, time_ratio=test.time_ratio)
        show_conversion(derivation, test.conversion, "R", test_hazard=test.test_hazard, time_ratio=test.time_ratio)
    return derivation


def _show_product(bound: MachineBound, limiting: Reliability, derivation: Derivation) -> None:
    title = f"The bound of {bound.limiting}, times the other estimates and calculated values"
    values = {"lower": limiting.lower} | {f"R{number}": other for number, other in enumerate(bound.others, start=1)}
    count = len(bound.others)
    derivation.step_of_terms(
        title, "R = lower * {}", bound.lower, term="R#", count=count, values=values, unit=units.SHARE, sign="*"
    )


def _chart(assessment: Assessment) -> Chart:
    numbered = enumerate(assessment.criteria.items(), start=1)
    curves = [Curve(name, [number], [criterion.lower], style="points") for number, (name, criterion) in numbered]
    marks = [Mark("the machine", y=assessment.bound.lower)]
    return Chart("Bounds by criterion", Axis("Criterion"), Axis("Lower bound"), curves, marks)


METHOD = Method(
    summary="a bound from few prototypes and many modes",
    keys=Machine,
    compute=compute,
    present=present,
    example="--cl 70% --criteria '{seal: {n: 9}, shaft: 0.999}'",
)
