"""A duty as lists side by side: --P 3kN,5kN --rpm 1500,1000 --duty 60%,40%."""

import os
import re

from reliacli.engine.registry import COMMANDS, load
from reliacli.inputs.errors import refusal
from reliacli.inputs.groups import nested_groups
from reliacli.inputs.tree import Node
from reliacli.wording import counted

_KEY_OF_STEPS = {"bearing": "duty", "insulation": "profile"}
_LENGTHS = r"([0-9.]+ ?(%|[a-z]*) *, *)+[0-9.]+ ?(%|[a-z]*)"


def with_lists_as_steps(command: str, flags: dict[str, Node]) -> dict[str, Node]:
    """If the flag of the steps lists their shares or times, move each other list into them."""
    if command not in _KEY_OF_STEPS:
        return flags
    keys = load(command, COMMANDS[command].methods[0]).keys
    name = _KEY_OF_STEPS[command]
    spelling = next((word for word in flags if keys.name_of(word) == name), None)
    if spelling is None or not _lists_lengths(flags[spelling]):
        return flags
    lengths = flags[spelling]
    steps = [{"time" if length[-1].isalpha() else "share": lengths.holding(length)} for length in _items_in(lengths)]
    step_keys = dict(nested_groups(keys))[name]
    kept = dict(flags)
    for word, node in flags.items():
        step_key = step_keys.name_of(keys.name_of(word) or word)
        if step_key is None or not isinstance(node.value, str) or "," not in node.value:
            continue
        items = _items_in(node)
        if len(items) != len(steps):
            cure = "give one for each step, or one for all"
            raise refusal(node.place, f"lists {counted(len(items), 'value')} for {len(steps)} steps; {cure}")
        for step, item in zip(steps, items):
            step[step_key] = Node(item, node.source)
        del kept[word]
    kept[spelling] = lengths.holding([Node(step, lengths.source) for step in steps])
    return kept


def _lists_lengths(node: Node) -> bool:
    text = node.value
    return isinstance(text, str) and re.fullmatch(_LENGTHS, text) is not None and not os.path.exists(text)


def _items_in(node: Node) -> list[str]:
    return [item.strip() for item in str(node.value).split(",")]
