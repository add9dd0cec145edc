"""What is shared while one case is read."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from reliacli.inputs.errors import Invalid, Problem
from reliacli.inputs.tree import Node
from reliacli.inputs.units import LifeUnit
from reliacli.report import Caution, Report

if TYPE_CHECKING:
    from reliacli.inputs.keys import Keys
    from reliacli.inputs.kinds import Kind


class Scope:
    """The case's unit of life, the problems found so far, and the way to other files."""

    def __init__(self, life_unit: LifeUnit, files: dict[Any, Any], link: Callable[[Node], Report]) -> None:
        self.life_unit = life_unit
        self.files = files  # What this run has read from data files, by path and options.
        self.link = link
        self.problems: list[Problem] = []
        self.warnings: list[Caution] = []
        self.groups: list[Keys] = []
        self.free_units: dict[Any, list[str]] = {}  # The units in which each set of measures is written.
        self.probe: Node | None = None  # A what-if asks which kind of value is read here.
        self.probed: Kind | None = None

    def read(self, kind: Kind, node: Node) -> Any:
        """The value of a node. If it has none, the problem is noted and reading goes on."""
        if node is self.probe:
            self.probed = kind
        try:
            if node.flaw:
                raise Invalid(node.flaw)
            if node.value == "":
                raise Invalid(f"the value is empty; write {kind.wanted}, or remove the key")
            return kind.read(node, self)
        except Invalid as error:
            self.problems.append(node.problem(str(error)))
            return None


def path_of(node: Node) -> str:
    """The file that a node names, relative to the file that names it."""
    text = str(node.value)
    if text == "-":
        return text
    path = os.path.join(node.source.folder, os.path.expanduser(text))
    # Cases written on Windows must open elsewhere too.
    return path if os.path.exists(path) else path.replace("\\", os.sep)
