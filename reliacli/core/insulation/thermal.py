"""How heat speeds up ageing. Temperatures are in °C."""

import math
from typing import Any, NamedTuple

BOLTZMANN = 8.617333262e-5  # eV/K
ZERO_CELSIUS = 273.15  # K
CLASSES = {"Y": 90, "A": 105, "E": 120, "B": 130, "F": 155, "H": 180, "N": 200, "R": 220}  # IEC 60085
# In K: a class's temperature, less an ambient of 40 °C and the usual limit of its rise (60, 75, 80, 105 and 125 K).
HOT_SPOT_ALLOWANCES = {"A": 5, "E": 5, "B": 10, "F": 10, "H": 15}


class Ageing(NamedTuple):
    """The halving rule if `halving` (K) is given, else Arrhenius's law with the activation `energy` (eV)."""

    reference: float
    halving: float | None = None
    energy: float = 0.0

    def log_rate(self, celsius: Any) -> Any:
        """The logarithm of the rate of ageing at T over that at T_ref, for a temperature or an array of them.

            ln 2 · (T - T_ref) / halving,   or   energy / k · (1 / T_ref - 1 / T) in kelvin

        >>> round(math.exp(Ageing(90, halving=10).log_rate(130)), 9)
        16.0
        """
        if self.halving is not None:
            return (celsius - self.reference) / self.halving * math.log(2)
        return self.energy / BOLTZMANN * (1 / (self.reference + ZERO_CELSIUS) - 1 / (celsius + ZERO_CELSIUS))

    def temperature_at(self, log_rate: float) -> float | None:
        """The inverse of `log_rate`; None where no temperature above absolute zero gives that rate.

        >>> round(Ageing(90, halving=10).temperature_at(math.log(16)), 9)
        130.0
        """
        if self.halving is not None:
            celsius = self.reference + self.halving * log_rate / math.log(2)
            return celsius if celsius > -ZERO_CELSIUS else None
        inverse_kelvin = 1 / (self.reference + ZERO_CELSIUS) - log_rate * BOLTZMANN / self.energy
        return 1 / inverse_kelvin - ZERO_CELSIUS if inverse_kelvin > 0 else None

    def life_at(self, celsius: float, reference_life: float) -> float:
        """The life at a constant temperature: the life at T_ref, divided by the rate of ageing.

        >>> round(Ageing(155, halving=10).life_at(135, reference_life=20000))
        80000
        """
        return reference_life * math.exp(-self.log_rate(celsius))

    def temperature_for(self, life: float, reference_life: float) -> float | None:
        """The inverse of `life_at`; None where no temperature gives that life.

        >>> round(Ageing(155, halving=10).temperature_for(80000, reference_life=20000), 9)
        135.0
        """
        return self.temperature_at(math.log(reference_life) - math.log(life))


def hot_spot(ambient: float, rise: float, allowance: float) -> float:
    """The hottest place of a winding: the ambient, the winding's mean rise, and the allowance above that mean.

    >>> hot_spot(40, 105, 10)
    155
    """
    return sum((ambient, rise, allowance))


def class_below(celsius: float) -> str | None:
    """The highest thermal class that a temperature index reaches.

    >>> class_below(165.3), class_below(80)
    ('F', None)
    """
    return next((name for name, limit in reversed(CLASSES.items()) if celsius >= limit), None)
