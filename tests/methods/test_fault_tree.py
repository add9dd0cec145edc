"""Fault trees over time, with links and model files, and what is refused."""

import math

import mpmath
import pytest
import yaml

import reliacli
from tests.render.test_formats import check_steps
from tests.support import Command, close

system = Command("system")


def alone(event, **keys):
    return system(gates={"top": "a"}, events={"a": event}, **keys)


def test_a_repaired_event_is_down_as_its_markov_chain_says():
    rate, repair = 1e-3, 1 / 50

    def down(t):
        return mpmath.expm(mpmath.matrix([[-rate, rate], [repair, -repair]]) * t)[0, 1]

    results = alone({"rate": rate, "mttr": 50}, time=80)
    assert results["probability"] == close(float(down(80)), 1e-12)
    assert results["mean_probability"] == close(float(mpmath.quad(down, [0, 80], method="gauss-legendre")) / 80, 1e-9)


def test_a_short_repair_in_a_long_mission():
    results = alone({"rate": 1e-9, "mttr": 0.01}, time="40 years")
    assert results["mean_probability"] == close(1e-11 * (1 - 0.01 / 350400), 1e-9)
    assert alone({"rate": 1e-3, "mttr": 0}, time=100)["probability"] == 0


@pytest.mark.parametrize(
    ("time", "interval", "since_test"),
    [(0, 100, 0), (250, 100, 50), (300, 100, 100), (0.3, 0.1, 0.1), ("3 years", "1 month", 730), (300.001, 100, 0.001)],
)
def test_at_the_instant_of_a_test_the_chance_is_that_before_it(time, interval, since_test):
    results = alone({"rate": 1e-4, "test_interval": interval}, time=time)
    assert results["probability"] == close(-math.expm1(-1e-4 * since_test), 1e-9)


def test_a_requirement_soon_after_a_test_is_warned_of():
    case = {"gates": {"t": "a"}, "events": {"a": {"rate": 1e-6, "test_interval": "52 weeks"}}, "time": "1 year"}
    report = system.report(**case, require=["probability <= 5e-4"])
    assert report.results["peak_probability"] == close(-math.expm1(-8736e-6), 1e-10)
    assert [warning.code for warning in report.warnings] == ["below-peak"]
    assert system.warnings(**case, require=["peak_probability <= 0.01"]) == []
    assert system.warnings(**case | {"time": "104 weeks"}, require=["probability <= 0.01"]) == []


def test_the_chart_of_many_tests_is_their_envelope():
    chart = system.report(gates={"t": "a"}, events={"a": {"rate": 1e-9, "test_interval": 10}}, time=1e4).chart()
    greatest, least = chart.curves
    assert greatest.y == close([1e-8] * len(greatest.x))
    assert max(least.y) < 1e-15


def test_a_misspelt_event_on_the_command_line_is_refused(cli, write):
    write("case.yaml", "{gates: {t: mains}, events: {mains: 0.1}}")
    assert "did you mean 'mains'?" in cli("system case.yaml --sweep events.mians=0.5,0.1").err
    assert "give cut_sets" in cli("system case.yaml --get cut_sets").err


def test_a_test_renews_an_aged_part():
    event = {"shape": 2, "scale": 1000, "age": 500, "test_interval": 100}
    assert alone(event, time=100)["probability"] == close(-math.expm1(0.5**2 - 0.6**2), 1e-12)
    assert alone(event, time=150)["probability"] == close(-math.expm1(-(0.05**2)), 1e-12)


def test_regimes_keep_to_the_calendar_through_a_test():
    event = {"regimes": [{"rate": 1e-4, "time": 150}, {"rate": 1e-3, "time": 150}], "test_interval": 100}
    assert alone(event, time=200)["probability"] == close(-math.expm1(-0.005 - 0.05), 1e-12)


def test_the_mean_over_tests_that_do_not_coincide():
    events = {"a": {"shape": 0.7, "scale": 9e4, "test_interval": 700}, "b": {"rate": 1e-5, "test_interval": 1100}}

    def both(t):
        return -mpmath.expm1(-((t % 700 / 9e4) ** 0.7)) * -mpmath.expm1(-1e-5 * (t % 1100))

    expected = mpmath.quad(both, [0, 700, 1100, 1400, 2100, 2200, 2500]) / 2500
    assert system(gates={"t": {"and": ["a", "b"]}}, events=events, time=2500)["mean_probability"] == close(
        expected, 1e-8
    )


def test_the_mean_over_daily_tests_for_forty_years():
    results = alone({"rate": 1e-12, "test_interval": "1 d"}, time="40 years")
    assert results["mean_probability"] == close(12e-12, 1e-7)


