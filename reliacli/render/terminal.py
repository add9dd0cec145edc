"""Blocks as text for a terminal or a pipe. Numbers are never cut, and no text is read as markup."""

import io
import re
import textwrap
from collections.abc import Iterable
from typing import NamedTuple

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from reliacli.render import blocks
from reliacli.render.blocks import Block, Grid, GridColumn
from reliacli.report import Chart, ShaftDrawing

# Widths, in characters.
_INDENT = 2
_FORMULA_INDENT = 5
_DEEPEST_HANG = 15
_GAP = 2  # Between columns.
_HEADER_WIDTH = 13
_LEAST_PROSE = 18  # The last column is wrapped to no less.
_MOST_CLAIMED = 30  # A wider column stays in its table if there is this much room.

_HEADING = "bold cyan"
_TONES = {"plain": "", "warning": "yellow", "pass": "bold green", "fail": "bold red"}
_RULE_UNDER_HEADER = box.Box("    \n    \n ── \n    \n    \n    \n    \n    \n")
_UP_TO_A_BREAK = re.compile(r"[^_. ]*[_. ]|[^_. ]+")


class Screen(NamedTuple):
    """What the terminal can show. The defaults suit a file."""

    width: int = 80
    coloured: bool = False
    unicode: bool = True


def to_terminal(document: Iterable[Block], screen: Screen, chart: Chart | None = None) -> str:
    """The whole document, with no spaces at the ends of its lines."""
    buffer = io.StringIO()
    console = _console(screen, buffer)
    for block in document:
        if isinstance(block, Grid):
            buffer.write("\n".join(_table(part, screen) for part in _split_to_fit(block, screen.width)))
        elif lines := _lines(block, screen, chart):
            console.print(Text("\n").join(lines), soft_wrap=True)
    return "".join(line.rstrip() + "\n" for line in buffer.getvalue().split("\n")[:-1])


def _console(screen: Screen, buffer: io.StringIO) -> Console:
    return Console(
        file=buffer,
        width=screen.width,
        height=25,
        force_terminal=screen.coloured,
        color_system="standard" if screen.coloured else None,
        force_jupyter=False,
        legacy_windows=False,
        highlight=False,
    )


def _lines(block: Block, screen: Screen, chart: Chart | None) -> list[Text]:
    """Any block but a table."""
    width = screen.width
    match block:
        case blocks.Title(text, subtitle):
            return _wrapped(text, width, style="bold") + _wrapped(subtitle, width)
        case blocks.Section(text):
            return [Text(), Text(text, _HEADING)]
        case blocks.Paragraph(text, is_answer):
            return [Text(), *_wrapped(text, width, style="bold" if is_answer else "")]
        case blocks.Bullet(text):
            return _wrapped(text, width, indent=_INDENT, lead="-")
        case blocks.Item(lead, text, tone):
            return _wrapped(text, width, indent=_INDENT, lead=Text(lead, _TONES[tone]))
        case blocks.WorkedStep(title):
            lines = _wrapped(title, width, indent=_INDENT, style="bold")
            for left, right in block.aligned_lines():
                lines += _wrapped(right, width, indent=_FORMULA_INDENT, lead=left)
            return lines
        case blocks.Remark(text):
            return _wrapped(text, width, indent=_INDENT)
        case ShaftDrawing():
            return _shaft_lines(block, screen)
        case blocks.Picture() if chart is not None:
            return _chart_lines(chart, screen)
    return []


def _shaft_lines(drawing: ShaftDrawing, screen: Screen) -> list[Text]:
    from reliacli.render.shaft_text import shaft_lines

    return [Text(" " * _INDENT + line) for line in shaft_lines(drawing, screen.width - _INDENT, unicode=screen.unicode)]


def _chart_lines(chart: Chart, screen: Screen) -> list[Text]:
    from reliacli.render.plot import plot_lines

    lines = [Text.assemble(*pieces) for pieces in plot_lines(chart, screen.width, screen.unicode)]
    return [Text(), Text(chart.title, _HEADING), *lines]


def _wrapped(text: str, width: int, *, indent: int = 0, style: str = "", lead: Text | str = "") -> list[Text]:
    """Text after its lead. The later lines hang under its start, unless the lead is long."""
    opening = Text.assemble(" " * indent, lead, " " if lead else "")
    start = len(opening)
    hang = start if start <= _DEEPEST_HANG else indent + _INDENT
    lines = textwrap.wrap(
        text, width, initial_indent=" " * start, subsequent_indent=" " * hang,
        break_long_words=False, break_on_hyphens=False,
    )  # fmt: skip
    if not lines:
        return [opening]
    return [Text.assemble(opening, (lines[0][start:], style)), *(Text(line, style) for line in lines[1:])]


def _header_lines(column: GridColumn) -> list[str]:
    """A long name breaks after a dot, an underscore or a space, so that its column is as narrow as its numbers."""
    lines = [""]
    for word in _UP_TO_A_BREAK.findall(column.name):
        if lines[-1] and len(lines[-1] + word) > _HEADER_WIDTH:
            lines.append("")
        lines[-1] += word
    if column.unit:
        lines.append(f"[{column.unit}]")
    return [line.rstrip() for line in lines]


def _widths(grid: Grid) -> list[int]:
    widths = []
    for index, column in enumerate(grid.columns):
        texts = [row[index] for row in grid.rows]
        if grid.needs_header:
            texts += _header_lines(column)
        widths.append(max(map(cell_len, texts), default=0))
    return widths


def _split_to_fit(grid: Grid, screen_width: int) -> list[Grid]:
    """The table without its empty columns. One that is too wide becomes several, each with the first column."""
    widths = _widths(grid)
    filled = [index for index, width in enumerate(widths) if width > 0]
    if not filled:
        return []
    first, *others = filled
    parts = [[first]]
    for index in others:
        used = _INDENT + sum(widths[column] + _GAP for column in parts[-1])
        overflows = used + min(widths[index], _MOST_CLAIMED) > screen_width
        if overflows and len(parts[-1]) > 1 and not grid.ends_in_prose:
            parts.append([first])
        parts[-1].append(index)
    return [grid.only(part) for part in parts]


def _table(grid: Grid, screen: Screen) -> str:
    widths = _widths(grid)
    if len(widths) > 1 and not grid.columns[-1].is_numeric:
        room = screen.width - _INDENT - sum(width + _GAP for width in widths[:-1])
        widths[-1] = min(widths[-1], max(room, _LEAST_PROSE))
    table = Table(box=_RULE_UNDER_HEADER, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    table.show_header = grid.needs_header
    for column, width in zip(grid.columns, widths):
        header = Text("\n".join(_header_lines(column)))
        table.add_column(header, width=width, justify="right" if column.is_numeric else "left", overflow="fold")
    for row in grid.rows:
        table.add_row(*map(Text, row))
    # rich would cut the numbers of a table that is wider than its console.
    wide_enough = screen._replace(width=sum(widths) + _GAP * len(widths))
    buffer = io.StringIO()
    _console(wide_enough, buffer).print(table)
    return textwrap.indent(buffer.getvalue(), " " * _INDENT)
