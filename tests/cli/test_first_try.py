"""What an engineer types without having read the help."""

import json
import math

import jsonschema
import pytest
from scipy import integrate, stats

from reliacli.cli.completions import vocabulary
from reliacli.cli.schema import case_schema
from reliacli.engine.registry import COMMANDS, methods_of
from reliacli.inputs.spelling import likely_meant
from tests.support import close

PLANT = "time: 1000 h\nparts:\n  a: {MTBF: 10000 h}\n  b: {Beta: 2, eta: 5000}\n"


def number(cli, line):
    done = cli(line)
    assert done.status == 0, done.err
    return float(done.out)


@pytest.mark.parametrize(
    ("line", "hazard"),
    [
        ("plant.yaml", 0.1 + 0.04),
        ("plant.yaml --T 2000", 0.2 + 0.16),
        ("plant.yaml --set components.a.mttf=5000", 0.2 + 0.04),
        ("plant.yaml --set parts.b.SHAPE=1 --set mission-time=500", 0.05 + 0.1),
        ("plant.yaml --components 'c: {lambda: 1e-3}'", 1),
        ("--MTBF 100 -t 50", 0.5),
        ("--mtbf 2 year --time 6 months", 0.25),
        ("--lambda 5 failures per million hours --time 20 kh", 0.1),
        ("--eta 500km --beta 2 --time 250km", 0.25),
    ],
)
def test_a_synonym_stands_for_its_key_and_overrides_the_file(cli, write, line, hazard):
    write("plant.yaml", PLANT)
    assert number(cli, f"system {line} --get R") == close(math.exp(-hazard))


def test_sweeps_and_solves_take_synonyms_and_print_real_names(cli, write):
    write("plant.yaml", PLANT)
    swept = cli("system plant.yaml --sweep parts.a.mtbf=1000,2000 --get R --format csv").out.splitlines()
    assert swept[0] == "components.a.mttf [h],reliability"
    assert float(swept[1].split(",")[1]) == close(math.exp(-1.04))
    solved = cli("system --mttf 5 --time 100 --solve MTBF --require 'R >= 0.9' --json").json
    assert solved["solved"]["key"] == "mttf"
    assert solved["solved"]["value"] == close(-100 / math.log(0.9))
    assert solved["requirements"][0]["text"] == "reliability >= 0.9"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("system --mtbf 100 --mttf 200", "as mtbf and mttf"),
        ("system --mtbf 100 --set mttf=200", "--mtbf sets this key too"),
        ("system --set mtbf=100 --set mttf=200", "mtbf and mttf are one key"),
        ("test-plan --R 0.9 --r 1 --n 5", "letter case is ignored"),
        ("weibull-fit 120 340 --failures 560", "given twice"),
        ("weibull-fit 120 340 --failure-times 560", "give this too"),
        ("redundancy 2oo3 --k 1 --R 0.9", "given twice"),
        ("system --mtbf 5 --json --format csv", "contradicts --format csv"),
        ("system --series 0.9 --parallel 0.9 0.8", "which is inside which"),
    ],
)
def test_two_values_for_one_key_are_refused(cli, line, words):
    done = cli(line)
    assert done.status == 2
    assert words in done.err


def test_every_synonym_is_in_the_help_the_completions_and_the_schema(cli):
    flags = vocabulary().flags
    definitions = case_schema()["$defs"]
    for command in COMMANDS:
        for name, method in methods_of(command).items():
            text = cli([command, name, "--help"]).out
            for key in method.keys.declared.values():
                for word in key.synonyms:
                    flag = "--" + word.replace("_", "-")
                    assert flag in text
                    assert flag.lower() in flags[f"{command} {name}"].split()
                    assert word in definitions[f"{command}.{name}"]["properties"]


@pytest.mark.parametrize(
    ("case", "is_valid"),
    [
        ({"kind": "weibull", "BETA": 2, "eta": "5 kh", "b_life": ["B1", 50]}, True),
        ({"kind": "system", "structure": {"2oo3": [0.9, 0.9, 0.9]}}, True),
        ({"kind": "optimal-life", "cp": 1, "CF": 9, "beta": 2, "eta": 9}, True),
        ({"kind": "optimal-life", "cp": 1, "beta": 2, "eta": 9}, False),
        ({"kind": "system", "Mtbf": -5}, False),
    ],
)
def test_the_schema_takes_synonyms_in_any_letter_case(case, is_valid):
    assert jsonschema.Draft202012Validator(case_schema()).is_valid(case) == is_valid


