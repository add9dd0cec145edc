import math

import numpy as np
import pytest
from scipy import stats

from reliacli.core.laws.downtime import Downtime
from reliacli.core.laws.families import Exponential, Fixed, Weibull
from tests.benchmarks.open_psa_models import TIME, tag
from tests.inputs.open_psa.support import event, law, parameter, read, refusal
from tests.support import close

TRUE = tag("bool", value="true")
NO_VALUE = tag("div", 1.0, 0.0)


def use(name, **attributes):
    return tag("parameter", name=name, **attributes)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        *((tag(name, 0.6), getattr(math, name)(0.6)) for name in ["sin", "cos", "tan", "asin", "acos", "atan"]),
        *((tag(name, 0.6), getattr(math, name)(0.6)) for name in ["sinh", "tanh", "sqrt", "ceil", "floor"]),
        (tag("sub", tag("cosh", 0.6), 1.0, 0.1), math.cosh(0.6) - 1.1),
        (tag("exp", tag("neg", 2.0)), math.exp(-2)),
        (tag("add", tag("log", 1.2), tag("log10", 1.2), tag("abs", -0.1)), math.log(1.2) + math.log10(1.2) + 0.1),
        (tag("div", tag("pi"), 2.0, 5.0), math.pi / 10),
        (tag("mul", tag("min", 0.5, 0.2, 0.3), tag("max", 0.1, 0.4), tag("mean", 1.0, 2.0, 6.0)), 0.24),
        (tag("pow", tag("mod", 7.5, 3.5), 3.0), 0.125),
        *((tag(name, 1.0, 2.0), truth) for name, truth in {"eq": 0, "df": 1, "lt": 1, "gt": 0}.items()),
        (tag("and", tag("leq", 1.0, 1.0), tag("geq", 1.0, 1.0), 5.0), 1),
        (tag("or", tag("not", TRUE), tag("and", TRUE, 0.0)), 0),
        (tag("ite", TRUE, 0.2, NO_VALUE), 0.2),
        (tag("switch", tag("case", 0.0, NO_VALUE), tag("case", TRUE, 0.3), tag("case", NO_VALUE, 0.4), 0.5), 0.3),
        (tag("sub", 1.0, tag("exp", -1e-30)), 1e-30),
        (tag("exponential", 1e-30, 10.0), 1e-29),
        (tag("uniform-deviate", 0.1, 0.2), 0.15),
        (tag("normal-deviate", 0.1, 0.01), 0.1),
        (tag("lognormal-deviate", 0.01, 3.0, 0.95), 0.01),
        (tag("lognormal-deviate", -5.0, 0.5), stats.lognorm(0.5, scale=math.exp(-5)).mean()),
        (tag("gamma-deviate", 2.0, 0.03), stats.gamma(2, scale=0.03).mean()),
        (tag("beta-deviate", 2.0, 30.0), stats.beta(2, 30).mean()),
        (tag("histogram", 100.0, tag("bin", 170.0, 1e-4), tag("bin", 200.0, 2e-4)), 1.3e-4),
    ],
)
def test_what_does_not_depend_on_the_time_is_a_fixed_chance(expression, expected):
    found = law(expression)
    assert type(found) is Fixed
    assert found.unreliability(5) == close(expected, 1e-12)


def test_plain_lives_are_lives_also_through_parameters():
    life = tag("exponential", tag("mul", 2.0, 1e-4), use("time"))
    found = law(use("life"), parameter("life", life), parameter("time", TIME))
    assert (type(found), found.rate) == (Exponential, 2e-4)
    found = law(tag("Weibull", 6000.0, 1.8, 500.0, TIME))
    assert (type(found), found.scale, found.shape, found.location) == (Weibull, 6000, 1.8, 500)


HALF_TIME = tag("div", TIME, 2.0)


@pytest.mark.parametrize(
    ("expression", "expected", "kinks"),
    [
        (tag("sub", 1.0, tag("exp", tag("mul", -1e-30, TIME))), lambda t: 1e-30 * t, []),
        (tag("GLM", 0.02, 0.01, 0.03, TIME), lambda t: 0.25 - 0.23 * np.exp(-0.04 * t), []),
        (tag("GLM", 0.02, 0.0, 0.0, TIME), lambda t: 0.02 + 0 * t, []),
        (tag("Weibull", 50.0, 2.0, 10.0, HALF_TIME), stats.weibull_min(2, 20, 100).cdf, [20]),
        (tag("ite", tag("gt", TIME, 25.0), tag("div", 1.0, TIME), 0.5), lambda t: 1 / np.where(t > 25, t, 2), [25]),
        (tag("div", tag("mod", TIME, 45.0), 100.0), lambda t: t % 45 / 100, [45, 90]),
        (tag("periodic-test", 1e-20, 40.0, 30.0, TIME), lambda t: 1e-20 * np.array([[0, 30], [1, 40]]), [30, 70]),
        (tag("periodic-test", 1e-20, 5.0, 45.0, HALF_TIME), lambda t: 1e-20 * t / 2, [90]),
    ],
)
def test_any_other_function_of_time_is_a_chance_of_being_down(expression, expected, kinks):
    found = law(expression)
    times = np.array([[0.0, 30.0], [31.0, 70.0]])
    assert isinstance(found, Downtime)
    assert found.unreliability(times) == close(expected(times), 1e-12)
    assert found.kinks(100) == close(kinks)


