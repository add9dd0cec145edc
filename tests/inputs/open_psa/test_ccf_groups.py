import math

import pytest

from tests.benchmarks.open_psa_models import TIME, tag
from tests.inputs.open_psa.support import chances, event, events, gate, probability, read, refusal
from tests.support import close


def group(model, factors, members="abc", distribution=0.1, name="Pumps"):
    """The factors are a list, or a mapping by level."""
    if isinstance(factors, dict):
        written = [tag("factor", value, level=level) for level, value in factors.items()]
    else:
        written = [tag("factor", value) for value in factors]
    listed = tag("members", *(tag("basic-event", name=member) for member in members))
    parts = [listed, tag("factors", *written), tag("distribution", distribution)]
    return tag("define-CCF-group", *parts, name=name, model=model)


def test_a_member_is_its_own_failure_or_the_common_one():
    model = read(group("beta-factor", [0.2], "ab"), gate("top", tag("and", *events("a", "b", "a"))))
    first, _, again = model.gates["top"].operands
    assert first is again
    assert (first.name, first.group, first.operands) == ("a", "Pumps", [model.events["a"], model.events["Pumps"]])
    assert list(model.gates) == ["top"]
    assert probability(model, "top") == close(0.02 + 0.98 * 0.08**2)
    assert "own failure" in model.notes[0]


@pytest.mark.parametrize(
    ("model", "factors", "by_level"),
    [
        ("MGL", [0.2, 0.3], [0.08, 0.1 * 0.2 * 0.7 / 2, 0.1 * 0.2 * 0.3]),
        ("alpha-factor", {3: 0.03, 1: 0.9, 2: 0.07}, [0.09 / 1.13, 0.007 / 1.13, 0.009 / 1.13]),
        ("phi-factor", [0.7, 0.2, 0.1], [0.07, 0.02, 0.01]),
        ("phi-factor", [0.7, 0.1, 0.1], [0.07, 0.01, 0.01]),
    ],
)
def test_each_combination_has_the_chance_of_its_level(model, factors, by_level):
    one, two, three = by_level
    pairs = {f"Pumps[{pair}]": two for pair in ("a b", "a c", "b c")}
    assert chances(read(group(model, factors))) == close({"a": one, "b": one, "c": one, **pairs, "Pumps[a b c]": three})


def test_a_life_is_split_as_a_probability():
    model = read(group("beta-factor", [0.2], distribution=tag("exponential", 1e-3, TIME)))
    assert chances(model, 1000)["Pumps"] == close(0.2 * (1 - math.exp(-1)))


def test_the_common_event_gives_way_to_a_name_that_is_taken():
    assert "Pumps[a b c]" in read(group("beta-factor", [0.2]), gate("Pumps", *events("a"))).events


def test_members_are_private_in_a_private_component():
    trains = [tag("define-component", group("beta-factor", [0.2], "ab"), name=name, role="private") for name in "XY"]
    model = read(tag("define-fault-tree", *trains, event("a", 0.5), gate("top", *events("Y.a")), name="T"))
    assert set(model.events) == {"a", "T.X.a", "T.X.b", "T.X.Pumps", "T.Y.a", "T.Y.b", "T.Y.Pumps"}
    assert probability(model, "top") == close(1 - 0.92 * 0.98)


def test_what_is_doubtful_is_said():
    model = read(group("alpha-factor", [0.7, 0.2]), event("a", tag("label", "Pump A")), event("b", 0.5))
    assert model.events["a"].label == "Pump A"
    assert chances(model)["b"] == close(0.07 / 1.1)
    assert {warning.code for warning in model.warnings} == {"member-redefined", "alpha-sum"}
    assert "2 of 3 in Pumps" in model.notes[0]


MANY = [f"e{number}" for number in range(60)]


def test_a_large_group_is_read_if_it_has_few_events():
    assert len(read(group("beta-factor", [0.1], MANY)).events) == 61
    assert len(read(group("MGL", [0.1] * 11, MANY[:12])).events) == 4095


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (group("beta", [0.1]), "there is no model 'beta'"),
        (group("beta-factor", [0.1], "a"), "at least two members"),
        (group("beta-factor", [0.1], "aa"), "already a member"),
        (group("beta-factor", [0.1]) + group("beta-factor", [0.1], "cd", name="More"), "already a member"),
        (group("beta-factor", [0.1]) + gate("a", *events("b")), "list only basic events"),
        (group("beta-factor", [0.1, 0.1]), "give one factor, of level 3"),
        (group("beta-factor", {2: 0.1}), "give one factor, of level 3"),
        (group("beta-factor", [1.1]), "must be from 0 to 1"),
        (group("beta-factor", [0.1], distribution=1.05), "must be from 0 to 1"),
        (group("beta-factor", []), "incomplete"),
        (group("beta-factor", [TIME]), "cannot depend on the mission time"),
        (group("MGL", {1: 0.1}), "give levels from 2 to 3"),
        (group("alpha-factor", {1: 0.9, 3: 0.1}), "no factor of level 2"),
        (group("alpha-factor", [0.0, 0.0]), "add up to 0"),
        (group("phi-factor", [0.5, 0.1, 0.1]), "add up to 0.7"),
        (group("MGL", [0.1] * 59, MANY), "more than 4,095 combinations"),
    ],
    ids=lambda value: value if len(value) < 40 else "",
)
def test_a_wrong_group_is_refused(line, words):
    assert words in refusal(read, line)