@pytest.mark.parametrize(
    "lives",
    [
        "120 340 560 910+",
        "120,340,560,910+",
        "120, 340, 910+, 560",
        "'120 340 560 910+'",
        "120h 340h 560h 910h+",
        "120 340 560 --suspensions 910",
        "--data 120,340,560,910+",
        "--failures 120 340 910+ 560",
        "--failures 1.2x10^2,340,560 --suspensions 9.1x10^2",
        "--b-life 5 120 340 560 910+",
    ],
)
def test_bare_lives_are_fitted(cli, lives):
    shape, _, _ = stats.weibull_min.fit(stats.CensoredData([120, 340, 560], right=[910]), floc=0)
    assert number(cli, f"weibull {lives} --get beta") == close(shape, rel=1e-4)


@pytest.mark.parametrize(
    "line", ["weibull 1,200 2,500", "weibull 1,000,2,000", "weibull 1,5 2,5", "system series 0,9 0,8"]
)
def test_commas_that_may_be_inside_a_number_are_refused(cli, line):
    assert "can be the one number" in cli(line).err


@pytest.mark.parametrize(
    ("line", "reliability"),
    [
        ("system --series 0.99 0.98", 0.99 * 0.98),
        ("system --series 99%,98%", 0.99 * 0.98),
        ("system --series '0.99 0.98'", 0.99 * 0.98),
        ("system --parallel 0.9, 0.8", 0.98),
        ("system --parallel a b --parts '{a: 0.9, b: 0.8}'", 0.98),
        ("system parallel 0.9 0.8", 0.98),
        ("system --series 1000h 1e5FIT --time 100", math.exp(-0.11)),
        ("redundancy --R 0.9 --spares 1", 0.99),
        ("system --series 40x5FIT 2x10^6h --time 1e5", math.exp(-0.02 - 0.05)),
        ("system --parallel 3x0.9", 0.999),
        ("system --beta 2 --mttf 1000 --time 500", math.exp(-math.pi / 16)),
        ("system 2oo3 0.9 0.8 0.7", 0.902),
        ("system --structure '1-out-of-2: [{R: 0.9, n: 2}]'", 0.99),
        ("redundancy 2oo3 --reliability 0.95", 3 * 0.95**2 - 2 * 0.95**3),
        ("redundancy 1oo2 --mtbf 100 --time 100 --standby cold", 2 / math.e),
    ],
)
def test_short_structures(cli, line, reliability):
    assert number(cli, line + " --get reliability") == close(reliability)


def test_a_voting_block_must_have_all_its_members(cli):
    assert "3 members must be there, but these make 2" in cli("system --structure '2oo3: [0.9, 0.8]'").err


@pytest.mark.parametrize(
    ("command", "name", "content", "result", "value"),
    [
        ("weibull-fit", "120", "hours\n1\n2\n3\n4\n", "failures", 4),
        ("redundancy", "2oo3", "{standby: hot, spares: 1, reliability: 0.5}", "reliability", 0.75),
        ("bearing", "6205", "l10h: 777", "l10h", 777),
        ("system", "series", "structure: 0.5", "reliability", 0.5),
    ],
)
def test_an_existing_file_wins_over_a_short_form(cli, write, command, name, content, result, value):
    write(name, content)
    assert number(cli, f"{command} {name} --get {result}") == close(value)


def test_a_designation_is_looked_up_beside_a_target_or_in_the_users_catalog(cli, write):
    assert number(cli, "bearing 6205 2RS --P 2 kN --n 1500 --life 100 --get l10") == close(7**3)
    write("own.csv", "designation,rating [kN]\n6205,16\n")
    assert number(cli, "bearing 6205 --P 2kN --n 1500 --catalog own.csv --get l10") == close(8**3)


def test_a_note_above_a_table_does_not_make_it_a_case(cli, write):
    write("lives.txt", "mean: 2.5\nhours\n1\n2\n3\n4\n")
    assert number(cli, "weibull-fit lives.txt --get failures") == 4
    assert number(cli, "weibull-fit --get mttf --beta 1 --eta 5") == close(5)
    assert float(cli("weibull-fit - --get mttf", stdin="beta: 1\neta: 5\n").out) == close(5)


def test_another_tools_method_is_taken_for_the_key_that_has_it(cli, write):
    assert cli("weibull 1 2 4 --method RRX --json").out == cli("weibull 1 2 4 --estimator rrx --json").out
    write("fit.yaml", "{method: rrx, failures: [1, 2, 4]}")
    assert "write 'estimator: rrx'" in cli("weibull fit.yaml").err


