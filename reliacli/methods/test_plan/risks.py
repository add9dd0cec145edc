"""What the plans with two risks share: their keys, their wording and their chart."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

from reliacli.core.numerics.rounding import round_limit
from reliacli.core.numerics.spacing import evenly
from reliacli.core.plans.risks import Decision, Risks, Ruling, mtbf_on_test, without_rounding_error
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.test_plan.harsher import AcceleratedMtbf
from reliacli.methods.test_plan.plan_case import PlanCase
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import counted, figure, percent

COIN_TOSS = 0.5
_MOST_CLAIMED = 0.999_999_999_999
RISK = kinds.Quantity(units.SHARE, least=1e-9, most=COIN_TOSS)
DECISION = units.words("accept", "reject", "continue")
CONSTANT_RATE = (
    "Failures come at a constant rate, and failed units are repaired or replaced; time is summed over all units."
)
_TWO_MTBFS = {
    "mtbf": "this may be the MTBF to accept, or the one to reject; give good_mtbf and bad_mtbf",
    **dict.fromkeys(
        ["d", "discrimination", "discrimination_ratio"], "this is good_mtbf over bad_mtbf; give those two instead"
    ),
}


class TwoRisks(PlanCase):
    """The risks that a plan is designed for, or that a given plan is held against."""

    producer_risk: float | None = key(
        RISK, "The chance allowed of rejecting the good level", also="alpha producers_risk supplier_risk"
    )
    consumer_risk: float | None = key(
        RISK, "The chance allowed of accepting the bad level", also="beta consumers_risk customer_risk"
    )

    def design_risks(self) -> Risks:
        """Both risks, which the design of a whole plan needs."""
        self.demand("producer_risk", "consumer_risk", why="unless you give the plan")
        assert self.producer_risk is not None and self.consumer_risk is not None
        if self.producer_risk == self.consumer_risk == COIN_TOSS:
            raise self.error("consumer_risk", "a tossed coin keeps risks of 50%; give smaller ones")
        return Risks(self.producer_risk, self.consumer_risk)

    def risk_to_complete(self, *, given: str, sought: str) -> float:
        """The consumer's risk, by which the `sought` key of a plan follows from the `given` one."""
        self.demand("consumer_risk", why=f"with {given} unless you give {sought}")
        assert self.consumer_risk is not None
        return self.consumer_risk


class MtbfRisks(AcceleratedMtbf, TwoRisks):
    """The two levels of a test of an MTBF."""

    ambiguous = _TWO_MTBFS

    good_mtbf: float = key(
        kinds.DURATION,
        "The MTBF that should be accepted",
        required=True,
        also="theta0 m0 upper_test_mtbf acceptable_mtbf",
    )
    bad_mtbf: float = key(
        kinds.DURATION,
        "The MTBF that should be rejected",
        required=True,
        also="theta1 m1 lower_test_mtbf unacceptable_mtbf",
    )

    def check(self) -> Iterator[Problem]:
        """The good MTBF is the longer one."""
        yield from self.ordered("bad_mtbf", "good_mtbf")
        if self.bad_mtbf / self.good_mtbf == 0:
            yield self.problem("good_mtbf", "its ratio to bad_mtbf is beyond the range of numbers; check both")
        yield from self.check_acceleration()

    def mtbfs_on_test(self) -> tuple[float, float]:
        """The good and the bad MTBF as the test sees them. A plan for these is in time on test."""
        factor = self.factor()
        return mtbf_on_test(self.good_mtbf, factor), mtbf_on_test(self.bad_mtbf, factor)

    def show_mtbfs_on_test(self, sheet: Sheet) -> None:
        """The steps to them, if the test is accelerated."""
        good, bad = self.mtbfs_on_test()
        self.show_factor(sheet)
        self.show_mtbf_on_test(sheet, "good", in_service=self.good_mtbf, on_test=good)
        self.show_mtbf_on_test(sheet, "bad", in_service=self.bad_mtbf, on_test=bad)


Plan = TypeVar("Plan")


class Trial(NamedTuple, Generic[Plan]):
    """A single-stage plan, its true risks, and the decision if the failures are known."""

    plan: Plan
    true_risks: Risks
    decision: Decision | None


