import math

import numpy as np
import pytest
import yaml
from scipy import integrate, optimize, stats

from tests.support import EXAMPLES, Command, close

thermal = Command("insulation", "thermal")
turn = Command("insulation", "turn")
endurance = Command("insulation", "endurance")


def remarks(report):
    return [step.title for step in report.steps() if step.is_remark]


# thermal

MOSTLY_COOL_RATE = 0.75 / 4 + 0.25 * 4  # Of class F, at 135 °C for three quarters of the time and else at 175 °C.
BURNT = {"thermal_class": "F", "reference_life": 1e-290}  # At 3000 °C its life is below the range of numbers.


def test_twenty_kelvin_below_the_class_give_four_times_the_life():
    found = thermal(thermal_class="B", ambient=40, rise=60, hot_spot_allowance=10, time=8000, target_life=160_000)
    assert found["life"] == close(80000)
    assert found["ageing_rate"] == close(0.25)
    assert found["life_used"] == close(0.1)
    assert found["max_temperature"] == close(100)


def test_arrhenius_and_its_inverse():
    keys = {"temperature_index": "453.15 K", "activation_energy": 1.1}
    life = 20000 * math.exp(1.1 * 11604.518 * (1 / 433.15 - 1 / 453.15))
    assert thermal(**keys, temperature=160)["life"] == close(life)
    assert thermal(**keys, target_life=life)["max_temperature"] == close(160)


def test_a_target_that_no_temperature_sets_is_met_at_none_or_at_all():
    assert "at no temperature" in thermal.report(thermal_class="F", target_life=1e30).answer
    assert "at any temperature" in thermal.report(thermal_class="F", activation_energy=1, target_life=1e-30).answer


def test_temperatures_are_never_averaged():
    profile = [{"temperature": 135, "time": 3}, {"temperature": 175, "time": 1}]
    report = thermal.report(thermal_class="F", profile=profile)
    assert report.results["life"] == close(20000 / MOSTLY_COOL_RATE)
    assert report.results["equivalent_temperature"] == close(155 + 10 * math.log2(MOSTLY_COOL_RATE))
    assert report.results["profile"][1]["damage_share"] == close(1 / MOSTLY_COOL_RATE)
    assert report.warnings == (("above-class", "The hot spot is above 155 °C for 25% of the time, up to 175 °C."),)


def test_a_life_that_underflows_to_zero_misses_its_target():
    report = thermal.report(**BURNT, temperature=3000, target_life=100)
    assert report.results["ageing_rate"] == close(2**284.5)
    assert not report.passed


def test_a_time_in_service_stands_when_the_life_underflows_to_zero():
    assert thermal(**BURNT, temperature=3000, time=5)["life_used"] is None


def test_a_profile_whose_life_underflows_to_zero_has_an_equivalent_temperature():
    report = thermal.report(**BURNT, profile=[{"temperature": 3000, "share": 1}])
    assert report.results["equivalent_temperature"] == close(3000)
    assert len(remarks(report)) == 2


def test_the_derivation_says_where_it_stops_writing_out_lives():
    profile = [{"temperature": 100 + step, "time": 1} for step in range(13)]
    assert remarks(thermal.report(thermal_class="F", profile=profile[:12])) == []
    report = thermal.report(thermal_class="F", profile=profile)
    assert remarks(report) == ["Only the first 12 of the 13 lives are written out."]


@pytest.mark.parametrize(
    "text",
    [
        "temperature\n135\n135\n135\n175",
        "Temp (°F);Share [%]\n275;75\n347;25",
        "temperature,time (min)\n135,45\n175,15",
        "Temp°F,Hours per year\n275,6000\n347,2000",
        "Temp;% of time\n135;75\n175;25",
        "135,75%\n175,25%",
        "Zeit,Temp\n23:00,135\n01:00,135\n02:00,175",
        "time,temperature\n0,135\n30,175\n40,135\n50,135\n55,175",
        "elapsed (s),hot spot\n0,135\n2,135\n3,175",
        "Timestamp,T\n2024-03-01T00:03:00,175\n2024-03-01T00:02:00,135\n2024-03-01T00:00:00,135",
        "Date;Time;Temperature\n31.01.2024;23:58;135\n01.02.2024;0:00;135\n01.02.2024;0:01;175",
        "time,temperature\n1/31/2024 11:58 PM,135\n2/1/2024 12:00 AM,135\n2/1/2024 12:01 AM,175",
    ],
)
def test_the_same_profile_is_read_from_every_kind_of_log(write, text):
    assert thermal(thermal_class="F", profile=write("log.csv", text))["life"] == close(20000 / MOSTLY_COOL_RATE)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("temperature,weight\n135,3\n140,1", "unread-column"),
        ("time,temperature\n0,135\n1,135\n2,140", "clock-time"),
        ("elapsed,temperature\n0,135\n1,135\n2,140\n500,140", "log-gap"),
    ],
)
def test_a_log_that_may_be_misread_draws_a_warning(write, text, code):
    assert thermal.warnings(thermal_class="F", profile=write("log.csv", text)) == [code]


