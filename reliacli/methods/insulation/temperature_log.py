"""A profile of temperatures from a file: steps with their shares, or a logger's readings."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Sequence

from reliacli.inputs.kinds import AGE, PROBABILITY, TEMPERATURE
from reliacli.inputs.tables import dates
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tree import Node
from reliacli.inputs.units import LifeUnit
from reliacli.methods import shares
from reliacli.methods.data_file import DatedFile, how_read
from reliacli.methods.sheet import Sheet

TEMPERATURE_SPELLINGS = "temp,hot spot,hotspot,hot spot temperature,winding temperature,test temperature,температура"
_SPELLINGS = {
    "temperature": TEMPERATURE_SPELLINGS,
    **shares.SPELLINGS,
    "timestamp": "time stamp,date,datetime,date time,date and time,elapsed,elapsed time,дата",
}


def logged_profile(case: DatedFile, node: Node, sheet: Sheet) -> tuple[Sequence[float], list[float]]:
    """The temperatures, and the share of the time at each."""
    table = case.table(node, _SPELLINGS).copy()
    if "temperature" not in table and len(table.unread()) == 1:
        table.index["temperature"] = table.unread()[0]
    table.need("temperature", cure=", or name it with columns: {temperature: ...}")
    celsius = table.numbers("temperature", TEMPERATURE, LifeUnit())
    remark = []
    if "share" in table:
        table.index.pop("time", None)
        weights: Sequence[float] = table.numbers("share", PROBABILITY, LifeUnit())
    elif "time" not in table and "timestamp" not in table:
        weights, remark = [1.0] * len(table), ["every reading stands for the same time"]
    elif (clock := _clock(case, table, sheet)) is None:
        weights, remark = table.numbers("time", AGE, LifeUnit()), ["each time is the length of its step"]
    else:
        weights, remark = _held(clock, table, sheet), ["each reading holds until the next"]
    sheet.note(how_read(table, *remark))
    return celsius, shares.normalised(weights, "share" in table, node)


def _clock(case: DatedFile, table: DataTable, sheet: Sheet) -> Sequence[float] | None:
    """The moment of each reading, or None if the file gives the lengths of steps."""
    if "time" in table and "timestamp" in table:
        if ":" not in table.cells("time")[0]:
            del table.index["timestamp"]
            return None
        table.columns[table.index["timestamp"]] = list(
            map("{} {}".format, table.cells("timestamp"), table.cells("time"))
        )
    role = "timestamp" if "timestamp" in table else "time"
    if dates.is_date(table.cells(role)[0]):
        return table.dates(role, case.date_order or dates.proven_order(table.cells(role)))
    if role == "time" and "duration" in table.title(role).name:
        return None
    values = table.numbers(role, AGE, LifeUnit())
    if role == "timestamp":
        return values
    if len(values) >= (3 if values[0] == 0 else 8) and all(map(operator.lt, values, values[1:])):
        message = "The times only rise, so they are read as a clock. Head the column 'elapsed', or else 'duration'."
        sheet.warn("clock-time", message)
        return values
    return None


def _held(clock: Sequence[float], table: DataTable, sheet: Sheet) -> list[float]:
    """How long each reading holds. The last holds as long as the one before."""
    order = sorted(range(len(clock)), key=clock.__getitem__)
    gaps = [clock[later] - clock[earlier] for earlier, later in itertools.pairwise(order)] or [1.0]
    usual = sorted(gaps)[len(gaps) // 2]
    if usual == 0:
        raise table.error("most readings share their time with another; give the time of day too, or remove the column")
    if max(gaps) > 100 * usual:
        line = table.lines[order[gaps.index(max(gaps))]]
        sheet.warn("log-gap", f"The log has a long gap after line {line}, over which that reading is taken to hold.")
    held = [gaps[-1]] * len(clock)
    for row, gap in zip(order[:-1], gaps):
        held[row] = gap
    return held
