"""The failures to expect among units that still run."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from reliacli.core.fitting.bounds import Estimated
from reliacli.core.fitting.fits import Wanted
from reliacli.core.fitting.forecast import Outlook, count_to_plan_for
from reliacli.core.numerics.spacing import evenly
from reliacli.engine.derivation import Derivation
from reliacli.engine.level import with_claim
from reliacli.engine.sheet import Sheet
from reliacli.inputs import units
from reliacli.methods.weibull_fit.estimators import bounds_of
from reliacli.methods.weibull_fit.fitted import Fitted
from reliacli.methods.weibull_fit.keys import LawKeys
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import counted, figure, percent

_POINTS_ON_A_LINE = 13


class Forecast(NamedTuple):
    """The mean number of failures, and a count that is not exceeded at the level of its bounds."""

    outlook: Outlook
    expected: Estimated  # It has only bounds for a known shape without failures.
    plan_for: int


def expected_failures(case: LawKeys, fitted: Fitted, outlooks: Sequence[Outlook]) -> list[Estimated]:
    """The mean number for each outlook, with its bounds."""
    named = {f"outlook {number}": outlook for number, outlook in enumerate(outlooks)}
    bounds = bounds_of(case, fitted.fit, Wanted({}, outlooks=named))
    found = []
    for name, outlook in named.items():
        mean = None if fitted.law is None else outlook.expected_failures(fitted.law.cumulative_hazard)
        found.append(Estimated(mean, bounds[name]).within_bounds())
    return found


def forecasts_of(case: LawKeys, fitted: Fitted, outlooks: Sequence[Outlook]) -> list[Forecast]:
    """The forecast for each outlook."""
    return [
        Forecast(outlook, expected, count_to_plan_for(expected, units=outlook.units, level=case.level))
        for outlook, expected in zip(outlooks, expected_failures(case, fitted, outlooks))
    ]


def report_forecast(case: LawKeys, forecast: Forecast, sheet: Sheet, *, span: str, state: str = "still running") -> str:
    """Add the results, and return their sentences. `span` is such as 'in 300 h more'."""
    mean, bounds = forecast.expected
    sheet.result("expected_failures", mean, units.NUMBER, meaning=span, if_none="needs a failure", bounds=bounds)
    surely = f"{percent(case.level)} sure"
    sheet.result("plan_for", forecast.plan_for, units.NUMBER, meaning=f"no more fail, {surely}")
    sheet.answered |= {"expected_failures", "upper.expected_failures", "plan_for"}
    sheet.assume("Every unit that still runs does so for the whole forecast, and none that fails is replaced.")
    if forecast.outlook.units == 0:
        return "No unit is still running, so none is left to fail; give those in service as suspensions."
    running = f"Of the {counted(forecast.outlook.units, 'unit')} {state}"
    # One-sided bounds on failures matter at their upper end.
    is_two_sided = case.sides == 2 and mean is not None
    claim = sheet.bounded(bounds.lower if is_two_sided else None, bounds.upper, units.NUMBER)
    if mean is None:
        sentence = f"{running}, the number expected to fail {span} is {claim}."
    else:
        sentence = with_claim(f"{running}, {figure(mean, 3)} are expected to fail {span}", claim)
    return f"{sentence} Plan for {forecast.plan_for}, which allows for chance too and is {surely} to be enough."


def derive_forecast(case: LawKeys, forecast: Forecast, derivation: Derivation, *, summand: str) -> None:
    """The sum, and the count that allows for chance."""
    if forecast.expected.value is not None:
        method = f"summing over the {counted(forecast.outlook.units, 'running unit')}, each at its age t"
        derivation.numeric_step(
            "Expected failures", "m", forecast.expected.value, equation=f"sum of {summand}", method=method
        )
    equation = f"least n with P(failures <= n) >= {figure(case.level)}"
    method = "the binomial law, averaged over the values of m that its bounds allow"
    derivation.numeric_step("Count to plan for", "n", forecast.plan_for, equation=equation, method=method)


def forecast_chart(case: LawKeys, fitted: Fitted, forecast: Forecast, sheet: Sheet, *, duration: float) -> Chart:
    """The failures to expect, and their bounds, against the further running."""
    outlook = forecast.outlook
    times = evenly(0, duration, _POINTS_ON_A_LINE)
    expected = expected_failures(case, fitted, [outlook._replace(end=outlook.start + time) for time in times[1:]])
    lines = {
        "expected": [mean for mean, _ in expected],
        f"{percent(case.confidence)} bounds": [bounds.upper for _, bounds in expected],
        "": [bounds.lower for _, bounds in expected],
    }
    curves = []
    for label, failures in lines.items():
        known = [0.0, *(count for count in failures if count is not None)]
        if len(known) == len(times):
            curves.append(
                Curve(label, sheet.in_output_unit(times), known, style="line" if label == "expected" else "dashed")
            )
    mark = Mark(f"plan for {forecast.plan_for}", sheet.in_output_unit(duration), forecast.plan_for)
    return Chart("Failures to come", sheet.axis("Further running"), Axis("Failures"), curves=curves, marks=[mark])
