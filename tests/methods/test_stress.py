import math

import numpy as np
import pytest
from scipy import constants, stats

import reliacli
from tests.support import EXAMPLES, Command, close

stress = Command("weibull-fit", "stress")
K = constants.k / constants.e
CELSIUS = np.repeat([100.0, 125, 150], 6)
VOLTS = np.tile([200.0, 400], 9)
SCATTER = np.random.default_rng(2).normal(0, 0.3, 18)
LIVES = np.exp(0.6 / K / (CELSIUS + 273.15) - 2 * np.log(VOLTS) + SCATTER)
BOTH = {"temperature": "arrhenius", "voltage": "power"}
USE = {"temperature": 75, "voltage": 100}


@pytest.fixture
def csv(write):
    """Write a file from its header and its columns."""

    def write_columns(header, *columns):
        return write("l.csv", "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns))]) + "\n")

    return write_columns


@pytest.fixture
def case(csv):
    data = csv("temperature (C),voltage (V),time", CELSIUS, VOLTS, LIVES)
    return {"data": data, "stresses": BOTH, "use": USE, "distribution": "lognormal"}


def design(celsius, volts):
    return np.array([np.ones_like(celsius), 1 / (K * (celsius + 273.15)), -np.log(volts)]).T


PLANE = np.linalg.lstsq(design(CELSIUS, VOLTS), np.log(LIVES), rcond=None)[0]
SIGMA = np.std(np.log(LIVES) - design(CELSIUS, VOLTS) @ PLANE)
IN_USE = stats.lognorm(SIGMA, scale=math.exp(design(75.0, 100.0) @ PLANE))


def test_complete_lognormal_lives_give_the_plane_of_least_squares(case):
    results = stress(**case, time=30000, life_at=0.99, b_life=[5])
    assert [results["intercept"], *results["coefficients"].values()] == close(PLANE, 1e-5)
    assert results["sigma"] == close(SIGMA)
    lives = [results[name] for name in ("b10", "median_life", "life", "b5", "mttf")]
    assert lives == close([*IN_USE.ppf([0.1, 0.5, 0.01, 0.05]), IN_USE.mean()])
    assert results["reliability"] == close(IN_USE.sf(30000))
    assert results["loglik"] == close(
        stats.lognorm(SIGMA, scale=np.exp(design(CELSIUS, VOLTS) @ PLANE)).logpdf(LIVES).sum()
    )
    assert stress.warnings(**case) == []


@pytest.mark.parametrize("bounds", ["likelihood", "fisher"])
def test_their_bounds_have_a_closed_form(case, bounds):
    z = stats.norm.ppf(0.95)
    error = SIGMA * math.sqrt(np.linalg.inv(design(CELSIUS, VOLTS).T @ design(CELSIUS, VOLTS))[2, 2])
    errors = z if bounds == "fisher" else math.sqrt(18 * math.expm1(z * z / 18))
    results = stress(**case, bounds=bounds)
    ends = [results[side]["coefficients"]["voltage"] for side in ("lower", "upper")]
    assert ends == close([PLANE[2] - errors * error, PLANE[2] + errors * error])


def test_each_level_has_its_acceleration(case):
    levels = stress(**case)["levels"]
    assert [(level["temperature"], level["voltage"], level["units"], level["failures"]) for level in levels[:2]] == [
        (100, 200, 3, 3),
        (100, 400, 3, 3),
    ]
    assert levels[-1]["acceleration"] == close(IN_USE.median() / math.exp(design(150.0, 400.0) @ PLANE))
    assert levels[-1]["lower"] < levels[-1]["acceleration"] < levels[-1]["upper"]


def test_the_exponential_model_is_a_line_in_the_stress_itself(case):
    results = stress(**case | {"stresses": {"voltage": "exponential"}, "use": None})
    assert results["coefficients"]["voltage"] == close(-stats.linregress(VOLTS, np.log(LIVES)).slope)


def test_it_agrees_with_endurance():
    data = str(EXAMPLES / "oven-lives.csv")
    ours = stress(data=data, stresses={"temperature": "arrhenius"}, use={"temperature": 160}, distribution="lognormal")
    theirs = Command("insulation", "endurance")(data=data, temperature=160)
    assert (ours["lower"]["b10"], ours["intercept"]) == close((theirs["lower"]["b10"], theirs["intercept"]))


def test_the_key_stresses_selects_the_method_and_a_system_links_it(case, write):
    write("a.yaml", f"kind: weibull-fit\ndata: l.csv\ndist: lognormal\nstresses: {BOTH}\nuse: {USE}\n")
    assert reliacli.run("a.yaml").method == "stress"
    system = Command("system")(time=30000, components={"a": {"from": "a.yaml"}})
    assert system["reliability"] == close(IN_USE.sf(30000))


def test_another_unit_of_the_results_shifts_the_intercept(case):
    results = stress(**case, output_unit="d")
    assert (results["intercept"], results["b10"]) == close((PLANE[0] - math.log(24), IN_USE.ppf(0.1) / 24), 1e-5)


def test_without_use_there_is_the_model_alone(case, write):
    case["use"] = None
    results = stress(**case)
    assert (results["b10"], results["levels"][0]["acceleration"]) == (None, 1)
    assert results["coefficients"]["voltage"] == close(PLANE[2])
    assert "use: missing, and needed with time" in stress.refusal(**case, time=100)
    write("a.yaml", f"kind: weibull-fit\ndata: l.csv\nstresses: {BOTH}\n")
    assert "use: missing" in Command("system").refusal(time=1, components={"a": {"from": "a.yaml"}})


@pytest.mark.parametrize(
    ("header", "temperatures", "voltages", "use"),
    [
        ("Temp (°F),Voltage [kV]", CELSIUS * 1.8 + 32, VOLTS / 1000, {"temperature": 167, "voltage": 0.1}),
        ("Temp (°F),Voltage [kV]", CELSIUS * 1.8 + 32, VOLTS / 1000, {"Temperature": "75 C", "voltage": "100 V"}),
        ("T (K),voltage_V", CELSIUS + 273.15, VOLTS, {"temperature": 348.15, "voltage": "0.1 kV"}),
        ("Oven temperature,VOLTAGE", CELSIUS, VOLTS, {"temperature": "348.15 K", "voltage": 100}),
        ("temperature,voltage (V)", CELSIUS, VOLTS, {"temperature (F)": 167, "voltage [kV]": 0.1}),
        ("temp,voltage", [f"{t * 1.8 + 32} F" for t in CELSIUS], ["200 V", "0.4 kV"] * 9, USE | {"temperature": 167}),
    ],
)
def test_units_in_the_header_the_cells_and_use(csv, header, temperatures, voltages, use):
    data = csv(f"{header},time", temperatures, voltages, LIVES)
    assert stress(data=data, stresses=BOTH, use=use, distribution="lognormal")["b10"] == close(IN_USE.ppf(0.1))


@pytest.mark.parametrize(
    "keys",
    [
        {"stresses": {"T [K]": "arrhenius", "frequency": "power"}, "use": {"T": 348.15, "frequency": 100}},
        {"stresses": BOTH, "use": USE | {"temperature": "75 C"}, "columns": {"temperature": "T [K]", "voltage": 2}},
    ],
)
def test_a_stress_takes_a_column_that_seemed_a_time_or_a_count(csv, keys):
    data = csv("T,frequency,t", CELSIUS + 273.15, VOLTS, LIVES)
    assert stress(data=data, distribution="lognormal", **keys)["b10"] == close(IN_USE.ppf(0.1))


@pytest.mark.parametrize(
    ("header", "use", "words"),
    [
        ("temperature,voltage (V)", {"voltage": "100 N"}, "this is in N, but 'voltage (V)' is in V"),
        ("temperature,voltage (MV)", {"voltage": "100 mV"}, "this is in mV"),
        ("temperature,voltage", {"voltage": "0.1 kV"}, "states no unit; write the bare number"),
        ("temperature,voltage (1000 V)", {}, "can be 100 V or 100000 V"),
        ("temperature,voltage", {"voltage": 0}, "use.voltage: a power law needs a stress above 0"),
        ("temperature,voltage", {"temperature": -300}, "absolute zero"),
        ("temperature,voltage", {"volts": 5}, "use.volts: this is none of the stresses"),
        ("temperature,voltage", {"Voltage": 5}, "has a value already"),
        ("temperature rise,voltage", {}, "is a rise"),
        ("temperature,load", {}, "stresses.voltage: l.csv has no such column"),
    ],
)
def test_what_could_be_misread_is_refused(csv, header, use, words):
    data = csv(f"{header},time", CELSIUS, VOLTS, LIVES)
    assert words in stress.refusal(data=data, stresses=BOTH, use=USE | use)


def test_a_bare_use_that_is_too_cold_for_kelvin_is_refused(csv):
    data = csv("temperature (K),voltage,time", CELSIUS + 273.15, VOLTS, LIVES)
    assert "can be 75 °C or 75 K" in stress.refusal(data=data, stresses=BOTH, use=USE)


def test_bare_temperatures_that_look_like_kelvin_draw_a_warning(csv):
    data = csv("temperature,voltage,time", CELSIUS + 273.15, VOLTS, LIVES)
    assert stress.warnings(data=data, stresses=BOTH) == ["unread-unit"]


def test_a_stress_missing_from_use_is_named(case):
    assert "'voltage' has no value; add voltage:" in stress.refusal(**case | {"use": {"temperature": 75}})


def test_a_title_with_dots_and_spaces_is_one_step_of_a_path(csv, cli):
    data = csv("Temp.,Peak volt. 1,time", CELSIUS, VOLTS, LIVES)
    line = f"weibull-fit {data} --stresses '{{Temp.: arrhenius, Peak volt. 1: power}}' --dist lognormal"
    assert float(cli(f"{line} --get 'coefficients.Peak volt. 1'").out) == close(PLANE[2])
    assert cli(f"{line} --require 'lower.coefficients.Temp. > 0.4 eV'").status == 0


LINE = f'weibull-fit l.csv --stresses "{BOTH}" --use "{USE}" --dist lognormal'


def test_use_can_be_solved_for_and_swept(case, cli):
    solved = cli(f"{LINE} --solve use.voltage --require 'b10 >= {IN_USE.ppf(0.1) / 2}' --json").json
    assert solved["solved"]["value"] == close(100 * 2 ** (1 / PLANE[2]))
    assert cli(f"{LINE} --sweep use.voltage=100..200:2").status == 0
    assert "use one unit" in cli(f"{LINE} --sweep use.voltage=0.1kV,200V").err


@pytest.mark.parametrize(
    "varied",
    [
        "--sweep use.voltage=0.1..0.2kV:2",
        "--sweep use.voltage=0.1kV,0.2",
        "--set use.voltage=0.3kV --sweep use.voltage=0.1,0.2",
    ],
)
def test_a_sweep_over_use_is_in_its_own_unit_or_in_that_of_the_case(case, cli, varied):
    found = cli(f"{LINE} {varied} --get b10").out.split()
    assert [float(life) for life in found] == close([IN_USE.ppf(0.1), IN_USE.ppf(0.1) / 2 ** PLANE[2]])


def test_several_stresses_on_the_command_line_need_braces(case, cli):
    assert "{a: power, b: power}" in cli("weibull-fit l.csv --stresses 'a: power, b: power'").err


def test_a_solve_over_use_keeps_the_unit_of_the_case(case, cli):
    line = f"{LINE} --set use.voltage=0.3kV --solve use.voltage --require 'b10 >= {IN_USE.ppf(0.1)}' --json"
    solved = cli(line).json["solved"]
    assert (solved["value"], solved["unit"]) == (close(0.1), "kV")


def test_a_mode_is_fitted_with_the_others_as_suspensions(csv):
    keys = {"stresses": BOTH, "use": USE}
    expected = stress(data=csv("temperature,voltage,time,status", CELSIUS, VOLTS, LIVES, "FFS" * 6), **keys)
    data = csv("temperature,voltage,time,mode", CELSIUS, VOLTS, LIVES, ["Short", "Short", "Open"] * 6)
    assert stress(data=data, mode="short", **keys)["b10"] == close(expected["b10"])
    assert "are fitted as one" in " ".join(stress.report(data=data, **keys).notes)
    assert "no failure has the mode" in stress.refusal(data=data, mode="wear", **keys)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("load,time|5,10|5,20|5,40", "stresses.load: every unit was tested at 5"),
        ("load,time|1,10+|2,20+", "no failures, so the effect of 'load'"),
        ("load,time|1,90+|2,20|2,30", "stresses.load: units failed only at 2"),
        ("load,time|0,90|2,20|2,30", "l.csv:2:1: load: '0': a power law needs a stress above 0"),
        ("load,time|1,90|,20|2,30", "l.csv:3:1: load: the cell is empty"),
        ("load,time|1,90|2,20", "one line in 'load' fits every failure"),
        ("load,left,right|1,10,20|1,20,30|1,5,10|1,30,|2,0,5|2,0,5", "stresses.load: the data set its effect no limit"),
        ("load,left,right,count|1,0,50,2|1,50,,8|2,0,50,7|2,50,,3", "give the scatter of life no estimate"),
    ],
)
def test_what_has_no_estimate_is_refused(write, rows, words):
    assert words in stress.refusal(data=write("l.csv", rows.replace("|", "\n")), stresses={"load": "power"})