def test_too_many_tests_leave_the_probability_and_say_why_there_is_no_mean():
    report = system.report(gates={"top": "a"}, events={"a": {"rate": 1e-6, "test_interval": "1 s"}}, time="1 year")
    assert report.results["probability"] == close(1e-6 / 3600, 1e-6)
    assert report.results["mean_probability"] is None
    assert "100,000 tests" in report.rows[1].meaning


def test_a_bump_early_in_a_long_mission_is_not_missed():
    # Q = (1 - exp(-t)) exp(-t), whose integral is 1/2.
    events = {"a": {"rate": 1}, "b": {"rate": 1}}
    results = system(gates={"t": {"and": ["a", {"not": "b"}]}}, events=events, time=1e7)
    assert results["mean_probability"] == close(0.5e-7)


def test_tested_members_share_their_tests_with_the_common_cause():
    events = {"channel": {"rate": 1e-9, "test_interval": 1000, "count": 2}}
    groups = {"both": {"members": ["channel"], "beta": 0.1}}
    results = system(gates={"t": {"and": ["channel"]}}, events=events, common_cause=groups, time=5000)
    assert results["mean_probability"] == close(1e-7 / 2 + 0.9e-6**2 / 3)


def test_small_probabilities_are_found_as_themselves():
    gates = {"t": {"or": [{"and": ["a", "shared"]}, {"and": ["b", "shared"]}, "rare"]}}
    results = system(gates=gates, events={"a": 1e-30, "b": 2e-30, "shared": 1e-20, "rare": 1e-80})
    assert results["probability"] == close(3e-50, 1e-12)
    assert results["events"]["shared"]["rrw"] == close(3e30, 1e-12)
    under_not = system(gates={"t": {"or": [{"not": "a"}, "rare"]}}, events={"a": 0.5, "rare": 1e-30})
    assert under_not["events"]["a"]["raw"] == close(2e-30, 1e-12)
    assert under_not["events"]["a"]["birnbaum"] == close(-1)


@pytest.mark.parametrize(("state", "cut_sets"), [(True, [{"parts": [], "probability": 1}]), (False, [])])
def test_house_events_may_settle_the_top(state, cut_sets):
    kind = "or" if state else "and"
    report = system.report(gates={"t": {kind: ["a", "h"]}}, events={"a": 0.1, "h": state}, cut_sets=5)
    assert report.results["probability"] == state
    assert report.results["cut_sets"] == cut_sets
    assert report.results["events"]["a"]["birnbaum"] == 0
    assert f"The house events alone make t {str(state).lower()}." in report.notes


def test_a_gate_without_a_probability_is_explained():
    gates = {"t": {"or": ["a", {"and": ["off", "g"]}]}, "g": {"and": ["a", "b"]}}
    report = system.report(gates=gates, events={"a": 0.1, "b": 0.2, "off": False})
    assert any("name it as top" in note for note in report.notes)


def test_dropped_complements_are_noted():
    report = system.report(gates={"t": {"and": ["a", {"not": "b"}]}}, events={"a": 0.1, "b": 0.2}, cut_sets=5)
    assert report.results["cut_sets"] == [{"parts": ["a"], "probability": close(0.1)}]
    assert any("drop the complements" in note for note in report.notes)


def test_what_the_top_does_not_use_is_said():
    case = {"gates": {"s": {"and": ["a", "b"]}, "t": {"or": ["a", "c"]}}, "top": "s"}
    report = system.report(**case, events={"a": 0.1, "b": 0.1, "c": {"mttf": 5}, "stray": 0.1})
    assert report.results["probability"] == close(0.01)
    assert [warning.message for warning in report.warnings] == ["No gate uses stray."]
    assert "Not under the top, and so not used: t and c." in report.notes


def test_a_chain_of_thousands_of_gates():
    gates = {f"g{number}": {"or": [f"g{number + 1}", f"e{number}"]} for number in range(2000)} | {"g2000": "e0"}
    results = system(gates=gates, events={f"e{number}": 1e-4 for number in range(2000)})
    assert results["probability"] == close(1 - (1 - 1e-4) ** 2000, 1e-10)


def test_a_large_tree_is_folded(cli, write):
    gates = {"top": {"or": [f"g{n}" for n in range(30)]}} | {f"g{n}": {"and": [f"a{n}", f"b{n}"]} for n in range(30)}
    events = {f"{letter}{n}": 0.1 for n in range(30) for letter in "ab"}
    write("case.yaml", yaml.safe_dump({"gates": gates, "events": events}))
    drawn = cli("system case.yaml").out.partition("\nTree\n")[2].partition("\nEvents")[0].splitlines()
    assert [line.split() for line in drawn[3:5]] == [["├─", "g0:", "and", "of", "2", "0.01"], ["│", "├─", "a0", "0.1"]]
    assert "└─ and 23 more" in drawn[-1]


