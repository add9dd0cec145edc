"""The kinds of quantity, their units, and the spellings that are read."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from reliacli.inputs import labels, multiples
from reliacli.inputs.errors import Invalid, nearest, quoted


class Dimension(NamedTuple):
    """A kind of quantity, such as a force."""

    name: str
    unit: str = ""  # Its own unit, in which it is computed and reported.
    factors: Mapping[str, float] = {}  # How many of its own unit each spelling makes.
    usual: str = ""  # The units that an error suggests.
    bare_allowed: bool = True
    time_power: float = 0  # If it is not 0, its own unit is the case's life_unit to this power.
    is_word: bool = False
    choices: tuple[str, ...] = ()


def _moments(forces: Mapping[str, float], levers: Mapping[str, float]) -> dict[str, float]:
    """A force times a lever in metres, such as Nm. With feet and inches either may come first, as in ft-lb."""
    factors = {}
    for force in ("n", "dan", "kn", "kgf", "lbf", "lb", "lbs", "н", "кн", "кгс"):
        for lever, metres in levers.items():
            factors[force + lever] = forces[force] * metres
            if lever in ("ft", "in"):
                factors[lever + force] = forces[force] * metres
    return factors


def _spelled(table: Mapping[str, float]) -> dict[str, float]:
    """A table with an entry for each spelling, from one whose keys list several."""
    factors = {}
    for spellings, factor in table.items():
        factors.update(dict.fromkeys(spellings.split(), factor))
    return factors


HOURS_IN_A_YEAR = 8760.0
# The first spelling is the unit's name.
_HOURS_IN = {
    "s sec secs second seconds с сек": 1 / 3600,
    "min mins minute minutes мин": 1 / 60,
    "h hr hrs hour hours std ч час часа часов": 1.0,
    "d day days сут дн день дня дней": 24.0,
    "week weeks wk wks нед": 168.0,
    "month months mo мес": 730.0,
    "year years y yr yrs a г год года лет": HOURS_IN_A_YEAR,
}
_HOURS = _spelled(_HOURS_IN)
_TIME_UNIT_NAMES = {hours: spellings.split()[0] for spellings, hours in _HOURS_IN.items()}
_YEARS = {word: hours / HOURS_IN_A_YEAR for word, hours in _HOURS.items()}
_PER_HOUR = _spelled({f"/{word} 1/{word} {word}-1": 1 / hours for word, hours in _HOURS.items()})
_PER_HOUR |= _spelled({"fit fits": 1e-9, "fpmh": 1e-6})
_USUAL_TIMES = "s, min, h, d, week, month or year"
_PERCENT = {"%": 0.01, "percent": 0.01}
_NEWTONS = _spelled({"n newton newtons н": 1, "dan": 10, "kn кн": 1e3, "mn мн": 1e6, "kgf кгс": 9.80665})
_NEWTONS |= _spelled({"lbf lb lbs": 4.4482216152605, "kip kips": 4448.2216152605})
_VOLTS = _spelled({"v volt volts в": 1, "kv кв": 1e3})
_VOLTS_PER_MM = _spelled({"v/mm в/мм kv/m": 1, "kv/cm": 100, "kv/mm mv/m v/um v/µm кв/мм мв/м": 1e3})
_MILLIMETRES = _spelled({"um µm μm мкм": 1e-3, "mm мм": 1, "cm см": 10, "m м": 1e3, 'in inch inches "': 25.4})
_MILLIMETRES |= _spelled({"mils thou": 0.0254})
_RPM = _spelled({"rpm r/min rev/min u/min 1/min /min min-1 об/мин": 1, "hz rps r/s rev/s 1/s гц об/с": 60})
_RPM |= _spelled({"krpm": 1e3, "rad/s рад/с": 30 / math.pi})
_PER_MINUTE = {spelling: factor / 60 for spelling, factor in _PER_HOUR.items() if not spelling.isalpha()}
_PER_MINUTE |= {f"cycles/{word}": 1 / (60 * hours) for word, hours in _HOURS.items()} | {"cpm": 1, "hz": 60, "гц": 60}
_KELVINS = _spelled({"c °c degc celsius с °с k kelvin к": 1})
_FAHRENHEIT = _spelled({"f °f degf fahrenheit": 5 / 9})
_ZERO_CELSIUS = _spelled({"k kelvin к": 273.15, "f °f degf fahrenheit": 32.0})
_ELECTRONVOLTS = {"ev": 1, "эв": 1, "kj/mol": 1 / 96.48533212}
_KILOGRAMS = _spelled({"kg кг": 1, "g г": 1e-3, "lb lbs": 0.45359237})
_WATTS = _spelled({"w watt watts вт": 1, "kw квт": 1e3, "mw мвт": 1e6, "hp bhp": 745.69987158227, "ps cv": 735.49875})
_LEVERS = {"m": 1, "м": 1, "cm": 0.01, "mm": 1e-3, "мм": 1e-3, "ft": 0.3048, "in": 0.0254}
_MEGAPASCALS = _spelled({"mpa n/mm2 мпа": 1, "gpa": 1e3, "kpa": 1e-3, "pa": 1e-6, "bar": 0.1})

NUMBER = Dimension("number")
MONEY = Dimension("amount of money")
SHARE = Dimension("probability or share", factors=_PERCENT, usual="%")
PERCENTAGE = Dimension("percentage", "%", {"%": 1, "percent": 1}, usual="%")
RATIO = Dimension("ratio", factors=_PERCENT, usual="%")  # Unlike a share, it may exceed 1.
DURATION = Dimension("duration", factors=_HOURS, usual=_USUAL_TIMES, time_power=1)
HOURS = Dimension("duration", "h", _HOURS, usual=_USUAL_TIMES)
YEARS = Dimension("duration", "year", _YEARS, usual=_USUAL_TIMES)
RATE = Dimension("rate", factors=_PER_HOUR, usual="/h, /year, %/1000h, FIT or FPMH", time_power=-1)
FORCE = Dimension("force", "N", _NEWTONS, usual="N, kN, MN, kgf, lbf or kip", bare_allowed=False)
VOLTAGE = Dimension("voltage", "V", _VOLTS, usual="V or kV", bare_allowed=False)
FIELD = Dimension("field strength", "V/mm", _VOLTS_PER_MM, usual="V/mm, kV/mm or MV/m", bare_allowed=False)
LENGTH = Dimension("length", "mm", _MILLIMETRES, usual="um, mm, m or in")
SPEED = Dimension("speed", "rpm", _RPM, usual="rpm, Hz or rad/s")
TEMPERATURE = Dimension("temperature", "°C", _KELVINS | _FAHRENHEIT, usual="°C, K or °F")
WARMING = Dimension("temperature difference", "K", _KELVINS, usual="K or C")
VISCOSITY = Dimension("viscosity", "mm²/s", _spelled({"mm2/s cst мм2/с сст": 1}), usual="mm2/s or cSt")
ANGLE = Dimension("angle", "°", _spelled({"° deg degree degrees град": 1}), usual="deg")
ENERGY = Dimension("activation energy", "eV", _ELECTRONVOLTS, usual="eV or kJ/mol")
MASS = Dimension("mass", "kg", _KILOGRAMS, usual="kg, g or lb")
POWER = Dimension("power", "W", _WATTS, usual="W, kW, MW, hp or PS", bare_allowed=False)
TORQUE = Dimension("torque", "N m", _moments(_NEWTONS, _LEVERS), usual="N m, kN m or lbf ft", bare_allowed=False)
STRESS = Dimension("stress", "MPa", _MEGAPASCALS, usual="MPa")
REVOLUTIONS = Dimension(
    "number of million revolutions", "Mrev", {"mrev": 1}, usual="Mrev or rev, or for a time l10h or target_life"
)
DISTANCE = Dimension("distance", "km", {"km": 1, "m": 1e-3}, usual="km or miles")
FREQUENCY = Dimension("frequency", "/min", _PER_MINUTE, usual="/min, /h or Hz")

# Letter case is forgiven except where it would turn milli into mega.
_MILLI = {"mN", "mn", "мН", "мн", "mV/m", "мВ/м", "mPa", "mW", "mw", "мВт"}
_WITHOUT_JOINS = str.maketrans("", "", "·⋅•*×.-")  # Of a force and its lever.
_UNTYPESET = str.maketrans({"²": "2", "¹": "1", "⁻": "-", "−": "-", "º": "°", "˚": "°", "℃": "°c", "℉": "°f"})


def _plain(unit: str) -> str:
    """A unit as the tables above spell it."""
    words = unit.translate(_UNTYPESET).lower().replace("^", "").rstrip(".").split()
    return "".join("/" if word == "per" else word for word in words)


class LifeUnit(NamedTuple):
    """The unit of a case's durations: a unit of time, or a label such as km, which has no `hours`."""

    name: str = "h"
    hours: float | None = 1.0

    @classmethod
    def named(cls, word: str) -> LifeUnit:
        """The unit of time that a word spells, or else the word as a label."""
        hours = _HOURS.get(_plain(word))
        if hours is None:
            return cls(word.strip(), hours=None)
        return cls(_TIME_UNIT_NAMES[hours], hours)

    @property
    def year(self) -> float | None:
        """How many of it make a year. None for a label such as km."""
        return None if self.hours is None else HOURS_IN_A_YEAR / self.hours

    def per(self, other: LifeUnit) -> float:
        """How many of this unit make one of the other."""
        if self.hours is not None and other.hours is not None:
            return other.hours / self.hours
        factor = label_factor(other.name, self.name)
        if factor is None:
            raise Invalid(f"{other.name} cannot be converted to {self.name}")
        return factor


