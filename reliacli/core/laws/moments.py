"""The mean and the standard deviation of a life, of which either may not exist."""

import math
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.law import Law


class Moment(NamedTuple):
    """A value, or else the reason why there is none."""

    value: float | None
    why_none: str = ""


def mean_of(law: Law) -> Moment:
    """The mean life, if it has one.

    >>> from reliacli.core.laws.families import Exponential
    >>> mean_of(Exponential(0.5)).value, mean_of(Exponential(0.0)).why_none
    (2.0, 'a rate of 0 never fails, so the life has no end')
    """
    return _moment(law, "mean")


def sd_of(law: Law) -> Moment:
    """The standard deviation of life, if it has one. A long tail can leave a life with a mean and without this."""
    return _moment(law, "sd")


def _moment(law: Law, name: str) -> Moment:
    try:
        value = getattr(law, name)
    except NoAnswer as error:
        return Moment(None, str(error))
    except OverflowError:
        value = math.inf
    return Moment(value) if math.isfinite(value) else Moment(None, "beyond the range of numbers")
