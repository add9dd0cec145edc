"""Which column of a chart holds the period of shipment, which the number shipped, and which the returns."""

import re
from collections.abc import Sequence

from reliacli.inputs.errors import InputError, Problem, quoted
from reliacli.inputs.quantities import digits_of
from reliacli.inputs.tables.header.lexicon import plain
from reliacli.inputs.tables.header.title import parse_title
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.inputs.tables.totals import TOTAL_WORDS
from reliacli.methods.weibull_fit.nevada.labels import Form, dated_part, read_label
from reliacli.report import Place

SPELLINGS = {
    "period": "month,week,quarter,date,ship month,ship week,ship date,ship period,shipment month,shipment date,"
    "shipment period,month shipped,date shipped,sales month,month of sale,production month,build month,cohort,monat,"
    "месяц,~year,~lot,~batch",
    "shipped": "shipments,shipment,ship,units shipped,number shipped,quantity shipped,qty shipped,shipped qty,"
    "shipped units,ship qty,ship quantity,total shipped,sold,sales,units sold,delivered,installed,produced,"
    "quantity in service,geliefert,отгружено,~quantity,~qty,~units,~volume,~count,~n,~menge,~stück",
    "first_returns": "",
    "last_returns": "",
}
_HEADER = "'Month,Shipped,2025-04,2025-05'"
_SUMMARY_WORDS = TOTAL_WORDS | {"subtotal", "gesamt", "all", "ytd", "cumulative", "cum", "rate", "percent", "ppm"}
_SUMMARY_WORDS |= {"remaining", "survivors", "surviving", "suspensions", "suspended", "left"}


def is_summary(text: str) -> bool:
    """Whether a title or a row's label says that it sums up others."""
    return "%" in text or "Σ" in text or not _SUMMARY_WORDS.isdisjoint(plain(text).split())


def is_blank(cell: str) -> bool:
    """Charts also mark the cells before shipment with a cross or n/a."""
    return cell in BLANKS or cell.lower() in ("x", "n/a", "--", "---", "−")


def names_a_period(text: str) -> bool:
    """Whether it is spelt as a label is."""
    return dated_part(text) is not None or read_label(text, None) is not None


def title_error(table: DataTable, index: int, message: str) -> InputError:
    """The refusal of one title."""
    return InputError(Problem(Place(table.file, table.header_line, index + 1), "", message))


def settle_columns(table: DataTable) -> None:
    """Give the roles period and shipped to their columns. A chart may do without the first."""
    for role in ("period", "shipped"):
        if role not in table.chosen:
            titled = table.ties.get(role, [table.index.pop(role)] if role in table else [])
            # "Month 1" heads returns, and "Shipped" may head the dates.
            titled = [index for index in titled if not names_a_period(table.titles[index].text)]
            if role == "shipped":
                table.give_to_one(role, [index for index in titled if not _holds_calendar(table.columns[index])])
            elif titled:
                table.give(period=max(titled, key=lambda index: _holds_calendar(table.columns[index])))
    if table.is_open("period"):
        _find_period(table)
    if table.is_open("shipped"):
        _find_shipped(table)
    if "shipped" not in table and not table.has_header:
        cure = f"add a line such as {_HEADER}, or give columns: {{shipped: 1}}"
        raise table.error(f"there is no header to say which column has the number shipped; {cure}")
    table.need("shipped", cure=" with the number shipped in each period, before the returns")


def _mostly(column: Sequence[str], hits: int) -> bool:
    return 2 * hits > sum(not is_blank(cell) for cell in column)


def _holds_calendar(column: Sequence[str]) -> bool:
    """Dates or names, and not numbers, which could be counts."""
    return _mostly(column, sum(names_a_period(cell) and digits_of(cell) != cell for cell in column))


def _holds_numbers(column: Sequence[str]) -> bool:
    return _mostly(column, sum(digits_of(cell) == cell.lstrip("+-−") != "" for cell in column))


