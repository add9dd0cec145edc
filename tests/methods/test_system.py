import math
import random

import mpmath as mp
import numpy as np
import pytest
from scipy import integrate, stats

from tests.support import Command, close

system = Command("system")

LAWS = [
    ({"mttf": 800}, stats.expon(scale=800)),
    ({"shape": 1.5, "t0": 1e4}, stats.weibull_min(1.5, scale=1e4 ** (1 / 1.5))),
    ({"shape": 0.5, "scale": 700, "location": 100}, stats.weibull_min(0.5, 100, 700)),
    ({"shape": 40, "b10": 320}, stats.weibull_min(40, scale=320 / math.log(1 / 0.9) ** (1 / 40))),
    ({"mean": 400, "cv": 0.1}, stats.norm(400, 40)),
    ({"median": 500, "sigma10": 0.9}, stats.lognorm(0.9 * math.log(10), scale=500)),
]


@pytest.mark.parametrize(("keys", "law"), LAWS)
@pytest.mark.parametrize("partner", [[], [{"rate": 0}]], ids=["closed form", "quadrature"])
def test_each_law(keys, law, partner):
    found = system(time=300, life_at=0.8, structure={"series": [keys, *partner]})
    expected = [law.cdf(300), law.pdf(300) / law.sf(300), law.mean(), law.std(), law.ppf(0.1), law.ppf(0.2)]
    assert [found[name] for name in ("unreliability", "hazard", "mttf", "life_sd", "b10", "life")] == close(
        expected, 1e-8
    )


@pytest.mark.parametrize(("keys", "law"), LAWS)
@pytest.mark.parametrize("time", [1e-9, 30])
def test_age_is_conditional_even_over_a_moment(keys, law, time):
    expected = integrate.quad(lambda u: law.pdf(300 + u), 0, time)[0] / law.sf(300)
    assert system(time=time, structure=keys | {"age": 300})["unreliability"] == close(expected)


@pytest.mark.parametrize("speed", [1, 1e-3, 1e-6])
def test_regimes_repeat(speed):
    rates = 1e-3 * speed, 1e-4 * speed
    found = system(time=250, structure={"regimes": [{"rate": rates[0], "time": 40}, {"rate": rates[1], "time": 60}]})
    first, second = 40 * rates[0], 60 * rates[1]
    one_cycle = -math.expm1(-first) / rates[0] - math.exp(-first) * math.expm1(-second) / rates[1]
    assert found["reliability"] == close(math.exp(-3 * first - 2 * second - 10 * rates[1]), 1e-12)
    assert found["mttf"] == close(one_cycle / -math.expm1(-first - second))


def test_small_probabilities_are_computed_as_themselves():
    assert system(components={"u": {"unreliability": 1e-17, "count": 3}})["unreliability"] == close(3e-17, 1e-12)
    assert system(structure={"series": ["0.99999999999999999", "99.999999999999998%"]})["unreliability"] == close(
        3e-17, 1e-12
    )
    assert system(structure={"parallel": [0.999999999999, 0.999999999999]})["unreliability"] == close(1e-24, 1e-12)
    assert system(time=1, structure={"parallel": [{"rate": 1e-20, "count": 4}]})["unreliability"] == close(1e-80, 1e-12)


@pytest.mark.parametrize(
    ("structure", "mttf"),
    [
        ({"parallel": [{"mttf": 1}, {"mttf": 1e7}]}, 1 + 1e7 - 1 / (1 + 1e-7)),
        ({"series": [{"shape": 0.1, "scale": 100, "count": 2}]}, 100 / 2**10 * math.gamma(11)),
        ({"parallel": [{"mttf": 1e-90, "count": 5}]}, 1e-90 * 137 / 60),
        ({"k_of_n": {"k": 990, "of": [{"mttf": 1e5, "count": 1000}]}}, sum(1e5 / n for n in range(990, 1001))),
        ({"k_of_n": {"k": 2, "of": [{"mttf": 6, "count": 3}]}}, 5),
        ({"parallel": [{"rate": 0}, {"mttf": 5}]}, None),
        ({"series": [0.9, {"mttf": 5}]}, None),
    ],
)
def test_mean_life(structure, mttf):
    assert system(structure=structure)["mttf"] == (mttf and close(mttf, 1e-8))


