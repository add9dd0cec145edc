"""The written tree as lines of text."""

from __future__ import annotations

from collections.abc import Sequence

from reliacli.inputs.fault_model import Formula, Operand
from reliacli.methods.system.outline import Outline
from reliacli.methods.system.trees.assembly import TreeAssembly
from reliacli.methods.system.trees.written import operands_of

_WIDEST_LINE = 62  # With its probability, it then fits 80 columns.
_LEAST_OF_A_LABEL = 12


def outline_of_tree(top: Formula, assembly: TreeAssembly) -> Outline[Operand]:
    """Each gate with its kind, and each event with what sets it apart."""
    return Outline(top, _drawn_below, lambda operand: _described(operand, assembly))


def with_label(line: str, operand: Operand | None) -> str:
    """A line with as much of the user's description as there is room for."""
    if operand is None or not operand.label:
        return line
    room = _WIDEST_LINE - len(line) - len(" ()")
    if len(operand.label) <= room:
        return f"{line} ({operand.label})"
    if room < _LEAST_OF_A_LABEL:
        return line
    return f"{line} ({operand.label[: room - len('...')]}...)"


def _drawn_below(operand: Operand) -> Sequence[Operand]:
    """A member of a common-cause group is drawn as the one event that the user wrote."""
    if isinstance(operand, Formula) and operand.group:
        return ()
    return operands_of(operand)


def _described(operand: Operand, assembly: TreeAssembly) -> str:
    if isinstance(operand, Formula):
        return _described_gate(operand, assembly)
    stands_for = assembly.stands_for[operand]
    if isinstance(stands_for, bool):
        state = str(stands_for).lower()
        return f"{operand.name} ({state})" if operand.name else state
    remarks = []
    if len(stands_for) > 1:
        remarks.append(f"each of {len(stands_for)}")
    if stands_for[0] in assembly.cause_of:
        remarks.append(f"in {assembly.cause_of[stands_for[0]].label}")
    return f"{operand.name} ({', '.join(remarks)})" if remarks else operand.name


def _described_gate(formula: Formula, assembly: TreeAssembly) -> str:
    if formula.group:
        return f"{formula.name} (in {formula.group})"
    inputs = sum(max(1, len(assembly.items_of(operand))) for operand in formula.operands)
    if formula.connective == "at_least":
        rule = f"at least {formula.k} of {inputs}"
    elif formula.connective == "not":
        rule = "not"
    elif inputs == 1 and formula.name:
        return formula.name
    else:
        rule = f"{formula.connective} of {inputs}"
    return f"{formula.name}: {rule}" if formula.name else rule
