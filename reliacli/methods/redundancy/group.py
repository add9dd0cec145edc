"""Working units of one life, with spares."""

import math
from typing import NamedTuple

from reliacli.core.laws.chain import Chain
from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import Law, reliability_of, unreliability_of
from reliacli.core.laws.moments import Moment, mean_of
from reliacli.core.laws.restated import has_age
from reliacli.core.numerics.deferred import np
from reliacli.core.numerics.spacing import evenly
from reliacli.core.redundancy.group import Availability, Policy, SparedGroup, Standby
from reliacli.core.system.graph import Part
from reliacli.engine.method import Method
from reliacli.engine.sheet import BLife, Sheet
from reliacli.inputs import units
from reliacli.methods.redundancy.group_keys import GroupCase
from reliacli.methods.redundancy.group_steps import show_mission
from reliacli.methods.redundancy.mission import mission_length, running_laws
from reliacli.methods.shared.life import missions_of
from reliacli.methods.shared.link import system_of_one
from reliacli.report import Axis, Chart, Curve, Mark, Mission
from reliacli.wording import counted, figure, percent

ASSUMPTION = "Units fail independently, repair times are exponential, and nothing more fails while the group is down."
CHART_CURVES = 3  # This number of spares, and the next fewer.


class Sized(NamedTuple):
    """A group with the spares that were given or found, or with the most allowed if even those are not enough."""

    group: SparedGroup
    spares: int
    law: Law
    are_enough: bool
    hazard: float | None  # Over the mission, if there is one.
    mttf: Moment | None  # None for a fixed reliability without a mission time.
    availability: Availability | None


def compute(case: GroupCase) -> Sized:
    """The group's reliability, mean life and availability, with the fewest spares for the target unless given."""
    unit = case.law()
    is_fixed = unit.has_fixed_part or isinstance(unit, Fixed)
    has_life = case.time is not None or not is_fixed
    has_mission = case.has("time", "target") or is_fixed
    if has_mission:
        timed_keys = case.given("mttr", "standby_rate", "inspection_interval")
        [unit] = running_laws(case, [case], case.time, timed_keys=timed_keys)
    group = SparedGroup(unit, _policy(case, _mttr(case, unit)), need=case.need_)
    _refuse_what_is_out_of_reach(case, group)

    time = mission_length(case.time)
    enough = case.given_spares()
    if case.target is not None and enough is None:
        enough = group.fewest_spares(case.target, time)
    spares = group.most_spares if enough is None else enough
    law = group.law(spares)
    hazard = group.hazard(spares, time) if has_mission else None
    mttf = mean_of(law) if has_life else None
    availability = group.availability(spares)
    return Sized(group, spares, law, are_enough=enough is not None, hazard=hazard, mttf=mttf, availability=availability)


def _mttr(case: GroupCase, unit: Law) -> float | None:
    """The parts of a linked system give it, where a repaired group can be computed."""
    if case.link is None:
        return case.mttr
    if unit.rate is None or case.has("inspection_interval"):
        case.link.leave_out("mttr")
        return case.mttr
    return case.link.mttr_as_one_part(case.mttr)


def _policy(case: GroupCase, mttr: float | None) -> Policy:
    """A key that has no meaning for these spares stays unread, and so is refused."""
    return Policy(
        Standby(case.standby),
        warm_rate=case.standby_rate if case.standby == Standby.WARM else 0.0,
        switch=1.0 if case.standby == Standby.HOT else case.switch,
        mttr=mttr,
        crews=1 if mttr is None else case.crews,
        inspection_interval=case.inspection_interval,
    )


def _refuse_what_is_out_of_reach(case: GroupCase, group: SparedGroup) -> None:
    spares = case.given_spares()
    if spares is not None and spares > group.most_spares:
        message = f"such a group may have {group.most_spares} spares; for a stock of parts use redundancy spares"
        raise case.error(case.given("spares", "units")[0], message)
    if group.unit.rate is None:
        others = "other lives work for hot groups, and cold ones with need: 1, without mttr"
        if case.mttr is not None:
            raise case.error("mttr", f"this needs a constant failure rate; {others}")
        if case.standby == Standby.WARM:
            raise case.error("standby", f"this needs a constant failure rate; {others}")
        if case.standby == Standby.COLD and case.need_ > 1:
            raise case.error("need", f"this needs a constant failure rate; {others}")


