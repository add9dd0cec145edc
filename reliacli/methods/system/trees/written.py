"""The tree as it is written, from the keys of a case or from its model files."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from reliacli.core.system.graph import Circular, post_order
from reliacli.inputs.errors import InputError, Problem, nearest, quoted, raise_any, suggestion
from reliacli.inputs.fault_model import BasicEvent, Connective, FaultModel, Formula, HouseEvent, Operand
from reliacli.inputs.scope import path_of
from reliacli.inputs.tree import Node
from reliacli.methods.system.checks import circle_of
from reliacli.methods.system.trees.keys import Event, FaultTree, Logic
from reliacli.report import Caution, Place
from reliacli.wording import listed

_MOST_SUGGESTIONS = 20  # Finding a likely name is slow.
_MOST_NAMES = 6


class Written(NamedTuple):
    """`order` is the `top` and all below it, from the bottom up."""

    model: FaultModel
    top: Formula
    order: list[Operand]


def operands_of(operand: Operand) -> Sequence[Operand]:
    """What lies directly below it, which for an event is nothing."""
    return operand.operands if isinstance(operand, Formula) else ()


def _from_the_bottom(top: Operand) -> list[Operand]:
    return post_order(top, operands_of)


def written_tree(case: FaultTree) -> Written:
    """The model, and in it the tree that is asked about. What that leaves out is said."""
    model = _GateReader(case).model() if case.model is None else _model_in_files(case, case.model)
    everything = _without_circles(model)
    used = {operand for formula in everything for operand in operands_of(formula)}
    unused_gates = [name for name, gate in model.gates.items() if gate not in used]
    top = _top(case, model, unused_gates)
    order = _from_the_bottom(top)
    _tell_what_is_left_out(case, model, used=used, under_top=set(order))
    return Written(model, top, order)


def _model_in_files(case: FaultTree, files: list[Node]) -> FaultModel:
    from reliacli.inputs.open_psa.reader import read_model  # Most cases are not XML.

    identity = ("model", *map(path_of, files))
    if identity not in case.scope.files:
        case.scope.files[identity] = read_model(files)
    model: FaultModel = case.scope.files[identity]
    case.scope.caveats += model.notes
    case.scope.warnings += model.warnings
    for name in case.events or ():
        if name not in model.events:
            raise case.error("events", f"the model has no such event; {suggestion(name, model.events)}", name)
    if not model.gates:
        raise case.error("model", "these files define no gate; add the file that has the fault tree")
    return model


def _without_circles(model: FaultModel) -> list[Operand]:
    """Every gate and all below it."""
    above_all = Formula("or", list(model.gates.values()), Place(""))
    try:
        return _from_the_bottom(above_all)[:-1]
    except Circular as circle:
        named = [gate for gate in circle.gates if gate.name]
        message = f"this gate is an input of itself ({circle_of([gate.name for gate in named])}); break the circle"
        raise InputError(Problem(named[0].place, named[0].name, message)) from None


def _top(case: FaultTree, model: FaultModel, unused_gates: list[str]) -> Formula:
    if case.top is None:
        if len(unused_gates) > 1:
            raise case.error("top", f"missing, since no gate uses {listed(unused_gates)}; name the one to work out")
        return model.gates[unused_gates[0]]
    if case.top in model.gates:
        return model.gates[case.top]
    private = [name for name in model.gates if name.endswith(f".{case.top}")]
    if case.model is not None and len(private) == 1:
        return model.gates[private[0]]
    what = "is an event, not a gate" if case.top in model.events else "is no gate"
    likeliest_first = dict.fromkeys([*private, *unused_gates, *model.gates])
    raise case.error("top", f"{quoted(case.top)} {what}; {suggestion(case.top, likeliest_first)}")


def _tell_what_is_left_out(case: FaultTree, model: FaultModel, *, used: set[Operand], under_top: set[Operand]) -> None:
    """Files of data often serve several trees, but an event of the case that no gate uses is likely a slip."""
    forgotten = [name for name in case.events or () if model.events[name] not in used]
    for name in forgotten:
        if case.node_of("gates").source.is_file and not case.node_of("events", name).source.is_file:
            in_use = [other for other, event in model.events.items() if event in used]
            raise case.error("events", f"the tree has no such event to change; {suggestion(name, in_use)}", name)
    if forgotten:
        case.scope.warnings.append(Caution("unused", f"No gate uses {listed(forgotten)}."))
    named: dict[str, Operand] = {**model.gates, **model.events}
    others = [name for name, operand in named.items() if operand not in under_top and name not in forgotten]
    if others:
        case.scope.caveats.append(f"Not under the top, and so not used: {listed(others, most=_MOST_NAMES)}.")


class _GateReader:
    """Makes formulas of a case's gates. The laws of its events stay with their keys."""

    def __init__(self, case: FaultTree) -> None:
        self._case = case
        self._problems: list[Problem] = []
        self._events: dict[str, BasicEvent | HouseEvent] = {}
        event_nodes = case.node_of("events")
        for name, given in (case.events or {}).items():
            place = event_nodes.child(name).place
            self._events[name] = HouseEvent(name, place, given) if isinstance(given, bool) else BasicEvent(name, place)
        gate_nodes = case.node_of("gates")
        # All are named before any is filled, since a gate may use one that is written after it.
        self._gates = {name: Formula("or", [], gate_nodes.child(name).place, name) for name in case.gates or ()}
        self._named: dict[str, Operand] = {**self._gates, **self._events}

    def model(self) -> FaultModel:
        """Fill the gates, and refuse what is wrong with them."""
        for name, given in (self._case.gates or {}).items():
            if isinstance(given, Logic):
                self._fill(self._gates[name], given)
            else:
                self._gates[name].operands = self._operands([given])
        raise_any(self._problems)
        return FaultModel(self._gates, self._events)

    def _fill(self, formula: Formula, keys: Logic) -> None:
        problems_before = len(self._problems)
        if keys.at_least is not None:
            formula.connective = "at_least"
            formula.operands = self._operands(keys.at_least.of)
            formula.k = keys.at_least.k
            n = copies_among(formula.operands, self._case)
            if formula.k > n and len(self._problems) == problems_before:
                self._refuse(keys.at_least.node_of("k"), f"{formula.k} cannot fail out of {n}; give a k of at most {n}")
            return
        inputs_by_kind: dict[Connective, list[Any] | None]
        inputs_by_kind = {"and": keys.and_, "or": keys.or_, "not": keys.not_, "xor": keys.xor}
        for connective, inputs in inputs_by_kind.items():
            if inputs is not None:
                formula.connective = connective
                formula.operands = self._operands(inputs)

    def _operands(self, inputs: list[Node | Logic]) -> list[Operand]:
        operands: dict[Operand, None] = {}
        for given in inputs:
            if isinstance(given, Logic):
                nested = Formula("or", [], given.node.place)
                self._fill(nested, given)
                operands[nested] = None
                continue
            name = str(given.value).strip()
            if name not in self._named:
                self._refuse(given, self._unknown(name))
            elif self._named[name] in operands:
                self._refuse(given, f"{name} is listed twice; for independent copies, give an event a count")
            else:
                operands[self._named[name]] = None
        return list(operands)

    def _unknown(self, name: str) -> str:
        if re.search(r":\S", name):
            return f"{quoted(name)} is read as a name; put a space after the colon"
        if re.search(r" (and|or|xor) |^not ", name, re.IGNORECASE):
            return f"{quoted(name)} is read as one name; write a gate as in {{and: [a, b]}}"
        cure = "define it under events"
        if len(self._problems) < _MOST_SUGGESTIONS and (close := nearest(name, self._named)) is not None:
            cure = f"did you mean '{close}'?"
        return f"there is no gate or event {quoted(name)}; {cure}"

    def _refuse(self, node: Node, message: str) -> None:
        self._problems.append(node.problem(message))


def copies_among(operands: Sequence[Operand], case: FaultTree) -> int:
    """How many inputs there are when each copy of a counted event is one."""
    events = case.events or {}
    copies = 0
    for operand in operands:
        given = None if isinstance(operand, Formula) else events.get(operand.name)
        copies += given.count if isinstance(given, Event) else 1
    return copies