def test_one_inspection_suffices_for_an_exponential_life(write):
    data = write("l.csv", "load,left,right,count\n1,0,50,2\n1,50,,8\n2,0,50,7\n2,50,,3\n")
    results = stress(data=data, stresses={"load": "power"}, use={"load": 1}, distribution="exponential", time=50)
    assert (results["reliability"], results["rate"]) == close((0.8, -math.log(0.8) / 50))


def test_stresses_that_move_together(csv):
    def data(volts, status="F" * 18):
        return csv("temperature,voltage,time,status", CELSIUS, volts, LIVES, status)

    assert "'temperature' and 'voltage' move together in the test" in stress.refusal(
        data=data(2 * CELSIUS), stresses=BOTH
    )
    on_diagonal = ["F" if pair in ((100, 200), (150, 400)) else "S" for pair in zip(CELSIUS, VOLTS)]
    assert "move together where units failed" in stress.refusal(data=data(VOLTS, on_diagonal), stresses=BOTH)
    assert "stresses-together" in stress.warnings(data=data(np.repeat([200, 260, 300], 6)), stresses=BOTH)


@pytest.mark.parametrize(
    ("lives", "keys", "code"),
    [
        (LIVES * np.where(CELSIUS == 125, 4, 1), {}, "bent-line"),
        (LIVES * np.exp(SCATTER * np.where(CELSIUS == 125, 9, -0.9)), {}, "unequal-scatter"),
        (LIVES * VOLTS**4, {}, "life-grows"),
        (LIVES, {"use": USE | {"temperature": -20}}, "far-extrapolation"),
        (LIVES, {"use": {"temperature": 50, "voltage": 60}}, "far-extrapolation"),
        (LIVES, {"distribution": "exponential"}, "poor-fit"),
        (LIVES, {"stresses": {"temperature": "arrhenius"}}, "pooled-groups"),
        (LIVES[:7], {"where": {"voltage": 200}, "stresses": {"temperature": "arrhenius"}}, "few-failures"),
    ],
)
def test_warnings(csv, lives, keys, code):
    data = csv("temperature,voltage,time", CELSIUS, VOLTS, lives)
    keys = {"stresses": BOTH, "distribution": "lognormal"} | keys
    assert stress.warnings(data=data, **keys) == [code]


