"""Synonyms, headlines and B-lives of bearing, insulation and optimal-life."""

import math

import pytest
from scipy import stats

from reliacli.core.errors import quiet_numerics
from reliacli.engine.registry import COMMANDS, load, methods_of
from reliacli.engine.sheet import Sheet
from reliacli.inputs.groups import nested_groups
from reliacli.inputs.spelling import plain_key
from tests.support import EXAMPLES, Command, close

bearing = Command("bearing")
insulation = Command("insulation")
optimal_life = Command("optimal-life")
OWN_COMMANDS = ("bearing", "insulation", "optimal-life")
METHODS = [(command, name) for command in OWN_COMMANDS for name in COMMANDS[command].methods]
OVEN = str(EXAMPLES / "oven-lives.csv")


@pytest.fixture
def sheets(monkeypatch):
    """The sheets that were frozen into reports."""
    frozen = []
    report = Sheet.report

    def recording(sheet, **names):
        frozen.append(sheet)
        return report(sheet, **names)

    monkeypatch.setattr(Sheet, "report", recording)
    return frozen


@pytest.mark.parametrize(("command", "method"), METHODS)
def test_no_word_names_two_keys(command, method):
    top = load(command, method).keys
    for keys in [top, *(group for _, group in nested_groups(top))]:
        words = [plain_key(word) for key in keys.declared.values() for word in (key.name, *key.synonyms)]
        assert sorted(words) == sorted(set(words))


@pytest.mark.parametrize("command", OWN_COMMANDS)
def test_the_main_keys_are_real_names(command):
    default = next(iter(methods_of(command).values()))
    assert 6 <= len(default.main_keys.split()) <= 9
    assert set(default.main_keys.split()) <= default.keys.declared.keys()


def test_a_bearing_in_the_symbols_of_a_catalogue():
    symbols = bearing(C="32.5 kN", C0="19 kN", Pu="0.8 kN", Fr="3 kN", Fa="1 kN", n=1450, kappa=2, eC=0.5, R=0.95)
    ratings = {"rating": "32.5 kN", "static_rating": "19 kN", "fatigue_limit": "0.8 kN"}
    work = {"radial": "3 kN", "axial": "1 kN", "speed": 1450, "kappa": 2, "contamination": 0.5}
    assert symbols == bearing(reliability=0.95, **ratings, **work)


def test_a_duty_in_symbols():
    duty = [{"fraction": 0.3, "P": "5 kN", "n": 1000}, {"fraction": 0.7, "Fr": "2 kN", "rpm": 1500}]
    assert bearing(C="30 kN", duty=duty)["l10h"] == close(30**3 * 1e6 / 60 / (300 * 5**3 + 1050 * 2**3))


@pytest.mark.parametrize(("word", "readings"), [("D", "bore or outer_diameter"), ("L10", "target_life or l10h")])
def test_an_ambiguous_word_is_refused_with_both_readings(word, readings):
    assert readings in bearing.refusal(C="30 kN", P="3 kN", n=1500, **{word: 50})


@pytest.mark.parametrize(
    ("words", "exponent"), [("ball bearing", 3), ("Tapered roller", 10 / 3), ("spherical-roller", 10 / 3)]
)
def test_a_type_in_a_makers_words(words, exponent):
    assert bearing(type=words, C="30 kN", P="3 kN", n=1500)["l10"] == close(10**exponent)


def test_an_arrangement_by_its_suffix():
    found = bearing(type="angular", arrangement="DB", C="30 kN", P="3 kN", n=1500)
    assert found["l10"] == close((10 * 2**0.7) ** 3)


def test_a_needed_column_may_be_titled_by_a_synonym(tmp_path):
    (tmp_path / "stock.csv").write_text("designation,Dynamic capacity [kN]\nA,30\n")
    (tmp_path / "duty.csv").write_text("Time fraction,P [kN],Shaft speed\n0.5,3,1000\n0.5,3,2000\n")
    found = bearing(catalog=tmp_path / "stock.csv", designation="A", duty=tmp_path / "duty.csv")
    assert found["l10h"] == close(1e9 / 60 / 1500)


def test_slips_of_a_first_try_get_their_cure():
    assert "give it as target_life" in bearing.refusal(l10h=20000, Fr="3 kN", n=1500, R=0.99)
    assert "with a speed" in bearing.refusal(designation=6205)
    assert "catalog: standard" in bearing.report(bore=30, Fr="2 kN", n=1000, life=10000).notes[0]
    assert "the costs of each year" in optimal_life.refusal(price=50000)


