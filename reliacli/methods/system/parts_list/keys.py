"""The keys that name a parts list, and say how to read it."""

from __future__ import annotations

import os
from functools import cached_property
from typing import TYPE_CHECKING, Any

from reliacli.inputs import kinds
from reliacli.inputs.collections import ListOf, Named
from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.files import TABLE_EXTENSIONS
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.scope import Scope, path_of
from reliacli.inputs.tree import Node
from reliacli.methods.shared.data_file import DataFile

if TYPE_CHECKING:
    from reliacli.methods.system.parts_list.reading import PartsList

_WITH_A_LIST = "with a parts list as components"


class PartsOrFile(Named):
    """Parts by name, or the name of a file that lists them."""

    label = "YAML|FILE"
    wanted = "lines of 'name: ...', or the name of a parts list"

    def __init__(self, part_keys: type[Keys]) -> None:
        super().__init__(Group(part_keys))
        self.part_keys = part_keys

    def read(self, node: Node, scope: Scope) -> Any:
        """The keys of each part, or else the node, which knows the file's folder."""
        if not isinstance(node.value, str):
            return super().read(node, scope)
        path = path_of(node)
        if path == "-" or path.lower().endswith(TABLE_EXTENSIONS) or os.path.exists(path):
            return node
        form = "lines of 'name: ...'" if node.source.is_file else "'{name: ..., name: ...}'"
        raise Invalid(f"write {form}, one for each; or name a parts list, but there is no file {quoted(path)}")

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """A file's name as it was written."""
        return str(value.value) if isinstance(value, Node) else super().echo(value, node, scope)

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """The mapping, or text."""
        return {"anyOf": [super().schema(definitions), {"type": "string"}]}


class ListKeys(DataFile):
    """For a case whose key `components` is of the kind `PartsOrFile`."""

    listed_last = True
    may_have_totals = True
    most_rows = 100_000

    columns: dict[str, str] | None = key(
        Named(kinds.TEXT),
        "Which column of a parts list is which, and its unit: {name: Item, rate: 'FR [FIT]'}",
        only=_WITH_A_LIST,
        since=4,
    )
    where: dict[str, list[str]] | None = key(
        Named(ListOf(kinds.TEXT)), "Keep only the rows with these values: {Board: [A, B]}", only=_WITH_A_LIST, since=4
    )
    sheet: str | None = key(
        kinds.TEXT, "The sheet of a workbook, by name or number", only=_WITH_A_LIST, also="worksheet", since=4
    )
    encoding: str | None = key(
        kinds.TEXT, "The code page of a file that is not Unicode: cp1251", only=_WITH_A_LIST, since=4
    )

    @property
    def list_file(self) -> Node | None:
        """Where the parts list is named, if there is one."""
        components = self.values.get("components")
        return components if isinstance(components, Node) else None

    @property
    def asks_total_rate(self) -> bool:
        """A parts list is often added up with no mission in mind."""
        return self.list_file is not None and not self.has("time")

    @property
    def _part_keys(self) -> type[Keys]:
        kind = self.declared["components"].kind
        assert isinstance(kind, PartsOrFile)
        return kind.part_keys

    @cached_property
    def parts_list(self) -> PartsList:
        """The file's parts, and how it was read."""
        from reliacli.methods.system.parts_list.reading import read_list

        assert self.list_file is not None
        return read_list(self, self.list_file, self._part_keys)

    def parts_by_name(self) -> dict[str, Any]:
        """The keys of each component, wherever they are written."""
        self.accept("components")
        return self.values.get("components", {}) if self.list_file is None else self.parts_list.parts

    def unit_in_data(self) -> str | None:
        """The label, such as cycles, in which the list counts life."""
        if self.list_file is None or not self.can_read("components"):
            return None
        from reliacli.methods.system.parts_list.columns import label_of_lives, open_list

        return label_of_lives(open_list(self, self.list_file, self._part_keys), self._part_keys)
