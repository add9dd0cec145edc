"""The acceleration that a higher stress or temperature gives, with its steps and its warnings."""

from typing import NamedTuple

from reliacli.core.insulation.thermal import BOLTZMANN
from reliacli.core.plans.acceleration import STRONG_FACTOR, arrhenius_factor, halving_factor, power_law_factor
from reliacli.core.plans.risks import SLACK
from reliacli.engine.derivation import Derivation
from reliacli.engine.sheet import Sheet

# Each law by the key of its one constant.
_LAWS = {
    "exponent": power_law_factor,
    "halving": halving_factor,
    "activation_energy": arrhenius_factor,
    "temperature_exponent": power_law_factor,
}
_THERMAL_FORMULAS = {
    "halving": "2^((Tt - T) / halving)",
    "activation_energy": "exp(activation_energy / k * (1 / (T + 273.15) - 1 / (Tt + 273.15)))",
    "temperature_exponent": "(Tt / T)^temperature_exponent",
}


class Cause(NamedTuple):
    """A stress or a temperature: its two levels, and the constant of its law with the key that gave it."""

    service: float
    test: float
    law_key: str
    constant: float

    @property
    def factor(self) -> float:
        """At the level of the test."""
        return _LAWS[self.law_key](self.service, self.test, self.constant)


class Speedup(NamedTuple):
    """The causes that are given."""

    stress: Cause | None
    heat: Cause | None

    @property
    def factor(self) -> float:
        """The product of their factors."""
        stress_factor = 1.0 if self.stress is None else self.stress.factor
        heat_factor = 1.0 if self.heat is None else self.heat.factor
        return stress_factor * heat_factor

    def show(self, derivation: Derivation, symbol: str) -> None:
        """The step to each cause's factor and, if there are two, to their product, which is called `symbol`."""
        stress, heat = self
        if stress is not None:
            values = {"St": stress.test, "S": stress.service, "m": stress.constant}
            derivation.step("Stress", "Ks = (St / S)^m", stress.factor, values=values)
        if heat is not None:
            values = {heat.law_key: heat.constant, "T": heat.service, "Tt": heat.test, "k": BOLTZMANN}
            derivation.step("Temperature", f"Kt = {_THERMAL_FORMULAS[heat.law_key]}", heat.factor, values=values)
        if stress is not None and heat is not None:
            values = {"Ks": stress.factor, "Kt": heat.factor}
            derivation.step("Together", f"{symbol} = Ks * Kt", self.factor, values=values)

    def caution(self, sheet: Sheet, label: str = "") -> None:
        """Warn of a test that is too harsh or too mild. The `label` says which test, if there are several."""
        prefix = f"{label}: " if label else ""
        if self.factor > STRONG_FACTOR * SLACK:
            message = f"Above a factor of {STRONG_FACTOR} the test may cause failures that service never would."
            sheet.warn("strong-acceleration", prefix + message)
        if self.factor < 1:
            message = "The test is milder than service, so it takes longer. Are the two levels swapped?"
            sheet.warn("milder-test", prefix + message)
