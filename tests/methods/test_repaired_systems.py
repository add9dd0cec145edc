"""Repaired systems at the edges: closed forms, quoted availabilities, linked groups, and what has no value."""

import math

import pytest
import yaml
from scipy import stats

from tests.render.test_formats import check_steps
from tests.support import Command, close

system = Command("system")


def reason(report, name):
    assert report.results[name] is None
    return next(row.meaning for row in report.rows if row.path == name)


def pair(**part):
    return {"components": {"u": part | {"count": 2}}, "parallel": ["u"]}


@pytest.mark.parametrize(("mttf", "mttr"), [(3000, 12), (1e9, 0.001), (1, 1e4), (1e-3, 1e-3)])
def test_the_mean_life_of_a_repaired_pair(mttf, mttr):
    assert system(**pair(mttf=mttf, mttr=mttr))["repaired_mttf"] == close(1.5 * mttf + mttf**2 / mttr / 2, 1e-8)


def test_repair_times_a_million_times_apart():
    a, b, repair_a, repair_b = 1e-5, 1e-6, 100.0, 1e-4
    # From the first-step equations of the states with a down, with b down, and with neither.
    expected = (1 + a / (repair_a + b) + b / (repair_b + a)) / (a * b / (repair_a + b) + a * b / (repair_b + a))
    components = {"a": {"rate": a, "mttr": 1 / repair_a}, "b": {"rate": b, "mttr": 1 / repair_b}}
    assert system(components=components, parallel=["a", "b"])["repaired_mttf"] == close(expected, 1e-8)


def test_a_thousand_equal_parts_are_a_short_chain():
    case = {"components": {"u": {"mttf": 1000, "mttr": 10, "count": 1000}}, "time": 50}
    results = system(**case, structure={"k_of_n": {"k": 975, "of": ["u"]}})
    group = Command("redundancy", "group")(units=1000, need=975, crews=1000, mttf=1000, mttr=10, time=50)
    assert results["repaired_reliability"] == close(group["reliability"], 1e-9)
    assert results["repaired_mttf"] == close(group["mttf"], 1e-8)
    assert results["availability"] == close(stats.binom.cdf(25, 1000, 1 / 101), 1e-10)


def test_modules_in_series_multiply():
    components = {f"p{n}": {"mttf": 3000 + n, "mttr": 12, "count": 2} for n in range(20)}
    whole = system(components=components, series=[{"parallel": [name]} for name in components], time=8760)
    each = [system(**pair(mttf=3000 + n, mttr=12), time=8760)["repaired_reliability"] for n in range(20)]
    assert whole["repaired_reliability"] == close(math.prod(each), 1e-10)


def test_too_many_states_leave_the_other_results():
    components = {f"p{n}": {"mttf": 100 + n, "mttr": 50} for n in range(11)}
    report = system.report(components=components, parallel=list(components), time=100)
    assert "over 1,200 states" in reason(report, "repaired_mttf") == reason(report, "repaired_reliability")
    assert report.results["unavailability"] == close(math.prod(50 / (150 + n) for n in range(11)))
    assert report.results["point_availability"] is not None


def test_ageing_parts_have_a_steady_state_but_no_chain():
    report = system.report(**pair(shape=2, scale=1000, mttr=10), time=100)
    mttf = 1000 * math.gamma(1.5)
    assert report.results["failure_frequency"] == close(2 * 10 / (mttf + 10) ** 2)
    assert report.results["mean_down_time"] == close(5)
    for name in ("point_availability", "repaired_reliability", "repaired_mttf"):
        assert reason(report, name) == "needs a constant rate for u"


def test_an_instant_repair():
    assert "mttr above 0" in reason(system.report(**pair(mttf=100, mttr=0)), "repaired_mttf")
    results = system(components={"a": {"mttf": 100, "mttr": 0}}, time=10)
    assert [results[name] for name in ("availability", "mean_down_time", "point_availability")] == [1, 0, 1]
    assert results["repaired_mttf"] == results["mean_up_time"] == close(100)


