"""An oil by its grade, and its cleanliness by an ISO 4406 code."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.render.test_formats import check_steps
from tests.support import Command, close

bearing = Command("bearing")
BALL = {"rating": "55.3 kN", "fatigue_limit": "1.34 kN", "radial": "10 kN", "speed": 2500, "pitch_diameter": 100}
REFERENCE_VISCOSITY = 9  # 4500 / sqrt(2500 * 100)
IN_LINE = BALL | {"kappa": 1.5, "filtration": "inline"}


def viscosity(**keys):
    return REFERENCE_VISCOSITY * bearing(**BALL, contamination=0.5, **keys)["kappa"]


@pytest.mark.parametrize(
    ("grade", "below", "above"),
    [  # The viscosity at 100 °C, L and H, from the table of ASTM D2270.
        (10, (2.6, 12.21, 9.647), (2.7, 13.00, 10.25)),
        (32, (5.2, 43.76, 30.43), (5.3, 45.53, 31.40)),
        (68, (8.5, 111.5, 65.32), (8.6, 113.9, 66.48)),
        (220, (18.7, 437.3, 207.6), (18.8, 441.5, 209.3)),
        (680, (39.0, 1651, 627.1), (39.5, 1691, 639.2)),
    ],
)
def test_a_grade_has_a_viscosity_index_of_95(grade, below, above):
    along = (viscosity(viscosity_grade=grade, temperature=100) - below[0]) / (above[0] - below[0])
    low, high = (below[place] + along * (above[place] - below[place]) for place in (1, 2))
    assert 100 * (low - grade) / (low - high) == pytest.approx(95, abs=0.1)


@pytest.mark.parametrize(("grade", "at_40"), [("VG68", 68), ("ISO VG 220", 220), ("iso-vg-46", 46), (7, 6.8)])
def test_a_grade_is_the_viscosity_at_40_degrees(grade, at_40):
    assert viscosity(viscosity_grade=grade, temperature=40) == close(at_40)


def test_the_mineral_oil_is_said_to_be_assumed_unless_its_viscosity_is_given():
    keys = BALL | {"contamination": 0.5, "viscosity_grade": 68, "temperature": 100}
    assert any("viscosity index 95" in note for note in bearing.report(**keys).notes)
    synthetic = bearing.report(**keys, viscosity_100=11.7)
    assert synthetic.results["kappa"] == close(11.7 / REFERENCE_VISCOSITY)
    assert not any("viscosity index" in note for note in synthetic.notes)


def test_vg_is_a_grade_alone_and_a_viscosity_beside_viscosity_100():
    assert viscosity(VG=7, temperature=40) == close(6.8)
    assert viscosity(VG=7, viscosity_100=2.2, temperature=40) == close(7)


def test_a_bearing_with_its_own_grade_takes_nothing_of_the_sets_oil():
    oil = {"viscosity_40": 220, "viscosity_100": 27, "temperature": 100, "contamination": 0.5}
    results = bearing(**BALL, **oil, bearings={"a": {}, "b": {"viscosity_grade": 68}})["bearings"]
    assert [results[name]["kappa"] * REFERENCE_VISCOSITY for name in "ab"] == close([27, 8.53])


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"viscosity_grade": 90, "temperature": 70}, "no ISO VG grade"),
        ({"viscosity_grade": "SAE 10", "temperature": 70}, "no ISO VG grade"),
        ({"viscosity_grade": 68}, "temperature: missing"),
        ({"viscosity_grade": 5, "temperature": 30}, "viscosity_100: missing"),
        ({"viscosity_40": 68, "temperature": 70}, "viscosity_100: missing"),
        ({"viscosity": "VG68"}, "give it as viscosity_grade"),
        ({"viscosity_grade": 68, "kappa": 2}, "contradicts kappa"),
    ],
)
def test_an_oil_that_is_not_known_is_refused(keys, says):
    assert says in bearing.refusal(**BALL, contamination=0.5, **keys)


@pytest.mark.parametrize(
    ("filtration", "code", "c1", "c2"),
    [
        ("inline", "-/13/10", 0.0864, 0.5663),
        ("inline", "-/15/12", 0.0432, 0.9987),
        ("inline", "-/17/14", 0.0288, 1.6329),
        ("inline", "-/19/16", 0.0216, 2.3362),
        ("bath", "-/13/10", 0.0864, 0.6796),
        ("bath", "-/15/12", 0.0288, 1.141),
        ("bath", "-/17/14", 0.0133, 1.67),
        ("bath", "-/19/16", 0.00864, 2.5164),
        ("bath", "-/21/18", 0.00411, 3.8974),
        ("bath", "-/10/7", 0.0864, 0.6796),
        ("bath", "-/16/12", 0.0133, 1.67),
        ("bath", "-/15/13", 0.0133, 1.67),
        ("in line", "ISO 4406: 18/15/12", 0.0432, 0.9987),
        ("oil bath", "15 / 12", 0.0288, 1.141),
        ("bath", "—/15/12", 0.0288, 1.141),
    ],
)
def test_a_code_takes_its_row_or_the_dirtier_one(filtration, code, c1, c2):
    results = bearing(**BALL, kappa=1.5, cleanliness=code, filtration=filtration)
    factor = min(c1 * 1.5**0.68 * 100**0.55, 1) * (1 - c2 / math.cbrt(100))
    assert results["contamination"] == close(factor)
    assert results["life"] == close(bearing(**BALL, kappa=1.5, contamination=factor)["life"])


def test_the_factor_is_never_negative_and_kappa_is_held_at_4():
    small = bearing(**BALL | {"pitch_diameter": 27}, kappa=2, cleanliness="-/21/18", filtration="bath")
    assert (small["contamination"], small["a_iso"]) == (0, close(0.1))
    thick = bearing(**BALL, kappa=9, cleanliness="-/21/18", filtration="bath")
    assert thick["contamination"] == close(0.00411 * 4**0.68 * 100**0.55 * (1 - 3.8974 / math.cbrt(100)))


@given(st.integers(10, 18), st.floats(0.1, 6), st.floats(5, 2000))
def test_dirtier_oil_never_lengthens_the_life(number, kappa, pitch_diameter):
    keys = BALL | {"kappa": kappa, "pitch_diameter": pitch_diameter, "filtration": "inline"}
    cleaner, dirtier = (bearing(**keys, cleanliness=f"-/{n}/{n - 3}")["life"] for n in (number, number + 1))
    assert dirtier <= cleaner


def test_over_a_duty_each_step_has_its_own_factor():
    duty = [{"share": 0.5, "kappa": 0.5}, {"share": 0.5, "kappa": 1}]
    results = bearing(**BALL, duty=duty, cleanliness="-/17/14", filtration="bath")
    factors = [0.0133 * kappa**0.68 * 100**0.55 * (1 - 1.67 / math.cbrt(100)) for kappa in (0.5, 1)]
    assert [step["contamination"] for step in results["duty"]] == close(factors)
    assert results["contamination"] == close(factors[0])


def test_cleanliness_still_takes_a_word_or_a_factor():
    assert bearing(**BALL, kappa=1.5, cleanliness="slight")["contamination"] == 0.4
    assert bearing(**BALL, kappa=1.5, cleanliness="30%")["contamination"] == 0.3
    assert any("filtration has no effect" in note for note in bearing.report(**IN_LINE, cleanliness=0.3).notes)


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"cleanliness": "-/15/12", "filtration": None}, "filtration: missing"),
        ({"cleanliness": "-/20/17"}, "dirtier than -/19/16"),
        ({"cleanliness": "12/15/18"}, "rise"),
        ({"cleanliness": "15/12/-"}, "no ISO 4406 code"),
        ({"cleanliness": "-/15/12", "pitch_diameter": None}, "pitch_diameter: missing"),
    ],
)
def test_a_code_that_gives_no_factor_is_refused(keys, says):
    assert says in bearing.refusal(**IN_LINE | keys)


def test_the_steps_of_a_grade_and_a_code_can_be_worked_again(cli):
    line = "bearing --C 55kN --Cu 1.3kN --Fr 9kN --rpm 1500 --dm 72 --oil VG68 --temperature 70 --cleanliness -/16/12"
    note = cli(f"{line} --filtration bath --format markdown").out
    assert check_steps(note) > 10
    assert "the next dirtier, -/17/14" in note
