"""The gates of a fault tree as gates of a structure. An input that is true is a member that has failed.

An input may also be a bool, which is worked in. The gate itself may then be known to be true or false.
"""

from __future__ import annotations

from collections.abc import Sequence

from reliacli.core.system.graph import Gate, Item

Input = Item | bool


def gate_of_at_least(k: int, inputs: Sequence[Input]) -> Gate | bool:
    """True once k inputs are. It works while n - k + 1 of n do: `or` is a series, and `and` a parallel block.

    >>> from reliacli.core.laws.law import Law
    >>> from reliacli.core.system.graph import Part
    >>> a, b = Part(Law()), Part(Law())
    >>> gate_of_at_least(2, [a, b, True]).kind, gate_of_at_least(2, [a, b, False]).kind, gate_of_at_least(2, [a, False])
    ('series', 'parallel', False)
    """
    members = _unknown(inputs)
    lacking = k - inputs.count(True)
    if lacking <= 0:
        return True
    if lacking > len(members):
        return False
    if lacking == 1:
        return Gate("series", list(dict.fromkeys(members)))
    if lacking == len(members):
        return Gate("parallel", list(dict.fromkeys(members)))
    gate = Gate("k_of_n", members)
    gate.k = len(members) - lacking + 1
    return gate


def gate_of_not(only: Input) -> Gate | bool:
    """True while its input is false."""
    if isinstance(only, bool):
        return not only
    return Gate("not", [only])


def gate_of_xor(inputs: Sequence[Input]) -> Gate | bool:
    """True while an odd number of inputs are.

    >>> gate_of_xor([True, True, True])
    True
    """
    members = _unknown(inputs)
    is_turned = inputs.count(True) % 2 == 1
    if not members:
        return is_turned
    gate = Gate("xor" if len(members) > 1 else "series", members)
    return Gate("not", [gate]) if is_turned else gate


def _unknown(inputs: Sequence[Input]) -> list[Item]:
    return [each for each in inputs if not isinstance(each, bool)]
