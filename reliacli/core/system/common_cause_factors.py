"""How the factors of a common-cause group split a member's chance of failure Q among events.

A group of n has an event for each set of k members, with the chance Qₖ. Each function gives Qₖ / Q by k.
The formulas are those of the Open-PSA Model Exchange Format, chapter "Meta-Logical Layer".
"""

import math
from collections.abc import Sequence


def beta_shares(beta: float, size: int) -> dict[int, float]:
    """One member fails, or all do: Q₁ = (1 - β) Q and Qₙ = β Q.

    >>> beta_shares(0.25, size=3)
    {1: 0.75, 3: 0.25}
    """
    return {1: 1 - beta, size: beta}


def greek_letter_shares(factors: Sequence[float], size: int) -> dict[int, float]:
    """Multiple Greek letters ρ₂, ρ₃, ...: Qₖ = ρ₂ ⋯ ρₖ (1 - ρₖ₊₁) Q / C(n - 1, k - 1), with ρ = 0 after the last.

    >>> greek_letter_shares([0.5, 0.25], size=3)
    {1: 0.5, 2: 0.1875, 3: 0.125}
    """
    shares = {}
    at_least_so_many = 1.0
    for k, one_more in enumerate([*factors, 0.0], start=1):
        shares[k] = at_least_so_many * (1 - one_more) / math.comb(size - 1, k - 1)
        at_least_so_many *= one_more
    return shares


def alpha_shares(factors: Sequence[float], size: int) -> dict[int, float]:
    """Alpha factors α₁, α₂, ...: Qₖ = k αₖ Q / (C(n - 1, k - 1) Σ i αᵢ).

    >>> alpha_shares([0.75, 0.25], size=2)
    {1: 0.6, 2: 0.4}
    """
    weighted = {k: k * alpha for k, alpha in enumerate(factors, start=1)}
    total = math.fsum(weighted.values())
    return {k: weight / total / math.comb(size - 1, k - 1) for k, weight in weighted.items()}


def phi_shares(factors: Sequence[float]) -> dict[int, float]:
    """Phi factors φ₁, φ₂, ... are the shares themselves: Qₖ = φₖ Q.

    >>> phi_shares([0.9, 0.1])
    {1: 0.9, 2: 0.1}
    """
    return dict(enumerate(factors, start=1))


def member_share(shares: dict[int, float], size: int) -> float:
    """The sum over all the events that fail one member: Σ C(n - 1, k - 1) Qₖ / Q.

    >>> member_share({1: 0.5, 2: 0.1875, 3: 0.125}, size=3)
    1.0
    """
    return math.fsum(math.comb(size - 1, k - 1) * share for k, share in shares.items())
