"""Telling a case, even a broken one, from another program's file and from a report."""

import json
from collections.abc import Collection
from typing import NamedTuple

from reliacli.engine.registry import COMMANDS, methods_of
from reliacli.inputs.errors import InputError, nearest, refusal
from reliacli.inputs.files import unicode_text
from reliacli.inputs.spelling import plain_key
from reliacli.inputs.top_keys import TopKeys, top_keys_of_text, top_keys_of_tree
from reliacli.inputs.tree import Node
from reliacli.inputs.yaml_reader import read_case
from reliacli.render.as_json import SCHEMA

_SHORTENED_COMMANDS = ("weibull", "optimal")
_NEAR_MISS_LIKENESS = 0.8
_MOST_BYTES_SCANNED = 1_000_000
_REPORT_OPENING = f'{{\n  "schema": {SCHEMA},\n'


class Contents(NamedTuple):
    """What a file holds: a `tree`, or else the `error` that reading it as a case gives."""

    tree: Node | None
    error: InputError | None
    documents: list[TopKeys]


def contents_of(path: str) -> Contents:
    """Read a regular file as far as it can be read. One that cannot be opened is refused."""
    try:
        tree = read_case(path)
    except InputError as error:
        # Other programs' YAML need not be a single mapping, nor even valid.
        return Contents(tree=None, error=error, documents=top_keys_of_text(_scanned_text(path)))
    return Contents(tree=tree, error=None, documents=[top_keys_of_tree(tree)])


def _scanned_text(path: str) -> str:
    try:
        with open(path, "rb") as file:
            content = file.read(_MOST_BYTES_SCANNED)
    except FileNotFoundError:
        raise refusal(path, "this is a link to a file that is not there; mend the link or remove it") from None
    except OSError as error:
        raise refusal(path, f"cannot be read ({error.strerror}); check its rights") from None
    try:
        return unicode_text(content)
    except UnicodeDecodeError:
        return content.replace(b"\0", b"").decode("ascii", errors="ignore")


def stated_kind(keys: TopKeys) -> str | None:
    """The value of `kind`, or None if there is no such key."""
    for name, word in keys.items():
        if plain_key(name) == "kind":
            return word
    return None


def states_a_command(keys: TopKeys) -> bool:
    """Whether a mapping's kind is a command, or was meant to be. Kubernetes and its like have kinds of their own."""
    if "apiVersion" in keys:
        return False
    kind = stated_kind(keys)
    if kind == "":
        return _are_keys_of_a_case([name for name in keys if plain_key(name) != "kind"])
    if kind is not None:
        return _is_near_a_command(kind)
    for name, word in keys.items():
        if word in COMMANDS and nearest(name, ["kind"]) is not None:
            # Only the other keys tell a misspelt `kind` from another program's `bind: system`.
            others = [other for other in keys if other != name]
            return len(others) == 0 or _are_keys_of_a_case(others)
    return False


def _is_near_a_command(kind: str) -> bool:
    if kind.partition(" ")[0] in COMMANDS:
        return True  # The method follows it, or the next line has run into it.
    word = plain_key(kind).replace("_", "-")
    return word in _SHORTENED_COMMANDS or nearest(word, COMMANDS, _NEAR_MISS_LIKENESS) is not None


def _are_keys_of_a_case(names: Collection[str]) -> bool:
    """Whether some method knows most of the keys. Any program may have a `name`, and x- keys are free."""
    telling = {plain_key(name) for name in names if not name.startswith("x-")} - {"name", "method"}
    if len(telling) == 0:
        return False
    for command in COMMANDS:
        for method in methods_of(command).values():
            if len(telling & method.keys.names.keys()) > len(telling) / 2:
                return True
    return False


def holds_a_case(path: str) -> bool:
    """Whether a regular file is a case, whatever its name. A case that is run by its command needs no kind."""
    text = _scanned_text(path)
    if text.startswith(_REPORT_OPENING):
        return False  # That of a long sweep would take seconds to read.
    contents = contents_of(path)
    if any(states_a_command(keys) and not _is_report(keys) for keys in contents.documents):
        return True
    if contents.tree is None or _is_bare_result(text):
        return False
    [keys] = contents.documents
    return not _is_report(keys) and _are_keys_of_a_case(keys)


def _is_report(keys: TopKeys) -> bool:
    """A report in JSON states its kind too, and a formatter may have changed its opening."""
    return "schema" in keys and "passed" in keys


def _is_bare_result(text: str) -> bool:
    """Whether the text is as --get prints a mapping of results, whose names may be those of keys."""
    try:
        return text == json.dumps(json.loads(text)) + "\n"
    except ValueError:
        return False
