"""The fit and the forecast of a Nevada chart, against SciPy and closed forms."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

from tests.support import Command, close


class InMonths(Command):
    def report(self, **keys):
        return super().report(**{"life_unit": "month"} | keys)


warranty = InMonths("weibull-fit", "warranty")

CHART = "Month,Shipped,2025-04,2025-05,2025-06\n2025-03,100,3,3,5\n2025-04,140,,2,4\n2025-05,150,,,4\n"
FAILURES = {1: 9, 2: 7, 3: 5}
SURVIVORS = {1: 146, 2: 134, 3: 89}


@pytest.fixture
def chart(write):
    return write("chart.csv", CHART)


def loglik(law, failures, survivors, *, within=False):
    ages = np.array(list(failures), float)
    terms = np.log(law.cdf(ages) - law.cdf(ages - 1)) if within else law.logpdf(ages)
    return terms @ list(failures.values()) + law.logsf(list(survivors)) @ list(survivors.values())


def likeliest(failures, survivors, *, within=False):
    def loss(logs):
        return -loglik(weibull(*np.exp(logs)), failures, survivors, within=within)

    found = optimize.minimize(loss, [0.5, 2], method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-11})
    return np.exp(found.x).tolist()


class weibull:
    """SciPy's law, without the cost of freezing it."""

    def __init__(self, shape, scale):
        self.shape = shape
        self.scale = scale

    def __getattr__(self, name):
        return lambda ages: getattr(stats.weibull_min, name)(ages, self.shape, scale=self.scale)


def parameters(results):
    return [results["shape"], results["scale"]]


def expected(law, survivors, first, last, *, limit=math.inf):
    return sum(
        count * (law.sf(min(age + first - 1, limit)) - law.sf(min(age + last, limit))) / law.sf(max(age, 0))
        for age, count in survivors.items()
    )


def means(results):
    return [row["expected_failures"] for row in results["forecast"]]


def test_the_fit_and_the_forecast_are_those_of_the_lives(chart):
    results = warranty(data=chart, periods=3)
    shape, scale = likeliest(FAILURES, SURVIVORS)
    law = weibull(shape, scale)
    assert parameters(results) == close([shape, scale], rel=1e-5)
    assert means(results) == close([expected(law, SURVIVORS, number, number) for number in (1, 2, 3)], rel=1e-5)
    assert results["expected_failures"] == close(expected(law, SURVIVORS, 1, 3), rel=1e-5)
    assert [row["label"] for row in results["forecast"]] == ["2025-07", "2025-08", "2025-09"]
    assert (results["shipped"], results["failures"], results["suspensions"]) == (390, 21, 369)


def test_the_bounds_are_where_the_profile_likelihood_has_dropped(chart):
    results = warranty(data=chart, periods=1)
    peak = loglik(weibull(*parameters(results)), FAILURES, SURVIVORS)
    [row] = results["forecast"]

    def drop(shape, mean):
        scale = optimize.brentq(lambda scale: expected(weibull(shape, scale), SURVIVORS, 1, 1) - mean, 3, 40, xtol=1e-6)
        return peak - loglik(weibull(shape, scale), FAILURES, SURVIVORS)

    for end in (row["lower"], row["upper"]):
        least = optimize.minimize_scalar(drop, bounds=(1.7, 3.5), args=(end,), options={"xatol": 1e-2})
        assert least.fun == close(stats.chi2.ppf(0.9, 1) / 2, rel=2e-3)
    assert row["plan_for"] > row["upper"]


def test_timing_within_fits_the_ages_as_intervals(chart):
    shape, scale = likeliest(FAILURES, SURVIVORS, within=True)
    assert parameters(warranty(data=chart, timing="within", periods=1)) == close([shape, scale], rel=1e-5)
    mean = expected(weibull(shape, scale), SURVIVORS, 1, 1)
    assert f"expect {mean:.3g} and give timing: within" in warranty.report(data=chart, periods=1).answer


@pytest.mark.parametrize(
    ("keys", "unit", "per_month"),
    [
        ({"life_unit": "month", "warranty": 4}, "month", 1),
        ({"life_unit": None, "warranty": "4 months"}, "h", 730),
        ({"life_unit": "year", "warranty": "2920 h", "period": "month"}, "year", 1 / 12),
        ({"life_unit": "d", "period": "30 d", "warranty": 120}, "d", 30),
        ({"life_unit": None, "period": "1200 km", "warranty": "4800 km"}, "km", 1200),
    ],
)
def test_durations_are_right_in_any_unit(chart, keys, unit, per_month):
    report = warranty.report(data=chart, periods=2, distribution="exponential", **keys)
    rate = 21 / (9 + 14 + 15 + 146 + 268 + 267)
    assert report.life_unit == unit
    assert report.results["rate"] == close(rate / per_month)
    assert means(report.results) == close([369 * -math.expm1(-rate), 280 * (math.exp(-rate) - math.exp(-2 * rate))])


def test_the_method_fit_points_here(chart):
    assert "give method: warranty" in Command("weibull-fit").refusal(data=chart)


def test_a_warranty_may_end_within_a_period(chart):
    results = warranty(data=chart, warranty=2.5, periods=3)
    shape, scale = likeliest(FAILURES, SURVIVORS)
    law = weibull(shape, scale)
    young = {1: 146, 2: 134}
    assert parameters(results) == close([shape, scale], rel=1e-5)
    assert means(results) == close([expected(law, young, number, number, limit=2.5) for number in (1, 2, 3)], rel=1e-5)
    assert [row["covered"] for row in results["forecast"]] == [280, 146, 0]


