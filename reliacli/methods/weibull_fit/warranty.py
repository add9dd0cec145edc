"""A life law from a Nevada chart of shipments and returns, and the returns to come."""

from __future__ import annotations

from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.shared.file_report import report_file
from reliacli.methods.weibull_fit import law_findings, law_report
from reliacli.methods.weibull_fit.forecast import derive_forecast, report_forecast
from reliacli.methods.weibull_fit.nevada.labels import STEPS
from reliacli.methods.weibull_fit.steps import derive
from reliacli.methods.weibull_fit.warranty_analysis import Returns, analyse_returns
from reliacli.methods.weibull_fit.warranty_keys import Warranty
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import counted, figure, percent

_IF_MIXED = "where, to fit apart the lots that differ"
_ROUNDING_THAT_MATTERS = 0.05  # As a share of the forecast.
_ROWS_SHOWN = 36


def present(case: Warranty, returns: Returns, sheet: Sheet) -> None:
    """How the chart was read, the law, and the forecast."""
    fitted = returns.fitted
    report_file(returns.chart.table, sheet, *returns.chart.clauses)
    _note_period(case, returns, sheet)
    _note_ages(returns, sheet)
    _note_warranty(case, returns, sheet)
    law_report.report_law(case, fitted, sheet)
    shipped = sum(lot.shipped for lot in returns.shipments.lots)
    sheet.result("shipped", shipped, units.NUMBER, meaning="units in all lots")
    sentences = [
        _report_total(case, returns, sheet),
        *_sentences_on_rounding(returns),
        *law_findings.sentences_on_law(case, fitted, sheet),
    ]
    sentences += law_findings.sentences_on(law_findings.asked_of(case), sheet)
    sentences += law_findings.sentences_on_shape(fitted, sheet)
    sheet.answer = " ".join(sentences)
    _report_periods(returns, sheet)
    if fitted.is_poor():
        cure = _IF_MIXED if case.has("warranty") else f"{_IF_MIXED}; or warranty, if returns stop at some age"
        law_findings.warn_of_poor_fit(case, fitted, sheet, if_mixed=cure)
    sheet.assume("Units go into service when they are shipped, and each that fails under warranty comes back at once.")
    sheet.on_request(lambda derivation: _derive(case, returns, derivation))
    sheet.chart = lambda: _chart(case, returns, sheet)


def _note_period(case: Warranty, returns: Returns, sheet: Sheet) -> None:
    word = _name_of_period(case, returns)
    if not case.has("life_unit") and word in ("week", "month", "year"):
        sheet.note(f"Bare durations are in hours; for {word}s, give life_unit: {word}.", travels=False)
    if case.has("period"):
        return
    if case.axes.step is None:
        sheet.note("A period is taken as a month, since the labels do not say; for another, give period.")
    else:
        sheet.note(f"A period is {case.axes.step}, as the labels show.", travels=False)


def _note_ages(returns: Returns, sheet: Sheet) -> None:
    shipments = returns.shipments
    if shipments.returns_at_once > 0:
        early = f"{counted(shipments.returns_at_once, 'return')} came in the period of shipment"
        other = "If units serve all of that period, give first_age: 1"
        sheet.note(f"{early}, which counts as half a period of service. {other}.")
    waiting = sum(lot.shipped for lot in shipments.lots if lot.age <= 0 and not lot.returns)
    if waiting > 0:
        finding = f"{counted(waiting, 'unit')} with no period of service yet"
        sheet.note(f"The fit leaves out {finding}; the forecast counts each from its shipment.", travels=False)
    else:
        sheet.note("The forecast has no later shipments; to count them, add their rows.", travels=False)


def _note_warranty(case: Warranty, returns: Returns, sheet: Sheet) -> None:
    shipments = returns.shipments
    if case.warranty is None:
        sheet.note("With no warranty given, failures are taken to come back at any age.")
        return
    if shipments.returns_past_warranty > 0:
        finding = f"The chart has {counted(shipments.returns_past_warranty, 'return')} past the warranty"
        sheet.note(
            f"{finding}, so the fit takes it to hold all failures at any age. If it does not, write 0 for those."
        )
    elif shipments.cut_short:
        lots = counted(len(shipments.cut_short), "older lot")
        end = sheet.with_unit(shipments.horizon * shipments.period)
        sheet.note(f"The chart has no return past the warranty, so the survivors of {lots} are suspended at {end}.")
    if not shipments.warranty.is_integer():
        length = counted(float(figure(shipments.warranty, 4)), "period")
        sheet.note(f"The warranty is {length}, so the forecast counts only a part of the last.", travels=False)


