"""The law of a structure and what is drawn from it, against closed forms."""

import math

import numpy as np
import pytest

from reliacli.core.laws.derived import Aged
from reliacli.core.laws.families import Exponential, Fixed, Weibull
from reliacli.core.laws.regimes import Regimes
from reliacli.core.laws.restated import as_new
from reliacli.core.laws.tabulated import Tabulated
from reliacli.core.system import measures, structure_law
from reliacli.core.system.graph import Gate, Part
from reliacli.core.system.plan import Plan
from reliacli.core.system.structure_law import Charge, System
from reliacli.core.system.worth import importances
from tests.support import close

# Searches for a life run over the whole range of floats.
pytestmark = pytest.mark.filterwarnings("ignore:overflow encountered")


def system_of(kind, *members):
    plan = Plan(Gate(kind, members))
    return System(plan, [leaf.law for leaf in plan.leaves])


def large_series(law):
    return system_of("series", *(Part(law) for _ in range(600)))


def importances_at(system, time):
    return importances(system.plan, system.all_hazards(np.array([time]))[:, 0], system.plan.leaves)


def test_only_constant_rates_in_series_have_a_constant_rate():
    pair = Part(Exponential(0.25), count=2)
    assert system_of("series", pair, Part(Exponential(1.0))).rate == 1.5
    assert system_of("parallel", pair).rate is None
    assert system_of("series", pair, Part(Weibull(2.0, 1.0))).rate is None


@pytest.mark.parametrize("most_cells", [1, 1_500_000], ids=["a time to a batch", "one batch"])
def test_reliability_and_hazard_rate_of_three_in_parallel(most_cells, monkeypatch):
    monkeypatch.setattr(structure_law, "_MOST_CELLS", most_cells)
    system = system_of("parallel", Part(Exponential(0.5), count=3))
    times = np.array([[0.1, 1.0], [3.0, 8.0]])
    failed = -np.expm1(-0.5 * times)
    density = 3 * failed**2 * 0.5 * (1 - failed)
    assert system.unreliability(times) == close(failed**3, 1e-12)
    assert system.hazard_rate(times) == close(density / (1 - failed**3), 1e-12)


def test_no_times_give_no_hazards():
    assert system_of("parallel", Part(Exponential(1.0))).cumulative_hazard(np.zeros((0, 3))).shape == (0, 3)


def test_hazard_rates_of_different_families_add_up_in_series():
    laws = [Weibull(2.0, 10.0), Exponential(0.3), Regimes([0.1, 0.7], [1, 9]), Weibull(3.0, 10.0)]
    system = system_of("series", *map(Part, laws))
    assert system.hazard_rate(np.array([5.0])) == close([0.1 + 0.3 + 0.7 + 0.075], 1e-12)


def test_kinks_are_those_of_the_parts():
    system = system_of("parallel", Part(Weibull(2.0, 9.0, 7.0)), Part(Weibull(2.0, 9.0, 3.0)))
    assert system.kinks(10) == [3, 7]


def test_a_repair_takes_the_age_from_every_part():
    aged = system_of("series", Part(Aged(Weibull(2.0, 10.0), 5.0), count=2))
    renewed = as_new(aged)
    assert renewed.reliability(10) == close(math.exp(-2))
    assert as_new(renewed) is renewed


@pytest.mark.parametrize("shape", [0.7, 2.5, 9.0])
def test_a_large_model_is_tabulated_without_losing_figures(shape):
    system = large_series(Weibull(shape, 1000.0))
    scale = 1000 / 600 ** (1 / shape)
    assert isinstance(system.quick_law, Tabulated)
    assert measures.simplest_law(system).mean == close(scale * math.gamma(1 + 1 / shape), 1e-8)
    for reliability in (1e-200, 0.5, 1 - 2**-40):
        assert measures.life_at(system, reliability) == close(scale * (-math.log(reliability)) ** (1 / shape), 1e-8)


@pytest.mark.parametrize("law", [Exponential(0.0), Fixed(0.001)], ids=["never fails", "may start failed"])
def test_a_law_without_a_start_or_an_end_is_not_tabulated(law):
    system = large_series(law)
    assert system.quick_law is system


def test_a_small_model_is_not_tabulated():
    system = system_of("parallel", Part(Weibull(2.0, 1.0), count=2))
    assert system.quick_law is system


def test_closed_forms_serve_where_there_are_any():
    law = Weibull(2.0, 10.0)
    assert measures.simplest_law(system_of("series", Part(law))) is law
    assert measures.simplest_law(system_of("series", Part(Exponential(0.25), count=2))).mean == 2
    assert measures.life_at(system_of("series", Part(law, count=4)), math.exp(-1)) == close(5, 1e-12)


@pytest.mark.parametrize("time", [1e-6, 0.4, 1e250])
def test_the_risk_in_series_is_shared_by_the_rates(time):
    system = system_of("series", Part(Exponential(1.0), count=2), Part(Exponential(3.0)))
    assert system.risk(time, [10, 100]) == close((2 * 10 + 3 * 100) / 5 * -math.expm1(-5 * time))


def test_the_risk_in_parallel_falls_to_the_last_to_fail():
    system = system_of("parallel", Part(Exponential(1.0)), Part(Exponential(3.0)))
    assert system.risk(1e9, [10, 100]) == close(10 * 3 / 4 + 100 * 1 / 4)


def test_a_weight_discounts_the_risk_by_the_time_of_failure():
    system = system_of("series", Part(Exponential(2.0)))
    assert system.risk(1.5, [7], weight=lambda t: np.exp(-t)) == close(7 * 2 / 3 * -math.expm1(-4.5))


def test_each_charge_counts_by_its_own_law_while_the_other_parts_work():
    system = system_of("series", Part(Exponential(1.0)), Part(Exponential(5.0)))
    charges = [Charge(6, Exponential(2.0)), Charge(8, Exponential(3.0))]
    assert system.risk(100, [0, charges]) == close(6 * 2 / 3 + 8 * 3 / 4)


def test_importance_of_a_part_in_series_with_a_pair():
    single, first, second = (Part(Fixed(-math.log(reliability))) for reliability in (0.9, 0.8, 0.7))
    found = importances_at(system_of("series", single, Gate("parallel", [first, second])), 1.0)
    unreliability = 1 - 0.9 * 0.94
    assert found[0][1:3] == close((0.94, 0.94 * 0.1 / unreliability))
    assert found[1][1:3] == close((0.9 * 0.3, 0.9 * 0.3 * 0.2 / unreliability))


def test_nothing_is_critical_in_a_system_that_cannot_have_failed():
    assert importances_at(system_of("series", Part(Exponential(1.0))), 0.0) == [(0, 1, None, None, None)]


def test_a_hazard_rate_is_given_only_where_it_can_be_trusted():
    assert measures.finite_hazard_rate(Weibull(2.0, 1.0), 1000) == close(2000)
    assert measures.finite_hazard_rate(Exponential(2.0), 1e20) == 2
    assert measures.finite_hazard_rate(Weibull(2.0, 1.0), 1e5) is None
    assert measures.finite_hazard_rate(Weibull(0.5, 1.0), 0) is None
