"""YAML to a tree with positions. Every scalar stays text: its key decides what it means."""

import os
import re
from typing import Any, NamedTuple

import yaml

from reliacli.inputs.commas import as_one_number, two_readings
from reliacli.inputs.errors import InputError, Invalid, quoted, refusal
from reliacli.inputs.files import STDIN, holds_model, is_pipe, read_bytes, unicode_text
from reliacli.inputs.tree import MOST_DEPTH, MOST_VALUES, TOO_DEEP, TOO_MANY, Node, Source, add_entry, from_python
from reliacli.report import Caution, Place

MOST_BYTES = 20_000_000
_LOADER = yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader
_NULLS = {"~", "null", "Null", "NULL"}
_STANDARD_TAG_START = "tag:yaml.org,2002:"
_PLAIN_TYPES = ("str", "int", "float", "bool", "null", "timestamp", "seq", "map")
_HARMLESS_TAGS = {None, "!", *(_STANDARD_TAG_START + name for name in _PLAIN_TYPES)}
_CONTROL_CHARACTER = "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]"


def _case_text(path: str) -> str:
    """The text of a case file, or of standard input for `-`."""
    name = STDIN if path == "-" else path
    try:
        content = read_bytes(path, MOST_BYTES, "the 20 MB limit for a case file; put data in a data file")
        return unicode_text(content).lstrip("\ufeff")
    except Invalid as error:
        raise refusal(name, str(error)) from None
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise refusal(Place(name, line, 1), "this is not UTF-8 or UTF-16 text; save the file as UTF-8") from None


def read_case(path: str) -> Node:
    """The tree of a case file, or of standard input for `-`. An Open-PSA file is a case with that model."""
    if holds_model(path):
        keys = {"kind": "system", "method": "fault-tree", "model": path}
        return from_python(keys, Source(STDIN if path == "-" else path))
    text = _case_text(path)
    folder = "" if is_pipe(path) else os.path.dirname(path)  # No data file lies beside /dev/stdin.
    tree = _parse_file(text, Source(STDIN if path == "-" else path, folder=folder, is_file=True))
    if not isinstance(tree.value, dict):
        found = "this is not a case" if tree.value else "the case is empty"
        raise tree.error(f"{found}; write lines of 'key: value', as 'reliacli example' shows")
    return tree


def _parse_file(text: str, source: Source) -> Node:
    if text.lstrip().startswith("{"):
        from reliacli.inputs.json_reader import is_json, parse_json

        if is_json(text):
            return parse_json(text, source)
    return parse(text, source)


def parse(text: str, source: Source) -> Node:
    """The tree of one YAML document, from a file or a flag."""
    try:
        return _Composer(text, source).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, source) from None
    except (yaml.YAMLError, UnicodeError):
        raise _control_character_error(text, source) from None


def _place(source: Source, mark: Any) -> Place:
    """A flag has no lines. PyYAML counts from 0."""
    if mark is None or not source.is_file:
        return Place(source.name)
    return Place(source.name, mark.line + 1, mark.column + 1)


def _syntax_error(error: yaml.MarkedYAMLError, text: str, source: Source) -> InputError:
    # PyYAML tells its errors apart by nothing but the words of their context.
    context = error.context or ""
    lacks_colon = "simple key" in context
    is_unclosed = "flow" in context or "quoted" in context
    mark = error.context_mark if lacks_colon or is_unclosed else error.problem_mark
    if mark is not None and "\t" in _indentation(text, mark.line):
        cure = "indent with spaces, not tabs"
    elif lacks_colon:
        cure = "write 'key: value', with a space after the colon"
    elif is_unclosed:
        cure = "close the bracket or quote that opens here, and put commas between items"
    elif not source.is_file and "\n" not in text and re.search(r": .*, .*: ", text):
        cure = f"put braces around several entries: {{{text}}}"
    else:
        cure = "check the indentation and the space after each colon, and quote text that holds ': '"
    return refusal(_place(source, mark), f"this is not valid YAML ({error.problem}); {cure}")


def _indentation(text: str, line_index: int) -> str:
    lines = text.splitlines()
    if line_index >= len(lines):
        return ""
    line = lines[line_index]
    return line.removesuffix(line.lstrip())


def _control_character_error(text: str, source: Source) -> InputError:
    place = Place(source.name)
    if source.is_file:
        found = re.search(_CONTROL_CHARACTER, text)
        line = 1 if found is None else text.count("\n", 0, found.start()) + 1
        place = Place(source.name, line, 1)
    return refusal(place, "the text holds a control character; remove it")


class _Anchor(NamedTuple):
    """An anchored value, and what each alias of it adds to the tree."""

    node: Node
    values: int
    levels: int


