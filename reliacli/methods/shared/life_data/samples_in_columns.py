"""Samples that stand side by side: a column of lives for each, which may be followed by its status."""

from __future__ import annotations

from typing import NamedTuple

from reliacli.core.fitting.sample import Sample
from reliacli.inputs.tables.evidence import filled, holds_numbers, holds_ones_and_zeros
from reliacli.inputs.tables.header.lexicon import OF_LIFE
from reliacli.inputs.tables.header.title import Title, parse_title
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.methods.shared.life_data.counts import names_a_count, runs
from reliacli.methods.shared.life_data.keys import LifeData
from reliacli.methods.shared.life_data.observations import Observations
from reliacli.methods.shared.life_data.status_words import Outcome, is_yes_or_no, outcome_of
from reliacli.methods.shared.life_label import unit_in_cells


class SamplesInColumns(NamedTuple):
    """The samples by name, and the whole table with what each column was taken for."""

    samples: dict[str, Sample]
    table: DataTable
    is_all_assumed_failed: bool


def with_names_as_header(table: DataTable) -> DataTable:
    """Names such as '85 °C' or '200 N' first pass for a row of numbers. No life has such a unit."""
    if table.has_header or len(table) < 2:
        return table
    if not any(_is_a_name(column[0]) and not _is_a_name(column[1]) for column in table.columns):
        return table
    titled = table.only(range(1, len(table)))
    titled.titles = [parse_title(column[0]) for column in table.columns]
    return titled


def _is_a_name(cell: str) -> bool:
    has_a_unit = not cell.rstrip("+ ")[-1:].isdigit()
    return cell not in BLANKS and has_a_unit and unit_in_cells([cell], OF_LIFE) == ""


def tables_of_samples(case: LifeData) -> list[DataTable]:
    """For each sample, the table with only its rows and its columns."""
    whole = case.data_table
    if whole.chosen:
        raise case.error("columns", "with by: column every column of numbers is a sample; remove one of the two keys")
    roles: list[dict[str, int]] = []
    for index, column in enumerate(whole.columns):
        if _holds_statuses(column):
            if not roles or roles[-1] != {"time": index - 1}:
                cure = "put each status right after its lives, or mark the suspensions with a +"
                raise whole.error(f"{whole.name_of(index)} may say which units failed, but of no one sample; {cure}")
            roles[-1]["status"] = index
        elif holds_numbers(column) and not runs(whole, index):
            if names_a_count(whole.titles[index]) and len(whole.titles[index].text) > 1:
                cure = "give the lives one to a row, with a column for their group"
                raise whole.error(f"{whole.name_of(index)} holds counts, which by: column would take for lives; {cure}")
            roles.append({"time": index})
    if len(roles) < 2:
        cure = "if one column names the groups, give its title"
        raise case.error("by", f"{whole.file} has no two columns of lives side by side; {cure}")
    titles = _with_shared_unit(whole, [own["time"] for own in roles])
    return [_table_of(whole, own, titles) for own in roles]


def _holds_statuses(column: list[str]) -> bool:
    cells = filled(column)
    if holds_numbers(column):
        return holds_ones_and_zeros(column)
    known = [is_yes_or_no(cell) or outcome_of(cell) is not Outcome.UNKNOWN for cell in cells]
    return sum(known) > len(cells) / 2


def _with_shared_unit(whole: DataTable, samples: list[int]) -> list[Title]:
    """A title such as 'Design M' or '200 N' is only a name, and shares the first unit of life that another has."""
    titles = list(whole.titles)
    stated = [titles[index] for index in samples if titles[index].measures in OF_LIFE and not titles[index].letter]
    for index in samples:
        title = titles[index]
        if title not in stated:
            titles[index] = (stated[0] if stated else Title())._replace(text=title.text, stem=title.text, asides=())
    return titles


def _table_of(whole: DataTable, roles: dict[str, int], titles: list[Title]) -> DataTable:
    is_filled = [any(whole.columns[index][row] not in BLANKS for index in roles.values()) for row in range(len(whole))]
    table = whole.only([row for row in range(len(whole)) if is_filled[row]])
    table.titles = titles
    table.index = roles
    table.remarks = []
    return table


def read_samples(case: LifeData) -> SamplesInColumns:
    """Read each sample as a file of its own would be."""
    whole = case.data_table.copy()
    whole.index = {}
    samples: dict[str, Sample] = {}
    is_assumed = True
    for table in tables_of_samples(case):
        data = Observations(case, table)
        index = table.index["time"]
        name = table.titles[index].stem.strip() or f"column {index + 1}"
        if name in samples:
            name += f" (column {index + 1})"
        samples[name] = data.sample
        is_assumed &= data.is_all_assumed_failed
        whole.titles = table.titles
        whole.conversions |= table.conversions
        whole.remarks += [remark for remark in table.remarks if remark not in whole.remarks]
        for role, column in table.index.items():
            whole.index[f"{role} {index}"] = column
            whole.meanings[column] = table.meanings.get(column, role)
    return SamplesInColumns(samples, whole, is_assumed)
