"""The four ways in which a module follows from its members.

Each stage fills in rows of two arrays. `fill_hazards` gives a module's H from those of its members. `fill_slopes` goes
the other way, by the chain rule, and gives the Birnbaum importance of one copy of each member:

    ∂R_system/∂R_member = ∂R_system/∂R_module · ∂R_module/∂R_member
"""

from typing import NamedTuple

from reliacli.core.laws.groups import voting_cost, voting_hazard
from reliacli.core.laws.law import INFINITE_HAZARD, complement_hazard
from reliacli.core.numerics.deferred import Array, Indices, np
from reliacli.core.system.diagram import Diagram
from reliacli.core.system.tally import tally

_DOMINANT_SHARE = 0.75  # More than half, so that a sum has at most one such term.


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
        """Add up, for each member, the terms of the other members and of its own other copies."""
        terms = self._terms(hazards)
        own = np.minimum(terms * self.counts, INFINITE_HAZARD)
        total = np.add.reduceat(own, self.starts)[self.owners]
        # Taking a dominant term from the total would leave only rounding error, so the rest is summed afresh.
        is_dominant = own > _DOMINANT_SHARE * total
        rest = np.add.reduceat(np.where(is_dominant, 0.0, own), self.starts)[self.owners]
        others = np.where(is_dominant, rest, total - own) + (self.counts - 1) * terms
        slopes.pass_down(self.gate_rows[self.owners], self.member_rows, others)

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


class Decision(NamedTuple):
    """Any other module, by its decision diagram. The first root is the module, and the others lie inside it."""

    diagram: Diagram
    root_rows: list[int]
    variable_rows: list[int]
    is_coherent: bool

    def fill_hazards(self, hazards: Array) -> None:
        """Evaluate the diagram from the bottom up."""
        hazards[self.root_rows] = self.diagram.cumulative_hazard(hazards[self.variable_rows])

    def fill_slopes(self, hazards: Array, slopes: Slopes) -> None:
        """A variable that never matters has an importance of 0, and so an infinite cost."""
        birnbaum = self.diagram.birnbaum(hazards[self.variable_rows])
        if self.is_coherent:
            birnbaum = np.maximum(birnbaum, 0)  # Any less is rounding error.
        with np.errstate(divide="ignore"):
            costs = -np.log(np.abs(birnbaum))
        slopes.pass_down(self.root_rows[0], self.variable_rows, costs, signs=np.where(birnbaum < 0, -1, 1))


Stage = SeriesOrParallel | Binomial | Tallied | Decision
