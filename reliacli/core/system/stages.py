"""The four ways in which a module follows from its members.

Each stage fills in rows of two arrays. `fill_hazards` gives a module's H from those of its members. `fill_slopes` goes
the other way, by the chain rule, and gives the Birnbaum importance of one copy of each member:

    ∂R_system/∂R_member = ∂R_system/∂R_module · ∂R_module/∂R_member

`with_one_held` takes H of every row at one time, and some places in `member_rows`. For each place, it gives the row of
the member's module, and H of that if one copy of the member is known to have failed, or to be sound.
"""

from typing import NamedTuple

from reliacli.core.laws.groups import voting_cost, voting_hazard
from reliacli.core.laws.law import INFINITE_HAZARD, complement_hazard
from reliacli.core.numerics.deferred import Array, Indices, np
from reliacli.core.system.diagram import Diagram
from reliacli.core.system.tally import tally

_DOMINANT_SHARE = 0.75  # More than half, so that a sum has at most one such term.
_MOST_CELLS = 1_500_000  # Of the arrays for one batch of members.


class Held(NamedTuple):
    """H of some modules, each with one member's state known."""

    gate_rows: Indices | int
    hazards: Array


class Slopes(NamedTuple):
    """The Birnbaum importance of each row, as sign · exp(-cost)."""

    costs: Array
    signs: Array

    def pass_down(
        self, gate_rows: int | Indices, member_rows: int | list[int] | Indices, costs: Array, signs: Array | int = 1
    ) -> None:
        """Give members their importance in the whole, from that within their gates."""
        self.costs[member_rows] = np.minimum(self.costs[gate_rows] + costs, INFINITE_HAZARD)
        self.signs[member_rows] = self.signs[gate_rows] * signs


class SeriesOrParallel(NamedTuple):
    """Many series gates, or many parallel ones, at once. Their members stand in one list, gate after gate.

        series: R = Π R_i^n_i, so -ln R adds up          parallel: Q = Π Q_i^n_i, so -ln Q adds up

    In both, ∂R/∂R_i is the same product without one copy of member i.
    """

    is_parallel: bool
    gate_rows: Indices
    starts: Indices  # For each gate, where its members start.
    member_rows: Indices
    counts: Array  # For each member, its copies n_i.
    owners: Indices  # For each member, the index of its gate.

    def fill_hazards(self, hazards: Array) -> None:
        """Add up the terms of each gate."""
        total = np.minimum(np.add.reduceat(self._terms(hazards) * self.counts, self.starts), INFINITE_HAZARD)
        hazards[self.gate_rows] = complement_hazard(total) if self.is_parallel else total

    def fill_slopes(self, hazards: Array, slopes: Slopes) -> None:
        """A member is critical while the others work in series, or have failed in parallel."""
        slopes.pass_down(self.gate_rows[self.owners], self.member_rows, self._others(hazards))

    def with_one_held(self, hazards: Array, places: Indices, *, has_failed: bool) -> Held:
        """The member either settles its gate, or leaves it to the others."""
        gate_rows = self.gate_rows[self.owners[places]]
        if has_failed != self.is_parallel:
            return Held(gate_rows, np.full(len(places), INFINITE_HAZARD if has_failed else 0.0))
        others = np.minimum(self._others(hazards[:, None])[places, 0], INFINITE_HAZARD)
        return Held(gate_rows, complement_hazard(others) if self.is_parallel else others)

    def _others(self, hazards: Array) -> Array:
        """Add up, for each member, the terms of the other members and of its own other copies."""
        terms = self._terms(hazards)
        own = np.minimum(terms * self.counts, INFINITE_HAZARD)
        total = np.add.reduceat(own, self.starts)[self.owners]
        # Taking a dominant term from the total would leave only rounding error, so the rest is summed afresh.
        is_dominant = own > _DOMINANT_SHARE * total
        rest = np.add.reduceat(np.where(is_dominant, 0.0, own), self.starts)[self.owners]
        return np.where(is_dominant, rest, total - own) + (self.counts - 1) * terms

    def _terms(self, hazards: Array) -> Array:
        members = hazards[self.member_rows]
        return complement_hazard(members) if self.is_parallel else members


