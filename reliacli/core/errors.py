"""How the mathematics declines to answer."""

from __future__ import annotations

import warnings


class NoAnswer(Exception):
    """The answer does not exist or is out of reach. The message tells the user why."""


def quiet_numerics() -> warnings.catch_warnings[None]:
    """Infinite hazards and vanishing tails are routine; a result that is not finite is refused where it is reported."""
    return warnings.catch_warnings(action="ignore", category=RuntimeWarning)
