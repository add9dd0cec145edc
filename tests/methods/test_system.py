"""Block structures of parts with lives: results at a time, lives, availability, risk, and how they are shown."""

import math
import random

import pytest
from scipy import integrate, stats

from tests.methods.system_laws import LAWS
from tests.support import Command, close

system = Command("system")

each_law = pytest.mark.parametrize(("keys", "law"), LAWS.values(), ids=LAWS)


def reason_for_no(name, **keys):
    row = next(row for row in system.report(**keys).rows if row.path == name)
    assert row.value is None
    return row.meaning


@each_law
@pytest.mark.parametrize("partner", [[], [{"rate": 0}]], ids=["closed form", "quadrature"])
def test_one_part_has_the_results_of_its_law(keys, law, partner):
    found = system(time=300, life_at=0.8, structure={"series": [keys, *partner]})
    assert found["unreliability"] == close(law.cdf(300), 1e-8)
    assert found["hazard"] == close(law.pdf(300) / law.sf(300), 1e-8)
    assert found["mttf"] == close(law.mean(), 1e-8)
    assert found["life_sd"] == close(law.std(), 1e-8)
    assert found["b10"] == close(law.ppf(0.1), 1e-8)
    assert found["life"] == close(law.ppf(0.2), 1e-8)


@each_law
@pytest.mark.parametrize("time", [1e-9, 30])
def test_age_is_conditional_even_over_a_moment(keys, law, time):
    failing, _ = integrate.quad(lambda since: law.pdf(300 + since), 0, time)
    assert system(time=time, structure=keys | {"age": 300})["unreliability"] == close(failing / law.sf(300))


def test_an_age_of_0_leaves_out_a_normal_life_below_0():
    found = system(time=100, structure={"mean": 100, "sd": 60, "age": 0})
    assert found["reliability"] == close(0.5 / stats.norm.sf(0, 100, 60))


@pytest.mark.parametrize("speed", [1, 1e-3, 1e-6])
def test_regimes_repeat(speed):
    hard = 1e-3 * speed
    easy = 1e-4 * speed
    found = system(time=250, structure={"regimes": [{"rate": hard, "time": 40}, {"rate": easy, "time": 60}]})
    work_in_one_cycle = -math.expm1(-40 * hard) / hard - math.exp(-40 * hard) * math.expm1(-60 * easy) / easy
    assert found["reliability"] == close(math.exp(-120 * hard - 130 * easy), 1e-12)
    assert found["mttf"] == close(work_in_one_cycle / -math.expm1(-40 * hard - 60 * easy))


@pytest.mark.parametrize(
    ("keys", "unreliability"),
    [
        ({"components": {"u": {"unreliability": 1e-17, "count": 3}}}, 3e-17),
        ({"structure": {"series": ["0.99999999999999999", "99.999999999999998%"]}}, 3e-17),
        ({"structure": {"parallel": [0.999999999999, 0.999999999999]}}, 1e-24),
        ({"structure": {"parallel": [{"rate": 1e-20, "count": 4}]}, "time": 1}, 1e-80),
    ],
)
def test_small_probabilities_are_computed_as_themselves(keys, unreliability):
    assert system(**keys)["unreliability"] == close(unreliability, 1e-12)


@pytest.mark.parametrize(
    ("structure", "mttf"),
    [
        ({"parallel": [{"mttf": 1}, {"mttf": 1e7}]}, 1 + 1e7 - 1 / (1 + 1e-7)),
        ({"series": [{"shape": 0.1, "scale": 100, "count": 2}]}, 100 / 2**10 * math.gamma(11)),
        ({"parallel": [{"mttf": 1e-90, "count": 5}]}, 1e-90 * 137 / 60),
        ({"k_of_n": {"k": 990, "of": [{"mttf": 1e5, "count": 1000}]}}, sum(1e5 / n for n in range(990, 1001))),
        ({"k_of_n": {"k": 2, "of": [{"mttf": 6, "count": 3}]}}, 5),
    ],
)
def test_the_mean_life_has_its_closed_form(structure, mttf):
    assert system(structure=structure)["mttf"] == close(mttf, 1e-8)


def test_a_mean_life_that_rounds_to_0_is_still_the_answer():
    assert system.report(structure={"rate": 1e300, "count": 10**9}).answer == "The system's mean life is 0 h."


def test_a_fixed_part_leaves_no_life_whatever_the_level():
    keys = {"structure": {"series": [0.9, {"mttf": 5}]}, "life_at": 0.5}
    assert "fixed reliability" in reason_for_no("mttf", **keys)
    assert system(**keys)["life"] is None


def test_a_system_that_never_fails_has_a_remark_in_place_of_its_life():
    report = system.report(structure={"parallel": [{"rate": 0}, {"mttf": 5}]})
    (step,) = report.steps()
    assert report.results["mttf"] is None
    assert step.is_remark
    assert "never falls to 90%" in step.title


def test_there_is_no_life_at_a_level_above_the_start():
    assert "starts below" in reason_for_no("life", structure={"mean": 10, "sd": 20})


def test_a_large_model_keeps_its_accuracy():
    rng = random.Random(1)
    scales = [rng.uniform(500, 5000) for _ in range(900)]
    found = system(components={f"p{n}": {"shape": 2.5, "scale": scale} for n, scale in enumerate(scales)})
    law = stats.weibull_min(2.5, scale=sum(scale**-2.5 for scale in scales) ** -0.4)
    assert [found["mttf"], found["life_sd"], found["b10"]] == close([law.mean(), law.std(), law.ppf(0.1)], 1e-8)


