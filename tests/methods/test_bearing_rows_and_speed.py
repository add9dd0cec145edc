"""Double rows, and the limiting speed."""

import math

import pytest

from tests.support import Command, close

bearing = Command("bearing")
WORK = {"rating": "40 kN", "static_rating": "28 kN", "radial": "5 kN", "speed": 900}
COT = 1 / math.tan(math.radians(15))
SPEEDS = """designation,bore,rating [kN],price,limiting speed [rpm]
sealed,40,32,5,5000
open,40,32,7,9000
precise,40,32,20,14000
"""
CHOICE = {"bore": 40, "radial": "1 kN", "target_life": 5000}


@pytest.mark.parametrize(
    ("keys", "axial", "load", "static_load"),
    [
        ({"type": "angular-contact", "contact_angle": 30}, 3.5, 5 + 0.78 * 3.5, 5 + 0.66 * 3.5),
        ({"type": "angular-contact", "contact_angle": 30}, -6, 0.63 * 5 + 1.24 * 6, 5 + 0.66 * 6),
        ({"type": "tapered", "contact_angle": 15}, 1, 5 + 0.45 * COT, 5 + 0.44 * COT),
        ({"type": "tapered", "contact_angle": 15}, 4, 0.67 * 5 + 0.67 * COT * 4, 5 + 0.44 * COT * 4),
        ({"type": "spherical", "contact_angle": 15}, 1, 5 + 0.45 * COT, 5 + 0.44 * COT),
        ({"type": "deep-groove"}, 7.84, 0.56 * 5 + 1.15 * 7.84, 0.6 * 5 + 0.5 * 7.84),  # Fa/C0 = 0.28
        ({"type": "cylindrical"}, 0, 5, 5),
    ],
)
def test_two_rows_have_the_standards_factors_and_the_given_ratings(keys, axial, load, static_load):
    report = bearing.report(**WORK, **keys, rows=2, axial=f"{axial} kN")
    exponent = 3 if keys["type"] in ("angular-contact", "deep-groove") else 10 / 3
    assert report.results["l10"] == close((40 / load) ** exponent)
    assert report.results["static_safety"] == close(28 / static_load)
    assert report.warnings == ()


def test_a_spherical_bearing_of_one_row_has_a_single_rows_factors():
    results = bearing(**WORK, type="spherical", rows=1, contact_angle=15, axial="-4 kN")
    assert results["equivalent_load"] == close(1000 * (0.4 * 5 + 0.4 * COT * 4))


def test_the_words_for_a_type_may_give_its_rows_but_not_those_of_another_type():
    members = {"double": {}, "single": {"type": "angular-contact"}}
    results = bearing(**WORK, type="Double row angular contact", contact_angle=30, axial="3 kN", bearings=members)
    assert [one["equivalent_load"] for one in results["bearings"].values()] == close([5000 + 0.78 * 3000, 5000])


def test_one_row_leaves_out_y1_and_says_so():
    report = bearing.report(**WORK, type="tapered", rows="single", e=0.4, y=1.5, y1=1.7, axial="1 kN")
    assert report.results["equivalent_load"] == 5000
    assert any("No use is made of y1" in note for note in report.notes)


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"rows": 3}, "at most 2"),
        ({"rows": 1, "type": "double row tapered"}, "contradicts the type"),
        ({"rows": 2, "type": "tapered", "arrangement": "DB"}, "for one double-row bearing remove arrangement"),
        ({"rows": 2, "rating": None, "designation": 6205, "catalog": "standard"}, "of one row"),
        (
            {"rows": 2, "type": "tapered", "y": 2, "bearings": {"a": {}, "b": {}}, "pairs": [{"bearings": ["a", "b"]}]},
            "a pair is made of single rows",
        ),
    ],
)
def test_rows_that_contradict_the_rest_are_refused(keys, says):
    assert says in bearing.refusal(**WORK | keys)


@pytest.mark.parametrize(
    "catalog",
    [
        "designation,type,rows,bore,C [kN],alpha,price\n7208,angular,1,40,90,30,5\n3208,angular,2,40,48,30,9\n",
        "designation,type,bore,C [kN],alpha\n3208,Double row angular contact ball bearing,40,48,30\n",
    ],
)
def test_a_catalogue_gives_the_rows_and_is_chosen_from_by_them(write, catalog):
    keys = {"catalog": write("c.csv", catalog.replace("alpha", "contact angle")), "axial": "0.5 kN", "speed": 900}
    results = bearing(**CHOICE, **keys, rows=2)
    assert (results["designation"], results["equivalent_load"]) == ("3208", close(1000 + 0.78 * 500))


