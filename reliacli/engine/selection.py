"""Which method a case is for."""

from typing import NamedTuple

from reliacli.engine.method import Method
from reliacli.engine.registry import COMMANDS, load, methods_of
from reliacli.engine.top_level import top_level, word_at
from reliacli.inputs.collections import ListOf, Named
from reliacli.inputs.errors import quoted, suggestion
from reliacli.inputs.groups import Group
from reliacli.inputs.kinds import Choice, Kind, Switch
from reliacli.inputs.spelling import plain_key
from reliacli.inputs.tree import Node


class _Misfit(NamedTuple):
    """How badly a method suits a case, with the weightiest first.

    What is added to a method has a higher `since` or is a synonym, so a case that once suited another keeps that one.
    """

    unknown_at_top: int = 0
    unknown_at_any_depth: int = 0
    is_declined: bool = False
    since: int = 1
    synonyms: int = 0


def method_of(tree: Node, command: str) -> str:
    """The method that the case states, or else the first that suits its keys best."""
    names = COMMANDS[command].methods
    stated = word_at(tree, "method")
    if stated in names:
        return stated
    if stated:
        node = top_level(tree, "method") or tree
        raise node.error(f"{command} has no method {quoted(stated)}; {_cure(command, stated)}")
    if _misfit(load(command, names[0]), tree) == _Misfit():
        return names[0]  # The other methods need not be loaded.
    return min(names, key=lambda name: _misfit(load(command, name), tree))


def _cure(command: str, word: str) -> str:
    name = key_with_choice(command, word)
    if name is None:
        return suggestion(word, COMMANDS[command].methods)
    return f"write '{name}: {word}'"


def key_with_choice(command: str, word: str) -> str | None:
    """The one key of a command that has a word among its choices, as `estimator` has rrx."""
    names = set()
    for method in methods_of(command).values():
        for name, declared in method.keys.declared.items():
            kind = declared.kind
            if isinstance(kind, Choice) and not isinstance(kind, Switch) and word.lower() in kind.spellings:
                names.add(name)
    return names.pop() if len(names) == 1 else None


def _misfit(method: Method, tree: Node) -> _Misfit:
    assert isinstance(tree.value, dict)
    unknown = sum(not method.keys.knows(spelling) for spelling in tree.value)
    names = {method.keys.name_of(spelling) or spelling for spelling in tree.value}
    misfit = _Misfit(unknown_at_top=unknown, is_declined=not method.keys.suits(names), since=method.since)
    return _with_keys_in(misfit, Group(method.keys), tree)


def _with_keys_in(misfit: _Misfit, kind: Kind, node: Node) -> _Misfit:
    """The misfit, with that of the keys at and below a node."""
    if isinstance(kind, ListOf) and isinstance(node.value, list):
        for item in node.value:
            misfit = _with_keys_in(misfit, kind.item, item)
    elif isinstance(kind, Named) and isinstance(node.value, dict):
        for item in node.value.values():
            misfit = _with_keys_in(misfit, kind.item, item)
    elif isinstance(kind, Group) and isinstance(node.value, dict):
        for spelling, item in node.value.items():
            name = kind.keys.name_of(spelling)
            if name is None:
                misfit = misfit._replace(unknown_at_any_depth=misfit.unknown_at_any_depth + 1)
                continue
            declared = kind.keys.declared[name]
            if name != spelling and name != plain_key(spelling):
                misfit = misfit._replace(synonyms=misfit.synonyms + 1)
            if declared.since > misfit.since:
                misfit = misfit._replace(since=declared.since)
            if declared.kind.nested:
                misfit = _with_keys_in(misfit, declared.kind, item)
    return misfit
