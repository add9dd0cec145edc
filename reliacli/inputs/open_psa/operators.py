"""The operations of expressions: what each computes, and from which arguments. All work on arrays."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise
from typing import Any, NamedTuple

from reliacli.core.laws import built_ins, periodic_test
from reliacli.core.numerics.deferred import Array, np
from reliacli.wording import figure

_ROUNDING = 1e-12  # A computed probability may pass 0 or 1 by this much.


class Domain(NamedTuple):
    """The values that an argument may have. NaN stands for one that is not known, and is never outside."""

    wording: str
    is_outside: Callable[[Any], Any]


_ANY = Domain("a number", lambda x: False)
_POSITIVE = Domain("above 0", lambda x: x <= 0)
_NOT_NEGATIVE = Domain("0 or more", lambda x: x < 0)
_NOT_ZERO = Domain("other than 0", lambda x: x == 0)
_SINE = Domain("from -1 to 1", lambda x: abs(x) > 1)
_ERROR_FACTOR = Domain("1 or more", lambda x: x < 1)
_LEVEL = Domain("between 0 and 1", lambda x: (x <= 0) | (x >= 1))
_CHANCE = Domain("from 0 to 1", lambda x: (x < 0) | (x > 1))
_ROUNDED_CHANCE = Domain("from 0 to 1", lambda x: (x < -_ROUNDING) | (x > 1 + _ROUNDING))


class Rule(NamedTuple):
    """A condition between arguments. As with a domain, NaN does not break it."""

    complaint: str
    is_broken: Callable[[Sequence[Any]], Any]


class Operator(NamedTuple):
    """One form of an operation. Without `arguments`, it takes any number from one up."""

    compute: Callable[..., Any]
    arguments: dict[str, Domain] | None = None
    rule: Rule | None = None

    def apply(self, values: Sequence[Any]) -> Array:
        """The result, which is NaN wherever an argument is NaN or not allowed."""
        arrays = [np.asarray(value, float) for value in values]
        with np.errstate(all="ignore"):
            result = np.asarray(self.compute(*arrays), float)
        is_undefined = ~np.isfinite(result)
        needed = arrays[:1] if self is IF_THEN_ELSE else arrays
        for array in needed:
            is_undefined = is_undefined | np.isnan(array)
        for domain, array in zip((self.arguments or {}).values(), arrays):
            is_undefined = is_undefined | domain.is_outside(array)
        if self.rule is not None:
            is_undefined = is_undefined | self.rule.is_broken(arrays)
        return np.where(is_undefined, np.nan, result)

    def complaint(self, values: Sequence[float]) -> str | None:
        """What is wrong with those of the arguments that are known."""
        for (name, domain), value in zip((self.arguments or {}).items(), values):
            if domain.is_outside(value):
                return f"the {name} is {figure(value, 12)}; it must be {domain.wording}"
        if self.rule is not None and self.rule.is_broken(values):
            return self.rule.complaint
        return None


def _of_one(numpy_name: str, domain: Domain = _ANY) -> list[Operator]:
    return [Operator(lambda x: getattr(np, numpy_name)(x), {"argument": domain})]


def _from_the_left(combine: Callable[[Any, Any], Any], rule: Rule | None = None) -> list[Operator]:
    return [Operator(lambda *values: reduce(combine, values), rule=rule)]


def _comparison(compare: Callable[[Any, Any], Any]) -> list[Operator]:
    return [Operator(compare, {"left side": _ANY, "right side": _ANY})]


def _anywhere(conditions: Sequence[Any]) -> Any:
    return reduce(operator.or_, conditions, False)


def _has_falling_bound(values: Sequence[Any]) -> Any:
    bounds = [values[0], *values[1::2]]
    return _anywhere([upper <= lower for lower, upper in pairwise(bounds)])


def _histogram(*values: Array) -> Array:
    """Its arguments are the lowest bound, and then each bin's upper bound and value."""
    return built_ins.histogram_mean([values[0], *values[1::2]], values[2::2])


def _histogram_of_weights(*values: Array) -> Array:
    return built_ins.weighted_midpoint([values[0], *values[1::2]], values[2::2])


def _full_periodic_test(*values: Array) -> Array:
    *settings, t = values
    return periodic_test.PeriodicTest(*settings).chance_down(t)


def _instant_periodic_test(*values: Array) -> Array:
    rate, repair_rate, interval, first, t = values
    test = periodic_test.PeriodicTest(rate, rate, repair_rate=repair_rate, interval=interval, first=first)
    return test.chance_down(t)


