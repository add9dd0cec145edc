"""Requirements: reading `PATH OP VALUE`, finding the result, and holding one against the other."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from reliacli.core.figures import listed
from reliacli.inputs import units
from reliacli.inputs.errors import Invalid, quoted, suggestion
from reliacli.inputs.kinds import Kind, Schema
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node, first_key
from reliacli.inputs.units import Dimension

_OPERATORS = {"≥": ">=", "≤": "<=", "≠": "!=", **{sign: sign for sign in (">=", "<=", ">", "<", "==", "!=")}}
_SIGNS = re.compile(r"[<>=!≥≤≠]+")


class Requirement(NamedTuple):
    text: str
    path: str
    operator: str
    limit: str
    node: Node


class RequirementKind(Kind):
    wanted = "a requirement such as 'life >= 20000 h'"

    def read(self, node: Node, scope: Scope) -> Requirement:
        text = self.text(node)
        signs = list(_SIGNS.finditer(text))
        # The last sign is the operator, since a part's name may hold such characters.
        path, limit = (text[: signs[-1].start()], text[signs[-1].end() :]) if signs else ("", "")
        if not path.strip() or not limit.strip():
            raise Invalid(f"{quoted(text)} is not RESULT OPERATOR VALUE; write {self.wanted}")
        if signs[-1][0] not in _OPERATORS:
            raise Invalid(f"{quoted(signs[-1][0])} is not an operator; use >=, <=, >, <, == or !=")
        return Requirement(text, path.strip(), _OPERATORS[signs[-1][0]], limit.strip(), node)

    def schema(self, definitions: Schema) -> Schema:
        return {"type": "string", "pattern": r"\S\s*(>=|<=|>|<|==|!=|≥|≤|≠)\s*\S"}


def find(results: dict[str, Any], path: str) -> tuple[Any, list[str | int]]:
    """The value at a dotted path, and the keys that lead to it. What lies under a null is null."""
    value: Any = results
    keys: list[str | int] = []
    rest = path
    while value is not None and (rest or not keys):
        if isinstance(value, dict):
            name, rest = first_key(rest, value)
            step: str | int | None = name if name in value else None
        else:
            name, _, rest = rest.partition(".")
            in_range = isinstance(value, list) and re.fullmatch("[0-9]{1,9}", name) and int(name) < len(value)
            step = int(name) if in_range else None
        if step is None:
            raise Invalid(f"there is no result {quoted(path)}; {_cure(results, path, value, keys)}")
        value = value[step]
        keys.append(step)
    return value, keys


def _cure(results: dict[str, Any], path: str, reached: Any, keys: list[str | int]) -> str:
    if isinstance(reached, list):
        size = f"places 0 to {len(reached) - 1}" if reached else "no places"
        return f"{'.'.join(map(str, keys))} has {size}"
    if _SIGNS.search(path):
        return "write one comparison to a requirement"
    return suggestion(path, islice(leaf_paths(results), 2000), most=20)


def leaf_paths(value: Any, lead: str = "") -> Iterator[str]:
    for name, item in value.items():
        if isinstance(item, dict):
            yield from leaf_paths(item, f"{lead}{name}.")
        else:
            yield lead + name


def single(value: Any, path: str) -> Any:
    if isinstance(value, dict | list):
        inner = next(leaf_paths(value), "NAME") if isinstance(value, dict) else "0"
        raise Invalid(f"{quoted(path)} holds several results; name one, such as {path}.{inner}")
    return value


def compare(actual: float, operator: str, limit: float, dimension: Dimension) -> bool:
    """Values that differ only by rounding error are equal: 0.9 × 0.9 meets a limit of 0.81."""
    size = min(abs(limit), abs(1 - limit)) if dimension is units.SHARE else abs(limit)
    whole = isinstance(actual, int) and limit == int(limit)
    if abs(actual - limit) <= (0 if whole else 1e-13 * size + math.ulp(limit)):
        return operator in (">=", "<=", "==")
    return operator == "!=" or operator[0] == (">" if actual > limit else "<")


def compare_words(actual: str | bool | None, requirement: Requirement, dimension: Dimension) -> bool:
    if requirement.operator not in ("==", "!="):
        raise Invalid(f"{requirement.path} is a word, not a number; compare it with == or !=")
    word = requirement.limit.strip("'\"").casefold()
    choices = list(dimension.factors)
    if isinstance(actual, bool):
        word, choices = {"yes": "true", "no": "false"}.get(word, word), ["true", "false"]
    if choices and word not in map(str.casefold, choices):
        raise Invalid(f"{requirement.path} is never {quoted(requirement.limit)}; use {listed(choices, 'or')}")
    return actual is not None and (str(actual).casefold() == word) == (requirement.operator == "==")