@pytest.mark.parametrize(
    "keys",
    [
        "--gates '{t: {xor: [a, {and: [a, b]}]}}' --events '{a: {mttf: 900, mttr: 8}, b: {median: 90, sigma: 1}}'",
        "--gates '{t: {or: [a, b]}}' --events '{a: {rate: 1e-14}, b: {shape: 9, scale: 900, test_interval: 30}}'",
        "--gates '{t: {and: [a]}}' --events '{a: {shape: 2, scale: 900, n: 2}}' --ccf '{c: {members: a, beta: 0.1}}'",
    ],
)
def test_the_steps_can_be_worked_again(cli, keys):
    assert check_steps(cli(f"system {keys} --time 100 --format markdown").out) >= 3


def test_an_event_and_a_house_event_can_be_swept(cli):
    case = "system --gates '{t: {and: [a, h]}}' --events '{a: 0.1, h: true}' --get probability --sweep"
    assert [float(line.split()[-1]) for line in cli(f"{case} events.a=0.2,0.3").out.splitlines()] == close([0.2, 0.3])
    assert [float(line.split()[-1]) for line in cli(f"{case} events.h=false,true").out.splitlines()] == close([0, 0.1])


@pytest.mark.parametrize(
    ("gate", "event", "words"),
    [
        (
            "a",
            {"rate": 1e-3, "mttr": 5, "test_interval": 9},
            "events.a.mttr: this is for failures that are seen at once",
        ),
        ("a", {"shape": 2, "scale": 9, "mttr": 5}, "events.a.mttr: this needs a constant rate"),
        ("a", {"probability": 0.1, "test_interval": 5}, "test_interval: this needs a life"),
        ("a", {"mttr": 5}, "no chance is given"),
        ("a", "1e-5/h", "is not a probability; write one from 0 to 1"),
        ("a", 1.5, "1.5 is more than 1"),
        ("a and b", 0.1, "is read as one name"),
        ("a", {"mttf": 1e4, "count": 2, "beta": 0.1}, "for a common cause, give the case common_cause"),
        ("bb", 0.1, "there is no gate or event 'bb'"),
        ({"and": ["a", "a"]}, 0.1, "a is listed twice"),
        ({"at_least": {"k": 3, "of": ["a", "b"]}}, 0.1, "3 cannot fail out of 2"),
        ({"not": ["a", "b"]}, 0.1, "not takes one input"),
        ({"not": "a"}, {"rate": 1, "count": 2}, "does not say how its copies are joined"),
        ({"2oo4": ["a", "b"]}, 0.1, "or a k of 3 if 2 must work"),
        ({"parallel": ["a", "b"]}, 0.1, "write and"),
        ({"and": ["a"], "or": ["b"]}, 0.1, "contradicts and"),
        (["a", "b"], 0.1, "this is a list"),
        ({"and": ["a", {"or": ["t"]}]}, 0.1, "(t -> t); break the circle"),
    ],
)
def test_what_is_refused(gate, event, words):
    assert words in system.refusal(gates={"t": gate}, events={"a": event, "b": 0.1}, time=5)


def test_a_life_needs_a_time():
    assert "time: missing, and needed since the chance of a" in system.refusal(
        gates={"t": "a"}, events={"a": {"rate": 1}}
    )


def write_case(write, name, **keys):
    return write(name, yaml.safe_dump({"kind": "system", **keys}))


def test_a_tree_of_lives_is_linked_as_the_structure_that_it_is(write):
    gates = {"t": {"or": ["a", {"at_least": {"k": 2, "of": ["b", "off"]}}]}}
    events = {"a": {"shape": 2, "scale": 100}, "b": {"mttf": 50, "count": 3}, "off": False}
    tree = write_case(write, "tree.yaml", life_unit="d", gates=gates, events=events)
    results = system(components={"tree": {"from": tree}}, time=240, cut_sets=1)
    each = math.exp(-0.2)
    assert results["reliability"] == close(math.exp(-0.01) * (3 * each**2 - 2 * each**3), 1e-12)
    assert results["cut_sets"][0]["parts"] == ["tree.b#1", "tree.b#2"]


@pytest.mark.parametrize(
    ("gate", "event", "words"),
    [({"not": "a"}, {"rate": 1}, "with not or xor"), ("a", {"rate": 1, "test_interval": 5}, "since it can fall")],
)
def test_a_tree_whose_top_can_clear_is_no_life(write, gate, event, words):
    tree = write_case(write, "tree.yaml", time=5, gates={"t": gate}, events={"a": event})
    assert words in system.refusal(components={"tree": {"from": tree}}, time=5)


def test_a_b_life_of_a_repaired_tree_says_that_it_is_without_repair():
    report = system.report(gates={"t": "a"}, events={"a": {"mttf": 100, "mttr": 1}}, time=5, b_life=10)
    assert report.results["b10"] == close(-100 * math.log(0.9))
    assert any("without repair" in note for note in report.notes)