def test_any_b_life_of_a_fit_has_the_bounds_of_that_life(cli):
    fit = "weibull 120 340 560 780 910+ --json"
    at_95 = cli(f"{fit} --life-at 95%").json["results"]
    for asking in ("--b-life 1,5", "--b-life B5 --b-life 1", "--b5", "--require 'lower.B5 > 0'"):
        results = cli(f"{fit} {asking}").json["results"]
        assert results["b5"] == close(at_95["life"])
        assert results["lower"]["b5"] == close(at_95["lower"]["life"])
    assert json.loads(cli(f"{fit} --get upper.b5").out) == close(at_95["upper"]["life"])


@pytest.mark.parametrize(
    ("case", "life"),
    [
        ("system --series '[{mtbf: 200, count: 2}]'", -100 * math.log(0.999)),
        ("redundancy 1oo2 --mtbf 100", -100 * math.log(1 - math.sqrt(0.001))),
        ("redundancy spares --mtbf 100 --time 5", -100 * math.log(0.999)),
        ("optimal-life --beta 2 --eta 100 --cp 1 --cf 9", 100 * math.sqrt(-math.log(0.999))),
        ("bearing --l10h 100", 100 * (0.05 + 0.95 * (math.log(0.999) / math.log(0.9)) ** (2 / 3))),
    ],
)
def test_there_are_b_lives_wherever_there_is_a_life_law(cli, case, life):
    assert number(cli, f"{case} --get B0.1") == close(life)
    assert cli(f"{case} --b-life 0.1 --json").json["results"]["b0_1"] == close(life)


def test_all_unknown_flags_come_with_the_errors_of_the_keys(cli):
    done = cli("bearing --raiting 30kN --sped 900 --radial 2 --explian --colour red")
    assert done.status == 2
    for words in ("mean --rating?", "mean --speed?", "mean --explain?", "needs its unit", "--colour: unknown", "takes"):
        assert words in done.err
    assert "missing" not in cli("optimal-life --beta 2 --eta 9 --cp 1 --failure-cots 9").err


@pytest.mark.parametrize(
    "line",
    [
        "insulation --beta 2",
        "weibull-fit 1 2 3 --units 200",
        "optimal-life --mttr 5",
        "test-plan --unreliability 0.1",
        "weibull-fit 1 2 3 --life 5",
        "bearing --viscosity-50 5",
        "redundancy --min-cost 5",
        "weibull-fit 1 2 3 --get mttr",
        "system --series 0.9 --get b1",
    ],
)
def test_no_hint_leads_to_another_quantity(cli, line):
    done = cli(line)
    assert done.status == 2
    assert "did you mean" not in done.err


def test_no_key_is_taken_for_a_slip_of_another_of_any_method():
    names = {name for command in COMMANDS for method in methods_of(command).values() for name in method.keys.declared}
    for name in names:
        meant = likely_meant(name, names - {name})
        assert meant is None or meant.rstrip("es") == name.rstrip("es"), name  # A plural is a fair hint.


@pytest.mark.parametrize(
    ("line", "opening"),
    [
        (
            "system --series '[{mtbf: 99, mttr: 1}]'",
            "The system is available 99% of the time: on average it runs for 99 h",
        ),
        ("system --series '[{mtbf: 99}]' --time 1 --require 'mttf > 5'", "The mttf is 99 h"),
        ("system --series '[{mtbf: 99}]' --time 0 --require 'mttf > 5' --require 'R > 0.5'", "The system survives"),
        ("system --mtbf 100 --time 1 --require 'b50 > 5'", "The B50 life is 69.315 h."),
        ("system --mtbf 100 --times 0,100", "The reliability is 1 at 0 h and 0.36788 at 100 h."),
        ("weibull 120 340 560 --time 100", "The reliability is"),
        ("weibull 120 340 560 --b-life 50", "The B50 life is"),
    ],
)
def test_the_headline_answers_what_was_asked(cli, line, opening):
    assert cli(line + " --json").json["answer"].startswith(opening)


@pytest.mark.parametrize("case", ["weibull 120 340 560", "test-plan mtbf --failures 3 --total-time 1e4"])
def test_the_headline_has_the_confidence_that_was_typed(cli, case):
    both = cli(f"{case} --confidence 80% --json").json
    assert " between " in both["answer"]
    assert "with 80% confidence" in both["answer"]
    assert any("--sides 1" in note for note in both["notes"])
    one = cli(f"{case} --confidence 80% --sides 1 --json").json
    assert " at least " in one["answer"]
    assert "with 80% confidence" in one["answer"]


