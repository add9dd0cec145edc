"""Numbers as people read them, and rounding that is not fooled by floating point."""

from __future__ import annotations

import math
from collections.abc import Iterable


def figure(value: float, digits: int = 5) -> str:
    """Significant figures, with enough nines to tell a probability from 1.

    >>> figure(104252.08), figure(0.99999970004), figure(3e-17), figure(2.5)
    ('104252', '0.9999997', '3e-17', '2.5')
    """
    if isinstance(value, int) and abs(value) < 10**15:
        return str(value)
    if 0.9 < value < 1:
        digits = min(15, digits - 1 + math.floor(-math.log10(1 - value)))
    if 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


def percent(share: float, digits: int = 4) -> str:
    """A share in per cent.

    >>> percent(0.9), percent(0.9999997), percent(0.0868344)
    ('90%', '99.99997%', '8.683%')
    """
    if 0.99 < share < 1:
        return f"{share * 100:.{min(15, digits - 1 + math.floor(-math.log10(1 - share)))}g}%"
    return figure(share * 100.0, digits) + "%"


def directed(value: float, up: bool, digits: int = 5) -> float:
    """Round to significant figures in one direction, so that a quoted limit is on the safe side.

    >>> directed(4025.6024, up=True), directed(9.467328, up=False), directed(0.3, up=True)
    (4025.7, 9.4673, 0.3)
    """
    if value <= 0 or math.isinf(value):
        return value
    if 0.9 < value < 1:
        digits += math.floor(-math.log10(1 - value)) - 1
    exponent = math.floor(math.log10(value)) - digits + 1
    scaled = value / 10.0**exponent
    return float(f"{round_up(scaled) if up else -round_up(-scaled)}e{exponent}")


def round_up(value: float) -> int:
    """The next whole number, ignoring an excess that is only rounding error.

    >>> round_up(2.0000000000000004), round_up(2.001)
    (2, 3)
    """
    nearest = round(value)
    return nearest if abs(value - nearest) <= 1e-12 * abs(value) else math.ceil(value)


def counted(number: float, noun: str) -> str:
    """A number with its noun.

    >>> counted(1, "unit"), counted(22, "unit")
    ('1 unit', '22 units')
    """
    return f"{figure(number)} {noun}{'' if number == 1 else 's'}"


def headed(name: str, unit: str) -> str:
    """The title of a column or an axis.

    >>> headed("life", "h"), headed("shape", "")
    ('life [h]', 'shape')
    """
    return f"{name} [{unit}]" if unit else name


def listed(words: Iterable[str], last: str = "and", most: int = 12) -> str:
    """Words as a phrase.

    >>> listed(["a", "b", "c"], "or"), listed("abcd", most=2)
    ('a, b or c', 'a, b and 2 more')
    """
    items = list(words)
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most} more"]
    return f" {last} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def evenly(start: float, stop: float, points: int = 121) -> list[float]:
    """Evenly spaced values, both ends included."""
    return [start + (stop - start) * index / (points - 1) for index in range(points - 1)] + [stop]


def geometrically(start: float, stop: float, points: int = 121) -> list[float]:
    """Values in a constant ratio, both ends included."""
    return [math.exp(power) for power in evenly(math.log(start), math.log(stop), points)]