@pytest.mark.parametrize(
    ("keys", "warns"),
    [
        ({"speed": 9000}, False),
        ({"speed": 9001}, True),
        ({"speed": None, "duty": [{"share": 0.99, "speed": 100}, {"share": 0.01, "speed": -9500}]}, True),
        ({"speed": None, "duty": [{"share": 1, "speed": 100}, {"share": 0, "speed": 9500}]}, False),
        ({"speed": 9500, "l10h": 5000, "rating": None, "radial": None}, True),
    ],
)
def test_the_highest_speed_is_held_against_the_limit(keys, warns):
    assert ("above-limiting-speed" in bearing.warnings(**WORK | keys, limiting_speed=9000)) == warns


@pytest.mark.parametrize(("speed", "chosen"), [(5000, "sealed"), (6000, "open"), (12000, "precise")])
def test_selection_passes_over_rows_that_are_too_slow(write, speed, chosen):
    report = bearing.report(**CHOICE, catalog=write("c.csv", SPEEDS), speed=speed)
    assert (report.results["designation"], report.passed, report.warnings) == (chosen, True, ())
    assert any("Passed over" in note and "sealed" in note for note in report.notes) == (chosen != "sealed")


def test_where_every_row_is_too_slow_the_fastest_is_the_nearest_miss(write):
    report = bearing.report(**CHOICE, catalog=write("c.csv", SPEEDS), speed=15000)
    assert (report.results["designation"], report.passed) == ("precise", False)
    assert [warning.code for warning in report.warnings] == ["above-limiting-speed"]


def test_a_given_limit_does_not_make_a_slow_row_fit(write):
    assert bearing(**CHOICE, catalog=write("c.csv", SPEEDS), speed=6000, limiting_speed=7000)["designation"] == "open"


@pytest.mark.parametrize(("static_rating", "warns"), [("30 kN", True), ("10 kN", False)])
def test_a_given_rating_is_said_to_replace_that_of_every_candidate(static_rating, warns):
    report = bearing.report(**CHOICE, catalog="standard", speed=100, static_rating=static_rating)
    assert ("overrides-catalog" in [warning.code for warning in report.warnings]) == warns
    assert any("replaces that of every candidate, such as 9300 N in 6008" in note for note in report.notes) != warns


def test_a_sweep_shows_where_the_choice_for_a_set_changes(cli, write):
    line = f"bearing --catalog {write('c.csv', SPEEDS)} --bearings '{{a: {{bore: 40}}}}' --Fr 1kN --target-life 5000"
    table = cli(f"{line} --sweep speed=4000,8000").out.partition("Results by")[2].partition("Notes")[0]
    assert "sealed" in table
    assert "open" in table


def test_limits_for_grease_and_for_oil_are_left_to_the_user(write):
    text = "designation,bore,C [kN],Limiting speed grease,Limiting speed oil\nsealed,40,32,5000,7000\n"
    keys = CHOICE | {"catalog": write("c.csv", text), "speed": 6000}
    assert any("columns: {limiting_speed: Limiting speed grease}" in note for note in bearing.report(**keys).notes)
    assert not bearing.report(**keys, columns={"limiting_speed": "Limiting speed grease"}).passed
    assert bearing.report(**keys, columns={"limiting_speed": "Limiting speed oil"}).passed


def test_a_cell_that_cannot_be_read_leaves_its_row_without_a_limit(write):
    keys = CHOICE | {"catalog": write("c.csv", SPEEDS.replace("9000", "ask")), "speed": 12000}
    report = bearing.report(**keys)
    assert report.results["designation"] == "open"
    assert any("gives no limiting_speed in line 3" in note for note in report.notes)
    assert "c.csv:3" in bearing.refusal(**keys, columns={"limiting_speed": "limiting speed"})


def test_a_column_that_cannot_be_read_leaves_the_catalogue_usable(write):
    report = bearing.report(**CHOICE, catalog=write("c.csv", SPEEDS.replace("[rpm]", "[m/s]")), speed=12000)
    assert report.results["designation"] == "sealed"
    assert any("gives no limiting_speed in any row" in note for note in report.notes)


def test_the_other_columns_show_that_the_limits_have_thousands_marks(write):
    text = "designation;bore;C [kN];price;max speed\nsealed;40;32,5;5;5.000\nopen;40;32,5;7;9.000\n"
    assert bearing(**CHOICE, catalog=write("c.csv", text), speed=6000)["designation"] == "open"
