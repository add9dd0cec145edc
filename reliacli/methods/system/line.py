"""Repairable machines that stop together."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import Law, reliability_of
from reliacli.core.numerics.deferred import np
from reliacli.core.system import repairable
from reliacli.engine.case import Case
from reliacli.engine.derivation import MOST_TERMS, Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import ListOf, Named
from reliacli.inputs.errors import Problem, quoted, suggestion
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import key
from reliacli.methods.shared.life import Life, missions_of
from reliacli.methods.shared.link import common_mission
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import percent

_SOME_SHARE = kinds.Quantity(units.SHARE, above=0, most=1)


class Machine(Life):
    """A life with a time to repair, or a utilisation with or without a life."""

    shorthand = "utilisation"
    optional = True

    mttr: float | None = key(kinds.AGE, "Mean time to repair; a linked system's parts may give it", also="repair_time")
    downtime: float = key(kinds.AGE, "Other idle time per failure, added to mttr", 0, only="with mttr")
    utilisation: float | None = key(
        _SOME_SHARE, "Its share of working time alone, in place of mttr", also="utilization availability"
    )

    def check(self) -> Iterator[Problem]:
        """A time to repair means something only beside a life."""
        if self.has("from"):
            yield from self.at_most_one("mttr", "utilisation")  # The linked parts may have the mttr.
        else:
            yield from self.exactly_one("mttr", "utilisation")
        yield from super().check()
        if self.has("mttr") and not self.life_keys():
            yield self.missing("mttf", "with mttr")


class Line(Case):
    """Machines in a row, which buffers may cut into sections."""

    machines: dict[str, Machine] = key(
        Named(Group(Machine)), "The machines by name, in order", required=True, also="stations"
    )
    buffers_after: list[str] | None = key(ListOf(kinds.TEXT, least=0), "The machines that are followed by a buffer")
    time: float | None = key(kinds.AGE, "The time to run without a stop, for the reliability", also="t mission_time")

    def check(self) -> Iterator[Problem]:
        """A buffer stands between two machines."""
        for index, name in enumerate(self.buffers_after or ()):
            if name not in self.machines:
                message = f"there is no machine {quoted(name)}; {suggestion(name, self.machines)}"
                yield self.problem("buffers_after", message, index)
            elif name == list(self.machines)[-1]:
                message = f"{name} is the last machine, so its buffer decouples nothing"
                yield self.problem("buffers_after", message, index)


class Station(NamedTuple):
    """One machine alone. Its MTTF is infinite if it never fails, and None if it has no mean life."""

    name: str
    idle_ratio: float
    mttf: float | None
    hazard: float | None
    mttr: float | None = None


class Section(NamedTuple):
    """Machines that stop together."""

    stations: list[Station]
    utilisation: float
    reliability: float | None


class Performance(NamedTuple):
    """The line without its buffers, and the sections between them, of which the worst bounds the buffered line."""

    whole: Section
    sections: list[Section]
    mtbf: float | None
    buffered_utilisation: float
    buffered_reliability: float | None


def compute(case: Line) -> Performance:
    """Each machine alone, then all together, then each section."""
    stations = [_station(name, machine, case.time) for name, machine in case.machines.items()]
    common_mission(missions_of(case.machines.values()), case.time, case.scope)
    buffers = set(case.buffers_after or ())
    groups: list[list[Station]] = [[]]
    for station in stations:
        groups[-1].append(station)
        if station.name in buffers:
            groups.append([])
    sections = [_section(group) for group in groups]
    reliabilities = [section.reliability for section in sections if section.reliability is not None]
    mttfs = [station.mttf for station in stations if station.mttf is not None and station.mttf > 0]
    has_mtbf = len(mttfs) == len(stations) and min(mttfs) < math.inf
    return Performance(
        whole=_section(stations),
        sections=sections,
        mtbf=repairable.mean_time_between_stops(mttfs) if has_mtbf else None,
        buffered_utilisation=min(section.utilisation for section in sections),
        buffered_reliability=min(reliabilities) if len(reliabilities) == len(sections) else None,
    )


def _station(name: str, machine: Machine, time: float | None) -> Station:
    if machine.utilisation is None:
        law = machine.timed_law("mttr")
        try:
            life = repairable.mean_life_as_new(law) if machine.link is None else machine.link.mean_time_between_stops()
        except NoAnswer as error:
            raise machine.node.error(f"{error}; give its utilisation in place of an mttr, or another life") from None
        mttr = machine.mttr
        if machine.link is not None:
            mttr = machine.link.mttr_as_one_part(machine.mttr, mttf=life)
        if mttr is None:
            raise machine.error("mttr", "missing; give mttr or utilisation, or an mttr to every linked part")
        idle_ratio = repairable.idle_ratio(mttr=mttr, downtime=machine.downtime, mttf=life)
        return Station(name, idle_ratio, mttf=life, hazard=_hazard(law, time), mttr=mttr)
    idle_ratio = repairable.idle_ratio_at(machine.utilisation)
    if not machine.life_keys():
        return Station(name, idle_ratio, mttf=None, hazard=None)
    law = machine.law()
    if machine.link is not None:
        machine.link.leave_out("mttr")
    try:
        mttf = None if law.has_fixed_part else repairable.mean_life_as_new(law)
    except NoAnswer:
        mttf = None
    return Station(name, idle_ratio, mttf=mttf, hazard=_hazard(law, time))


def _hazard(law: Law, time: float | None) -> float | None:
    if isinstance(law, Fixed):
        return law.mission_hazard
    return None if time is None else float(law.cumulative_hazard(np.asarray(time)))


def _section(stations: list[Station]) -> Section:
    hazards = [station.hazard for station in stations if station.hazard is not None]
    reliability = repairable.line_reliability(hazards) if len(hazards) == len(stations) else None
    return Section(stations, repairable.line_utilisation(station.idle_ratio for station in stations), reliability)


def present(case: Line, line: Performance, sheet: Sheet) -> None:
    """The line without buffers, and its worst section as the bound that buffers approach."""
    has_buffers = len(line.sections) > 1
    utilisation = line.whole.utilisation
    reliability = line.whole.reliability
    bound = line.buffered_utilisation
    _show_steps(case, line, sheet)
    sheet.answer = f"The line works {percent(utilisation)} of the time"
    sheet.answer += f", and with its buffers at most {percent(bound)}." if has_buffers else "."
    sheet.answered = {"utilisation", "buffered_utilisation"}
    no_life = "needs a life for every machine"
    sheet.result("utilisation", utilisation, units.SHARE, meaning="share of time working, without buffers")
    all_have_lives = all(machine.life_keys() for machine in case.machines.values())
    why = "needs a finite mean life for every machine" if all_have_lives else no_life
    sheet.result("mtbf", line.mtbf, units.DURATION, meaning="mean working time between stops", if_none=why)
    why = "needs time" if case.time is None else no_life
    sheet.result("reliability", reliability, units.SHARE, meaning="chance of no stop within time", if_none=why)
    for name, value in (("buffered_utilisation", bound), ("buffered_reliability", line.buffered_reliability)):
        sheet.result(name, value, units.SHARE, meaning="upper bound: the worst section", shown=has_buffers)
    rows = []
    for number, section in enumerate(line.sections, 1):
        for station in section.stations:
            mttf = None if station.mttf == math.inf else station.mttf
            rows.append((station.name, number, repairable.line_utilisation([station.idle_ratio]), mttf))
    columns = [Column("machine"), Column("section", shown=has_buffers)]
    columns += [Column("utilisation", units.SHARE), Column("mttf", units.DURATION)]
    sheet.table("Machines, each alone", columns, rows, path="machines", named=True)
    if has_buffers:
        sheet.note("The buffered figures are an upper bound, which only large and reliable buffers approach.")
    if any(machine.life_keys() and machine.law().cycles for machine in case.machines.values()):
        sheet.note("For the mttf and the utilisation, regimes count at their mean rate.")
    sheet.assume("When one machine stops, all in its section do, and a stopped machine does not fail.")
    sheet.chart = lambda: _chart(line.whole.stations, [Mark("bound with buffers", y=bound)] if has_buffers else [])


def _show_steps(case: Line, line: Performance, derivation: Derivation) -> None:
    for station, machine in zip(line.whole.stations, case.machines.values()):
        title = f"{station.name}: idle time over working time"
        if machine.utilisation is not None:
            derivation.step(title, "B = (1 - eta) / eta", station.idle_ratio, values={"eta": machine.utilisation})
        elif station.mttr is not None and station.mttf is not None and station.mttf < math.inf:
            values = {"mttr": station.mttr, "downtime": machine.downtime, "mttf": station.mttf}
            derivation.step(title, "B = (mttr + downtime) / mttf", station.idle_ratio, values=values)
        else:
            derivation.remark(f"{station.name} never fails, so it has no idle time: B = 0.")
    _show_section("The whole line", line.whole, derivation)
    if line.mtbf is not None:
        _show_mtbf(line.mtbf, line.whole.stations, derivation)
    if len(line.sections) > 1:
        for number, section in enumerate(line.sections, 1):
            _show_section(f"Section {number}", section, derivation)


def _show_section(name: str, section: Section, derivation: Derivation) -> None:
    show = partial(derivation.step_of_terms, count=len(section.stations), unit=units.SHARE)
    values = _numbered("B", [station.idle_ratio for station in section.stations])
    show(f"{name}: utilisation", "eta = 1 / (1 + {})", section.utilisation, term="B#", values=values)
    if section.reliability is not None:
        hazards = [station.hazard for station in section.stations if station.hazard is not None]
        values = _numbered("R", [reliability_of(hazard) for hazard in hazards])
        show(f"{name}: reliability", "R = {}", section.reliability, term="R#", values=values, sign="*")


def _show_mtbf(mtbf: float, stations: list[Station], derivation: Derivation) -> None:
    mttfs = [station.mttf for station in stations if station.mttf is not None and station.mttf < math.inf]
    if len(mttfs) < len(stations):
        derivation.remark("A machine that never fails has no term in the mean time between stops.")
    title = "Mean time between stops"
    values = _numbered("mttf", mttfs)
    derivation.step_of_terms(
        title, "mtbf = 1 / ({})", mtbf, term="1 / mttf#", count=len(mttfs), values=values, unit=units.DURATION
    )


def _numbered(symbol: str, values: list[float]) -> dict[str, float]:
    """The values of the terms that a step can write out."""
    return {f"{symbol}{number}": value for number, value in enumerate(values[:MOST_TERMS], 1)}


def _chart(stations: list[Station], marks: list[Mark]) -> Chart:
    places = list(range(1, len(stations) + 1))
    ratios = [station.idle_ratio for station in stations]
    joined = Curve("the line so far", places, repairable.utilisations_along(ratios))
    alone = Curve("alone", places, [repairable.line_utilisation([ratio]) for ratio in ratios], style="points")
    return Chart("Utilisation along the line", Axis("Machine"), Axis("Utilisation"), [joined, alone], marks)


METHOD = Method(
    summary="utilisation of repairable machines that stop together",
    keys=Line,
    compute=compute,
    present=present,
    example="--machines '{saw: {mttf: 90, mttr: 4}, mill: {mttf: 60, mttr: 5}}'",
)
