"""The keys of one part of a structure."""

from __future__ import annotations

import math
from collections.abc import Iterator

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.families import Exponential, Fixed
from reliacli.core.laws.law import Law, hazard_of_unreliability
from reliacli.core.system import repairable
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.shared.life import Life, fixed


class PartOrEvent(Life):
    """A life with what else a structure needs to know of it. A subclass makes keys of those that it offers."""

    count: int = 1
    mttr: float | None = None
    loss: float | None = None
    takes_availability = True

    @property
    def is_availability_alone(self) -> bool:
        """Whether it has a share of time up, and no life."""
        return False

    def time_to_repair(self) -> float | None:
        """The mttr, however it is given."""
        return self.mttr

    def check(self) -> Iterator[Problem]:
        """Beside a constant rate, a small beta is more likely the factor of a common cause than a shape."""
        is_small_beta = self.has("shape") and self.node_of("shape").name == "beta" and self.values["shape"] < 1
        if is_small_beta and self.has("mttf", "rate", "reliability", "unreliability"):
            cure = "for a common cause, give the case common_cause: {NAME: {members: [...], beta: ...}}"
            yield self.problem("shape", f"here beta is a Weibull shape, and needs a scale; {cure}")
        else:
            yield from super().check()


class Component(PartOrEvent):
    """A part: its life, and what its failure brings about."""

    count: int = key(kinds.COUNT, "That many independent copies, wherever it is listed", 1, also="quantity qty n")
    mttr: float | None = key(
        kinds.AGE, "Mean time to repair; with it on every part, the availability", also="repair_time MDT"
    )
    loss: float | None = key(kinds.MONEY, "The loss when this part's failure stops the system")
    availability: float | None = key(
        kinds.Quantity(units.SHARE, above=0, most=1),
        "The share of time up: alone, or in place of the life or of mttr",
        also="uptime",
        since=4,
    )
    unavailability: float | None = key(
        kinds.Quantity(units.SHARE, least=0, below=1), "The share of time down, in place of availability", since=4
    )

    def check(self) -> Iterator[Problem]:
        """Any two of a life, an mttr and an availability give the third."""
        shares = self.given("availability", "unavailability")
        if self.life_keys() or not shares:
            yield from super().check()
        if not shares:
            return
        yield from self.at_most_one(*shares)
        if self.life_keys() and self.has("mttr"):
            yield self.problem(shares[0], "this follows from the life and the mttr; remove one of the three")
        elif self.has("reliability", "unreliability", "from"):
            yield self.problem(shares[0], f"this does not go with {self.life_keys()[0]}; keep one of them")
        elif self.values.get("mttr") == 0:
            yield self.problem("mttr", f"with {shares[0]} this gives the MTTF, and must be above 0; or remove it")

    @property
    def is_availability_alone(self) -> bool:
        """Whether it has a share of time up, and no life."""
        return not self.life_keys() and not self.has("mttr")

    def law(self) -> Law:
        """An availability alone is held as a fixed chance. With an mttr, it gives a constant rate."""
        if self.life_keys():
            return super().law()
        hazard = self._availability_hazard()
        if self.mttr is None or hazard == 0:
            return Fixed(hazard)
        self.scope.caveats.append("A part with an availability and an mttr is taken to fail at a constant rate.")
        return Exponential(1 / repairable.mttf_at(hazard, self.mttr))

    def time_to_repair(self) -> float | None:
        """The mttr, or the one that gives the life its availability."""
        if not self.has("availability", "unavailability") or not self.life_keys():
            return self.mttr
        try:
            mttf = repairable.mean_life_as_new(self.law())
        except NoAnswer:
            mttf = math.inf
        if mttf == math.inf:
            name = self.given("availability", "unavailability")[0]
            raise self.error(name, "this gives the mttr only beside a life that has a mean; remove one of the two")
        return repairable.mttr_at(self._availability_hazard(), mttf)

    def _availability_hazard(self) -> float:
        if self.availability is None:
            assert self.unavailability is not None
            return hazard_of_unreliability(self.unavailability)
        return fixed(self.availability, str(self.node_of("availability").value)).mission_hazard
