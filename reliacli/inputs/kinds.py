"""The kinds of single value that a key can take. Each reads, echoes and describes itself."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

from reliacli.inputs import units
from reliacli.inputs.errors import Invalid, quoted, suggestion
from reliacli.inputs.quantities import convert, grouped, is_plain_number, split_quantity
from reliacli.inputs.scope import Scope
from reliacli.inputs.spelling import plain_key
from reliacli.inputs.tree import Node
from reliacli.inputs.units import Dimension, unit_name
from reliacli.wording import figure, figure_with_unit, listed

Schema = dict[str, Any]

_MOST_CHOICES_LISTED = 20
# How help names a value, where that is not the first word of its dimension.
_LABELS = {
    units.SHARE.name: "0..1|%",
    units.MONEY.name: "MONEY",
    units.TEMPERATURE.name: "CELSIUS",
    units.WARMING.name: "KELVIN",
    units.LENGTH.name: "MM",
    units.DISTANCE.name: "KM",
    units.SPEED.name: "RPM",
    units.FREQUENCY.name: "PER_MIN",
    units.VISCOSITY.name: "MM2/S",
    units.ANGLE.name: "DEGREES",
    units.ENERGY.name: "EV",
    units.MASS.name: "KG",
}


class Kind:
    """Plain text, and the base of every other kind."""

    label = "TEXT"  # Stands for the value in help.
    wanted = "text"  # Completes 'write ...' in errors.
    nested = False  # Whether a flag's value may be YAML.
    choices: tuple[str, ...] = ()
    word = ""  # The pattern of a word on a command line that is such a value.
    item_word = ""  # Likewise, of the items of a list.
    dimension = units.NUMBER
    single: Kind | None = None  # What a lone number is, where a nested kind takes one.

    def value_at(self, node: Node, scope: Scope) -> Any:
        """The value of a node. If it has none, the problem is noted and reading goes on."""
        if node is scope.probe:
            scope.probed_kind = self
        if node.caution is not None:
            scope.warnings.append(node.caution)
        try:
            if node.flaw:
                raise Invalid(node.flaw)
            if node.value == "":
                raise Invalid(f"the value is empty; write {self.wanted}, or remove the key")
            return self.read(node, scope)
        except Invalid as error:
            scope.problems.append(node.problem(str(error)))
            return None

    def read(self, node: Node, scope: Scope) -> Any:
        """The value of a node that is not empty. Raises Invalid."""
        return self.text(node)

    def text(self, node: Node) -> str:
        """What is written at a node, which must be a single value."""
        if not isinstance(node.value, str):
            found = "a list" if isinstance(node.value, list) else "a mapping"
            raise Invalid(f"this is {found}; write {self.wanted}")
        return node.value.strip()

    def show(self, value: Any, scope: Scope) -> str:
        """A value as it is understood."""
        return str(value)

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """A value as it was typed at a node, with what it was understood as where that differs."""
        return self.show(value, scope)

    def schema(self, definitions: Schema) -> Schema:
        """The JSON Schema of the value. Nested mappings are added to the `definitions`."""
        return {"type": ["string", "number", "boolean"]}

    def parts(self) -> Iterable[Kind]:
        """The kinds inside this one."""
        return ()


class Quantity(Kind):
    """A number of some dimension within a range. `above` and `below` exclude their limit."""

    word = r"\.?[0-9].*"
    keeps_own_unit = False  # Whether it is read as the number alone, in whatever unit it is written.

    def __init__(
        self,
        dimension: Dimension = units.NUMBER,
        *,
        above: float | None = None,
        least: float = -math.inf,
        below: float | None = None,
        most: float = math.inf,
    ) -> None:
        self.dimension = dimension
        self.low = least if above is None else above
        self.low_open = above is not None
        self.high = most if below is None else below
        self.high_open = below is not None
        self.label = _LABELS.get(dimension.name, dimension.name.split()[0].upper())
        article = "an" if dimension.name[0] in "aeiou" else "a"
        self.wanted = f"{article} {dimension.name}"

    def read(self, node: Node, scope: Scope) -> Any:
        """The number in the dimension's own unit."""
        text = self.text(node)
        number, unit = split_quantity(text)
        if self.dimension.time_power != 0 and number != 0:
            scope.time_units.append(unit)
        value = convert(number, unit, self.dimension, scope.life_unit)
        if not self.allows(value):
            raise Invalid(self.out_of_range(text))
        return value

    def allows(self, value: float) -> bool:
        """Whether a number is within the range."""
        if self.low_open and value == self.low:
            return False
        if self.high_open and value == self.high:
            return False
        return self.low <= value <= self.high

    def out_of_range(self, text: str) -> str:
        """The message for a value that is not allowed."""
        if self.dimension is units.TEMPERATURE:
            return f"{quoted(text)} is not above absolute zero; give more than -273.15 °C"
        ends = []
        if self.low > -math.inf:
            ends.append(f"{'more than' if self.low_open else 'at least'} {figure(self.low)}")
        if self.high < math.inf:
            ends.append(f"{'less than' if self.high_open else 'at most'} {figure(self.high)}")
        return f"{quoted(text)} is out of range; it must be {listed(ends)}"

    def show(self, value: Any, scope: Scope) -> str:
        """Seven figures and the unit."""
        return figure_with_unit(value, unit_name(self.dimension, scope.life_unit), digits=7)

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """Such as '1y = 8760 h', or just '500 h' for 500 and for 500h."""
        typed = self.text(node)
        shown = self.show(value, scope)
        if typed.replace(" ", "") == shown.replace(" ", ""):
            return shown
        if is_plain_number(typed) and not grouped(typed, "."):  # Some write 1.500 for 1500.
            return f"{typed} {unit_name(self.dimension, scope.life_unit)}".strip() if float(typed) == value else shown
        return f"{typed} = {shown}"

    def schema(self, definitions: Schema) -> Schema:
        """Text that starts with a number, or a bare number in range where the unit may be left out."""
        text: Schema = {"type": "string", "pattern": r"^\s*[-+−]?[.,]?[0-9]"}
        if not self.dimension.bare_allowed:
            return {"anyOf": [text, {"const": 0}]}
        schema: Schema = {**text, "type": ["number", "string"]}
        if self.low > -math.inf:
            schema["exclusiveMinimum" if self.low_open else "minimum"] = self.low
        if self.high < math.inf:
            schema["exclusiveMaximum" if self.high_open else "maximum"] = self.high
        return schema


