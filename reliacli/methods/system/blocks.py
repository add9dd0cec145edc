"""The exact reliability of a block structure. It is computed in `findings`, and presented here."""

from __future__ import annotations

import math
from functools import partial

from reliacli.core.laws.law import reliability_of
from reliacli.core.laws.restated import has_age
from reliacli.core.system.graph import count_of_parts, is_series, parts_in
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
from reliacli.methods.system import repair
from reliacli.methods.system.common_cause import show_splits
from reliacli.methods.system.findings import B10_RELIABILITY, Findings, compute
from reliacli.methods.system.keys import Blocks
from reliacli.methods.system.linking import offer_to_links
from reliacli.methods.system.model import Model, Obstacle
from reliacli.methods.system.part_tables import present_cut_sets, present_importances
from reliacli.methods.system.parts_list.tables import is_plain_list, present_list
from reliacli.methods.system.reduction import MOST_STEPS, show_reduction
from reliacli.report import Chart
from reliacli.wording import figure, listed, percent

_CHARTED_HAZARD = 2.0  # The chart runs until R has fallen to exp(-2) of its start.


def present(case: Blocks, found: Findings, sheet: Sheet) -> None:
    """The results for the whole system, then the tables of its blocks, parts, times and cut sets."""
    model = found.model
    show_splits(found.assembly.causes, sheet)
    if model.hazards is not None:
        sheet.on_request(partial(show_reduction, model, model.hazards))
    _present_mission(case, found, sheet)
    _present_lives(case, found, sheet)
    _present_availability(found, sheet)
    _answer(case, found, sheet)
    _present_risk(found, sheet)
    tree = [(text, *chances(None if item is None else model.hazard_of(item))) for text, item in found.outline.lines()]
    sheet.table("Structure", [Column("block"), *CHANCE_COLUMNS], tree, most=0 if is_plain_list(found) else 60)
    if case.list_file is not None:
        present_list(case, found, sheet)
    present_importances(found, sheet)
    if case.times is not None:
        present_curve(found.curve, sheet)
    present_cut_sets(found.cuts, model.assembly, sheet, most=case.cut_sets, by_size=found.hazard is None)
    _note_ages_in_standby(model, sheet)
    offer_to_links(model, sheet)
    if not model.all_fixed:
        sheet.chart = lambda: _chart(case, found, sheet)
    if len(model.plan.modules.independent) > MOST_STEPS:
        sheet.assume(f"Of the reduction, only the last {MOST_STEPS} parts and modules are shown.")
    apart_from = " but for their common causes" if any(part.is_common_cause for part in model.assembly.parts) else ""
    sheet.assume(f"Parts fail independently{apart_from}, and none is repaired during the mission.")


def _note_ages_in_standby(model: Model, sheet: Sheet) -> None:
    blocks = [gate for gate in model.assembly.gates if gate.kind == "standby"]
    if any(has_age(part.law) for block in blocks for part in parts_in(block)):
        rule = "In standby, each unit has the age that is given for it"
        sheet.note(f"{rule}, but the further copies of the first are new spares.", travels=False)


def _without_repair(model: Model) -> str:
    """What to add to a reliability or a life, if the case states a repair."""
    return " without repair" if repair.states_repair(model) else ""


def _answer(case: Blocks, found: Findings, sheet: Sheet) -> None:
    unrepaired = _without_repair(found.model)
    if found.hazard is not None:
        when = "the mission" if case.time is None else sheet.with_unit(case.time)
        subject = "Without repair, the system" if unrepaired else "The system"
        sheet.answer = f"{subject} survives {when} with a probability of {figure(reliability_of(found.hazard))}."
        sheet.answered = {"reliability"}
    elif not isinstance(found.availability_hazard, Obstacle):
        sheet.answer = f"The system is available {percent(reliability_of(found.availability_hazard), 5)} of the time."
        sheet.answered = {"availability"}
    elif case.has("life_at") and found.lives.life is not None and 0 < found.lives.life < math.inf:
        life = sheet.with_unit(found.lives.life)
        sheet.answer = f"The system lasts {life} with {percent(case.life_at)} reliability{unrepaired}."
        sheet.answered = {"life"}
    elif found.lives.mean.value is not None:
        sheet.answer = f"The system's mean life{unrepaired} is {sheet.with_unit(found.lives.mean.value)}."
        sheet.answered = {"mttf"}
    elif not found.model.any_fixed:
        sheet.answer = f"No mean life of the system can be given: {found.lives.mean.why_none}."
        sheet.answered = {"mttf"}


