import math

import numpy as np
import pytest
import yaml
from scipy import integrate, optimize, stats

from tests.support import EXAMPLES, Command, close

thermal, turn, endurance = (Command("insulation", method) for method in ("thermal", "turn", "endurance"))
SCATTERED = yaml.safe_load((EXAMPLES / "motor-winding.yaml").read_text("utf-8")) | {"target": None}
SCATTERED |= {"defect_rate": 0.5, "impregnant_share": 0.3}
WINDING = SCATTERED | dict.fromkeys(["surge_mean", "surge_sd", "starts_per_hour", "time"]) | {"surge": "6 kV"}


def test_the_halving_rule():
    found = thermal(thermal_class="B", ambient=40, rise=60, hot_spot_allowance=10, time=8000, target_life=160_000)
    assert [found[name] for name in ("life", "ageing_rate", "life_used", "max_temperature")] == close(
        [80000, 0.25, 0.1, 100]
    )


def test_arrhenius_and_its_inverse():
    keys = {"temperature_index": "453.15 K", "activation_energy": 1.1}
    life = 20000 * math.exp(1.1 * 11604.518 * (1 / 433.15 - 1 / 453.15))
    assert thermal(**keys, temperature=160)["life"] == close(life)
    assert thermal(**keys, target_life=life)["max_temperature"] == close(160)


def test_temperatures_are_never_averaged():
    report = thermal.report(
        thermal_class="F", profile=[{"temperature": 135, "time": 3}, {"temperature": 175, "time": 1}]
    )
    rate = 0.75 / 4 + 0.25 * 4
    assert [report.results["life"], report.results["equivalent_temperature"]] == close(
        [20000 / rate, 155 + 10 * math.log2(rate)]
    )
    assert report.results["profile"][1]["damage_share"] == close(1 / rate)
    assert [warning.code for warning in report.warnings] == ["above-class"]


@pytest.mark.parametrize(
    "text",
    [
        "temperature\n135\n135\n135\n175",
        "Temp (°F);Share [%]\n275;75\n347;25",
        "temperature,time (min)\n135,45\n175,15",
        "Temp°F,Hours per year\n275,6000\n347,2000",
        "Temp;% of time\n135;75\n175;25",
        "Zeit,Temp\n23:00,135\n01:00,135\n02:00,175",
        "time,temperature\n0,135\n30,175\n40,135\n50,135\n55,175",
        "elapsed (s),hot spot\n0,135\n2,135\n3,175",
        "Timestamp,T\n2024-03-01T00:03:00,175\n2024-03-01T00:02:00,135\n2024-03-01T00:00:00,135",
        "Date;Time;Temperature\n31.01.2024;23:58;135\n01.02.2024;0:00;135\n01.02.2024;0:01;175",
        "time,temperature\n1/31/2024 11:58 PM,135\n2/1/2024 12:00 AM,135\n2/1/2024 12:01 AM,175",
    ],
)
def test_a_loggers_file(write, text):
    assert thermal(thermal_class="F", profile=write("log.csv", text))["life"] == close(20000 / (0.75 / 4 + 0.25 * 4))


def test_a_long_log_is_summed_in_bands(write):
    celsius = np.random.default_rng(2).uniform(60, 170, 5000).round(2)
    found = thermal(thermal_class="F", profile=write("log.csv", "temperature\n" + "\n".join(map(str, celsius))))
    assert found["life"] == close(20000 / np.mean(2 ** ((celsius - 155) / 10)), 1e-12)
    assert sum(row["damage_share"] for row in found["profile"]) == close(1)


def test_turn_against_a_simulation_of_turn_pairs():
    rng, pairs = np.random.default_rng(5), 400_000
    found = turn(**WINDING)
    between = 3000 * np.abs(rng.random(pairs) - rng.random(pairs))
    withstands = rng.normal(900, 250, pairs) + (gap := rng.exponential(found["gap_voltage"], pairs))
    areas = 1.08 * 100 / (1050 / 9000) ** 2
    assert found["gap_voltage"] == close((1.075 * 1.08 / math.sqrt(0.72) - 1) * 3000)
    assert [found["defect_probability"], found["areas"]] == close([1 - 0.5 ** (1 / areas), areas * 50.5 * 5.2 * 36])
    assert found["breakdown_probability"] / found["defect_probability"] ** 2 == close(
        np.mean((between > withstands) & (between > gap)), 0.01
    )


@pytest.mark.parametrize(("surge", "sd", "share"), [(6000, 250, 0.3), (500, 40, 0.3), (30000, 5, 1e-4), (3000, 250, 0)])
def test_turn_against_the_double_integral(surge, sd, share):
    found = turn(
        **WINDING
        | {"surge": f"{surge} V", "impregnant_share": share, "pair_breakdown": {"mean": "900 V", "sd": f"{sd} V"}}
    )
    coil, gap, options = surge / 2, found["gap_voltage"], {"epsabs": 0, "epsrel": 1e-9}

    def breaks(u):
        def flashes(x):
            return math.erfc((900 - u + x * gap) / sd / math.sqrt(2)) / 2

        return (
            integrate.quad(lambda x: math.exp(-x) * flashes(x), 0, min(u / gap, 60), **options)[0]
            if gap
            else flashes(0)
        )

    expected = integrate.quad(
        lambda u: 2 / coil * (1 - u / coil) * breaks(u), 0, coil, points=[min(coil, 880), min(coil, 930)], **options
    )[0]
    assert found["breakdown_probability"] / found["defect_probability"] ** 2 == close(expected)


