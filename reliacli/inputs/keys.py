"""Declaring a method's input. Flags, help, the schema and the reference tables derive from it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any, ClassVar, Self

from reliacli.inputs.errors import Fault, InputError, Invalid, Problem, raise_any
from reliacli.inputs.kinds import Kind, Quantity
from reliacli.inputs.scope import Scope
from reliacli.inputs.spelling import likely_meant, plain_key
from reliacli.inputs.tree import Node, Source
from reliacli.wording import listed

_MOST_SUGGESTIONS = 200  # Finding a likely key is slow, and only the first problems are shown.


class Key:
    """One key. Reading it is recorded, so that a key which the calculation ignored can be refused."""

    def __init__(
        self, kind: Kind, meaning: str, *, default: Any, required: bool, only: str, decides: bool, also: str, since: int
    ) -> None:
        self.kind = kind
        self.meaning = meaning
        self.default = default
        self.required = required
        self.only = only
        self.decides = decides
        self.synonyms = also.split()
        self.since = since

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name.removesuffix("_")  # Python reserves some names, such as `from`.

    def __get__(self, keys: Keys | None, owner: type) -> Any:
        if keys is None:
            return self
        holder = keys.holder(self.name)
        if holder is None:
            keys.used.add(self.name)
            return self.default_in(keys.scope)
        holder.used.add(self.name)
        return holder.values[self.name]

    def default_in(self, scope: Scope) -> Any:
        """The default. One that is written with a unit is converted to the case's units."""
        if isinstance(self.default, str) and isinstance(self.kind, Quantity):
            return self.kind.read(Node(self.default, Source("")), scope)
        return self.default

    @property
    def gist(self) -> str:
        """The first clause of the meaning, as it would stand inside a sentence."""
        clause = self.meaning.partition(". ")[0].partition("; ")[0]
        second_letter = clause[1:2]
        if second_letter.islower() or second_letter == " ":
            return clause[0].lower() + clause[1:]
        return clause


def key(
    kind: Kind,
    meaning: str,
    default: Any = None,
    *,
    required: bool = False,
    only: str = "",
    decides: bool = False,
    also: str = "",
    since: int = 1,
) -> Any:
    """Declare a key. `only` completes 'it is used only ...' for when it has no effect.

    `also` holds its synonyms, with spaces between them. A key that joins a released method gets a higher `since` than
    any before it, so that it draws no case away from the method which that case had.

    The inputs list the defaults at the top of a case. One that `decides` the answer is named in a note where they do
    not: in a nested mapping, or in a linked case.
    """
    return Key(kind, meaning, default=default, required=required, only=only, decides=decides, also=also, since=since)


