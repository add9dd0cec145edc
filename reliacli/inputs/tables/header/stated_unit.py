"""The unit that a title states for one kind of value."""

import re
from typing import NamedTuple

from reliacli.inputs import units
from reliacli.inputs.errors import Invalid
from reliacli.inputs.tables.header.lexicon import MULTIPLIERS, Measures
from reliacli.inputs.tables.header.title import Title, parse_title, unit_name

# Brackets that hold none of these, nor just a unit of time, are a label as they stand: (Mrev), (million rev), (kh).
_CONVERTED = {"h", "hr", "hrs", "hours", "min", "minutes", "sec", "seconds", "days", "weeks", "months", "years"}
_CONVERTED |= {"km", "miles", "cycles", "ч", "часов", "мин", "сут", "дней", "км"}
# The lone letters that are units without a sign, in a column that is read as such a value.
_LETTERS = {
    units.DURATION.name: ("h", "s", "d", "y", "ч"),
    units.TEMPERATURE.name: ("c", "f", "k", "C"),
    units.FORCE.name: ("n", "N", "н", "Н"),
    units.LENGTH.name: ("m",),
}


class StatedUnit(NamedTuple):
    """The unit of a column. Under "Life (1000 h)" the multiplier is 1000."""

    name: str
    multiplier: float = 1.0


def unit_of(title: Title, dimension: units.Dimension) -> StatedUnit:
    """The unit that a title states for this kind of value. Raises Invalid if it cannot be told."""
    if dimension is units.RATE:
        return _unit_of_rate(title)
    if dimension is units.TORQUE or dimension is units.POWER:
        return _unit_of_drive(title, dimension)
    if dimension.name == units.DURATION.name and _is_whole_label(title):
        is_in_the_label = parse_title(f"({title.bracket})").multiplier != 1
        return StatedUnit(title.bracket, 1.0 if is_in_the_label else title.multiplier)
    return _parsed_unit(title, dimension)


class Ending(NamedTuple):
    """A title as its name, in lower case, and the unit after that."""

    name: str
    unit: str


def unit_at_end(title: Title, dimension: units.Dimension) -> Ending | None:
    """For a unit such as kN·m, whose two words would each be a unit in any other column. Multipliers are not read."""
    if title.multiplier != 1 or re.search("[0-9]", title.text):
        return None
    words = re.findall(r"[^\s_,·⋅*.-]+", f"{title.stem} {title.bracket}")
    for start in range(max(1, len(words) - 2), len(words)):
        unit = " ".join(words[start:])
        if units.is_unit(unit, dimension) and words[start - 1].lower() not in (*MULTIPLIERS, "per"):
            return Ending(" ".join(words[:start]).lower().removesuffix(" in").removesuffix(" /"), unit)
    return None


def _unit_of_drive(title: Title, dimension: units.Dimension) -> StatedUnit:
    ending = unit_at_end(title, dimension)
    if ending is not None:
        return StatedUnit(ending.unit)
    stated = _parsed_unit(title, dimension)
    is_part_of_a_word = stated.name != "" and stated.name not in re.findall(r"[^\W\d_]+|%", title.text)
    if is_part_of_a_word and stated.name != title.bracket:  # Such as the Nm of cNm.
        raise Invalid(f"its unit is not known; use {dimension.usual}")
    return stated


def unit_in_case(title: Title, stated: StatedUnit, life_unit: units.LifeUnit) -> StatedUnit:
    """The stated unit of a life, where the case has a life_unit of its own.

    A label such as (1000 d) is taken apart if that is a time, and the case may have its own word for "Pages".
    """
    if life_unit.hours is not None:
        is_time_in_a_label = title.measures is Measures.TIME and _is_whole_label(title)
        return _parsed_unit(title, units.DURATION) if is_time_in_a_label else stated
    is_plain_word = not title.bracket and stated.multiplier == 1 and title.measures is not Measures.TIME
    if is_plain_word and stated.name not in _CONVERTED and units.label_factor(stated.name, life_unit.name) is None:
        return StatedUnit("")
    return stated


def _unit_of_rate(title: Title) -> StatedUnit:
    """A title is restated by the key `columns`, or by a row of units. That may settle a doubt, but not contradict."""
    from reliacli.inputs.tables.header.rate_unit import parse_rate_title, rate_unit_in  # Only parts lists have rates.

    written = parse_rate_title(title.text)
    as_parsed = parse_title(title.text)
    is_in_doubt = written.factor != "" or len(written.units) > 1
    if title.bracket != as_parsed.bracket:
        restated = rate_unit_in(title.bracket)
        if restated is None:
            return StatedUnit(title.bracket)  # It is refused as any unknown unit is.
        if written.units and not is_in_doubt and written.units[0].name.lower() != restated.name.lower():
            raise Invalid(f"the title says {written.units[0].name}, and columns says {title.bracket}")
        return StatedUnit(*restated)
    if title.multiplier != as_parsed.multiplier:
        raise Invalid("the multiplier of a rate goes with its unit, as in [1e-6/h]")
    if written.factor:
        raise Invalid(f"'{written.factor}' may scale the values up or down")
    if len(written.units) > 1:
        raise Invalid(f"the unit can be {written.units[0].name} or {written.units[1].name}")
    return StatedUnit(*written.units[0]) if written.units else StatedUnit(title.bracket)


def _parsed_unit(title: Title, dimension: units.Dimension) -> StatedUnit:
    if title.doubt:
        raise Invalid(title.doubt)
    if title.unit.lower() == "min" and dimension.name != units.DURATION.name and not title.bracket:
        return StatedUnit("", title.multiplier)  # The minimum.
    if title.unit == "A":
        return StatedUnit("amperes", title.multiplier)
    if title.measures is Measures.USE:
        return StatedUnit(unit_name(title.unit).lower(), title.multiplier)
    if title.unit:
        return StatedUnit(unit_name(title.unit), title.multiplier)
    if title.bracket and parse_title(f"({title.bracket})").multiplier == 1:
        return StatedUnit(title.bracket, title.multiplier)
    return StatedUnit(letter_unit(title, dimension), title.multiplier)


def _is_whole_label(title: Title) -> bool:
    if not title.bracket or units.LifeUnit.named(title.bracket).hours is not None:
        return False
    words = re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", title.bracket).lower())
    return _CONVERTED.isdisjoint(words)


def letter_unit(title: Title, dimension: units.Dimension) -> str:
    """The last letter of a title such as time_s or Fr N, where its name and its case leave no doubt."""
    if title.name == "h" and dimension.name == units.DURATION.name:
        return "h"
    if dimension.name == units.DURATION.name and not title.names_a_time:
        return ""
    if dimension is units.TEMPERATURE and title.letter in ("F", "K"):
        return _letter_of_temperature(title)
    return title.letter if title.letter in _LETTERS.get(dimension.name, ()) else ""


def _letter_of_temperature(title: Title) -> str:
    last_word = title.name.rpartition(" ")[2]
    if last_word == "spot":
        return title.letter
    if last_word in ("class", "phase", "type"):
        return ""
    raise Invalid(f"'{title.letter}' can be a unit or a name")


def states_time_unit(title: Title) -> bool:
    """Whether a title names a unit of time. A label such as km is none."""
    return title.measures is Measures.TIME or letter_unit(title, units.DURATION) != ""
