"""The keys of what a bearing's maker states, in a case or in a row of a catalogue."""

from collections.abc import Iterator

from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import Keys, key
from reliacli.methods.bearing.type_words import says_double_row
from reliacli.methods.bearing.value_kinds import RowCount, TypeKind

RATING = kinds.Quantity(units.FORCE, above=0)
_AMBIGUOUS = {
    "d": "letter case is ignored, so this may be the bore d or the outer diameter D; give bore or outer_diameter",
    "diameter": "this may be that of the bore or of the outer ring; give bore or outer_diameter",
    "l10": "this may be the life that is wanted, or a known one; give target_life or l10h, or target_revolutions",
    "dynamic_load": "this may be the rating C, or the equivalent load P; give rating or load",
    "static_load": "this may be the rating C0, or a load at rest; give static_rating, or radial and axial",
}


class DataSheet(Keys):
    """What the maker states. It may be given whole, although a calculation needs only some of it."""

    ambiguous = _AMBIGUOUS

    designation: str | None = key(
        kinds.TEXT,
        "The bearing's name; its row in the catalog, or if nothing else rates it, in the standard one",
        also="bearing bearing_number part_number",
    )
    type: str = key(TypeKind(), "The design", "deep-groove", also="bearing_type")
    rows: int | None = key(
        RowCount(),
        "2 for a double row, whose C and C0 are those of the whole bearing; else as the type has it",
        also="number_of_rows",
        since=5,
    )
    rating: float | None = key(
        RATING,
        "Basic dynamic load rating C of one bearing",
        also="C Cr Ca C10 dynamic_rating dynamic_load_rating basic_dynamic_load_rating load_rating dynamic_capacity",
    )
    static_rating: float | None = key(
        RATING,
        "Basic static load rating C0 of one bearing",
        also="C0 C0r C0a Co Cor static_load_rating basic_static_load_rating static_capacity",
    )
    fatigue_limit: float | None = key(
        RATING, "Fatigue load limit Cu; else estimated from C0", also="Cu Pu Cur fatigue_load_limit"
    )
    f0: float | None = key(kinds.POSITIVE, "The maker's factor for the axial load of a ball bearing")
    contact_angle: float | None = key(
        kinds.Quantity(units.ANGLE, above=0, most=90),
        "Nominal contact angle; a thrust bearing needs one below 90 to take a radial load",
        only="with a type that has one, such as angular-contact or tapered",
        also="alpha angle",
    )
    e: float | None = key(kinds.POSITIVE, "Limit of Fa/Fr; like the other factors, it overrides the tables")
    x: float | None = key(
        kinds.NOT_NEGATIVE,
        "Radial factor X, for Fa/Fr above e; in a duplex, that of the two together",
        also="radial_factor",
    )
    y: float | None = key(
        kinds.POSITIVE, "Axial factor Y, likewise; for a single row, x and y are enough", also="axial_factor"
    )
    y1: float | None = key(kinds.NOT_NEGATIVE, "Axial factor Y1, for Fa/Fr up to e; above 0 it means a double row")
    y0: float | None = key(kinds.NOT_NEGATIVE, "Static axial factor Y0 of one bearing")
    bore: float | None = key(
        kinds.LENGTH,
        "Bore d; with a catalog and no rating, a bearing of this bore is chosen",
        also="bore_diameter inner_diameter shaft_diameter",
    )
    outer_diameter: float | None = key(kinds.LENGTH, "Outer diameter D", also="OD outside_diameter")
    pitch_diameter: float | None = key(kinds.LENGTH, "Pitch diameter dm; else (d + D)/2", also="dm Dpw mean_diameter")
    limiting_speed: float | None = key(
        kinds.Quantity(units.SPEED, above=0),
        "The maker's highest speed; above it a bearing draws a warning, and is not chosen",
        also="max_speed speed_limit",
        since=5,
    )

    def check(self) -> Iterator[Problem]:
        """The diameters rise from the bore outwards."""
        yield from self.ordered("bore", "outer_diameter")
        yield from self.ordered("bore", "pitch_diameter")
        yield from self.ordered("pitch_diameter", "outer_diameter")
        if self.values.get("rows") == 1 and self._is_called_double_row():
            yield self.problem("rows", "contradicts the type, which is a double row; remove it")

    def stated_rows(self) -> int | None:
        """The number of rows that this mapping itself gives, by its key or in the words for its type."""
        return 2 if self._is_called_double_row() else self.values.get("rows")

    def _is_called_double_row(self) -> bool:
        return "type" in self.values and says_double_row(str(self.node_of("type").value))


class CatalogRow(DataSheet):
    """A bearing in the user's catalogue, with what it may be chosen by."""

    y2: float | None = key(kinds.NOT_NEGATIVE, "Axial factor Y2, for Fa/Fr above e")
    width: float | None = key(kinds.LENGTH, "Width B")
    mass: float | None = key(kinds.Quantity(units.MASS, above=0), "Mass")
    price: float | None = key(kinds.MONEY, "Price")
