"""The chi-square bounds on an MTBF, for r failures at a constant rate in the total time T.

T is time on test, and the MTBF is that in service. One unit of time on test stands for `acceleration` of service.

Source: NIST/SEMATECH e-Handbook of Statistical Methods, 8.4.5.1, for the test that ends at a set time.
"""

from typing import NamedTuple

from reliacli.core.numerics.rounding import round_up
from reliacli.core.numerics.sampling import chi_square


class Bound(NamedTuple):
    """An MTBF and a total time, in one unit, tied by mtbf = 2 acceleration T / χ²(level; freedom), the `quantile`."""

    mtbf: float
    total_time: float
    quantile: float
    level: float
    freedom: int


def point_estimate(total_time: float, failures: int, *, acceleration: float = 1.0) -> float | None:
    """Acceleration T / r, or None if nothing failed.

    >>> point_estimate(1800, 4), point_estimate(1800, 0)
    (450.0, None)
    """
    return acceleration * total_time / failures if failures > 0 else None


def lower_bound(
    total_time: float, failures: int, level: float, *, ends_at_failure: bool = False, acceleration: float = 1.0
) -> Bound:
    """2 acceleration T / χ²(level; 2r + 2), or with 2r degrees of freedom if the test ends at failure r.

    >>> round(lower_bound(1800, 4, 0.8).mtbf, 1)
    267.8
    """
    return _bound(total_time, level, _freedom(failures, ends_at_failure), acceleration)


def upper_bound(total_time: float, failures: int, level: float, *, acceleration: float = 1.0) -> Bound | None:
    """2 acceleration T / χ²(1 - level; 2r), or None if nothing failed.

    >>> round(upper_bound(1000, 1, 0.9).mtbf)
    9491
    """
    return _bound(total_time, 1 - level, 2 * failures, acceleration) if failures > 0 else None


def demonstration(
    mtbf: float, failures: int, level: float, *, ends_at_failure: bool = False, acceleration: float = 1.0
) -> Bound:
    """The test whose lower bound is this MTBF: T = mtbf · χ² / (2 acceleration), with χ² as in `lower_bound`.

    >>> round(demonstration(1000, 0, 0.9).total_time, 1)
    2302.6
    >>> round(demonstration(1000, 0, 0.9, acceleration=10).total_time, 2)
    230.26
    """
    freedom = _freedom(failures, ends_at_failure)
    quantile = chi_square(level, freedom)
    total_time = mtbf * quantile / (2 * acceleration)
    if total_time == 0:
        raise FloatingPointError("the total time underflows")
    return Bound(mtbf, total_time, quantile, level=level, freedom=freedom)


def units_to_fill(total_time: float, test_time: float) -> int:
    """The fewest units that reach the total time if each runs for `test_time`.

    >>> units_to_fill(1000, 300), units_to_fill(2.1, 0.3)
    (4, 7)
    """
    return max(1, round_up(total_time / test_time))


def _bound(total_time: float, level: float, freedom: int, acceleration: float) -> Bound:
    quantile = chi_square(level, freedom)
    return Bound(2 * acceleration * total_time / quantile, total_time, quantile, level=level, freedom=freedom)


def _freedom(failures: int, ends_at_failure: bool) -> int:
    return 2 * failures if ends_at_failure else 2 * failures + 2
