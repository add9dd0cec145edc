"""The tables that name a structure's parts: their importance, their stops, and the cut sets."""

from __future__ import annotations

from reliacli.core.laws.law import reliability_of
from reliacli.core.system.cut_sets import Cuts, Failed
from reliacli.core.system.graph import Gate, Item, bottom_up
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.system.assembled import Assembled
from reliacli.methods.system.findings import Findings, PartRepair
from reliacli.methods.system.parts_list.tables import is_plain_list

_RELIABILITY = Column("reliability", units.SHARE)
_AVAILABILITY = Column("availability", units.SHARE)
_WORTH_COLUMNS = [
    Column("birnbaum"),
    Column("criticality", units.SHARE),
    Column("raw", also="risk_achievement_worth"),
    Column("rrw", also="risk_reduction_worth"),
]
_REPAIR_COLUMNS = [_AVAILABILITY, Column("stop_share", units.SHARE), Column("down_criticality", units.SHARE)]
_MOST_SHOWN = 10
_LARGEST_COUNT = 1e300  # Whatever reads the results may take a number for a float.


def present_importances(found: Findings, sheet: Sheet) -> None:
    """One ranking of all parts and standby blocks, and one of their stops. Those with names are results too."""
    ranked = sorted(found.importances, key=lambda item: _or_zero(found.importances[item].criticality), reverse=True)
    own = set(found.assembly.components_and_causes())
    linked = {part for part in found.assembly.linked_parts if part.label}
    _store("components", [item for item in ranked if item in own], found, sheet=sheet)
    if linked:
        _store("linked_components", [item for item in ranked if item in linked], found, sheet=sheet)
    if len(found.model.plan.leaves) == 1:  # The one part without a name is the system itself.
        ranked = [item for item in ranked if item in own or item in linked]
    _rank_by_criticality(found, ranked, sheet)
    if found.repairs and not found.model.without_life:
        _rank_by_stops(found, ranked, sheet)


def _store(path: str, items: list[Item], found: Findings, *, sheet: Sheet) -> None:
    rows = []
    for item in items:
        hazard, *worth = found.importances[item]
        reliability = None if hazard is None or found.model.without_life else reliability_of(hazard)
        rows.append((found.assembly.name_of(item), reliability, *worth, *found.repairs.get(item, PartRepair())))
    columns = [Column("part"), _RELIABILITY, *_WORTH_COLUMNS, *_REPAIR_COLUMNS]
    sheet.table("", columns, rows, path=path, named=True, shown=False)


def _rank_by_criticality(found: Findings, ranked: list[Item], sheet: Sheet) -> None:
    if found.hazard is not None:
        title, chance_column = "Parts, by criticality", _RELIABILITY
    elif found.model.without_life and found.repairs:
        title, chance_column = "Parts, by criticality for the availability", _AVAILABILITY
    else:
        return
    rows = []
    for item in ranked:
        hazard, *worth = found.importances[item]
        rows.append((found.assembly.name_of(item), None if hazard is None else reliability_of(hazard), *worth))
    most = 0 if is_plain_list(found) else _MOST_SHOWN  # The table of such a list's rates says the same.
    sheet.table(title, [Column("part"), chance_column, *_WORTH_COLUMNS], rows, most=most)
    if any(importance.is_in_every_failure for importance in found.importances.values()):
        sheet.assume("The rrw has no value where the system cannot fail without the part, since it is infinite.")


def _rank_by_stops(found: Findings, ranked: list[Item], sheet: Sheet) -> None:
    def weight(item: Item) -> tuple[float, float]:
        return _or_zero(found.repairs[item].stop_share), _or_zero(found.repairs[item].criticality)

    repaired = sorted((item for item in ranked if item in found.repairs), key=weight, reverse=True)
    rows = [(found.assembly.name_of(item), *found.repairs[item]) for item in repaired]
    sheet.table("Parts, by their share of the stops", [Column("part"), *_REPAIR_COLUMNS], rows, most=_MOST_SHOWN)


def _or_zero(value: float | None) -> float:
    return 0.0 if value is None else value


def present_cut_sets(cuts: Cuts | None, assembly: Assembled, sheet: Sheet, *, most: int | None, by_size: bool) -> None:
    """Their number, and the `most` likeliest; or without probabilities, the smallest."""
    if most is None:
        for name in ("cut_sets", "cut_set_count"):
            sheet.withhold(name, "they are found only on request; give cut_sets, the number to list")
        return
    if cuts is None:
        sheet.result("cut_set_count", None, units.NUMBER, if_none="the cut sets outgrow the node budget")
        sheet.result("cut_sets", None, units.NUMBER)
        return
    total = cuts.total if cuts.total < _LARGEST_COUNT else None
    sheet.result("cut_set_count", total, units.NUMBER, meaning="minimal cut sets", if_none="more than 1e300")
    rows = []
    for cut in cuts.likeliest[:most]:
        names = sorted(_name_in_cut(failed, assembly) for failed in cut.leaves)
        rows.append((names, None if by_size else cut.probability))
    title = f"Minimal cut sets, the {'smallest' if by_size else 'most probable'} first"
    sheet.table(title, [Column("parts"), Column("probability", units.SHARE)], rows, path="cut_sets", most=100)


def _name_in_cut(failed: Failed, assembly: Assembled) -> str:
    """Each counted item in a name is followed by the number of its copy, as in pumps#2.seal#1."""

    def numbered(name: str) -> str:
        for item, copy in failed.copies:  # From the innermost, whose name begins with those of the others.
            counted = assembly.name_of(item)
            name = f"{counted}#{copy + 1}{name.removeprefix(counted)}"
        return name

    leaf = failed.leaf
    name = numbered(assembly.name_of(leaf))
    if isinstance(leaf, Gate) and not leaf.label:
        inside = ", ".join(numbered(item.label) for item in bottom_up(leaf) if item.label)
        return f"standby({inside or name})"
    return name
