"""The chance of being down at a time, for parts that are repaired or tested.

These are laws in that their unreliability is that chance, but they are no lives: it may fall again.
"""

from __future__ import annotations

import math

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.law import Law, cumulative_hazard_of
from reliacli.core.laws.restated import as_new
from reliacli.core.numerics.deferred import Array, np

MOST_TESTS = 100_000  # Up to the time of a mean.
SAME_INSTANT = 1e-13  # Times that differ by less than this share are one: 0.3 is the third test at intervals of 0.1.


class Downtime(Law):
    """A chance of being down, Q(t), held as H = -ln(1 - Q). It has no hazard rate, lives or moments."""


class Repaired(Downtime):
    """A part that works at the start, and fails and is repaired at constant rates.

        Q = λ / (λ + μ) · (1 - exp(-(λ + μ) t)),   μ = 1 / mttr

    >>> Repaired(failure_rate=0.001, mttr=10).unreliability([10, 1e6]).round(6).tolist()
    [0.006295, 0.009901]
    """

    parameters = ("failure_rate", "mttr")

    def __init__(self, failure_rate: float, mttr: float) -> None:
        self.failure_rate = failure_rate
        self.mttr = mttr  # Above 0.

    def cumulative_hazard(self, t: Array) -> Array:
        """From the chances of being up and of being down, each as itself."""
        ratio = self.failure_rate * self.mttr
        exponent = -(self.failure_rate + 1 / self.mttr) * t
        up = (1 + ratio * np.exp(exponent)) / (1 + ratio)
        down = ratio * -np.expm1(exponent) / (1 + ratio)
        return cumulative_hazard_of(up, down)


class ProofTested(Downtime):
    """A part whose failure stays hidden until the next test, which renews it: Q(t) = Q_life(t - the last test).

    At the instant of a test, the chance is that just before it. Only until the first test has the part its age.

    >>> from reliacli.core.laws.families import Exponential
    >>> ProofTested(Exponential(0.01), interval=10).cumulative_hazard(np.array([0, 10, 15])).tolist()
    [0.0, 0.1, 0.05]
    """

    def __init__(self, life: Law, interval: float) -> None:
        self.tested = life
        self.interval = interval
        self._renewed = as_new(life)

    def cumulative_hazard(self, t: Array) -> Array:
        """That of the life since the last test."""
        tested_at = last_test(t, self.interval)
        since_test = t - tested_at
        renewed = self._renewed.hazard_since(tested_at, since_test)
        if self._renewed is self.tested:
            return renewed
        return np.where(tested_at == 0, self.tested.cumulative_hazard(since_test), renewed)

    def is_tested_at(self, time: float) -> bool:
        """Whether a test falls at just that time."""
        return math.isclose(float(last_test(np.asarray(time), self.interval)) + self.interval, time)

    def kinks(self, until: float) -> list[float]:
        """The tests, and the life's own kinks after each."""
        starts = times_of_tests(first=0.0, interval=self.interval, until=until)
        if self.tested.cycles:
            return sorted([*starts[1:], *self.tested.kinks(until)])  # Regimes follow the calendar.
        first_length = min(until, self.interval)
        own = self._renewed.kinks(first_length)
        later = [start + offset for start in starts[1:] for offset in (0.0, *own)]
        return sorted(kink for kink in [*self.tested.kinks(first_length), *later] if kink < until)


def last_test(t: Array, interval: float) -> Array:
    """The greatest multiple of the interval that lies before each time, or 0.

    >>> last_test(np.array([0.0, 0.1, 0.15, 0.1 + 0.2]), interval=0.1).tolist()
    [0.0, 0.0, 0.1, 0.2]
    """
    tests = np.ceil(t / interval * (1 - SAME_INSTANT)) - 1
    return np.maximum(tests, 0) * interval


def times_of_tests(*, first: float, interval: float, until: float) -> list[float]:
    """The `first` time and one in each interval after it, as far as they lie before `until`.

    >>> times_of_tests(first=1, interval=2, until=7)
    [1, 3, 5]
    """
    count = (until - first) / interval
    if count > MOST_TESTS:
        raise NoAnswer(f"there are more than {MOST_TESTS:,} tests in that time; ask for a shorter one")
    return [first + number * interval for number in range(math.ceil(count))]
