"""A catalogue, the user's or the standard one: the row that a bearing names, or the rows that it may be chosen from."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from reliacli.core.bearing.types import TYPES_WITHOUT_ANGLE
from reliacli.inputs.errors import quoted, suggestion
from reliacli.inputs.tree import Node
from reliacli.methods.bearing import standard
from reliacli.methods.bearing.data_sheet import CatalogRow
from reliacli.methods.bearing.design import Design, stated_rows
from reliacli.methods.bearing.keys import Bearing
from reliacli.methods.bearing.type_words import type_described
from reliacli.wording import figure, listed

if TYPE_CHECKING:
    from reliacli.inputs.tables.table import DataTable

_SPELLINGS = dict.fromkeys(CatalogRow.declared, "") | {
    "designation": "bearing,name,part,part number,~part no,~bearing number,~bearing no,~model,обозначение",
    "type": "bearing type,kind,design",
    "rating": "c,cr,~dyn,~dynamic,dynamic rating,dynamic load rating,basic dynamic load rating",
    "static_rating": "c0,c0r,~stat,~static,static load rating,basic static load rating",
    "fatigue_limit": "cu,pu,fatigue load limit",
    "bore": "=d,inner diameter,bore diameter",
    "outer_diameter": "=D,od,outside diameter",
    "rows": "number of rows,no of rows",
    "limiting_speed": "nlim,ng,n max,grenzdrehzahl",
    "width": "b",
    "mass": "weight,масса",
    "price": "cost,цена",
}


class Candidates(NamedTuple):
    """The designs that a bearing may have, and the user's catalogue that they come from, if any."""

    designs: list[Design]
    table: DataTable | None = None
    incomplete: Sequence[str] = ()  # The rows that might fit, but lack a bore or a rating.


class _Catalog(NamedTuple):
    table: DataTable
    rows: list[CatalogRow]


def candidates_for(bearing: Bearing) -> Candidates:
    """The one design that the keys describe or name, or every row that could be chosen."""
    if not bearing.has("catalog") and bearing.designation is not None:
        return _looked_up(bearing, standard.look_up_unasked(bearing, bearing.designation))
    if not bearing.has("catalog") or (bearing.has("rating", "l10h") and bearing.designation is None):
        return Candidates([Design(bearing)])
    if standard.names_standard_catalog(bearing):
        return _standard_candidates(bearing)
    assert bearing.catalog is not None
    table, rows = _catalog(bearing, bearing.catalog)
    if not bearing.has("designation"):
        table.need("bore")
    if bearing.designation is not None:
        return Candidates([Design(bearing, _named_row(bearing, bearing.designation, rows))], table)
    bearing.demand("bore", why="to choose from the catalog")
    if not bearing.has("type") and any(row.has("type") and row.type not in TYPES_WITHOUT_ANGLE for row in rows):
        bearing.accept("contact_angle")  # Some rows can use it, if not those of this bore.
    return _rows_of_bore(bearing, rows, table)


def _standard_candidates(bearing: Bearing) -> Candidates:
    if bearing.designation is not None:
        return _looked_up(bearing, standard.look_up(bearing, bearing.designation))
    rows = standard.rows_to_choose_from(bearing)
    bearing.demand("bore", why="to choose from the catalog")
    return _rows_of_bore(bearing, rows, table=None)


def _looked_up(bearing: Bearing, found: standard.StandardRow | standard.Label) -> Candidates:
    if isinstance(found, standard.Label):
        return Candidates([Design(bearing, label_remark=found.remark)])
    return Candidates([Design(bearing, found)])


def _rows_of_bore(bearing: Bearing, rows: Sequence[CatalogRow], table: DataTable | None) -> Candidates:
    of_bore = [row for row in rows if _agrees(bearing, row, "bore")]
    incomplete = [str(row.designation) for row in of_bore if None in (row.bore, row.rating)]
    fitting = [row for row in of_bore if None not in (row.bore, row.rating)]
    if not fitting:
        bores = sorted({row.bore for row in rows if row.bore is not None})
        stocked = listed(map(figure, bores), most=30) if bores else "none"
        raise bearing.error("bore", f"the catalog has no rated bearing of this bore; its bores are {stocked}")
    return Candidates([Design(bearing, row) for row in _of_stated_kind(bearing, fitting)], table, incomplete)


def _catalog(bearing: Bearing, file: Node) -> _Catalog:
    """The rows are read once in a run, however many bearings and cases use them."""
    from reliacli.methods.bearing.optional_columns import OPTIONAL_ROLES, catalog_rows
    from reliacli.methods.bearing.synonym_columns import give_by_synonym

    table = bearing.table(file, _SPELLINGS, shared=bearing.has("duty"), open_ties=OPTIONAL_ROLES)
    entry = (table.file, bearing.sheet, bearing.encoding, repr(bearing.columns), repr(bearing.where))
    if entry not in bearing.scope.files:
        give_by_synonym(table, CatalogRow, "rating")
        table.need("designation", "rating")
        _find_types(table)
        rows = catalog_rows(table, bearing.scope)
        for row in rows:
            row.demand("designation")
        bearing.scope.files[entry] = _Catalog(table, rows)
    return bearing.scope.files[entry]


def _find_types(table: DataTable) -> None:
    """A column that describes a type in every row is that of the types, whatever its title."""
    if table.is_open("type"):
        described = [index for index in table.unread() if all(map(type_described, set(table.columns[index])))]
        table.give_to_one("type", described[:1])


def _agrees(bearing: Bearing, row: CatalogRow, name: str) -> bool:
    """Whether the bearing and the row have the same value of a key, or one of them has none."""
    if name == "rows":
        wanted = stated_rows(bearing)
        return wanted is None or row.stated_rows() in (None, wanted)
    holder = bearing.holder(name)
    if holder is None or name not in row.values:
        return True
    if name == "type":
        return bearing.type == row.type
    return math.isclose(holder.values[name], row.values[name], rel_tol=standard.SAME_WITHIN)


def _of_stated_kind(bearing: Bearing, rows: list[CatalogRow]) -> list[CatalogRow]:
    for name in ("type", "rows", "outer_diameter"):
        rows = [row for row in rows if _agrees(bearing, row, name)]
        if not rows:
            fault = f"no bearing of this bore in the catalog agrees with this {name}"
            raise bearing.error(name, f"{fault}; change or remove it")
    return rows


def _named_row(bearing: Bearing, wanted: str, rows: Sequence[CatalogRow]) -> CatalogRow:
    found = [row for row in rows if str(row.designation).casefold() == wanted.casefold()]
    if not found:
        cure = suggestion(wanted, [str(row.designation) for row in rows])
        raise bearing.error("designation", f"the catalog has no {quoted(wanted)}; {cure}")
    if any(row.values != found[0].values for row in found):
        raise found[-1].error("designation", f"{quoted(wanted)} is also on line {found[0].node.line}; keep one")
    for name in ("type", "rows", "rating", "bore", "outer_diameter"):
        if name in bearing.values and not _agrees(bearing, found[0], name):
            raise bearing.error(name, f"contradicts the catalog's row for {wanted}; remove it, or the designation")
    return found[0]
