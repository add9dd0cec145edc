"""Delivering a calculation's outcome in the form that was asked for. A form's module is loaded only then."""

import os
from collections.abc import Sequence
from typing import NamedTuple

from reliacli.cli.extensions import extension_of
from reliacli.cli.output_request import OutputRequest
from reliacli.cli.streams import complain, in_colour, in_unicode, screen_width, write
from reliacli.core.errors import NoAnswer, quiet_numerics
from reliacli.engine.results import Found, find
from reliacli.inputs.errors import Invalid, refusal
from reliacli.inputs.files import FilesRead
from reliacli.render.text import harmless, verdict_text
from reliacli.report import Chart, Report, Sweep


class Drawing(NamedTuple):
    """An outcome's chart, or why there is none."""

    chart: Chart | None
    why_none: str = ""


def deliver(outcome: Report | Sweep, request: OutputRequest, inputs: FilesRead) -> None:
    """Write the outcome to standard output or to files, and to standard error what they do not show."""
    drawing = Drawing(None)
    if request.plot or request.format == "html" or request.figure_file is not None:
        drawing = _drawing(outcome)
    text = _text(outcome, request, drawing.chart)
    files = {}
    if request.file is not None:
        files[request.file] = text.encode()
    if request.figure_file is not None:
        files[request.figure_file] = _figure(drawing, _reports(outcome)[0].name, request.figure_file)
    if files:
        from reliacli.cli.saving import save

        save(files, inputs)
    if request.file is None:
        write(text if request.format == "table" else text.encode())
    if request.result_paths or request.file is not None or request.format == "csv":
        complain(*_warnings_and_misses(outcome))
    if request.plot and drawing.chart is None:
        complain(f"--plot: {drawing.why_none}")


def _reports(outcome: Report | Sweep) -> Sequence[Report]:
    return outcome.reports if isinstance(outcome, Sweep) else [outcome]


def _drawing(outcome: Report | Sweep) -> Drawing:
    from reliacli.render.axes import drawable
    from reliacli.render.sweeps import sweep_chart

    chart = None
    try:
        with quiet_numerics():
            if isinstance(outcome, Sweep):
                chart = sweep_chart(outcome)
            elif outcome.chart is not None:
                chart = outcome.chart()
    except (NoAnswer, ArithmeticError):
        return Drawing(None, "the chart of this case lies beyond the range of numbers")
    if chart is not None:
        chart = drawable(chart)
    if chart is None:
        return Drawing(None, "this case has no chart, since no result varies or no life is known")
    return Drawing(chart)


def _figure(drawing: Drawing, case_name: str | None, path: str) -> bytes:
    # A file needs no backend, and matplotlib fails on import if a notebook has named one that is not installed here.
    os.environ.pop("MPLBACKEND", None)
    from reliacli.render.figure import to_figure

    if drawing.chart is None:
        raise refusal("--figure", drawing.why_none)
    return to_figure(drawing.chart, case_name, extension_of(path).removeprefix("."))


def _text(outcome: Report | Sweep, request: OutputRequest, chart: Chart | None) -> str:
    if request.result_paths:
        return _bare_results(outcome, request)
    if request.format == "json":
        from reliacli.render.as_json import dump, report_data, sweep_data

        if isinstance(outcome, Sweep):
            return dump(sweep_data(outcome, request.explain))
        return dump(report_data(outcome, request.explain))
    if request.format == "csv":
        from reliacli.render.as_csv import to_csv

        return to_csv(outcome)
    if request.plot or request.format == "html":
        return _document(outcome, request, chart)
    return _document(outcome, request, chart=None)


def _document(outcome: Report | Sweep, request: OutputRequest, chart: Chart | None) -> str:
    """The report for a reader. Markdown and HTML hold the whole of it: the derivation, and every row of a table."""
    from reliacli.render import document

    whole = request.format != "table"
    if isinstance(outcome, Sweep):
        from reliacli.render import sweeps

        blocks = document.safe(sweeps.blocks(outcome, whole))
    else:
        blocks = document.safe(document.blocks(outcome, request.explain or whole, whole))
    if request.format == "html":
        from reliacli.render.as_html import to_html

        return to_html(blocks, chart)
    if request.format == "markdown":
        from reliacli.render.as_markdown import to_markdown

        return to_markdown(blocks, chart)
    from reliacli.render.terminal import Screen, to_terminal

    if request.file is not None:
        return to_terminal(blocks, Screen(), chart)
    return to_terminal(blocks, Screen(screen_width(), in_colour(), in_unicode()), chart)


def _bare_results(outcome: Report | Sweep, request: OutputRequest) -> str:
    """What --get prints: a line for each result, or in a sweep a line for each value with tabs between results."""
    from reliacli.render import as_json

    found = [[_looked_up(report, path) for path in request.result_paths] for report in _reports(outcome)]
    rows = [[result.value for result in row] for row in found]
    if request.format == "csv":
        from reliacli.render.as_csv import chosen_csv

        return chosen_csv([result.path for result in found[0]], rows, outcome)
    spell = as_json.compact if request.format == "json" else as_json.bare
    separator = "\t" if isinstance(outcome, Sweep) else "\n"
    lines = [separator.join(harmless(spell(value)) for value in row) for row in rows]
    return "\n".join(lines) + "\n"


def _looked_up(report: Report, path: str) -> Found:
    """The result at a path. After --solve, the value found is there too, under `solved` and under its key."""
    solved = {}
    if report.solved is not None:
        solved = {"solved": report.solved._asdict(), report.solved.key: report.solved.value}
    results = solved | report.results
    try:
        return find(results, report.real_path(results, path))
    except Invalid as error:
        raise refusal("--get", str(error)) from None


def _warnings_and_misses(outcome: Report | Sweep) -> list[str]:
    """What the user must hear of although the output does not show it, each line once."""
    lines = []
    for report in _reports(outcome):
        if report.solved is not None and report.solved.value is None:
            lines.append(report.solved.sentence)
        for warning in report.warnings:
            lines.append(f"warning: {warning.code}: {warning.message}")
        for verdict in report.requirements:
            if not verdict.passed:
                lines.append(f"{verdict.place}: missed {verdict.text}: {verdict_text(verdict)}")
    return list(dict.fromkeys(lines))
