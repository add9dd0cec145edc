"""A calculation note in Markdown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

import reliacli
from reliacli.render.blocks import Block, Bullet, Grid, Item, Paragraph, Picture, Remark, Section, Title, WorkedStep
from reliacli.render.plot import plot_lines
from reliacli.report import Chart, ShaftDrawing
from reliacli.wording import headed

_CHART_WIDTH = 80
_MARKUP = re.compile(
    r"[\\`*\[\]|$~#!@]"
    r"|(?<![^\W_])_|_(?![^\W_])"  # An underscore, except inside a word, where it starts no emphasis.
    r"|:(?=//)|(?<=www)\."  # What would make an address a link.
    r"|^[-+=]|(?<=^\d)[.)](?= )"  # What would start a list or underline a heading.
)
_LONE_BRACKET = re.compile(r"(?<![ -])>|^>")  # Those of "a >= b" and "a -> b" mean nothing to Markdown.


def to_markdown(blocks: Sequence[Block], chart: Chart | None) -> str:
    """The whole note, with the chart in characters."""
    parts = []
    for is_list, run in groupby(blocks, key=lambda block: isinstance(block, Bullet | Item)):
        texts = [_block(block, chart) for block in run]
        if is_list:
            parts.append("\n".join(texts))
        else:
            parts += filter(None, texts)
    parts.append(f"Calculated with reliacli {reliacli.__version__}.\n")
    return "\n\n".join(parts)


def _block(block: Block, chart: Chart | None) -> str:
    match block:
        case Title(text, subtitle):
            return f"# {_escaped(text)}\n\n{_escaped(subtitle)}"
        case Section(text):
            return f"## {_escaped(text)}"
        case Paragraph(text, is_answer):
            return f"**{_escaped(text)}**" if is_answer else _escaped(text)
        case Bullet(text):
            return f"- {_escaped(text)}"
        case Item(lead, text):
            return f"- **{_escaped(lead)}** {_escaped(text)}"
        case Grid():
            return "\n\n".join(_table(part) for part in block.split_for_page())
        case WorkedStep():
            return _step(block)
        case Remark(text):
            return f"*{_escaped(text)}*"
        case ShaftDrawing():
            from reliacli.render.shaft_text import shaft_lines  # It loads rich.

            return _code(shaft_lines(block, _CHART_WIDTH, unicode=True))
        case Picture():
            return "" if chart is None else _chart(chart)


def _table(grid: Grid) -> str:
    header = _row(headed(column.name, column.unit) for column in grid.columns)
    rule = "|".join("--:" if column.is_numeric else "---" for column in grid.columns)
    return "\n".join([header, f"|{rule}|", *map(_row, grid.rows)])


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(map(_escaped, cells))} |"


def _step(step: WorkedStep) -> str:
    lines = [f"{left} {right}" if left else right for left, right in step.aligned_lines()]
    return f"**{_escaped(step.title)}**\n\n{_code(lines)}"


def _chart(chart: Chart) -> str:
    lines = ["".join(piece.text for piece in line) for line in plot_lines(chart, _CHART_WIDTH, unicode=True)]
    return f"## {_escaped(chart.title)}\n\n{_code(lines)}"


def _code(lines: Iterable[str]) -> str:
    """Indented, since no text can end such a block as it could a fence."""
    return "\n".join("    " + line.rstrip() for line in lines)


def _escaped(text: str) -> str:
    """Text that Markdown shows as it is, runs of spaces included."""
    text = _MARKUP.sub(r"\\\g<0>", text)
    text = text.replace("&", "&amp;").replace("<", "&lt;")
    text = _LONE_BRACKET.sub("&gt;", text)
    return text.replace("  ", "\u00a0\u00a0")
