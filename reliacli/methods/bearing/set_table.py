"""The table of a set's bearings."""

from reliacli.engine.sheet import Column, Sheet
from reliacli.methods.bearing import results
from reliacli.methods.bearing.set_keys import SetCase
from reliacli.methods.bearing.set_rating import BearingSet
from reliacli.wording import percent

_ALWAYS_SHOWN = ("designation", "equivalent_load", "l10h", "reliability_at_target", "required_rating")
_OF_STATIC_CHECK = {"designation", "radial_load", "axial_load", "static_safety"}


def present_table(case: SetCase, computed: BearingSet, sheet: Sheet) -> None:
    """Every result of each bearing. The terminal shows the columns that matter in this case."""
    shown = _shown_columns(case, computed)
    rows = []
    for name, bearing in computed.bearings.items():
        entries = results.results_of(bearing, computed.goal)
        rows.append((name, *[entry.value for entry in entries]))
    columns = []
    for entry in entries:
        also = results.SYNONYMS.get(entry.name, "")
        columns.append(Column(entry.name, entry.dimension, shown=entry.name in shown, also=also))
    title = "Bearings"
    if not computed.is_static_check:
        title += f", with life and needs at {percent(computed.goal.reliability)} each"
    sheet.table(title, [Column("bearing"), *columns], rows, path="bearings", named=True, most=40)


def _shown_columns(case: SetCase, computed: BearingSet) -> set[str]:
    if computed.is_static_check:
        return _OF_STATIC_CHECK
    bearings = [bearing.rated for bearing in computed.bearings.values()]
    shown = {*_ALWAYS_SHOWN, *(scale.result for scale in results.shown_scales(computed.goal))}
    if any(rated.lubrications for rated in bearings):
        shown.add("a_iso")
    if any(results.has_cleanliness_code(rated) for rated in bearings):
        shown |= {"kappa", "contamination"}
    if any(rated.is_static_only for rated in bearings):
        shown.add("static_safety")
    if any(rated.design.keys.has("wheel_diameter") for rated in bearings):
        shown.add("life_distance")
    if computed.shafts:
        shown |= {"radial_load", "axial_load"}
    if case.pairs is not None:
        shown.add("axial_load")
    if any(member.has("l10h") for member in case.bearings.values()):
        shown.add("required_l10h")
    return shown
