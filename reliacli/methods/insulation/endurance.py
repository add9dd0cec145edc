"""The temperature index from ageing tests at several temperatures."""

from reliacli.core.fitting.bounds import Estimated
from reliacli.core.insulation.thermal import BOLTZMANN, CLASSES, class_below
from reliacli.core.numerics.spacing import evenly
from reliacli.engine.derivation import Derivation
from reliacli.engine.level import with_claim
from reliacli.engine.method import Method
from reliacli.engine.sheet import BLife, Sheet
from reliacli.inputs import units
from reliacli.methods.insulation.ageing_line import AgeingLine, Endurance, compute, life_in_service
from reliacli.methods.shared.life_data.keys import B10, FEW_FAILURES
from reliacli.methods.shared.life_data.reading import report_observations
from reliacli.methods.shared.life_stress import MEDIAN, bent_line, intercept_in_output_unit, life_lines, tested_points
from reliacli.report import Axis, Chart, Mark
from reliacli.wording import counted, figure, percent

FARTHEST = 25  # K from the tests, without a warning.


def present(case: Endurance, line: AgeingLine, sheet: Sheet) -> None:
    """The index and its class, the lives in service, and the line's parameters."""
    report_observations(line.data, sheet)
    for code, message in line.pooling:
        sheet.warn(code, message)
    _index(case, line, sheet)
    _lives_and_parameters(case, line, sheet)
    case.report_level(sheet)
    _answer(case, line, sheet)
    _warnings(case, line, sheet)
    kind = "exact bounds (Student's t)" if line.fit.has_exact_bounds else "profile-likelihood bounds"
    sheet.note(f"Fitted by maximum likelihood, with {case.phrase()} {kind}.", travels=False)
    sheet.assume(
        "One ageing mechanism follows Arrhenius's law at all these temperatures, with the same scatter of ln t."
    )
    sheet.on_request(lambda derivation: _derive(case, line, derivation))
    sheet.chart = lambda: _chart(case, line, sheet)
    sheet.b_life = lambda reliability: _b_life(case, line, reliability)
    service = case.temperature
    if service is not None:
        sheet.law = lambda: line.fit.law_at([service])


def _b_life(case: Endurance, line: AgeingLine, reliability: float) -> BLife:
    case.demand("temperature", why="for a B-life")
    return BLife(*life_in_service(case, line.fit, reliability))


def _answer(case: Endurance, line: AgeingLine, sheet: Sheet) -> None:
    index, bounds = line.temperature_index
    if index is None:
        sheet.answer = "These data give no temperature index."
        sheet.answered = {"temperature_index"}
        return
    letter = class_below(index)
    estimate = f"The temperature index is {sheet.with_unit(index, units.TEMPERATURE)}"
    if letter is not None:
        estimate += f" (class {letter})"
    sheet.answer = with_claim(estimate, sheet.bounded(*bounds, units.TEMPERATURE))
    sheet.answered = {"thermal_class", *_stated("temperature_index", case)}
    median, bounds = line.median_life
    if case.temperature is not None and median is not None:
        estimate = f"At {figure(case.temperature)} °C the median life is {sheet.with_unit(median)}"
        sheet.answer += " " + with_claim(estimate, sheet.bounded(*bounds))
        sheet.answered |= _stated("median_life", case)


def _stated(name: str, case: Endurance) -> set[str]:
    """A result, and those of its bounds that a headline gives."""
    sides = ["lower"] if case.sides == 1 else ["lower", "upper"]
    return {name, *(f"{side}.{name}" for side in sides)}


def _index(case: Endurance, line: AgeingLine, sheet: Sheet) -> None:
    index, bounds = line.temperature_index
    meaning = f"median of {sheet.with_unit(case.reference_life)}"
    reason = "no such temperature"
    sheet.result(
        "temperature_index", index, units.TEMPERATURE, meaning=meaning, if_none=reason, bounds=bounds, also="TI"
    )
    sheet.result("halving", line.halving, units.WARMING, meaning="to half that life", also="HIC halving_interval")
    if index is None:
        sheet.result("thermal_class", None, units.words(*CLASSES), also="class insulation_class")
        return
    letter = class_below(index)
    sheet.result(
        "thermal_class",
        letter,
        units.words(*CLASSES),
        meaning="by the estimate",
        if_none="below class Y",
        also="class insulation_class",
    )


