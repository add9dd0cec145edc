"""From a shaft's power and gears to the loads on its bearings."""

import math
from xml.etree import ElementTree

import numpy as np
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

import reliacli
from tests.render.test_formats import Page, check_steps
from tests.support import EXAMPLES, Command, close

bearing = Command("bearing")
BALL = {"rating": "35 kN", "static_rating": "20 kN", "bearings": {"A": {}, "B": {}}}
TAPERED = {"type": "tapered", "e": 0.375, "y": 1.6, "rating": "60 kN", "bearings": {"A": {}, "B": {}}}
HELICAL = {"diameter": 80, "helix_angle": 15, "hand": "right", "role": "driving"}
SPUR = {"at": 50, "gear": {"diameter": 80}}
SHAFT = {"speed": 900, "torque": "60 N m", "supports": {"A": 0, "B": 200}, "locating": "B"}
SHAFT |= {
    "loads": [{"at": 50, "gear": HELICAL}, {"at": -60, "pulley": {"diameter": 180, "factor": 2, "direction": 70}}]
}
THRUST = 1500 * math.tan(math.radians(15))
AXIS = np.array([1.0, 0, 0])


def on_shaft(of_set=BALL, **changes):
    """The keys of a set whose one shaft has these changes. None removes a key."""
    return of_set | {"shafts": {"s": {key: value for key, value in (SHAFT | changes).items() if value is not None}}}


def loads_of(keys):
    results = bearing(**keys)["bearings"]
    return [results[name][load] for load in ("radial_load", "axial_load") for name in "AB"]


def towards(degrees):
    return np.array([0, math.cos(math.radians(degrees)), math.sin(math.radians(degrees))])


def by_vectors(shaft):
    """The radial loads and the thrust, from the rotation vector and a linear system."""
    torque = float(shaft["torque"].split()[0])
    spin = AXIS * np.sign(shaft["speed"]) * (1 if shaft["rotation"] == "positive" else -1)
    total = np.zeros(3)
    moment = np.zeros(3)
    for load in shaft["loads"]:
        if "gear" in load:
            gear = load["gear"]
            outwards = towards(gear["mesh"])
            size = 2000 * abs(torque) / gear["diameter"]
            helix = math.radians(gear["helix_angle"])
            driving = (1 if gear["role"] == "driving" else -1) * np.sign(torque)
            force = -driving * size * np.cross(spin, outwards)
            force -= outwards * size * math.tan(math.radians(gear["pressure_angle"])) / math.cos(helix)
            force += spin * driving * (1 if gear["hand"] == "right" else -1) * size * math.tan(helix)
            lever = outwards * gear["diameter"] / 2
        elif "pulley" in load:
            pulley = load["pulley"]
            force = towards(pulley["direction"]) * pulley["factor"] * 2000 * abs(torque) / pulley["diameter"]
            lever = np.zeros(3)
        else:
            force = towards(load["direction"]) * float(load["force"][:-1]) + AXIS * float(load["axial"][:-1])
            lever = towards(load["mesh"]) * load["radius"]
        total += force
        moment += np.cross(AXIS * load["at"] + lever, force)
    a, b = shaft["supports"].values()
    reactions = np.linalg.solve([[1, 1], [a, b]], [[-total[1], -total[2]], [-moment[2], moment[1]]])
    return [*np.linalg.norm(reactions, axis=1), total[0]]


angles = st.integers(-360, 720)
places = st.integers(-300, 600)
sizes = st.integers(30, 400)
newtons = st.integers(-5000, 5000).map("{}N".format)
gears = st.fixed_dictionaries(
    {
        "diameter": sizes,
        "mesh": angles,
        "pressure_angle": st.integers(14, 25),
        "helix_angle": st.integers(0, 40),
        "hand": st.sampled_from(["right", "left"]),
        "role": st.sampled_from(["driving", "driven"]),
    }
)
pulleys = st.fixed_dictionaries({"diameter": sizes, "factor": st.floats(1, 4), "direction": angles})
any_load = st.one_of(
    st.fixed_dictionaries({"at": places, "gear": gears}),
    st.fixed_dictionaries({"at": places, "pulley": pulleys}),
    st.fixed_dictionaries(
        {"at": places, "force": newtons, "direction": angles, "axial": newtons, "radius": sizes, "mesh": angles}
    ),
)
shafts = st.fixed_dictionaries(
    {
        "speed": st.sampled_from([900, -900]),
        "torque": st.sampled_from(["60 N m", "-250 N m"]),
        "rotation": st.sampled_from(["positive", "negative"]),
        "supports": st.lists(places, min_size=2, max_size=2, unique=True).map(lambda two: dict(zip("AB", two))),
        "loads": st.lists(any_load, min_size=1, max_size=5),
    }
)


