"""The headline of a block structure."""

from __future__ import annotations

import math

from reliacli.core.laws.law import reliability_of
from reliacli.core.system.graph import Part, is_series, repaired_items
from reliacli.engine.sheet import Sheet
from reliacli.methods.system.findings import Findings
from reliacli.methods.system.keys import Blocks
from reliacli.methods.system.model import Model
from reliacli.methods.system.repair import SteadyState
from reliacli.wording import figure, percent


def without_repair(model: Model) -> str:
    """What to add to a reliability or a life, if the case states a repair that it leaves out."""
    repaired = [item for item in repaired_items(model.assembly.root) if item.mttr is not None]
    has_groups = any(isinstance(item, Part) and item.group is not None for item in repaired)
    if has_groups:
        return " if only linked groups are repaired"
    return " without repair" if repaired else ""


def give_answer(case: Blocks, found: Findings, sheet: Sheet) -> None:
    """The mission and the steady state, as far as they are known; else the life."""
    sentences = []
    if found.hazard is not None:
        sentences.append(_on_mission(found, found.hazard, sheet))
    if isinstance(found.steady, SteadyState):
        sentences.append(_on_steady_state(found.steady, sheet))
    sheet.answer = " ".join(sentences) if sentences else _on_life(case, found, sheet)


def _on_mission(found: Findings, hazard: float, sheet: Sheet) -> str:
    when = "the mission" if found.model.time is None else sheet.with_unit(found.model.time)
    chance = figure(reliability_of(hazard))
    unrepaired = without_repair(found.model)
    sheet.answered.add("reliability")
    if is_series(found.assembly.root) or not unrepaired:
        return f"The system survives {when} with a probability of {chance}."
    if isinstance(found.in_time.hazard, str):
        return f"{unrepaired.strip().capitalize()}, the system survives {when} with a probability of {chance}."
    sheet.answered.add("repaired_reliability")
    with_repair = figure(reliability_of(found.in_time.hazard))
    return f"With repair, the system survives {when} with a probability of {with_repair} ({chance}{unrepaired})."


def _on_life(case: Blocks, found: Findings, sheet: Sheet) -> str:
    unrepaired = without_repair(found.model)
    life = found.lives.life
    mean, why_no_mean = found.lives.mean
    if found.model.without_life:
        sheet.answered = {"availability"}
        return f"No availability of the system can be given: {found.steady}."
    if case.has("life_at") and life is not None and 0 < life < math.inf:
        sheet.answered = {"life"}
        return f"The system lasts {sheet.with_unit(life)} with {percent(case.life_at)} reliability{unrepaired}."
    if mean is None and found.model.any_fixed:
        return ""
    sheet.answered = {"mttf"}
    if mean is None:
        return f"No mean life of the system can be given: {why_no_mean}."
    return f"The system's mean life{unrepaired} is {sheet.with_unit(mean)}."


def _on_steady_state(steady: SteadyState, sheet: Sheet) -> str:
    """How much of the time the system is up, and how often it stops."""
    sentence = f"The system is available {percent(reliability_of(steady.hazard), 5)} of the time"
    sheet.answered.add("availability")
    stops = steady.stops
    if isinstance(stops, str) or stops.mean_up_time is None or stops.mean_down_time is None:
        downtime = steady.downtime_per_year
        return f"{sentence}." if downtime is None else f"{sentence}, and down for {sheet.with_unit(downtime)} a year."
    sheet.answered |= {"mean_up_time", "mean_down_time"}
    up_time = sheet.with_unit(stops.mean_up_time)
    return f"{sentence}: on average it runs for {up_time}, and then stops for {sheet.with_unit(stops.mean_down_time)}."
