"""The failure modes in a file of life data."""

from reliacli.core.numerics.deferred import Array, np
from reliacli.inputs.errors import quoted, suggestion
from reliacli.inputs.keys import Keys
from reliacli.methods.shared.life_data.observations import Observations


def modes_seen(data: Observations) -> dict[str, int]:
    """The number in `data.names("mode")` of each mode by which a unit failed. A blank one is among them."""
    if "mode" not in data.table:
        return {}
    names, mode_of_row = data.names("mode")
    return {names[mode]: int(mode) for mode in np.flatnonzero(np.bincount(mode_of_row[data.sample.failed]))}


def rows_of_mode(case: Keys, data: Observations, wanted: str) -> tuple[str, Array]:
    """The mode that the key `mode` names, as the file spells it, and which rows have it."""
    data.table.need("mode")
    seen = modes_seen(data)
    for name, mode in seen.items():
        if name.casefold() == wanted.casefold():
            return name, data.names("mode").of_row == mode
    cure = suggestion(wanted, [name for name in seen if name != ""])
    raise case.error("mode", f"no failure has the mode {quoted(wanted)}; {cure}")
