"""Further laws, no law, limited populations, poor fits and forecasts, as a case asks for them."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

import reliacli
from tests.core.fitting.reference import SCIPY_LAWS
from tests.support import Command, close

fit = Command("weibull-fit")
LIVES = [410.0, 560, 640, 700, 790, 850, 930, 1010, 1200]
RANKS = (np.arange(1, 10) - 0.3) / 9.4
WEAK = {"failure_times": [4.0, 9, 15, 22, 30, 41, 57, 80, 110, 160], "suspension_times": [5000.0] * 490}


@pytest.mark.parametrize("name", ["loglogistic", "gamma", "gumbel", "logistic"])
def test_the_results_of_a_further_law_are_those_of_scipys(name):
    results = fit(failure_times=LIVES, distribution=name, time=600, b_life=[50])
    law = SCIPY_LAWS[name](results.get("shape", results.get("location")), results["scale"])
    fixed = {"floc": 0} if "shape" in results else {}
    assert results["loglik"] == close(-law.dist.nnlf(law.dist.fit(LIVES, **fixed), LIVES))
    expected = [law.isf(0.9), law.median(), law.sf(600), law.mean()]
    assert [results[name] for name in ("b10", "b50", "reliability", "mttf")] == close(expected)


def test_a_fitted_law_that_reaches_below_zero_says_so():
    report = fit.report(failure_times=[1, 5, 20, 300, 2000], distribution="gumbel")
    assert report.results["b10"] is None
    assert "negative-life" in [warning.code for warning in report.warnings]


def test_a_flat_loglogistic_law_has_no_mean():
    results = fit(failure_times=[1, 20, 300, 9000, 50000], distribution="loglogistic")
    assert results["shape"] < 1
    assert results["mttf"] is None


@pytest.mark.parametrize(
    ("keys", "ranked"),
    [
        ({"distribution": "best"}, {"weibull", "exponential", "normal", "lognormal"}),
        ({"distribution": "best", "candidates": ["gamma", "gumbel"]}, {"gamma", "gumbel"}),
        ({"candidates": "weibull, log-logistic"}, {"weibull", "loglogistic"}),
        ({"candidates": "all"}, {*SCIPY_LAWS, "weibull3", "exponential", "normal"}),
    ],
)
def test_the_candidates_are_ranked(keys, ranked):
    results = fit(failure_times=LIVES, **keys)
    assert {row["distribution"] for row in results["ranking"]} == ranked
    assert results["aicc"] == min(row["aicc"] for row in results["ranking"])


@pytest.mark.parametrize("estimator", ["rrx", "rry"])
def test_a_known_shape_sets_the_slope_of_a_regression(estimator):
    results = fit(failure_times=LIVES, shape=3, estimator=estimator)
    assert results["scale"] == close(np.exp(np.mean(np.log(LIVES) - np.log(-np.log(1 - RANKS)) / 3)))
    assert results["shape"] == 3
    assert results["lower"]["scale"] < results["scale"] < results["upper"]["scale"]


def test_a_known_shape_needs_one_failure_to_rank_and_none_for_a_bound():
    assert fit(failure_times=[100], shape=1, estimator="rrx")["scale"] == close(100 / math.log(2))
    report = fit.report(suspension_times=[100], shape=1, estimator="rrx", sides=1)
    assert report.results["lower"]["scale"] == close(100 / math.log(10))
    assert any("estimator has no effect" in note for note in report.notes)


@pytest.mark.parametrize(("name", "standard"), [("gumbel", stats.gumbel_l), ("logistic", stats.logistic)])
def test_rank_regression_on_other_papers(name, standard):
    results = fit(failure_times=LIVES, distribution=name, estimator="rrx")
    assert [results["scale"], results["location"]] == close(np.polyfit(standard.ppf(RANKS), LIVES, 1))


def test_kaplan_meier_reads_the_curve_and_does_not_go_beyond_it():
    keys = {"failure_times": [10, 30, 30], "suspension_times": [20, 40], "distribution": "kaplan-meier"}
    results = fit(**keys, time=30, b_life=[50, 90])
    assert [(row["time"], row["surviving"]) for row in results["survival"]] == [(10, close(0.8)), (30, close(0.8 / 3))]
    assert results["reliability"] == close(0.8 / 3)
    assert (results["b10"], results["b50"], results["b90"], results["mttf"]) == (10, 30, None, None)
    assert fit(**keys, time=5)["reliability"] == 1
    assert fit(**keys, time=41)["reliability"] is None


def test_a_curve_that_ends_before_others_enter_draws_a_warning(write):
    data = write("l.csv", "time,entry\n5,0\n20,10\n30,10\n")
    assert fit.warnings(data=data, distribution="kaplan-meier") == ["no-overlap"]


def test_a_few_weak_units_fit_poorly_until_the_population_is_limited():
    plain = fit.report(**WEAK)
    [warning] = plain.warnings
    assert warning.code == "poor-fit"
    assert "limited_population: true" in warning.message
    assert "fits these data poorly" in plain.answer
    limited = fit.report(**WEAK, limited_population=True, time=50, b_life=[1])
    shape, _, scale = stats.weibull_min.fit(WEAK["failure_times"], floc=0)
    weak = stats.weibull_min(shape, scale=scale)
    results = limited.results
    assert [results["susceptible"], results["b1"]] == close([0.02, weak.median()], rel=1e-4)
    assert results["reliability"] == close(1 - 0.02 * weak.cdf(50))
    assert (results["b10"], results["lower"]["b10"], results["mttf"], results["pattern"]) == (None,) * 4
    assert results["aicc"] == close(6 - 2 * results["loglik"] + 24 / 496)
    assert not limited.warnings


def test_a_limited_population_feeds_a_system(write):
    weak = write("weak.yaml", f"kind: weibull-fit\nlimited_population: true\nshape: 1\n{_as_yaml(WEAK)}")
    results = reliacli.run({"kind": "system", "time": 52.8, "components": {"a": {"from": weak}}}).results
    assert results["reliability"] == close(1 - 0.02 * (1 - math.exp(-1)))


def _as_yaml(keys):
    return "".join(f"{name}: {value}\n" for name, value in keys.items())


def test_a_known_shape_that_the_data_reject_fits_poorly():
    assert fit.warnings(failure_times=LIVES * 2, shape=0.7) == ["poor-fit"]
    assert fit.warnings(failure_times=LIVES * 2, shape=4) == []


@pytest.mark.parametrize("keys", [{}, {"estimator": "rrx"}, {"distribution": "weibull3"}, {"bounds": "fisher"}])
def test_the_forecast_sums_over_the_running_units(keys):
    running = np.array([0.0, 300, 300, 900])
    results = fit(failure_times=LIVES, suspension_times=running.tolist(), forecast=400, **keys)
    law = stats.weibull_min(results["shape"], results.get("location", 0), results["scale"])
    assert results["expected_failures"] == close(np.sum(1 - law.sf(running + 400) / law.sf(running)))
    assert results["lower"]["expected_failures"] < results["expected_failures"] < results["upper"]["expected_failures"]
    assert results["upper"]["expected_failures"] <= results["plan_for"] <= 4


def test_with_a_known_shape_and_no_failure_the_forecast_has_an_upper_bound():
    results = fit(suspension_times=[100.0] * 50, shape=2, forecast=100, sides=1)
    assert results["expected_failures"] is None
    assert results["upper"]["expected_failures"] == close(50 * (1 - 0.1 ** (3 / 50)))


def test_units_that_failed_by_another_mode_are_not_still_running(write):
    data = write("l.csv", "time,status,mode\n100,F,wear\n200,F,wear\n300,F,crack\n400,S,\n")
    results = fit(data=data, mode="wear", distribution="exponential", forecast=500)
    assert results["expected_failures"] == close(1 - math.exp(-1))


def test_the_bounds_on_a_forecast_at_a_constant_rate_are_those_of_the_rate():
    results = fit(failure_times=[100, 300], suspension_times=[200] * 3, distribution="exponential", forecast="1 day")
    drop = stats.chi2.ppf(0.9, 1) / 2
    rate = optimize.brentq(lambda rate: 2 * math.log(rate / 0.002) - 1000 * rate + 2 + drop, 0.002, 1)
    assert results["upper"]["expected_failures"] == close(3 * (1 - math.exp(-24 * rate)))


def test_with_no_unit_running_the_forecast_says_why_it_is_zero():
    report = fit.report(failure_times=LIVES, forecast=100)
    assert (report.results["expected_failures"], report.results["plan_for"]) == (0, 0)
    assert "No unit is still running" in report.answer


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"distribution": "gamma", "estimator": "rrx"}, "works by likelihood"),
        ({"limited_population": True, "estimator": "rrx"}, "works by likelihood"),
        ({"limited_population": True, "distribution": "weibull3"}, "location"),
        ({"distribution": "gamma", "shape": 2}, "belongs to weibull"),
        ({"distribution": "normal", "candidates": "all"}, "for distribution: best"),
        ({"candidates": ["gamma"]}, "give distribution: gamma"),
        ({"candidates": ["gama", "weibull"]}, "did you mean 'gamma'"),
        ({"distribution": "kaplan-meier", "forecast": 5}, "needs a law"),
        ({"distribution": "kaplan-meier", "failure_times": [], "suspension_times": [5]}, "no failures"),
        ({"limited_population": True, "failure_times": [5, 5], "suspension_times": [9]}, "two different times"),
    ],
)
def test_refusals(keys, words):
    assert words in fit.refusal(**{"failure_times": LIVES} | keys)


def test_kilometres_after_the_lives_do_not_ask_for_kaplan_meier(cli):
    finished = cli("weibull-fit 120 340 560 km")
    assert finished.status == 2
    assert "--life-unit km" in finished.err


def test_a_time_between_inspections_draws_a_warning(write):
    data = write("l.csv", "left,right,count\n0,500,2\n500,1000,6\n1000,,12\n")
    assert fit.warnings(data=data, distribution="kaplan-meier", time=999) == ["between-inspections"]
    assert fit.warnings(data=data, distribution="kaplan-meier", time=1000) == []
