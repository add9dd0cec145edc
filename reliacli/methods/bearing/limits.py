"""The warnings on a bearing that is used beyond the standard's tables, or beyond its ratings."""

from __future__ import annotations

import math
from collections.abc import Iterator

from reliacli.core.bearing import ball_tables, life, loads, lubrication, scatter
from reliacli.core.bearing.factors import LEAST_THRUST_DEGREES, Factors
from reliacli.core.bearing.types import ONE_WAY_TYPES, BearingType, Rows
from reliacli.engine.sheet import Sheet
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.keys import OIL
from reliacli.methods.bearing.lookup import Lookup
from reliacli.methods.bearing.rated import LoadedStage, Rated
from reliacli.report import Caution
from reliacli.wording import figure, percent


def warn_of(rated: Rated, reliability: float, sheet: Sheet, *, name: str | None = None) -> None:
    """The bearing's own warnings under its name, and without it the one that concerns the wanted reliability."""
    for code, message in _cautions(rated):
        sheet.warn(code, message if name is None else f"{name}: {message}")
    if not rated.is_static_only and rated.scatter == scatter.ISO_SCATTER and not scatter.is_tabulated(reliability):
        message = f"ISO 281 tabulates a1 from 90% to 99.95%; at {percent(reliability)} it is extrapolated."
        sheet.warn("outside-table", message)


def _cautions(rated: Rated) -> Iterator[Caution]:
    limit = rated.fatigue_limit
    if limit is not None and limit.is_estimate:
        assumed = ", for a pitch diameter of at most 100 mm" if limit.pitch_diameter is None else ""
        message = f"Cu = {figure(limit.value, 3)} N is an estimate from C0{assumed}; give fatigue_limit if you can."
        yield Caution("estimated-fatigue-limit", message)
    for stage in rated.stages:
        yield from _of_stage(rated.design, stage)
        yield from _of_motion(stage)
    excesses = list(_beyond_static_rating(rated))
    if excesses:
        yield Caution("overloaded", " ".join(excesses))
    if rated.is_too_fast:
        speeds = f"{figure(rated.top_speed)} rpm exceeds the limiting speed of {figure(rated.limiting_speed)} rpm"
        yield Caution("above-limiting-speed", f"{speeds}; choose another bearing, or ask its maker.")
    if rated.is_static_only:
        return
    if rated.is_idle:
        yield Caution("underloaded", "P = 0 N takes no fatigue damage, but the rolling elements may skid.")
    elif rated.stages:
        yield from _against_rating(rated.design, [stage.level.load for stage in rated.stages if stage.level.turns])


def _of_stage(design: Design, stage: LoadedStage) -> Iterator[Caution]:
    lookup = None if stage.loads is None else stage.loads.lookup
    if lookup is not None and design.is_thrust:
        yield from _of_thrust_factors(design, stage, lookup.factors.e)
    elif lookup is not None:
        yield from _of_tables(design, lookup)
        yield from _of_given_factors(design, lookup.factors)
    viscosity = None if stage.lubrication is None else stage.lubrication.film.viscosity
    if viscosity is not None and viscosity < lubrication.LEAST_D341_VISCOSITY and stage.given.keys.has(*OIL):
        message = f"The oil thins to {figure(viscosity, 2)} mm²/s; ASTM D341 is good only above 2 mm²/s."
        yield Caution("outside-table", message)


def _of_motion(stage: LoadedStage) -> Iterator[Caution]:
    oscillation = stage.given.keys.oscillation
    if oscillation is not None and oscillation.amplitude < life.LEAST_AMPLITUDE:
        fault = f"An amplitude of {figure(oscillation.amplitude)}° is below {life.LEAST_AMPLITUDE}°"
        consequence = "the raceways wear where the rolling elements stand, and the life formula does not hold"
        yield Caution("small-oscillation", f"{fault}, so {consequence}; judge it by its static safety.")


