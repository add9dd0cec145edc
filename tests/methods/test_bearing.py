import itertools
import math
import random
from typing import NamedTuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import Command, close

bearing = Command("bearing")
DRUM = {"rating": "32.5 kN", "radial": "2.8 kN", "speed": 250}
OILED = {"speed": 100, "kappa": 1, "contamination": 0.5, "fatigue_limit": "1 kN"}
THETA = 0.05 + 0.95 / math.log(1 / 0.9) ** (1 / 1.5)


def survival(hours, l10h):
    """The law of ISO 281, written out."""
    return math.exp(-((max(0, hours / l10h - 0.05) / (THETA - 0.05)) ** 1.5))


@pytest.mark.parametrize(("reliability", "a1"), [(0.9, 1), (0.95, 0.64), (0.99, 0.25), (0.9995, 0.077)])
def test_a1_matches_the_iso_281_table(reliability, a1):
    assert float(f"{bearing(l10h=1000, reliability=reliability)['a1']:.2g}") == a1


def test_skf_6309_example():
    found = bearing(rating="55.3 kN", radial="10 kN", speed=3000)
    assert round(found["l10"]) == 169
    assert round(found["l10h"]) == 940


def test_ntn_6208_example():
    found = bearing(rating="32.5 kN", static_rating="17.8 kN", f0=14, radial="3.2 kN", axial="1.8 kN", speed=650)
    assert found["equivalent_load"] == close(4380, 0.003)
    assert found["static_safety"] == close(17.8 / 3.2)


def test_shigley_example_11_1():
    scatter = {"location": 0.02, "characteristic": 4.459, "shape": 1.483}
    found = bearing(rating="19.5 kN", radial="2.278 kN", speed=300, target_life=30000, scatter=scatter)
    assert round(found["required_rating"], -1) == 18590
    assert round(found["reliability_at_target"], 3) == 0.919


def test_ntn_tapered_pair_example():
    found = bearing(
        type="tapered",
        speed=2000,
        e=0.29,
        scatter={"location": 0, "shape": 1.125},
        bearings={
            "I": {"rating": "30.5 kN", "radial": "5.98 kN", "y": 2.06},
            "II": {"rating": "36 kN", "radial": "4.18 kN", "y": 2.07},
        },
        pairs=[{"bearings": ["I", "II"]}],
    )
    assert found["bearings"]["I"]["l10h"] == close(1900, 0.006)
    assert found["bearings"]["II"]["l10h"] == close(7550, 0.006)
    assert found["life"] == close(1600, 0.006)
    assert found["combined_l10h"] == close(found["life"])


COT = 1 / math.tan(math.radians(12))


@pytest.mark.parametrize(
    ("keys", "axial", "load", "static"),
    [
        ({}, 100, 1000, 1000),
        ({}, 1120, 560 + 1.71 * 1120, 600 + 560),
        ({"arrangement": "tandem"}, 2240, 560 + 1.71 * 2240, (600 + 1120) / 2),
        ({"type": "angular-contact", "contact_angle": 40}, 2000, 350 + 0.57 * 2000, 500 + 0.26 * 2000),
        ({"type": "angular-contact", "contact_angle": 27.5}, 2000, 400 + 0.815 * 2000, 500 + 0.355 * 2000),
        ({"type": "angular-contact", "contact_angle": 15, "f0": 14.28}, 1000, 440 + 1300, 1000),
        ({"type": "angular-contact", "contact_angle": 25, "arrangement": "face-to-face"}, 500, 1460, 1380 / 2),
        ({"type": "angular-contact", "contact_angle": 25, "arrangement": "back-to-back"}, 1000, 2080, 1760 / 2),
        ({"type": "self-aligning", "contact_angle": 12}, 100, 1000 + 42 * COT, 1000 + 44 * COT),
        ({"type": "self-aligning", "contact_angle": 12}, 1000, 650 + 650 * COT, 1000 + 440 * COT),
        ({"type": "tapered", "contact_angle": 12}, 1000, 400 + 400 * COT, 500 + 220 * COT),
        ({"type": "tapered", "e": 0.3}, 1000, 400 + 2000, 500 + 1100),
        ({"type": "tapered", "e": 0.3, "arrangement": "back-to-back"}, 200, 1450, 1440 / 2),
        ({"type": "spherical", "contact_angle": 12}, 1000, 670 + 670 * COT, 1000 + 440 * COT),
        ({"type": "spherical", "e": 0.24, "y1": 2.8, "y": 4.2, "y0": 2.8}, 100, 1280, 1280),
        ({"type": "cylindrical", "e": 0.2, "x": 0.92, "y": 0.6}, 400, 920 + 240, 1000),
        ({"type": "thrust-roller", "x": 1.2, "y": 1, "contact_angle": 45}, 5000, 6200, 7300),
    ],
)
def test_equivalent_and_static_load_of_each_type(keys, axial, load, static):
    found = bearing(radial="1 kN", axial=f"{axial} N", static_rating="20 kN", speed=100, **keys)
    assert found["equivalent_load"] == close(load)
    assert found["static_safety"] == close(20000 / static)