@pytest.mark.parametrize(
    ("line", "row"),
    [
        ("system --mtbf 5 --time 1y", "1y = 8760 h"),
        ("system --mtbf 5e3", "mttf     5e3 h"),
        ("system --mtbf 500h", "mttf     500 h\n"),
        ("system --mtbf 5 --times 1d,30", "1d = 24 h, 30 h"),
        ("system --parts 'a: {lambda: 2500 FIT}'", "rate 2500 FIT = 2.5e-6 /h"),
        ("system --load 300,30 --strength 420,35", "mean 300, sd 30"),
        ("bearing --l10h 5 --type ball", "ball = deep-groove"),
        ("test-plan --stress 2kN --test-stress 3000N --exponent 3", "3000N = 3 kN"),
    ],
)
def test_inputs_are_echoed_as_typed_with_the_converted_value(cli, line, row):
    assert row in cli(line).out


@pytest.mark.parametrize("flags", ["--unit cycles", "--TIME-UNIT cycles", "--set unit=cycles"])
def test_a_synonym_of_life_unit_sets_the_unit(cli, write, flags):
    write("part.yaml", "{life_unit: km, mttf: 100}")
    assert cli(f"system part.yaml {flags} --json").json["units"]["mttf"] == "cycles"
    assert "given twice" in cli("system --mtbf 5 --unit km --life-unit d").err


@pytest.mark.parametrize("lives", ["120 340 900+x3", "3x900+ 120 340", "120 340 --suspensions 900+x3"])
def test_suspensions_may_be_counted(cli, lives):
    assert number(cli, f"weibull {lives} --get suspensions") == 3
    assert "910+x16" in cli("weibull 120 340 3x900").err
    assert "3000+x16" in cli("weibull 120 340 --suspensions 3x900").err


@pytest.mark.parametrize(
    ("short", "full"),
    [
        ("weibull 1 2 4 lognormal", "weibull 1 2 4 --distribution lognormal"),
        ("weibull --lognormal 1 2 4", "weibull 1 2 4 --distribution lognormal"),
        ("test-plan --total-time 9 --failures 1 --C 80%", "test-plan mtbf --total-time 9 --failures 1 --cl 80%"),
        ("weibull lives.csv fit", "weibull fit lives.csv"),
        ("bearing roller --C 9kN --P 2kN --n 9", "bearing --type roller --C 9kN --P 2kN --n 9"),
        ("bearing --L10h 900 --P 2kN --n 9", "bearing --target-life 900 --P 2kN --n 9"),
        ("redundancy standby --units 2 --mtbf 9", "redundancy group --standby cold --spares 1 --mtbf 9"),
        ("redundancy parallel --R 0.8 --target 0.99", "redundancy group --standby hot --R 0.8 --target 0.99"),
        ("optimal-life lives.csv --cp 1 --cf 9", "optimal-life --from lives.csv --cp 1 --cf 9"),
        ("test-plan --n 5 --failures 1 --test-time 9", "test-plan mtbf --n 5 --failures 1 --test-time 9"),
    ],
)
def test_a_guess_with_one_reading_is_taken(cli, write, short, full):
    write("lives.csv", "hours\n10\n12\n13\n15\n")
    assert cli(short + " --json").json["results"] == cli(full + " --json").json["results"]


@pytest.mark.parametrize(
    "flags",
    [
        "--stress 310,35 --strength 420,30",
        "--load '310 MPa ± 35 MPa' --strength '{mean: 0.42 GPa, sigma: 30 MPa}'",
        "--stress 310 --stress-sd 35 --strength 420 --strength-sd 30",
        "--stress-mean 310 --stress-sd 35 --strength-mean 420 --strength-sd 30",
    ],
)
def test_one_strength_against_one_stress(cli, flags):
    assert number(cli, f"system {flags} --get R") == close(stats.norm.cdf(110 / math.hypot(35, 30)))


@pytest.mark.parametrize("flags", ["--load-sd 5", "--strength-mean 5", "--elements 'a: {mean: 9, sd: 1}'"])
def test_a_load_or_a_strength_that_is_given_in_two_ways_is_refused(cli, flags):
    assert "given in two ways" in cli(f"system --load 3,1 --strength 9,1 {flags}").err


def test_a_judged_test_gives_its_one_sided_bound_and_its_rate_in_fit(cli):
    judged = "test-plan --n 77 --test-time 1000 --failures 0 --AF 50 --confidence 60%"
    lower = 77 * 1000 * 50 / -math.log(0.4)
    assert number(cli, judged + " --get one_sided_lower") == close(lower)
    assert f"{1e9 / lower:.4g} FIT" in " ".join(cli(judged).out.split())


