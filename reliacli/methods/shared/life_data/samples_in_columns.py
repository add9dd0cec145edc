"""Reading samples that stand side by side: a column of lives for each, which may be followed by its status."""

from __future__ import annotations

from typing import NamedTuple

from reliacli.core.fitting.sample import Sample
from reliacli.inputs.tables.header.title import Title
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.methods.shared.life_data.keys import LifeData
from reliacli.methods.shared.life_data.observations import Observations
from reliacli.methods.shared.life_data.sample_columns import (
    holds_statuses,
    samples_found,
    samples_named,
    titles_with_units,
)


class SamplesInColumns(NamedTuple):
    """The samples by name, and the whole table with what each column was taken for."""

    samples: dict[str, Sample]
    table: DataTable


def tables_of_samples(case: LifeData, names: list[str] | None) -> list[DataTable]:
    """For each sample, the table with only its rows and its columns. Without `names`, the samples are found."""
    whole = case.data_table
    if whole.chosen:
        raise case.error("columns", "with by: column the columns have no roles; list those of lives in the key samples")
    samples = samples_found(whole) if names is None else samples_named(case, whole, names)
    if len(samples) < 2:
        cure = "if one column names the groups, give its title; or list the columns in the key samples"
        raise case.error("by", f"{whole.file} has no two columns of lives side by side; {cure}")
    titles = titles_with_units(whole, samples)
    roles = {index: {"time": index} for index in samples}
    for index, column in enumerate(whole.columns):
        if index in roles or not holds_statuses(column):
            continue
        if index - 1 in roles:
            roles[index - 1]["status"] = index
            titles[index] = titles[index]._replace(name=titles[index].name.rstrip("0123456789"))  # As in Cens80.
        elif names is None:
            cure = "put each status right after its lives, or mark the suspensions with a +"
            raise whole.error(f"{whole.name_of(index)} may say which units failed, but of no one sample; {cure}")
    return [_table_of(whole, own, titles) for own in roles.values()]


def _table_of(whole: DataTable, roles: dict[str, int], titles: list[Title]) -> DataTable:
    columns = [whole.columns[index] for index in roles.values()]
    table = whole.only([row for row, cells in enumerate(zip(*columns)) if not BLANKS.issuperset(cells)])
    table.titles = titles
    table.index = roles
    table.remarks = []
    return table


def read_samples(case: LifeData, names: list[str] | None) -> SamplesInColumns:
    """Read each sample as a file of its own would be."""
    whole = case.data_table.copy()
    whole.index = {}
    samples: dict[str, Sample] = {}
    is_assumed = True
    for table in tables_of_samples(case, names):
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
    if is_assumed:
        whole.remarks.append("with no status column or +, every life is taken to end in failure")
    return SamplesInColumns(samples, whole)
