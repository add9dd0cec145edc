"""The results of a block structure that count its repairs."""

from __future__ import annotations

from reliacli.core.laws.law import reliability_of, unreliability_of
from reliacli.core.system.graph import is_series
from reliacli.core.system.repairable import Stops
from reliacli.engine.sheet import Sheet
from reliacli.inputs import units
from reliacli.methods.shared.reliability_curve import chances
from reliacli.methods.system import repair
from reliacli.methods.system.findings import Findings
from reliacli.methods.system.repair import SteadyState
from reliacli.wording import counted


def present_repair(found: Findings, sheet: Sheet) -> None:
    """The steady state and its stops, then what follows from the time 0."""
    _present_availability(found.steady, sheet)
    _present_stops(found, sheet)
    _present_point_availability(found, sheet)
    _present_first_stop(found, sheet)
    if isinstance(found.steady, SteadyState):
        _say_what_is_assumed(found, sheet)
    _note_what_leaves_out_repair(found, sheet)


def _present_availability(steady: SteadyState | str, sheet: Sheet) -> None:
    up, down = chances(steady.hazard if isinstance(steady, SteadyState) else None)
    reason = steady if isinstance(steady, str) else ""
    meaning = "share of time up, in the steady state"
    sheet.result("availability", up, units.SHARE, meaning=meaning, if_none=reason, also="A")
    sheet.result("unavailability", down, units.SHARE, meaning="share of time down")
    downtime = steady.downtime_per_year if isinstance(steady, SteadyState) else None
    reason = "" if up is None else "needs a life_unit of time"
    meaning = "time down in a year"
    sheet.result("downtime_per_year", downtime, units.DURATION, meaning=meaning, if_none=reason, also="downtime")
    if up is None or down is None:
        return
    equation = "the structure, with A_i = MTTF_i / (MTTF_i + MTTR_i) for each R_i"
    sheet.numeric_step("Availability", "A", up, equation=equation, method="the same reduction as for reliability")
    year = sheet.life_unit.year
    if year is not None and downtime is not None:
        title = "Down time in a year, with U = 1 - A"
        sheet.step(title, "down = U * year", downtime, unit=units.DURATION, values={"U": down, "year": year})


def _present_stops(found: Findings, sheet: Sheet) -> None:
    """Where the availability is missing too, only its row gives the reason."""
    steady = found.steady
    stops = steady.stops if isinstance(steady, SteadyState) else steady
    if isinstance(stops, str):
        frequency = up_time = down_time = None
        reason = stops
    else:
        frequency, up_time, down_time, _ = stops
        reason = "the system never stops"
    shown = isinstance(steady, SteadyState)
    meaning = "how often it stops"
    sheet.result("failure_frequency", frequency, units.RATE, meaning=meaning, if_none=reason, shown=shown)
    # Only where nothing is repaired does mtbf name the mttf.
    also = "MUT MTBF" if repair.states_repair(found.model) else "MUT"
    meaning = "the MTBF: working time between stops"
    sheet.result("mean_up_time", up_time, units.DURATION, meaning=meaning, if_none=reason, shown=shown, also=also)
    meaning = "length of a stop"
    sheet.result("mean_down_time", down_time, units.DURATION, meaning=meaning, if_none=reason, shown=shown, also="MDT")
    if isinstance(steady, SteadyState) and isinstance(stops, Stops):
        _show_stops(steady.hazard, stops, sheet)


def _show_stops(hazard: float, stops: Stops, sheet: Sheet) -> None:
    equation = "sum of birnbaum_i * A_i / MTTF_i"
    method = "the importances at those availabilities"
    sheet.numeric_step("Frequency of stops", "w", stops.frequency, equation=equation, method=method, unit=units.RATE)
    if stops.frequency == 0 or stops.mean_up_time is None or stops.mean_down_time is None:
        return
    values = {"A": reliability_of(hazard), "U": unreliability_of(hazard), "w": stops.frequency}
    sheet.step("Mean time between stops", "MUT = A / w", stops.mean_up_time, unit=units.DURATION, values=values)
    sheet.step("Mean length of a stop", "MDT = U / w", stops.mean_down_time, unit=units.DURATION, values=values)


