"""The key for a data file's dates. It stands apart, so that a method without dates need not load their reader."""

from __future__ import annotations

from reliacli.inputs import kinds
from reliacli.inputs.keys import key
from reliacli.inputs.tables.dates import ORDERS
from reliacli.methods.shared.data_file import DataFile

_WITH_DATES = "with dates in a file"


class DatedFile(DataFile):
    """The keys of a case whose data file may hold dates."""

    listed_last = True
    date_order: str | None = key(kinds.Choice(*ORDERS), "How to read a date such as 03/04/2024", only=_WITH_DATES)