class _Composer:
    """Builds the tree from parser events, so that the limits hold before memory is spent."""

    def __init__(self, text: str, source: Source) -> None:
        self.next_event: Any = _LOADER(text).get_event
        self.source = source
        self.anchors: dict[str, _Anchor] = {}
        self.values = 0  # So far, with aliases expanded.
        self.deepest = 0  # The greatest depth within the value that is being composed.

    def document(self) -> Node:
        documents = []
        while not isinstance(event := self.next_event(), yaml.StreamEndEvent):
            if isinstance(event, yaml.NodeEvent):
                node = self.compose(event, depth=0)
                if node.value != "":
                    documents.append(node)
        if len(documents) > 1:
            raise documents[1].error("a second YAML document starts here; keep one case to a file")
        return documents[0] if documents else Node("", self.source)

    def node(self, value: Any, mark: Any) -> Node:
        if mark is None or not self.source.is_file:
            return Node(value, self.source)
        return Node(value, self.source, mark.line + 1, mark.column + 1)

    def compose(self, event: Any, depth: int) -> Node:
        """The value that starts with this event. Its size is kept if it has an anchor."""
        values_before = self.values
        deepest_outside = self.deepest
        self.deepest = depth
        event_type = type(event)
        if event_type is yaml.AliasEvent:
            node = self.alias(event, depth)
        elif event_type is yaml.ScalarEvent:
            self.values += 1
            is_null = not event.style and event.value in _NULLS
            node = self.node("" if is_null else event.value, event.start_mark)
        elif depth >= MOST_DEPTH:
            raise self.node("", event.start_mark).error(TOO_DEEP)
        elif event_type is yaml.SequenceStartEvent:
            node = self.sequence(event, depth + 1)
        else:
            node = self.mapping(event, depth + 1)
        if self.values > MOST_VALUES:
            raise node.error(TOO_MANY)
        if event_type is not yaml.AliasEvent and event.tag not in _HARMLESS_TAGS:
            node.caution = _unknown_tag(event.tag, node.place)
        if event.anchor and event_type is not yaml.AliasEvent:
            self.anchors[event.anchor] = _Anchor(node, values=self.values - values_before, levels=self.deepest - depth)
        self.deepest = max(self.deepest, deepest_outside)
        return node

    def alias(self, event: Any, depth: int) -> Node:
        node = self.node("", event.start_mark)
        if event.anchor not in self.anchors:
            raise node.error(f"*{event.anchor} has no complete &{event.anchor} above it; define it first")
        anchor = self.anchors[event.anchor]
        if depth + anchor.levels > MOST_DEPTH:
            raise node.error(TOO_DEEP)
        node.value = anchor.node.value
        node.flaw = anchor.node.flaw
        node.caution = anchor.node.caution
        self.values += anchor.values
        self.deepest = depth + anchor.levels
        return node

    def sequence(self, start: Any, depth: int) -> Node:
        """A list. In [1,5, 2] some commas have a space and some have none, so 1,5 may be one number."""
        self.values += 1
        items: list[Node] = []
        node = self.node(items, start.start_mark)
        previous = None
        has_spaced_comma = False
        doubt = ""
        while not isinstance(event := self.next_event(), yaml.SequenceEndEvent):
            items.append(self.compose(event, depth).under(node, len(items)))
            if start.flow_style and previous is not None:
                if event.start_mark.index - previous.end_mark.index > 1:
                    has_spaced_comma = True
                elif not doubt and _may_be_one_number(previous, event):
                    doubt = two_readings(previous.value, event.value)
            previous = event
        if has_spaced_comma:
            node.flaw = doubt
        return node

    def mapping(self, start: Any, depth: int) -> Node:
        """A mapping. In {a: 1,5} YAML takes the 5 for a key without a value."""
        self.values += 1
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        node = self.node(entries, start.start_mark)
        previous: Any = None
        while not isinstance(key := self.next_event(), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent):
                raise self.node("", key.start_mark).error("a key must be plain text; put it in quotes")
            event = self.next_event()
            value = self.compose(event, depth).under(node, key.value)
            if key.start_mark is not None and self.source.is_file:
                value.line = key.start_mark.line + 1
                value.column = key.start_mark.column + 1
            if key.value == "<<" and not key.style:
                node.caution = _repeated_merge(value.place) if merged else value.caution
                merged = {**_merged(value), **merged}
            elif start.flow_style and value.value == "" and _may_be_one_number(previous, key):
                cut_short = next(reversed(entries.values()), value)
                cure = f"write {as_one_number(previous.value, key.value)}"
                cut_short.flaw = f"inside braces a comma ends the value; {cure}"
            else:
                add_entry(entries, key.value, value)
            previous = event
        for name, value in merged.items():
            entries.setdefault(name, value)
        return node


def _unknown_tag(tag: str, place: Place) -> Caution:
    name = quoted(tag.replace(_STANDARD_TAG_START, "!!"))
    return Caution(
        "unknown-tag", f"{place}: the tag {name} has no effect, and the value is read as written; remove it."
    )


def _repeated_merge(place: Place) -> Caution:
    message = "<< is given again, and where both have a key the first wins; write '<<: [*first, *second]'."
    return Caution("repeated-merge", f"{place}: {message}")


def _merged(value: Node) -> dict[str, Node]:
    """The entries that `<<` brings in. Of several mappings, the earlier wins."""
    parts = value.value if isinstance(value.value, list) else [value]
    entries: dict[str, Node] = {}
    for part in parts:
        if not isinstance(part.value, dict):
            raise value.error("only mappings can be merged; write '<<: *anchor'")
        entries = {**part.value, **entries}
    return entries


def _may_be_one_number(left: Any, right: Any) -> bool:
    """Whether two events are unquoted digits, which a decimal comma or a thousands comma may have parted."""
    for event in (left, right):
        if not isinstance(event, yaml.ScalarEvent) or event.style:
            return False
    return re.fullmatch(r"[-+]?\d[\d ]*", left.value) is not None and right.value[:1].isdigit()
