"""Life against one or more stresses, from accelerated tests."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from reliacli.core.fitting.bounds import Bounds, bounds_on
from reliacli.core.fitting.distributions import DISTRIBUTIONS
from reliacli.core.fitting.estimate import Constraint, Estimate, Target
from reliacli.core.fitting.large_sample import quick_bounds
from reliacli.core.fitting.likelihood import Likelihood
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.standard_laws import LARGEST_EXPONENT
from reliacli.core.fitting.stress_models import StressModel
from reliacli.core.laws import families
from reliacli.core.laws.law import Law
from reliacli.core.numerics.deferred import Array, np

Condition = Sequence[float]  # A value for each stress.

_MANY_ROWS = 2000
_SLOPE_REACH = 1e6  # Of y against a scaled stress.


class StressFit:
    """ln t = intercept + Σ coefficient·x + σ ε by maximum likelihood, where each stress's model gives its x.

    `stresses` has a row for each model and a column for each row of the sample. The `distribution` is weibull,
    lognormal or exponential, which has σ = 1. In the likelihood each x is centred and scaled, since the raw values
    of 1/kT differ only in their third figure. A life that falls to an eighth at twice the load has the exponent 3:

    >>> from reliacli.core.fitting.stress_models import POWER
    >>> loads = np.array([[1.0, 1, 2, 2]])
    >>> fit = StressFit(Sample.of_times([720, 880, 90, 110]), loads, [POWER], "weibull")
    >>> round(fit.coefficient(0).value, 6), round(fit.acceleration([3], use=[1]).value, 6)
    (3.0, 27.0)
    """

    def __init__(self, sample: Sample, stresses: Array, models: Sequence[StressModel], distribution: str) -> None:
        self.sample = sample
        self.stresses = stresses
        self.models = models
        self.distribution = distribution
        self.scatter = DISTRIBUTIONS[distribution].standard_law  # The law of ε.
        self.known_shape = 1.0 if distribution == "exponential" else None
        x = self.x_of(stresses)
        self._centres = np.average(x, axis=1, weights=sample.weight)
        self._spreads = np.ptp(x, axis=1)
        self.scaled_stresses = (x - self._centres[:, None]) / self._spreads[:, None]
        likelihood = Likelihood(sample, self.scatter, logarithmic=True, stress=self.scaled_stresses)
        self.estimate = Estimate(likelihood, self.known_shape)
        self._axis = likelihood.axis
        # The location of ln t at the middle of the tests, where each scaled stress is 0.
        theta = self.estimate.theta
        self.middle_location = self._axis.centre + self._axis.spread * float(theta[1] / theta[0])

    def x_of(self, stresses: Array | Condition) -> Array:
        """The x of each stress, for one condition or for rows of them."""
        return np.array([model.x(stress) for model, stress in zip(self.models, np.asarray(stresses))])

    def _scaled(self, condition: Condition) -> list[float]:
        return ((self.x_of(condition) - self._centres) / self._spreads).tolist()

    def profile_bounds(self, target: Target, z: float) -> Bounds:
        """Where the profile log-likelihood has dropped by z²/2."""
        if len(self.sample.weight) > _MANY_ROWS:
            bounds = quick_bounds(self.estimate, target, z=z)
            if bounds is not None:
                return bounds
        return bounds_on(self.estimate, target, z=z)

    def intercept(self) -> Target:
        """The value of ln t where ε and every x are 0."""
        life = self.estimate.life(0.0, (-self._centres / self._spreads).tolist())
        return life._replace(quantity=lambda y: self._axis.centre + self._axis.spread * y, reach=10 * _SLOPE_REACH)

    def coefficient(self, index: int) -> Target:
        """The slope of ln t against the x of one stress."""
        step = np.eye(len(self.models))[index]
        unit = self._axis.spread / float(self._spreads[index])
        return self._change_over(step, lambda change: change * unit, reach=_SLOPE_REACH)

    def acceleration(self, condition: Condition, *, use: Condition) -> Target:
        """The life at `use` over that at the condition: exp(Σ coefficient·(x at use - x))."""
        step = np.subtract(self._scaled(use), self._scaled(condition))

        def factor(change: float) -> float:
            exponent = change * self._axis.spread
            return math.exp(exponent) if exponent < LARGEST_EXPONENT else math.inf

        return self._change_over(step, factor, reach=self.estimate.reach_in_time)

    def _change_over(self, step: Array, quantity: Callable[[float], float], *, reach: float) -> Target:
        """The coordinate is the change of y over a step in the scaled stresses: (θ₂ step₁ + θ₃ step₂ ...) / θ₀."""
        theta = self.estimate.theta
        return Target(
            coordinate=float(theta[2:] @ step / theta[0]),
            constraint=lambda change: Constraint([-change, 0.0, *step], 0.0),
            quantity=quantity,
            reach=reach,
        )

    def sigma(self) -> Target:
        """The parameter σ. For a Weibull life it is 1/shape."""
        return self.estimate.shape().reciprocal()

    def location(self, condition: Condition) -> float:
        """μ = intercept + Σ coefficient·x, which is the logarithm of the Weibull scale or of the lognormal median."""
        return self.middle_location + float(self.shifts(np.array(self._scaled(condition))))

    def scale(self, condition: Condition) -> Target:
        """The life exp(μ)."""
        return self.estimate.life(0.0, self._scaled(condition))

    def life(self, reliability: float, condition: Condition) -> Target:
        """The life exp(μ + σ ε), with the ε that is exceeded at this reliability."""
        return self.estimate.life(self.scatter.score(reliability), self._scaled(condition))

    def reliability(self, time: float, condition: Condition) -> Target:
        """The chance that ε exceeds (ln time - μ) / σ."""
        return self.estimate.reliability(time, self._scaled(condition))

    def mean_life(self, condition: Condition) -> Target:
        """The mean is exp(μ + σ²/2) for a lognormal life, and otherwise exp(μ) Γ(1 + σ)."""
        if self.distribution == "exponential":
            return self.scale(condition)
        row = np.array([1.0, *self._scaled(condition)])
        spread = self._axis.spread

        def y_of_mean(theta: Array) -> float:
            sigma = spread / theta[0]
            log_factor = sigma**2 / 2 if self.distribution == "lognormal" else math.lgamma(1 + sigma)
            return float(theta[1:] @ row / theta[0] + log_factor / spread)

        return self.estimate.curved(y_of_mean, self._axis.unscaled, reach=self.estimate.reach_in_time)

    def law_at(self, condition: Condition) -> Law:
        """The life law at a condition."""
        scale = math.exp(self.location(condition))
        if self.distribution == "exponential":
            return families.Exponential(1 / scale)
        if self.distribution == "weibull":
            return families.Weibull(1 / self.sigma().value, scale)
        return families.Lognormal(scale, self.sigma().value)

    def shifts(self, scaled_stresses: Array) -> Array:
        """For each column of scaled stresses, how far its μ lies above that at the middle of the tests."""
        theta = self.estimate.theta
        return self._axis.spread / theta[0] * (theta[2:] @ scaled_stresses)

    def at_one_condition(self) -> Sample:
        """The lives as they would have been at the middle of the tests, by this fit: t exp(-shift)."""
        return self._shortened(self.shifts(self.scaled_stresses))

    def along(self, index: int, condition: Condition) -> Sample:
        """The lives as they would have been with all the stresses but one at this condition."""
        others = self.scaled_stresses - np.array(self._scaled(condition))[:, None]
        others[index] = 0
        return self._shortened(self.shifts(others))

    def _shortened(self, shifts: Array) -> Sample:
        factor = np.exp(-shifts)
        left, right, weight, entry = self.sample
        return Sample(left * factor, right * factor, weight, entry * factor)
