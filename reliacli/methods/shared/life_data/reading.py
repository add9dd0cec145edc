"""Telling the user how a file of life data was read."""

import re

from reliacli.core.fitting.sample import Sample
from reliacli.engine.sheet import Sheet
from reliacli.inputs.tables.table import DataTable
from reliacli.methods.shared.file_report import left_unread, report_file
from reliacli.methods.shared.life_data.counts import runs
from reliacli.methods.shared.life_data.observations import Observations
from reliacli.methods.shared.life_data.time_column import rival_time
from reliacli.methods.shared.unread_groups import is_stress
from reliacli.wording import counted, listed


def report_observations(data: Observations, sheet: Sheet) -> None:
    """How the file was read, and how many failures and suspensions that makes."""
    table = data.table
    sample = data.sample
    is_headed_inspection = "time" in table and re.search("inspect|readout", table.title("time").name) is not None
    if is_headed_inspection and "time" not in table.chosen and sample.exact.any():
        doubt = f"The failures are taken to be at exactly {table.name_of(table.index['time'])}"
        cure = "If they were only found then, give the inspection before as 'left' and this one as 'right'."
        sheet.warn("inspection-times", f"{doubt}. {cure}")
    report_reading(table, sheet, tally=tally_of(sample), is_all_assumed_failed=data.is_all_assumed_failed)


def tally_of(sample: Sample) -> str:
    """Such as '3 failures and 1 suspension'."""
    return f"{counted(sample.failures, 'failure')} and {counted(sample.suspensions, 'suspension')}"


def report_reading(table: DataTable, sheet: Sheet, *, tally: str, is_all_assumed_failed: bool) -> None:
    """The columns, what they come to, and what else in the file could change that."""
    remarks = []
    if is_all_assumed_failed:
        remarks.append("with no status column, every life is taken to end in failure")
        _warn_of_no_status(table, sheet)
    rival = rival_time(table)
    if rival is not None:
        doubt = f"The lives are {table.name_of(table.index['time'])}, but could be {table.name_of(rival)}"
        sheet.warn("unread-column", f"{doubt}; choose with columns: {{time: ...}}.")
    report_file(table, sheet, *remarks, f"that makes {tally}")


def _warn_of_no_status(table: DataTable, sheet: Sheet) -> None:
    """Row numbers and stresses cannot say which units failed."""
    unread = [index for index in left_unread(table) if not runs(table, index) and not is_stress(table, index)]
    if unread:
        names = listed(map(table.name_of, unread), "or")
        cure = "name it with columns: {status: ...}; if not, write columns: {status: none}"
        sheet.warn("no-status", f"Every row counts as a failure. If {names} says otherwise, {cure}.")
