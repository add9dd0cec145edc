"""The economic life from yearly costs and resale values, with interest."""

from __future__ import annotations

from collections.abc import Iterator

from reliacli.core.optimal_life.annual import YearKept, cheapest, discount_factor, rising_costs, years_kept
from reliacli.engine.case import Case
from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import ListOf
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.inputs.kinds import Quantity
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import counted, figure

MOST_DERIVED_YEARS = 30
MOST_ADDED_YEARS = 100
_YEARS_PAST_THE_BEST = 3  # Enough to show that the cost rises again.


class Annual(Case):
    """A machine's price, and what it costs and fetches year by year."""

    price: float = key(
        kinds.MONEY,
        "The price of a new machine, in any currency",
        required=True,
        also="purchase_price purchase_cost capital_cost acquisition_cost initial_cost first_cost",
    )
    costs: list[float] = key(
        ListOf(kinds.MONEY),
        "The costs of each year, paid at its end",
        required=True,
        also="annual_costs yearly_costs operating_costs maintenance_costs maintenance_cost maintenance running_costs",
    )
    cost_increase: float | None = key(
        Quantity(units.MONEY, above=0),
        "How much more each year costs than the one before, after those in costs",
        also="increase gradient G",
        since=2,
    )
    resale: list[float] | None = key(
        ListOf(Quantity(units.MONEY)),
        "What it fetches after each year, or one value for all; else nothing",
        also="salvage salvage_value resale_value residual_value salvage_values resale_values",
    )
    interest: float = key(
        Quantity(units.SHARE, least=0, below=1),
        "The yearly rate of interest",
        0,
        also="i interest_rate discount_rate MARR",
    )

    def check(self) -> Iterator[Problem]:
        """Resale values cover the same years as the costs, unless one serves for all."""
        if self.has("cost_increase") and self.resale is not None and len(self.resale) > 1:
            yield self.problem(
                "resale", "with cost_increase the years have no end; give one value for all, or all the costs"
            )
        elif self.resale is not None and len(self.resale) not in (1, len(self.costs)):
            years = counted(len(self.costs), "year")
            yield self.problem("resale", f"costs covers {years}; give one resale value for each, or one for all")


def compute(case: Annual) -> list[YearKept]:
    """The annual cost for each number of years that the machine might be kept."""
    costs = case.costs
    if case.cost_increase is not None:
        costs = rising_costs(costs, case.cost_increase, years=MOST_ADDED_YEARS)
    resale = [0.0] if case.resale is None else case.resale
    if len(resale) == 1:
        resale = resale * len(costs)
    years = years_kept(case.price, costs, resale, interest=case.interest)
    return years[: max(len(case.costs), cheapest(years).year + _YEARS_PAST_THE_BEST)]


def present(case: Annual, years: list[YearKept], sheet: Sheet) -> None:
    """Name the cheapest year, and list them all."""
    _derive(case, years, sheet)
    best = cheapest(years)
    life = counted(best.year, "year")
    if best is years[-1]:
        sheet.answer = f"Keep the machine at least {life}; the annual cost is then {figure(best.annual_cost)}."
        message = "The cost is least in the last year given, so the true optimum may be later; add more years."
        sheet.warn("at-last-year", message)
    else:
        sheet.answer = f"Replace the machine after {life}, for the least annual cost of {figure(best.annual_cost)}."
    sheet.answered = {"economic_life", "annual_cost"}
    sheet.result(
        "economic_life",
        best.year,
        units.YEARS,
        meaning="with the least annual cost",
        also="optimal_life replacement_age ESL",
    )
    sheet.result(
        "annual_cost",
        best.annual_cost,
        units.MONEY,
        meaning="equivalent cost per year",
        also="EAC EUAC equivalent_annual_cost",
    )
    rows = [(kept.year, kept.cost, kept.resale, kept.annual_cost) for kept in years]
    amounts = [Column(name, units.MONEY) for name in ("cost", "resale", "annual_cost")]
    sheet.table("If kept so many years", [Column("year"), *amounts], rows, path="years", most=50)
    for name in case.given("life_unit", "output_unit"):
        sheet.note(f"The key {name} has no effect: this method counts in whole years.")
    sheet.assume("Each machine is followed by one just like it, at the same prices.")
    sheet.chart = lambda: _chart(years, best)


def _derive(case: Annual, years: list[YearKept], derivation: Derivation) -> None:
    factor = discount_factor(case.interest)
    derivation.step("Discount factor", "v = 1 / (1 + interest)", factor, values={"interest": case.interest})
    for kept in years[:MOST_DERIVED_YEARS]:
        title = f"Kept {counted(kept.year, 'year')}"
        if kept.year == 1:
            title += ", with S the sum of costs * v^k so far and A that of v^k"
        values = {"price": case.price, "resale": kept.resale, "v": factor}
        values |= {"n": kept.year, "S": kept.spent, "A": kept.annuity}
        derivation.step(title, "annual = (price - resale * v^n + S) / A", kept.annual_cost, values=values)
    if len(years) > MOST_DERIVED_YEARS:
        derivation.remark(f"Only the first {MOST_DERIVED_YEARS} of the {len(years)} years are written out.")


def _chart(years: list[YearKept], best: YearKept) -> Chart:
    curve = Curve("annual cost", [kept.year for kept in years], [kept.annual_cost for kept in years])
    mark = Mark("least", best.year, best.annual_cost)
    return Chart("Cost against life", Axis("Life [year]"), Axis("Cost [1/year]"), curves=[curve], marks=[mark])


METHOD = Method(
    summary="economic life from yearly costs and resale",
    keys=Annual,
    compute=compute,
    present=present,
    example="--price 9000 --costs 1000,2000,3500,5500,8000 --interest 8%",
)
