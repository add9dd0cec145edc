"""The load with the least wear per unit of work."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.numerics.deferred import np
from reliacli.core.numerics.spacing import evenly
from reliacli.core.optimal_life.best_load import WearCurve
from reliacli.engine.case import Case
from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import units
from reliacli.inputs.collections import ListOf, Row
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.inputs.measures import Measure
from reliacli.report import Chart, Curve, Mark
from reliacli.wording import figure

LOAD = Measure("load", above=0)
WEAR = Measure("wear", above=0)


class BestLoad(Case):
    """Wear rates that were measured at several loads."""

    points: list[tuple[float, float]] = key(
        ListOf(Row(load=LOAD, wear_rate=WEAR), least=3),
        "Rows of [load, wear rate], each in any one unit",
        required=True,
    )

    def check(self) -> Iterator[Problem]:
        """One curve cannot pass through two wear rates at the same load."""
        seen = set()
        for row, (load, _) in enumerate(self.points):
            if load in seen:
                yield self.problem("points", "this load is given twice; keep one, with the mean of its wear rates", row)
            seen.add(load)

    def unit_of(self, measure: Measure) -> units.Dimension:
        """The unit in which the loads, or the wear rates, were written."""
        return units.own_unit(measure.unit_at(self.node, self.scope))


class Loads(NamedTuple):
    """The curve through the points, and the two loads that it recommends."""

    curve: WearCurve
    best: float
    wear_rate: float  # At the best load.
    wear_per_output: float
    rational: float


def compute(case: BestLoad) -> Loads:
    """Join the points, and find both loads on the curve."""
    curve = WearCurve(sorted(case.points))
    best = curve.best_load()
    wear_rate = float(curve.wear_rate(best))
    return Loads(curve, best, wear_rate, wear_per_output=wear_rate / best, rational=curve.rational_load())


def present(case: BestLoad, loads: Loads, sheet: Sheet) -> None:
    """Give both loads, with a warning for one at an end of the measurements."""
    _derive(case, loads, sheet)
    load_unit = case.unit_of(LOAD)
    measured = [load for load, _ in case.points]
    edges = {min(measured): "lowest", max(measured): "highest"}
    answer = f"Wear per unit of work is least at a load of {sheet.with_unit(loads.best, load_unit)}"
    if loads.best in edges:
        answer += f", the {edges[loads.best]} measured"
    sheet.answer = f"{answer}."
    sheet.answered = {"load"}
    for name, load in (("best load", loads.best), ("rational load", loads.rational)):
        if load in edges:
            message = f"The {name} is the {edges[load]} one measured, {figure(load)}; the true one may lie beyond."
            sheet.warn("at-edge", message)
    sheet.result("load", loads.best, load_unit, meaning="least wear per unit of work", also="best_load optimal_load")
    sheet.result("wear_rate", loads.wear_rate, case.unit_of(WEAR), meaning="at that load")
    sheet.result("wear_per_output", loads.wear_per_output, units.NUMBER, meaning="wear rate over load")
    sheet.result("rational_load", loads.rational, load_unit, meaning="the textbook's balance of output against wear")
    sheet.assume("Output is in proportion to the load.")
    sheet.chart = lambda: _chart(case, loads, sheet)


def _derive(case: BestLoad, loads: Loads, derivation: Derivation) -> None:
    load_unit = case.unit_of(LOAD)
    wear_unit = case.unit_of(WEAR)
    method = "roots on the shape-preserving cubic through the points"
    title = "Best load: the tangent from the origin"
    derivation.numeric_step(title, "F", loads.best, equation="F * w'(F) = w(F)", method=method, unit=load_unit)
    rate = loads.wear_rate
    derivation.numeric_step("Its wear rate", "w", rate, equation="w(F)", method="the same cubic", unit=wear_unit)
    values = {"w": rate, "F": loads.best}
    derivation.step("Wear per unit of work", "ratio = w / F", loads.wear_per_output, values=values)
    title = "Rational load, with the least w / F^2"
    derivation.numeric_step(title, "Fr", loads.rational, equation="F * w'(F) = 2 * w(F)", method=method, unit=load_unit)


def _chart(case: BestLoad, loads: Loads, sheet: Sheet) -> Chart:
    measured_loads, measured_rates = zip(*sorted(case.points))
    highest = measured_loads[-1]
    drawn = evenly(measured_loads[0], highest)
    curves = [
        Curve("measured", measured_loads, measured_rates, style="points"),
        Curve("wear rate", drawn, loads.curve.wear_rate(np.array(drawn)).tolist()),
        Curve("tangent", [0, highest], [0, highest * loads.wear_rate / loads.best], style="dashed"),
    ]
    rational = Mark("rational", loads.rational, float(loads.curve.wear_rate(loads.rational)))
    marks = [Mark("best", loads.best, loads.wear_rate), rational]
    load_axis = sheet.axis("Load", case.unit_of(LOAD))
    wear_axis = sheet.axis("Wear rate", case.unit_of(WEAR))
    return Chart("Wear against load", load_axis, wear_axis, curves=curves, marks=marks)


METHOD = Method(
    summary="the load with the least wear per unit of work",
    keys=BestLoad,
    compute=compute,
    present=present,
    example="--points '[[10, 2.0], [30, 3.0], [40, 4.2], [50, 6.5]]'",
)
