"""The distributions that can be fitted, and how they are compared."""

from collections.abc import Mapping
from typing import NamedTuple

from reliacli.core.fitting.standard_laws import EXTREME_VALUE, LOGISTIC, NORMAL, StandardLaw
from reliacli.core.laws import families, further_families
from reliacli.core.laws.law import Law
from reliacli.core.numerics.deferred import np


class Distribution(NamedTuple):
    """A life, or if `logarithmic` its logarithm, that follows a standard law but for a location and a scale."""

    standard_law: StandardLaw
    logarithmic: bool
    parameters: tuple[str, ...]


DISTRIBUTIONS = {
    "weibull": Distribution(EXTREME_VALUE, logarithmic=True, parameters=("shape", "scale")),
    "weibull3": Distribution(EXTREME_VALUE, logarithmic=True, parameters=("shape", "scale", "location")),
    "exponential": Distribution(EXTREME_VALUE, logarithmic=True, parameters=("rate",)),
    "normal": Distribution(NORMAL, logarithmic=False, parameters=("mean", "sd")),
    "lognormal": Distribution(NORMAL, logarithmic=True, parameters=("median", "sigma")),
    "loglogistic": Distribution(LOGISTIC, logarithmic=True, parameters=("shape", "scale")),
    # Its law of z changes with the shape, and this is that of a shape of 1.
    "gamma": Distribution(EXTREME_VALUE, logarithmic=True, parameters=("shape", "scale")),
    "gumbel": Distribution(EXTREME_VALUE, logarithmic=False, parameters=("location", "scale")),
    "logistic": Distribution(LOGISTIC, logarithmic=False, parameters=("location", "scale")),
}


def law_of(name: str, parameters: Mapping[str, float]) -> Law:
    """The life law of one of the DISTRIBUTIONS with these parameters. A share that is `susceptible` limits it."""
    law = _law_of_whole_population(name, parameters)
    if parameters.get("susceptible", 1) < 1:
        return further_families.LimitedPopulation(law, parameters["susceptible"])
    return law


def _law_of_whole_population(name: str, parameters: Mapping[str, float]) -> Law:
    if name == "loglogistic":
        return further_families.LogLogistic(parameters["shape"], parameters["scale"])
    if name == "gamma":
        return further_families.Gamma(parameters["shape"], parameters["scale"])
    if name == "gumbel":
        return further_families.Gumbel(parameters["location"], parameters["scale"])
    if name == "logistic":
        return further_families.Logistic(parameters["location"], parameters["scale"])
    if name == "exponential":
        return families.Exponential(parameters["rate"])
    if name == "normal":
        return families.Normal(parameters["mean"], parameters["sd"])
    if name == "lognormal":
        return families.Lognormal(parameters["median"], parameters["sigma"])
    return families.Weibull(parameters["shape"], parameters["scale"], parameters.get("location", 0.0))


def untruncated_mean(name: str, parameters: Mapping[str, float]) -> float:
    """The mean of a law that reaches below 0, where the life law's own mean counts those lives as 0.

    For the Gumbel law it is location - γ scale, with Euler's constant γ. The others are symmetric.

    >>> round(untruncated_mean("gumbel", {"location": 1, "scale": 1}), 4)
    0.4228
    """
    if name == "gumbel":
        return parameters["location"] - np.euler_gamma * parameters["scale"]
    return parameters[DISTRIBUTIONS[name].parameters[0]]


def aicc(loglik: float, *, parameters: int, units: int) -> float | None:
    """Akaike's criterion with the correction for small samples. Less is better; it needs n > k + 1.

        AICc = 2k - 2 ln L + 2k (k + 1) / (n - k - 1),   with k parameters and n units

    >>> aicc(-10.0, parameters=2, units=7)
    27.0
    """
    spare = units - parameters - 1
    if spare <= 0:
        return None
    return 2 * parameters - 2 * loglik + 2 * parameters * (parameters + 1) / spare
