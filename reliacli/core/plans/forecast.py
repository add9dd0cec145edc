"""Failures forecast from a short wear test, for a sequential plan to judge."""

from __future__ import annotations

from collections.abc import Sequence


def forecast_life(test_time: float, *, initial: float, limit: float, measured: float) -> float | None:
    """When a parameter that changes at a steady rate reaches its limit, or None if it does not move towards it.

        life = test_time · (initial - limit) / (initial - measured)

    >>> forecast_life(200, initial=10, limit=50, measured=15), forecast_life(200, initial=10, limit=50, measured=9)
    (1600.0, None)
    """
    share_used = (initial - measured) / (initial - limit)
    return test_time / share_used if share_used > 0 else None


def failure_times(lives: Sequence[float | None]) -> list[float]:
    """The total times at which units that run side by side fail: units · life. `lives` has one entry for each unit.

    >>> failure_times([100.0, None, 250.0])
    [300.0, 750.0]
    """
    return [len(lives) * life for life in lives if life is not None]


def service_interval(lives: Sequence[float | None], acceleration: float = 1.0) -> float | None:
    """How often to restore a parameter in service: acceleration · the least of its lives on test. None if it has none.

    >>> service_interval([400.0, None, 250.0]), service_interval([250.0], acceleration=4), service_interval([None])
    (250.0, 1000.0, None)
    """
    return min((acceleration * life for life in lives if life is not None), default=None)


def two_stage_plan(mtbf: float) -> list[float]:
    """The total times at which no failure and one failure accept, in the two-stage plan of GOST 27.410.

    >>> two_stage_plan(500.0)
    [1000.0, 2000.0]
    """
    return [2 * mtbf, 4 * mtbf]
