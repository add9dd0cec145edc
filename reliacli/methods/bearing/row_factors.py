"""What the columns Y, Y1 and Y2 of a catalogue mean, which differs from maker to maker."""

from typing import Any, NamedTuple

from reliacli.core.bearing.types import ONE_WAY_TYPES, THRUST_TYPES, BearingType
from reliacli.methods.bearing.data_sheet import CatalogRow


class RowReading(NamedTuple):
    """A row's values as the keys of a case would state them, and what the user should know of that."""

    values: dict[str, Any]
    remark: str | None = None  # It follows the bearing's designation.


def read_row(row: CatalogRow, bearing_type: BearingType, *, is_duplex: bool, is_double_row: bool) -> RowReading:
    """Y2 is the Y above e, and Y1 the one up to e. But where either stands alone, it is the Y of a single row."""
    # Tables of single rows print a 0 for the factor that they lack.
    titles = [name for name in ("y", "y1", "y2") if row.values.get(name, 0) > 0]
    if is_double_row and titles == ["y", "y1", "y2"]:
        return RowReading(row.values | {"y": row.y2}, "Y1 and Y2 are taken for the double row, and not Y")
    if bearing_type in ONE_WAY_TYPES and not is_double_row:
        if titles in (["y1"], ["y2"]):
            return _lone_factor(row, titles[0], is_duplex=is_duplex)
        if titles == ["y", "y1", "y2"]:
            return _single_and_paired_factors(row, is_duplex=is_duplex)
    if "y2" not in titles:
        return RowReading(row.values)
    if "y" in titles or bearing_type in THRUST_TYPES:
        return RowReading(row.values, "Y2 is not used")
    return RowReading(row.values | {"y": row.y2})


def _lone_factor(row: CatalogRow, name: str, *, is_duplex: bool) -> RowReading:
    reading = f"{name.upper()} is taken as the Y of a single row"
    if is_duplex:
        return RowReading(_without(row, "x", "y1"), f"{reading}, so the duplex takes the standard's X, Y and Y1")
    return RowReading(_without(row, "y1") | {"y": row.values[name]}, reading)


def _single_and_paired_factors(row: CatalogRow, *, is_duplex: bool) -> RowReading:
    if is_duplex:
        values = _without(row, "x") | {"y": row.y2}
        return RowReading(values, "Y1 and Y2 are taken for the duplex, and not a single row's X and Y")
    return RowReading(_without(row, "y1"), "Y is taken for the single row, and not the Y1 and Y2 of a duplex")


def _without(row: CatalogRow, *names: str) -> dict[str, Any]:
    return {name: value for name, value in row.values.items() if name not in names}
