"""The interval for replacing a part before it fails."""

from typing import NamedTuple

from reliacli.core.laws.moments import mean_of
from reliacli.core.laws.restated import as_new, at_mean_rates, greatest_age, has_age
from reliacli.core.numerics.deferred import np
from reliacli.core.numerics.spacing import evenly
from reliacli.core.optimal_life.replacement import AgeReplacement, BlockReplacement, MinimalRepair, NoInterval, Policy
from reliacli.engine.case import Case
from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import BLife, Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.keys import key
from reliacli.inputs.kinds import Choice, Quantity
from reliacli.methods.shared.life import REGIMES_AVERAGED, Life
from reliacli.report import Chart, Curve, Mark
from reliacli.wording import percent

POLICIES = {"age": AgeReplacement, "block": BlockReplacement, "minimal-repair": MinimalRepair}
COST_FORMULAS = {
    "age": "(planned * R + failure * (1 - R)) / U",
    "block": "(planned + failure * M) / T",
    "minimal-repair": "(planned + failure * H) / T",
}
OPTIMUM_CONDITIONS = {
    "age": "h(T) * integral of R - (1 - R(T)) = planned / (failure - planned)",
    "block": "T * M'(T) - M(T) = planned / failure, with M the renewal function",
    "minimal-repair": "T * h(T) - H(T) = planned / failure",
}
REASONS = {
    NoInterval.CHEAP_FAILURE: "a failure costs no more than a planned replacement",
    NoInterval.LITTLE_WEAR: "the part does not wear out enough for an earlier replacement to pay",
}
LEAST_SAVING = 0.001
COST = Quantity(units.MONEY, above=0)


class Costs(Case):
    """What replacements and failures cost. These keys are a class apart so that they are listed before the life's."""

    planned_cost: float = key(
        COST,
        "The cost of a planned replacement",
        required=True,
        also="Cp preventive_cost preventative_cost PM_cost cost_PM overhaul_cost",
    )
    failure_cost: float = key(
        COST,
        "The whole cost of a failure, with its replacement or patch",
        required=True,
        also="Cf Cu corrective_cost unplanned_cost breakdown_cost CM_cost cost_CM repair_cost",
    )
    running_cost: float = key(kinds.RATE, "A cost per time that no interval changes", 0, also="operating_cost")
    policy: str = key(
        Choice(*POLICIES),
        "Replace at an age, at set times, or at set times with only repairs between",
        "age",
        also="strategy",
    )
    present_interval: float | None = key(
        kinds.DURATION, "An interval in use, to compare with the best", also="interval current_interval", since=2
    )


class Replacement(Life, Costs):
    """A part's life, and the costs of replacing it."""

    takes_weibull_mean = True


class Advice(NamedTuple):
    """The best interval or why there is none. Both cost rates include the running cost.

    `age` is that of the part now fitted, if it is given.
    """

    policy: Policy
    interval: float | NoInterval
    cost_rate: float
    run_to_failure_rate: float
    saving: float
    age: float | None
    present_rate: float | None  # At the present interval.

    @property
    def due_in(self) -> float | None:
        """The time until the part now fitted reaches the interval."""
        if self.age is None or isinstance(self.interval, NoInterval):
            return None
        return self.interval - self.age


def compute(case: Replacement) -> Advice:
    """Find the policy's best interval, and compare it with running to failure."""
    fitted = case.timed_law("an interval")
    if fitted.cycles and not fitted.is_ageless:
        case.scope.warnings.append(REGIMES_AVERAGED)
    age = greatest_age(fitted) if case.has("age") or has_age(fitted) else None
    # Replacements are new, and each meets the regimes at another date.
    law = at_mean_rates(as_new(fitted))
    mean = mean_of(law)
    if mean.value is None:
        message = f"there is no mean life ({mean.why_none}), and so no long-run cost for an interval to lower"
        cure = "run to failure, and find the failures within a time with redundancy spares"
        raise case.error(case.life_keys()[0], f"{message}; {cure}")
    policy = POLICIES[case.policy](law, case.planned_cost, case.failure_cost)
    run_to_failure = policy.run_to_failure_rate() + case.running_cost
    best = policy.optimum()
    if isinstance(best, NoInterval):
        interval: float | NoInterval = best
        own_rate = policy.endless_rate()
    else:
        interval = best.interval
        own_rate = best.cost_rate
    cost_rate = own_rate + case.running_cost
    saving = policy.saving(own_rate, case.running_cost)
    present_rate = None
    if case.present_interval is not None:
        present_rate = float(policy.cost_rates(np.array([case.present_interval]))[0]) + case.running_cost
    return Advice(policy, interval, cost_rate, run_to_failure, saving=saving, age=age, present_rate=present_rate)