def test_a_large_model_keeps_its_accuracy():
    rng = random.Random(1)
    scales = [rng.uniform(500, 5000) for _ in range(900)]
    found = system(components={f"p{n}": {"shape": 2.5, "scale": scale} for n, scale in enumerate(scales)})
    law = stats.weibull_min(2.5, scale=sum(scale**-2.5 for scale in scales) ** -0.4)
    assert [found["mttf"], found["life_sd"], found["b10"]] == close([law.mean(), law.std(), law.ppf(0.1)], 1e-8)


def test_k_of_very_many():
    found = system(
        components={"u": {"unreliability": 1e-4, "count": 5000}}, structure={"k_of_n": {"k": 4990, "of": ["u"]}}
    )
    assert found["unreliability"] == close(stats.binom.sf(10, 5000, 1e-4))
    assert found["components"]["u"]["birnbaum"] == close(stats.binom.pmf(10, 4999, 1e-4))


@pytest.mark.parametrize("first", LAWS, ids=lambda law: "-".join(law[0]))
@pytest.mark.parametrize("second", LAWS[1:], ids=lambda law: "-".join(law[0]))
@pytest.mark.parametrize(("switch", "waiting"), [(1, 0), (0.9, 1e-3)])
def test_standby_of_any_two_laws(first, second, switch, waiting):
    one, other, times = first[1], second[1], [250, 700, 3000]
    block = {"units": [first[0], second[0]], "switch": switch, "standby_rate": waiting}
    found = system(times=times, structure={"standby": block})
    for row in found["curve"]:
        t = row["time"]

        def failed(share, t=t):
            start = one.ppf(share)
            taken_over = switch * np.exp(-waiting * start)
            return 1 - taken_over + taken_over * other.cdf(t - start)

        cuts = np.unique([0, one.cdf(t), *one.cdf(t - np.maximum(0, other.ppf([0, 1e-9, 0.01, 0.5, 0.999])))])
        expected = np.nansum(integrate.tanhsinh(failed, cuts[:-1], cuts[1:], rtol=1e-7).integral)
        assert row["unreliability"] == pytest.approx(expected, rel=2e-5, abs=1e-16)
    if switch == 1:
        assert found["mttf"] == close(one.mean() + other.mean(), 1e-5)


def test_standby_holds_at_an_unreliability_of_1e_15():
    # For t -> 0, Q = (t/scale)^(n b) Γ(1 + b)^n / Γ(1 + n b).
    found = system(time=0.5, structure={"standby": {"units": [{"shape": 1.5, "scale": 1000, "count": 3}]}})
    assert found["unreliability"] == close(5e-4**4.5 * math.gamma(2.5) ** 3 / math.gamma(5.5), 2e-5)


def test_warm_standby_skips_failed_units():
    # Nearly equal rates go through the convolution, and equal ones through the Markov chain.
    def block(*means):
        return system(
            time=900,
            structure={"standby": {"units": [{"mttf": m} for m in means], "switch": 0.9, "standby_rate": 4e-4}},
        )

    generator = mp.matrix([[-18e-4, 17e-4, 0], [0, -14e-4, 13e-4], [0, 0, -10e-4]])
    expected = float(sum(mp.expm(generator * 900)[0, :]))
    assert block(1000, 1000, 1000)["reliability"] == close(expected, 1e-12)
    assert block(1000, 1000.000001, 1000)["reliability"] == close(expected)


