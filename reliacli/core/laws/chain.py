"""The one birth-death chain: a group of units at constant rates, by its number of failed units."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.markov import EXTRA_TERMS, Markov
from reliacli.core.numerics.deferred import Array, np

MOST_SPARES = 200


class Chain(Markov):
    """From state j the group goes `up` to j + 1, `down` to j - 1, or fails outright at the `fatal` rate.

    >>> pair = Chain(up=[1.0, 0.0], down=[0.0, 0.0], fatal=[0.0, 1.0])
    >>> round(float(pair.reliability(2.0)), 6)  # (1 + 2) exp(-2)
    0.406006
    """

    def __init__(self, up: Sequence[float], down: Sequence[float], fatal: Sequence[float]) -> None:
        self.up = up
        self.down = down
        self.fatal = fatal
        fastest = max(sum(rates) for rates in zip(up, down, fatal))
        super().__init__(fastest=fastest, terms=len(up) + 1 + EXTRA_TERMS)

    @classmethod
    def of_group(
        cls,
        rate: float,
        spares: int,
        waiting_rate: float = 0.0,
        need: int = 1,
        switch: float = 1.0,
        repair_rate: float = 0.0,
        crews: int = 1,
    ) -> Chain:
        """`need` working units with `spares`, of which j have failed. A failed takeover fails the group.

            up_j = switch need rate + (spares - j) waiting_rate,   down_j = min(j, crews) repair_rate
            fatal_j = (1 - switch) need rate, and need rate once no spare is left

        >>> group = Chain.of_group(2.0, 2, waiting_rate=1.0, need=3, switch=0.5, repair_rate=7.0)
        >>> group.up, group.down, group.fatal
        ([5.0, 4.0, 0.0], [0.0, 7.0, 7.0], [3.0, 3.0, 6.0])
        """
        if spares > MOST_SPARES:
            raise NoAnswer(f"a group may have {MOST_SPARES} spares; for a stock of parts use redundancy spares")
        working_rate = need * rate
        up = [switch * working_rate + (spares - failed) * waiting_rate for failed in range(spares)]
        down = [min(failed, crews) * repair_rate for failed in range(spares + 1)]
        return cls([*up, 0.0], down, fatal=[(1 - switch) * working_rate] * spares + [working_rate])

    @classmethod
    def of_stages(cls, rates: Sequence[float]) -> Chain:
        """Cold units that work in turn, each at its own rate: the sum of their lives.

        >>> Chain.of_stages([0.5, 0.25]).mean
        6.0
        """
        zeros = [0.0] * (len(rates) - 1)
        return cls(up=[*rates[:-1], 0.0], down=[*zeros, 0.0], fatal=[*zeros, rates[-1]])

    def rates(self) -> Array:
        """With the failed state last."""
        rates = np.diag(np.array(self.up, float), 1) + np.diag([*self.down[1:], 0.0], -1)
        rates[:-1, -1] = self.fatal
        return rates

    @cached_property
    def mean(self) -> float:
        """The mean life T_0. From state j the group steps down or fails after T_j, and fails with the chance c_j.

            T_j = (1 + up_j T_(j+1)) / (f_j + down_j),   c_j = f_j / (f_j + down_j),   f_j = fatal_j + up_j c_(j+1)

        >>> round(Chain.of_group(1e-3, 1, waiting_rate=1e-3, repair_rate=0.1).mean)  # (3 λ + μ) / (2 λ²)
        51500
        """
        time = chance = 0.0
        for up, down, fatal in zip(self.up[::-1], self.down[::-1], self.fatal[::-1]):
            failing = fatal + up * chance
            if failing + down == 0:
                raise NoAnswer("the mean life has no end within the range of numbers")
            time = (1 + up * time) / (failing + down)
            chance = failing / (failing + down)
        return time

    def downtime_odds(self, last_repair_rate: float) -> float:
        """Down time over up time in the steady state, when only the top state can fail and then nothing more does.

            p_(j+1) = p_j up_j / down_(j+1),   odds = p_failed / Σ p_working

        >>> round(Chain.of_group(0.01, 0).downtime_odds(0.5), 12)  # λ / μ
        0.02
        """
        log_chances = [0.0]
        for rising, falling in zip([*self.up[:-1], self.fatal[-1]], [*self.down[1:], last_repair_rate]):
            log_ratio = math.log(rising) - math.log(falling) if rising > 0 else -math.inf
            log_chances.append(log_chances[-1] + log_ratio)
        *working, failed = log_chances
        peak = max(working)
        return math.exp(failed - peak) / math.fsum(math.exp(state - peak) for state in working)
