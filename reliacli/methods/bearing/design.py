"""What a bearing is, apart from its work: its type, its data sheet and its mounting."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from reliacli.core.bearing import life, types
from reliacli.core.bearing.factors import Factors
from reliacli.core.bearing.types import BearingType, Rows
from reliacli.inputs.errors import InputError
from reliacli.methods.bearing.data_sheet import CatalogRow, DataSheet
from reliacli.methods.bearing.keys import Bearing
from reliacli.methods.bearing.row_factors import RowReading, read_row


class Design:
    """One bearing, or two as one. `data` holds the ratings of one, and the `total` ratings are those of both."""

    def __init__(self, keys: Bearing, row: CatalogRow | None = None, *, label_remark: str | None = None) -> None:
        self.keys = keys
        self.row = row
        self.label_remark = label_remark  # Why its designation took no row.
        self.chosen_row = None if keys.has("designation") else row
        self.type = BearingType(_data_sheet(keys, {} if row is None else row.values).type)
        self.is_roller = self.type in types.ROLLER_TYPES
        self.is_thrust = self.type in types.THRUST_TYPES
        self.exponent = life.life_exponent(roller=self.is_roller)

        arrangement = keys.arrangement if keys.has("arrangement") and not keys.has("l10h") else "single"
        self.is_duplex = arrangement in ("back-to-back", "face-to-face")
        self.stated_rows = stated_rows(keys, row)
        if self.is_duplex:
            self._check_duplex(arrangement)
        reading = RowReading({})
        if row is not None:
            reading = read_row(row, self.type, is_duplex=self.is_duplex, is_double_row=self.stated_rows == 2)
        self.row_remark = reading.remark
        self.data = _data_sheet(keys, reading.values)
        # A data sheet of a single row may print the Y1 of a duplex too.
        self.leaves_out_y1 = self._is_surely_one_row() and self.data.values.pop("y1", 0) > 0
        self.given_factors = Factors(e=self.data.e, x=self.data.x, y=self.data.y, y1=self.data.y1, y0=self.data.y0)
        self.rows = self._rows()
        self.bearings = 1 if arrangement == "single" else 2
        self.rating_multiple = life.rating_multiple(self.bearings, roller=self.is_roller)
        self.total_rating = None if self.data.rating is None else self.data.rating * self.rating_multiple
        self.total_static_rating = None if self.data.static_rating is None else self.data.static_rating * self.bearings

        # A data sheet may be given whole, but a key that no bearing of this type has points to a wrong type.
        keys.accept(*keys.given(*DataSheet.declared.keys() - {"contact_angle"}))
        if self.type not in types.TYPES_WITHOUT_ANGLE:
            keys.accept("contact_angle")

    def _check_duplex(self, arrangement: str) -> None:
        if self.type not in types.OPPOSABLE_TYPES:
            cure = "use single or tandem"
            raise self.keys.error("arrangement", f"{self.type} bearings are not set {arrangement}; {cure}")
        if self.stated_rows == 2:
            cure = "for one double-row bearing remove arrangement, and for two single rows remove rows"
            raise self.keys.error("arrangement", f"double-row bearings are not set {arrangement}; {cure}")

    def _is_surely_one_row(self) -> bool:
        if self.keys.is_in_pair and self.type in types.OPPOSABLE_TYPES:
            return True
        return self.stated_rows == 1 and not self.is_duplex

    def _rows(self) -> Rows:
        if self.is_duplex and self.type is not BearingType.DEEP_GROOVE:  # Two of those have the factors of one.
            return Rows.DUPLEX
        if self.is_thrust or self.stated_rows == 1:
            return Rows.SINGLE
        has_y1 = self.data.y1 is not None and self.data.y1 > 0
        if has_y1 or self.type in types.DOUBLE_ROW_TYPES:
            return Rows.DOUBLE
        # Without a contact angle, two rows have the factors of one.
        return Rows.DOUBLE if self.stated_rows == 2 and self.type in types.ONE_WAY_TYPES else Rows.SINGLE

    @property
    def takes_thrust_both_ways(self) -> bool:
        """Whether the axial load may reverse."""
        return self.type in (BearingType.DEEP_GROOVE, *types.DOUBLE_ROW_TYPES) or self.rows is not Rows.SINGLE

    def lacks(self, name: str, why: str) -> InputError:
        """The refusal of a bearing whose data sheet lacks a key."""
        where = "" if self.row is None else f" (the catalog has none for {self.data.designation})"
        return self.keys.error(name, f"missing{where}; {why}")


def stated_rows(keys: Bearing, row: CatalogRow | None = None) -> int | None:
    """The number of rows from the bearing's own keys, else from its catalogue row, else from the set's defaults."""
    gives_type = row if row is not None and row.has("type") else keys.holder("type")
    for source in (keys, row, gives_type, keys.holder("rows")):
        rows = source.stated_rows() if isinstance(source, DataSheet) else None
        if rows is not None:
            return rows
    return None


def _data_sheet(keys: Bearing, in_catalog: Mapping[str, Any]) -> DataSheet:
    """Each value from the bearing's own keys, else from its catalogue row, else from the set's defaults."""
    data = DataSheet(keys.node, keys.scope)
    for name in DataSheet.declared:
        holder = keys.holder(name)
        if holder is not keys and name in in_catalog:
            data.values[name] = in_catalog[name]
        elif holder is not None:
            data.values[name] = holder.values[name]
    return data
