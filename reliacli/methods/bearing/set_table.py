"""The table of a set's bearings."""

from collections.abc import Iterator

from reliacli.engine.sheet import Column, Sheet
from reliacli.methods.bearing import results
from reliacli.methods.bearing.rated import Rated
from reliacli.methods.bearing.set_rating import BearingSet
from reliacli.wording import percent

_ALWAYS_SHOWN = ("designation", "equivalent_load", "l10h", "reliability_at_target", "required_rating")
# For one bearing, Fr names the key that --solve found, which in a duty need not be the largest.
_SYNONYMS = results.SYNONYMS | {"radial_load": "Fr"}
_OF_STATIC_CHECK = {"designation", "radial_load", "axial_load", "static_safety"}


def present_table(computed: BearingSet, sheet: Sheet) -> None:
    """Every result of each bearing. The terminal shows the columns that matter in this case."""
    shown = _shown_columns(computed)
    rows = []
    for name, bearing in computed.bearings.items():
        entries = results.results_of(bearing, computed.goal)
        rows.append((name, *[entry.value for entry in entries]))
    columns = []
    for entry in entries:
        also = _SYNONYMS.get(entry.name, "")
        columns.append(Column(entry.name, entry.dimension, shown=entry.name in shown, also=also))
    title = "Bearings"
    if not computed.is_static_check:
        title += f", with life and needs at {percent(computed.goal.reliability)} each"
    sheet.table(title, [Column("bearing"), *columns], rows, path="bearings", named=True, most=40)


def _shown_columns(computed: BearingSet) -> set[str]:
    if computed.is_static_check:
        return _OF_STATIC_CHECK
    shown = {*_ALWAYS_SHOWN, *(scale.result for scale in results.shown_scales(computed.goal))}
    if computed.shafts:
        shown |= {"radial_load", "axial_load"}
    for bearing in computed.bearings.values():
        shown.update(_columns_for(bearing.rated))
    return shown


def _columns_for(rated: Rated) -> Iterator[str]:
    keys = rated.design.keys
    if rated.lubrications:
        yield "a_iso"
    if results.has_cleanliness_code(rated):
        yield from ("kappa", "contamination")
    if rated.is_static_only:
        yield "static_safety"
    if keys.has("wheel_diameter"):
        yield "life_distance"
    if keys.is_in_pair:
        yield "axial_load"
    if keys.has("l10h"):
        yield "required_l10h"
