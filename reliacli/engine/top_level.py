"""The keys at the top of a case that must be known before the rest is read: command, method and units."""

from __future__ import annotations

from reliacli.engine.registry import COMMANDS, load
from reliacli.inputs.collections import ListOf, Named
from reliacli.inputs.errors import quoted, suggestion
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import plain_key
from reliacli.inputs.kinds import Kind
from reliacli.inputs.tree import Node, with_value
from reliacli.inputs.units import LifeUnit
from reliacli.wording import listed


def top_level(tree: Node, name: str) -> Node | None:
    """The value of a key at the top of a case, however the case spells the key."""
    if isinstance(tree.value, dict):
        for spelling, node in tree.value.items():
            if plain_key(spelling) == name:
                return node
    return None


def override(tree: Node, path: str, value: Node) -> Node:
    """A copy of the case with one value replaced, however the case spells its top-level key."""
    name, dot, rest = path.partition(".")
    name = name.replace("-", "_")
    stated = top_level(tree, name)
    if stated is not None:
        name = str(stated.name)
    return with_value(tree, name + dot + rest, value)


def word_at(tree: Node, name: str) -> str:
    """The command or method that a top-level key names, in its usual spelling. Empty if there is none."""
    node = top_level(tree, name)
    if node is None or not isinstance(node.value, str):
        return ""
    return plain_key(node.value).replace("_", "-")


def command_of(tree: Node, asked: str | None) -> str:
    """The command that the case states, which must be the one `asked` for on the command line."""
    stated = word_at(tree, "kind")
    node = top_level(tree, "kind") or tree
    if not stated:
        if asked is None:
            raise node.error(f"the case does not say what it is; add 'kind:' with {listed(COMMANDS, 'or')}")
        return asked
    if stated not in COMMANDS:
        raise node.error(f"{quoted(stated)} is not a command; {suggestion(stated, COMMANDS)}")
    if asked is not None and stated != asked:
        raise node.error(f"this is a {stated} case, not a {asked} case; run 'reliacli {stated}' on it")
    return stated


def method_of(tree: Node, command: str) -> str:
    """The method that the case states, or else the first that knows the most of its keys, nested ones too."""
    names = COMMANDS[command].methods
    stated = word_at(tree, "method")
    if stated in names:
        return stated
    if stated:
        node = top_level(tree, "method") or tree
        raise node.error(f"{command} has no method {quoted(stated)}; {suggestion(stated, names)}")
    given = {plain_key(spelling) for spelling in tree.value if isinstance(spelling, str)}

    def unknown_keys(name: str) -> tuple[int, int]:
        """Those at the top weigh first."""
        keys = load(command, name).keys
        return len(given - keys.declared.keys()), _unknown_at_any_depth(Group(keys), tree)

    if unknown_keys(names[0]) == (0, 0):
        return names[0]  # The other methods need not be loaded.
    return min(names, key=unknown_keys)


def _unknown_at_any_depth(kind: Kind, node: Node) -> int:
    if isinstance(kind, ListOf) and isinstance(node.value, list):
        return sum(_unknown_at_any_depth(kind.item, item) for item in node.value)
    if isinstance(kind, Named) and isinstance(node.value, dict):
        return sum(_unknown_at_any_depth(kind.item, item) for item in node.value.values())
    if not isinstance(kind, Group) or not isinstance(node.value, dict):
        return 0
    unknown = 0
    for spelling, item in node.value.items():
        declared = kind.keys.declared.get(plain_key(spelling))
        unknown += 1 if declared is None else _unknown_at_any_depth(declared.kind, item)
    return unknown


def unit_at(tree: Node, name: str) -> LifeUnit | None:
    """The unit that life_unit or output_unit names, if the case gives one."""
    node = top_level(tree, name)
    if node is None or not isinstance(node.value, str) or not node.value.strip():
        return None
    if not any(letter.isalpha() for letter in node.value):
        raise node.error(f"{quoted(node.value)} is not a unit; write a word such as h, year or km")
    return LifeUnit.named(node.value)
