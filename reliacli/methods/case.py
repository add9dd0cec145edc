"""The keys of every case, and the declaration of a method."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from reliacli.inputs.collections import ListOf
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.kinds import TEXT
from reliacli.methods.requirements import Requirement, RequirementKind

if TYPE_CHECKING:
    from reliacli.methods.sheet import Sheet


class Case(Keys):
    kind: str | None = key(TEXT, "The command")
    method: str | None = key(TEXT, "The method; else the one that knows most of the given keys")
    name: str | None = key(TEXT, "A title for the output")
    life_unit: str = key(TEXT, "The unit of bare durations and of results: s to year, or a label such as km", "h")
    output_unit: str | None = key(TEXT, "Another unit of time for the results alone")
    require: list[Requirement] | None = key(
        ListOf(RequirementKind(), least=0), "Requirements on the results, such as 'life >= 20000 h'"
    )

    def hours_per_unit(self, why: str) -> float:
        """For methods whose formulas are tied to real time."""
        unit = self.scope.life_unit
        if unit.hours is None:
            raise self.error("life_unit", f"{why}, so '{unit.name}' will not do; use a unit of time such as h")
        return unit.hours


class OtherLifeUnit(Exception):
    """The data are in a unit such as km and the case states none, so it is read again with that one."""


class Method(NamedTuple):
    """`example` holds the flags of a call that runs. `spellings` maps extra flags to keys."""

    summary: str
    keys: type[Case]
    solve: Callable[[Any, Sheet], None]
    example: str
    spellings: tuple[tuple[str, str], ...] = ()
