"""A calculation note as one HTML file, with no script and nothing fetched."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

import reliacli
from reliacli.render.blocks import Block, Bullet, Grid, Item, Paragraph, Picture, Remark, Section, Title, WorkedStep
from reliacli.render.shaft_svg import shaft_svg
from reliacli.render.svg import to_svg
from reliacli.report import Chart, ShaftDrawing
from reliacli.wording import headed

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 54em; margin: 2em auto;
  padding: 0 1em; overflow-wrap: break-word }
h1 { margin: 0; font-size: 1.7em }
h2 { margin: 1.6em 0 .4em; font-size: 1.15em; border-bottom: 1px solid #bbb; break-after: avoid }
p { margin: .35em 0 }
.subtitle, footer { color: #555 }
.answer { margin: 1em 0; padding: .6em .9em; border-left: 4px solid #0072b2; background: #f1f6fa; font-weight: 600 }
.item { padding-left: 1em; text-indent: -1em }
.pass { color: #006b3c } .fail { color: #b00020 } .warning { color: #8a5a00 }
table { border-collapse: collapse; margin: .5em 0 1em; font-size: .95em }
th, td { padding: .15em .9em .15em 0; text-align: left; vertical-align: top; white-space: pre-wrap }
th { border-bottom: 1px solid #888; vertical-align: bottom }
.number { text-align: right; font-variant-numeric: tabular-nums }
td.number { white-space: nowrap }
.step, tr, svg { break-inside: avoid }
.step table { margin: 0 0 .7em 1.5em; font: .88em/1.4 ui-monospace, monospace }
.step td { padding: 0 .6em 0 0 }
svg { width: 100%; max-width: 48em; display: block }
footer { margin-top: 2.5em; font-size: .85em }
@media print { body { margin: 0; max-width: none; font-size: 10pt } @page { margin: 18mm } }
"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def to_html(blocks: Sequence[Block], chart: Chart | None) -> str:
    """The whole page, with the chart drawn into it."""
    title = next(block.text for block in blocks if isinstance(block, Title))
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>",
        *(_block(block, chart) for block in blocks),
        f"<footer>Calculated with reliacli {reliacli.__version__}.</footer>\n</body>\n</html>\n",
    ]
    return "\n".join(lines)


def _block(block: Block, chart: Chart | None) -> str:
    match block:
        case Title(text, subtitle):
            return f'<h1>{escape(text)}</h1>\n<p class="subtitle">{escape(subtitle)}</p>'
        case Section(text):
            return f"<h2>{escape(text)}</h2>"
        case Paragraph(text, is_answer):
            return f'<p class="{"answer" if is_answer else "plain"}">{escape(text)}</p>'
        case Bullet(text):
            return f'<p class="item">&bull; {escape(text)}</p>'
        case Item(lead, text, tone):
            return f'<p class="item"><b class="{tone}">{escape(lead)}</b> {escape(text)}</p>'
        case Grid():
            return "\n".join(_table(part) for part in block.split_for_page())
        case WorkedStep(title, lines):
            rows = "".join(_row("td", [escape(left), escape(right)], [True, False]) for left, right in lines)
            return f'<div class="step"><p>{escape(title)}</p><table>{rows}</table></div>'
        case Remark(text):
            return f"<p><i>{escape(text)}</i></p>"
        case ShaftDrawing():
            return shaft_svg(block)
        case Picture():
            return "" if chart is None else f"<h2>{escape(chart.title)}</h2>\n{to_svg(chart)}"


def _table(grid: Grid) -> str:
    are_numeric = [column.is_numeric for column in grid.columns]
    head = ""
    if grid.needs_header:
        # A long name may break after an underscore.
        names = [escape(headed(column.name, column.unit)).replace("_", "_<wbr>") for column in grid.columns]
        head = f"<thead>{_row('th', names, are_numeric)}</thead>"
    rows = [_row("td", [escape(cell) for cell in row], are_numeric) for row in grid.rows]
    return "\n".join([f"<table>{head}<tbody>", *rows, "</tbody></table>"])


def _row(tag: str, escaped_cells: Sequence[str], are_numeric: Sequence[bool]) -> str:
    row = ""
    for cell, is_numeric in zip(escaped_cells, are_numeric):
        opening = f'<{tag} class="number">' if is_numeric else f"<{tag}>"
        row += f"{opening}{cell}</{tag}>"
    return f"<tr>{row}</tr>"
