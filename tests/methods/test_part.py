"""One part, held to SciPy's laws and to closed forms."""

import math

import pytest
from scipy import stats

from tests.support import Command, close

part = Command("system", "part")
blocks = Command("system", "blocks")

LAWS = [
    ({"mtbf": 5000}, stats.expon(scale=5000)),
    ({"lambda": "20 FPMH"}, stats.expon(scale=50000)),
    ({"beta": 2.5, "eta": 1000, "gamma": 100}, stats.weibull_min(2.5, loc=100, scale=1000)),
    ({"median": 900, "sigma": 0.6}, stats.lognorm(0.6, scale=900)),
    ({"mean": 1000, "sd": 100}, stats.norm(1000, 100)),
]


@pytest.mark.parametrize("command", ["system", "weibull-fit"])
@pytest.mark.parametrize(("keys", "law"), LAWS)
def test_the_results_are_those_of_the_law(command, keys, law):
    results = Command(command)(**keys, time=800, times=[700], life_at=0.99, fleet=40, b_life=[0.1, 50])
    expected = {
        "reliability": law.sf(800),
        "unreliability": law.cdf(800),
        "hazard": law.pdf(800) / law.sf(800),
        "expected_failures": 40 * law.cdf(800),
        "mttf": law.mean(),
        "life_sd": law.std(),
        "median_life": law.median(),
        "b10": law.ppf(0.1),
        "life": law.ppf(0.01),
        "b0_1": law.ppf(0.001),
        "b50": law.median(),
    }
    assert {name: results[name] for name in expected} == close(expected)
    assert results["curve"][0]["reliability"] == close(law.sf(700))


def test_a_repaired_part_leads_with_its_availability():
    report = part.report(mtbf=2000, mttr=8, require=["mttf > 5"])
    assert report.results["availability"] == close(2000 / 2008)
    assert report.results["downtime_per_year"] == close(8760 * 8 / 2008)
    assert report.answer.startswith("The part is available 99.6")
    assert part.report(mtbf=2000, mttr=8, time=100).answer.startswith("The part survives 100 h")


def test_the_downtime_is_in_the_unit_of_the_results_and_needs_one_of_time():
    assert part(mtbf=99, mttr=1, life_unit="d")["downtime_per_year"] == close(3.65)
    assert part(mtbf=99, mttr=1, life_unit="km")["downtime_per_year"] is None


def test_a_repair_leaves_an_aged_part_as_new():
    report = part.report(shape=2, scale=100, age=80, mttr=5, require=["mtbf > 0"])
    as_new = 100 * math.gamma(1.5)
    assert report.results["availability"] == close(as_new / (as_new + 5))
    assert report.requirements[0].actual == close(as_new)
    assert report.results["mttf"] < as_new / 2


def test_failures_with_replacement_are_given_only_for_a_part_that_does_not_age():
    assert part(mtbf=1000, time=3000, fleet=10)["failures_if_replaced"] == close(30)
    assert part(shape=2, scale=1000, time=3000, fleet=10)["failures_if_replaced"] is None


def test_a_fixed_reliability_has_no_life_but_an_equivalent_mttf():
    results = part(R=0.99, time=1000)
    assert results["mttf"] is None
    assert results["equivalent_mttf"] == close(-1000 / math.log(0.99))


def test_a_reliability_beside_a_life_is_that_of_the_life_wanted():
    assert part(beta=2, eta=1000, R="95%")["life"] == close(1000 * math.sqrt(-math.log(0.95)))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"mttf": 100, "reliability": 0.9, "time": 5}, "give target, or"),
        ({"mttf": 100, "fleet": 5}, "time: missing, and needed with fleet"),
        ({"reliability": 0.9, "mttr": 5}, "needs a life"),
        ({"reliability": 0.9, "times": [5]}, "does not change with time"),
        ({"reliability": 0.9, "b_life": 1}, "no life law"),
        ({"mu": 8, "sigma": 0.5}, "give mean, or median"),
        ({"MTBF": 100, "mttf": 200}, "as MTBF and mttf"),
    ],
)
def test_what_cannot_be_answered_is_refused_with_its_cure(keys, words):
    assert words in part.refusal(**keys)


def test_a_linked_part_acts_as_if_written_in_place(write):
    write("fan.yaml", "{kind: system, life_unit: d, beta: 1.5, eta: 100, mttr: 1, time: 3}")
    structure = {"parallel": ["fan"]}
    linked = blocks(components={"fan": {"from": "fan.yaml", "count": 2}}, structure=structure, time=500)
    in_place = {"fan": {"shape": 1.5, "scale": 2400, "mttr": 24, "count": 2}}
    whole = blocks(components=in_place, structure=structure, time=500)
    for name in ("reliability", "mttf", "availability", "mean_up_time"):
        assert linked[name] == close(whole[name])


def test_a_linked_fixed_part_keeps_its_mission(write):
    write("valve.yaml", "{kind: system, reliability: 0.9, time: 100}")
    assert blocks.warnings(components={"valve": {"from": "valve.yaml"}}, time=200) == ["other-mission"]


def test_a_part_that_links_a_repaired_system_has_its_availability_but_no_mtbf(write):
    write("pair.yaml", "{kind: system, structure: {parallel: [{mttf: 90, mttr: 10, count: 2}]}}")
    assert part(**{"from": "pair.yaml"})["availability"] == close(0.99)
    assert "ask that case" in part.refusal(**{"from": "pair.yaml"}, require=["mtbf > 1"])


LIVES = [120, 340, 560, 780, 1150]


@pytest.mark.parametrize("name", ["lives.csv", "lives.txt", "lives"])
def test_a_linked_data_file_is_fitted(write, name):
    write(name, "hours\n" + "\n".join(map(str, LIVES)))
    shape, _, scale = stats.weibull_min.fit(LIVES, floc=0)
    report = blocks.report(components={"seal": {"from": name}}, time=300)
    assert report.results["reliability"] == close(stats.weibull_min.sf(300, shape, scale=scale), rel=1e-4)
    assert any("Weibull law of shape" in note for note in report.notes)


def test_a_linked_data_file_gives_its_label_or_takes_the_cases_unit(write):
    rows = "\n".join(map(str, LIVES))
    write("km.csv", "distance [km]\n" + rows)
    write("bare.csv", "time\n" + rows)
    assert part.report(**{"from": "km.csv"}).units["mttf"] == "km"
    assert part(**{"from": "bare.csv"}, life_unit="d")["mttf"] == close(part(**{"from": "km.csv"})["mttf"])


def test_a_case_is_linked_as_one_whatever_its_name(write):
    write("pump.txt", "# A pump\nkind: system\nmttf: 400\n")
    assert part(**{"from": "pump.txt"})["mttf"] == close(400)
