"""Which columns are samples that stand side by side, and what each is called."""

from __future__ import annotations

import re
from itertools import pairwise

from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.keys import Keys
from reliacli.inputs.tables.evidence import filled, holds_numbers, holds_ones_and_zeros, whole_numbers
from reliacli.inputs.tables.header.lexicon import OF_LIFE, Measures, plain
from reliacli.inputs.tables.header.title import Title, parse_title
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.inputs.tables.vocabulary import column_named, no_such_column
from reliacli.methods.shared.life_data.counts import names_a_count
from reliacli.methods.shared.life_data.status_words import Outcome, is_yes_or_no, outcome_of
from reliacli.methods.shared.life_label import unit_in_cells
from reliacli.methods.shared.unread_groups import is_stress

_NUMBERING = re.compile(r"((sample|specimen|serial|unit|test|run|item|part|row) ?)?(no|nr|number|id|)|s ?n")
_LEAST_RUN = 3


def with_titles_of_samples(table: DataTable) -> DataTable:
    """Names such as '85 °C' first pass for a row of numbers, and names over 'Hours, Status' for the file's title."""
    if table.has_header:
        return _with_names_from_above(table)
    if len(table) < 2 or not any(_is_a_name(column[0]) and not _is_a_name(column[1]) for column in table.columns):
        return table
    titled = table.only(range(1, len(table)))
    titled.titles = [parse_title(column[0]) for column in table.columns]
    return titled


def _is_a_name(cell: str) -> bool:
    has_a_unit = not cell.rstrip("+ ")[-1:].isdigit()
    return cell not in BLANKS and has_a_unit and unit_in_cells([cell], OF_LIFE) == ""


def _with_names_from_above(table: DataTable) -> DataTable:
    texts = [title.text for title in table.titles]
    if len(set(texts)) == len(texts) or not table.preamble:
        return table
    _, above = table.preamble[-1]
    if len(set(above) - {""}) > 1:
        for index, name in enumerate(above[: len(texts)]):
            if name and not holds_statuses(table.columns[index]):
                table.titles[index] = table.titles[index]._replace(text=f"{name} {texts[index]}", stem=name)
    return table


def holds_statuses(column: list[str]) -> bool:
    """Whether a column may say which units failed."""
    cells = filled(column)
    if holds_numbers(column):
        return holds_ones_and_zeros(column)
    known = [is_yes_or_no(cell) or outcome_of(cell) is not Outcome.UNKNOWN for cell in cells]
    return sum(known) > len(cells) / 2


def samples_named(case: Keys, table: DataTable, names: list[str]) -> list[int]:
    """The columns that the key `samples` lists."""
    found = set()
    for name in names:
        try:
            index = column_named(name, table.titles)
        except Invalid as error:
            raise case.error("samples", str(error)) from None
        if index is None:
            raise case.error("samples", f"there is no column {quoted(name)}; {no_such_column(name, table.titles)}")
        found.add(index)
    return sorted(found)


def samples_found(table: DataTable) -> list[int]:
    """The columns of numbers, but for those that number the rows or state a condition of the test.

    If several have a unit of life, only those are samples.
    """
    numeric = [
        index for index, column in enumerate(table.columns) if holds_numbers(column) and not holds_statuses(column)
    ]
    for index in numeric:
        if names_a_count(table.titles[index]) and len(table.titles[index].text) > 1 and not _numbers_rows(table, index):
            cure = "give the lives one to a row with a column for their group, or list the samples in the key samples"
            raise table.error(f"{table.name_of(index)} holds counts, which by: column would take for lives; {cure}")
    in_units_of_life = [index for index in numeric if _has_unit_of_life(table.titles[index])]
    if len(in_units_of_life) > 1:
        return in_units_of_life
    return [index for index in numeric if not _numbers_rows(table, index) and not _is_a_condition(table, index)]


def _has_unit_of_life(title: Title) -> bool:
    return title.measures in OF_LIFE and not title.letter


def _numbers_rows(table: DataTable, index: int) -> bool:
    text = table.titles[index].text
    numbers = whole_numbers(table.columns[index])
    if numbers is None:
        return False
    is_a_run = len(numbers) >= _LEAST_RUN and all(after == before + 1 for before, after in pairwise(numbers))
    is_titled_so = text != "" and _NUMBERING.fullmatch(plain(text)) is not None
    return is_a_run or (is_titled_so and len(set(numbers)) == len(numbers))


def _is_a_condition(table: DataTable, index: int) -> bool:
    """'Temp80' may be the name of a sample, but its lives hardly repeat."""
    cells = filled(table.columns[index])
    return is_stress(table, index) and len(set(cells)) <= len(cells) / 2


def titles_with_units(table: DataTable, samples: list[int]) -> list[Title]:
    """A title such as 'Design M' or '200 N' is only a name, and shares the first unit of life that another has.

    Any other unit counts if all have it in brackets, as strengths do.
    """
    titles = list(table.titles)
    own = [titles[index] for index in samples]
    stated = [title for title in own if _has_unit_of_life(title)]
    if all(title.measures is Measures.OTHER and title.bracket == own[0].unit for title in own):
        stated = own
    for index in samples:
        title = titles[index]
        if title not in stated:
            name = title.text if title.bracket else title.stem
            titles[index] = (stated[0] if stated else Title())._replace(text=title.text, stem=name, asides=())
    return titles
