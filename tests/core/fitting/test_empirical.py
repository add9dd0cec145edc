import math

import numpy as np
import pytest
from scipy import stats

from reliacli.core.fitting import empirical
from reliacli.core.fitting.sample import Sample
from tests.support import close


def drawn(seed):
    """Whole-numbered times, so that there are ties, with counts and suspensions."""
    rng = np.random.default_rng(seed)
    times = rng.integers(1, 12, 15).astype(float)
    right = np.where(rng.random(15) < 0.6, times, math.inf)
    return Sample(times, right, weight=rng.integers(1, 4, 15).astype(float), entry=np.zeros(15))


def unit_by_unit(sample):
    return sample.rows(np.repeat(np.arange(len(sample.weight)), sample.weight.astype(int)))


@pytest.mark.parametrize("seed", range(4))
def test_median_ranks_follow_johnsons_rule_one_unit_at_a_time(seed):
    single = unit_by_unit(drawn(seed))
    units = len(single.left)
    rank = 0
    shares = []
    for place, (_, is_suspended) in enumerate(sorted(zip(single.left, ~single.failed))):
        if not is_suspended:
            rank += (units + 1 - rank) / (1 + units - place)
            shares.append((rank - 0.3) / (units + 0.4))
    found = empirical.median_ranks(drawn(seed))
    assert found.shares == close(shares)
    assert found.times.tolist() == sorted(single.left[single.failed])


@pytest.mark.parametrize("seed", range(4))
def test_kaplan_meier_agrees_with_scipy(seed):
    single = unit_by_unit(drawn(seed))
    reference = stats.ecdf(stats.CensoredData.right_censored(single.left, ~single.failed))
    found = empirical.kaplan_meier(drawn(seed))
    assert found.surviving == pytest.approx(reference.sf.evaluate(found.times))


@pytest.mark.parametrize("seed", range(4))
def test_turnbull_gives_kaplan_meier_for_exact_times(seed):
    expected = 1 - empirical.kaplan_meier(drawn(seed)).surviving
    assert empirical.inspected_shares(drawn(seed)).shares == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(4))
def test_units_at_risk_after_late_entry_by_counting(seed):
    sample = drawn(seed)
    sample = sample._replace(entry=sample.left // 3)
    times = np.arange(1, 13)
    expected = [sample.weight[(sample.entry < time) & (time <= sample.left)].sum() for time in times]
    assert empirical.at_risk(sample, times).tolist() == expected


def test_overlapping_intervals_are_shared_out():
    # The likelihood p (1 - p)³ × 1 is greatest at p = 1/4.
    sample = Sample(np.array([0, 1, 0.0]), np.array([1, 2, 2.0]), weight=np.array([1, 3, 5.0]), entry=np.zeros(3))
    assert empirical.plotting_positions(sample).shares == close([0.25, 1])


def test_after_late_entry_points_lie_in_the_middle_of_each_step():
    sample = Sample.of_times([2, 6], suspensions=[8, 9])._replace(entry=np.array([0, 0, 0, 4.0]))
    assert empirical.plotting_positions(sample).shares == close([1 / 6, (1 / 3 + 5 / 9) / 2])


def test_a_unit_that_enters_late_is_not_at_risk_before():
    left, right = np.array([[0, 10, 10, 20], [10, 20, 20, np.inf]])
    sample = Sample(left, right, weight=np.ones(4), entry=np.array([0, 0, 10, 10]))
    assert empirical.plotting_positions(sample).shares == pytest.approx([1 / 2, 1 - 1 / 2 * 1 / 3])


def test_a_failure_on_the_end_of_a_class_falls_in_it_despite_rounding():
    table = empirical.life_table(Sample.of_times([0.1, 0.2, 0.3]), classes=3)
    assert [row.failures for row in table] == [1, 1, 1]


def test_a_class_that_none_reach_has_no_hazard_rate():
    sample = Sample.of_times([1, 4])._replace(entry=np.array([0, 3.0]))
    assert [row.hazard_rate for row in empirical.life_table(sample, classes=2)] == [1, None]
