"""The life of a machine with the least cost per unit of time, and whether an overhaul pays."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.optimal_life import economics
from reliacli.core.optimal_life.economics import NoEconomicLife, Ownership
from reliacli.core.optimal_life.power_sums import Term
from reliacli.engine.case import Case
from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import ListOf, Row
from reliacli.inputs.errors import Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.kinds import Quantity
from reliacli.methods.optimal_life.cost_curve import cost_chart, derive_life
from reliacli.wording import figure, listed

NEAR_OPTIMAL = 1.05  # Times the least cost rate.
MOST_COEFFICIENTS = 12
REASONS = {
    NoEconomicLife.NO_CAPITAL: "nothing is lost by buying anew, so a shorter life is always cheaper",
    NoEconomicLife.NO_GROWTH: "upkeep does not grow with age, so a longer life is always cheaper",
}


class Overhaul(Keys):
    """What it costs to overhaul the old machine in place of buying a new one."""

    cost: float = key(kinds.MONEY, "The cost of the overhaul", required=True, also="overhaul_cost")
    investment: float = key(kinds.MONEY, "The capital tied up in the repair shop", 0)
    return_rate: float = key(kinds.PROBABILITY, "The return wanted on that investment", 0, also="rate_of_return")
    disposal: float = key(Quantity(units.MONEY), "What is forgone by not disposing of the old machine", 0)
    upkeep_factor: float = key(kinds.POSITIVE, "Its upkeep over that of a new machine", 1, decides=True)

    def check(self) -> Iterator[Problem]:
        """An investment counts only through its return."""
        return self.together("investment", "return_rate")


class Economic(Case):
    """A machine's price, and an upkeep that grows with its age."""

    price: float = key(
        Quantity(units.MONEY, above=0),
        "The price of a new machine, in any currency",
        required=True,
        also="purchase_price purchase_cost capital_cost acquisition_cost initial_cost first_cost",
    )
    price_factor: float = key(kinds.POSITIVE, "From the cost of making to the cost of owning", 1)
    resale: float = key(
        Quantity(units.MONEY),
        "What it fetches at the end",
        0,
        also="salvage salvage_value resale_value residual_value scrap_value",
    )
    running_cost: float = key(kinds.RATE, "The cost per time that does not grow with age", 0, also="operating_cost")
    upkeep_coefficient: float | None = key(
        kinds.NOT_NEGATIVE, "w of the upkeep rate w*t^a, with t in life_unit", also="maintenance_coefficient"
    )
    upkeep_exponent: float | None = key(Quantity(above=-1, most=20), "a of that rate", also="maintenance_exponent")
    upkeep_polynomial: list[float] | None = key(
        ListOf(kinds.NUMBER), "a1, a2... of the rate a1*t + a2*t^2 + ...", also="maintenance_polynomial"
    )
    records: list[tuple[float, float]] | None = key(
        ListOf(Row(age=kinds.AGE, spent=kinds.MONEY), least=2),
        "Rows of [age, upkeep spent so far], to fit w and a",
        also="cost_history",
    )
    obsolescence: float = key(kinds.NOT_NEGATIVE, "g, which adds g*t to the rate", 0)
    overhaul: Overhaul | None = key(Group(Overhaul), "Asks the same of the overhauled machine")
    output: float | None = key(
        Quantity(units.RATE, above=0),
        "Output per time, for the cost per unit; as a flag, --output 120",
        also="throughput production_rate",
    )

    def check(self) -> Iterator[Problem]:
        """The upkeep is given in one form. Obsolescence can stand without any."""
        forms = ("upkeep_coefficient", "upkeep_polynomial", "records")
        yield from self.together("upkeep_coefficient", "upkeep_exponent")
        yield from self.at_most_one(*forms)
        if not self.has("obsolescence", "upkeep_exponent", *forms):
            cure = f"give {listed(forms, 'or')}, or the costs of each year, as in costs: [2500, 2700, 3000]"
            yield self.problem(forms[0], f"missing; {cure}")
        if self.upkeep_polynomial is not None and len(self.upkeep_polynomial) > MOST_COEFFICIENTS:
            yield self.problem("upkeep_polynomial", f"give at most {MOST_COEFFICIENTS} coefficients")
        if self.records is not None:
            yield from self._check_records(sorted(_after_new(self.records)))

    def _check_records(self, records: list[tuple[float, float]]) -> Iterator[Problem]:
        ages = [age for age, _ in records]
        sums = [spent for _, spent in records]
        if not records or 0 in ages or 0 in sums:
            yield self.problem("records", "a logarithm needs an age and a sum above 0; only [0, 0] may have a zero")
        falls = any(later < earlier for earlier, later in itertools.pairwise(sums))
        if falls or len(set(ages)) == 1 or len(set(sums)) == 1:
            yield self.problem("records", "the sum spent must grow with age; give all that was spent up to each age")


