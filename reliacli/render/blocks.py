"""The parts of a document, which the terminal, Markdown and HTML each draw in their way."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple, Self

from reliacli.report import ShaftDrawing

Tone = Literal["plain", "warning", "pass", "fail"]
MOST_COLUMNS_ON_A_PAGE = 7


class Title(NamedTuple):
    """The head of the document."""

    text: str
    subtitle: str


class Section(NamedTuple):
    """A heading inside the document."""

    text: str


class Paragraph(NamedTuple):
    """Running text. The answer stands out."""

    text: str
    is_answer: bool = False


class Bullet(NamedTuple):
    """An entry of a plain list."""

    text: str


class Item(NamedTuple):
    """An entry of a list that opens with a word such as PASS, in the colour of its tone."""

    lead: str
    text: str
    tone: Tone = "plain"


class GridColumn(NamedTuple):
    """The head of a column. Numbers are aligned right and never wrapped."""

    name: str
    unit: str = ""
    is_numeric: bool = False


class Grid(NamedTuple):
    """A table of text."""

    columns: list[GridColumn]
    rows: list[list[str]]
    needs_header: bool = True  # Otherwise only Markdown, which cannot do without one, shows the columns' names.
    ends_in_prose: bool = False  # Whether the last column holds sentences.

    def only(self, indices: Sequence[int]) -> Self:
        """The table with just these columns."""
        columns = [self.columns[index] for index in indices]
        rows = [[row[index] for index in indices] for row in self.rows]
        return self._replace(columns=columns, rows=rows)

    def split_for_page(self) -> list[Self]:
        """Tables narrow enough to print, about equally wide, each with the first column."""
        others = range(1, len(self.columns))
        if len(self.columns) <= MOST_COLUMNS_ON_A_PAGE:
            return [self]
        parts = math.ceil(len(others) / (MOST_COLUMNS_ON_A_PAGE - 1))
        size = math.ceil(len(others) / parts)
        return [self.only([0, *others[start : start + size]]) for start in range(0, len(others), size)]


class StepLine(NamedTuple):
    """A line of a worked step. `left` is `L =`, or `=`, or nothing."""

    left: str
    right: str


class WorkedStep(NamedTuple):
    """A step of the derivation: its formula, the formula with numbers, and its result."""

    title: str
    lines: list[StepLine]

    def aligned_lines(self) -> list[StepLine]:
        """The lines with their equals signs one under the other, for a font of fixed width."""
        width = max(len(line.left) for line in self.lines)
        return [line._replace(left=line.left.rjust(width)) if line.left else line for line in self.lines]


class Remark(NamedTuple):
    """A line among the steps that says what is not written out. It has no number."""

    text: str


class Picture(NamedTuple):
    """The place of the chart."""


Block = Title | Section | Paragraph | Bullet | Item | Grid | WorkedStep | Remark | Picture | ShaftDrawing
