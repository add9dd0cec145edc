"""Measurements of wear in a data file: a column of times or dates, and a column of values."""

from __future__ import annotations

import re

from reliacli.core.numerics.deferred import Array, np
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Invalid
from reliacli.inputs.measures import Measure
from reliacli.inputs.tables import dates
from reliacli.inputs.tables.events import without_events
from reliacli.inputs.tables.evidence import holds_calendar_years, holds_dates, holds_numbers
from reliacli.inputs.tables.header.lexicon import OF_LIFE, plain
from reliacli.inputs.tables.header.title import Title
from reliacli.inputs.tables.layout import WORKBOOK
from reliacli.inputs.tables.table import Conversion, DataTable
from reliacli.inputs.tree import Node
from reliacli.methods.shared.dated_file import DatedFile
from reliacli.methods.shared.life_label import counts_use

READING = Measure(within=r"\w+_wear")  # Each part of a pair may have a unit of its own.
_SPELLINGS = {
    "time": "t,age,hours,hrs,days,operating time,operating hours,runtime,cycles,km,miles,наработка,время",
    "value": "x,wear,measurement,measured,reading,parameter,износ",
}
_DIGIT_WITH_UNIT = r"[0-9] ?([^\W\deE]|%)"  # A letter or % follows a digit, and it is not the e of an exponent.
_INCREMENT = re.compile(r"\b(since (the )?(last|prev)|increment|rate\b)")
_LARGEST_FRACTION = 2  # A bare limit above this cannot be meant as one.


def wear_table(keys: DatedFile, node: Node) -> DataTable:
    """The file that a node names, with its time and value columns settled."""
    table = keys.table(node, _SPELLINGS)
    unread = table.unread()
    if not table.has_header and len(unread) == 2:
        table.give(time=unread[0], value=unread[1])
    if table.is_open("time"):
        timed = [index for index in unread if _names_a_time(table.titles[index])]
        found = timed or [index for index in unread if holds_dates(table.columns[index])]
        table.give_to_one("time", found)
    table.need("time")
    numeric = [index for index in table.unread() if holds_numbers(table.columns[index])]
    if table.is_open("value") and len(numeric) == 1:  # It may be any quantity at all.
        table.give(value=numeric[0])
    table.need("value")
    index = table.index["value"]
    if "value" not in table.chosen and _INCREMENT.search(plain(table.titles[index].text)):
        cure = f"give the totals, or if these are they, write {table.naming('value', index)}"
        raise table.error(f"{table.name_of(index)} may be the change since the reading before; {cure}")
    return without_events(table, "value")


def _names_a_time(title: Title) -> bool:
    return title.measures in OF_LIFE or ((title.names_a_time or counts_use(title)) and title.measures is None)


def is_dated(table: DataTable) -> bool:
    """Whether the readings are kept by date."""
    return holds_dates(table.cells("time"))


def reading_times(table: DataTable, keys: DatedFile) -> Array:
    """The time of each reading. Dates count from the first."""
    if not is_dated(table):
        times = np.array(table.numbers("time", kinds.AGE, keys.scope.life_unit))
        if holds_calendar_years(table.title("time"), table.cells("time")):
            table.meanings[table.index["time"]] = f"time, counted from {table.cells('time')[times.argmin()]}"
            return times - times.min()
        return times
    hours_per_unit = keys.scope.life_unit.hours
    if hours_per_unit is None:
        raise table.error(f"dates cannot be counted in {keys.scope.life_unit.name}; use a life_unit such as year")
    hours = np.array(table.dates("time", keys.date_order or dates.proven_order(table.cells("time"))))
    table.meanings[table.index["time"]] = f"time, counted from {table.cells('time')[hours.argmin()]}"
    return (hours - hours.min()) / hours_per_unit


def readings(table: DataTable, node: Node, keys: DatedFile, *, limit: float) -> Array:
    """The values, in the unit of the case's own readings. Their unit stands in the cells or in the header."""
    scope = keys.scope
    index = table.index["value"]
    first = table.cells("value")[0]
    is_fraction = table.separator == WORKBOOK and READING.unit_at(node, scope) == "" and abs(limit) <= _LARGEST_FRACTION
    try:
        if re.search(_DIGIT_WITH_UNIT, first) and not (first.endswith("%") and is_fraction):
            table.conversions[index] = Conversion("in the cells")
            return np.array(table.each("value", lambda cell: READING.read(node.holding(cell), scope), []))
        unit, multiplier = table.stated_unit("value", units.LENGTH)
        factor = READING.factor(unit, node, scope) if unit else 1.0
    except Invalid as error:
        raise table.error(f"{table.title('value').text}: {error}") from None
    values = np.array(table.numbers("value", kinds.NUMBER, scope.life_unit))
    target = READING.unit_at(node, scope)
    is_assumed = unit == "" and target != ""
    table.conversions[index] = Conversion(unit or target, target, factor * multiplier, is_unit_assumed=is_assumed)
    return factor * values
