"""A case's results as nested mappings, and finding one by its dotted path."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from reliacli.engine.requirements import OPERATOR_SIGNS
from reliacli.engine.result_names import b_life_in
from reliacli.inputs.errors import Invalid, quoted
from reliacli.inputs.spelling import likely_meant
from reliacli.inputs.tree import first_key
from reliacli.inputs.units import Dimension, LifeUnit, unit_name
from reliacli.wording import listed


class Found(NamedTuple):
    """A result, and the names and list places that lead to it."""

    value: Any
    route: list[str | int]
    path: str = ""


class Measured(NamedTuple):
    """A single result with its dimension."""

    value: Any
    dimension: Dimension


class Results:
    """Values in the output unit, and a tree of the same shape with their dimensions."""

    def __init__(self) -> None:
        self.values: dict[str, Any] = {}
        self._dimensions: dict[str, Any] = {}

    def store(self, path: str, value: Any, dimension: Dimension | dict[str, Any], *, entry: str = "") -> None:
        """Add a result, at a path or as an `entry` under it. The rows of a list share one mapping of dimensions."""
        *groups, name = [*path.split("."), entry] if entry else path.split(".")
        values, dimensions = self.values, self._dimensions
        for group in groups:
            values = values.setdefault(group, {})
            dimensions = dimensions.setdefault(group, {})
        values[name] = value
        dimensions[name] = dimension

    def single(self, path: str) -> Measured:
        """The one result at a path. A path to several is refused."""
        found = find(self.values, path)
        if isinstance(found.value, dict | list):
            inner = next(leaf_paths(found.value), "NAME") if isinstance(found.value, dict) else "0"
            raise Invalid(f"{quoted(path)} holds several results; name one, such as {path}.{inner}")
        dimension: Any = self._dimensions
        for name in found.route:
            if isinstance(name, str) and isinstance(dimension, dict):
                dimension = dimension[name]
        return Measured(found.value, dimension)

    def with_bounds_last(self) -> dict[str, Any]:
        """The values, with the bounds after the estimates."""
        values = dict(self.values)
        for side in ("lower", "upper"):
            if isinstance(values.get(side), dict):
                values[side] = values.pop(side)
        return values

    def unit_names(self, output_unit: LifeUnit) -> dict[str, Any]:
        """The unit of each result that has one."""
        return _unit_names(self._dimensions, output_unit)


def _unit_names(dimensions: dict[str, Any], output_unit: LifeUnit) -> dict[str, Any]:
    names: dict[str, Any] = {}
    previous = None
    unit: str | dict[str, Any] = ""
    for name, dimension in dimensions.items():
        # The rows of a named table share their columns, so a long table is worked out once.
        if dimension is not previous:
            previous = dimension
            if isinstance(dimension, dict):
                unit = _unit_names(dimension, output_unit)
            else:
                unit = unit_name(dimension, output_unit)
        if unit:
            names[name] = unit
    return names


def find(results: dict[str, Any], path: str) -> Found:
    """What stands at a dotted path. What lies under a null is null."""
    value: Any = results
    route: list[str | int] = []
    rest = path
    while True:
        step: str | int
        if isinstance(value, dict):
            step, rest = first_key(rest, value)
            exists = step in value
        else:
            place, _, rest = rest.partition(".")
            step = int(place) if re.fullmatch("[0-9]{1,9}", place) else -1
            exists = isinstance(value, list) and 0 <= step < len(value)
        if not exists:
            raise Invalid(f"there is no result {quoted(path)}; {_cure(results, path, Found(value, route))}")
        value = value[step]
        route.append(step)
        if value is None or not rest:
            return Found(value, route, path)


def _cure(results: dict[str, Any], path: str, reached: Found) -> str:
    if isinstance(reached.value, list):
        name = ".".join(str(step) for step in reached.route)
        if not reached.value:
            return f"{name} has no places"
        return f"{name} has places 0 to {len(reached.value) - 1}"
    if OPERATOR_SIGNS.search(path):
        return "write one comparison to a requirement"
    if b_life_in(path) is not None:
        return "this case has no life law, or no bounds on it"
    paths = list(islice(leaf_paths(results), 2000))
    meant = likely_meant(path, paths)
    if meant is not None:
        return f"did you mean '{meant}'?"
    return f"the results are {listed(paths, most=20)}"


def leaf_paths(results: dict[str, Any], prefix: str = "") -> Iterator[str]:
    """The dotted path of everything in nested mappings that is not itself a mapping."""
    for name, value in results.items():
        if isinstance(value, dict):
            yield from leaf_paths(value, f"{prefix}{name}.")
        else:
            yield prefix + name
