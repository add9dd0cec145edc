"""The gamma law and limited populations by maximum likelihood."""

from __future__ import annotations

import math

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.bounds import NO_BOUNDS, Bounds, bounds_on
from reliacli.core.fitting.estimate import Curved, Estimate, Target
from reliacli.core.fitting.fits import LOG_HAZARD_REACH, Fit, Wanted
from reliacli.core.fitting.newton import NoMaximum
from reliacli.core.fitting.region import extreme
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.shaped_likelihood import ShapedLikelihood
from reliacli.core.fitting.standard_laws import EXTREME_VALUE, LARGEST_EXPONENT
from reliacli.core.numerics.deferred import Array, np

_LEAST_GAIN = 1e-7  # In the log-likelihood. With less, a limited population fits no better than a whole one.
_MOST_SUSCEPTIBLE_AT_START = 0.95
_DEPTH_REACH = 25  # In θ₂.


class ShapedFit(Fit):
    """A fit whose law of z changes with θ, so that no plane holds a life or a reliability.

    For complete data the gamma law's mean is that of the lives:

    >>> parameters = ShapedFit(Sample.of_times([2, 3, 7]), "gamma").parameters
    >>> round(parameters["shape"] * parameters["scale"], 6)
    4.0
    """

    def _estimate(self, sample: Sample) -> Estimate:
        return Estimate(ShapedLikelihood(sample, self.name, limited=False))

    def _parameter_targets(self) -> dict[str, Target]:
        if self.name != "gamma":
            return super()._parameter_targets()
        root = self._shape()
        axis = self.estimate.likelihood.axis

        def scale_as_y(theta: Array) -> float:
            """The scale is the mean over the shape."""
            return float(theta[1] / theta[0] - 2 * np.log(theta[0] / axis.spread) / axis.spread)

        return {
            "shape": root._replace(quantity=lambda log_slope: root.quantity(log_slope) ** 2, reach=root.reach / 2),
            "scale": self.estimate.curved(scale_as_y, axis.unscaled, reach=self.estimate.reach_in_time),
        }

    def _life(self, reliability: float) -> Target:
        likelihood = self.estimate.likelihood

        def y_at(theta: Array) -> float:
            return float((likelihood.law_at(theta).score(reliability) + theta[1]) / theta[0])

        return self.estimate.curved(y_at, likelihood.axis.unscaled, reach=self.estimate.reach_in_time)

    def _reliability(self, time: float) -> Target:
        def log_hazard_at(theta: Array) -> float:
            hazard = self.estimate.likelihood.cumulative_hazard(theta, np.array([time]))[0]
            return max(float(np.log(hazard)), -LARGEST_EXPONENT)

        target = self.estimate.curved(log_hazard_at, EXTREME_VALUE.reliability, reach=LOG_HAZARD_REACH)
        return target._replace(rising=False)


class LimitedFit(ShapedFit):
    """R = 1 - p + p R₀(t), with the share p as `susceptible`. It is 1 where no smaller one fits better.

    Long after the last failure, it is the share that has failed:

    >>> round(LimitedFit(Sample.of_times([2, 3, 7], suspensions=[900] * 7), "weibull").parameters["susceptible"], 6)
    0.3
    """

    def _estimate(self, sample: Sample) -> Estimate:
        """The likelihood may have several maxima, so it is climbed from both ends of the range of p."""
        likelihood = ShapedLikelihood(sample, self.name, limited=True)
        whole = self._theta_of_whole_population(sample, likelihood)
        failed_alone = self._theta_of_whole_population(sample.rows(sample.failed), likelihood)
        few = math.sqrt(-math.log(min(sample.failures / sample.units, _MOST_SUSCEPTIBLE_AT_START)))
        most = math.sqrt(-math.log(_MOST_SUSCEPTIBLE_AT_START))
        best = None
        for theta, depth in ((whole, 0.0), (failed_alone, few), (whole, most), (whole, few)):
            if theta is None:
                continue
            try:
                found = Estimate(likelihood, self._held_shape, start=np.append(theta, depth))
            except NoMaximum:
                continue
            if best is None or found.loglik > best.loglik + _LEAST_GAIN:
                best = found
        if best is None:
            raise NoAnswer("the data cannot tell how many units are susceptible; remove limited_population")
        if best.theta[2] < 0:
            return Estimate(likelihood, self._held_shape, start=best.theta * [1, 1, -1])
        return best

    def _theta_of_whole_population(self, sample: Sample, likelihood: ShapedLikelihood) -> Array | None:
        """θ₀ and θ₁ with p = 1, on the axis of the likelihood."""
        try:
            estimate = likeliest(sample, self.name, shape=self.known_shape).estimate
        except (NoAnswer, OverflowError):
            return None
        # Both axes have the failures at their centre.
        return estimate.theta * [likelihood.axis.spread / estimate.likelihood.axis.spread, 1]

    def _parameter_targets(self) -> dict[str, Target]:
        return super()._parameter_targets() | {"susceptible": self._susceptible()}

    def _shape(self) -> Target:
        """A climb along a plane would stay at p = 1, where θ₂ has no slope."""
        return self.estimate.shape()._replace(constraint=Curved(lambda theta: float(np.log(theta[0]))))

    def _centre(self) -> Target:
        return self.estimate.curved(
            lambda theta: float(theta[1] / theta[0]),
            self.estimate.likelihood.axis.unscaled,
            reach=self.estimate.reach_in_time,
        )

    def _susceptible(self) -> Target:
        """A region that reaches p = 1 goes on in a mirror image, where θ₂ is negative."""
        target = self.estimate.curved(
            lambda theta: float(theta[2]), lambda root: math.exp(-(max(root, 0) ** 2)), reach=_DEPTH_REACH
        )
        return target._replace(rising=False)

    def bounds(self, wanted: Wanted, *, z: float, fisher: bool) -> dict[str, Bounds]:
        """A life has no upper bound if so few may be susceptible that it is never reached."""
        found = super().bounds(wanted._replace(lives={}), z=z, fisher=fisher)
        fewest, most = found["susceptible"]
        for name, reliability in wanted.lives.items():
            failed = 1 - reliability
            is_surely_reached = fewest is not None and failed < fewest
            if failed < self.parameters["susceptible"] and (fisher or is_surely_reached):
                bounds = bounds_on(self.estimate, self._life(reliability), z=z, fisher=fisher)
                found[name] = bounds if is_surely_reached else bounds._replace(upper=None)
            elif not fisher and most is not None and failed < most:
                found[name] = Bounds(self._earliest(reliability, z), None)
            else:
                found[name] = NO_BOUNDS
        return found

    def _earliest(self, reliability: float, z: float) -> float | None:
        """The lower bound on a life that may never be reached."""
        life = self._life(reliability)
        assert isinstance(life.constraint, Curved)
        y = extreme(self.estimate, life.constraint, z=z, side=-1, reach=life.reach)
        return None if y is None else life.quantity(y)


def likeliest(sample: Sample, name: str, *, shape: float | None = None, limited: bool = False) -> Fit:
    """The fit of one of the DISTRIBUTIONS with at most two parameters, to a whole or a `limited` population."""
    if limited:
        return LimitedFit(sample, name, shape=shape)
    return ShapedFit(sample, name) if name == "gamma" else Fit(sample, name, shape=shape)
