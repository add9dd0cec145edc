"""Safety functions: published values, stages, what the output says, and how the method is chosen."""

import random

import pytest

from tests.render.test_formats import check_steps
from tests.support import EXAMPLES, Command, close

safety = Command("redundancy", "safety")
TIMES = {"test_interval": "1 year", "mttr": "8 h"}
PAIR = {"voting": "1oo2", "rate": 5e-6, "beta": "2%", **TIMES}
FLAGS = "--rate 5e-6 --beta 2% --test-interval 1y --mttr 8h"
TRIP = str(EXAMPLES / "high-pressure-trip.yaml")


def notes(**keys):
    return " ".join(safety.report(**keys).notes)


# From the tables of IEC 61508-6 annex B, as the public tests of the Python package sil_engine quote them.
@pytest.mark.parametrize(
    ("voting", "rate", "coverage", "beta", "years", "pfd"),
    [
        ("1oo1", 5e-7, 0.9, None, 1, 2.2e-4),
        ("1oo1", 5e-7, 0, None, 1, 2.2e-3),
        ("1oo1", 2.5e-5, 0.99, None, 10, 1.1e-2),
        ("1oo2", 5e-7, 0.9, 0.02, 1, 4.5e-6),
        ("1oo2", 5e-7, 0.9, 0.1, 1, 2.2e-5),
        ("1oo2", 5e-6, 0.6, 0.02, 1, 2.8e-4),
        ("1oo2", 5e-6, 0, 0.02, 1, 1.1e-3),
        ("2oo3", 5e-7, 0.9, 0.02, 1, 4.6e-6),
        ("2oo3", 2.5e-6, 0.9, 0.02, 1, 2.7e-5),
    ],
)
def test_the_tables_of_the_standard(voting, rate, coverage, beta, years, pfd):
    results = safety(voting=voting, rate=rate, coverage=coverage, beta=beta, test_interval=f"{years} year", mttr=8)
    assert float(f"{results['pfd']:.1e}") == pfd


def test_the_results_of_a_pair():
    common_cause = 0.02 * 5e-6 * 4388
    pfd = 2 * (0.98 * 5e-6) ** 2 * 4388 * 2928 + common_cause
    expected = {"pfd": pfd, "risk_reduction_factor": 1 / pfd, "sil": 2, "common_cause_share": common_cause / pfd}
    assert safety(**PAIR) == close(expected, 1e-12)
    assert type(safety(**PAIR)["sil"]) is int


def test_units_synonyms_and_split_rates_do_not_matter():
    pfd = safety(**PAIR, coverage=0.6, beta_detected=0.01)["pfd"]
    textbook = {"MooN": "1-out-of-2", "lambda_D": "5000 FIT", "DC": "60%", "beta": 0.02, "T1": "365 d", "MTTR": 8}
    assert safety(**textbook)["pfd"] == close(pfd, 1e-12)
    sheet = {"architecture": "1oo2", "lambda_DU": "2000 FIT", "lambda_DD": 3e-6 * 8760, "beta": 0.02, "TI": 1}
    assert safety(**sheet, mttr="8 h", life_unit="year", output_unit="d")["pfd"] == close(pfd, 1e-12)


def test_stages_add_up():
    rng = random.Random(1)
    for _ in range(20):
        stages = {}
        for name in "abc":
            stages[name] = {"voting": rng.choice(["1oo1", "1oo2", "2oo3"]), "rate": 10 ** rng.uniform(-8, -5)}
            stages[name] |= rng.choice([{}, {"coverage": 0.9}, {"test_interval": 730}, {"beta": 0.1}])
        stages["d"] = {"voting": "1oo2", "rate": 1e-7}
        defaults = {**TIMES, "beta": 0.05}
        alone = {name: safety(**defaults | keys)["pfd"] for name, keys in stages.items()}
        results = safety(stages=stages, **defaults)
        assert results["pfd"] == close(sum(alone.values()), 1e-12)
        for name, stage in results["stages"].items():
            assert stage["pfd"] == alone[name]
            assert stage["share"] == close(alone[name] / results["pfd"])


