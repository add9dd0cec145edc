"""Machines that are repaired and fail again."""

from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.bounds import NO_BOUNDS, Trend, trend_of
from reliacli.core.fitting.empirical import usual_classes
from reliacli.core.fitting.newton import NoMaximum
from reliacli.core.fitting.repairs import Fleet, FlowClass, PowerLaw, power_law, unbiased_shape
from reliacli.core.fitting.sample import Obstacle, obstacle_to_fit
from reliacli.core.numerics.deferred import np
from reliacli.core.numerics.spacing import evenly
from reliacli.engine.level import with_claim
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.keys import key
from reliacli.inputs.tree import Node
from reliacli.methods.shared.life_data.pooling import fleet_pooling_warnings
from reliacli.methods.shared.life_data.reading import report_reading
from reliacli.methods.weibull_fit.keys import FitOptions
from reliacli.methods.weibull_fit.obstacles import OBSTACLES
from reliacli.methods.weibull_fit.repair_log import RepairLog, read_log
from reliacli.report import Axis, Caution, Chart, Curve
from reliacli.wording import counted, figure

_POINTS_DRAWN = 500
_CURRENT_MTBF_SYNONYMS = "instantaneous_mtbf"
_TRENDS = {
    Trend.FALLING: ("improving", "The fleet is improving: failures come less often with age."),
    Trend.NOT_SHOWN: (
        "steady",
        "The fleet is steady: the data show no trend, since the bounds on the shape include 1.",
    ),
    Trend.RISING: ("wearing-out", "The fleet is wearing out: failures come more often with age."),
}
_TREND_WORDS = units.words(*(word for word, _ in _TRENDS.values()))


class Recurrent(FitOptions):
    """The repairs of a fleet."""

    spellings = FitOptions.spellings | {"until": "observed until,end of observation"}
    is_repaired = True

    data: Node = key(
        kinds.FILE,
        "A row for each failure at its unit's age, and one where its observation ends",
        required=True,
        also="file",
    )
    time: float | None = key(kinds.DURATION, "The age by which to count failures; else the longest observed")


class Repairs(NamedTuple):
    """How often the units of a fleet fail as they age."""

    log: RepairLog
    fleet: Fleet
    age: float
    mean_failures: float | None  # By that age.
    flow: list[FlowClass]
    trend: PowerLaw | Obstacle | NoAnswer  # Or what stands in its way.
    pooling: list[Caution]


def compute(case: Recurrent) -> Repairs:
    """Count the failures by age, and fit their trend."""
    log = read_log(case)
    fleet = Fleet(log.events, log.windows)
    if fleet.total_time == 0:
        raise case.error("data", "no unit was observed for any length of time; give the ages")
    age = fleet.longest if case.time is None else case.time
    classes = usual_classes(fleet.failures) if case.intervals is None else case.intervals
    return Repairs(
        log,
        fleet,
        age,
        mean_failures=fleet.mean_failures_by(age),
        flow=fleet.flow(classes),
        trend=_trend(case, fleet),
        pooling=fleet_pooling_warnings(log.table, fleet.sample, log.source, log.machines),
    )


def _trend(case: Recurrent, fleet: Fleet) -> PowerLaw | Obstacle | NoAnswer:
    z = case.z  # Both keys are read whether or not there is a trend.
    fisher = case.fisher
    obstacle = obstacle_to_fit(fleet.sample)
    if obstacle is not None:
        return obstacle
    try:
        return power_law(fleet, z=z, fisher=fisher)
    except NoAnswer as error:
        return error


def present(case: Recurrent, repairs: Repairs, sheet: Sheet) -> None:
    """The counts, the trend and the table by age."""
    log = repairs.log
    tally = f"{counted(repairs.fleet.failures, 'failure')} of {counted(repairs.fleet.units, 'unit')}"
    report_reading(log.table, sheet, tally=tally, is_all_assumed_failed=log.is_all_assumed_failed)
    for code, message in repairs.pooling:
        sheet.warn(code, message)
    _counts(repairs, sheet)
    case.report_level(sheet)
    if isinstance(repairs.trend, PowerLaw):
        _power_law(repairs.trend, sheet)
        _unbiased_shape(repairs.trend, repairs.fleet, sheet)
        _current_mtbf(repairs.trend, repairs.fleet, sheet)
        sheet.note(f"Fitted by maximum likelihood, with {case.phrase()} {case.kind_of_bounds} bounds.", travels=False)
    else:
        _no_trend(repairs.trend, sheet)
    columns = [Column("from", units.DURATION), Column("to", units.DURATION)]
    columns += [Column("mean_failures"), Column("failure_flow", units.RATE)]
    shown_rows = 25 if case.intervals is None else case.intervals
    sheet.table("Failures of a unit by age", columns, repairs.flow, path="flow", most=shown_rows)
    sheet.assume("A repair leaves a unit as it was just before the failure, and all units follow one trend.")
    sheet.chart = lambda: _chart(repairs, sheet)


def _counts(repairs: Repairs, sheet: Sheet) -> None:
    fleet = repairs.fleet
    mean = repairs.mean_failures
    if fleet.mtbf is not None:
        values = {"T": fleet.total_time, "r": fleet.failures}
        sheet.step("Total time over failures", "mtbf = T / r", fleet.mtbf, unit=units.DURATION, values=values)
    if mean is not None:
        equation = "sum of 1 / (units still observed) over the failures so far"
        sheet.numeric_step("Mean failures of a unit", "m", mean, equation=equation, method="Nelson's estimator")
    sheet.result("failures", fleet.failures, units.NUMBER, meaning="in all")
    sheet.result("units", fleet.units, units.NUMBER, meaning="observed")
    sheet.result("mtbf", fleet.mtbf, units.DURATION, meaning="time per failure", if_none="needs a failure")
    meaning = f"per unit by {sheet.with_unit(repairs.age)}"
    sheet.result("mean_failures", mean, units.NUMBER, meaning=meaning, if_none="no unit is that old")


