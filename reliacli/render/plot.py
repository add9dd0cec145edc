"""A chart in characters. Curves are numbered and marks lettered, so it reads without colour too."""

from __future__ import annotations

import itertools
import textwrap

from reliacli.render.axes import Frame
from reliacli.report import Chart, Curve

Piece = tuple[str, str]  # Text and its style.
HEIGHT = 17
_COLOURS = ("blue", "red", "green", "magenta", "yellow", "cyan")
_BRAILLE_BITS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))
_POINTS, _NUMBERS = "ox+#%&", "123456789abc"


class _Canvas:
    """Each character is two dots wide and four high."""

    def __init__(self, width: int, unicode: bool) -> None:
        self.width, self.unicode = width, unicode
        self.cells: dict[tuple[int, int], Piece] = {}

    def dot_of(self, x: float, y: float) -> tuple[int, int]:
        return min(2 * self.width - 1, int(x * 2 * self.width)), min(4 * HEIGHT - 1, int((1 - y) * 4 * HEIGHT))

    def put(self, x: float, y: float, letter: str, style: str) -> None:
        across, down = self.dot_of(x, y)
        self.cells[across // 2, down // 4] = letter, style

    def trace(self, curve: Curve, style: str) -> None:
        drawn = 0
        for (x0, y0), (x1, y1) in itertools.pairwise(map(self.dot_of, curve.x, curve.y)):
            steps = max(abs(x1 - x0), abs(y1 - y0))
            for step in range(1, steps + 1):
                across, down, drawn = (
                    round(x0 + (x1 - x0) * step / steps),
                    round(y0 + (y1 - y0) * step / steps),
                    drawn + 1,
                )
                if curve.style == "line" or drawn % 3 == 0:
                    self._dot(across, down, "*" if curve.style == "line" else ".", style)

    def _dot(self, across: int, down: int, plain: str, style: str) -> None:
        cell = across // 2, down // 4
        bits = ord(self.cells.get(cell, " ")[0]) - 0x2800
        bits = _BRAILLE_BITS[across % 2][down % 4] | (bits if 0 <= bits < 256 else 0)
        self.cells[cell] = chr(0x2800 + bits) if self.unicode else plain, style


def plot_lines(chart: Chart, width: int, unicode: bool) -> list[list[Piece]]:
    frame = Frame(chart)
    labels = {min(HEIGHT - 1, int((1 - place) * HEIGHT)): label for place, label in frame.y.ticks(7)}
    left = 2 + max(map(len, labels.values()), default=0)
    canvas = _Canvas(max(10, min(width, 110) - left - 3), unicode)
    legend = _draw(frame, canvas)
    upright, tick, corner, level, notch = "│┤└─┬" if unicode else "|++-+"
    lines: list[list[Piece]] = [[(chart.title, "bold cyan")], [(f"  {chart.y.label}", "")]]
    for row in range(HEIGHT):
        edge = f"{labels.get(row, ''):>{left}} {tick if row in labels else upright}"
        lines.append([(edge, ""), *(canvas.cells.get((column, row), (" ", "")) for column in range(canvas.width))])
    axis, numbers = [level] * canvas.width, ""
    for place, label in frame.x.ticks(max(2, canvas.width // 9)):
        column = min(canvas.width - 1, int(place * canvas.width))
        start = min(left + 2 + column - len(label) // 2, left + 3 + canvas.width - len(label))
        if start > len(numbers):
            axis[column], numbers = notch, numbers.ljust(start) + label
    lines += [[(" " * (left + 1) + corner + "".join(axis), "")], [(numbers, "")]]
    lines += [[(line.center(left + 2 + canvas.width).rstrip(), "")] for line in textwrap.wrap(chart.x.label, width)]
    used = width
    for symbol, label, style in legend:
        if used + len(label) + 4 > width:
            lines.append([])
            used = 0
        lines[-1] += [("  ", ""), (symbol, style), (f" {label}", "")]
        used += len(label) + 4
    return lines


def _draw(frame: Frame, canvas: _Canvas) -> list[tuple[str, str, str]]:
    """Guide lines first and symbols last, so that the more telling stays on top. Returns the legend."""
    for _, x, y in frame.marks:
        for step in range(canvas.width) if x is None or y is None else ():
            along = step / (canvas.width - 1)
            letter = ("┄┊" if canvas.unicode else "-:")[y is None]
            canvas.put(along if x is None else x, along if y is None else y, letter, "dim")
    styled = [(curve, _COLOURS[colour % len(_COLOURS)]) for curve, colour in zip(frame.curves, frame.colours)]
    lines = [(curve, style) for curve, style in styled if curve.style != "points"]
    for curve, style in reversed(lines):
        canvas.trace(curve, style)
    legend = []
    for index, (curve, style) in enumerate(entry for entry in styled if entry[0].style == "points"):
        legend.append((_POINTS[index % len(_POINTS)], curve.label, style))
        for x, y in zip(curve.x, curve.y):
            canvas.put(x, y, legend[-1][0], style)
    number = -1
    for curve, style in lines:
        number += bool(curve.label)
        at = int((len(curve.x) - 1) * (0.9 - 0.06 * number))
        canvas.put(curve.x[at], curve.y[at], _NUMBERS[number], "bold " + style)
        legend += [(_NUMBERS[number], curve.label, "bold " + style)] * bool(curve.label)
    for letter, (label, x, y) in zip("ABCDEFGH", frame.marks):
        canvas.put(1.0 if x is None else x, 1.0 if y is None else y, letter, "bold")
        legend.append((letter, label, "bold"))
    return legend