def test_a_stage_with_split_rates_inherits_no_coverage():
    results = safety(**PAIR, coverage=0.9, stages={"a": {"lambda_du": 5e-6}, "b": {"voting": "1oo2"}})
    assert results["stages"]["a"]["pfd"] == safety(**PAIR)["pfd"]
    assert results["stages"]["b"]["pfd"] == safety(**PAIR, coverage=0.9)["pfd"]


def test_the_plain_output_names_the_defaults_and_the_limits_of_the_band(cli):
    text = " ".join(cli(["redundancy", TRIP]).out.split())
    assert "coverage is 0 for final_elements" in text
    assert "half of beta: 5% for sensors" in text
    assert "does not change a stage's own: 43800 h for logic_solver" in text
    assert "low demand, and covers the probability alone" in text


def test_a_beta_that_is_not_used_is_named():
    assert "Not used: beta, since 2oo2" in notes(**PAIR | {"voting": "2oo2"})
    assert "Not used for a: beta" in notes(**PAIR, stages={"a": {"voting": "1oo1", "beta": 0.1}, "b": {"rate": 1e-7}})
    assert safety.warnings(**PAIR, stages={"a": {"beta": 0.1}}) == ["unused"]
    assert "Not used" not in notes(**PAIR, stages={"a": {"voting": "1oo1"}, "b": {"rate": 1e-7}})


@pytest.mark.parametrize("change", [{"rate": 0}, {"coverage": 1, "mttr": 0}])
def test_a_function_that_never_fails(change):
    assert safety(**PAIR | change) == {"pfd": 0, "risk_reduction_factor": None, "sil": 4, "common_cause_share": None}


def test_the_warning_names_the_stage_beyond_a_tenth():
    keys = {"voting": "1oo1", "test_interval": 1e4, "mttr": 0}
    [warning] = safety.report(**keys, stages={"edge": {"rate": 1e-5}, "valve": {"rate": 1.1e-5}}).warnings
    assert warning.code == "outside-formula"
    assert "0.11 for valve" in warning.message


@pytest.mark.parametrize("change", [{"voting": "100oo100"}, {"voting": "500oo1000", "rate": 0.01}])
def test_a_pfd_above_one_is_held_at_one(change):
    assert safety(**PAIR | change) == {"pfd": 1, "risk_reduction_factor": 1, "sil": 0, "common_cause_share": None}
    assert "outside-formula" in safety.warnings(**PAIR | change)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"beta": None}, "beta: missing"),
        ({"rate": None}, "or lambda_du and lambda_dd"),
        ({"rate": None, "lambda_dd": 1e-6}, "needed with lambda_dd"),
        ({"lambda_du": 1e-6}, "contradicts rate"),
        ({"voting": "1oo2D"}, "changes its vote on a diagnosis"),
        ({"voting": "3oo2"}, "from 1 to all"),
        ({"voting": "0oo2"}, "from 1 to all"),
        ({"voting": "1oo999999999"}, "at most 1000"),
        ({"voting": "2/3"}, "is not a vote"),
        ({"mtbf": 1e5}, "may include safe failures"),
        ({"PTC": "90%"}, "time to a full overhaul"),
        ({"MRT": 8}, "give the longer as mttr"),
        ({"sil": 2}, "require 'sil >= 2'"),
        ({"mttr": None, "stages": {"a": {"mttr": 8}, "b": {"rate": 1e-6}}}, "stages.b.mttr: missing"),
        ({"stages": {"a": {"test_interval": 730}}}, "only where a stage has none of its own"),
    ],
)
def test_refusals(change, words):
    assert words in safety.refusal(**PAIR | change)


