import math

import numpy as np
import pytest
from scipy import optimize, stats

from reliacli.core.errors import quiet_numerics
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.survival import SurvivalCurve
from reliacli.core.fitting.turnbull import turnbull
from tests.core.fitting import reference
from tests.support import close

Z = stats.norm.ppf(0.95)


def censored(sample):
    return stats.CensoredData(uncensored=sample.left[sample.failed], right=sample.left[~sample.failed])


@pytest.mark.parametrize("seed", range(3))
def test_the_curve_and_its_bounds_agree_with_scipy(seed):
    rng = np.random.default_rng(seed)
    sample = reference.stopped(rng.integers(1, 30, 40).astype(float), rng.integers(5, 25, 40))
    curve = SurvivalCurve(sample, z=Z)
    expected = stats.ecdf(censored(sample)).sf
    with quiet_numerics():
        bounds = expected.confidence_interval(0.9, method="log-log")
    assert curve.surviving == close(expected.evaluate(curve.times))
    assert curve.lower == pytest.approx(bounds.low.evaluate(curve.times), nan_ok=True)
    assert curve.upper == pytest.approx(bounds.high.evaluate(curve.times), nan_ok=True)


def test_inspections_of_all_units_together_give_the_life_table_with_greenwoods_variance():
    left, right, weight = np.array([[0, 10, 10, 20, 30], [10, math.inf, 20, 30, math.inf], [2, 3, 5, 4, 6]])
    curve = SurvivalCurve(Sample(left, right, weight, entry=np.zeros(5)), z=Z)
    failures, at_risk = np.array([[2, 5, 4], [20, 15, 10]])
    assert curve.surviving == close(np.cumprod(1 - failures / at_risk))
    assert curve.variances == close(np.cumsum(failures / at_risk / (at_risk - failures)))


@pytest.mark.parametrize("seed", range(3))
def test_units_inspected_once_give_the_isotonic_share_failed(seed):
    rng = np.random.default_rng(seed)
    ages = np.sort(rng.uniform(10, 200, 300))
    failed = 100 * rng.weibull(2, 300) < ages
    sample = Sample(np.where(failed, 0, ages), np.where(failed, ages, math.inf), np.ones(300), np.zeros(300))
    expected = 1 - optimize.isotonic_regression(failed).x[failed]
    assert SurvivalCurve(sample, z=Z).surviving == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("seed", range(5))
def test_no_shift_of_mass_makes_turnbulls_estimate_likelier(seed):
    sample = reference.of_every_kind(seed)
    gaps = turnbull(sample)
    ages = np.unique([*sample.left, *sample.right, *sample.entry, *(sample.left + 0.001)])[1:]
    masses = np.zeros(len(ages))
    masses[np.searchsorted(ages, gaps.ends)] = -np.diff(np.exp(-gaps.hazards), prepend=1)
    left, right, weight, entry = (column[:, None] for column in sample)
    possible = (ages == right) | ((ages > left) & (ages <= right))
    seen = ages > entry
    slopes = (weight * (possible / (possible @ masses)[:, None] - seen / (seen @ masses)[:, None])).sum(axis=0)
    assert slopes.max() < 1e-6
    assert slopes[masses > 1e-6] == pytest.approx(0, abs=1e-6)


def test_between_inspections_the_lower_bound_allows_for_the_next_step():
    left, right, weight = np.array([[0, 10, 20], [10, 20, math.inf], [10, 30, 60]])
    curve = SurvivalCurve(Sample(left, right, weight, entry=np.zeros(3)), z=Z)
    assert curve.reliability(15).value == close(0.9)
    assert curve.reliability(15).bounds == (curve.reliability(20).bounds.lower, curve.reliability(10).bounds.upper)
    assert curve.reliability(21).value is None


def test_a_life_that_may_lie_before_the_first_failure_has_no_lower_bound():
    few = SurvivalCurve(Sample.of_times(range(1, 9)), z=Z)
    assert few.life(0.9).value == 1
    assert few.life(0.9).bounds.lower is None
    assert few.mean() == close(4.5)
    many = SurvivalCurve(Sample.of_times(range(1, 1001)), z=Z).life(0.9)
    assert many.value == 100
    assert many.bounds == pytest.approx(stats.binom.interval(0.9, 1000, 0.1), abs=2)