@pytest.mark.parametrize("word", ["F", "class F", "155 °C", "155C"])
def test_a_class_and_its_duty(word):
    duty = [{"temp": 145, "fraction": 0.6}, {"hot_spot": 165, "fraction": 0.4}]
    assert insulation(duty=duty, **{"class": word})["life"] == close(1 / (0.6 / 40000 + 0.4 / 10000))


def test_synonyms_choose_the_method():
    replacement = optimal_life(beta=2.5, eta=1000, Cp=100, Cf=1000)
    assert replacement == optimal_life(shape=2.5, scale=1000, planned_cost=100, failure_cost=1000)
    annual = optimal_life(purchase_price=13000, operating_costs=[2500], salvage=9000, discount_rate="10%")
    assert annual["annual_cost"] == close(13000 * 1.1 + 2500 - 9000)
    assert optimal_life(readings=[[0, 0], [300, 3]], threshold=12)["life"] == close(1200)


def test_a_missed_target_names_the_rating_that_is_enough(sheets):
    """3 kN times the cube root of 1800 Mrev is 36493.2 N."""
    assert "a rating of at least 36494 N" in bearing.report(C="30 kN", P="3 kN", n=1500, life=20000).answer
    assert sheets[-1].answered >= {"life", "required_rating"}
    assert "needs" not in bearing.report(C="40 kN", P="3 kN", n=1500, life=20000).answer


def test_a_set_names_its_needs_and_its_choices(sheets):
    keys = {"bearings": {"a": {"bore": 30}}, "P": "3 kN", "n": 1500}
    assert "a needs a rating of at least 36494 N" in bearing.report(life=20000, **keys).answer
    assert sheets[-1].answered == {"bearings.a.required_rating"}
    assert "6306 for a" in bearing.report(life=5000, catalog="standard", **keys).answer


@pytest.mark.parametrize(("time", "used"), [(10000, "25% of it"), (120000, "3 times that")])
def test_the_thermal_headline_gives_the_life_used_and_the_limit(sheets, time, used):
    answer = insulation.report(thermal_class="F", temperature=145, time=time, target_life=80000).answer
    assert f"uses {used}" in answer
    assert "at most 135 °C" in answer
    assert sheets[-1].answered == {"life", "life_used", "max_temperature"}


@pytest.mark.parametrize(("sides", "claim"), [(2, "between"), (1, "at least")])
def test_the_endurance_headline_has_the_typed_confidence(sides, claim):
    answer = insulation.report(data=OVEN, temperature=160, confidence="80%", sides=sides).answer
    assert answer.count(claim) == answer.count("with 80% confidence") == 2


def test_the_wear_headline_gives_the_alarm_and_the_chance():
    answer = optimal_life.report(measurements=[[0, 0], [300, 3]], limit=12, alarm=9, time=1000, sd=1).answer
    assert "alarm is reached at 900 h" in answer
    assert f"{stats.norm.sf(2):.3g}" in answer


def test_a_b_life_of_the_insulation_is_in_service_and_has_bounds(sheets):
    found = insulation(data=OVEN, temperature=160)
    b1 = sheets[-1].b_life(0.99)
    assert b1.value == close(found["median_life"] * math.exp(found["sigma"] * stats.norm.ppf(0.01)))
    assert b1.bounds[0] < b1.value < b1.bounds[1]
    assert sheets[-1].b_life(0.9).bounds == (found["lower"]["b10"], found["upper"]["b10"])
    insulation(data=OVEN)
    with pytest.raises(ValueError, match="temperature: missing, and needed for a B-life"):
        sheets[-1].b_life(0.99)


def test_a_b_life_of_a_replacement_is_that_of_a_new_part(sheets):
    report = optimal_life.report(beta=2.5, eta=1000, age=300, cp=100, cf=1000)
    assert sheets[-1].b_life(0.9).value == close(stats.weibull_min(2.5, scale=1000).ppf(0.1))
    assert report.law is None


@pytest.mark.parametrize("reliability", [0.5, 0.9, 0.99, 0.9999])
@pytest.mark.parametrize("members", [None, {"a": {"count": 2}, "b": {"Fr": "4 kN"}}], ids=["single", "set"])
def test_the_law_of_bearings_gives_their_life(members, reliability):
    oil = {"kappa": 2, "eC": 0.5, "Cu": "0.8 kN"}
    report = bearing.report(C="30 kN", Fr="3 kN", n=1500, R=reliability, bearings=members, life_unit="year", **oil)
    with quiet_numerics():
        assert report.law().life(reliability) == close(report.results["life"], 1e-9)