@pytest.mark.parametrize("start", ["", "--test-interval 10y"])
@pytest.mark.parametrize(("requirement", "sil"), [("pfd <= 1e-3", 2), ("sil >= 3", 3), ("RRF > 1000", 3)])
def test_the_longest_interval(cli, start, requirement, sil):
    line = f"redundancy 1oo1 --rate 1e-6 --mttr 8h {start} --require '{requirement}' --solve test_interval --json"
    report = cli(line).json
    assert report["solved"]["value"] == close(2 * (1e-3 / 1e-6 - 8), 1e-9)
    assert report["results"]["sil"] == sil


def test_solving_the_default_interval_leaves_a_stages_own(cli):
    before = cli(["redundancy", TRIP, "--json"]).json["results"]
    after = cli(["redundancy", TRIP, "--solve", "test_interval", "--json"]).json["results"]
    assert after["pfd"] == close(0.01, 1e-9)
    assert after["stages"]["logic_solver"]["pfd"] == before["stages"]["logic_solver"]["pfd"]


@pytest.mark.parametrize(
    ("line", "method"),
    [
        (f"safety 1oo2 {FLAGS}", "safety"),
        (f"1oo2 --method safety {FLAGS}", "safety"),
        (f"1oo2 {FLAGS}", "safety"),
        (f"--voting 1oo2 {FLAGS}", "safety"),
        (f"--stages 'a: {{voting: 1oo2}}' {FLAGS}", "safety"),
        ("1oo1 --lambda-du 50FIT --tau 1y --mttr 8h", "safety"),
        ("1oo2 --rate 5e-6 --test-interval 1y", "group"),
        ("1oo2 --rate 5e-6 --mttr 8h", "group"),
        ("1oo2 --beta 0.5 --eta 1e5 --test-interval 1y --time 2y", "group"),
        ("2oo3 --reliability 0.95", "group"),
    ],
)
def test_the_choice_of_method(cli, line, method):
    assert cli(f"redundancy {line} --json").json["method"] == method


def test_a_word_replaces_the_vote_of_a_file(cli, write):
    write("trip.yaml", "{architecture: 1oo1, rate: 5e-6, beta: 2%, test_interval: 1 year, mttr: 8 h}")
    assert cli("redundancy trip.yaml 1oo2 --json").json["results"] == safety(**PAIR)


def test_words_that_are_refused(cli):
    assert "changes its vote" in cli(f"redundancy 1oo2D {FLAGS}").err
    assert "give this too" in cli(f"redundancy 1oo2 --voting 2oo3 {FLAGS}").err
    assert cli(f"redundancy group 1oo2 {FLAGS}").status == 2


@pytest.mark.parametrize("voting", ["2oo2", "1oo3", "2oo7", "3oo40"])
def test_the_derivation_can_be_worked_again(cli, voting):
    assert check_steps(cli(f"redundancy {voting} {FLAGS} --coverage 60% --format markdown").out) >= 4


@pytest.mark.parametrize("at_top", [True, False])
def test_the_chart_passes_through_the_case(at_top):
    stages = {"a": {"test_interval": 730}, "b": {"rate": 1e-6} if at_top else {"test_interval": 8760}}
    report = safety.report(**PAIR | {"test_interval": 8760 if at_top else None}, stages=stages)
    chart = report.chart()
    whole, own, _ = chart.curves
    assert whole.y[len(whole.y) // 2] == close(report.results["pfd"])
    assert (own.y[0] == own.y[-1]) == at_top
    assert 1e-3 in [mark.y for mark in chart.marks]


def test_a_sweep_keeps_the_notes_that_hold_at_every_value(cli):
    line = "redundancy 1oo2 --rate 5e-6 --beta 2% --test-interval 1y --mttr 8h --sweep test_interval=1y,2y"
    assert "covers the probability alone" in " ".join(cli(line).out.split())


def test_a_beta_in_per_cent_leads_a_group_to_this_method(cli):
    assert "redundancy safety" in cli("redundancy 1oo2 --rate 5e-6 --beta 2% --time 1y").err