class Keys:
    """A mapping of declared keys, read from a node."""

    declared: ClassVar[dict[str, Key]] = {}
    required: ClassVar[list[str]] = []
    names: ClassVar[dict[str, str]] = {}  # The real name for each name and synonym, in plain spelling.
    ambiguous: ClassVar[Mapping[str, str]] = {}  # Words that may mean two keys, each with its refusal.
    patterns: ClassVar[Mapping[str, Kind]] = {}  # For the schema: keys such as 2oo3, which `entries` rewrites.
    shorthand: ClassVar[str] = ""  # The key that a single value in place of the mapping stands for.
    listed_last: ClassVar[bool] = False  # A base that sets it has minor keys, which follow the method's own.
    listed_apart: ClassVar[tuple[str, ...]] = ()  # Of a named entry: the lists that get their own rows in the inputs.

    def __init_subclass__(cls) -> None:
        bases = list(reversed(cls.__mro__))
        bases.sort(key=lambda base: vars(base).get("listed_last", False))
        cls.declared = {}
        ambiguous: dict[str, str] = {}
        for base in bases:
            ambiguous.update(vars(base).get("ambiguous", {}))
            for attribute in vars(base).values():
                if isinstance(attribute, Key):
                    cls.declared[attribute.name] = attribute
        cls.required = [name for name, declared in cls.declared.items() if declared.required]
        cls.names = {plain_key(word): name for name, declared in cls.declared.items() for word in declared.synonyms}
        cls.names |= {name: name for name in cls.declared}
        cls.ambiguous = {word: refusal for word, refusal in ambiguous.items() if word not in cls.names}

    @classmethod
    def name_of(cls, spelling: str) -> str | None:
        """The real name of the key that is spelt so, if there is one."""
        if spelling in cls.declared:
            return spelling
        return cls.names.get(plain_key(spelling))

    @classmethod
    def knows(cls, spelling: str) -> bool:
        """Whether a word belongs here, if only to be refused as ambiguous."""
        return cls.name_of(spelling) is not None or plain_key(spelling) in cls.ambiguous

    @classmethod
    def suits(cls, names: set[str]) -> bool:
        """For the choice of method: False for keys that it would refuse, and which more likely mean another."""
        return True

    def __init__(self, node: Node, scope: Scope) -> None:
        self.node = node
        self.scope = scope
        self.values: dict[str, Any] = {}
        self.used: set[str] = set()
        self.fallback: Keys | None = None  # Where to look for a key that is not given here.
        self.masked: set[str] | tuple[()] = ()  # Keys not to look for there.

    @classmethod
    def read(cls, node: Node, scope: Scope) -> Self:
        """The keys at a node. What is wrong with them is added to the scope's problems."""
        keys = cls(node, scope)
        problems_before = len(scope.problems)
        misspelt = set()
        for spelling, item in cls.entries(node).items():
            name = cls.name_of(spelling)
            is_extension = node.parent is None and spelling.startswith("x-")
            if name in keys.values:
                both = f"{keys.node_of(name).name} and {spelling}"
                scope.problems.append(item.problem(f"{name} is given twice, as {both}; keep one"))
            elif name is not None:
                keys.values[name] = cls.declared[name].kind.value_at(item, scope)
            elif plain_key(spelling) in cls.ambiguous:
                scope.problems.append(item.problem(cls.ambiguous[plain_key(spelling)]))
            elif not is_extension:
                close = likely_meant(spelling, cls.names) if len(scope.problems) < _MOST_SUGGESTIONS else None
                meant = None if close is None else cls.names[close]
                misspelt.add(meant)
                scope.problems.append(cls._unknown(item, spelling, meant))
        for name in cls.required:
            if name not in keys.values and name not in misspelt:
                scope.problems.append(keys.missing(name))
        if len(scope.problems) == problems_before:
            scope.problems.extend(keys.check())
        scope.mappings.append(keys)
        return keys

    @classmethod
    def entries(cls, node: Node) -> dict[str, Node]:
        """The value under each key, as it is spelt."""
        if isinstance(node.value, dict):
            return node.value
        if isinstance(node.value, str) and cls.shorthand:
            return {cls.shorthand: node}
        raise Invalid(f"write a mapping with keys such as {listed(islice(cls.declared, 4))}")

    @classmethod
    def renamed(cls, entries: dict[str, Node], name: str, new_name: str) -> dict[str, Node]:
        """For `entries`: a key as another. One that is given twice is left for reading to refuse."""
        spellings = [spelling for spelling in entries if cls.name_of(spelling) == name]
        if len(spellings) != 1:
            return entries
        return {(new_name if spelling in spellings else spelling): item for spelling, item in entries.items()}

    @classmethod
    def _unknown(cls, item: Node, spelling: str, meant: str | None) -> Problem:
        if ":" in spelling:
            cure = "put a space after the colon"
        elif meant is not None:
            cure = f"did you mean '{meant}'?"
        else:
            cure = f"the keys here are {listed(cls.declared, most=30)}"
        return item.problem(f"unknown key; {cure}")._replace(fault=Fault.UNKNOWN_KEY)

    def check(self) -> Iterator[Problem]:
        """What is wrong between keys. It runs when each key alone has been read."""
        return iter(())

    def holder(self, name: str) -> Keys | None:
        """The mapping that gives a key: this one, or one that it falls back on."""
        if name in self.values:
            return self
        if self.fallback is None or name in self.masked:
            return None
        return self.fallback.holder(name)

    def given(self, *names: str) -> list[str]:
        """Those of the keys that were given. Asking does not count as using them."""
        return [name for name in names if self.holder(name) is not None]

    def has(self, *names: str) -> bool:
        """Whether any of the keys was given. Asking does not count as using them."""
        return len(self.given(*names)) > 0

    def accept(self, *names: str) -> None:
        """Let keys stand although this calculation may not need them."""
        for name in names:
            holder = self.holder(name) or self
            holder.used.add(name)

    def unused(self) -> Iterator[Problem]:
        """A problem for each key that was given and never read."""
        for name in self.values:
            if name not in self.used:
                only = self.declared[name].only
                why = f"is used only {only}" if only else "has no effect with the other keys given"
                yield self.problem(name, f"{why}; remove it")._replace(fault=Fault.UNUSED_KEY)

    def deciding_defaults(self) -> Iterator[str]:
        """The name and the value of each such default that was used."""
        for name, declared in self.declared.items():
            if declared.decides and name in self.used and not self.has(name):
                yield f"{name} {declared.kind.show(declared.default_in(self.scope), self.scope)}"

    def node_of(self, name: str, *inner: str | int) -> Node:
        """Where a key is written, or the `inner` place below it. It is the whole mapping if the key is not given."""
        holder = self.holder(name) or self
        if isinstance(holder.node.value, dict):
            for spelling, item in holder.entries(holder.node).items():
                if holder.name_of(spelling) == name:
                    return item.child(*inner)
        return holder.node

    def problem(self, name: str, message: str, *inner: str | int) -> Problem:
        """A problem at a key, whether it is given or not."""
        if self.has(name):
            return self.node_of(name, *inner).problem(message)
        path = ".".join(part for part in (self.node.path, name) if part)
        return Problem(self.node.place, path, message)

    def error(self, name: str, message: str, *inner: str | int) -> InputError:
        """The refusal of a key."""
        return InputError(self.problem(name, message, *inner))

    def missing(self, name: str, why: str = "") -> Problem:
        """The problem that a key is not given. `why` completes 'needed ...'."""
        lack = f"missing, and needed {why}" if why else "missing"
        return self.problem(name, f"{lack}; give it ({self.declared[name].gist})")

    def need(self, *names: str, why: str = "") -> Iterator[Problem]:
        """For `check`: a problem for each of the keys that is not given."""
        return (self.missing(name, why) for name in names if not self.has(name))

    def demand(self, *names: str, why: str = "") -> None:
        """For `compute`: refuse the case unless all the keys are given."""
        raise_any(self.need(*names, why=why))

    def at_most_one(self, *names: str) -> Iterator[Problem]:
        """For `check`: the keys exclude each other."""
        given = self.given(*names)
        for name in given[1:]:
            yield self.problem(name, f"contradicts {self._as_typed(given[0])}; give only one of them")

    def _as_typed(self, name: str) -> str:
        """A key's name, and the synonym under which it was given."""
        typed = str(self.node_of(name).name)
        is_synonym = self.name_of(typed) == name and plain_key(typed) != name
        return f"{name} (given as {typed})" if is_synonym else name

    def exactly_one(self, *names: str) -> Iterator[Problem]:
        """For `check`: the keys exclude each other, and one is needed."""
        if not self.has(*names):
            yield self.problem(names[0], f"missing; give {listed(names, 'or')}")
        yield from self.at_most_one(*names)

    def together(self, *names: str) -> Iterator[Problem]:
        """For `check`: all of the keys are given, or none."""
        given = self.given(*names)
        if given:
            yield from self.need(*names, why=f"with {given[0]}")

    def ordered(self, low: str, high: str, why: str = "") -> Iterator[Problem]:
        """For `check`: where both keys are given, `high` is more than `low`."""
        if low in self.values and high in self.values and self.values[high] <= self.values[low]:
            message = f"must be more than {low} ({self.declared[low].kind.show(self.values[low], self.scope)})"
            yield self.problem(high, f"{message}; {why}" if why else message)
