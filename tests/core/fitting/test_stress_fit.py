"""The fit against stresses, held against a likelihood that is written here with SciPy's laws."""

import math

import numpy as np
import pytest
from scipy import constants, optimize, special, stats

from reliacli.core.fitting.bounds import bounds_on
from reliacli.core.fitting.large_sample import quick_bounds
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.stress_fit import StressFit
from reliacli.core.fitting.stress_models import ARRHENIUS, EXPONENTIAL, POWER
from tests.core.fitting.accelerated import Plan
from tests.support import close

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
MODELS = [ARRHENIUS, POWER, EXPONENTIAL]
USE = [70.0, 40.0, 30.0]
Z = 1.645


def x_of(stresses):
    celsius, volts, humidity = np.asarray(stresses)
    return np.array([constants.e / (constants.k * (celsius + 273.15)), -np.log(volts), -humidity])


def mixed_sample():
    """Exact failures, suspensions, intervals, failures before the first inspection, counts and late entries."""
    rng = np.random.default_rng(3)
    stresses = np.array([rng.choice(levels, 60) for levels in ([85.0, 105, 125], [50.0, 80], [40.0, 60, 85])])
    lives = 9000 * np.exp([0.5, 2, 0.02] @ (x_of(stresses) - x_of(USE)[:, None])) * rng.weibull(2, 60)
    kind = np.arange(60) % 6
    left = np.select([kind == 0, kind == 1, kind == 2], [0.8 * lives, 0.7 * lives, 0 * lives], lives)
    right = np.select([kind == 0, kind == 1, kind == 2], [np.inf * lives, 1.3 * lives, 1.5 * lives], lives)
    return Sample(left, right, rng.integers(1, 4, 60).astype(float), np.where(kind == 3, 0.3 * lives, 0)), stresses


SAMPLE, STRESSES = mixed_sample()
STEPS = x_of(STRESSES) - x_of(USE)[:, None]
SIZES = np.abs(STEPS).max(axis=1)


class Independent:
    """Its parameters are the location in use, the three coefficients times their SIZES, and ln sigma."""

    def __init__(self, distribution):
        self.distribution = distribution
        self.law = stats.norm if distribution == "lognormal" else stats.gumbel_l
        self.size = 4 if distribution == "exponential" else 5
        found = optimize.minimize(self.cost, [9, 2, 1, 1, -0.5][: self.size], method="BFGS", tol=1e-9)
        self.best = found.x
        self.loglik = -found.fun

    def sigma(self, parameters):
        return math.exp(parameters[4]) if self.size == 5 else 1.0

    def cost(self, parameters):
        sigma = self.sigma(parameters)
        location = parameters[0] + (np.array(parameters[1:4]) / SIZES) @ STEPS
        with np.errstate(all="ignore"):
            left, right, entry = ((np.log(t) - location) / sigma for t in (SAMPLE.left, SAMPLE.right, SAMPLE.entry))
            exact = self.law.logpdf(left) - np.log(sigma * SAMPLE.left)
            each = np.where(SAMPLE.exact, exact, np.log(self.law.sf(left) - self.law.sf(right)))
            return -SAMPLE.weight @ (each - self.law.logsf(entry))

    def drop(self, place, value_of):
        """Of the log-likelihood, where one parameter is held at a function of sigma."""

        def cost(others):
            parameters = np.insert(others, place, 0.0)
            parameters[place] = value_of(self.sigma(parameters))
            return self.cost(parameters)

        return self.loglik + optimize.minimize(cost, np.delete(self.best, place), method="BFGS", tol=1e-6).fun


@pytest.fixture(scope="module", params=["weibull", "lognormal", "exponential"])
def both(request):
    return StressFit(SAMPLE, STRESSES, MODELS, request.param), Independent(request.param)


