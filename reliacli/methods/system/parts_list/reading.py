"""From a parts list to the keys of its parts, which are checked as those in a case file are."""

import math
import os
from typing import NamedTuple

from reliacli.inputs import kinds
from reliacli.inputs.errors import MOST_PROBLEMS, InputError, Problem, raise_any
from reliacli.inputs.keys import Keys
from reliacli.inputs.scope import Scope, path_of
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.inputs.tree import Node, Source
from reliacli.methods.shared.data_file import DataFile
from reliacli.methods.system.parts_list import sums
from reliacli.methods.system.parts_list.columns import life_roles, open_list
from reliacli.methods.system.parts_list.counts import read_counts
from reliacli.methods.system.parts_list.names import rows_by_name
from reliacli.methods.system.parts_list.rates import Numbers, read_rates, settle_rates
from reliacli.methods.system.parts_list.rows import Other, Rows
from reliacli.methods.system.parts_list.unread import unread_warnings
from reliacli.report import Caution, Place
from reliacli.wording import lines_named, listed

Texts = dict[str, list[str]]  # The columns by key, as a case file would have their cells. An empty cell is "".


class PartsList(NamedTuple):
    """The keys of each part by its name, and the table that tells how they were read."""

    parts: dict[str, Keys]
    table: DataTable


def read_list(case: DataFile, file: Node, part_keys: type[Keys]) -> PartsList:
    """Whatever is wrong with a row is refused with its line."""
    scope = case.scope
    table = _rows_of_parts(open_list(case, file, part_keys), scope)
    _refuse_rows_without_a_life(table)
    counts = read_counts(table, scope)
    _refuse_bad_counts(table, counts)
    texts = _texts_of_keys(table, counts, part_keys, scope=scope)
    cells_of_rows = list(zip(*texts.values()))
    source = Source(table.file, folder=os.path.dirname(path_of(file)), is_file=True)
    places = [_place_of(table, role, part_keys) for role in texts]
    parts = {}
    for name, rows in rows_by_name(table, cells_of_rows).items():
        line = table.lines[rows[0]]
        node = Node({}, source, line, 1).under(file, name)
        entries = {}
        for (spelling, column), text in zip(places, cells_of_rows[rows[0]]):
            if text:
                entries[spelling] = Node(text, source, line, column).under(node, spelling)
        count = sum(counts[row] for row in rows)
        if count != 1:
            entries["count"] = Node(repr(count), source, line, 1).under(node, "count")
        node.value = entries
        parts[name] = part_keys.read(node, scope)
        if len(scope.problems) > MOST_PROBLEMS:
            break
    for name in parts.keys() & case.values.get("blocks", {}):
        scope.problems.append(case.problem("blocks", "a part of the list has this name too; rename one of them", name))
    raise_any(_with_way_out(problem, table, part_keys) for problem in scope.problems)
    scope.warnings += unread_warnings(table, has_structure=case.has("structure", "series", "parallel"))
    return PartsList(parts, table)


def _with_way_out(problem: Problem, table: DataTable, part_keys: type[Keys]) -> Problem:
    """A key that fits no law of its row may come from a column that means something else, such as a Threshold."""
    role = part_keys.name_of(problem.key.rpartition(".")[2])
    if role is None or problem.place.file != table.file or table.index.get(role) != problem.place.column - 1:
        return problem
    return problem._replace(message=f"{problem.message} (columns: {{{role}: none}} leaves the column out)")


def _rows_of_parts(whole: DataTable, scope: Scope) -> DataTable:
    rows = Rows(whole)
    table = rows.parts()
    are_totals = sums.totals_among_parts(table)
    if any(are_totals.values()):
        place_of_line = {line: place for place, line in enumerate(whole.lines)}
        rows.others |= {
            place_of_line[table.lines[row]]: Other.TOTAL for row, is_total in are_totals.items() if is_total
        }
    doubtful = [table.lines[row] for row, is_total in are_totals.items() if not is_total]
    if doubtful:
        finding = f"In {table.file}, the name on {lines_named(doubtful)} may be that of a total, but counts as a part's"
        scope.warnings.append(Caution("total-row", f"{finding}. Call a total just Total, or rename the part."))
    if any(are_totals.values()):
        table = rows.parts()
    if len(table) == 0:
        raise table.error(f"no row is a fitted part ({'; '.join(table.remarks)}); give one row for each part")
    total_rows = [place for place, other in rows.others.items() if other is Other.TOTAL]
    sums.refuse_rates_that_may_be_totals(whole, total_rows, table)
    return table


def _refuse_rows_without_a_life(table: DataTable) -> None:
    columns = sorted(table.index[role] for role in life_roles(table))
    cure = f"fill in {listed(map(table.name_of, columns), 'or', most=4)}"
    problems = []
    for line, cells in zip(table.lines, zip(*(table.columns[index] for index in columns))):
        if BLANKS.issuperset(cells):
            message = f"this row has no life; {cure}, or if it is no part, delete it or start it with '# '"
            problems.append(Problem(Place(table.file, line, columns[0] + 1), "", message))
    raise_any(problems[: MOST_PROBLEMS + 1])


def _refuse_bad_counts(table: DataTable, counts: list[float]) -> None:
    problems = []
    for row, count in enumerate(counts):
        if math.isnan(count):
            cure = "write the quantity, or 0 if the part is not fitted; if the row sums up others, call it Total"
            problems.append(table.problem(row, "count", f"the cell is empty; {cure}"))
        elif count != int(count):
            message = f"{count:g} is not a whole number; write 1, with the life of that whole amount"
            problems.append(table.problem(row, "count", message))
    raise_any(problems[: MOST_PROBLEMS + 1])


def _texts_of_keys(table: DataTable, counts: list[float], part_keys: type[Keys], *, scope: Scope) -> Texts:
    """Every key but the count. The numbers are bare, and so in the case's units."""
    texts: Texts = {}
    numbers: Numbers = {}
    problems: list[Problem] = []
    for role in [role for role in table.index if role not in ("name", "designators", "count")]:
        kind = kinds.RATE if role == "total_rate" else part_keys.declared[role].kind
        try:
            if kind is kinds.RATE:
                numbers[role] = read_rates(table, role, scope.life_unit)
            elif isinstance(kind, kinds.Quantity):
                numbers[role] = table.sparse_numbers(role, kind, scope.life_unit)
            else:
                texts[role] = ["" if cell in BLANKS else cell for cell in table.cells(role)]
        except InputError as error:
            problems += error.problems
    raise_any(problems)
    settle_rates(table, numbers, counts)
    for role, values in numbers.items():
        texts[role] = ["" if math.isnan(value) else f"{value:.15g}" for value in values]
    return texts


class _KeyPlace(NamedTuple):
    spelling: str
    column: int  # From 1.


def _place_of(table: DataTable, role: str, part_keys: type[Keys]) -> _KeyPlace:
    """A key keeps the synonym that heads its column, since some checks ask whether it was called beta."""
    index = table.index[role if role in table else "total_rate"]
    name = table.titles[index].name
    return _KeyPlace(name if part_keys.name_of(name) == role else role, index + 1)
