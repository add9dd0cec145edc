"""Life in revolutions and in distance, oscillation, and the static check alone."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import reliacli
from tests.render.test_formats import check_steps
from tests.support import Command, close

bearing = Command("bearing")
WHEEL = {"rating": "14 kN", "radial": "3.5 kN"}  # L10 = 64
A1_AT_99 = 0.05 + 0.95 * (math.log(0.99) / math.log(0.9)) ** (2 / 3)
TIMES = ("life", "l10h", "median_life", "mean_life", "life_sd")


def test_without_a_speed_life_is_in_revolutions_and_no_result_is_a_time():
    report = bearing.report(**WHEEL, reliability=0.99, require=["life >= 1 h"])
    assert report.results["life_revolutions"] == close(64 * A1_AT_99)
    assert report.units["life_revolutions"] == "Mrev"
    assert [report.results[name] for name in TIMES] == [None] * 5
    assert report.requirements[0].reason == "needs a speed"


@pytest.mark.parametrize("speed", [None, 700])
@pytest.mark.parametrize(
    ("target", "revolutions"),
    [
        ({"target_revolutions": 27}, 27),
        ({"target_revolutions": "1.25e8 rev"}, 125),
        ({"target_revolutions": "8 million revolutions"}, 8),
        ({"target_distance": "100000 km"}, 200 / math.pi),
        ({"target_distance": "70000 miles"}, 140 * 1.609344 / math.pi),
    ],
)
def test_a_target_in_revolutions_or_distance_is_a_goal(speed, target, revolutions):
    report = bearing.report(**WHEEL, **target, wheel_diameter="0.5 m", speed=speed)
    assert report.results["life_distance"] == close(64 * 500 * math.pi)
    assert report.results["required_rating"] == close(3500 * math.cbrt(revolutions))
    assert report.results["reliability_at_target"] == close(0.9 ** (((revolutions / 64 - 0.05) / 0.95) ** 1.5))
    assert report.passed == (revolutions < 64)


def test_each_target_is_judged_and_the_longest_sizes_the_bearing():
    report = bearing.report(**WHEEL, speed=1000, life_unit="d", target_life="1000 h", target_revolutions=125)
    assert [verdict.passed for verdict in report.requirements] == [True, False]
    assert report.results["required_rating"] == close(17500)


def test_a_duty_without_speeds_shares_the_revolutions():
    duty = [{"share": 0.125, "radial": "7 kN"}, {"share": 0.875, "radial": 0}]
    report = bearing.report(rating="14 kN", duty=duty)
    assert report.results["life_revolutions"] == close(64)
    assert [step["speed"] for step in report.results["duty"]] == [None, None]
    assert any("those of the revolutions" in note for note in report.notes)


@pytest.mark.parametrize("title", ["Time [%]", "% time", "Share of revolutions [%]"])
def test_a_duty_file_without_speeds_has_shares_of_either_kind(write, title):
    duty = write("d.csv", f"{title},Fr [kN]\n12.5,7\n87.5,0\n")
    columns = {"share": title} if "revolutions" in title else None
    assert bearing(rating="14 kN", duty=duty, columns=columns)["life_revolutions"] == close(64)


def test_an_unread_column_that_a_synonym_heads_is_named_in_the_cure(write):
    report = bearing.report(**WHEEL, duty=write("d.csv", "share,Shock factor\n1,2\n"))
    assert "columns: {load_factor: Shock factor}" in report.warnings[0].message


def test_fr_still_names_the_load_that_was_solved_for(cli):
    duty = "--duty '[{share: 0.875}, {share: 0.125, radial: 6 kN}]'"  # 0.875 * 2^3 + 0.125 * 6^3 = 34
    done = cli(f"bearing --C 34kN --Fr 1kN {duty} --target-revolutions {34**2} --solve Fr --get Fr")
    assert float(done.out) == close(2000)


@given(st.floats(1, 1e5), st.floats(0.5, 0.999), st.sampled_from([500, 800]))
def test_a_set_rolls_as_far_with_a_speed_as_without(speed, reliability, rear_wheel):
    def distance(front_speed, rear_speed):
        front = {"radial": "3 kN", "wheel_diameter": 500, "speed": front_speed, "count": 2}
        rear = {"radial": "4 kN", "wheel_diameter": rear_wheel, "speed": rear_speed}
        members = {"front": front, "rear": rear}
        stated = {
            name: {key: value for key, value in one.items() if value is not None} for name, one in members.items()
        }
        return bearing(rating="14 kN", reliability=reliability, bearings=stated)["life_distance"]

    assert distance(None, None) == close(distance(speed, speed * 500 / rear_wheel))


def test_a_set_without_speeds_has_the_life_of_its_product_of_reliabilities():
    report = bearing.report(**WHEEL, bearings={"a": {}, "b": {}}, reliability=0.81, target_revolutions=60)
    assert report.results["life_revolutions"] == close(64)
    assert (report.results["life"], report.results["combined_l10h"], report.passed) == (None, None, True)
    assert any("turn together" in note for note in report.notes)


def test_bearings_at_different_speeds_have_no_common_revolutions():
    keys = WHEEL | {"bearings": {"fast": {"speed": 900}, "slow": {"speed": 300}}}
    results = bearing(**keys)
    assert (results["life_revolutions"], results["bearings"]["slow"]["l10"]) == (None, close(64))
    assert "at one speed" in bearing.refusal(**keys, target_revolutions=10)


def test_a_bearing_is_chosen_for_a_distance():
    # It needs 3.5 kN * (200 / pi)^(1/3) = 13.97 kN. The 6005 has 11.2 kN, and the 6205 has 14 kN.
    results = bearing(catalog="standard", bore=25, radial="3.5 kN", wheel_diameter=500, target_distance=1e5)
    assert results["designation"] == "6205"


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"target_life": "600 km"}, "give it as target_distance"),
        ({"target_life": "400 miles", "life_unit": "h"}, "give it as target_distance"),
        ({"target_life": "50 Mrev"}, "give it as target_revolutions"),
        ({"target_life": "5e7 revolutions"}, "give it as target_revolutions"),
        ({"target_life": 600, "life_unit": "km"}, "target_distance"),
        ({"target_life": 600}, "speed: missing"),
        ({"b_life": 1}, "give it a speed"),
        ({"target_distance": 600}, "needs a wheel_diameter"),
        ({"target_revolutions": "5e7"}, "write 5e7 rev or 5e7 Mrev"),
        ({"bearings": {"a": {"speed": 9}, "b": {}}}, "bearings.b.speed: missing"),
        ({"duty": [{"share": 0.5, "speed": 9}, {"share": 0.5}]}, "duty.1.speed: missing"),
        ({"viscosity": 20, "contamination": 0.5, "fatigue_limit": "1 kN", "pitch_diameter": 50}, "speed: missing"),
    ],
)
def test_a_life_that_cannot_be_counted_so_is_refused(keys, says):
    assert says in bearing.refusal(**WHEEL, **keys)


def test_a_life_without_a_speed_is_no_time_for_a_link(write):
    write("wheel.yaml", "{kind: bearing, rating: 14 kN, radial: 3.5 kN}")
    with pytest.raises(ValueError, match="give it a speed"):
        reliacli.run(write("car.yaml", "{kind: system, time: 100, components: {wheel: {from: wheel.yaml}}}"))


@pytest.mark.parametrize("rate", [20, "20 /min", "1200 /h", "20 cycles per minute", "20 cpm", f"{1 / 3!r} Hz"])
def test_a_cycle_is_four_amplitudes(rate):
    report = bearing.report(**WHEEL, oscillation={"amplitude": 45, "rate": rate})
    assert report.results["l10h"] == close(64e6 / (60 * 10))
    assert report.warnings == ()


@pytest.mark.parametrize(("amplitude", "codes"), [("±10°", []), (9.9, ["small-oscillation"])])
def test_a_small_amplitude_warns(amplitude, codes):
    assert bearing.warnings(**WHEEL, oscillation={"amplitude": amplitude, "rate": 20}) == codes


def test_an_oscillation_replaces_a_speed_in_a_step_and_contradicts_one_beside_it():
    swing = {"oscillation": {"amplitude": 90, "rate": 40}}
    results = bearing(**WHEEL, speed=100, duty=[{"share": 0.5}, {"share": 0.5, **swing}])
    assert results["l10h"] == close(64e6 / (60 * 70))
    assert "contradicts speed" in bearing.refusal(**WHEEL, speed=100, **swing)


@pytest.mark.parametrize("motion", [{}, {"speed": 0}, {"duty": [{"share": 1, "speed": 0}]}])
@pytest.mark.parametrize(
    ("keys", "static_load"),
    [
        ({}, 0.6 * 6 + 0.5 * 7),
        ({"type": "angular-contact", "contact_angle": 15}, 0.5 * 6 + 0.46 * 7),  # P would need f0.
        ({"type": "tapered", "y0": 0.9}, 0.5 * 6 + 0.9 * 7),
        ({"type": "spherical", "e": 0.3}, 6 + 0.44 * 5 * 7),
        ({"type": "thrust-roller", "contact_angle": 45}, 7 + 2.3 * 6),
    ],
)
def test_a_static_check_needs_only_the_static_factors(motion, keys, static_load):
    report = bearing.report(static_rating="38 kN", radial="6 kN", axial="7 kN", **keys, **motion)
    assert report.results["static_safety"] == close(38 / static_load)
    assert report.results["life"] is None
    assert report.answer.startswith("The bearing has a static safety of")


def test_at_rest_only_dents_draw_a_warning_and_what_is_not_used_is_named():
    oil = {"kappa": 1, "contamination": 0.5, "load_factor": 2}
    report = bearing.report(**WHEEL, **oil, static_rating="7 kN", speed=0, target_life=100)
    assert (report.results["static_safety"], report.warnings) == (2, ())
    assert "A static check makes no use of rating, load_factor and kappa." in report.notes
    assert any("target_life is met whatever the load" in note for note in report.notes)
    assert bearing.warnings(**WHEEL, static_rating="3 kN", speed=0) == ["overloaded"]


def test_a_set_at_rest_answers_with_its_least_static_safety():
    members = {"a": {"radial": "2 kN"}, "b": {"radial": "5 kN"}, "c": {"radial": 0}}
    report = bearing.report(static_rating="10 kN", speed=0, bearings=members, require=["static_safety >= 2.5"])
    assert (report.results["static_safety"], report.passed) == (2, False)
    assert report.answer == "The least static safety is 2, that of b."


def test_a_bearing_at_rest_among_turning_ones_says_when_it_is_not_checked():
    report = bearing.report(**WHEEL, bearings={"running": {"speed": 1000}, "standing": {"speed": 0}})
    assert report.results["combined_l10h"] == close(64e6 / 60000)
    assert "standing: It is at rest and has no static_rating, so nothing of it is checked." in report.notes


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"radial": "1 kN", "rating": "9 kN"}, "give C0 for a static check"),
        ({"load": "1 kN", "static_rating": "9 kN"}, "give radial and axial"),
        ({"axial": "1 kN", "static_rating": "9 kN", "type": "tapered"}, "y0: missing"),
        ({"l10h": 900}, "at rest has no l10h"),
        ({"radial": "1 kN", "catalog": "standard", "bore": 30, "target_life": 9}, "the choice goes by life"),
    ],
)
def test_a_static_check_without_an_answer_is_refused(keys, says):
    assert says in bearing.refusal(speed=0, **keys)


@pytest.mark.parametrize(
    "line",
    [
        "--C 14kN --P 3kN,5kN --duty 60%,40% --wheel-diameter 500 --target-distance 9000",
        "--C 14kN --Fr 3kN --speed 700 --target-revolutions 50",
        "--C 14kN --Fr 3kN --oscillation '{amplitude: 30, rate: 12}' --target-life 9000",
        "--C 14kN --Fr 3kN --bearings '{a: {wheel_diameter: 500}, b: {wheel_diameter: 700}}' --target-distance 9000",
        "--C0 19kN --Fr 6kN --Fa 7kN --speed 0 --type tapered --e 0.4",
    ],
)
def test_the_steps_can_be_worked_again(cli, line):
    assert check_steps(cli(f"bearing {line} --format markdown").out) >= 4
