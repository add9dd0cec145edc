"""A shaft drawn in characters, with the forces on it below."""

from collections.abc import Iterator

from rich.cells import cell_len

from reliacli.report import ShaftDrawing, Station
from reliacli.wording import figure

_SIGNS = {"support": "△", "locating": "▲", "gear": "█", "pulley": "O", "sprocket": "O", "force": "●"}
_ASCII_SIGNS = {"support": "^", "locating": "A", "gear": "#", "pulley": "O", "sprocket": "O", "force": "*"}
_ROW_NAMES = ("", "", "x [mm]", "Fx [N]", "Fy [N]", "Fz [N]")
_MARGIN = max(map(len, _ROW_NAMES)) + 1
_AXIS_ROW = 1
_LEAST_COLUMN = 10


def shaft_lines(drawing: ShaftDrawing, width: int, *, unicode: bool) -> list[str]:
    """A column for each support and load, in their order along the shaft. A long shaft goes on in further strips."""
    signs = _SIGNS if unicode else _ASCII_SIGNS
    lines: list[str] = []
    strip = [name.ljust(_MARGIN) for name in _ROW_NAMES]
    for station in drawing.stations:
        column = list(_column(station, sign=signs[station.sort], axis="─" if unicode else "-"))
        if cell_len(strip[0]) > _MARGIN and cell_len(strip[0] + column[0]) > width:
            lines += [*strip, ""]
            strip = [name.ljust(_MARGIN) for name in _ROW_NAMES]
        strip = [line + cell for line, cell in zip(strip, column)]
    return [*lines, *strip, f"{signs['support']} bearing, {signs['locating']} locating bearing; not to scale"]


def _column(station: Station, *, sign: str, axis: str) -> Iterator[str]:
    force = station.force
    cells = [station.label, sign, *map(figure, (force.x, force.fx, force.fy, force.fz))]
    width = max(_LEAST_COLUMN, 2 + max(map(cell_len, cells)))
    for row, cell in enumerate(cells):
        fill = axis if row == _AXIS_ROW else " "
        spare = width - cell_len(cell)
        yield fill * (spare // 2) + cell + fill * (spare - spare // 2)
