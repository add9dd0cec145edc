"""A shaft as SVG for the HTML note: its supports and loads, seen in both planes."""

import math
from collections.abc import Iterator, Sequence
from html import escape
from itertools import pairwise

from reliacli.render.svg import CHARACTER_WIDTH, WIDTH, text_at
from reliacli.report import ShaftDrawing, Station
from reliacli.wording import figure

# Lengths are in pixels, from the upper left corner.
_LEFT = 70  # Room for the axes.
_LEAST_ROOM = 92  # Of a station: its widest figure, or its arrow of thrust.
_NAMES_AT = 16
_AXES_AT = {"y": 112, "z": 292}
_PLACES_AT = 396
_THRUSTS_AT = 414
_LEGEND_AT = 438
_WHEEL = 30  # The radius at which any wheel is drawn.
_ARROW = 30
_COLOURS = {"load": "#d55e00", "reaction": "#0072b2"}
_FILLS = {"gear": "#bbb", "pulley": "#fff", "sprocket": "#fff", "support": "#fff", "locating": "#444"}
_LEGEND = "Loads are orange, and reactions blue. A locating bearing is dark. Not to scale."


def shaft_svg(drawing: ShaftDrawing) -> str:
    """The drawing as an svg element, as wide as its labels need."""
    stations = drawing.stations
    pixels = _spread(stations)
    width = max(WIDTH, math.ceil(pixels[-1] + _room(stations[-1]) / 2))
    parts: list[str] = []
    for axis, level in _AXES_AT.items():
        parts += _axes(axis, level)
        parts.append(f'<path d="M{pixels[0] - 16} {level}H{pixels[-1] + 16}" stroke="#444" stroke-width="6"/>')
        for station, x in zip(stations, pixels):
            parts.append(_body(station, x, level))
            parts += _arrows(station, x, level, axis=axis)
    has_thrust = any(station.force.fx != 0 for station in stations)
    parts.append(text_at(8, _PLACES_AT, "x [mm]", anchor="start"))
    if has_thrust:
        parts.append(text_at(8, _THRUSTS_AT, "Fx [N]", anchor="start"))
    for station, x in zip(stations, pixels):
        parts.append(text_at(x, _NAMES_AT, station.label, attributes=' font-weight="600"'))
        parts.append(text_at(x, _PLACES_AT, figure(station.force.x)))
        if station.force.fx != 0:
            parts.append(text_at(x, _THRUSTS_AT, figure(station.force.fx)))
    parts.append(text_at(8, _LEGEND_AT, _LEGEND, anchor="start", attributes=' fill="#555"'))
    box = f"0 0 {width} {_LEGEND_AT + 8}"
    opening = f'<svg viewBox="{box}" role="img" aria-label="{escape(drawing.title)}" font-size="13">'
    return "\n".join([opening, *parts, "</svg>"])


def _room(station: Station) -> int:
    return max(_LEAST_ROOM, CHARACTER_WIDTH * (len(station.label) + 3))


def _spread(stations: Sequence[Station]) -> list[float]:
    """Each station gets room for its labels, and what is left is shared out by the distances between them."""
    spare = max(0, WIDTH - _LEFT - sum(map(_room, stations)))
    length = stations[-1].force.x - stations[0].force.x
    pixels = [_LEFT + _room(stations[0]) / 2]
    for left, right in pairwise(stations):
        share = (right.force.x - left.force.x) / length
        pixels.append(round(pixels[-1] + (_room(left) + _room(right)) / 2 + spare * share, 1))
    return pixels


def _axes(axis: str, level: int) -> list[str]:
    upwards = _arrow(14, level, across=0, down=-_ARROW, colour="#555")
    along = _arrow(14, level, across=_ARROW, down=0, colour="#555")
    return [upwards, along, text_at(14, level - _ARROW - 6, axis), text_at(_ARROW + 22, level + 4, "x")]


def _is_bearing(station: Station) -> bool:
    return station.sort in ("support", "locating")


def _body(station: Station, x: float, level: int) -> str:
    if station.sort == "force":
        return f'<circle cx="{x}" cy="{level}" r="6" fill="#444"/>'
    outline = f'fill="{_FILLS[station.sort]}" stroke="#444" stroke-width="1.5"'
    if _is_bearing(station):
        return f'<path d="M{x} {level + 3}l11 20h-22zM{x} {level - 3}l11-20h-22z" {outline}/>'
    return f'<rect x="{x - 7}" y="{level - _WHEEL}" width="14" height="{2 * _WHEEL}" {outline}/>'


def _arrows(station: Station, x: float, level: int, *, axis: str) -> Iterator[str]:
    """The force across the shaft in this plane, with its size, and the thrust at its lever."""
    force = station.force
    colour = _COLOURS["reaction" if _is_bearing(station) else "load"]
    across, lever = (force.fy, force.y) if axis == "y" else (force.fz, force.z)
    if across != 0:
        down = -1 if across > 0 else 1
        start = 6 if station.sort == "force" else _WHEEL
        yield _arrow(x, level + down * start, across=0, down=down * (_WHEEL + _ARROW - start), colour=colour)
        yield text_at(x, level + down * (_WHEEL + _ARROW + 11) + 5, f"{figure(abs(across))} N")
    if force.fx != 0:
        height = 0 if lever == 0 else round(_WHEEL * lever / math.hypot(force.y, force.z), 1)
        yield _arrow(x, level - height, across=math.copysign(_ARROW + 8, force.fx), down=0, colour=colour)


def _arrow(x: float, y: float, *, across: float, down: float, colour: str) -> str:
    length = math.hypot(across, down)
    turn = round(math.degrees(math.atan2(down, across)))
    shape = f"M0 -1.2H{length - 10:g}V-5L{length:g} 0L{length - 10:g} 5V1.2H0z"
    outline = 'stroke="#fff" stroke-width="2" paint-order="stroke"'
    return f'<path d="{shape}" transform="translate({x:g} {y:g}) rotate({turn})" fill="{colour}" {outline}/>'