def _after_new(records: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """A record of [0, 0] is true of every power law, and has no logarithm."""
    return [(age, spent) for age, spent in records if age > 0 or spent > 0]


class Machine(NamedTuple):
    """The costs of a new or an overhauled machine, and its figures at its economic life if it has one."""

    costs: Ownership
    life: float | None = None
    cost_rate: float | None = None
    near_optimal: tuple[float | None, float | None] = (None, None)  # Of a new machine.
    worthwhile: bool | None = None  # Of an overhaul.

    def cost_per(self, output: float | None) -> float | None:
        """The cost of a unit of output, from the output per time."""
        return None if self.cost_rate is None or output is None else self.cost_rate / output


class Comparison(NamedTuple):
    """Both machines, and the upkeep rate w*t^a where it has that form."""

    power_law: Term | None
    new: Machine
    overhauled: Machine | None


def compute(case: Economic) -> Comparison:
    """The economic life of a new machine, and then that of an overhauled one."""
    case.accept("output")  # Without an economic life there is no cost to divide by it.
    power_law = _power_law(case)
    upkeep = [] if power_law is None else [power_law]
    if case.upkeep_polynomial is not None:
        upkeep = [Term(coefficient, power) for power, coefficient in enumerate(case.upkeep_polynomial, 1)]
    new = _new_machine(case, upkeep)
    overhauled = None if case.overhaul is None else _overhauled_machine(case, case.overhaul, upkeep, new=new)
    return Comparison(power_law, new, overhauled)


def _power_law(case: Economic) -> Term | None:
    if case.records is not None:
        return economics.fitted_upkeep(_after_new(case.records))
    if case.upkeep_coefficient is not None and case.upkeep_exponent is not None:
        return Term(case.upkeep_coefficient, case.upkeep_exponent)
    return None


def _new_machine(case: Economic, upkeep: list[Term]) -> Machine:
    capital = economics.capital_used_up(case.price, case.price_factor, case.resale)
    costs = Ownership(capital, [*upkeep, Term(case.obsolescence, 1)], case.running_cost)
    if costs.why_no_economic_life() is not None:
        return Machine(costs)
    life = costs.economic_life()
    cost_rate = costs.cost_rate(life)
    if cost_rate <= 0:
        raise case.error("upkeep_polynomial", "these coefficients make the total cost negative; check their signs")
    return Machine(costs, life, cost_rate, near_optimal=costs.lives_at_cost(NEAR_OPTIMAL * cost_rate, around=life))


def _overhauled_machine(case: Economic, keys: Overhaul, upkeep: list[Term], *, new: Machine) -> Machine:
    capital = economics.overhaul_capital(
        keys.cost, return_rate=keys.return_rate, investment=keys.investment, disposal=keys.disposal
    )
    factor = keys.upkeep_factor
    dearer_upkeep = [Term(coefficient * factor, power) for coefficient, power in upkeep]
    costs = Ownership(capital, [*dearer_upkeep, Term(case.obsolescence, 1)], case.running_cost)
    if new.life is None or new.cost_rate is None:
        return Machine(costs)
    obstacle = costs.why_no_economic_life()
    if obstacle is NoEconomicLife.NO_CAPITAL:
        return Machine(costs, worthwhile=True)
    if obstacle is not None:
        return Machine(costs)
    life = costs.economic_life(longest=new.life)
    cost_rate = costs.cost_rate(life)
    return Machine(costs, life, cost_rate, worthwhile=cost_rate < new.cost_rate)


def present(case: Economic, comparison: Comparison, sheet: Sheet) -> None:
    """The new machine, the law of its upkeep, and the overhaul."""
    power_law, new, overhauled = comparison
    _derive(case, comparison, sheet)
    _present_new(case, new, sheet)
    _present_power_law(power_law, sheet, is_fitted=case.records is not None)
    overhauled_costs = None
    if overhauled is not None:
        _present_overhauled(overhauled, sheet, new=new, output=case.output)
        overhauled_costs = overhauled.costs
    sheet.assume("Each machine is followed by one just like it, prices stay as they are, and money bears no interest.")
    sheet.chart = lambda: cost_chart(new.costs, new.life, sheet, overhauled=overhauled_costs)


def _why_no_life(machine: Machine) -> str:
    if machine.life is not None:
        return ""
    obstacle = machine.costs.why_no_economic_life()
    return "the new machine has none to compare" if obstacle is None else REASONS[obstacle]


def _present_new(case: Economic, new: Machine, sheet: Sheet) -> None:
    reason = _why_no_life(new)
    capital_rate = upkeep_rate = running_rate = None
    if new.life is None or new.cost_rate is None:
        sheet.answer = f"There is no economic life: {reason}."
        sheet.answered = {"economic_life"}
        sheet.warn("no-optimum", sheet.answer)
    else:
        least_cost = sheet.with_unit(new.cost_rate, units.RATE)
        sheet.answer = f"Replace the machine after {sheet.with_unit(new.life)}, for the least cost of {least_cost}."
        sheet.answered = {"economic_life", "cost_rate"}
        unit_cost = new.cost_per(case.output)
        if unit_cost is not None:
            sheet.answer += f" A unit of output then costs {figure(unit_cost)}."
            sheet.answered.add("cost_per_output")
        capital_rate, upkeep_rate, running_rate = new.costs.cost_parts(new.life)
    sheet.result(
        "economic_life",
        new.life,
        units.DURATION,
        meaning="with the least cost rate",
        if_none=reason,
        also="optimal_life replacement_age",
    )
    sheet.result("cost_rate", new.cost_rate, units.RATE, meaning="at that life")
    sheet.result("capital_cost_rate", capital_rate, units.RATE, meaning="of which capital")
    sheet.result("upkeep_cost_rate", upkeep_rate, units.RATE, meaning="upkeep and obsolescence")
    sheet.result("running_cost_rate", running_rate, units.RATE, meaning="running")
    sheet.result("cost_per_output", new.cost_per(case.output), units.MONEY, meaning="for a unit of output")
    shortest, longest = new.near_optimal
    sheet.result("near_optimal_from", shortest, units.DURATION, meaning="cost within 5% from here")
    sheet.result("near_optimal_to", longest, units.DURATION, meaning="to here")


def _present_power_law(law: Term | None, sheet: Sheet, *, is_fitted: bool) -> None:
    if law is None:
        sheet.result("upkeep_coefficient", None, units.NUMBER)
        sheet.result("upkeep_exponent", None, units.NUMBER)
        return
    dimension = units.Dimension("coefficient", time_power=-1 - law.power)
    sheet.result("upkeep_coefficient", law.coefficient, dimension, meaning="fitted", shown=is_fitted)
    sheet.result("upkeep_exponent", law.power, units.NUMBER, meaning="fitted", shown=is_fitted)


def _present_overhauled(machine: Machine, sheet: Sheet, *, new: Machine, output: float | None) -> None:
    reason = _why_no_life(machine)
    if machine.cost_rate is not None:
        verdict = "pays" if machine.worthwhile else "does not pay"
        sheet.answer += f" An overhaul {verdict}, at {sheet.with_unit(machine.cost_rate, units.RATE)}."
        sheet.answered |= {"overhaul.worthwhile", "overhaul.cost_rate"}
    elif new.life is not None:
        sheet.warn("no-optimum", f"The overhauled machine has no economic life: {reason}.")
    meaning = "at most the new machine's"
    sheet.result("overhaul.economic_life", machine.life, units.DURATION, meaning=meaning, if_none=reason)
    sheet.result("overhaul.cost_rate", machine.cost_rate, units.RATE, meaning="at that life")
    sheet.result("overhaul.cost_per_output", machine.cost_per(output), units.MONEY, meaning="for a unit of output")
    sheet.result("overhaul.worthwhile", machine.worthwhile, units.NUMBER, meaning="cheaper than a new machine")


def _derive(case: Economic, comparison: Comparison, derivation: Derivation) -> None:
    power_law, new, overhauled = comparison
    if case.records is not None and power_law is not None:
        equation = "ln(spent) = ln(w / (a + 1)) + (a + 1) * ln(age)"
        method = "least squares"
        derivation.numeric_step("Upkeep exponent", "a", power_law.power, equation=equation, method=method)
        derivation.numeric_step("Upkeep coefficient", "w", power_law.coefficient, equation=equation, method=method)
    values = {"price": case.price, "factor": case.price_factor, "resale": case.resale}
    derivation.step("Capital used up", "K = price * factor - resale", new.costs.capital, values=values)
    if new.life is not None:
        derive_life(derivation, "Economic life", new.costs, life=new.life, longest=None)
    keys = case.overhaul
    if keys is None or overhauled is None:
        return
    values = {"cost": keys.cost, "rate": keys.return_rate, "investment": keys.investment, "disposal": keys.disposal}
    equation = "K = cost + rate * investment + disposal"
    derivation.step("Capital of the overhaul", equation, overhauled.costs.capital, values=values)
    if overhauled.life is not None:
        derive_life(derivation, "Life after the overhaul", overhauled.costs, life=overhauled.life, longest=new.life)


METHOD = Method(
    summary="the life with the least cost per hour",
    keys=Economic,
    compute=compute,
    present=present,
    example="--price 80000 --upkeep-coefficient 0.0002 --upkeep-exponent 1.2",
    main_keys="price resale running_cost upkeep_coefficient upkeep_exponent records overhaul",
)
