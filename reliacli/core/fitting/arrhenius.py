"""Life against temperature, from ageing tests."""

from __future__ import annotations

import math

from reliacli.core.fitting import exact_line
from reliacli.core.fitting.bounds import Bounds
from reliacli.core.fitting.estimate import Constraint, Target
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.stress_fit import StressFit
from reliacli.core.fitting.stress_models import ARRHENIUS
from reliacli.core.insulation.thermal import BOLTZMANN, ZERO_CELSIUS
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.normal import normal_quantile

_WIDEST_LOG_TIME = 700


class ArrheniusFit(StressFit):
    """ln t = a + b/T + σ ε, with T in kelvins: the fit for one stress, read both ways and with exact bounds.

    Its methods take and give °C. A life that halves from 400 K to 500 K has b = ln 2 / (1/400 - 1/500):

    >>> celsius = np.array([400, 400, 500, 500]) - 273.15
    >>> round(ArrheniusFit(Sample.of_times([180, 220, 90, 110]), celsius, "lognormal").slope().value, 2)
    1386.29
    """

    def __init__(self, sample: Sample, celsius: Array, distribution: str) -> None:
        super().__init__(sample, np.array([celsius]), [ARRHENIUS], distribution)
        self.heat_shortens_life = self.slope().value > 0
        self.has_exact_bounds = distribution == "lognormal" and bool(sample.exact.all()) and not sample.has_late_entries

    def bounds(self, target: Target, level: float) -> Bounds:
        """On a parameter of the line, a median life or its temperature. Each end holds at the confidence `level`."""
        if self.has_exact_bounds:
            return self.profile_bounds(target, exact_line.score_for_student(self.sample.units, level))
        return self.profile_bounds(target, normal_quantile(level))

    def sigma_bounds(self, level: float) -> Bounds:
        """On the parameter σ."""
        if self.has_exact_bounds:
            return exact_line.sigma_bounds(self.sigma().value, self.sample.units, level)
        return self.bounds(self.sigma(), level)

    def life_bounds(self, reliability: float, celsius: float, level: float) -> Bounds:
        """On the life at any reliability."""
        if not self.has_exact_bounds:
            return self.bounds(self.life(reliability, [celsius]), level)
        n = self.sample.units
        (stress,) = self._scaled([celsius])
        leverage = 1 / n + stress**2 / float(self.sample.weight @ self.scaled_stresses[0] ** 2)
        score = self.scatter.score(reliability)
        offsets = exact_line.quantile_offsets(self.sigma().value, n, level, score=score, leverage=leverage)
        log_ends = [self.location([celsius]) + offset for offset in offsets]
        return Bounds(*(math.exp(end) if abs(end) < _WIDEST_LOG_TIME else None for end in log_ends))

    def slope(self) -> Target:
        """The parameter b, in K: the activation energy over Boltzmann's constant."""
        energy = self.coefficient(0)
        return energy._replace(quantity=lambda coordinate: energy.quantity(coordinate) / BOLTZMANN)

    def temperature_for(self, median_life: float) -> Target:
        """T = b / (ln life - a - σ ε) with the median ε; infinite if no heat is enough. The coordinate is a stress."""
        theta = self.estimate.theta
        y = self._axis.scaled(median_life)
        score = self.scatter.score(0.5)
        centre = float(self._centres[0])
        spread = float(self._spreads[0])

        def celsius(stress: float) -> float:
            x = centre + spread * stress
            return 1 / (BOLTZMANN * x) - ZERO_CELSIUS if x > 0 else math.inf

        return Target(
            coordinate=float((theta[0] * y - theta[1] - score) / theta[2]),
            constraint=lambda stress: Constraint([y, -1.0, -stress], score),
            quantity=celsius,
            reach=100 * centre / spread,
            rising=False,
        )

    def halving_interval(self, median_life: float) -> float | None:
        """The warming, in K, that cuts this median life to half; None if no heat is enough."""
        warming = self.temperature_for(median_life / 2).value - self.temperature_for(median_life).value
        return warming if math.isfinite(warming) else None
