"""Expressions and parameters, from their elements."""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from reliacli.inputs.errors import InputError, quoted
from reliacli.inputs.open_psa.elements import Element
from reliacli.inputs.open_psa.expressions import MISSION_TIME, Expression, Origin, Undefined, operation
from reliacli.inputs.open_psa.findings import Findings
from reliacli.inputs.open_psa.grammar import choice, misplaced, number, only_child, truth
from reliacli.inputs.open_psa.names import Definition, Names
from reliacli.inputs.open_psa.operators import (
    DEVIATES,
    FULL_TEST,
    HISTOGRAM_OF_WEIGHTS,
    IF_THEN_ELSE,
    ONE_MINUS_EXP,
    OPERATORS,
    Operator,
)
from reliacli.report import Caution
from reliacli.wording import counted, listed

_UNITS = ("bool", "int", "float", "hours", "hours-1", "years", "years-1", "fit", "demands")
_NOT_IN_HOURS = ("years", "years-1", "fit")
_TAGS = ("float", "int", "bool", "parameter", "system-mission-time", "switch", *OPERATORS)
_UNCONVERTED = Caution(
    "unit-not-converted",
    "Units are not converted, and times and rates count in hours: {}. Check that the model converts these itself.",
)
_WEIGHTS = Caution(
    "histogram-weights",
    "By the format a histogram's mean would be above 1, so its bins are taken to hold weights, as in SCRAM: {}.",
)
_HISTOGRAM_NOTE = (
    "By the format a histogram's bins hold values, weighted by their widths; SCRAM takes them for weights: {}."
)
_RESTART_NOTE = (
    "A bad restart can follow a test as well as a repair, as the format says; SCRAM has it after repairs only: {}."
)


class ExpressionReader:
    """Reads the parameters, each once and after those that it uses, and then any expression."""

    def __init__(self, parameters: Names, findings: Findings) -> None:
        self._parameters = parameters
        self._findings = findings
        self._values: dict[str, Expression] = {}
        self._referred_to: set[str] = set()

    def read_parameters(self) -> None:
        """Work out every parameter."""
        uses = {name: list(self._used_by(each.element, each)) for name, each in self._parameters.definitions.items()}
        try:
            order = list(TopologicalSorter(uses).static_order())
        except CycleError as error:
            circle = error.args[1][:0:-1]
            names = listed([quoted(name) for name in circle])
            first = self._parameters.definitions[circle[0]].element
            raise first.error(f"a circle of parameters runs through {names}; give one a value of its own") from None
        for name in order:
            self._values[name] = self._parameter(self._parameters.definitions[name])

    def check_unused_parameters(self) -> None:
        """Once all is read, refuse those without a value that nothing refers to. The others fail where they count."""
        for name, value in self._values.items():
            if isinstance(value, Undefined) and name not in self._referred_to:
                self._findings.add(value.problem)

    def _used_by(self, element: Element, owner: Definition) -> Iterator[str]:
        for child in element.children:
            if child.tag == "parameter":
                found = self._parameters.find(child.attributes["name"], owner.container)
                if found is not None:
                    yield found.name
            yield from self._used_by(child, owner)

    def _parameter(self, definition: Definition) -> Expression:
        try:
            self._unit(definition.element, definition)
            return self.content(definition.element, definition)
        except InputError as error:
            self._findings.add(*error.problems)
            return Undefined(error.problems[0])

    def _unit(self, element: Element, parameter: Definition) -> str | None:
        unit = choice(element, "unit", _UNITS)
        if unit in _NOT_IN_HOURS:
            self._findings.warn(_UNCONVERTED, f"{parameter.name} ({unit}, {parameter.element.place})")
        return unit

    def content(self, holder: Element, owner: Definition) -> Expression:
        """The one expression in an element, which is part of the definition `owner`."""
        return self._expression(only_child(holder, "expression"), owner)

    def _expression(self, element: Element, owner: Definition) -> Expression:
        if element.tag in ("float", "int", "bool"):
            return _constant(element)
        if element.tag == "parameter":
            return self._referred(element, owner)
        if element.tag == "system-mission-time":
            unit = choice(element, "unit", _UNITS)
            if unit not in (None, "hours", "float"):
                raise element.error(f"the mission time is in hours, and not in {unit}; convert it with <div>")
            return MISSION_TIME
        if element.tag == "switch":
            return self._switch(element, owner)
        if element.tag in OPERATORS:
            return self._operation(element, owner)
        raise misplaced(element, _TAGS)

    def _referred(self, element: Element, owner: Definition) -> Expression:
        written = element.attributes["name"]
        found = self._parameters.find(written, owner.container)
        if found is None:
            raise element.error(self._parameters.why_missing(written, owner.container, "parameter"))
        unit = self._unit(element, found)
        defined_unit = found.element.attributes.get("unit")
        if unit is not None and defined_unit not in (None, unit):
            raise element.error(
                f"{quoted(written)} is defined in {defined_unit}, and not in {unit}; units are not converted, "
                "so remove this one, and convert with <mul> or <div>"
            )
        self._referred_to.add(found.name)
        return self._values[found.name]

    def _switch(self, element: Element, owner: Definition) -> Expression:
        if not element.children or element.children[-1].tag == "case":
            raise element.error("<switch> has no value for when no case holds; end it with an expression")
        *cases, default = element.children
        result = self._expression(default, owner)
        for case in reversed(cases):
            condition, value = (self._expression(part, owner) for part in _pair(case, "case", "condition"))
            result = operation(IF_THEN_ELSE, [condition, value, result], Origin("case", case.place, owner.name))
        return result

    def _operation(self, element: Element, owner: Definition) -> Expression:
        origin = Origin(element.tag, element.place, owner.name)
        operator = _form(element)
        parts = _histogram_parts(element) if element.tag == "histogram" else element.children
        if _is_one_minus_exp(element):
            operator = ONE_MINUS_EXP
            parts = element.children[1].children
        arguments = [self._expression(part, owner) for part in parts]
        if element.tag in DEVIATES:
            self._findings.note("Random deviates are taken at their means: {}.", owner.name)
        if operator is FULL_TEST and arguments[-2] != 0:
            self._findings.note(_RESTART_NOTE, owner.name)
        result = operation(operator, arguments, origin)
        if element.tag == "histogram":
            is_probability = owner.kind == "basic-event" and element is owner.element.children[0]
            if is_probability and isinstance(result, float) and result > 1:
                self._findings.warn(_WEIGHTS, f"{owner.name} ({element.place})")
                return operation(HISTOGRAM_OF_WEIGHTS, arguments, origin)
            self._findings.note(_HISTOGRAM_NOTE, owner.name)
        return result


