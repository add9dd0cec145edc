import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, interpolate, optimize, stats

from tests.support import Command, close

life, replacement, wear = (
    Command("optimal-life"),
    Command("optimal-life", "replacement"),
    Command("optimal-life", "wear"),
)
ELSEWHERE = np.array([1e-3, 0.1, 0.5, 0.99, 0.9999, 1.0001, 1.01, 2, 10, 1e3])


@given(st.floats(1e2, 1e7), st.floats(1e-6, 10), st.floats(0.05, 4))
def test_the_power_law_in_closed_form_and_in_any_unit(price, w, a):
    found = life(
        price=price, price_factor=1.2, resale=price / 5, upkeep_coefficient=w, upkeep_exponent=a, running_cost=3
    )
    in_years = life(
        life_unit="year",
        output_unit="h",
        price=price,
        upkeep_coefficient=w * 8760 ** (a + 1),
        upkeep_exponent=a,
        running_cost="3/h",
    )
    assert found["economic_life"] == close((price * (a + 1) / (w * a)) ** (1 / (a + 1)), 1e-9)
    assert in_years | {"cost_per_output": 0} == close(found | {"cost_per_output": 0}, 1e-9)
    for end in (found["near_optimal_from"], found["near_optimal_to"]):
        assert price / end + w * end**a / (a + 1) + 3 == close(1.05 * found["cost_rate"])


@given(
    st.lists(st.floats(-1, 5).map(lambda a: round(a, 2)), max_size=3),
    st.floats(0.01, 5),
    st.floats(0, 1).map(lambda g: round(g, 2)),
)
def test_no_other_life_is_cheaper_under_a_polynomial(lower, top, obsolescence):
    upkeep = np.polynomial.Polynomial([1e7, *lower, top]) + np.polynomial.Polynomial([0, obsolescence])
    found = life(price=40, upkeep_polynomial=[*lower, top], obsolescence=obsolescence, running_cost=1e7)
    others = np.append(found["economic_life"] * ELSEWHERE, np.geomspace(0.01, 1e4, 300))
    assert found["cost_rate"] == close((40 + upkeep.integ()(found["economic_life"])) / found["economic_life"], 1e-12)
    assert ((40 + upkeep.integ()(others)) / others >= found["cost_rate"] * (1 - 1e-14)).all()


def test_records_and_overhaul():
    overhaul = {"cost": 25000, "investment": 20000, "return_rate": 0.15, "upkeep_factor": 1.4}
    found = life(price=80000, records=[[0, 0], [1000, 500], [4000, 8000]], overhaul=overhaul, output=4)
    assert [found["upkeep_coefficient"], found["upkeep_exponent"], found["cost_per_output"]] == close(
        [0.001, 1, math.sqrt(160) / 4]
    )
    assert found["overhaul"]["economic_life"] == close(math.sqrt(2 * 28000 / 0.0014))
    dear = life(price=80000, upkeep_polynomial=[0.001], overhaul={"cost": 200_000})
    assert (dear["overhaul"]["economic_life"], dear["overhaul"]["worthwhile"]) == (dear["economic_life"], False)


def test_output_is_a_key_when_it_is_a_number(cli):
    assert float(cli("optimal-life --price 8 --upkeep-polynomial 1 --output 2 --get cost_per_output").out) == close(2)


@pytest.mark.parametrize(
    "keys",
    [
        {"price": 9, "upkeep_coefficient": 5, "upkeep_exponent": 0},
        {"price": 9, "records": [[1000, 700], [3000, 2100], [7000, 4900]]},
        {"price": 9, "resale": 9, "upkeep_polynomial": [1]},
        {"planned_cost": 5, "failure_cost": 5, "shape": 3, "scale": 9},
        *(
            {"planned_cost": 1, "failure_cost": 5, "policy": policy, **law}
            for policy in ("age", "block", "minimal-repair")
            for law in ({"mttf": 9}, {"shape": 0.7, "scale": 9}, {"median": 9, "sigma": 1.5})
        ),
        {"planned_cost": 1, "failure_cost": 5, "policy": "minimal-repair", "median": 9, "sigma": 0.2},
        {"planned_cost": 4, "failure_cost": 5, "policy": "block", "shape": 3, "scale": 9},
    ],
)
def test_where_there_is_no_optimum(keys):
    report = life.report(**keys)
    assert [warning.code for warning in report.warnings] == ["no-optimum"]
    assert report.results.get("interval") is report.results.get("economic_life") is None