class Binomial(NamedTuple):
    """At least k of n copies of one part: R = Σ C(n, j) R_1^j Q_1^(n - j), over j from k to n."""

    k: int
    n: int
    gate_row: int
    member_row: int

    def fill_hazards(self, hazards: Array) -> None:
        """Take the tail of the binomial law."""
        hazards[self.gate_row] = voting_hazard(hazards[self.member_row], self.k, self.n)

    def fill_slopes(self, hazards: Array, slopes: Slopes) -> None:
        """A copy is critical while exactly k - 1 of the others work."""
        slopes.pass_down(self.gate_row, self.member_row, voting_cost(hazards[self.member_row], self.k, self.n))

    @property
    def member_rows(self) -> list[int]:
        """The one that there is."""
        return [self.member_row]

    def with_one_held(self, hazards: Array, places: Indices, *, has_failed: bool) -> Held:
        """As a vote of two kinds of member."""
        vote = Tallied(self.k, self.gate_row, self.member_rows, counts=np.array([[float(self.n)]]))
        return vote.with_one_held(hazards, places, has_failed=has_failed)


class Tallied(NamedTuple):
    """At least k of very many parts, which are copies of a few."""

    k: int
    gate_row: int
    member_rows: list[int]
    counts: Array

    def fill_hazards(self, hazards: Array) -> None:
        """Take the tail of the sum of their binomial laws."""
        hazards[self.gate_row] = tally(hazards[self.member_rows], self.counts, self.k).hazard

    def fill_slopes(self, hazards: Array, slopes: Slopes) -> None:
        """A copy is critical while exactly k - 1 of the others work."""
        slopes.pass_down(self.gate_row, self.member_rows, tally(hazards[self.member_rows], self.counts, self.k).costs)

    def with_one_held(self, hazards: Array, places: Indices, *, has_failed: bool) -> Held:
        """The copy becomes a kind of its own."""
        kinds = np.append(hazards[self.member_rows], INFINITE_HAZARD if has_failed else 0.0)[:, None]
        held = []
        for place in places:
            counts = np.append(self.counts, 1.0)[:, None]
            counts[place] -= 1
            held.append(tally(kinds, counts, self.k).hazard[0])
        return Held(self.gate_row, np.array(held))


class Decision(NamedTuple):
    """Any other module, by its decision diagram. The first root is the module, and the others lie inside it."""

    diagram: Diagram
    root_rows: list[int]
    member_rows: list[int]
    is_coherent: bool

    def fill_hazards(self, hazards: Array) -> None:
        """Evaluate the diagram from the bottom up."""
        hazards[self.root_rows] = self.diagram.cumulative_hazard(hazards[self.member_rows])

    def fill_slopes(self, hazards: Array, slopes: Slopes) -> None:
        """A variable that never matters has an importance of 0, and so an infinite cost."""
        birnbaum = self.diagram.birnbaum(hazards[self.member_rows])
        if self.is_coherent:
            birnbaum = np.maximum(birnbaum, 0)  # Any less is rounding error.
        with np.errstate(divide="ignore"):
            costs = -np.log(np.abs(birnbaum))
        slopes.pass_down(self.root_rows[0], self.member_rows, costs, signs=np.where(birnbaum < 0, -1, 1))

    def with_one_held(self, hazards: Array, places: Indices, *, has_failed: bool) -> Held:
        """Evaluate the diagram once for each, in batches."""
        held = []
        batch_size = max(1, _MOST_CELLS // (self.diagram.size + len(self.member_rows)))
        for start in range(0, len(places), batch_size):
            batch = places[start : start + batch_size]
            variables = np.repeat(hazards[self.member_rows, None], len(batch), axis=1)
            variables[batch, np.arange(len(batch))] = INFINITE_HAZARD if has_failed else 0.0
            held.append(self.diagram.cumulative_hazard(variables)[0])
        return Held(self.root_rows[0], np.concatenate(held))


Stage = SeriesOrParallel | Binomial | Tallied | Decision
