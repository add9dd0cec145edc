"""The sample that a fit is made to, from lists of times or from a file with failure modes or groups."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reliacli.core.fitting.sample import Sample
from reliacli.core.numerics.deferred import Array, np
from reliacli.engine.sheet import Sheet
from reliacli.inputs.errors import quoted
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.methods.shared.file_report import report_file
from reliacli.methods.shared.life_data.cells import Names
from reliacli.methods.shared.life_data.grouping import is_side_by_side
from reliacli.methods.shared.life_data.modes import modes_seen, rows_of_mode
from reliacli.methods.shared.life_data.observations import Observations
from reliacli.methods.shared.life_data.pooling import pooling_warnings
from reliacli.methods.shared.life_data.reading import report_observations, tally_of
from reliacli.methods.shared.life_data.samples_in_columns import SamplesInColumns, read_samples
from reliacli.methods.weibull_fit.keys import FitCase
from reliacli.report import Caution

MOST_MODES = 50
MOST_GROUPS = 100


class Lives(NamedTuple):
    """The sample to fit, and what else the data file says."""

    sample: Sample
    as_read: Sample  # Here the failures by other modes than a chosen one are still failures.
    data: Observations | SamplesInColumns | None = None
    groups: Mapping[str, Array | slice] = {}  # The rows of each.
    has_repeated_failures: bool = False
    chosen_mode: str | None = None  # As the file spells it.
    modes: Mapping[str, Array] = {}  # If none is chosen, the rows of each.
    has_too_many_modes: bool = False
    pooling: Sequence[Caution] = ()


def read_lives(case: FitCase) -> Lives:
    """The case's lives. If it chooses a mode, failures by the others are suspensions."""
    if case.data is None:
        sample = Sample.of_times(case.failure_times or [], case.suspension_times or [])
        if sample.units == 0:
            raise case.error("failure_times", "there are no times; give at least one")
        return Lives(sample, as_read=sample)
    if is_side_by_side(case.data_table, case.by):
        return _side_by_side(case)
    data = Observations(case)
    lives = _with_modes(case, data)
    groups = None if case.by is None else data.names("group")
    modelled = None if groups is None else groups.of_row
    return lives._replace(
        groups={} if groups is None else _rows_of_groups(case, data.table, groups),
        has_repeated_failures=_has_repeated_failures(data),
        pooling=pooling_warnings(data.table, lives.sample, data.source, modelled=modelled, first_cure=_by_or_stress),
    )


def _by_or_stress(column: str, is_stress: bool) -> str:
    if is_stress:
        return f"To compare the levels, write by: {column}; for the life at another level, use the method stress."
    return f"To compare the groups, write by: {column}."


def source_of(case: FitCase) -> str:
    """The key at which a fault of the lives as a whole is placed."""
    return case.given("data", "failure_times", "suspension_times")[0]


def _side_by_side(case: FitCase) -> Lives:
    data = read_samples(case, case.samples)
    groups = {}
    start = 0
    for name, own in data.samples.items():
        groups[name] = slice(start, start + len(own.left))
        start += len(own.left)
    sample = Sample.joined(list(data.samples.values()))
    return Lives(sample, as_read=sample, data=data, groups=groups)


def _rows_of_groups(case: FitCase, table: DataTable, groups: Names) -> dict[str, Array]:
    """In the order in which the groups first appear."""
    present, first_rows = np.unique(groups.of_row, return_index=True)
    column = table.name_of(table.index["group"])
    if len(present) == 1:
        only = "blank" if groups.distinct[present[0]] in BLANKS else quoted(groups.distinct[present[0]])
        raise case.error("by", f"{column} is {only} in every row, so there is nothing to compare; remove by")
    if len(present) > MOST_GROUPS:
        cure = "choose a column with fewer, or for a load or temperature use the method stress"
        raise case.error("by", f"{column} has {len(present):,} values, and at most {MOST_GROUPS} are compared; {cure}")
    is_blank = np.isin(groups.of_row, [number for number in present if groups.distinct[number] in BLANKS])
    named_rows = int((~is_blank).sum())
    heads_blocks = named_rows == len(present) - 1 and not is_blank[0]  # As where cells were merged.
    if heads_blocks and is_blank.sum() > named_rows:
        raise case.error("by", f"{column} names each group only once, and is blank below that; fill in every row")
    if is_blank.any():
        table.remarks.append(f"the rows where {column} is blank are the group 'unstated'")
    rows: dict[str, Array] = {}
    for number in present[np.argsort(first_rows)]:
        name = "unstated" if groups.distinct[number] in BLANKS else groups.distinct[number]
        rows[name] = rows.get(name, False) | (groups.of_row == number)
    return rows


def _with_modes(case: FitCase, data: Observations) -> Lives:
    lives = Lives(data.sample, as_read=data.sample, data=data)
    if case.mode:
        name, rows = rows_of_mode(case, data, case.mode)
        return lives._replace(sample=data.sample.only(rows), chosen_mode=name)
    seen = modes_seen(data)
    if not seen:
        return lives
    if len(seen) > MOST_MODES:
        return lives._replace(has_too_many_modes=True)
    mode_of_row = data.names("mode").of_row
    return lives._replace(modes={name or "unstated": mode_of_row == mode for name, mode in seen.items()})


def _has_repeated_failures(data: Observations) -> bool:
    """Whether a named unit has more than one row of failure."""
    if "unit" not in data.table:
        return False
    names, unit_of_row = data.names("unit")
    failures = np.bincount(unit_of_row[data.sample.failed], minlength=len(names))
    if names[0] == "":
        failures = failures[1:]
    return bool((failures > 1).any())


def report_lives(lives: Lives, sheet: Sheet) -> None:
    """Tell the user which lives were fitted."""
    if isinstance(lives.data, SamplesInColumns):
        report_file(lives.data.table, sheet, f"that makes {tally_of(lives.sample)}")
    elif lives.data is not None:
        report_observations(lives.data, sheet)
    for code, message in lives.pooling:
        sheet.warn(code, message)
    if lives.has_repeated_failures:
        message = "Some units fail more than once. Repairs are not new lives; see the method recurrent."
        sheet.warn("recurrent-data", message)
    if lives.has_too_many_modes:
        sheet.note(f"There are more than {MOST_MODES} failure modes, so none is fitted apart; choose one with mode.")
    if lives.chosen_mode is not None:
        sheet.note(f"Only failures by {quoted(lives.chosen_mode)} are fitted; the others count as suspensions.")
