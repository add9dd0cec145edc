"""The beta-factor model: alike parts each fail on their own, and all together by one common cause."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from typing import NamedTuple

from reliacli.core.laws.derived import HazardShare
from reliacli.core.laws.families import Exponential, Fixed
from reliacli.core.laws.law import Law, hazard_of_unreliability, unreliability_of
from reliacli.core.numerics.deferred import np
from reliacli.core.system.graph import Gate, Item, Part, bottom_up, copies_in, failed_gates, parts_in, works
from reliacli.core.system.modules import members_unless_standby

MOST_COPIES_OUTVOTED = 100  # Of a member whose k-of-n gate can work without its group.
_COMPARED_HAZARDS = (1e-9, 1e-4, 0.01, 0.3, 1.0, 3.0)
_ALIKE_WITHIN = 1e-6


class Split(NamedTuple):
    """The law of a member's own failure, and that of the failure of all members together."""

    own: Law
    common: Law


def split(law: Law, beta: float) -> Split:
    """A fixed probability Q is split into (1 - β) Q and β Q, and a life's H into (1 - β) H and β H.

    >>> [round(float(share.unreliability(0)), 12) for share in split(Fixed(-np.log(0.9)), beta=0.2)]
    [0.08, 0.02]
    >>> [share.rate for share in split(Exponential(4.0), beta=0.25)]
    [3.0, 1.0]
    """
    return Split(own=_share_of(law, 1 - beta), common=_share_of(law, beta))


def _share_of(law: Law, share: float) -> Law:
    if share == 1:
        return law
    if isinstance(law, Fixed):
        return Fixed(hazard_of_unreliability(share * unreliability_of(law.mission_hazard)))
    if share == 0:
        return Exponential(0.0)
    if law.rate is not None:
        return Exponential(share * law.rate)
    return HazardShare(law, share)


def are_alike(one: Law, other: Law) -> bool:
    """Whether two laws agree to six figures over their lives, however they were written.

    >>> are_alike(Exponential(1 / 3), Exponential(0.3333333)), are_alike(Fixed(0.1), Exponential(0.1))
    (True, False)
    """
    if isinstance(one, Fixed) or isinstance(other, Fixed) or None not in (one.rate, other.rate):
        times = np.array([0.0, 1.0])
    else:
        times = np.append(one.times_at(np.array(_COMPARED_HAZARDS)), [0.0, 1.0])
        times = times[np.isfinite(times)]
    return np.allclose(one.cumulative_hazard(times), other.cumulative_hazard(times), rtol=_ALIKE_WITHIN, atol=0)


class CannotJoin(Exception):
    """A common `cause` cannot be put into a `gate`."""

    def __init__(self, gate: Gate, cause: Part) -> None:
        self.gate = gate
        self.cause = cause


class Joiner:
    """Puts common causes into a structure. Each gate keeps its meaning, but may get other members.

    `cause_of` has the common cause of each member. `origin_of` gives for each new gate the item that it came from.
    """

    def __init__(self, cause_of: Mapping[Item, Part]) -> None:
        self._cause_of = cause_of
        self._stand_ins: dict[tuple[Item, int], Gate] = {}
        self.origin_of: dict[Gate, Item] = {}

    def join(self, root: Gate) -> None:
        """Change every gate that lists a member."""
        for item in bottom_up(root, members_unless_standby):
            if isinstance(item, Gate) and item.kind == "standby":
                self._join_standby(item)
            elif isinstance(item, Gate):
                self._join_gate(item)

    def _join_standby(self, block: Gate) -> None:
        """Units take over in turn, so a cause can only stand in series with the whole block."""
        groups = self._groups_among(parts_in(block))
        for cause, members in groups.items():
            if block not in failed_gates(bottom_up(block), members):
                raise CannotJoin(block, cause)
        if groups:
            self._put_in_series(block, list(groups))

    def _join_gate(self, gate: Gate) -> None:
        groups = self._groups_among(gate.members)
        if gate.kind == "series":
            gate.members = [*gate.members, *groups]
            return
        copies = copies_in(gate.members)
        is_vote = gate.kind in ("parallel", "k_of_n")
        fatal = [cause for cause, lost in groups.items() if is_vote and not works(gate, copies - copies_in(lost))]
        outvoted = {member for cause, members in groups.items() if cause not in fatal for member in members}
        joined: list[Item] = []
        for member in gate.members:
            joined += self._with_cause(member, gate) if member in outvoted else [member]
        gate.members = joined
        if fatal:
            self._put_in_series(gate, fatal)

    def _groups_among(self, items: list[Item] | list[Part]) -> dict[Part, list[Item]]:
        groups: dict[Part, list[Item]] = {}
        for item in items:
            if item in self._cause_of:
                groups.setdefault(self._cause_of[item], []).append(item)
        return groups

    def _put_in_series(self, gate: Gate, causes: list[Part]) -> None:
        """The gate becomes a series of the causes, any of which stops it, and of what it was."""
        inner = copy.copy(gate)
        if gate.kind != "standby":  # Such a block is a part in the cut sets, and needs its name there.
            inner.label = "without " + " or ".join(cause.label for cause in causes)
        self.origin_of[inner] = gate
        gate.kind = "series"
        gate.members = [*causes, inner]

    def _with_cause(self, member: Item, gate: Gate) -> list[Gate]:
        """Gates of which as many work as do the member's copies, as far as the `gate` counts them."""
        needed = min(member.count, gate.k if gate.kind == "k_of_n" else 1)
        if needed > 1 and member.count > MOST_COPIES_OUTVOTED:
            raise CannotJoin(gate, self._cause_of[member])
        return [self._at_least(number, member) for number in range(1, needed + 1)]

    def _at_least(self, number: int, member: Item) -> Gate:
        """It works while the cause has not struck, and that many of the member's copies work."""
        if (member, number) not in self._stand_ins:
            own = member
            if member.count > 1:
                own = Gate("k_of_n", [member])
                own.k = number
                self.origin_of[own] = member
            stand_in = Gate("series", [own, self._cause_of[member]], f"{member.label} by either cause")
            self.origin_of[stand_in] = member
            self._stand_ins[member, number] = stand_in
        return self._stand_ins[member, number]
