"""Common causes of lives, in block structures, against closed forms."""

import math

import pytest
import yaml

from tests.support import Command, close

system = Command("system")
PAIR = {"structure": {"parallel": ["p"]}, "common_cause": {"both": {"members": ["p"], "beta": 0.1}}}


def pair_reliability(hazard, beta=0.1):
    own = math.exp(-(1 - beta) * hazard)
    return math.exp(-beta * hazard) * (2 * own - own**2)


@pytest.mark.parametrize(
    ("life", "hazard"),
    [
        ({"mttf": 1e4}, 0.1),
        ({"shape": 2, "scale": 2000}, 0.25),
        ({"shape": 2, "scale": 2000, "age": 1000}, 0.75),
        ({"median": 1000, "sigma": 0.5}, math.log(2)),
        ({"regimes": [{"rate": 1e-4, "time": 600}, {"rate": 1e-3, "time": 600}]}, 0.46),
    ],
)
def test_a_life_splits_its_cumulative_hazard(life, hazard):
    results = system(components={"p": life | {"count": 2}}, time=1000, **PAIR)
    assert results["reliability"] == close(pair_reliability(hazard), 1e-12)
    assert results["components"]["both"]["reliability"] == close(math.exp(-0.1 * hazard), 1e-12)


def test_the_mean_life_of_a_weibull_pair():
    # R = 2 exp(-H) - exp(-1.9 H), and the integral of exp(-c H) is the mean over the square root of c.
    results = system(components={"p": {"shape": 2, "scale": 2000, "count": 2}}, **PAIR)
    assert results["mttf"] == close(2000 * math.gamma(1.5) * (2 - 1 / math.sqrt(1.9)))


@pytest.mark.parametrize(("beta", "reliability"), [(0, 0.99), (1, 0.9)])
def test_the_ends_of_beta(beta, reliability):
    groups = {"both": {"members": ["p"], "beta": beta}}
    for life in ({"reliability": 0.9}, {"shape": 3, "b10": 100}):
        results = system(components={"p": life | {"count": 2}}, time=100, **PAIR | {"common_cause": groups})
        assert results["reliability"] == close(reliability, 1e-12)


def test_a_million_copies_keep_their_closed_form():
    structure = {"k_of_n": {"k": 800_000, "of": ["p"]}}
    results = system(components={"p": {"unreliability": 0.1, "count": 10**6}}, **PAIR | {"structure": structure})
    assert results["unreliability"] == close(0.01, 1e-12)


def test_the_common_cause_is_repaired_and_charged_as_its_members_are():
    results = system(components={"p": {"rate": 1e-3, "mttr": 10, "loss": 500, "count": 2}}, time=100, **PAIR)
    assert results["availability"] == close((1 - (0.009 / 1.009) ** 2) / 1.001, 1e-12)
    assert results["risk"] == close(500 * (1 - pair_reliability(0.1)))


@pytest.mark.parametrize("shape", [0.5, 3])
def test_with_repair_the_common_cause_takes_its_share_of_the_failures_of_any_life(shape):
    mttf = 1000 * math.gamma(1 + 1 / shape)
    own, common = 0.9 * 10 / mttf, 0.1 * 10 / mttf
    results = system(components={"p": {"shape": shape, "scale": 1000, "mttr": 10, "count": 2}}, **PAIR)
    assert results["availability"] == close((1 - (own / (1 + own)) ** 2) / (1 + common), 1e-12)


def test_in_standby_it_strikes_the_running_and_the_waiting_units():
    trains = [{"series": ["a", {"rate": 1e-4}]}, {"series": ["b", {"rate": 1e-4}]}]
    case = {"components": {"a": {"rate": 1e-3}, "b": {"mttf": 1000}}, "time": 1000}
    groups = {"both": {"members": ["a", "b"], "beta": 0.1}}
    results = system(**case, structure={"standby": {"units": trains}}, common_cause=groups)
    assert results["reliability"] == close(math.exp(-0.1) * math.exp(-1) * 2)
    with_a_third = {"standby": {"units": [*trains, {"rate": 1e-3}]}}
    assert "must stop the whole block" in system.refusal(**case, structure=with_a_third, common_cause=groups)


def test_in_a_diagram():
    arrows = ["in -> a -> out", "in -> b -> out"]
    groups = {"both": {"members": ["a", "b"], "beta": 0.2}}
    results = system(components={"a": 0.9, "b": 0.9}, structure={"diagram": arrows}, common_cause=groups)
    assert results["unreliability"] == close(0.02 + 0.98 * 0.08**2, 1e-12)


def test_it_travels_with_a_link_and_a_linked_system_can_be_a_member(write):
    write("pair.yaml", yaml.safe_dump({"kind": "system", "components": {"p": {"mttf": 1e4, "count": 2}}, **PAIR}))
    twice = system(components={"skid": {"from": "pair.yaml", "count": 2}}, time=1000)
    assert twice["reliability"] == close(pair_reliability(0.1) ** 2, 1e-12)
    report = system.report(components={"p": {"from": "pair.yaml", "count": 2}}, time=1000, **PAIR)
    assert report.results["reliability"] == close(pair_reliability(-math.log(pair_reliability(0.1))), 1e-12)
    assert any("not taken one by one" in note for note in report.notes)


def test_a_target_has_no_equal_share_with_a_common_cause():
    groups = PAIR["common_cause"]
    results = system(components={"p": {"reliability": 0.9, "count": 2}}, common_cause=groups, target=0.5)
    assert results["reliability"] == close(0.99 * 0.91**2, 1e-12)
    assert results["reliability_each"] is None


@pytest.mark.parametrize(
    ("groups", "words"),
    [
        ({"g": ["a", "slow"]}, "a and slow differ in mttr"),
        ({"g": ["a", "worn"]}, "a and worn differ in life"),
        ({"g": ["a"]}, "two or more"),
        ({"g": ["a", "a"]}, "listed twice"),
        ({"g": ["a", "slov"]}, "did you mean 'slow'?"),
        ({"g": ["a", "all"]}, "all is a block"),
        ({"slow": ["a", "b"]}, "has this name too"),
        ({"g": ["a", "b"], "h": ["b", "a"]}, "b is in the group g too"),
    ],
)
def test_what_is_wrong_with_a_group(groups, words):
    components = {"a": {"mttf": 100}, "b": {"rate": 0.01}, "slow": {"mttf": 100, "mttr": 5}}
    components["worn"] = {"shape": 2, "scale": 100}
    common_cause = {name: {"members": members, "beta": 0.1} for name, members in groups.items()}
    blocks = {"all": {"parallel": list(components)}}
    assert words in system.refusal(components=components, blocks=blocks, structure="all", common_cause=common_cause)
