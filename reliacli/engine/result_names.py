"""The real name of a result, from any of its synonyms and in any letter case."""

import re
from collections.abc import Container, Iterable
from typing import Any

from reliacli.inputs.errors import Invalid
from reliacli.inputs.groups import nested_groups
from reliacli.inputs.keys import Keys
from reliacli.inputs.spelling import plain_key
from reliacli.inputs.tree import first_key

_B_LIFE = r"(?P<side>(?:lower|upper)\.)?b_?(?P<percent>(?:0|[1-9][0-9]?)(?:[._][0-9]{1,6})?)(?:_?life)?"


def b_life_name(percent: float) -> str:
    """The name of the life by which a percentage has failed.

    >>> b_life_name(50), b_life_name(0.1)
    ('b50', 'b0_1')
    """
    return "b" + f"{percent:.12f}".rstrip("0").rstrip(".").replace(".", "_")


def b_life_in(path: str) -> float | None:
    """The percentage of the B-life that a path names, or whose bound it names.

    >>> b_life_in("lower.B0.1"), b_life_in("b10_life"), b_life_in("bore")
    (0.1, 10.0, None)
    """
    plain = plain_key(path)
    if not plain.startswith(("b", "lower.b", "upper.b")):
        return None  # Most runs so need not compile the pattern.
    found = re.fullmatch(_B_LIFE, plain)
    if found is None:
        return None
    percent = float(found["percent"].replace("_", "."))
    return percent if percent > 0 else None


class ResultNames:
    """A result's own synonyms come first, and then those of any key of the method that has its name."""

    def __init__(self, keys: type[Keys]) -> None:
        self._keys = keys
        self._own: dict[str, list[str]] = {}
        self.withheld: dict[str, str] = {}  # Synonyms of keys that name no result here, each with its refusal.

    def add(self, name: str, synonyms: Iterable[str]) -> None:
        """Give a result more names."""
        for synonym in synonyms:
            self._own.setdefault(plain_key(synonym), []).append(name)

    def real_path(self, results: dict[str, Any], path: str) -> str:
        """The path with each name as the results have it. What names nothing is left as it is."""
        if path in results:
            return path
        percent = b_life_in(path)
        if percent is not None:
            side = plain_key(path).partition("b")[0]
            return side + b_life_name(percent)
        value: Any = results
        steps = []
        rest = path
        while rest and isinstance(value, dict | list):
            entries = value if isinstance(value, dict) else {str(place): item for place, item in enumerate(value)}
            step, rest = first_key(rest, entries)
            if step not in entries:
                step = self._name_among(entries, step)
            steps.append(step)
            value = entries.get(step)
        return ".".join([*steps, rest] if rest else steps)

    def _name_among(self, names: Container[str], typed: str) -> str:
        word = plain_key(typed)
        for name in [word, *self._own.get(word, [])]:
            if name in names:
                return name
        if word in self.withheld:
            raise Invalid(f"there is no result {word} here: {self.withheld[word]}")
        for keys in [self._keys, *(group for _, group in nested_groups(self._keys))]:
            if word in keys.names and keys.names[word] in names:
                return keys.names[word]
        return typed
