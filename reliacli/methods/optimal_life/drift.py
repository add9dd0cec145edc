"""The keys of a wearing parameter and its fitted drift, which the methods wear and pair share."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.numerics.deferred import np
from reliacli.core.optimal_life.wear import Crossing, Drift, DriftLaw, Measurements, best_drift, fit_drift
from reliacli.engine.derivation import Derivation
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import Either, ListOf, Row
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.inputs.kinds import Choice
from reliacli.inputs.measures import Measure
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tree import Node
from reliacli.methods.optimal_life.pooling import pooling_warnings
from reliacli.methods.optimal_life.wear_file import READING, is_dated, reading_times, readings, wear_table
from reliacli.methods.shared.dated_file import DatedFile
from reliacli.methods.shared.file_report import report_file
from reliacli.methods.shared.life_label import life_label
from reliacli.report import Caution
from reliacli.wording import counted, figure

FORMULAS = {"linear": "x0 + a * t", "power": "x0 + a * t^b", "exponential": "x0 * exp(a * t)"}
_INVERSES = {"linear": "(x - x0) / a", "power": "((x - x0) / a)^(1 / b)", "exponential": "ln(x / x0) / a"}
_ROUNDING = 1e-12  # An alarm at the limit stays there when the two are converted from different units.


class WearKeys(DatedFile):
    """Measurements of a parameter that drifts towards a limit."""

    measurements: list[tuple[float, float]] | Node = key(
        Either(kinds.FILE, ListOf(Row(time=kinds.AGE, value=READING))),
        "Rows of [time, value], or a data file of them",
        required=True,
        also="data readings",
    )
    initial: float | None = key(READING, "The value at time 0, in any unit; else it is fitted", also="x0 initial_value")
    limit: float = key(
        READING,
        "The value at which the part has failed",
        required=True,
        also="threshold failure_threshold wear_limit critical_value",
    )
    alarm: float | None = key(
        READING, "The pre-failure norm, at which to act", also="alarm_level warning_level action_limit"
    )
    law: str = key(
        Choice("linear", "power", "exponential", "best"), "How the value drifts", "linear", decides=True, also="model"
    )
    time: float | None = key(kinds.AGE, "The time for the failure_probability", only="by the method wear")
    sd: float | None = key(
        Measure(within=READING.within, above=0),
        "The parameter's scatter at that time",
        only="by the method wear",
        also="sigma std standard_deviation",
    )

    def check(self) -> Iterator[Problem]:
        """A scatter belongs to a time, and a new part has some way to go to its limit."""
        yield from self.together("time", "sd")
        if self.initial == self.limit:
            yield self.problem("limit", "equals initial, so the part has failed when new; check both")

    def unit_in_data(self) -> str | None:
        """The label, such as km, that heads the times in the file of measurements."""
        if not self.can_read("measurements"):
            return None
        assert isinstance(self.measurements, Node)
        table = wear_table(self, self.measurements)
        return None if is_dated(table) else life_label(table, "time")


class Wear(NamedTuple):
    """A fitted drift, and when it reaches the limit and the alarm; None for never.

    Where there is a crossing, the readings themselves give that time.
    """

    measured: Measurements
    table: DataTable | None  # The file that they came from.
    drift: Drift
    untried: list[DriftLaw]  # Those that `law: best` had too few measurements to judge.
    life: float | None
    alarm_time: float | None
    pooling: list[Caution]
    limit_crossing: Crossing | None = None
    alarm_crossing: Crossing | None = None

    def value_at(self, time: float) -> float:
        """The parameter by the fit, or by the readings if they are past the limit."""
        return self.drift.at(time) if self.limit_crossing is None else self.measured.value_at(time, self.drift)

    def rises_to(self, limit: float) -> bool:
        """Whether the part fails by rising to the limit, and not by falling to it."""
        return self.drift.starts_below(limit) if self.limit_crossing is None else self.limit_crossing.before < limit


def fit_wear(keys: WearKeys) -> Wear:
    """Read the measurements, fit their drift, and follow it to the limit and the alarm."""
    table = None
    if isinstance(keys.measurements, Node):
        table = wear_table(keys, keys.measurements)
        times = reading_times(table, keys)
        values = readings(table, keys.measurements, keys, limit=keys.limit)
    else:
        times, values = np.array(keys.measurements).T
    measured = Measurements(times, values, keys.initial)
    drift, untried = _fit(keys, measured)
    _check_alarm(keys, drift)
    life = drift.time_to(keys.limit)
    alarm_time = None
    if keys.alarm is not None:
        alarm_time = drift.time_to(keys.alarm)
        if alarm_time is None and life is not None:
            alarm_time = 0.0  # The fitted start lies past the alarm.
    pooling = [] if table is None else pooling_warnings(table, measured, drift.law, limit=keys.limit)
    fitted = Wear(measured, table, drift, untried=untried, life=life, alarm_time=alarm_time, pooling=pooling)
    return _with_crossings(fitted, keys)


def _with_crossings(wear: Wear, keys: WearKeys) -> Wear:
    """What the readings show outranks what the fit foretells."""
    at_limit = wear.measured.crossing(keys.limit)
    if at_limit is not None:
        wear = wear._replace(life=at_limit.time, limit_crossing=at_limit)
    if keys.alarm is None:
        return wear
    at_alarm = wear.measured.crossing(keys.alarm)
    fit_has_not_seen_it = wear.alarm_time is None or wear.alarm_time > wear.measured.times.max()
    if at_alarm is not None and (at_limit is not None or fit_has_not_seen_it):
        return wear._replace(alarm_time=at_alarm.time, alarm_crossing=at_alarm)
    if at_limit is not None and (wear.alarm_time is None or wear.alarm_time > at_limit.time):
        return wear._replace(alarm_time=float(wear.measured.times.min()))  # The first reading was past it already.
    return wear


def _fit(keys: WearKeys, measured: Measurements) -> tuple[Drift, list[DriftLaw]]:
    """The drift, and the laws that were not tried."""
    if keys.law == "best":
        _check_times(keys, measured, DriftLaw.LINEAR)
        tried = [law for law in DriftLaw if law is DriftLaw.LINEAR or measured.can_judge(law)]
        return best_drift(tried, measured), [law for law in DriftLaw if law not in tried]
    law = DriftLaw(keys.law)
    _check_times(keys, measured, law)
    try:
        return fit_drift(law, measured), []
    except NoAnswer as error:
        raise keys.error("law", str(error)) from None
    except OverflowError:
        raise keys.error("law", "the fit overflows; use law: linear") from None


def _check_times(keys: WearKeys, measured: Measurements, law: DriftLaw) -> None:
    if measured.can_fit(law):
        return
    lack = f"a {law} law needs {counted(measured.unknowns(law), 'different time')}"
    if keys.initial is None:
        raise keys.error("measurements", f"{lack}; add more, or give initial")
    raise keys.error("measurements", f"{lack} after 0; add more")


def _check_alarm(keys: WearKeys, drift: Drift) -> None:
    """The alarm lies between the start and the limit. A product below 0 is of two ways that lead apart."""
    if keys.alarm is None:
        return
    if (keys.limit - keys.alarm) * (keys.limit - drift.initial) < -_ROUNDING * keys.limit**2:
        start = figure(drift.initial, 7)
        raise keys.error("alarm", f"lies beyond the limit, seen from the start at {start}; put it between them")
    if keys.initial is not None and (keys.alarm - keys.initial) * (keys.limit - keys.initial) <= 0:
        between = f"{figure(keys.initial)} and {figure(keys.limit)}"
        raise keys.error("alarm", f"is reached when new; put it between {between}")


def coefficients(drift: Drift) -> dict[str, float]:
    """The values of the symbols in a drift's formula."""
    return {"x0": drift.initial, "a": drift.a, "b": drift.b}


