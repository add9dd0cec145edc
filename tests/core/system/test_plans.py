"""Plans and cut sets of random structures, against the enumeration of all states."""

import itertools
import math
import random

import numpy as np
import pytest
from scipy import stats

from reliacli.core.laws.families import Fixed
from reliacli.core.system import effort
from reliacli.core.system.cut_sets import minimal_cuts
from reliacli.core.system.effort import Attempt
from reliacli.core.system.graph import Gate, Part, TooLarge, copies_in
from reliacli.core.system.plan import Plan
from reliacli.core.system.wiring import NEVER_FAILS, SINK, SOURCE, Edge, Wiring
from tests.support import close


def part(unreliability, count=1):
    return Part(Fixed(-math.log1p(-unreliability)), count)


def vote(k, members):
    gate = Gate("k_of_n", members)
    gate.k = k
    return gate


def hazards_of(plan):
    return plan.hazards(np.array([[leaf.law.mission_hazard] for leaf in plan.leaves]))


def unreliability(plan, item):
    return -math.expm1(-hazards_of(plan)[plan.row[item], 0])


def birnbaum(plan):
    return plan.birnbaum(hazards_of(plan))[: len(plan.leaves), 0]


def random_structure(seed):
    rng = random.Random(seed)
    items = [part(rng.uniform(0.01, 0.6), count=rng.choice([1, 1, 1, 2])) for _ in range(6)]
    for _ in range(rng.randint(2, 5)):
        members = list(dict.fromkeys([items[-1], *rng.sample(items, rng.randint(1, 3))]))
        k = rng.randint(1, copies_in(members))
        items.append(rng.choice([Gate("series", members), Gate("parallel", members), vote(k, members)]))
    return items[-1]


def random_structure_with_negation(seed):
    rng = random.Random(seed)
    items = [part(rng.uniform(0.01, 0.6)) for _ in range(8)]
    for _ in range(rng.randint(2, 8)):
        members = list(dict.fromkeys([items[-1], *rng.sample(items, rng.randint(1, 2))]))
        members = [Gate("not", [member]) if rng.random() < 0.3 else member for member in members]
        kind = rng.choice(["series", "parallel", "xor", "k_of_n"])
        items.append(vote(rng.randint(1, len(members)), members) if kind == "k_of_n" else Gate(kind, members))
    return items[-1]


STRUCTURES = pytest.mark.parametrize("structure", [random_structure, random_structure_with_negation])


def working_copies(item, failed):
    if isinstance(item, Part):
        return sum((item, copy) not in failed for copy in range(item.count))
    if item.kind == "not":
        return 1 - working_copies(item.members[0], failed)
    if item.kind == "xor":
        return 1 - sum(1 - working_copies(member, failed) for member in item.members) % 2
    needed = {"series": copies_in(item.members), "parallel": 1, "k_of_n": item.k}[item.kind]
    return int(sum(working_copies(member, failed) for member in item.members) >= needed)


class Enumeration:
    """Every set of failed copies that stops an item."""

    def __init__(self, item, leaves):
        self.q = {(leaf, n): -math.expm1(-leaf.law.mission_hazard) for leaf in leaves for n in range(leaf.count)}
        subsets = [down for size in range(len(self.q) + 1) for down in itertools.combinations(self.q, size)]
        self.cuts = {frozenset(down) for down in subsets if working_copies(item, down) == 0}

    def chance(self, failed):
        return math.prod(q if copy in failed else 1 - q for copy, q in self.q.items())

    def unreliability(self):
        return math.fsum(map(self.chance, self.cuts))

    def birnbaum(self, copy):
        if_failed = math.fsum(self.chance(cut) for cut in self.cuts if copy in cut) / self.q[copy]
        if_sound = math.fsum(self.chance(cut) for cut in self.cuts if copy not in cut) / (1 - self.q[copy])
        return if_failed - if_sound

    def minimal_cuts(self):
        minimal = []
        for cut in sorted(self.cuts, key=len):
            if not any(smaller < cut for smaller in minimal):
                minimal.append(cut)
        return {cut: math.prod(self.q[copy] for copy in cut) for cut in minimal}


@STRUCTURES
@pytest.mark.parametrize("seed", range(40))
def test_the_whole_its_watched_members_and_each_importance(structure, seed):
    top = structure(seed)
    watched = [member for member in top.members if isinstance(member, Gate)]
    plan = Plan(top, watched)
    for gate in [top, *watched]:
        assert unreliability(plan, gate) == close(Enumeration(gate, plan.leaves).unreliability(), 1e-10)
    states = Enumeration(top, plan.leaves)
    assert birnbaum(plan) == pytest.approx([states.birnbaum((leaf, 0)) for leaf in plan.leaves], abs=1e-12)


def copies_failed(cut):
    return frozenset((leaf, dict(copies).get(leaf, 0)) for leaf, copies in cut.leaves)


