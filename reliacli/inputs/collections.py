"""The kinds of value that hold other values."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from reliacli.inputs.commas import two_readings
from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.kinds import Count, Kind, Quantity, Schema
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node
from reliacli.wording import counted, listed

_MOST_ITEMS_SHOWN = 200


class Nested(Kind):
    """The base of kinds that a flag gives as YAML."""

    label = "YAML"
    nested = True


class ListOf(Nested):
    """A list. A single value is a list of one, and numbers may be joined by commas."""

    def __init__(self, item: Kind, least: int = 1) -> None:
        self.item = item
        self.least = least
        self.item_word = item.word
        self.label = "YAML" if item.nested else f"{item.label},..."
        self.wanted = "a list" if item.nested else f"a list such as [a, b], each {item.wanted}"

    def read(self, node: Node, scope: Scope) -> list[Any]:
        """The value of each item."""
        items = self.items_at(node)
        if isinstance(self.item, Quantity):
            _refuse_thousands(items)
        if len(items) < self.least:
            raise Invalid(f"this list needs at least {counted(self.least, 'item')}")
        return [self.item.value_at(item, scope) for item in items]

    def items_at(self, node: Node) -> list[Node]:
        """Where each item is written."""
        if isinstance(node.value, list):
            return node.value
        if isinstance(node.value, dict) or self.item.nested:
            raise Invalid(f"write {self.wanted}, with '- ' before each item or [ ] around them all")
        if isinstance(self.item, Quantity):
            return self._joined_numbers(node, node.value)
        return [node.holding(node.value)]

    def _joined_numbers(self, node: Node, text: str) -> list[Node]:
        """Split text at semicolons, or else at commas. Text that may be one number is refused."""
        separator = ";" if ";" in text else ","
        digits_around_comma = re.search(r"(?<![0-9.])([0-9]+),([0-9]+)", text)
        if separator == "," and digits_around_comma is not None:
            # In a flag commas always separate; in a file a lone 1,5 is as likely one number.
            may_be_decimal = node.source.is_file and text.count(",") == 1 and not isinstance(self.item, Count)
            if may_be_decimal or ", " in text:
                raise Invalid(two_readings(*digits_around_comma.groups()))
        if re.fullmatch(r"[0-9]{1,3}( [0-9]{3})+", text):
            one = text.replace(" ", "")
            several = text.replace(" ", ", ")
            raise Invalid(f"{quoted(text)} can be one number or several; write [{one}] or [{several}]")
        return [node.holding(piece.strip()).under(node, index) for index, piece in enumerate(text.split(separator))]

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """The first items on one line."""
        first = zip(value[:_MOST_ITEMS_SHOWN], self.items_at(node))
        separator = "; " if self.item.nested else ", "
        text = separator.join(self.item.echo(item, place, scope) for item, place in first)
        if len(value) > _MOST_ITEMS_SHOWN:
            text += f" and {len(value) - _MOST_ITEMS_SHOWN} more"
        return text

    def schema(self, definitions: Schema) -> Schema:
        """An array, or for plain items a single value too."""
        array = {"type": "array", "items": self.item.schema(definitions), "minItems": self.least}
        if self.item.nested:
            return array
        return {"anyOf": [array, {"type": ["string", "number"]}]}

    def parts(self) -> Iterable[Kind]:
        """The kind of the items."""
        return [self.item]


def _refuse_thousands(items: list[Node]) -> None:
    """In 2,000,9,000 the item 000 can only be the tail of a number. In 010,020 all are padded alike."""
    texts = [item.value for item in items if isinstance(item.value, str)]
    for left, right in pairwise(texts):
        if re.match("0[0-9]{2}(?![0-9])", right) and re.fullmatch(r"[-+]?[1-9][0-9]{0,2}", left):
            raise Invalid(two_readings(left, right))


class Row(Nested):
    """A list with a fixed meaning for each place, such as [time, value]."""

    def __init__(self, **places: Kind) -> None:
        self.places = places
        self.wanted = f"[{', '.join(places)}]"

    def read(self, node: Node, scope: Scope) -> tuple[Any, ...]:
        """The value at each place."""
        if not isinstance(node.value, list) or len(node.value) != len(self.places):
            raise Invalid(f"write {self.wanted}: a list of {len(self.places)}, with a point for decimals")
        return tuple(kind.value_at(item, scope) for kind, item in zip(self.places.values(), node.value))

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """The values in brackets."""
        shown = [kind.echo(value[index], node.child(index), scope) for index, kind in enumerate(self.places.values())]
        return f"[{', '.join(shown)}]"

    def schema(self, definitions: Schema) -> Schema:
        """An array of exactly these places."""
        items = [kind.schema(definitions) for kind in self.places.values()]
        return {"type": "array", "prefixItems": items, "minItems": len(items), "maxItems": len(items)}

    def parts(self) -> Iterable[Kind]:
        """The kind at each place."""
        return self.places.values()


class Named(Nested):
    """A mapping from the user's names to values of one kind."""

    wanted = "lines of 'name: ...'"

    def __init__(self, item: Kind, example: str = "") -> None:
        self.item = item
        self.example = example

    def read(self, node: Node, scope: Scope) -> dict[str, Any]:
        """The value under each name, in the order written."""
        if not isinstance(node.value, dict) or not node.value:
            form = self.wanted if node.source.is_file else "'{name: ..., name: ...}'"
            such_as = f", such as {self.example}" if self.example else ""
            raise Invalid(f"write {form}, one for each{such_as}")
        if "" in node.value:
            raise Invalid("a name is empty; give each entry a name")
        return {name: self.item.value_at(item, scope) for name, item in node.value.items()}

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """Each name with its value, on one line."""
        return "; ".join(f"{name}: {self.item.echo(item, node.child(name), scope)}" for name, item in value.items())

    def schema(self, definitions: Schema) -> Schema:
        """An object with at least one entry."""
        return {"type": "object", "additionalProperties": self.item.schema(definitions), "minProperties": 1}

    def parts(self) -> Iterable[Kind]:
        """The kind of the entries."""
        return [self.item]


class Either(Nested):
    """One kind for a single value and another for a list or mapping, such as a file or its rows."""

    def __init__(self, lone: Kind, several: Kind) -> None:
        self.lone = lone
        self.several = several
        self.label = f"{lone.label}|{several.label}"
        self.wanted = listed([lone.wanted, several.wanted], "or")

    def read(self, node: Node, scope: Scope) -> Any:
        """The value, by the kind that fits how it is written."""
        kind = self.lone if isinstance(node.value, str) else self.several
        return kind.value_at(node, scope)

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """As the kind that read it gives it."""
        kind = self.lone if isinstance(node.value, str) else self.several
        return kind.echo(value, node, scope)

    def schema(self, definitions: Schema) -> Schema:
        """Any of the two."""
        return {"anyOf": [self.lone.schema(definitions), self.several.schema(definitions)]}

    def parts(self) -> Iterable[Kind]:
        """Both kinds."""
        return [self.lone, self.several]
