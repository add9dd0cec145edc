"""A chart as a PNG, SVG or PDF file, by matplotlib."""

from __future__ import annotations

import io
import warnings
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from reliacli.render.axes import COLOURS, Frame, label_place
from reliacli.render.text import harmless
from reliacli.report import Chart

# Users' text is never TeX, and the same case gives the same file.
_SETTINGS: Any = {"text.parse_math": False, "text.usetex": False, "svg.hashsalt": "reliacli", "svg.fonttype": "none"}
_UNDATED: dict[str, Any] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
_STYLES = {"line": "-", "dashed": "--", "points": "o"}


def to_figure(chart: Chart, name: str | None, form: str) -> bytes:
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # A name in a script that the font lacks.
        figure = Figure(figsize=(7.5, 4.8), layout="constrained")
        _draw(figure, chart, f"{harmless(name)[:80]}\n{chart.title}" if name else chart.title)
        buffer = io.BytesIO()
        figure.savefig(buffer, format=form, dpi=130, metadata=_UNDATED[form])
    return buffer.getvalue()


def _draw(figure: Figure, chart: Chart, title: str) -> None:
    frame, axes = Frame(chart), figure.add_subplot()
    axes.set(title=title, xlabel=chart.x.label, ylabel=chart.y.label)
    for axis, ticks in ((axes.xaxis, frame.x.ticks(8)), (axes.yaxis, frame.y.ticks(10))):
        axis.set_ticks([place for place, _ in ticks], [label for _, label in ticks])
    axes.grid(color="#e2e2e2")
    for curve, index in zip(frame.curves, frame.colours):
        # The space keeps a name that starts with an underscore in the legend.
        axes.plot(
            curve.x,
            curve.y,
            _STYLES[curve.style],
            color=COLOURS[index],
            markersize=4,
            label=curve.label and f" {curve.label[:40]}",
        )
    for label, x, y in frame.marks:
        if x is not None and y is not None:
            axes.plot(x, y, "D", color="black", markersize=6)
        else:
            axes.plot(
                [0, 1] if x is None else [x, x], [0, 1] if y is None else [y, y], ":", color="#444444", linewidth=1
            )
        across, up, to_left, below = label_place(x, y)
        offset = (-7 if to_left else 7), (-14 if below else 6)
        background = {"facecolor": "white", "edgecolor": "none", "alpha": 0.75, "pad": 1}
        axes.annotate(
            label,
            (across, up),
            offset,
            textcoords="offset points",
            ha="right" if to_left else "left",
            size=9,
            bbox=background,
        )
    axes.set(xlim=(0, 1), ylim=(0, 1))
    if len(frame.curves) > 1 or frame.curves[0].style == "dashed":
        figure.legend(loc="outside lower center", ncols=5 if len(frame.curves) < 6 else 4, frameon=False, fontsize=9)
