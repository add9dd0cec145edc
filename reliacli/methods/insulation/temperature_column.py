"""Finding the column of temperatures, by the evidence of its title or its cells."""

import re

from reliacli.inputs.tables.evidence import filled, holds_numbers
from reliacli.inputs.tables.header.lexicon import DEGREE_SIGNS, TEMPERATURE_WORDS, Measures, plain
from reliacli.inputs.tables.header.title import Title
from reliacli.inputs.tables.table import DataTable
from reliacli.methods.shared.life_label import STRENGTHS
from reliacli.report import Caution

SPELLINGS = "temp,hot spot,hot spot temperature,winding temperature,test temperature,температура"
_HOT_SPOT = re.compile(r"winding|hot ?spot|stator|\bwdg|wicklung|обмот")
# A title may name only a sensor or a place, and its number: RTD 2, Winding U. "Oven ID" and "Winding loss" say more.
_PLACES = re.compile(
    r"(oven|thermocouple|thermistor|tc|rtd|pt1000?|hst|theta|θ|ϑ|winding|hot ?spot|stator|wdg|wicklung|обмотка)"
    r"( ?(winding|hot ?spot|phase|sensor|\d+)| \w\d?\b)*"
)
_SYMBOL = re.compile(r"T(\d+|[a-z]|_.+|max|min|avg|amb|hs|oil)?")  # Such as T, T1, Tw or T_wind.
_RISE = re.compile(r"\b(rise|delta|δ\w*|d ?t|diff\w*|gradient|over ambient|above ambient|erwärmung|превышение)\b")
_AMBIENT = re.compile(r"\b(amb|ambient|tamb)\b")
_ELSEWHERE = re.compile(
    r"\b(amb|ambient|tamb|room|outside|outdoor|air|inlet|dew|coolant|water|oil|sump|bearing|frame)\b"
)
_WITH_DEGREES = re.compile(r"[0-9] ?(°|deg|[CFK]$|℃|℉)")


def settle(table: DataTable) -> None:
    """Give the role temperature to the one column that shows itself to be one. A rise is refused."""
    if table.is_open("temperature"):
        _find(table)
    table.need("temperature")
    refuse_doubtful_scale(table, "temperature")
    index = table.index["temperature"]
    if "temperature" not in table.chosen and _AMBIENT.search(plain(table.titles[index].text)):
        cure = f"give that, or if it is the same, write {table.naming('temperature', index)}"
        raise table.error(f"{table.name_of(index)} may not be the temperature of the insulation; {cure}")


def refuse_doubtful_scale(table: DataTable, role: str) -> None:
    """Refuse a column whose title says that it counts from somewhere else than its unit does."""
    index = table.index[role]
    title = table.titles[index]
    if is_rise(title):
        raise table.error(f"{table.name_of(index)} is a rise, and no temperature; add the ambient temperature to it")
    if not title.unit and not title.words.isdisjoint(("absolute", "abs")):
        cure = f"state the unit, as {table.naming(role, index, 'K')}"
        raise table.error(f"{table.name_of(index)} may be in kelvin; {cure}")


def refuse_second_hot_spot(table: DataTable) -> None:
    """Of two columns that could be the hot spot, the user must choose."""
    for index in table.unread():
        title = table.titles[index]
        if "temperature" not in table.chosen and _HOT_SPOT.search(title.name) and _may_be_temperature(title):
            both = f"{table.name_of(table.index['temperature'])} and {table.name_of(index)}"
            raise table.error(f"{both} can each be the hot spot; choose with columns: {{temperature: ...}}")


def place_warning(table: DataTable) -> Caution | None:
    """The warning that the temperature is headed as that of a bearing, the oil or the like."""
    index = table.index["temperature"]
    if "temperature" in table.chosen or not _is_elsewhere(table.titles[index]):
        return None
    cure = f"If it is, say so with {table.naming('temperature', index)}."
    return Caution("not-hot-spot", f"{table.name_of(index)} is taken for the hot spot of the insulation. {cure}")


def _find(table: DataTable) -> None:
    numeric = [index for index in table.unread() if holds_numbers(table.columns[index])]
    found = [index for index in numeric if shows_temperature(table, index) or is_rise(table.titles[index])]
    likely = [index for index in found if not is_rise(table.titles[index]) and not _is_elsewhere(table.titles[index])]
    if found:
        table.give_to_one("temperature", likely or found[:1])  # An unlikely one is taken only to say what is wrong.
    elif len(numeric) == 1:
        is_whole_file = not table.index and len(table.unread()) == 1
        if not table.has_header or (is_whole_file and _may_be_temperature(table.titles[numeric[0]])):
            table.give(temperature=numeric[0])


def _is_elsewhere(title: Title) -> bool:
    return _ELSEWHERE.search(plain(title.text)) is not None and _HOT_SPOT.search(title.name) is None


def shows_temperature(table: DataTable, index: int) -> bool:
    """Whether a column's unit, name or cells are those of a temperature."""
    title = table.titles[index]
    if title.measures is not None:
        return title.measures is Measures.TEMPERATURE or (title.unit.lower() == "min" and _names_temperature(title))
    return _names_temperature(title) or _WITH_DEGREES.search(filled(table.columns[index])[0]) is not None


def _names_temperature(title: Title) -> bool:
    if _SYMBOL.fullmatch(title.stem) or _PLACES.fullmatch(title.name):
        return True
    return any(word in DEGREE_SIGNS or word.endswith(tuple(TEMPERATURE_WORDS)) for word in title.words)


def _may_be_temperature(title: Title) -> bool:
    """Whether nothing says that it is something else, as "Stator current" does."""
    names_another = not title.words.isdisjoint(STRENGTHS | {"speed", "power", "resistance", "humidity"})
    if title.measures is Measures.TEMPERATURE or not title.words.isdisjoint(TEMPERATURE_WORDS):
        return not is_rise(title)
    return not is_rise(title) and title.measures is None and not names_another


def is_rise(title: Title) -> bool:
    """Whether a title names a difference of temperatures."""
    words = " ".join([title.name, plain(title.bracket), *map(plain, title.asides)])
    return _RISE.search(words) is not None
