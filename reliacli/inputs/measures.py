"""Numbers in a unit of the user's choice, such as a stress or a wear reading."""

from __future__ import annotations

import re
from typing import Any

from reliacli.core.numerics.rounding import to_figures
from reliacli.inputs import units
from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.kinds import Quantity
from reliacli.inputs.quantities import split_quantity
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node
from reliacli.report import Caution

_CONVERTIBLE = (units.FORCE, units.LENGTH, units.VOLTAGE, units.MASS, units.STRESS, units.SPEED)
_LETTERS_LIKE_DIGITS = ("o", "O", "l", "I")  # 1O is a slip for 10, not 1 of the unit O.


def factor_between(unit: str, wanted: str) -> float:
    """How many of the wanted unit make one of the other. Both must be the same word, or known units of one kind."""
    if unit == wanted:
        return 1.0
    for dimension in _CONVERTIBLE:
        try:
            own = units.conversion(unit, dimension, units.LifeUnit())
            other = units.conversion(wanted, dimension, units.LifeUnit())
        except Invalid:
            continue
        return own.factor / other.factor
    raise Invalid(f"this is in {unit or 'no unit'} and the others in {wanted or 'none'}; use one unit for all")


class Measure(Quantity):
    """A number in any unit. Those that belong together are converted to the first unit that one is written in.

    They belong together if they share a `family`, and the start of their path that matches the pattern `within`.
    """

    def __init__(self, family: str = "", within: str = "", **limits: float) -> None:
        super().__init__(units.NUMBER, **limits)
        self.family = family
        self.within = within

    def read(self, node: Node, scope: Scope) -> float:
        """The number in the unit of its fellows. Zero needs no unit."""
        text = self.text(node)
        value, unit = split_quantity(text)
        if unit.startswith(_LETTERS_LIKE_DIGITS) and " " not in text:
            raise Invalid(f"{quoted(text)} is not a number")
        if not self.allows(value):
            raise Invalid(self.out_of_range(text))
        if value == 0:
            return value
        factor = self.factor(unit, node, scope)
        if factor == 1:
            return value
        return to_figures(value * factor, 15)

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """As it was typed, and in the unit of its fellows if that is another."""
        typed = self.text(node)
        if split_quantity(typed)[0] == value:
            return typed
        return f"{typed} = {self.show(value, scope)} {self.unit_at(node, scope)}"

    def unit_at(self, node: Node, scope: Scope) -> str:
        """The unit of the measures that belong with the one at this node."""
        for unit in self._units_seen(node, scope):
            if unit:
                return unit
        return ""

    def factor(self, unit: str, node: Node, scope: Scope) -> float:
        """A bare number takes the others' unit if they have just one, and it is not %, which may mean a share of it."""
        seen = self._units_seen(node, scope)
        if unit not in seen:
            seen.append(unit)
        common_unit = self.unit_at(node, scope)
        if "" in seen and common_unit:
            if len(seen) > 2 or common_unit == "%":
                raise Invalid("some of these values have a unit and some have none; give each its unit")
            message = f"Values without a unit are taken to be in {common_unit}, as others are."
            scope.warnings.append(Caution("bare-number", message))
        return factor_between(unit, common_unit) if unit else 1.0

    def _units_seen(self, node: Node, scope: Scope) -> list[str]:
        match = re.match(self.within, node.path)
        owner = "" if match is None else match[0]
        return scope.measure_units.setdefault((self.family, owner), [])
