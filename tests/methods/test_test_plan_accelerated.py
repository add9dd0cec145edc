"""Plans whose test is faster than service."""

import math

import pytest
from scipy import constants, stats

from tests.support import Command, close

plan = Command("test-plan")
HEAT = {"temperature": 60, "test_temperature": 80, "halving": 10}  # A factor of 4.
RISKS = {"producer_risk": 0.2, "consumer_risk": 0.2}
WEAR = {"guide": {"initial": 10, "limit": 40, "measured": [14, 11]}}
PLANS = {
    "success-run": {"reliability": 0.9, "confidence": 0.9, "time": 1000, "units": 5, "shape": 2},
    "mtbf": {"mtbf": 1000, "units": 3},
    "fixed-duration": {"good_mtbf": 400, "bad_mtbf": 200, **RISKS},
    "sequential": {"good_mtbf": 800, "bad_mtbf": 200, "accept_at": [100, 200]},
    "forecast": {"mtbf": 2000, "test_time": 200, "modes": WEAR},
}


@pytest.mark.parametrize("method", PLANS)
def test_levels_stand_for_their_factor(method):
    command = Command("test-plan", method)
    given = command(**PLANS[method], acceleration=16)
    report = command.report(**PLANS[method], **HEAT, stress=1, test_stress=2, exponent=2)
    assert given["acceleration"] == 16
    for name, value in given.items():
        if isinstance(value, float):
            assert report.results[name] == close(value), name
    assert [warning.code for warning in report.warnings] == ["strong-acceleration"]
    assert [step.result for step in report.steps() if step.symbol == "acceleration"] == [close(16)]


@pytest.mark.parametrize("method", PLANS)
def test_a_given_factor_draws_no_warning_and_a_plain_plan_has_none(method):
    command = Command("test-plan", method)
    assert command.warnings(**PLANS[method], acceleration=50) == []
    assert "acceleration" not in command(**PLANS[method])


@pytest.mark.parametrize("method", PLANS)
def test_the_factor_is_given_in_one_whole_way(method):
    command = Command("test-plan", method)
    assert "contradicts temperature" in command.refusal(**PLANS[method], **HEAT, acceleration=4)
    assert "test_temperature: missing" in command.refusal(**PLANS[method], temperature=60, halving=10)


def test_a_hot_test_of_an_mtbf_is_shorter_by_arrhenius_factor():
    factor = math.exp(0.7 * constants.e / constants.k * (1 / 328.15 - 1 / 398.15))
    report = plan.report(mtbf=1e5, confidence=0.6, n=77, Ea=0.7, use_temp=55, test_temp=125)
    assert report.results["test_time"] == close(-1e5 * math.log(0.4) / factor / 77)
    assert "on test" in report.answer


def test_the_bounds_from_time_on_test_are_those_of_service():
    results = plan(total_time=1000, failures=3, AF=5)
    assert results["total_time"] == 1000
    assert results["point_estimate"] == close(5000 / 3)
    assert results["lower"] == close(10000 / stats.chi2.ppf(0.95, 8))
    assert results["upper"] == close(10000 / stats.chi2.ppf(0.05, 6))


def test_a_given_fixed_plan_is_in_time_on_test():
    report = plan.report(good_mtbf=400, bad_mtbf=200, total_time=500, allowed_failures=6, **HEAT)
    assert report.results["true_producer_risk"] == close(stats.poisson.sf(6, 5))
    assert report.results["true_consumer_risk"] == close(stats.poisson.cdf(6, 10))
    assert [mark.y for mark in report.chart().marks] == close(stats.poisson.cdf(6, [5, 10]))


def test_a_given_sequential_plan_is_in_time_on_test():
    results = plan(good_mtbf=800, bad_mtbf=200, accept_at=[100], elapsed=100, acceleration=4)
    assert results["true_consumer_risk"] == close(math.exp(-2))
    assert results["decision"] == "accept"


def test_a_forecast_has_lives_on_test_and_a_service_interval_in_service():
    modes = WEAR | {"filter": {"initial": 100, "limit": 60, "measured": [90, 92], "maintained": True}}
    results = plan(mtbf=4000, test_time=200, modes=modes, acceleration=4)
    assert results["modes"]["filter"] == {"lives": [800, 1000], "service_interval": 3200}
    assert results["decision"] == "accept"
    assert plan(mtbf=4000, test_time=200, modes=modes)["decision"] == "reject"


def test_each_criterion_of_a_machine_has_its_own_levels():
    grease = {"units": 2, "test_time": 100, "shape": 2}
    criteria = {"grease": grease | HEAT, "seal": grease | HEAT | {"test_temperature": 50}, "shaft": 0.99}
    report = plan.report(criteria=criteria, confidence=0.75, time=200)
    assert report.results["criteria"]["grease"]["lower"] == close(0.5 ** (1 / 2**2))
    assert [row["acceleration"] for row in report.results["criteria"].values()] == [close(4), close(0.5), None]
    assert [(warning.code, warning.message[:5]) for warning in report.warnings] == [("milder-test", "seal:")]


def test_levels_without_a_time_are_refused():
    assert "is used only with time" in plan.refusal(reliability=0.9, confidence=0.9, **HEAT)


def test_a_factor_beyond_the_range_of_numbers_is_refused():
    assert "range of numbers" in plan.refusal(mtbf=100, stress=1e200, test_stress=1, exponent=5)