def present(case: Replacement, advice: Advice, sheet: Sheet) -> None:
    """Give the interval and its saving, or the reason to run to failure."""
    sheet.on_request(lambda derivation: _derive(case, advice, derivation))
    if isinstance(advice.interval, NoInterval):
        interval = None
        patches = advice.policy.patching_for_ever_pays()
        cost_meaning = "at most, when only ever patched" if patches else "when run to failure"
        action = "Patch each failure, and never replace" if patches else "Run to failure"
        sheet.answer = f"{action}: {REASONS[advice.interval]}."
        sheet.answered = {"interval"}
        sheet.warn("no-optimum", f"No interval is best: {REASONS[advice.interval]}.")
        if advice.interval is NoInterval.CHEAP_FAILURE and not case.has("policy"):
            sheet.answer += " If a failure is only repaired, and the part not renewed, give policy minimal-repair."
    else:
        interval = advice.interval
        cost_meaning = "at that interval"
        sheet.answer = _answer(case, sheet.with_unit(interval), advice.saving)
        sheet.answered = {"interval"} if advice.saving < 0 else {"interval", "saving"}
        if advice.saving < 0:
            sheet.warn("no-saving", "Even the best interval costs more than a new part at each failure.")
        elif advice.saving < LEAST_SAVING:
            sheet.warn("no-saving", "The best interval saves less than 0.1%, so running to failure is as good.")
    meaning = "with the least cost rate"
    sheet.result(
        "interval",
        interval,
        units.DURATION,
        meaning=meaning,
        if_none="there is no optimum",
        also="tp optimal_interval replacement_interval ORT",
    )
    sheet.result("cost_rate", advice.cost_rate, units.RATE, meaning=cost_meaning, also="cost_per_unit_time CPUT")
    run_to_failure = advice.run_to_failure_rate
    sheet.result("run_to_failure_cost_rate", run_to_failure, units.RATE, meaning="replacing only at failure")
    sheet.result("saving", advice.saving, units.RATIO, meaning="share of that", also="savings")
    if not advice.policy.renews_at_failure:
        sheet.note("Running to failure means a new part at each failure, at the greater of the two costs.")
    _present_interval_in_use(case, advice, sheet)
    _present_fitted_part(case, advice, sheet)
    sheet.assume("A replacement takes no time and makes the part as good as new, and money bears no interest.")
    sheet.chart = lambda: _chart(case, advice, sheet)
    sheet.b_life = lambda reliability: BLife(advice.policy.law.life(reliability))  # Of a part that is new.


def _present_interval_in_use(case: Replacement, advice: Advice, sheet: Sheet) -> None:
    if case.present_interval is None or advice.present_rate is None:
        return
    interval = sheet.with_unit(case.present_interval)
    sheet.result("present_cost_rate", advice.present_rate, units.RATE, meaning=f"at the interval of {interval}")
    costs = [sheet.with_unit(rate, units.RATE) for rate in (advice.present_rate, advice.cost_rate)]
    sheet.answer += f" An interval of {interval} costs {costs[0]}, against {costs[1]}."
    sheet.answered |= {"present_cost_rate", "cost_rate"}


def _present_fitted_part(case: Replacement, advice: Advice, sheet: Sheet) -> None:
    due_in = advice.due_in
    sheet.result("due_in", due_in, units.DURATION, meaning="for the part now fitted; negative if overdue")
    if due_in is not None:
        sheet.answered.add("due_in")
    if due_in is not None and due_in < 0:
        sheet.answer += f" The part now fitted is overdue by {sheet.with_unit(-due_in)}."
    elif due_in is not None:
        # Under block replacement, the part may have gone in after a failure, between two set times.
        latest = " at the latest" if case.policy == "block" else ""
        sheet.answer += f" The part now fitted is due in {sheet.with_unit(due_in)}{latest}."
    if advice.age is not None:
        if due_in is not None and case.link is not None and has_age(case.link.law):
            sheet.note(f"due_in goes by the oldest part in {case.link.file}, at {sheet.with_unit(advice.age)}.")
        sheet.note("Replacements are new, so an age changes neither the interval nor the cost rates.")
    law = case.law()
    if law.cycles and law.is_ageless:
        sheet.note("Regimes follow the calendar, so a new part fails as often as the old one: at their mean rate.")


def _answer(case: Replacement, interval: str, saving: float) -> str:
    if saving < 0:
        return f"Under this policy replace every {interval}, but running to failure costs less."
    when = "at an age of" if case.policy == "age" else "every"
    return f"Replace {when} {interval}; that saves {percent(saving, 3)} against running to failure."


