"""One part: what follows from its life alone. It is computed in `part_findings`, and presented here."""

import math
from functools import partial

from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import reliability_of, unreliability_of
from reliacli.core.system.graph import Part
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import units
from reliacli.methods.shared.life import HAZARD_SYNONYMS, missions_of
from reliacli.methods.shared.link import system_of_one
from reliacli.methods.shared.part_findings import B10, MEDIAN, Findings, OnePart, compute
from reliacli.methods.shared.part_steps import show_steps
from reliacli.methods.shared.reliability_curve import chances, present_curve, reliability_chart, time_to_wear
from reliacli.report import Chart, LinkedSystem, Mission
from reliacli.wording import figure, listed, percent

_CHARTED_HAZARD = 3.0  # The chart runs until R has fallen to exp(-3) of its start.


def present(case: OnePart, found: Findings, sheet: Sheet) -> None:
    """The mission, the lives, the repair, and the table of further times."""
    sheet.on_request(partial(show_steps, case, found))
    _present_mission(case, found, sheet)
    _present_lives(case, found, sheet)
    _present_repair(case, found, sheet)
    _answer(case, found, sheet)
    if case.times is not None:
        present_curve(found.curve, sheet)
    if case.has("mttf") and not case.has("shape"):
        sheet.note("The failure rate is taken to be constant. For wear-out, give shape and scale.", travels=False)
    sheet.assume("The part is not repaired during the mission.")
    sheet.law = lambda: found.law
    sheet.system = _for_links(case, found)
    if not isinstance(found.law, Fixed):
        sheet.chart = lambda: _chart(case, found, sheet)


def _when(case: OnePart, sheet: Sheet) -> str:
    if case.time is None:
        return "the mission"
    return f"{sheet.with_unit(case.time)} more" if case.has("age") else sheet.with_unit(case.time)


def _present_mission(case: OnePart, found: Findings, sheet: Sheet) -> None:
    reliability, unreliability = chances(found.hazard)
    why_none = "" if found.curve else "needs time"
    meaning = f"chance of surviving {_when(case, sheet)}"
    sheet.result("reliability", reliability, units.SHARE, meaning=meaning, if_none=why_none)
    sheet.result("unreliability", unreliability, units.SHARE, meaning="chance of failing in it")
    meaning = "failure rate at its end" if found.law.rate is None else "constant failure rate"
    sheet.result("hazard", found.hazard_rate, units.RATE, meaning=meaning, also=HAZARD_SYNONYMS)
    meaning = f"parts that fail, of {case.fleet}, if none is replaced"
    sheet.result("expected_failures", found.failures, units.NUMBER, meaning=meaning)
    meaning = "failures in that fleet if each is replaced"
    sheet.result("failures_if_replaced", found.failures_if_replaced, units.NUMBER, meaning=meaning)
    if found.failures is not None and found.failures_if_replaced is None:
        sheet.note("For the failures of parts that are replaced, see redundancy spares.", travels=False)
    meaning = "gives that reliability at a constant rate"
    sheet.result("equivalent_mttf", found.equivalent_mttf, units.DURATION, meaning=meaning)
    if case.target is not None:
        sheet.goal("reliability", ">=", case.target, key="target")


def _present_lives(case: OnePart, found: Findings, sheet: Sheet) -> None:
    left = " left" if case.has("age") else ""
    mean, why_no_mean = found.mean
    sheet.result("mttf", mean, units.DURATION, meaning=f"mean life{left}", if_none=why_no_mean, also="mean mean_life")
    sd, why_no_sd = found.sd
    reason = "" if mean is None else why_no_sd
    sheet.result("life_sd", sd, units.DURATION, meaning="standard deviation of life", if_none=reason, also="sd")

    def add_life(name: str, level: float, meaning: str, *, shown: bool = True, also: str = "") -> None:
        life = found.lives.get(level)
        reason = "the reliability starts below that level" if life == 0 else "the reliability stays above that level"
        value = life if life is not None and 0 < life < math.inf else None
        shown = shown and life is not None
        if life is None:
            reason = why_no_mean
        sheet.result(name, value, units.DURATION, meaning=meaning, if_none=reason, shown=shown, also=also)

    add_life("median_life", MEDIAN, "half have failed", also="median T50")
    add_life("b10", B10, "10% have failed")
    add_life("life", case.life_at, f"reached with {percent(case.life_at)} reliability", shown=case.life_at != B10)


