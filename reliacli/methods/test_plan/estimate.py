"""Reliability from the count of units that failed, or the units that give bounds of a wanted width."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.numerics.rounding import round_up
from reliacli.core.numerics.spacing import evenly
from reliacli.core.plans import estimate
from reliacli.core.plans.risks import MOST_UNITS
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.shared.confidence import Confidence
from reliacli.methods.test_plan.plan_case import PlanCase
from reliacli.methods.test_plan.scatter import Counted, show_bound
from reliacli.methods.test_plan.words import WHICH_ESTIMATE
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import counted, figure, percent

_AMBIGUOUS = {
    "r": "this may be the reliability expected, or the failures seen; give expected_reliability or failures",
}


class Estimate(Confidence, Counted, PlanCase):
    """A count of failures, or the width wanted of the bounds."""

    ambiguous = _AMBIGUOUS

    width: float | None = key(
        kinds.OPEN_PROBABILITY, "The width wanted of the interval, to get the units", also="interval_width"
    )
    expected_reliability: float | None = key(
        kinds.OPEN_PROBABILITY, "The reliability expected, with width", also="planning_value"
    )

    def check(self) -> Iterator[Problem]:
        """One of the two questions is asked."""
        yield from super().check()
        yield from self.exactly_one("units", "width")
        yield from self.together("width", "expected_reliability")


class Sample(NamedTuple):
    """What the failures among these units show."""

    units: int
    point: float
    exact: estimate.Bounds
    normal: estimate.Bounds | None


class SampleSize(NamedTuple):
    """The units for a width at an expected reliability."""

    reliability: float
    width: float
    fractional_units: float
    units: int


def compute(case: Estimate) -> Sample | SampleSize:
    """Bound the reliability if the units are given, and find them if they are not."""
    if case.units is not None:
        exact = estimate.exact_bounds(case.failures, case.units, case.level)
        normal = estimate.normal_bounds(case.failures, case.units, case.z)
        return Sample(case.units, estimate.surviving_share(case.failures, case.units), exact, normal=normal)
    assert case.expected_reliability is not None and case.width is not None
    needed = estimate.units_for_width(case.expected_reliability, case.width, case.z)
    if needed > MOST_UNITS:
        raise case.error("width", f"this would need more than {MOST_UNITS:,} units; allow a wider interval")
    return SampleSize(case.expected_reliability, case.width, needed, units=max(1, round_up(needed)))


def present(case: Estimate, found: Sample | SampleSize, sheet: Sheet) -> None:
    """State the bounds, or the size of the sample."""
    if isinstance(found, Sample):
        _show_bounds(case, found, sheet)
        _present_bounds(case, found, sheet)
    else:
        _present_size(case, found, sheet)
    case.report_level(sheet)
    if isinstance(found, Sample):
        _answer_with_bounds(case, found, sheet)
    sheet.assume("The units are a random sample and fail independently.")


def _show_bounds(case: Estimate, sample: Sample, sheet: Sheet) -> None:
    sheet.step("Point estimate", "R = 1 - r / n", sample.point, values={"r": case.failures, "n": sample.units})
    show_bound(sheet, sample.exact.lower, failures=case.failures, units=sample.units, confidence=case.level)
    if case.failures > 0:
        equation = f"P(at least {case.failures} of {sample.units} fail | R) = {1 - case.level:.6g}"
        method = "the inverse of the beta function"
        sheet.numeric_step("Upper bound", "upper", sample.exact.upper, equation=equation, method=method)
    if sample.normal is not None:
        title = "The textbook's approximation"
        values = {"R": sample.point, "z": case.z, "n": sample.units}
        sheet.step(title, "normal_lower = R - z * sqrt(R * (1 - R) / n)", sample.normal.lower, values=values)
        sheet.step(title, "normal_upper = R + z * sqrt(R * (1 - R) / n)", sample.normal.upper, values=values)


def _present_bounds(case: Estimate, sample: Sample, sheet: Sheet) -> None:
    lower, upper = sample.exact
    sheet.result("point_estimate", sample.point, units.SHARE, meaning="share that survived", also="reliability R")
    sheet.withhold_from_requirements("reliability r", WHICH_ESTIMATE)
    sheet.result("lower", lower, units.SHARE, meaning="exact binomial bound", also="lower_bound")
    sheet.result("upper", upper, units.SHARE, meaning="exact binomial bound", also="upper_bound")
    normal_lower, normal_upper = (None, None) if sample.normal is None else sample.normal.clipped()
    too_few = f"needs over {estimate.FEW} failures and {estimate.FEW} survivors"
    sheet.result("normal_lower", normal_lower, units.SHARE, meaning="normal approximation", if_none=too_few)
    sheet.result("normal_upper", normal_upper, units.SHARE, meaning="normal approximation", if_none=too_few)
    sheet.chart = lambda: _chart_of_bounds(case, sample)


def _answer_with_bounds(case: Estimate, sample: Sample, sheet: Sheet) -> None:
    bounds = sheet.bounded(sample.exact.lower, sample.exact.upper, units.SHARE)
    seen = f"With {case.failures} of {sample.units} failed"
    sheet.answer = f"{seen}, the reliability is about {figure(sample.point)}, and {bounds}."
    sheet.answered = {"point_estimate", "lower"}
    if case.sides == 2:
        sheet.answered.add("upper")


def _present_size(case: Estimate, size: SampleSize, sheet: Sheet) -> None:
    values = {"z": case.z, "R": size.reliability, "w": size.width}
    sheet.step("Units, before rounding up", "n = 4 * z^2 * R * (1 - R) / w^2", size.fractional_units, values=values)
    sheet.answer = (
        f"Test {counted(size.units, 'unit')} for bounds that are {percent(size.width)} apart "
        f"at {case.phrase()} confidence."
    )
    sheet.answered = {"units"}
    sheet.result("units", size.units, units.NUMBER, meaning="by the normal approximation")
    if estimate.expects_too_few(size.units, size.reliability):
        message = "Too few failures or survivors are expected for the normal law; the exact bounds will be wider."
        sheet.warn("few-failures", message)
    sheet.chart = lambda: _chart_of_width(size)


def _chart_of_bounds(case: Estimate, sample: Sample) -> Chart:
    levels = evenly(0.5, max(0.995, case.level), 60)
    lowers, uppers = zip(*[estimate.exact_bounds(case.failures, sample.units, level) for level in levels])
    curves = [Curve("lower", levels, lowers), Curve("upper", levels, uppers)]
    marks = [Mark("this case", case.level)]
    return Chart("Bounds", Axis("Confidence of each bound"), Axis("Reliability"), curves, marks)


def _chart_of_width(size: SampleSize) -> Chart:
    counts = evenly(size.units / 4, size.units * 3)
    curve = Curve("width", counts, [size.width * math.sqrt(size.fractional_units / count) for count in counts])
    marks = [Mark("wanted", size.units, size.width)]
    return Chart("Width of the interval", Axis("Units"), Axis("Width"), [curve], marks)


METHOD = Method(
    summary="reliability from a count of failures",
    keys=Estimate,
    compute=compute,
    present=present,
    example="--units 100 --failures 20",
)
