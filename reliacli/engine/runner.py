"""From the tree of a case to its report: choose the method, read the keys, compute, present, judge."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from reliacli.core.errors import NoAnswer, quiet_numerics
from reliacli.engine.b_lives import add_b_lives
from reliacli.engine.case import Case
from reliacli.engine.headline import lead_with
from reliacli.engine.links import Links
from reliacli.engine.registry import load, methods_of
from reliacli.engine.selection import method_of
from reliacli.engine.sheet import Sheet
from reliacli.engine.top_level import command_of, top_level, unit_at
from reliacli.inputs.errors import Fault, InputError, Invalid, Problem, raise_any
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node, with_value
from reliacli.inputs.units import LifeUnit, is_label
from reliacli.report import Report
from reliacli.wording import listed

OUT_OF_RANGE = "the calculation leaves the range of numbers (1e-300 to 1e300); check the values and their units"


class Run:
    """One run of the program. Linked cases and data files are read once in it."""

    def __init__(self, wanted_results: Sequence[str] = ()) -> None:
        self._wanted_results = wanted_results  # The paths that the command line asks for.
        self._data_files: dict[Any, Any] = {}
        self._links = Links(self.compute)

    def new_scope(self, tree: Node) -> Scope:
        """A scope in which to read a case."""
        life_unit = unit_at(tree, "life_unit") or LifeUnit()
        link = partial(self._links.follow, life_unit=top_level(tree, "life_unit"))
        scope = Scope(life_unit, files=self._data_files, link=link)
        scope.is_linked = self._links.is_following
        return scope

    def compute(self, tree: Node, asked: str | None = None) -> Report:
        """The report of a case. `asked` is the command on the command line, if there is one."""
        command = command_of(tree, asked)
        name = method_of(tree, command)
        method = load(command, name)
        case = self._read(tree, command, name)
        sheet = _empty_sheet(case)
        paths = [requirement.path for requirement in case.require or ()]
        if asked is not None:
            paths += self._wanted_results
        with self._links.inside(tree), _refusing_what_has_no_answer(case):
            computed = method.compute(case)
            method.present(case, computed, sheet)
            b_lives = add_b_lives(case, sheet, paths)
        case.scope.problems += _unused_keys(case)
        required = _hold_requirements(case, sheet)
        raise_any(case.scope.problems)
        lead_with(sheet, b_lives=b_lives, required=required)
        _note_defaults(case, sheet)
        return sheet.report(kind=command, method=name, summary=method.summary)

    def check_keys(self, tree: Node, asked: str) -> None:
        """Refuse what is wrong with a case's keys, without computing it."""
        command = command_of(tree, asked)
        self._read(tree, command, method_of(tree, command))

    def _read(self, tree: Node, command: str, method: str) -> Case:
        """The keys of a case. Durations are read in its life_unit, or if it has none, in the unit of its data."""
        case = self._read_keys(tree, command, method)
        label = _label_in_data(case)
        if label is not None:
            case = self._read_keys(_with_life_unit(tree, label), command, method)
        raise_any(_with_method_hint(problem, command, method) for problem in case.scope.problems)
        return case

    def _read_keys(self, tree: Node, command: str, method: str) -> Case:
        scope = self.new_scope(tree)
        if tree.caution is not None:
            scope.warnings.append(tree.caution)
        return load(command, method).keys.read(tree, scope)

    def with_unit_of_data(self, tree: Node, command: str) -> Node:
        """The case with the label that its data file counts in as its life_unit, if it states none itself."""
        label = _label_in_data(self._read_keys(tree, command, method_of(tree, command)))
        return tree if label is None else _with_life_unit(tree, label)


def _label_in_data(case: Case) -> str | None:
    """A label such as km: that of the data file, or else that on the durations, if none of them is bare."""
    if case.has("life_unit"):
        return None
    label = _label_of_file(case)
    written = case.scope.time_units
    if label is None and "" not in written:
        return next((unit for unit in written if is_label(unit)), None)
    return label


def _label_of_file(case: Case) -> str | None:
    """It is sought even if keys are wrong, since a time of 400 km is wrong only until the label is known."""
    try:
        return case.unit_in_data()
    except InputError:
        if case.scope.problems:
            return None  # Those of the keys come first.
        raise


def _with_life_unit(tree: Node, label: str) -> Node:
    return with_value(tree, "life_unit", Node(label, tree.source, tree.line, tree.column))


def _with_method_hint(problem: Problem, command: str, chosen: str) -> Problem:
    """Say so when an unknown key belongs to another method of the command."""
    if problem.fault is not Fault.UNKNOWN_KEY:
        return problem
    methods = methods_of(command)
    owners = [name for name, method in methods.items() if method.keys.name_of(problem.key) is not None]
    if not owners:  # Those that would refuse the word can at least say what to give instead.
        owners = [name for name, method in methods.items() if method.keys.knows(problem.key)]
    if not owners:
        return problem
    message = f"this key belongs to the method {listed(owners, 'or')}, not {chosen}; remove it, or name that method"
    return problem._replace(message=message)


def _empty_sheet(case: Case) -> Sheet:
    output_unit = unit_at(case.node, "output_unit") or case.scope.life_unit
    try:
        return Sheet(case, output_unit)
    except Invalid as error:
        raise case.error("output_unit", f"{error}; both it and life_unit must be units of time") from None


@contextmanager
def _refusing_what_has_no_answer(case: Case) -> Iterator[None]:
    try:
        with quiet_numerics():
            yield
    except NoAnswer as error:
        raise case.node.error(str(error)) from None
    except ArithmeticError:
        raise case.node.error(OUT_OF_RANGE) from None


def _note_defaults(case: Case, sheet: Sheet) -> None:
    nested = [default for keys in case.scope.mappings if keys is not case for default in keys.deciding_defaults()]
    if nested:
        sheet.note(f"By default: {', '.join(dict.fromkeys(nested))}.")
    own = list(case.deciding_defaults())
    if own:
        sheet.tell_links(f"By default: {', '.join(own)}.")


def _unused_keys(case: Case) -> list[Problem]:
    """A problem for each key, at any depth, that the method never read."""
    case.accept(*Case.declared)
    problems: list[Problem] = []
    for mapping in case.scope.mappings:
        problems.extend(mapping.unused())
    return problems


def _hold_requirements(case: Case, sheet: Sheet) -> list[str]:
    """Add each requirement's verdict to the sheet, and return the results' paths. One that has none is a problem."""
    paths = []
    for requirement in case.require or ():
        try:
            paths.append(sheet.require(requirement))
        except Invalid as error:
            case.scope.problems.append(requirement.node.problem(str(error)))
    return paths
