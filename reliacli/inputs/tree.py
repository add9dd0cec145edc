"""A case as a tree of text that remembers where each value was written."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from reliacli.inputs.errors import InputError, Problem, suggestion
from reliacli.report import Place

MOST_DEPTH = 100
MOST_VALUES = 1_000_000
TOO_DEEP = f"the nesting limit is {MOST_DEPTH} levels; flatten it, for instance with named blocks"
TOO_MANY = f"the limit is {MOST_VALUES:,} values after aliases are expanded; use count or a data file"


class Source(NamedTuple):
    """A file or a flag, and the folder that its paths are relative to."""

    name: str
    folder: str = ""
    is_file: bool = False


class Node:
    """Text, a list or a mapping. A value in a mapping has the position of its key."""

    __slots__ = ("column", "flaw", "line", "name", "parent", "source", "value")

    def __init__(
        self, value: str | list[Node] | dict[str, Node], source: Source, line: int = 0, column: int = 0
    ) -> None:
        self.value = value
        self.source = source
        self.line = line
        self.column = column
        self.parent: Node | None = None
        self.name: str | int = ""
        self.flaw = ""  # Reported only if the value is read, so that x- keys stay free.

    @property
    def place(self) -> Place:
        return Place(self.source.name, self.line, self.column)

    @property
    def path(self) -> str:
        names, node = [], self
        while node.parent is not None:
            names.append(str(node.name))
            node = node.parent
        return ".".join(reversed(names))

    def problem(self, message: str) -> Problem:
        return Problem(self.place, self.path, message)

    def error(self, message: str) -> InputError:
        return InputError(self.problem(message))

    def under(self, parent: Node | None, name: str | int) -> Node:
        self.parent, self.name = parent, name
        return self

    def holding(self, value: str | list[Node] | dict[str, Node]) -> Node:
        """Another value in this place."""
        twin = Node(value, self.source, self.line, self.column).under(self.parent, self.name)
        twin.flaw = self.flaw
        return twin

    def get(self, key: str) -> Node | None:
        return self.value.get(key) if isinstance(self.value, dict) else None

    def child(self, *keys: str | int) -> Node:
        """The node at a path below this one, or the deepest on the way that exists."""
        node = self
        for key in keys:
            if isinstance(node.value, dict) and key in node.value:
                node = node.value[str(key)]
            elif isinstance(node.value, list) and isinstance(key, int) and key < len(node.value):
                node = node.value[key]
            else:
                break
        return node


def first_key(path: str, keys: Mapping[str, Any]) -> tuple[str, str]:
    """Split a dotted path after its first key. Names may hold dots, so the longest known one wins."""
    key = path
    while key not in keys and "." in key:
        key = key.rpartition(".")[0]
    return key, path[len(key) + 1 :]


def node_at(tree: Node, path: str) -> Node | None:
    node: Node | None = tree
    while node and path:
        entries = (
            {str(index): item for index, item in enumerate(node.value)} if isinstance(node.value, list) else node.value
        )
        key, path = ("", "") if isinstance(entries, str) else first_key(path, entries)
        node = None if isinstance(entries, str) else entries.get(key)
    return node


def with_value(tree: Node, path: str, value: Node) -> Node:
    """A copy of the tree with one value replaced or added. Aliased parts are left as they were."""
    if path.count(".") > MOST_DEPTH:
        raise InputError(Problem(value.place, "", TOO_DEEP))
    if isinstance(tree.value, list):
        index, _, rest = path.partition(".")
        places = [str(place) for place in range(len(tree.value))]
        if index not in places:
            cure = f"its places are 0 to {len(places) - 1}" if places else "it is empty"
            raise InputError(Problem(value.place, tree.path, f"this list has no place '{index}'; {cure}"))
        items = list(tree.value)
        position = int(index)
        items[position] = with_value(items[position], rest, value) if rest else value.under(tree, position)
        return tree.holding(items)
    if isinstance(tree.value, str):
        raise InputError(Problem(value.place, tree.path, f"this is a single value, with no '{path}' in it"))
    key, rest = first_key(path, tree.value)
    if not rest:
        return tree.holding({**tree.value, key: value.under(tree, key)})
    if key not in tree.value and tree.parent is not None and _holds_names(tree.value):
        cure = suggestion(key, tree.value)
        raise InputError(Problem(value.place, tree.path, f"there is no '{key}' to change; {cure}"))
    inner = tree.value.get(key) or Node({}, value.source).under(tree, key)
    return tree.holding({**tree.value, key: with_value(inner, rest, value)})


def _holds_names(entries: dict[str, Node]) -> bool:
    """A misspelt name must not quietly add a part to a list of named parts."""
    return any(node.source.is_file for node in entries.values())


def from_python(case: Mapping[str, Any]) -> Node:
    """The tree of a mapping that was given to `reliacli.run`."""
    source, budget = Source(""), MOST_VALUES

    def convert(value: Any, depth: int) -> Node:
        nonlocal budget
        budget -= 1
        if depth > MOST_DEPTH or budget < 0:
            raise InputError(Problem(Place(""), "", TOO_MANY if budget < 0 else TOO_DEEP))
        value = value.tolist() if hasattr(value, "tolist") else value
        node = Node("", source)
        if isinstance(value, Mapping):
            node.value = {str(k): convert(v, depth + 1).under(node, str(k)) for k, v in value.items()}
        elif isinstance(value, list | tuple | range):
            node.value = [convert(item, depth + 1).under(node, index) for index, item in enumerate(value)]
        elif value is not None:
            node.value = str(os.fspath(value) if isinstance(value, os.PathLike) else value)
        return node

    return convert(case, 0)
