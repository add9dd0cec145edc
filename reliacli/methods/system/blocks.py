"""The exact reliability of a block structure. It is computed in `findings`, and presented here."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from reliacli.core.laws.law import reliability_of
from reliacli.core.laws.restated import has_age
from reliacli.core.numerics.deferred import np
from reliacli.core.system.graph import Item, Part, count_of_parts, is_series, parts_in, repaired_items
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.shared.life import HAZARD_SYNONYMS
from reliacli.methods.shared.reliability_curve import (
    CHANCE_COLUMNS,
    chances,
    present_curve,
    reliability_chart,
    time_to_wear,
)
from reliacli.methods.system.common_cause import show_splits
from reliacli.methods.system.findings import B10_RELIABILITY, Findings, compute
from reliacli.methods.system.keys import Blocks
from reliacli.methods.system.linking import offer_to_links
from reliacli.methods.system.model import Model, Obstacle
from reliacli.methods.system.part_tables import present_cut_sets, present_importances
from reliacli.methods.system.parts_list.tables import is_plain_list, present_list
from reliacli.methods.system.reduction import MOST_STEPS, show_reduction
from reliacli.methods.system.repair import SteadyState
from reliacli.methods.system.repair_report import present_repair, sentence_on_steady_state
from reliacli.report import Chart, Curve
from reliacli.wording import figure, percent

_CHARTED_HAZARD = 2.0  # The chart runs until R has fallen to exp(-2) of its start.


def present(case: Blocks, found: Findings, sheet: Sheet) -> None:
    """The results for the whole system, then the tables of its blocks, parts, times and cut sets."""
    model = found.model
    show_splits(found.assembly.causes, sheet)
    if model.hazards is not None:
        sheet.on_request(partial(show_reduction, model, model.hazards))
    _present_mission(case, found, sheet)
    _present_lives(case, found, sheet)
    present_repair(found, sheet)
    _answer(case, found, sheet)
    _present_risk(found, sheet)
    _present_structure(found, sheet)
    if case.list_file is not None:
        present_list(case, found, sheet)
    present_importances(found, sheet)
    if case.times is not None:
        present_curve(found.curve, sheet)
    present_cut_sets(found.cuts, model.assembly, sheet, most=case.cut_sets, by_size=found.are_cuts_by_size)
    _note_ages_in_standby(model, sheet)
    offer_to_links(model, sheet)
    if not model.all_fixed and not model.without_life:
        sheet.chart = lambda: _chart(case, found, sheet)
    if len(model.plan.modules.independent) > MOST_STEPS:
        sheet.assume(f"Of the reduction, only the last {MOST_STEPS} parts and modules are shown.")
    apart_from = " but for their common causes" if any(part.is_common_cause for part in model.assembly.parts) else ""
    sheet.assume(f"Parts fail independently{apart_from}, and for the reliability none is repaired during the mission.")


def _note_ages_in_standby(model: Model, sheet: Sheet) -> None:
    blocks = [gate for gate in model.assembly.gates if gate.kind == "standby"]
    if any(has_age(part.law) for block in blocks for part in parts_in(block)):
        rule = "In standby, each unit has the age that is given for it"
        sheet.note(f"{rule}, but the further copies of the first are new spares.", travels=False)


def _without_repair(model: Model) -> str:
    """What to add to a reliability or a life, if the case states a repair that it leaves out."""
    repaired = [item for item in repaired_items(model.assembly.root) if item.mttr is not None]
    has_groups = any(isinstance(item, Part) and item.group is not None for item in repaired)
    if has_groups:
        return " with repair in groups only"
    return " without repair" if repaired else ""


def _answer(case: Blocks, found: Findings, sheet: Sheet) -> None:
    sentences = []
    if found.hazard is not None:
        sentences.append(_on_mission(found, found.hazard, sheet))
    if isinstance(found.steady, SteadyState):
        sentences.append(sentence_on_steady_state(found.steady, sheet))
    sheet.answer = " ".join(sentences) if sentences else _on_life(case, found, sheet)


def _on_mission(found: Findings, hazard: float, sheet: Sheet) -> str:
    when = "the mission" if found.model.time is None else sheet.with_unit(found.model.time)
    chance = figure(reliability_of(hazard))
    unrepaired = _without_repair(found.model)
    sheet.answered.add("reliability")
    if is_series(found.assembly.root) or not unrepaired:
        return f"The system survives {when} with a probability of {chance}."
    if isinstance(found.in_time.hazard, str):
        return f"{unrepaired.strip().capitalize()}, the system survives {when} with a probability of {chance}."
    sheet.answered.add("repaired_reliability")
    with_repair = figure(reliability_of(found.in_time.hazard))
    return f"With repair, the system survives {when} with a probability of {with_repair} ({chance}{unrepaired})."


def _on_life(case: Blocks, found: Findings, sheet: Sheet) -> str:
    unrepaired = _without_repair(found.model)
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


def _present_structure(found: Findings, sheet: Sheet) -> None:
    """With its reliabilities, or where those lack a time or a life, with its availabilities."""
    model = found.model
    steady = found.steady
    columns = CHANCE_COLUMNS
    hazard_of: Callable[[Item], float | None] = model.hazard_of
    if model.hazards is None and isinstance(steady, SteadyState):
        columns = [Column("availability", units.SHARE), Column("unavailability", units.SHARE)]
        hazard_of = partial(steady.hazard_of, model)
    rows = [(text, *chances(None if item is None else hazard_of(item))) for text, item in found.outline.lines()]
    sheet.table("Structure", [Column("block"), *columns], rows, most=0 if is_plain_list(found) else 60)


def _present_mission(case: Blocks, found: Findings, sheet: Sheet) -> None:
    reliability, unreliability = chances(found.hazard)
    when = "the mission" if case.time is None else sheet.with_unit(case.time)
    unrepaired = _without_repair(found.model)
    meaning = f"chance of surviving {when}{unrepaired}"
    reason = Obstacle.NO_LIFE.value if found.model.without_life else Obstacle.NO_TIME.value
    sheet.result("reliability", reliability, units.SHARE, meaning=meaning, if_none=reason)
    sheet.result("unreliability", unreliability, units.SHARE, meaning="chance of failing in it")
    meaning = "total failure rate" if case.time is None else "failure rate at its end"
    sheet.result("hazard", found.hazard_rate, units.RATE, meaning=meaning, also=HAZARD_SYNONYMS)
    sheet.result("expected_failures", found.failures, units.NUMBER, meaning=f"machines that fail, of {case.fleet}")
    if case.target is not None:
        share = found.reliability_each
        if share is not None:
            values = {"target": case.target, "n": count_of_parts(found.model.assembly.root)}
            sheet.step("Equal share of the target", "R_each = target^(1 / n)", share, values=values)
        sheet.result("reliability_each", share, units.SHARE, meaning="each part's equal share of the target")
        sheet.goal("reliability", ">=", case.target, key="target")


def _present_lives(case: Blocks, found: Findings, sheet: Sheet) -> None:
    b10 = found.lives.b10
    life = found.lives.life
    mean, why_no_mean = found.lives.mean
    sd, why_no_sd = found.lives.sd
    rate = found.model.law.rate
    if mean is not None and rate is not None:
        title = "Mean life at a constant total rate"
        sheet.step(title, "mttf = 1 / rate", mean, unit=units.DURATION, values={"rate": rate})
    elif mean is not None:
        equation = "integral of R(t) dt from 0 to infinity"
        method = "adaptive quadrature"
        sheet.numeric_step("Mean life", "mttf", mean, equation=equation, method=method, unit=units.DURATION)
    if life == math.inf:
        sheet.remark(f"The reliability never falls to {percent(case.life_at)}, so there is no life at that level.")
    elif life is not None:
        equation = f"R(life) = {case.life_at}"
        sheet.numeric_step("Life", "life", life, equation=equation, method="a bracketing search", unit=units.DURATION)

    def add_life(name: str, time: float | None, level: float, *, shown: bool) -> None:
        meaning = f"reached with {percent(level)} reliability"
        reason = "the reliability starts below that level" if time == 0 else "the reliability stays above that level"
        if time is None:
            reason = why_no_mean
        value = time if time is not None and 0 < time < math.inf else None
        sheet.result(name, value, units.DURATION, meaning=meaning, if_none=reason, shown=shown and time is not None)

    meaning = f"mean time to failure{_without_repair(found.model)}"
    sheet.result("mttf", mean, units.DURATION, meaning=meaning, if_none=why_no_mean, shown=not found.model.without_life)
    reason = "" if mean is None else why_no_sd
    sheet.result("life_sd", sd, units.DURATION, meaning="standard deviation of life", if_none=reason)
    add_life("b10", b10, B10_RELIABILITY, shown=case.life_at != B10_RELIABILITY)
    add_life("life", life, case.life_at, shown=True)


def _present_risk(found: Findings, sheet: Sheet) -> None:
    if isinstance(found.risk, Obstacle):
        sheet.result("risk", None, units.MONEY, if_none=found.risk.value)
        return
    sheet.result("risk", found.risk, units.MONEY, meaning="expected loss over the mission")
    equation = "sum of loss_i * integral of f_i(s) * birnbaum_i(s) ds from 0 to t"
    sheet.numeric_step("Risk", "risk", found.risk, equation=equation, method="adaptive quadrature")
    if any(part.loss is None for part in found.model.assembly.parts):
        sheet.note("A part without a loss adds nothing to the risk.", travels=False)


def _chart(case: Blocks, found: Findings, sheet: Sheet) -> Chart:
    law = found.model.law
    worn = time_to_wear(law, _CHARTED_HAZARD, searched=law.quick_law)
    repaired = found.in_time.life
    if isinstance(repaired, str) or is_series(found.assembly.root):
        label, repaired_law = "the system", None
    else:
        label, repaired_law = _without_repair(found.model).strip(), repaired.law
    chart = reliability_chart(
        law, sheet, label=label, worn=worn, time=case.time, hazard=found.hazard, target=case.target
    )
    if repaired_law is None:
        return chart
    [curve] = chart.curves
    times = np.array(curve.x) / sheet.in_output_unit(1.0)
    with_repair = Curve("with repair", curve.x, repaired_law.reliability(times).tolist(), style="dashed")
    return chart._replace(curves=[curve, with_repair])


METHOD = Method(
    summary="exact reliability of any structure of parts",
    keys=Blocks,
    compute=compute,
    present=present,
    example="--series 0.99 0.98 0.95",
    main_keys="series parallel components structure time target",
)
