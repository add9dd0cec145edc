"""Sums of two lives, against closed forms and SciPy's quadrature."""

import math

import numpy as np
import pytest
from scipy import integrate, stats

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.convolution import Fate, Sum
from reliacli.core.laws.families import Exponential, Normal, Weibull
from reliacli.core.laws.regimes import Regimes, without_ripple
from tests.support import close


def always_added(first, second):
    return Sum(first, second, lambda u: Fate(ends=np.zeros_like(u), goes_on=np.ones_like(u)), waiting_rate=0.0)


def test_two_exponential_lives_make_a_gamma_life_in_both_tails():
    weight, law = always_added(Exponential(2.0), Exponential(2.0)).table()
    gamma = stats.gamma(2, scale=0.5)
    early = np.array([1e-7, 1e-3, 0.5])
    late = np.array([1.0, 4.0, 10.0])
    assert weight == close(1.0)
    assert law.unreliability(early) == close(gamma.cdf(early), 1e-5)
    assert law.reliability(late) == close(gamma.sf(late), 1e-5)
    assert law.density(late) == close(gamma.pdf(late), 1e-4)


def test_lives_with_infinite_densities_agree_with_quadrature():
    # With u = v², a Weibull life of shape 1/2 has the density exp(-v).
    expected, _error = integrate.quad(lambda v: math.exp(-v) * -math.expm1(-math.sqrt((2 - v * v) / 3)), 0, 2**0.5)
    _weight, law = always_added(Weibull(0.5, 1.0), Weibull(0.5, 3.0)).table()
    assert law.unreliability(2.0) == close(expected, 1e-5)


def test_failure_free_times_add_up():
    _weight, law = always_added(Weibull(1.0, 1.0, 2.0), Weibull(1.0, 1.0, 3.0)).table()
    times = np.array([5.001, 6.0, 12.0])
    assert law.unreliability(4.999) == 0
    assert law.unreliability(times) == close(stats.gamma.cdf(times - 5, 2), 1e-5)
    assert {2.0, 3.0, 5.0} <= set(law.kinks(6.0))


def test_weights_mix_the_first_life_with_the_sum():
    def weights(u):
        return Fate(ends=np.full_like(u, 0.1), goes_on=np.full_like(u, 0.3))

    weight, law = Sum(Weibull(1.0, 1.0, 2.0), Weibull(1.0, 1.0, 3.0), weights, waiting_rate=0.0).table()
    times = np.array([2.5, 7.0])
    assert weight == close(0.4)
    assert law.unreliability(times) == close(
        0.25 * stats.expon.cdf(times - 2) + 0.75 * stats.gamma.cdf(times - 5, 2), 1e-5
    )


def test_a_weight_that_falls_quickly_is_resolved():
    def still_waiting(u):
        return Fate(ends=np.exp(-1e4 * u), goes_on=np.zeros_like(u))

    weight, law = Sum(Exponential(1.0), Exponential(1.0), still_waiting, waiting_rate=1e4).table()
    assert weight == close(1 / 10001)
    assert law.reliability(1e-4) == close(math.exp(-1.0001), 1e-5)


def test_a_sum_without_weight_has_none():
    nothing = Sum(Exponential(1.0), Exponential(1.0), lambda u: Fate(0 * u, 0 * u), waiting_rate=0.0)
    assert nothing.table()[0] == 0


def test_what_had_failed_at_the_start_passes_straight_to_the_second_life():
    first = stats.norm(1.0, 1.0)
    later, _error = integrate.quad(lambda u: first.pdf(u) * stats.expon.cdf(2 - u), 0, 2)
    lasting, failed = always_added(Normal(1.0, 1.0), Exponential(1.0)).chances(np.array([2.0]))[:, 0]
    assert failed == close(first.cdf(0) * stats.expon.cdf(2) + later)
    assert lasting + failed == close(1.0)


def test_a_life_without_end_cannot_be_added():
    with pytest.raises(NoAnswer, match="may never fail"):
        always_added(Exponential(1.0), Exponential(0.0))


def test_the_ripple_of_regimes_is_kept_at_single_times_and_averaged_in_the_mean():
    # Both lives fail at the rate 0.2 in the first half of each unit of time, and rest in the second.
    def hazard(t):
        return 0.2 * (math.floor(t) / 2 + min(t % 1, 0.5))

    def unreliability(t):
        return 1 - (1 + hazard(t)) * math.exp(-hazard(t))  # The second event of a Poisson process.

    shifts = Regimes([0.2, 0.0], [0.5, 0.5])
    _weight, law = always_added(shifts, shifts).table()
    assert law.unreliability(12.3) == close(unreliability(12.3))
    assert law.density(12.3) == close((unreliability(12.301) - unreliability(12.299)) / 0.002, 1e-3)
    halves = [integrate.quad(lambda t: 1 - unreliability(t), half / 2, (half + 1) / 2)[0] for half in range(600)]
    assert without_ripple(law).mean == close(sum(halves), 1e-4)