def turned(value, degrees):
    if isinstance(value, list):
        return [turned(item, degrees) for item in value]
    if isinstance(value, dict):
        return {
            key: item + degrees if key in ("mesh", "direction") else turned(item, degrees)
            for key, item in value.items()
        }
    return value


def test_ntns_spur_gear():
    shaft = {"speed": 2000, "torque": None, "power": "150 kW", "supports": {"A": 0, "B": 170}, "locating": None}
    loads = loads_of(on_shaft(**shaft, loads=[{"at": 70, "gear": {"diameter": 150}}]))
    assert loads == close([5980, 4180, 0, 0], rel=2e-3)


@given(shafts)
def test_the_loads_are_those_that_balance_the_forces_and_moments(shaft):
    results = bearing(**on_shaft(**shaft))
    found = [results["bearings"][name]["radial_load"] for name in "AB"] + [results["shafts"]["s"]["thrust"]]
    assert found == pytest.approx(by_vectors(shaft), rel=1e-9, abs=1e-6)
    assert [results["bearings"][name]["axial_load"] for name in "AB"] == [0, abs(found[2])]


@given(shafts, st.floats(-360, 360))
def test_turning_all_angles_together_changes_nothing(shaft, degrees):
    after = loads_of(on_shaft(**turned(shaft, degrees)))
    assert after == pytest.approx(loads_of(on_shaft(**shaft)), rel=1e-9, abs=1e-6)


def test_the_gears_of_the_example_push_on_each_other_equally():
    stations = [drawing.stations for drawing in reliacli.run(EXAMPLES / "two-stage-reducer.yaml").shafts]
    pinion, wheel, second_pinion, second_wheel = [
        one.force for shaft in stations for one in shaft if one.sort == "gear"
    ]
    for driving, driven, passed_on in ((pinion, wheel, 7.35 / 7.5), (second_pinion, second_wheel, 7.2 / 7.35)):
        assert [driven.fx, driven.fy, driven.fz] == close([-passed_on * part for part in driving[1:4]])


@pytest.mark.parametrize(
    "drive",
    [
        {"torque": "0.06 kN m"},
        {"torque": "60Nm"},
        {"torque": "60000 N·mm"},
        {"torque": f"{60 / 1.3558179483314} lbf ft"},
        {"torque": f"{60 / 1.3558179483314} ft-lb"},
        {"torque": None, "power": f"{60 * 30 * math.pi / 1000} kW"},
        {"torque": None, "power": f"{60 * 30 * math.pi / 745.69987158227} hp"},
    ],
)
def test_torque_and_power_in_their_usual_units(drive):
    report = bearing.report(**on_shaft(**drive))
    assert report.results["shafts"]["s"] == {"speed": 900, "torque": close(60), "thrust": close(THRUST)}
    assert report.units["shafts"]["s"]["torque"] == "N m"


@pytest.mark.parametrize(
    "load",
    [
        SPUR | {"torque": "15 N m"},
        SPUR | {"power": f"{15 * 30 * math.pi} W"},
        SPUR | {"share": "25%"},
        {"at": 50, "gear": {"diameter": 80, "torque": "15 N m"}},
    ],
)
def test_a_load_may_have_its_own_torque(load):
    force = 2000 * 15 / 80 / math.cos(math.radians(20))
    assert loads_of(on_shaft(loads=[load]))[:2] == close([0.75 * force, 0.25 * force])


