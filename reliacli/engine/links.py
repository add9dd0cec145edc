"""Following `from:` to other case files, and to data files."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from reliacli.inputs.errors import InputError
from reliacli.inputs.files import holds_data, tidied
from reliacli.inputs.scope import path_of
from reliacli.inputs.tree import Node, Source, with_value
from reliacli.report import Report

MOST_LINKS = 20
_ONLY_DEFAULTS = "a data file is fitted with the defaults; for other keys, link a weibull-fit case that has them"


class Links:
    """The linked cases of one run, each computed once."""

    def __init__(self, compute: Callable[[Node], Report]) -> None:
        self._compute = compute
        self._reports: dict[tuple[str, str], Report] = {}  # By the file's real path, and its folder's or its unit.
        self._chain: list[str] = []  # The files that are being computed, each linked by the one before.

    @property
    def is_following(self) -> bool:
        """Whether a case is being computed, so that any further case is one that it links."""
        return len(self._chain) > 0

    @contextmanager
    def inside(self, tree: Node) -> Iterator[None]:
        """Mark a case as being computed, so that a link back to it is seen as a circle."""
        self._chain.append(tree.source.name)
        try:
            yield
        finally:
            self._chain.pop()

    def follow(self, link: Node, life_unit: Node | None) -> Report:
        """The report of the case that a node names. Its errors say which links led to it.

        A data file is fitted with the defaults, in the `life_unit` of the case that links it.
        """
        from reliacli.inputs.yaml_reader import read_case

        path = tidied(path_of(link))
        if not os.path.isfile(path):
            raise link.error(f"there is no file '{path}'; paths are relative to the file that names them")
        real_path = os.path.realpath(path)
        is_data = holds_data(path)
        if is_data:
            identity = (real_path, "" if life_unit is None else str(life_unit.value))
        else:
            identity = (real_path, os.path.realpath(os.path.dirname(path)))
        if identity not in self._reports:
            self._check(link, path, real_path)
            try:
                tree = _fit_of(path, life_unit) if is_data else read_case(path)
                self._reports[identity] = self._compute(tree)
            except InputError as error:
                problems = [problem._replace(via=(*problem.via, link.place)) for problem in error.problems]
                if is_data:
                    problems.append(link.problem(_ONLY_DEFAULTS))
                raise InputError(*problems) from None
        return self._reports[identity]

    def _check(self, link: Node, path: str, real_path: str) -> None:
        if any(os.path.realpath(name) == real_path for name in self._chain):
            circle = " -> ".join([*self._chain, path])
            raise link.error(f"the links run in a circle ({circle}); remove one of them")
        if len(self._chain) > MOST_LINKS:
            raise link.error(f"links may be {MOST_LINKS} files deep; merge some of the cases")


def _fit_of(path: str, life_unit: Node | None) -> Node:
    source = Source(path)
    texts = {"kind": "weibull-fit", "method": "fit", "data": path}
    if life_unit is not None:
        texts["life_unit"] = str(life_unit.value)
    tree = Node({}, source)
    for name, text in texts.items():
        tree = with_value(tree, name, Node(text, source))
    return tree
