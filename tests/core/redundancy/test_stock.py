"""Stocks of spare parts, against the Poisson law."""

import numpy as np
import pytest
from scipy import stats

from reliacli.core.laws.families import Exponential, Weibull
from reliacli.core.laws.groups import Erlang
from reliacli.core.laws.renewal import Renewal
from reliacli.core.redundancy.stock import demand_within, flow_curve, long_run_failures
from tests.support import close


# An Erlang life of one event is exponential too, but does not say so, and so takes the lattice.
@pytest.mark.parametrize("law", [Exponential(0.5), Erlang(0.5, 1)], ids=["closed form", "lattice"])
@pytest.mark.parametrize("installed", [1, 900])
def test_exponential_lives_need_a_poisson_quantile(law, installed):
    expected = installed * 0.5 * 3.0
    demand = demand_within(Renewal(law), 3.0, installed=installed)
    parts = demand.least_stock(0.9)
    assert parts == stats.poisson.ppf(0.9, expected)
    assert demand.chance_of_at_most(parts) == close(stats.poisson.cdf(parts, expected), 1e-5)
    assert demand.expected_failures == close(expected)
    assert demand.per_position == close(1.5)
    assert demand.flow == close(installed * 0.5)


def test_a_stock_far_from_the_demand_is_sure_either_way():
    demand = demand_within(Renewal(Erlang(0.5, 1)), 3.0, installed=900)
    assert demand.chance_of_at_most(0) == 0
    assert demand.chance_of_at_most(10**9) == 1


def test_an_assurance_that_is_just_reached_needs_no_further_part():
    assurance = stats.poisson.cdf(3, 2.0) * (1 + 1e-14)
    assert demand_within(Renewal(Exponential(1.0)), 2.0, installed=1).least_stock(assurance) == 3


def test_a_stock_beyond_reason_is_none():
    assert demand_within(Renewal(Exponential(1.0)), 2e12, installed=1).least_stock(0.9) is None


def test_parts_that_never_fail_have_no_long_run_failures():
    assert long_run_failures(Exponential(0.0), 5.0, 3) == 0


def test_a_constant_rate_has_a_level_flow():
    assert flow_curve(Renewal(Exponential(0.5)), 7.0, 4) == ([0.0, 7.0], [2.0, 2.0])


def test_the_flow_of_an_erlang_life_rises_to_its_long_run_rate():
    times, flows = flow_curve(Renewal(Erlang(1.0, 2)), 3.0, 10)
    assert flows == pytest.approx(-5 * np.expm1(-2 * np.array(times)), abs=2e-3)


@pytest.mark.parametrize(("time", "span"), [(0.5, 2.0), (3.0, 8.0), (20.0, 20.0)])
def test_the_flow_curve_goes_on_to_four_lives_or_four_missions(time, span):
    times, _flows = flow_curve(Renewal(Weibull(1.0, 1.5, 0.5)), time, 1)
    assert times[0] + times[-1] == close(span)