def test_k_of_very_many_is_binomial():
    components = {"u": {"unreliability": 1e-4, "count": 5000}}
    found = system(components=components, structure={"k_of_n": {"k": 4990, "of": ["u"]}})
    assert found["unreliability"] == close(stats.binom.sf(10, 5000, 1e-4))
    assert found["components"]["u"]["birnbaum"] == close(stats.binom.pmf(10, 4999, 1e-4))


def test_availability_is_that_of_parts_as_good_as_new():
    pump = {"mttf": 900, "mttr": 100, "count": 2}
    motor = {"shape": 2, "scale": 1000, "mttr": 10, "age": 500}
    found = system(components={"pump": pump, "motor": motor}, structure={"series": ["motor", {"parallel": ["pump"]}]})
    assert found["availability"] == close(0.99 / (1 + 10 / (500 * math.sqrt(math.pi))))


def test_a_repair_time_of_0_and_a_loss_of_0_count_as_given():
    found = system(time=1, components={"a": {"mttf": 9, "mttr": 0, "loss": 0}})
    assert (found["availability"], found["risk"]) == (1, 0)


@pytest.mark.parametrize(
    ("other", "reason"),
    [
        ("b", "needs the mttr of b"),
        ({"standby": {"units": [{"mttf": 5, "mttr": 1, "count": 2}]}}, "not independent"),
    ],
)
def test_why_there_is_no_availability(other, reason):
    components = {"a": {"mttf": 9, "mttr": 1}, "b": {"mttf": 9}}
    assert reason in reason_for_no("availability", components=components, structure={"series": ["a", other]})


def test_risk_is_charged_to_the_part_that_stops_the_system():
    components = {
        "a": {"shape": 0.6, "scale": 900, "loss": 5},
        "b": {"shape": 0.7, "scale": 400, "location": 50, "loss": 70},
        "c": {"reliability": math.exp(-0.15), "loss": 11},
    }
    a = stats.weibull_min(0.6, scale=900)
    b = stats.weibull_min(0.7, 50, 400)
    c = stats.expon(scale=2000)

    def chance_of_stopping_it(law, is_critical):
        return integrate.quad(lambda share: is_critical(law.ppf(share)), 0, law.cdf(300), epsabs=1e-11)[0]

    expected = (
        5 * chance_of_stopping_it(a, lambda t: b.cdf(t) * c.sf(t))
        + 70 * chance_of_stopping_it(b, lambda t: a.cdf(t) * c.sf(t))
        + 11 * chance_of_stopping_it(c, lambda t: 1 - a.cdf(t) * b.cdf(t))
    )
    found = system(time=300, components=components, structure={"series": ["c", {"parallel": ["a", "b"]}]})
    assert found["risk"] == close(expected)


@pytest.mark.parametrize(
    ("time", "other", "reason"),
    [
        (None, 0.9, "needs time"),
        (1, {"reliability": 0}, "no time of failure"),
        (1, {"standby": {"units": [{"parallel": [{"mttf": 5, "loss": 1}, {"mttf": 7}]}, {"mttf": 5}]}}, "one loss"),
    ],
)
def test_why_there_is_no_risk(time, other, reason):
    assert reason in reason_for_no("risk", time=time, structure={"series": [{"mttf": 9, "loss": 3}, other]})


def test_a_target_is_a_requirement_and_is_shared_among_parts_in_series():
    report = system.report(time=10, target=0.9, components={"a": {"mttf": 200, "count": 4}})
    assert not report.passed
    assert report.results["reliability_each"] == close(0.9**0.25)


def test_a_fleet_has_its_expected_failures():
    found = system(time=10, fleet=50, components={"a": {"mttf": 200, "count": 4}})
    assert found["expected_failures"] == close(-50 * math.expm1(-0.2))


def test_a_life_below_0_and_an_unused_part_are_warned_of():
    assert system.warnings(components={"a": 0.9}, structure={"mean": 10, "sd": 6}) == ["negative-life", "unused"]


def test_500_parts_fit_on_two_screens(cli, write):
    parts = "".join(f"  {side}{n}: {{mttf: {1000 + n}}}\n" for n in range(250) for side in "ab")
    pairs = "".join(f"  - parallel: [a{n}, b{n}]\n" for n in range(250))
    case = write("big.yaml", f"time: 10\ncomponents:\n{parts}structure:\n  series:\n{pairs}")
    lines = cli(["system", case]).out.splitlines()
    assert len(lines) < 100
    assert max(map(len, lines)) <= 80


def test_a_reduction_that_is_cut_short_says_so():
    report = system.report(time=1, components={f"p{n}": {"mttf": 100} for n in range(70)})
    assert "only the last 60 parts and modules" in report.assumptions[0]


@pytest.mark.parametrize("time", [None, 8760])
def test_a_life_that_leaves_out_the_stated_repair_says_so(time):
    def report(**keys):
        return system.report(time=time, structure={"parallel": [{"mttf": 3000, "count": 2, **keys}]})

    assert ("available" if time is None else "without repair") in report(mttr=12).answer.lower()
    assert "without repair" in next(row.meaning for row in report(mttr=12).rows if row.path == "mttf")
    assert any("leave out repair" in note for note in report(mttr=12).notes)
    assert "repair" not in report().answer


def test_regimes_beyond_the_range_of_numbers_are_refused():
    regimes = [{"rate": 1e293, "time": 1e17}, {"rate": 0, "time": 1e142}]
    assert "range of numbers" in system.refusal(components={"a": {"regimes": regimes}, "b": {"mean": 1, "cv": 0.1}})
