"""What is shared while one case is read."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from typing import Any, Protocol

from reliacli.inputs.errors import Problem
from reliacli.inputs.tree import Node
from reliacli.inputs.units import LifeUnit
from reliacli.report import Caution, Report


class ReadMapping(Protocol):
    """A mapping of keys that knows which of them the calculation used."""

    def unused(self) -> Iterator[Problem]:
        """A problem for each key that was given and never read."""

    def deciding_defaults(self) -> Iterator[str]:
        """The defaults that decide the answer, as far as they were used."""


class Scope:
    """The case's unit of life, the problems found so far, and the way to other files."""

    def __init__(self, life_unit: LifeUnit, *, files: dict[Any, Any], link: Callable[[Node], Report]) -> None:
        self.life_unit = life_unit
        self.files = files  # What this run has read from data files, by path and options.
        self.link = link  # The report of the case that a node names.
        self.is_linked = False  # Whether another case asked for this one, and so wants only its life.
        self.problems: list[Problem] = []
        self.warnings: list[Caution] = []
        self.caveats: list[str] = []  # Notes on the lives in this case, which go wherever it is linked.
        self.assumptions: list[str] = []  # Those of the cases that it links.
        self.mappings: list[ReadMapping] = []  # Every mapping of the case, at any depth.
        self.measure_units: dict[tuple[str, str], list[str]] = {}  # The units in which each set of measures is written.
        self.time_units: list[str] = []  # As each duration and rate was written; empty for a bare number.
        self.probe: Node | None = None  # A sweep or a solve asks which kind of value is read here.
        self.probed_kind: object = None


def path_of(node: Node) -> str:
    """The file that a node names, relative to the file that names it.

    If that is a symbolic link, its paths start from where it really lies, and failing that from the link.
    """
    text = str(node.value)
    if text == "-":
        return text
    folders = [node.source.folder]
    if node.source.is_file and os.path.islink(node.source.name):
        folders.insert(0, os.path.dirname(os.path.realpath(node.source.name)))
    written = os.path.expanduser(text)
    spellings = [written, written.replace("\\", os.sep)]  # Cases written on Windows must open elsewhere too.
    paths = [os.path.join(folder, spelling) for folder in folders for spelling in spellings]
    for path in paths:
        if os.path.exists(path):
            return path
    return paths[-1]
