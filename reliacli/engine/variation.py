"""A case with one key left open, as a sweep or a solve needs it."""

from __future__ import annotations

from reliacli.engine.key_paths import key_path
from reliacli.engine.registry import load
from reliacli.engine.runner import Run
from reliacli.engine.selection import method_of
from reliacli.engine.top_level import command_of, override
from reliacli.inputs.errors import InputError, Invalid, raise_any, refusal
from reliacli.inputs.kinds import Kind, Quantity
from reliacli.inputs.quantities import split_quantity
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node, Source, node_at
from reliacli.inputs.units import unit_name
from reliacli.report import Report, Scalar
from reliacli.wording import listed


class Variation:
    """Computes a case at any value of one key. Errors are blamed on the `flag` that asked for it."""

    def __init__(self, run: Run, tree: Node, command: str, *, key: str, flag: str) -> None:
        self._tree = tree
        self._run = run
        self._command = command
        self._source = Source(flag)
        probe = Node("1", self._source)
        command_of(override(tree, key, probe), command)
        self._path, self.key = key_path(tree, command, key, probe)
        probed_tree = override(tree, self._path, probe)
        self._scope = run.new_scope(_in_unit_of_data(run, probed_tree, command))
        kind = _kind_at(probe, probed_tree, command, self._scope)
        self._kind = kind.single or kind
        self.unit = ""
        if isinstance(self._kind, Quantity):
            self.unit = unit_name(self._kind.dimension, self._scope.life_unit)
        self._keeps_own_unit = isinstance(self._kind, Quantity) and self._kind.keeps_own_unit
        stated = self.stated()
        if self._keeps_own_unit and stated is not None and isinstance(stated.value, str):
            self.unit = _unit_in(stated.value)

    def take_unit_of(self, texts: list[str]) -> None:
        """A key that has no unit of its own is varied in that of these values, or else in that of the case's value."""
        written = {_unit_in(text) for text in texts} - {""}
        if not self._keeps_own_unit or not written:
            return
        if len(written) > 1:
            raise refusal(self._source.name, f"{self.key} is given in {listed(sorted(written))}; use one unit for all")
        self.unit = written.pop()

    def quantity(self, cure: str) -> Quantity:
        """The kind of the key, which must be a number."""
        if not isinstance(self._kind, Quantity):
            raise refusal(self._source.name, f"{self.key} is not a single number; {cure}")
        return self._kind

    def stated(self) -> Node | None:
        """The case's own value of the key."""
        return node_at(self._tree, self._path)

    def node(self, text: str) -> Node:
        """A value for the key, as if the flag had given it."""
        if self._keeps_own_unit and _unit_in(text) == "":
            text = f"{text} {self.unit}".strip()
        return Node(text, self._source)

    def value_of(self, node: Node) -> Scalar:
        """What the key would read from a node."""
        self._scope.problems.clear()
        value = self._kind.value_at(node, self._scope)
        raise_any(self._scope.problems)
        if isinstance(value, float | int | str):
            return value
        return str(node.value)

    def report_at(self, text: str) -> Report:
        """The case computed with the key set to this."""
        return self._run.compute(override(self._tree, self._path, self.node(text)), self._command)


def _unit_in(text: str) -> str:
    try:
        _, unit = split_quantity(text)
    except Invalid:
        return ""  # The key refuses it when it is read.
    return unit


def _in_unit_of_data(run: Run, tree: Node, command: str) -> Node:
    """The probe may be where the data file is named, and then there is none to ask."""
    try:
        return run.with_unit_of_data(tree, command)
    except InputError:
        return tree


def _kind_at(probe: Node, tree: Node, command: str, scope: Scope) -> Kind:
    """The kind of value that a case expects at one of its nodes, found by reading the case."""
    scope.probe = probe
    load(command, method_of(tree, command)).keys.read(tree, scope)
    if isinstance(scope.probed_kind, Kind):
        return scope.probed_kind
    at_probe = [problem for problem in scope.problems if problem.place == probe.place]
    raise_any(at_probe)
    raise_any(scope.problems)
    raise InputError(probe.problem("this key is not part of the calculation"))