@pytest.mark.parametrize(
    ("kind", "kappa", "expected"),
    [
        ("ball", 2, 0.1 * (1 - (2.5671 - 1.9987 / 2**0.071739) ** 0.83 * 0.1 ** (1 / 3)) ** -9.3),
        ("ball", 0.2, 0.1 * (1 - (2.5671 - 2.2649 / 0.2**0.054381) ** 0.83 * 0.1 ** (1 / 3)) ** -9.3),
        ("roller", 0.5, 0.1 * (1 - (1.5859 - 1.2348 / 0.5**0.19087) * 0.1**0.4) ** -9.185),
        ("roller", 9, 0.1 * (1 - (1.5859 - 1.2348 / 4**0.071739) * 0.1**0.4) ** -9.185),
    ],
)
def test_a_iso_in_each_range(kind, kappa, expected):
    found = bearing(type=kind, load="5 kN", speed=100, fatigue_limit="1 kN", kappa=kappa, contamination=0.5)
    assert found["a_iso"] == close(expected)


@pytest.mark.parametrize(("size", "limit"), [({}, "1000 N"), ({"bore": 300, "outer_diameter": 500}, "500 N")])
def test_the_fatigue_limit_is_estimated_from_the_static_rating(size, limit):
    keys = {"load": "5 kN", "speed": 100, "kappa": 1, "contamination": 0.5}
    estimated = bearing(**keys, **size, static_rating="22 kN")
    assert estimated["a_iso"] == close(bearing(**keys, fatigue_limit=limit)["a_iso"])


@pytest.mark.parametrize(("thrust", "radial", "load"), [("thrust-ball", "ball", 6), ("thrust-roller", "roller", 5)])
def test_a_thrust_bearing_has_the_a_iso_of_a_radial_one_under_3_or_2_5_times_the_load(thrust, radial, load):
    expected = bearing(**OILED, type=radial, radial=f"{load} kN")["a_iso"]
    assert bearing(**OILED, type=thrust, axial="2 kN")["a_iso"] == close(expected)


@pytest.mark.parametrize("kind", ["deep-groove", "angular-contact", "self-aligning", "thrust-ball"])
def test_the_life_of_each_ball_bearing_goes_by_the_cube(kind):
    assert bearing(type=kind, rating="8 kN", load="1 kN", speed=100)["l10"] == close(512)


@pytest.mark.parametrize("kind", ["cylindrical", "needle", "tapered", "spherical", "thrust-roller"])
def test_the_life_of_each_roller_bearing_goes_by_the_power_of_ten_thirds(kind):
    assert bearing(type=kind, rating="8 kN", load="1 kN", speed=100)["l10"] == close(1024)


def test_two_bearings_as_one_have_the_larger_rating_and_twice_the_fatigue_limit():
    two = bearing(**OILED, rating="30 kN", radial="6 kN", arrangement="tandem")
    assert two["l10"] == close((30 * 2**0.7 / 6) ** 3)
    assert two["a_iso"] == close(bearing(**OILED, radial="3 kN")["a_iso"])


def test_kappa_is_the_viscosity_over_the_reference_viscosity_at_the_pitch_diameter():
    keys = OILED | {"kappa": None, "speed": 2500, "radial": "2 kN", "bore": 70, "outer_diameter": 130}
    assert bearing(**keys, viscosity=18)["kappa"] == close(2)
    assert bearing(**keys, viscosity_40=220, viscosity_100=18, temperature=100)["kappa"] == close(2)


def test_a_iso_is_capped_where_the_bracket_turns_negative():
    assert bearing(load="10 N", speed=100, fatigue_limit="1 kN", kappa=4, contamination=1)["a_iso"] == 50