def test_the_largest_of_many_surges():
    nodes, weights = np.polynomial.hermite_e.hermegauss(24)
    largest = stats.norm.isf(-np.expm1(stats.norm.logcdf(nodes) / 20000), 2000, 800)
    failing = [turn(**WINDING | {"surge": f"{surge} V"})["unreliability"] for surge in largest]
    found = turn(**SCATTERED, life_at=0.95)
    assert found["unreliability"] == close(weights @ failing / weights.sum())
    assert turn(**SCATTERED | {"time": found["life"]})["reliability"] == close(0.95, 1e-8)
    assert turn(**SCATTERED | {"starts_per_hour": None, "time": None}, starts=20000)["reliability"] == close(
        found["reliability"]
    )


@pytest.mark.parametrize(
    ("key", "values"),
    [("defect_rate", [0.1, 0.3, 0.6]), ("fill_factor", [0.6, 0.8, 1.1]), ("surge", ["2 kV", "4 kV", "9 kV"])],
)
def test_reliability_falls_as_defects_fill_and_surge_rise(key, values):
    first, second, third = (turn(**WINDING | {key: value})["reliability"] for value in values)
    assert first > second > third


def test_what_helps_most():
    found = turn(**WINDING)["improvements"]
    assert found["coils_per_phase"]["unreliability"] == close(turn(**WINDING | {"coils_per_phase": 3})["unreliability"])
    assert found["surge"]["unreliability"] == close(turn(**WINDING | {"surge": "5.4 kV"})["unreliability"])
    ranked = [row["unreliability"] for row in found.values()]
    assert ranked == sorted(ranked)


def test_samples_give_the_defect_rate():
    samples = {"defect_rate": None, "sample_breakdowns": ["0.4 kV", "1.05 kV", "4 kV", "6 kV"]}
    assert turn(**WINDING | samples)["reliability"] == close(turn(**WINDING)["reliability"])
    assert turn.warnings(**SCATTERED | {"time": "1 year"}) == ["beyond-run-in"]


@pytest.fixture
def oven(write):
    rng = np.random.default_rng(4)
    celsius = np.repeat([180.0, 200, 220], 9)
    lives = np.exp(-16 + 11500 / (celsius + 273.15) + 0.3 * rng.standard_normal(27))

    def save(stop=math.inf):
        rows = "".join(f"{c},{float(min(t, stop))!r},{int(t < stop)}\n" for c, t in zip(celsius, lives))
        return write("oven.csv", "temperature,time,failed\n" + rows)

    return celsius, lives, save


def test_complete_lognormal_data_are_least_squares(oven):
    celsius, lives, save = oven
    line = stats.linregress(1 / (celsius + 273.15), np.log(lives))
    found = endurance(data=save(), temperature=150)
    index, hotter = (line.slope / (math.log(life) - line.intercept) - 273.15 for life in (20000, 10000))
    assert [found[name] for name in ("intercept", "slope", "temperature_index", "halving")] == close(
        [line.intercept, line.slope, index, hotter - index]
    )
    assert found["b10"] == close(math.exp(line.intercept + line.slope / 423.15 + stats.norm.ppf(0.1) * found["sigma"]))
    # For a linear model the profile interval has a closed form.
    reach = line.stderr * math.sqrt(25 * math.expm1(stats.chi2.ppf(0.9, 1) / 27))
    assert [found["lower"]["slope"], found["upper"]["slope"]] == close([line.slope - reach, line.slope + reach])
    assert endurance(data=save(), temperature=found["lower"]["temperature_index"])["lower"]["median_life"] == close(
        20000
    )
    assert found["thermal_class"] == "F"
    assert endurance.warnings(data=save(), temperature=150) == ["far-extrapolation"]


def test_weibull_with_suspensions_against_direct_optimisation(oven):
    celsius, lives, save = oven

    def loglik(centre, slope, sigma):
        law = stats.weibull_min(1 / sigma, scale=np.exp(centre + slope * (1e4 / (celsius + 273.15) - 21)))
        return np.where(lives < 9000, law.logpdf(lives), law.logsf(9000)).sum()

    best = optimize.minimize(
        lambda p: -loglik(*p), [8, 1, 0.3], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-12}
    )
    found = endurance(data=save(9000), distribution="weibull")
    assert [found["slope"], found["sigma"], found["loglik"]] == close([1e4 * best.x[1], best.x[2], -best.fun])


@pytest.mark.parametrize(
    ("command", "keys", "says"),
    [
        (turn, WINDING | {"insulated_diameter": 0.9}, "insulated_diameter: must be more than wire_diameter"),
        (turn, WINDING | {"fill_factor": 1.2}, "hexagonal"),
        (turn, WINDING | {"time": 5}, "time: is used only with starts_per_hour"),
        (thermal, {"thermal_class": "F", "temperature": "-5 K"}, "absolute zero"),
        (thermal, {"thermal_class": "F", "ambient": 40, "rise": 80}, "hot_spot_allowance: missing"),
        (endurance, {"data": "one.csv"}, "one.csv:1:1: a slope needs failures at two temperatures"),
        (endurance, {"data": "two.csv"}, "no estimate"),
        (thermal, {"thermal_class": "F", "profile": "log.csv"}, "can each be the hot spot"),
    ],
)
def test_refusals(write, command, keys, says):
    write("one.csv", "temperature,time,status\n200,5,F\n200,9,F\n180,20,S")
    write("two.csv", "temperature,time\n200,5\n180,20")
    write("log.csv", "Temperature,Winding temperature\n25,150")
    assert says in command.refusal(**keys)