def test_annual_cost():
    # A textbook example, whose published answer is 3 years and 6132.
    keys = {
        "price": 13000,
        "costs": [2500, 2700, 3000, 3500, 4500],
        "resale": [9000, 8000, 6000, 2000, 0],
        "interest": "10%",
    }
    assert (life(**keys)["economic_life"], round(life(**keys)["annual_cost"])) == (3, 6132)
    assert life.warnings(price=100, costs=[1, 2]) == ["at-last-year"]


def scaled(kind, shape, unit):
    if kind == "weibull":
        return {"shape": shape, "scale": unit}, stats.weibull_min(shape, scale=unit)
    if kind == "shifted":
        return {"shape": shape / 2, "scale": unit, "location": unit}, stats.weibull_min(shape / 2, unit, unit)
    if kind == "normal":
        return {"mean": unit, "cv": 0.3 / shape}, stats.norm(unit, 0.3 / shape * unit)
    return {"median": unit, "sigma": 0.7 / shape}, stats.lognorm(0.7 / shape, scale=unit)


LAWS = st.tuples(st.sampled_from(["weibull", "shifted", "normal", "lognormal"]), st.floats(1.6, 8), st.floats(4, 1e4))


@given(LAWS, st.sampled_from(["age", "minimal-repair"]), st.sampled_from([1 / 8760, 3600, 1e12]))
def test_no_other_interval_is_cheaper_and_units_do_not_matter(drawn, policy, unit):
    kind, shape, failure = drawn
    (keys, law), costs = scaled(kind, shape, 1), {"planned_cost": 1, "failure_cost": failure, "policy": policy}
    found, other = replacement(**keys, **costs), replacement(**scaled(kind, shape, unit)[0], **costs)
    if found["interval"] is None:
        assert (policy, other["interval"]) == ("minimal-repair", None)
        assert law.logpdf(1e4) - law.logsf(1e4) < law.logpdf(50) - law.logsf(50)
        return
    times = found["interval"] * np.append(1, ELSEWHERE)
    if policy == "age":
        edges = np.sort([0, *times, 1])
        worked = np.interp(
            times, edges[1:], np.nan_to_num(integrate.tanhsinh(law.sf, edges[:-1], edges[1:]).integral).cumsum()
        )
        rates = (1 + (failure - 1) * law.cdf(times)) / worked
    else:
        rates = (1 - failure * law.logsf(times)) / times
    assert found["cost_rate"] == close(rates[0], 1e-8)
    assert (rates >= rates[0] * (1 - 1e-9)).all()
    assert [other["interval"] / unit, other["saving"]] == close([found["interval"], found["saving"]])


@pytest.mark.parametrize(("cv", "failure", "unit"), [(0.15, 5, 1), (0.02, 1.3, 1e6), (0.12, 1e6, 1e-3)])
def test_block_replacement_of_normal_lives(cv, failure, unit):
    sums = stats.norm(np.arange(1, 30), cv * np.sqrt(np.arange(1, 30)))
    times = np.linspace(0.05, 6, 60_000)
    rates = (1 + failure * sums.cdf(times[:, None]).sum(axis=1)) / times
    found = replacement(mean=unit, cv=cv, planned_cost=1, failure_cost=failure, policy="block")
    assert (found["interval"] / unit, found["cost_rate"] * unit) == (
        close(times[rates.argmin()], 3e-4),
        close(rates.min(), 1e-5),
    )


@pytest.mark.parametrize("policy", ["age", "block"])
def test_the_optimum_at_the_end_of_a_failure_free_time(policy):
    found = replacement(
        shape=0.8, scale=50, location=100, planned_cost=1, failure_cost=9, running_cost=2, policy=policy
    )
    assert [found["interval"], found["cost_rate"]] == close([100, 2.01], 1e-5)


@given(st.floats(0.02, 1), st.floats(0.5, 1))
def test_the_mates_just_add_up_to_the_base(ratio, factor):
    found = life(base_life=1, mate_life=ratio, life_factor=factor)
    totals = ratio * np.cumsum(factor ** np.arange(5000))
    if totals[-1] <= 1 + 1e-12 and ratio < 1:
        assert (found["installations"], found["reachable_life"]) == (None, close(ratio / (1 - factor)))
    else:
        assert found["installations"] == 1 + np.searchsorted(totals, 1 - 1e-10)
        assert [row["time"] for row in found["schedule"]] == close(totals[: found["replacements"]].tolist())