def test_old_lots_survive_only_to_the_end_of_the_warranty(write):
    report = warranty.report(data=write("c.csv", CHART.replace("3,3,5", "3,3,0")), warranty=2, shape=1, periods=1)
    assert report.results["scale"] == close((9 + 14 + 146 + 2 * (134 + 94)) / 16)
    assert any("1 older lot are suspended at 2 month" in note for note in report.notes)


def test_returns_past_the_warranty_show_that_old_lots_are_followed(chart):
    report = warranty.report(data=chart, warranty=2, shape=1, periods=1)
    assert report.results["scale"] == close(719 / 21)
    assert any("5 returns past the warranty" in note for note in report.notes)


def test_no_returns_come_when_every_warranty_has_ended(chart):
    report = warranty.report(data=chart, warranty=1, periods=2)
    assert (report.results["expected_failures"], report.results["plan_for"]) == (0, 0)
    assert report.answer.startswith("No unit is left under warranty")


def test_later_lots_count_from_their_shipment(write):
    results = warranty(data=write("c.csv", CHART + "2025-06,200\n2025-08,300\n"), shape=1, periods=3)
    surviving = math.exp(-21 / 719)
    at_risk = [569, 569 * surviving, 569 * surviving**2 + 300]
    assert means(results) == close([units * (1 - surviving) for units in at_risk])


def test_returns_in_the_period_of_shipment_fail_at_half_a_period(write):
    text = "Month,Shipped,Mar,Apr\nMar,100,2,3\nApr,50,,1\n"
    report = warranty.report(data=write("c.csv", text), shape=1, periods=1)
    assert report.results["scale"] == close((2 * 0.5 + 98 + 50 * 0.5) / 6)
    assert any("3 returns came in the period of shipment" in note for note in report.notes)
    assert warranty(data="c.csv", shape=1, periods=1, first_age=1)["scale"] == close((2 + 98 * 2 + 50) / 6)


def test_a_known_shape_bounds_the_returns_before_there_is_one(write):
    data = write("c.csv", "Month,Shipped,Apr,May\nMar,100,0,0\nApr,100,,0\n")
    report = warranty.report(data=data, shape=1, periods=1)
    assert report.results["expected_failures"] is None
    assert report.results["forecast"][0]["upper"] == close(200 * (1 - 0.05 ** (1 / 300)))
    assert report.chart().curves
    assert "there are no failures" in warranty.refusal(data=data)


def test_a_system_in_hours_can_link_a_chart_in_months(chart, write):
    write("pump.yaml", "kind: weibull-fit\ndata: chart.csv\nperiods: 1\nshape: 1\n")
    results = Command("system")(time="730 h", components={"pump": {"from": "pump.yaml"}})
    assert results["reliability"] == close(math.exp(-21 / 719))


@pytest.mark.parametrize("keys", [{"periods": 1}, {"warranty": "1 year"}, {"period": "month"}])
def test_its_own_keys_choose_the_method(chart, keys):
    assert Command("weibull-fit").report(data=chart, shape=2, **keys).method == "warranty"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"period": "week"}, "the labels in chart.csv are a month apart"),
        ({"life_unit": None, "warranty": 12}, "12 h is less than one period of 730 h"),
        ({"life_unit": "km"}, "period: missing, and needed in km"),
        ({"timing": "within", "estimator": "rrx"}, "works by likelihood"),
        ({"forecast": 3}, "as periods"),
    ],
)
def test_keys_that_do_not_suit_the_chart_are_refused(chart, keys, words):
    assert words in warranty.refusal(data=chart, **keys)


def drawn_chart(draw, *, lots, shipped, surviving):
    """The ages are rounded up to whole periods."""
    rows = [",".join(["Lot", "Shipped", *map(str, range(2, lots + 2))])]
    for lot in range(lots):
        shares = surviving(np.arange(lots - lot + 1))
        counts = draw.multinomial(shipped, [*-np.diff(shares), shares[-1]])[:-1]
        rows.append(",".join(map(str, [lot + 1, shipped, *[""] * lot, *counts])))
    return "\n".join(rows)


@pytest.mark.parametrize("shape", [0.8, 1.5, 3])
def test_rounded_ages_of_a_true_law_do_not_draw_the_warning(write, shape):
    draw = np.random.default_rng(1)
    law = weibull(shape, 12 / 0.1 ** (1 / shape))
    for _ in range(6):
        data = write("c.csv", drawn_chart(draw, lots=12, shipped=2000, surviving=law.sf))
        assert warranty.warnings(data=data, periods=1, bounds="fisher") == []


def test_a_few_weak_units_draw_the_warning(write):
    def surviving(ages):
        return 0.03 * np.exp(-ages) + 0.97 * np.exp(-((ages / 25) ** 3))

    data = write("c.csv", drawn_chart(np.random.default_rng(1), lots=12, shipped=500, surviving=surviving))
    assert warranty.warnings(data=data, periods=1, bounds="fisher") == ["poor-fit"]


def test_the_bounds_of_timing_within_cover_about_what_they_claim(write):
    draw = np.random.default_rng(2)
    law = weibull(1.5, 25)
    covered = 0
    for _ in range(50):
        text = drawn_chart(draw, lots=6, shipped=300, surviving=law.sf)
        rows = [[int(cell or 0) for cell in row.split(",")] for row in text.splitlines()[1:]]
        truth = expected(law, {7 - lot: shipped - sum(counts) for lot, shipped, *counts in rows}, 1, 1)
        [row] = warranty(data=write("c.csv", text), periods=1, timing="within", bounds="fisher")["forecast"]
        covered += row["lower"] <= truth <= row["upper"]
    assert 40 <= covered <= 49  # 45 on average, with a deviation of 2.1.
