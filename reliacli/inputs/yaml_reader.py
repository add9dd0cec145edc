"""YAML to a tree with positions. Every scalar stays text: its key decides what it means."""

from __future__ import annotations

import os
import re
from typing import Any

import yaml

from reliacli.inputs.errors import InputError, Invalid, quoted, refusal
from reliacli.inputs.files import STDIN, read_bytes, unicode_text
from reliacli.inputs.tree import MOST_DEPTH, MOST_VALUES, TOO_DEEP, TOO_MANY, Node, Source
from reliacli.report import Place

MOST_BYTES = 20_000_000
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = {"~", "null", "Null", "NULL"}


def case_text(path: str) -> str:
    name = STDIN if path == "-" else path
    try:
        content = read_bytes(path, MOST_BYTES, "the 20 MB limit for a case file; put data in a data file")
        return unicode_text(content).lstrip("\ufeff")
    except Invalid as error:
        raise refusal(name, str(error)) from None
    except UnicodeDecodeError as error:
        place = Place(name, error.object.count(b"\n", 0, error.start) + 1, 1)
        raise refusal(place, "this is not UTF-8 or UTF-16 text; save the file as UTF-8") from None


def read_case(path: str, text: str | None = None) -> Node:
    """The tree of a case file, or of standard input for `-`."""
    source = Source(STDIN if path == "-" else path, os.path.dirname(path), is_file=True)
    tree = parse(case_text(path) if text is None else text, source)
    if not isinstance(tree.value, dict):
        found = "this is not a case" if tree.value else "the case is empty"
        raise tree.error(f"{found}; write lines of 'key: value', as 'reliacli example' shows")
    return tree


def parse(text: str, source: Source) -> Node:
    composer = _Composer(source)
    try:
        return composer.document(text)
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, composer) from None
    except (yaml.YAMLError, UnicodeError):
        odd = re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]", text)
        line = text.count("\n", 0, odd.start() if odd else 0) + 1
        place = Place(source.name, line, 1) if source.is_file else Place(source.name)
        raise refusal(place, "the text holds a control character; remove it") from None


def _syntax_error(error: yaml.MarkedYAMLError, text: str, composer: _Composer) -> InputError:
    unclosed = any(word in (error.context or "") for word in ("flow", "quoted", "simple key"))
    mark = error.context_mark if unclosed else error.problem_mark
    line = "".join(text.splitlines()[mark.line : mark.line + 1]) if mark else ""
    if "\t" in line[: len(line) - len(line.lstrip())]:
        cure = "indent with spaces, not tabs"
    elif "simple key" in (error.context or ""):
        cure = "write 'key: value', with a space after the colon"
    elif unclosed:
        cure = "close the bracket or quote that opens here, and put commas between items"
    else:
        cure = "check the indentation and the space after each colon, and quote text that holds ': '"
    return composer.node("", mark).error(f"this is not valid YAML ({error.problem}); {cure}")