def _of_thrust_factors(design: Design, stage: LoadedStage, e: float | None) -> Iterator[Caution]:
    angle = design.data.contact_angle
    if stage.given.radial > 0 and angle is not None and angle < LEAST_THRUST_DEGREES:
        message = "The formulas of thrust bearings start at a contact angle of 45°; check the angle and the type."
        yield Caution("outside-table", message)
    if stage.is_too_radial:
        limit = "e, whatever the contact angle" if e is None else f"e = {figure(e, 3)}"
        consequence = "ISO 281 does not rate a single-direction thrust bearing under so radial a load"
        yield Caution("outside-table", f"Fa/Fr is at most {limit}; {consequence}.")


def _of_tables(design: Design, lookup: Lookup) -> Iterator[Caution]:
    angle = design.data.contact_angle
    if design.type is BearingType.ANGULAR_CONTACT and angle is not None and _reads_table(design, lookup):
        nearest = ball_tables.nearest_tabulated_angle(angle, design.rows)
        if nearest != angle:
            yield Caution("outside-table", f"The contact angle is beyond the table; its row for {nearest}° is used.")
    entry = lookup.entry
    if entry is not None and entry.relative_load > entry.last:
        size = f" {figure(entry.relative_load, 3)}" if entry.relative_load < math.inf else ""
        excess = f"The relative axial load{size} is beyond the table's {figure(entry.last, 3)}"
        yield Caution("outside-table", f"{excess}; its last row is used.")


def _reads_table(design: Design, lookup: Lookup) -> bool:
    """Whether some factor that counts is the table's, and not the maker's."""
    read = lookup.factors.known().keys() - design.given_factors.known().keys()
    if design.rows is Rows.SINGLE:
        read.discard("y1")
    if design.data.static_rating is None:
        read.discard("y0")
    return len(read) > 0


def _of_given_factors(design: Design, factors: Factors) -> Iterator[Caution]:
    may_be_single_row = design.type in ONE_WAY_TYPES and design.stated_rows is None
    if may_be_single_row and design.rows is Rows.DOUBLE and design.given_factors.y is None:
        message = "y1 makes this a double row, but it has no y. If y1 is the Y of a single row, give it as y."
        yield Caution("factors-disagree", message)
    elif design.given_factors.known() and loads.factors_disagree(factors):
        hint = " In a duplex, x, y and y1 are those of the two together." if design.is_duplex else ""
        yield Caution("factors-disagree", f"With these factors P jumps at Fa = e*Fr; check them.{hint}")


def _beyond_static_rating(rated: Rated) -> Iterator[str]:
    """A sentence for each way in which the loads exceed C0."""
    design = rated.design
    rating = design.total_static_rating
    if rating is None or not rated.stages:
        return
    beyond = f"exceeds C0 = {figure(rating)} N"
    running = max((stage.level.load for stage in rated.stages if stage.level.turns), default=0.0)
    is_life_in_doubt = not design.is_roller and not design.is_thrust and running > rating
    if is_life_in_doubt:
        yield f"P = {figure(running)} N {beyond}, so the life formula does not hold."
    static = max(_least_static_load(design, stage) for stage in rated.stages)
    given = max((stage.unfactored_load for stage in rated.stages if stage.loads is None), default=0.0)
    if static > rating:
        safety = figure(loads.static_safety(rating, static), 4)
        bound = "at most " if rated.static_safety is None else ""
        yield f"The static safety is {bound}{safety}, so the raceways may be dented."
    elif given > rating and not is_life_in_doubt:
        yield f"P = {figure(given)} N {beyond}, so the raceways may be dented."


def _least_static_load(design: Design, stage: LoadedStage) -> float:
    """P0, or where that is not known, the load that the type is made for. P0 is never less."""
    if stage.static_load is not None:
        return stage.static_load
    return stage.given.axial if design.is_thrust else stage.given.radial


def _against_rating(design: Design, running_loads: list[float]) -> Iterator[Caution]:
    rating = design.total_rating
    if rating is None:
        return
    heaviest = max(running_loads)
    if heaviest > life.MOST_LOAD_OVER_RATING * rating:
        excess = f"P = {figure(heaviest)} N exceeds half the rating"
        yield Caution("overloaded", f"{excess}, so the life formula may not hold.")
    lightest = min(running_loads)
    least = life.least_load_over_rating(roller=design.is_roller)
    if lightest < least * rating:
        yield Caution("underloaded", f"P = {figure(lightest)} N is below {least} C, so the rolling elements may skid.")
