"""The worksheet that a method's `present` fills in, which then freezes into a report."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from reliacli.core.numerics.rounding import Direction, round_limit
from reliacli.engine import verdicts
from reliacli.engine.case import Case
from reliacli.engine.derivation import Derivation
from reliacli.engine.level import Level
from reliacli.engine.requirements import Requirement
from reliacli.engine.result_names import ResultNames
from reliacli.engine.results import Results
from reliacli.inputs.echo import echo
from reliacli.inputs.errors import Invalid
from reliacli.inputs.units import DURATION, NUMBER, Dimension, LifeUnit, unit_name
from reliacli.report import (
    Axis,
    Caution,
    Chart,
    FileRead,
    Heading,
    LinkedSystem,
    Report,
    Result,
    Scale,
    ShaftDrawing,
    Table,
    Verdict,
)
from reliacli.wording import figure_with_unit, headed

if TYPE_CHECKING:
    from reliacli.core.laws.law import Law


class Column(NamedTuple):
    """A column of a table. One that is not `shown` is still a result."""

    name: str
    dimension: Dimension = NUMBER
    shown: bool = True
    also: str = ""  # Its synonyms, as for a result.


class BLife(NamedTuple):
    """The life at some reliability, and its bounds if it is an estimate."""

    value: float | None
    bounds: tuple[float | None, float | None] | None = None


class Sheet(Derivation):
    """A method only writes here. It gives every duration in the case's life_unit, and the sheet converts it."""

    def __init__(self, case: Case, output_unit: LifeUnit) -> None:
        super().__init__(case.scope.life_unit)
        self.answer = ""  # The headline.
        self.answered: set[str] = set()  # The results that it states. One that is asked for and is not, goes before it.
        self.opening = ""  # Of sentences on results that are put before it, such as "With the groups pooled".
        self.level: Level | None = None  # Of the bounds on the results.
        self.b_life: Callable[[float], BLife] | None = None  # At a reliability. Without it, the `law` gives B-lives.
        self.chart: Callable[[], Chart] | None = None
        self.law: Callable[[], Law] | None = None  # The life that a case gets which links this one.
        self.system: LinkedSystem | None = None  # And the structure behind that life.
        self.why_no_law = ""  # For a method that often has one: the reason and the cure.
        self.shafts: list[ShaftDrawing] = []
        self._case = case
        self._output_unit = output_unit
        self._time_factor = output_unit.per(self.life_unit)
        self._results = Results()
        self._names = ResultNames(type(case))
        self._unfit_to_require: dict[str, str] = {}
        self._rows: list[Result] = []
        self._hidden_rows: list[Result] = []
        self._tables: list[Table] = []
        self._files: list[FileRead] = []
        self._notes: list[str] = []
        self._caveats: list[str] = []
        self._assumptions: list[str] = []
        self._verdicts: list[Verdict] = []

    def unit(self, dimension: Dimension = DURATION) -> str:
        """The name of the unit in which results of this dimension are given."""
        return unit_name(dimension, self._output_unit)

    def in_output_unit(self, value: Any, dimension: Dimension = DURATION) -> Any:
        """A number, or an array or list of them, as plain Python values in the output unit."""
        if value is None or type(value) is str:
            return value
        if type(value) is float and self._time_factor == 1 and 0 < value < math.inf:
            return value  # Most cells of a long table need nothing.
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, list | tuple):
            return [self.in_output_unit(item, dimension) for item in value]
        if dimension.time_power != 0:
            value = value * self._time_factor**dimension.time_power
        if not isinstance(value, float):
            return value
        if not math.isfinite(value):
            raise FloatingPointError
        return value + 0.0  # Never -0.0.

    def with_unit(self, value: float, dimension: Dimension = DURATION, *, rounding: Direction | None = None) -> str:
        """A value and its unit, for a sentence. A limit asks for `rounding` to its safe side."""
        shown = self.in_output_unit(value, dimension)
        if rounding is not None:
            shown = round_limit(shown, rounding)
        return figure_with_unit(shown, self.unit(dimension))

    def bounded(self, lower: float | None, upper: float | None, dimension: Dimension = DURATION) -> str:
        """Such as 'between 5 h and 9 h with 90% confidence', at the sheet's `level` and rounded outwards."""
        assert self.level is not None
        low = None if lower is None else self.with_unit(lower, dimension, rounding="down")
        high = None if upper is None else self.with_unit(upper, dimension, rounding="up")
        return self.level.claim(low, high)

    def axis(self, label: str, dimension: Dimension = DURATION, scale: Scale = "linear") -> Axis:
        """An axis of a chart, titled with the output unit."""
        unit = self.unit(dimension)
        if unit.startswith("/"):
            unit = "1" + unit
        return Axis(headed(label, unit), scale)

    def result(
        self,
        path: str,
        value: Any,
        dimension: Dimension,
        *,
        meaning: str = "",
        if_none: str = "",
        bounds: tuple[float | None, float | None] | None = None,
        shown: bool = True,
        also: str = "",
        entry: str = "",
    ) -> None:
        """Add a result. A value of None has a row in the table only if `if_none` gives the reason.

        `also` holds its synonyms, with spaces between them. It has those of a key of its name already.
        An `entry` is a name of the user's under the path, which may itself hold dots.
        """
        self._names.add(path.rpartition(".")[2], also.split())
        value = self.in_output_unit(value, dimension)
        self._results.store(path, value, dimension, entry=entry)
        if bounds is not None:
            lower, upper = self.in_output_unit(bounds, dimension)
            self._results.store(f"lower.{path}", lower, dimension, entry=entry)
            self._results.store(f"upper.{path}", upper, dimension, entry=entry)
            bounds = (lower, upper)
        if entry:
            path += f".{entry}"
        if value is None:
            meaning = if_none
            shown = shown and if_none != ""
        rows = self._rows if shown else self._hidden_rows
        rows.append(Result(path, value, unit=self.unit(dimension), meaning=meaning, bounds=bounds))

    def has_result(self, name: str) -> bool:
        """Whether a result of that name has been added."""
        return name in self._results.values

    def reveal(self, name: str) -> None:
        """Give a row to a result that has none."""
        self._rows += [row for row in self._hidden_rows if row.path == name]

    def row_of(self, path: str) -> Result:
        """A single result with what is said of it, whether or not it has a row in the table."""
        for row in [*self._rows, *self._hidden_rows]:
            if row.path == path:
                return row
        value, dimension = self._results.single(path)
        return Result(path, value, unit=self.unit(dimension), meaning="")

    def withhold(self, word: str, refusal: str) -> None:
        """Keep a key's synonym from naming a result, where it would be another quantity."""
        self._names.withheld[word] = refusal

    def withhold_from_requirements(self, words: str, refusal: str) -> None:
        """Refuse requirements on some synonyms, where they could pass on another reading than the user's."""
        self._unfit_to_require.update(dict.fromkeys(words.split(), refusal))

    def raw_result(self, path: str, value: Any) -> None:
        """Add lists or mappings without units to the results as they are, and to no table."""
        self._results.store(path, value, NUMBER)

    def table(
        self,
        title: str,
        columns: Sequence[Column],
        rows: Iterable[Sequence[Any]],
        *,
        path: str = "",
        named: bool = False,
        most: int = 25,
        shown: bool = True,
    ) -> None:
        """Add a table. With a `path` its rows are results: a list, or if `named`, a mapping by the first column.

        One that is not `shown` is only that.
        """
        for column in columns:
            self._names.add(column.name, column.also.split())
        names = [column.name for column in columns]
        dimensions = [column.dimension for column in columns]
        cells = [list(map(self.in_output_unit, row, dimensions)) for row in rows]
        dimension_of = dict(zip(names, dimensions))
        if path and named:
            entries = {row[0]: dict(zip(names[1:], row[1:])) for row in cells}
            self._results.store(path, entries, dict.fromkeys(entries, dimension_of))
        elif path:
            self._results.store(path, [dict(zip(names, row)) for row in cells], dimension_of)
        if cells and shown:
            headings = [Heading(column.name, self.unit(column.dimension), column.shown) for column in columns]
            self._tables.append(Table(title, headings, cells, most=most))

    def file_read(self, file: FileRead) -> None:
        """Add the table that shows how a data file was read."""
        if file not in self._files:
            self._files.append(file)

    def warn(self, code: str, message: str) -> None:
        """Add a warning, which fails `check --strict`."""
        self._case.scope.warnings.append(Caution(code, message))

    def note(self, text: str, *, travels: bool = True) -> None:
        """Add something that the reader should know. It `travels` with a link, unless it is about this output alone."""
        self._notes.append(text)
        if travels:
            self.tell_links(text)

    def tell_links(self, text: str) -> None:
        """Add a note to the output of each case that links this one."""
        self._caveats.append(text)

    def assume(self, *texts: str) -> None:
        """Add what the method takes for granted. It is shown with the derivation."""
        self._assumptions.extend(texts)

    def goal(self, path: str, operator: str, limit: float, *, key: str) -> None:
        """Hold a result against a goal that the case states under `key`."""
        result = self._results.single(path)
        limit = self.in_output_unit(limit, result.dimension)
        unit = self.unit(result.dimension)
        text = f"{path} {operator} {figure_with_unit(limit, unit, digits=7)}"
        place = self._case.node_of(key).place
        self._add_verdict(verdicts.judge_number(result, operator, limit, text=text, place=place, path=path, unit=unit))

    def unmet_goal(self, text: str, *, key: str, reason: str) -> None:
        """Record that no design meets the goal which the case states under `key`."""
        self._verdicts.append(Verdict(text, None, passed=False, place=self._case.node_of(key).place, reason=reason))

    def require(self, requirement: Requirement) -> str:
        """Hold a result against one of the user's requirements, and return the result's real path."""
        if requirement.path.lower() in self._unfit_to_require:
            raise Invalid(self._unfit_to_require[requirement.path.lower()])
        path = self._names.real_path(self._results.values, requirement.path)
        requirement = requirement._replace(path=path, text=requirement.text.replace(requirement.path, path, 1))
        result = self._results.single(path)
        self._add_verdict(verdicts.judge(requirement, result, self._case.scope, self._output_unit))
        return path

    def _add_verdict(self, verdict: Verdict) -> None:
        """The verdict on a result that has no value repeats the reason."""
        for row in [*self._rows, *self._hidden_rows]:
            if row.path == verdict.path and row.value is None:
                verdict = verdict._replace(reason=row.meaning)
                break
        self._verdicts.append(verdict)

    def report(self, *, kind: str, method: str, summary: str) -> Report:
        """Freeze what was written. A warning, note or assumption that was given twice stands once."""
        case = self._case
        return Report(
            kind=kind,
            method=method,
            name=case.name,
            results=self._results.with_bounds_last(),
            units=self._results.unit_names(self._output_unit),
            warnings=tuple(dict.fromkeys(case.scope.warnings)),
            requirements=tuple(self._verdicts),
            summary=summary,
            answer=self.answer,
            inputs=lambda most_rows: list(echo(case, most_rows, skip=Case.declared.keys() - {"b_life"})),
            rows=tuple(self._rows),
            tables=tuple(self._tables),
            steps=self.steps,
            notes=tuple(dict.fromkeys([*self._notes, *case.scope.caveats])),
            assumptions=tuple(dict.fromkeys([*self._assumptions, *case.scope.assumptions])),
            chart=self.chart,
            law=self.law,
            life_unit=self.life_unit.name,
            real_path=self._names.real_path,
            files=tuple(self._files),
            system=self.system,
            why_no_law=self.why_no_law,
            shafts=tuple(self.shafts),
            caveats=tuple(dict.fromkeys([*self._caveats, *case.scope.caveats])),
        )