def _find_period(table: DataTable) -> None:
    """The first column of dates or names, or else a first column that counts up or down by one."""
    for index in table.unread():
        if _holds_calendar(table.columns[index]):
            table.give(period=index)
            return
    numbers = [int(cell) for cell in table.columns[0] if re.fullmatch("[0-9]{1,6}", cell)]
    counts_by_one = len(numbers) > 1 and sorted(numbers) == list(range(min(numbers), min(numbers) + len(numbers)))
    if counts_by_one and 0 in table.unread():
        table.give(period=0)


def _find_shipped(table: DataTable) -> None:
    """With an unknown title it is the only column of numbers before the returns; with none, that after the period."""
    numeric = [index for index in table.unread() if _holds_numbers(table.columns[index])]
    labelled = [index for index in numeric if names_a_period(table.titles[index].text)]
    if labelled:
        before = [index for index in numeric if index < labelled[0]]
        if len(before) == 1:
            table.give(shipped=before[0])
    elif not table.has_header and table.index.get("period") == 0 and 1 in numeric:
        table.give(shipped=1)


def with_second_header(table: DataTable) -> DataTable:
    """Under one title such as "Returns", the periods may stand in a row of their own."""
    first = [column[0] for column in table.columns]
    filled = [cell for cell in first if cell]
    if len(table) == 1 or any(first[:2]) or not any(map(names_a_period, filled)):
        return table
    below = table.only(range(1, len(table)))
    below.titles = [parse_title(cell) if cell else title for cell, title in zip(first, table.titles)]
    below.header_line = table.lines[0]
    return below


def return_columns(table: DataTable) -> list[int]:
    """Those that are headed by a period, or if none is, all the columns of numbers after the number shipped."""
    has_own_start = "first_returns" in table
    first = table.index.pop("first_returns", 0)
    last = table.index.pop("last_returns", len(table.titles) - 1)
    taken = {*table.index.values(), *table.filters}
    free = [
        index for index in range(first, last + 1) if index not in taken and not is_summary(table.titles[index].text)
    ]
    labelled = [index for index in free if names_a_period(table.titles[index].text)]
    numeric = [index for index in free if _holds_numbers(table.columns[index])]
    if not has_own_start:
        numeric = [index for index in numeric if index > table.index["shipped"]]
    if labelled:
        _refuse_unread_periods(table, labelled, others=[index for index in numeric if index not in labelled])
        return labelled
    if not numeric and any(title.words & {"cum", "cumulative"} for title in table.titles):
        raise table.error("the returns are headed as cumulative; give each period's own returns")
    if not numeric:
        raise table.error(f"there are no returns; give them a column for each period, under a header such as {_HEADER}")
    start = first if has_own_start else table.index["shipped"]
    is_empty = [all(map(is_blank, column)) for column in table.columns]
    return [index for index in free if start <= index <= numeric[-1] and (index in numeric or is_empty[index])]


def _refuse_unread_periods(table: DataTable, labelled: list[int], *, others: list[int]) -> None:
    """A column of numbers beside the returns may be one of them, with a slip in its title or in another language."""
    title = table.titles[labelled[0]].text
    label = None if dated_part(title) is not None else read_label(title, None)
    are_names = label is not None and label.form is Form.NAMED
    for index in others:
        text = table.titles[index].text
        is_beside = labelled[0] - 1 <= index <= labelled[-1] + 1
        if is_beside and (re.search("[0-9]", text) or (are_names and 0 < len(text.rstrip(".")) <= 4)):
            cure = "write it as 2025-03, or if it holds no returns, "
            if index < labelled[0]:
                cure += f"give {table.naming('first_returns', labelled[0])}"
            elif index > labelled[-1]:
                cure += f"give {table.naming('last_returns', labelled[-1])}"
            else:
                cure += "delete the column"
            raise title_error(table, index, f"the title {quoted(text)} is no period; {cure}")
