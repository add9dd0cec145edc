"""A profile of temperatures from a file: steps with their shares, or a logger's readings."""

import itertools
import operator
from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.quantities import read_quantity
from reliacli.inputs.tables import dates
from reliacli.inputs.tables.events import without_events
from reliacli.inputs.tables.header.lexicon import Measures
from reliacli.inputs.tables.header.stated_unit import states_time_unit
from reliacli.inputs.tables.header.title import Title
from reliacli.inputs.tables.table import Conversion, DataTable
from reliacli.inputs.tree import Node
from reliacli.methods.insulation import temperature_column
from reliacli.methods.shared import shares
from reliacli.methods.shared.dated_file import DatedFile
from reliacli.methods.shared.file_report import left_unread, report_file
from reliacli.methods.shared.unread_groups import groupings, pooled
from reliacli.report import Caution

_SPELLINGS = {
    "temperature": temperature_column.SPELLINGS,
    **shares.SPELLINGS,
    "timestamp": "time stamp,date,datetime,date time,date and time,elapsed,elapsed time,дата",
}
_OTHER_PERCENTAGES = {"load", "rh", "humidity", "speed", "current", "power", "battery"}
_OF_SENSORS = {"tag", "sensor", "channel", "probe", "point", "quality", "valid"}
_HOURS = units.LifeUnit()  # Only the shares of the time count, so any unit will do.
_LONG_GAP = 100  # Times the median gap between readings.


class Timing(Enum):
    """How a file without shares says how long each temperature lasts."""

    EQUAL = "every reading stands for the same time"
    LENGTHS = "each time is the length of its step"
    CLOCK = "each reading holds until the next"


class Log(NamedTuple):
    """How a file was understood, and the weight of each of its rows."""

    table: DataTable
    weights: Sequence[float]
    timing: Timing | None = None
    is_guessed_clock: bool = False
    may_be_lengths: bool = False
    long_gap_line: int | None = None


class Profile(NamedTuple):
    """Temperatures in °C, the share of the time at each, and the file that they came from."""

    celsius: Sequence[float]
    shares: Sequence[float]
    log: Log | None = None


def logged_profile(keys: DatedFile, node: Node) -> Profile:
    """The profile in the file that a node names."""
    table = keys.table(node, _SPELLINGS)
    if not any(role in table for role in ("share", "time", "timestamp")):
        _find_time_column(table)
    temperature_column.settle(table)
    temperature_column.refuse_second_hot_spot(table)
    has_steps = "share" in table or ("time" in table and _names_a_length(table.title("time")))
    if not has_steps:
        table = without_events(table, "temperature")
    celsius = table.numbers("temperature", kinds.TEMPERATURE, _HOURS)
    log = _weighed(table, keys)
    return Profile(celsius, shares.normalised(log.weights, "share" in table, node), log)


def _find_time_column(table: DataTable) -> None:
    """A column of unknown name that holds dates, percentages or durations is the log's time."""
    for index in table.unread():
        title = table.titles[index]
        first_cell = table.columns[index][0]
        is_percentage = title.measures is Measures.SHARE or "%" in title.text + first_cell
        if _names_a_length(title):
            role = "time"
        elif dates.is_date(first_cell) or ":" in first_cell:
            role = "timestamp"
        elif is_percentage and title.words.isdisjoint(_OTHER_PERCENTAGES):
            role = "share"
            table.titles[index] = title._replace(unit="%", bracket="")
        elif states_time_unit(title) or "time" in title.words:
            role = "time"
        else:
            continue
        if table.is_open(role):
            table.index[role] = index


def _names_a_length(title: Title) -> bool:
    return not title.words.isdisjoint(shares.LENGTH_WORDS)


def _weighed(table: DataTable, keys: DatedFile) -> Log:
    """Weigh the rows by their shares, or else by their times, or else all alike."""
    if "share" in table:
        table.index.pop("time", None)
        return Log(table, table.numbers("share", kinds.PROBABILITY, _HOURS))
    if "time" in table and "timestamp" in table:
        if ":" not in table.cells("time")[0] or _names_a_length(table.title("time")):
            del table.index["timestamp"]
            return Log(table, table.numbers("time", kinds.AGE, _HOURS), Timing.LENGTHS)
        days_and_times = zip(table.cells("timestamp"), table.cells("time"))
        table.columns[table.index["timestamp"]] = [f"{day} {time}" for day, time in days_and_times]
    for role in ("timestamp", "time"):
        if role in table:
            return _weighed_by_column(table, role, keys)
    return Log(table, [1.0] * len(table), Timing.EQUAL)


