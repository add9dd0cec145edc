"""The tables that name a structure's parts: their importance, and the cut sets."""

from __future__ import annotations

from reliacli.core.system.cut_sets import Cuts, Failed
from reliacli.core.system.graph import Gate, Item, bottom_up
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.system.assembled import Assembled
from reliacli.methods.system.findings import Findings
from reliacli.methods.system.parts_list.tables import is_plain_list

_IMPORTANCE_COLUMNS = [
    Column("part"),
    Column("reliability", units.SHARE),
    Column("birnbaum"),
    Column("criticality", units.SHARE),
]
_LARGEST_COUNT = 1e300  # Whatever reads the results may take a number for a float.


def present_importances(found: Findings, sheet: Sheet) -> None:
    """The case's components, then those of the systems that it links, then the parts that have no name."""
    assembly = found.assembly
    most = 0 if found.hazard is None or is_plain_list(found) else 10

    def criticality(item: Item) -> float:
        value = found.importances[item].criticality
        return 0.0 if value is None else value

    def add_table(title: str, items: list[Item], path: str = "") -> None:
        ranked = sorted(items, key=criticality, reverse=True)
        rows = [(assembly.name_of(item), *found.importances[item]) for item in ranked]
        sheet.table(f"{title}, by criticality", _IMPORTANCE_COLUMNS, rows, path=path, named=True, most=most)

    components = assembly.components_and_causes()
    add_table("Components", components, path="components")
    linked: list[Item] = [part for part in assembly.linked_parts if part.label]
    if linked:
        add_table("Components of linked systems", linked, path="linked_components")
    if len(found.model.plan.leaves) > 1:
        shown = {*components, *linked}
        add_table("Other parts and standby blocks", [item for item in found.importances if item not in shown])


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
