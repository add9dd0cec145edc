"""Splitting a system into linked files changes no result."""

import json
import random
import re

import pytest

from tests.support import Command, close

system = Command("system")


class Split:
    """One random system, written both as linked files and in place. A link's name is the prefix of its parts there."""

    def __init__(self, seed, write):
        self.rng = random.Random(seed)
        self.write = write
        self.files = 0
        self.has_fixed_parts = seed % 5 == 3
        self.has_standby = seed % 4 == 1
        self.has_counted_links = seed % 2 == 0
        self.linked = self.case(depth=0)
        self.components = {}
        self.blocks = {}
        self.structure = self.in_place(self.linked, "")

    def part(self, in_standby):
        rng = self.rng
        lives = [{"mttf": f"{rng.randint(2000, 9000)} h"}]
        if not in_standby:
            lives.append({"shape": rng.uniform(1, 3), "scale": "9000 h", "age": f"{rng.randint(0, 2000)} h"})
            lives.append({"median": f"{rng.randint(4000, 9000)} h", "sigma": 0.6})
        if self.has_fixed_parts:
            lives.append({"reliability": rng.uniform(0.8, 0.99)})
        return rng.choice(lives) | {"mttr": f"{rng.randint(5, 90)} h", "loss": rng.randint(1, 99)}

    def case(self, depth):
        rng = self.rng
        components = {name: self.part(in_standby=False) | {"count": rng.choice([1, 1, 2])} for name in "ab"}
        for name in ["x", "y"][: rng.randint(1 - depth, 2 - depth) if depth < 2 else 0]:
            components[name] = self.link(depth + 1)
        names = list(components)
        rng.shuffle(names)
        first, second, *others = names
        members = [first, second, *others]
        if self.has_standby and rng.random() < 0.5:
            components |= {name: self.part(in_standby=True) for name in "st"}
            members.append({"standby": {"units": ["s", "t"], "switch": 0.9, "standby_rate": "1e-5 /h"}})
        shapes = [
            {"series": members},
            {"parallel": members},
            {"k_of_n": {"k": 2, "of": members}},
            {"parallel": [{"series": [first, second]}, {"series": [first, *members[2:]]}]},
        ]
        return {"components": components, "structure": rng.choice(shapes)}

    def link(self, depth):
        inner = self.case(depth)
        self.files += 1
        name = f"sub{self.files}.yaml"
        unit = self.rng.choice(["h", "d", "year"])
        self.write(name, json.dumps({"kind": "system", "life_unit": unit, "time": "1500 h", **written(inner)}))
        link = {"from": name, "inner": inner, "count": self.rng.choice([1, 2]) if self.has_counted_links else 1}
        return link | ({"loss": 500} if self.rng.random() < 0.2 else {})

    def in_place(self, case, prefix, loss=None):
        copies = {}
        for name, keys in case["components"].items():
            if "inner" not in keys:
                copies[name] = [prefix + name]
                self.components[prefix + name] = keys if loss is None else keys | {"loss": loss}
                continue
            numbers = [""] if keys["count"] == 1 else ["#1", "#2"]
            copies[name] = [prefix + name + number for number in numbers]
            for block in copies[name]:
                self.blocks[block] = self.in_place(keys["inner"], f"{block}.", loss or keys.get("loss"))
        return renamed(case["structure"], copies)


def written(case):
    components = {name: {key: keys[key] for key in keys if key != "inner"} for name, keys in case["components"].items()}
    return case | {"components": components}


def renamed(structure, copies):
    if isinstance(structure, list):
        groups = [copies[member] if isinstance(member, str) else [renamed(member, copies)] for member in structure]
        return [member for group in groups for member in group]
    if isinstance(structure, dict):
        return {key: renamed(value, copies) for key, value in structure.items()}
    return structure


def agree(one, other):
    return (one is None and other is None) or one == close(other, 1e-6)


@pytest.mark.parametrize("seed", range(24))
def test_a_split_system_has_every_result_of_the_whole(seed, write):
    split = Split(seed, write)
    asked = {"time": 1500, "times": [200, 4000], "target": 0.5, "fleet": 30, "life_at": 0.8, "cut_sets": 3000}
    linked = system(**written(split.linked), **asked)
    whole = system(components=split.components, blocks=split.blocks, structure=split.structure, **asked)

    tables = {"components", "linked_components", "cut_sets", "curve"}
    assert linked.keys() - tables == whole.keys() - tables
    for name in whole.keys() - tables:
        assert agree(linked[name], whole[name]), name
    for point, expected in zip(linked["curve"], whole["curve"], strict=True):
        assert point == close(expected)
    parts = linked["components"] | linked["linked_components"]
    for name, expected in whole["components"].items():
        found = parts[re.sub("#[12]", "", name)]
        assert all(agree(found[column], expected[column]) for column in expected if column != "stop_share"), name
        if expected["stop_share"] is not None:  # It alone is of all the copies.
            twins = [other for other in whole["components"] if re.sub("#[12]", "", other) == re.sub("#[12]", "", name)]
            assert found["stop_share"] == close(len(twins) * expected["stop_share"])
    probabilities = [[cut["probability"] for cut in each["cut_sets"]] for each in (linked, whole)]
    assert probabilities[0] == close(probabilities[1])
    if whole["cut_set_count"] <= asked["cut_sets"]:
        assert sorted(cut["parts"] for cut in linked["cut_sets"]) == sorted(cut["parts"] for cut in whole["cut_sets"])