def label_factor(unit: str, label: str) -> float | None:
    """How many of a label make one of a unit, as 1.609 km make a mile. None if they count different things."""
    own = _size_of_label(unit)
    wanted = _size_of_label(label)
    return own.factor / wanted.factor if own.base == wanted.base else None


def _size_of_label(label: str) -> labels.Size:
    plain = _plain(label)
    for dimension in (FORCE, VOLTAGE, STRESS):  # A strength is fitted as a life is.
        if plain in dimension.factors:
            scale = 1e-9 if label in _MILLI else 1.0  # The tables hold mega under that spelling.
            return labels.Size(dimension.name, scale * dimension.factors[plain])
    return labels.size_of(plain)


def unit_name(dimension: Dimension, life_unit: LifeUnit) -> str:
    """The dimension's own unit in a case, such as N, /h or km^1.5."""
    power = dimension.time_power
    if power == 0:
        return dimension.unit
    name = life_unit.name
    if abs(power) != 1:
        name += f"^{abs(power):.5g}"
    return f"/{name}" if power < 0 else name


class Conversion(NamedTuple):
    """(number - zero) * factor is in the dimension's own unit."""

    factor: float
    zero: float = 0.0


UNCHANGED = Conversion(factor=1.0)


def conversion(unit: str, dimension: Dimension, life_unit: LifeUnit) -> Conversion:
    """How to convert from a written unit. Raises Invalid if it is none of the dimension's."""
    plain = _plain(unit)
    if dimension.time_power != 0 and life_unit.hours is None:
        return _conversion_to_label(unit, dimension, life_unit)
    factor = _factor_of(unit, dimension)
    if factor is None:
        raise Invalid(_not_a_unit(unit, dimension))
    if life_unit.hours is not None:
        factor /= life_unit.hours**dimension.time_power
    if dimension is TEMPERATURE:
        return Conversion(factor, zero=_ZERO_CELSIUS.get(plain, 0.0))
    return Conversion(factor)


