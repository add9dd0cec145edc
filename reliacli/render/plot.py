"""A chart in characters. Curves are numbered and marks lettered, so it reads without colour too."""

import textwrap
from itertools import pairwise
from typing import NamedTuple

from reliacli.render.axes import Frame, PlacedCurve, Point
from reliacli.report import Chart, Mark

HEIGHT = 17
_WIDEST = 110
_NARROWEST_CANVAS = 10
_TICKS_UP = 7
_COLUMNS_PER_TICK = 9
_COLOURS = ("blue", "red", "green", "magenta", "yellow", "cyan")
_POINT_SYMBOLS = "ox+#%&"
_LINE_NUMBERS = "123456789abc"
_MARK_LETTERS = "ABCDEFGH"

# A Braille character is two dots wide and four high, with one bit for each dot.
_NO_DOTS = 0x2800
_ALL_DOTS = 0x28FF
_DOT_BITS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))


class Piece(NamedTuple):
    """Text in one of rich's styles."""

    text: str
    style: str = ""


class _Strokes(NamedTuple):
    upright: str
    upright_tick: str
    corner: str
    level: str
    level_tick: str
    level_guide: str
    upright_guide: str


class _LegendEntry(NamedTuple):
    symbol: Piece
    label: str


_BLANK = Piece(" ")
_UNICODE_STROKES = _Strokes(*"│┤└─┬┄┊")
_ASCII_STROKES = _Strokes(*"|++-+-:")


