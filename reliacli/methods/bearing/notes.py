"""The notes on what a case leaves to a default, and on what it gives in vain."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from reliacli.core.bearing.oil import MINERAL_INDEX
from reliacli.core.bearing.types import STRAIGHT_ROLLER_TYPES, BearingType, Rows
from reliacli.engine.sheet import Sheet
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.keys import LOADS, LUBRICATION, TARGETS, BearingCase
from reliacli.methods.bearing.rated import Rated
from reliacli.methods.bearing.standard_notes import note_standard_row
from reliacli.wording import figure, listed

_MOST_NAMED = 6
_LOAD_FACTORS = ("f0", "contact_angle", "e", "x", "y", "y1", "y0")


def note_bearing(case: BearingCase, rated: Rated, sheet: Sheet, *, name: str | None = None) -> None:
    """The notes on one bearing, under its name."""
    if _has_default_type(rated):
        case.accept("type")  # The inputs then list it as a default.
    note_standard_row(rated, sheet, name=name)
    for text in _of_oil(rated):
        sheet.note(text)  # Without the name, so that it stands once for the bearings in one oil.
    for text in _notes(rated):
        sheet.note(text if name is None else f"{name}: {text}")


def note_defaults_of_set(bearings: Mapping[str, Rated], sheet: Sheet) -> None:
    """The defaults that neither the inputs nor the table of a set show, with the bearings that take them."""
    working = {name: rated for name, rated in bearings.items() if not rated.is_idle and not rated.is_static_check}
    untyped = [name for name, rated in working.items() if _has_default_type(rated)]
    if 0 < len(untyped) < len(working):
        sheet.note(f"The default type, deep-groove, is taken for {listed(untyped, most=_MOST_NAMED)}.")
    unlubricated = [name for name, rated in working.items() if lacks_lubrication(rated)]
    without_scatter = [name for name, rated in working.items() if not rated.design.keys.has("scatter")]
    takers = {"a_ISO is 1, as no lubrication is given": unlubricated, "life scatters as in ISO 281": without_scatter}
    clauses = []
    for default, names in takers.items():
        if 0 < len(names) < len(working):
            clauses.append(f"{default} (for {listed(names, most=_MOST_NAMED)})")
        elif names:
            clauses.append(default)
    if clauses:
        sheet.note(f"By default, {'; '.join(clauses)}.")


def lacks_lubrication(rated: Rated) -> bool:
    """Whether a_ISO is 1 for want of keys that the bearing could have."""
    return len(rated.stages) > 0 and rated.fatigue_limit is None


def why_no_static_safety(rated: Rated) -> str:
    """What the static safety lacks, in a bearing that has a C0 and no static safety."""
    if rated.static_load == 0:
        return "there is no load"
    if not _lacks_static_factor(rated):
        return "needs radial and axial loads"
    if rated.design.is_thrust:
        return "a radial load enters P0 only with a contact_angle below 90°"
    return "needs y0"


def _lacks_static_factor(rated: Rated) -> bool:
    return any(stage.loads is not None and stage.loads.static is None for stage in rated.stages)


def _has_default_type(rated: Rated) -> bool:
    """A known l10h needs no type."""
    return len(rated.stages) > 0 and not rated.design.data.has("type")


def _notes(rated: Rated) -> Iterator[str]:
    design = rated.design
    lookups = [stage.loads.lookup for stage in rated.stages if stage.loads is not None]
    used_lookups = [lookup for lookup in lookups if lookup is not None]
    if design.label_remark is not None:
        yield design.label_remark
    if design.row_remark is not None and used_lookups:
        yield f"In the catalog's row for {design.data.designation}, {design.row_remark}."
    yield from _of_rows(design)
    if design.data.f0 is None and any(lookup.entry is not None for lookup in used_lookups):
        yield "Without f0, the table of e and Y is entered with Fa/C0; give f0 if you have it."
    if design.data.static_rating is not None and _lacks_static_factor(rated):
        yield f"No static_safety is worked out ({why_no_static_safety(rated)})."
    yield from _of_absent_loads(rated)
    yield from _of_idle_factors(design, has_forces=len(lookups) > 0)
    yield from _of_no_speed(rated)
    if rated.is_idle and rated.fatigue_limit is not None:
        yield "The lubrication has no effect, as the bearing never turns under a load."


def _of_rows(design: Design) -> Iterator[str]:
    if design.leaves_out_y1:
        which = "a bearing of a pair" if design.keys.is_in_pair else "this bearing"
        yield f"No use is made of y1: {which} is a single row."
    if design.stated_rows == 2 and design.rows is Rows.SINGLE:
        yield f"Two rows of a {design.type} bearing have the factors of one; C and C0 are taken to be those of both."


def _of_no_speed(rated: Rated) -> Iterator[str]:
    keys = rated.design.keys
    if "limiting_speed" in keys.values and rated.top_speed == 0:
        yield "No use is made of limiting_speed, as there is no speed to hold against it."
    if rated.is_static_only:
        yield from _of_rest(rated.design)
    elif rated.is_static_check:
        if keys.has("load_factor"):
            yield "The static safety is without the load_factor."
    elif len(rated.stages) > 1 and not rated.has_speed:
        yield "No speed is given, so the shares of the duty are taken to be those of the revolutions."


def _of_rest(design: Design) -> Iterator[str]:
    if design.chosen_row is not None:
        yield "It is at rest, and the static safety does not enter the choice from the catalog."
    if design.total_static_rating is None:
        yield "It is at rest and has no static_rating, so nothing of it is checked."
    idle = design.keys.given("rating", "load_factor", "wheel_diameter", *LUBRICATION)
    if idle:
        yield f"A static check makes no use of {listed(idle)}."
    for target in design.keys.given(*TARGETS):
        yield f"At rest there is no fatigue, so {target} is met whatever the load; require a static_safety."


def _of_oil(rated: Rated) -> Iterator[str]:
    keys = rated.design.keys
    oil = next((one.film.oil for one in rated.lubrications if one.film.oil is not None), None)
    if oil is not None and oil.mineral_grade is not None:
        assumed = f"a mineral oil of viscosity index {MINERAL_INDEX}, with {figure(oil.at_100)} mm²/s at 100 °C"
        yield f"ISO VG {oil.mineral_grade} is assumed to be {assumed}; give viscosity_100 if you have it."
    row = next((one.dirt.row for one in rated.lubrications), None)
    if row is None and rated.lubrications and keys.has("filtration"):
        yield "filtration has no effect where contamination is a factor or a word, and not an ISO 4406 code."
    if row is not None and row.code != keys.contamination:
        yield f"ISO 281 has no row for the cleanliness {keys.contamination}, so the next dirtier, {row.code}, is taken."


def _of_absent_loads(rated: Rated) -> Iterator[str]:
    unloaded = [
        str(number)
        for number, stage in enumerate(rated.stages, 1)
        if stage.level.turns and not stage.given.keys.has(*LOADS)
    ]
    if not unloaded:
        return
    load = "load" if rated.stages[0].given.paired is None else "radial load"
    where = ""
    if len(rated.stages) > 1:
        where = f" for {'step' if len(unloaded) == 1 else 'steps'} {listed(unloaded, most=_MOST_NAMED)} of the duty"
    yield f"No {load} is given{where}, so it is taken as 0."


def _of_idle_factors(design: Design, *, has_forces: bool) -> Iterator[str]:
    """Only the bearing's own keys count, since a catalogue and the defaults of a set serve other bearings too."""
    if has_forces:
        idle = _foreign_factors(design)
        reason = f"a {design.type} bearing has no such factor"
    else:
        idle = list(_LOAD_FACTORS)
        reason = "these factors act only where radial or axial is given"
    names = [name for name in idle if name in design.keys.values]
    if names:
        yield f"No use is made of {listed(names)}: {reason}."


def _foreign_factors(design: Design) -> list[str]:
    """Those that are in none of the formulas of the bearing's type."""
    if design.is_thrust:
        return ["f0", "y1", "y0"]
    if design.type in STRAIGHT_ROLLER_TYPES:
        return ["f0", "y0"]
    if design.type in (BearingType.DEEP_GROOVE, BearingType.ANGULAR_CONTACT):
        return []
    return ["f0"]
