"""The likelihood and its profiles from SciPy's laws and optimisers alone, and samples to try them on."""

import math

import numpy as np
from scipy import optimize, stats

from reliacli.core.fitting.sample import Sample

SCIPY_LAWS = {
    "weibull": lambda shape, scale: stats.weibull_min(shape, scale=scale),
    "lognormal": lambda median, sigma: stats.lognorm(sigma, scale=median),
    "loglogistic": lambda shape, scale: stats.fisk(shape, scale=scale),
    "gamma": lambda shape, scale: stats.gamma(shape, scale=scale),
    "gumbel": lambda location, scale: stats.gumbel_l(location, scale),
    "logistic": lambda location, scale: stats.logistic(location, scale),
}


def surviving(name, parameters):
    """R(t). A third parameter is the share that is susceptible."""
    law = SCIPY_LAWS[name](*parameters[:2])
    share = parameters[2] if len(parameters) > 2 else 1
    return lambda t: 1 - share + share * law.sf(t)


def loglik(sample, name, parameters):
    law = SCIPY_LAWS[name](*parameters[:2])
    share = parameters[2] if len(parameters) > 2 else 1
    at_left, at_right, at_entry = law.sf([sample.left, sample.right, sample.entry])
    at_left = np.where(sample.left > 0, at_left, 1)
    at_entry = np.where(sample.entry > 0, at_entry, 1)
    failing = share * np.where(sample.exact, law.pdf(sample.left), at_left - at_right)
    chances = np.where(sample.failed, failing, 1 - share + share * at_left) / (1 - share + share * at_entry)
    return float(sample.weight @ np.log(np.maximum(chances, 1e-300)))


def likeliest(sample, name, guess):
    """The parameters of greatest likelihood, which are all positive."""
    found = optimize.minimize(
        lambda logs: -loglik(sample, name, np.exp(logs)),
        np.log(guess),
        method="Nelder-Mead",
        options={"xatol": 1e-7, "fatol": 1e-11},
    )
    return np.exp(found.x)


def profile_bounds(sample, name, best, quantity, z):
    """The least and greatest quantity where the log-likelihood has dropped by at most z²/2."""
    floor = loglik(sample, name, best) - z * z / 2
    inside = {"type": "ineq", "fun": lambda logs: loglik(sample, name, np.exp(logs)) - floor}
    limits = [(log - 1, log + 1) for log in np.log(best[:2])] + [(-3, 0)] * (len(best) - 2)
    unit = 10 * quantity(best)  # This keeps the first step short.
    ends = []
    for side in (-1, 1):
        found = optimize.minimize(
            lambda logs, side=side: -side * quantity(np.exp(logs)) / unit,
            np.log(best),
            method="SLSQP",
            bounds=limits,
            constraints=inside,
            options={"ftol": 1e-11},
        )
        ends.append(quantity(np.exp(found.x)))
    return ends


def stopped(lives, ends):
    """The sample of lives that are observed until these ages."""
    ends = np.broadcast_to(ends, lives.shape)
    return Sample.of_times(lives[lives <= ends], suspensions=ends[lives > ends])


def of_every_kind(seed, susceptible=1.0):
    """Exact failures, intervals, suspensions, late entries and counts."""
    rng = np.random.default_rng(seed)
    lives = 100 * rng.weibull(2.5, 40) + 10
    lives[rng.random(40) > susceptible] = math.inf
    left, right, _, _ = stopped(lives, rng.uniform(80, 300, 40))
    is_inspected = (right < math.inf) & (rng.random(40) < 0.3)
    left = np.where(is_inspected, left // 50 * 50, left)
    right = np.where(is_inspected, left + 50, right)
    entry = np.where(rng.random(40) < 0.2, left / 2, 0)
    return Sample(left, right, weight=rng.integers(1, 3, 40).astype(float), entry=entry)
