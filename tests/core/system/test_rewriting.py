"""Rewriting keeps every result, and does its job. RELIACLI_DRAWS=3000 makes a longer search."""

import math
import os
import random

import numpy as np
import pytest

from reliacli.core.system import effort
from reliacli.core.system.cut_sets import minimal_cuts
from reliacli.core.system.effort import Attempt
from reliacli.core.system.graph import Gate, bottom_up, copies_in, members_of, parts_in
from reliacli.core.system.modules import Modules
from reliacli.core.system.plan import Plan
from reliacli.core.system.rewriting import rewritten
from tests.core.system.test_plans import Enumeration, birnbaum, copies_failed, hazards_of, part, unreliability, vote
from tests.support import close

SEEDS = range(int(os.environ.get("RELIACLI_DRAWS", "40")))


@pytest.fixture
def always_rewritten(monkeypatch):
    monkeypatch.setattr(effort, "AS_WRITTEN", ())


def series(*members):
    return Gate("series", members)


def parallel(*members):
    return Gate("parallel", members)


def parts(count):
    return [part(0.1) for _ in range(count)]


def tangle(seed, *, negated):
    """Few parts under many gates, so that every rule applies. Some members are listed twice, and some gates alike."""
    rng = random.Random(seed)
    items = [part(rng.uniform(0.01, 0.6), count=1 if negated else rng.choice([1, 1, 1, 1, 2])) for _ in range(7)]
    kinds = ["series", "parallel"] * 3 + ["k_of_n"] + (["not", "xor"] if negated else [])
    members = items[:2]
    for _ in range(rng.randint(3, 14)):
        if rng.random() < 0.9:
            members = [rng.choice(items[-3:]), *rng.choices(items, k=rng.randint(0, 3))]
        kind = rng.choice(kinds)
        if kind == "k_of_n":
            items.append(vote(rng.randint(1, copies_in(members)), members))
        else:
            items.append(Gate(kind, members[:1] if kind == "not" else members))
    return Gate(rng.choice(["series", "parallel"]), items[-2:])


def as_written(top):
    return [(item, list(members_of(item))) for item in bottom_up(top)]


@pytest.mark.usefixtures("always_rewritten")
@pytest.mark.parametrize("negated", [False, True])
@pytest.mark.parametrize("seed", SEEDS)
def test_every_result_is_that_of_enumeration(seed, negated):
    top = tangle(seed, negated=negated)
    before = as_written(top)
    watched = [item for item in bottom_up(top) if isinstance(item, Gate)][-4:]
    plan = Plan(top, watched)
    assert as_written(top) == before
    assert set(plan.leaves) == set(parts_in(top))
    assert sorted(plan.row.values()) == list(range(len(plan.row)))
    for gate in watched:
        assert unreliability(plan, gate) == close(Enumeration(gate, plan.leaves).unreliability(), 1e-10)
    states = Enumeration(top, plan.leaves)
    assert birnbaum(plan) == pytest.approx([states.birnbaum((leaf, 0)) for leaf in plan.leaves], abs=1e-12)
    cuts = minimal_cuts(plan, hazards_of(plan)[:, 0], most=1000)
    assert cuts.total == len(states.minimal_cuts())
    assert set(map(copies_failed, cuts.likeliest)) == set(states.minimal_cuts())


def shape_of(top):
    """The rewritten structure as nested tuples of kinds and parts."""

    def shape(item):
        return (item.kind, *map(shape, item.members)) if isinstance(item, Gate) else item

    return shape(rewritten(Modules(top), top).root)


def test_a_member_is_known_further_down():
    a, b, c = parts(3)
    assert shape_of(series(a, vote(2, [a, b, c]))) == ("series", a, ("parallel", b, c))
    assert shape_of(parallel(a, Gate("xor", [a, b]))) == ("parallel", a, ("not", b))


def test_a_gate_takes_only_what_all_the_gates_above_it_know():
    a, b, c = parts(3)
    shared = parallel(a, b)
    assert ("parallel", a, b) in shape_of(vote(2, [series(a, shared), shared, c]))


def test_nested_gates_of_one_kind_tell_each_other():
    a, b, c, d = parts(4)
    assert shape_of(series(series(a, b), series(c, parallel(a, d)))) == ("series", a, b, c)


def test_gates_that_are_the_same_become_one():
    a, b, c = parts(3)
    assert shape_of(series(vote(2, [a, b, c]), vote(2, [c, a, b]))) == ("k_of_n", a, b, c)


@pytest.mark.usefixtures("always_rewritten")
def test_a_module_that_drops_out_keeps_its_row_and_one_that_stays_can_be_given():
    a, b, c, d, e = parts(5)
    idle = series(b, c)
    needed = parallel(d, e)
    top = series(a, needed, parallel(a, idle), parallel(needed, a))
    plan = Plan(top)
    assert unreliability(plan, idle) == close(0.19, 1e-12)
    assert plan.birnbaum(hazards_of(plan))[[plan.row[idle], plan.row[needed]], 0] == close([0, 0.9], 1e-12)
    hazards = plan.hazards(np.full((5, 1), -math.log(0.9)), given={needed: math.log(2)})
    assert math.exp(-hazards[plan.top_row, 0]) == close(0.45, 1e-12)


@pytest.mark.usefixtures("always_rewritten")
def test_gates_nested_thousands_deep():
    shared = top = part(0.1)
    for depth in range(5000):
        top = Gate("parallel" if depth % 100 == 50 else "series", [top, shared, part(1e-5)])
    assert unreliability(Plan(top), top) == close(1 - 0.9 * (1 - 1e-5) ** 49, 1e-10)


def tree_with_repeated_events(seed, events):
    """A random tree, in which a tenth of the events occur elsewhere too. Its last gates have only such events."""
    rng = random.Random(seed)
    gates = [series()]
    known = []
    for gate in gates:
        for _ in range(rng.randint(2, 8)):
            if len(known) < events and (rng.random() < 1 / 3 or gate is gates[-1]):
                member = Gate(rng.choice(["series", "parallel"]))
                gates.append(member)
            elif known and (len(known) >= events or rng.random() < 0.1):
                member = rng.choice(known)
            else:
                member = part(0.05)
                known.append(member)
            gate.members.append(member)
    return gates


def nodes_of(plan):
    return sum(module.diagram.size for module in plan.diagrams.values())


@pytest.mark.parametrize("seed", range(4))
def test_a_tree_with_repeated_events_takes_few_nodes_and_shows_its_top_gates(seed):
    gates = tree_with_repeated_events(seed, events=250)
    assert nodes_of(Plan(gates[0])) < 30_000
    plan = Plan(gates[0], watched=gates[:10])
    for gate in gates[:10]:
        assert unreliability(plan, gate) == close(unreliability(Plan(gate), gate), 1e-10)


@pytest.mark.usefixtures("always_rewritten")
def test_a_watched_gate_that_is_too_hard_only_loses_its_row(monkeypatch):
    monkeypatch.setattr(effort, "FOR_WATCHED", [Attempt(orders=1, nodes=4, cache_entries=16)])
    a, b, c, d, e, f = parts(6)
    easy = parallel(a, b)
    hard = parallel(a, series(parallel(c, d), parallel(d, e), parallel(e, f), parallel(f, b)))
    top = series(a, easy, hard)
    plan = Plan(top, [easy, hard])
    assert hard not in plan.row
    assert sorted(plan.row.values()) == list(range(len(plan.row)))
    assert [unreliability(plan, top), unreliability(plan, easy)] == close([0.1, 0.01], 1e-12)