def _name_of_period(case: Warranty, returns: Returns) -> str:
    """Such as "month"."""
    hours = case.scope.life_unit.hours
    for word, step in STEPS.items():
        if hours is not None and abs(returns.shipments.period * hours / step.hours - 1) < 1e-9:
            return word
    return "period"


def _report_total(case: Warranty, returns: Returns, sheet: Sheet) -> str:
    word = _name_of_period(case, returns)
    span = f"in the next {word if case.periods == 1 else counted(case.periods, word)}"
    state = "in service" if case.warranty is None else "under warranty"
    if any(-case.periods < lot.age < 0 for lot in returns.shipments.lots):
        state += " or to be shipped"
    sentence = report_forecast(case, returns.total, sheet, span=span, state=state)
    if returns.total.outlook.units == 0:
        return f"No unit is left {state}, so no returns are expected {span}."
    return sentence


def _report_periods(returns: Returns, sheet: Sheet) -> None:
    columns = [
        Column("period"),
        Column("label", shown=returns.chart.calendar is not None),
        Column("covered"),
        Column("expected_failures"),
        Column("lower"),
        Column("upper"),
        Column("plan_for"),
    ]
    rows = []
    for number, forecast in enumerate(returns.by_period, 1):
        mean, bounds = forecast.expected
        rows.append([number, returns.chart.name_of(number), forecast.outlook.units, mean, *bounds, forecast.plan_for])
    sheet.table("Returns to come", columns, rows, path="forecast", most=_ROWS_SHOWN)


def _sentences_on_rounding(returns: Returns) -> list[str]:
    """The bounds allow for chance alone, and the bias of rounded ages is often greater."""
    expected = returns.total.expected.value
    within = returns.total_if_within
    if expected is None or within is None or abs(within - expected) <= _ROUNDING_THAT_MATTERS * expected:
        return []
    return [
        "This takes each return to fail at the end of its period.",
        f"If units fail at any time in it, expect {figure(within, 3)} and give timing: within.",
    ]


def _derive(case: Warranty, returns: Returns, derivation: Derivation) -> None:
    fitted = returns.fitted
    age = "between the ages k - 1 and k" if case.timing == "within" else "at the age k"
    derivation.remark(f"A return k periods after shipment fails {age}; the rest are suspended at their last period.")
    values = {"observed": fitted.sample.units, "returns": fitted.sample.failures}
    derivation.step("Suspensions", "suspensions = observed - returns", fitted.sample.suspensions, values=values)
    derive(case, fitted, derivation)
    if fitted.goodness is not None and case.timing == "end":
        derivation.remark("That test takes each age as between k - 1 and k, since rounding alone would bend the line.")
    last_age = "t + periods * period" if case.warranty is None else "min(t + periods * period, warranty)"
    derive_forecast(case, returns.total, derivation, summand=f"1 - R({last_age}) / R(t)")
    derivation.remark(
        "Each period is summed likewise, as (R(start) - R(end)) / R(t) over a unit's ages in it; "
        "a lot that is shipped later starts at the age 0."
    )


def _chart(case: Warranty, returns: Returns, sheet: Sheet) -> Chart:
    """The returns so far with what the law makes of them, and those to come."""
    past = returns.shipments.returns_by_period()
    curves = [Curve("returns", list(past), list(past.values()), style="points")]
    coming = list(range(1, case.periods + 1))
    expected = [forecast.expected for forecast in returns.by_period]
    law = returns.fitted.law
    if law is not None:
        means = [returns.shipments.expected_in_past(number, law.reliability) for number in past]
        curves.append(Curve("expected", [*past, *coming], means + [mean for mean, _ in expected if mean is not None]))
    lines = {
        f"{percent(case.confidence)} bounds": [bounds.upper for _, bounds in expected],
        "": [bounds.lower for _, bounds in expected],
    }
    for label, ends in lines.items():
        known = [end for end in ends if end is not None]
        if len(known) == len(coming):
            curves.append(Curve(label, coming, known, style="dashed" if len(coming) > 1 else "points"))
    word = _name_of_period(case, returns)
    last = returns.chart.name_of(0)
    is_named = last is not None and not last.isdigit()
    x = Axis(f"{word.capitalize()}s after {last if is_named else 'the last in the chart'}")
    return Chart("Returns so far and to come", x, Axis(f"Returns in a {word}"), curves=curves, marks=[Mark("now", x=0)])


METHOD = Method(
    summary="a life law and the returns to come, from a Nevada chart",
    keys=Warranty,
    compute=analyse_returns,
    present=present,
    example="--data pump-returns.csv --warranty '12 months' --periods 6",
    since=3,
)
