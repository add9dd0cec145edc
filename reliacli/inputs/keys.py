"""Declaring a method's input. Flags, help, the schema and the reference tables derive from it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, ClassVar, Self

from reliacli.core.figures import listed
from reliacli.inputs.collections import Either, ListOf, Named, Nested
from reliacli.inputs.errors import InputError, Invalid, Problem, nearest
from reliacli.inputs.kinds import Kind, Quantity, Schema
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node, Source
from reliacli.report import Given


class Key:
    """One key. Reading it is recorded, so that a key which the calculation ignored can be refused."""

    def __init__(self, kind: Kind, meaning: str, default: Any, required: bool, only: str) -> None:
        self.kind, self.meaning, self.default, self.required, self.only = (
            kind,
            meaning,
            default,
            required,
            only,
        )

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name.removesuffix("_")

    def __get__(self, keys: Keys | None, owner: type) -> Any:
        if keys is None:
            return self
        holder = keys.holder(self.name) or keys
        holder.used.add(self.name)
        return holder.values[self.name] if self.name in holder.values else self.default_in(keys.scope)

    def default_in(self, scope: Scope) -> Any:
        if isinstance(self.default, str) and isinstance(self.kind, Quantity):
            return self.kind.read(Node(self.default, Source("")), scope)
        return self.default


def key(kind: Kind, meaning: str, default: Any = None, *, required: bool = False, only: str = "") -> Any:
    """Declare a key. `only` completes 'it is used only ...' for when it has no effect."""
    return Key(kind, meaning, default, required, only)


class Keys:
    """A mapping of declared keys, read from a node."""

    declared: ClassVar[dict[str, Key]] = {}
    required: ClassVar[list[str]] = []
    shorthand: ClassVar[str] = ""  # The key that a single value in place of the mapping stands for.

    def __init_subclass__(cls) -> None:
        # The keys of a base come first, unless it marks them as minor.
        bases = sorted(cls.__mro__, key=lambda base: ("listed_last" in vars(base), -cls.__mro__.index(base)))
        found = [item for base in bases for item in vars(base).values()]
        cls.declared = {item.name: item for item in found if isinstance(item, Key)}
        cls.required = [name for name, item in cls.declared.items() if item.required]

    def __init__(self, node: Node, scope: Scope) -> None:
        self.node, self.scope = node, scope
        self.values: dict[str, Any] = {}
        self.used: set[str] = set()
        self.fallback: Keys | None = None  # Where to look for a key that is not given here.
        self.masked: set[str] | tuple[()] = ()  # Keys not to look for there.

    @classmethod
    def read(cls, node: Node, scope: Scope) -> Self:
        if isinstance(node.value, str) and cls.shorthand:
            entries = {cls.shorthand: node}
        elif isinstance(node.value, dict):
            entries = node.value
        else:
            raise Invalid(f"write a mapping with keys such as {listed(islice(cls.declared, 4))}")
        keys, meant, before = cls(node, scope), set(), len(scope.problems)
        for spelling, item in entries.items():
            name = spelling if spelling in cls.declared else plain_key(spelling)
            if name in keys.values:
                scope.problems.append(item.problem(f"{name} is given twice; keep one"))
            elif name in cls.declared:
                keys.values[name] = scope.read(cls.declared[name].kind, item)
            elif not (node.parent is None and spelling.startswith("x-")):
                close = nearest(name, cls.declared) if len(scope.problems) < 200 else None
                meant.add(close)
                scope.problems.append(item.problem(cls.unknown(spelling, close)))
        for name in cls.required:
            if name not in keys.values and name not in meant:
                scope.problems.append(keys.missing(name))
        if len(scope.problems) == before:
            scope.problems.extend(keys.check())
        scope.groups.append(keys)
        return keys

    @classmethod
    def unknown(cls, spelling: str, close: str | None) -> str:
        if ":" in spelling:
            return "unknown key; put a space after the colon"
        cure = f"did you mean '{close}'?" if close else f"the keys here are {listed(cls.declared, most=30)}"
        return f"unknown key; {cure}"

    def check(self) -> Iterator[Problem]:
        """What is wrong between keys. It runs when each key alone has been read."""
        return iter(())

    def holder(self, name: str) -> Keys | None:
        if name in self.values:
            return self
        return self.fallback.holder(name) if self.fallback and name not in self.masked else None

    def has(self, *names: str) -> list[str]:
        """Those of the keys that were given. Asking does not count as using them."""
        return [name for name in names if self.holder(name)]

    def accept(self, *names: str) -> None:
        """Let keys stand although this calculation may not need them."""
        for name in names:
            (self.holder(name) or self).used.add(name)

    def node_of(self, name: str, *inner: str | int) -> Node:
        node = (self.holder(name) or self).node
        if isinstance(node.value, dict):
            for spelling, item in node.value.items():
                if plain_key(spelling) == name:
                    return item.child(*inner)
        return node

    def problem(self, name: str, message: str, *inner: str | int) -> Problem:
        if self.holder(name):
            return self.node_of(name, *inner).problem(message)
        return Problem(self.node.place, ".".join(filter(None, [self.node.path, name])), message)

    def error(self, name: str, message: str, *inner: str | int) -> InputError:
        return InputError(self.problem(name, message, *inner))

    def missing(self, name: str, why: str = "") -> Problem:
        meaning = self.declared[name].meaning.partition(". ")[0].partition("; ")[0]
        lead = meaning[0].lower() if meaning[1:2].islower() or meaning[1:2] == " " else meaning[0]
        return self.problem(name, f"missing{why and ', and needed ' + why}; give it ({lead}{meaning[1:]})")

    def need(self, *names: str, why: str = "") -> Iterator[Problem]:
        return (self.missing(name, why) for name in names if not self.holder(name))

    def demand(self, *names: str, why: str = "") -> None:
        raise_any(self.need(*names, why=why))

    def at_most_one(self, *names: str) -> Iterator[Problem]:
        given = self.has(*names)
        for name in given[1:]:
            yield self.problem(name, f"contradicts {given[0]}; give only one of them")

    def exactly_one(self, *names: str) -> Iterator[Problem]:
        if not self.has(*names):
            yield self.problem(names[0], f"missing; give {listed(names, 'or')}")
        yield from self.at_most_one(*names)

    def together(self, *names: str) -> Iterator[Problem]:
        if given := self.has(*names):
            yield from self.need(*names, why=f"with {given[0]}")

    def ordered(self, low: str, high: str, why: str = "") -> Iterator[Problem]:
        if low in self.values and high in self.values and self.values[high] <= self.values[low]:
            limit = self.declared[low].kind.show(self.values[low], self.scope)
            yield self.problem(high, f"must be more than {low} ({limit}){why and '; ' + why}")

    def ignored(self) -> Iterator[Problem]:
        for name in self.values.keys() - self.used:
            only = self.declared[name].only
            why = f"is used only {only}" if only else "has no effect with the other keys given"
            yield self.problem(name, f"{why}; remove it")

    def echo(self, most: int, skip: Iterable[str] = ()) -> Iterator[Given]:
        """The inputs as understood, with the defaults that were used and `most` rows of each list."""
        for name, item in self.declared.items():
            if name in skip:
                continue
            if name in self.values:
                yield from _echo(name, item.kind, self.values[name], self.scope, most)
            elif name in self.used and item.default is not None:
                yield Given(name, item.kind.show(item.default_in(self.scope), self.scope), True)


def _echo(name: str, kind: Kind, value: Any, scope: Scope, most: int) -> Iterator[Given]:
    kind = kind.several if isinstance(kind, Either) and isinstance(value, list | dict) else kind
    if isinstance(kind, Named) or (isinstance(kind, ListOf) and isinstance(kind.item, Group)):
        entries = value.items() if isinstance(value, dict) else enumerate(value)
        for inner, item in islice(entries, most):
            yield Given(f"{name}.{inner}", kind.item.show(item, scope))
        if len(value) > most:
            yield Given(name, f"and {len(value) - most} more")
    else:
        yield Given(name, kind.show(value, scope))


def plain_key(spelling: str) -> str:
    return spelling.strip().lower().replace("-", "_").replace(" ", "_")


def raise_any(problems: Iterable[Problem]) -> None:
    if found := list(problems):
        raise InputError(*found)


class Group(Nested):
    """The kind of a nested mapping of declared keys."""

    def __init__(self, keys: type[Keys]) -> None:
        self.keys = keys
        self.wanted = f"keys such as {listed(islice(keys.declared, 3))}"

    def read(self, node: Node, scope: Scope) -> Any:
        return self.keys.read(node, scope)

    def show(self, value: Any, scope: Scope) -> str:
        shown = []
        for name, item in value.values.items():
            kind = value.declared[name].kind
            text = kind.show(item, scope)
            shown.append(f"{name} ({text})" if kind.nested else f"{name} {text}")
        return ", ".join(shown)

    def schema(self, definitions: Schema) -> Schema:
        name = f"{self.keys.__module__.removeprefix('reliacli.methods.')}.{self.keys.__name__}"
        if name not in definitions:
            definitions[name] = {}  # Structures contain themselves.
            definitions[name] = mapping_schema(self.keys, definitions)
        reference = {"$ref": f"#/$defs/{name}"}
        if not self.keys.shorthand:
            return reference
        return {"anyOf": [reference, self.keys.declared[self.keys.shorthand].kind.schema(definitions)]}


def mapping_schema(keys: type[Keys], definitions: Schema) -> Schema:
    properties = {
        name: {"description": item.meaning, **item.kind.schema(definitions)}
        | ({} if item.default is None else {"default": item.default})
        for name, item in keys.declared.items()
    }
    return {
        "type": "object",
        "properties": properties,
        "required": keys.required,
        "additionalProperties": False,
    }


def nested_groups(keys: type[Keys]) -> list[tuple[str, type[Keys]]]:
    """Each class of keys inside this one, with the first key that leads to it."""
    found: dict[type[Keys], str] = {}

    def visit(name: str, kind: Kind) -> None:
        if not isinstance(kind, Group):
            for part in kind.parts():
                visit(name, part)
        elif kind.keys not in found:
            found[kind.keys] = name
            for inner, item in kind.keys.declared.items():
                visit(inner, item.kind)

    for name, item in keys.declared.items():
        visit(name, item.kind)
    return [(name, group) for group, name in found.items()]
