"""The worksheet that a method fills in, which then freezes into a report."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from reliacli.core.figures import directed, figure, headed
from reliacli.inputs.errors import Invalid
from reliacli.inputs.quantities import convert, split_quantity
from reliacli.inputs.units import DURATION, NUMBER, Dimension, LifeUnit, unit_name
from reliacli.methods.case import Case
from reliacli.methods.requirements import Requirement, compare, compare_words, find, single
from reliacli.methods.working import Working
from reliacli.report import Axis, Caution, Chart, Heading, Place, Report, Result, Scale, Table, Verdict

if TYPE_CHECKING:
    from reliacli.core.law import Law


class Column(NamedTuple):
    """A column that is not `shown` is still a result."""

    name: str
    dimension: Dimension = NUMBER
    shown: bool = True


class Sheet(Working):
    """Methods give every duration in the case's life_unit; the sheet converts to the output unit."""

    def __init__(self, case: Case, output_unit: LifeUnit) -> None:
        super().__init__(case.scope.life_unit)
        self.case, self.output_unit = case, output_unit
        self.time_factor = output_unit.per(self.life_unit)
        self.answer = ""
        self.chart: Callable[[], Chart] | None = None
        self.law: Callable[[], Law] | None = None
        self.results: dict[str, Any] = {}
        self._dimensions: dict[str, Any] = {}
        self._rows: list[Result] = []
        self._tables: list[Table] = []
        self._notes: list[str] = []
        self._assumptions: list[str] = []
        self._verdicts: list[Verdict] = []

    def unit(self, dimension: Dimension = DURATION) -> str:
        return unit_name(dimension, self.output_unit)

    def out(self, value: Any, dimension: Dimension = DURATION) -> Any:
        """A plain Python value, or list of them, in the output unit."""
        if (
            value is None
            or type(value) is str
            or (type(value) is float and 0 < value < 1e308 and self.time_factor == 1)
        ):
            return value
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, list | tuple):
            return [self.out(item, dimension) for item in value]
        if dimension.time_power:
            value = value * self.time_factor**dimension.time_power
        if isinstance(value, float) and not math.isfinite(value):
            raise FloatingPointError
        return value + 0.0 if isinstance(value, float) else value  # Never -0.0.

    def say(self, value: float, dimension: Dimension = DURATION, up: bool | None = None) -> str:
        """A value with its unit, for a sentence. A limit is rounded `up` or down to its safe side."""
        shown = self.out(value, dimension)
        return f"{figure(shown if up is None else directed(shown, up))} {self.unit(dimension)}".strip()

    def axis(self, label: str, dimension: Dimension = DURATION, scale: Scale = "linear") -> Axis:
        unit = self.unit(dimension)
        return Axis(headed(label, "1" + unit if unit.startswith("/") else unit), scale)

    def result(
        self,
        path: str,
        value: Any,
        dimension: Dimension,
        meaning: str,
        none: str = "",
        bounds: tuple[float | None, float | None] | None = None,
        shown: bool = True,
    ) -> None:
        """Add a result. `none` is the reason when its value is None; without one that row is not shown."""
        value = self.out(value, dimension)
        self._store(path, value, dimension)
        if bounds is not None:
            bounds = self.out(bounds[0], dimension), self.out(bounds[1], dimension)
            self._store("lower." + path, bounds[0], dimension)
            self._store("upper." + path, bounds[1], dimension)
        if shown and (value is not None or none):
            self._rows.append(Result(path, value, self.unit(dimension), none if value is None else meaning, bounds))

    def data(self, path: str, value: Any) -> None:
        """Add plain data without units to the results, and to no table."""
        self._store(path, value, NUMBER)

    def _store(self, path: str, value: Any, dimension: Any) -> None:
        *groups, name = path.split(".")
        results, dimensions = self.results, self._dimensions
        for group in groups:
            results, dimensions = results.setdefault(group, {}), dimensions.setdefault(group, {})
        results[name], dimensions[name] = value, dimension

    def table(
        self,
        title: str,
        columns: Sequence[Column],
        rows: Iterable[Sequence[Any]],
        path: str = "",
        named: bool = False,
        most: int = 25,
    ) -> None:
        """Add a table. With a `path` its rows are results: a list, or if `named`, keyed by the first column."""
        out, dimensions = self.out, [column.dimension for column in columns]
        cells = [list(map(out, row, dimensions)) for row in rows]
        names = [column.name for column in columns]
        by_name = dict(zip(names, dimensions))
        if path and named:
            entries = {row[0]: dict(zip(names[1:], row[1:])) for row in cells}
            self._store(path, entries, dict.fromkeys(entries, by_name))
        elif path:
            self._store(path, [dict(zip(names, row)) for row in cells], by_name)
        headings = [Heading(column.name, self.unit(column.dimension), column.shown) for column in columns]
        if cells:
            self._tables.append(Table(title, headings, cells, most))

    def warn(self, code: str, message: str) -> None:
        self.case.scope.warnings.append(Caution(code, message))

    def note(self, text: str) -> None:
        """Something that the reader of the results should know."""
        self._notes.append(text)

    def assume(self, *texts: str) -> None:
        """What the method takes for granted; shown with the derivation."""
        self._assumptions.extend(texts)

    def goal(self, key: str, path: str, operator: str, limit: float) -> None:
        """Hold a result against a goal that the case states under `key`."""
        actual, dimension = self._look_up(path)
        shown = self.out(limit, dimension)
        text = f"{path} {operator} {figure(shown, 7)} {self.unit(dimension)}".strip()
        self._judge(text, path, actual, operator, shown, dimension, self.case.node_of(key).place)

    def miss(self, key: str, text: str, reason: str) -> None:
        """Record a goal that no design meets."""
        self._verdicts.append(Verdict(text, None, False, self.case.node_of(key).place, reason=reason))

    def hold(self, requirement: Requirement) -> None:
        """Hold a result against one of the user's requirements."""
        text, path, operator, written, node = requirement
        actual, dimension = self._look_up(path)
        if isinstance(actual, str | bool) or dimension.name == "word":
            passed = compare_words(actual, requirement, dimension)
            self._verdicts.append(Verdict(text, actual, passed, node.place, path=path, reason=self._why(path)))
            return
        if actual is None and written[:1].isalpha():
            self._verdicts.append(Verdict(text, None, False, node.place, path=path, reason=self._why(path)))
            return
        number, unit = split_quantity(written)
        if unit and abs(dimension.time_power) not in (0, 1):
            raise Invalid(f"write the limit of {path} as a plain number, in {self.unit(dimension)}")
        if not unit and dimension.time_power and self.time_factor != 1:
            self.warn("bare-limit", f"The limit in '{text}' is read in {self.unit(dimension)}; write its unit.")
        limit = convert(number, unit, dimension, self.output_unit)
        self._judge(text, path, actual, operator, limit, dimension, node.place)

    def _look_up(self, path: str) -> tuple[Any, Dimension]:
        value, keys = find(self.results, path)
        dimension: Any = self._dimensions
        for name in keys:
            if isinstance(name, str) and isinstance(dimension, dict):
                dimension = dimension[name]
        return single(value, path), dimension

    def _why(self, path: str) -> str:
        return next((row.meaning for row in self._rows if row.path == path and row.value is None), "")

    def _judge(
        self,
        text: str,
        path: str,
        actual: Any,
        operator: str,
        limit: float,
        dimension: Dimension,
        place: Place,
    ) -> None:
        passed = actual is not None and compare(actual, operator, limit, dimension)
        margin = None
        if actual is not None and operator[0] in "<>":
            margin = actual - limit if operator[0] == ">" else limit - actual
            margin = max(0.0, margin) if passed else margin
        unit = self.unit(dimension)
        self._verdicts.append(Verdict(text, actual, passed, place, unit, margin, limit, path, self._why(path)))

    def _units(self, dimensions: dict[str, Any]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        previous, unit = None, None
        for name, item in dimensions.items():
            if item is not previous:  # The rows of a named table share their columns.
                previous, unit = item, self._units(item) if isinstance(item, dict) else self.unit(item)
            if unit:
                found[name] = unit
        return found

    def report(self, kind: str, method: str, summary: str) -> Report:
        case = self.case
        for side in ("lower", "upper"):
            if isinstance(self.results.get(side), dict):
                self.results[side] = self.results.pop(side)  # After the estimates.
        return Report(
            kind=kind,
            method=method,
            name=case.name,
            results=self.results,
            units=self._units(self._dimensions),
            warnings=tuple(dict.fromkeys(case.scope.warnings)),
            requirements=tuple(self._verdicts),
            summary=summary,
            answer=self.answer,
            inputs=lambda most: list(case.echo(most, skip=Case.declared)),
            rows=tuple(self._rows),
            tables=tuple(self._tables),
            steps=self.steps,
            notes=tuple(dict.fromkeys(self._notes)),
            assumptions=tuple(dict.fromkeys(self._assumptions)),
            chart=self.chart,
            law=self.law,
            life_unit=self.life_unit.name,
        )
