"""The unit of a rate in a title. It is a phrase, such as "per million hours", so it is not found word by word."""

import re
from typing import NamedTuple

from reliacli.inputs import multiples, units
from reliacli.inputs.tables.header.figures import is_power_of_ten, is_spelled_as_factor, value_of
from reliacli.inputs.tables.header.lexicon import MULTIPLIERS
from reliacli.inputs.tables.header.words import plain_signs, split_brackets, words_of

_MOST_CHARACTERS = 200
_NAMED_UNIT = re.compile(r"(?<![^\W_])(fits?|fpmh)(?![^\W_])", re.IGNORECASE)
_SMALL_FACTOR = re.compile(r"[x×*·]?\s*(?:10\^|1?e)-(?P<power>[0-9]{1,2})[\s,]*(?P<unit>.*)", re.IGNORECASE)
_START_OF_A_PHRASE = re.compile(r"^|(?<=[\s,])(?=\S)|(?<![0-9%])(?=/)")
_CONDITION = re.compile(r"(@|\bat\b)\s*[0-9][^,/]*")  # As in "FIT at 55 °C".


class RateUnit(NamedTuple):
    """Under "λ (1e-6/h)" the name is /h and the multiplier 1e-6."""

    name: str
    multiplier: float = 1.0


class RateTitle(NamedTuple):
    """A title, read as that of a rate."""

    name: str  # What stands outside the brackets, without the unit and any condition.
    units: list[RateUnit]  # The different ones that it states.
    factor: str  # A figure or a word apart from the unit. Under "λ x 10^6" some multiply, and some divide.


def parse_rate_title(text: str) -> RateTitle:
    """The name and the units, wherever those stand.

    >>> parse_rate_title("Failure rate per million hours")
    RateTitle(name='Failure rate', units=[RateUnit(name='per million hours', multiplier=1.0)], factor='')
    >>> parse_rate_title("λ (10⁻⁶/h)").units
    [RateUnit(name='/h', multiplier=1e-06)]
    """
    stem, insides = split_brackets(plain_signs(text[:_MOST_CHARACTERS]))
    found: list[RateUnit] = []
    rests = []
    for piece in [stem, *insides]:
        rest = _without_units(_CONDITION.sub("", piece).replace("_", " ").strip(), found)
        rests.append(rest)
    different = {(unit.name.lower(), unit.multiplier): unit for unit in found}
    return RateTitle(rests[0], list(different.values()), _factor_in(" ".join(rests)))


def _without_units(text: str, found: list[RateUnit]) -> str:
    """What is left of a text when its units have gone to those `found`."""
    for start in _START_OF_A_PHRASE.finditer(text):
        unit = rate_unit_in(text[start.start() :])
        if unit is not None:
            found.append(unit)
            text = text[: start.start()]
            break
    found.extend(RateUnit(word) for word in _NAMED_UNIT.findall(text))
    return _NAMED_UNIT.sub("", text).strip(" ,")


def rate_unit_in(text: str) -> RateUnit | None:
    """The unit that a whole text spells, if it is one of a rate."""
    multiplier = 1.0
    scaled = _SMALL_FACTOR.fullmatch(text)
    if scaled is not None:
        multiplier = float(f"1e-{scaled['power']}")
        text = scaled["unit"]
    per = multiples.rate_in(text)
    if units.is_unit(text, units.RATE) or (per is not None and units.is_label(per.unit)):
        return RateUnit(text, multiplier)
    return None


def _factor_in(text: str) -> str:
    exponent = re.search(r"\be[-+]?[0-9]+", text, re.IGNORECASE)
    if exponent is not None:
        return exponent[0]
    for word in words_of(text):
        if word.folded in MULTIPLIERS or (word.is_figure and _may_scale(word.text)):
            return word.text
    return ""


def _may_scale(figure: str) -> bool:
    return is_spelled_as_factor(figure) or is_power_of_ten(value_of(figure))
