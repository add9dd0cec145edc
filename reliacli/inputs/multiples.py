"""Units that are a multiple of another, as in 25 kh, and rates such as 0.5%/1000h or failures per million hours."""

import re
from typing import NamedTuple

_WORDS = {"k": 1e3, "thousand": 1e3, "m": 1e6, "million": 1e6, "mio": 1e6, "billion": 1e9}
_COUNTS = {"%": 0.01, "percent": 0.01, "ppm": 1e-6, "": 1.0}
_POWERS = str.maketrans({"³": "^3", "⁴": "^4", "⁵": "^5", "⁶": "^6", "⁹": "^9"})
# A letter multiplies only hours, as km and Min are units of their own. A small m may be milli.
_MULTIPLE = r"(?P<word>(?i:thousand|million|mio|billion)|[kKM](?=\s*[hH]))\s*(?P<unit>.+)"
_NUMBER = r"10\^(?P<power>[0-9]{1,2})|(?P<number>[1-9](?:0{0,2}(?:[ ,]000)+|[0-9]{0,12})(?:[eE]\+?[0-9]{1,2})?)"
_RATE = r"(?i)(?P<count>%|percent|ppm|)\s*(?:1|f|fails?|failures?|faults?)?\s*(?:/|per\s)\s*(?P<span>.+)"


class Multiple(NamedTuple):
    """So many of a unit, or for a rate so many per unit."""

    factor: float
    unit: str


def multiple_in(text: str) -> Multiple | None:
    """The multiplier before a unit.

    >>> multiple_in("kh"), multiple_in("million hours"), multiple_in("h")
    (Multiple(factor=1000.0, unit='h'), Multiple(factor=1000000.0, unit='hours'), None)
    """
    found = re.fullmatch(_MULTIPLE, text.strip())
    if found is None:
        return None
    return Multiple(_WORDS[found["word"].lower()], found["unit"])


def rate_in(text: str) -> Multiple | None:
    """What one of a written rate comes to, per the unit that it names.

    >>> rate_in("%/1000h"), rate_in("failures per 10^6 hours")
    (Multiple(factor=1e-05, unit='h'), Multiple(factor=1e-06, unit='hours'))
    """
    found = re.fullmatch(_RATE, text.strip())
    if found is None:
        return None
    factor = _COUNTS[found["count"].lower()]
    span = found["span"].translate(_POWERS)
    length = re.match(_NUMBER, span)
    if length is not None:
        factor /= 10 ** int(length["power"]) if length["power"] else float(re.sub("[ ,]", "", length["number"]))
        span = span[length.end() :].strip()
    multiple = multiple_in(span)
    if multiple is None:
        return Multiple(factor, span)
    return Multiple(factor / multiple.factor, multiple.unit)