class Count(Quantity):
    """A whole number."""

    def __init__(self, least: int = 1, most: float = 1e15) -> None:
        super().__init__(least=least, most=most)
        self.label = "COUNT"
        self.wanted = "a whole number"

    def read(self, node: Node, scope: Scope) -> int:
        """An int, which may be written as 1e3 or 5.0 too."""
        value = super().read(node, scope)
        if value != int(value):
            raise Invalid(f"{quoted(self.text(node))} is not a whole number")
        return int(value)

    def schema(self, definitions: Schema) -> Schema:
        """An integer in range, or text."""
        return {**super().schema(definitions), "type": ["integer", "string"]}


class Choice(Kind):
    """One of a few words. `also` maps other spellings to them."""

    def __init__(self, *choices: str, also: Mapping[str, str] | None = None) -> None:
        self.choices = choices
        self.spellings = {choice.lower(): choice for choice in choices}
        if also is not None:
            self.spellings.update(also)
        self.label = "WORD"
        self.wanted = listed(choices, "or", _MOST_CHOICES_LISTED)

    def read(self, node: Node, scope: Scope) -> Any:
        """The word as it is declared, whatever its letter case and separators."""
        text = self.text(node)
        choice = self.spellings.get(text.lower().replace("_", "-").replace(" ", "-"))
        if choice is None:
            raise Invalid(f"{quoted(text)} is not known; {suggestion(text, self.choices, _MOST_CHOICES_LISTED)}")
        return choice

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """Such as 'ball = deep-groove'."""
        typed = self.text(node)
        shown = self.show(value, scope)
        return shown if plain_key(typed) == plain_key(shown) else f"{typed} = {shown}"

    def schema(self, definitions: Schema) -> Schema:
        """Every spelling."""
        return {"enum": list(dict.fromkeys([*self.choices, *self.spellings]))}


class Switch(Choice):
    """True or false."""

    def __init__(self) -> None:
        super().__init__("true", "false", also={"yes": "true", "on": "true", "no": "false", "off": "false"})

    def read(self, node: Node, scope: Scope) -> bool:
        """A bool."""
        return super().read(node, scope) == "true"

    def show(self, value: Any, scope: Scope) -> str:
        """As YAML writes it."""
        return str(value).lower()

    def schema(self, definitions: Schema) -> Schema:
        """A boolean, or any of its spellings."""
        return {"enum": [True, False, *self.spellings]}


class Preset(Quantity):
    """A number, or a word that stands for one."""

    def __init__(self, presets: Mapping[str, float], dimension: Dimension, **limits: float) -> None:
        super().__init__(dimension, **limits)
        self.presets = presets
        self.words = Choice(*presets)
        self.choices = tuple(presets)

    def read(self, node: Node, scope: Scope) -> float:
        """The number, either way."""
        if self.text(node)[:1].isalpha():
            return self.presets[self.words.read(node, scope)]
        return super().read(node, scope)

    def schema(self, definitions: Schema) -> Schema:
        """The number, or one of the words."""
        return {"anyOf": [super().schema(definitions), self.words.schema(definitions)]}


class File(Kind):
    """The name of a file."""

    label = "FILE"
    wanted = "the name of a file"

    def read(self, node: Node, scope: Scope) -> Node:
        """The node itself, which knows the folder and the place to blame."""
        self.text(node)  # Refuses a list or a mapping.
        return node

    def show(self, value: Any, scope: Scope) -> str:
        """The name as it was written."""
        return str(value.value)


TEXT = Kind()
FILE = File()
SWITCH = Switch()
NUMBER = Quantity()
POSITIVE = Quantity(above=0)
NOT_NEGATIVE = Quantity(least=0)
PROBABILITY = Quantity(units.SHARE, least=0, most=1)
OPEN_PROBABILITY = Quantity(units.SHARE, above=0, below=1)
CV = Quantity(units.SHARE, above=0)  # A standard deviation over its mean.
DURATION = Quantity(units.DURATION, above=0)
AGE = Quantity(units.DURATION, least=0)
RATE = Quantity(units.RATE, least=0)
MONEY = Quantity(units.MONEY, least=0)
LENGTH = Quantity(units.LENGTH, above=0)
TEMPERATURE = Quantity(units.TEMPERATURE, above=-273.15)
COUNT = Count()
COUNT_FROM_ZERO = Count(least=0)
