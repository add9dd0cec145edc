"""How heat speeds up ageing. Temperatures are in °C."""

from __future__ import annotations

import math
from typing import NamedTuple

BOLTZMANN = 8.617333262e-5  # eV/K
ZERO_CELSIUS = 273.15


class Ageing(NamedTuple):
    """The halving rule if `halving` (K) is given, else Arrhenius's law with `energy` (eV)."""

    reference: float
    halving: float | None = None
    energy: float = 0.0

    def log_rate(self, celsius: float) -> float:
        """ln of the rate of ageing over that at the reference temperature.

        >>> round(math.exp(Ageing(90, halving=10).log_rate(130)), 9)
        16.0
        """
        if self.halving:
            return (celsius - self.reference) / self.halving * math.log(2)
        return self.energy / BOLTZMANN * (1 / (self.reference + ZERO_CELSIUS) - 1 / (celsius + ZERO_CELSIUS))

    def temperature_at(self, log_rate: float) -> float | None:
        """The inverse; None where no temperature above absolute zero gives that rate."""
        if self.halving:
            celsius = self.reference + self.halving * log_rate / math.log(2)
            return celsius if celsius > -ZERO_CELSIUS else None
        inverse = 1 / (self.reference + ZERO_CELSIUS) - log_rate * BOLTZMANN / self.energy
        return 1 / inverse - ZERO_CELSIUS if inverse > 0 else None
