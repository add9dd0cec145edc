"""The stock of spare parts for a time, from the renewal process."""

from typing import NamedTuple

from reliacli.core.laws.law import INFINITE_HAZARD, Law
from reliacli.core.laws.renewal import Renewal
from reliacli.core.laws.restated import as_new, at_mean_rates
from reliacli.core.redundancy.stock import MOST_STOCK, Demand, demand_within, flow_curve, long_run_failures
from reliacli.engine.case import Case
from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import BLife, Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.keys import key
from reliacli.methods.redundancy.mission import running_laws
from reliacli.methods.shared.life import REGIMES_AVERAGED, Life, show_reliability
from reliacli.report import Chart, Curve, Mark
from reliacli.wording import counted, figure, percent

ASSURANCE = kinds.Quantity(units.SHARE, above=0, most=0.9999999)
ACHIEVED = "assurance service_level protection_level"  # The synonyms of the result.
INFINITE_FLOW = INFINITE_HAZARD / 1e10  # An infinite hazard rate stays above it when a reliability scales it down.
# As synonyms these would draw the cases of a group here.
_AMBIGUOUS = {
    "n": "this may be the parts at work, or those in stock; give installed or stock",
    "target": "this may be the stock's chance, or a group's reliability; give assurance, or name the method group",
}
_FOR_A_GROUP = "for units that back each other up, name the method group"


class Stocked(Case):
    """The stock's own keys, which the help lists before those of a life."""

    time: float = key(
        kinds.DURATION, "The time that the stock must last", required=True, also="t lead_time period mission_time"
    )
    installed: int = key(
        kinds.Count(1, 1e7), "The positions at which such a part works", 1, also="units positions fleet quantity"
    )
    assurance: float = key(
        ASSURANCE,
        "The chance wanted that the stock suffices",
        0.95,
        also="service_level protection_level confidence CL",
    )
    stock: int | None = key(
        kinds.Count(0, MOST_STOCK),
        "The parts in stock; without it, the fewest that reach assurance",
        also="spares stock_level on_hand",
        since=2,
    )


class Spares(Life, Stocked):
    """A stock, and the life of one of its parts."""

    ambiguous = _AMBIGUOUS

    def may_mean_a_group(self) -> bool:
        """Whether only the word `units`, which a group has too, has led to this method."""
        says_units = self.has("installed") and str(self.node_of("installed").name).lower() == "units"
        return says_units and not self.has("method", "assurance", "stock")

    @classmethod
    def suits(cls, names: set[str]) -> bool:
        """A stock needs a time, so units without one are those of a group."""
        return "time" in names or "installed" not in names


class Stock(NamedTuple):
    """The `parts` that were given or found. `least` is what the assurance needs, unless only a stock is given."""

    demand: Demand
    parts: int
    achieved: float
    least: int | None


def compute(case: Spares) -> Stock:
    """What the stock achieves, and the least that suffices. Only the first part at each position has the case's age."""
    [first] = running_laws(case, [case], case.time)
    if first.cycles and not first.is_ageless:
        first = at_mean_rates(first)
        case.scope.warnings.append(REGIMES_AVERAGED)
    demand = demand_within(Renewal(as_new(first), first), case.time, installed=case.installed)
    if case.stock is not None and not case.has("assurance"):
        return Stock(demand, case.stock, demand.chance_of_at_most(case.stock), least=None)
    least = demand.least_stock(case.assurance)
    if least is None:
        raise case.error("time", "the stock would exceed 1e12 parts; check the life, the time and their units")
    parts = least if case.stock is None else case.stock
    return Stock(demand, parts, demand.chance_of_at_most(parts), least=least)


def present(case: Spares, stock: Stock, sheet: Sheet) -> None:
    """The stock, and the failures that it covers."""
    demand = stock.demand
    _show_stock(sheet, case, stock)
    if case.stock is None:
        _present_least_stock(case, stock, sheet)
    else:
        _present_given_stock(case, stock, sheet)
    meaning = "mean number within time"
    sheet.result("expected_failures", demand.expected_failures, units.NUMBER, meaning=meaning, also="demand")
    flow = demand.flow if demand.flow < INFINITE_FLOW else None
    meaning = "failures per time, at its end"
    sheet.result("failure_flow", flow, units.RATE, meaning=meaning, if_none="infinite just then")
    if case.may_mean_a_group():
        sheet.note(f"The units are taken as positions that need a stock of parts; {_FOR_A_GROUP}.")
    sheet.b_life = lambda reliability: BLife(demand.renewal.law.life(reliability))
    sheet.assume("A failed part is replaced at once by a new one, and parts do not age in stock.")
    sheet.chart = lambda: _chart(case, demand.renewal, sheet)


