"""How often 90% bounds hold the true value, in seeded samples. The accuracy page gives these figures."""

import math

import numpy as np
import pytest

from reliacli.core.errors import quiet_numerics
from reliacli.core.fitting.bounds import Estimated, bounds_on
from reliacli.core.fitting.comparison import likelihood_ratio, same_shape
from reliacli.core.fitting.fits import Wanted
from reliacli.core.fitting.forecast import Outlook, count_to_plan_for
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.shaped_fits import likeliest
from reliacli.core.fitting.survival import SurvivalCurve
from tests.core.fitting.reference import SCIPY_LAWS, stopped
from tests.core.fitting.test_goodness import inspected

Z = 1.6448536


def shares(trial, samples):
    """How often each of a trial's claims came true."""
    rng = np.random.default_rng(18)
    with quiet_numerics():
        found = np.mean([trial(rng) for _ in range(samples)], axis=0)
    print(found)
    return found


def is_about(share, claim, samples):
    """Within three standard errors."""
    return abs(share - claim) < 3 * math.sqrt(claim * (1 - claim) / samples)


def holds(bounds, truth):
    return (bounds.lower is None or bounds.lower <= truth) and (bounds.upper is None or truth <= bounds.upper)


def bounded(fit, wanted, name):
    target = fit.targets(wanted)[name]
    return Estimated(target.value, bounds_on(fit.estimate, target, z=Z))


@pytest.mark.parametrize(
    ("name", "parameters", "samples"),
    [("loglogistic", (3, 100), 300), ("gamma", (3, 40), 120), ("gumbel", (100, 15), 300), ("logistic", (100, 8), 300)],
)
def test_b10_of_40_units_of_which_half_fail(name, parameters, samples):
    law = SCIPY_LAWS[name](*parameters)
    median, b10 = law.isf([0.5, 0.9])

    def trial(rng):
        fit = likeliest(stopped(np.abs(law.rvs(40, random_state=rng)), median), name)
        return holds(bounded(fit, Wanted({"b10": 0.9}), "b10").bounds, b10)

    assert is_about(shares(trial, samples), 0.9, samples)


def test_the_share_susceptible_of_200_units():
    def trial(rng):
        lives = np.where(rng.random(200) < 0.15, 100 * rng.weibull(1.5, 200), math.inf)
        fit = likeliest(stopped(lives, 300), "weibull", limited=True)
        return holds(bounded(fit, Wanted({}), "susceptible").bounds, 0.15)

    assert is_about(shares(trial, 80), 0.9, 80)


def test_the_forecast_for_a_fleet_of_300():
    def trial(rng):
        lives = 1000 * rng.weibull(2, 300)
        ages = rng.uniform(0, 400, 300)
        sample = stopped(lives, ages)
        outlook = Outlook.of_suspensions(sample, 100)
        expected = bounded(likeliest(sample, "weibull"), Wanted({}, outlooks={"next": outlook}), "next")
        truth = -np.expm1((outlook.age / 1000) ** 2 - (outlook.end / 1000) ** 2).sum()
        failures = ((lives > ages) & (lives <= ages + 100)).sum()
        return holds(expected.bounds, truth), failures <= count_to_plan_for(expected, units=outlook.units, level=0.95)

    covered, enough = shares(trial, 200)
    assert is_about(covered, 0.9, 200)
    assert is_about(enough, 0.95, 200)


def test_the_survival_curves_of_60_units():
    def trial(rng):
        lives = rng.weibull(2, 60)
        exact = SurvivalCurve(stopped(lives, rng.uniform(0.3, 2, 60)), z=Z)
        found = SurvivalCurve(inspected(lives, every=0.25, until=1.25), z=Z)
        return [holds(curve.reliability(0.75).bounds, math.exp(-(0.75**2))) for curve in (exact, found)]

    assert all(is_about(share, 0.9, 400) for share in shares(trial, 400))


def test_two_groups_of_15_that_are_alike_seldom_differ():
    def trial(rng):
        samples = [stopped(rng.weibull(2, 15), 1.3) for _ in range(2)]
        fits = [likeliest(sample, "weibull") for sample in samples]
        together = likeliest(Sample.joined(samples), "weibull").loglik
        same_law = likelihood_ratio(apart=sum(fit.loglik for fit in fits), together=together, freedom=2)
        return same_law.p < 0.05, same_shape([fit.estimate for fit in fits]).p < 0.05

    assert all(is_about(share, 0.05, 400) for share in shares(trial, 400))
