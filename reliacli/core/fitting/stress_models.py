"""The ways in which a stress shortens life. Each makes of the stress an x against which ln t is a straight line."""

from collections.abc import Callable
from typing import NamedTuple

from reliacli.core.insulation.thermal import BOLTZMANN, ZERO_CELSIUS
from reliacli.core.numerics.deferred import Array, np


def _arrhenius(celsius: Array) -> Array:
    """Life goes as exp(Ea / kT), so x = 1 / kT and its coefficient is the activation energy Ea, in eV.

    >>> round(float(ARRHENIUS.x(np.array(26.85))), 2)  # 300 K
    38.68
    """
    return 1 / (BOLTZMANN * (celsius + ZERO_CELSIUS))


def _power(stress: Array) -> Array:
    """Life goes as 1 / S^n, so x = -ln S and its coefficient is the exponent n. S is more than 0.

    >>> round(float(POWER.x(np.array(10))), 4)
    -2.3026
    """
    return -np.log(stress)


def _exponential(stress: Array) -> Array:
    """Life goes as exp(-b S), so x = -S and its coefficient is the slope b, per unit of S.

    >>> float(EXPONENTIAL.x(np.array(85)))
    -85.0
    """
    return -stress


class StressModel(NamedTuple):
    """A law of life against one stress. Its x falls as the stress rises, so its coefficient is usually positive."""

    name: str
    x: Callable[[Array], Array]
    coefficient: str  # What engineers call it.


ARRHENIUS = StressModel("arrhenius", _arrhenius, coefficient="activation energy")
POWER = StressModel("power", _power, coefficient="exponent")
EXPONENTIAL = StressModel("exponential", _exponential, coefficient="slope")
STRESS_MODELS = {model.name: model for model in (ARRHENIUS, POWER, EXPONENTIAL)}
