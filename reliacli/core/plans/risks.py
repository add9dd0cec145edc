"""The terms that all plans share: their risks, their decisions and their largest size."""

import math
from typing import Literal, NamedTuple

from reliacli.core.errors import NoAnswer

MOST_UNITS = 10**9
SLACK = 1 + 1e-12  # A risk or a time within this factor of its limit is on the limit.
WIDE_SLACK = 1 + 1e-11  # The same for a value that has been through an inverse function, which loses digits.

Decision = Literal["accept", "reject", "continue"]


class Risks(NamedTuple):
    """The producer's chance α that the good level is rejected, and the consumer's β that the bad one is accepted."""

    producer: float
    consumer: float


class Ruling(NamedTuple):
    """The decision of a timed test, with the total time and the count of failures or repairs at which it fell."""

    decision: Decision
    time: float
    events: int


def too_large(what: str) -> NoAnswer:
    """The refusal of a plan with two risks that needs more than `what`."""
    return NoAnswer(f"the plan would need more than {what}; move the good and bad levels apart, or allow larger risks")


def too_many_units() -> NoAnswer:
    """The refusal of a plan that needs more than MOST_UNITS to show one reliability."""
    return NoAnswer(f"the plan would need more than {MOST_UNITS:,} units; ask for less reliability, or test longer")


def decide_by_count(failures: int, allowed_failures: int) -> Decision:
    """The decision of a single-stage test that has run to its end.

    >>> decide_by_count(2, 2), decide_by_count(3, 2)
    ('accept', 'reject')
    """
    return "accept" if failures <= allowed_failures else "reject"


def without_rounding_error(risk: float, allowed: float | None) -> float:
    """A true risk that is not above 1, nor above the allowed risk by rounding error alone.

    >>> without_rounding_error(0.1 + 0.2, 0.3), without_rounding_error(0.31, 0.3)
    (0.3, 0.31)
    """
    if allowed is not None and risk <= allowed * WIDE_SLACK:
        return min(risk, allowed)
    return min(risk, 1.0)


def mtbf_on_test(mtbf: float, acceleration: float) -> float:
    """The MTBF that a faster test sees: mtbf / acceleration.

    >>> mtbf_on_test(1000, 8)
    125.0
    """
    on_test = mtbf / acceleration
    if not 0 < on_test < math.inf:
        raise FloatingPointError("the MTBF on test leaves the range of numbers")
    return on_test
