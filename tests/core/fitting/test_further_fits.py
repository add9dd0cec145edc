"""The loglogistic, gamma, Gumbel and logistic laws, limited populations and forecasts."""

import math

import mpmath
import numpy as np
import pytest
from scipy import special, stats

from reliacli.core.errors import quiet_numerics
from reliacli.core.fitting.bounds import Bounds, Estimated
from reliacli.core.fitting.fits import Wanted
from reliacli.core.fitting.forecast import Outlook, count_to_plan_for
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.shaped_fits import likeliest
from reliacli.core.fitting.shaped_laws import Limited, LogGamma
from reliacli.core.fitting.standard_laws import EXTREME_VALUE, LOGISTIC, NORMAL
from tests.core.fitting import reference
from tests.support import close

Z = 1.645


@pytest.fixture(autouse=True)
def _quiet():
    with quiet_numerics():
        yield


@pytest.mark.parametrize(
    "law", [LOGISTIC, LogGamma(0.3), LogGamma(400.0), Limited(NORMAL, 0.7), Limited(EXTREME_VALUE, 0)]
)
def test_the_derivatives_of_a_standard_law_agree_with_differences(law):
    z = np.array([-4, -1, 0.3, 2.5])
    for function in (law.log_reliability, law.log_hazard_rate):
        above, middle, below = (function(z + step) for step in (1e-5, 0, -1e-5))
        assert middle.slope == pytest.approx((above.value - below.value) / 2e-5, rel=1e-5, abs=1e-8)
        assert middle.bend == pytest.approx((above.slope - below.slope) / 2e-5, rel=1e-5, abs=1e-8)
    assert law.reliability(law.score(0.8)) == close(0.8)


@pytest.mark.parametrize("name", ["loglogistic", "gamma", "gumbel", "logistic"])
def test_a_fit_and_its_bounds_agree_with_direct_optimisation(name):
    sample = reference.of_every_kind(seed=1)
    fit = likeliest(sample, name)
    best = reference.likeliest(sample, name, guess=[3, 40] if "shape" in fit.parameters else [100, 30])
    assert list(fit.parameters.values()) == close(best, rel=1e-5)
    assert fit.loglik == close(reference.loglik(sample, name, best))
    bounds = fit.bounds(Wanted({"b10": 0.9}, time=60), z=Z, fisher=False)
    quantities = {
        "scale": lambda parameters: parameters[1],
        "b10": lambda parameters: reference.SCIPY_LAWS[name](*parameters).isf(0.9),
        "reliability": lambda parameters: reference.surviving(name, parameters)(60),
    }
    for result, quantity in quantities.items():
        assert bounds[result] == close(reference.profile_bounds(sample, name, best, quantity, Z), rel=1e-4)


@pytest.mark.parametrize("shape", [0.1, 3, 1e5])
def test_the_gamma_shape_of_complete_data_solves_its_equation(shape):
    lives = np.random.default_rng(2).gamma(shape, 7, 30)
    found = likeliest(Sample.of_times(lives), "gamma").parameters["shape"]
    gap = math.log(lives.mean()) - np.log(lives).mean()
    assert float(mpmath.log(found) - mpmath.digamma(found)) == close(gap)


def test_fisher_bounds_on_the_gamma_scale_follow_from_the_information():
    lives = np.random.default_rng(3).gamma(2, 7, 30)
    fit = likeliest(Sample.of_times(lives), "gamma")
    shape, scale = fit.parameters.values()
    error = math.sqrt(np.linalg.inv(30 * np.array([[special.polygamma(1, shape), 1], [1, shape]]))[1, 1])
    expected = [scale * math.exp(-Z * error), scale * math.exp(Z * error)]
    assert fit.bounds(Wanted({}), z=Z, fisher=True)["scale"] == close(expected, rel=1e-5)


@pytest.mark.parametrize(("name", "guess"), [("weibull", [2, 100, 0.5]), ("lognormal", [90, 0.5, 0.5])])
def test_a_limited_population_agrees_with_direct_optimisation(name, guess):
    sample = reference.of_every_kind(seed=4, susceptible=0.5)
    fit = likeliest(sample, name, limited=True)
    best = reference.likeliest(sample, name, guess)
    assert list(fit.parameters.values()) == close(best, rel=1e-5)
    bounds = fit.bounds(Wanted({"b10": 0.9}, time=150), z=Z, fisher=False)
    quantities = {
        "susceptible": lambda parameters: parameters[2],
        "b10": lambda parameters: reference.SCIPY_LAWS[name](*parameters[:2]).ppf(0.1 / parameters[2]),
        "reliability": lambda parameters: reference.surviving(name, parameters)(150),
    }
    for result, quantity in quantities.items():
        assert bounds[result] == close(reference.profile_bounds(sample, name, best, quantity, Z), rel=1e-4)


