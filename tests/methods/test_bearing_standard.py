"""The bundled deep-groove bearings. C and C0 are those of GOST 8338-75, and lives follow from (C/P)^3."""

import subprocess
import sys

import pytest

from tests.support import ROOT, Command, close

bearing = Command("bearing")
WORK = {"radial": "2 kN", "speed": 1500}
STANDARD = {"catalog": "standard", **WORK}
NUMBERS = [series + code for series in (6000, 6200, 6300) for code in range(21)]


def hours(rating, load=2, speed=1500):
    return close((rating / load) ** 3 * 1e6 / (60 * speed))


def notes(**keys):
    return " ".join(bearing.report(**keys).notes)


@pytest.mark.parametrize("catalog", [None, "standard", "STANDARD"])
def test_a_look_up_names_its_source_and_its_figures(catalog):
    keys = {"designation": 6205, "catalog": catalog, **WORK}
    assert bearing(**keys)["l10h"] == hours(14)
    assert bearing(**keys)["static_safety"] == close(6.95 / 2)
    assert bearing.warnings(**keys) == ["generic-rating"]
    assert "GOST 8338-75, for 6205: C = 14000 N, C0 = 6950 N, d = 25 mm, D = 52 mm and B = 15 mm" in notes(**keys)
    assert "older basis" in notes(**keys)


@pytest.mark.parametrize("number", NUMBERS)
def test_each_bearing_has_the_bore_that_its_number_codes(number):
    code = number % 100
    bore = (10, 12, 15, 17)[code] if code < 4 else 5 * code
    assert f"d = {bore} mm" in notes(designation=number, **STANDARD)


@pytest.mark.parametrize(
    "designation",
    [
        *["6205-2RS", "6205 2RS1", "6205ZZ", "6205-2Z/C3", "6205.2RSR", "6205LLU", "6205DDU", "6205zz", "62052RS"],
        *["SKF 6205-2RSH/C3", "fag 6205-C-2HRS", "NSK6205DDUCM", "6205 TN9/C3", "6205LLUC3/2AS", "6205-2RS SKF"],
    ],
)
def test_suffixes_and_makers_name_the_same_row(designation):
    found = bearing(designation=designation, **WORK)
    assert (found["designation"], found["l10h"]) == (designation, hours(14))


@pytest.mark.parametrize(
    "designation",
    [
        *["62052", "16005", "62205", "62205-2RS", "6205/26", "W6205", "W 6205", "SS6205", "NU205", "7205", "205"],
        *["6205 ETN9", "6205K", "6203-2RS-5/8", "6205-16", "62202RS", "63002RS", "6221", "6405", "6205/HC5"],
    ],
)
def test_another_bearing_takes_no_row(designation):
    assert bearing(designation=designation, **WORK)["life"] is None
    refusal = bearing.refusal(designation=designation, **STANDARD)
    assert "6200 to 6220" in refusal
    assert "give the bearing's rating" in refusal


def test_the_cure_for_an_unknown_bearing_works():
    keys = {"designation": "NU205", "rating": "28 kN", **STANDARD}
    assert bearing(type="cylindrical", **keys)["l10"] == close(14 ** (10 / 3))
    assert "give its type" in bearing.refusal(**keys)
    keys["designation"] = "61805"
    assert bearing.warnings(**keys) == []
    assert "has no 61805" in notes(**keys)
    assert "taken as deep-groove" in notes(**keys)


def test_an_own_rating_replaces_the_tables_and_its_warning():
    keys = {"designation": 6205, "rating": "14.8 kN", **STANDARD}
    assert (bearing(**keys)["l10h"], bearing(**keys)["static_safety"]) == (hours(14.8), close(6.95 / 2))
    assert bearing.warnings(**keys) == []
    assert "for 6205: C0 = 6950 N" in notes(**keys)


def test_an_own_static_rating_replaces_the_tables():
    keys = {"designation": 6205, "static_rating": "7.8 kN", **STANDARD}
    assert bearing(**keys)["static_safety"] == close(3.9)
    assert "C0" not in notes(**keys)


def test_a_target_is_judged_where_the_catalog_is_named():
    report = bearing.report(designation=6205, target_life="20000 h", **STANDARD)
    assert [verdict.passed for verdict in report.requirements] == [False]


def test_a_known_life_leaves_the_catalog_unused_and_says_so():
    assert "No use is made of the standard" in notes(designation=6205, catalog="standard", l10h="9000 h")


