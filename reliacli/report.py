"""The frozen records that a calculation yields and every output reads."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:
    from reliacli.core.bearing.shaft import Force
    from reliacli.core.laws.law import Law
    from reliacli.core.system.graph import Gate, Item

Scalar = float | int | str | bool | None
Value = Scalar | Sequence[Scalar]


class Place(NamedTuple):
    """Where something was written: a file and position, or a flag. Lines count from 1."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        parts = [self.file, self.line, self.column]
        return ":".join(str(part) for part in parts if part)


class Given(NamedTuple):
    """An input as it was understood."""

    key: str
    text: str
    is_default: bool = False


class ColumnRead(NamedTuple):
    """A column of a data file. Its values less `zero`, times `factor`, are in the unit `target`."""

    title: str
    taken_for: str | None  # None if it was left unread.
    unit: str = ""
    factor: float | None = None
    zero: float = 0.0
    target: str = ""
    is_unit_assumed: bool = False


class FileRead(NamedTuple):
    """A data file as it was understood."""

    file: str
    columns: Sequence[ColumnRead]


class Result(NamedTuple):
    """One row of the results. `meaning` gives the reason when there is no value."""

    path: str
    value: Value
    unit: str
    meaning: str
    bounds: tuple[float | None, float | None] | None = None


class Heading(NamedTuple):
    """The head of a column. The terminal leaves out one that is not `shown`."""

    name: str
    unit: str = ""
    shown: bool = True


class Table(NamedTuple):
    """Rows of results. The terminal shows the first `most` rows; files hold them all."""

    title: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Value]]
    most: int = 25


class Step(NamedTuple):
    """A line of the derivation. Without a `method`, `formula` evaluates to `result` with `values`."""

    title: str
    symbol: str
    formula: str
    values: Mapping[str, float]
    result: float | None  # None if it has no finite value.
    unit: str = ""
    source: str = ""
    method: str = ""

    @property
    def is_remark(self) -> bool:
        """Whether it is only a title, which says what is not written out."""
        return self.symbol == ""


class Caution(NamedTuple):
    """A warning, with a code that scripts can rely on."""

    code: str
    message: str


class Verdict(NamedTuple):
    """A requirement held against its result. A positive margin is on the passing side."""

    text: str
    actual: Scalar
    passed: bool
    place: Place
    unit: str = ""
    margin: float | None = None
    limit: float | None = None
    path: str = ""
    reason: str = ""


MOST_CURVES = 12  # That are drawn in a chart, each in a colour of its own.
Scale = Literal["linear", "log", "weibull", "normal", "logistic", "arrhenius"]


class Axis(NamedTuple):
    """An axis of a chart, with the unit in its label."""

    label: str
    scale: Scale = "linear"


class Curve(NamedTuple):
    """A series of points, in the units of the axes."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    style: Literal["line", "dashed", "points", "steps"] = "line"


class Mark(NamedTuple):
    """A point; with one coordinate, a line across the chart."""

    label: str
    x: float | None = None
    y: float | None = None


class Chart(NamedTuple):
    """What to draw, for the terminal and for pictures alike."""

    title: str
    x: Axis
    y: Axis
    curves: Sequence[Curve]
    marks: Sequence[Mark] = ()


class Station(NamedTuple):
    """A support or a load on a shaft. Its `sort` is support, locating, gear, pulley, sprocket or force."""

    label: str
    sort: str
    force: "Force"


class ShaftDrawing(NamedTuple):
    """A shaft with all the forces on it, in their order along it."""

    title: str
    stations: list[Station]


class Solved(NamedTuple):
    """The input at which the requirements are just met; `value` is None when there is none."""

    key: str
    value: float | None
    unit: str
    sentence: str


class Mission(NamedTuple):
    """The time over which the fixed reliabilities of a linked `file` hold."""

    length: float
    life_unit: str
    file: str = ""


class LinkedSystem(NamedTuple):
    """What a system hands to a case that links it, in its own unit of time.

    A case that cannot take in the structure takes the system as one part. For that, `mean_loss` is that of a failure
    between two times, and `idle_ratio` is down time over up time, given the mttr of the parts that state none.
    """

    root: "Gate"
    name_of: "Callable[[Item], str]"
    missions: Sequence[Mission]
    mean_loss: Callable[[float, float], float | None]
    idle_ratio: Callable[[float | None], float | None]
    mean_up_time: Callable[[], float | None] = lambda: None  # In the steady state.
    has_spares: bool = False  # For a group, which is one part here.


class Report(NamedTuple):
    """The outcome of one case. What is costly and seldom wanted is held as a function.

    A case that links this one gets its `law`, its `system` if it is one, and the `caveats` among its notes.
    """

    kind: str
    method: str
    name: str | None
    results: dict[str, Any]
    units: dict[str, Any]
    warnings: Sequence[Caution]
    requirements: Sequence[Verdict]
    summary: str
    answer: str
    inputs: Callable[[int], Sequence[Given]]
    rows: Sequence[Result]
    tables: Sequence[Table]
    steps: Callable[[], Sequence[Step]]
    notes: Sequence[str]
    assumptions: Sequence[str]
    chart: Callable[[], Chart] | None
    law: "Callable[[], Law] | None"
    life_unit: str
    real_path: Callable[[dict[str, Any], str], str]  # Of one of some results, which a synonym may name.
    files: Sequence[FileRead] = ()
    solved: Solved | None = None
    system: LinkedSystem | None = None
    caveats: Sequence[str] = ()
    why_no_law: str = ""
    shafts: Sequence[ShaftDrawing] = ()

    @property
    def passed(self) -> bool:
        """Whether every requirement is met."""
        return all(verdict.passed for verdict in self.requirements)


class Sweep(NamedTuple):
    """One case computed for several values of a key."""

    key: str
    unit: str
    values: Sequence[Scalar]
    reports: Sequence[Report]

    @property
    def passed(self) -> bool:
        """Whether every requirement is met at every value."""
        return all(report.passed for report in self.reports)
