"""Columns that were left unread, and split the rows into a few groups."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.inputs.errors import as_yaml
from reliacli.inputs.tables.evidence import ROWS_SAMPLED, holds_dates, holds_numbers
from reliacli.inputs.tables.header.lexicon import TEMPERATURE_WORDS, Measures
from reliacli.inputs.tables.header.title import Title
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.inputs.tables.where import cells_that_are
from reliacli.methods.shared.life_label import STRENGTHS
from reliacli.report import Caution
from reliacli.wording import listed

MOST_GROUPS = 12
_MOST_COLUMNS = 30
_STRESSES = STRENGTHS - {"strength", "energy"} | TEMPERATURE_WORDS
_STRESSES |= {"humidity", "speed", "vibration", "amplitude", "volt", "degrees", "tensão", "spannung", "нагрузка"}
_UNITS_OF_STRESS = {"v", "kv", "volts", "kv/mm", "v/mm", "mpa", "ksi", "psi", "mpsi", "bar", "kn", "n", "rpm", "rh"}


class Grouping(NamedTuple):
    """An unread column with several values."""

    column: int
    values: list[str]  # Without the blank one.
    is_stress: bool
    first_cure: str = ""  # What the method offers, besides choosing one group.


def groupings(table: DataTable) -> Iterator[Grouping]:
    """Each unread column that is a stress at several levels, or has a few values that repeat."""
    for index in table.unread()[:_MOST_COLUMNS]:
        column = table.columns[index]
        is_a_stress = is_stress(table, index)
        if not is_a_stress and (len(set(column[:ROWS_SAMPLED])) > 2 * MOST_GROUPS or holds_dates(column)):
            continue
        values = [cell for cell in dict.fromkeys(column) if cell not in BLANKS]
        if len(values) > 1 and is_a_stress and index not in table.filters and _are_several_levels(values):
            yield Grouping(index, values, is_stress=True)
        elif 1 < len(values) <= MOST_GROUPS:
            yield Grouping(index, values, is_stress=False)


def _are_several_levels(values: list[str]) -> bool:
    """20 and 20.0 are one."""
    some = set(values[:ROWS_SAMPLED])
    return cells_that_are(values[0], some, Title()) != some


def is_stress(table: DataTable, index: int) -> bool:
    """Whether a column of numbers is headed as a temperature, a voltage, a load or the like."""
    title = table.titles[index]
    has_its_unit = title.measures is Measures.TEMPERATURE or title.unit.lower() in _UNITS_OF_STRESS
    is_named = any(word.rstrip("0123456789") in _STRESSES for word in title.name.split()) and not title.names_a_time
    return (has_its_unit or is_named) and holds_numbers(table.columns[index])


def pooled_stress(table: DataTable, grouping: Grouping, level: str) -> Caution:
    """The warning that one fit takes in several levels of a stress."""
    levels = listed(grouping.values, most=4)
    return pooled(table, grouping, f"it is a stress at several levels ({levels})", level)


def pooled(table: DataTable, grouping: Grouping, finding: str, value: str) -> Caution:
    """The warning that one fit takes in groups that differ. The cure keeps the rows with this value."""
    alone = f"To fit one alone, write where: {{{table.choice_of(grouping.column)}: {as_yaml(value)}}}."
    cure = f"{grouping.first_cure} {alone}".strip()
    return Caution("pooled-groups", f"The rows are pooled over {table.name_of(grouping.column)}, but {finding}. {cure}")