def _weighed_by_column(table: DataTable, role: str, keys: DatedFile) -> Log:
    """The column holds dates, times of day, or numbers, which are a clock or the lengths of steps."""
    cells = table.cells(role)
    if dates.is_date(cells[0]):
        order = dates.proven_order(cells) if keys.date_order is None else keys.date_order
        return _weighed_by_clock(table, table.dates(role, order))
    is_length = role == "time" and _names_a_length(table.title(role))
    if ":" in cells[0] and not is_length:
        return _weighed_by_time_of_day(table, role)
    times = table.numbers(role, kinds.AGE, _HOURS)
    if role == "timestamp":
        return _weighed_by_clock(table, times)
    if not is_length and shares.looks_like_a_clock(times):
        return _weighed_by_clock(table, times)._replace(is_guessed_clock=True)
    return Log(table, times, Timing.LENGTHS)


def _weighed_by_time_of_day(table: DataTable, role: str) -> Log:
    """Each step back is a midnight. If most steps go back, the times may be lengths after all."""
    hours = table.each(role, _hour_of_day, [])
    steps_back = list(map(operator.gt, hours, hours[1:]))
    days = itertools.accumulate(steps_back, initial=0)
    table.conversions[table.index[role]] = Conversion("time of day")
    log = _weighed_by_clock(table, [hour + 24 * day for hour, day in zip(hours, days)])
    has_few_hours = len(set(hours)) <= len(hours) / 2  # As with a reading each morning and evening.
    return log._replace(may_be_lengths=role == "time" and sum(steps_back) > len(hours) / 3 and not has_few_hours)


def _hour_of_day(cell: str) -> float:
    """It may count on past 24:00, which a workbook holds as a duration."""
    hour = dates.sexagesimal(cell)
    if hour is not None:
        return hour
    if ":" not in cell and cell.endswith(" s"):
        return read_quantity(cell, units.HOURS, _HOURS)
    return dates.hours_since_1970(f"1970-01-01 {cell}", None)


def _weighed_by_clock(table: DataTable, clock: Sequence[float]) -> Log:
    """Each reading holds until the next in time. The last holds as long as the one before."""
    if len(clock) == 1:
        return Log(table, [1.0], Timing.CLOCK)
    rows = sorted(range(len(clock)), key=clock.__getitem__)
    gaps = [clock[later] - clock[earlier] for earlier, later in itertools.pairwise(rows)]
    median_gap = sorted(gaps)[len(gaps) // 2]
    if median_gap == 0:
        cure = "give the time of day too, or keep one sensor's rows with where: {COLUMN: VALUE}"
        raise table.error(f"most readings share their time with another; {cure}")
    held = [gaps[-1]] * len(clock)
    for row, gap in zip(rows, gaps):
        held[row] = gap
    if max(gaps) > _LONG_GAP * median_gap:
        return Log(table, held, Timing.CLOCK, long_gap_line=table.lines[rows[gaps.index(max(gaps))]])
    return Log(table, held, Timing.CLOCK)


def _sensor_warnings(table: DataTable) -> Iterator[Caution]:
    """An unread column may say that the rows are of several sensors, or that some readings are bad."""
    for grouping in groupings(table):
        if not table.titles[grouping.column].words.isdisjoint(_OF_SENSORS):
            yield pooled(table, grouping, "it may tell sensors apart, or good readings from bad", grouping.values[0])


def describe_log(log: Log, sheet: Sheet) -> None:
    """Say how the file was read, and warn of what may have been misread."""
    table = log.table
    if log.timing is Timing.EQUAL and left_unread(table) and "timestamp" not in table.chosen:
        title = table.name_of(left_unread(table)[0])
        message = f"Every reading counts alike. If {title} says how long each lasts, head it 'duration'."
        sheet.warn("unread-column", message)
    for caution in (temperature_column.place_warning(table), *_sensor_warnings(table)):
        if caution is not None:
            sheet.warn(*caution)
    if log.is_guessed_clock:
        message = "The times only rise, so they are read as a clock. Head the column 'elapsed', or else 'duration'."
        sheet.warn("clock-time", message)
    if log.may_be_lengths:
        message = "The times are read as times of day. Head the column 'timestamp', or else 'duration'."
        sheet.warn("clock-time", message)
    if log.long_gap_line is not None:
        line = log.long_gap_line
        sheet.warn("log-gap", f"The log has a long gap after line {line}, over which that reading is taken to hold.")
    if log.timing is None:
        report_file(table, sheet)
    else:
        report_file(table, sheet, log.timing.value)
