import numpy as np
import pytest
from scipy import optimize, stats

from reliacli.core.errors import quiet_numerics
from reliacli.core.fitting.comparison import log_rank, same_shape
from reliacli.core.fitting.shaped_fits import likeliest
from reliacli.core.numerics.sampling import chi_square_tail
from tests.core.fitting import reference
from tests.core.fitting.test_survival import censored
from tests.support import close


@pytest.mark.parametrize("freedom", [1, 2, 3, 8, 199])
@pytest.mark.parametrize("statistic", [1e-6, 4.0, 230.0, 1000.0])
def test_the_tail_of_chi_square_agrees_with_scipy(statistic, freedom):
    assert chi_square_tail(statistic, freedom) == close(stats.chi2.sf(statistic, freedom))


@pytest.mark.parametrize("name", ["weibull", "gamma"])
def test_a_common_shape_agrees_with_direct_optimisation(name):
    samples = [reference.of_every_kind(seed) for seed in (1, 2)]
    with quiet_numerics():
        fits = [likeliest(sample, name) for sample in samples]
        test = same_shape([fit.estimate for fit in fits])

    def misfit(logs):
        shape, *scales = np.exp(logs)
        return -sum(reference.loglik(sample, name, [shape, scale]) for sample, scale in zip(samples, scales))

    start = np.log([*fits[0].parameters.values(), fits[1].parameters["scale"]])
    together = -optimize.minimize(misfit, start, method="Nelder-Mead", options={"xatol": 1e-6, "fatol": 1e-10}).fun
    assert test.statistic == pytest.approx(2 * (sum(fit.loglik for fit in fits) - together), abs=1e-6)
    assert test.freedom == 1


@pytest.mark.parametrize("seed", range(3))
def test_the_log_rank_test_agrees_with_scipy(seed):
    rng = np.random.default_rng(seed)
    samples = [reference.stopped(rng.integers(1, most, 20).astype(float), rng.integers(5, 25, 20)) for most in (20, 30)]
    assert log_rank(samples).test.p == close(stats.logrank(*map(censored, samples)).pvalue)


def test_the_order_of_the_groups_does_not_change_the_log_rank_test():
    rng = np.random.default_rng(0)
    samples = [reference.stopped(scale * rng.weibull(2, 15), 100) for scale in (60, 90, 120)]
    assert log_rank(samples).test == (close(log_rank(samples[::-1]).test.statistic), 2)
