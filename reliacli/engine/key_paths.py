"""A dotted path to a key, which the command line and the case may spell with different synonyms."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from reliacli.engine.registry import load
from reliacli.engine.selection import method_of
from reliacli.engine.top_level import override
from reliacli.inputs.collections import ListOf, Named
from reliacli.inputs.groups import Group
from reliacli.inputs.kinds import Kind
from reliacli.inputs.spelling import plain_key
from reliacli.inputs.tree import Node, entries_of, first_key


class KeyPath(NamedTuple):
    """The path as the case has it `written`, and with the `real` name in place of each synonym."""

    written: str
    real: str


def key_path(tree: Node, command: str, typed: str, value: Node) -> KeyPath:
    """Follow a path through a case, as the method reads it that the case has once the path holds the `value`."""
    changed = tree if "." in typed else override(tree, typed, value)
    method = method_of(changed, command)
    kinds: list[Kind] = [Group(load(command, method).keys)]
    node: Node | None = tree
    written = []
    real = []
    rest = typed
    while rest:
        entries = {} if node is None else entries_of(node)
        word, rest = first_key(rest, entries)
        name = word
        kinds = list(_alternatives(kinds))
        groups = [kind.keys for kind in kinds if isinstance(kind, Group) and kind.keys.name_of(word) is not None]
        if groups:
            declared = groups[0].declared[groups[0].names[plain_key(word)]]
            if plain_key(word) != declared.name:
                name = declared.name
            if word not in entries:
                word = next((spelling for spelling in entries if groups[0].name_of(spelling) == declared.name), word)
            kinds = [declared.kind]
        else:
            kinds = [kind.item for kind in kinds if isinstance(kind, ListOf | Named)]
        written.append(word)
        real.append(name)
        node = entries.get(word)
    return KeyPath(".".join(written), ".".join(real))


def _alternatives(kinds: Iterable[Kind]) -> Iterator[Kind]:
    """The mappings and lists that values of these kinds may be."""
    for kind in kinds:
        if isinstance(kind, Group | ListOf | Named):
            yield kind
        else:
            yield from _alternatives(kind.parts())
