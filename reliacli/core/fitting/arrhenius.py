"""Life against temperature, from ageing tests."""

from __future__ import annotations

import math

from reliacli.core.fitting import exact_line
from reliacli.core.fitting.bounds import Bounds, bounds_on
from reliacli.core.fitting.distributions import DISTRIBUTIONS
from reliacli.core.fitting.estimate import Constraint, Estimate, Target
from reliacli.core.fitting.likelihood import Likelihood
from reliacli.core.fitting.sample import Sample
from reliacli.core.insulation.thermal import BOLTZMANN, ZERO_CELSIUS
from reliacli.core.laws import families
from reliacli.core.laws.law import Law
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.normal import normal_quantile

_WIDEST_LOG_TIME = 700


class ArrheniusFit:
    """ln t = a + b/T + σ ε by maximum likelihood, with T in kelvins and ε from a lognormal or Weibull distribution.

    Its methods take and give °C. The stress in the likelihood is 1/T centred and scaled, since its raw values differ
    only in their third figure. A life that halves from 400 K to 500 K has b = ln 2 / (1/400 - 1/500):

    >>> celsius = np.array([400, 400, 500, 500]) - 273.15
    >>> round(ArrheniusFit(Sample.of_times([180, 220, 90, 110]), celsius, "lognormal").slope().value, 2)
    1386.29
    """

    def __init__(self, sample: Sample, celsius: Array, distribution: str) -> None:
        self.distribution = distribution
        self.scatter = DISTRIBUTIONS[distribution].standard_law  # The law of ε.
        inverse = 1 / (celsius + ZERO_CELSIUS)
        self._centre = float(np.average(inverse, weights=sample.weight))
        self._spread = float(np.ptp(inverse))
        self._sample = sample
        self._stress = (inverse - self._centre) / self._spread
        self.estimate = Estimate(Likelihood(sample, self.scatter, logarithmic=True, stress=self._stress))
        self._axis = self.estimate.likelihood.axis
        self.heat_shortens_life = self.slope().value > 0
        self.has_exact_bounds = distribution == "lognormal" and bool(sample.exact.all()) and not sample.has_late_entries

    def bounds(self, target: Target, level: float) -> Bounds:
        """On a parameter of the line, a median life or its temperature. Each end holds at the confidence `level`."""
        if self.has_exact_bounds:
            return bounds_on(self.estimate, target, z=exact_line.score_for_student(self._sample.units, level))
        return bounds_on(self.estimate, target, z=normal_quantile(level))

    def sigma_bounds(self, level: float) -> Bounds:
        """On the parameter σ."""
        if self.has_exact_bounds:
            return exact_line.sigma_bounds(self.sigma().value, self._sample.units, level)
        return self.bounds(self.sigma(), level)

    def life_bounds(self, reliability: float, celsius: float, level: float) -> Bounds:
        """On the life at any reliability."""
        if not self.has_exact_bounds:
            return self.bounds(self.life(reliability, celsius), level)
        n = self._sample.units
        leverage = 1 / n + self._stress_at(celsius) ** 2 / float(self._sample.weight @ self._stress**2)
        score = self.scatter.score(reliability)
        offsets = exact_line.quantile_offsets(self.sigma().value, n, level, score=score, leverage=leverage)
        log_ends = [self._log_centre(celsius) + offset for offset in offsets]
        return Bounds(*(math.exp(end) if abs(end) < _WIDEST_LOG_TIME else None for end in log_ends))

    def _stress_at(self, celsius: float) -> float:
        return (1 / (celsius + ZERO_CELSIUS) - self._centre) / self._spread

    def _log_centre(self, celsius: float) -> float:
        return self.intercept().value + self.slope().value / (celsius + ZERO_CELSIUS)

    def at_one_temperature(self) -> Sample:
        """The lives as they would have been at the middle of the tests, by this line: t exp(-b (1/T - centre))."""
        factor = np.exp(-self.slope().value * self._spread * self._stress)
        left, right, weight, entry = self._sample
        return Sample(left * factor, right * factor, weight, entry * factor)

    def intercept(self) -> Target:
        """The parameter a: ln t where 1/T and ε are 0."""
        life = self.estimate.life(0.0, [-self._centre / self._spread])
        return life._replace(quantity=lambda y: self._axis.centre + self._axis.spread * y, reach=1e7)

    def slope(self) -> Target:
        """The parameter b, in K."""
        return self._slope_times(1.0)

    def activation_energy(self) -> Target:
        """Boltzmann's constant times b, in eV."""
        return self._slope_times(BOLTZMANN)

    def _slope_times(self, factor: float) -> Target:
        """The coordinate is the slope of y against the stress, θ₂/θ₀."""
        theta = self.estimate.theta
        unit = factor * self._axis.spread / self._spread
        return Target(
            coordinate=float(theta[2] / theta[0]),
            constraint=lambda ratio: Constraint([-ratio, 0.0, 1.0], 0.0),
            quantity=lambda ratio: ratio * unit,
            reach=1e6,
        )

    def sigma(self) -> Target:
        """The parameter σ. For a Weibull life it is 1/shape."""
        return self.estimate.shape().reciprocal()

    def life(self, reliability: float, celsius: float) -> Target:
        """The life exp(a + b/T + σ ε), with the ε that is exceeded at this reliability."""
        return self.estimate.life(self.scatter.score(reliability), [self._stress_at(celsius)])

    def temperature_for(self, median_life: float) -> Target:
        """T = b / (ln life - a - σ ε) with the median ε; infinite if no heat is enough. The coordinate is a stress."""
        theta = self.estimate.theta
        y = self._axis.scaled(median_life)
        score = self.scatter.score(0.5)

        def celsius(stress: float) -> float:
            inverse = self._centre + self._spread * stress
            return 1 / inverse - ZERO_CELSIUS if inverse > 0 else math.inf

        return Target(
            coordinate=float((theta[0] * y - theta[1] - score) / theta[2]),
            constraint=lambda stress: Constraint([y, -1.0, -stress], score),
            quantity=celsius,
            reach=100 * self._centre / self._spread,
            rising=False,
        )

    def halving_interval(self, median_life: float) -> float | None:
        """The warming, in K, that cuts this median life to half; None if no heat is enough."""
        warming = self.temperature_for(median_life / 2).value - self.temperature_for(median_life).value
        return warming if math.isfinite(warming) else None

    def law_at(self, celsius: float) -> Law:
        """The life law at a temperature. Its scale or median is exp(a + b/T)."""
        centre = math.exp(self._log_centre(celsius))
        sigma = self.sigma().value
        if self.distribution == "weibull":
            return families.Weibull(1 / sigma, centre)
        return families.Lognormal(centre, sigma)
