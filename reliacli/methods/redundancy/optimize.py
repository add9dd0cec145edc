"""The proven best allocation of spares under limits on cost and weight, or for a target."""

from __future__ import annotations

from reliacli.core.laws.law import reliability_of, unreliability_of
from reliacli.core.redundancy.allocation import Aim, Design, Optimum, optimum
from reliacli.engine.derivation import MOST_TERMS, Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.redundancy.designs import DEFAULT_MAX_UNITS, Optimize, candidates, is_held_by_default_cap
from reliacli.methods.shared.life import missions_of
from reliacli.methods.shared.link import common_mission
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import figure, listed, percent

MOST_ELEMENTS_SHOWN = 60
CHART_COST_FACTOR = 2  # The chart ends at this multiple of the design's cost.


def compute(case: Optimize) -> Optimum:
    """The best of all designs that the elements allow."""
    part_types = [part for element in case.elements.values() for part in element.part_types()]
    common_mission(missions_of(part_types), case.time, case.scope)
    elements = [candidates(case, element) for element in case.elements.values()]
    return optimum(elements, max_cost=case.max_cost, max_weight=case.max_weight, target=case.target)


def present(case: Optimize, best: Optimum, sheet: Sheet) -> None:
    """The design, element by element, and the frontier around it. Each limit is a requirement."""
    chain = best.chain
    reliability = reliability_of(chain.hazard)
    headline = _headline(case, best.aim)
    sheet.answer = f"{headline}: a reliability of {figure(reliability)} at a cost of {figure(chain.cost)}."
    sheet.answered = {"reliability", "cost"}
    sheet.result("reliability", reliability, units.SHARE, meaning="of the whole chain", also="R")
    sheet.result("unreliability", unreliability_of(chain.hazard), units.SHARE, meaning="chance of failing", also="Q")
    sheet.result("cost", chain.cost, units.MONEY, meaning="of all units", also="total_cost")
    sheet.result("weight", chain.weight if case.has_weights() else None, units.NUMBER, meaning="of all units")
    _show_design(sheet, case, best)
    _present_tables(case, best, sheet)
    if not best.is_frontier_whole:
        why = "The frontier was too large to find whole, and shows only some of its designs."
        sheet.note(f"The optimum is proven. {why}")
    _note_default_cap(case, best, sheet)
    if case.max_cost is not None:
        sheet.goal("cost", "<=", case.max_cost, key="max_cost")
    if case.max_weight is not None:
        sheet.goal("weight", "<=", case.max_weight, key="max_weight")
    if case.target is not None:
        sheet.goal("reliability", ">=", case.target, key="target")
    sheet.assume("Units fail independently, none is repaired, and every takeover succeeds.")
    sheet.chart = lambda: _chart(case, best)


def _note_default_cap(case: Optimize, best: Optimum, sheet: Sheet) -> None:
    designs = zip(case.elements.items(), best.elements)
    capped = [name for (name, element), design in designs if is_held_by_default_cap(element, design)]
    if capped:
        cap = f"The default max_units of {DEFAULT_MAX_UNITS} limits {listed(capped, most=5)}"
        sheet.note(f"{cap}. Raise it there, and a better design may be found.")


def _headline(case: Optimize, aim: Aim) -> str:
    if aim is Aim.CHEAPEST_FOR_TARGET:
        return "This is the cheapest design that reaches the target"
    if aim is Aim.NEAREST_TO_LIMITS:
        return "No design fits the limits. This one comes nearest"
    if case.target is not None:
        return "No design reaches the target. This is the most reliable one allowed"
    return "This is the most reliable design within the limits"


def _show_design(derivation: Derivation, case: Optimize, best: Optimum) -> None:
    if case.standby == "hot":
        equation = "1 - product of the units' Q"
        method = "the parallel formula"
    else:
        equation = "P(the units' lives add up to more than t)"
        method = "convolution, or a Markov chain at constant rates"
    values = {}
    for number, (name, element) in enumerate(zip(case.elements, best.elements[:MOST_TERMS]), 1):
        symbol = f"R{number}"
        values[symbol] = reliability_of(element.hazard)
        title = f"{name}, {sum(element.units)} in all"
        derivation.numeric_step(title, symbol, values[symbol], equation=equation, method=method)
    count = len(best.elements)
    if count > MOST_TERMS:
        derivation.remark(f"Only the first {MOST_TERMS} of the {count} elements are written out.")
    title = "The chain, chosen by dynamic programming over undominated designs"
    reliability = reliability_of(best.chain.hazard)
    derivation.step_of_terms(title, "R = {}", reliability, term="R#", count=count, values=values, sign="*")


def _present_tables(case: Optimize, best: Optimum, sheet: Sheet) -> None:
    totals_columns = [Column("cost", units.MONEY), Column("weight"), Column("reliability", units.SHARE)]
    has_weights = case.has_weights()

    def totals(design: Design) -> dict[str, float | None]:
        weight = design.weight if has_weights else None
        return {"cost": design.cost, "weight": weight, "reliability": reliability_of(design.hazard)}

    rows = []
    for (name, element), design in zip(case.elements.items(), best.elements):
        by_option = design.units if element.has("options") else None
        rows.append((name, sum(design.units), by_option, *totals(design).values()))
    columns = [Column("element"), Column("units"), Column("by_option"), *totals_columns]
    sheet.table("Design", columns, rows, path="elements", named=True, most=MOST_ELEMENTS_SHOWN)
    sheet.raw_result("units", dict(zip(case.elements, best.chain.units)))
    sheet.raw_result("frontier", [{**totals(design), "units": design.units} for design in best.frontier])
    sheet.table("Frontier near this design", totals_columns, [list(totals(design).values()) for design in best.nearby])


def _chart(case: Optimize, best: Optimum) -> Chart:
    marks = [Mark("this design", best.chain.cost, reliability_of(best.chain.hazard))]
    if case.target is not None:
        marks.append(Mark(f"target {percent(case.target)}", y=case.target))
    if case.max_cost is not None:
        marks.append(Mark("budget", case.max_cost))
    # The frontier always starts at the design's cost or below it.
    shown = [design for design in best.frontier if design.cost <= CHART_COST_FACTOR * best.chain.cost]
    costs = [design.cost for design in shown]
    curve = Curve("best for its cost", costs, [reliability_of(design.hazard) for design in shown], style="steps")
    return Chart("Cost against reliability", Axis("Cost"), Axis("Reliability"), curves=[curve], marks=marks)


METHOD = Method(
    summary="the best allocation of spares for a budget",
    keys=Optimize,
    compute=compute,
    present=present,
    example="spare-allocation.yaml --max-cost 1500",
)
