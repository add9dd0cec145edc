"""A sweep as a table and a chart of the results that change."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from reliacli.render import document
from reliacli.render.blocks import Block, Bullet, Item, Picture
from reliacli.render.text import leaves, shown
from reliacli.report import Axis, Chart, Curve, Heading, Mark, Scalar, Sweep, Table, Verdict
from reliacli.wording import headed

MOST_RESULTS = 2000
MOST_SHOWN = 9
_MOST_REQUIREMENTS = 20
_MOST_VALUES_IN_A_WARNING = 8
_MOST_LIMITS = 2  # More of them would crowd the chart.
_TELLING_DIGITS = 9  # A result that changes only beyond these does not change.
_WIDE_RATIO = 300  # Values that span more get a logarithmic axis.


class Series(NamedTuple):
    """One result at each value of a sweep, with None where a report lacks it."""

    path: str
    unit: str
    values: list[Scalar]

    @property
    def name(self) -> str:
        """The last key of the path."""
        return self.path.rpartition(".")[2]


def all_series(sweep: Sweep) -> list[Series]:
    """Every single result that any of the reports has."""
    by_path: dict[str, Series] = {}
    for index, report in enumerate(sweep.reports):
        for path, value, unit in islice(leaves(report.results, report.units), MOST_RESULTS):
            if path not in by_path:
                by_path[path] = Series(path, unit, [None] * len(sweep.reports))
            by_path[path].values[index] = value
    return list(by_path.values())


def _worth_showing(sweep: Sweep) -> list[Series]:
    """The results that change: first those that are required, then the life, then the other main ones.

    Those of tables follow only if the others are all counts or words. If nothing changes, it is the main results.
    """
    by_path = {series.path: series for series in all_series(sweep) if series.path != sweep.key}
    changing = {path: series for path, series in by_path.items() if _changes(series)}
    main = [row.path for report in sweep.reports for row in report.rows]
    leading = [verdict.path for verdict in _verdicts(sweep)] + sorted(main, key=lambda path: path != "life")
    paths = [path for path in leading if path in changing]
    if not any(isinstance(value, float) for path in paths for value in changing[path].values):
        paths += sorted(changing, key=lambda path: not path.endswith(".reliability"))  # Reliabilities first.
    if not paths:
        paths = [path for path in main if path in by_path]
    # Without these, a row of other bearings would read as the same design.
    choices = [path for path in changing if path.endswith(".designation")]
    paths = list(dict.fromkeys(paths))[:MOST_SHOWN] + choices[:MOST_SHOWN]
    return [by_path[path] for path in dict.fromkeys(paths)]


def _changes(series: Series) -> bool:
    return len({shown(value, digits=_TELLING_DIGITS) for value in series.values}) > 1


def _verdicts(sweep: Sweep) -> list[Verdict]:
    return [verdict for report in sweep.reports for verdict in report.requirements]


def blocks(sweep: Sweep, whole: bool) -> Iterator[Block]:
    """The document of a sweep: its inputs, a row for each value, and each warning, note and requirement once."""
    yield document.title_of(sweep.reports[0])
    yield from document.input_blocks(sweep.reports[0], whole, swept=sweep.key)
    yield from document.table_blocks(_table(sweep), whole)
    yield Picture()
    yield from document.section("Warnings", _warnings(sweep))
    yield from document.section("Notes", [Bullet(note) for note in _lasting_notes(sweep)])
    requirements = dict.fromkeys(verdict.text for verdict in _verdicts(sweep))
    yield from document.section("Requirements", [Bullet(text) for text in islice(requirements, _MOST_REQUIREMENTS)])


def _lasting_notes(sweep: Sweep) -> list[str]:
    """Those that hold at every value."""
    first, *others = sweep.reports
    return [note for note in first.notes if all(note in report.notes for report in others)]


def _table(sweep: Sweep) -> Table:
    columns = [Series(sweep.key, sweep.unit, list(sweep.values))]
    if _verdicts(sweep):
        columns.append(Series("verdict", "", ["PASS" if report.passed else "FAIL" for report in sweep.reports]))
    columns += _worth_showing(sweep)
    headings = [Heading(series.path, series.unit) for series in columns]
    rows = list(zip(*(series.values for series in columns)))
    return Table(f"Results by {sweep.key}", headings, rows, most=len(rows))


def _warnings(sweep: Sweep) -> list[Item]:
    """For each code, its first message and the values at which it is given."""
    messages: dict[str, dict[Scalar, str]] = {}
    for value, report in zip(sweep.values, sweep.reports):
        for code, message in report.warnings:
            messages.setdefault(code, {}).setdefault(value, message)
    items = []
    for code, message_at in messages.items():
        values = list(message_at)
        text = f"At {shown(values[0], sweep.unit)}: {message_at[values[0]]}"
        if len(values) > 1:
            more = " and more" if len(values) > _MOST_VALUES_IN_A_WARNING else ""
            text += f" Likewise at {shown(values[1:_MOST_VALUES_IN_A_WARNING], sweep.unit)}{more}."
        items.append(document.warning_item(code, text))
    return items


def sweep_chart(sweep: Sweep) -> Chart | None:
    """The first result that changes, with the others of the same name and unit. None if no result is a number."""
    numeric = [series for series in _worth_showing(sweep) if _numbers(series.values)]
    if not numeric:
        return None
    lead = numeric[0]
    alike = [series for series in numeric if series.name == lead.name and series.unit == lead.unit]
    xs = _numbers(sweep.values)
    if len(xs) == len(sweep.values):
        x_label = sweep.key
        curves = [_curve(series, xs) for series in alike]
    else:
        # Words are numbered along the axis, and no line joins them.
        x_label = f"{sweep.key}: " + ", ".join(f"{number} {shown(word)}" for number, word in enumerate(sweep.values, 1))
        xs = [float(number) for number in range(1, len(sweep.values) + 1)]
        curves = [_curve(series, xs)._replace(style="points") for series in alike]
    y_label = lead.name if len(curves) > 1 else lead.path
    x_axis = _axis(x_label, sweep.unit, xs)
    y_axis = _axis(y_label, lead.unit, [y for curve in curves for y in curve.y])
    return Chart(f"{y_label} against {sweep.key}", x_axis, y_axis, curves=curves, marks=_limits(sweep, lead.path))


def _numbers(values: Sequence[Scalar]) -> list[float]:
    return [float(value) for value in values if isinstance(value, int | float) and not isinstance(value, bool)]


def _curve(series: Series, xs: list[float]) -> Curve:
    points = sorted((x, float(y)) for x, y in zip(xs, series.values) if isinstance(y, int | float))
    return Curve(series.path, [x for x, _ in points], [y for _, y in points])


def _axis(label: str, unit: str, values: list[float]) -> Axis:
    is_wide = min(values) > 0 and max(values) > _WIDE_RATIO * min(values)
    return Axis(headed(label, unit), "log" if is_wide else "linear")


def _limits(sweep: Sweep, path: str) -> list[Mark]:
    text_of_limit = {verdict.limit: verdict.text for verdict in _verdicts(sweep) if verdict.path == path}
    if len(text_of_limit) > _MOST_LIMITS:
        return []
    return [Mark(text, y=limit) for limit, text in text_of_limit.items() if limit is not None]
