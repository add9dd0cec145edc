import numpy as np
import pytest
from scipy.linalg import expm

from reliacli.core.laws.periodic_test import PeriodicTest, renewed_at_tests
from tests.support import close

WORKING, FAILED, IN_REPAIR, TESTED, TESTED_FAILED = range(5)


def by_markov_chain(part, time):
    """Phase by phase, with states of their own for a part that is being tested."""
    rates = np.zeros((5, 5))
    rates[WORKING, FAILED] = part.rate
    rates[TESTED, TESTED_FAILED] = part.rate_under_test
    rates[IN_REPAIR, [WORKING, FAILED]] = part.repair_rate * np.array([1 - part.bad_restart, part.bad_restart])
    rates -= np.diag(rates.sum(axis=1))
    begin = np.zeros((5, 5))
    begin[WORKING, [TESTED, TESTED_FAILED]] = 1 - part.caused_by_test, part.caused_by_test
    begin[FAILED, TESTED_FAILED] = begin[IN_REPAIR, IN_REPAIR] = 1
    end = np.diag([1.0, 1, 1, 0, 0])
    end[TESTED, [WORKING, FAILED]] = 1 - part.bad_restart, part.bad_restart
    end[TESTED_FAILED, [FAILED, IN_REPAIR]] = 1 - part.detection, part.detection

    chances = np.eye(5)[WORKING]
    now = 0
    for start in np.arange(part.first, time, part.interval):
        for instant, jump in ((start, begin), (start + part.duration, end)):
            if instant < time:
                chances = chances @ expm(rates * (instant - now)) @ jump
                now = instant
    chances = chances @ expm(rates * (time - now))
    return 1 - chances[WORKING] - part.available_under_test * chances[TESTED]


FULL = PeriodicTest(1e-3, 4e-3, 0.02, 100, 30, caused_by_test=0.01, duration=8, detection=0.9, bad_restart=0.03)


@pytest.mark.parametrize(
    "part",
    [
        FULL,
        FULL._replace(available_under_test=0),
        FULL._replace(repair_rate=1e-3, first=0),
        FULL._replace(duration=100),
        FULL._replace(duration=0, available_under_test=0),
        PeriodicTest(1e-3, 1e-3, 0.02, 100, 30),
        PeriodicTest(0.02, 0.02, 1e-3, 100, 30),
    ],
)
def test_the_chance_is_that_of_a_markov_chain(part):
    times = np.array([0, 10, 30, 31, 38, 39, 130, 134, 199, 735, 1390.0])
    assert part.chance_down(times) == close([by_markov_chain(part, time) for time in times], 1e-9)


def test_a_small_chance_keeps_its_digits_after_many_tests():
    part = PeriodicTest(1e-20, 0, repair_rate=1, interval=100, first=0)
    # Failures of the interval before are still in repair, and new ones gather.
    assert part.chance_down(np.array(1e12 + 2)) == close(1e-20 * (100 * np.exp(-2) + 2), 1e-9)


def test_settings_may_vary_with_the_time():
    rates = np.array([1e-3, 2e-3])
    times = np.array([250.0, 433.0])
    expected = [by_markov_chain(FULL._replace(rate=rate), time) for rate, time in zip(rates, times)]
    assert FULL._replace(rate=rates).chance_down(times) == close(expected, 1e-9)


def test_a_time_that_is_rounded_past_a_test_is_still_before_it():
    assert renewed_at_tests(1e-20, 0.1, 0.1, np.array(0.1 + 0.2)) == close(1e-21)
