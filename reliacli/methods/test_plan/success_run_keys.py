"""The keys of a success run, and which of them is left to solve for."""

from collections.abc import Iterator

from reliacli.inputs import kinds
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.shared.confidence import Chance
from reliacli.methods.test_plan.plan_case import PlanCase
from reliacli.methods.test_plan.scatter import SCATTER_KEYS, TimedTest
from reliacli.methods.test_plan.words import SERVICE_TIME
from reliacli.wording import listed

B10_RELIABILITY = 0.9
_WHICH_TIME = "this may be the time in service, or the time on test; give time or test_time"


class Goal(PlanCase):
    """What is to be demonstrated. It is a base of its own so that these keys are listed first."""

    ambiguous = dict.fromkeys(["t", "duration"], _WHICH_TIME)

    reliability: float | None = key(
        Chance(), "The reliability to demonstrate over the service time", also="R target_reliability"
    )
    confidence: float | None = key(Chance(), "The one-sided confidence", also="C CL confidence_level conf")
    time: float | None = key(
        kinds.DURATION, "The service time; without it, the test stands for the service life", also=SERVICE_TIME
    )
    b10: float | None = key(
        kinds.DURATION, "The B10 life to demonstrate: a reliability of 90% over this time", also="b10_life L10", since=2
    )

    @property
    def goal_reliability(self) -> float | None:
        """The reliability, which a B10 life sets too."""
        return self.reliability if self.b10 is None else B10_RELIABILITY

    @property
    def service_time(self) -> float | None:
        """The time, which a B10 life sets too."""
        return self.time if self.b10 is None else self.b10


class SuccessRun(TimedTest, Goal):
    """The reliability, the confidence, the units and the test time, less the one to solve for."""

    true_reliability: float | None = key(
        kinds.OPEN_PROBABILITY, "What the design really has, for the producer's risk", also="actual_reliability"
    )

    @classmethod
    def suits(cls, names: set[str]) -> bool:
        """A test time with nothing to hold it against asks for an MTBF, or without units for its time in service."""
        if "test_time" not in names or not names.isdisjoint(("time", "b10", "reliability")):
            return True
        return "failures" not in names and not names.isdisjoint(("units", "confidence"))

    def check(self) -> Iterator[Problem]:
        """Exactly one value is left out."""
        yield from super().check()
        if self.has("b10"):
            for name in self.given("reliability", "time"):
                cure = "give b10 alone, or reliability and time"
                yield self.problem(name, f"contradicts b10, which is a reliability of 90% over that time; {cure}")
        elif self.has("test_time") and not self.has("time"):
            yield self._missing_time()
        names = ["confidence", "units"] if self.has("b10") else ["reliability", "confidence", "units"]
        if self.has("time", "b10", "test_time") and not self.lasts_service_time():
            names.append("test_time")
        absent = [name for name in names if not self.has(name)]
        if len(absent) == 0:
            yield self.problem("units", f"nothing is left to solve for; leave out one of {listed(names)}")
        elif len(absent) > 1:
            message = f"too few givens; of {listed(absent)} leave out only the one to solve for"
            if self.has("units") and self.has("failures") and absent == ["reliability", "confidence"]:
                message += ", or name the method estimate for the reliability that a test showed"
            yield self.problem(absent[0], message)

    def _missing_time(self) -> Problem:
        problem = self.missing("time", "with test_time")
        if self.has("reliability"):
            return problem
        cure = "or name the method mtbf for the MTBF that the test shows"
        if self.has_levels() and not self.has("units", "confidence"):
            cure = "or leave out test_time for the factor by which to multiply it"
        return problem._replace(message=f"{problem.message}, {cure}")

    def lasts_service_time(self) -> bool:
        """Whether the test stands for just the service time: nothing sets another length, or asks for one."""
        if self.has("test_time", *SCATTER_KEYS):
            return False
        return len(self.given("reliability", "b10", "confidence", "units")) < 3
