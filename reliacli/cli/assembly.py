"""One case from a command line: the file, with the flags laid over it. Plain flags are read without loading YAML."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Sequence

from reliacli.cli.extensions import extension_of
from reliacli.cli.options import COMMON_FLAGS, flag_of, keys_by_flag
from reliacli.cli.parsing import Arguments
from reliacli.engine.registry import COMMANDS, methods_of
from reliacli.engine.top_level import override, top_level
from reliacli.inputs.errors import nearest, quoted, refusal
from reliacli.inputs.files import opening_of
from reliacli.inputs.keys import Key
from reliacli.inputs.tree import Node, Source, with_value

_YAML_OPENING = r"\s*(?:[\[{]|- |[^:]+:\s)"  # A bracket, a list item or a key.
_KEY_OPENING = r'[{\s"]*([a-z_-]+)"?:'
_JSON_OPENING = r'\s*{\s*"'
_UNIT = r"[a-zA-Z%/]{1,5}"


def assemble(given: Arguments, method_name: str | None) -> Node:
    """The case as a tree. The method's word overrides the file, then come the keys' flags, --set and --require."""
    command_line = Source(f"reliacli {given.command}")
    _refuse_stray_words(given.command, given.words)
    tree = Node({}, command_line)
    if given.words:
        tree = _tree_of_file(given.command, given.words[0], command_line)
    if method_name is not None:
        tree = override(tree, "method", Node(method_name, command_line))
    key_flags = [flag for flag in given.values if flag not in COMMON_FLAGS]
    if key_flags:
        keys = _keys_of(given.command)
        for flag in key_flags:
            key = keys[flag]
            tree = override(
                tree, flag.removeprefix("--"), _value(given.values[flag][-1], flag, may_nest=key.kind.nested)
            )
    for setting in given.every("--set"):
        tree = _with_setting(tree, setting, key_flags)
    return _with_requirements(tree, given.every("--require"))


def _keys_of(command: str) -> dict[str, Key]:
    """The keys of all the command's methods, by flag. It loads every one of them."""
    keys: dict[str, Key] = {}
    for method in methods_of(command).values():
        keys |= keys_by_flag(method)
    return keys


def _tree_of_file(command: str, path: str, command_line: Source) -> Node:
    """The case in a file, or a case that names the file as its data."""
    data_key = COMMANDS[command].data_key
    if data_key and not _is_case_file(command, path):
        return with_value(Node({}, command_line), data_key, Node(path, command_line))
    from reliacli.inputs.yaml_reader import read_case

    return read_case(path)


def _refuse_stray_words(command: str, words: Sequence[str]) -> None:
    """Refuse a misspelt method, a second file, and a unit that a space has parted from its number."""
    if not words:
        return
    place = f"reliacli {command}"
    strays = [word for word in words if not _may_be_file(word)]
    if words[0] in strays:
        meant = nearest(words[0], COMMANDS[command].methods)
        if meant is not None:
            raise refusal(place, f"{quoted(words[0])} is neither a method nor a file; did you mean '{meant}'?")
    if len(words) > 1 or (strays and re.fullmatch(_UNIT, strays[0])):
        unexpected = strays[-1] if strays else words[-1]
        cure = "give one case file ('reliacli check' takes several), and join a unit to its number, as in 3kN"
        raise refusal(place, f"{quoted(unexpected)} is not expected here; {cure}")


def _may_be_file(word: str) -> bool:
    return word == "-" or "." in word or os.path.exists(word)


def _is_case_file(command: str, path: str) -> bool:
    """Tell a case from a data file by its extension, or else by a line that starts with a known key."""
    extension = extension_of(path)
    if extension in (".yaml", ".yml", ".json"):
        return True
    if extension in (".csv", ".tsv"):
        return False
    opening = opening_of(path)
    if re.match(_JSON_OPENING, opening):
        return True
    flags = _keys_of(command)
    for line in opening.splitlines():
        found = re.match(_KEY_OPENING, line)
        if found is not None and flag_of(found[1]) in flags:
            return True
    return False


def _value(text: str, flag: str, *, may_nest: bool) -> Node:
    if may_nest and re.match(_YAML_OPENING, text):
        from reliacli.inputs.yaml_reader import parse

        return parse(text, Source(flag))
    return Node(text, Source(flag))


def _with_setting(tree: Node, setting: str, key_flags: Collection[str]) -> Node:
    path, equals, text = setting.partition("=")
    path = path.strip()
    if not equals or not path:
        raise refusal("--set", f"{quoted(setting)} is not KEY=VALUE; write it like bearings.input.radial=3kN")
    if flag_of(path) in key_flags:
        raise refusal("--set", f"{flag_of(path)} sets this key too; keep one of them")
    return override(tree, path, _value(text, "--set", may_nest=True))


def _with_requirements(tree: Node, texts: list[str]) -> Node:
    """Add requirements after the case's own, which may be a list or a single one."""
    if not texts:
        return tree
    added = [Node(text, Source("--require")) for text in texts]
    stated = top_level(tree, "require")
    if stated is None:
        return override(tree, "require", added[0].holding(added))
    own = stated.value if isinstance(stated.value, list) else [stated]
    return override(tree, "require", stated.holding([*own, *added]))