def test_pair_from_wear_and_with_swapped_roles():
    base = {"initial": 20, "measurements": [[1000, 19.6]], "limit": 15, "alarm": 16}
    mate = {"initial": 12, "measurements": [[1000, 11]], "limit": 9}
    assert life(base_wear=base, mate_wear=mate, life_factor=0.9)["mean_norm"] == close(9.5)
    swapped = life.report(base_wear=mate, mate_wear=base, life_factor=0.9)
    assert (swapped.results["installations"], swapped.warnings[0].code) == (4, "roles-swapped")
    assert life(base_life=1900, mate_life=1000, life_factor=0.9)["installations"] == 2


MODELS = {
    "linear": (lambda t, x0, a: x0 + a * t, [20, 0.01]),
    "power": (lambda t, x0, a, b: x0 - a * t**b, [20, 0.3, 0.45]),
    "exponential": (lambda t, x0, a: x0 * np.exp(a * t), [20, -4e-4]),
}


@pytest.mark.parametrize("law", MODELS)
def test_wear_laws_against_curve_fit(law, write):
    (model, true), times = MODELS[law], np.linspace(100, 3000, 12)
    values, limit = model(times, *true) + np.random.default_rng(3).normal(0, 0.02, 12), model(5000, *true)
    fitted = optimize.curve_fit(model, times, values, true, xtol=1e-14, ftol=1e-14)[0]
    write("wear.csv", "Age (d);Play\n" + "".join(f"{t / 24};{x}\n" for t, x in zip(times, values)))
    found = wear(measurements="wear.csv", law=law, limit=limit, time=5200, sd=0.5)
    assert model(found["life"], *fitted) == close(limit)
    assert found["failure_probability"] == close(stats.norm.cdf(abs(model(5200, *fitted) - limit) / 0.5), 1e-5)
    exact = wear(measurements=np.column_stack([times, model(times, *true)]), law="best", limit=limit)
    assert (exact["law"], exact["life"], exact["remaining"]) == (law, close(5000), close(2000))


def test_a_parameter_that_moves_away_has_no_life():
    assert wear(initial=5, measurements=[[10, 4]], limit=9)["life"] is None
    assert wear(initial=5, measurements=[[10, 5]], limit=9)["life"] is None
    assert "or give initial" in wear.refusal(measurements=[[10, 4]], limit=9)


@pytest.mark.parametrize("text", ["Depth (um),Service time\n10,168\n20,336", "Weeks in use;Wear\n1;10 um\n2;0,02 mm"])
def test_a_wear_file_with_its_own_names_and_units(write, text):
    assert wear(measurements=write("wear.csv", text), limit="0.1 mm")["life"] == close(1680)


def test_readings_are_converted_to_one_unit():
    assert wear(initial="5 um", measurements=[[10, "6 um"]], limit="0.1 mm")["life"] == close(950)
    assert wear.warnings(initial="5 um", measurements=[[10, 6]], limit=100) == ["bare-number"]
    assert "give each its unit" in wear.refusal(initial="5 um", measurements=[[10, 6]], limit="0.1 mm")
    assert "one unit" in wear.refusal(initial="5 um", measurements=[[10, "6 um"]], limit="9 dB")


@pytest.mark.parametrize("seed", range(6))
def test_best_load_against_a_fine_grid(seed):
    rng = np.random.default_rng(seed)
    loads = np.cumsum(rng.uniform(5, 15, 7))
    rates = 2 + (loads / 30) ** 3 + rng.uniform(0, 0.5, 7)
    grid = np.linspace(loads[0], loads[-1], 200_001)
    curve = interpolate.pchip_interpolate(loads, rates, grid)
    found = life(points=rng.permutation(np.column_stack([loads, rates])))
    assert [found["load"], found["rational_load"]] == close(
        [grid[np.argmin(curve / grid**power)] for power in (1, 2)], 1e-4
    )
    assert "at-edge" in life.warnings(points=[[1, 2], [2, 3], [3, 4]])
