"""Seeded accelerated tests, for measuring bounds and warnings."""

from typing import NamedTuple

import numpy as np

from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.stress_fit import StressFit
from reliacli.core.fitting.stress_models import POWER

INTERCEPT = 8.0
EXPONENT = 2.0
SIGMA = 0.5


class Plan(NamedTuple):
    """So many units at each load, whose lives follow a power law."""

    distribution: str = "weibull"
    units: int = 10
    loads: tuple[float, ...] = (1.0, 1.5, 2.25)
    censoring: str = "none"  # Or stopped, inspected or late.
    bend: float = 1.0  # The life at the second load over the line's.
    scatter_ratio: float = 1.0  # The sigma at the second load over the others'.

    @property
    def sigma(self):
        return 1.0 if self.distribution == "exponential" else SIGMA

    def fit(self, rng):
        loads = np.repeat(self.loads, self.units)
        is_second = loads == self.loads[1]
        is_normal = self.distribution == "lognormal"
        scatter = rng.normal(size=len(loads)) if is_normal else np.log(rng.exponential(size=len(loads)))
        scatter *= self.sigma * np.where(is_second, self.scatter_ratio, 1)
        scales = np.exp(INTERCEPT) / loads**EXPONENT
        lives = scales * np.exp(scatter) * np.where(is_second, self.bend, 1)
        sample = self._observed(lives, scales, rng)
        seen = sample.right > sample.entry
        return StressFit(sample.rows(seen), loads[None, seen], [POWER], self.distribution)

    def _observed(self, lives, scales, rng):
        """A test that is stopped leaves about half of the units at the mildest load running."""
        sample = Sample(lives, lives, np.ones(len(lives)), np.zeros(len(lives)))
        if self.censoring == "stopped":
            end = 0.9 * np.exp(INTERCEPT)
            return sample._replace(left=np.minimum(lives, end), right=np.where(lives < end, lives, np.inf))
        if self.censoring == "inspected":
            period = scales / 3
            return sample._replace(left=np.floor(lives / period) * period, right=np.ceil(lives / period) * period)
        if self.censoring == "late":
            return sample._replace(entry=rng.uniform(0, 0.5, len(lives)) * scales)
        return sample