def test_quoted_availabilities_give_no_reliability_and_no_frequency():
    report = system.report(**pair(availability="99.9999999999%"), time=100, cut_sets=1)
    assert report.results["unavailability"] == close(1e-24, 1e-9)
    assert report.results["cut_sets"] == [{"parts": ["u#1", "u#2"], "probability": close(1e-24)}]
    assert report.results["components"]["u"]["reliability"] is None
    assert report.results["components"]["u"]["raw"] == close(1e12)
    assert reason(report, "failure_frequency") == "needs the MTTF of u"
    assert "only an availability" in reason(report, "reliability")
    assert "has only an availability" in system.refusal(**pair(availability=0.9), time=1, target=0.9)


@pytest.mark.parametrize("part", [{"availability": 0.9, "mttr": 10}, {"unavailability": 0.1, "mttf": 90}])
def test_two_of_life_mttr_and_availability_give_the_third(part):
    results = system(**pair(**part))
    assert [results["availability"], results["mean_up_time"], results["mttf"]] == close([0.99, 495, 135])


@pytest.mark.parametrize(
    ("part", "words"),
    [
        ({"availability": 0.9, "mttr": 10, "mttf": 90}, "remove one of the three"),
        ({"availability": 0.9, "unavailability": 0.1}, "contradicts availability"),
        ({"availability": 0.9, "reliability": 0.9}, "does not go with reliability"),
        ({"availability": 0.9, "mttr": 0}, "must be above 0"),
        ({"availability": 0.9, "rate": 0}, "a life that has a mean"),
        ({"availability": 0.9, "age": 5}, "age: is used only with a life"),
    ],
)
def test_what_does_not_go_with_an_availability(part, words):
    assert words in system.refusal(**pair(**part))


def test_a_fixed_reliability_is_a_chance_of_working_on_demand():
    components = {"mains": {"mttf": 90, "mttr": 10}, "diesel": 0.98}
    report = system.report(components=components, parallel=["mains", "diesel"], time=1e4)
    assert report.results["unavailability"] == close(0.1 * 0.02)
    assert report.results["point_availability"] == close(0.998)
    assert reason(report, "mean_down_time") == "needs the MTTF of diesel"
    assert any("on demand" in note for note in report.notes)
    assert system(components={"a": 0.9})["availability"] is None


def write_case(write, name, **keys):
    return write(name, yaml.safe_dump(keys))


def test_a_system_of_availabilities_is_linked_only_where_no_life_is_needed(write):
    cloud = write_case(write, "cloud.yaml", kind="system", **pair(availability=0.9))
    assert system(components={"cloud": {"from": cloud}, "dns": {"availability": 0.5}})["availability"] == close(0.495)
    assert system(gates={"t": "cloud"}, events={"cloud": {"from": cloud}})["probability"] == close(0.01)
    assert "has only an availability" in Command("redundancy", "group").refusal(**{"from": cloud}, units=2)


GROUP = {"kind": "redundancy", "method": "group", "standby": "cold", "spares": 1}


def test_a_linked_group_brings_its_life_availability_and_frequency(write):
    link = {"from": write_case(write, "group.yaml", **GROUP, mttf=2000, mttr=20)}
    results = system(components={"pumps": link})
    # One crew: the states have the weights 1, r and r², with r = 0.01.
    assert results["unavailability"] == close(1e-4 / 1.0101)
    assert results["failure_frequency"] == close(1e-4 / 1.0101 / 20)
    assert [results["mttf"], results["repaired_mttf"]] == close([2 * 2000 + 2000**2 / 20] * 2, 1e-8)
    assert system(gates={"t": "pumps"}, events={"pumps": link}, time=1e5)["probability"] == close(1e-4 / 1.0101)
    line = Command("system", "line")(machines={"pumps": link})
    assert [line["utilisation"], line["mtbf"]] == close([1.01 / 1.0101, 1.01 / 1e-4 * 20])


