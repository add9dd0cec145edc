"""A fault model from Open-PSA files, by the specification at https://github.com/open-psa/mef."""

import os
from collections.abc import Sequence

from reliacli.inputs.errors import Invalid
from reliacli.inputs.fault_model import BasicEvent, FaultModel, Formula, HouseEvent, Operand
from reliacli.inputs.files import STDIN, Unreadable, read_bytes, tidied
from reliacli.inputs.open_psa.ccf_groups import GroupReader
from reliacli.inputs.open_psa.chances import law_of
from reliacli.inputs.open_psa.elements import Element, parse
from reliacli.inputs.open_psa.expression_reader import ExpressionReader
from reliacli.inputs.open_psa.expressions import Origin
from reliacli.inputs.open_psa.findings import Findings
from reliacli.inputs.open_psa.formulas import FormulaReader
from reliacli.inputs.open_psa.grammar import check_words, misplaced, only_child, truth
from reliacli.inputs.open_psa.names import Container, Definition, Definitions
from reliacli.inputs.scope import path_of
from reliacli.inputs.tree import Node

MOST_BYTES = 20_000_000


def read_model(files: Sequence[Node]) -> FaultModel:
    """The one model that the files make up together. Its laws are in hours."""
    findings = Findings()
    definitions = Definitions(findings)
    for root in _roots(files, findings):
        definitions.collect(root, Container())
    findings.stop_if_wrong()

    expressions = ExpressionReader(definitions.parameters, findings)
    expressions.read_parameters()
    groups = GroupReader(definitions.events, expressions, findings)
    for group in definitions.groups.definitions.values():
        with findings:
            groups.read(group)
    findings.stop_if_wrong()  # A broken group leaves its members undefined.

    operands: dict[str, Operand] = dict(groups.members)
    gates: dict[str, Formula] = {}
    events: dict[str, BasicEvent | HouseEvent] = dict(groups.own_events)
    for name, definition in definitions.events.definitions.items():
        if definition.kind == "gate":
            operands[name] = gates[name] = _empty_gate(definition)
        elif name not in groups.members:
            operands[name] = events[name] = _event(definition, expressions, findings)

    # Every gate exists before any is filled in, so that no chain of them needs recursion.
    formulas = FormulaReader(definitions.events, operands, findings)
    for name, gate in gates.items():
        with findings:
            formulas.fill(gate, definitions.events.definitions[name])
    expressions.check_unused_parameters()
    events.update(formulas.undeclared)
    groups.add_common_events(events, gates)
    findings.stop_if_wrong()
    return FaultModel(gates, events, findings.notes(), findings.warnings())


def _roots(files: Sequence[Node], findings: Findings) -> list[Element]:
    """The outermost element of each file, with all its words checked."""
    roots = []
    seen = set()
    for node in files:
        with findings:
            path = path_of(node)
            name = STDIN if path == "-" else tidied(path)
            identity = path if path == "-" or "\0" in path else os.path.realpath(path)
            if identity in seen:
                raise node.error(f"'{name}' is named twice; name each file once")
            seen.add(identity)
            roots.append(parse(_content(node, path, name), name))
            check_words(roots[-1], findings)
    findings.stop_if_wrong()
    return roots


def _content(node: Node, path: str, name: str) -> bytes:
    try:
        return read_bytes(path, MOST_BYTES, "the 20 MB limit for a model file; split the model into several")
    except Unreadable as error:
        raise node.error(str(error)) from None
    except Invalid as error:
        raise node.error(f"{name}: {error}") from None


def _empty_gate(definition: Definition) -> Formula:
    gate = Formula("or", [], definition.element.place, name=definition.name)
    gate.label = definition.element.label
    return gate


def _event(definition: Definition, expressions: ExpressionReader, findings: Findings) -> BasicEvent | HouseEvent:
    """A basic or a house event. It exists even if its content is wrong, so that the gates can be checked too."""
    element = definition.element
    if definition.kind == "house-event":
        house = HouseEvent(definition.name, element.place, state=False, label=element.label)
        with findings:
            house.state = _state(definition, findings)
        return house
    event = BasicEvent(definition.name, element.place, label=element.label)
    if element.children:
        with findings:
            origin = Origin("", element.children[0].place, definition.name)
            event.law = law_of(expressions.content(element, definition), origin)
    return event


def _state(house: Definition, findings: Findings) -> bool:
    if not house.element.children:
        findings.note("A house event without a constant is false, as the format says: {}.", house.name)
        return False
    constant = only_child(house.element, "constant")
    if constant.tag != "constant":
        raise misplaced(constant, ["constant"])
    return truth(constant)