class _Canvas:
    """The inside of the frame. Its dots and characters count from the upper left corner."""

    def __init__(self, width: int, unicode: bool) -> None:
        self.width = width
        self.unicode = unicode
        self.strokes = _UNICODE_STROKES if unicode else _ASCII_STROKES
        self.rows = [[_BLANK] * width for _ in range(HEIGHT)]

    def put(self, point: Point, symbol: Piece) -> None:
        across, down = self._dot_at(point)
        self.rows[down // 4][across // 2] = symbol

    def trace(self, curve: PlacedCurve) -> None:
        """Join the points with straight lines. A dashed one has every third dot."""
        passed = 0
        for (x0, y0), (x1, y1) in pairwise(map(self._dot_at, curve.points)):
            steps = max(abs(x1 - x0), abs(y1 - y0))
            for step in range(1, steps + 1):
                passed += 1
                if curve.style == "line" or passed % 3 == 0:
                    self._add_dot(round(x0 + (x1 - x0) * step / steps), round(y0 + (y1 - y0) * step / steps), curve)

    def _dot_at(self, point: Point) -> tuple[int, int]:
        return _slot(point.x, 2 * self.width), _slot(1 - point.y, 4 * HEIGHT)

    def _add_dot(self, across: int, down: int, curve: PlacedCurve) -> None:
        row = self.rows[down // 4]
        if self.unicode:
            dots = ord(row[across // 2].text)
            if not _NO_DOTS <= dots <= _ALL_DOTS:
                dots = _NO_DOTS
            character = chr(dots | _DOT_BITS[across % 2][down % 4])
        else:
            character = "*" if curve.style == "line" else "."
        row[across // 2] = Piece(character, _colour(curve))


def plot_lines(chart: Chart, width: int, unicode: bool) -> list[list[Piece]]:
    """A drawable chart, without its title, as lines of at most `width` characters."""
    frame = Frame(chart)
    label_of_row = {_slot(1 - tick.position, HEIGHT): tick.label for tick in frame.y.ticks(_TICKS_UP)}
    label_width = 2 + max(map(len, label_of_row.values()), default=0)
    left = label_width + 2  # The column where the canvas starts.
    canvas = _Canvas(max(_NARROWEST_CANVAS, min(width, _WIDEST) - left - 1), unicode)
    legend = _draw(frame, canvas)

    lines = [[Piece(f"  {chart.y.label}")]]
    for index, row in enumerate(canvas.rows):
        edge = canvas.strokes.upright_tick if index in label_of_row else canvas.strokes.upright
        lines.append([Piece(f"{label_of_row.get(index, ''):>{label_width}} {edge}"), *row])
    lines += [[Piece(line)] for line in _x_axis(frame, canvas, left)]
    lines += [[Piece(line.center(left + canvas.width).rstrip())] for line in textwrap.wrap(chart.x.label, width)]
    return lines + _legend_lines(legend, width)


def _slot(position: float, slots: int) -> int:
    """Which of so many equal slots a position from 0 to 1 falls in."""
    return min(slots - 1, int(position * slots))


def _colour(curve: PlacedCurve) -> str:
    return _COLOURS[curve.colour % len(_COLOURS)]


def _x_axis(frame: Frame, canvas: _Canvas, left: int) -> list[str]:
    """The line with its ticks, and their labels. A tick whose label has no room is left out."""
    axis = [canvas.strokes.level] * canvas.width
    labels = ""
    for position, label in frame.x.ticks(max(2, canvas.width // _COLUMNS_PER_TICK)):
        column = _slot(position, canvas.width)
        start = left + min(column - len(label) // 2, canvas.width + 1 - len(label))
        if start > len(labels):
            axis[column] = canvas.strokes.level_tick
            labels = labels.ljust(start) + label
    return [canvas.strokes.corner.rjust(left) + "".join(axis), labels]


def _legend_lines(legend: list[_LegendEntry], width: int) -> list[list[Piece]]:
    lines: list[list[Piece]] = []
    room = 0
    for symbol, label in legend:
        entry = [Piece("  "), symbol, Piece(f" {label}")]
        length = sum(len(piece.text) for piece in entry)
        if length > room:
            lines.append([])
            room = width
        lines[-1] += entry
        room -= length
    return lines


def _draw(frame: Frame, canvas: _Canvas) -> list[_LegendEntry]:
    """Guide lines first and symbols last, so that the more telling stays on top. Returns the legend."""
    lines = [curve for curve in frame.curves if curve.style != "points"]
    labels = {curve.colour: curve.label for curve in frame.curves if curve.label}
    # Points without a label have a symbol of their own, so the legend names the curve that they go with.
    scatters = [curve._replace(label=labels.get(curve.colour, "")) for curve in frame.curves if curve.style == "points"]
    for mark in frame.marks:
        _draw_guide(mark, canvas)
    for curve in reversed(lines):
        canvas.trace(curve)
    return _draw_points(scatters, canvas) + _number_lines(lines, canvas) + _letter_marks(frame.marks, canvas)


def _draw_guide(mark: Mark, canvas: _Canvas) -> None:
    """A mark with only one coordinate is a line across the chart."""
    for step in range(canvas.width):
        along = step / (canvas.width - 1)
        if mark.x is None and mark.y is not None:
            canvas.put(Point(along, mark.y), Piece(canvas.strokes.level_guide, "dim"))
        elif mark.y is None and mark.x is not None:
            canvas.put(Point(mark.x, along), Piece(canvas.strokes.upright_guide, "dim"))


def _draw_points(scatters: list[PlacedCurve], canvas: _Canvas) -> list[_LegendEntry]:
    legend = []
    for index, curve in enumerate(scatters):
        symbol = Piece(_POINT_SYMBOLS[index % len(_POINT_SYMBOLS)], _colour(curve))
        for point in curve.points:
            canvas.put(point, symbol)
        legend.append(_LegendEntry(symbol, curve.label))
    return legend


def _number_lines(lines: list[PlacedCurve], canvas: _Canvas) -> list[_LegendEntry]:
    """Each number stands further from the end of its line than the one before, so that they do not hide each other."""
    legend = []
    index = -1
    for curve in lines:
        if curve.label:  # A line without a label has the number of the one before it.
            index += 1
        symbol = Piece(_LINE_NUMBERS[index], f"bold {_colour(curve)}")
        along = 0.9 - 0.06 * index
        canvas.put(curve.points[int((len(curve.points) - 1) * along)], symbol)
        if curve.label:
            legend.append(_LegendEntry(symbol, curve.label))
    return legend


def _letter_marks(marks: list[Mark], canvas: _Canvas) -> list[_LegendEntry]:
    """The letter of a line across the chart stands at its right or upper end."""
    legend = []
    for letter, (label, x, y) in zip(_MARK_LETTERS, marks):
        symbol = Piece(letter, "bold")
        canvas.put(Point(1.0 if x is None else x, 1.0 if y is None else y), symbol)
        legend.append(_LegendEntry(symbol, label))
    return legend
