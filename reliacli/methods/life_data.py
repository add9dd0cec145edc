"""Life data from a file or from lists, for every method that fits it."""

from __future__ import annotations

import math
from collections.abc import Mapping

from reliacli.core.deferred import Array, np
from reliacli.core.figures import counted
from reliacli.core.fitting.sample import Sample
from reliacli.inputs.errors import MOST_PROBLEMS, Invalid, quoted
from reliacli.inputs.keys import key, raise_any
from reliacli.inputs.kinds import AGE, TEXT, Count, Quantity
from reliacli.inputs.tables import dates
from reliacli.inputs.tables.header import plain
from reliacli.inputs.tree import Node
from reliacli.inputs.units import LifeUnit
from reliacli.methods.case import Case, OtherLifeUnit
from reliacli.methods.data_file import DatedFile, how_read
from reliacli.methods.sheet import Sheet

_SURVIVAL_HEADERS = "censored,suspended,suspension,running,survived,is censored,right censored"
SPELLINGS = {
    "time": "t,times,life,lives,lifetime,life time,age,ttf,duration,time to failure,failure time,failure times,"
    "runtime,run time,operating time,operating hours,running hours,service life,time in service,hours,hrs,hour,days,"
    "weeks,months,years,minutes,cycles,km,miles,mileage,distance,hours to failure,cycles to failure,наработка,время",
    "status": f"state,event,failed,failure,is failed,outcome,result,f s,f or s,{_SURVIVAL_HEADERS},состояние,статус",
    "count": "n,qty,quantity,number,number in state,frequency,freq,counts,number of units,количество",
    "left": "lower,interval start,last inspected,last inspection,last good,from",
    "right": "upper,interval end,found failed,to",
    "entry": "entry age,entry time,age at entry,truncation",
    "mode": "failure mode,cause,failure cause",
    "unit": "id,unit id,machine,system,asset,serial,serial number",
    "start": "start date,installed,install date,installation date,date installed,in service,commissioned",
    "end": "end date,removed,removal date,date removed,failure date,date failed,stop date,stop",
}
_FAILED = {*plain("f fail failed failure broken dead event отказ").split()}
_SURVIVED = {"in service", "right censored", "still running", "not failed", "no failure"}
_SURVIVED |= {*plain("s c suspended suspension susp censored running survived working alive ok приостановка").split()}
_YES, _NO = {"1", "1 0", "yes", "y", "true", "да"}, {"0", "0 0", "no", "n", "false", "нет"}
_UNIT_CELLS = {"h", "hr", "hrs", "hours", "min", "d", "days", "weeks", "months", "years", "km", "miles", "cycles"}


class LifeData(DatedFile, Case):
    as_of: str | None = key(
        TEXT, "The date up to which units without an end date have run", only="with start and end dates"
    )


