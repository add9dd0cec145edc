"""Numbers with units, as people type them."""

from __future__ import annotations

import math
import re

from reliacli.core.numerics.rounding import to_figures
from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.units import SHARE, UNCHANGED, Dimension, LifeUnit, conversion

CURRENCIES = ("$", "€", "£", "₽", "¥")
# Typeset spaces and minus signs, and full-width digits.
_TO_ASCII = str.maketrans("\u00a0\u202f\u2009\u2007−–０１２３４５６７８９．，", "    --0123456789.,")
_PLAIN_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_QUANTITY = re.compile(
    r"""(?P<sign>[-+]?)
        (?P<digits>
            [0-9]{1,3}(?:[ '’_][0-9]{3})+(?![0-9/])(?:[.,][0-9]+)?  # 12 500,5
          | [.,]?[0-9][0-9.,]*                                      # 12,500.5
        )
        (?:
            [eE](?P<exponent>[-+]?[0-9]+)                           # e-6
          | \ ?[x×·*]\ ?10\^(?P<power>[-+]?[0-9]+)                  # x 10^-6
        )?
        \ *(?P<unit>(?:1/|[^0-9.,:+ -]).*)?""",
    re.VERBOSE,
)


def grouped(digits: str, mark: str) -> bool:
    """Whether `mark` could be separating thousands in these digits."""
    return re.fullmatch(rf"[1-9][0-9]{{0,2}}(?:{re.escape(mark)}[0-9]{{3}})+", digits) is not None


def decimal_mark(digits: str) -> str:
    """The decimal mark that these digits prove, or nothing when they fit both conventions."""
    marks = [mark for mark in ".," if mark in digits]
    if not marks:
        return ""
    if len(marks) == 2:
        return max(marks, key=digits.rfind)
    mark = marks[0]
    if digits.count(mark) > 1:
        return _other_mark(mark)
    if grouped(digits, mark):
        return ""
    return mark


def _other_mark(mark: str) -> str:
    return "." if mark == "," else ","


def digits_of(text: str) -> str:
    """The digits and marks of a quantity, without its sign, exponent and unit. Empty if it is none."""
    found = _QUANTITY.fullmatch(text.translate(_TO_ASCII).strip())
    return "" if found is None else found["digits"]


def is_plain_number(text: str) -> bool:
    """Whether it is a number as Python reads it, with no unit."""
    return _PLAIN_NUMBER.fullmatch(text) is not None


def split_quantity(text: str, mark: str = "") -> tuple[float, str]:
    """The number and the unit. `mark` is the decimal mark, when the surroundings show it."""
    if not mark and _PLAIN_NUMBER.fullmatch(text):
        return _within_range(text), ""
    found = _QUANTITY.fullmatch(text.translate(_TO_ASCII).strip())
    if found is None:
        raise Invalid(f"{quoted(text)} is not a number")
    mantissa = _with_decimal_point(found["digits"], mark, text)
    exponent = found["exponent"] or found["power"] or "0"
    return _within_range(f"{found['sign']}{mantissa}e{exponent}"), found["unit"] or ""


def _with_decimal_point(digits: str, usual_mark: str, text: str) -> str:
    """The digits as Python reads them. Errors quote the whole `text`."""
    mark = decimal_mark(digits) or usual_mark
    if not mark and "," in digits:
        as_thousands = digits.replace(",", "")
        as_decimal = digits.replace(",", ".").rstrip("0").rstrip(".")
        raise Invalid(f"{quoted(text)} can be {as_thousands} or {as_decimal}; write the one you mean")
    mark = mark or "."
    thousands_mark = _other_mark(mark)
    whole, _, fraction = re.sub("[ '’_]", "", digits).partition(mark)
    is_badly_grouped = thousands_mark in whole and not grouped(whole, thousands_mark)
    if is_badly_grouped or (fraction != "" and not fraction.isdigit()):
        raise Invalid(f"{quoted(text)} is not a number")
    return f"{whole.replace(thousands_mark, '')}.{fraction}"


def _within_range(text: str) -> float:
    number = float(text)
    if 1e-300 <= abs(number) <= 1e300:
        return number
    mantissa = text.lower().partition("e")[0]
    if mantissa.strip("+-0.") == "":
        return number  # A written zero, and not a number that vanished.
    raise Invalid(f"{quoted(text)} is beyond the range of numbers, 1e-300 to 1e300")


def convert(number: float, unit: str, dimension: Dimension, life_unit: LifeUnit) -> float:
    """A number in the dimension's own unit."""
    if not unit:
        _check_bare(number, dimension)
        return number
    change = conversion(unit, dimension, life_unit)
    if change == UNCHANGED:
        return number
    # Fifteen figures drop the binary noise of the factor, so that 99.9% is exactly 0.999.
    value = to_figures((number - change.zero) * change.factor, 15)
    if math.isinf(value):
        raise Invalid(f"{number:g} {unit} is beyond the range of numbers")
    return value


def _check_bare(number: float, dimension: Dimension) -> None:
    """Refuse a number without a unit where that is easily a thousand or a hundred times off."""
    if not dimension.bare_allowed and number != 0:
        small, large = dimension.usual.replace(" or", ",").split(", ")[:2]
        raise Invalid(f"a {dimension.name} needs its unit; write {number:g} {large} or {number:g} {small}")
    if dimension is SHARE and 1 < number <= 100:
        raise Invalid(f"{number:.15g} is more than 1; for a percentage write {number:.15g}%")


def read_quantity(text: str, dimension: Dimension, life_unit: LifeUnit) -> float:
    """What is written, as a number in the dimension's own unit."""
    number, unit = split_quantity(text)
    return convert(number, unit, dimension, life_unit)