@pytest.mark.parametrize("lives", [[(2, 2000), (5, 10000)], [(12, 50000), (1.5, 1000)], [(5, 50000), (2, 10000)]])
def test_the_tail_of_a_standby_block_keeps_rising(lives):
    found = system(structure={"standby": {"units": [{"shape": shape, "scale": scale} for shape, scale in lives]}})
    assert found["mttf"] == close(sum(scale * math.gamma(1 + 1 / shape) for shape, scale in lives))


@pytest.mark.parametrize("time", [100, 1000, 9000])
def test_standby_of_units_that_work_in_shifts(time):
    shifts = {"regimes": [{"rate": 4e-4, "time": 8}, {"rate": 5e-5, "time": 16}]}
    found = system(time=time, structure={"standby": {"units": [shifts | {"count": 2}]}})
    rates = np.where(np.arange(10 * time) % 240 < 80, 4e-4, 5e-5) / 10
    hazards = np.cumsum(rates) - rates / 2
    assert found["unreliability"] == close((rates * np.exp(-hazards)) @ -np.expm1(-hazards[::-1]), 1e-5)
    assert found["mttf"] == close(2 * system(structure=shifts)["mttf"], 1e-4)


def test_a_spare_that_never_fails():
    assert system(structure={"standby": {"units": [0.9, 1], "switch": 0.9}})["reliability"] == close(0.99)


def test_risk_of_warm_units_with_unequal_losses():
    units = [{"rate": 1, "loss": 100}, {"rate": 2, "loss": 7}, {"rate": 3, "loss": 40}]
    # The states are the running unit and the spares left; each failure that ends the block leads to a state of its own.
    names = ["abc", "ab", "ac", "a", "bc", "b", "c", "end a", "end b", "end c"]
    rates = mp.zeros(10)
    for row, state in enumerate(names[:7]):
        own, spares = "abc".index(state[0]) + 1, state[1:]
        moves = [(f"end {state[0]}", own * (0.1 if spares else 1)), *[(spares, own * 0.9)] * bool(spares)]
        for target, rate in [*moves, *((state.replace(spare, ""), 0.5) for spare in spares)]:
            rates[row, names.index(target)] += rate
            rates[row, row] -= rate
    expected = float(mp.fdot(mp.expm(rates)[0, 7:], [100, 7, 40]))
    assert system(time=1, structure={"standby": {"units": units, "switch": 0.9, "standby_rate": 0.5}})["risk"] == close(
        expected, 1e-5
    )


def test_age_plays_no_role_in_the_steady_state():
    found = system(machines={"a": {"shape": 2, "scale": 1000, "age": 800, "mttr": 10}})
    assert found["utilisation"] == close(1 / (1 + 10 / (500 * math.sqrt(math.pi))))
    assert system(time=100, structure={"mean": 100, "sd": 60, "age": 0})["reliability"] == close(
        0.5 / stats.norm.sf(0, 100, 60)
    )


def test_standby_of_fixed_chains():
    chain = {"series": [0.9, 0.8]}
    assert system(structure={"standby": {"units": [chain, chain]}})["reliability"] == close(0.72 * (1 - math.log(0.72)))


def test_availability():
    components = {"p": {"mttf": 900, "mttr": 100, "count": 2}, "m": {"shape": 2, "scale": 1000, "mttr": 10, "age": 500}}
    found = system(components=components, structure={"series": ["m", {"parallel": ["p"]}]})
    assert found["availability"] == close(0.99 / (1 + 10 / (500 * math.sqrt(math.pi))))


def test_risk_is_charged_to_the_part_that_stops_the_system():
    a, b, c = stats.weibull_min(0.6, scale=900), stats.weibull_min(0.7, 50, 400), stats.expon(scale=2000)
    components = {
        "a": {"shape": 0.6, "scale": 900, "loss": 5},
        "b": {"shape": 0.7, "scale": 400, "location": 50, "loss": 70},
        "c": {"reliability": math.exp(-0.15), "loss": 11},
    }
    terms = [
        (5, a, lambda t: b.cdf(t) * c.sf(t)),
        (70, b, lambda t: a.cdf(t) * c.sf(t)),
        (11, c, lambda t: 1 - a.cdf(t) * b.cdf(t)),
    ]
    expected = sum(
        loss * integrate.quad(lambda p, f=f, law=law: f(law.ppf(p)), 0, law.cdf(300), epsabs=1e-11)[0]
        for loss, law, f in terms
    )
    assert system(time=300, components=components, structure={"series": ["c", {"parallel": ["a", "b"]}]})[
        "risk"
    ] == close(expected)


