"""What can be wrong with a structure as a whole, though each of its blocks is well written."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from reliacli.core.laws.standby import MOST_UNITS
from reliacli.core.system.graph import Circular, Gate, Item, bottom_up, copies_in, members_of
from reliacli.inputs.errors import Problem
from reliacli.inputs.tree import Node

_MOST_NAMES = 12
_MOST_UNITS_OF_ONE_RATE = 200  # These need a Markov chain, not a convolution.


def refuse_circles(blocks: list[Gate], nodes: dict[Item, Node]) -> None:
    """Refuse a named block that contains itself, at any depth."""
    try:
        bottom_up(Gate("series", blocks))
    except Circular as circle:
        named = [gate for gate in circle.gates if gate.label]
        path = circle_of([gate.label for gate in named])
        raise nodes[named[0]].error(f"this block contains itself ({path}); break the circle") from None


def circle_of(names: list[str]) -> str:
    """Such as 'a -> b -> a'."""
    shown = names if len(names) <= _MOST_NAMES else [*names[:_MOST_NAMES], "..."]
    return " -> ".join([*shown, names[0]])


def standby_problems(gates: list[Gate], nodes: dict[Item, Node]) -> Iterator[Problem]:
    """A standby block may be too long. And a unit starts ageing when it takes over, so nothing else can use it."""
    blocks = [gate for gate in gates if gate.kind == "standby"]
    if not blocks:
        return
    uses = _uses(gates)
    for block in blocks:
        rates = {None if unit.law is None else unit.law.rate for unit in block.members}
        has_one_rate = len(rates) == 1 and None not in rates
        if copies_in(block.members) > (_MOST_UNITS_OF_ONE_RATE if has_one_rate else MOST_UNITS):
            most = f"{MOST_UNITS} units, or up to {_MOST_UNITS_OF_ONE_RATE} of one constant rate"
            yield nodes[block].problem(f"give a standby block at most {most}")
        for unit in block.members:
            inside = bottom_up(unit)
            own_uses = _uses(inside) + Counter([unit])
            for item in inside:
                if uses[item] > own_uses[item]:
                    rule = f"{item.label} is in a standby unit and may appear nowhere else"
                    yield nodes[block].problem(f"{rule}; give the other its own name")


def _uses(items: Iterable[Item]) -> Counter[Item]:
    return Counter(member for item in items for member in members_of(item))
