"""The mtbf of a repaired structure, held to the balance of all its states."""

import math
import random
from itertools import product

import pytest

from tests.support import Command, close

blocks = Command("system", "blocks")
STRUCTURES = [
    ({"series": ["a", "b", "c"]}, lambda a, b, c: a and b and c),
    ({"series": ["a", {"parallel": ["b", "c"]}]}, lambda a, b, c: a and (b or c)),
    ({"2oo3": ["a", "b", "c"]}, lambda a, b, c: a + b + c >= 2),
    ({"parallel": [{"series": ["a", "b"]}, {"series": ["a", "c"]}]}, lambda a, b, c: a and (b or c)),
]


def mean_up_time(works, parts):
    """The share of time up, over the flow from the states that are up into those that are down."""
    up = stops = 0.0
    for state in product([0, 1], repeat=len(parts)):
        if works(*state):
            shares = [(mttf if is_up else mttr) / (mttf + mttr) for is_up, (mttf, mttr) in zip(state, parts)]
            up += math.prod(shares)
            for index, (mttf, _) in enumerate(parts):
                if state[index] and not works(*state[:index], 0, *state[index + 1 :]):
                    stops += math.prod(shares) / mttf
    return up / stops


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("structure", "works"), STRUCTURES)
def test_mtbf_is_the_working_time_between_stops(structure, works, seed):
    draw = random.Random(seed)
    parts = [(draw.uniform(50, 5000), draw.uniform(1, 80)) for _ in "abc"]
    components = {name: {"mtbf": mttf, "mttr": mttr} for name, (mttf, mttr) in zip("abc", parts)}
    report = blocks.report(components=components, structure=structure, require=["MTBF > 0"])
    assert report.requirements[0].actual == close(mean_up_time(works, parts))
    assert report.requirements[0].text == "mean_up_time > 0"


def test_copies_and_a_link_that_is_repaired_whole_count_as_parts(write):
    write("skid.yaml", "{kind: system, components: {x: {mttf: 200}, y: {mttf: 200}}}")
    components = {"skid": {"from": "skid.yaml", "mttr": 7, "count": 3}}
    results = blocks(components=components, structure={"2oo3": ["skid"]})
    assert results["mean_up_time"] == close(mean_up_time(lambda *state: sum(state) >= 2, [(100, 7)] * 3))


def test_without_repair_mtbf_is_the_mttf():
    report = blocks.report(parallel=[{"mtbf": 100, "count": 2}], require=["mtbf > 0"])
    assert report.requirements[0].actual == close(150)


def test_with_some_repair_unstated_mtbf_has_no_value_and_is_never_the_mttf():
    [verdict] = blocks.report(parallel=[{"mtbf": 100, "mttr": 1}, {"mtbf": 100}], require=["mtbf > 0"]).requirements
    assert (verdict.actual, verdict.passed) == (None, False)
