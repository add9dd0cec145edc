"""The exact reliability of a block structure. It is computed in `findings`, and presented here."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from reliacli.core.laws.restated import has_age
from reliacli.core.numerics.deferred import np
from reliacli.core.system.graph import Item, count_of_parts, is_series, parts_in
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
from reliacli.methods.system.answer import give_answer, without_repair
from reliacli.methods.system.common_cause import show_splits
from reliacli.methods.system.findings import B10_RELIABILITY, Findings, compute
from reliacli.methods.system.keys import Blocks
from reliacli.methods.system.linking import offer_to_links
from reliacli.methods.system.model import Model, Obstacle
from reliacli.methods.system.part_tables import present_cut_sets, present_importances
from reliacli.methods.system.parts_list.tables import is_plain_list, present_list
from reliacli.methods.system.reduction import MOST_STEPS, show_reduction
from reliacli.methods.system.repair import SteadyState
from reliacli.methods.system.repair_report import present_repair
from reliacli.report import Chart, Curve
from reliacli.wording import percent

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
    give_answer(case, found, sheet)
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
    unrepaired = without_repair(found.model)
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
        if not isinstance(found.in_time.hazard, str) and not is_series(found.assembly.root):
            cure = "to count all repairs, require 'repaired_reliability >= ...' instead"
            sheet.note(f"The target is for the reliability{unrepaired}; {cure}.", travels=False)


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

    meaning = f"mean time to failure{without_repair(found.model)}"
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
    """With a second curve where repair makes a difference that is known."""
    law = found.model.law
    worn = time_to_wear(law, _CHARTED_HAZARD, searched=law.quick_law)
    chart = reliability_chart(
        law, sheet, label="the system", worn=worn, time=case.time, hazard=found.hazard, target=case.target
    )
    repaired = found.in_time.life
    if isinstance(repaired, str) or is_series(found.assembly.root):
        return chart
    [curve] = chart.curves
    unrepaired = curve._replace(label=without_repair(found.model).strip())
    times = np.array(curve.x) / sheet.in_output_unit(1.0)
    with_repair = Curve("with repair", curve.x, repaired.law.reliability(times).tolist(), style="dashed")
    return chart._replace(curves=[unrepaired, with_repair])


METHOD = Method(
    summary="exact reliability of any structure of parts",
    keys=Blocks,
    compute=compute,
    present=present,
    example="--series 0.99 0.98 0.95",
    main_keys="series parallel components structure time target",
)
