"""The exact probability of a fault tree's top event. It is computed in `trees`, and presented here."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from reliacli.core.laws.downtime import Downtime, ProofTested, Repaired
from reliacli.core.laws.law import unreliability_of
from reliacli.core.laws.restated import holds
from reliacli.core.system.graph import is_coherent
from reliacli.core.system.time_average import Course, trace_of
from reliacli.engine.method import Method
from reliacli.engine.sheet import BLife, Column, Sheet
from reliacli.inputs import units
from reliacli.inputs.fault_model import Formula, Operand
from reliacli.inputs.spelling import plain_key
from reliacli.methods.system.common_cause import show_splits
from reliacli.methods.system.linking import offer_to_links
from reliacli.methods.system.part_tables import present_cut_sets
from reliacli.methods.system.trees.drawing import with_label
from reliacli.methods.system.trees.findings import Findings, compute
from reliacli.methods.system.trees.keys import FaultTree
from reliacli.methods.system.trees.steps import show_steps
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import figure, listed

_EVENT_COLUMNS = [
    Column("event"),
    Column("probability", units.SHARE),
    Column("birnbaum"),
    Column("criticality", units.SHARE),
    Column("raw", also="risk_achievement_worth"),
    Column("rrw", also="risk_reduction_worth"),
]
_MOST_EVENTS_SHOWN = 12
_NOTABLY_MORE = 1.01


def present(case: FaultTree, found: Findings, sheet: Sheet) -> None:
    """The results for the top, then the tree, the ranking of its events, and its cut sets."""
    show_splits(found.assembly.causes, sheet)
    if found.hazards is not None:
        sheet.on_request(partial(show_steps, found, found.hazards))
    _present_probability(found, sheet)
    _present_course(found, sheet)
    _warn_of_a_lucky_instant(case, found, sheet)
    _present_tree(found, sheet)
    _present_events(found, sheet)
    present_cut_sets(found.cuts, found.assembly, sheet, most=case.cut_sets, by_size=found.hazards is None)
    if case.cut_sets is not None:
        _note_on_cut_sets(found, sheet)
    _say_how_gates_count(found, sheet)
    _say_how_events_clear(found, sheet)
    _offer_life(found, sheet)
    if _depends_on_time(found) and found.model.end > 0 and isinstance(found.course, Course):
        sheet.chart = partial(_chart, found, found.course.mean, sheet)


def _present_probability(found: Findings, sheet: Sheet) -> None:
    top = found.written.top.name
    probability = found.probability_of(found.assembly.root)
    when = f" at {sheet.with_unit(found.model.end)}" if _depends_on_time(found) else ""
    meaning = f"of the top event{when}"
    sheet.result("probability", probability, units.SHARE, meaning=meaning, if_none="needs time", also="Q P")
    if probability is None:
        return
    sheet.answer = f"The top event {top} has a probability of {figure(probability)}{when}"
    sheet.answered = {"probability"}
    if isinstance(found.course, Course) and _can_fall(found):
        sheet.answer += f", and of {figure(found.course.mean)} on average until then"
        sheet.answered.add("mean_probability")
    sheet.answer += "."
    if found.assembly.certainty is not None:
        sheet.note(f"The house events alone make {top} {str(found.assembly.certainty).lower()}.")
    elif found.model.time is not None and found.model.all_fixed:
        sheet.note("Every probability is fixed, so the time changes nothing.", travels=False)


def _present_course(found: Findings, sheet: Sheet) -> None:
    """The mean and the peak."""
    add_mean = partial(sheet.result, "mean_probability", also="PFDavg pfd_avg mean_unavailability")
    add_peak = partial(sheet.result, "peak_probability", also="max_probability")
    if isinstance(found.course, str):
        add_mean(None, units.SHARE, if_none=found.course)
        add_peak(None, units.SHARE)
        return
    mean, peak = found.course
    add_mean(mean, units.SHARE, meaning="its mean from 0 to then", shown=_depends_on_time(found))
    add_peak(peak, units.SHARE, meaning="its greatest in that time", shown=_can_fall(found))
    if _depends_on_time(found):
        equation = "integral of Q(s) ds from 0 to t, over t"
        sheet.numeric_step("Mean probability", "Q_mean", mean, equation=equation, method="adaptive quadrature")


def _warn_of_a_lucky_instant(case: FaultTree, found: Findings, sheet: Sheet) -> None:
    """Soon after a test, the probability meets almost any requirement."""
    required = {plain_key(requirement.path) for requirement in case.require or ()}
    probability = found.probability_of(found.assembly.root)
    if required.isdisjoint(("probability", "q", "p")) or probability is None or isinstance(found.course, str):
        return
    if found.course.peak > _NOTABLY_MORE * probability:
        lower = f"The requirement is on one instant, but the probability was {figure(found.course.peak)} before it"
        sheet.warn("below-peak", f"{lower}; require peak_probability or mean_probability.")


def _depends_on_time(found: Findings) -> bool:
    return found.model.time is not None and not found.model.all_fixed


def _can_fall(found: Findings) -> bool:
    """Whether some event is repaired or tested."""
    return any(holds(law, Downtime) for law in found.system.laws)


def _present_tree(found: Findings, sheet: Sheet) -> None:
    rows = []
    has_gaps = False
    for text, operand in found.outline.lines():
        probability = _probability_drawn(operand, found)
        rows.append((with_label(text, operand), probability))
        if probability is None and isinstance(operand, Formula):
            has_gaps = True
    sheet.table("Tree", [Column("gate or event"), Column("probability", units.SHARE)], rows, most=len(rows))
    if has_gaps and found.hazards is not None:
        sheet.note("Some gates were not worked out on their own; to get one, name it as top.", travels=False)


def _probability_drawn(operand: Operand | None, found: Findings) -> float | None:
    """A member of a common-cause group is drawn with its chance of failing by either cause."""
    if operand is None:
        return None
    stands_for = found.assembly.stands_for[operand]
    if isinstance(stands_for, bool):
        return float(stands_for)
    ways = stands_for[:1]
    if ways[0] in found.assembly.cause_of:
        ways.append(found.assembly.cause_of[ways[0]])
    hazards = [hazard for way in ways if (hazard := found.hazard_of(way)) is not None]
    return unreliability_of(math.fsum(hazards)) if len(hazards) == len(ways) else None


def _present_events(found: Findings, sheet: Sheet) -> None:
    def weight(name: str) -> float:
        criticality = found.importances[name].criticality
        return 0.0 if criticality is None else abs(criticality)

    ranked = sorted(found.importances, key=weight, reverse=True)
    columns = _EVENT_COLUMNS
    rows: list[list[str | float | None]] = []
    for name in ranked:
        hazard, *worth = found.importances[name]
        rows.append([name, None if hazard is None else unreliability_of(hazard), *worth])
    labels = {name: event.label for name, event in found.written.model.events.items() if event.label}
    if labels:
        columns = [*columns, Column("label", shown=False)]
        rows = [[*row, labels.get(name)] for name, row in zip(ranked, rows)]
    sheet.table("Events, by criticality", columns, rows, path="events", named=True, most=_MOST_EVENTS_SHOWN)
    needed = [name for name in ranked if found.importances[name].is_in_every_failure]
    if needed:
        without = listed(needed, "or", most=6)
        sheet.note(f"The top cannot happen without {without}, so the rrw is infinite and has no value.", travels=False)
    sheet.assume(
        "birnbaum is Q with the event true less Q with it false, and criticality is birnbaum times the event's "
        "probability over Q. raw is Q with it true over Q, and rrw is Q over Q with it false."
    )


def _note_on_cut_sets(found: Findings, sheet: Sheet) -> None:
    if not is_coherent(found.assembly.gates):
        meaning = "each makes the top true while all other events are false"
        sheet.note(f"The cut sets drop the complements: {meaning}. The other results keep them.", travels=False)
    if found.cuts is not None and found.cuts.total == 1 and not found.cuts.likeliest[0].leaves:
        sheet.note("The top is true while no event is, so its one cut set is empty.", travels=False)


def _say_how_gates_count(found: Findings, sheet: Sheet) -> None:
    formulas = [operand for operand in found.written.order if isinstance(operand, Formula)]
    if any(formula.connective == "xor" and len(formula.operands) > 2 for formula in formulas):
        sheet.note("An xor of more than two inputs is true when an odd number of them are.")
    has_causes = any(part.is_common_cause for part in found.assembly.parts) or any(each.group for each in formulas)
    sheet.assume(f"Events are independent{' but for their common causes' if has_causes else ''}.")


def _say_how_events_clear(found: Findings, sheet: Sheet) -> None:
    if any(isinstance(law, Repaired) for law in found.system.laws):
        sheet.assume("An event with an mttr is false at the start, and is repaired on its own at a constant rate.")
    tested = [law for law in found.system.laws if isinstance(law, ProofTested)]
    if tested:
        sheet.assume("All tests are counted from time 0. Each takes no time, finds any failure, and renews the part.")
    if found.model.time is not None and any(law.is_tested_at(found.model.time) for law in tested):
        sheet.note("A test falls due at that time, and the probability is that just before it.", travels=False)


def _offer_life(found: Findings, sheet: Sheet) -> None:
    """A life is the time to a failure that lasts."""
    parts = found.assembly.parts
    renewed = [part.label for part in parts if part.test_interval is not None or holds(part.law, Downtime)]
    if not is_coherent(found.assembly.gates):
        sheet.why_no_law = "with not or xor, a top event may be true and later false; write the tree without them"
    elif renewed:
        sheet.why_no_law = f"the chance of {renewed[0]} is not that of a life, since it can fall; use only lives"
    else:
        offer_to_links(found.model, sheet)
    if sheet.b_life is not None and _can_fall(found):
        sheet.b_life = partial(_b_life_without_repair, sheet.b_life, sheet)


def _b_life_without_repair(b_life: Callable[[float], BLife], sheet: Sheet, reliability: float) -> BLife:
    sheet.note("A B-life is that without repair.", travels=False)
    return b_life(reliability)


def _chart(found: Findings, mean: float, sheet: Sheet) -> Chart:
    time = found.model.end
    trace = trace_of(found.system, time)
    times = sheet.in_output_unit(trace.times)
    if trace.least is None:
        curves = [Curve(found.written.top.name, times, trace.chances.tolist())]
    else:
        before = Curve("greatest, before tests", times, trace.chances.tolist())
        curves = [before, Curve("least, after tests", times, trace.least.tolist(), style="dashed")]
    at_end = Mark(f"at {sheet.with_unit(time)}", sheet.in_output_unit(time), found.probability_of(found.assembly.root))
    marks = [at_end, Mark(f"mean {figure(mean, 3)}", y=mean)]
    return Chart("Probability of the top event", sheet.axis("Time"), Axis("Probability"), curves, marks)


METHOD = Method(
    summary="exact probability of a top event, also from Open-PSA files",
    keys=FaultTree,
    compute=compute,
    present=present,
    example="--gates '{dark: {and: [a, b]}}' --events '{a: 0.03, b: 0.02}'",
    since=4,
)
