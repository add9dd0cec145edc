"""The tests of the line and of one scatter. Run as a module, it prints their false alarms and power."""

import itertools

import numpy as np
import pytest
from scipy import stats

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.stress_checks import bend_of, rejecting_shape, scatters_of
from reliacli.core.fitting.stress_fit import StressFit
from reliacli.core.fitting.stress_levels import MOST_LEVELS, bands_of, endless_coefficient, levels_of
from reliacli.core.fitting.stress_models import POWER
from tests.core.fitting.accelerated import Plan
from tests.support import close

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
CONTINUOUS = tuple(np.linspace(1, 2.25, 50))


def bend(fit):
    return bend_of(fit, levels_of(fit.stresses))


def scatters(fit):
    levels = levels_of(fit.stresses)
    return scatters_of(fit, levels if len(levels.conditions) <= MOST_LEVELS else bands_of(fit))


def alarms(plan, samples):
    """The shares of the samples with an estimate in which the line, and one scatter, are rejected."""
    rng = np.random.default_rng(1)
    found = []
    for _ in range(samples):
        try:
            fit = plan.fit(rng)
        except (NoAnswer, np.linalg.LinAlgError):
            continue
        if endless_coefficient(fit) is None:
            own = bend(fit)
            found.append((own is not None and own.is_clear, scatters(fit).are_unequal))
    return np.mean(found, axis=0)


def test_for_complete_lognormal_lives_the_line_has_nearly_the_f_test():
    fit = Plan("lognormal", units=4, loads=(1, 1.5, 2, 3), bend=2).fit(np.random.default_rng(0))
    x, y = np.log(fit.stresses[0]), np.log(fit.sample.left)
    about_line = np.sum((y - np.polyval(np.polyfit(x, y, 1), x)) ** 2)
    about_levels = 4 * y.reshape(4, 4).var(axis=1).sum()
    test = bend(fit).test
    assert (test.statistic, test.freedom) == (close(16 * np.log(about_line / about_levels)), 2)
    assert test.p == close(stats.f.sf((about_line / about_levels - 1) * 12 / 2, 2, 12))


def test_for_complete_lognormal_lives_the_scatters_have_nearly_bartletts_test():
    fit = Plan("lognormal", units=12, scatter_ratio=1.5).fit(np.random.default_rng(0))
    logs = np.log(fit.sample.left).reshape(3, 12)
    test, sigmas = scatters(fit)
    assert list(sigmas.values()) == close(logs.std(axis=1))
    assert test.statistic == close(36 * np.log(logs.var(axis=1).mean()) - 12 * np.log(logs.var(axis=1)).sum())
    assert test.p == close(stats.bartlett(*logs).pvalue, 0.05)


@pytest.mark.parametrize(
    "plan",
    [
        Plan("weibull", 3),
        Plan("lognormal", 5, censoring="stopped"),
        Plan("weibull", 6, censoring="inspected"),
        Plan("weibull", 1, CONTINUOUS, censoring="stopped"),
    ],
)
def test_false_alarms_are_rare(plan):
    assert alarms(plan, samples=200).max() <= 0.035


def test_real_departures_are_found():
    assert alarms(Plan(bend=3, censoring="stopped"), samples=50)[0] >= 0.8
    assert alarms(Plan(units=20, scatter_ratio=3, censoring="stopped"), samples=50)[1] >= 0.8


def test_a_departure_too_small_to_matter_does_not_warn():
    fit = Plan(units=30_000, bend=1.03, scatter_ratio=1.05).fit(np.random.default_rng(0))
    assert max(bend(fit).test.p, scatters(fit).test.p) < 0.001
    assert not bend(fit).is_clear
    assert not scatters(fit).are_unequal


def test_a_bend_shows_in_continuous_stresses():
    rng = np.random.default_rng(0)
    loads = rng.uniform(1, 4, 200)
    lives = np.minimum(1000 / loads, 8000 / loads**5) * rng.weibull(3, 200)
    assert bend(StressFit(Sample.of_times(lives), loads[None], [POWER], "weibull")).is_clear


def test_a_level_without_the_failures_that_the_line_expects_is_a_bend():
    sample = Sample.of_times([900, 1000, 1100, 950, 90, 100, 110, 95], [2000] * 8)
    found = bend(StressFit(sample, np.array([[1.0] * 4 + [4] * 4 + [2] * 8]), [POWER], "weibull"))
    assert found.is_clear
    assert (found.condition, found.ratio) == ([2], np.inf)


def test_two_levels_cannot_bend():
    assert bend(Plan(loads=(1, 2)).fit(np.random.default_rng(0))) is None


def test_wear_out_rejects_the_exponential_law():
    wearing = Plan("weibull", 30).fit(np.random.default_rng(0))
    assert rejecting_shape(StressFit(wearing.sample, wearing.stresses, [POWER], "exponential")) == close(2, 0.2)
    assert rejecting_shape(Plan("exponential", 30).fit(np.random.default_rng(0))) is None


if __name__ == "__main__":
    plans = []
    for law, units, censoring in itertools.product(
        ["weibull", "lognormal"], [3, 5, 10, 30], ["none", "stopped", "inspected", "late"]
    ):
        plans.append(Plan(law, units, censoring=censoring))
    plans += [Plan(law, 1, CONTINUOUS, censoring="stopped") for law in ("weibull", "lognormal")]
    plans += [Plan(censoring="stopped", bend=ratio) for ratio in (2, 3)]
    plans += [Plan(units=units, censoring="stopped", scatter_ratio=3) for units in (10, 20)]
    with np.errstate(all="ignore"):
        for plan in plans:
            print(*plan._replace(loads=len(plan.loads)), alarms(plan, 1000).round(3))