def _power_law(law: PowerLaw, sheet: Sheet) -> None:
    method = "maximum likelihood"
    equation = "sum(T^shape * ln T) / sum(T^shape) - 1 / shape = mean of ln t"
    equation += ", over the units' ends T and the failures t"
    sheet.numeric_step("Shape of the trend (Crow-AMSAA)", "shape", law.shape, equation=equation, method=method)
    equation = "sum((T / scale)^shape) = r"
    sheet.numeric_step("Its scale", "scale", law.scale, equation=equation, method=method, unit=units.DURATION)
    sheet.result("shape", law.shape, units.NUMBER, meaning="m = (t/scale)^shape", bounds=law.shape_bounds, also="beta")
    sheet.result("scale", law.scale, units.DURATION, meaning="age at m = 1", bounds=law.scale_bounds, also="eta")
    word, sentence = _TRENDS[trend_of(law.shape_bounds)]
    sheet.result("trend", word, _TREND_WORDS, shown=False)
    claim = sheet.bounded(*law.shape_bounds, units.NUMBER)
    sheet.answer = with_claim(f"{sentence} The shape is {figure(law.shape, 3)}", claim)
    sheet.answered = {"trend", "shape"}


def _unbiased_shape(law: PowerLaw, fleet: Fleet, sheet: Sheet) -> None:
    try:
        shape = unbiased_shape(fleet, law.shape)
    except NoAnswer as error:
        sheet.result("unbiased_shape", None, units.NUMBER, if_none=str(error))
        return
    if fleet.ends_at_failure:
        title = "Shape without bias, where observation ends at the last failure"
        equation = "unbiased_shape = (r - 2) / r * shape"
    else:
        title = "Shape without bias, where observation ends after the last failure"
        equation = "unbiased_shape = (r - 1) / r * shape"
    sheet.step(title, equation, shape, values={"r": fleet.failures, "shape": law.shape})
    sheet.result("unbiased_shape", shape, units.NUMBER, meaning="right on average")


def _current_mtbf(law: PowerLaw, fleet: Fleet, sheet: Sheet) -> None:
    title = "MTBF at the end of observation, the reciprocal of the trend's rate"
    equation = "current_mtbf = T_end / (shape * (T_end / scale)^shape)"
    values = {"T_end": fleet.longest, "shape": law.shape, "scale": law.scale}
    sheet.step(title, equation, law.current_mtbf, unit=units.DURATION, values=values)
    age = sheet.with_unit(fleet.longest)
    sheet.result(
        "current_mtbf",
        law.current_mtbf,
        units.DURATION,
        meaning=f"at the age of {age}",
        bounds=law.current_mtbf_bounds,
        also=_CURRENT_MTBF_SYNONYMS,
    )
    if fleet.units > 1:
        sheet.note(f"current_mtbf is that of one unit at {age}, the longest age observed.", travels=False)
    claim = sheet.bounded(*law.current_mtbf_bounds)
    estimate = f"At the age of {age} the current MTBF is {sheet.with_unit(law.current_mtbf)}"
    sheet.answer += " " + with_claim(estimate, claim)
    sheet.answered |= {"current_mtbf", "lower.current_mtbf"}


def _no_trend(cause: Obstacle | NoAnswer, sheet: Sheet) -> None:
    reason = OBSTACLES[cause] if isinstance(cause, Obstacle) else str(cause)
    if isinstance(cause, NoMaximum):
        reason = cause.reason  # Its cures are keys that this method does not have.
    sheet.answer = f"No trend can be fitted, since {reason}."
    sheet.result("shape", None, units.NUMBER, if_none=reason, bounds=NO_BOUNDS)
    sheet.result("scale", None, units.DURATION, bounds=NO_BOUNDS)
    sheet.result("trend", None, _TREND_WORDS)
    sheet.result("unbiased_shape", None, units.NUMBER, if_none="needs a trend")
    sheet.result(
        "current_mtbf", None, units.DURATION, if_none="needs a trend", bounds=NO_BOUNDS, also=_CURRENT_MTBF_SYNONYMS
    )


def _chart(repairs: Repairs, sheet: Sheet) -> Chart:
    fleet = repairs.fleet
    stride = 1 + len(fleet.times) // _POINTS_DRAWN
    ages = np.array([0, *fleet.times[::stride], fleet.longest])
    curves = [Curve("observed", sheet.in_output_unit(ages), fleet.mean_failures(ages).tolist(), style="steps")]
    if isinstance(repairs.trend, PowerLaw):
        grid = evenly(0, fleet.longest)
        means = [repairs.trend.mean_failures(age) for age in grid]
        curves.append(Curve("power-law trend", sheet.in_output_unit(grid), means, style="dashed"))
    return Chart("Mean number of failures", sheet.axis("Age"), Axis("Failures per unit"), curves=curves)


METHOD = Method(
    summary="the failure trend of a fleet that is repaired",
    keys=Recurrent,
    compute=compute,
    present=present,
    example="--data compressor-repairs.csv --time 8000h",
)
