"""Refusing a row that sums up the others."""

from reliacli.inputs.errors import quoted, refusal
from reliacli.inputs.tables.header.lexicon import plain
from reliacli.inputs.tables.table import DataTable
from reliacli.report import Place

TOTAL_WORDS = {"total", "totals", "grand total", "sum", "average", "mean", "summe", "итого", "всего"}
TOTAL_WORDS |= {"avg", "median", "std dev", "stdev", "standard deviation", "mtbf", "mttf", "mittelwert"}
_ROWS_SEARCHED = 8
_ROLES_OF_FREE_WORDS = ("mode", "status")  # A failure can be "total".


def refuse_totals(table: DataTable) -> None:
    """Look for a word such as Total in the last rows."""
    free = [table.index.get(role) for role in _ROLES_OF_FREE_WORDS]
    for row in range(len(table))[-_ROWS_SEARCHED:]:
        for index, column in enumerate(table.columns):
            if plain(column[row]) in TOTAL_WORDS and index not in free:
                place = Place(table.file, table.lines[row], index + 1)
                raise refusal(place, f"the row {quoted(column[row])} sums up others and is no data; delete it")
