"""The stock of spare parts for positions at which a failed part is replaced at once by a new one."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from reliacli.core.laws.law import Law
from reliacli.core.laws.moments import mean_of
from reliacli.core.laws.renewal import Renewal, TotalCount, total_count
from reliacli.core.laws.restated import at_mean_rates
from reliacli.core.numerics.deferred import np
from reliacli.core.numerics.roots import least_whole
from reliacli.core.numerics.sampling import poisson_chances

MOST_STOCK = 10**12
_ROUNDING = 1e-12  # A chance that falls short of the assurance by this share still reaches it.
_CURVE_POINTS = 256


class Demand(NamedTuple):
    """The failures of all positions within a time. `flow` is their slope at its end."""

    renewal: Renewal  # Of one position.
    expected_failures: float
    per_position: float
    flow: float
    chance_of_at_most: Callable[[int], float]  # Which is the chance that a stock of so many suffices.

    def least_stock(self, assurance: float) -> int | None:
        """The least s with P(failures <= s) >= assurance, or None if that is above MOST_STOCK.

        >>> from reliacli.core.laws.families import Exponential
        >>> demand_within(Renewal(Exponential(0.1)), 5.0, installed=2).least_stock(0.9)
        2
        """
        wanted = assurance * (1 - _ROUNDING)
        return least_whole(lambda count: self.chance_of_at_most(count) >= wanted, 0, MOST_STOCK)


def demand_within(renewal: Renewal, time: float, *, installed: int) -> Demand:
    """The failures of the `installed` positions, whose renewal counts add up.

    If the parts do not age, their total is Poisson:

        P(failures <= s) = Σ exp(-M) M^j / j! over j from 0 to s,   M = installed H(time)

    >>> from reliacli.core.laws.families import Exponential
    >>> demand = demand_within(Renewal(Exponential(0.1)), 5.0, installed=2)
    >>> round(demand.chance_of_at_most(2), 6)  # (1 + 1 + 1/2) / e
    0.919699
    """
    law = renewal.law
    if law.is_ageless:
        per_position = float(law.cumulative_hazard(np.asarray(time)))
        just_before = np.asarray(time * (1 - _ROUNDING))  # A regime that starts only as the time ends does not count.
        flow = float(law.hazard_rate(just_before))
        chance = partial(_poisson_chance, installed * per_position)
    else:
        per_position, flow, at_least = renewal.by(time)
        chance = partial(_counted_chance, total_count(at_least, installed))
    return Demand(renewal, installed * per_position, per_position, flow=installed * flow, chance_of_at_most=chance)


def _poisson_chance(expected: float, parts: int) -> float:
    return poisson_chances(parts, expected).at_most


def _counted_chance(total: TotalCount, parts: int) -> float:
    """The counts cover all that has a chance, so it is 0 before them and 1 after them."""
    if parts < total.least:
        return 0.0
    if parts >= total.least + len(total.at_most):
        return 1.0
    return float(total.at_most[parts - total.least])


def long_run_failures(law: Law, time: float, installed: int) -> float | None:
    """The failures in a time once the flow has settled: installed time / mttf. None if the life has no mean.

    >>> from reliacli.core.laws.families import Exponential
    >>> long_run_failures(Exponential(0.25), 6.0, 10)
    15.0
    """
    if law.rate == 0:
        return 0.0
    mttf = mean_of(at_mean_rates(law)).value
    return None if mttf is None else installed * time / mttf


def flow_curve(renewal: Renewal, time: float, installed: int) -> tuple[list[float], list[float]]:
    """Times, and the failures per time at each. To show the flow settle, it goes on to four lives or four missions.

    >>> from reliacli.core.laws.families import Exponential
    >>> flow_curve(Renewal(Exponential(0.5)), time=10.0, installed=4)
    ([0.0, 10.0], [2.0, 2.0])
    """
    if renewal.law.rate is not None:
        return [0.0, time], [installed * renewal.law.rate] * 2
    if renewal.law.is_ageless:
        ends = time * np.arange(1, _CURVE_POINTS + 1) / _CURVE_POINTS
        failures = renewal.law.cumulative_hazard(ends)
    else:
        mttf = mean_of(renewal.law).value
        span = time if mttf is None else max(time, min(4 * mttf, 4 * time))
        ends, failures = renewal.curve(span, _CURVE_POINTS)
    step = ends[0]
    return (ends - step / 2).tolist(), (installed * np.diff(failures, prepend=0) / step).tolist()
