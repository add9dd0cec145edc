import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tests.support import Command, close

plan = Command("test-plan")
sequential = Command("test-plan", "sequential")
fixed = Command("test-plan", "fixed-duration")
RISKS = st.sampled_from([0.01, 0.05, 0.1, 0.2, 0.3])
# A sequential plan of MIL-HDBK-781 for a bad MTBF of 200 h.
HANDBOOK = {
    "good_mtbf": 400,
    "bad_mtbf": 200,
    "accept_at": [560, 836, 1116, 1392, 1668, 1948, 1948, 1948],
    "reject_at": {2: 140, 3: 416, 4: 692, 5: 972, 6: 1248, 7: 1524},
}


@pytest.mark.parametrize(
    ("reliability", "confidence", "units"), [(0.9, 0.9, 22), (0.95, 0.95, 59), (0.99, 0.9, 230), (0.5, 0.875, 3)]
)
def test_success_run_table(reliability, confidence, units):
    report = plan.report(reliability=reliability, confidence=confidence)
    assert report.results["units"] == units
    assert report.answer.startswith(f"Test {units} units; accept if none fails.")


@given(
    st.integers(4, 300),
    st.integers(0, 3),
    st.floats(0.55, 0.99),
    st.floats(0.8, 1.3),
    st.sampled_from(
        [
            {"shape": 1.7},
            {"sigma": 0.8},
            {"sigma10": 0.3, "test_sigma10": 0.2},
            {"cv": 0.15, "test_cv": 0.2},
            {"mechanism": "wear"},
        ]
    ),
)
def test_solving_for_each_unknown_gives_the_same_plan(units, failures, confidence, length, scatter):
    others = {"time": 1000, "failures": failures, "acceleration": 2, **scatter}
    whole = {"units": units, "confidence": confidence, "test_time": 500 * length}
    whole["reliability"] = plan(**whole, **others)["reliability"]
    for unknown in whole if whole["reliability"] < 1 - 1e-6 else ():
        assert plan(**whole | {unknown: None}, **others)[unknown] == close(whole[unknown])


@pytest.mark.parametrize(
    ("scatter", "law"),
    [
        ({"shape": 2}, lambda r: stats.weibull_min(2, scale=3000 / math.sqrt(-math.log(r)))),
        ({"sigma": 0.7}, lambda r: stats.lognorm(0.7, scale=3000 * math.exp(0.7 * stats.norm.ppf(r)))),
        ({"cv": 0.3}, lambda r: stats.norm(mean := 3000 / (1 - 0.3 * stats.norm.ppf(r)), 0.3 * mean)),
    ],
)
def test_a_longer_test_is_converted_by_its_law(scatter, law):
    found = plan(units=9, failures=1, confidence=0.8, time=1000, test_time=3000, **scatter)
    assert found["reliability"] == close(law(stats.beta.ppf(0.2, 8, 2)).sf(1000))


def test_producer_risk_of_a_success_run():
    assert plan(reliability=0.9, confidence=0.9, true_reliability=0.99)["producer_risk"] == close(1 - 0.99**22)


@pytest.mark.parametrize("failures", [0, 1, 20, 100])
def test_exact_binomial_bounds(failures):
    found = plan(method="estimate", units=100, failures=failures)
    assert (found["lower"], found["upper"]) == pytest.approx(
        stats.binomtest(100 - failures, 100).proportion_ci(0.9), rel=1e-9
    )
    assert found["normal_lower"] == (close(0.8 - 1.6448536 * 0.04) if failures == 20 else None)


def test_mtbf():
    found = plan(method="mtbf", total_time=1800, failures=4, stop="failure")
    assert [found["lower"], found["upper"]] == close(3600 / stats.chi2.ppf([0.95, 0.05], 8))
    assert plan(mtbf=200, confidence=0.8, units=4)["test_time"] == close(50 * math.log(5))
    assert plan(method="estimate", expected_reliability=0.8, width=0.132)["units"] == 100


@given(st.floats(0.8, 0.99), st.floats(2, 6), RISKS, RISKS)
def test_an_acceptance_plan_is_the_smallest(good, ratio, producer, consumer):
    bad = good**ratio
    found = plan(good_reliability=good, bad_reliability=bad, producer_risk=producer, consumer_risk=consumer)
    units, allowed = np.mgrid[1 : found["units"] + 1, 0 : found["allowed_failures"] + 3]
    works = (stats.binom.sf(allowed, units, 1 - good) <= producer) & (
        stats.binom.cdf(allowed, units, 1 - bad) <= consumer
    )
    assert np.argwhere(works)[0].tolist() == [found["units"] - 1, found["allowed_failures"]]