def _constant(element: Element) -> float:
    if element.tag == "bool":
        return float(truth(element))
    value = number(element, "value")
    if element.tag == "int" and not value.is_integer():
        raise element.error(f"{quoted(element.attributes['value'])} is no whole number; write it as a <float>")
    return value


def _form(element: Element) -> Operator:
    """The form of an operation that takes as many arguments as are given."""
    given = len(element.children)
    choices = []
    for form in OPERATORS[element.tag]:
        if form.arguments is None:
            if given > 0:
                return form
            choices.append("at least one")
        elif len(form.arguments) == given:
            return form
        elif len(form.arguments) > 1:
            choices.append(f"{len(form.arguments)} ({', '.join(form.arguments)})")
        else:
            choices.append(str(len(form.arguments)))
    raise element.error(f"<{element.tag}> holds {counted(given, 'argument')}; give it {listed(choices, 'or')}")


def _pair(element: Element, tag: str, first: str) -> list[Element]:
    if element.tag != tag:
        raise misplaced(element, [tag])
    if len(element.children) != 2:
        raise element.error(f"<{tag}> must hold two expressions; give its {first} and then its value")
    return element.children


def _histogram_parts(element: Element) -> list[Element]:
    lowest, *bins = element.children
    if lowest.tag == "bin" or not bins:
        raise element.error("<histogram> is incomplete; give its lowest bound, and then at least one <bin>")
    return [lowest, *(part for one_bin in bins for part in _pair(one_bin, "bin", "upper bound"))]


def _is_one_minus_exp(element: Element) -> bool:
    """Whether it is 1 - exp(x), in which the subtraction would lose the digits of a small probability."""
    if element.tag != "sub" or len(element.children) != 2:
        return False
    first, second = element.children
    is_one = first.tag in ("float", "int") and _constant(first) == 1
    return is_one and second.tag == "exp" and len(second.children) == 1
