"""Which keys of a life belong to which law, and what to write in place of one that does not."""

from collections.abc import Iterator

from reliacli.core.laws import families
from reliacli.inputs import kinds
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import Keys
from reliacli.inputs.spelling import plain_key
from reliacli.wording import figure, listed

# For each law that its keys imply, the sets of keys of which exactly one must be given.
_KEYS_OF_LAW: dict[str, list[tuple[str, ...]]] = {
    "fixed": [("reliability", "unreliability")],
    "exponential": [("mttf", "rate", "regimes")],
    "weibull": [("shape",), ("scale", "b10", "t0")],
    "normal": [("mean",), ("sd", "cv")],
    "lognormal": [("median",), ("sigma", "sigma10")],
    "linked": [("from",)],
}
LAW_OF_KEY = {name: law for law, sets in _KEYS_OF_LAW.items() for names in sets for name in names}
LAW_OF_KEY["location"] = "weibull"
# These laws share their keys with the Weibull law, so `distribution` must name them.
KEYS_OF_NAMED_LAW = {
    "loglogistic": ("shape", "scale"),
    "gamma": ("shape", "scale"),
    "gumbel": ("location", "scale"),
    "logistic": ("location", "scale"),
}
DISTRIBUTION = kinds.Choice(
    "fixed",
    "exponential",
    "weibull",
    "normal",
    "lognormal",
    *KEYS_OF_NAMED_LAW,
    also={"weibull3": "weibull", "log-logistic": "loglogistic"},
)
WAYS_TO_GIVE_A_LIFE = "reliability; mttf or rate; shape and scale; mean and sd; median and sigma; or from"

# Synonyms that say more than the name of their key, and hold only for a Weibull law.
_WEIBULL_WORDS = ("weibull_shape", "weibull_scale", "characteristic_life", "gamma", "threshold")
# By law and key: how a key of another law converts.
_CONVERSIONS = {
    ("loglogistic", "median"): "the scale is the median",
    ("loglogistic", "b10"): "the scale is b10 * 9^(1/shape)",
    ("gamma", "rate"): "the scale is 1/rate",
    ("gamma", "mttf"): "the scale is mttf/shape",
    ("gamma", "mean"): "the scale is mean/shape",
    ("gamma", "sd"): "the shape is (mean/sd)^2",
    ("gamma", "cv"): "the shape is 1/cv^2",
    ("gumbel", "mean"): "the location is mean + 0.5772 * scale",
    ("gumbel", "sd"): "the scale is 0.7797 * sd",
    ("logistic", "mean"): "the location is the mean",
    ("logistic", "median"): "the location is the median",
    ("logistic", "sd"): "the scale is 0.5513 * sd",
}


def problems_of_implied_law(life: Keys, given: list[str], *, takes_weibull_mean: bool) -> Iterator[Problem]:
    """The `given` keys belong to the law of the first, and define it once."""
    law = LAW_OF_KEY[given[0]]
    strangers = [name for name in given if LAW_OF_KEY[name] != law]
    is_by_mean = sorted(given) == ["mttf", "shape"]
    if is_by_mean and takes_weibull_mean and life.values.get("distribution", "weibull") == "weibull":
        return
    if is_by_mean:
        scale = families.weibull_scale_from_mean(life.values["mttf"], life.values["shape"])
        cure = f"for a Weibull law of that mean, give scale {figure(scale, 7)} {life.scope.life_unit.name}"
        yield life.problem("mttf", f"belongs to another law than shape; {cure}")
    elif strangers:
        yield life.problem(strangers[0], f"belongs to another law than {given[0]}; give {WAYS_TO_GIVE_A_LIFE}")
    elif life.values.get("distribution", law) != law:
        yield life.problem("distribution", f"contradicts {listed(given)}, whose law is {law}; remove it")
    elif sorted(given) == ["location", "scale"] and not life.has("distribution"):
        yield life.problem("shape", "missing; give shape for a Weibull law, or distribution gumbel or logistic")
    else:
        for names in _KEYS_OF_LAW[law]:
            if len(life.values.keys() & names) != 1:
                yield from life.exactly_one(*names)
    if "b10" in given:
        yield from life.ordered("location", "b10")


def problems_of_named_law(life: Keys, given: list[str], law: str) -> Iterator[Problem]:
    """The `given` keys are just the two of that law, and not under a name that means a Weibull parameter."""
    if "from" in given:
        cure = f"remove it, or link a weibull-fit case that has distribution {law}"
        yield life.problem("distribution", f"a link brings its own law, and a data file a Weibull law; {cure}")
        return
    own = KEYS_OF_NAMED_LAW[law]
    strangers = [name for name in given if name not in own]
    for name in strangers:
        message = f"a {law} life takes no {name}; give only {listed(own)}"
        if (law, name) in _CONVERSIONS:
            message += f", where {_CONVERSIONS[law, name]}"
        yield life.problem(name, message)
    if strangers:
        return
    for name in own:
        if name not in given:
            yield life.problem(name, f"missing; a {law} life needs {listed(own)}")
        elif plain_key(str(life.node_of(name).name)) in _WEIBULL_WORDS:
            yield life.problem(name, f"this word names a Weibull parameter; for that of a {law} life, write {name}")
