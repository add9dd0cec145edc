"""One case at several values of a key: a sweep, or the search for where its requirements are just met."""

from __future__ import annotations

import math
import re
from collections.abc import Callable

from reliacli.core.figures import directed, evenly, figure
from reliacli.core.roots import find_root
from reliacli.inputs.errors import InputError, quoted, refusal
from reliacli.inputs.keys import raise_any
from reliacli.inputs.kinds import Count, Quantity
from reliacli.inputs.tree import Node, Source, node_at
from reliacli.inputs.units import unit_name
from reliacli.methods.runner import Run, override
from reliacli.report import Report, Scalar, Solved, Sweep

MOST_POINTS = 10_000
# How far from the start the search looks, on a scale that is logarithmic for positive quantities.
_REACH = (0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4.5, 7, 10, 15, 23, 35, 50)


class Variation:
    """A case with one key left open."""

    def __init__(self, run: Run, tree: Node, command: str, key: str, flag: str) -> None:
        self.run, self.tree, self.command, self.key, self.source = run, tree, command, key, Source(flag)
        probe = Node("1", self.source)
        kind, self.scope = run.kind_at(override(tree, key, probe), probe, command)
        self.kind = kind.single or kind
        self.unit = unit_name(self.kind.dimension, self.scope.life_unit) if isinstance(self.kind, Quantity) else ""

    def value_of(self, node: Node) -> Scalar:
        self.scope.problems.clear()
        value = self.scope.read(self.kind, node)
        raise_any(self.scope.problems)
        return value if isinstance(value, float | int | str) else str(node.value)

    def node(self, value: float | str) -> Node:
        return Node(value if isinstance(value, str) else f"{value!r} {self.unit}".strip(), self.source)

    def at(self, value: float | str) -> Report:
        return self.run.compute(override(self.tree, self.key, self.node(value)), self.command)

    def numeric(self, cure: str) -> Quantity:
        if not isinstance(self.kind, Quantity):
            raise refusal(self.source.name, f"{self.key} is not a single number; {cure}")
        return self.kind


def sweep(run: Run, tree: Node, command: str, request: str) -> Sweep:
    key, _, listed = (part.strip() for part in request.partition("="))
    ranged = re.fullmatch(r"(.+?)\.\.(?!\.)([^:]+):\s*([0-9]{1,9})", listed)
    if not key or not listed or (not ranged and re.search(r"[0-9a-zA-Z%] *\.\.", listed)):
        raise refusal(
            "--sweep", f"{quoted(request)} is not KEY=FROM..TO:POINTS or KEY=A,B,C; write it like speed=250..1000:4"
        )
    case = Variation(run, tree, command, key, "--sweep")
    if not 1 <= (int(ranged[3]) - 1 if ranged else listed.count(",") + 1) < MOST_POINTS:
        raise refusal("--sweep", f"ask for 2 to {MOST_POINTS:,} points")
    texts = [text.strip() for text in listed.split(",")]
    if ranged:
        case.numeric("list its values as KEY=A,B,C")
        # In 1..3kN the unit is that of both ends.
        ends = [ranged[1] + re.sub(r"^[-+\d\s.,]+(e[-+]?\d+)?", " ", ranged[2]) * ranged[1][-1].isdigit(), ranged[2]]
        start, stop = (float(case.value_of(case.node(text)) or 0) for text in ends)
        texts = [f"{value:.15g} {case.unit}".strip() for value in evenly(start, stop, int(ranged[3]))]
    values, reports = [case.value_of(case.node(text)) for text in texts], []
    for text in texts:
        try:
            reports.append(case.at(text))
        except InputError as error:
            raise InputError(
                *(p._replace(message=f"{p.message} (at {key} = {text})") for p in error.problems)
            ) from None
    return Sweep(key, case.unit, values, reports)


def _unbounded_scale(kind: Quantity) -> tuple[Callable[[float], float], Callable[[float], float]]:
    """To a scale on which every number is an allowed value, and back."""
    low, high = kind.low, kind.high
    if isinstance(kind, Count):
        return lambda v: math.log(v - low + 1), lambda x: int(min(high, low + round(math.expm1(max(x, 0)))))
    if low == -math.inf:
        return math.asinh, math.sinh
    if high == math.inf:
        return lambda v: math.log(v - low) if v > low else 0.0, lambda x: low + math.exp(min(x, 690))
    return (
        lambda v: math.log((v - low) / (high - v)) if low < v < high else 0.0,
        lambda x: low + (high - low) / (1 + math.exp(-x)),
    )