def present(case: GroupCase, sized: Sized, sheet: Sheet) -> None:
    """The results, with the textbook forms beside the exact ones."""
    mission = "the mission" if case.time is None else sheet.with_unit(case.time)
    _present_answer(case, sized, sheet, mission=mission)
    _present_spares(case, sized, sheet)
    _present_reliability(case, sized, sheet, mission=mission)
    _present_mean_life(sized, sheet)
    _present_availability(sized, sheet)
    _present_time_between_stops(sized, sheet)
    if sized.mttf is not None:
        sheet.b_life = lambda reliability: BLife(sized.law.life(reliability))
    if case.target is not None:
        sheet.goal("reliability", ">=", case.target, key="target")
    if case.inspection_interval is not None and not sized.group.unit.is_ageless:
        message = "These units age, and the result holds only if every inspection renews all of them."
        sheet.warn("renewed-at-inspection", message)
    if has_age(sized.group.unit) and case.standby == Standby.HOT:
        sheet.note("All the units run, so all have the given age.")
    elif has_age(sized.group.unit):
        sheet.note("The running unit has the given age, and the spares are new.")
    sheet.assume(ASSUMPTION)
    sheet.chart = lambda: _chart(case, sized, sheet)
    _offer_to_links(case, sized, sheet)


def _offer_to_links(case: GroupCase, sized: Sized, sheet: Sheet) -> None:
    """The group as one block. Of units with a fixed reliability it has one too, unless they are repaired."""
    part = Part(sized.law)
    missions = missions_of([case])
    is_repaired = sized.group.policy.mttr is not None
    if sized.hazard is not None and case.law().has_fixed_part and not is_repaired:
        part.law = Fixed(sized.hazard)
        if case.time is not None:
            missions = [Mission(case.time, case.scope.life_unit.name)]
    part.group = sized.group.repair(sized.spares)
    if part.group is not None and sized.availability is not None:
        part.up_time = sized.availability.mean_up_time
        part.mttr = 1 / part.group.repairing[-1]
    elif is_repaired:
        sheet.tell_links("It brings no availability, since a takeover can fail.")
    if is_repaired:
        sheet.tell_links("Its life is the time to the group's first stop, with the repair of its units.")
    sheet.law = lambda: part.law
    sheet.system = system_of_one(part, "group", missions)._replace(has_spares=sized.spares > 0)


def _present_answer(case: GroupCase, sized: Sized, sheet: Sheet, *, mission: str) -> None:
    spares = counted(sized.spares, f"{case.standby} spare")
    if case.has("units"):
        subject = f"With {spares}, the {case.need_}-out-of-{case.units} group"
    elif case.has("spares"):
        subject = f"With {spares}, the group"
    else:
        subject = f"With {spares} ({counted(case.need_ + sized.spares, 'unit')} in all), the group"
    if sized.group.policy.mttr is not None and sized.hazard is not None:
        subject += ", whose units are repaired,"
    sheet.answered = {"spares"}
    if sized.hazard is not None:
        sheet.answer = f"{subject} survives {mission} with a probability of {figure(reliability_of(sized.hazard))}."
        sheet.answered.add("reliability")
    elif sized.availability is not None:
        sheet.answer = f"{subject} is available {percent(sized.availability.up)} of the time."
        sheet.answered.add("availability")
    elif sized.mttf is not None and sized.mttf.value is not None:
        sheet.answer = f"{subject} has a mean life of {sheet.with_unit(sized.mttf.value)}."
        sheet.answered.add("mttf")
    else:
        sheet.answer = f"{subject} has no mean life."
        sheet.answered.add("mttf")
    if not sized.are_enough:
        sheet.answer = f"No number of spares up to {sized.spares} reaches the target. {sheet.answer}"


def _present_spares(case: GroupCase, sized: Sized, sheet: Sheet) -> None:
    if not sized.are_enough:
        sheet.result("spares", None, units.NUMBER, if_none=f"{sized.spares} are not enough")
    elif case.has("units"):
        sheet.result("spares", sized.spares, units.NUMBER, meaning="the units beyond those needed")
    else:
        meaning = "given" if case.has("spares") else "the fewest that reach the target"
        sheet.result("spares", sized.spares, units.NUMBER, meaning=meaning)


def _present_reliability(case: GroupCase, sized: Sized, sheet: Sheet, *, mission: str) -> None:
    if sized.hazard is None:
        sheet.result("reliability", None, units.SHARE, if_none="needs time")
        sheet.result("unreliability", None, units.SHARE)
        return
    show_mission(sheet, sized.group, sized.spares, time=mission_length(case.time), hazard=sized.hazard)
    sheet.result("reliability", reliability_of(sized.hazard), units.SHARE, meaning=f"chance of surviving {mission}")
    sheet.result("unreliability", unreliability_of(sized.hazard), units.SHARE, meaning="chance of failing in it")


