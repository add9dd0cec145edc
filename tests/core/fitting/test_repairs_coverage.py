"""The bounds on the current MTBF cover about what they claim. `python -m` this module for the figures of more runs."""

import numpy as np
import pytest
from scipy import stats

from reliacli.core.errors import quiet_numerics
from reliacli.core.fitting.bounds import bounds_on
from reliacli.core.fitting.estimate import Estimate
from reliacli.core.fitting.likelihood import Likelihood
from reliacli.core.fitting.repairs import Fleet, mtbf_at, unbiased_shape
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.standard_laws import EXTREME_VALUE

Z = stats.norm.ppf(0.95)
# The shape, the mean failures of a unit by the age of 1, and the ages at which the units' observation ends.
DESIGNS = {
    "one machine, 10 failures": (0.5, 10, [1.0]),
    "one machine, 40 failures": (0.5, 40, [1.0]),
    "five machines, 24 failures": (2.0, 8, [0.4, 0.6, 0.7, 1.0, 1.0]),
}


def simulated_fleet(random, shape, mean_failures, ends):
    """Each unit has a Poisson number of failures, which are uniform in t^shape."""
    ages = [end * random.random(random.poisson(mean_failures * end**shape)) ** (1 / shape) for end in ends]
    return Fleet(Sample.of_times(np.concatenate(ages)), Sample.of_times([], suspensions=ends))


def shares_missed(design, *, runs, fisher):
    """How often the true MTBF at the age of 1 lies below the 90% bounds, and how often above."""
    shape, mean_failures, _ = design
    true_mtbf = 1 / (shape * mean_failures)
    random = np.random.default_rng(7)
    misses = []
    while len(misses) < runs:
        fleet = simulated_fleet(random, *design)
        if fleet.failures == 0:
            continue
        with quiet_numerics():
            estimate = Estimate(Likelihood(fleet.sample, EXTREME_VALUE, logarithmic=True, repaired=True))
            lower, upper = bounds_on(estimate, mtbf_at(estimate, 1.0), z=Z, fisher=fisher)
        misses.append((true_mtbf < lower, true_mtbf > upper))
    return np.mean(misses, axis=0)


@pytest.mark.parametrize(("fisher", "runs"), [(False, 250), (True, 500)], ids=["profile", "fisher"])
@pytest.mark.parametrize("name", DESIGNS)
def test_the_bounds_on_the_current_mtbf_cover_about_90_percent(name, fisher, runs):
    covered = 1 - shares_missed(DESIGNS[name], runs=runs, fisher=fisher).sum()
    assert covered == pytest.approx(0.9, abs=3 * np.sqrt(0.9 * 0.1 / runs))


@pytest.mark.parametrize("ends_at_failure", [False, True])
def test_the_unbiased_shape_is_right_on_average(ends_at_failure):
    random = np.random.default_rng(7)
    shapes = []
    for _ in range(2000):
        ages = np.sort(random.random(8) ** (1 / 0.5))
        end = ages[-1] if ends_at_failure else 1.0
        fleet = Fleet(Sample.of_times(ages), Sample.of_times([], suspensions=[end]))
        shapes.append(unbiased_shape(fleet, shape=8 / np.log(end / ages).sum()))
    assert np.mean(shapes) == pytest.approx(0.5, abs=3 * stats.sem(shapes))


if __name__ == "__main__":
    for name, design in DESIGNS.items():
        for fisher in (False, True):
            below, above = shares_missed(design, runs=2000, fisher=fisher)
            kind = "Fisher" if fisher else "profile"
            print(f"{name}, {kind}: {1 - below - above:.1%} covered, {below:.1%} below, {above:.1%} above", flush=True)
