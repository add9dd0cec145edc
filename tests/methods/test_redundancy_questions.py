"""Groups by their total, the time between their stops, B-lives, and a stock that is given."""

import math

import pytest
from scipy import stats

from tests.support import Command, close

redundancy = Command("redundancy")


@pytest.mark.parametrize(
    ("method", "keys"),
    [
        ("group", {"reliability": 0.9, "n": 3}),
        ("group", {"mtbf": 1000, "n": 2, "time": 100}),
        ("group", {"mtbf": 1000, "units": 2, "time": 100, "target": 0.9}),
        ("spares", {"units": 20, "mtbf": 8000, "time": 8760, "assurance": 0.95}),
        ("spares", {"units": 20, "mtbf": 8000, "lead_time": 8760, "stock": 25}),
        ("optimize", {"components": {"a": {"R": 0.9, "price": 2}}, "budget": 5}),
    ],
)
def test_the_words_choose_the_method(method, keys):
    assert redundancy.report(**keys).method == method


def test_units_alone_lead_to_a_stock_and_tell_of_the_group():
    assert "name the method group" in redundancy.report(units=3, mttf=1000, time=100).notes[0]
    assert redundancy(units=3, reliability=0.9)["reliability"] == close(0.999)
    assert redundancy.report(installed=3, mttf=1000, time=100).notes == ()


def test_k_out_of_n_is_hot_unless_told_otherwise():
    report = redundancy.report(k=2, n=3, reliability=0.95)
    assert report.results["reliability"] == close(stats.binom.sf(1, 3, 0.95))
    assert "1 hot spare, the 2-out-of-3 group" in report.answer
    cold = redundancy(k=2, n=4, mttf=1000, time=500, standby="cold")
    assert cold["reliability"] == close(stats.poisson.cdf(2, 1))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"n": 3, "spares": 1}, "contradicts spares"),
        ({"n": 3, "k": 4}, "more units must work than there are"),
        ({"n": 500, "mttr": 5}, "n: such a group may have 200 spares"),
        ({"spares": 1}, "give hot, warm or cold"),
        ({"n": 2, "mttr": 5, "target": 0.99}, "for an availability"),
    ],
)
def test_a_group_that_does_not_add_up_is_refused(keys, message):
    assert message in redundancy.refusal(mttf=1000, **keys)


def test_a_repaired_pair_stops_sooner_than_it_first_fails():
    rate, repair_rate = 1e-3, 0.1
    report = redundancy.report(n=2, rate=rate, mttr=10)
    assert report.results["mttf"] == close((3 * rate + repair_rate) / (2 * rate**2))
    assert report.results["mean_up_time"] == close((2 * rate + repair_rate) / (2 * rate**2))
    assert "is available 99.9804% of the time" in report.answer


def test_units_in_series_stop_at_their_summed_rate():
    assert redundancy(k=4, n=4, mttf=1000, mttr=10)["mean_up_time"] == close(250)


@pytest.mark.parametrize(
    ("keys", "is_withheld"),
    [
        ({}, False),
        ({"mttr": 5}, False),
        ({"mttr": 5, "standby": "cold", "switch": 0.9}, True),
        ({"inspection_interval": 100}, True),
    ],
)
def test_mtbf_is_withheld_where_repair_has_no_time_between_stops(keys, is_withheld):
    case = {"n": 2, "mttf": 1000, "require": ["mtbf > 0"], **keys}
    if is_withheld:
        assert "ask for mttf" in redundancy.refusal(**case)
    else:
        assert redundancy.report(**case).requirements[0].path == ("mean_up_time" if keys else "mttf")


def test_the_b_life_is_that_of_the_group_or_of_one_new_part():
    assert redundancy(n=2, mttf=1000, b_life=10)["b10"] == close(-1000 * math.log(1 - math.sqrt(0.1)))
    assert "no life law" in redundancy.refusal(n=2, reliability=0.9, b_life=10)
    assert redundancy(n=2, rate=0, time=5, b_life=10)["b10"] is None
    used = redundancy(method="spares", shape=2, scale=1000, age=500, time=100, b_life=10)
    assert used["b10"] == close(stats.weibull_min(2, scale=1000).ppf(0.1))


def test_a_given_stock_is_a_requirement_only_with_an_assurance():
    report = redundancy.report(mttf=1000, time=3000, stock=3)
    assert report.results["achieved"] == close(stats.poisson.cdf(3, 3))
    assert report.requirements == ()
    report = redundancy.report(mttf=1000, time=3000, stock=3, assurance=0.95)
    assert (report.results["stock"], report.results["least_stock"]) == (3, stats.poisson.ppf(0.95, 3))
    assert [verdict.passed for verdict in report.requirements] == [False]


def test_a_given_stock_of_parts_that_age():
    # Two spares last as long as three lives, whose sum is normal too.
    assert redundancy(mean=1000, sd=100, time=2900, stock=2)["achieved"] == close(
        stats.norm(3000, 100 * math.sqrt(3)).sf(2900), 1e-4
    )
    none = redundancy(shape=2, scale=1000, time=500, installed=4, stock=0)
    assert none["achieved"] == close(math.exp(-4 * 0.25), 1e-4)