@pytest.mark.parametrize(
    "keys",
    [
        {"rating": "20 kN"},
        {"static_rating": "8 kN"},
        {"target_life": "20000 h"},
        {"l10h": "9000 h", "radial": None},
        {"type": "cylindrical"},
        {"bore": 30},
        {"speed": None},
        {"axial": "400 N", "x": 0.56, "y": 2.3},
    ],
    ids=str,
)
def test_without_a_catalog_a_label_changes_nothing_that_has_an_answer(keys):
    labelled = bearing.report(designation=6205, **WORK | keys)
    assert labelled.results == bearing(**WORK | keys) | {"designation": "6205"}
    assert labelled.warnings == ()


def test_an_unknown_label_asks_for_its_rating():
    assert "rating of XY-17" in bearing.report(designation="XY-17", **WORK).answer


def test_another_type_or_size_contradicts_the_row():
    assert "type: the standard 6205 is a deep-groove" in bearing.refusal(designation=6205, type="tapered", **STANDARD)
    assert "is 25 mm" in bearing.refusal(designation=6205, bore=30, **STANDARD)
    assert "only deep-groove" in bearing.refusal(bore=30, type="tapered", target_life=100, **STANDARD)
    rated = bearing(designation=6205, type="cylindrical", rating="28 kN", **STANDARD)
    assert rated["static_safety"] is None


@pytest.mark.parametrize(("target", "chosen"), [(4900, "6006"), (10000, "6206"), (20000, "6306")])
def test_the_smallest_bearing_that_lasts_is_chosen(target, chosen):
    """At 2 kN and 1000 rpm, a C of 13.3, 19.5 and 28.1 kN lasts 4901, 15448 and 46225 h."""
    keys = {"catalog": "standard", "bore": 30, "radial": "2 kN", "speed": 1000, "target_life": target}
    assert bearing(**keys)["designation"] == chosen
    assert bearing.warnings(**keys) == ["generic-rating"]
    assert f"GOST 8338-75, for {chosen}" in notes(**keys)


def test_a_file_named_standard_wins(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "standard").write_text("designation,rating [kN]\n6205,20\n")
    assert bearing(designation=6205, **STANDARD)["l10h"] == hours(20)
    assert bearing.warnings(designation=6205, **STANDARD) == []


def test_a_set_looks_up_chooses_and_takes_own_ratings():
    """Of a hazard of 0.105, the 6205 takes 0.084. A 6206 adds 0.016, and a 6006 would add 0.107."""
    members = {"a": {"designation": "6205-2Z"}, "b": {"bore": 30}, "c": {"type": "cylindrical", "rating": "40 kN"}}
    keys = {"bearings": members, "target_life": "3300 h", **STANDARD}
    found = bearing(**keys)["bearings"]
    assert (found["a"]["l10h"], found["b"]["designation"]) == (hours(14), "6206")
    assert bearing.warnings(**keys) == ["generic-rating"]
    assert "a: From GOST" in notes(**keys)


@pytest.mark.parametrize("default", [{"rating": "30 kN"}, {"static_rating": "9 kN"}, {"target_life": 100}], ids=str)
def test_a_default_of_the_set_keeps_a_label(default):
    members = {"a": {"designation": 6205}, "b": {"load_factor": 1}}
    assert bearing(bearings=members, **WORK)["bearings"]["a"]["l10h"] == hours(14)
    assert bearing(bearings=members, **WORK, **default)["bearings"]["a"]["l10h"] is None


def test_a_rating_beside_the_sets_designation_replaces_the_tables():
    keys = {"designation": 6205, "rating": "15 kN", "bearings": {"a": {"count": 2}}, **STANDARD}
    assert bearing(**keys)["bearings"]["a"]["l10h"] == hours(15)
    assert bearing.warnings(**keys) == []


def test_a_look_up_loads_no_reader_and_no_numpy():
    script = "import sys; from reliacli.cli import execute; print(execute(sys.argv[1:]), *sys.modules, file=sys.stderr)"
    arguments = ["bearing", "--catalog", "standard", "--designation", "6205", "--load", "2kN", "--speed", "1500"]
    done = subprocess.run([sys.executable, "-c", script, *arguments], cwd=ROOT, capture_output=True, text=True)
    status, *loaded = done.stderr.split()
    assert status == "0"
    assert set(loaded).isdisjoint({"numpy", "python_calamine", "reliacli.inputs.tables.table"})
