"""Random fault trees and block structures with common causes, against the enumeration of all states."""

import itertools
import math
import random

import pytest

from tests.support import Command, close

system = Command("system")


def random_tree(seed):
    """Shared gates, nested gates, negation, house events, a counted event and common-cause groups."""
    rng = random.Random(seed)
    alike = rng.uniform(0.01, 0.6)
    events = {"a": alike, "b": alike, "c": alike, "d": rng.uniform(0.01, 0.9), "e": 10 ** rng.uniform(-6, -1)}
    events |= {"twin": {"probability": rng.uniform(0.01, 0.6), "count": 2}, "house": rng.random() < 0.5}
    kinds = ["and", "or", "or", "at_least"] + ["not", "xor"] * (seed % 3 > 0)
    gates = {}

    def gate(depth, *inputs):
        kind = rng.choice(kinds)
        names = [name for name in [*events, *gates] if name != "twin" or kind not in ("not", "xor")]
        inputs = list(dict.fromkeys([*inputs, *rng.sample(names, rng.randint(2, 3))]))
        if depth < 2 and rng.random() < 0.4:
            inputs.append(gate(depth + 1))
        if kind == "at_least":
            return {kind: {"k": rng.randint(1, len(inputs)), "of": inputs}}
        return {kind: inputs[0] if kind == "not" else inputs}

    for number in range(rng.randint(1, 5)):
        gates[f"g{number}"] = gate(0, *list(gates)[-1:])
    groups = {"trio": {"members": rng.sample("abc", rng.randint(2, 3)), "beta": rng.uniform(0.05, 0.5)}}
    groups |= {"pair": {"members": ["twin"], "beta": rng.uniform(0.05, 0.5)}}
    groups = {name: group for name, group in groups.items() if rng.random() < 0.6}
    return {"top": list(gates)[-1], "gates": gates, "events": events, "common_cause": groups or None}


class States:
    """Every set of independent failures, with whether it makes the top true."""

    def __init__(self, parts, groups, is_top_true):
        self.q = {}
        self.copies = {}
        self.cause = {member: name for name, group in groups.items() for member in group["members"]}
        for name, (chance, count) in parts.items():
            beta = groups[self.cause[name]]["beta"] if name in self.cause else 0
            self.copies[name] = [name] if count == 1 else [f"{name}#{number + 1}" for number in range(count)]
            self.q |= dict.fromkeys(self.copies[name], (1 - beta) * chance)
            if name in self.cause:
                self.q[self.cause[name]] = beta * chance
        subsets = [down for size in range(len(self.q) + 1) for down in itertools.combinations(self.q, size)]
        self.cuts = [frozenset(down) for down in subsets if is_top_true(lambda name, down=down: self.of(name, down))]

    def of(self, name, down):
        return [copy in down or self.cause.get(name) in down for copy in self.copies[name]]

    def probability(self, **held):
        q = self.q | held
        return math.fsum(math.prod(p if name in cut else 1 - p for name, p in q.items()) for cut in self.cuts)

    def minimal_cuts(self):
        minimal = []
        for cut in self.cuts:
            if not any(smaller < cut for smaller in minimal):
                minimal.append(cut)
        return {cut: math.prod(self.q[name] for name in cut) for cut in minimal}


def states_of_tree(case):
    def truths(operand, failed):
        if isinstance(operand, dict):
            [(kind, inputs)] = operand.items()
            listed = {"not": [inputs], "at_least": kind == "at_least" and inputs["of"]}.get(kind, inputs)
            values = [value for each in listed for value in truths(each, failed)]
            if kind == "at_least":
                return [sum(values) >= inputs["k"]]
            return [{"and": all(values), "or": any(values), "not": not values[0], "xor": sum(values) % 2 == 1}[kind]]
        if operand in case["gates"]:
            return truths(case["gates"][operand], failed)
        return [case["events"][operand]] if operand == "house" else failed(operand)

    parts = {name: (case["events"][name], 1) for name in "abcde"}
    parts["twin"] = (case["events"]["twin"]["probability"], 2)
    return States(parts, case["common_cause"] or {}, lambda failed: truths(case["top"], failed)[0])


