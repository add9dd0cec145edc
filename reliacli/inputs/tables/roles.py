"""Giving a table's columns their roles."""

from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.tables.header.title import Title, are_one_unit, parse_title
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tables.vocabulary import NO_COLUMN, Vocabulary, column_named, no_such_column


def assign_roles(table: DataTable, vocabulary: Vocabulary) -> None:
    """First those that the user chose, then those that the titles name. A role with several columns is left open."""
    table.roles = vocabulary.roles
    table.chosen = set(vocabulary.chosen)
    for role, wanted in vocabulary.chosen.items():
        try:
            choose(table, role, wanted)
        except Invalid as error:
            raise table.error(str(error)) from None
    for role, columns in vocabulary.best_columns(table.titles, taken=list(table.index.values())).items():
        first, *others = columns
        rivals = [index for index in others if not _repeats(table, index, first)]
        if rivals:
            table.ties[role] = [first, *rivals]
        else:
            table.index[role] = first
            table.titled.add(first)
            for index in others:
                table.columns[index] = [""] * len(table)
    table.index = dict(sorted(table.index.items(), key=lambda entry: entry[1]))


def _repeats(table: DataTable, index: int, first: int) -> bool:
    """Whether a column is only the other half of merged cells."""
    if table.titles[index].text != table.titles[first].text:
        return False
    return table.columns[index] == table.columns[first] or not any(table.columns[index])


def choose(table: DataTable, role: str, wanted: str) -> None:
    """Give a role to the column that the user named, with any unit stated after the name. Raises Invalid."""
    index = column_named(wanted, table.titles)
    if index is None:
        if wanted.lower() == NO_COLUMN:
            return
        raise Invalid(f"there is no column {quoted(wanted)} for {role}; {no_such_column(wanted, table.titles)}")
    for other, taken in table.index.items():
        if taken == index:
            raise Invalid(f"{quoted(wanted)} is chosen for both {other} and {role}; choose one column for each")
    table.index[role] = index
    if wanted != table.titles[index].text:
        table.titles[index] = _restated(table.titles[index], parse_title(wanted))


def _restated(title: Title, wanted: Title) -> Title:
    """The title with the unit that the user put in brackets after it. It may add to the file's, but not contradict."""
    if not wanted.bracket:
        return title
    stated = parse_title(f"({wanted.bracket})")
    if title.unit and stated.unit and not title.doubt and not are_one_unit(title.unit, stated.unit):
        raise Invalid(f"{quoted(title.text)} is in {title.unit}, not {stated.unit}; remove the unit from columns")
    source = stated if stated.unit or stated.multiplier == 1 else title
    is_kept = stated.multiplier == 1 and not title.doubt  # "Life in thousands [h]" is still in thousands.
    return title._replace(
        multiplier=title.multiplier if is_kept else stated.multiplier,
        unit=source.unit,
        measures=source.measures,
        bracket=source.bracket,
        letter="",
        asides=(),
        doubt=stated.doubt,
    )