def test_a_long_log_is_summed_in_bands_that_lose_no_damage(write):
    celsius = np.random.default_rng(2).uniform(60, 170, 5000).round(2)
    found = thermal(thermal_class="F", profile=write("log.csv", "temperature\n" + "\n".join(map(str, celsius))))
    assert found["life"] == close(20000 / np.mean(2 ** ((celsius - 155) / 10)), 1e-12)
    assert sum(row["damage_share"] for row in found["profile"]) == close(1)


def test_a_log_with_two_hot_spots_is_refused(write):
    log = write("log.csv", "Temperature,Winding temperature\n25,150")
    assert "can each be the hot spot" in thermal.refusal(thermal_class="F", profile=log)


def test_a_temperature_below_absolute_zero_is_refused():
    assert "absolute zero" in thermal.refusal(thermal_class="F", temperature="-5 K")


@pytest.mark.parametrize(("letter", "rise"), [("A", 60), ("E", 75), ("B", 80), ("F", 105), ("H", 125)])
def test_the_usual_allowance_brings_the_rated_rise_to_the_class_temperature(letter, rise):
    report = thermal.report(thermal_class=letter, ambient=40, rise=rise)
    assert report.results["life"] == close(20000)
    assert "hot_spot_allowance sets that" in report.notes[0]
    assert report.warnings == ()


@pytest.mark.parametrize("keys", [{"thermal_class": "N"}, {"temperature_index": 155}])
def test_without_a_usual_allowance_one_is_needed(keys):
    assert "hot_spot_allowance: missing" in thermal.refusal(ambient=40, rise=80, **keys)


def test_a_rise_asks_for_its_ambient_alone():
    refusal = thermal.refusal(thermal_class="F", rise=80)
    assert refusal.count("missing") == refusal.count("ambient: missing") == 1


# turn

EXAMPLE = yaml.safe_load((EXAMPLES / "motor-winding.yaml").read_text("utf-8"))
SCATTERED = EXAMPLE | {"defect_rate": 0.5, "impregnant_share": 0.3, "target": None}  # 20000 starts at 2 ± 0.8 kV.
ONE_SURGE = SCATTERED | {"surge": "6 kV", "surge_mean": None, "surge_sd": None, "starts_per_hour": None, "time": None}


def flashover_of(found):
    """J, from q_el = P²·J."""
    return found["breakdown_probability"] / found["defect_probability"] ** 2


def test_the_windings_quantities_follow_from_its_wire_and_slot():
    found = turn(**ONE_SURGE)
    sample_areas = 1.08 * 100 / (1050 / 9000) ** 2
    assert found["gap_voltage"] == close((1.075 * 1.08 / math.sqrt(0.72) - 1) * 3000)
    assert found["defect_probability"] == close(1 - 0.5 ** (1 / sample_areas))
    assert found["areas"] == close(sample_areas * 50.5 * 5.2 * 36)


def test_the_chance_of_a_flashover_against_a_simulation_of_turn_pairs():
    rng = np.random.default_rng(5)
    pairs = 400_000
    found = turn(**ONE_SURGE)
    between_turns = 3000 * np.abs(rng.random(pairs) - rng.random(pairs))
    defects_withstand = rng.normal(900, 250, pairs)
    gap_withstands = rng.exponential(found["gap_voltage"], pairs)
    breaks_down = between_turns > gap_withstands + np.maximum(defects_withstand, 0)
    assert flashover_of(found) == close(breaks_down.mean(), 0.01)


