"""Expressions of the mission time. Whatever does not depend on it is worked out at once.

A value that does not exist is carried along, since it does no harm in a branch that is not taken.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from reliacli.core.numerics.deferred import Array
from reliacli.inputs.errors import Problem
from reliacli.inputs.open_psa.operators import IF_THEN_ELSE, Operator
from reliacli.report import Place
from reliacli.wording import figure, listed


class Origin(NamedTuple):
    """Where an operation is written, and what messages call it."""

    tag: str
    place: Place
    subject: str = ""  # The name of the event or the parameter.

    def problem(self, complaint: str) -> Problem:
        """A problem with the operation's arguments."""
        return Problem(self.place, self.subject, f"in <{self.tag}>, {complaint}" if self.tag else complaint)


class Undefined(NamedTuple):
    """What has no value at any time."""

    problem: Problem


class MissionTime:
    """The time, in hours."""


class Operation:
    """An operation that depends on the time. Parameters share them, so they are told apart by identity."""

    __slots__ = ("arguments", "operator", "origin")

    def __init__(self, operator: Operator, arguments: Sequence[Expression], origin: Origin) -> None:
        self.operator = operator
        self.arguments = arguments
        self.origin = origin


Expression = float | Undefined | MissionTime | Operation
MISSION_TIME = MissionTime()


def operation(operator: Operator, arguments: Sequence[Expression], origin: Origin) -> Expression:
    """An operator on its arguments, worked out as far as it can be without the time."""
    needed = arguments
    if operator is IF_THEN_ELSE:
        condition, then, otherwise = arguments
        if isinstance(condition, float):
            return then if condition != 0 else otherwise
        needed = [condition]
    for argument in needed:
        if isinstance(argument, Undefined):
            return argument
    known = [argument if isinstance(argument, float) else math.nan for argument in arguments]
    complaint = operator.complaint(known)
    if complaint is not None:
        return Undefined(origin.problem(complaint))
    if not all(isinstance(argument, float) for argument in arguments):
        return Operation(operator, arguments, origin)
    value = float(operator.apply(known))
    return Undefined(origin.problem(_no_result(known))) if math.isnan(value) else value


def _no_result(values: Sequence[float]) -> str:
    return f"there is no finite result for {listed([figure(value) for value in values])}; check the arguments"


def steps_to(last: Operation) -> list[Operation]:
    """The operations that one needs, each once and after its own arguments. It is itself the last."""
    steps: dict[Operation, None] = {}
    waiting = [last]
    while waiting:
        step = waiting[-1]
        missing = [part for part in step.arguments if isinstance(part, Operation) and part not in steps]
        if missing:
            waiting.extend(missing)
        else:
            steps[waiting.pop()] = None
    return list(steps)


def _value(expression: Expression, results: dict[Operation, Array], t: Any) -> Any:
    if isinstance(expression, Operation):
        return results[expression]
    if isinstance(expression, MissionTime):
        return t
    if isinstance(expression, Undefined):
        return math.nan
    return expression


def evaluate(steps: Sequence[Operation], t: Array) -> Array:
    """The result of the last step at each time, or NaN where there is none."""
    last_users = {part: step for step in steps for part in step.arguments if isinstance(part, Operation)}
    results: dict[Operation, Array] = {}
    for step in steps:
        results[step] = step.operator.apply([_value(part, results, t) for part in step.arguments])
        for part in step.arguments:
            # A long chain would otherwise keep an array for every link.
            if isinstance(part, Operation) and last_users[part] is step:
                results.pop(part, None)
    return results[steps[-1]]


def why_undefined(steps: Sequence[Operation], time: float) -> Problem:
    """The first cause of the last step's having no result at a time."""
    results: dict[Operation, Array] = {}
    for step in steps:
        results[step] = step.operator.apply([_value(part, results, time) for part in step.arguments])
    culprit: Expression = steps[-1]
    while isinstance(culprit, Operation):
        values = [float(_value(part, results, time)) for part in culprit.arguments]
        undefined = [part for part, value in zip(culprit.arguments, values) if math.isnan(value)]
        if culprit.operator is IF_THEN_ELSE and not math.isnan(values[0]):
            undefined = [culprit.arguments[1 if values[0] != 0 else 2]]
        if not undefined:
            complaint = culprit.operator.complaint(values) or _no_result(values)
            return culprit.origin.problem(f"at {figure(time)} h into the mission {complaint}")
        culprit = undefined[0]
    assert isinstance(culprit, Undefined)
    return culprit.problem