@given(st.floats(1.2, 8), RISKS, RISKS)
def test_timed_plans_keep_their_risks_with_no_count_to_spare(ratio, producer, consumer):
    risks = {"producer_risk": producer, "consumer_risk": consumer}
    test, repair = fixed(good_mtbf=ratio, bad_mtbf=1, **risks), plan(good_mttr=1, bad_mttr=ratio, **risks)
    assert test["true_producer_risk"] == close(stats.poisson.sf(test["allowed_failures"], test["total_time"] / ratio))
    assert repair["true_consumer_risk"] == close(stats.gamma.cdf(repair["total_time"] / ratio, repair["repairs"]))
    assert all(found["true_" + name] <= risk for found in (test, repair) for name, risk in risks.items())
    if fewer := test["allowed_failures"]:
        assert stats.gamma.cdf(stats.gamma.isf(consumer, fewer) / ratio, fewer) > producer
    if fewer := repair["repairs"] - 1:
        assert stats.gamma.sf(stats.gamma.ppf(consumer, fewer) * ratio, fewer) > producer


def test_handbook_plans_have_their_published_true_risks():
    plan_xvii_d = fixed(good_mtbf=300, bad_mtbf=100, total_time=430, allowed_failures=2)
    risks = [
        [round(found[f"true_{party}_risk"], 3) for party in ("producer", "consumer")]
        for found in (plan_xvii_d, sequential(**HANDBOOK))
    ]
    assert risks == [[0.175, 0.197], [0.223, 0.225]]


def simulate(found, mtbf, runs=20_000):
    accept = np.array(found["accept_at"])
    reject = np.array([time or -1 for time in found["reject_at"][1:]] + [math.inf])
    times = np.random.default_rng(1).exponential(mtbf, (runs, len(accept))).cumsum(axis=1)
    first = ((times > accept) | (times <= reject)).argmax(axis=1)
    ending = times[np.arange(runs), first]
    return (ending > accept[first]).mean(), np.minimum(ending, accept[first]).mean()


@pytest.mark.parametrize(
    ("ratio", "producer", "consumer"),
    [(2, 0.1, 0.1), (1.5, 0.05, 0.2), (3, 0.3, 0.02), (20, 0.1, 0.1), (500, 0.2, 0.2)],
)
def test_a_designed_sequential_plan_against_simulation(ratio, producer, consumer):
    keys = {"good_mtbf": 100 * ratio, "bad_mtbf": 100}
    found = sequential(**keys, producer_risk=producer, consumer_risk=consumer)
    (passes, good_time), (slips, bad_time) = simulate(found, 100 * ratio), simulate(found, 100)
    assert found["true_producer_risk"] <= producer
    assert found["true_consumer_risk"] <= consumer
    assert [found["true_producer_risk"], found["true_consumer_risk"]] == pytest.approx([1 - passes, slips], abs=0.01)
    assert [found["expected_time_good"], found["expected_time_bad"]] == close([good_time, bad_time], 0.02)
    assert found["expected_time_good"] < found["fixed_duration_time"] >= found["accept_at"][-1] / 1.1000001
    again = sequential(**keys, accept_at=found["accept_at"], reject_at=found["reject_at"])
    assert again["true_consumer_risk"] == close(found["true_consumer_risk"])


@pytest.mark.parametrize("seed", range(5))
def test_any_given_boundaries_against_simulation(seed):
    rng = random.Random(seed)
    accept_at = sorted(rng.choice([100, 250, 400, 700, 900]) for _ in range(5))
    found = sequential(
        good_mtbf=300,
        bad_mtbf=90,
        accept_at=accept_at,
        reject_at={r: rng.uniform(10, 500) for r in rng.sample(range(1, 5), 2)},
    )
    passes, length = simulate(found, 300)
    assert (1 - found["true_producer_risk"], found["expected_time_good"]) == (
        pytest.approx(passes, abs=0.012),
        close(length, 0.02),
    )


@pytest.mark.parametrize(
    ("failures", "elapsed", "decision"),
    [
        ([], 559, "continue"),
        ([], 560, "accept"),
        ([300], 900, "accept"),
        ([300, 700], 900, "continue"),
        ([50, 140], 9000, "reject"),
        ([600, 601, 602, 603], 700, "accept"),
    ],
)
def test_the_first_boundary_met_decides(failures, elapsed, decision):
    assert sequential(**HANDBOOK, failure_times=failures, elapsed=elapsed)["decision"] == decision


@pytest.mark.parametrize(
    ("times", "decision"), [([1, 1, 1], "accept"), ([1, 1], "continue"), ([1, 3], "reject"), ([1, 1, 1, 9], "accept")]
)
def test_repair_decision(times, decision):
    assert plan(good_mttr=1, bad_mttr=2, repairs=3, total_time=3, repair_times=times)["decision"] == decision