def test_duty_adds_damage_with_each_steps_own_a_iso(write):
    oil = {"rating": "50 kN", "fatigue_limit": "1 kN", "contamination": "normal"}
    steps = [{"radial": "3 kN", "speed": 900, "kappa": 2}, {"radial": "7 kN", "speed": 200, "kappa": 0.6}]
    fast_life, slow_life = (bearing(**oil, **step)["life"] for step in steps)
    expected = 1 / (0.5 / fast_life + 0.25 / slow_life)
    write("duty.csv", "Time (min);Fr [kN];Speed;kappa\n30;3;900;2\n15;7;-200;0,6\n15;9;0;1\n")
    assert bearing(**oil, duty="duty.csv")["life"] == close(expected)


@given(
    st.floats(0.5, 0.9999),
    st.floats(10, 1e6),
    st.sampled_from(["single", "tandem"]),
    st.sampled_from(["ball", "roller"]),
)
def test_the_required_rating_just_meets_the_target(reliability, target, arrangement, kind):
    keys = {
        "radial": "2 kN",
        "speed": 700,
        "reliability": reliability,
        "target_life": target,
        "arrangement": arrangement,
        "type": kind,
    }
    report = bearing.report(rating=f"{bearing(**keys)['required_rating']!r} N", **keys)
    assert report.results["life"] == close(target, 1e-12)
    assert report.results["reliability_at_target"] == close(reliability, 1e-9)
    assert report.passed


@given(st.lists(st.floats(100, 1e6), min_size=1, max_size=6), st.floats(0.5, 0.999))
def test_the_life_of_a_set_is_the_root_of_the_product(lives, reliability):
    bearings = {f"b{number}": {"l10h": life, "count": 2} for number, life in enumerate(lives)}
    found = bearing(reliability=reliability, bearings=bearings)
    assert math.prod(survival(found["life"], life) ** 2 for life in lives) == close(reliability, 1e-9)


def test_bearings_that_each_pass_can_fail_as_a_set():
    lives = {"a": 14500, "b": 17350, "c": 28700, "d": 81450}
    report = bearing.report(target_life=10000, bearings={name: {"l10h": life} for name, life in lives.items()})
    assert not report.passed
    assert "a costs most" in report.answer
    assert report.results["combined_l10h"] == close(sum(life**-1.5 for life in lives.values()) ** (-1 / 1.5))


PAIR = {
    "type": "tapered",
    "rating": "30 kN",
    "speed": 1000,
    "e": 0.37,
    "y": 1.6,
    "pairs": [{"bearings": ["a", "b"], "axial": "5 kN"}],
}


def test_a_pair_whose_thrust_unloads_one_side_lasts_as_long_as_the_other():
    found = bearing(**PAIR, bearings={"a": {"radial": "2 kN"}, "b": {"radial": 0}})
    assert found["life"] == close((30 / 8.8) ** (10 / 3) * 1e6 / 60000)
    assert found["bearings"]["b"]["life"] is None


def test_the_bearings_of_a_pair_cannot_differ_in_speed():
    assert "same speed" in bearing.refusal(**PAIR, bearings={"a": {"radial": "2 kN"}, "b": {"speed": 5}})


@pytest.mark.parametrize("radial", ["0 N", "1 kN"])
def test_a_bearing_of_a_pair_may_state_its_oil_whether_or_not_it_takes_a_load(radial):
    oil = {"viscosity_40": 220, "viscosity_100": 19, "temperature": 60, "contamination": 0.5}
    oiled = {"radial": radial, "fatigue_limit": "3 kN", "pitch_diameter": 50, **oil}
    assert bearing(**PAIR, bearings={"a": {"radial": "2 kN"}, "b": oiled})["weakest"] == "a"


@pytest.mark.parametrize("speed", [0, 100])
def test_an_oil_grade_stands_whether_or_not_the_one_step_that_takes_it_turns(speed):
    keys = OILED | {"kappa": None, "viscosity_40": 220, "viscosity_100": 19, "pitch_diameter": 50}
    duty = [{"share": 0.5, "kappa": 0.3}, {"share": 0.5, "speed": speed, "temperature": 40}]
    assert bearing(**keys, radial="2 kN", duty=duty)["kappa"] == 0.3


@pytest.mark.parametrize("speed", [0, 100])
def test_a_temperature_beside_kappa_in_a_duty_has_no_effect_whether_or_not_its_step_turns(speed):
    keys = OILED | {"rating": "30 kN", "radial": "2 kN"}
    step = {"share": 0.5, "speed": speed}
    expected = bearing(**keys, duty=[{"share": 0.5}, step])
    assert bearing(**keys, duty=[{"share": 0.5}, step | {"temperature": 70}]) == expected


