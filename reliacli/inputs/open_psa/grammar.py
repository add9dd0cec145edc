"""The words of the format: which elements and attributes exist, and which of them are not built."""

import math
import re
from collections.abc import Collection
from typing import NamedTuple

from reliacli.inputs.errors import InputError, nearest, quoted, suggestion
from reliacli.inputs.open_psa.elements import NAMESPACE_END, Element
from reliacli.inputs.open_psa.findings import Findings
from reliacli.inputs.open_psa.operators import OPERATORS
from reliacli.wording import counted


class _Shape(NamedTuple):
    """The attributes of an element, and whether it may hold others."""

    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    is_empty: bool = False


_DEFINITION = _Shape(("name",), ("role",))
_REFERENCE = _Shape(("name",), is_empty=True)
_VALUE = _Shape(("value",), is_empty=True)
_SHAPES = {
    "opsa-mef": _Shape(optional=("name",)),
    "define-fault-tree": _Shape(("name",)),
    "define-component": _DEFINITION,
    "define-gate": _DEFINITION,
    "define-basic-event": _DEFINITION,
    "define-house-event": _DEFINITION,
    "define-parameter": _Shape(("name",), ("role", "unit")),
    "define-CCF-group": _Shape(("name", "model"), ("role",)),
    "factor": _Shape(optional=("level",)),
    "atleast": _Shape(("min",)),
    "cardinality": _Shape(("min", "max")),
    "event": _Shape(("name",), ("type",), is_empty=True),
    "parameter": _Shape(("name",), ("unit",), is_empty=True),
    "system-mission-time": _Shape(optional=("unit",), is_empty=True),
    "attribute": _Shape(("name", "value"), ("type",), is_empty=True),
    "label": _Shape(is_empty=True),
    **dict.fromkeys(["gate", "basic-event", "house-event"], _REFERENCE),
    **dict.fromkeys(["constant", "bool", "int", "float"], _VALUE),
    **dict.fromkeys(["model-data", "attributes", "members", "distribution", "factors"], _Shape()),
    **dict.fromkeys(["xor", "iff", "nand", "nor", "imply", "switch", "case", "bin", *OPERATORS], _Shape()),
}
_DESCRIBED = {"opsa-mef", "model-data", *(tag for tag in _SHAPES if tag.startswith("define-"))}

_EVENT_TREE_PARTS = {
    "define-event-tree",
    "define-initiating-event",
    "define-initiating-event-group",
    "define-rule",
    "define-sequence",
    "define-consequence",
    "define-consequence-group",
}
_NO_PHASES = "alignments are not supported; remove it, and set the house events of one phase at a time"
_NO_EXTERNS = "extern functions are not supported; write the value or the expression in its place"
_NO_INCLUDES = "includes are not followed; remove it, and name every file of the model"
_NO_EVENT_TREES = "event trees are not walked; write a constant in its place"
_NOT_BUILT = {
    "define-substitution": "substitutions are not supported; remove it, or write it into the gates",
    "define-alignment": _NO_PHASES,
    "define-mission": _NO_PHASES,
    "define-extern-library": _NO_EXTERNS,
    "define-extern-function": _NO_EXTERNS,
    "extern-function": _NO_EXTERNS,
    "include": _NO_INCLUDES,
    "test-initiating-event": _NO_EVENT_TREES,
    "test-functional-event": _NO_EVENT_TREES,
}
_XML_OWN = "http://www.w3.org/"  # Its attributes name a schema or a language, and say nothing of the model.
_NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")
_TRUTHS = {"true": True, "false": False, "1": True, "0": False}


def check_words(root: Element, findings: Findings) -> None:
    """Check every tag and attribute of a file. Labels move to what they describe, and event trees are dropped."""
    address, mark, tag = root.tag.rpartition(NAMESPACE_END)
    if tag == "scram":
        findings.add(root.problem("this is a SCRAM project file, and no model; name the model files that it lists"))
    elif tag != "opsa-mef":
        findings.add(root.problem(f"this is no Open-PSA model, which begins with <opsa-mef> and not with <{tag}>"))
    else:
        root.tag = tag
        _check(root, findings, namespace=address + mark)