def test_a_test_that_takes_time_has_two_kinks():
    model = read(event("a", tag("periodic-test", 1e-3, 0.0, 0.1, 40.0, 30.0, 0.0, 5.0, 0.0, 1.0, 0.1, TIME)))
    assert model.events["a"].law.kinks(100) == [30, 35, 70, 75]
    assert model.events["a"].law.unreliability(32) == 1
    assert "bad restart" in model.notes[0]


def test_a_mean_over_the_time_so_far_starts_at_its_limit():
    hazard = tag("mul", 1e-3, TIME)
    found = law(tag("sub", 1.0, tag("div", tag("exponential", 1e-3, TIME), hazard)))
    assert found.unreliability([0, 1000]) == pytest.approx([0, math.exp(-1)], abs=1e-8)


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        (1.5, "a: the probability is 1.5; it must be from 0 to 1"),
        (NO_VALUE, "in <div>, this divides by zero"),
        (tag("exponential", -1.0, TIME), "the failure rate is -1; it must be 0 or more"),
        (tag("pow", -1.0, 0.5), "no finite result for -1 and 0.5"),
        (tag("lt", tag("log", 0.0), 1.0), "in <log>"),
        (tag("Weibull", 1.0, 2.0, TIME), "give it 4 (scale, shape, time shift, time)"),
        (tag("periodic-test", 0.1, 0.1, 0.1, 10.0, 0.0, 0.0, 11.0, TRUE, 1.0, 0.0, TIME), "lasts longer"),
        (tag("uniform-deviate", 0.2, 0.1), "swap them"),
        (tag("histogram", 1.0, tag("bin", 0.5, 0.1)), "the bounds do not rise"),
        (tag("histogram", tag("bin", 0.5, 0.1)), "give its lowest bound"),
        (tag("switch", tag("case", TRUE, 0.1)), "end it with an expression"),
        (tag("float", value="0,1"), "'0,1' is no number"),
        (tag("float", value="NaN"), "'NaN' is no number"),
        (tag("int", value="0.5"), "write it as a <float>"),
        (use("lamda"), "did you mean 'lambda'?"),
        (use("lambda", unit="hours"), "is defined in hours-1"),
        (tag("system-mission-time", unit="years"), "the mission time is in hours"),
    ],
)
def test_a_wrong_constant_is_refused_when_it_is_read(expression, words):
    message = refusal(law, expression, parameter("lambda", 1e-3, unit="hours-1"))
    assert message.startswith("model.xml:2: ")
    assert words in message


def test_a_wrong_value_in_time_is_refused_where_and_when_it_arises():
    found = law(tag("ite", tag("lt", TIME, 50.0), tag("mul", 0.04, TIME), use("p")), parameter("p", NO_VALUE))
    assert found.unreliability(10) == close(0.4)
    assert "model.xml:2: a: at 30 h into the mission the probability is 1.2" in refusal(found.unreliability, [0, 30])
    assert "model.xml:3: p: in <div>" in refusal(found.unreliability, 60)
    assert "at 0 h" in refusal(law(tag("div", 0.5, TIME)).unreliability, [0, 1])


def test_parameters_are_checked_even_if_unused():
    assert "divides by zero" in refusal(read, parameter("p", NO_VALUE))
    assert "circle of parameters" in refusal(read, parameter("p", use("q")), parameter("q", tag("neg", use("p"))))
    assert "runs through 'p';" in refusal(read, parameter("p", use("p")))


def test_a_long_chain_of_shared_parameters_is_worked_out_once():
    links = [parameter(f"p{number}", tag("mean", *[use(f"p{number + 1}")] * 2)) for number in range(1500)]
    found = law(tag("exponential", 1e-3, use("p0")), *links, parameter("p1500", TIME))
    assert found.unreliability(1000) == close(1 - math.exp(-1))
    assert found.kinks(1000) == []


def test_units_are_not_converted_and_deviates_get_one_note():
    deviate = tag("uniform-deviate", 0.1, 0.3)
    model = read(
        event("a", tag("exponential", use("p"), TIME)), parameter("p", deviate, unit="fit"), event("b", deviate)
    )
    assert model.events["a"].law.rate == close(0.2)
    assert [warning.code for warning in model.warnings] == ["unit-not-converted"]
    assert model.notes == ["Random deviates are taken at their means: p and b."]


def test_a_histogram_that_cannot_hold_probabilities_holds_weights():
    model = read(event("a", tag("histogram", 0.0, tag("bin", 0.2, 3.0), tag("bin", 0.6, 1.0))))
    assert model.events["a"].law.unreliability(0) == close(0.75 * 0.1 + 0.25 * 0.4)
    assert [warning.code for warning in model.warnings] == ["histogram-weights"]
