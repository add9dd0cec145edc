"""The formulas of gates, with the format's ten connectives put in terms of five."""

from reliacli.inputs.fault_model import BasicEvent, Connective, Formula, HouseEvent, Operand
from reliacli.inputs.open_psa.elements import Element
from reliacli.inputs.open_psa.findings import Findings
from reliacli.inputs.open_psa.grammar import choice, misplaced, only_child, truth, whole_number
from reliacli.inputs.open_psa.names import Container, Definition, Names
from reliacli.report import Caution, Place
from reliacli.wording import counted

_EVENT_TYPES = ("gate", "basic-event", "house-event")
_REFERENCES = ("event", *_EVENT_TYPES)
_CONNECTIVES = ("and", "or", "not", "xor", "iff", "nand", "nor", "atleast", "cardinality", "imply")
_KEPT: dict[str, Connective] = {"and": "and", "or": "or", "not": "not", "xor": "xor"}
_NEGATED: dict[str, Connective] = {"nand": "and", "nor": "or"}
_OPERAND_COUNTS = {"not": 1, "imply": 2}
_NEVER_TRUE = Caution("never-true", "A formula that asks for more operands than it has is never true: {}.")


class FormulaReader:
    """Fills in gates. `operands` has what each name stands for, the gates that are still empty included."""

    def __init__(self, names: Names, operands: dict[str, Operand], findings: Findings) -> None:
        self._names = names
        self._operands = operands
        self._findings = findings
        self.undeclared: dict[str, BasicEvent] = {}  # The format lets a basic event go without a definition.

    def fill(self, gate: Formula, definition: Definition) -> None:
        """Give a gate its connective and operands."""
        element = only_child(definition.element, "formula")
        if element.tag in _CONNECTIVES:
            formula = self._formula(element, definition.container)
            gate.connective = formula.connective
            gate.operands = formula.operands
            gate.k = formula.k
        else:
            gate.operands = [self._operand(element, definition.container)]

    def _operand(self, element: Element, container: Container) -> Operand:
        if element.tag in _REFERENCES:
            return self._referred(element, container)
        if element.tag in _CONNECTIVES:
            return self._formula(element, container)
        if element.tag == "constant":
            return HouseEvent("", element.place, truth(element))
        raise misplaced(element, [*_REFERENCES, "constant", *_CONNECTIVES])

    def _referred(self, element: Element, container: Container) -> Operand:
        written = element.attributes["name"]
        kind = choice(element, "type", _EVENT_TYPES) if element.tag == "event" else element.tag
        found = self._names.find(written, container, kind)
        if found is not None:
            return self._operands[found.name]
        unknown = BasicEvent(written, element.place)
        if kind == "basic-event" and "." not in written and not self._names.is_in_use(written):
            return self.undeclared.setdefault(written, unknown)
        self._findings.add(element.problem(self._names.why_missing(written, container, kind or "event")))
        return unknown

    def _formula(self, element: Element, container: Container) -> Formula:
        _check_operand_count(element)
        operands = [self._operand(child, container) for child in element.children]
        place = element.place
        if element.tag in _KEPT:
            return Formula(_KEPT[element.tag], operands, place)
        if element.tag in _NEGATED:
            return _not(Formula(_NEGATED[element.tag], operands, place))
        if element.tag == "imply":
            return Formula("or", [Formula("not", operands[:1], place), operands[1]], place)
        if element.tag == "iff":
            # The format calls it associative, and each link of the chain is a negated xor.
            odd = Formula("xor", operands, place)
            return _not(odd) if len(operands) % 2 == 0 else odd
        return self._counting(element, operands)

    def _counting(self, element: Element, operands: list[Operand]) -> Formula:
        least = whole_number(element, "min", least=0)
        if least > len(operands):
            self._findings.warn(_NEVER_TRUE, str(element.place))
        enough = _at_least(least, operands, element.place)
        if element.tag == "atleast":
            return enough
        most = whole_number(element, "max", least=least)
        if most >= len(operands):
            return enough  # Without a negation, the tree stays coherent.
        return Formula("and", [enough, _not(_at_least(most + 1, operands, element.place))], element.place)


def _check_operand_count(element: Element) -> None:
    given = len(element.children)
    needed = _OPERAND_COUNTS.get(element.tag)
    if needed is not None and given != needed:
        raise element.error(f"<{element.tag}> holds {counted(given, 'operand')}; give it exactly {needed}")
    if given == 0:
        raise element.error(f"<{element.tag}> is empty; give it at least one event or formula")


def _not(formula: Formula) -> Formula:
    return Formula("not", [formula], formula.place)


def _at_least(k: int, operands: list[Operand], place: Place) -> Formula:
    formula = Formula("at_least", operands, place)
    formula.k = min(k, len(operands) + 1)
    return formula
