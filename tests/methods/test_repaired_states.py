"""Small repaired systems, against the whole Markov chain of all their parts, with nothing lumped."""

import itertools
import random

import numpy as np
import pytest
import yaml
from scipy import linalg

from tests.support import Command, close

system = Command("system")
BRIDGE = [["s", "x", "a"], ["s", "y", "b"], ["x", "y", "e"], ["x", "t", "d"], ["y", "t", "f"]]


class WholeChain:
    """Each unit is a birth-death chain (failing, repairing) that is down in its last state."""

    def __init__(self, units, works):
        self.names = list(units)
        states = list(itertools.product(*(range(len(failing) + 1) for failing, _ in units.values())))
        number = {state: index for index, state in enumerate(states)}
        self.by_unit = {name: np.zeros((len(states), len(states))) for name in units}
        for state in states:
            for place, (name, (failing, repairing)) in enumerate(units.items()):
                own = state[place]
                steps = [(1, failing[own])] if own < len(failing) else []
                steps += [(-1, repairing[own - 1])] if own > 0 else []
                for step, rate in steps:
                    following = (*state[:place], own + step, *state[place + 1 :])
                    self.by_unit[name][number[state], number[following]] = rate
        rates = sum(self.by_unit.values())
        self.generator = rates - np.diag(rates.sum(axis=1))
        is_up = [{name: own < len(units[name][0]) for name, own in zip(units, state)} for state in states]
        self.up = np.array([works(each) for each in is_up])
        balance = np.vstack([self.generator.T[1:], np.ones(len(states))])
        self.steady = linalg.solve(balance, np.eye(len(states))[-1])

    def stops_by(self, name):
        return self.steady[self.up] @ self.by_unit[name][np.ix_(self.up, ~self.up)].sum(axis=1)

    def check(self, results, time):
        frequency = sum(map(self.stops_by, self.names))
        within = self.generator[np.ix_(self.up, self.up)]
        expected = {
            "availability": self.steady[self.up].sum(),
            "failure_frequency": frequency,
            "mean_up_time": self.steady[self.up].sum() / frequency,
            "mean_down_time": self.steady[~self.up].sum() / frequency,
            "downtime_per_year": 8760 * self.steady[~self.up].sum(),
            "point_availability": linalg.expm(self.generator * time)[0, self.up].sum(),
            "repaired_reliability": linalg.expm(within * time)[0].sum(),
            "repaired_mttf": linalg.solve(-within, np.ones(len(within)))[0],
        }
        assert {name: results[name] for name in expected} == close(expected, 1e-7)
        for name, found in results["components"].items():
            share = sum(self.stops_by(copy) for copy in self.names if copy.partition("#")[0] == name) / frequency
            assert found["stop_share"] == pytest.approx(share, abs=1e-8)


def random_system(seed):
    """Shared and counted parts, equal parts and equal blocks, votes, and now and then a bridge."""
    rng = random.Random(seed)
    kinds = [{"mttf": rng.uniform(20, 200), "mttr": rng.uniform(2, 40)} for _ in range(rng.randint(1, 3))]
    components = {name: rng.choice(kinds) | {"count": 2 if name == "c" else 1} for name in "abcdef"}
    unused = list(components)
    rng.shuffle(unused)

    def block(depth):
        if rng.random() < 0.1:
            return {"network": {"between": ["s", "t"], "links": BRIDGE}}
        names = [unused.pop() if unused and rng.random() < 0.9 else rng.choice("abcdef") for _ in range(2)]
        names = list(dict.fromkeys(names))
        inner = [block(depth + 1) for _ in range(rng.randint(0, 2) if depth == 0 else 0)]
        kind = rng.choice(["series", "parallel", "parallel", "k_of_n"])
        if kind == "k_of_n":
            return {kind: {"k": rng.randint(1, len(names + inner)), "of": names + inner}}
        return {kind: names + inner}

    return components, block(0)


def working(member, is_up):
    if isinstance(member, str):
        return [up for copy, up in is_up.items() if copy.partition("#")[0] == member]
    [(kind, inner)] = member.items()
    if kind == "network":
        return [any(all(is_up[f"{name}#0"] for name in path) for path in ("ad", "bf", "aef", "bed"))]
    values = [value for each in (inner["of"] if kind == "k_of_n" else inner) for value in working(each, is_up)]
    return [sum(values) >= (inner["k"] if kind == "k_of_n" else {"series": len(values), "parallel": 1}[kind])]


@pytest.mark.parametrize("seed", range(30))
def test_a_random_repaired_system(seed):
    components, structure = random_system(seed)
    results = system(components=components, structure=structure, time=60)
    units = {
        f"{name}#{copy}": ([1 / part["mttf"]], [1 / part["mttr"]])
        for name, part in components.items()
        for copy in range(part["count"])
    }
    unused = [name for name, found in results["components"].items() if found["stop_share"] is None]
    for name in unused:
        del results["components"][name]
    WholeChain(units, lambda is_up: working(structure, is_up)[0]).check(results, time=60)


def test_equal_trains_are_lumped_also_when_they_are_linked(write):
    train = {"a": {"mttf": 50, "mttr": 4}, "b": {"mttf": 80, "mttr": 9}}
    write("train.yaml", yaml.safe_dump({"kind": "system", "components": train}))
    components = {"train": {"from": "train.yaml", "count": 3}}
    results = system(components=components, structure={"2oo3": ["train"]}, time=40)
    units = {
        f"train#{n}{name}": ([1 / part["mttf"]], [1 / part["mttr"]]) for n in "123" for name, part in train.items()
    }
    WholeChain(units, lambda up: sum(up[f"train#{n}a"] and up[f"train#{n}b"] for n in "123") >= 2).check(results, 40)


@pytest.mark.parametrize("kind", ["series", "parallel"])
def test_linked_groups_with_shared_crews(write, kind):
    group = {"kind": "redundancy", "method": "group", "life_unit": "d", "standby": "warm", "standby_rate": 0.1}
    write("group.yaml", yaml.safe_dump(group | {"need": 2, "spares": 2, "rate": 0.3, "mttr": 0.5, "crews": 2}))
    components = {"pumps": {"from": "group.yaml", "count": 2}, "panel": {"mttf": 300, "mttr": 5}}
    results = system(components=components, structure={kind: ["pumps", "panel"]}, time=100)
    steps = ([0.8 / 24, 0.7 / 24, 0.6 / 24], [2 / 24, 4 / 24, 4 / 24])
    units = {"pumps#1": steps, "pumps#2": steps, "panel": ([1 / 300], [1 / 5])}
    WholeChain(units, lambda up: (all if kind == "series" else any)(up.values())).check(results, time=100)


def test_a_common_cause_is_one_more_repaired_part():
    components = {"p": {"rate": 0.01, "mttr": 8, "count": 2}, "q": {"rate": 0.02, "mttr": 3}}
    groups = {"both": {"members": ["p"], "beta": 0.2}}
    results = system(components=components, structure={"parallel": ["p", "q"]}, common_cause=groups, time=50)
    own = ([0.008], [1 / 8])
    units = {"p#1": own, "p#2": own, "both": ([0.002], [1 / 8]), "q": ([0.02], [1 / 3])}
    WholeChain(units, lambda up: up["q"] or (up["both"] and (up["p#1"] or up["p#2"]))).check(results, time=50)
