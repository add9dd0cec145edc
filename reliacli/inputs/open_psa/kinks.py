"""The times at which an expression jumps or bends, as far as its arguments are straight lines in time."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from reliacli.core.laws.downtime import times_of_tests
from reliacli.inputs.open_psa.expressions import Expression, MissionTime, Operation
from reliacli.inputs.open_psa.operators import FULL_TEST

_SWITCH_WHERE_EQUAL = ("lt", "gt", "leq", "geq", "min", "max")


class _Line(NamedTuple):
    """The value start + slope t."""

    start: float
    slope: float


def kinks_of(steps: Sequence[Operation], until: float) -> list[float]:
    """The kinks of all the steps between 0 and a time."""
    lines: dict[Operation, _Line] = {}
    kinks: set[float] = set()
    for step in steps:
        arguments = [_line_of(part, lines) for part in step.arguments]
        kinks.update(_own_kinks(step, arguments, until))
        if _is_straight(step, arguments):
            at_0, at_1 = step.operator.apply([[line.start, line.start + line.slope] for line in arguments])
            lines[step] = _Line(float(at_0), float(at_1 - at_0))
    return sorted(kink for kink in kinks if 0 < kink < until)


def _line_of(expression: Expression, lines: dict[Operation, _Line]) -> _Line:
    """What is not straight is a line of NaN, whose kinks lie in no range."""
    if isinstance(expression, float):
        return _Line(expression, 0.0)
    if isinstance(expression, MissionTime):
        return _Line(0.0, 1.0)
    if isinstance(expression, Operation) and expression in lines:
        return lines[expression]
    return _Line(math.nan, math.nan)


def _is_straight(step: Operation, arguments: list[_Line]) -> bool:
    varying = [line.slope != 0 for line in arguments]
    if step.origin.tag == "mul":
        return sum(varying) <= 1
    if step.origin.tag == "div":
        return not any(varying[1:])
    return step.origin.tag in ("add", "sub", "neg", "mean")


def _own_kinks(step: Operation, arguments: list[_Line], until: float) -> list[float]:
    tag = step.origin.tag
    if tag in _SWITCH_WHERE_EQUAL:
        return [_crossing(first, second) for first, second in combinations(arguments, 2)]
    if tag == "abs":
        return [_crossing(arguments[0], _Line(0.0, 0.0))]
    if tag == "Weibull":
        return [_crossing(*arguments[2:])]
    if tag in ("floor", "ceil"):
        return _passes(arguments[0], level=0.0, spacing=_Line(1.0, 0.0), until=until)
    if tag == "mod":
        return _passes(arguments[0], level=0.0, spacing=arguments[1], until=until)
    if tag == "periodic-test":
        return _tests(step, arguments, until)
    return []


def _tests(step: Operation, arguments: list[_Line], until: float) -> list[float]:
    """The start of each test, and its end if it takes time."""
    time = arguments[-1]
    if step.operator is FULL_TEST:
        interval, first, _, duration = arguments[3:7]
    else:
        interval, first = arguments[-3:-1]
        duration = _Line(0.0, 0.0)
    if first.slope != 0 or duration.slope != 0:
        return []
    kinks = []
    for level in {first.start, first.start + duration.start}:
        passes = _passes(time, level=level, spacing=interval, until=until)
        kinks += [t for t in passes if time.start + time.slope * t > level - interval.start / 2]
    return kinks


def _crossing(first: _Line, second: _Line) -> float:
    if first.slope == second.slope:
        return math.nan
    return (second.start - first.start) / (first.slope - second.slope)


def _passes(line: _Line, *, level: float, spacing: _Line, until: float) -> list[float]:
    """When a line passes a level, or one that is a whole number of constant spacings from it."""
    if spacing.slope != 0 or line.slope == 0:
        return []
    period = abs(spacing.start / line.slope)
    at_level = _crossing(line, _Line(level, 0.0))
    if not 0 < period < math.inf or not math.isfinite(at_level):
        return []
    return times_of_tests(first=at_level % period, interval=period, until=until)