def _lives_and_parameters(case: Endurance, line: AgeingLine, sheet: Sheet) -> None:
    def report(
        name: str, found: Estimated, dimension: units.Dimension, *, meaning: str, if_none: str = "", also: str = ""
    ) -> None:
        sheet.result(name, found.value, dimension, meaning=meaning, if_none=if_none, bounds=found.bounds, also=also)

    reason = "" if case.temperature is None else "beyond 1e300"
    report(
        "median_life", line.median_life, units.DURATION, meaning="half have failed", if_none=reason, also="median T50"
    )
    report("b10", line.b10, units.DURATION, meaning="10% have failed", if_none=reason)
    report("activation_energy", line.activation_energy, units.ENERGY, meaning="k times the slope", also="Ea")
    intercept = intercept_in_output_unit(line.intercept, sheet)
    report("intercept", intercept, units.NUMBER, meaning=f"a, for t in {sheet.unit()}")
    report("slope", line.slope, units.WARMING, meaning="b")
    report("sigma", line.sigma, units.NUMBER, meaning="scatter of ln t")
    sheet.result("failures", line.data.sample.failures, units.NUMBER, shown=False)
    sheet.result("suspensions", line.data.sample.suspensions, units.NUMBER, shown=False)
    sheet.result("loglik", line.fit.estimate.loglik, units.NUMBER, meaning="log-likelihood")


def _warnings(case: Endurance, line: AgeingLine, sheet: Sheet) -> None:
    sample = line.data.sample
    if not line.fit.heat_shortens_life:
        message = "Life does not fall as the temperature rises in these data, so there is no temperature index."
        sheet.warn("no-ageing", message)
    if line.bend is not None and line.bend.is_clear:
        sheet.warn(*bent_line(line.bend, level=f"{figure(line.bend.condition[0])} °C"))
    tested = line.celsius[sample.failed]
    for name, celsius in (
        ("temperature index", line.temperature_index.value),
        ("service temperature", case.temperature),
    ):
        if celsius is None:
            continue
        beyond = float(max(tested.min() - celsius, celsius - tested.max()))
        if beyond > FARTHEST + 1e-9:  # Exactly that far must pass in any unit of temperature.
            message = f"The {name} is {figure(beyond, 3)} K from any test with failures."
            sheet.warn("far-extrapolation", f"{message} Another mechanism may rule there.")
    if sample.failures < FEW_FAILURES:
        sheet.warn("few-failures", f"With {counted(sample.failures, 'failure')} the fit is rough; go by its bounds.")


def _derive(case: Endurance, line: AgeingLine, derivation: Derivation) -> None:
    fit = line.fit
    parameters = {"a": fit.intercept().value, "b": fit.slope().value, "sigma": fit.sigma().value}
    equation = "ln t = a + b / (T + 273.15) + sigma * e"
    method = "maximum likelihood, with Newton's method"
    for name, value in parameters.items():
        derivation.numeric_step(f"Parameter {name}", name, value, equation=equation, method=method)

    def step(title: str, equation: str, result: float | None, *, unit: units.Dimension, **values: float) -> None:
        if result is None:
            derivation.remark(f"There is no finite value for {equation}.")
        else:
            derivation.step(title, equation, result, unit=unit, values=values | parameters)

    step("Activation energy", "Ea = k * b", BOLTZMANN * parameters["b"], unit=units.ENERGY, k=BOLTZMANN)
    index = line.temperature_index.value
    if index is None:
        derivation.remark("There is no temperature index, since no warming brings the life down to the reference life.")
    else:
        values = {"L": case.reference_life, "e": fit.scatter.score(MEDIAN), "TI": index}
        title = "Temperature index, with e the median of the scatter"
        step(title, "TI = b / (ln(L) - a - sigma * e) - 273.15", index, unit=units.TEMPERATURE, **values)
        equation = "halving = b / (ln(L / 2) - a - sigma * e) - 273.15 - TI"
        step("Halving interval", equation, line.halving, unit=units.WARMING, **values)
    if case.temperature is not None:
        for name, reliability, life in (("median_life", MEDIAN, line.median_life), ("b10", B10, line.b10)):
            title = f"Life at {percent(reliability)} reliability, with e that quantile of the scatter"
            equation = f"{name} = exp(a + b / (T + 273.15) + sigma * e)"
            step(title, equation, life.value, unit=units.DURATION, T=case.temperature, e=fit.scatter.score(reliability))


def _chart(case: Endurance, line: AgeingLine, sheet: Sheet) -> Chart:
    marks = []
    index = line.temperature_index.value
    if index is not None:
        marks.append(Mark(f"index {figure(index, 4)} °C", index, sheet.in_output_unit(case.reference_life)))
    if case.temperature is not None:
        marks.append(Mark("service", case.temperature))
    spanned = [line.celsius.min(), line.celsius.max(), *(mark.x for mark in marks if mark.x is not None)]
    grid = evenly(float(min(spanned)), float(max(spanned)), points=30)
    curves = tested_points(line.data.sample, line.celsius, sheet)
    curves += life_lines(line.fit, grid, [[celsius] for celsius in grid], sheet)
    temperature_axis = Axis("Temperature [°C]", "arrhenius")
    return Chart("Arrhenius plot", temperature_axis, sheet.axis("Life", scale="log"), curves=curves, marks=marks)


METHOD = Method(
    summary="the temperature index from ageing tests",
    keys=Endurance,
    compute=compute,
    present=present,
    example="--data oven-lives.csv --temperature 155",
)