def test_a_sprocket_pulls_with_its_tight_strand_by_default():
    report = bearing.report(**on_shaft(loads=[{"at": 300, "sprocket": {"diameter": 120}}]))
    assert [one["radial_load"] for one in report.results["bearings"].values()] == close([500, 1500])
    assert "By default: factor 1, direction 0 °." in report.notes


@pytest.mark.parametrize(("locating", "sign"), [(["A", "B"], 1), (["B", "A"], -1)])
def test_the_first_of_a_pair_takes_the_thrust_along_x(locating, sign):
    radial_a, radial_b, *axial = loads_of(on_shaft(TAPERED, locating=locating))
    on_a = max(0.5 * radial_a / 1.6, 0.5 * radial_b / 1.6 + sign * THRUST)
    assert axial == close([on_a, on_a - sign * THRUST])


@pytest.mark.parametrize(("speed", "axial"), [(900, [THRUST, 0]), (-900, [0, THRUST])])
def test_two_ball_bearings_may_each_take_the_thrust_one_way(speed, axial):
    keys = on_shaft(locating=["A", "B"], speed=speed)
    assert loads_of(keys)[2:] == close(axial)
    assert any("no thrust is induced by A and B" in note for note in bearing.report(**keys).notes)


def test_a_double_helical_gear_needs_no_locating_bearing():
    halves = [{"at": 50, "share": 0.5, "gear": HELICAL | {"hand": hand}} for hand in ("right", "left")]
    report = bearing.report(**on_shaft(locating=None, loads=halves))
    assert (report.results["shafts"]["s"]["thrust"], report.warnings) == (0, ())


@pytest.mark.parametrize("of_set", [BALL, TAPERED])
def test_a_duty_does_the_damage_of_its_steps(of_set):
    steps = [(0.4, 900, 60), (0.3, -450, 90), (0.2, 900, -30), (0.1, -900, -60)]
    duty = [{"share": share, "speed": speed, "torque": f"{torque} N m"} for share, speed, torque in steps]
    locating = ["A", "B"] if of_set is TAPERED else "B"
    whole = bearing(**on_shaft(of_set, speed=None, torque=None, duty=duty, locating=locating))["bearings"]
    alone = [
        bearing(**on_shaft(of_set, speed=step["speed"], torque=step["torque"], locating=locating))["bearings"]
        for step in duty
    ]
    for name in "AB":
        damage = sum(step["share"] / results[name]["l10h"] for step, results in zip(duty, alone))
        assert whole[name]["l10h"] == close(1 / damage)
        assert whole[name]["radial_load"] == close(max(results[name]["radial_load"] for results in alone))


def test_a_step_takes_its_gaps_from_the_shaft_and_the_bearing():
    duty = [{"time": "2 h", "load_factor": 2}, {"time": "2 h"}, {"time": "4 h", "speed": 0}]
    shaft = {"torque": None, "power": "5 kW", "loads": [SPUR]}
    report = bearing.report(**on_shaft(**shaft, duty=duty), load_factor=1.5)
    assert bearing(**on_shaft(**shaft, duty=duty, load_factor=1.5)) == report.results
    steady = bearing(**on_shaft(**shaft))["bearings"]["A"]["l10h"]
    assert report.results["bearings"]["A"]["l10h"] == close(steady / (0.25 * 2**3 + 0.25 * 1.5**3))
    assert any("a step at rest is taken to carry no torque" in note for note in report.notes)


