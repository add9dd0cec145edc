"""Which column of a parts list is which. Its titles are shared with other trades, so the cells must agree."""

from itertools import pairwise

from reliacli.inputs import kinds, multiples, units
from reliacli.inputs.errors import quoted
from reliacli.inputs.keys import Keys
from reliacli.inputs.quantities import digits_of
from reliacli.inputs.tables.evidence import filled, whole_numbers
from reliacli.inputs.tables.header.lexicon import Measures
from reliacli.inputs.tables.header.title import parse_title
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tree import Node
from reliacli.methods.shared.data_file import DataFile
from reliacli.methods.shared.file_report import left_unread
from reliacli.methods.shared.life_label import life_label
from reliacli.methods.shared.life_rules import LAW_OF_KEY
from reliacli.methods.system.parts_list import titles
from reliacli.methods.system.parts_list.titles import RateOf
from reliacli.wording import listed

_RATE_ROLES = {"rate": RateOf.ONE_PART, "total_rate": RateOf.ALL_COPIES}
# A location is more often a place, and a Cv a valve's, so these need another column of their law.
_COMPANIONS = {"location": ("scale", "b10", "t0"), "cv": ("mean",)}
_NOT_OF_A_LIFE = ("name", "designators", "count", "mttr", "loss", "age", "distribution")


def open_list(keys: DataFile, file: Node, part_keys: type[Keys]) -> DataTable:
    """The table with every role but the name, which is chosen once the rows are known."""
    table = keys.table(file, titles.spellings_for(part_keys), open_ties=("name", "designators", *_RATE_ROLES))
    _refuse_table_above(table, part_keys)
    for role in ("name", *_RATE_ROLES):
        if role not in table.chosen:
            table.index.pop(role, None)
    for role in [role for role in table.index if role not in table.chosen]:
        if not _cells_suit(table, role, part_keys):
            del table.index[role]
    for role, whose in _RATE_ROLES.items():
        if table.is_open(role):
            found = [index for index in table.unread() if titles.rate_of(table.titles[index]) is whose]
            table.give_to_one(role, [index for index in found if _may_hold_rates(table.columns[index])])
    _need_a_life(table)
    _refuse_doubtful_count(table)
    _refuse_doubtful_location(table)
    return table


def life_roles(table: DataTable) -> list[str]:
    """The roles of which a part's row must fill at least one."""
    return [role for role in table.index if role not in _NOT_OF_A_LIFE]


def name_columns(table: DataTable) -> list[int]:
    """The columns that may name the parts, the likeliest first. Numbers, such as those of the items, come last."""
    if "name" in table:
        return [table.index["name"]]
    free = [*table.unread(), *([table.index["designators"]] if "designators" in table else [])]
    ranks = {}
    for index in free:
        rank = titles.rank_as_name(table.titles[index])
        if rank is not None:
            ranks[index] = (_counts_rows(table.columns[index]), rank, index)
    return sorted(ranks, key=ranks.__getitem__)


def _refuse_table_above(table: DataTable, part_keys: type[Keys]) -> None:
    """The reader takes all above its header for titles, which must not cost the list some of its parts."""
    for (line, row), (_, below) in pairwise(table.preamble):
        for text, cell in zip(row[1:], below[1:]):
            title = parse_title(text)
            is_of_a_life = titles.rate_of(title) is not None or part_keys.name_of(title.name) in LAW_OF_KEY
            if is_of_a_life and digits_of(cell):
                cure = "put all parts under one header, or delete the table that is no part of the list"
                raise table.error(f"line {line} heads another table, with {quoted(text)}; {cure}")


def _cells_suit(table: DataTable, role: str, part_keys: type[Keys]) -> bool:
    """A Shape may be a package's, and a From a supplier."""
    cells = filled(table.columns[table.index[role]])
    if role not in part_keys.declared or role in ("count", "mttf") or not cells:
        return True
    if role in _COMPANIONS and not any(other in table for other in _COMPANIONS[role]):
        return False
    kind = part_keys.declared[role].kind
    if kind is kinds.MONEY and table.title(role).measures is Measures.OTHER:
        return False  # A loss in kW.
    if isinstance(kind, kinds.File):
        return any("." in cell[:-1] for cell in cells)
    return not isinstance(kind, kinds.Quantity) or any(map(digits_of, cells))


def _may_hold_rates(column: list[str]) -> bool:
    """A column headed Fit may say yes and no."""
    return not {cell.lower() for cell in filled(column)} & {"yes", "y", "true", "x"}


def _counts_rows(column: list[str]) -> bool:
    """Whether the cells are such as 1, 2, 3 or 10, 20, 30."""
    numbers = whole_numbers([cell for cell in filled(column) if cell[0].isdigit()])
    if numbers is None or len(numbers) < len(filled(column)) / 2:
        return False
    return numbers[0] in (1, 10) and numbers == [numbers[0] * place for place in range(1, len(numbers) + 1)]


def _need_a_life(table: DataTable) -> None:
    if life_roles(table):
        return
    if not table.has_header:
        table.need("name", "count", "rate")
    found = listed(quoted(title.text) for title in table.titles if title.text)
    cure = "head one 'Failure rate (FIT)', 'MTBF (h)' or another key of a life, or name it with columns: {rate: ...}"
    raise table.error(f"no column of this parts list gives a life (the header has {found}); {cure}")


def _refuse_doubtful_count(table: DataTable) -> None:
    if "count" in table.chosen:
        return
    if "count" in table:
        index = table.index["count"]
        column = table.columns[index]
        is_numbering = table.titles[index].name == "n" and len(column) > 1 and _counts_rows(column)
        doubtful = [index] if is_numbering else []
    else:
        counting = [index for index in left_unread(table) if titles.may_be_count(table.titles[index])]
        doubtful = [index for index in counting if not _numbers_the_rows(table, index)]
    for index in doubtful:
        if any(map(digits_of, filled(table.columns[index]))):
            cure = f"if it is, write {table.naming('count', index)}, and if not, columns: {{count: none}}"
            raise table.error(f"{table.name_of(index)} may be the quantity of each part; {cure}")


def _numbers_the_rows(table: DataTable, index: int) -> bool:
    return table.titles[index].name in ("no", "num", "number") and _counts_rows(table.columns[index])


def _refuse_doubtful_location(table: DataTable) -> None:
    if "location" not in table or "location" in table.chosen or table.title("location").text.lower() != "location":
        return
    if any(cell[-1].isdigit() for cell in filled(table.cells("location"))):
        index = table.index["location"]
        cure = f"for a time write {table.naming('location', index)}, and for a place columns: {{location: none}}"
        raise table.error(f"{table.name_of(index)} may be a place, or a Weibull law's failure-free time; {cure}")


def label_of_lives(table: DataTable, part_keys: type[Keys]) -> str | None:
    """The first label, such as cycles, in which a column of lives counts, or per which one of rates does."""
    for role in life_roles(table):
        label = None
        if role in _RATE_ROLES:
            label = _label_of_rate(table, role)
        elif part_keys.declared[role].kind.dimension is units.DURATION:
            label = life_label(table, role)
        if label is not None and not _is_a_time(label):
            return label
    return None


def _is_a_time(label: str) -> bool:
    """A label such as khrs is converted, since the other columns and the mission are in plain hours or years."""
    return units.is_unit(label, units.HOURS)


def _label_of_rate(table: DataTable, role: str) -> str | None:
    per = multiples.rate_in(table.stated_unit(role, units.RATE).name)
    return per.unit if per is not None and units.is_label(per.unit) else None
