"""Whether a key is refused as unused depends on which keys are given, and never on a number's value."""

import copy
import random

import pytest
import yaml

import reliacli
from reliacli.engine.registry import load
from reliacli.inputs.collections import ListOf, Named, Row
from reliacli.inputs.errors import Fault, InputError
from reliacli.inputs.groups import Group
from reliacli.inputs.kinds import Quantity
from tests import drawing
from tests.support import EXAMPLES

TELLING_NUMBERS = [0, 1, 2, 0.5, 0.9, 40, 1e-9, 1e9]


def telling_number(rng, kind):
    """One of the values at which a calculation is likely to take another branch."""
    allowed = [number for number in TELLING_NUMBERS if kind.allows(number)]
    return drawing.written(rng.choice(allowed), kind)


def inner_values(value, kind):
    """Each value below this one, as the list or mapping that holds it, its place there, and its kind."""
    kind = drawing.kind_as_written(value, kind)
    if isinstance(kind, Group | ListOf | Named | Row) and isinstance(value, dict | list):
        for place in drawing.places_in(value):
            inner_kind = drawing.kind_at(kind, place)
            yield value, place, inner_kind
            yield from inner_values(value[place], inner_kind)


def with_another_key(rng, case, kind):
    """The case with one more number or word, in any of its mappings."""
    case = copy.deepcopy(case)
    mappings = [(case, kind)]
    for holder, place, inner_kind in inner_values(case, kind):
        inner_kind = drawing.kind_as_written(holder[place], inner_kind)
        if isinstance(inner_kind, Group) and isinstance(holder[place], dict):
            mappings.append((holder[place], inner_kind))
    mapping, group = rng.choice([mappings[0], rng.choice(mappings)])
    name = rng.choice(drawing.own_keys(group.keys))
    added_kind = drawing.kind_at(group, name)
    if isinstance(added_kind, Quantity):
        mapping.setdefault(name, telling_number(rng, added_kind))
    elif added_kind.choices:
        mapping.setdefault(name, rng.choice(added_kind.choices))
    return case


def with_another_number(rng, case, kind):
    case = copy.deepcopy(case)
    numbers = [entry for entry in inner_values(case, kind) if isinstance(entry[2], Quantity)]
    if numbers:
        holder, place, quantity = rng.choice(numbers)
        holder[place] = telling_number(rng, quantity)
    return case


def unused_keys(case):
    """The keys that are refused as unused; None if the case is refused before that is known."""
    try:
        reliacli.run(case)
    except InputError as error:
        if any(problem.fault is not Fault.UNUSED_KEY for problem in error.problems):
            return None
        return frozenset(problem.key for problem in error.problems)
    return frozenset()


@pytest.mark.parametrize("seed", drawing.SEEDS)
def test_numbers_do_not_decide_which_keys_are_unused(seed, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    original = yaml.safe_load(drawing.SEEDS[seed])
    original["method"] = reliacli.run(original).method
    original.pop("require", None)
    kind = Group(load(original["kind"], original["method"]).keys)
    for index in range(drawing.FIRST_DRAW, drawing.FIRST_DRAW + drawing.DRAWS):
        rng = random.Random(f"{seed} {index}")
        case = with_another_key(rng, original, kind)
        variants = [case] + [with_another_number(rng, case, kind) for _ in range(3)]
        outcomes = {unused_keys(variant): variant for variant in variants}
        outcomes.pop(None, None)
        assert len(outcomes) <= 1, outcomes