@pytest.mark.parametrize(
    "text",
    [
        "Share [%],Speed [rpm],Torque [Nm]\n70,900,60\n30,-450,90\n",
        "Duration (h);n;Torque (kN·m)\n7;900;0,06\n3;-450;0,09\n",
        f"share,rpm,Power [kW]\n0.7,900,{1.8 * math.pi}\n0.3,-450,{1.35 * math.pi}\n",
        "share,n,Torque (mNm)\n0.7,900,60000\n0.3,-450,90000\n",
        "share;n;T, N·m\n0.7;900;60\n0.3;-450;90\n",
        f"share,n,Torque in lbf-ft\n0.7,900,{60 / 1.3558179483314}\n0.3,-450,{90 / 1.3558179483314}\n",
        f"share,n,P_W\n0.7,900,{1800 * math.pi}\n0.3,-450,{1350 * math.pi}\n",
        "share,speed,torque_Nm,power_kW\n0.7,900,60,5.7\n0.3,-450,90,4.2\n",
    ],
)
def test_a_duty_may_be_a_data_file(write, text):
    duty = [{"share": 0.7, "speed": 900, "torque": "60 N m"}, {"share": 0.3, "speed": -450, "torque": "90 N m"}]
    listed, read = (bearing(**on_shaft(speed=None, torque=None, duty=steps)) for steps in (duty, write("d.csv", text)))
    assert read["life"] == close(listed["life"])


@pytest.mark.parametrize("title", ["Torque", "Torque (cNm)", "Torque N/mm", "Torque (MNm)", "Motor torque [Nm]"])
def test_a_torque_column_in_doubt_is_refused(write, title):
    assert "d.csv:1:" in bearing.refusal(**on_shaft(torque=None, duty=write("d.csv", f"share,{title}\n1,60\n")))


def test_a_shaft_alone_has_a_life_in_revolutions_or_a_static_check():
    radial = 0.75 * 1500 / math.cos(math.radians(20))
    assert bearing(**on_shaft(speed=None, loads=[SPUR]))["bearings"]["A"]["l10"] == close((35000 / radial) ** 3)
    assert bearing(**on_shaft(speed=0, loads=[SPUR]))["static_safety"] == close(20000 / radial)


def test_the_sets_speed_serves_a_shaft_without_one():
    assert bearing(**on_shaft(speed=None), speed=900)["life"] == bearing(**on_shaft())["life"]


def test_the_torque_is_solved_for_and_the_set_is_linked(cli, write):
    keys = on_shaft(loads=[SPUR]) | {"kind": "bearing"}
    life = bearing(**keys)["life"]
    write("shaft.yaml", yaml.safe_dump(keys))
    done = cli(f"bearing shaft.yaml --target-life {life / 8} --solve shafts.s.torque --get solved.value")
    assert float(done.out) == close(120)
    linked = cli(f"system --time {life} --components '{{drive: {{from: shaft.yaml}}}}' --get reliability")
    assert float(linked.out) == close(0.9)


def test_the_example_chooses_as_it_would_with_its_loads_typed_in():
    case = yaml.safe_load((EXAMPLES / "two-stage-reducer.yaml").read_text("utf-8"))
    found = bearing(**case)["bearings"]
    for shaft in case.pop("shafts").values():
        for name in shaft["supports"]:
            loads = {key: f"{found[name][f'{key}_load']!r} N" for key in ("radial", "axial")}
            case["bearings"][name] |= {"speed": shaft["speed"], **loads}
    assert bearing(**case)["bearings"] == found


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        (on_shaft(loads=[SPUR, SPUR | {"at": 120}]), "torque-exceeded"),
        (on_shaft(TAPERED, loads=[SPUR], locating=None), "unpaired"),
    ],
)
def test_likely_slips_draw_a_warning(keys, code):
    assert code in bearing.warnings(**keys)