def _derive(case: Replacement, advice: Advice, derivation: Derivation) -> None:
    costs = {"planned": case.planned_cost, "failure": case.failure_cost, "running": case.running_cost}
    mttf = advice.policy.law.mean
    equation = "integral of R(t) dt from 0 to infinity"
    method = "its closed form, or quadrature"
    derivation.numeric_step("Mean life", "mttf", mttf, equation=equation, method=method, unit=units.DURATION)
    renewal = "failure" if advice.policy.renews_at_failure else "max(planned, failure)"
    equation = f"C0 = {renewal} / mttf + running"
    values = {"mttf": mttf, **costs}
    derivation.step("Run to failure", equation, advice.run_to_failure_rate, unit=units.RATE, values=values)
    if case.present_interval is not None and advice.present_rate is not None:
        values = costs | _derive_cycle(advice.policy, case.present_interval, derivation)
        equation = f"C_now = {COST_FORMULAS[case.policy]} + running"
        derivation.step("At the present interval", equation, advice.present_rate, unit=units.RATE, values=values)
    if isinstance(advice.interval, NoInterval):
        if advice.policy.patching_for_ever_pays():
            equation = "failure * max(1 / mttf, the hazard rate of old age) + running"
            derivation.numeric_step(
                "Patching for ever", "C", advice.cost_rate, equation=equation, method="the life law", unit=units.RATE
            )
        return
    equation = OPTIMUM_CONDITIONS[case.policy]
    method = "a scan of all lives, then a root search"
    derivation.numeric_step("Interval", "T", advice.interval, equation=equation, method=method, unit=units.DURATION)
    values = costs | _derive_cycle(advice.policy, advice.interval, derivation)
    equation = f"C = {COST_FORMULAS[case.policy]} + running"
    derivation.step("Cost rate", equation, advice.cost_rate, unit=units.RATE, values=values)
    values = {"C": advice.cost_rate, "C0": advice.run_to_failure_rate}
    derivation.step("Saving", "saving = 1 - C / C0", advice.saving, values=values)
    if advice.age is not None and advice.due_in is not None:
        values = {"T": advice.interval, "age": advice.age}
        derivation.step("The part now fitted", "due_in = T - age", advice.due_in, unit=units.DURATION, values=values)


def _derive_cycle(policy: Policy, interval: float, derivation: Derivation) -> dict[str, float]:
    """Show what happens in one cycle, and return it as the values of the policy's cost formula."""
    law = policy.law
    if isinstance(policy, MinimalRepair):
        repairs = float(law.cumulative_hazard(np.asarray(interval)))
        derivation.numeric_step("Mean repairs in a cycle", "H", repairs, equation="-ln R(T)", method="the life law")
        return {"H": repairs, "T": interval}
    if isinstance(policy, BlockReplacement):
        failures = policy.failures_by(interval).mean
        equation = "M(T) = F(T) + integral of M(T - u) dF(u)"
        method = "a lattice, extrapolated to a step of 0"
        derivation.numeric_step("Mean failures in a cycle", "M", failures, equation=equation, method=method)
        return {"M": failures, "T": interval}
    reliability = float(law.reliability(interval))
    derivation.numeric_step("Reliability at the interval", "R", reliability, equation="R(T)", method="the life law")
    worked = law.working_time(interval)
    equation = "integral of R(t) dt from 0 to T"
    method = "adaptive quadrature"
    derivation.numeric_step("Mean working time of a cycle", "U", worked, equation=equation, method=method)
    return {"R": reliability, "U": worked}


def _chart(case: Replacement, advice: Advice, sheet: Sheet) -> Chart:
    marks = [Mark("run to failure", y=sheet.in_output_unit(advice.run_to_failure_rate, units.RATE))]
    if isinstance(advice.interval, NoInterval):
        centre = advice.policy.law.mean
    else:
        centre = advice.interval
        least_cost = sheet.in_output_unit(advice.cost_rate, units.RATE)
        marks.append(Mark(f"optimum {sheet.with_unit(centre)}", sheet.in_output_unit(centre), least_cost))
    intervals = np.array(evenly(centre / 5, 3 * centre, points=85))
    costs = advice.policy.cost_rates(intervals) + case.running_cost
    curve = Curve(f"{case.policy} policy", sheet.in_output_unit(intervals), sheet.in_output_unit(costs, units.RATE))
    cost_axis = sheet.axis("Cost", units.RATE)
    return Chart("Cost against interval", sheet.axis("Interval"), cost_axis, curves=[curve], marks=marks)


METHOD = Method(
    summary="the interval for preventive replacement",
    keys=Replacement,
    compute=compute,
    present=present,
    example="--shape 2.5 --scale 1000h --planned-cost 100 --failure-cost 500",
)
