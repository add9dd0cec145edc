"""Loglogistic, gamma, gumbel and logistic lives, and limited populations, in every method that takes a life."""

import json
import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from reliacli.core.errors import quiet_numerics
from reliacli.core.laws.families import Exponential
from reliacli.core.laws.further_families import LimitedPopulation
from reliacli.methods.shared import link
from tests.render.test_formats import CALCULATOR
from tests.support import Command, close

part = Command("system", "part")
system = Command("system", "blocks")
line = Command("system", "line")
group = Command("redundancy", "group")
spares = Command("redundancy", "spares")
compare = Command("redundancy", "compare")
replacement = Command("optimal-life", "replacement")

LOGLOGISTIC = {"distribution": "loglogistic", "shape": 3.5, "scale": 1000}
GAMMA = {"distribution": "gamma", "shape": 2.5, "scale": 700}
GUMBEL = {"distribution": "gumbel", "location": 1200, "scale": 60}
LOGISTIC = {"distribution": "logistic", "location": 1200, "scale": 60}
ENDLESS = LOGLOGISTIC | {"shape": 0.8}
each_law = pytest.mark.parametrize(
    ("life", "reference"),
    [
        (LOGLOGISTIC, stats.fisk(3.5, scale=1000)),
        (GAMMA, stats.gamma(2.5, scale=700)),
        (GUMBEL, stats.gumbel_l(1200, 60)),
        (LOGISTIC, stats.logistic(1200, 60)),
    ],
    ids=["loglogistic", "gamma", "gumbel", "logistic"],
)


def reason_for(report, name):
    [row] = [row for row in report.rows if row.path == name]
    assert row.value is None
    return row.meaning


def chart_of(report):
    with quiet_numerics():
        return report.chart()


def reworked_formulas(report):
    """Work each step again, draw the chart, and give the formulas."""
    assert all(math.isfinite(y) for curve in chart_of(report).curves for y in curve.y)
    worked = [step for step in report.steps() if step.values]
    for step in worked:
        assert eval(step.formula.replace("^", "**"), CALCULATOR | step.values) == close(step.result), step.title
    return [step.formula for step in worked]


@each_law
def test_one_part(life, reference):
    report = part.report(**life, time=1100, mttr=10)
    expected = {"reliability": reference.sf(1100), "hazard": reference.pdf(1100) / reference.sf(1100)}
    expected |= {"mttf": reference.mean(), "life_sd": reference.std(), "b10": reference.ppf(0.1)}
    expected["unavailability"] = 10 / (10 + reference.mean())
    assert {name: report.results[name] for name in expected} == close(expected)
    assert reworked_formulas(report)
    assert not report.warnings
    assert part(**life, reliability=0.99)["life"] == close(reference.ppf(0.01))
    assert part(**life, age=900, time=200)["reliability"] == close(reference.sf(1100) / reference.sf(900))


@each_law
def test_a_system_does_not_mix_them_up_with_a_weibull_life(life, reference):
    structure = {"series": [{"parallel": [life, life]}, {"shape": 2.5, "scale": 7000}]}
    report = system.report(structure=structure, time=1100)

    def reliability(t):
        return (1 - reference.cdf(t) ** 2) * stats.weibull_min(2.5, scale=7000).sf(t)

    assert report.results["reliability"] == close(reliability(1100))
    assert report.results["mttf"] == close(integrate.quad(reliability, 0, 40000, points=[1000, 1500])[0])
    assert reworked_formulas(report)


@each_law
def test_a_cold_spare(life, reference):
    failed, _ = integrate.quad(lambda u: reference.pdf(u) * reference.cdf(2300 - u), 0, 2300)
    results = group(**life, standby="cold", spares=1, time=2300)
    assert (results["unreliability"], results["mttf"]) == close((failed, 2 * reference.mean()), 1e-5)


@each_law
def test_the_best_age_for_replacement(life, reference):
    def cost_rate(age):
        return (1 + 19 * reference.cdf(age)) / integrate.quad(reference.sf, 0, age)[0]

    best = optimize.minimize_scalar(cost_rate, bounds=(100, 1200))
    results = replacement(**life, planned_cost=1, failure_cost=20)
    assert (results["interval"], results["cost_rate"]) == close((best.x, best.fun), 1e-5)


def test_the_stock_of_gamma_lives_follows_from_their_sums():
    at_least = stats.gamma(2.5 * np.arange(1, 40), scale=700).cdf(9000)
    results = spares(**GAMMA, time=9000, stock=6)
    assert (results["expected_failures"], results["achieved"]) == close((at_least.sum(), 1 - at_least[6]), 1e-5)


def test_a_gamma_life_of_shape_one_has_a_constant_rate():
    keys = {"standby": "hot", "spares": 1, "mttr": 10, "time": 500}
    assert group(**GAMMA | {"shape": 1}, **keys)["mttf"] == close(1.5 * 700 + 700**2 / 20)
    assert "1 / scale" in reworked_formulas(part.report(**GAMMA | {"shape": 1}, time=5))


@pytest.mark.parametrize("life", [GUMBEL, LOGISTIC], ids=["gumbel", "logistic"])
def test_a_wide_life_warns_of_its_share_below_zero(life):
    [warning] = part.report(**life | {"scale": 600}).warnings
    assert warning.code == "negative-life"
    assert f"this {life['distribution']} life" in warning.message