def note_fit(wear: Wear, sheet: Sheet) -> None:
    """Say how the file was read, and which laws were not tried."""
    if wear.table is not None:
        report_file(wear.table, sheet)
    for code, message in wear.pooling:
        sheet.warn(code, message)
    for name, crossing in (("limit", wear.limit_crossing), ("alarm", wear.alarm_crossing)):
        if crossing is not None:
            sheet.note(f"The time to the {name} is where the readings crossed it, and not where the fitted law does.")
    for law in wear.untried:
        sheet.note(f"There are too few measurements to judge the {law} law, so it was not tried.")


def derive_fit(keys: WearKeys, wear: Wear, derivation: Derivation) -> None:
    """The fitted coefficients, and the times to the limit and the alarm."""
    drift = wear.drift
    fitted = coefficients(drift)
    if keys.initial is not None:
        del fitted["x0"]
    if drift.law is not DriftLaw.POWER:
        del fitted["b"]
    equation = f"x = {FORMULAS[drift.law]}"
    method = "least squares on the value"
    for symbol, value in fitted.items():
        derivation.numeric_step(f"Coefficient {symbol}", symbol, value, equation=equation, method=method)
    if wear.limit_crossing is None:
        _derive_time("Time to the limit", drift, keys.limit, derivation=derivation)
    else:
        _derive_crossing("Time to the limit", wear.limit_crossing, derivation)
    if wear.alarm_crossing is not None:
        _derive_crossing("Time to the alarm", wear.alarm_crossing, derivation)
    elif keys.alarm is not None:
        _derive_time("Time to the alarm", drift, keys.alarm, derivation=derivation)
        if wear.alarm_time == 0:
            derivation.remark("The fitted start x0 has reached the alarm already, so the time to it is 0.")


def _derive_crossing(title: str, crossing: Crossing, derivation: Derivation) -> None:
    values = {"x": crossing.level, "x1": crossing.before, "x2": crossing.after}
    values |= {"t1": crossing.time_before, "t2": crossing.time_after}
    equation = "t = t1 + (x - x1) / (x2 - x1) * (t2 - t1)"
    derivation.step(f"{title}, between two readings", equation, crossing.time, unit=units.DURATION, values=values)


def _derive_time(title: str, drift: Drift, level: float, *, derivation: Derivation) -> None:
    time = drift.time_to(level)
    if time is not None:
        values = {"x": level, **coefficients(drift)}
        derivation.step(title, f"t = {_INVERSES[drift.law]}", time, unit=units.DURATION, values=values)
