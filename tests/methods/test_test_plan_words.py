"""Test plans asked for in the words of the trade, and the sentences that answer."""

import math

import pytest

from reliacli.engine.registry import methods_of
from reliacli.inputs.groups import nested_groups
from reliacli.inputs.spelling import plain_key
from tests.support import Command, close

plan = Command("test-plan")
HEAT = {"use_temp": 55, "test_temp": 125, "Ea": 0.7}


@pytest.mark.parametrize(
    ("method", "keys"),
    [
        ("success-run", {"R": 0.9, "C": 0.9}),
        ("success-run", {"b10": 1000, "beta": 2, "n": 10, "CL": 0.9, **HEAT}),
        ("acceleration", {"time": 1000, **HEAT}),
        ("acceleration", {"time": 1000, "stress": 2, "test_stress": 3, "exponent": 6}),
        ("mtbf", {"device_hours": 1e6, "r": 2, **HEAT}),
        ("acceptance", {"R0": 0.95, "R1": 0.8, "n": 30, "c": 3}),
        ("fixed-duration", {"theta0": 400, "theta1": 200, "alpha": 0.2, "beta": 0.2, "AF": 2}),
        ("repair-time", {"mu0": 1, "mu1": 2, "alpha": 0.2, "beta": 0.2}),
    ],
)
def test_the_words_choose_the_method(method, keys):
    assert plan.report(**keys).method == method


@pytest.mark.parametrize("command", ["test-plan", "redundancy"])
def test_no_word_names_two_keys(command):
    for method in methods_of(command).values():
        for keys in [method.keys, *(group for _, group in nested_groups(method.keys))]:
            words = [plain_key(word) for name, key in keys.declared.items() for word in (name, *key.synonyms)]
            assert len(words) == len(set(words)), keys


@pytest.mark.parametrize("command", ["test-plan", "redundancy"])
def test_each_example_fits_a_line(command):
    for name, method in methods_of(command).items():
        assert len(f"{command} {name} {method.example}") < 70
        assert set(method.main_keys.split()) <= set(method.keys.declared)


def test_a_b10_life_is_a_reliability_of_ninety_per_cent():
    report = plan.report(b10=1000, shape=2, units=10, confidence=0.9)
    assert report.results["test_time"] == close(1000 * math.sqrt(math.log(0.1) / (10 * math.log(0.9))))
    assert "a B10 life of at least 1000 h" in report.answer
    assert plan(b10=1000, shape=2, units=10, test_time=2000)["confidence"] == close(1 - 0.9**40)


@pytest.mark.parametrize("other", [{"reliability": 0.9}, {"time": 1000}])
def test_b10_sets_the_reliability_and_the_time(other):
    assert "contradicts b10" in plan.refusal(b10=1000, confidence=0.9, **other)


def test_without_a_scatter_the_test_stands_for_the_service_time():
    results = plan(b10=1000, confidence=0.9, acceleration=4)
    assert (results["units"], results["test_time"]) == (22, 250)
    assert plan(time=1000, units=10, confidence=0.9)["reliability"] == close(0.1**0.1)
    assert "too few givens" in plan.refusal(b10=1000, confidence=0.9, shape=2)


@pytest.mark.parametrize(
    ("keys", "cure"),
    [
        ({"reliability": 0.9, "units": 30, "c": 1}, "as failures"),
        ({"confidence": 0.9, "units": 30, "r": 0}, "as failures"),
        ({"mtbf": 100, "time": 50}, "give total_time, or test_time and units"),
        ({"units": 100, "failures": 4}, "name the method estimate"),
        ({"units": 77, "test_time": 1000, "confidence": 0.6}, "name the method mtbf"),
        ({"AQL": 0.01, "LTPD": 0.05}, "give good_reliability"),
        ({"failure_rate": "100 FIT"}, "give mtbf"),
    ],
)
def test_a_doubtful_word_gets_a_cure(keys, cure):
    assert cure in plan.refusal(**keys)


@pytest.mark.parametrize(
    ("keys", "claim"),
    [
        # 2 T / χ², with 15.507 and 1.6354, and with 13.362 for one side.
        ({"total_time": 10000, "failures": 3}, "between 1289.7 h and 12230 h with 90% confidence"),
        ({"total_time": 10000, "failures": 3, "sides": 1}, "at least 1496.8 h with 90% confidence"),
        # The tenth root of 0.1.
        ({"method": "estimate", "units": 10, "sides": 1}, "at least 0.79432 with 90% confidence"),
    ],
)
def test_the_headline_has_the_confidence_that_was_typed(keys, claim):
    assert claim in plan.report(**keys, confidence=0.9).answer