def test_an_unread_group_warns_but_one_that_repeats_a_stress_does_not(csv):
    makers = np.tile(["A", "A", "B", "B", "A", "B"], 3)
    ovens = np.repeat(["left", "middle", "right"], 6)
    header = "temperature,voltage,time,status,oven,maker"
    data = csv(header, CELSIUS, VOLTS, LIVES * np.where(makers == "A", 6, 1), "F" * 18, ovens, makers)
    (warning,) = stress.report(data=data, stresses=BOTH).warnings
    assert warning.code == "pooled-groups"
    assert "'maker'" in warning.message


def test_continuous_stresses_are_gathered_into_bands(csv):
    rng = np.random.default_rng(0)
    loads = rng.uniform(1, 3, 5000)
    lives = 1000 / loads**3 * rng.lognormal(0, 0.4, 5000)
    report = stress.report(
        data=csv("load,time", loads, lives), stresses={"load": "power"}, use={"load": 1}, dist="lognormal"
    )
    assert [level["units"] for level in report.results["levels"]] == [1000] * 5
    assert report.results["coefficients"]["load"] == close(-stats.linregress(np.log(loads), np.log(lives)).slope)
    assert report.warnings == ()


def test_the_chart_brings_the_lives_to_the_other_stresses_in_use(case):
    chart = stress.report(**case).chart()
    failures, median, *_ = chart.curves
    assert (chart.x.scale, chart.title) == ("arrhenius", "Life against temperature, brought to voltage 100 V")
    assert failures.y == close(LIVES * (VOLTS / 100) ** PLANE[2])
    assert (median.x[0], median.y[0]) == close((75, IN_USE.median()))


def test_endurance_warns_of_a_bent_line_too(csv):
    def warnings(factor):
        lives = LIVES * VOLTS**2 / 1000 * np.where(CELSIUS == 125, factor, 1)
        return Command("insulation", "endurance").warnings(data=csv("temperature,time", CELSIUS, lives))

    assert "bent-line" in warnings(factor=4)
    assert "bent-line" not in warnings(factor=1)