def _present_least_stock(case: Spares, stock: Stock, sheet: Sheet) -> None:
    sheet.answer = f"Stock {_spares_for(case, stock)}: that {_lasts(case, stock, sheet)}."
    sheet.answered = {"stock", "achieved"}
    sheet.result("stock", stock.parts, units.NUMBER, meaning=_least_meaning(case))
    sheet.result("achieved", stock.achieved, units.SHARE, meaning="chance that it does", also=ACHIEVED)


def _present_given_stock(case: Spares, stock: Stock, sheet: Sheet) -> None:
    sheet.answer = f"A stock of {_spares_for(case, stock)} {_lasts(case, stock, sheet)}."
    sheet.answered = {"stock", "achieved"}
    sheet.result("stock", stock.parts, units.NUMBER, meaning="given")
    sheet.result("achieved", stock.achieved, units.SHARE, meaning="chance that it suffices", also=ACHIEVED)
    if stock.least is not None:
        sheet.answer += f" The least stock for an assurance of {percent(case.assurance, 7)} is {figure(stock.least)}."
        sheet.answered.add("least_stock")
        sheet.result("least_stock", stock.least, units.NUMBER, meaning=_least_meaning(case))
        sheet.goal("achieved", ">=", case.assurance, key="assurance")


def _spares_for(case: Spares, stock: Stock) -> str:
    return f"{counted(stock.parts, 'spare')} for {counted(case.installed, 'position')}"


def _lasts(case: Spares, stock: Stock, sheet: Sheet) -> str:
    return f"lasts {sheet.with_unit(case.time)} with a probability of {percent(stock.achieved)}"


def _least_meaning(case: Spares) -> str:
    return f"the least with an assurance of {percent(case.assurance, 7)}"


def _show_stock(derivation: Derivation, case: Spares, stock: Stock) -> None:
    law = stock.demand.renewal.law
    _show_expected_failures(derivation, case, stock.demand)
    method = "the Poisson law" if law.is_ageless else "convolution of the counts of the positions"
    if case.stock is not None:
        equation = f"P(failures <= {case.stock})"
        derivation.numeric_step("Chance that the stock suffices", "P", stock.achieved, equation=equation, method=method)
    if stock.least is not None:
        condition = f"the least s with P(failures <= s) >= {figure(case.assurance)}"
        derivation.numeric_step("Stock", "s", stock.least, equation=condition, method=method)
    if not law.is_ageless:
        _show_long_run(derivation, case, law)


def _show_long_run(derivation: Derivation, case: Spares, law: Law) -> None:
    long_run = long_run_failures(law, case.time, case.installed)
    if long_run is None:
        derivation.remark("The life has no finite mean, so there is no long-run rate to compare with.")
        return
    values = {"n": case.installed, "t": case.time, "mttf": law.mean}
    derivation.step("For comparison, at the long-run rate", "M = n * t / mttf", long_run, values=values)


def _show_expected_failures(derivation: Derivation, case: Spares, demand: Demand) -> None:
    law = demand.renewal.law
    if law.rate is not None:
        values = {"n": case.installed, "rate": law.rate, "t": case.time}
        derivation.step("Expected failures", "M = n * rate * t", demand.expected_failures, values=values)
    elif law.is_ageless:
        show_reliability(derivation, "One position", law, case.time)
        values = {"n": case.installed, "H": demand.per_position}
        title = "Expected failures, with H = -ln R the sum of rate * time by the calendar"
        derivation.step(title, "M = n * H", demand.expected_failures, values=values)
    else:
        equation = "M(t) = F(t) + integral of M(t - u) dF(u)"
        method = "a lattice, extrapolated to a step of 0"
        derivation.numeric_step("Failures of one position", "M1", demand.per_position, equation=equation, method=method)
        values = {"n": case.installed, "M1": demand.per_position}
        derivation.step("Expected failures", "M = n * M1", demand.expected_failures, values=values)


def _chart(case: Spares, renewal: Renewal, sheet: Sheet) -> Chart:
    times, flows = flow_curve(renewal, case.time, case.installed)
    curve = Curve("failure flow", sheet.in_output_unit(times), sheet.in_output_unit(flows, units.RATE))
    marks = [Mark("time", sheet.in_output_unit(case.time))]
    settled = long_run_failures(renewal.law, time=1.0, installed=case.installed)
    if settled is not None:
        marks.insert(0, Mark("installed/MTTF", y=sheet.in_output_unit(settled, units.RATE)))
    return Chart("Failure flow", sheet.axis("Time"), sheet.axis("Failures", units.RATE), curves=[curve], marks=marks)


METHOD = Method(
    summary="the stock of spare parts for a time",
    keys=Spares,
    compute=compute,
    present=present,
    example="--units 20 --mtbf 8000h --time 1year",
)
