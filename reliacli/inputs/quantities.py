"""Numbers with units, as people type them."""

from __future__ import annotations

import math
import re

from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.units import SHARE, Dimension, LifeUnit, conversion

_SPACES = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u2007": " ", "−": "-", "–": "-"})
_SPACES |= {ord(wide): usual for wide, usual in zip("０１２３４５６７８９．，", "0123456789.,")}
CURRENCIES = ("$", "€", "£", "₽", "¥")
_SIMPLE = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?").fullmatch
_QUANTITY = re.compile(
    r"""(?P<sign>[-+]?)
        (?P<digits>[0-9]{1,3}(?:[ '’_][0-9]{3})+(?![0-9/])(?:[.,][0-9]+)? | [.,]?[0-9][0-9.,]*)
        (?:[eE](?P<exponent>[-+]?[0-9]+) | \ ?[x×·*]\ ?10\^(?P<power>[-+]?[0-9]+))?
        \ *(?P<unit>(?:1/|[^0-9.,:+ -]).*)?""",
    re.VERBOSE,
).fullmatch


def grouped(digits: str, mark: str) -> bool:
    """Whether `mark` could be separating thousands in these digits."""
    return bool(re.fullmatch(rf"[1-9][0-9]{{0,2}}(?:{re.escape(mark)}[0-9]{{3}})+", digits))


def decimal_mark(digits: str) -> str:
    """The decimal mark that these digits prove, or nothing when they fit both conventions."""
    marks = [mark for mark in ".," if mark in digits]
    if len(marks) == 2:
        return max(marks, key=digits.rfind)
    if not marks:
        return ""
    if digits.count(marks[0]) > 1:
        return "." if marks[0] == "," else ","
    return "" if grouped(digits, marks[0]) else marks[0]


def digits_of(text: str) -> str:
    found = _QUANTITY(text.translate(_SPACES).strip())
    return found["digits"] if found else ""


def split_quantity(text: str, mark: str = "") -> tuple[float, str]:
    """The number and the unit. `mark` is the decimal mark, when the surroundings show it."""
    if not mark and _SIMPLE(text):
        return _finite(text), ""
    found = _QUANTITY(text.translate(_SPACES).strip())
    if not found:
        raise Invalid(f"{quoted(text)} is not a number")
    digits = found["digits"]
    mark = decimal_mark(digits) or mark
    if not mark and "," in digits:
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".").rstrip("0").rstrip(".")
        raise Invalid(f"{quoted(text)} can be {whole} or {decimal}; write the one you mean")
    whole, _, fraction = re.sub("[ '’_]", "", digits).partition(mark or ".")
    thousands = "." if mark == "," else ","
    if (thousands in whole and not grouped(whole, thousands)) or not (fraction or "0").isdigit():
        raise Invalid(f"{quoted(text)} is not a number")
    exponent = found["exponent"] or found["power"] or "0"
    return _finite(f"{found['sign']}{whole.replace(thousands, '')}.{fraction}e{exponent}"), found["unit"] or ""


def _finite(text: str) -> float:
    number = float(text)
    vanished = abs(number) < 1e-300 and text.lower().partition("e")[0].strip("+-0.")
    if abs(number) > 1e300 or vanished:
        raise Invalid(f"{quoted(text)} is beyond the range of numbers, 1e-300 to 1e300")
    return number


def convert(number: float, unit: str, dimension: Dimension, life_unit: LifeUnit) -> float:
    """A number in the dimension's own unit."""
    if not unit:
        if not dimension.bare_allowed and number != 0:
            small, large = dimension.usual.replace(" or", ",").split(", ")[:2]
            raise Invalid(f"a {dimension.name} needs its unit; write {number:g} {large} or {number:g} {small}")
        if dimension is SHARE and 1 < number <= 100:
            raise Invalid(f"{number:.15g} is more than 1; for a percentage write {number:.15g}%")
        return number
    factor, zero = conversion(unit, dimension, life_unit)
    # Fifteen digits drop the binary noise of the factor, so that 99.9% is exactly 0.999.
    value = number if (factor, zero) == (1, 0) else float(f"{(number - zero) * factor:.15g}")
    if math.isinf(value):
        raise Invalid(f"{number:g} {unit} is beyond the range of numbers")
    return value


def read_quantity(text: str, dimension: Dimension, life_unit: LifeUnit) -> float:
    return convert(*split_quantity(text), dimension, life_unit)
