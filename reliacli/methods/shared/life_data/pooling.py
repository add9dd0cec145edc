"""Whether a fit pools rows that an unread column tells apart."""

import math
from collections.abc import Callable

from reliacli.core.fitting.groups import Contrast, outstanding_group
from reliacli.core.fitting.sample import Sample
from reliacli.core.numerics.deferred import Array, np
from reliacli.inputs.errors import quoted
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.methods.shared.life_data.cells import Names, names_in
from reliacli.methods.shared.unread_groups import groupings, pooled, pooled_stress
from reliacli.report import Caution
from reliacli.wording import figure

_LEAST_UNITS = 3
_MOST_ROWS_TESTED = 20_000  # A difference that matters shows in so many.


def pooling_warnings(
    table: DataTable,
    sample: Sample,
    source: Array | slice,
    *,
    modelled: Array | None = None,
    first_cure: Callable[[str, bool], str] | None = None,
) -> list[Caution]:
    """A warning for each unread stress, and for each grouping whose lives clearly differ.

    `source` has the table's row for each of the sample's. A stress that is `modelled` is no fault, nor is a column
    that only repeats it. `first_cure` is the method's own for a column, by its name and whether it is a stress.
    """
    warnings = []
    for grouping in groupings(table):
        if first_cure is not None:
            grouping = grouping._replace(first_cure=first_cure(table.choice_of(grouping.column), grouping.is_stress))
        groups = names_in(table.columns[grouping.column]).rows(source)
        if modelled is not None and _follows(groups.of_row, modelled):
            continue
        if grouping.is_stress:
            warnings.append(pooled_stress(table, grouping, _most_failing(groups, sample)))
            continue
        rows = _thinned(_named_rows(groups))
        failed = sample.failed[rows]
        tells_outcome = not failed.all() and _follows(failed, groups.of_row[rows])  # As "Scrapped" or "Kept" does.
        if not tells_outcome and _has_two_real_groups(groups.of_row[rows], sample.weight[rows]):
            contrast = outstanding_group(sample.rows(rows), groups.of_row[rows])
            if contrast is not None:
                name = groups.distinct[contrast.group]
                warnings.append(pooled(table, grouping, _finding(contrast, name, repaired=False), name))
    return warnings


def fleet_pooling_warnings(table: DataTable, sample: Sample, source: Array, machines: Array) -> list[Caution]:
    """Likewise for machines that are repaired. Only a column with one value for each machine makes groups of them."""
    warnings = []
    for grouping in groupings(table):
        groups = names_in(table.columns[grouping.column]).rows(source)
        if grouping.is_stress:
            warnings.append(pooled_stress(table, grouping, _most_failing(groups, sample)))
        elif _follows(groups.of_row, machines):
            rows = _named_rows(groups)
            contrast = outstanding_group(sample.rows(rows), groups.of_row[rows], repaired=True)
            if contrast is not None:
                name = groups.distinct[contrast.group]
                warnings.append(pooled(table, grouping, _finding(contrast, name, repaired=True), name))
    return warnings


def _most_failing(groups: Names, sample: Sample) -> str:
    """The group to name in a cure, since one without failures cannot be fitted."""
    return groups.distinct[np.bincount(groups.of_row, weights=sample.weight * sample.failed).argmax()]


def _has_two_real_groups(groups: Array, weight: Array) -> bool:
    """A column that was worked out from the lives has a value of its own in most rows."""
    return int((np.bincount(groups, weights=weight) >= _LEAST_UNITS).sum()) >= 2


def _named_rows(groups: Names) -> Array:
    blanks = [number for number, name in enumerate(groups.distinct) if name in BLANKS]
    return np.flatnonzero(~np.isin(groups.of_row, blanks))


def _follows(values: Array, others: Array) -> bool:
    """Whether rows that are alike in the others are alike in these values too."""
    _, first_rows, groups = np.unique(others, return_index=True, return_inverse=True)
    return bool((values == values[first_rows][groups]).all())


def _thinned(rows: Array) -> Array:
    """A seeded draw, since every so-manieth row could be of one group."""
    if len(rows) <= _MOST_ROWS_TESTED:
        return rows
    return np.random.default_rng(0).choice(rows, _MOST_ROWS_TESTED, replace=False)


def _finding(contrast: Contrast, name: str, *, repaired: bool) -> str:
    if contrast.ratio == 0:
        return f"only {quoted(name)} has failures"
    if contrast.ratio == math.inf:
        return f"{quoted(name)} alone has no failures"
    if repaired:
        return f"{quoted(name)} fails {'less' if contrast.ratio > 1 else 'more'} often than the rest"
    return f"{quoted(name)} lasts {figure(contrast.ratio, 2)} times as long as the rest"