def _present_mission(case: Blocks, found: Findings, sheet: Sheet) -> None:
    reliability, unreliability = chances(found.hazard)
    when = "the mission" if case.time is None else sheet.with_unit(case.time)
    unrepaired = _without_repair(found.model)
    meaning = f"chance of surviving {when}{unrepaired}"
    sheet.result("reliability", reliability, units.SHARE, meaning=meaning, if_none="needs time")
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
    sheet.result("mttf", mean, units.DURATION, meaning=meaning, if_none=why_no_mean)
    reason = "" if mean is None else why_no_sd
    sheet.result("life_sd", sd, units.DURATION, meaning="standard deviation of life", if_none=reason)
    add_life("b10", b10, B10_RELIABILITY, shown=case.life_at != B10_RELIABILITY)
    add_life("life", life, case.life_at, shown=True)


def _present_availability(found: Findings, sheet: Sheet) -> None:
    assembly = found.model.assembly
    outcome = found.availability_hazard
    up, down = chances(None if isinstance(outcome, Obstacle) else outcome)
    reason = outcome.value if isinstance(outcome, Obstacle) else ""
    if outcome is Obstacle.NO_MTTR:
        lacking = [assembly.name_of(part) for part in repair.without_mttr(found.model)]
        reason = f"{reason} {listed(lacking, most=3)}"
    sheet.result(
        "availability", up, units.SHARE, meaning="share of time up, in the steady state", if_none=reason, also="A"
    )
    sheet.result("unavailability", down, units.SHARE, meaning="share of time down")
    # Only where nothing is repaired does mtbf name the mttf.
    synonym = "MTBF" if repair.states_repair(found.model) else ""
    meaning = "the MTBF: mean working time between stops"
    sheet.result(
        "mean_up_time",
        found.mean_up_time,
        units.DURATION,
        meaning=meaning,
        if_none=reason,
        shown=up is not None,
        also=f"MUT {synonym}",
    )
    if up is not None:
        equation = "the structure, with A_i = MTTF_i / (MTTF_i + MTTR_i) for each R_i"
        sheet.numeric_step("Availability", "A", up, equation=equation, method="the same reduction as for reliability")
        if found.mean_up_time is not None:
            equation = "A / sum of birnbaum_i * A_i / MTTF_i"
            title = "Mean working time between stops"
            method = "the importances at those availabilities"
            sheet.numeric_step(title, "MUT", found.mean_up_time, equation=equation, method=method, unit=units.DURATION)
        sheet.assume("For availability, each part is repaired on its own and is then as good as new.")
        if found.model.law.cycles:
            sheet.note("For the availability, regimes count at their mean rate.", travels=False)
    if repair.states_repair(found.model) and not is_series(assembly.root):
        counted = "Only the availability and mean_up_time count repair."
        left_out = "Redundant parts that are repaired make the system last longer than the other results say"
        sheet.note(f"{counted} {left_out}; redundancy group works that out.", travels=False)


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
    return reliability_chart(
        law, sheet, label="the system", worn=worn, time=case.time, hazard=found.hazard, target=case.target
    )


METHOD = Method(
    summary="exact reliability of any structure of parts",
    keys=Blocks,
    compute=compute,
    present=present,
    example="--series 0.99 0.98 0.95",
    main_keys="series parallel components structure time target",
)
