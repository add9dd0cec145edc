"""A report as a sequence of blocks. A `whole` document keeps the rows and columns that the terminal leaves out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from reliacli.render.blocks import Block, Bullet, Grid, GridColumn, Item, Paragraph, Picture, Section, Title
from reliacli.render.files import file_blocks
from reliacli.render.text import harmless, shown, verdict_line
from reliacli.report import Given, Report, Result, Table, Verdict

_ALL_ROWS = 10**9
_MOST_INPUT_ROWS = 12  # Of one list of inputs, in the terminal.
_LONG_INPUT = 240  # Characters. The terminal cuts such an input short.
_CUT_INPUT = 200


def blocks(report: Report, explain: bool, whole: bool) -> Iterator[Block]:
    """The answer and the inputs, the derivation if it is to be explained, then the results and what goes with them."""
    yield title_of(report)
    if report.solved is not None:
        yield Paragraph(report.solved.sentence, is_answer=True)
    if report.answer:
        yield Paragraph(report.answer, is_answer=report.solved is None)
    yield from input_blocks(report, whole)
    if explain:
        from reliacli.render.steps import step_blocks

        yield Section("Assumptions")
        yield from map(Bullet, report.assumptions)
        yield Section("Derivation")
        yield from step_blocks(report.steps())
    yield Section("Results")
    yield _results(report.rows)
    for table in report.tables:
        yield from table_blocks(table, whole)
    for shaft in report.shafts:
        yield Section(shaft.title)
        yield shaft
    yield Picture()
    yield from section("Notes", [Bullet(text) for text in report.notes])
    yield from section("Warnings", [warning_item(code, message) for code, message in report.warnings])
    yield from section("Requirements", [_verdict_item(verdict) for verdict in report.requirements])


def safe(blocks: Iterable[Block]) -> list[Block]:
    """The blocks with all their text made harmless, since any of it may be the user's."""
    return [_safe(block) for block in blocks]


def _safe(part: Any) -> Any:
    if isinstance(part, str):
        return harmless(part)
    if isinstance(part, list):
        return [_safe(item) for item in part]
    if isinstance(part, tuple):
        return type(part)(*map(_safe, part))  # A record.
    return part


def section(title: str, content: Sequence[Block]) -> list[Block]:
    """The content under its heading, or nothing if there is no content."""
    return [Section(title), *content] if content else []


def title_of(report: Report) -> Title:
    """The case's name over its method, or the method alone."""
    method = f"{report.kind} {report.method}"
    if report.name:
        return Title(report.name, f"{method}: {report.summary}")
    return Title(method, report.summary)


def warning_item(code: str, message: str) -> Item:
    """A warning, led by its code."""
    return Item(f"{code}:", message, "warning")


def _verdict_item(verdict: Verdict) -> Item:
    text = verdict_line(verdict)
    if verdict.passed:
        return Item("PASS", text, "pass")
    if verdict.place.line > 0:
        text += f" [{verdict.place}]"
    return Item("FAIL", text, "fail")


def input_blocks(report: Report, whole: bool, swept: str = "") -> Iterator[Block]:
    """The inputs as they were understood, the defaults last. A key that is swept is left out."""
    inputs = [given for given in report.inputs(_ALL_ROWS if whole else _MOST_INPUT_ROWS) if given.key != swept]
    if not inputs:
        return
    inputs.sort(key=lambda given: given.is_default)
    is_inside_an_input = "." in swept  # Then it cannot be left out.
    yield Section("Inputs, at the first value" if is_inside_an_input else "Inputs")
    rows = [[given.key, _input_text(given, whole)] for given in inputs]
    yield Grid([GridColumn("key"), GridColumn("value")], rows, needs_header=False, ends_in_prose=True)
    for file in report.files:
        yield from file_blocks(file, whole)


def _input_text(given: Given, whole: bool) -> str:
    text = given.text
    if not whole and len(text) >= _LONG_INPUT:
        text = text[:_CUT_INPUT].rpartition(" ")[0] + " ..."
    return f"{text} (default)" if given.is_default else text


def _results(results: Sequence[Result]) -> Grid:
    if any(result.bounds is not None for result in results):
        return _results_with_bounds(results)
    columns = [GridColumn("result"), GridColumn("value", is_numeric=True), GridColumn("unit"), GridColumn("meaning")]
    rows = []
    for result in results:
        unit = "" if result.value is None else result.unit
        rows.append([result.path, shown(result.value), unit, result.meaning])
    return Grid(columns, rows, needs_header=False, ends_in_prose=True)


def _results_with_bounds(results: Sequence[Result]) -> Grid:
    numbers = [GridColumn(name, is_numeric=True) for name in ("estimate", "lower", "upper")]
    unnamed = GridColumn("")
    rows = []
    for result in results:
        bounds = ["", ""] if result.bounds is None else [shown(bound) for bound in result.bounds]
        rows.append([result.path, shown(result.value), *bounds, result.unit, result.meaning])
    return Grid([unnamed, *numbers, unnamed, unnamed], rows, ends_in_prose=True)


def table_blocks(table: Table, whole: bool) -> Iterator[Block]:
    """A table under its title, without the columns that hold no value."""
    rows = table.rows if whole else table.rows[: table.most]
    if not rows:
        return
    columns = {}
    for index, heading in enumerate(table.headings):
        values = [row[index] for row in rows if row[index] is not None]
        if values and (whole or heading.shown):
            has_words = any(isinstance(value, str | list) for value in values)
            columns[index] = GridColumn(heading.name, heading.unit, is_numeric=not has_words)
    yield Section(table.title)
    yield Grid(list(columns.values()), [[shown(row[index]) for index in columns] for row in rows])
    if len(rows) < len(table.rows):
        yield Item("...", f"and {len(table.rows) - len(rows)} more rows; --format markdown shows them all")
