"""The mean chance that a safety function fails on demand, by the simplified formulas of IEC 61508-6 annex B.

Rates and durations are in any one unit of time. The formulas are first-order: they hold while λDU·T is small.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

from reliacli.core.numerics.rounding import is_at_limit

MOST_CHANNELS = 1000
MOST_HIDDEN_FAILURES = 0.1  # λDU·T, beyond which the formulas are not to be trusted.
PFD_LIMIT_OF_SIL = {1: 1e-1, 2: 1e-2, 3: 1e-3, 4: 1e-4}  # In low demand. A band does not include its limit.


class VotedGroup(NamedTuple):
    """Equal channels, of which `need` must work. The rates are those of the dangerous failures of one channel."""

    need: int
    channels: int
    undetected_rate: float
    detected_rate: float
    test_interval: float
    mttr: float
    beta: float = 0.0
    beta_detected: float = 0.0

    @property
    def rate(self) -> float:
        """λD = λDU + λDD."""
        return self.undetected_rate + self.detected_rate

    @property
    def is_redundant(self) -> bool:
        """Whether it works with a channel failed."""
        return self.need < self.channels

    @property
    def failures_to_fail(self) -> int:
        """N - K + 1, the failed channels that defeat the vote."""
        return self.channels - self.need + 1

    @property
    def hidden_failures(self) -> float:
        """λDU·T, the undetected failures of one channel in a test interval."""
        return self.undetected_rate * self.test_interval

    @property
    def is_within_formulas(self) -> bool:
        """Whether λDU·T is at most 0.1."""
        return self.hidden_failures < MOST_HIDDEN_FAILURES or is_at_limit(self.hidden_failures, MOST_HIDDEN_FAILURES)


class Pfd(NamedTuple):
    """The two terms of the formula. Far outside its range they exceed 1, and may be infinite."""

    independent: float
    common_cause: float

    @property
    def total(self) -> float:
        """As the formula gives it."""
        return self.independent + self.common_cause

    @property
    def probability(self) -> float:
        """The total, or 1 where that is more."""
        return min(self.total, 1.0)


def down_time(group: VotedGroup, failed: int) -> float:
    """The mean time for which so many channels are down together. The standard calls the first two tCE and tGE.

        t_i = (λDU/λD) (T/(i + 1) + mttr) + (λDD/λD) mttr,   for λD above 0

    >>> down_time(VotedGroup(1, 2, 5e-6, 0, test_interval=8760, mttr=8), 1)
    4388.0
    """
    return group.undetected_rate / group.rate * group.test_interval / (failed + 1) + group.mttr


def independent_rate(group: VotedGroup) -> float:
    """The rate at which a channel fails alone: (1 - βD) λDD + (1 - β) λDU."""
    return (1 - group.beta_detected) * group.detected_rate + (1 - group.beta) * group.undetected_rate


def group_pfd(group: VotedGroup) -> Pfd:
    """The mean chance of failing on demand, with λ the independent rate and m = N - K + 1.

        N of N:  N λD t_1
        K of N:  N!/(K - 1)! λ^m t_1 ... t_m  +  βD λDD mttr + β λDU (T/2 + mttr)

    >>> round(group_pfd(VotedGroup(1, 2, 5e-6, 0, test_interval=8760, mttr=8, beta=0.02)).total, 4)
    0.0011
    """
    if group.rate == 0:
        return Pfd(0.0, 0.0)
    if not group.is_redundant:
        return Pfd(group.channels * group.rate * down_time(group, 1), 0.0)
    detected = group.beta_detected * group.detected_rate * group.mttr
    undetected = group.beta * group.undetected_rate * (group.test_interval / 2 + group.mttr)
    return Pfd(_independent_term(group), detected + undetected)


def _independent_term(group: VotedGroup) -> float:
    """The product of (N - i + 1) λ t_i, by logarithms, since with many channels a part of it may overflow."""
    rate = independent_rate(group)
    logarithms = []
    for failed in range(1, group.failures_to_fail + 1):
        factor = (group.channels - failed + 1) * (rate * down_time(group, failed))
        if factor == 0:
            return 0.0
        logarithms.append(math.log(factor))
    try:
        return math.exp(math.fsum(logarithms))
    except OverflowError:
        return math.inf


def series_pfd(stages: Iterable[Pfd]) -> Pfd:
    """Of a function that needs each of its stages: their sum.

    >>> series_pfd([Pfd(0.25, 0.0), Pfd(0.125, 0.5)]).total
    0.875
    """
    independent = 0.0
    common_cause = 0.0
    for stage in stages:
        independent += stage.independent
        common_cause += stage.common_cause
    return Pfd(independent, common_cause)


def sil_of(pfd: float) -> int:
    """The band of the low-demand table: SIL n from 10^-(n + 1) to below 10^-n, but 4 at the most and 0 from 0.1 on.

    A value that is under a limit by rounding error alone counts as on it, and so has the lower SIL.

    >>> sil_of(0.1), sil_of(1e-3), sil_of(0.9999999999999999e-3), sil_of(0.999e-3), sil_of(0)
    (0, 2, 2, 3, 4)
    """
    reached = 0
    for sil, limit in PFD_LIMIT_OF_SIL.items():
        if pfd < limit and not is_at_limit(pfd, limit):
            reached = sil
    return reached
