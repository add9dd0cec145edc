"""Lots that were shipped period by period, and their returns, as life data and as units at risk."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from reliacli.core.fitting.forecast import Outlook
from reliacli.core.fitting.sample import Sample
from reliacli.core.numerics.deferred import Array, np

AGE_IN_PERIOD_OF_SHIPMENT = 0.5  # In periods. No law has a failure at the age 0 itself.


class Lot(NamedTuple):
    """The units shipped in one period. Its ages are whole periods."""

    shipped: int
    returns: Mapping[int, int]  # By age, without zeros.
    age: int  # In the chart's last period. It is negative for a lot that is yet to be shipped.
    followed_to: int  # The last age at which its returns were counted.

    @property
    def survivors(self) -> int:
        """The units that have not come back."""
        return self.shipped - sum(self.returns.values())


class Shipments:
    """The lots of a Nevada chart. `period` is a duration, and `warranty` a number of periods that need not be whole."""

    def __init__(self, lots: Sequence[Lot], *, period: float, warranty: float = math.inf) -> None:
        self.lots = lots
        self.period = period
        self.warranty = warranty
        self.returns_at_once = sum(lot.returns.get(0, 0) for lot in lots)
        # A return at the age k failed after k - 1, so the period in which the warranty ends is still within it.
        self.returns_past_warranty = sum(
            count for lot in lots for age, count in lot.returns.items() if age - 1 >= warranty
        )
        # The age up to which failures are seen. After the warranty they go unreported, unless the chart has some.
        self.horizon = math.inf
        if self.returns_past_warranty == 0:
            self.horizon = max([warranty, *(age for lot in lots for age in lot.returns)])

    @property
    def cut_short(self) -> list[Lot]:
        """The lots that are suspended at the end of the warranty, though the chart follows them further."""
        return [lot for lot in self.lots if lot.followed_to > self.horizon]

    def _seen_at(self, age: int) -> float:
        """The age, in periods, up to which failures are seen by the end of a lot's period of that number."""
        if age == 0 and self.returns_at_once > 0:
            return min(AGE_IN_PERIOD_OF_SHIPMENT, self.horizon)
        return min(max(age, 0), self.horizon)

    def sample(self, *, as_intervals: bool = False) -> Sample:
        """A return k periods after shipment fails at the age k, or in (k - 1, k]; the rest are suspended at their last.

        >>> lots = [Lot(100, {1: 3, 2: 4}, age=2, followed_to=2), Lot(50, {1: 1}, age=1, followed_to=1)]
        >>> sample = Shipments(lots, period=730).sample()
        >>> sample.left.tolist(), sample.right.tolist(), sample.weight.tolist()
        ([730.0, 730.0, 1460.0, 1460.0], [730.0, inf, 1460.0, inf], [4.0, 49.0, 4.0, 93.0])
        """
        units: Counter[tuple[float, float]] = Counter()  # By the two ends of their lives.
        for lot in self.lots:
            for age, count in lot.returns.items():
                if as_intervals:
                    # The first period after shipment takes in that of the shipment itself.
                    last = min(max(age, 1), lot.followed_to)
                    units[max(age - 1, 0), self._seen_at(last)] += count
                else:
                    units[self._seen_at(age), self._seen_at(age)] += count
            if lot.survivors > 0 and self._seen_at(lot.followed_to) > 0:
                units[self._seen_at(lot.followed_to), math.inf] += lot.survivors
        ends = sorted(units)
        left, right = self.period * np.array(ends, float).reshape(-1, 2).T
        return Sample(left, right, weight=np.array([units[pair] for pair in ends], float), entry=np.zeros(len(ends)))

    def outlook(self, first: int, last: int) -> Outlook:
        """The survivors that can fail under warranty from the `first` period to come to the `last`, counted from 1.

        For a lot of the age a, those are the ages from a + first - 1 to a + last, as far as they lie in (0, warranty].

        >>> lots = [Lot(100, {1: 3}, age=1, followed_to=1), Lot(80, {}, age=-1, followed_to=-1)]
        >>> outlook = Shipments(lots, period=1, warranty=2.5).outlook(2, 2)
        >>> outlook.start.tolist(), outlook.end.tolist(), outlook.weight.tolist()
        ([2.0, 0.0], [2.5, 1.0], [97.0, 80.0])
        """
        rows = []
        for lot in self.lots:
            known_age = self._seen_at(lot.followed_to)
            start = max(lot.age + first - 1, known_age)
            end = min(lot.age + last, self.warranty)
            if start < end and lot.survivors > 0:
                rows.append((known_age, start, end, lot.survivors))
        ages, starts, ends, weights = np.array(rows, float).reshape(-1, 4).T
        return Outlook(self.period * ages, self.period * starts, self.period * ends, weights)

    def returns_by_period(self) -> dict[int, int]:
        """The returns in each period in which a lot was followed. The chart's last period is 0, and earlier ones less.

        >>> Shipments([Lot(100, {1: 3}, age=2, followed_to=2)], period=1).returns_by_period()
        {-1: 3, 0: 0}
        """
        returns: Counter[int] = Counter()
        for lot in self.lots:
            for age in range(0 if 0 in lot.returns else 1, lot.followed_to + 1):
                returns[age - lot.age] += lot.returns.get(age, 0)
        return dict(sorted(returns.items()))

    def expected_in_past(self, number: int, reliability: Callable[[Array], Array]) -> float:
        """Σ shipped (R(k - 1) - R(k)) over the lots, each at its age k in one of the periods of `returns_by_period`.

        >>> Shipments([Lot(100, {1: 3}, age=2, followed_to=2)], period=1).expected_in_past(0, lambda t: 0.5**t)
        25.0
        """
        followed = [lot for lot in self.lots if lot.age + number <= lot.followed_to]
        starts = self.period * np.array([self._seen_at(lot.age + number - 1) for lot in followed], float)
        ends = self.period * np.array([self._seen_at(lot.age + number) for lot in followed], float)
        return float(np.array([lot.shipped for lot in followed]) @ (reliability(starts) - reliability(ends)))