class Observations:
    """The rows of a data file as a sample. Rows with a count of 0 are left out of it, and of `rows`."""

    def __init__(self, case: LifeData, node: Node, sheet: Sheet, more: Mapping[str, str] | None = None) -> None:
        self.case, self.remarks = case, list[str]()
        self.table = table = case.table(node, {**SPELLINGS, **(more or {})}).copy()
        self._settle_roles()
        left, right = self._inspections() if "left" in table or "right" in table else self._lives()
        weight = self.column("count", Count(0)) if "count" in table else np.ones(len(table))
        self.refuse(weight != np.floor(weight), "count", "a count must be a whole number")
        entry = self.column("entry", AGE, blank=0.0) if "entry" in table else np.zeros(len(table))
        left = np.where((left == 0) & (right < math.inf), entry, left)
        self.refuse(
            (entry > left) | (entry > right),
            "entry",
            "the unit enters after its life has ended; entry is its age when first seen",
        )
        if not weight.any():
            raise table.error("every count is 0; give the number of units in each row")
        self.kept = slice(None) if weight.all() else weight > 0
        self.sample = Sample(*(column[self.kept] for column in (left, right, weight, entry)))
        tally = f"{counted(self.sample.failures, 'failure')} and {counted(self.sample.suspensions, 'suspension')}"
        sheet.note(how_read(table, *self.remarks).removesuffix(".") + f"; that makes {tally}.")

    def column(self, role: str, kind: Quantity, blank: float | None = None) -> Array:
        unit = self.table.title(role).unit
        if kind is AGE and unit and not self.case.has("life_unit") and LifeUnit.named(unit).hours is None:
            raise OtherLifeUnit(unit)
        return np.frombuffer(self.table.numbers(role, kind, self.case.scope.life_unit, blank))

    def refuse(self, wrong: Array, role: str, message: str) -> None:
        rows = np.flatnonzero(wrong)[: MOST_PROBLEMS + 1].tolist()
        raise_any(self.table.problem(row, role, f"{quoted(self.table.cells(role)[row])}: {message}") for row in rows)

    def names(self, role: str) -> tuple[list[str], Array]:
        """The distinct names in a column, whatever their letter case, and the index of each row's name."""
        cells = self.table.cells(role)
        first = {cell.casefold(): cell for cell in reversed(dict.fromkeys(cells))}
        number = {folded: index for index, folded in enumerate(sorted(first))}
        by_cell = {cell: number[cell.casefold()] for cell in set(cells)}
        return [first[folded] for folded in number], np.fromiter(map(by_cell.__getitem__, cells), np.intp, len(cells))[
            self.kept
        ]

    def _settle_roles(self) -> None:
        """Give a role to columns that have no known name, where their content leaves no doubt."""
        table = self.table
        if "status" not in table:
            for index in table.unread():
                words = {plain(cell) for cell in set(table.columns[index][:10_000])} - {""}
                if words <= _FAILED | _SURVIVED and words & _FAILED:
                    table.index["status"] = index
                    break
                if words and words <= _YES | _NO | _FAILED | _SURVIVED and (table.index or len(table.unread()) > 1):
                    name = table.titles[index].text or f"column {index + 1}"
                    raise table.error(
                        f"{quoted(name)} may say which units failed; head it 'failed' or 'censored', or remove it"
                    )
        if not any(role in table for role in ("time", "left", "right", "start", "end")):
            unread = table.unread()
            timed = [index for index in unread if LifeUnit.named(table.titles[index].unit).hours]
            if len(unread) == 1 or len(timed) == 1:
                table.index["time"] = (timed or unread)[0]
            table.need("time", cure=", or name it with columns: {time: ...}")
        if "unit" in table and "time" in table and {cell.lower() for cell in set(table.cells("unit"))} <= _UNIT_CELLS:
            column = table.index["time"]
            table.columns[column] = [f"{time} {unit}" for time, unit in zip(table.cells("time"), table.cells("unit"))]
            table.index["time unit"] = table.index.pop("unit")

    def _failed(self) -> Array | None:
        table = self.table
        if "status" not in table:
            return None
        title = table.title("status")
        means_survival = any(word in title.name for word in ("censor", "suspen", "running", "surviv"))
        failing, surviving = (_NO, _YES) if means_survival else (_YES, _NO)
        words = {cell: "?" if cell.startswith("-") else plain(cell) for cell in set(table.cells("status"))}
        meaning = {
            cell: word in _FAILED | failing for cell, word in words.items() if word in _FAILED | _SURVIVED | _YES | _NO
        }
        found = np.fromiter((meaning.get(cell, 2) for cell in table.cells("status")), np.int8, len(table))
        self.refuse(
            found == 2, "status", "this is no status; write F for a failure, or S for a unit that has not failed"
        )
        if numeric := sorted(cell for cell, word in words.items() if word in failing | surviving):
            outcome = "failure" if meaning[numeric[-1]] else "suspension"
            self.remarks.append(f"{quoted(numeric[-1])} under {quoted(title.text)} is a {outcome}")
        return found == 1

    def _lives(self) -> tuple[Array, Array]:
        table, failed = self.table, self._failed()
        role, running = "time" if "time" in table else "end", np.zeros(len(table), bool)
        if role == "time":
            times = self.column("time", AGE)
            for unused in ("start", "end"):
                table.index.pop(unused, None)
        else:
            times, running = self._from_dates()
        if failed is None:
            failed = ~running
            self.remarks += ["with no status column, every life is taken to end in failure"] * (not running.any())
            if "mode" in table:
                unclear = [plain(cell) in _SURVIVED | {"", "none"} for cell in table.cells("mode")]
                self.refuse(
                    np.array(unclear) & failed, "mode", "this may not be a failure; add a status column of F and S"
                )
        self.refuse(failed & running, role, "a failure needs its date")
        self.refuse(
            failed & (times == 0), role, "no life law has a failure at time 0; give its time, or delete the row"
        )
        return times, np.where(failed, times, math.inf)

    def _from_dates(self) -> tuple[Array, Array]:
        table, case = self.table, self.case
        table.need("start", "end", cure=", or give the lives under 'time'")
        if not any(map(dates.is_date, table.cells("start")[:100])):
            raise table.error("start and end must be dates; head inspection times 'left' and 'right', and lives 'time'")
        order = case.date_order or dates.proven_order([*table.cells("start"), *table.cells("end")])
        start, end = (
            np.frombuffer(table.dates(role, order, blank)) for role, blank in (("start", None), ("end", math.nan))
        )
        running = np.isnan(end)
        if not case.as_of:
            self.refuse(running, "end", "there is no end date; set as_of to the date up to which such units have run")
        else:
            try:
                end = np.where(running, dates.hours_since_1970(case.as_of, order), end)
            except Invalid as error:
                raise case.error("as_of", str(error)) from None
        self.refuse(end < start, "start", "the life ends before this date" + f", read {order}" * bool(order))
        self.remarks += [f"dates read {order}"] * bool(order)
        return (end - start) / case.hours_per_unit("the data are dates"), running

    def _inspections(self) -> tuple[Array, Array]:
        table = self.table
        table.need("left", "right", cure=" too: a failure lies between the two")
        if "time" in table:
            raise table.error(
                "there are both a time and left and right; keep one, with left equal to right for an exact time"
            )
        left, right = self.column("left", AGE, blank=math.nan), self.column("right", AGE, blank=math.inf)
        self.refuse(np.isnan(left) & (right == math.inf), "left", "the row has neither left nor right; give one")
        left = np.nan_to_num(left)
        self.refuse(
            (right < left) | (right == 0), "right", "must be above 0 and at least left; leave it empty if still running"
        )
        if (failed := self._failed()) is not None:
            right = np.where(~failed & (left == right), math.inf, right)
            self.refuse(
                failed != (right < math.inf),
                "status",
                "contradicts right, which is empty only for a unit still running",
            )
        return left, right
