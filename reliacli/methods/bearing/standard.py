"""The bundled table of standard deep-groove bearings, and whether a bearing takes a row of it."""

import math
import os
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from reliacli.core.bearing.types import BearingType
from reliacli.inputs.errors import quoted
from reliacli.inputs.scope import path_of
from reliacli.methods.bearing.data_sheet import CatalogRow
from reliacli.methods.bearing.design import stated_rows
from reliacli.methods.bearing.designations import basic_number, may_be_deep_groove
from reliacli.methods.bearing.keys import MOTIONS, TARGETS, Bearing
from reliacli.wording import figure

SOURCE = "GOST 8338-75"
CONTENTS = "the deep-groove series 6000 to 6020, 6200 to 6220 and 6300 to 6320"
SAME_WITHIN = 1e-4  # A size or rating that was converted from other units is a little off.
_FILE = os.path.join(os.path.dirname(__file__), "deep_groove_gost8338.csv")
_OWN_ANSWER = ("rating", "static_rating", "l10h", *TARGETS)  # With any of these, a case needs no table.


class StandardRow(CatalogRow):
    """A row of the bundled table."""

    number: str  # Such as 6205.


class Label(NamedTuple):
    """A designation that takes no row, and what the user should know of that."""

    remark: str | None = None


class _OtherType(NamedTuple):
    """The key by which a bearing is none of the table's, and what it is instead."""

    key: str
    name: str


@cache
def _table() -> dict[str, Mapping[str, float]]:
    """The sizes in mm and the ratings in N, by basic number. The file is our own, so it needs no table reader."""
    import csv

    with open(_FILE, encoding="utf-8", newline="") as file:
        lines = [line for line in file if not line.startswith("#")]
    table: dict[str, Mapping[str, float]] = {}
    for cells in csv.DictReader(lines):
        sizes = {name: float(cells[f"{name} [mm]"]) for name in ("bore", "outer_diameter", "width")}
        ratings = {name: float(cells[f"{name} [kN]"] + "e3") for name in ("rating", "static_rating")}
        table[cells["designation"]] = sizes | ratings
    return table


def _row(bearing: Bearing, number: str) -> StandardRow:
    row = StandardRow(bearing.node, bearing.scope)
    row.number = number
    row.values = {"designation": number, "type": BearingType.DEEP_GROOVE.value, **_table()[number]}
    return row


def names_standard_catalog(bearing: Bearing) -> bool:
    """Whether the bearing's catalog is the word standard, and no file has that name."""
    if bearing.catalog is None or str(bearing.catalog.value).strip().lower() != "standard":
        return False
    path = path_of(bearing.catalog)
    return os.path.isdir(path) or not os.path.exists(path)


def rows_to_choose_from(bearing: Bearing) -> list[StandardRow]:
    """Every row, for a bearing that may be of their type."""
    if _is_of_another_type(bearing):
        other = _other_type(bearing)
        cure = f"for a {other.name} bearing give its rating, or your own catalog"
        raise bearing.error(other.key, f"the standard catalog holds only deep-groove bearings of one row; {cure}")
    return [_row(bearing, number) for number in _table()]


def look_up(bearing: Bearing, designation: str) -> StandardRow | Label:
    """The row that a designation names under `catalog: standard`. A bearing with its own rating can do without."""
    if bearing.has("l10h"):
        return Label("No use is made of the standard catalog, as l10h is given.")
    number = basic_number(designation)
    if number not in _table():
        if bearing.has("rating") and not bearing.has("type") and not may_be_deep_groove(designation):
            cure = "give its type, such as cylindrical, tapered or spherical"
            raise bearing.error("type", f"{quoted(designation)} is not numbered as a deep-groove bearing is; {cure}")
        if bearing.has("rating"):
            remark = f"The standard catalog has no {designation}, so only the figures given are used."
            return Label(remark if bearing.has("type") else f"{remark} Without a type it is taken as deep-groove.")
        fault = f"the standard catalog has no {quoted(designation)}: it holds {CONTENTS}, with their usual suffixes"
        raise bearing.error("designation", f"{fault}; give the bearing's rating (C), and its type unless deep-groove")
    assert number is not None
    if _is_of_another_type(bearing):
        if bearing.has("rating"):
            return Label(
                f"The standard {number} is a deep-groove bearing of one row, so only the figures given are used."
            )
        other = _other_type(bearing)
        cure = f"remove {other.key}, or give the rating of the {other.name} bearing"
        raise bearing.error(other.key, f"the standard {number} is a deep-groove bearing of one row; {cure}")
    for name in _other_sizes(bearing, number):
        if _is_meant_for_it(bearing, name):
            size = f"{figure(_table()[number][name])} mm"
            raise bearing.error(name, f"that of the standard {number} is {size}; remove it, or the designation")
    return _named_row(bearing, number)


def look_up_unasked(bearing: Bearing, designation: str) -> StandardRow | Label:
    """The row that a designation names without a catalog. It only fills a gap: it changes and refuses nothing."""
    if bearing.has("rating", "l10h"):
        return Label()
    number = basic_number(designation)
    # A member with a designation does not inherit the set's rating, but the set has still given one.
    has_own_answer = bearing.has(*_OWN_ANSWER) or (bearing.fallback is not None and bearing.fallback.has(*_OWN_ANSWER))
    if number not in _table():
        return Label(None if has_own_answer else f"{designation} is not among the standard bearings: {CONTENTS}.")
    assert number is not None
    if _is_of_another_type(bearing) or _other_sizes(bearing, number):
        return Label(f"{designation} is only a label here, as the standard {number} is of another type or size.")
    # With the table's C0 would come an e, which can change the P that x and y give alone.
    if has_own_answer or (bearing.has("x") and bearing.has("y") and not bearing.has("e")):
        return Label(f"The designation is only a label here; add catalog: standard to take its figures from {SOURCE}.")
    if not bearing.has(*MOTIONS, "duty", "wheel_diameter") and not bearing.is_on_shaft:
        return Label(f"{designation} is only a label here; add a speed or catalog: standard to rate it by {SOURCE}.")
    return _named_row(bearing, number)


def _named_row(bearing: Bearing, number: str) -> StandardRow:
    """The row, less what the user states of this very bearing."""
    row = _row(bearing, number)
    for name in ("designation", "rating", "static_rating"):
        if _is_meant_for_it(bearing, name):
            del row.values[name]
    return row


def _is_meant_for_it(bearing: Bearing, name: str) -> bool:
    """Whether a key is the bearing's own or stands beside its designation. Other defaults of a set yield to a row."""
    return bearing.holder(name) in (bearing, bearing.holder("designation"))


def _is_of_another_type(bearing: Bearing) -> bool:
    return (bearing.has("type") and bearing.type != BearingType.DEEP_GROOVE) or stated_rows(bearing) == 2


def _other_type(bearing: Bearing) -> _OtherType:
    if stated_rows(bearing) == 2:
        return _OtherType("rows" if bearing.has("rows") else "type", "double-row")
    return _OtherType("type", bearing.type)


def _other_sizes(bearing: Bearing, number: str) -> list[str]:
    """The diameters that are given, and are not the row's."""
    given = {"bore": bearing.bore, "outer_diameter": bearing.outer_diameter}
    names = []
    for name, size in given.items():
        if size is not None and not math.isclose(size, _table()[number][name], rel_tol=SAME_WITHIN):
            names.append(name)
    return names
