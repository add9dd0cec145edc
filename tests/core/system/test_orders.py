"""Orders of variables, judged by the nodes of their diagrams."""

import itertools
import random

import pytest

from reliacli.core.system import effort, orders, shared_parts
from reliacli.core.system.effort import Attempt
from reliacli.core.system.graph import Gate, TooLarge
from reliacli.core.system.modules import Modules
from reliacli.core.system.plan import Plan
from tests.core.system.test_plans import hazards_of, unreliability
from tests.core.system.test_rewriting import nodes_of, parallel, parts, series, tangle, tree_with_repeated_events
from tests.support import close


def orders_of(top):
    modules = Modules(top)
    gates = [item for item in modules.inside(top) if item is top or item not in modules.independent]
    return list(orders.variable_orders(modules, gates))


def shuffled_chain(count):
    pairs = [parallel(*pair) for pair in itertools.pairwise(parts(count))]
    random.Random(1).shuffle(pairs)
    return series(*pairs)


def two_lists_in_pairs(count):
    """Any depth-first order from the left takes all of one list before the other, and then 2^count nodes."""
    left = parts(count)
    right = parts(count)
    return parallel(Gate("xor", left), series(*map(parallel, left, right)), Gate("xor", right))


@pytest.mark.parametrize("most_steps", [1, 1_000_000])
@pytest.mark.parametrize("seed", range(10))
def test_every_order_has_each_variable_once(monkeypatch, seed, most_steps):
    monkeypatch.setattr(orders, "_MOST_STEPS", most_steps)
    top = tangle(seed, negated=True)
    modules = Modules(top)
    variables = [item for item in modules.inside(top)[:-1] if item in modules.independent]
    gates = [item for item in modules.inside(top) if item not in variables]
    for order in orders.variable_orders(modules, gates):
        assert sorted(order, key=id) == sorted(variables, key=id)


@pytest.mark.parametrize("count", [100, 300])
def test_a_chain_is_followed_however_it_is_written(count):
    assert nodes_of(Plan(shuffled_chain(count))) < 5 * count


def test_parts_that_meet_in_a_gate_are_brought_together_from_distant_blocks():
    assert nodes_of(Plan(two_lists_in_pairs(30))) < 1000


def test_the_same_model_gives_the_same_digits():
    first, second = (Plan(tree_with_repeated_events(3, events=250)[0]) for _ in range(2))
    assert nodes_of(first) == nodes_of(second)
    assert hazards_of(first).tolist() == hazards_of(second).tolist()


def test_the_orders_that_got_furthest_get_the_larger_budget(monkeypatch):
    top = two_lists_in_pairs(12)
    good = orders_of(top)[2]
    bad = [*top.members[0].members, *top.members[2].members]
    monkeypatch.setattr(shared_parts, "variable_orders", lambda modules, gates: [bad, good])
    attempts = [Attempt(orders=2, nodes=150, cache_entries=1024), Attempt(orders=1, nodes=2000, cache_entries=1024)]
    assert shared_parts.module_diagram(Modules(top), top, set(), attempts).variables == good
    with pytest.raises(TooLarge):
        shared_parts.module_diagram(Modules(top), top, set(), attempts[1:])


def test_the_last_attempt_gives_the_same_result_without_watched_gates(monkeypatch):
    top = two_lists_in_pairs(5)
    expected = unreliability(Plan(top), top)
    monkeypatch.setattr(effort, "AS_WRITTEN", effort.IN_FULL[-1:])
    plan = Plan(top, top.members)
    assert unreliability(plan, top) == close(expected, 1e-12)
    assert top.members[0] not in plan.row
