"""Pointing a file that `fit` cannot read to the key or the method that can."""

import re

from reliacli.inputs.errors import InputError
from reliacli.inputs.tables.table import DataTable

_SHIPPED = re.compile(r"\b(ship|sold|sales)", re.IGNORECASE)


def with_other_layout(error: InputError, table: DataTable) -> InputError:
    """The refusal of a table's columns, or a better one if they have a layout that is known."""
    if _may_be_nevada_chart(table):
        return table.error("this looks like shipments and their returns; give method: warranty")
    [problem, *others] = error.problems
    if "can each be the time column" not in problem.message:
        return error
    return InputError(problem._replace(message=f"{problem.message}, or compare them with by: column"), *others)


def _may_be_nevada_chart(table: DataTable) -> bool:
    """Its header has a word for the units shipped and then periods, which may have passed for a row of data."""
    header = [title.text or column[0] for title, column in zip(table.titles, table.columns)]
    has_shipments = any(_SHIPPED.search(text) for text in header[:3])
    return has_shipments and sum(text[-1:].isdigit() for text in header[2:]) > 1
