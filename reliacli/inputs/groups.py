"""Declared keys as a value inside other keys."""

from __future__ import annotations

import re
from itertools import islice
from typing import Any

from reliacli.inputs.collections import Nested
from reliacli.inputs.keys import Key, Keys
from reliacli.inputs.kinds import Kind, Schema
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node
from reliacli.wording import listed


class Group(Nested):
    """The kind of a nested mapping of declared keys."""

    def __init__(self, keys: type[Keys]) -> None:
        self.keys = keys
        self.wanted = f"keys such as {listed(islice(keys.declared, 3))}"

    def read(self, node: Node, scope: Scope) -> Any:
        """An instance of the class of keys."""
        return self.keys.read(node, scope)

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """Each given key with its value, on one line."""
        shown = []
        for name, item in value.values.items():
            if name in value.listed_apart:
                continue
            kind = value.declared[name].kind
            text = kind.echo(item, value.node_of(name), scope)
            shown.append(f"{name} ({text})" if kind.nested else f"{name} {text}")
        return ", ".join(shown)

    def schema(self, definitions: Schema) -> Schema:
        """A reference to the mapping's schema, which is added to the definitions."""
        module = self.keys.__module__.removeprefix("reliacli.methods.").removeprefix("shared.")
        name = f"{module}.{self.keys.__name__}"
        if name not in definitions:
            definitions[name] = {}  # Structures contain themselves.
            definitions[name] = mapping_schema(self.keys, definitions)
        reference = {"$ref": f"#/$defs/{name}"}
        if not self.keys.shorthand:
            return reference
        return {"anyOf": [reference, self.keys.declared[self.keys.shorthand].kind.schema(definitions)]}


def mapping_schema(keys: type[Keys], definitions: Schema) -> Schema:
    """The JSON Schema of a class of keys."""
    properties = {}
    patterns = {}
    for name, declared in keys.declared.items():
        properties[name] = {"description": declared.meaning, **declared.kind.schema(definitions)}
        if declared.default is not None:
            properties[name]["default"] = declared.default
        if declared.synonyms:
            for synonym in declared.synonyms:
                properties[synonym] = {"description": f"The same as {name}", **declared.kind.schema(definitions)}
            # Editors offer the spellings above, and accept any letter case by this.
            patterns[_in_any_case([name, *declared.synonyms])] = declared.kind.schema(definitions)
    for pattern, kind in keys.patterns.items():
        patterns[pattern] = kind.schema(definitions)
    schema = {"type": "object", "properties": properties, "patternProperties": patterns, "additionalProperties": False}
    schema["required"] = [name for name in keys.required if not keys.declared[name].synonyms]
    needed = [_any_of_its_names(keys.declared[name]) for name in keys.required if keys.declared[name].synonyms]
    if needed:
        schema["allOf"] = needed
    return schema


def _in_any_case(words: list[str]) -> str:
    """A pattern of the words. JSON Schema has no flag for letter case."""
    either_case = [re.sub("[a-z]", lambda letter: f"[{letter[0]}{letter[0].upper()}]", word.lower()) for word in words]
    return f"^({'|'.join(either_case)})$"


def _any_of_its_names(declared: Key) -> Schema:
    """That a mapping has a key, however it is spelt: not all of its names are other ones."""
    return {"not": {"propertyNames": {"not": {"pattern": _in_any_case([declared.name, *declared.synonyms])}}}}


def nested_groups(keys: type[Keys]) -> list[tuple[str, type[Keys]]]:
    """Each class of keys inside this one, with the first key that leads to it."""
    found: dict[type[Keys], str] = {}

    def visit(name: str, kind: Kind) -> None:
        if not isinstance(kind, Group):
            for part in kind.parts():
                visit(name, part)
        elif kind.keys not in found:
            found[kind.keys] = name
            for inner_name, inner in kind.keys.declared.items():
                visit(inner_name, inner.kind)

    for name, declared in keys.declared.items():
        visit(name, declared.kind)
    return [(name, group) for group, name in found.items()]
