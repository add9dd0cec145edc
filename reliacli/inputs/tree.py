"""A case as a tree of text that remembers where each value was written."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from reliacli.inputs.errors import InputError, Problem, refusal, suggestion
from reliacli.inputs.files import TABLE_EXTENSIONS
from reliacli.report import Caution, Place

MOST_DEPTH = 100
MOST_VALUES = 1_000_000
TOO_DEEP = f"the nesting limit is {MOST_DEPTH} levels; flatten it, for instance with named blocks"
TOO_MANY = f"the limit is {MOST_VALUES:,} values after aliases are expanded; use count or a data file"


class Source(NamedTuple):
    """A file or a flag, and the folder that its paths are relative to."""

    name: str
    folder: str = ""
    is_file: bool = False


NOWHERE = Source("")


class Node:
    """Text, a list or a mapping. A value in a mapping has the position of its key."""

    __slots__ = ("caution", "column", "flaw", "line", "name", "parent", "source", "value")

    def __init__(
        self, value: str | list[Node] | dict[str, Node], source: Source, line: int = 0, column: int = 0
    ) -> None:
        self.value = value
        self.source = source
        self.line = line
        self.column = column
        self.parent: Node | None = None
        self.name: str | int = ""  # Its key or its place in the parent.
        self.flaw = ""  # Reported only if the value is read, so that x- keys stay free.
        self.caution: Caution | None = None  # Likewise.

    @property
    def place(self) -> Place:
        """The file and position, or the flag."""
        return Place(self.source.name, self.line, self.column)

    @property
    def path(self) -> str:
        """The keys that lead here from the top, joined by dots."""
        names = []
        node = self
        while node.parent is not None:
            names.append(str(node.name))
            node = node.parent
        return ".".join(reversed(names))

    def problem(self, message: str) -> Problem:
        """A problem at this place."""
        return Problem(self.place, self.path, message)

    def error(self, message: str) -> InputError:
        """The refusal of this value."""
        return InputError(self.problem(message))

    def under(self, parent: Node | None, name: str | int) -> Node:
        """Hang this node in a tree, and return it."""
        self.parent = parent
        self.name = name
        return self

    def holding(self, value: str | list[Node] | dict[str, Node]) -> Node:
        """Another value in this place."""
        twin = Node(value, self.source, self.line, self.column).under(self.parent, self.name)
        twin.flaw = self.flaw
        twin.caution = self.caution
        return twin

    def get(self, key: str) -> Node | None:
        """The value under a key, if this is a mapping that has it."""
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


def add_entry(entries: dict[str, Node], name: str, value: Node) -> None:
    """Put a value into a mapping that is being read. One whose key is there already is flawed."""
    if name in entries:
        first_line = entries[name].line
        where = f" (first on line {first_line})" if first_line > 0 else ""
        value.flaw = f"this key is given twice{where}; keep one"
    entries[name] = value


def first_key(path: str, keys: Mapping[str, Any]) -> tuple[str, str]:
    """Split a dotted path after its first key. Names may hold dots, so the longest known one wins."""
    key = path
    while key not in keys and "." in key:
        key = key.rpartition(".")[0]
    return key, path[len(key) + 1 :]


def node_at(tree: Node, path: str) -> Node | None:
    """The node at a dotted path, if there is one."""
    node = tree
    while path:
        entries = entries_of(node)
        key, path = first_key(path, entries)
        if key not in entries:
            return None
        node = entries[key]
    return node


def entries_of(node: Node) -> dict[str, Node]:
    """What a mapping or a list holds, by the names or places that a path gives. A single value holds nothing."""
    if isinstance(node.value, str):
        return {}
    return _by_place(node.value) if isinstance(node.value, list) else node.value


def _by_place(items: list[Node]) -> dict[str, Node]:
    return {str(index): item for index, item in enumerate(items)}


def with_value(tree: Node, path: str, value: Node) -> Node:
    """A copy of the tree with one value replaced or added. Aliased parts are left as they were."""
    if path.count(".") > MOST_DEPTH:
        raise refusal(value.place, TOO_DEEP)
    if isinstance(tree.value, str):
        raise InputError(Problem(value.place, tree.path, _nothing_inside(tree.value, path)))
    if isinstance(tree.value, list):
        return tree.holding(_changed_items(tree, tree.value, path=path, value=value))
    return tree.holding(_changed_entries(tree, tree.value, path=path, value=value))


def _nothing_inside(text: str, path: str) -> str:
    if text.lower().endswith(TABLE_EXTENSIONS):
        cure = "edit the file, or write what is to vary in the case"
        return f"'{path}' would be a cell of {text}, and a data file's cells cannot be set, swept or solved; {cure}"
    return f"this is a single value, with no '{path}' in it"


def _changed_items(tree: Node, items: list[Node], *, path: str, value: Node) -> list[Node]:
    place, _, rest = path.partition(".")
    if place not in _by_place(items):
        cure = f"its places are 0 to {len(items) - 1}" if items else "it is empty"
        raise InputError(Problem(value.place, tree.path, f"this list has no place '{place}'; {cure}"))
    index = int(place)
    changed = list(items)
    changed[index] = with_value(items[index], rest, value) if rest else value.under(tree, index)
    return changed


def _changed_entries(tree: Node, entries: dict[str, Node], *, path: str, value: Node) -> dict[str, Node]:
    key, rest = first_key(path, entries)
    if not rest:
        return {**entries, key: value.under(tree, key)}
    if key in entries:
        inner = entries[key]
    elif tree.parent is not None and any(node.source.is_file for node in entries.values()):
        # A misspelt name must not quietly add a part to a file's list of named parts.
        raise InputError(Problem(value.place, tree.path, f"there is no '{key}' to change; {suggestion(key, entries)}"))
    else:
        inner = Node({}, value.source).under(tree, key)
    return {**entries, key: with_value(inner, rest, value)}


def from_python(case: Mapping[str, Any], source: Source = NOWHERE) -> Node:
    """The tree of a mapping, such as one that was given to `reliacli.run`."""
    values = 0

    def convert(value: Any, depth: int) -> Node:
        nonlocal values
        values += 1
        if values > MOST_VALUES:
            raise refusal("", TOO_MANY)
        if depth > MOST_DEPTH:
            raise refusal("", TOO_DEEP)
        if hasattr(value, "tolist"):  # NumPy and pandas.
            value = value.tolist()
        node = Node("", source)
        if isinstance(value, Mapping):
            node.value = {str(key): convert(item, depth + 1).under(node, str(key)) for key, item in value.items()}
        elif isinstance(value, list | tuple | range):
            node.value = [convert(item, depth + 1).under(node, index) for index, item in enumerate(value)]
        elif isinstance(value, os.PathLike):
            node.value = str(os.fspath(value))
        elif value is not None:
            node.value = str(value)
        return node

    return convert(case, depth=0)
