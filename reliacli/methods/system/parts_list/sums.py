"""What a list's own sums tell: that a row is a total, or that the rates are those of all copies."""

import math
from collections.abc import Sequence

from reliacli.inputs.errors import InputError, Invalid, quoted
from reliacli.inputs.quantities import split_quantity
from reliacli.inputs.tables.table import DataTable
from reliacli.methods.system.parts_list.columns import name_columns
from reliacli.methods.system.parts_list.rows import may_name_a_total

_SUMS_AGREE_WITHIN = 0.002
_MOST_ROWS_JUDGED = 200  # Each is compared with every run of rows above it.


def totals_among_parts(table: DataTable) -> dict[int, bool]:
    """For each row with a word such as Total in its name, whether it is the sum of the rows above it."""
    columns = name_columns(table)
    rows = sorted({row for index in columns for row, cell in enumerate(table.columns[index]) if may_name_a_total(cell)})
    if not rows:
        return {}
    counts = _written(table, "count")
    rates = _written(table, "total_rate" if "total_rate" in table else "rate")
    if not any(rates):
        rates = [1 / mttf if mttf > 0 else 0.0 for mttf in _written(table, "mttf")]
    are_totals = dict.fromkeys(rows, False)
    products = [count * rate for count, rate in zip(counts, rates)]
    for row in rows[:_MOST_ROWS_JUDGED]:
        are_totals[row] = _sums_a_run(rates[row], rates[:row]) or _sums_a_run(rates[row], products[:row])
        if are_totals[row]:
            rates[row] = products[row] = 0.0  # A later grand total sums the parts alone.
    return are_totals


def refuse_rates_that_may_be_totals(whole: DataTable, total_rows: Sequence[int], parts: DataTable) -> None:
    """A column whose plain sum is the list's total may hold quantity × rate already."""
    if (
        not parts.has_all("count", "rate")
        or "total_rate" in parts
        or not parts.chosen.isdisjoint(("rate", "total_rate"))
    ):
        return
    if not total_rows:
        return
    rates = _written(parts, "rate")
    plain_sum = sum(rates)
    weighted_sum = sum(count * rate for count, rate in zip(_written(parts, "count"), rates))
    last = max(total_rows, key=_written(whole, "rate").__getitem__)
    total = _written(whole, "rate")[last]
    if total > 0 and _is_close(total, plain_sum) and not _is_close(total, weighted_sum):
        index = whole.index["rate"]
        finding = f"{quoted(whole.columns[index][last])} adds up this column without the quantities"
        cure = f"if each cell is for all copies, write {whole.naming('total_rate', index)}"
        raise InputError(
            whole.problem(last, "rate", f"{finding}; {cure}, and if for one, {whole.naming('rate', index)}")
        )


def _written(table: DataTable, role: str) -> list[float]:
    """A column's numbers without their units, and 0 for all else. They serve only as evidence."""
    if role not in table:
        return [0.0] * len(table)
    mark = "," if table.separator == ";" else "."
    numbers = []
    for cell in table.columns[table.index[role]]:
        try:
            numbers.append(split_quantity(cell, mark)[0])
        except Invalid:
            numbers.append(0.0)
    return numbers


def _sums_a_run(total: float, above: Sequence[float]) -> bool:
    """Whether a number is the sum of the last two or more of those above it."""
    so_far = 0.0
    for length, value in enumerate(reversed(above), 1):
        so_far += value
        if length > 1 and total > 0 and _is_close(so_far, total):
            return True
    return False


def _is_close(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_SUMS_AGREE_WITHIN)
