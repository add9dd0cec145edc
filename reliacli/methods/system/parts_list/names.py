"""What the parts of a list are called. Rows that have the same name and the same keys are one part."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from reliacli.inputs.errors import MOST_PROBLEMS, Problem, quoted, raise_any
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.methods.system.parts_list.columns import name_columns
from reliacli.report import Place
from reliacli.wording import listed


class _Part(NamedTuple):
    name: str
    keys: Hashable


def rows_by_name(table: DataTable, keys_of_rows: Sequence[Hashable]) -> dict[str, list[int]]:
    """Each part's rows. Where rows of one name differ in their keys, each name gets its line."""
    rows_of: dict[_Part, list[int]] = {}
    for row, part in enumerate(map(_Part, _names(table, keys_of_rows), keys_of_rows)):
        rows_of.setdefault(part, []).append(row)
    uses = Counter(part.name for part in rows_of)
    named: dict[str, list[int]] = {}
    for part, rows in rows_of.items():
        name = part.name
        while name in named or (name == part.name and uses[name] > 1):
            name = f"{name} (line {table.lines[rows[0]]})"
        named[name] = rows
    repeated = [quoted(name) for name, rows in named.items() if len(rows) > 1]
    if repeated:
        table.remarks.append(f"the rows of {listed(repeated, most=3)} added up")
    shared = [quoted(name) for name, count in uses.items() if count > 1]
    if shared:
        table.remarks.append(f"the unequal parts called {listed(shared, most=3)} named with their lines")
    return named


def _names(table: DataTable, keys_of_rows: Sequence[Hashable]) -> list[str]:
    if "name" in table.chosen and "name" not in table:
        return [f"line {line}" for line in table.lines]
    columns = name_columns(table)
    if not columns:
        table.need("name")
    best = min(columns, key=lambda index: _faults(table.columns[index], keys_of_rows))
    table.refuse_error_cells(best)
    is_used_otherwise = best in table.meanings
    table.meanings[best] = f"name; {table.meanings[best]}" if is_used_otherwise else "name"
    table.give(name=best)
    names = []
    problems = []
    for row, line in enumerate(table.lines):
        cells = (table.columns[index][row] for index in (best, *columns))
        name = next((cell for cell in cells if cell not in BLANKS), "")
        names.append(" ".join(name.split()))
        if not name:
            message = "this row has no name; give the part one, or if the row sums up others, call it Total"
            problems.append(Problem(Place(table.file, line, best + 1), table.titles[best].text, message))
    raise_any(problems[: MOST_PROBLEMS + 1])
    return names


def _faults(column: list[str], keys_of_rows: Sequence[Hashable]) -> int:
    """How badly a column names the parts. Running numbers would hide a total that has no name, or tell nothing."""
    if all(cell.isdigit() and len(cell) < 4 for cell in column[:200] if cell):
        return 3
    if not BLANKS.isdisjoint(column):
        return 2
    names_unequal_parts = len(set(zip(column, keys_of_rows))) > len(set(column))
    return 1 if names_unequal_parts else 0
