"""Steps of a duty cycle or a temperature profile, each with its share of the time."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from reliacli.inputs import kinds
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.tree import Node
from reliacli.wording import percent

SPELLINGS = {"share": "time share,share of time,fraction,percent,доля", "time": "duration,hours,hrs,время"}
LENGTH_WORDS = {"duration", "length", "dauer", "длительность"}  # Times under such a title are never a clock's.
_MOST_EXCESS = 0.01 + 1e-12  # Three shares of 33% are thirds.


class TimedStep(Keys):
    """The base of a step's keys."""

    share: float | None = key(kinds.PROBABILITY, "This step's share of the time", also="fraction time_fraction")
    time: float | None = key(kinds.AGE, "How long this step lasts, in place of share", also="duration hours")

    def check(self) -> Iterator[Problem]:
        """A step has a share or a time."""
        return self.exactly_one("share", "time")


def shares_of(steps: Sequence[TimedStep], node: Node) -> list[float]:
    """Each step's share. Either all give a share or all give a time."""
    are_shares = steps[0].has("share")
    name = "share" if are_shares else "time"
    weights = []
    for step in steps:
        weight = step.share if are_shares else step.time
        if weight is None:
            raise step.node.error(f"the first step gives its {name}; give {name} in every step")
        weights.append(weight)
    return normalised(weights, are_shares, node)


def normalised(weights: Sequence[float], are_shares: bool, node: Node) -> list[float]:
    """Times or shares, scaled to add up to 1. Shares must nearly do so already."""
    total = math.fsum(weights)
    if are_shares and abs(total - 1) > _MOST_EXCESS:
        raise node.error(f"the shares add up to {percent(total)}; make them add up to 100%, or give each a time")
    if total == 0:
        raise node.error("every step has a time of 0; give at least one some time")
    return [weight / total for weight in weights]


def looks_like_a_clock(times: Sequence[float]) -> bool:
    """Whether times are too orderly to be the lengths of steps: they rise from 0, evenly, or for long."""
    gaps = [later - earlier for earlier, later in pairwise(times)]
    if len(gaps) < 2 or min(gaps) < 0 or gaps.count(0) > len(gaps) / 4:
        return False
    if times[0] == 0 or len(gaps) >= 7:
        return True
    return len(gaps) >= 4 and math.isclose(min(gaps), max(gaps))