_RATE = {"failure rate": _NOT_NEGATIVE}
_REPAIR = {"repair rate": _NOT_NEGATIVE}
_TIME = {"time": _NOT_NEGATIVE}
_SCHEDULE = {"test interval": _POSITIVE, "time of the first test": _NOT_NEGATIVE}
_FULL_TEST = {
    **_RATE,
    "failure rate under test": _NOT_NEGATIVE,
    **_REPAIR,
    **_SCHEDULE,
    "chance that a test causes a failure": _CHANCE,
    "test duration": _NOT_NEGATIVE,
    "availability under test": Domain("true or false", lambda x: abs(x * (x - 1)) > 0),
    "chance of detection": _CHANCE,
    "chance of a bad restart": _CHANCE,
    **_TIME,
}
_DIVISORS = Rule("this divides by zero; change the divisor", lambda values: _anywhere([x == 0 for x in values[1:]]))
_TEST_FITS = Rule("the test lasts longer than its interval; shorten it", lambda values: values[6] > values[3])
_BOUNDS_IN_ORDER = Rule("the lower bound is above the upper; swap them", lambda values: values[0] > values[1])
_BOUNDS_RISE = Rule("the bounds do not rise; put the bins in order", _has_falling_bound)
_NO_NEGATIVE_WEIGHT = Rule(
    "a weight is negative; make it 0 or more", lambda values: _anywhere([weight < 0 for weight in values[2::2]])
)
_GLM = Operator(built_ins.glm, {"chance of failing on demand": _CHANCE, **_RATE, **_REPAIR, **_TIME})

IF_THEN_ELSE = Operator(
    lambda condition, then, otherwise: np.where(condition != 0, then, otherwise),
    {"condition": _ANY, "value if true": _ANY, "value if false": _ANY},
)
EXPONENTIAL = Operator(built_ins.exponential, {**_RATE, **_TIME})
WEIBULL = Operator(built_ins.weibull, {"scale": _POSITIVE, "shape": _POSITIVE, "time shift": _NOT_NEGATIVE, **_TIME})
FULL_TEST = Operator(_full_periodic_test, _FULL_TEST, _TEST_FITS)
# The format has no tags for these.
HISTOGRAM_OF_WEIGHTS = Operator(_histogram_of_weights, rule=_NO_NEGATIVE_WEIGHT)
PROBABILITY = Operator(lambda x: np.clip(x, 0, 1), {"probability": _ROUNDED_CHANCE})
ONE_MINUS_EXP = Operator(lambda x: -np.expm1(x), {"argument": _ANY})

DEVIATES = {
    "uniform-deviate": [
        Operator(built_ins.uniform_mean, {"lower bound": _ANY, "upper bound": _ANY}, _BOUNDS_IN_ORDER),
    ],
    "normal-deviate": [Operator(lambda mean, sd: mean, {"mean": _ANY, "standard deviation": _NOT_NEGATIVE})],
    "lognormal-deviate": [
        Operator(lambda mean, *spread: mean, {"mean": _POSITIVE, "error factor": _ERROR_FACTOR, "level": _LEVEL}),
        Operator(built_ins.lognormal_mean, {"mean of the logarithm": _ANY, "sd of the logarithm": _NOT_NEGATIVE}),
    ],
    "gamma-deviate": [Operator(built_ins.gamma_mean, {"shape": _POSITIVE, "scale": _POSITIVE})],
    "beta-deviate": [Operator(built_ins.beta_mean, {"first shape": _POSITIVE, "second shape": _POSITIVE})],
    "histogram": [Operator(_histogram, rule=_BOUNDS_RISE)],
}
# Each tag has one form, or several that differ in the number of arguments.
OPERATORS: dict[str, list[Operator]] = {
    "pi": [Operator(lambda: math.pi, {})],
    "neg": _of_one("negative"),
    "add": _from_the_left(operator.add),
    "sub": _from_the_left(operator.sub),
    "mul": _from_the_left(operator.mul),
    "div": _from_the_left(operator.truediv, _DIVISORS),
    "min": _from_the_left(lambda a, b: np.minimum(a, b)),
    "max": _from_the_left(lambda a, b: np.maximum(a, b)),
    "mean": [Operator(lambda *values: sum(values) / len(values))],
    "mod": [Operator(lambda a, b: np.fmod(a, b), {"dividend": _ANY, "divisor": _NOT_ZERO})],
    "pow": [Operator(operator.pow, {"base": _ANY, "exponent": _ANY})],
    **{name: _of_one(name) for name in ("abs", "ceil", "floor", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
    "asin": _of_one("arcsin", _SINE),
    "acos": _of_one("arccos", _SINE),
    "atan": _of_one("arctan"),
    "log": _of_one("log", _POSITIVE),
    "log10": _of_one("log10", _POSITIVE),
    "sqrt": _of_one("sqrt", _NOT_NEGATIVE),
    "not": _of_one("logical_not"),
    "and": [Operator(lambda *values: ~_anywhere([x == 0 for x in values]))],
    "or": [Operator(lambda *values: _anywhere([x != 0 for x in values]))],
    "eq": _comparison(operator.eq),
    "df": _comparison(operator.ne),
    "lt": _comparison(operator.lt),
    "gt": _comparison(operator.gt),
    "leq": _comparison(operator.le),
    "geq": _comparison(operator.ge),
    "ite": [IF_THEN_ELSE],
    "exponential": [EXPONENTIAL, _GLM],  # The specification's table has GLM under this name too.
    "GLM": [_GLM],
    "Weibull": [WEIBULL],
    "periodic-test": [
        Operator(periodic_test.renewed_at_tests, {**_RATE, **_SCHEDULE, **_TIME}),
        Operator(_instant_periodic_test, {**_RATE, **_REPAIR, **_SCHEDULE, **_TIME}),
        FULL_TEST,
    ],
    **DEVIATES,
}