@pytest.mark.parametrize(("surge", "sd", "share"), [(6000, 250, 0.3), (500, 40, 0.3), (30000, 5, 1e-4), (3000, 250, 0)])
def test_the_chance_of_a_flashover_against_the_double_integral(surge, sd, share):
    changes = {"surge": f"{surge} V", "impregnant_share": share, "pair_breakdown": {"mean": "900 V", "sd": f"{sd} V"}}
    found = turn(**ONE_SURGE | changes)
    coil = surge / 2
    gap = found["gap_voltage"]

    def defects_break_down(voltage):
        return math.erfc((900 - voltage) / sd / math.sqrt(2)) / 2

    def turns_break_down(voltage):
        if gap == 0:
            return defects_break_down(voltage)
        return integral(lambda x: math.exp(-x) * defects_break_down(voltage - x * gap), min(voltage / gap, 60))

    def integral(function, end, points=None):
        return integrate.quad(function, 0, end, points=points, epsabs=0, epsrel=1e-9)[0]

    steep = [min(coil, 880), min(coil, 930)]
    expected = integral(lambda voltage: 2 / coil * (1 - voltage / coil) * turns_break_down(voltage), coil, steep)
    assert flashover_of(found) == close(expected)


def test_scattered_surges_average_the_reliability_over_the_largest_of_them():
    scores, weights = np.polynomial.hermite_e.hermegauss(24)
    largest = stats.norm.isf(-np.expm1(stats.norm.logcdf(scores) / 20000), 2000, 800)
    unreliabilities = [turn(**ONE_SURGE | {"surge": f"{surge} V"})["unreliability"] for surge in largest]
    assert turn(**SCATTERED)["unreliability"] == close(np.average(unreliabilities, weights=weights))


def test_the_reliability_at_the_life_is_life_at():
    life = turn(**SCATTERED, life_at=0.95)["life"]
    assert turn(**SCATTERED | {"time": life})["reliability"] == close(0.95, 1e-8)


def test_starts_may_be_counted_or_come_at_a_rate():
    counted = turn(**SCATTERED | {"starts_per_hour": None, "time": None}, starts=20000)
    assert counted["reliability"] == close(turn(**SCATTERED)["reliability"])


def test_a_winding_with_no_life_is_told_where_its_reliability_levels_off():
    report = turn.report(**EXAMPLE)
    rarest_surge = turn(**ONE_SURGE | {"defect_rate": 0.2, "surge": f"{2000 + 38 * 800} V"})
    assert report.results["life"] is None
    assert f"levels off at {rarest_surge['reliability']:.5g}," in remarks(report)[0]
    assert all(step.result is not None for step in report.steps() if not step.is_remark)


def test_starts_that_underflow_to_zero_break_nothing_down_and_have_no_chart():
    report = turn.report(**SCATTERED | {"starts_per_hour": 1e-300, "time": 1e-300})
    assert report.results["reliability"] == 1
    assert report.chart is None


@pytest.mark.parametrize(
    ("key", "values"),
    [("defect_rate", [0.1, 0.3, 0.6]), ("fill_factor", [0.6, 0.8, 1.1]), ("surge", ["2 kV", "4 kV", "9 kV"])],
)
def test_reliability_falls_as_defects_fill_and_surge_rise(key, values):
    first, second, third = (turn(**ONE_SURGE | {key: value})["reliability"] for value in values)
    assert first > second > third


@pytest.mark.parametrize(
    ("key", "improved"),
    [
        ("defect_rate", 0.45),
        ("fill_factor", 0.648),
        ("impregnant_share", 0.33),
        ("surge", "5.4 kV"),
        ("coils_per_phase", 3),
    ],
)
def test_an_improvement_is_the_same_as_changing_its_key(key, improved):
    found = turn(**ONE_SURGE)
    unreliability = turn(**ONE_SURGE | {key: improved})["unreliability"]
    assert found["improvements"][key]["unreliability"] == close(unreliability)
    assert found["improvements"][key]["reduction"] == close(1 - unreliability / found["unreliability"])


def test_what_helps_most_comes_first():
    unreliabilities = [row["unreliability"] for row in turn(**ONE_SURGE)["improvements"].values()]
    assert unreliabilities == sorted(unreliabilities)


def test_samples_give_the_defect_rate():
    samples = {"defect_rate": None, "sample_breakdowns": ["0.4 kV", "1.05 kV", "4 kV", "6 kV"]}
    assert turn(**ONE_SURGE | samples)["reliability"] == close(turn(**ONE_SURGE)["reliability"])


def test_a_wire_without_defects_never_breaks_down():
    report = turn.report(**ONE_SURGE | {"defect_rate": 0})
    assert report.results["reliability"] == 1
    assert [warning.code for warning in report.warnings] == ["no-defects"]


