"""A chart as SVG for the HTML note, which must not need the plot extra."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape

from reliacli.render.axes import COLOURS, Frame, label_place
from reliacli.report import Chart

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 720, 84, 700, 16, 356
_DASHES = {"line": "", "dashed": ' stroke-dasharray="6 4"'}


def _x(place: float) -> float:
    return round(LEFT + place * (RIGHT - LEFT), 1)


def _y(place: float) -> float:
    return round(BOTTOM - place * (BOTTOM - TOP), 1)


def _text(x: float, y: float, text: str, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}"{more}>{escape(text)}</text>'


def _shape(points: Sequence[tuple[float, float]], style: str, colour: str) -> str:
    if style == "points":
        return "".join(f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in points)
    path = " ".join(f"{x},{y}" for x, y in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="1.8"{_DASHES[style]}/>'


def _grid(chart: Chart, frame: Frame) -> Iterator[str]:
    for place, label in frame.x.ticks(8):
        yield f'<path d="M{_x(place)} {TOP}V{BOTTOM}" stroke="#e2e2e2"/>' + _text(_x(place), BOTTOM + 17, label)
    for place, label in frame.y.ticks(10):
        yield f'<path d="M{LEFT} {_y(place)}H{RIGHT}" stroke="#e2e2e2"/>' + _text(LEFT - 6, _y(place) + 4, label, "end")
    yield f'<path d="M{LEFT} {TOP}H{RIGHT}V{BOTTOM}H{LEFT}z" fill="none" stroke="#444"/>'
    yield _text(_x(0.5), BOTTOM + 38, chart.x.label)
    yield _text(-_y(0.5), 14, chart.y.label, more=' transform="rotate(-90)"')


def _marks(frame: Frame) -> Iterator[str]:
    halo = ' stroke="#fff" stroke-width="3" paint-order="stroke"'
    for label, x, y in frame.marks:
        if x is not None and y is not None:
            yield f'<path d="M{_x(x)} {_y(y) - 6}l6 6l-6 6l-6-6z"/>'
        else:
            line = f"M{LEFT} {_y(y or 0)}H{RIGHT}" if x is None else f"M{_x(x)} {TOP}V{BOTTOM}"
            yield f'<path d="{line}" stroke="#444" stroke-dasharray="2 3"/>'
        across, up, to_left, below = label_place(x, y)
        side, anchor = (-8, "end") if to_left else (8, "start")
        yield _text(_x(across) + side, _y(up) + (18 if below else -7), label, anchor, halo)


def to_svg(chart: Chart) -> str:
    frame = Frame(chart)
    parts, across, down = list(_grid(chart, frame)), LEFT, BOTTOM + 62
    for curve, index in zip(frame.curves, frame.colours):
        parts.append(_shape(list(zip(map(_x, curve.x), map(_y, curve.y))), curve.style, COLOURS[index]))
        if curve.label:
            room = 46 + 7 * len(curve.label)
            across, down = (LEFT, down + 18) if across + room > WIDTH and across > LEFT else (across, down)
            sample = (
                [(across + 12.0, down - 4.0)]
                if curve.style == "points"
                else [(across, down - 4), (across + 24, down - 4)]
            )
            parts += [_shape(sample, curve.style, COLOURS[index]), _text(across + 30, down, curve.label, "start")]
            across += room
    opening = f'<svg viewBox="0 0 {WIDTH} {down + 8}" role="img" aria-label="{escape(chart.title)}" font-size="13">'
    return "\n".join([opening, *parts, *_marks(frame), "</svg>"])
