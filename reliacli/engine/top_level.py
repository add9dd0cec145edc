"""The keys at the top of a case that must be known before the rest is read: command, method and units."""

from __future__ import annotations

from reliacli.engine.case import Case
from reliacli.engine.registry import COMMANDS, command_named
from reliacli.inputs.errors import quoted, suggestion
from reliacli.inputs.spelling import plain_key
from reliacli.inputs.tree import Node, entries_of, with_value
from reliacli.inputs.units import LifeUnit
from reliacli.wording import listed


def top_level(tree: Node, name: str) -> Node | None:
    """The value of one of the keys that every case has, under any of its names."""
    for spelling, node in entries_of(tree).items():
        if Case.name_of(spelling) == name:
            return node
    return None


def override(tree: Node, path: str, value: Node) -> Node:
    """A copy of the case with one value replaced, whatever the letter case and hyphens of its top-level key."""
    name, dot, rest = path.partition(".")
    name = name.replace("-", "_")
    name = next((spelling for spelling in entries_of(tree) if plain_key(spelling) == plain_key(name)), name)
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
    command = command_named(stated)
    if command is None:
        raise node.error(f"{quoted(stated)} is not a command; {suggestion(stated, COMMANDS)}")
    if asked is not None and command != asked:
        raise node.error(f"this is a {command} case, not a {asked} case; run 'reliacli {command}' on it")
    return command


def unit_at(tree: Node, name: str) -> LifeUnit | None:
    """The unit that life_unit or output_unit names, if the case gives one."""
    node = top_level(tree, name)
    if node is None or not isinstance(node.value, str) or not node.value.strip():
        return None
    if not any(letter.isalpha() for letter in node.value):
        raise node.error(f"{quoted(node.value)} is not a unit; write a word such as h, year or km")
    return LifeUnit.named(node.value)