def show_total_time(sheet: Sheet, total_time: float, bad: float, *, level: float, freedom: int) -> None:
    """The step from the bad level to a plan's total time, by χ²(level; freedom)."""
    title = f"Total time, with q = chi2({figure(level)}; {freedom})"
    values = {"bad": bad, "q": 2 * total_time / bad}
    sheet.step(title, "T = bad * q / 2", total_time, unit=units.DURATION, values=values)


def show_risks(sheet: Sheet, risks: Risks, *, producer: str, consumer: str, method: str) -> None:
    """The steps to the two true risks, each with its equation."""
    sheet.numeric_step("Producer's risk", "alpha", risks.producer, equation=producer, method=method)
    sheet.numeric_step("Consumer's risk", "beta", risks.consumer, equation=consumer, method=method)


def report_risks(case: TwoRisks, risks: Risks, sheet: Sheet) -> None:
    """The two true risks as results, with a warning for each that exceeds what the case allows."""
    for party, symbol, true_risk, allowed, meaning in (
        ("producer", "alpha", risks.producer, case.producer_risk, "chance of rejecting the good level"),
        ("consumer", "beta", risks.consumer, case.consumer_risk, "chance of accepting the bad level"),
    ):
        risk = without_rounding_error(true_risk, allowed)
        sheet.result(f"true_{party}_risk", risk, units.SHARE, meaning=meaning, also=f"{party}_risk {symbol}")
        if allowed is not None and risk > allowed:
            message = f"The {party}'s true risk is {percent(risk, 3)}, above the {percent(allowed)} given."
            sheet.warn("risk-exceeded", message)


def report_decision(sheet: Sheet, decision: Decision | None, why: str = "") -> None:
    """The decision as a result and, if the test has been run, at the end of the answer."""
    sheet.result("decision", decision, DECISION, meaning=why)
    if decision is not None:
        sheet.answer += f" Decision: {decision} ({why})."
        sheet.answered.add("decision")


def report_ruling(sheet: Sheet, ruling: Ruling) -> None:
    """The decision of a sequential test, with the failures and the time at which it fell."""
    report_decision(sheet, ruling.decision, f"{counted(ruling.events, 'failure')} at {sheet.with_unit(ruling.time)}")


def claimed(bound: float) -> float:
    """A lower bound, rounded down for a sentence. No test shows certainty, though a float may round to it."""
    return round_limit(bound, "down", digits=4) if bound < _MOST_CLAIMED else _MOST_CLAIMED


def at_most_fail(failures: int) -> str:
    """The clause after 'accept if', for units that pass or fail."""
    if failures == 0:
        return "none fails"
    return "at most 1 fails" if failures == 1 else f"at most {failures} fail"


def at_most_failures(failures: int) -> str:
    """The words after 'accept with', for failures in a time."""
    return "no failure" if failures == 0 else f"at most {counted(failures, 'failure')}"


def reliability_chart(accepts: Callable[[float], float], levels: Sequence[float], marked: Mapping[str, float]) -> Chart:
    """The operating characteristic: the chance that the plan `accepts` against the true reliability."""
    curve = Curve("this plan", levels, [accepts(level) for level in levels])
    marks = [Mark(f"{name} {figure(level)}", level, accepts(level)) for name, level in marked.items()]
    return Chart("Operating characteristic", Axis("True reliability"), Axis("Chance of acceptance"), [curve], marks)


def mean_time_chart(sheet: Sheet, accepts: Callable[[float], float], label: str, *, good: float, bad: float) -> Chart:
    """The operating characteristic against the true MTBF or MTTR, to as far again beyond both levels."""
    low, high = sorted([good, bad])
    times = evenly(max(low / 4, 2 * low - high), 2 * high - low)
    curve = Curve("this plan", sheet.in_output_unit(times), [accepts(time) for time in times])
    marked = {"good": good, "bad": bad}
    marks = [
        Mark(f"{name} {sheet.with_unit(at)}", sheet.in_output_unit(at), accepts(at)) for name, at in marked.items()
    ]
    return Chart("Operating characteristic", sheet.axis(label), Axis("Chance of acceptance"), [curve], marks)