class _Composer:
    """Builds the tree from parser events, so that the limits hold before memory is spent."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.anchors: dict[str, tuple[Node, int, int]] = {}
        self.values = 0
        self.deepest = 0

    def node(self, value: Any, mark: Any) -> Node:
        if mark is None or not self.source.is_file:
            return Node(value, self.source)
        return Node(value, self.source, mark.line + 1, mark.column + 1)

    def document(self, text: str) -> Node:
        self.next_event = _LOADER(text).get_event
        documents = []
        while not isinstance(event := self.next_event(), yaml.StreamEndEvent):
            if isinstance(event, yaml.NodeEvent) and (node := self.compose(event, 0)).value != "":
                documents.append(node)
        if len(documents) > 1:
            raise documents[1].error("a second YAML document starts here; keep one case to a file")
        return documents[0] if documents else Node("", self.source)

    def compose(self, event: Any, depth: int) -> Node:
        before, outer_deepest, self.deepest = self.values, self.deepest, depth
        kind = type(event)
        if kind is yaml.ScalarEvent:
            is_null = not event.style and event.value in _NULLS
            node = self.node("" if is_null else event.value, event.start_mark)
            self.values += 1
        elif kind is yaml.AliasEvent:
            node = self.alias(event, depth)
        elif depth >= MOST_DEPTH:
            raise self.node("", event.start_mark).error(TOO_DEEP)
        else:
            self.values += 1
            node = (self.sequence if kind is yaml.SequenceStartEvent else self.mapping)(event, depth + 1)
        if self.values > MOST_VALUES:
            raise node.error(TOO_MANY)
        if event.anchor and kind is not yaml.AliasEvent:
            self.anchors[event.anchor] = (node, self.values - before, self.deepest - depth)
        self.deepest = max(self.deepest, outer_deepest)
        return node

    def alias(self, event: Any, depth: int) -> Node:
        node = self.node("", event.start_mark)
        if event.anchor not in self.anchors:
            raise node.error(f"*{event.anchor} has no complete &{event.anchor} above it; define it first")
        original, size, height = self.anchors[event.anchor]
        if depth + height > MOST_DEPTH:
            raise node.error(TOO_DEEP)
        node.value, node.flaw = original.value, original.flaw
        self.values += size
        self.deepest = depth + height
        return node

    def sequence(self, start: Any, depth: int) -> Node:
        items: list[Node] = []
        node = self.node(items, start.start_mark)
        previous, tight, spaced = None, None, False
        while not isinstance(event := self.next_event(), yaml.SequenceEndEvent):
            items.append(self.compose(event, depth).under(node, len(items)))
            if start.flow_style and previous is not None:
                if event.start_mark.index - previous.end_mark.index > 1:
                    spaced = True
                elif _splits_a_number(previous, event):
                    tight = tight or (previous.value, event.value)
            previous = event
        if tight and spaced:
            node.flaw = two_readings(*tight)
        return node

    def mapping(self, start: Any, depth: int) -> Node:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        node = self.node(entries, start.start_mark)
        previous: Any = None
        while not isinstance(key := self.next_event(), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent):
                raise self.node("", key.start_mark).error("a key must be plain text; put it in quotes")
            name, event = key.value, self.next_event()
            value = self.compose(event, depth).under(node, name)
            if key.start_mark and self.source.is_file:
                value.line, value.column = key.start_mark.line + 1, key.start_mark.column + 1
            if name == "<<" and not key.style:
                merged = {**_merged(value), **merged}
            elif start.flow_style and value.value == "" and _splits_a_number(previous, key):
                last = entries[next(reversed(entries))] if entries else value
                last.flaw = f"inside braces a comma ends the value; write {_one_number(previous.value, name)}"
            else:
                if name in entries:
                    first = f" (first on line {entries[name].line})" if entries[name].line else ""
                    value.flaw = f"this key is given twice{first}; keep one"
                entries[name] = value
            previous = event
        for name, value in merged.items():
            entries.setdefault(name, value)
        return node


def _merged(value: Node) -> dict[str, Node]:
    entries: dict[str, Node] = {}
    for part in value.value if isinstance(value.value, list) else [value]:
        if not isinstance(part.value, dict):
            raise value.error("only mappings can be merged; write '<<: *anchor'")
        entries = {**part.value, **entries}
    return entries


def _splits_a_number(left: Any, right: Any) -> bool:
    if not all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (left, right)):
        return False
    return bool(re.fullmatch(r"[-+]?\d[\d ]*", left.value) and right.value[:1].isdigit())


def _one_number(left: str, right: str) -> str:
    decimal = f"{left}.{right}"
    could_group = re.match(r"[0-9]{3}(?![0-9])", right) and left.strip("+-0")
    return f"{left}{right} (or {decimal}, if that is a decimal comma)" if could_group else decimal


def two_readings(left: str, right: str) -> str:
    return (
        f"{quoted(f'{left},{right}')} can be the one number {_one_number(left, right)}, or {left} and then {right}; "
        "write numbers without commas, and a space after each comma of the list"
    )