def _check(element: Element, findings: Findings, *, namespace: str) -> None:
    shape = _SHAPES.get(element.tag)
    if shape is None:
        findings.add(element.problem(_why_unread(element)))
        return
    _check_attributes(element, shape, findings)
    if element.text and element.tag != "label":
        text = quoted(element.text[0].strip())
        findings.add(element.problem(f"<{element.tag}> holds the text {text}; remove it, or put it in a <label>"))
    if not element.children:
        return
    if shape.is_empty:
        findings.add(element.problem(f"<{element.tag}> cannot hold other elements; close it before the next"))
        return
    kept = []
    for child in element.children:
        child.tag = child.tag.removeprefix(namespace)
        if element.tag == "opsa-mef" and child.tag in _EVENT_TREE_PARTS:
            findings.note("Event trees and what belongs to them are passed over: {}.", _described(child))
            continue
        _check(child, findings, namespace=namespace)
        if element.tag not in _DESCRIBED or child.tag not in ("label", "attributes"):
            kept.append(child)
        elif child.tag == "label":
            element.label = " ".join("".join(child.text).split())
    element.children = kept
    if element.tag == "attributes":
        findings.add(*(misplaced(child, ["attribute"]).problems[0] for child in kept if child.tag != "attribute"))


def _described(element: Element) -> str:
    return f"{element.attributes.get('name', element.tag)} ({element.place})"


def _why_unread(element: Element) -> str:
    address, _, tag = element.tag.rpartition(NAMESPACE_END)
    if tag in _NOT_BUILT:
        name = element.attributes.get("name")
        subject = f"<{tag}>" if name is None else f"<{tag}> {quoted(name)}"
        return f"{subject} would change the answer, and {_NOT_BUILT[tag]}"
    if address:
        return f"<{tag}> belongs to the namespace {quoted(address)}, and not to the model's; remove it"
    if tag in _EVENT_TREE_PARTS:
        return f"<{tag}> cannot stand here; put it directly in <opsa-mef>"
    close = nearest(tag, _SHAPES)
    cure = "remove it" if close is None else f"did you mean <{close}>?"
    return f"the format has no element <{tag[:60]}>; {cure}"


def _check_attributes(element: Element, shape: _Shape, findings: Findings) -> None:
    attributes = element.attributes
    for name, value in attributes.items():
        if name in shape.required or name in shape.optional:
            attributes[name] = value.strip()
        elif NAMESPACE_END not in name:
            known = [*shape.required, *shape.optional]
            cure = suggestion(name, known) if known else "remove it"
            findings.add(element.problem(f"<{element.tag}> has no attribute {quoted(name)}; {cure}"))
            return  # It may be the one that is missing.
        elif not name.startswith(_XML_OWN):
            findings.note("Attributes of other programs are passed over: {}.", name.rpartition(NAMESPACE_END)[2])
    for name in shape.required:
        if not attributes.get(name):
            findings.add(element.problem(f'<{element.tag}> has no {name}; give it as {name}="..."'))


def misplaced(element: Element, expected: Collection[str]) -> InputError:
    """The refusal of an element of the format that stands where others belong."""
    return element.error(f"<{element.tag}> cannot stand here; {suggestion(element.tag, expected, most=20)}")


def only_child(element: Element, noun: str) -> Element:
    """The one formula or expression that an element holds."""
    if len(element.children) != 1:
        raise element.error(f"<{element.tag}> holds {counted(len(element.children), noun)}; give it exactly one")
    return element.children[0]


def choice(element: Element, attribute: str, words: Collection[str]) -> str | None:
    """An attribute that is one of some words, if it is given."""
    word = element.attributes.get(attribute)
    if word is not None and word not in words:
        raise element.error(f"there is no {attribute} {quoted(word)}; {suggestion(word, words)}")
    return word


def truth(element: Element) -> bool:
    """The value of a Boolean constant."""
    text = element.attributes["value"]
    if text.lower() not in _TRUTHS:
        raise element.error(f"{quoted(text)} is no Boolean value; write true or false")
    return _TRUTHS[text.lower()]


def number(element: Element, attribute: str) -> float:
    """An attribute that is a finite number."""
    text = element.attributes[attribute]
    if _NUMBER.fullmatch(text) is None:
        raise element.error(f"{quoted(text)} is no number; write it like 0.002 or 2e-3, with a point and no unit")
    value = float(text)
    if math.isinf(value):
        raise element.error(f"{quoted(text)} is too large a number; check its exponent")
    return value


def whole_number(element: Element, attribute: str, least: int) -> int:
    """An attribute that counts something."""
    value = number(element, attribute)
    if not value.is_integer() or value < least:
        raise element.error(f"{attribute} is {value:g}; make it a whole number, {least} or more")
    return int(value)
