"""A law with one or two parameters by maximum likelihood."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from reliacli.core.fitting.bounds import Bounds, bounds_on
from reliacli.core.fitting.distributions import DISTRIBUTIONS
from reliacli.core.fitting.estimate import Estimate, Target
from reliacli.core.fitting.forecast import Outlook
from reliacli.core.fitting.likelihood import Likelihood
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.standard_laws import LARGEST_EXPONENT
from reliacli.core.numerics.deferred import Array, np

LOG_HAZARD_REACH = 600
_LEAST_SHARE = 1e-9  # Of the units that fail, or that do not. A smaller one has too few digits for derivatives.


class Wanted(NamedTuple):
    """What to bound besides the parameters: lives and expected failures, each by name, and R at a time."""

    lives: Mapping[str, float]  # The reliability of each.
    time: float | None = None
    outlooks: Mapping[str, Outlook] = {}


class Fit:
    """The parameters of one of the DISTRIBUTIONS that make the sample likeliest. The gamma law is in `shaped_fits`.

    A Weibull `shape` may be known. Time is counted from `location`, which is not fitted.
    The example is that of the NIST/SEMATECH e-Handbook of Statistical Methods, 8.4.1.3:

    >>> fit = Fit(Sample.of_times([54, 187, 216, 240, 244, 335, 361, 373, 375, 386], [500] * 10), "weibull")
    >>> round(fit.parameters["shape"], 4), round(fit.parameters["scale"], 1), round(fit.loglik, 3)
    (1.7208, 606.5, -75.135)
    """

    def __init__(self, sample: Sample, name: str, *, shape: float | None = None, location: float = 0.0) -> None:
        self.name = name
        self.location = location
        self.known_shape = shape
        self._held_shape = 1.0 if name == "exponential" else shape
        self._distribution = DISTRIBUTIONS[name]
        self.estimate = self._estimate(sample if location == 0 else sample.since(location))
        self.loglik = self.estimate.loglik
        self.parameters = {} if shape is None else {"shape": shape}
        for parameter, target in self._parameter_targets().items():
            if parameter not in ("mean", "location") and not 0 < target.value < math.inf:
                raise OverflowError
            self.parameters[parameter] = target.value

    @property
    def likeliest(self) -> Fit:
        """The fit by maximum likelihood, which every estimator has beside its own."""
        return self

    def _estimate(self, sample: Sample) -> Estimate:
        likelihood = Likelihood(sample, self._distribution.standard_law, logarithmic=self._distribution.logarithmic)
        return Estimate(likelihood, self._held_shape)

    def _shape(self) -> Target:
        return self.estimate.shape()

    def _centre(self) -> Target:
        return self.estimate.life(0.0)

    def _parameter_targets(self) -> dict[str, Target]:
        if self.name == "exponential":
            return {"rate": self._centre().reciprocal()}
        if self.known_shape is not None:
            return {"scale": self._centre()}
        if "shape" in self._distribution.parameters:
            return {"shape": self._shape(), "scale": self._centre()}
        centre, scatter = self._distribution.parameters
        return {centre: self._centre(), scatter: self._shape().reciprocal()}

    def _life(self, reliability: float) -> Target:
        after_location = self.estimate.life(self.estimate.likelihood.law.score(reliability))
        return after_location._replace(quantity=lambda y: self.location + after_location.quantity(y))

    def _reliability(self, time: float) -> Target:
        return self.estimate.reliability(time - self.location)

    def _expected_failures(self, outlook: Outlook) -> Target:
        """Its coordinate is ln(-ln(1 - expected / units)), which has no limits. It is sought on the gathered ages."""
        likelihood = self.estimate.likelihood

        def log_hazard(rows: Outlook, theta: Array) -> float:
            expected = rows.expected_failures(lambda ages: likelihood.cumulative_hazard(theta, ages - self.location))
            share = np.clip(expected / outlook.units, _LEAST_SHARE, 1 - _LEAST_SHARE)
            return float(np.log(-np.log1p(-share)))

        def failures(coordinate: float) -> float:
            share = -math.expm1(-math.exp(min(coordinate, LARGEST_EXPONENT)))
            is_at_a_limit = min(share, 1 - share) < 2 * _LEAST_SHARE
            return outlook.units * (round(share) if is_at_a_limit else share)

        gathered = outlook.gathered()
        error = log_hazard(gathered, self.estimate.theta) - log_hazard(outlook, self.estimate.theta)
        return self.estimate.curved(lambda theta: log_hazard(gathered, theta) - error, failures, reach=LOG_HAZARD_REACH)

    def targets(self, wanted: Wanted) -> dict[str, Target]:
        """The fitted parameters and what is wanted, by name. A reliability up to the location is 1 and no target."""
        targets = self._parameter_targets()
        for name, reliability in wanted.lives.items():
            targets[name] = self._life(reliability)
        if wanted.time is not None and wanted.time > self.location:
            targets["reliability"] = self._reliability(wanted.time)
        for name, outlook in wanted.outlooks.items():
            if outlook.end.max(initial=0) > self.location:
                targets[name] = self._expected_failures(outlook)
        return targets

    def bounds(self, wanted: Wanted, *, z: float, fisher: bool) -> dict[str, Bounds]:
        """The bounds on the fitted parameters and on what is wanted, by name."""
        found = dict.fromkeys(wanted.outlooks, Bounds(0.0, 0.0))
        if wanted.time is not None:
            found["reliability"] = Bounds(1.0, 1.0)
        done: dict[str | float, Bounds] = {}
        for name, target in self.targets(wanted).items():
            identity = wanted.lives.get(name, name)  # Two lives at the same reliability are bounded once.
            if identity not in done:
                done[identity] = bounds_on(self.estimate, target, z=z, fisher=fisher)
            found[name] = done[identity]
        for name, outlook in wanted.outlooks.items():
            found[name] = found[name].within(0.0, float(outlook.units))
        return found

    def loglik_of(self, parameters: Mapping[str, float]) -> float:
        """The log-likelihood at other parameters, such as those of a regression."""
        if self.name == "exponential":
            return self._loglik_at(shape=1, centre=1 / parameters["rate"])
        if "shape" in parameters:
            return self._loglik_at(shape=parameters["shape"], centre=parameters["scale"])
        centre, scatter = self._distribution.parameters
        return self._loglik_at(shape=1 / parameters[scatter], centre=parameters[centre])

    def _loglik_at(self, *, shape: float, centre: float) -> float:
        likelihood = self.estimate.likelihood
        slope = shape * likelihood.axis.spread
        theta = np.array([slope, slope * likelihood.axis.scaled(centre)])
        return likelihood.at(theta).value + likelihood.constant
