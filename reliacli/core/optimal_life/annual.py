"""The economic life from yearly costs and resale values, with interest."""

from collections.abc import Sequence
from typing import NamedTuple

from reliacli.core.numerics.rounding import to_figures

_TIE_FIGURES = 12  # Annual costs that agree to so many figures differ by rounding alone.


class YearKept(NamedTuple):
    """What a machine costs if it is sold at the end of this year."""

    year: int
    cost: float
    resale: float
    spent: float  # Σ costs_k v^k up to this year: what the costs so far are worth at the start.
    annuity: float  # Σ v^k up to this year.
    annual_cost: float


def discount_factor(interest: float) -> float:
    """What 1 that is due in a year is worth today: v = 1 / (1 + interest).

    >>> discount_factor(0.25)
    0.8
    """
    return 1 / (1 + interest)


def years_kept(price: float, costs: Sequence[float], resale: Sequence[float], *, interest: float) -> list[YearKept]:
    """The equivalent annual cost of keeping a machine for n = 1, 2, ... years.

        A(n) = (price - resale_n v^n + Σ costs_k v^k) / Σ v^k,   k = 1 ... n

    Costs fall due at the end of each year, in any one currency. For one year, A = 13000 · 1.1 - 9000 + 2500:

    >>> round(years_kept(13000, [2500], [9000], interest=0.10)[0].annual_cost, 6)
    7800.0
    """
    years = []
    spent = 0.0
    annuity = 0.0
    for year, (cost, fetched) in enumerate(zip(costs, resale), 1):
        discount = discount_factor(interest) ** year
        spent += cost * discount
        annuity += discount
        annual_cost = (price - fetched * discount + spent) / annuity
        years.append(YearKept(year, cost, fetched, spent=spent, annuity=annuity, annual_cost=annual_cost))
    return years


def rising_costs(costs: Sequence[float], increase: float, years: int) -> list[float]:
    """The costs, and so many more years of an arithmetic gradient: cost_(n + k) = cost_n + k increase.

    >>> rising_costs([900, 2000], 1500, years=2)
    [900, 2000, 3500, 5000]
    """
    return [*costs, *(costs[-1] + year * increase for year in range(1, years + 1))]


def cheapest(years: Sequence[YearKept]) -> YearKept:
    """The year with the least annual cost; of equals, the first.

    >>> cheapest(years_kept(60, [0, 10, 35, 90], [0, 0, 0, 0], interest=0)).year  # 60, 35, 35 and 48.75 a year
    2
    """
    return min(years, key=lambda kept: to_figures(kept.annual_cost, _TIE_FIGURES))