def _present_point_availability(found: Findings, sheet: Sheet) -> None:
    hazard = found.in_time.point_hazard
    shown = isinstance(found.steady, SteadyState) and found.model.time is not None
    if isinstance(hazard, str):
        sheet.result("point_availability", None, units.SHARE, if_none=hazard, shown=shown)
        return
    up = reliability_of(hazard)
    meaning = f"chance of being up at {sheet.with_unit(found.model.end)}"
    sheet.result("point_availability", up, units.SHARE, meaning=meaning)
    equation = "the structure, with A_i + (1 - A_i) exp(-(1 / MTTF_i + 1 / MTTR_i) t) for each R_i"
    sheet.numeric_step("Point availability", "A_t", up, equation=equation, method="the same reduction")


def _present_first_stop(found: Findings, sheet: Sheet) -> None:
    """In series the first failure is the first stop, so these would only repeat the reliability and the mttf."""
    _, life, hazard, mean = found.in_time
    is_repaired = isinstance(found.steady, SteadyState) and not found.model.without_life
    shown = is_repaired and not is_series(found.assembly.root)
    reliability = None if isinstance(hazard, str) else reliability_of(hazard)
    sheet.result(
        "repaired_reliability",
        reliability,
        units.SHARE,
        meaning=f"chance of no stop in {sheet.with_unit(found.model.end)}, with repair",
        if_none=hazard if isinstance(hazard, str) else "",
        shown=shown and found.model.time is not None,
    )
    meaning = "mean time to the first stop, with repair"
    mttf, reason = mean
    sheet.result("repaired_mttf", mttf, units.DURATION, meaning=meaning, if_none=reason, shown=shown, also="MTTFF")
    if isinstance(life, str) or not shown:
        return
    method = f"{counted(life.chains, 'Markov chain')}, of {counted(life.states, 'working state')} in all"
    if reliability is not None:
        equation = "product of P(no stop by t) over the independent modules in series"
        sheet.numeric_step("Reliability with repair", "R_rep", reliability, equation=equation, method=method)
    if mttf is not None:
        equation = "integral of R_rep(t) dt from 0 to infinity"
        title = "Mean time to the first stop"
        sheet.numeric_step(title, "mttf_rep", mttf, equation=equation, method=method, unit=units.DURATION)


def _say_what_is_assumed(found: Findings, sheet: Sheet) -> None:
    sheet.assume("Each part is repaired on its own, is then as good as new, and can fail while the system is down.")
    if not isinstance(found.in_time.point_hazard, str) or not isinstance(found.in_time.life, str):
        sheet.assume("For the results in time, all parts work at the start, and repair times are exponential.")
    if found.model.law.cycles:
        sheet.note("For the availability, regimes count at their mean rate.", travels=False)
    quoted = set(found.model.without_life)
    on_demand = [item for item in repair.what_fails(found.model).fixed if item not in quoted]
    if on_demand:
        counts = f"For the availability, the fixed reliability of {repair.names_of(found.model, on_demand)} counts"
        unused = ", and no mttr is used with it" if any(item.mttr is not None for item in on_demand) else ""
        sheet.note(f"{counts} as a chance of working on demand{unused}.", travels=False)


def _note_what_leaves_out_repair(found: Findings, sheet: Sheet) -> None:
    """Where parts are redundant, their repair makes a great difference."""
    model = found.model
    if not repair.states_repair(model) or is_series(model.assembly.root) or model.without_life:
        return
    left_out = "The reliability, the lives and the importances leave out repair"
    if isinstance(found.in_time.life, str):
        longer = "Redundant parts that are repaired make the system last longer than they say"
        sheet.note(f"{left_out}. {longer}.", travels=False)
    else:
        sheet.note(f"{left_out}; repaired_reliability and repaired_mttf count it.", travels=False)