def test_risk_of_a_standby_pair_with_unequal_losses():
    units = [{"rate": 1, "loss": 100}, {"rate": 2, "loss": 7}]
    first, both = -math.expm1(-1), 1 - 2 * math.exp(-1) + math.exp(-2)
    assert system(time=1, structure={"standby": {"units": units, "switch": 0.9}})["risk"] == close(
        10 * first + 6.3 * both
    )


def test_target_fleet_and_warnings():
    keys = {"time": 10, "target": 0.9, "fleet": 50, "components": {"a": {"mttf": 200, "count": 4}}}
    report = system.report(**keys)
    assert not report.passed
    assert report.results["reliability_each"] == close(0.9**0.25)
    assert report.results["expected_failures"] == close(-50 * math.expm1(-0.2))
    assert system.warnings(components={"a": 0.9}, structure={"mean": 10, "sd": 6}) == ["negative-life", "unused"]


def test_500_parts_fit_on_two_screens(cli, write):
    pairs = "".join(f"  - parallel: [a{n}, b{n}]\n" for n in range(250))
    parts = "".join(f"  {side}{n}: {{mttf: {1000 + n}}}\n" for n in range(250) for side in "ab")
    lines = cli(
        ["system", write("big.yaml", f"time: 10\ncomponents:\n{parts}structure:\n  series:\n{pairs}")]
    ).out.splitlines()
    assert len(lines) < 100
    assert max(map(len, lines)) <= 80


def test_common_load_of_one_part_is_the_interference_formula():
    found = system(load={"mean": "20 kN", "sd": "3 kN"}, elements={"a": {"mean": "70 kN", "sd": "4 kN"}})
    assert found["unreliability"] == close(stats.norm.sf(10))
    assert found["two_point_reliability"] == found["independent_reliability"] == close(1)
    assert system(load={"mean": "20 kN", "sd": "3 kN"}, elements={"a": {"mean": "70000 N", "sd": "4000 N"}}) == found


def test_common_load_on_a_chain():
    found = system(load={"mean": 20, "sd": 3}, elements={"link": {"safety_factor": 1.8, "cv": 0.1, "count": 200}})
    exact = mp.quad(lambda f: mp.npdf(f, 20, 3) * mp.ncdf(-f, -36, 3.6) ** 200, [-10, 20, 26, 50])
    middle, low = (stats.norm.isf(share ** (1 / 200), 36, 3.6) for share in (0.5, 0.97))
    assert found["reliability"] == close(float(exact))
    assert found["worst_case_reliability"] == close(stats.norm.sf(29, 36, 3.6) ** 200)
    assert found["two_point_reliability"] == close(
        stats.norm.cdf((middle - 20) / math.hypot(3, (middle - low) / stats.norm.ppf(0.97)))
    )


def test_line():
    machines = {
        "a": {"mttf": 90, "mttr": 8, "downtime": 2},
        "b": {"mttf": 50, "mttr": 1},
        "c": {"mttf": 30, "utilisation": 0.8},
    }
    found = system(machines=machines, buffers_after=["b"], time=3)
    rate = 1 / 90 + 1 / 50 + 1 / 30
    assert [found["utilisation"], found["mtbf"], found["reliability"]] == close(
        [1 / (1 + 1 / 9 + 0.02 + 0.25), 1 / rate, math.exp(-3 * rate)]
    )
    assert [found["buffered_utilisation"], found["buffered_reliability"]] == close([0.8, math.exp(-0.1)])
