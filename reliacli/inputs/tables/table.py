"""A data table, and its columns as numbers or dates."""

import copy
import math
from array import array
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from reliacli.inputs import units
from reliacli.inputs.errors import MOST_PROBLEMS, InputError, Invalid, Problem, as_yaml, quoted, raise_any
from reliacli.inputs.kinds import Quantity
from reliacli.inputs.tables.dates import date_reader
from reliacli.inputs.tables.header.stated_unit import StatedUnit, unit_in_case, unit_of
from reliacli.inputs.tables.header.title import Title
from reliacli.inputs.tables.layout import ERROR_CELL, WORKBOOK, NumberedRow
from reliacli.inputs.tables.number_column import BLANKS, Notation, NumberReader
from reliacli.report import Place
from reliacli.wording import listed

__all__ = ["BLANKS", "Conversion", "DataTable"]


class Conversion(NamedTuple):
    """How a column was brought from its `unit` to the `target`: (value - zero) * factor."""

    unit: str
    target: str = ""
    factor: float | None = None
    zero: float = 0.0
    is_unit_assumed: bool = False


class DataTable:
    """Columns of text. A method asks for one by its role, such as "time", whatever the header calls it."""

    def __init__(self, file: str, titles: list[Title], *, header_line: int, separator: str) -> None:
        self.file = file
        self.titles = titles
        self.header_line = header_line
        self.separator = separator
        self.columns: list[list[str]] = []
        self.lines: Sequence[int] = []  # Each row's line in the file.
        self.index: dict[str, int] = {}  # Each role's column.
        self.roles: Sequence[str] = ()  # All that the method knows.
        self.titled: set[int] = set()  # The columns that have their role by a known title.
        self.chosen: set[str] = set()  # The roles for which the user named a column, or none.
        self.ties: dict[str, list[int]] = {}  # The roles that several columns fit equally well.
        self.guessed_encoding = ""
        self.preamble: list[NumberedRow] = []  # The rows above the header.
        # The rest tells the user how the file was read. The mappings are by column.
        self.remarks: list[str] = []
        self.conversions: dict[int, Conversion] = {}
        self.meanings: dict[int, str] = {}  # More than its role says.
        self.filters: dict[int, str] = {}

    def copy(self) -> "DataTable":
        """A table that can be changed, leaving this one as it was read. The cells of each column are shared."""
        twin = copy.copy(self)
        for name, value in vars(self).items():
            if isinstance(value, list | dict | set) and name != "lines":
                setattr(twin, name, value.copy())
        return twin

    def only(self, rows: Sequence[int]) -> "DataTable":
        """A copy with just these rows, which count from 0."""
        twin = self.copy()
        twin.columns = [[column[row] for row in rows] for column in self.columns]
        twin.lines = [self.lines[row] for row in rows]
        return twin

    def __len__(self) -> int:
        return len(self.lines)

    def __contains__(self, role: str) -> bool:
        return role in self.index

    def has_all(self, *roles: str) -> bool:
        """Whether each of the roles has its column."""
        return all(role in self.index for role in roles)

    def is_open(self, role: str) -> bool:
        """Whether a role has no column yet, and the user has not said that it has none."""
        return role not in self.index and role not in self.chosen

    @property
    def has_header(self) -> bool:
        """Whether any column has a title."""
        return any(title.text for title in self.titles)

    def give(self, **columns: int) -> None:
        """Give each of these columns a role, in place of any that it had."""
        self.index = {role: index for role, index in self.index.items() if index not in columns.values()} | columns

    def give_to_one(self, role: str, columns: Sequence[int]) -> None:
        """Give a role to the column that was found for it, if any. Among several, the user must choose."""
        if len(columns) > 1:
            names = listed(map(self.name_of, columns))
            raise self.error(f"{names} can each be the {role} column; choose with columns: {{{role}: ...}}")
        if columns:
            self.give(**{role: columns[0]})

    def title(self, role: str) -> Title:
        """The header's cell over a role's column."""
        return self.titles[self.index[role]]

    def name_of(self, index: int) -> str:
        """A column as a message names it."""
        return quoted(self.titles[index].text) if self.titles[index].text else f"column {index + 1}"

    def choice_of(self, index: int, unit: str = "") -> str:
        """A column as it is written after a role in the key `columns`."""
        title = self.titles[index]
        text = (title.stem if unit else title.text) or str(index + 1)
        if unit:
            text += f" [{unit}]"
        return as_yaml(text)

    def naming(self, role: str, index: int, unit: str = "") -> str:
        """The key that gives a column a role, and perhaps a unit."""
        return f"columns: {{{role}: {self.choice_of(index, unit)}}}"

    def cells(self, role: str) -> list[str]:
        """A role's column as it is written."""
        self.refuse_error_cells(self.index[role])
        return self.columns[self.index[role]]

    def refuse_error_cells(self, index: int) -> None:
        """A workbook's error must not pass for a name, or for an empty cell."""
        if self.separator == WORKBOOK and ERROR_CELL in self.columns[index]:
            message = f"{quoted(ERROR_CELL)}: the cell holds an error or a formula with no value; mend it"
            rows = [row for row, cell in enumerate(self.columns[index]) if cell == ERROR_CELL][: MOST_PROBLEMS + 1]
            raise_any(self._problem_at(row, index, message) for row in rows)

    def unread(self) -> list[int]:
        """The columns that hold something and have no role."""
        taken = set(self.index.values())
        return [index for index, column in enumerate(self.columns) if index not in taken and any(column)]

    def problem(self, row: int, role: str, message: str) -> Problem:
        """A problem at one cell. Rows count from 0."""
        problem = self._problem_at(row, self.index[role], message)
        return problem if problem.key else problem._replace(key=role)

    def _problem_at(self, row: int, index: int, message: str) -> Problem:
        return Problem(Place(self.file, self.lines[row], index + 1), self.titles[index].text, message)

    def error(self, message: str) -> InputError:
        """The refusal of the whole table, placed at its header."""
        return InputError(Problem(Place(self.file, self.header_line, 1), "", message))

    def need(self, *roles: str, cure: str = "") -> None:
        """Refuse the table unless it has these columns. `cure` goes on from "head a column 'time'"."""
        absent = [role for role in roles if role not in self]
        if not absent:
            return
        found = listed(quoted(title.text) for title in self.titles if title.text)
        if not found:
            by_number = ", ".join(f"{role}: {number}" for number, role in enumerate(roles, 1))
            cure = f"add a line such as '{','.join(roles)}', or number them with columns: {{{by_number}}}"
            raise self.error(f"there is no header to say what the columns are; {cure}")
        lack = f"there is no {listed(absent)} column (the header has {found})"
        raise self.error(f"{lack}; head a column '{absent[0]}'{cure}, or name it with columns: {{{absent[0]}: ...}}")

    def each(self, role: str, read: Callable[[str], Any], into: Any) -> Any:
        """Read every cell of a column into a list or an array, and refuse all those where `read` raises Invalid."""
        problems = []
        for row, cell in enumerate(self.cells(role)):
            try:
                into.append(read(cell))
            except Invalid as error:
                problems.append(self.problem(row, role, str(error)))
                if len(problems) > MOST_PROBLEMS:
                    break
        raise_any(problems)
        return into

    def stated_unit(self, role: str, dimension: units.Dimension) -> StatedUnit:
        """The unit in a column's header."""
        try:
            return unit_of(self.title(role), dimension)
        except Invalid as error:
            raise self._unit_error(role, str(error), dimension) from None

    def _unit_error(self, role: str, message: str, dimension: units.Dimension) -> InputError:
        index = self.index[role]
        title = self.title(role)
        if title.doubt or (title.bracket and not title.unit) or dimension is units.RATE:
            # An example could be copied as it stands, and lose a multiplier that the title has.
            message += f"; state the unit with any multiplier, as {self.naming(role, index, '...')}"
        elif not title.unit:
            message += f"; state the unit as in {self.naming(role, index, dimension.unit)}"
        return InputError(Problem(Place(self.file, self.header_line, index + 1), title.text or role, message))

    def numbers(
        self, role: str, kind: Quantity, life_unit: units.LifeUnit, blank: float | None = None
    ) -> "array[float]":
        """A column in the kind's own unit. Empty cells are errors unless `blank` stands in for them."""
        notation = Notation(self.cells(role), [self.columns[index] for index in self.index.values()], self.separator)
        stated = self.stated_unit(role, kind.dimension)
        try:
            if kind.dimension is units.DURATION:
                stated = unit_in_case(self.title(role), stated, life_unit)
            reader = NumberReader(notation, stated, kind, life_unit=life_unit, blank=blank)
        except Invalid as error:
            raise self._unit_error(role, str(error), kind.dimension) from None
        values = reader.read_all()
        has_own_units = values is None and (notation.has_unit or any(":" in cell for cell in notation.cells))
        if values is None:
            values = self.each(role, reader.read, array("d"))
        self.conversions[self.index[role]] = _conversion(reader, has_own_units=has_own_units)
        return values

    def sparse_numbers(self, role: str, kind: Quantity, life_unit: units.LifeUnit) -> list[float]:
        """A column with NaN for its empty cells. The others are read at once, which is quicker if many are empty."""
        rows = [row for row, cell in enumerate(self.cells(role)) if cell not in BLANKS]
        values = [math.nan] * len(self)
        if not rows:
            return values
        filled = self.copy()
        filled.columns[self.index[role]] = [self.columns[self.index[role]][row] for row in rows]
        filled.lines = [self.lines[row] for row in rows]
        for row, value in zip(rows, filled.numbers(role, kind, life_unit)):
            values[row] = value
        self.conversions = filled.conversions
        return values

    def dates(self, role: str, order: str | None, blank: float | None = None) -> "array[float]":
        """A column of dates, as hours since 1970. Empty cells are errors unless `blank` stands in for them."""
        read_date = date_reader(order)

        def read(cell: str) -> float:
            if blank is not None and cell in BLANKS:
                return blank
            return read_date(cell)

        self.conversions[self.index[role]] = Conversion("dates" if order is None else order)
        return self.each(role, read, array("d"))


def _conversion(reader: NumberReader, *, has_own_units: bool) -> Conversion:
    target = units.unit_name(reader.kind.dimension, reader.life_unit)
    stated = reader.stated
    if has_own_units and not reader.notation.has_bare_number:
        return Conversion("in the cells")
    factor = reader.factor * stated.multiplier
    if not stated.name:
        return Conversion(target, target, factor, is_unit_assumed=target != "")
    if not reader.has_units:
        return Conversion("" if reader.kind.dimension is units.NUMBER else stated.name, factor=factor)
    return Conversion(_usual_spelling(stated.name, reader.kind.dimension), target, factor, zero=reader.zero)


def _usual_spelling(unit: str, dimension: units.Dimension) -> str:
    if dimension is units.TEMPERATURE and unit.upper() in ("C", "F"):
        return f"°{unit.upper()}"
    return units.LifeUnit.named(unit).name if dimension is units.DURATION else unit
