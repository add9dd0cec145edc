"""The keys of one part, and all that is computed from them."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import INFINITE_HAZARD, Law
from reliacli.core.laws.moments import Moment, mean_of, sd_of
from reliacli.core.numerics.deferred import np
from reliacli.core.system import measures, repairable
from reliacli.engine.case import Case
from reliacli.inputs import kinds
from reliacli.inputs.collections import ListOf
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.inputs.tree import Node
from reliacli.methods.shared.life import Life, missions_of
from reliacli.methods.shared.link import common_mission
from reliacli.methods.shared.reliability_curve import Point

B10 = 0.9
MEDIAN = 0.5
_AMBIGUOUS = {
    "n": "this may be a fleet of such parts, or so many in one system; give fleet, or use series or redundancy",
    "availability": "this is a result; for the mttr that reaches it, give --require 'availability >= ...' --solve mttr",
}
_KEYS_OF_A_LIFE = ("mttf", "rate", "regimes", "shape", "scale", "mean", "median", "from")
_NO_LIFE = Moment(None, "needs a life, not a fixed reliability")


class Asked(Case):
    """What is asked about the part. It is a base of its own so that these keys are listed first."""

    ambiguous = _AMBIGUOUS

    time: float | None = key(kinds.AGE, "The mission time", also="t at mission_time mission")
    times: list[float] | None = key(ListOf(kinds.AGE), "More times, for a table of the reliability")
    mttr: float | None = key(kinds.AGE, "Mean time to repair, for the availability", also="repair_time MDT")
    fleet: int | None = key(
        kinds.COUNT, "The number of such parts, for expected_failures", also="population fleet_size units"
    )
    life_at: float = key(kinds.OPEN_PROBABILITY, "The reliability at which life is stated", B10)
    target: float | None = key(
        kinds.OPEN_PROBABILITY, "The reliability wanted at time; it is a requirement", also="target_reliability"
    )


class OnePart(Life, Asked):
    """A life, and what is asked about it."""

    shorthand = ""
    takes_weibull_mean = True

    @classmethod
    def entries(cls, node: Node) -> dict[str, Node]:
        """Beside a life and with no time, a reliability can only be that at which the life is wanted."""
        entries = super().entries(node)
        names = {cls.name_of(spelling) for spelling in entries}
        if names.isdisjoint(_KEYS_OF_A_LIFE) or not names.isdisjoint(("time", "life_at")):
            return entries
        return cls.renamed(entries, "reliability", "life_at")

    def check(self) -> Iterator[Problem]:
        """A reliability beside a life and a time may mean two things."""
        if self.has("reliability") and self.has(*_KEYS_OF_A_LIFE):
            cure = "to require it at that time give target, or for the life at that reliability give life_at"
            yield self.problem("reliability", f"this follows from the life and the time; {cure}")
        else:
            yield from super().check()


class Repair(NamedTuple):
    """The steady state. `mttf` is that of a part as new."""

    mttf: float
    mttr: float
    availability: float
    unavailability: float
    downtime_per_year: float | None


class Findings(NamedTuple):
    """What the case does not ask for, or has too few keys for, is None or empty."""

    law: Law
    hazard: float | None
    hazard_rate: float | None
    failures: float | None
    failures_if_replaced: float | None
    equivalent_mttf: float | None
    lives: dict[float, float]  # By the reliability.
    mean: Moment
    sd: Moment
    mttr: float | None
    repair: Repair | None  # None beside an mttr if the life has no mean.
    curve: list[Point]


def compute(case: OnePart) -> Findings:
    """Draw from the part's law whatever the keys allow."""
    law = case.law()
    is_fixed = isinstance(law, Fixed)
    common_mission(missions_of([case]), case.time, case.scope)
    _check_questions(case, is_fixed=is_fixed)
    hazard = None
    hazard_rate = None if is_fixed else law.rate
    if isinstance(law, Fixed):
        hazard = law.mission_hazard
    elif case.time is not None:
        _, hazard, hazard_rate = _point(law, case.time)
    failures = None
    failures_if_replaced = None
    if case.fleet is not None and hazard is not None:
        failures = measures.expected_failures(case.fleet, hazard)
        if law.is_ageless and not law.has_fixed_part:
            failures_if_replaced = measures.failures_with_replacement(case.fleet, hazard)
    mttr = _mttr(case, law)
    levels = (MEDIAN, B10, case.life_at)
    return Findings(
        law=law,
        hazard=hazard,
        hazard_rate=hazard_rate,
        failures=failures,
        failures_if_replaced=failures_if_replaced,
        equivalent_mttf=_equivalent_mttf(law, case.time),
        lives={} if law.has_fixed_part else {level: law.life(level) for level in levels},
        mean=_NO_LIFE if law.has_fixed_part else mean_of(law),
        sd=_NO_LIFE if law.has_fixed_part else sd_of(law),
        mttr=mttr,
        repair=None if mttr is None else _repair(case, law, mttr),
        curve=[_point(law, time) for time in case.times or ()],
    )


def _check_questions(case: OnePart, *, is_fixed: bool) -> None:
    if not is_fixed and (asking := case.given("target", "fleet")):
        case.demand("time", why=f"with {asking[0]}")
    if is_fixed and case.has("times"):
        raise case.error("times", "a fixed reliability does not change with time; give mttf, or a law")


def _equivalent_mttf(law: Law, time: float | None) -> float | None:
    if isinstance(law, Fixed) and time is not None and 0 < law.mission_hazard < INFINITE_HAZARD:
        return measures.equivalent_mttf(time, law.mission_hazard)
    return None


def _point(law: Law, time: float) -> Point:
    return Point(time, float(law.cumulative_hazard(np.asarray(time))), measures.finite_hazard_rate(law, time))


def _mttr(case: OnePart, law: Law) -> float | None:
    mttr = case.mttr
    if law.has_fixed_part:
        if mttr is not None:
            raise case.error("mttr", "the availability needs a life, not a fixed reliability; give mttf, or a law")
        if case.link is not None:
            case.link.leave_out("mttr")
        return None
    return mttr if case.link is None else case.link.mttr_as_one_part(mttr)


def _repair(case: OnePart, law: Law, mttr: float) -> Repair | None:
    try:
        mttf = repairable.mean_life_as_new(law)
    except NoAnswer:
        return None
    unavailability = repairable.unavailability(mttf=mttf, mttr=mttr)
    year = case.scope.life_unit.year
    downtime = None if year is None else unavailability * year
    return Repair(mttf, mttr, repairable.availability(mttf=mttf, mttr=mttr), unavailability, downtime)
