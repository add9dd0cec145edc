"""How often the 90% bounds of a fit against stresses hold the truth. Run as a module, it prints a longer table."""

import math

import numpy as np
import pytest
from scipy import stats

from tests.core.fitting.accelerated import EXPONENT, INTERCEPT, Plan

Z = stats.norm.ppf(0.95)
USE = [0.5]


def true_law(plan):
    scale = math.exp(INTERCEPT) / USE[0] ** EXPONENT
    if plan.distribution == "lognormal":
        return stats.lognorm(plan.sigma, scale=scale)
    return stats.weibull_min(1 / plan.sigma, scale=scale)


def coverage(plan, samples):
    law = true_law(plan)
    b10 = law.ppf(0.1)
    truths = {"coefficient": EXPONENT, "b10": b10, "mttf": law.mean(), "reliability": law.sf(b10 / 2)}
    if plan.distribution != "exponential":
        truths["sigma"] = plan.sigma
    rng = np.random.default_rng(0)
    held = dict.fromkeys(truths, 0)
    for _ in range(samples):
        fit = plan.fit(rng)
        targets = [fit.coefficient(0), fit.life(0.9, USE), fit.mean_life(USE), fit.reliability(b10 / 2, USE)]
        for name, target in zip(truths, [*targets, fit.sigma()]):
            lower, upper = fit.profile_bounds(target, Z).within(-math.inf, math.inf)
            held[name] += bool(lower <= truths[name] <= upper)
    return {name: count / samples for name, count in held.items()}


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("plan", [Plan("weibull", 20, censoring="stopped"), Plan("lognormal", 20, censoring="late")])
def test_the_bounds_cover_about_what_they_claim(plan):
    shares = coverage(plan, samples=80)
    assert min(shares.values()) >= 0.8  # Three standard errors below 90%.
    assert 0.84 <= np.mean(list(shares.values())) <= 0.96


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        for distribution, units, censoring in [
            ("weibull", 5, "stopped"),
            ("weibull", 20, "stopped"),
            ("weibull", 20, "inspected"),
            ("lognormal", 5, "none"),
            ("lognormal", 20, "late"),
            ("exponential", 10, "stopped"),
        ]:
            print(distribution, units, censoring, coverage(Plan(distribution, units, censoring=censoring), 1000))
