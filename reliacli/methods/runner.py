"""From the tree of a case to its report: choose the method, read the keys, solve, judge."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Any

from reliacli.core.errors import NoAnswer, quiet_numerics
from reliacli.core.figures import listed
from reliacli.inputs.errors import InputError, Invalid, Problem, quoted, suggestion
from reliacli.inputs.keys import plain_key, raise_any
from reliacli.inputs.kinds import Kind
from reliacli.inputs.scope import Scope, path_of
from reliacli.inputs.tree import Node, with_value
from reliacli.inputs.units import LifeUnit
from reliacli.inputs.yaml_reader import read_case
from reliacli.methods.case import Case, Method, OtherLifeUnit
from reliacli.methods.registry import COMMANDS, load
from reliacli.methods.sheet import Sheet
from reliacli.report import Report

MOST_LINKS = 20
OUT_OF_RANGE = "the calculation leaves the range of numbers (1e-300 to 1e300); check the values and their units"


def top_level(tree: Node, name: str) -> Node | None:
    entries = tree.value.items() if isinstance(tree.value, dict) else ()
    return next((node for spelling, node in entries if plain_key(spelling) == name), None)


def override(tree: Node, path: str, value: Node) -> Node:
    """Replace a value, however the file spells its top-level key."""
    name, dot, rest = path.partition(".")
    name = name.replace("-", "_")
    stated = top_level(tree, name)
    return with_value(tree, (str(stated.name) if stated else name) + dot + rest, value)


def word_at(tree: Node, name: str) -> str:
    """A command or method name, in its usual spelling."""
    node = top_level(tree, name)
    return plain_key(node.value).replace("_", "-") if node and isinstance(node.value, str) else ""


def command_of(tree: Node, asked: str | None) -> str:
    stated, node = word_at(tree, "kind"), top_level(tree, "kind") or tree
    if stated and stated not in COMMANDS:
        raise node.error(f"{quoted(stated)} is not a command; {suggestion(stated, COMMANDS)}")
    if stated and asked and stated != asked:
        raise node.error(f"this is a {stated} case, not a {asked} case; run 'reliacli {stated}' on it")
    if not (command := stated or asked):
        raise node.error(f"the case does not say what it is; add 'kind:' with {listed(COMMANDS, 'or')}")
    return command


def method_of(tree: Node, command: str) -> str:
    names = COMMANDS[command].methods
    if stated := word_at(tree, "method"):
        if stated not in names:
            node = top_level(tree, "method") or tree
            raise node.error(f"{command} has no method {quoted(stated)}; {suggestion(stated, names)}")
        return stated
    given = {plain_key(spelling) for spelling in tree.value if isinstance(spelling, str)}
    if given <= load(command, names[0]).keys.declared.keys():
        return names[0]
    return max(names, key=lambda name: len(given & load(command, name).keys.declared.keys()))


def _life_unit(tree: Node, name: str) -> LifeUnit | None:
    node = top_level(tree, name)
    if node is None or not isinstance(node.value, str) or not node.value.strip():
        return None
    if not any(letter.isalpha() for letter in node.value):
        raise node.error(f"{quoted(node.value)} is not a unit; write a word such as h, year or km")
    return LifeUnit.named(node.value)


class Run:
    """One run of the program. Linked cases and data files are read once in it."""

    def __init__(self) -> None:
        self.files: dict[Any, Any] = {}
        self.paths: set[str] = set()
        self._linked: dict[str, Report] = {}
        self._chain: list[str] = []

    def input_files(self) -> set[str]:
        return self.paths | {entry[0] for entry in self.files}

    def _scope(self, tree: Node) -> Scope:
        return Scope(_life_unit(tree, "life_unit") or LifeUnit(), self.files, self._link)

    def kind_at(self, tree: Node, node: Node, asked: str | None) -> tuple[Kind, Scope]:
        """The kind of value that the case expects at one of its nodes."""
        command = command_of(tree, asked)
        scope = self._scope(tree)
        scope.probe = node
        load(command, method_of(tree, command)).keys.read(tree, scope)
        if scope.probed is None:
            raise InputError(
                *[problem for problem in scope.problems if problem.place == node.place]
                or scope.problems
                or [node.problem("this key is not part of the calculation")]
            )
        return scope.probed, scope

    def compute(self, tree: Node, asked: str | None = None) -> Report:
        command = command_of(tree, asked)
        name = method_of(tree, command)
        method = load(command, name)
        scope = self._scope(tree)
        case = method.keys.read(tree, scope)
        raise_any(_with_method_hints(scope, command, name))
        try:
            sheet = Sheet(case, _life_unit(tree, "output_unit") or scope.life_unit)
        except Invalid as error:
            raise case.error("output_unit", f"{error}; both it and life_unit must be units of time") from None
        if tree.source.is_file:
            self.paths.add(tree.source.name)
        self._chain.append(tree.source.name)
        try:
            _solve(method, case, sheet)
        except OtherLifeUnit as found:
            return self.compute(with_value(tree, "life_unit", tree.holding(str(found))), asked)
        finally:
            self._chain.pop()
        case.accept(*Case.declared)
        problems = [problem for group in scope.groups for problem in group.ignored()]
        for requirement in case.require or ():
            try:
                sheet.hold(requirement)
            except Invalid as error:
                problems.append(requirement.node.problem(str(error)))
        raise_any(problems)
        return sheet.report(command, name, method.summary)

    def _link(self, node: Node) -> Report:
        path = os.path.normpath(path_of(node))
        real = os.path.realpath(path) if "\0" not in path else path
        if real in self._linked:
            return self._linked[real]
        if real in map(os.path.realpath, self._chain):
            circle = " -> ".join([*self._chain, path])
            raise node.error(f"the links run in a circle ({circle}); remove one of them")
        if len(self._chain) > MOST_LINKS:
            raise node.error(f"links may be {MOST_LINKS} files deep; merge some of the cases")
        if not os.path.isfile(path):
            raise node.error(f"there is no file '{path}'; paths are relative to the file that names them")
        try:
            self._linked[real] = self.compute(read_case(path))
        except InputError as error:
            chained = (problem._replace(via=(*problem.via, node.place)) for problem in error.problems)
            raise InputError(*chained) from None
        return self._linked[real]


def _solve(method: Method, case: Case, sheet: Sheet) -> None:
    try:
        with quiet_numerics():
            method.solve(case, sheet)
    except NoAnswer as error:
        raise case.node.error(str(error)) from None
    except ArithmeticError:
        raise case.node.error(OUT_OF_RANGE) from None


def _with_method_hints(scope: Scope, command: str, chosen: str) -> Iterator[Problem]:
    """Say so when an unknown key belongs to another method of the command."""
    for problem in scope.problems:
        if problem.message.startswith("unknown key"):
            others = COMMANDS[command].methods
            owners = [name for name in others if plain_key(problem.key) in load(command, name).keys.declared]
            if owners:
                message = f"this key belongs to the method {listed(owners, 'or')}, not {chosen}"
                problem = problem._replace(message=message + "; remove it, or name that method")
        yield problem