def _present_repair(case: OnePart, found: Findings, sheet: Sheet) -> None:
    repair = found.repair
    up = None if repair is None else repair.availability
    down = None if repair is None else repair.unavailability
    downtime = None if repair is None else repair.downtime_per_year
    reason = "" if found.mttr is None else "needs a life with a finite mean"
    meaning = "share of time up, in the steady state"
    sheet.result("availability", up, units.SHARE, meaning=meaning, if_none=reason, also="A")
    sheet.result("unavailability", down, units.SHARE, meaning="share of time down")
    reason = "" if repair is None else "needs a life_unit of time"
    meaning = "time down in a year"
    sheet.result("downtime_per_year", downtime, units.DURATION, meaning=meaning, if_none=reason, also="downtime")
    if case.link is not None and case.link.states_mttr:
        sheet.withhold("mtbf", f"the parts of {case.link.file} are repaired, so ask that case for it")
    elif repair is not None:
        # A repair makes the part new, so this is the mttf unless the part has an age.
        time = repair.mttf if repair.mttf < math.inf else None
        meaning = "the MTBF: mean working time between stops"
        shown = time != found.mean.value
        sheet.result("mean_up_time", time, units.DURATION, meaning=meaning, shown=shown, also="MUT MTBF")
        sheet.assume("For the availability, a repair leaves the part as good as new.")


def _answer(case: OnePart, found: Findings, sheet: Sheet) -> None:
    """A sentence for each thing that the keys ask about, by its result. If they ask nothing, it is the life."""
    sentences = _on_the_mission(case, found, sheet)
    if found.repair is not None:
        sentence = f"The part is available {percent(found.repair.availability, 5)} of the time"
        if found.repair.downtime_per_year is not None:
            sentence += f", and down for {sheet.with_unit(found.repair.downtime_per_year)} a year"
        sentences["availability"] = sentence + "."
    asks_nothing = not sentences and not case.has("life_at")
    mean = found.mean.value
    if asks_nothing and mean is not None:
        sentences["mttf"] = f"The mean life{' left' if case.has('age') else ''} is {sheet.with_unit(mean)}."
    elif asks_nothing and found.lives:
        sentences["mttf"] = f"No mean life can be given: {found.mean.why_none}."
    if case.has("life_at") or asks_nothing:
        life = found.lives.get(case.life_at)
        if life is not None and 0 < life < math.inf:
            sentences["life"] = f"{percent(case.life_at)} of such parts last {sheet.with_unit(life)}."
        elif life == math.inf:
            sentences["life"] = f"The reliability never falls to {percent(case.life_at)}."
    sheet.answer = " ".join(sentences.values())
    sheet.answered = set(sentences)


def _on_the_mission(case: OnePart, found: Findings, sheet: Sheet) -> dict[str, str]:
    sentences = {}
    if found.hazard is not None:
        chance = figure(reliability_of(found.hazard))
        fails = f"{percent(unreliability_of(found.hazard))} fail"
        sentences["reliability"] = f"The part survives {_when(case, sheet)} with a probability of {chance} ({fails})."
    elif found.curve:
        stated = [f"{figure(reliability_of(point.hazard))} at {sheet.with_unit(point.time)}" for point in found.curve]
        sentences["curve"] = f"The reliability is {listed(stated, most=4)}."
    if found.equivalent_mttf is not None:
        mttf = sheet.with_unit(found.equivalent_mttf)
        sentences["equivalent_mttf"] = f"At a constant rate, that is an MTTF of {mttf}."
    if found.failures is not None:
        sentence = f"Of {case.fleet}, {figure(found.failures, 4)} fail on average"
        if found.failures_if_replaced is not None:
            sentence += f"; if each is replaced, there are {figure(found.failures_if_replaced, 4)} failures"
        sentences["expected_failures"] = sentence + "."
    return sentences


def _for_links(case: OnePart, found: Findings) -> LinkedSystem:
    part = Part(found.law)
    part.mttr = found.mttr
    missions = missions_of([case])
    if not missions and case.time is not None and found.law.has_fixed_part:
        missions = [Mission(case.time, case.scope.life_unit.name)]
    return system_of_one(part, "part", missions)


def _chart(case: OnePart, found: Findings, sheet: Sheet) -> Chart:
    law = found.law
    worn = time_to_wear(law, _CHARTED_HAZARD, searched=law)
    return reliability_chart(
        law, sheet, label="the part", worn=worn, time=case.time, hazard=found.hazard, target=case.target
    )


METHOD = Method(
    summary="reliability, lives and availability of one part",
    keys=OnePart,
    compute=compute,
    present=present,
    example="--mtbf 50000h --time 1y",
    since=2,
)
