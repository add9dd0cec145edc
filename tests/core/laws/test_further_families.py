import math

import numpy as np
import pytest
from scipy import integrate, special, stats

from reliacli.core.errors import NoAnswer, quiet_numerics
from reliacli.core.laws.derived import Aged, Rescaled, Series
from reliacli.core.laws.families import Exponential, Weibull
from reliacli.core.laws.further_families import Gamma, Gumbel, LimitedPopulation, Logistic, LogLogistic
from reliacli.core.laws.moments import mean_of, sd_of
from reliacli.core.laws.renewal import Renewal
from reliacli.core.laws.standby import standby_law
from tests.support import close

PAIRS = [
    (LogLogistic(0.7, 300), stats.fisk(0.7, scale=300)),
    (LogLogistic(3.5, 300), stats.fisk(3.5, scale=300)),
    (Gamma(0.3, 700), stats.gamma(0.3, scale=700)),
    (Gamma(2.5, 700), stats.gamma(2.5, scale=700)),
    (Gamma(5000.0, 2), stats.gamma(5000, scale=2)),
    (Gumbel(5000, 200), stats.gumbel_l(5000, 200)),
    (Logistic(5000, 200), stats.logistic(5000, 200)),
]
FAMILIES = [LogLogistic, Gamma, Gumbel, Logistic]


@pytest.fixture(autouse=True)
def as_in_a_run():
    with quiet_numerics():
        yield


@pytest.mark.parametrize(("law", "reference"), PAIRS)
def test_chances_rates_and_lives_are_those_of_scipy(law, reference):
    shares = np.array([1e-9, 1e-3, 0.1, 0.5, 0.9, 0.9999])
    times = reference.ppf(shares)
    assert law.unreliability(times) == close(shares, 1e-9)
    assert law.hazard_rate(times) == close(reference.pdf(times) / (1 - shares), 1e-9)
    assert law.times_at(-np.log1p(-shares)) == close(times, 1e-9)


@pytest.mark.parametrize(("law", "reference"), PAIRS[1:])
def test_moments_are_those_of_scipy(law, reference):
    assert (law.mean, law.sd) == close((reference.mean(), reference.std()), 1e-7)


def test_the_share_below_zero_counts_as_a_life_of_zero():
    assert Logistic(100, 100).share_below_zero() == close(stats.logistic(100, 100).cdf(0))
    assert Logistic(100, 100).mean == close(100 * math.log1p(math.e))
    assert Gumbel(100, 100).share_below_zero() == close(stats.gumbel_l(100, 100).cdf(0))
    assert Gumbel(100, 100).mean == close(100 * special.exp1(1 / math.e))


@pytest.mark.parametrize("x", [500.0, 600.0, 1e4, 1e12])
def test_the_far_tail_of_a_gamma_life_has_closed_forms(x):
    of_three = 1 + x + x * x / 2
    assert Gamma(3.0, 1).cumulative_hazard(np.array(x)) == close(x - math.log(of_three), 1e-13)
    assert Gamma(3.0, 1).hazard_rate(np.array(x)) == close(x * x / 2 / of_three, 1e-11)
    assert Gamma(0.5, 1).cumulative_hazard(np.array(x)) == close(x - math.log(special.erfcx(x**0.5)), 1e-13)


def test_a_narrow_loglogistic_life_has_the_scatter_of_a_logistic_one():
    assert LogLogistic(1e9, 1000).sd == close(1000 / 1e9 * math.pi / math.sqrt(3), 1e-9)