def check_cut_sets(results, states):
    expected = states.minimal_cuts()
    assert results["cut_set_count"] == len(expected)
    assert {frozenset(cut["parts"]): cut["probability"] for cut in results["cut_sets"]} == close(expected, 1e-9)


@pytest.mark.parametrize("seed", range(60))
def test_the_top_each_importance_and_the_cut_sets_of_a_tree(seed):
    case = random_tree(seed)
    results = system(**case, cut_sets=1000)
    states = states_of_tree(case)
    top = states.probability()
    assert results["probability"] == close(top, 1e-10)
    check_cut_sets(results, states)
    assert results["events"].keys() == {name.partition("#")[0] for name in states.q}
    for name, found in results["events"].items():
        copy = states.copies.get(name, [name])[0]
        if_true, if_false = states.probability(**{copy: 1}), states.probability(**{copy: 0})
        assert found["probability"] == close(states.q[copy], 1e-12)
        assert found["birnbaum"] == pytest.approx(if_true - if_false, abs=1e-13)
        if top == 0:
            assert [found["criticality"], found["raw"], found["rrw"]] == [None, None, None]
            continue
        assert found["criticality"] == pytest.approx(1 - if_false / top, abs=1e-9, rel=1e-9)
        assert found["raw"] == close(if_true / top, 1e-9)
        assert found["rrw"] == (None if if_false == 0 else close(top / if_false, 1e-9))


def random_blocks(seed):
    rng = random.Random(seed)
    alike = rng.uniform(0.05, 0.5)
    parts = {"a": (alike, 1), "b": (alike, rng.randint(1, 2)), "c": (rng.uniform(0.05, 0.5), rng.randint(2, 3))}
    parts |= {"d": (rng.uniform(0.05, 0.5), 2)}

    def block(depth):
        members = rng.sample(list(parts), rng.randint(1, 4))
        n = sum(parts[name][1] for name in members)
        inner = [block(depth + 1) for _ in range(rng.randint(0, 2 - depth))]
        kind = rng.choice(["series", "parallel", "k_of_n", "k_of_n"])
        if kind == "k_of_n":
            return {kind: {"k": rng.randint(1, n + len(inner)), "of": members + inner}}
        return {kind: members + inner}

    groups = {"ab": {"members": ["a", "b"], "beta": rng.uniform(0.05, 0.5)}, "cs": {"members": ["c"], "beta": 0.2}}
    return parts, groups, block(0)


@pytest.mark.parametrize("seed", range(40))
def test_a_block_structure_with_common_causes(seed):
    parts, groups, structure = random_blocks(seed)

    def have_failed(member, failed):
        if isinstance(member, str):
            return failed(member)
        [(kind, inner)] = member.items()
        values = [value for each in (inner["of"] if kind == "k_of_n" else inner) for value in have_failed(each, failed)]
        needed = inner["k"] if kind == "k_of_n" else {"series": len(values), "parallel": 1}[kind]
        return [values.count(False) < needed]

    components = {name: {"unreliability": chance, "count": count} for name, (chance, count) in parts.items()}
    results = system(components=components, structure=structure, common_cause=groups, cut_sets=1000)
    states = States(parts, groups, lambda failed: have_failed(structure, failed)[0])
    assert results["unreliability"] == close(states.probability(), 1e-10)
    check_cut_sets(results, states)
    assert results["components"].keys() == {*parts, *groups}
    for name, found in results["components"].items():
        copy = states.copies.get(name, [name])[0]
        if_failed, if_sound = states.probability(**{copy: 1}), states.probability(**{copy: 0})
        assert found["birnbaum"] == pytest.approx(if_failed - if_sound, abs=1e-12)
        assert found["raw"] == close(if_failed / results["unreliability"], 1e-9)
        assert found["rrw"] == (None if if_sound == 0 else close(results["unreliability"] / if_sound, 1e-9))
