"""Everything that the method `warranty` computes."""

import math
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.goodness import goodness
from reliacli.core.fitting.warranty import Shipments
from reliacli.core.numerics.rounding import to_figures
from reliacli.methods.weibull_fit import estimators
from reliacli.methods.weibull_fit.fitted import Fitted, fit_sample
from reliacli.methods.weibull_fit.forecast import Forecast, forecasts_of
from reliacli.methods.weibull_fit.nevada.reading import NevadaChart, read_chart
from reliacli.methods.weibull_fit.warranty_keys import Warranty
from reliacli.wording import figure_with_unit


class Returns(NamedTuple):
    """The law of a chart's units, and the returns to come."""

    chart: NevadaChart
    shipments: Shipments
    fitted: Fitted
    by_period: list[Forecast]
    total: Forecast
    total_if_within: float | None  # With timing: within, where that was not asked for and has an estimate.


def analyse_returns(case: Warranty) -> Returns:
    """Read the chart, fit the law, and forecast each period and all together."""
    chart = read_chart(case.axes, returns_by=case.returns_by, first_age=case.first_age)
    period = case.length_of_period()
    shipments = Shipments(chart.lots, period=period, warranty=_periods_of_warranty(case, period))
    is_within = case.timing == "within"
    sample = shipments.sample(as_intervals=is_within)
    if sample.units == 0:
        raise case.error("data", "no lot has been in service for a period yet; add the columns of later periods")
    try:
        fitted = fit_sample(case, sample)
    except NoAnswer as error:
        raise case.error("data", str(error)) from None
    case.accept(*case.given("bounds"))  # With a known shape, a note says that it has no effect.
    whole = shipments.outlook(1, case.periods)
    total_if_within = None
    if not is_within:
        within = _fit_to_intervals(case, shipments, fitted.fit.name)
        fitted = _tested_on(within, fitted)
        law = None if within is None else estimators.law_fitted(within)
        total_if_within = None if law is None else whole.expected_failures(law.cumulative_hazard)
    outlooks = [shipments.outlook(number, number) for number in range(1, case.periods + 1)]
    *by_period, total = forecasts_of(case, fitted, [*outlooks, whole])
    return Returns(chart, shipments, fitted, by_period=by_period, total=total, total_if_within=total_if_within)


def _periods_of_warranty(case: Warranty, period: float) -> float:
    if case.warranty is None:
        return math.inf
    if case.warranty < period:
        unit = case.scope.life_unit.name
        finding = f"{figure_with_unit(case.warranty, unit)} is less than one period of {figure_with_unit(period, unit)}"
        raise case.error("warranty", f"{finding}; write it with its unit, as in 12 months")
    return to_figures(case.warranty / period, 10)  # A year is 12 months in any unit, and not a hair more.


def _fit_to_intervals(case: Warranty, shipments: Shipments, name: str) -> estimators.AnyFit | None:
    try:
        return estimators.fit_by_likelihood(case, shipments.sample(as_intervals=True), name)
    except (NoAnswer, OverflowError):
        return None


def _tested_on(within: estimators.AnyFit | None, fitted: Fitted) -> Fitted:
    """Ages that are rounded up bend the line of a true law, so the test of the fit takes them as intervals."""
    if within is None or within.likeliest is None:
        return fitted._replace(goodness=None)
    return fitted._replace(goodness=goodness(within.likeliest.estimate, fitted.sample.failures))