@pytest.mark.parametrize("family", FAMILIES)
def test_any_such_life_falls_and_inverts_and_stacks(family):
    random = np.random.default_rng(5)
    first = np.exp(random.uniform(math.log(0.05), math.log(1e4), 25))
    scales = np.exp(random.uniform(-5, 8, 25))
    times = np.concatenate([[0], np.geomspace(1e-300, 1e300, 201)])
    stacked = family(first[:, None], scales[:, None])
    stacked_hazards = stacked.cumulative_hazard(times)
    stacked_rates = stacked.hazard_rate(times)
    assert np.isfinite([stacked_hazards, stacked_rates]).all()
    assert (np.diff(stacked_hazards) >= 0).all() and (stacked_rates >= 0).all()
    for row, parameters in enumerate(zip(first.tolist(), scales.tolist())):
        law = family(*parameters)
        assert law.cumulative_hazard(times) == close(stacked_hazards[row], 1e-9)
        assert law.hazard_rate(times) == close(stacked_rates[row], 1e-9)
        hazards = law.cumulative_hazard(np.array(0.0)) + np.array([0.01, 1, 30, 2000])
        lives = law.times_at(hazards)
        is_reached = lives < 1e300
        assert law.cumulative_hazard(lives[is_reached]) == close(hazards[is_reached], 1e-7)


@pytest.mark.parametrize("scale", [1e-6, 1, 1e9])
@pytest.mark.parametrize("shape", [0.3, 0.99, 1, 1.001, 1.02, 1.1, 1.5, 2, 2.01, 2.2, 3, 6])
def test_a_moment_by_quadrature_is_right_or_is_not_given(shape, scale):
    law = Series([LogLogistic(shape, scale)])
    reference = stats.fisk(shape, scale=scale)
    assert mean_of(law).value == (close(reference.mean()) if shape >= 1.1 else None)
    assert sd_of(law).value == (close(reference.std()) if shape >= 2.2 else None)


@pytest.mark.parametrize("shape", [0.5, 0.9, 1, 1.1, 1.5, 2, 2.3, 3, 5])
def test_cold_lives_with_long_tails_add_their_moments(shape):
    block = standby_law([LogLogistic(shape, 100)] * 3)
    one = stats.fisk(shape, scale=100)
    assert mean_of(block).value == (close(3 * one.mean(), 1e-5) if shape > 1 else None)
    assert sd_of(block).value == (close(math.sqrt(3) * one.std(), 1e-5) if shape > 2 else None)


def test_two_lives_without_a_mean_can_have_one_in_series():
    expected, _ = integrate.quad(lambda x: math.exp(x) / (1 + math.exp(0.8 * x)) ** 2, -50, 100)
    assert Series([LogLogistic(0.8, 1)], counts=[2]).mean == close(expected)


def test_a_limited_population_levels_off():
    law = LimitedPopulation(Weibull(2, 100, location=10), susceptible=0.2)
    own = stats.weibull_min(2, loc=10, scale=100)
    times = np.array([11, 100, 1e6])
    assert law.unreliability(times) == close(0.2 * own.cdf(times))
    assert law.hazard_rate(times) == close(0.2 * own.pdf(times) / (1 - 0.2 * own.cdf(times)))
    assert (law.life(0.9), law.life(0.79)) == (close(own.median()), math.inf)
    assert law.kinks(50) == [10]
    with pytest.raises(NoAnswer, match="no end"):
        law.mean  # noqa: B018


def test_the_survivors_of_a_limited_population_are_less_susceptible():
    aged = Rescaled(Aged(LimitedPopulation(Exponential(math.log(2)), susceptible=0.4), age=1), factor=24)
    share, law = aged.susceptible_part()
    assert share == close(0.2 / 0.8)
    assert law.reliability(24) == close(0.5)


def test_cold_units_of_a_limited_population_fail_only_if_all_can():
    block = standby_law([LimitedPopulation(Exponential(0.01), susceptible=0.3)] * 3, switch=0.9)
    by_count = [stats.gamma(count, scale=100).cdf(250) * 0.3**count for count in (1, 2, 3)]
    assert block.unreliability(250) == close(np.dot([0.1, 0.09, 0.81], by_count))


def test_renewals_of_a_limited_population_die_out():
    # Each failure is followed by another with the chance p, so the flow is p rate exp(-(1 - p) rate t).
    failures = Renewal(LimitedPopulation(Exponential(0.01), susceptible=0.05)).by(3000.0)
    assert failures.mean == close(0.05 / 0.95 * -math.expm1(-0.95 * 30), 1e-5)