@pytest.mark.parametrize("line", ["mtbf --total-time 5e4 --require 'MTBF > 9'", "estimate --n 9 --require 'R > 0.5'"])
def test_a_requirement_on_a_test_must_say_whether_it_means_the_bound(cli, line):
    assert "require lower, or point_estimate" in cli(f"test-plan {line} --failures 2").err


def test_the_interval_in_use_is_costed(cli):
    law = stats.weibull_min(2.2, scale=7000)
    cost = (250 * law.sf(3000) + 3200 * law.cdf(3000)) / integrate.quad(law.sf, 0, 3000)[0]
    line = "optimal-life --beta 2.2 --eta 7000 --cp 250 --cf 3200 --interval 3000"
    assert number(cli, line + " --get present_cost_rate") == close(cost)


def test_what_gives_way_or_may_be_misread_is_said(cli):
    assert "--mtbf is given 2 times" in cli("system --mtbf 5 --mtbf 6").err
    assert "one unit at 5 h" in " ".join(cli("weibull --failures 5 --beta 2").out.split())
    assert "50.000 = 50 h" in cli("system --mtbf 50.000").out


def test_a_roller_bearing_is_never_rated_as_a_ball_bearing_by_its_short_form(cli):
    work = "--C 20kN --P 2kN --n 100 --get l10"
    assert "give its type" in cli(f"bearing NU205 {work}").err
    assert number(cli, f"bearing NU205 --type cylindrical {work}") == close(10 ** (10 / 3))
    assert number(cli, f"bearing 61805 {work}") == close(1000)


def test_a_time_on_test_gives_the_time_in_service(cli):
    assert number(cli, "test-plan --use-temp 55 --test-temp 85 --halving 10 --test-time 100 --get time") == close(800)


def test_costs_may_rise_by_the_year(cli):
    results = cli("optimal-life --price 50000 --maintenance 2000 --increase 1500 --json").json["results"]
    costs = {years: 50000 / years + 2000 + 1500 * (years - 1) / 2 for years in range(1, 30)}
    assert results["economic_life"] == min(costs, key=costs.get)
    assert results["annual_cost"] == close(min(costs.values()))


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("redundancy 1oo2 --beta 2 --mttf 1000", f"give scale {2000 / math.sqrt(math.pi):.7g} h"),
        ("system --beta 2 --t0 500h", "give location"),
        ("bearing --C 9kN --P 1kN,2kN,3kN --n 9 --duty 50%,50%", "lists 3 values for 2 steps"),
        ("system --mtbf 50k", "write kh"),
        ("system --series 0.9 0.9 --series 0.8", "is given twice"),
        ("weibull 410 620 1010s", "mark a suspension with +"),
        ("weibull 4 6 11months", "give each its unit or none"),
        ("insulation --class B --ambient 45 --rise 80 --hotspot 10", "temperature (given as hotspot)"),
        ("test-plan --b5 3000h --n 6", "--reliability 95%"),
        ("system --from odd.csv", "link a weibull-fit case"),
    ],
)
def test_a_slip_that_could_change_the_answer_is_refused_with_its_cure(cli, write, line, cure):
    write("odd.csv", "time,status\n1,F\n2,F\n3,gone\n")
    done = cli(line)
    assert done.status == 2
    assert cure in done.err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("optimal-life --beta 2 --eta 9 --overhaul-cost 9 --repair-cost 2", "give policy minimal-repair"),
        ("test-plan --units 77 --time 1000 --AF 9 --CL 60%", "give test_time instead"),
        ("weibull --b10 410 620 790", "The B10 life is"),
    ],
)
def test_the_headline_points_to_the_other_reading(cli, line, words):
    assert words in cli(line + " --json").json["answer"]


@pytest.mark.parametrize("lengths", ["75%,25%", "0.75,0.25", "3h,60min"])
def test_lists_side_by_side_are_the_steps_of_a_duty(cli, lengths):
    damage = 0.75 * 1000 * (2 / 20) ** 3 + 0.25 * 500 * (4 / 20) ** 3
    line = f"bearing --C 20kN --P 2kN,4kN --rpm 1000,500 --duty {lengths} --get l10h"
    assert number(cli, line) == close(1e6 / 60 / damage)
    line = f"insulation --class F --temp 145C,165C --duty {lengths} --get life"
    assert number(cli, line) == close(1 / (0.75 / 40000 + 0.25 / 10000))


def test_a_requirement_below_a_result_with_no_value_is_missed(cli):
    done = cli("test-plan mtbf --total-time 5 --require 'upper.x > 1'")
    assert done.status == 1
    assert "upper.x has no value" in done.out
