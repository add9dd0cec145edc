"""The keys that describe a life, wherever a part has one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from reliacli.core.laws import families
from reliacli.core.laws.derived import Aged, HazardShare
from reliacli.core.laws.law import VANISHING_HAZARD, Law, hazard_of_reliability, hazard_of_unreliability
from reliacli.core.laws.regimes import Regimes
from reliacli.core.laws.restated import at_age
from reliacli.engine.derivation import Derivation
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import ListOf
from reliacli.inputs.errors import Invalid, Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.quantities import split_quantity
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node
from reliacli.methods.shared import life_rules
from reliacli.methods.shared.link import Link, names_data
from reliacli.report import Caution, Mission
from reliacli.wording import percent

if TYPE_CHECKING:
    from reliacli.core.laws.further_families import Gumbel, Logistic

HAZARD_SYNONYMS = "hazard_rate failure_rate lambda rate"
_AMBIGUOUS = {
    "mu": "this may be the mean of a normal life, or the mean of ln t; give mean, or median, which is exp(mu)",
    "alpha": "some books call the Weibull scale so, and Excel the shape; give scale or shape",
    "theta": "this may be the mean life at a constant rate, or the Weibull scale; give mttf or scale",
}
_RUN_OF_NINES = r"\s*(?:0?[.,](?P<decimals>99[0-9]*)|99[.,](?P<percent_decimals>[0-9]+) ?%)\s*"
_MOST_SHARE_BELOW_ZERO = 0.002
_LAW_OF_POSITIVE_LIVES = {"normal": "lognormal", "gumbel": "weibull", "logistic": "loglogistic"}  # The same, in ln t.
REGIMES_AVERAGED = Caution(
    "regimes-averaged", "This life both ages and has regimes, which count here at their mean rate over a cycle."
)


class PoweredScale(kinds.Quantity):
    """t0, which some books use for the failure-free time instead."""

    def __init__(self) -> None:
        super().__init__(above=0)

    def read(self, node: Node, scope: Scope) -> float:
        """A unit shows that the other one is meant."""
        if split_quantity(self.text(node))[1]:
            raise Invalid("t0 is scale^shape, which has no unit; for a failure-free time give location")
        return super().read(node, scope)


class Shape(kinds.Quantity):
    """Its synonym beta also names the share of common causes, which is often written in per cent."""

    def __init__(self) -> None:
        super().__init__(least=0.02, most=1e4)

    def read(self, node: Node, scope: Scope) -> float:
        """A percentage shows that the other one is meant."""
        if self.text(node).endswith("%"):
            cure = "for a common cause, use the key common_cause of system, or the method redundancy safety"
            raise Invalid(f"this is the shape of a life, which is no percentage; {cure}")
        return super().read(node, scope)


class Regime(Keys):
    """One stretch of a cycle of constant failure rates."""

    rate: float = key(kinds.RATE, "The failure rate in this regime", required=True, also="lambda failure_rate")
    time: float = key(kinds.DURATION, "How long it lasts in each cycle", required=True, also="duration")


class Life(Keys):
    """The keys of every law. Those that are given imply which law it is, unless `distribution` must name it."""

    shorthand = "reliability"
    optional = False  # Whether other keys can stand in for the life.
    ambiguous = _AMBIGUOUS
    # Whether mttf and shape give a Weibull law. In a redundant design, beta may be the share of common causes.
    takes_weibull_mean = False
    takes_availability = False  # Whether a linked system may have parts that have only an availability.

    reliability: float | None = key(kinds.PROBABILITY, "A fixed chance of surviving the mission", also="R")
    unreliability: float | None = key(
        kinds.PROBABILITY, "A fixed chance of failing in the mission", also="Q failure_probability"
    )
    mttf: float | None = key(kinds.DURATION, "Mean life at a constant failure rate", also="MTBF")
    rate: float | None = key(kinds.RATE, "A constant failure rate", also="lambda failure_rate hazard_rate")
    regimes: list[Regime] | None = key(ListOf(Group(Regime)), "Constant rates in a cycle that repeats by the calendar")
    shape: float | None = key(
        Shape(),
        "Weibull shape, or that of the law named by distribution",
        also="beta slope weibull_shape",
    )
    scale: float | None = key(
        kinds.DURATION,
        "Weibull characteristic life, counted from location; or the scale of the law named by distribution",
        also="eta characteristic_life weibull_scale",
    )
    b10: float | None = key(kinds.DURATION, "Weibull life at 90% reliability, in place of scale", also="b10_life")
    t0: float | None = key(PoweredScale(), "Weibull scale^shape in life_unit, in place of scale")
    location: float | None = key(
        kinds.AGE, "Weibull failure-free time; or the location of a gumbel or logistic life", also="gamma threshold"
    )
    mean: float | None = key(kinds.DURATION, "Mean of a normal life")
    sd: float | None = key(kinds.DURATION, "Standard deviation of a normal life", also="std stdev standard_deviation")
    cv: float | None = key(kinds.CV, "The ratio sd/mean, in place of sd")
    median: float | None = key(kinds.DURATION, "Median of a lognormal life", also="T50")
    sigma: float | None = key(kinds.POSITIVE, "Standard deviation of ln t", also="sdlog log_sd")
    sigma10: float | None = key(kinds.POSITIVE, "Standard deviation of log10 t, in place of sigma")
    from_: Node | None = key(kinds.FILE, "A case whose life this is, or a data file to fit a Weibull law to")
    age: float | None = key(
        kinds.AGE, "The time that the part now fitted has survived", only="with a life, not a fixed reliability"
    )
    distribution: str | None = key(
        life_rules.DISTRIBUTION, "The law; the keys imply all but loglogistic, gamma, gumbel and logistic", also="dist"
    )

    def life_keys(self) -> list[str]:
        """The given keys that belong to a law, in the order written."""
        return [name for name in self.values if name in life_rules.LAW_OF_KEY]

    def check(self) -> Iterator[Problem]:
        """The keys belong to one law, and define it once."""
        given = self.life_keys()
        named = self.values.get("distribution", "")
        if named in life_rules.KEYS_OF_NAMED_LAW:
            yield from life_rules.problems_of_named_law(self, given, named)
        elif given:
            yield from life_rules.problems_of_implied_law(self, given, takes_weibull_mean=self.takes_weibull_mean)
        elif not self.optional:
            yield self.node.problem(f"no life is given; give {life_rules.WAYS_TO_GIVE_A_LIFE}")

    def unit_in_data(self) -> str | None:
        """For a case that is one life: the label, such as km, of the data file that it is fitted to."""
        node = self.values.get("from")
        if node is None or not names_data(node):
            return None
        unit = units.LifeUnit.named(self.scope.link(node).life_unit)
        return unit.name if unit.hours is None else None

    @cached_property
    def link(self) -> Link | None:
        """The linked case, if the life is one. A method that has no key for its mttr or its loss leaves that out."""
        if self.from_ is None:
            return None
        link = Link(self.from_, self.scope)
        if not self.takes_availability:
            link.demand_lives()
        link.leave_out(*(name for name in ("mttr", "loss") if name not in self.declared))
        return link

    def law(self) -> Law:
        """The life from now on, which is what remains of it if the part has an age."""
        age = self.age_in_use()
        if age is None:
            return self._law_when_new
        law = at_age(self._law_when_new, age)
        if isinstance(law, Aged) and law.hazard_at_age > VANISHING_HAZARD:
            raise self.error("age", "no part survives that long; check the age and its unit")
        return law

    def age_in_use(self) -> float | None:
        """The age. Beside a fixed reliability it stays unread, and so is refused."""
        return None if self._law_when_new.has_fixed_part else self.age

    def timed_law(self, why: str) -> Law:
        """For methods that have no mission over which a fixed reliability could hold."""
        law = self.law()
        if law.has_fixed_part:
            raise self.error(self.life_keys()[0], f"{why} needs a life, not a fixed reliability; give mttf, or a law")
        return law

    @cached_property
    def _law_when_new(self) -> Law:
        given = self.values
        self.used.update(self.life_keys(), ["distribution"])
        if given.get("distribution") in life_rules.KEYS_OF_NAMED_LAW:
            return self._named_law(given)
        if "rate" in given:
            return families.Exponential(given["rate"])
        if "shape" in given:
            return _weibull(given)
        if "mttf" in given:
            return families.Exponential(1 / given["mttf"])
        if "reliability" in given:
            return fixed(given["reliability"], str(self.node_of("reliability").value))
        if "unreliability" in given:
            return families.Fixed(hazard_of_unreliability(given["unreliability"]))
        if "regimes" in given:
            regimes = given["regimes"]
            return Regimes([regime.rate for regime in regimes], [regime.time for regime in regimes])
        if "median" in given:
            sigma = given["sigma"] if "sigma" in given else families.sigma_from_sigma10(given["sigma10"])
            return families.Lognormal(given["median"], sigma)
        if "mean" in given:
            sd = given["sd"] if "sd" in given else given["cv"] * given["mean"]
            normal = families.Normal(given["mean"], sd)
            self.scope.warnings += negative_life(normal, self.node.path)
            return normal
        assert self.link is not None
        return self.link.law

    def _named_law(self, given: dict[str, Any]) -> Law:
        from reliacli.core.laws.further_families import Gamma, Gumbel, Logistic, LogLogistic  # Few runs need them.

        if given["distribution"] == "loglogistic":
            return LogLogistic(given["shape"], given["scale"])
        if given["distribution"] == "gamma":
            return Gamma(given["shape"], given["scale"])
        family = Gumbel if given["distribution"] == "gumbel" else Logistic
        law = family(given["location"], given["scale"])
        self.scope.warnings += negative_life(law, self.node.path)
        return law


def missions_of(lives: Iterable[Life]) -> list[Mission]:
    """The times over which the fixed reliabilities of the linked lives hold."""
    return [mission for life in lives if life.link is not None for mission in life.link.missions]


def _weibull(given: dict[str, float]) -> Law:
    shape = given["shape"]
    location = given.get("location", 0.0)
    if "b10" in given:
        scale = families.weibull_scale_from_b10(given["b10"], shape, location)
    elif "mttf" in given:
        scale = families.weibull_scale_from_mean(given["mttf"], shape)
    elif "t0" in given:
        scale = families.weibull_scale_from_t0(given["t0"], shape)
    else:
        scale = given["scale"]
    return families.Weibull(shape, scale, location)


def fixed(reliability: float, text: str) -> families.Fixed:
    """A fixed reliability. The complement of a run of nines comes from its `text`, since the float has lost it."""
    nines = re.fullmatch(_RUN_OF_NINES, text[:300]) if "99" in text else None
    if nines is None:
        return families.Fixed(hazard_of_reliability(reliability))
    decimals = nines["decimals"] or "99" + nines["percent_decimals"]
    whole = 10 ** len(decimals)
    return families.Fixed(hazard_of_unreliability((whole - int(decimals)) / whole))


def negative_life(law: families.Normal | Gumbel | Logistic, name: str) -> list[Caution]:
    """A warning if a life is so wide that a share of it lies below zero. `name` is the part's, or empty."""
    share = law.share_below_zero()
    if share <= _MOST_SHARE_BELOW_ZERO:
        return []
    family = type(law).__name__.lower()
    cure = f"try a {_LAW_OF_POSITIVE_LIVES[family]}"
    message = f"{percent(share, 2)} of this {family} life lies below 0 and counts as failed at the start; {cure}."
    return [Caution("negative-life", f"{name}: {message}" if name else message)]


