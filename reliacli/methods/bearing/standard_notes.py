"""What the output says of a bearing that takes its figures from the table of standard bearings."""

from reliacli.engine.sheet import Sheet
from reliacli.inputs import units
from reliacli.methods.bearing.rated import Rated
from reliacli.methods.bearing.standard import SOURCE, StandardRow
from reliacli.wording import listed

_FIGURES = (
    ("rating", "C", units.FORCE),
    ("static_rating", "C0", units.FORCE),
    ("bore", "d", units.LENGTH),
    ("outer_diameter", "D", units.LENGTH),
    ("width", "B", units.LENGTH),
)


def note_standard_row(rated: Rated, sheet: Sheet, *, name: str | None = None) -> None:
    """The figures that were taken, under the bearing's name, and how far they can be trusted."""
    design = rated.design
    row = design.row
    if not isinstance(row, StandardRow):
        return
    replaced = {"rating", "static_rating"} & design.keys.values.keys()
    taken = row.values.keys() - replaced
    figures = []
    for key, symbol, dimension in _FIGURES:
        if key in taken:
            figures.append(f"{symbol} = {sheet.with_unit(row.values[key], dimension)}")
    text = f"From {SOURCE}, for {row.number}: {listed(figures)}."
    sheet.note(text if name is None else f"{name}: {text}")
    if "static_rating" in taken:
        sheet.note(f"The C0 of {SOURCE} is on an older basis than ISO 76 has now; give static_rating if you have it.")
    if "rating" in taken and not rated.is_static_only:
        doubt = "A maker's C may differ by 15%, which is about half the life"
        sheet.warn("generic-rating", f"C is the generic one of {SOURCE}. {doubt}; give rating if you have it.")