def test_a_temperature_without_effect_is_pointed_out():
    report = bearing.report(**OILED, radial="2 kN", duty=[{"share": 0.5}, {"share": 0.5, "temperature": 70}])
    assert "temperature has no effect" in report.notes[0]


@pytest.mark.parametrize(("bore", "chosen"), [(30, "ball-30"), (40, "angular-40")])
def test_a_contact_angle_stands_at_any_bore_if_some_row_of_the_catalog_can_use_it(write, bore, chosen):
    write("stock.csv", "designation,type,bore,C [kN]\nball-30,ball,30,20\nangular-40,angular-contact,40,30")
    found = bearing(catalog="stock.csv", bore=bore, contact_angle=40, radial="2 kN", speed=100, target_life=9)
    assert found["designation"] == chosen


def remarks(report):
    return [step.title for step in report.steps() if step.is_remark]


def test_the_derivation_says_when_it_leaves_out_steps_of_a_long_duty():
    assert remarks(bearing.report(**DRUM, duty=[{"time": 1}] * 12)) == []
    assert "has 13 steps" in remarks(bearing.report(**DRUM, duty=[{"time": 1}] * 13))[0]


def test_the_derivation_says_when_the_reliability_is_too_near_one_for_the_shortcut():
    keys = DRUM | {"target_life": 100, "reliability": 0.9999999999999999}
    assert "too near 1" in remarks(bearing.report(**keys, bearings={"a": {"count": 9}}))[0]


def test_a_choice_from_a_catalog_derives_only_the_bearing_that_is_chosen(write):
    write("stock.csv", "designation,bore,C [kN]\nweak,30,5\nenough,30,20\nstrong,30,40")
    report = bearing.report(catalog="stock.csv", bore=30, radial="2 kN", speed=100, target_life=9000)
    assert [step.values["C"] for step in report.steps() if step.symbol == "L10"] == [20000]


@pytest.mark.parametrize(
    ("text", "says"),
    [("share,radial (kN)\n50%,2\n50%,", "duty.csv:3:2"), ("time,radial (kN)\n0,2\n1,8\n2,2", "as a clock's do")],
)
def test_an_empty_load_or_a_clock_in_a_duty_file_is_refused(write, text, says):
    assert says in bearing.refusal(rating="30 kN", speed=100, duty=write("duty.csv", text))


def test_gaps_in_a_catalog_are_announced(write):
    write("stock.csv", "Designation,bore,C [kN],price,Bearing type\na,30,,5,ball\nb,30,20,,roller\nc,30,30,9,ball")
    keys = {"catalog": "stock.csv", "radial": "2 kN", "speed": 100}
    assert bearing.warnings(**keys, bore=30, target_life=9) == ["rows-left-out", "no-price"]
    assert bearing(**keys, designation="b")["l10"] == close(10 ** (10 / 3))


def test_static_safety_needs_no_speed():
    assert bearing(radial="2 kN", axial="3 kN", static_rating="27 kN")["static_safety"] == close(10)


def test_a_rated_bearing_fails_the_set_although_another_has_no_rating():
    bearings = {"weak": {"l10h": 500}, "open": {"radial": "1 kN", "speed": 100}}
    assert not bearing.report(target_life=10000, bearings=bearings).passed


class Stocked(NamedTuple):
    rating: float
    price: float


@pytest.mark.parametrize("seed", range(8))
def test_selection_matches_exhaustive_search(write, seed):
    rng = random.Random(seed)
    stock = [Stocked(rating=rng.uniform(15, 60), price=round(rng.uniform(3, 40), 2)) for _ in range(6)]
    loads = [rng.uniform(1, 3.5) for _ in range(3)]
    rows = [f"{number},30,{row.rating!r},{row.price}" for number, row in enumerate(stock)]
    write("stock.csv", "\n".join(["designation,bore,rating [kN],price", *rows]))
    prices_that_suffice = []
    for choice in itertools.product(stock, repeat=3):
        lives = [(row.rating / load) ** 3 * 1e6 / 60000 for row, load in zip(choice, loads)]
        if math.prod(survival(9000, life) for life in lives) >= 0.9:
            prices_that_suffice.append(sum(row.price for row in choice))
    bearings = {f"b{number}": {"radial": f"{load!r} kN"} for number, load in enumerate(loads)}
    found = bearing(catalog="stock.csv", bore=30, speed=1000, target_life=9000, bearings=bearings)
    assert found["price"] == close(min(prices_that_suffice))


