"""The chance that a system is down, followed over a span of time in which tests make it jump."""

from __future__ import annotations

import contextlib

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.downtime import SAME_INSTANT
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.quadrature import integrate, sorted_unique
from reliacli.core.system.structure_law import System

_MOST_WORK = 60_000_000  # Panels times the size of the plan.
_CLEAR_OF_A_TEST = 10 * SAME_INSTANT  # As a share of the time. No nearer does a time count as after the test.
_MOST_CHANGE_IN_FIRST_PANEL = 0.5
_POINTS_DRAWN = 200
_MOST_JUMPS_DRAWN = 400


def mean_unreliability(system: System, time: float) -> float:
    """The mean of Q from 0 to a time above 0, ∫ Q(s) ds / t, in a panel between each two jumps.

    >>> from reliacli.core.laws.downtime import ProofTested
    >>> from reliacli.core.laws.families import Exponential
    >>> from reliacli.core.system.graph import Gate, Part
    >>> from reliacli.core.system.plan import Plan
    >>> part = Part(ProofTested(Exponential(1e-9), interval=1000))
    >>> round(mean_unreliability(System(Plan(Gate("series", [part])), [part.law]), 5000), 12)  # About λ T / 2
    5e-07
    """
    edges = sorted_unique([0.0, *_early_edges(system, time), *_kinks(system, time), time])
    is_apart = np.diff(edges) > 4 * _CLEAR_OF_A_TEST * edges[1:]  # Tests of two parts may differ by rounding alone.
    edges = edges[np.append(is_apart, True)]
    if len(edges) * system.plan.size > _MOST_WORK:
        raise NoAnswer("the tree is too large for so many tests; ask for a shorter time")
    return float(integrate(system.unreliability, edges, clearance=_CLEAR_OF_A_TEST)) / time


def _kinks(system: System, time: float) -> set[float]:
    return {kink for law in set(system.laws) for kink in law.kinks(time) if 0 < kink < time}


def _early_edges(system: System, time: float) -> list[float]:
    """Under a `not`, Q may rise and fall again early in a long panel, and go unseen."""
    edges = time / 8.0 ** np.arange(12)
    chances = -np.expm1(-system.leaf_hazards(np.append(0.0, edges)))
    has_changed = np.abs(chances[:, 1:] - chances[:, :1]).max(axis=0) > _MOST_CHANGE_IN_FIRST_PANEL
    return (edges[has_changed] / 8).tolist()


def times_to_draw(system: System, time: float) -> Array:
    """Even steps from 0 to the time, and both sides of each jump if those are few enough to be seen."""
    jumps: set[float] = set()
    with contextlib.suppress(NoAnswer):
        jumps = _kinks(system, time)
    if len(jumps) > _MOST_JUMPS_DRAWN:
        jumps = set()
    just_after = [jump * (1 + _CLEAR_OF_A_TEST) for jump in jumps]
    return sorted_unique([*np.linspace(0, time, _POINTS_DRAWN).tolist(), *jumps, *just_after])