REVERSING = [{"share": 0.5}, {"share": 0.5, "speed": -900}]


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        (on_shaft(supports={"A": 0, "B": 100, "C": 200}), "statically indeterminate"),
        (on_shaft(supports={"B": 0}), "add the other"),
        (on_shaft(supports={"A": 50, "B": "5 cm"}), "set them apart"),
        (on_shaft(supports={"X": 0, "B": 9}), "there is no bearing 'X'"),
        (on_shaft(locating=None), "shafts.s.locating: missing"),
        (on_shaft(locating="C"), "no support of this shaft"),
        (on_shaft(locating=["A", "A"]), "named twice"),
        (on_shaft(torque=None), "give power or torque"),
        (on_shaft(torque=60), "needs its unit"),
        (on_shaft(power="1 kW"), "contradicts power"),
        (on_shaft(torque=None, power="5 mW"), "not a unit of power"),
        (on_shaft(torque=None, power="1 kW", speed=None), "shafts.s.speed: missing"),
        (on_shaft(torque=None, power="1 kW", speed=0), "give the torque"),
        (on_shaft(speed=None) | {"target_life": 9}, "shafts.s.speed: missing"),
        (on_shaft(speed=None, duty=REVERSING), "duty.0.speed: missing"),
        (on_shaft(loads=[{"at": 9, "gear": {"diameter": 80, "helix_angle": 9, "role": "driven"}}]), "hand: missing"),
        (on_shaft(loads=[{"at": 9, "gear": {"diameter": 80, "helix_angle": 9, "hand": "left"}}]), "role: missing"),
        (on_shaft(loads=[{"at": 9, "gear": {"diameter": 80, "hand": "left"}}]), "only with a helix_angle"),
        (on_shaft(loads=[{"at": 9, "pulley": {"diameter": 80}}]), "factor: missing"),
        (on_shaft(loads=[{"at": 9}]), "nothing acts here"),
        (on_shaft(loads=[SPUR | {"force": "9 N"}]), "already a gear"),
        (on_shaft(loads=[SPUR | {"mesh": 90}]), "a gear's goes inside it"),
        (on_shaft(BALL | {"bearings": {"A": {"radial": "1 kN"}, "B": {}}}), "gives this bearing its loads"),
        (on_shaft(BALL | {"bearings": {"A": {"count": 2}, "B": {}}}), "different counts"),
        (on_shaft() | {"radial": "1 kN"}, "radial: is used only"),
        (on_shaft(TAPERED) | {"pairs": [{"bearings": ["A", "B"]}]}, "is in pairs too"),
        (BALL | {"shafts": {"s": SHAFT, "t": SHAFT}}, "already carries s"),
        (on_shaft(TAPERED, duty=REVERSING), "the shaft's thrust reverses"),
        (on_shaft() | {"type": "cylindrical"}, "bearings.B: a cylindrical bearing takes no axial load"),
    ],
)
def test_a_shaft_that_cannot_be_worked_out_is_refused(keys, says):
    assert says in bearing.refusal(**keys)


def test_the_derivation_has_the_moments_in_both_planes_and_can_be_worked_again(cli, write):
    plain = {"at": 130, "force": "300 N", "direction": 250, "axial": "-200 N", "radius": 40, "mesh": 30}
    loads = [*SHAFT["loads"], plain, {"at": 150, "share": 0.3, "gear": {"diameter": 90, "mesh": 130}}]
    keys = on_shaft(TAPERED, loads=loads, locating=["B", "A"], duty=REVERSING)
    note = cli(f"bearing {write('c.yaml', yaml.safe_dump(keys))} --format markdown").out
    assert check_steps(note) > 40
    assert "in the plane xy" in note
    assert "in the plane xz" in note


def test_the_terminal_draws_the_shaft_in_its_order_and_within_its_width(cli, write):
    loads = [{"at": 20 * place, "force": "100 N", "name": f"weight {place}"} for place in range(9, 0, -1)]
    out = cli(f"bearing {write('c.yaml', yaml.safe_dump(on_shaft(loads=loads)))}").out
    lines = out.partition("Forces on the shaft s")[2].splitlines()
    assert [int(place) for line in lines if "x [mm]" in line for place in line.split()[2:]] == list(range(0, 201, 20))
    assert [int(size) for line in lines if "Fy [N]" in line for size in line.split()[2:]] == [-450, *[100] * 9, -450]
    assert max(map(len, lines)) <= 80


def test_the_note_draws_the_shaft_and_its_names_stay_text(cli, write):
    name = "<script>&[b]"
    keys = on_shaft(loads=[{"at": 50, "force": "400 N", "name": name}])
    page = cli(f"bearing {write('c.yaml', yaml.safe_dump(keys))} --format html").out
    drawing = ElementTree.fromstring(page[page.index("<svg") : page.index("</svg>") + len("</svg>")])
    assert {"A", "B", name, "400 N", "300 N", "100 N"} <= {text.text for text in drawing.iter("text")}
    assert "script" not in Page(page).tags
