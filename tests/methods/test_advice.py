"""Answers that must follow the question: readings before fits, stated defaults, and no claim from an underflow."""

import pytest
from scipy import stats

from tests.support import Command, close

wear = Command("optimal-life", "wear")
success_run = Command("test-plan", "success-run")

READINGS = [[10, 0.1], [20, 0.12], [30, 0.13], [40, 0.14], [50, 0.15], [60, 0.17], [70, 0.31], [80, 0.33]]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("order", [1, -1])
def test_readings_past_the_limit_give_the_life_where_they_crossed_it(sign, order):
    readings = [[time, sign * value] for time, value in READINGS[::order]]
    report = wear.report(measurements=readings, limit=sign * 0.3, alarm=sign * 0.24, target_life=75)
    assert report.results["life"] == close(60 + 10 * 13 / 14)
    assert report.results["alarm_time"] == close(65)
    assert [warning.code for warning in report.warnings] == ["past-limit"]
    assert not report.passed


def test_a_reading_that_fell_back_below_the_limit_leaves_the_life_to_the_fit():
    found = wear(initial=0, measurements=[[1, 1], [2, 5], [3, 3]], limit=4.5)
    assert found["life"] == close(4.5 / (20 / 14))  # The slope is Σ t x / Σ t².


def test_an_alarm_that_the_readings_have_passed_is_not_still_to_come():
    found = wear(measurements=READINGS[:7], limit=0.5, alarm=0.296)
    assert found["alarm_time"] == close(69)


def test_a_pair_takes_its_lives_from_the_crossings_too():
    pair = Command("optimal-life", "pair")
    found = pair(base_life=650, mate_wear={"measurements": READINGS, "limit": 0.24}, life_factor=1)
    assert found["ratio"] == close(0.1)


def test_one_resale_value_serves_every_year():
    found = Command("optimal-life", "annual")(price=9500, resale=500, costs=[300, 600, 1000, 1600, 2400, 3400])
    assert [year["resale"] for year in found["years"]] == [500] * 6
    assert found["annual_cost"] == close((9000 + 5900) / 5)


@pytest.mark.parametrize(
    ("element", "method"),
    [
        ({"reliability": 0.9}, "compare"),
        ({"reliability": 0.9, "Cost": 3}, "optimize"),
        ({"options": [{"reliability": 0.9, "cost": 3}]}, "optimize"),
    ],
)
def test_nested_keys_choose_the_method(element, method):
    assert Command("redundancy").report(target=0.99, elements={"a": element}).method == method


def test_a_nested_default_that_decides_the_answer_is_named():
    standby = {"standby": {"units": [0.9, 0.9], "standby_rate": 0}}
    assert "By default: switch 1." in Command("system").report(structure=standby).notes
    wearing = {"measurements": READINGS, "limit": 0.5}
    report = Command("optimal-life", "pair").report(base_life=650, mate_wear=wearing, life_factor=1)
    assert "By default: law linear." in report.notes


def test_a_linked_default_that_decides_the_answer_is_named(write):
    write("oven.csv", "temperature,time\n180,4000\n180,16000\n210,500\n210,2000")
    write("oven.yaml", "kind: insulation\nmethod: endurance\ndata: oven.csv\ntemperature: 170")
    notes = Command("system").report(structure={"from": "oven.yaml"}).notes
    assert "oven.yaml: By default: distribution lognormal." in notes


def test_the_scatter_of_a_mechanism_is_named():
    report = success_run.report(reliability=0.9, confidence=0.9, time=100, test_time=300, mechanism="wear")
    assert any("cv 0.3" in note for note in report.notes)


def test_nothing_is_demonstrated_by_a_time_that_underflows():
    assert "range" in success_run.refusal(
        reliability=0.9, confidence=0.9, units=3, time=1e-290, shape=2, acceleration=1e290
    )
    assert "range" in Command("test-plan", "mtbf").refusal(mtbf=1e-290, confidence=1e-290)


def test_no_test_demonstrates_certainty_or_a_reliability_of_0():
    long_test = {"units": 3, "time": 1, "test_time": 1000, "sigma10": 0.05}
    assert "100%" not in success_run.report(confidence=0.9, **long_test).answer
    assert "100%" not in success_run.report(reliability=0.9, **long_test).answer
    assert "demonstrates nothing" in success_run.report(confidence=0.9, **long_test | {"time": 1e9}).answer


def test_a_target_life_that_no_temperature_reaches_is_missed():
    assert not Command("insulation").report(thermal_class="F", target_life=1e30).passed


@pytest.mark.parametrize(("time", "score"), [(350, -7.5), (400, 2), (410, 2)])
def test_the_chance_of_being_past_the_limit_follows_readings_that_are_past_it(time, score):
    readings = [[0, 0], [100, 0.1], [200, 0.2], [300, 0.3], [400, 2.2]]
    found = wear(measurements=readings, limit=2, time=time, sd=0.1)
    assert found["failure_probability"] == close(stats.norm.cdf(score))


def test_a_part_that_improves_with_age_is_patched_for_ever():
    costs = {"policy": "minimal-repair", "planned_cost": 1, "failure_cost": 5}
    assert Command("optimal-life", "replacement").report(shape=0.8, scale=1000, **costs).answer.startswith("Patch")


def test_a_confidence_for_two_bounds_is_told_from_that_of_a_planned_test():
    mtbf = Command("test-plan", "mtbf")
    assert any("give --sides 1" in note for note in mtbf.report(total_time=322, confidence=0.8).notes)
    assert mtbf.report(total_time=322, confidence=0.8, sides=1).notes == ()


def test_annual_says_that_it_takes_no_other_unit():
    report = Command("optimal-life", "annual").report(price=1000, costs=[100, 900, 2000], output_unit="h")
    assert "The key output_unit has no effect: this method counts in whole years." in report.notes
