"""A chart as SVG for the HTML note, which must not need the plot extra."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape

from reliacli.render.axes import COLOURS, TICKS_ACROSS, TICKS_UP, Frame, PlacedCurve, label_place
from reliacli.report import Chart, Mark

# Lengths are in pixels, from the upper left corner.
WIDTH = 720
LEFT = 84
RIGHT = 700
TOP = 16
BOTTOM = 356
_LEGEND_TOP = BOTTOM + 62
_LINE_HEIGHT = 18
CHARACTER_WIDTH = 7
_SAMPLE_WIDTH = 24  # Of a curve, in the legend.
_DASHES = {"line": "", "dashed": ' stroke-dasharray="6 4"'}
_HALO = ' stroke="#fff" stroke-width="3" paint-order="stroke"'


def to_svg(chart: Chart) -> str:
    """A drawable chart as an svg element, as high as its legend needs."""
    frame = Frame(chart)
    parts = list(_grid(chart, frame))
    across = LEFT
    down = _LEGEND_TOP
    for curve in frame.curves:
        parts.append(_shape(curve, [(_x(point.x), _y(point.y)) for point in curve.points]))
        if curve.label:
            room = _SAMPLE_WIDTH + 22 + CHARACTER_WIDTH * len(curve.label)
            if across > LEFT and across + room > WIDTH:
                across = LEFT
                down += _LINE_HEIGHT
            parts += _legend_entry(curve, across, down)
            across += room
    for mark in frame.marks:
        parts += [_mark_shape(mark), _mark_label(mark)]
    opening = f'<svg viewBox="0 0 {WIDTH} {down + 8}" role="img" aria-label="{escape(chart.title)}" font-size="13">'
    return "\n".join([opening, *parts, "</svg>"])


def _x(position: float) -> float:
    return round(LEFT + position * (RIGHT - LEFT), 1)


def _y(position: float) -> float:
    return round(BOTTOM - position * (BOTTOM - TOP), 1)


def text_at(x: float, y: float, text: str, *, anchor: str = "middle", attributes: str = "") -> str:
    """A label, which is never read as markup."""
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}"{attributes}>{escape(text)}</text>'


def _grid(chart: Chart, frame: Frame) -> Iterator[str]:
    for position, label in frame.x.ticks(TICKS_ACROSS):
        x = _x(position)
        yield f'<path d="M{x} {TOP}V{BOTTOM}" stroke="#e2e2e2"/>' + text_at(x, BOTTOM + 17, label)
    for position, label in frame.y.ticks(TICKS_UP):
        y = _y(position)
        yield f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#e2e2e2"/>' + text_at(LEFT - 6, y + 4, label, anchor="end")
    yield f'<path d="M{LEFT} {TOP}H{RIGHT}V{BOTTOM}H{LEFT}z" fill="none" stroke="#444"/>'
    yield text_at(_x(0.5), BOTTOM + 38, chart.x.label)
    yield text_at(-_y(0.5), 14, chart.y.label, attributes=' transform="rotate(-90)"')


def _shape(curve: PlacedCurve, pixels: Sequence[tuple[float, float]]) -> str:
    """Dots at the pixels or a line through them, in the style and colour of the curve."""
    colour = COLOURS[curve.colour]
    if curve.style == "points":
        return "".join(f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in pixels)
    path = " ".join(f"{x},{y}" for x, y in pixels)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="1.8"{_DASHES[curve.style]}/>'


def _legend_entry(curve: PlacedCurve, across: int, down: int) -> list[str]:
    if curve.style == "points":
        sample = _shape(curve, [(across + _SAMPLE_WIDTH / 2, down - 4.0)])
    else:
        sample = _shape(curve, [(across, down - 4), (across + _SAMPLE_WIDTH, down - 4)])
    return [sample, text_at(across + _SAMPLE_WIDTH + 6, down, curve.label, anchor="start")]


def _mark_shape(mark: Mark) -> str:
    """A diamond, or a dotted line across the chart."""
    if mark.x is None:
        assert mark.y is not None
        line = f"M{LEFT} {_y(mark.y)}H{RIGHT}"
    elif mark.y is None:
        line = f"M{_x(mark.x)} {TOP}V{BOTTOM}"
    else:
        return f'<path d="M{_x(mark.x)} {_y(mark.y) - 6}l6 6l-6 6l-6-6z"/>'
    return f'<path d="{line}" stroke="#444" stroke-dasharray="2 3"/>'


def _mark_label(mark: Mark) -> str:
    place = label_place(mark)
    x = _x(place.point.x) + (-8 if place.to_left else 8)
    y = _y(place.point.y) + (18 if place.below else -7)
    return text_at(x, y, mark.label, anchor="end" if place.to_left else "start", attributes=_HALO)