def test_a_redundant_system_as_one_part_keeps_its_time_between_stops(write):
    link = {"from": write_case(write, "pair.yaml", kind="system", life_unit="d", **pair(mttf=90, mttr=10))}
    aged = system(components={"pair": link | {"age": 1}})
    assert [aged["availability"], aged["mean_up_time"], aged["mean_down_time"]] == close([0.99, 495 * 24, 5 * 24])
    assert Command("system", "line")(machines={"pair": link})["mtbf"] == close(495 * 24)


def test_a_repair_of_the_whole_and_a_target_without_repair_are_said(write):
    link = {"from": write_case(write, "group.yaml", **GROUP, mttf=2000), "mttr": 40}
    assert any("that of the whole" in note for note in system.report(components={"pumps": link}).notes)
    report = system.report(**pair(mttf=3000, mttr=12), time=8760, target=0.5)
    assert not report.passed
    assert any("require 'repaired_reliability" in note for note in report.notes)


def test_a_linked_group_without_repair_is_a_life(write):
    link = {"from": write_case(write, "group.yaml", **GROUP, mttf=2000)}
    assert system(components={"pumps": link}, time=2000)["reliability"] == close(2 / math.e)
    assert system(components={"pumps": link | {"mttr": 40}})["availability"] == close(4000 / 4040)
    fixed = {"from": write_case(write, "fixed.yaml", **GROUP | {"standby": "hot"}, reliability=0.9, time=10)}
    assert system(components={"pumps": fixed})["reliability"] == close(0.99)
    assert system.warnings(components={"pumps": fixed}, time=20) == ["other-mission"]


@pytest.mark.parametrize("count", [2, 60, 5000], ids=["a diagram", "the binomial law", "a tally"])
def test_raw_and_rrw_of_one_copy_in_a_vote(count):
    # All but one must fail, and they hardly do, so nearly every failure of the vote needs the copy.
    q = 0.3 if count < 100 else 0.99
    members = ["u"] if count < 100 else ["u", "v"]
    components = {name: {"unreliability": q, "count": count // len(members)} for name in members}
    k = 1 if count == 2 else 2 if count < 100 else 4
    found = system(components=components, structure={"k_of_n": {"k": k, "of": members}})["components"]["u"]
    top = stats.binom.cdf(k - 1, count, 1 - q)
    if_sound = stats.binom.cdf(k - 2, count - 1, 1 - q)
    assert found["raw"] == close(stats.binom.cdf(k - 1, count - 1, 1 - q) / top)
    assert found["rrw"] == (None if if_sound == 0 else close(top / if_sound))


def test_an_rrw_far_beyond_the_digits_of_a_difference():
    structure = {"series": [{"k_of_n": {"k": 1, "of": ["u"]}}, {"unreliability": 1e-90}]}
    for count in (3, 50):
        results = system(components={"u": {"unreliability": 0.1, "count": count}}, structure=structure)
        assert results["components"]["u"]["rrw"] == close(0.1**count / 1e-90)


def test_one_ranking_holds_components_standby_blocks_and_unnamed_parts():
    structure = {"series": ["a", {"standby": {"units": [{"rate": 0.5}, {"rate": 0.5}]}}, {"rate": 0.05}]}
    report = system.report(components={"a": {"rate": 0.01}}, structure=structure, time=1)
    [ranking] = [table for table in report.tables if "criticality" in table.title]
    assert [row[0] for row in ranking.rows] == ["structure.series.1", "structure.series.2", "a"]
    assert list(report.results["components"]) == ["a"]


def test_the_answer_counts_the_repair_and_its_steps_can_be_worked_again(cli):
    line = "system --components '{u: {mttf: 3000, mttr: 12, count: 2}}' --parallel u --time 1y"
    assert (
        cli(f"{line} --json")
        .json["answer"]
        .startswith("With repair, the system survives 8760 h with a probability of 0.97721")
    )
    assert check_steps(cli(f"{line} --format markdown").out) >= 5
