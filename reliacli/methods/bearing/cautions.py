"""The warnings and notes on a case's files, and on its choice from the catalogue."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from reliacli.engine.sheet import Sheet
from reliacli.methods.bearing.catalog import Candidates
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.keys import OIL, DutyStep
from reliacli.methods.bearing.rated import Rated
from reliacli.methods.bearing.selection import Choice, Selection, Slot, speed_excess
from reliacli.methods.shared.file_report import left_unread, report_file
from reliacli.wording import counted, listed

if TYPE_CHECKING:
    from reliacli.inputs.tables.table import DataTable

_RATINGS = ("static_rating", "fatigue_limit")
_OVERRIDING = (*_RATINGS, "f0", "contact_angle", "e", "x", "y", "y1", "y0", "pitch_diameter")
_MOST_BETWEEN_MAKERS = 1.25  # A larger rating than this many times a row's is of another bearing.


def present_selection(selection: Selection, sheet: Sheet) -> None:
    """Say how the files were read, what was left out, and what the choice went by."""
    for slot in selection.slots:
        _present_files(slot, sheet)
    for refusals in selection.refusals:
        if refusals:
            left_out = counted(len(refusals), "catalog choice")
            sheet.warn(
                "rows-left-out", f"{left_out} could not be rated. The first reason: {refusals[0].problems[0].text}."
            )
    if selection.choice is not None:
        _present_choice(selection.choice, selection.bearings, sheet)
    if _has_idle_temperature(selection.bearings):
        sheet.note("A temperature has no effect where kappa or viscosity is given; it acts on viscosity_40 or a grade.")


def _has_idle_temperature(bearings: list[Rated]) -> bool:
    """Whether some temperature reaches only stages that state their kappa or viscosity."""
    oiled = [stage.given.keys for rated in bearings for stage in rated.stages if stage.lubrication is not None]
    in_effect = {keys.holder("temperature") for keys in oiled if keys.has(*OIL)}
    return any(keys.has("temperature") and keys.holder("temperature") not in in_effect for keys in oiled)


def present_duty_file(table: DataTable, sheet: Sheet, *, cure: str) -> None:
    """Say how it was read. A column that is not used draws a warning, since it may be what loads the bearing."""
    report_file(table, sheet)
    unread = left_unread(table)
    if unread:
        names = listed(map(table.name_of, unread))
        for index in unread:
            role = DutyStep.name_of(table.titles[index].stem)
            if role is not None and role in table.roles and role not in table:
                cure = f"To use {table.name_of(index)}, write {table.naming(role, index)}."
        sheet.warn("unread-column", f"In {table.file}, no use is made of {names}. {cure}")


def _present_files(slot: Slot, sheet: Sheet) -> None:
    for duty in slot.duties:
        if duty.table is not None:
            present_duty_file(duty.table, sheet, cure="Name a load or a speed with columns.")
    for candidates in slot.candidates:
        if candidates.table is not None:
            report_file(candidates.table, sheet)
            _warn_of_unread_types(candidates, sheet)
        if candidates.incomplete:
            names = listed(candidates.incomplete, most=5)
            sheet.warn("rows-left-out", f"The catalog lacks the bore or rating of {names}.")


def _warn_of_unread_types(candidates: Candidates, sheet: Sheet) -> None:
    """A bearing of no stated type is rated as a ball bearing, whatever its description says."""
    table = candidates.table
    if table is None or not table.is_open("type") or any(design.keys.has("type") for design in candidates.designs):
        return
    for index in left_unread(table):
        if re.search("roller|thrust|angular|aligning", " ".join(set(table.columns[index])), re.IGNORECASE):
            cure = f"If it gives the type, write {table.naming('type', index)}; or state type."
            sheet.warn(
                "unread-column",
                f"Each bearing is taken as deep-groove, though {table.name_of(index)} names others. {cure}",
            )


def _present_overrides(design: Design, sheet: Sheet) -> None:
    """A figure that is given beside a bore is easily meant as a wish, but it stands for that of every candidate."""
    row = design.chosen_row
    if row is None:
        return
    for name in _OVERRIDING:
        given = design.keys.values.get(name)
        if given is None or name not in row.values or given == row.values[name]:
            continue
        in_row = row.declared[name].kind.show(row.values[name], row.scope)
        text = f"The given {name} replaces that of every candidate, such as {in_row} in {row.designation}"
        if name in _RATINGS and given > _MOST_BETWEEN_MAKERS * row.values[name]:
            sheet.warn("overrides-catalog", f"{text}. It is no condition on the choice; remove it.")
        else:
            sheet.note(f"{text}.")


def _present_choice(choice: Choice, bearings: list[Rated], sheet: Sheet) -> None:
    name, _, dimension = choice.measure
    if choice.ignores_prices:
        sheet.warn("no-price", f"Some candidates have no price, so the choice goes by {name}.")
    if dimension is not None:
        sheet.result(name, choice.cheapest.cost, dimension, meaning="of what was chosen from the catalog")
    for bearing in bearings:
        _present_overrides(bearing.design, sheet)
    if choice.too_slow:
        sheet.note(f"Passed over for too low a limiting speed: {listed(choice.too_slow, most=5)}.")
    is_too_fast = any(speed_excess(bearing) > 0 for bearing in bearings)
    if is_too_fast:
        sheet.unmet_goal("speed <= limiting_speed", key="catalog", reason="no row that fits is made for this speed")
    if choice.cheapest.is_within and not is_too_fast:
        sheet.note(f"This is the choice of least total {name} that meets the target.")
    else:
        sheet.note("Nothing in the catalog is enough. This is the nearest miss.")
