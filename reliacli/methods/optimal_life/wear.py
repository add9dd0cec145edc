"""Life from measurements of a drifting parameter."""

from typing import NamedTuple

from reliacli.core.numerics.spacing import evenly
from reliacli.core.optimal_life.wear import DriftLaw, chance_past
from reliacli.engine.case import Case
from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.keys import key
from reliacli.methods.optimal_life.drift import FORMULAS, Wear, WearKeys, coefficients, derive_fit, fit_wear, note_fit
from reliacli.methods.optimal_life.wear_file import READING
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import figure, headed

MOST_DRAWN_POINTS = 500
LAW_WORDS = units.words(*(law.value for law in DriftLaw))


class WearCase(WearKeys, Case):
    """A wearing parameter, and the life that is wanted of it."""

    target_life: float | None = key(
        kinds.DURATION, "The life wanted; it is a requirement", also="required_life design_life desired_life"
    )


class Forecast(NamedTuple):
    """The fitted wear, and what it foretells."""

    wear: Wear
    last_time: float  # Of the measurements.
    remaining: float | None
    failure_probability: float | None


def compute(case: WearCase) -> Forecast:
    """Fit the drift, and look ahead from the last measurement."""
    wear = fit_wear(case)
    last_time = float(wear.measured.times.max())
    remaining = None if wear.life is None else wear.life - last_time
    failure_probability = None
    if case.time is not None and case.sd is not None:
        value = wear.value_at(case.time)
        failure_probability = chance_past(case.limit, value, case.sd, rising=wear.rises_to(case.limit))
    return Forecast(wear, last_time, remaining, failure_probability=failure_probability)


def present(case: WearCase, forecast: Forecast, sheet: Sheet) -> None:
    """Say when the limit is reached, and give the fitted law."""
    wear = forecast.wear
    note_fit(wear, sheet)
    _derive(case, forecast, sheet)
    _answer(forecast, sheet)
    _answer_further(case, forecast, sheet)
    never = "the drift never reaches the limit"
    sheet.result(
        "life", wear.life, units.DURATION, meaning="when the limit is reached", if_none=never, also="time_to_failure"
    )
    sheet.result("alarm_time", wear.alarm_time, units.DURATION, meaning="when the alarm is reached")
    sheet.result(
        "remaining",
        forecast.remaining,
        units.DURATION,
        meaning="after the last measurement",
        also="RUL remaining_life remaining_useful_life",
    )
    probability = forecast.failure_probability
    sheet.result("failure_probability", probability, units.SHARE, meaning="of being past the limit at time")
    _present_law(wear, sheet)
    if case.target_life is not None:
        sheet.goal("life", ">=", case.target_life, key="target_life")
    sheet.assume("The parameter goes on drifting by the fitted law, beyond the last measurement too.")
    sheet.chart = lambda: _chart(case, forecast, sheet)


def _answer(forecast: Forecast, sheet: Sheet) -> None:
    life = forecast.wear.life
    sheet.answered = {"life", "remaining"}
    if life is None or forecast.remaining is None:
        sheet.answer = "The parameter does not move towards its limit, so no life follows from it."
        message = "The fitted drift never reaches the limit. Check that the limit is on the right side."
        sheet.warn("no-crossing", message)
        return
    side = "after" if forecast.remaining >= 0 else "before"
    gap = sheet.with_unit(abs(forecast.remaining))
    sheet.answer = f"The limit is reached at {sheet.with_unit(life)}, {gap} {side} the last measurement."
    if forecast.wear.limit_crossing is not None:
        sheet.warn("past-limit", "The last reading is past the limit.")
    elif forecast.remaining < 0:
        sheet.warn("past-limit", "By the fitted drift the limit has been passed already.")


def _answer_further(case: WearCase, forecast: Forecast, sheet: Sheet) -> None:
    """What an alarm, and a time with its scatter, ask for."""
    if forecast.wear.alarm_time is not None:
        sheet.answer += f" The alarm is reached at {sheet.with_unit(forecast.wear.alarm_time)}."
        sheet.answered.add("alarm_time")
    if case.time is not None and forecast.failure_probability is not None:
        chance = figure(forecast.failure_probability, 3)
        sheet.answer += f" At {sheet.with_unit(case.time)}, the chance of being past the limit is {chance}."
        sheet.answered.add("failure_probability")


def _present_law(wear: Wear, sheet: Sheet) -> None:
    drift = wear.drift
    sheet.result("law", drift.law.value, LAW_WORDS, meaning=FORMULAS[drift.law])
    sheet.result("initial", drift.initial, units.NUMBER, meaning="x0")
    sheet.result("a", drift.a, units.Dimension("coefficient", time_power=-drift.b), meaning="coefficient")
    sheet.result("b", drift.b if drift.law is DriftLaw.POWER else None, units.NUMBER, meaning="exponent")
    rms_error = wear.measured.rms_error(drift)
    sheet.result(
        "rms_error", rms_error, units.NUMBER, meaning="of the fit", shown=len(wear.measured.times) > 2, also="RMSE"
    )


def _derive(case: WearCase, forecast: Forecast, derivation: Derivation) -> None:
    wear = forecast.wear
    derive_fit(case, wear, derivation)
    if wear.life is not None and forecast.remaining is not None:
        values = {"life": wear.life, "t_last": forecast.last_time}
        equation = "remaining = life - t_last"
        derivation.step("Remaining", equation, forecast.remaining, unit=units.DURATION, values=values)
    if case.time is None or case.sd is None or forecast.failure_probability is None:
        return
    value = wear.value_at(case.time)
    title = "The parameter at that time"
    if wear.limit_crossing is None:
        values = {**coefficients(wear.drift), "t": case.time}
        derivation.step(title, f"x = {FORMULAS[wear.drift.law]}", value, values=values)
    else:
        method = "the lines between the readings; after the last, that or the fit, whichever is worse"
        derivation.numeric_step(title, "x", value, equation="x(t)", method=method)
    excess = "x - limit" if wear.rises_to(case.limit) else "limit - x"
    values = {"x": value, "limit": case.limit, "sd": case.sd}
    equation = f"Q = Phi(({excess}) / sd)"
    derivation.step("Chance of being past the limit", equation, forecast.failure_probability, values=values)


def _chart(case: WearCase, forecast: Forecast, sheet: Sheet) -> Chart:
    wear = forecast.wear
    marks = [Mark("limit", y=case.limit)]
    if case.alarm is not None:
        marks.append(Mark("alarm", y=case.alarm))
    end = forecast.last_time
    if wear.life is not None:
        marks.append(Mark(f"life {sheet.with_unit(wear.life)}", sheet.in_output_unit(wear.life), case.limit))
        end = max(end, wear.life)
    stride = 1 + len(wear.measured.times) // MOST_DRAWN_POINTS
    measured_times = sheet.in_output_unit(wear.measured.times[::stride])
    times = evenly(0, 1.1 * end)
    curves = [
        Curve("measured", measured_times, wear.measured.values[::stride].tolist(), style="points"),
        Curve(wear.drift.law.value, sheet.in_output_unit(times), [wear.drift.at(time) for time in times]),
    ]
    value_axis = Axis(headed("Value", READING.unit_at(case.node, case.scope)))
    return Chart("Drift of the parameter", sheet.axis("Time"), value_axis, curves=curves, marks=marks)


METHOD = Method(
    summary="life from a drifting parameter",
    keys=WearCase,
    compute=compute,
    present=present,
    example="--measurements '[[0, 0.02], [300, 0.026]]' --limit 0.12",
)
