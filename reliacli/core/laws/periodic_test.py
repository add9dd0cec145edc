"""The chance that a periodically tested part is down: `periodic-test` of the Open-PSA Model Exchange Format.

Any argument may be an array. At the instant at which a test starts or ends, the chance is that just before it.
"""

from typing import Any, NamedTuple

from reliacli.core.laws.built_ins import exponential
from reliacli.core.laws.downtime import SAME_INSTANT
from reliacli.core.numerics.deferred import Array, np


class _Calendar(NamedTuple):
    """Where a time lies among the tests."""

    tests_begun: Array
    since_test: Array  # Since the last one began, or since the start.


def _calendar(interval: Array, first: Array, t: Array) -> _Calendar:
    begun = np.ceil((t * (1 - SAME_INSTANT) - first) / interval)
    begun = np.where(np.isfinite(begun) & (begun > 0), begun, 0)
    since_test = np.clip(t - first - (begun - 1) * interval, 0, interval)
    return _Calendar(begun, np.where(begun == 0, t, since_test))


def renewed_at_tests(rate: Array, interval: Array, first: Array, t: Array) -> Array:
    """Tests at θ, θ + τ, ... and repairs take no time: Q = 1 - exp(-λ (t - the last test)).

    >>> renewed_at_tests(1e-9, 100, 30, np.array([30, 31, 130])).round(12).tolist()
    [3e-08, 1e-09, 1e-07]
    """
    return exponential(rate, _calendar(interval, first, t).since_test)


class PeriodicTest(NamedTuple):
    """A part that is working, failed unseen, or in repair. Each phase is a matrix of chances between these states.

    With p the chances at the first test, and T and S the matrices of a test and of the service after it,
    those at the start of test n + 1 are p (T S)ⁿ. A part in repair is not tested.

    >>> part = PeriodicTest(rate=1e-3, rate_under_test=0, repair_rate=0, interval=100, first=100)
    >>> round(float(part.chance_down(np.array(1000.0))), 6)  # It is never repaired: 1 - 1/e.
    0.632121
    """

    rate: Any  # λ
    rate_under_test: Any  # λ*
    repair_rate: Any  # μ
    interval: Any  # τ
    first: Any  # θ
    caused_by_test: Any = 0.0  # γ, the chance of failing as a test begins.
    duration: Any = 0.0  # π
    available_under_test: Any = 1.0  # x, which is 1 or 0.
    detection: Any = 1.0  # σ, the chance that a test finds a failure. The repair begins when the test ends.
    bad_restart: Any = 0.0  # ω, the chance of being left failed after a test or a repair.

    def chance_down(self, t: Array) -> Array:
        """Q(t), as a sum of chances, so that a small one keeps its digits."""
        begun, since_test = _calendar(self.interval, self.first, t)
        at_first_test = self._service(self.first)[..., :1, :]
        whole_test = self._whole_test()
        cycle = whole_test @ self._service(self.interval - self.duration)
        at_last_test = _after_cycles(at_first_test, cycle, np.maximum(begun - 1, 0))

        in_service = at_last_test @ whole_test @ self._service(np.maximum(since_test - self.duration, 0))
        down = in_service[..., 0, 1] + in_service[..., 0, 2]
        is_under_test = since_test - SAME_INSTANT * t <= self.duration
        down = np.where(is_under_test, self._down_under_test(at_last_test, since_test), down)
        return np.where(begun == 0, exponential(self.rate, t), down)

    def _failed_under_test(self, time: Array) -> Array:
        """γ + (1 - γ) (1 - exp(-λ* t))."""
        return self.caused_by_test + (1 - self.caused_by_test) * exponential(self.rate_under_test, time)

    def _down_under_test(self, at_start: Array, time: Array) -> Array:
        working, failed, in_repair = (at_start[..., 0, state] for state in range(3))
        _, failed_again, still_in_repair = self._from_repair(time)
        tested_and_down = np.where(self.available_under_test == 0, 1, self._failed_under_test(time))
        return working * tested_and_down + failed + in_repair * (failed_again + still_in_repair)

    def _whole_test(self) -> Array:
        failed = self._failed_under_test(self.duration)
        passed = (1 - self.caused_by_test) * np.exp(-self.rate_under_test * self.duration)
        unseen = passed * self.bad_restart + failed * (1 - self.detection)
        from_working = [passed * (1 - self.bad_restart), unseen, failed * self.detection]
        return _matrix([from_working, [0, 1 - self.detection, self.detection], self._from_repair(self.duration)])

    def _service(self, time: Array) -> Array:
        from_working = [np.exp(-self.rate * time), exponential(self.rate, time), 0]
        return _matrix([from_working, [0, 1, 0], self._from_repair(time)])

    def _from_repair(self, time: Array) -> list[Array]:
        """The chances of the three states, a time after being in repair.

        With a the lesser of λ t and μ t, d their difference, and g = exp(-a) (1 - exp(-d)) / d, a part that
        restarts well is working with the chance μ t g, and has failed again with the chance 1 - exp(-a) - a g.
        """
        lesser = np.minimum(self.rate, self.repair_rate) * time
        difference = np.maximum(np.abs(self.rate - self.repair_rate) * time, 1e-300)
        g = np.exp(-lesser) * -np.expm1(-difference) / difference
        working = self.repair_rate * time * g
        failed_again = np.maximum(-np.expm1(-lesser) - lesser * g, 0)
        failed = self.bad_restart * exponential(self.repair_rate, time) + (1 - self.bad_restart) * failed_again
        return [(1 - self.bad_restart) * working, failed, np.exp(-self.repair_rate * time)]


def _matrix(rows: list[list[Any]]) -> Array:
    """A 3 × 3 matrix in the last two axes, from entries that may be arrays."""
    entries = np.broadcast_arrays(*(entry for row in rows for entry in row))
    return np.stack(entries, axis=-1).reshape((*entries[0].shape, 3, 3))


def _after_cycles(chances: Array, cycle: Array, counts: Array) -> Array:
    """The chances times a power of the cycle's matrix, by repeated squaring."""
    while (counts > 0).any():
        is_odd = counts % 2 == 1
        chances = np.where(is_odd[..., None, None], chances @ cycle, chances)
        cycle = cycle @ cycle
        cycle = cycle / cycle.sum(axis=-1, keepdims=True)  # Else rounding would double with each squaring.
        counts = counts // 2
    return chances
