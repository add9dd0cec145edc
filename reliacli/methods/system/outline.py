"""A structure or a fault tree, drawn to fit a screen."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Generic, TypeVar

from reliacli.core.system.graph import Gate, Item, Part, copies_in, members_of

Branch = TypeVar("Branch")

_MOST_LINES = 32
_MOST_DEPTH = 6
_MOST_MEMBERS = 10
_FIRST_OF_MANY = 7  # The members that are shown of a block with more.


class Outline(Generic[Branch]):
    """Branches are opened from the top down for as long as there is room. `items` are those that get a line."""

    def __init__(
        self, root: Branch, below: Callable[[Branch], Sequence[Branch]], described: Callable[[Branch], str]
    ) -> None:
        self._root = root
        self._below = below
        self._described = described
        self._shown: dict[Branch, Sequence[Branch]] = {}
        queue = [(root, 0)]
        room = _MOST_LINES
        for item, depth in queue:
            members = below(item)
            if not members or item in self._shown or depth >= _MOST_DEPTH:
                continue
            is_cut_short = len(members) > _MOST_MEMBERS
            shown = members[:_FIRST_OF_MANY] if is_cut_short else members
            if len(shown) < room:
                self._shown[item] = shown
                room -= len(shown) + 1 if is_cut_short else len(shown)
                queue.extend((member, depth + 1) for member in shown)
        self.items = [item for item, _ in queue]

    def lines(self) -> Iterator[tuple[str, Branch | None]]:
        """Each line with its item, if it stands for one. A shared branch is opened only where it first appears."""
        unopened = dict(self._shown)

        def lines_below(item: Branch, indent: str) -> Iterator[tuple[str, Branch | None]]:
            if item not in unopened:
                return
            shown = unopened.pop(item)
            total = len(self._below(item))
            for number, member in enumerate(shown, 1):
                is_last = number == total
                yield indent + ("└─ " if is_last else "├─ ") + self._described(member), member
                yield from lines_below(member, indent + ("   " if is_last else "│  "))
            if len(shown) < total:
                yield f"{indent}└─ and {total - len(shown)} more", None

        yield self._described(self._root), self._root
        yield from lines_below(self._root, "")


def outline_of_blocks(root: Item) -> Outline[Item]:
    """Each block with its kind and its number of members."""
    return Outline(root, members_of, _described)


def _described(item: Item) -> str:
    if isinstance(item, Part) and item.is_common_cause:
        return f"{item.label} (common cause)"
    if isinstance(item, Part):
        name = item.label or "a part"
        return name if item.count == 1 else f"{name} (each of {item.count})"
    text = f"{rule_of(item)} of {copies_in(item.members)}"
    if item.count > 1:
        text += f" (each of {item.count})"
    return f"{item.label}: {text}" if item.label else text


def rule_of(gate: Gate) -> str:
    """What stands before 'of' and the members: the gate's kind, or how many must work."""
    return str(gate.k) if gate.kind == "k_of_n" else gate.kind