def _factor_of(unit: str, dimension: Dimension) -> float | None:
    """How many of the dimension's own unit make one of a written unit. Durations and rates are in hours."""
    plain = _plain(unit)
    if plain in dimension.factors:
        return None if unit in _MILLI else dimension.factors[plain]
    if dimension is TORQUE:
        is_milli = unit.startswith("mN") and plain.translate(_WITHOUT_JOINS) == "mnm"
        return 1e-3 if is_milli else dimension.factors.get(plain.translate(_WITHOUT_JOINS))
    if dimension is REVOLUTIONS or dimension is DISTANCE:
        return label_factor(unit, dimension.unit)
    if dimension is RATE:
        per = multiples.rate_in(unit)
        hours = None if per is None else _HOURS.get(_plain(per.unit))
        return None if per is None or hours is None else per.factor / hours
    multiple = multiples.multiple_in(unit)
    if dimension.name != DURATION.name or multiple is None or _plain(multiple.unit) not in _HOURS:
        return None
    return multiple.factor * dimension.factors[_plain(multiple.unit)]


def is_unit(text: str, dimension: Dimension) -> bool:
    """Whether some words are a unit of the dimension, in one life_unit or another."""
    return _factor_of(text, dimension) is not None or (dimension is DURATION and is_label(text))


def is_label(unit: str) -> bool:
    """Whether it is one of the usual things, other than time, in which life is counted."""
    return labels.size_of(_plain(unit)).base in labels.NAMES


def _conversion_to_label(unit: str, dimension: Dimension, life_unit: LifeUnit) -> Conversion:
    """The unit is one such as km for a life, or /km or 1/km for a rate."""
    if dimension.time_power > 0:
        factor = label_factor(unit, life_unit.name)
    else:
        numerator, slash, word = _plain(unit).partition("/")
        factor = label_factor(word, life_unit.name) if slash and numerator in ("", "1") else None
        per = multiples.rate_in(unit)
        if factor is None and per is not None and (length := label_factor(per.unit, life_unit.name)) is not None:
            factor = length / per.factor
    if factor is None:
        cure = f"write a bare number or {unit_name(dimension, life_unit)}, or set life_unit"
        raise Invalid(f"{quoted(unit)} does not fit life_unit: {life_unit.name}; {cure}")
    return Conversion(factor**dimension.time_power)


def _not_a_unit(unit: str, dimension: Dimension) -> str:
    if not dimension.factors:
        return f"{quoted(unit)} does not belong here; write a plain number with no unit"
    cure = f"use {dimension.usual}"
    plain = _plain(unit)
    if dimension is DURATION and plain == "k":
        cure = "write kh for thousands of hours"
    elif dimension is DURATION and plain == "%":
        cure += ", or in a step of a duty give it as share"
    elif dimension is DURATION and unit.isalpha() and plain not in _NEWTONS and nearest(plain, _HOURS, 0.8) is None:
        cure += f", or set life_unit: {unit}"
    return f"{quoted(unit)} is not a unit of {dimension.name}; {cure}"


def words(*choices: str) -> Dimension:
    """The dimension of a result that is one of a few words, so that a misspelt requirement is caught."""
    return Dimension("word", is_word=True, choices=choices)


def own_unit(unit: str) -> Dimension:
    """The dimension of a result in a unit that the user chose, which converts to no other."""
    if not unit:
        return NUMBER
    return Dimension("this result", unit, {_plain(unit): 1.0}, usual=unit)
