"""The keys that every case has."""

from __future__ import annotations

from reliacli.engine.requirements import Requirement, RequirementKind
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import ListOf
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.tree import Node


class PercentFailed(kinds.Quantity):
    """The number of a B-life, which may be written as 10, 10% or B10."""

    word = r"[bB]?[0-9]{1,2}(\.[0-9]+)?%?"

    def __init__(self) -> None:
        super().__init__(units.PERCENTAGE, least=1e-6, below=100)

    def text(self, node: Node) -> str:
        """Without the B."""
        return super().text(node).lstrip("bB")

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """The text may start with the B."""
        return {**super().schema(definitions), "pattern": r"^\s*[bB]?[.,]?[0-9]"}


class Case(Keys):
    """The base of every method's keys."""

    kind: str | None = key(kinds.TEXT, "The command")
    method: str | None = key(kinds.TEXT, "The method; else the one that knows most of the given keys")
    name: str | None = key(kinds.TEXT, "A title for the output", also="title")
    life_unit: str = key(
        kinds.TEXT,
        "The unit of bare durations and of results: s to year, or a label such as km",
        "h",
        also="unit time_unit",
    )
    output_unit: str | None = key(kinds.TEXT, "Another unit of time for the results alone")
    require: list[Requirement] | None = key(
        ListOf(RequirementKind(), least=0), "Requirements on the results, such as 'life >= 20000 h'"
    )
    b_life: list[float] | None = key(
        ListOf(PercentFailed()),
        "B-lives to add, wherever there is a life law: 1,50 gives b1 and b50",
        also="b_lives Bx",
    )

    def unit_in_data(self) -> str | None:
        """The label, such as km, in which the case's data file counts life. It serves where life_unit is not given."""
        return None

    def hours_per_unit(self, why: str) -> float:
        """The hours in one life_unit, for formulas that are tied to real time. `why` opens the refusal of a label."""
        unit = self.scope.life_unit
        if unit.hours is None:
            raise self.error("life_unit", f"{why}, so '{unit.name}' will not do; use a unit of time such as h")
        return unit.hours
