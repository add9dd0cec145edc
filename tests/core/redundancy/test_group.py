"""A group with spares, against closed forms."""

import math
import random

import numpy as np
import pytest
from scipy import stats

from reliacli.core.laws.families import Exponential, Normal, Weibull
from reliacli.core.redundancy.group import Policy, SparedGroup, Standby
from tests.support import close

HOT = Policy(Standby.HOT)
COLD = Policy(Standby.COLD)


@pytest.mark.parametrize("spares", [0, 3, 201])
def test_a_hot_group_is_binomial_with_any_number_of_spares(spares):
    group = SparedGroup(Exponential(1.0), HOT, need=2)
    assert group.law(spares).reliability(4.0) == close(stats.binom.sf(1, 2 + spares, math.exp(-4)), 1e-9)


@pytest.mark.parametrize("spares", [0, 3, 201])
def test_a_cold_group_is_poisson_with_any_number_of_spares(spares):
    group = SparedGroup(Exponential(0.5), COLD, need=3)
    time = 1.0 + spares
    assert group.hazard(spares, time) == close(-stats.poisson.logcdf(spares, 1.5 * time), 1e-9)


def test_a_warm_pair_has_the_mean_life_of_its_two_stages():
    pair = SparedGroup(Exponential(0.5), Policy(Standby.WARM, warm_rate=0.3))
    assert pair.law(1).mean == close(1 / 0.8 + 1 / 0.5)


def test_cold_ageing_units_add_their_lives_in_any_order_of_asking():
    group = SparedGroup(Normal(100.0, 10.0), COLD)
    assert group.law(2).reliability(310.0) == close(stats.norm.sf(310, 300, 10 * math.sqrt(3)), 1e-5)
    assert group.law(1).reliability(210.0) == close(stats.norm.sf(210, 200, 10 * math.sqrt(2)), 1e-5)


def test_inspections_multiply_the_reliability_of_one_interval():
    group = SparedGroup(Exponential(1.0), Policy(Standby.COLD, inspection_interval=1.0))
    assert group.hazard(1, 3.0) == close(3 * (1 - math.log(2)))


@pytest.mark.parametrize(
    ("unit", "policy", "most"),
    [
        (Exponential(1.0), COLD, 1_000_000),
        (Weibull(2.0, 1.0), HOT, 1_000_000),
        (Weibull(2.0, 1.0), COLD, 49),
        (Exponential(1.0), Policy(Standby.COLD, switch=0.9), 200),
        (Exponential(1.0), Policy(Standby.HOT, mttr=1.0), 200),
        (Exponential(1.0), Policy(Standby.WARM), 200),
    ],
)
def test_the_most_spares_depend_on_the_way_of_computing(unit, policy, most):
    assert SparedGroup(unit, policy).most_spares == most


@pytest.mark.parametrize(("target", "spares"), [(0.9, 0), (0.99, 1), (0.9901, 2)])
def test_a_target_that_is_just_reached_needs_no_further_spare(target, spares):
    assert SparedGroup(Exponential(-math.log(0.9)), HOT).fewest_spares(target, time=1.0) == spares


@pytest.mark.parametrize("crews", [3, 9])
def test_with_a_crew_for_each_hot_unit_they_are_down_independently(crews):
    group = SparedGroup(Exponential(0.125), Policy(Standby.HOT, mttr=2.0, crews=crews))
    stops = 3 * 0.8 * 0.2**2 * 0.125  # One of the three is the last that works, and fails.
    assert group.availability(2) == close((1 - 0.2**3, 0.2**3, (1 - 0.2**3) / stops), 1e-12)


def test_one_crew_for_a_cold_pair_makes_a_geometric_queue():
    group = SparedGroup(Exponential(0.25), Policy(Standby.COLD, mttr=2.0))
    assert group.availability(1).down == close(0.25 / (1 + 0.5 + 0.25), 1e-12)


def test_availability_needs_repair_and_a_sure_takeover():
    unsure = SparedGroup(Exponential(1.0), Policy(Standby.COLD, switch=0.9, mttr=1.0))
    assert SparedGroup(Exponential(1.0), COLD).availability(1) is None
    assert unsure.availability(1) is None
    assert unsure.availability(0).up == close(0.5)


def test_the_last_hot_unit_fails_after_all_the_others():
    weights = SparedGroup(Weibull(2.0, 1.0), HOT).weight_as_last(np.array([1.0]), 2)
    assert weights == close([3 * (1 - math.exp(-1)) ** 2])


def test_a_cold_unit_ends_the_group_by_a_failed_takeover_or_as_the_last():
    group = SparedGroup(Normal(100.0, 10.0), Policy(Standby.COLD, switch=0.8))
    one_before = stats.norm.cdf(190, 100, 10)
    two_before = stats.norm.cdf(190, 200, 10 * math.sqrt(2))
    assert group.weight_as_last(np.array([110.0]), 2) == close([0.2])
    expected = 0.8 * 0.2 * one_before + 0.8**2 * two_before
    assert group.weight_of_spare(np.array([110.0]), 2, time=300.0) == close([expected], 1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_colder_spares_more_spares_and_repair_each_lower_the_hazard(seed):
    rng = random.Random(seed)
    unit = Exponential(rng.uniform(0.1, 2))
    need = rng.randint(1, 3)
    spares = rng.randint(1, 4)

    def hazard(policy, count=spares):
        return SparedGroup(unit, policy, need).hazard(count, time=1.0)

    warm = Policy(Standby.WARM, warm_rate=unit.rate * rng.uniform(0.1, 0.9))
    assert hazard(HOT) > hazard(warm) > hazard(COLD) > hazard(COLD, spares + 1)
    assert hazard(warm) > hazard(warm._replace(mttr=0.5))