def _present_mean_life(sized: Sized, sheet: Sheet) -> None:
    if sized.mttf is None:
        sheet.result("mttf", None, units.DURATION, if_none="needs time, since the reliability is fixed")
    elif sized.mttf.value is None:
        sheet.result("mttf", None, units.DURATION, if_none=sized.mttf.why_none)
    else:
        equation = "integral of R(t) dt from 0 to infinity"
        method = "recursion over the states" if isinstance(sized.law, Chain) else "adaptive quadrature"
        mttf = sized.mttf.value
        sheet.numeric_step("Mean life", "mttf", mttf, equation=equation, method=method, unit=units.DURATION)
        sheet.result("mttf", mttf, units.DURATION, meaning="mean time to the group's first failure")


def _present_availability(sized: Sized, sheet: Sheet) -> None:
    availability = sized.availability
    if availability is None:
        reason = "" if sized.group.policy.mttr is None else "not defined when a takeover can fail"
        sheet.result("availability", None, units.SHARE, if_none=reason)
        sheet.result("unavailability", None, units.SHARE)
        return
    equation = "p_(j+1) = p_j * up_j / down_(j+1), and A = the sum of p_j over the working states"
    sheet.numeric_step("Availability", "A", availability.up, equation=equation, method="the balance of the chain")
    meaning = "share of time up, in the steady state"
    sheet.result("availability", availability.up, units.SHARE, meaning=meaning, also="A uptime")
    sheet.result("unavailability", availability.down, units.SHARE, meaning="share of time down")


def _present_time_between_stops(sized: Sized, sheet: Sheet) -> None:
    """A repaired group starts again with units still failed, so its mttf from new is not its MTBF."""
    policy = sized.group.policy
    availability = sized.availability
    instead = "ask for mttf, the mean time to the group's first failure"
    if policy.inspection_interval is not None:
        sheet.withhold("mtbf", f"the time between stops is not computed for a group with inspections; {instead}")
    elif availability is not None and math.isfinite(availability.mean_up_time):
        up_time = availability.mean_up_time
        equation = "A / ((1 - A) * min(spares + 1, crews) / mttr), the time up over the frequency of stops"
        method = "the balance of the chain"
        sheet.numeric_step("Mean up time", "MUT", up_time, equation=equation, method=method, unit=units.DURATION)
        meaning = "MTBF: between stops, in the steady state"
        sheet.result("mean_up_time", up_time, units.DURATION, meaning=meaning, also="mtbf MUT")
    elif policy.mttr is not None:
        reason = "not defined when a takeover can fail" if availability is None else "beyond the range of numbers"
        sheet.result("mean_up_time", None, units.DURATION, if_none=reason)
        sheet.withhold("mtbf", f"the time between stops is {reason}; {instead}")


def _chart(case: GroupCase, sized: Sized, sheet: Sheet) -> Chart:
    span = mission_length(case.time)
    if case.time is None and sized.mttf is not None:
        typical_life = sized.mttf.value
        if typical_life is None:
            typical_life = float(sized.law.times_of_failing(np.array([0.5]))[0])
        if 0 < typical_life < math.inf:
            span = typical_life
    times = evenly(span / 20, 1.5 * span)
    shown_times = times if sized.mttf is None else sheet.in_output_unit(times)
    curves = []
    for spares in range(sized.spares, -1, -1)[:CHART_CURVES]:
        curve = Curve(counted(spares, "spare"), shown_times, sized.group.law(spares).unreliability(times).tolist())
        curves.append(curve if spares == sized.spares else curve._replace(style="dashed"))
    marks = []
    if case.time is not None:
        marks.append(Mark("mission", sheet.in_output_unit(case.time)))
    if case.target is not None:
        marks.append(Mark(f"target {percent(case.target)}", y=1 - case.target))
    axis = Axis("Missions") if sized.mttf is None else sheet.axis("Time")
    return Chart("Chance that the group has failed", axis, Axis("Unreliability", "log"), curves=curves, marks=marks)


METHOD = Method(
    summary="working units with spares, repair or inspection",
    keys=GroupCase,
    compute=compute,
    present=present,
    example="--k 2 --n 3 --mtbf 2000h --time 100h",
)