@STRUCTURES
@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("most", [1, 3, 1000])
def test_the_likeliest_minimal_cut_sets(structure, seed, most):
    top = structure(seed)
    plan = Plan(top)
    expected = Enumeration(top, plan.leaves).minimal_cuts()
    cuts = minimal_cuts(plan, hazards_of(plan)[:, 0], most)
    probabilities = [cut.probability for cut in cuts.likeliest]
    assert cuts.total == len(expected)
    assert probabilities == close(sorted(expected.values(), reverse=True)[:most], 1e-10)
    assert probabilities == close([expected[copies_failed(cut)] for cut in cuts.likeliest], 1e-10)
    assert len({frozenset(cut.leaves) for cut in cuts.likeliest}) == len(cuts.likeliest)


def test_without_hazards_the_smallest_cut_sets_come_first():
    plan = Plan(Gate("series", [Gate("parallel", [part(0.5, count=size)]) for size in (3, 1, 2)]))
    assert [len(cut.leaves) for cut in minimal_cuts(plan, None, most=5).likeliest] == [1, 2, 3]


def test_cut_sets_are_counted_far_past_what_could_be_listed():
    plan = Plan(Gate("parallel", [vote(50, [part(0.1, count=100)]), Gate("series", [part(0.2, count=10**6)])]))
    cuts = minimal_cuts(plan, hazards_of(plan)[:, 0], most=2)
    assert cuts.total == math.comb(100, 51) * 10**6
    assert [cut.probability for cut in cuts.likeliest] == close([0.1**51 * 0.2] * 2)


def test_a_member_that_cannot_fail_is_in_no_cut_set():
    bypassed = Gate("diagram", [part(0.1)])
    bypassed.wiring = Wiring([NEVER_FAILS, NEVER_FAILS, 0], [Edge(SOURCE, 2), Edge(2, SINK), Edge(SOURCE, SINK)])
    plan = Plan(vote(3, [bypassed, part(0.2), part(0.3), part(0.4)]))
    cuts = minimal_cuts(plan, hazards_of(plan)[:, 0], most=10)
    assert cuts.total == 3
    assert [cut.probability for cut in cuts.likeliest] == close([0.3 * 0.4, 0.2 * 0.4, 0.2 * 0.3])


def test_cut_sets_of_too_many_members_are_refused():
    with pytest.raises(TooLarge):
        minimal_cuts(Plan(Gate("parallel", [part(0.5, count=10_001)])), None, most=1)


def test_a_dominant_member_does_not_drown_the_importance_of_the_rest():
    plan = Plan(Gate("series", [Part(Fixed(1e18)), part(0.25), part(0.2)]))
    assert birnbaum(plan) == close([0.75 * 0.8, 0, 0], 1e-12)


@pytest.mark.parametrize("n", [40, 41], ids=["by a diagram", "by the binomial law"])
def test_a_vote_of_equal_copies_inside_a_series(n):
    top = Gate("series", [vote(35, [part(0.1, count=n)]), part(0.3)])
    plan = Plan(top)
    enough = stats.binom.sf(34, n, 0.9)
    assert unreliability(plan, top) == close(1 - 0.7 * enough, 1e-10)
    assert birnbaum(plan) == close([0.7 * stats.binom.pmf(34, n - 1, 0.9), enough], 1e-10)


def test_arrows_may_run_in_a_loop():
    # Each of the two is an entrance, and leads to the other. Only the second is an exit.
    top = Gate("diagram", [part(0.1), part(0.2)])
    arrows = [Edge(SOURCE, 2), Edge(SOURCE, 3), Edge(2, 3), Edge(3, 2), Edge(3, SINK)]
    top.wiring = Wiring([NEVER_FAILS, NEVER_FAILS, 0, 1], arrows)
    assert unreliability(Plan(top), top) == close(0.2, 1e-12)


def neighbours_in_parallel(count):
    parts = [part(0.5) for _ in range(count)]
    return Gate("series", [Gate("parallel", pair) for pair in itertools.pairwise(parts)])


def allow(monkeypatch, *budgets):
    """No module fits as written, and after rewriting each gets these numbers of nodes."""
    monkeypatch.setattr(effort, "AS_WRITTEN", ())
    monkeypatch.setattr(effort, "IN_FULL", [Attempt(orders=5, nodes=nodes, cache_entries=1024) for nodes in budgets])


def test_a_chain_of_shared_parts_follows_fibonacci(monkeypatch):
    # Of the states of n parts, F(n + 2) have no two neighbours failed. F(32) = 2178309.
    allow(monkeypatch, 64, 10_000)
    top = neighbours_in_parallel(30)
    assert 1 - unreliability(Plan(top), top) == close(2178309 / 2**30, 1e-12)


def test_the_module_that_outgrows_the_budget_is_named(monkeypatch):
    allow(monkeypatch, 64)
    chain = neighbours_in_parallel(100)
    with pytest.raises(TooLarge) as caught:
        Plan(Gate("parallel", [chain, part(0.1)]))
    assert caught.value.gate is chain