class _Search:
    """Looks outwards from the case's own value for a place where a requirement turns, and closes in on it."""

    def __init__(self, case: Variation) -> None:
        self.case, self.kind = case, case.numeric("name a key that is")
        self.reports: dict[float, Report | None] = {}
        self.errors: list[InputError] = []
        forward, self.back = _unbounded_scale(self.kind)
        stated = node_at(case.tree, case.key.replace("-", "_")) or node_at(case.tree, case.key)
        value = case.value_of(stated) if stated and isinstance(stated.value, str) else None
        self.start = forward(value) if isinstance(value, float | int) else 0.0
        if isinstance(value, float | int):
            self.report_at(value)

    def report_at(self, value: float) -> Report | None:
        if value not in self.reports:
            try:
                self.reports[value] = self.case.at(value)
            except InputError as error:
                self.errors.append(error)
                self.reports[value] = None
        return self.reports[value]

    def verdicts(self, x: float) -> tuple[bool, ...] | None:
        report = self.report_at(self.back(x))
        return None if report is None else tuple(verdict.passed for verdict in report.requirements)

    def turn(self, near: float, far: float, depth: int = 0) -> tuple[float, float] | None:
        """Two neighbouring places between these, the passing one first, with nothing but the other failing."""
        one, other = self.verdicts(near), self.verdicts(far)
        if one == other:
            return None
        if one is not None and other is not None and all(one) != all(other):
            return self._closed_in(*((near, far) if all(one) else (far, near)))
        if depth > (8 if None in (one, other) else 30):
            return None
        return self.turn(near, (near + far) / 2, depth + 1) or self.turn((near + far) / 2, far, depth + 1)

    def _closed_in(self, passing: float, failing: float) -> tuple[float, float]:
        ends = [passing, failing]

        def slack(x: float) -> float:
            report = self.report_at(self.back(x))
            passed = report is not None and report.passed
            ends[not passed] = x
            verdicts = report.requirements if report else ()
            margins = [abs(v.margin / (v.limit or 1)) for v in verdicts if v.margin is not None and v.passed == passed]
            return max(1e-300, min(margins, default=1.0)) * (1 if passed else -1)

        find_root(slack, passing, failing, 1e-13)
        return ends[0], ends[1]

    def boundary(self) -> tuple[float, float] | None:
        reached = {1: self.start, -1: self.start}
        for distance in _REACH:
            for side in list(reached):
                near, reached[side] = reached[side], self.start + side * distance
                if found := self.turn(near, reached[side]):
                    return found
                if self.verdicts(near) is not None and self.verdicts(reached[side]) is None:
                    del reached[side]
        return None


def solve(run: Run, tree: Node, command: str, key: str) -> Report:
    case = Variation(run, tree, command, key, "--solve")
    search = _Search(case)
    is_free = any(report and not report.requirements for report in search.reports.values())
    found = None if is_free else search.boundary()
    computed = {value: report for value, report in search.reports.items() if report}
    if not computed:
        raise search.errors[0]
    first = next(iter(computed.values()))
    if not first.requirements:
        raise refusal("--solve", "the case requires nothing; add a requirement, such as --require 'life >= 20000 h'")

    if found is None and any(
        isinstance(v.actual, float) and v.margin is None and not v.passed for v in first.requirements
    ):
        raise refusal(
            "--solve", "a computed number is hardly ever exactly equal; require >= or <= to find where it turns"
        )

    def said(value: float) -> str:
        return f"{figure(value)} {case.unit}".strip()

    if found is None:
        span = f"from {said(min(computed))} to {said(max(computed))}"
        sentence = f"No value of {key} meets the requirements; values {span} were tried."
        if passing := next((report for report in computed.values() if report.passed), None):
            sentence = f"The requirements set no limit on {key}: every value tried meets them, {span}."
        return (passing or first)._replace(solved=Solved(key, None, case.unit, sentence))
    value, upward = search.back(found[0]), found[0] > found[1]
    safe = value if isinstance(value, int) else math.copysign(directed(abs(value), up=upward == (value > 0)), value)
    sentence = f"The requirements are just met with {key} at {'least' if upward else 'most'} {said(safe)}."
    return computed[value]._replace(solved=Solved(key, value, case.unit, sentence))
