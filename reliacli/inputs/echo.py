"""The inputs as they were typed and understood, for the reader of the output to check."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from itertools import islice
from typing import Any

from reliacli.inputs.collections import Either, ListOf, Named
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys
from reliacli.inputs.kinds import Kind
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node
from reliacli.report import Given


def echo(keys: Keys, most_rows: int, *, skip: Container[str] = ()) -> Iterator[Given]:
    """The given keys and the defaults that were used, in the order of their declaration."""
    for name, declared in keys.declared.items():
        if name in skip:
            continue
        if name in keys.values:
            yield from _rows(
                name, declared.kind, keys.values[name], node=keys.node_of(name), scope=keys.scope, most_rows=most_rows
            )
        elif name in keys.used and declared.default is not None:
            default = declared.default_in(keys.scope)
            yield Given(name, declared.kind.show(default, keys.scope), is_default=True)


def _rows(name: str, kind: Kind, value: Any, *, node: Node, scope: Scope, most_rows: int) -> Iterator[Given]:
    """Named entries and lists of mappings have a row each; any other value has one row."""
    if isinstance(kind, Either) and isinstance(value, list | dict):
        kind = kind.several
    entries: Iterable[tuple[Any, Any]]
    if isinstance(kind, Named) and isinstance(value, dict):
        entries = value.items()
    elif isinstance(kind, ListOf) and isinstance(kind.item, Group):
        entries = enumerate(value)
    else:
        yield Given(name, kind.echo(value, node, scope))
        return
    for label, entry in islice(entries, most_rows):
        yield Given(f"{name}.{label}", kind.item.echo(entry, node.child(label), scope))
        if isinstance(entry, Keys):
            yield from _rows_listed_apart(f"{name}.{label}", entry, most_rows)
    if len(value) > most_rows:
        yield Given(name, f"and {len(value) - most_rows} more")


def _rows_listed_apart(path: str, keys: Keys, most_rows: int) -> Iterator[Given]:
    for name in keys.given(*keys.listed_apart):
        kind = keys.declared[name].kind
        node = keys.node_of(name)
        yield from _rows(f"{path}.{name}", kind, keys.values[name], node=node, scope=keys.scope, most_rows=most_rows)