def test_acceleration():
    heat = {"temperature": 80, "test_temperature": 100}
    assert plan(**heat, halving=10, stress=2, test_stress=3, exponent=2, time=900)["test_time"] == close(100)
    assert plan(**heat, temperature_exponent=7)["factor"] == close(1.25**7)
    assert plan(**heat, activation_energy=0.7)["factor"] == close(math.exp(0.7 * 11604.518 * 20 / 353.15 / 373.15))
    assert plan.warnings(**heat, halving=5) == ["strong-acceleration"]


def test_the_scatter_of_a_margin_is_in_the_unit_of_its_levels():
    margin = {"service": "2000 N", "test": "2.5 kN", "harsher": "higher", "sd": "0.2 kN"}
    found = plan(confidence=0.8, criteria={"a": {"units": 3, "margin": margin}})
    assert found["lower"] == close(stats.norm.cdf(stats.norm.ppf(0.2 ** (1 / 3)) + 2.5))
    assert "sensitivity" in plan.refusal(
        confidence=0.8, criteria={"a": {"units": 3, "margin": margin | {"sd": "1 mm"}}}
    )


def test_a_small_sequential_plan_is_no_longer_than_one_found_by_a_fine_search():
    keys = {"good_mtbf": 300, "bad_mtbf": 100}
    rival = sequential(**keys, accept_at=[389, 553.8, 718.6, 883.4, 967.7, 967.7], reject_at={5: 85})
    assert (
        sequential(**keys, producer_risk=0.1, consumer_risk=0.1)["expected_time_good"]
        < 1.002 * rival["expected_time_good"]
    )


def test_machine_with_a_failure():
    cold = {"service": -40, "test": -50, "harsher": "lower", "sd": [3, 4]}
    criteria = {"seal": {"units": 10, "failures": 1}, "cold": {"units": 2, "margin": cold}, "shaft": 0.999}
    found = plan(confidence=0.7, criteria=criteria)
    assert found["criteria"]["cold"]["lower"] == close(stats.norm.cdf(stats.norm.ppf(0.3**0.5) + 2))
    assert (found["limiting"], found["lower"]) == ("seal", close(stats.beta.ppf(0.3, 9, 2) * 0.999))


@pytest.mark.parametrize(
    ("measured", "real", "decision"), [([14, 11], [], "accept"), ([14, 12], [], "reject"), ([14, 10], [350], "reject")]
)
def test_forecast(measured, real, decision):
    modes = {
        "guide": {"initial": 10, "limit": 40, "measured": measured},
        "filter": {"initial": 9, "limit": 5, "measured": [8, 7], "maintained": True},
    }
    found = plan(mtbf=2000, test_time=200, modes=modes, failure_times=real)
    assert (found["modes"]["guide"]["lives"][0], found["modes"]["filter"]["service_interval"]) == (
        close(1500),
        close(400),
    )
    assert (found["decision"], found["true_consumer_risk"]) == (decision, close(math.exp(-2) + 2 * math.exp(-4)))


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"reliability": 0.9}, "too few givens"),
        ({"reliability": 0.9, "confidence": 0.9, "units": 5}, "nothing is left"),
        ({"units": 3, "failures": 4, "confidence": 0.9}, "more failures than units"),
        ({"units": 3, "confidence": 0.9, "time": 1, "test_time": 2}, "scatter"),
        ({"reliability": 0.9, "confidence": 0.9, "shape": 2}, "shape: is used only"),
        ({"reliability": 1 - 1e-12, "confidence": 0.9}, "more than 1,000,000,000 units"),
        ({"reliability": 0.9999, "confidence": 0.9, "units": 3, "time": 5, "cv": 0.4}, "never that reliable"),
        ({"good_mtbf": 200, "bad_mtbf": 200, "producer_risk": 0.1, "consumer_risk": 0.1}, "more than bad_mtbf"),
        ({"good_mtbf": 200.01, "bad_mtbf": 200, "producer_risk": 0.1, "consumer_risk": 0.1}, "levels apart"),
        ({"good_mtbf": 400, "bad_mtbf": 200}, "producer_risk: missing"),
        ({"good_mttr": 2, "bad_mttr": 1, "repairs": 3, "total_time": 3}, "quicker"),
        ({"mtbf": 5, "total_time": 9}, "nothing is left"),
        (HANDBOOK | {"accept_at": [5, 4], "reject_at": None}, "rising order"),
        (HANDBOOK | {"elapsed": 5, "require": ["decision == acept"]}, "never 'acept'"),
    ],
)
def test_refusals(keys, says):
    assert says in plan.refusal(**keys)
