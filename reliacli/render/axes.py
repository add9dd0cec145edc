"""A chart placed in the unit square, which every way of drawing it starts from."""

from typing import Literal, NamedTuple

from reliacli.render.ruler import Ruler, can_show
from reliacli.render.text import harmless
from reliacli.report import MOST_CURVES, Chart, Curve, Mark

# Distinct for most kinds of colour vision, and in grey.
COLOURS = (
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9",
    "#000000", "#7f7f7f", "#8c564b", "#6a3d9a", "#b2b200", "#005f5f",
)  # fmt: skip
TICKS_ACROSS = 8  # In a picture.
TICKS_UP = 10


class Point(NamedTuple):
    """A position in the unit square, from its lower left corner."""

    x: float
    y: float


class PlacedCurve(NamedTuple):
    """A curve in the unit square. `colour` counts from 0."""

    label: str
    points: list[Point]
    style: Literal["line", "dashed", "points"]
    colour: int


class LabelPlace(NamedTuple):
    """The point that a mark's label hangs on, and the sides of it that keep the label inside the frame."""

    point: Point
    to_left: bool
    below: bool


def drawable(chart: Chart) -> Chart | None:
    """The chart without the points that its scales cannot show, and with harmless text. None if no curve is left."""

    def fits(x: float | None, y: float | None) -> bool:
        return can_show(chart.x, x) and can_show(chart.y, y)

    curves = []
    for curve in chart.curves[:MOST_CURVES]:
        points = [(x, y) for x, y in zip(curve.x, curve.y) if fits(x, y)]
        if points:
            xs, ys = zip(*points)
            curves.append(curve._replace(label=harmless(curve.label), x=xs, y=ys))
    if not curves:
        return None
    marks = [Mark(harmless(label), x, y) for label, x, y in chart.marks if fits(x, y) and (x, y) != (None, None)]
    x_axis = chart.x._replace(label=harmless(chart.x.label))
    y_axis = chart.y._replace(label=harmless(chart.y.label))
    return Chart(harmless(chart.title), x_axis, y_axis, curves=curves, marks=marks)


class Frame:
    """The two rulers of a drawable chart, and its curves and marks placed by them."""

    def __init__(self, chart: Chart) -> None:
        self.x = Ruler(chart.x, [x for curve in chart.curves for x in curve.x] + [mark.x for mark in chart.marks])
        self.y = Ruler(chart.y, [y for curve in chart.curves for y in curve.y] + [mark.y for mark in chart.marks])
        self.marks = [self._placed_mark(mark) for mark in chart.marks]
        self.curves = []
        labelled = 0
        for curve in chart.curves:
            if curve.label:  # A curve without a label goes with the one before it.
                labelled += 1
            self.curves.append(self._placed_curve(curve, colour=max(0, labelled - 1)))

    def _placed_mark(self, mark: Mark) -> Mark:
        x = None if mark.x is None else self.x.position(mark.x)
        y = None if mark.y is None else self.y.position(mark.y)
        return Mark(mark.label, x, y)

    def _placed_curve(self, curve: Curve, colour: int) -> PlacedCurve:
        points = [Point(self.x.position(x), self.y.position(y)) for x, y in zip(curve.x, curve.y)]
        if len(points) == 1:
            return PlacedCurve(curve.label, points, style="points", colour=colour)
        if curve.style == "steps":
            return PlacedCurve(curve.label, _staircase(points), style="line", colour=colour)
        return PlacedCurve(curve.label, points, style=curve.style, colour=colour)


def _staircase(points: list[Point]) -> list[Point]:
    """Each height holds until the next point."""
    corners = points[:1]
    for point in points[1:]:
        corners += [Point(point.x, corners[-1].y), point]
    return corners


def label_place(mark: Mark) -> LabelPlace:
    """A placed mark is labelled at its point, at the right end of a level line, or at the foot of an upright one."""
    x = 1.0 if mark.x is None else mark.x
    y = 0.01 if mark.y is None else mark.y
    return LabelPlace(Point(x, y), to_left=x > 0.7, below=y > 0.93)
