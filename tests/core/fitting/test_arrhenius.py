import math

import numpy as np
import pytest
from scipy import constants, stats

from reliacli.core.fitting.arrhenius import ArrheniusFit
from reliacli.core.fitting.bounds import bounds_on
from reliacli.core.fitting.sample import Sample
from tests.support import close

CELSIUS = np.repeat([180.0, 200, 230], 4)
INVERSE = 1 / (CELSIUS + 273.15)
LIVES = np.exp(-14 + 11000 * INVERSE + np.random.default_rng(0).normal(0, 0.3, 12))
LINE = stats.linregress(INVERSE, np.log(LIVES))


def fitted(distribution):
    return ArrheniusFit(Sample.of_times(LIVES), CELSIUS, distribution)


def test_complete_lognormal_lives_give_the_line_of_least_squares():
    fit = fitted("lognormal")
    residuals = np.log(LIVES) - LINE.intercept - LINE.slope * INVERSE
    assert fit.heat_shortens_life
    assert fit.intercept().value == close(LINE.intercept)
    assert fit.sigma().value == close(residuals.std())
    assert fit.coefficient(0).value == close(LINE.slope * constants.k / constants.e)


def test_profile_bounds_on_the_line_have_a_closed_form():
    fit = fitted("lognormal")
    errors = math.sqrt(10 * math.expm1(2**2 / 12)) * np.array([-1, 1])
    assert bounds_on(fit.estimate, fit.slope(), z=2) == close(LINE.slope + errors * LINE.stderr)
    assert bounds_on(fit.estimate, fit.intercept(), z=2) == close(LINE.intercept + errors * LINE.intercept_stderr)


@pytest.mark.parametrize("distribution", ["lognormal", "weibull"])
def test_temperatures_and_lives_are_inverses(distribution):
    fit = fitted(distribution)
    index = fit.temperature_for(20000).value
    assert fit.life(0.5, [index]).value == close(20000)
    assert fit.law_at([index]).life(0.5) == close(20000)
    assert fit.law_at([index]).life(0.9) == close(fit.life(0.9, [index]).value)
    assert fit.life(0.5, [index + fit.halving_interval(20000)]).value == close(10000)


@pytest.mark.parametrize("distribution", ["lognormal", "weibull"])
def test_at_the_lower_bound_on_the_index_the_lower_bound_on_life_is_the_reference(distribution):
    fit = fitted(distribution)
    coolest = bounds_on(fit.estimate, fit.temperature_for(20000), z=2).lower
    assert bounds_on(fit.estimate, fit.life(0.5, [coolest]), z=2).lower == close(20000)


def test_no_heat_gives_a_life_below_the_intercept():
    fit = fitted("lognormal")
    assert fit.temperature_for(math.exp(LINE.intercept - 1)).value == math.inf
    assert fit.halving_interval(1.5 * math.exp(LINE.intercept)) is None