def test_service_past_the_run_in_draws_a_warning():
    assert turn.warnings(**SCATTERED | {"time": "1 year"}) == ["beyond-run-in"]


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"insulated_diameter": 0.9}, "insulated_diameter: must be more than wire_diameter"),
        ({"fill_factor": 1.2}, "hexagonal"),
        ({"time": 5}, "time: is used only with starts_per_hour"),
        ({"outer_conductors": 1, "inner_conductors": 0}, "no neighbouring turn"),
        ({"defect_rate": None, "sample_breakdowns": ["400 V"]}, "every sample has a defect"),
    ],
)
def test_a_winding_that_cannot_be_is_refused(changes, says):
    assert says in turn.refusal(**ONE_SURGE | changes)


# endurance

OVEN_CELSIUS = np.repeat([180.0, 200, 220], 9)
OVEN_KELVIN = OVEN_CELSIUS + 273.15
OVEN_LIVES = np.exp(-16 + 11500 / OVEN_KELVIN + 0.3 * np.random.default_rng(4).standard_normal(27))
OVEN_LINE = stats.linregress(1 / OVEN_KELVIN, np.log(OVEN_LIVES))


def oven_file(write, stop=math.inf):
    """The oven's lives, with those that outlast `stop` suspended there."""
    lines = ["temperature,time,failed"]
    for celsius, life in zip(OVEN_CELSIUS, OVEN_LIVES):
        lines.append(f"{celsius},{float(min(life, stop))!r},{int(life < stop)}")
    return write("oven.csv", "\n".join(lines))


def test_complete_lognormal_data_are_least_squares(write):
    def celsius_at(life):
        return OVEN_LINE.slope / (math.log(life) - OVEN_LINE.intercept) - 273.15

    found = endurance(data=oven_file(write), temperature=150)
    log_median = OVEN_LINE.intercept + OVEN_LINE.slope / 423.15
    assert found["intercept"] == close(OVEN_LINE.intercept)
    assert found["slope"] == close(OVEN_LINE.slope)
    assert found["temperature_index"] == close(celsius_at(20000))
    assert found["halving"] == close(celsius_at(10000) - celsius_at(20000))
    assert found["b10"] == close(math.exp(log_median + stats.norm.ppf(0.1) * found["sigma"]))
    assert found["thermal_class"] == "F"


def test_the_bounds_of_a_complete_test_are_students(write):
    found = endurance(data=oven_file(write))
    reach = OVEN_LINE.stderr * stats.t.ppf(0.95, 25)
    assert found["lower"]["slope"] == close(OVEN_LINE.slope - reach)
    assert found["upper"]["slope"] == close(OVEN_LINE.slope + reach)


def test_at_the_lower_temperature_index_the_lower_median_life_is_the_reference(write):
    lower_index = endurance(data=oven_file(write))["lower"]["temperature_index"]
    assert endurance(data=oven_file(write), temperature=lower_index)["lower"]["median_life"] == close(20000)


def test_a_service_temperature_far_from_the_tests_draws_a_warning(write):
    assert endurance.warnings(data=oven_file(write), temperature=150) == ["far-extrapolation"]


def test_weibull_with_suspensions_against_direct_optimisation(write):
    def negative_loglik(parameters):
        centre, slope, sigma = parameters
        law = stats.weibull_min(1 / sigma, scale=np.exp(centre + slope * (1e4 / OVEN_KELVIN - 21)))
        return -np.where(OVEN_LIVES < 9000, law.logpdf(OVEN_LIVES), law.logsf(9000)).sum()

    tolerances = {"xatol": 1e-9, "fatol": 1e-12}
    best = optimize.minimize(negative_loglik, [8, 1, 0.3], method="Nelder-Mead", options=tolerances)
    _, slope, sigma = best.x
    found = endurance(data=oven_file(write, stop=9000), distribution="weibull")
    assert found["slope"] == close(1e4 * slope)
    assert found["sigma"] == close(sigma)
    assert found["loglik"] == close(-best.fun)


def test_failures_at_one_temperature_give_no_slope(write):
    data = write("one.csv", "temperature,time,status\n200,5,F\n200,9,F\n180,20,S")
    assert "one.csv:1:1: a slope needs failures at two temperatures" in endurance.refusal(data=data)


def test_two_failures_give_no_scatter(write):
    assert "no estimate" in endurance.refusal(data=write("two.csv", "temperature,time\n200,5\n180,20"))
