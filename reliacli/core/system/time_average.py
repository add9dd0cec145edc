"""The chance that a system is down, followed over a span of time in which tests make it jump."""

from __future__ import annotations

from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.downtime import SAME_INSTANT
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.quadrature import integrate, sorted_unique
from reliacli.core.system.structure_law import System

_MOST_WORK = 60_000_000  # Panels times the size of the plan.
_CLEAR_OF_A_TEST = 10 * SAME_INSTANT  # As a share of the time. No nearer does a time count as after the test.
_MOST_CHANGE_IN_FIRST_PANEL = 0.5
_POINTS_DRAWN = 200
_MOST_JUMPS_DRAWN = 100


class Course(NamedTuple):
    """The mean of Q over a span of time, and its peak."""

    mean: float
    peak: float


def course_of(system: System, time: float) -> Course:
    """From 0 to a time above 0. The mean is ∫ Q(s) ds / t, in a panel between each two jumps.

    The peak is the greatest Q among the integral's points, which include the instant before each jump.

    >>> from reliacli.core.laws.downtime import ProofTested
    >>> from reliacli.core.system.graph import Gate, Part
    >>> from reliacli.core.laws.families import Exponential
    >>> from reliacli.core.system.plan import Plan
    >>> part = Part(ProofTested(Exponential(1e-9), interval=1000))
    >>> course = course_of(System(Plan(Gate("series", [part])), [part.law]), 5000)
    >>> round(course.mean, 12), round(course.peak, 11)  # About λ T / 2, and λ T
    (5e-07, 1e-06)
    """
    edges = sorted_unique([0.0, *_early_edges(system, time), *_kinks(system, time), time])
    is_apart = np.diff(edges) > 4 * _CLEAR_OF_A_TEST * edges[1:]  # Tests of two parts may differ by rounding alone.
    edges = edges[np.append(is_apart, True)]
    if len(edges) * system.plan.size > _MOST_WORK:
        raise NoAnswer("the tree is too large for so many tests; ask for a shorter time")
    peaks = [float(system.unreliability(time))]

    def chances_at(times: Array) -> Array:
        chances = system.unreliability(times)
        peaks.append(float(chances.max()))
        return chances

    mean = float(integrate(chances_at, edges, clearance=_CLEAR_OF_A_TEST)) / time
    return Course(mean, peak=max(peaks))


def _kinks(system: System, time: float) -> set[float]:
    return {kink for law in set(system.laws) for kink in law.kinks(time) if 0 < kink < time}


def _early_edges(system: System, time: float) -> list[float]:
    """Under a `not`, Q may rise and fall again early in a long panel, and go unseen."""
    edges = time / 8.0 ** np.arange(12)
    chances = -np.expm1(-system.leaf_hazards(np.append(0.0, edges)))
    has_changed = np.abs(chances[:, 1:] - chances[:, :1]).max(axis=0) > _MOST_CHANGE_IN_FIRST_PANEL
    return (edges[has_changed] / 8).tolist()


class Trace(NamedTuple):
    """Q at some times. Where the jumps are too many to draw, it is the greatest around each, and has a `least`."""

    times: Array
    chances: Array
    least: Array | None = None


def trace_of(system: System, time: float) -> Trace:
    """Q in even steps from 0 to the time, and on both sides of each jump."""
    jumps = _kinks(system, time)
    just_after = [jump * (1 + _CLEAR_OF_A_TEST) for jump in jumps]
    times = sorted_unique([*np.linspace(0, time, _POINTS_DRAWN).tolist(), *jumps, *just_after])
    chances = system.unreliability(times)
    if len(jumps) <= _MOST_JUMPS_DRAWN:
        return Trace(times, chances)
    starts = np.searchsorted(times, np.linspace(0, time, _MOST_JUMPS_DRAWN // 2, endpoint=False))
    middles = (times[starts] + np.append(times[starts[1:]], time)) / 2
    return Trace(middles, np.maximum.reduceat(chances, starts), least=np.minimum.reduceat(chances, starts))