def test_the_maximum_under_every_kind_of_censoring(both):
    fit, other = both
    coefficients = other.best[1:4] / SIZES
    assert fit.estimate.loglik == close(other.loglik, 1e-9)
    assert [fit.coefficient(index).value for index in range(3)] == close(coefficients, 1e-4)
    assert fit.sigma().value == close(other.sigma(other.best), 1e-5)
    assert fit.location(USE) == close(other.best[0], 1e-5)
    assert fit.intercept().value == close(other.best[0] - coefficients @ x_of(USE), 1e-3)


def test_at_each_bound_the_profile_has_dropped_by_half_z_squared(both):
    fit, other = both
    drops = []
    for end in fit.profile_bounds(fit.coefficient(1), Z):
        drops.append(other.drop(2, lambda sigma, end=end: end * SIZES[1]))
    for end in fit.profile_bounds(fit.life(0.9, USE), Z):
        drops.append(other.drop(0, lambda sigma, end=end: math.log(end) - sigma * other.law.isf(0.9)))
    for end in fit.profile_bounds(fit.reliability(3000, USE), Z):
        drops.append(other.drop(0, lambda sigma, end=end: math.log(3000) - sigma * other.law.isf(end)))
    log_mean = (lambda s: s * s / 2) if fit.distribution == "lognormal" else (lambda s: special.gammaln(1 + s))
    for end in fit.profile_bounds(fit.mean_life(USE), Z):
        drops.append(other.drop(0, lambda sigma, end=end: math.log(end) - log_mean(sigma)))
    assert drops == close([Z * Z / 2] * 8, 1e-4)


def test_the_law_in_use_has_the_fitted_lives(both):
    fit, _ = both
    law = fit.law_at(USE)
    assert (law.life(0.9), law.mean) == close((fit.life(0.9, USE).value, fit.mean_life(USE).value))


def test_two_exponential_levels_have_total_time_over_failures():
    sample = Sample.of_times([100, 300, 10, 20, 30], suspensions=[400])
    fit = StressFit(sample, np.array([[1.0, 1, 2, 2, 2, 1]]), [POWER], "exponential")
    assert (fit.mean_life([1]).value, fit.mean_life([2]).value) == close((400, 20))
    assert fit.coefficient(0).value == close(math.log2(20))


def test_bounds_on_an_acceleration_follow_from_those_on_its_one_coefficient():
    fit = Plan(censoring="stopped").fit(np.random.default_rng(0))
    exponents = fit.profile_bounds(fit.coefficient(0), Z)
    assert fit.profile_bounds(fit.acceleration([3], use=[1]), Z) == close([3**end for end in exponents])


@pytest.mark.parametrize("distribution", ["weibull", "lognormal", "exponential"])
@pytest.mark.parametrize("censoring", ["stopped", "inspected", "late"])
def test_the_search_for_large_samples_finds_the_same_bounds(distribution, censoring):
    fit = Plan(distribution, units=300, censoring=censoring).fit(np.random.default_rng(0))
    targets = [fit.intercept(), fit.coefficient(0), fit.life(0.9, [0.5]), fit.mean_life([0.5])]
    targets += [fit.reliability(3000, [0.5]), fit.acceleration([2], use=[0.5])]
    if distribution != "exponential":
        targets.append(fit.sigma())
    for target in targets:
        assert quick_bounds(fit.estimate, target, z=Z) == close(bounds_on(fit.estimate, target, z=Z))


def test_many_rows_with_few_failures_are_bounded_as_their_counts_are():
    times = [300, 700, 900, 40, 90, 200]
    few = Sample.of_times(times, [1000])._replace(weight=np.array([1.0] * 6 + [3000]))
    many = Sample.of_times(times, [1000] * 3000)
    counted = StressFit(few, np.array([[1.0, 1, 1, 2, 2, 2, 1]]), [POWER], "weibull")
    listed = StressFit(many, np.array([[1.0, 1, 1, 2, 2, 2] + [1] * 3000]), [POWER], "weibull")
    for z in (Z, 4):
        expected = counted.profile_bounds(counted.life(0.9, [0.5]), z)
        assert listed.profile_bounds(listed.life(0.9, [0.5]), z) == close(expected, 1e-5)
