"""Figures, plurals and lists as text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from reliacli.core.numerics.rounding import leading_nines

_MOST_DIGITS = 15  # All that a float holds.


def figure(value: float, digits: int = 5) -> str:
    """A number to significant figures, with enough nines to tell a probability from 1.

    >>> figure(104252.08), figure(0.99999970004), figure(3e-17), figure(2.5)
    ('104252', '0.9999997', '3e-17', '2.5')
    """
    if isinstance(value, int) and abs(value) < 10**_MOST_DIGITS:
        return str(value)
    if 0.9 < value < 1:
        digits = min(_MOST_DIGITS, digits - 1 + leading_nines(value))
    if 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")  # Adding 0.0 turns -0.0 into 0.0.
    if exponent:
        return f"{mantissa}e{int(exponent)}"
    return mantissa


def figure_with_unit(value: float, unit: str, digits: int = 5) -> str:
    """A figure, followed by its unit if it has one.

    >>> figure_with_unit(1250.0, "h"), figure_with_unit(0.5, "")
    ('1250 h', '0.5')
    """
    return f"{figure(value, digits)} {unit}".strip()


def percent(share: float, digits: int = 4) -> str:
    """A share in per cent.

    >>> percent(0.9), percent(0.9999997), percent(0.0868344)
    ('90%', '99.99997%', '8.683%')
    """
    if 0.99 < share < 1:
        digits = min(_MOST_DIGITS, digits - 1 + leading_nines(share))
        return f"{share * 100:.{digits}g}%"
    return figure(share * 100.0, digits) + "%"


def p_value(chance: float) -> str:
    """The outcome of a test. Far out, the χ² law is no guide to the digits.

    >>> p_value(0.0677), p_value(1e-9)
    ('p = 0.068', 'p < 0.0001')
    """
    return "p < 0.0001" if chance < 1e-4 else f"p = {figure(chance, 2)}"


def counted(number: float, noun: str) -> str:
    """A number with its noun.

    >>> counted(1, "unit"), counted(22, "unit")
    ('1 unit', '22 units')
    """
    if number == 1:
        return f"{figure(number)} {noun}"
    return f"{figure(number)} {noun}s"


def lines_named(numbers: Sequence[int]) -> str:
    """Some lines of a file, by their numbers.

    >>> lines_named([4]), lines_named([1, 3])
    ('line 4', 'lines 1 and 3')
    """
    return f"{'line' if len(numbers) == 1 else 'lines'} {listed(map(str, numbers), most=6)}"


def headed(name: str, unit: str) -> str:
    """The title of a column or an axis.

    >>> headed("life", "h"), headed("shape", "")
    ('life [h]', 'shape')
    """
    return f"{name} [{unit}]" if unit else name


def listed(words: Iterable[str], last: str = "and", most: int = 12) -> str:
    """Words as a phrase, with `last` before the last of them.

    >>> listed(["a", "b", "c"], "or"), listed("abcd", most=2)
    ('a, b or c', 'a, b and 2 more')
    """
    items = list(words)
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most} more"]
    if not items:
        return ""
    halves = [", ".join(items[:-1]), items[-1]]
    return f" {last} ".join(half for half in halves if half)