def test_where_all_may_be_susceptible_the_fit_is_the_usual_one_with_wider_bounds():
    sample = reference.stopped(100 * np.random.default_rng(8).weibull(2, 60), 90)
    fit = likeliest(sample, "weibull", limited=True)
    best = [*reference.likeliest(sample, "weibull", [2, 100]), 1]
    assert list(fit.parameters.values()) == close(best, rel=1e-5)
    bounds = fit.bounds(Wanted({}), z=Z, fisher=False)
    for place, name in enumerate(fit.parameters):
        expected = reference.profile_bounds(sample, "weibull", best, lambda found, place=place: found[place], Z)
        assert bounds[name] == close(expected, rel=1e-4)


def test_a_life_that_may_never_be_reached_has_only_a_lower_bound():
    sample = Sample.of_times([3, 5, 6, 8, 9, 12, 15, 19], suspensions=[1000] * 92)
    bounds = likeliest(sample, "weibull", limited=True).bounds(Wanted({"b10": 0.9, "b50": 0.5}), z=Z, fisher=False)
    assert bounds["b10"].upper is None
    assert bounds["b50"] == (None, None)
    best = reference.likeliest(sample, "weibull", [2, 10, 0.1])
    at_bound = reference.profile_bounds(
        sample, "weibull", best, lambda found: reference.surviving("weibull", found)(bounds["b10"].lower), Z
    )
    assert at_bound[0] == close(0.9, rel=1e-5)


@pytest.mark.parametrize("name", ["weibull", "gamma", "logistic"])
def test_bounds_on_expected_failures_agree_with_direct_optimisation(name):
    sample = reference.of_every_kind(seed=5)
    running = sample.rows(~sample.failed)
    fit = likeliest(sample, name)
    best = reference.likeliest(sample, name, list(fit.parameters.values()))

    def expected(parameters):
        surviving = reference.surviving(name, parameters)
        return running.weight @ (1 - surviving(running.left + 20) / surviving(running.left))

    wanted = Wanted({}, outlooks={"next": Outlook.of_suspensions(sample, 20)})
    assert fit.targets(wanted)["next"].value == close(expected(best), rel=1e-5)
    bounds = fit.bounds(wanted, z=Z, fisher=False)["next"]
    assert bounds == close(reference.profile_bounds(sample, name, best, expected, Z), rel=1e-4)


def test_many_ages_give_the_bounds_of_the_closed_form():
    rng = np.random.default_rng(6)
    sample = reference.stopped(rng.exponential(1e5, 30_000), rng.uniform(0, 100, 30_000))
    wanted = Wanted({}, outlooks={"next": Outlook.of_suspensions(sample, 50)})
    bounds = likeliest(sample, "exponential").bounds(wanted, z=Z, fisher=False)
    assert bounds["next"] == close([sample.suspensions * -math.expm1(-50 * rate) for rate in bounds["rate"]])


@pytest.mark.parametrize(("duration", "expected"), [(1e-12, (0, 0)), (1e9, (2, 2))])
def test_a_forecast_of_none_or_all_has_tight_bounds(duration, expected):
    sample = Sample.of_times([90, 100, 105, 120, 130], suspensions=[50, 60])
    wanted = Wanted({}, outlooks={"next": Outlook.of_suspensions(sample, duration)})
    assert likeliest(sample, "weibull").bounds(wanted, z=Z, fisher=False)["next"] == expected


@pytest.mark.parametrize(("mean", "units"), [(0.01, 50), (7.0, 20), (400.0, 10**6)])
def test_with_a_sure_mean_the_count_to_plan_for_is_binomial(mean, units):
    sure = Estimated(mean, Bounds(mean, mean))
    assert count_to_plan_for(sure, units=units, level=0.95) == stats.binom.ppf(0.95, units, mean / units)


def test_with_little_chance_the_count_to_plan_for_is_the_upper_bound():
    doubtful = Estimated(1e6, Bounds(6e5, 2e6))
    assert count_to_plan_for(doubtful, units=10**9, level=0.9) == close(2e6, rel=2e-3)


def test_with_no_failure_yet_the_count_to_plan_for_is_geometric():
    # A Poisson count whose mean is exponential, with the mean 5.
    bound = Estimated(None, Bounds(0.0, 5 * math.log(20)))
    assert count_to_plan_for(bound, units=10**9, level=0.95) == stats.nbinom.ppf(0.95, 1, 1 / 6)
