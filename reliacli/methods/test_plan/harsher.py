"""The keys of a test that is harsher than service, for the method `acceleration` and for the plans."""

from __future__ import annotations

import math
from collections.abc import Iterator
from copy import copy
from typing import TYPE_CHECKING, Any

from reliacli.engine.derivation import Derivation
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.measures import Measure
from reliacli.wording import figure

if TYPE_CHECKING:
    from reliacli.methods.test_plan.speedup import Speedup

STRESS = Measure(above=0)
STRESS_KEYS = ("stress", "test_stress", "exponent")
THERMAL_LAWS = ("halving", "activation_energy", "temperature_exponent")
HEAT_KEYS = ("temperature", "test_temperature", *THERMAL_LAWS)
FACTOR_MEANING = "Service time that one unit of test time stands for"
FACTOR_SYNONYMS = "AF acceleration_factor"
SAME_MECHANISM = "The harsher test speeds up the failure mechanism of service, and starts no other."


class Levels(Keys):
    """A stress, a temperature or both, each in service and under test."""

    listed_last = True

    stress: float | None = key(
        STRESS, "The stress or load in service, in any unit", also="use_stress use_load use_voltage"
    )
    test_stress: float | None = key(
        STRESS, "The stress under test, in the same unit", also="accelerated_stress test_load test_voltage"
    )
    exponent: float | None = key(
        kinds.POSITIVE,
        "Of the stress. Bending 6 (hardened 9 to 12), line contact 6, wear 1 to 3",
        also="stress_exponent",
    )
    temperature: float | None = key(
        kinds.TEMPERATURE, "The temperature in service", also="use_temp use_temperature T_use service_temperature"
    )
    test_temperature: float | None = key(
        kinds.TEMPERATURE, "The temperature under test", also="test_temp stress_temp T_test T_stress"
    )
    halving: float | None = key(
        kinds.Quantity(units.WARMING, above=0),
        "The rise that halves life. Insulation 10, mineral oil 9 to 10, synthetic 12 to 20",
        also="halving_interval HIC",
    )
    activation_energy: float | None = key(
        kinds.Quantity(units.ENERGY, above=0), "For Arrhenius's law, in place of halving", also="Ea Eaa"
    )
    temperature_exponent: float | None = key(
        kinds.POSITIVE, "Of the ratio in °C, an empirical rule. About 7; synthetic oil 4 to 6"
    )

    def has_levels(self) -> bool:
        """Whether any of these keys is given."""
        return self.has(*STRESS_KEYS, *HEAT_KEYS)

    def check_levels(self) -> Iterator[Problem]:
        """For `check`: each law that is given has all its keys."""
        yield from self.together(*STRESS_KEYS)
        if self.has(*HEAT_KEYS):
            yield from self.need("temperature", "test_temperature")
            yield from self.exactly_one(*THERMAL_LAWS)
        for name in self.given("temperature", "test_temperature"):
            if self.has("temperature_exponent") and self.values[name] <= 0:
                yield self.problem(name, "temperature_exponent works only above 0 °C; use halving or activation_energy")

    def speedup(self) -> Speedup:
        """The causes that are given. Most plans have none, so their laws are loaded only here."""
        from reliacli.methods.test_plan.speedup import Cause, Speedup

        stress = None
        if self.stress is not None and self.test_stress is not None and self.exponent is not None:
            stress = Cause(self.stress, self.test_stress, law_key="exponent", constant=self.exponent)
        heat = None
        if self.temperature is not None and self.test_temperature is not None:
            [law_key] = self.given(*THERMAL_LAWS)
            heat = Cause(self.temperature, self.test_temperature, law_key=law_key, constant=getattr(self, law_key))
        return Speedup(stress, heat)


def _in_a_plan(level: Any) -> Any:
    """A level as a key of the plans. They got it later than the method `acceleration`, which so keeps its cases."""
    declared = copy(level)
    declared.since = 2
    declared.only = "with time and test_time"  # The plans for an MTBF always use it.
    return declared


class Accelerated(Levels):
    """A plan whose test may be faster than service: by its own key `acceleration`, or by the levels in its place."""

    listed_last = True
    acceleration: float | None

    stress = _in_a_plan(Levels.stress)
    test_stress = _in_a_plan(Levels.test_stress)
    exponent = _in_a_plan(Levels.exponent)
    temperature = _in_a_plan(Levels.temperature)
    test_temperature = _in_a_plan(Levels.test_temperature)
    halving = _in_a_plan(Levels.halving)
    activation_energy = _in_a_plan(Levels.activation_energy)
    temperature_exponent = _in_a_plan(Levels.temperature_exponent)

    def is_accelerated(self) -> bool:
        """Whether the factor is given in either way."""
        return self.has("acceleration") or self.has_levels()

    def check_acceleration(self) -> Iterator[Problem]:
        """For `check`: the factor is given in one way at most."""
        levels = self.given(*STRESS_KEYS, *HEAT_KEYS)
        if levels and self.has("acceleration"):
            yield self.problem("acceleration", f"contradicts {levels[0]}; give the factor, or the levels that set it")
        else:
            yield from self.check_levels()

    def factor(self) -> float:
        """The service time that one unit of time on test stands for."""
        if not self.has_levels():
            return 1.0 if self.acceleration is None else self.acceleration
        factor = self.speedup().factor
        if not 0 < factor < math.inf:
            raise FloatingPointError("the factor leaves the range of numbers")
        return factor

    def show_factor(self, derivation: Derivation) -> None:
        """The steps from the levels to the factor. One that is given needs none."""
        if self.has_levels():
            self.speedup().show(derivation, "acceleration")

    def caution_of_factor(self, sheet: Sheet, label: str = "") -> None:
        """What an accelerated test takes for granted. Only a factor that follows from levels can draw a warning."""
        if self.has_levels():
            self.speedup().caution(sheet, label)
        if self.is_accelerated():
            sheet.assume(SAME_MECHANISM)

    def report_factor(self, sheet: Sheet) -> None:
        """The factor as a result, with its warnings, if the test is accelerated."""
        if self.is_accelerated():
            meaning = "service time over test time"
            sheet.result("acceleration", self.factor(), units.NUMBER, meaning=meaning, also="factor")
            self.caution_of_factor(sheet)


class AcceleratedMtbf(Accelerated):
    """A test of an MTBF. The MTBFs are those of service, and every other time is time on test."""

    listed_last = True

    acceleration: float | None = key(kinds.POSITIVE, FACTOR_MEANING, also=FACTOR_SYNONYMS, since=2)

    @property
    def in_total(self) -> str:
        """The words that follow a total time in a headline."""
        return "on test in total" if self.is_accelerated() else "in total"

    @property
    def time_label(self) -> str:
        """The title of a chart's axis of time."""
        return "Total time on test" if self.is_accelerated() else "Total time"

    def report_factor(self, sheet: Sheet) -> None:
        """Also say which clock each time is on."""
        super().report_factor(sheet)
        if self.is_accelerated():
            pace = f"which ages a unit {figure(self.factor(), 4)} times as fast"
            sheet.note(f"Each MTBF is that in service. The times given and reported are time on test, {pace}.")

    def show_mtbf_on_test(self, derivation: Derivation, symbol: str, *, in_service: float, on_test: float) -> None:
        """The step from an MTBF in service to the one on test, which later steps call `symbol`."""
        if self.is_accelerated():
            equation = f"{symbol} = in_service / acceleration"
            values = {"in_service": in_service, "acceleration": self.factor()}
            derivation.step(f"The {symbol} MTBF on test", equation, on_test, unit=units.DURATION, values=values)
