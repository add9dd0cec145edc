"""The kinds of value that only a bearing's keys take."""

from __future__ import annotations

import re
from typing import Any

from reliacli.core.bearing.oil import GRADES, Code
from reliacli.core.bearing.types import BearingType
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.quantities import split_quantity
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node
from reliacli.methods.bearing.type_words import type_described
from reliacli.wording import listed

_GRADE = r"(?i)(?:iso)?[ _-]?(?:vg)?[ _-]?(?P<number>[0-9]{1,4})"
# The first number counts particles too small to matter, and laboratories print a sign where they did not count them.
_CODE = (
    r"(?i)(?:iso(?: ?4406)?:? *)?(?:(?P<above_4>[0-9]{1,2}|[-–—*x]*)/)?(?P<above_6>[0-9]{1,2})/(?P<above_14>[0-9]{1,2})"
)
_MOST_BARE_MILLIONS = 1e5  # Few bearings make 10^11 revolutions, so a larger number may not count millions.
_CONTAMINATION_WORDS = {"clean": 0.7, "normal": 0.55, "slight": 0.4, "typical": 0.2, "severe": 0.05}


class ReversibleLoad(kinds.Quantity):
    """A force whose sign is only its direction. Its range is that of its size, so that --solve seeks a size."""

    def __init__(self) -> None:
        super().__init__(units.FORCE, least=0)

    def allows(self, value: float) -> bool:
        """Either sign will do."""
        return super().allows(abs(value))


class TypeKind(kinds.Choice):
    """A bearing's type, in our word for it or in a maker's."""

    def __init__(self) -> None:
        super().__init__(*map(str, BearingType), also={"ball": "deep-groove", "roller": "cylindrical"})

    def read(self, node: Node, scope: Scope) -> str:
        """Our word for it."""
        described = type_described(self.text(node))
        return super().read(node, scope) if described is None else described.value


class TargetLife(kinds.Quantity):
    """A time. A life in km or in revolutions is sent to its own key."""

    def __init__(self) -> None:
        super().__init__(units.DURATION, above=0)

    def read(self, node: Node, scope: Scope) -> float:
        """The time, in the case's life_unit."""
        text = self.text(node)
        _, unit = split_quantity(text)
        if units.is_unit(unit, units.DISTANCE) and units.is_label(unit):
            raise Invalid(f"{quoted(text)} is a distance; give it as target_distance, with a wheel_diameter")
        if units.is_unit(unit, units.REVOLUTIONS):
            raise Invalid(f"{quoted(text)} is a number of revolutions; give it as target_revolutions")
        return super().read(node, scope)


class Revolutions(kinds.Quantity):
    """A number of revolutions, counted in millions."""

    def __init__(self) -> None:
        super().__init__(units.REVOLUTIONS, above=0)
        self.label = "MREV"

    def read(self, node: Node, scope: Scope) -> float:
        """The millions. A large number must say what it counts."""
        text = self.text(node)
        number, unit = split_quantity(text)
        if not unit and number >= _MOST_BARE_MILLIONS:
            raise Invalid(f"{quoted(text)} can count revolutions or millions of them; write {text} rev or {text} Mrev")
        return super().read(node, scope)


class Amplitude(kinds.Quantity):
    """An angle to either side, which may be written with its ±."""

    def __init__(self) -> None:
        super().__init__(units.ANGLE, above=0)

    def text(self, node: Node) -> str:
        """Without that sign."""
        return re.sub(r"^(±|\+/?-) *", "", super().text(node))

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """The text may start with it."""
        return {**super().schema(definitions), "pattern": r"^\s*(±|\+/?-)?\s*[.,]?[0-9]"}


class RowCount(kinds.Count):
    """1 or 2, or a word for it."""

    choices = ("single", "double")

    def __init__(self) -> None:
        super().__init__(most=2)

    def read(self, node: Node, scope: Scope) -> int:
        """The number, either way."""
        word = re.sub("[ -]row$", "", self.text(node).lower())
        return self.choices.index(word) + 1 if word in self.choices else super().read(node, scope)

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """The number, or one of the words."""
        return {"anyOf": [super().schema(definitions), {"enum": list(self.choices)}]}


class Viscosity(kinds.Quantity):
    """A kinematic viscosity, for which an oil's grade is easily written."""

    def __init__(self, **limits: float) -> None:
        super().__init__(units.VISCOSITY, **limits)

    def read(self, node: Node, scope: Scope) -> float:
        """The number. A grade is sent to its own key."""
        text = self.text(node)
        if text[:1].isalpha() and re.fullmatch(_GRADE, text):
            raise Invalid(f"{quoted(text)} is a grade of oil; give it as viscosity_grade, with a temperature")
        return super().read(node, scope)


class ViscosityGrade(kinds.Kind):
    """A grade of ISO 3448, written as 68, VG68 or ISO VG 68."""

    label = "VG"
    wanted = "an ISO grade such as 68 or VG 220"
    choices = tuple(map(str, GRADES))

    def read(self, node: Node, scope: Scope) -> int:
        """The grade's number. Any other is refused, since it may well be an SAE grade."""
        text = self.text(node)
        found = re.fullmatch(_GRADE, text)
        if found is None or int(found["number"]) not in GRADES:
            cure = f"use {listed(self.choices, 'or', most=len(GRADES))}, or give viscosity_40 and viscosity_100"
            raise Invalid(f"{quoted(text)} is no ISO VG grade; {cure}")
        return int(found["number"])

    def show(self, value: Any, scope: Scope) -> str:
        """As the oil's drum is marked."""
        return f"ISO VG {value}"


class Contamination(kinds.Preset):
    """The factor eC, a word for it, or the ISO 4406 code from which it is worked out."""

    def __init__(self) -> None:
        super().__init__(_CONTAMINATION_WORDS, units.SHARE, least=0, most=1)
        self.label = "0..1|CODE"

    def read(self, node: Node, scope: Scope) -> Any:
        """A number, or a Code."""
        text = self.text(node)
        if "/" not in text:
            return super().read(node, scope)
        found = re.fullmatch(_CODE, re.sub(" */ *", "/", text))
        if found is None:
            raise Invalid(f"{quoted(text)} is no ISO 4406 code; write one such as -/15/12 or 18/15/12")
        numbers = [int(part) for part in found.groups(default="") if part.isdigit()]
        if numbers != sorted(numbers, reverse=True):
            raise Invalid(f"the numbers of {quoted(text)} rise; an ISO 4406 code starts with the smallest particles")
        return Code(int(found["above_6"]), int(found["above_14"]))

    def show(self, value: Any, scope: Scope) -> str:
        """A code is named as one."""
        return f"ISO 4406 {value}" if isinstance(value, Code) else super().show(value, scope)

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """A code without its first number, if it was typed with one."""
        if isinstance(value, Code) and self.text(node) == str(value):
            return self.show(value, scope)
        return super().echo(value, node, scope)

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """A number, a word or a code."""
        return {"anyOf": [super().schema(definitions), {"type": "string", "pattern": "[0-9] */ *[0-9]"}]}