def show_reliability(derivation: Derivation, title: str, law: Law, time: float) -> None:
    """Record how a part's reliability follows from its law. A fixed reliability is an input, and needs no step."""
    reliability = float(law.reliability(time))
    if isinstance(law, families.Exponential):
        derivation.step(title, "R = exp(-rate * t)", reliability, values={"rate": law.rate, "t": time})
    elif isinstance(law, families.Weibull):
        since = "t" if law.location == 0 else "max(0, t - location)"
        values = {"t": time, "location": law.location, "scale": law.scale, "shape": law.shape}
        derivation.step(title, f"R = exp(-({since} / scale)^shape)", reliability, values=values)
    elif isinstance(law, families.Normal):
        values = {"t": time, "mean": law.centre, "sd": law.spread}
        derivation.step(title, "R = Phi((mean - t) / sd)", reliability, values=values)
    elif isinstance(law, families.Lognormal) and time > 0:
        values = {"t": time, "median": law.median, "sigma": law.sigma}
        derivation.step(title, "R = Phi(ln(median / t) / sigma)", reliability, values=values)
    elif isinstance(law, families.Lognormal):
        derivation.step(f"{title}, at the start", "R = 1", reliability)
    elif isinstance(law, Regimes):
        run = law.cycles_run(time)
        values = {"cycles": run.cycles, "H_cycle": law.cycle_hazard, "H_rest": run.hazard_of_rest}
        title += ", with H the sum of rate * time"
        derivation.step(title, "R = exp(-cycles * H_cycle - H_rest)", reliability, values=values)
    elif isinstance(law, Aged):
        show_reliability(derivation, f"{title}, from new to age + t", law.law, law.age + time)
        show_reliability(derivation, f"{title}, from new to its age", law.law, law.age)
        values = {"R_later": float(law.law.reliability(law.age + time)), "R_age": float(law.law.reliability(law.age))}
        derivation.step(title, "R = R_later / R_age", reliability, values=values)
    elif isinstance(law, HazardShare):
        show_reliability(derivation, f"{title}, by all causes", law.law, time)
        values = {"R_all": float(law.law.reliability(time)), "share": law.share}
        derivation.step(f"{title}, by its share of the hazard", "R = R_all^share", reliability, values=values)
    elif (susceptible := law.susceptible_part()).share < 1:
        show_reliability(derivation, f"{title}, of the share p that can fail", susceptible.law, time)
        values = {"p": susceptible.share, "R0": float(susceptible.law.reliability(time))}
        derivation.step(title, "R = 1 - p + p * R0", reliability, values=values)
    elif not isinstance(law, families.Fixed):
        from reliacli.methods.shared import further_steps  # Few runs need them.

        further_steps.show_reliability(derivation, title, law, time)
