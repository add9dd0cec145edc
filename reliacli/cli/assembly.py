"""One case from a command line: the file, with the flags laid over it. Plain flags are read without loading YAML."""

from __future__ import annotations

import re
from collections.abc import Collection

from reliacli.cli.case_word import refuse_stray_words, tree_of_file
from reliacli.cli.options import COMMON_FLAGS, flag_of, keys_by_flag
from reliacli.cli.parsing import Arguments
from reliacli.cli.short_forms import (
    ShortForm,
    short_form,
    with_lives_as_words,
    with_models_as_words,
    with_votes_as_voting,
)
from reliacli.engine.registry import COMMANDS, load
from reliacli.engine.selection import key_with_choice, method_of
from reliacli.engine.top_level import override, top_level
from reliacli.inputs.errors import quoted, refusal
from reliacli.inputs.spelling import plain_key
from reliacli.inputs.tree import Node, Source, entries_of, from_python, node_at

_YAML_OPENING = r"\s*(?:[\[{]|- |[^:]+:\s)"  # A bracket, a list item or a key.


def assemble(given: Arguments, method_name: str | None) -> Node:
    """The case as a tree. The method's word overrides the file, then come the keys' flags, --set and --require."""
    command = given.command
    command_line = Source(f"reliacli {command}")
    given = with_models_as_words(with_lives_as_words(given))
    short = short_form(command, given.words)
    refuse_stray_words(command, short.other_words, has_short_form=len(short.keys) > 0)
    laid = _keys_of_flags(given)
    if any("," in texts[-1] for texts in given.values.values()):
        from reliacli.cli.step_lists import with_lists_as_steps

        laid = with_lists_as_steps(command, laid)
    tree = Node({}, command_line)
    if short.other_words:
        tree = tree_of_file(command, short.other_words[0], command_line, beside=laid)
    if method_name is None and "model" in short.keys:
        method_name = "fault-tree"  # To choose it by the keys would load every method.
    if method_name is not None:
        tree = override(tree, "method", Node(method_name, command_line))
    solved = {name: Node("", command_line) for name in given.every("--solve")}
    short = with_votes_as_voting(short, solved | entries_of(tree) | laid)
    laid = _with_keys_of_words(laid, short, command_line)
    for name, node in laid.items():
        tree = override(tree, name, node)
    tree = _with_implied_keys(tree, command, short, source=command_line)
    if laid and short.other_words:
        tree = _without_overridden(tree, command, laid.values())
    if "--set" in given.values:
        tree = _with_settings(tree, given, laid.values())
    return _with_requirements(tree, given.every("--require"))


def _with_keys_of_words(laid: dict[str, Node], short: ShortForm, source: Source) -> dict[str, Node]:
    of_words = entries_of(from_python(short.keys, source))
    for name in of_words:
        if name in laid:
            raise refusal(laid[name].place, "the words after the command give this too; keep one of them")
    return laid | of_words


def _with_implied_keys(tree: Node, command: str, short: ShortForm, *, source: Source) -> Node:
    """Add what the words imply, where nothing else gives it."""
    for name, word in short.unless_given.items():
        keys = load(command, method_of(tree, command)).keys
        if name not in map(keys.name_of, entries_of(tree)):
            tree = override(tree, name, Node(word, source))
    return tree


def _keys_of_flags(given: Arguments) -> dict[str, Node]:
    """The value of each key's flag, under the name that was typed. Unknown flags are there for the keys to refuse."""
    laid = {plain_key(flag.lstrip("-")): Node("", Source(flag)) for flag in given.unknown}
    for flag, texts in given.values.items():
        if flag in COMMON_FLAGS:
            continue
        if flag in ("--series", "--parallel") and len(texts) > 1:
            raise refusal(flag, "is given twice; list all its members after one, or nest blocks in --structure")
        name = plain_key(flag.removeprefix("--"))
        text = ",".join(texts).replace(";", ",") if name == "b_life" else texts[-1]
        if name == "method" and text.lower() not in COMMANDS[given.command].methods:
            # Other tools call an estimator or a policy their method.
            chosen = key_with_choice(given.command, text)
            if chosen is not None and flag_of(chosen) not in given.values:
                name = chosen
        may_nest = re.match(_YAML_OPENING, text) is not None and _nests(given.command, flag)
        laid[name] = _value(text, flag, may_nest=may_nest)
    return laid


def _nests(command: str, flag: str) -> bool:
    """Whether some method reads the flag's value as YAML."""
    for name in COMMANDS[command].methods:
        key = keys_by_flag(load(command, name)).get(flag)
        if key is not None and key.kind.nested:
            return True
    return False


def _without_overridden(tree: Node, command: str, laid: Collection[Node]) -> Node:
    """The case without those of the file's keys that the command line gives under another of their names."""
    keys = load(command, method_of(tree, command)).keys
    entries = entries_of(tree)
    overriding = {keys.name_of(spelling) for spelling, node in entries.items() if node in laid} - {None}
    kept = {}
    for spelling, node in entries.items():
        if node in laid or not node.source.is_file or keys.name_of(spelling) not in overriding:
            kept[spelling] = node
    return tree.holding(kept)


def _value(text: str, flag: str, *, may_nest: bool) -> Node:
    if may_nest and re.match(_YAML_OPENING, text):
        from reliacli.inputs.yaml_reader import parse

        return parse(text, Source(flag))
    return Node(text, Source(flag))


def _with_settings(tree: Node, given: Arguments, laid: Collection[Node]) -> Node:
    """Apply each --set. It may change a value inside that of a flag, but not all of it."""
    from reliacli.engine.key_paths import key_path

    typed_as: dict[str, str] = {}  # By the real path.
    for setting in given.every("--set"):
        typed, equals, text = setting.partition("=")
        typed = typed.strip()
        if not equals or not typed:
            raise refusal("--set", f"{quoted(setting)} is not KEY=VALUE; write it like bearings.input.radial=3kN")
        value = _value(text, "--set", may_nest=True)
        path = key_path(tree, given.command, typed, value)
        replaced = node_at(tree, path.written)
        if replaced is not None and replaced in laid and replaced.source.name.startswith("-"):
            raise refusal("--set", f"{replaced.source.name} sets this key too; keep one of them")
        earlier = typed_as.setdefault(plain_key(path.real), typed)
        if plain_key(earlier) != plain_key(typed):
            raise refusal("--set", f"{earlier} and {typed} are one key; keep one of them")
        tree = override(tree, path.written, value)
    return tree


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
