"""The steps of a derivation."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

from reliacli.core.errors import quiet_numerics
from reliacli.inputs.units import NUMBER, Dimension, LifeUnit, unit_name
from reliacli.report import Step

MOST_TERMS = 12


class Working:
    """Durations in it stay in the case's life_unit."""

    def __init__(self, life_unit: LifeUnit) -> None:
        self.life_unit = life_unit
        self._steps: list[Step | Callable[[Working], None]] = []

    def step(
        self,
        title: str,
        equation: str,
        result: float,
        unit: Dimension = NUMBER,
        source: str = "",
        /,
        **values: float,
    ) -> float:
        """Record `symbol = formula`, which a reader can evaluate with the values. Returns the result."""
        symbol, _, formula = equation.partition(" = ")
        self._steps.append(Step(title, symbol, formula, values, result, unit_name(unit, self.life_unit), source))
        return result

    def numeric(
        self, title: str, symbol: str, equation: str, method: str, result: float, unit: Dimension = NUMBER
    ) -> float:
        """Record a step that needs more than a pocket calculator, with its equation and method."""
        self._steps.append(Step(title, symbol, equation, {}, result, unit_name(unit, self.life_unit), "", method))
        return result

    def summed(
        self,
        title: str,
        equation: str,
        term: str,
        terms: int,
        result: float,
        unit: Dimension,
        values: Mapping[str, float],
        sign: str = "+",
    ) -> float:
        """A step whose `{}` is a sum or product of terms numbered at `#`. Short ones are written out."""
        if terms <= MOST_TERMS:
            written = f" {sign} ".join(term.replace("#", str(index)) for index in range(1, terms + 1))
            return self.step(title, equation.format(written), result, unit, **values)
        word = "sum" if sign == "+" else "product"
        whole = equation.format(f"{word}({term.replace('#', '_i')})")
        return self.numeric(title, equation.partition(" = ")[0], whole, f"the {word} of {terms} terms", result, unit)

    def include(self, other: Working, label: str = "") -> None:
        """Add the steps of a part of the problem, with its label before their titles."""

        def labelled(inner: Working) -> None:
            inner._steps += [step._replace(title=f"{label}: " * bool(label) + step.title) for step in other.steps()]

        self._steps.append(labelled)

    def on_request(self, derive: Callable[[Working], None]) -> None:
        """Steps that cost time, and are worked out only when the derivation is shown."""
        self._steps.append(derive)

    def steps(self) -> list[Step]:
        found = []
        for item in self._steps:
            if isinstance(item, Step):
                found.append(item)
            else:
                with quiet_numerics():
                    item(inner := Working(self.life_unit))
                found += inner.steps()
        return [step for step in found if all(map(math.isfinite, [step.result, *step.values.values()]))]
