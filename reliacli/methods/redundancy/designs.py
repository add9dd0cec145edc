"""The keys of an allocation, and the ways to fill each element that they allow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from reliacli.core.numerics.deferred import Array
from reliacli.core.redundancy import mixes
from reliacli.core.redundancy.allocation import Candidates, Design
from reliacli.engine.case import Case
from reliacli.inputs import kinds
from reliacli.inputs.collections import ListOf, Named
from reliacli.inputs.errors import Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import key
from reliacli.inputs.measures import Measure
from reliacli.methods.redundancy.mission import MISSION_TIME, mission_length, running_laws
from reliacli.methods.shared.life import Life

WEIGHT = Measure("weight", least=0)
DEFAULT_MAX_UNITS = 8


class PartType(Life):
    """A life that can be bought."""

    cost: float = key(kinds.MONEY, "The cost of one unit", also="price unit_cost")
    weight: float | None = key(WEIGHT, "The weight of one unit, in any unit", also="mass")
    max_units: int = key(kinds.Count(1, 40), "The most units allowed", DEFAULT_MAX_UNITS, also="n_max")

    def check(self) -> Iterator[Problem]:
        """The cost is asked for here, since an element with options has none of its own."""
        yield from super().check()
        yield from self.need("cost")


class Element(PartType):
    """A place in the chain: one part type, or several to choose from."""

    options: list[PartType] | None = key(
        ListOf(Group(PartType)), "Part types to choose from, in place of one life", also="alternatives choices"
    )

    def check(self) -> Iterator[Problem]:
        """Beside options, only max_units may stand."""
        if not self.has("options"):
            yield from super().check()
            return
        for name in self.values:
            if name not in ("options", "max_units"):
                yield self.problem(name, "contradicts options; give it in each option")

    def part_types(self) -> Sequence[PartType]:
        """Its options, or else itself."""
        return [self] if self.options is None else self.options


class Optimize(Case):
    """Elements in series, and the limits or the target that their spares must meet."""

    elements: dict[str, Element] = key(
        Named(Group(Element)),
        "The chain's elements by name, each a life with a cost",
        required=True,
        also="components parts subsystems",
    )
    max_cost: float | None = key(kinds.MONEY, "The budget", also="budget cost_limit")
    max_weight: float | None = key(WEIGHT, "The weight allowed", also="weight_limit max_mass")
    target: float | None = key(
        kinds.OPEN_PROBABILITY, "Find the cheapest design with this reliability", also="target_reliability"
    )
    standby: str = key(
        kinds.Choice("hot", "cold", also={"active": "hot"}), "How the spares wait", "hot", also="standby_type"
    )
    mixing: bool = key(kinds.SWITCH, "Whether an element may mix its options", False)
    time: float | None = key(kinds.DURATION, "The mission time", also=MISSION_TIME)

    def check(self) -> Iterator[Problem]:
        """There is something to aim for, and either all part types have a weight or none has."""
        if not self.has("max_cost", "max_weight", "target"):
            yield self.problem("max_cost", "missing; give max_cost, max_weight or a target reliability")
        if self.has("max_weight") or self.has_weights():
            for element in self.elements.values():
                for part in element.part_types():
                    yield from part.need("weight", why="once any weight counts")

    def has_weights(self) -> bool:
        """Whether any part type gives its weight."""
        return any(part.has("weight") for element in self.elements.values() for part in element.part_types())


def candidates(case: Optimize, element: Element) -> Candidates:
    """Every way to fill an element, with its hazard over the mission."""
    part_types = element.part_types()
    laws = running_laws(case, part_types, case.time)
    allowed = _allowed_mixes(element, mixing=case.mixing)
    hazards_of = mixes.hot_hazards if case.standby == "hot" else mixes.cold_hazards
    hazards = hazards_of(laws, allowed, mission_length(case.time))
    costs = [part.cost for part in part_types]
    weights = [0.0 if part.weight is None else part.weight for part in part_types]
    return Candidates(allowed, hazards, costs=costs, weights=weights)


def is_held_by_default_cap(element: Element, design: Design) -> bool:
    """Whether the default of max_units stops the element's design, or rules out a cheaper one of another type."""
    if element.has("max_units"):
        return False
    part_types = element.part_types()
    for part, count in zip(part_types, design.units):
        more_would_be_cheaper = (DEFAULT_MAX_UNITS + 1) * part.cost < design.cost
        if not part.has("max_units") and (count == DEFAULT_MAX_UNITS or more_would_be_cheaper):
            return True
    is_mix = sum(design.units) > max(design.units)
    most_in_a_mix = max(DEFAULT_MAX_UNITS, *(part.max_units for part in part_types))
    return is_mix and sum(design.units) == most_in_a_mix


def _allowed_mixes(element: Element, *, mixing: bool) -> Array:
    """A part type without max_units has the element's. The element's default gives way to a type that allows more."""
    most_of_type = [part.max_units if part.has("max_units") else element.max_units for part in element.part_types()]
    if element.has("max_units"):
        most_in_all = element.max_units
        most_of_type = [min(most, most_in_all) for most in most_of_type]
    else:
        most_in_all = max(element.max_units, *most_of_type)
    if not mixing:
        return mixes.of_one_type(most_of_type)
    allowed = mixes.of_any_types(most_of_type, most_in_all)
    if allowed is None:
        raise element.error("options", f"these can be mixed in more than {mixes.MOST_MIXES:,} ways; lower max_units")
    return allowed
