"""The keys of a group with spares."""

from collections.abc import Iterator

from reliacli.core.redundancy.group import MOST_PLAIN_SPARES, Standby
from reliacli.engine.case import Case
from reliacli.inputs import kinds
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.methods.redundancy.mission import MISSION_TIME
from reliacli.methods.shared.life import Life

SPARES = kinds.Count(0, MOST_PLAIN_SPARES)
STANDBY = kinds.Choice("hot", "warm", "cold", also={"active": "hot"})
_AMBIGUOUS = {
    "m": "this may be the units that must work, or the spares; give need or spares",
    "mu": "this may be the repair rate, or belong to a life; give mttr, which is 1/mu, or mean or median",
}


class Spared(Case):
    """The group's own keys, which the help lists before those of a life."""

    standby: str = key(
        STANDBY,
        "How the spares wait; it may be left out with units, or a fixed reliability",
        "hot",
        also="standby_type",
    )
    need_: int = key(kinds.COUNT, "The units that must work", 1, also="k required")
    spares: int | None = key(
        SPARES, "The spare units; without it, the fewest that reach target", also="spare_units standby_units"
    )
    units: int | None = key(kinds.COUNT, "All the units, in place of spares", also="n total_units", since=2)
    standby_rate: float = key(
        kinds.RATE,
        "The failure rate of a waiting unit",
        only="with standby: warm",
        also="dormant_rate standby_failure_rate",
    )
    switch: float = key(
        kinds.PROBABILITY,
        "The chance that a takeover succeeds",
        1,
        only="with warm or cold spares",
        also="switch_reliability switch_probability",
    )
    mttr: float | None = key(kinds.DURATION, "Mean time to repair a unit", also="repair_time")
    crews: int = key(kinds.COUNT, "Repairs that can go on at once", 1, only="with mttr", also="repair_crews repairmen")
    inspection_interval: float | None = key(
        kinds.DURATION,
        "Failed units are restored only this often, in place of mttr",
        also="proof_test_interval test_interval tau",
    )
    time: float | None = key(kinds.DURATION, "The mission time", also=MISSION_TIME)
    target: float | None = key(
        kinds.OPEN_PROBABILITY, "The reliability wanted of the group; it is a requirement", also="target_reliability"
    )


class GroupCase(Life, Spared):
    """A group, and the life of one of its units."""

    ambiguous = _AMBIGUOUS

    def check(self) -> Iterator[Problem]:
        """The spares are given in one way or sought, and warm ones have their rate."""
        yield from super().check()
        yield from self.at_most_one("mttr", "inspection_interval")
        if not self.has("standby", "units", "reliability", "unreliability"):
            yield self.problem("standby", "missing; give hot, warm or cold for how the spares wait")
        if not self.has("spares", "units", "target"):
            yield self.problem("spares", "missing; give spares, or units for the total, or a target to find them")
        if self.has("units") and self.has("spares"):
            cure = "give one of them, or for a stock of parts name the method spares"
            yield self.problem("units", f"contradicts spares, since it counts them too; {cure}")
        if self.units is not None and self.need_ > self.units:
            yield self.problem("need", f"more units must work than there are; give at most {self.units}, or more units")
        if self.has("mttr") and self.has("target") and not self.has("time"):
            cure = "give it, or for an availability leave out target and require 'availability >= ...'"
            yield self.problem("time", f"missing, and needed with mttr and a target reliability; {cure}")
        if self.standby == Standby.WARM:
            yield from self.need("standby_rate", why="for warm spares")

    def given_spares(self) -> int | None:
        """The spares, or the units beyond those needed. None if they are to be found."""
        return self.spares if self.units is None else self.units - self.need_