@pytest.mark.parametrize(
    ("keys", "cure"),
    [
        (GAMMA | {"location": 5}, "location: a gamma life takes no location; give only shape and scale"),
        (GAMMA | {"t0": 5}, "a gamma life takes no t0"),
        (GUMBEL | {"shape": 2}, "shape: a gumbel life takes no shape; give only location and scale"),
        ({"distribution": "gamma", "shape": 2, "mttf": 100}, "the scale is mttf/shape"),
        ({"distribution": "gamma", "shape": 2, "rate": 0.01}, "the scale is 1/rate"),
        ({"distribution": "loglogistic", "shape": 2, "b10": 100}, "the scale is b10 * 9^(1/shape)"),
        ({"distribution": "logistic", "scale": 100}, "missing; a logistic life needs location and scale"),
        ({"location": 900, "scale": 100}, "or distribution gumbel or logistic"),
        ({"distribution": "gamma"}, "missing; a gamma life needs shape and scale"),
        ({"distribution": "gumbel", "threshold": 5, "scale": 1}, "write location"),
        ({"distribution": "gamma", "shape": 2, "characteristic_life": 9}, "write scale"),
        ({"distribution": "gamma", "from": "examples/seal-lives.csv"}, "link a weibull-fit case"),
    ],
)
def test_a_key_of_another_law_is_refused_with_its_cure(keys, cure):
    assert cure in part.refusal(**keys)


def test_without_a_distribution_the_keys_stay_those_of_a_weibull_law():
    assert part(shape=2, scale=100, gamma=50, time=150)["reliability"] == close(math.exp(-1))


def test_a_test_plan_names_the_laws_that_it_takes():
    keys = {"reliability": 0.9, "time": 100, "test_time": 200, "shape": 2, "distribution": "gamma"}
    assert "only a Weibull, lognormal or normal life" in Command("test-plan").refusal(**keys)
    assert "a constant rate" in Command("test-plan").refusal(mtbf=100, distribution="gamma")


def test_a_warm_spare_with_a_long_tail_adds_its_mean_if_it_has_lasted():
    life = LOGLOGISTIC | {"shape": 1.5}
    reference = stats.fisk(1.5, scale=1000)
    lasted, _ = integrate.quad(lambda u: reference.pdf(u) * math.exp(-1e-4 * u), 0, 1e6, points=[1e3, 1e4, 1e5])
    results = system(structure={"standby": {"units": [life, life], "standby_rate": 1e-4, "switch": 0.9}})
    assert results["mttf"] == close(reference.mean() * (1 + 0.9 * lasted), 1e-5)
    assert results["life_sd"] is None


def test_a_large_system_of_long_tails_has_no_false_moment():
    parts = [LOGLOGISTIC | {"shape": 1.5, "scale": 1000 + number} for number in range(1600)]
    results = system(structure={"parallel": parts})
    assert results["mttf"] > 0
    assert results["life_sd"] is None


def test_a_life_with_a_mean_may_lack_a_standard_deviation():
    life = LOGLOGISTIC | {"shape": 1.5}
    for report in (part.report(**life), system.report(components={"a": life})):
        assert report.results["mttf"] == close(stats.fisk(1.5, scale=1000).mean())
        assert "standard deviation" in reason_for(report, "life_sd")


@pytest.fixture
def limited(tmp_path, monkeypatch):
    """A link to a life of which 30% fail, at a mean of 1000 h."""
    file = tmp_path / "fit.json"
    file.write_text(json.dumps({"kind": "weibull-fit", "failure_times": [100, 200, 300]}))
    monkeypatch.setattr(link, "in_other_unit", lambda law, factor: LimitedPopulation(Exponential(1e-3), 0.3))
    return {"from": str(file)}


@pytest.fixture(params=["loglogistic", "limited"])
def endless(request, limited):
    """A life without a mean, and its chance of failing in 500 h."""
    if request.param == "limited":
        return limited, 0.3 * -math.expm1(-0.5)
    return ENDLESS, stats.fisk(0.8, scale=1000).cdf(500)


def test_a_life_without_a_mean_still_has_a_reliability(endless):
    life, failing = endless
    repaired = life | {"mttr": 5}
    for report, units in [
        (part.report(**repaired, time=500), 1),
        (system.report(structure={"parallel": [repaired, repaired]}, time=500), 2),
    ]:
        assert report.results["unreliability"] == close(failing**units)
        assert reason_for(report, "mttf")
        assert "finite mean" in reason_for(report, "availability")
        assert reworked_formulas(report)
        assert max(chart_of(report).curves[0].x) > 500
    assert "No mean life" in part.report(**life).answer
    assert "No mean life" in system.report(components={"a": life}).answer


def test_a_life_without_a_mean_can_be_spared(endless):
    life, failing = endless
    stock = spares.report(**life, time=500, stock=0)
    assert stock.results["achieved"] == close(1 - failing)
    assert reworked_formulas(stock)
    for standby in ("hot", "cold"):
        report = group.report(**life, standby=standby, spares=1, time=500)
        assert 0 < report.results["unreliability"] <= failing**2 * (1 + 1e-9)
        assert reason_for(report, "mttf")
    assert "no finite mean" in " ".join(compare.report(elements={"a": life}, time=500).notes)


def test_what_needs_a_mean_life_is_refused_without_one(endless):
    life, failing = endless
    assert "no long-run cost" in replacement.refusal(**life, planned_cost=1, failure_cost=9)
    assert "give its utilisation" in line.refusal(machines={"a": life | {"mttr": 5}})
    report = line.report(machines={"a": life | {"utilisation": 0.9}}, time=500)
    assert report.results["reliability"] == close(1 - failing)
    assert "mean life" in reason_for(report, "mtbf")


def test_a_limited_population_has_its_step_and_the_lives_that_it_reaches(limited):
    report = part.report(**limited, time=500)
    assert "1 - p + p * R0" in reworked_formulas(report)
    assert report.results["b10"] == close(1000 * math.log(1.5))
    assert "stays above" in reason_for(report, "median_life")
    assert max(chart_of(part.report(**limited)).curves[0].x) == close(3000)
