"""The test of a fit, on seeded samples. The accuracy page gives these figures."""

import math

import numpy as np
import pytest
from scipy import optimize, stats
from scipy.interpolate import CubicSpline

from reliacli.core.errors import quiet_numerics
from reliacli.core.fitting.distributions import law_of
from reliacli.core.fitting.goodness import anderson_darling, goodness
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.shaped_fits import likeliest
from tests.core.fitting.reference import stopped
from tests.support import close


def judged(sample, name="weibull"):
    with quiet_numerics():
        return goodness(likeliest(sample, name).estimate, sample.failures)


def inspected(lives, every, until):
    left = np.minimum(lives // every * every, until)
    return Sample(left, np.where(lives < until, left + every, math.inf), np.ones(len(lives)), np.zeros(len(lives)))


def entered_late(rng, units):
    entry = rng.uniform(0, 1, units)
    return Sample.of_times(np.sqrt(entry**2 + rng.exponential(size=units)))._replace(entry=entry)


def share_warned(draw, name="weibull", *, samples):
    rng = np.random.default_rng(18)
    tests = [judged(draw(rng), name) for _ in range(samples)]
    share = sum(test is not None and test.is_poor() for test in tests) / samples
    print(f"{share:.2%} warned")
    return share


TRUE_LAWS = {
    "10 lives": (lambda rng: Sample.of_times(rng.weibull(2, 10)), "weibull"),
    "50 lives": (lambda rng: Sample.of_times(rng.weibull(0.7, 50)), "weibull"),
    "1000 lives": (lambda rng: Sample.of_times(rng.weibull(2, 1000)), "weibull"),
    "lognormal": (lambda rng: Sample.of_times(rng.lognormal(size=20)), "lognormal"),
    "exponential": (lambda rng: Sample.of_times(rng.exponential(size=20)), "exponential"),
    "mostly running": (lambda rng: stopped(rng.weibull(2, 300), rng.uniform(0, 0.4, 300)), "weibull"),
    "inspected": (lambda rng: inspected(rng.weibull(2, 100), every=0.25, until=1.25), "weibull"),
    "entered late": (lambda rng: entered_late(rng, 50), "weibull"),
}


@pytest.mark.parametrize("kind", TRUE_LAWS)
def test_a_true_law_is_seldom_doubted(kind):
    assert share_warned(*TRUE_LAWS[kind], samples=400) <= 0.02


@pytest.mark.parametrize(("shape", "least"), [(2, 0.8), (3, 0.98)])
def test_two_populations_ten_times_apart_are_found(shape, least):
    def draw(rng):
        return Sample.of_times(rng.weibull(shape, 50) * np.repeat([1, 10], 25))

    assert share_warned(draw, samples=200) >= least


def test_a_few_weak_units_among_many_that_run_on_are_found():
    def draw(rng):
        return Sample.of_times(40 * rng.weibull(1, 14), suspensions=[2000] * 900)

    assert share_warned(draw, samples=100) >= 0.8


def test_on_a_very_large_sample_only_a_departure_that_matters_warns():
    rng = np.random.default_rng(1)
    slight = judged(Sample.of_times(rng.weibull(2, 200_000) * np.repeat([1, 1.3], 100_000)))
    assert slight.test.p < 1e-6
    assert not slight.is_poor()
    assert judged(Sample.of_times(rng.lognormal(size=200_000))).is_poor()


def test_the_gain_is_that_of_a_natural_spline_by_direct_optimisation():
    lives = np.sort(np.random.default_rng(2).lognormal(size=31))
    knots = np.log(lives[[0, 10, 20, 30]])

    def misfit(heights):
        spline = CubicSpline(knots, heights, bc_type="natural")
        z = spline(np.log(lives))
        return -np.sum(z - np.exp(z) + np.log(np.maximum(spline(np.log(lives), 1), 1e-300) / lives))

    bent = -optimize.minimize(misfit, [-3, -1, 0, 1], method="BFGS").fun
    straight = -stats.weibull_min.nnlf(stats.weibull_min.fit(lives, floc=0), lives)
    assert judged(Sample.of_times(lives)).gain == pytest.approx(2 * (bent - straight), abs=1e-5)


@pytest.mark.parametrize("lives", [[1, 2, 3, 50], [5, 5, 5, 6, 6, 6, 7, 7, 7]])
def test_too_few_different_failures_have_no_test(lives):
    assert judged(Sample.of_times(lives)) is None


def test_anderson_darling_agrees_with_scipy_and_needs_complete_data():
    lives = np.array([3.0, 5, 5, 5, 9, 14, 20])
    counted = Sample.of_times([20, 3, 5, 9, 14])._replace(weight=np.array([1.0, 1, 3, 1, 1]))
    law = law_of("weibull", {"shape": 1.5, "scale": 10})
    known = {"c": 1.5, "loc": 0, "scale": 10}
    expected = stats.goodness_of_fit(stats.weibull_min, lives, known_params=known, n_mc_samples=1).statistic
    assert anderson_darling(counted, law) == close(expected)
    assert anderson_darling(Sample.of_times(lives, suspensions=[30]), law) is None
