"""From a written fault tree to the graph of a structure, in which a true event is a failed part."""

from __future__ import annotations

from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import INFINITE_HAZARD
from reliacli.core.system.gates import gate_of_at_least, gate_of_not, gate_of_xor
from reliacli.core.system.graph import Gate, Item, Part, members_of
from reliacli.inputs.errors import InputError, Problem
from reliacli.inputs.fault_model import BasicEvent, Formula, HouseEvent, Operand
from reliacli.methods.system.assembled import Assembled
from reliacli.methods.system.common_cause import Cause, Names, add_common_causes
from reliacli.methods.system.origins import Origins
from reliacli.methods.system.trees.events import copies_of_event, node_at, part_of_model
from reliacli.methods.system.trees.keys import FaultTree
from reliacli.methods.system.trees.written import Written, operands_of


class TreeAssembly(Assembled):
    """House events are worked in, so an operand `stands_for` a bool, or for an item for each of its copies.

    `events` has the copies of each basic event. Where the house events settle the top, that is its `certainty`.
    """

    def __init__(self, case: FaultTree, written: Written) -> None:
        self._case = case
        self.origins = Origins(case.time)
        self.events: dict[str, list[Item]] = {}
        self.stands_for: dict[Operand, list[Item] | bool] = {}
        self._members = case.common_cause_members()
        under_top = set(written.order)
        for name, event in written.model.events.items():
            is_named_in_case = name in (case.events or ()) or name in self._members
            if event in under_top or is_named_in_case:
                self._add_event(event)
        paths = _paths_of_formulas(written)
        for operand in written.order:
            if isinstance(operand, Formula):
                self._add_formula(operand, paths[operand])
            elif isinstance(operand, HouseEvent) and operand not in self.stands_for:
                self.stands_for[operand] = operand.state
        top = self.stands_for[written.top]
        self.certainty = top if isinstance(top, bool) else None
        root = self._root(written.top)
        self.causes: list[Cause] = []
        if case.common_cause is not None:
            self.causes = add_common_causes(case.common_cause, self._names(written), root, nodes=self.origins.nodes)
        self.cause_of: dict[Item, Part] = {member: cause.part for cause in self.causes for member in cause.members}
        super().__init__(root, self.origins, case.scope)

    def items_of(self, operand: Operand) -> list[Item]:
        """What stands for it in the graph, which is nothing if the house events settle it."""
        stands_for = self.stands_for[operand]
        return [] if isinstance(stands_for, bool) else stands_for

    def _add_event(self, event: BasicEvent | HouseEvent) -> None:
        """The case's keys go before what a model file says."""
        given = (self._case.events or {}).get(event.name)
        if isinstance(given, bool):
            self.stands_for[event] = given
            return
        if given is not None:
            copies = copies_of_event(given, event.name, self.origins, has_common_cause=event.name in self._members)
        elif isinstance(event, BasicEvent):
            copies = [part_of_model(event, self._case, self.origins)]
        else:
            self.stands_for[event] = event.state
            return
        self.events[event.name] = copies
        self.stands_for[event] = copies

    def _add_formula(self, formula: Formula, path: str) -> None:
        inputs: list[Item | bool] = []
        for operand in formula.operands:
            stands_for = self.stands_for[operand]
            if isinstance(stands_for, bool):
                inputs.append(stands_for)
                continue
            if len(stands_for) > 1 and formula.connective in ("not", "xor"):
                cure = f"use a gate such as {{or: [{operand.name}]}}"
                message = f"the count of {operand.name} does not say how its copies are joined; {cure}"
                raise InputError(Problem(formula.place, path, message))
            inputs += stands_for
        gate = _gate_of(formula, inputs)
        if isinstance(gate, bool):
            self.stands_for[formula] = gate
            return
        gate.label = formula.name
        node = node_at(formula.place, path)
        for item in (gate, *members_of(gate)):
            self.origins.nodes.setdefault(item, node)
        self.stands_for[formula] = [gate]

    def _root(self, top: Formula) -> Gate:
        stands_for = self.stands_for[top]
        if not isinstance(stands_for, bool):
            [root] = stands_for
            assert isinstance(root, Gate)
            return root
        settled = Part(Fixed(INFINITE_HAZARD if stands_for else 0.0), label=top.name)
        root = Gate("series", [settled], top.name)
        self.origins.nodes.update(dict.fromkeys([settled, root], node_at(top.place, top.name)))
        return root

    def _names(self, written: Written) -> Names:
        parts = {name: [item for item in copies if isinstance(item, Part)] for name, copies in self.events.items()}
        others = dict.fromkeys(written.model.gates, "a gate")
        others |= dict.fromkeys(self.origins.linked_names.values(), "inside a linked system")
        for name, event in written.model.events.items():
            if isinstance(self.stands_for.get(event), bool):
                others[name] = "a house event"
        return Names(parts, others)


def _gate_of(formula: Formula, inputs: list[Item | bool]) -> Gate | bool:
    if formula.connective == "not":
        return gate_of_not(inputs[0])
    if formula.connective == "xor":
        return gate_of_xor(inputs)
    if formula.connective == "at_least":
        return gate_of_at_least(formula.k, inputs)
    return gate_of_at_least(len(inputs) if formula.connective == "and" else 1, inputs)


def _paths_of_formulas(written: Written) -> dict[Operand, str]:
    """A nested gate is known by its place in the named one: backup.2 is the second input of backup."""
    paths: dict[Operand, str] = {written.top: written.top.name}
    for formula in reversed(written.order):
        for number, operand in enumerate(operands_of(formula), 1):
            if isinstance(operand, Formula):
                paths.setdefault(operand, operand.name or f"{paths[formula]}.{number}")
    return paths
