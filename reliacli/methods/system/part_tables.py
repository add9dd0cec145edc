"""The tables that name a structure's parts: their importance, their stops, and the cut sets."""

from __future__ import annotations

from reliacli.core.laws.law import reliability_of
from reliacli.core.system.cut_sets import Cuts, Failed
from reliacli.core.system.graph import Gate, Item, bottom_up
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.system.assembled import Assembled
from reliacli.methods.system.findings import Findings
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
    assembly = found.assembly
    ranked = sorted(found.importances, key=lambda item: _or_zero(found.importances[item].criticality), reverse=True)
    own = set(assembly.components_and_causes())
    linked = {part for part in assembly.linked_parts if part.label}
    columns = [Column("part"), _RELIABILITY, *_WORTH_COLUMNS, *_REPAIR_COLUMNS]
    for path, items in (("components", own), ("linked_components", linked)):
        if items or path == "components":
            rows = [(*_importance_row(found, item), *_repair_cells(found, item)) for item in ranked if item in items]
            sheet.table("", columns, rows, path=path, named=True, shown=False)
    if len(found.model.plan.leaves) == 1:
        ranked = [item for item in ranked if item in own or item in linked]
    _rank_by_criticality(found, ranked, sheet)
    if any(share.stop_share is not None for share in found.repairs.values()) or not found.model.without_life:
        _rank_by_stops(found, ranked, sheet)


def _rows_shown(found: Findings) -> int:
    """For a list of parts in series, the table of their rates says the same."""
    return 0 if is_plain_list(found) else _MOST_SHOWN


def _or_zero(value: float | None) -> float:
    return 0.0 if value is None else value


def _importance_row(found: Findings, item: Item) -> tuple[str | float | None, ...]:
    hazard, *worth = found.importances[item]
    reliability = None if hazard is None or found.model.without_life else reliability_of(hazard)
    return found.assembly.name_of(item), reliability, *worth


def _repair_cells(found: Findings, item: Item) -> tuple[float | None, ...]:
    return found.repairs.get(item, (None,) * len(_REPAIR_COLUMNS))


def _rank_by_criticality(found: Findings, ranked: list[Item], sheet: Sheet) -> None:
    columns = [Column("part"), _RELIABILITY, *_WORTH_COLUMNS]
    if found.hazard is not None:
        rows = [_importance_row(found, item) for item in ranked]
        sheet.table("Parts, by criticality", columns, rows, most=_rows_shown(found))
    elif found.model.without_life and found.repairs:
        columns[1] = _AVAILABILITY
        rows = [
            (found.assembly.name_of(item), _repair_cells(found, item)[0], *found.importances[item][1:])
            for item in ranked
        ]
        sheet.table("Parts, by criticality for the availability", columns, rows, most=_rows_shown(found))
    if any(importance.is_in_every_failure for importance in found.importances.values()):
        sheet.assume("The rrw has no value where the system cannot fail without the part, since it is infinite.")


def _rank_by_stops(found: Findings, ranked: list[Item], sheet: Sheet) -> None:
    def weight(item: Item) -> tuple[float, float]:
        return _or_zero(found.repairs[item].stop_share), _or_zero(found.repairs[item].criticality)

    repaired = sorted((item for item in ranked if item in found.repairs), key=weight, reverse=True)
    rows = [(found.assembly.name_of(item), *found.repairs[item]) for item in repaired]
    sheet.table("Parts, by their share of the stops", [Column("part"), *_REPAIR_COLUMNS], rows, most=_rows_shown(found))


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