def test_a_linked_system_is_an_event_with_its_own_parts_and_repairs(write):
    pair = write_case(write, "pair.yaml", components={"p": {"mttf": 90, "mttr": 10, "count": 2}}, parallel=["p"])
    results = system(
        gates={"t": {"or": ["pair", "b"]}}, events={"pair": {"from": pair}, "b": 0.5}, time=1e6, cut_sets=5
    )
    assert results["events"]["pair"] == close(
        {"probability": 0.01, "birnbaum": 0.5, "criticality": 0.005 / 0.505, "raw": 1 / 0.505, "rrw": 1.01}
    )
    assert results["cut_sets"][1]["parts"] == ["pair.p#1", "pair.p#2"]
    tested = system.report(gates={"t": "pair"}, events={"pair": {"from": pair, "test_interval": 9}}, time=18)
    assert tested.results["probability"] == close(math.expm1(-0.1) ** 2)
    assert any("does not use the mttr" in note for note in tested.notes)


def test_each_copy_of_a_linked_system_keeps_its_repairs(write):
    pair = write_case(write, "pair.yaml", components={"p": {"mttf": 90, "mttr": 10, "count": 2}}, parallel=["p"])
    for count in (1, 3):
        results = system(gates={"t": {"and": ["pair"]}}, events={"pair": {"from": pair, "count": count}}, time=1e6)
        assert results["probability"] == close(0.01**count)


def test_a_linked_repair_at_no_constant_rate_is_left_out_with_a_warning(write):
    worn = write_case(write, "worn.yaml", shape=2, scale=100, mttr=5)
    report = system.report(gates={"t": "a"}, events={"a": {"from": worn}}, time=50)
    assert report.results["probability"] == close(-math.expm1(-0.25))
    assert [warning.code for warning in report.warnings] == ["repair-left-out"]


TREE = """<?xml version="1.0"?>
<!DOCTYPE opsa-mef>
<opsa-mef><define-fault-tree name="Plant">
<define-gate name="top"><and><event name="a"/><event name="b"/><event name="winter"/></and></define-gate>
<define-basic-event name="a"><label>The pump stops</label><float value="0.1"/></define-basic-event>
<define-house-event name="winter"><constant value="true"/></define-house-event>
</define-fault-tree></opsa-mef>"""
DATA = """<opsa-mef><model-data><define-basic-event name="b">
<exponential><float value="1e-3"/><system-mission-time/></exponential>
</define-basic-event></model-data></opsa-mef>"""
AFTER_A_DAY = 0.1 * -math.expm1(-0.024)


@pytest.mark.parametrize(
    "words",
    [
        "tree.xml data.xml --time 24h",
        "--model tree.xml data.xml --time 24",
        "fault-tree --model data.xml --model tree.xml --time 1 --life-unit d",
        "case.yaml",
        "time.yaml tree.xml data.xml",
    ],
)
def test_the_ways_to_name_model_files(cli, write, words):
    write("tree.xml", TREE)
    write("data.xml", DATA)
    write("case.yaml", "model: [tree.xml, data.xml]\ntime: 1 d")
    write("time.yaml", "time: 1 d")
    assert float(cli(f"system {words} --get probability").out) == close(AFTER_A_DAY, 1e-12)


def test_check_holds_a_requirement_on_a_model_beside_its_case(cli, write):
    write("plant/tree.xml", TREE)
    write("plant/data.xml", DATA)
    write_case(write, "plant/case.yaml", model=["tree.xml", "data.xml"], time=24, require=["probability <= 0.001"])
    assert cli("check plant").status == 1


def test_a_model_file_is_a_case_wherever_one_is_taken(cli, write):
    fixed = TREE.replace('<event name="b"/>', "")
    write("tree.xml", fixed)
    assert reliacli.run("tree.xml").results["probability"] == close(0.1)
    assert float(cli("system - --get probability", stdin=fixed).out) == close(0.1)
    assert system(components={"plant": {"from": "tree.xml"}})["reliability"] == close(0.9)
    assert "a (The pump stops)" in cli("system tree.xml").out
    assert cli("system --mtbf 5 --format json --output tree.xml").status == 2


def test_a_model_needs_a_time_only_if_it_uses_one(write):
    model = [write("tree.xml", TREE), write("data.xml", DATA)]
    assert "time: missing" in system.refusal(model=model)
    assert system(model=model, events={"b": 0.5})["probability"] == close(0.05)
    assert system(model=model, events={"winter": False})["probability"] == 0
    assert "counts time in hours" in system.refusal(model=model, time=5, life_unit="km")
    assert "did you mean 'winter'?" in system.refusal(model=model, events={"wintre": False})