def test_without_prices_or_masses_the_smallest_envelope_is_chosen(write):
    write("stock.csv", "designation,d,D,B,C (kN)\nwide,25,50,20,30\ntall,25,70,12,20\n")
    found = bearing(catalog="stock.csv", bore=25, radial="1 kN", speed=100, target_life=100)
    assert found["designation"] == "wide"


def test_a_catalog_with_nothing_enough_gives_the_nearest_miss(write):
    write("stock.csv", "Designation,d,D,C (kN)\n6205,25,52,14.8\n6305,25,62,23.4\n")
    report = bearing.report(catalog="stock.csv", bore=25, radial="5 kN", speed=3000, target_life=50000)
    assert not report.passed
    assert report.results["designation"] == "6305"


def test_a_designation_takes_its_rating_from_the_catalog(write):
    write("stock.csv", "Designation,d,D,C (kN)\n6205,25,52,14.8\n6305,25,62,23.4\n")
    assert bearing(catalog="stock.csv", designation="6205", radial="1.48 kN", speed=10)["l10"] == close(1000)


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"radial": "17 kN"}, "overloaded"),
        ({"static_rating": "2 kN"}, "overloaded"),
        ({"radial": "300 N"}, "underloaded"),
        ({"type": "tapered", "arrangement": "back-to-back", "e": 0.37, "y": 1.6, "axial": "2 kN"}, "factors-disagree"),
        ({"reliability": 0.9999}, "outside-table"),
        ({"static_rating": "5 kN", "axial": "3 kN"}, "outside-table"),
        ({"static_rating": "20 kN", "kappa": 1, "contamination": 0.5, "pitch_diameter": 60}, "estimated-fatigue-limit"),
    ],
)
def test_a_doubtful_case_gets_its_one_warning(change, code):
    assert bearing.warnings(**DRUM | change) == [code]


@pytest.mark.parametrize(("kind", "least"), [("ball", 100), ("roller", 200)])
def test_the_load_may_range_from_1_or_2_percent_of_the_rating_to_half_of_it(kind, least):
    keys = {"type": kind, "rating": "10 kN", "speed": 100}
    assert bearing.warnings(**keys, radial=f"{least - 1} N") == ["underloaded"]
    assert bearing.warnings(**keys, radial=f"{least} N") == []
    assert bearing.warnings(**keys, radial="5000 N") == []
    assert bearing.warnings(**keys, radial="5001 N") == ["overloaded"]


@pytest.mark.parametrize(("at_100", "codes"), [(1.99, ["outside-table"]), (2.01, [])])
def test_oil_thinner_than_2_is_beyond_astm_d341(at_100, codes):
    oil = {"kappa": None, "viscosity_40": 7, "viscosity_100": at_100, "temperature": 100, "pitch_diameter": 100}
    assert bearing.warnings(**OILED | oil | {"speed": 5000}, radial="2 kN") == codes


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"type": "cylindrical", "axial": "1 kN"}, "axial: a cylindrical bearing"),
        ({"type": "thrust-ball"}, "radial: a thrust bearing"),
        ({"axial": "1 kN"}, "static_rating: missing"),
        ({"type": "tapered", "axial": "1 kN"}, "contact_angle: missing"),
        ({"kappa": 0.05, "contamination": 0.5, "fatigue_limit": "1 kN"}, "kappa is 0.05"),
        ({"kappa": 0.099, "contamination": 0.5, "fatigue_limit": "1 kN"}, "kappa is 0.099"),
        (OILED | {"temperature": 70}, "temperature: is used only"),
        ({"type": "spherical", "arrangement": "back-to-back"}, "are not set back-to-back"),
        ({"kappa": 1, "fatigue_limit": "1 kN"}, "contamination: missing"),
        ({"radial": None}, "no load"),
        ({"speed": None, "target_life": 9}, "speed: missing"),
        ({"duty": [{"share": 0.5}, {"share": 0.2}]}, "add up to 70%"),
        ({"duty": [{"share": 1, "radial": "1 kN"}]}, "radial: is used only"),
        ({"life_unit": "km"}, "unit of time"),
        ({"contact_angle": 40}, "contact_angle: is used only with a type"),
        ({"type": "thrust-ball", "radial": None, "axial": "1 kN", "y": 2}, "x and y together"),
        ({"bore": 50, "outer_diameter": 40}, "more than bore"),
    ],
)
def test_a_case_that_cannot_be_rated_is_refused_at_the_key_to_change(change, says):
    assert says in bearing.refusal(**DRUM | change)
