"""The keys of a comparison of schemes, and all that is computed for it."""

from collections.abc import Iterator
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.chain import MOST_SPARES
from reliacli.core.laws.law import Law
from reliacli.core.laws.moments import mean_of
from reliacli.core.redundancy import schemes
from reliacli.core.redundancy.group import Standby
from reliacli.core.redundancy.schemes import Comparison, Level, Limits, Link, Scheme, SparedChain
from reliacli.engine.case import Case
from reliacli.inputs import kinds
from reliacli.inputs.collections import Named
from reliacli.inputs.errors import Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import key
from reliacli.methods.redundancy.mission import MISSION_TIME, mission_length, running_laws
from reliacli.methods.shared.life import Life
from reliacli.wording import listed

SPARES = kinds.Count(0, MOST_SPARES)
SCHEME_NAMES = [scheme.name for scheme in schemes.SCHEMES]
SCHEME = kinds.Choice(*SCHEME_NAMES, also={name.replace("_", "-"): name for name in SCHEME_NAMES})
REDUCTION = kinds.Quantity(least=1)


class Element(Life):
    """A life in the chain, with what its failure costs and how it is repaired."""

    loss: float | None = key(
        kinds.MONEY, "The loss when this element's failure stops the system", also="failure_cost consequence"
    )
    mttr: float | None = key(
        kinds.DURATION, "Mean time to repair, for the repaired element schemes", also="repair_time"
    )
    spares: int | None = key(SPARES, "Its own number of spares in the element schemes", also="spare_units")

    def has_loss(self) -> bool:
        """Whether it states a loss, or links a system that does."""
        return self.has("loss") or (self.link is not None and self.link.states_loss)


class Compare(Case):
    """Elements in series, the spares to try on them, and the limits that the chain should meet."""

    elements: dict[str, Element] = key(
        Named(Group(Element)), "The chain's elements by name, each a life", required=True, also="components parts"
    )
    time: float | None = key(kinds.DURATION, "The mission time", also=MISSION_TIME)
    spares: int = key(SPARES, "Spare chains, or spares for each element", 1, also="spare_units")
    switch: float = key(
        kinds.PROBABILITY,
        "The chance that a cold or warm spare takes over",
        1,
        also="switch_reliability switch_probability",
    )
    standby_factor: float | None = key(
        kinds.PROBABILITY, "Waiting rate over working rate, for the warm schemes", also="dormancy_factor"
    )
    system_mttr: float | None = key(
        kinds.DURATION, "Mean time to repair a whole chain, for the repaired system schemes", also="system_repair_time"
    )
    risk_limit: float | None = key(kinds.MONEY, "The expected loss allowed", also="max_risk tolerable_risk")
    risk_reduction: float | None = key(
        REDUCTION, "Sets risk_limit to the risk without spares over this factor", also="RRF risk_reduction_factor"
    )
    target: float | None = key(kinds.OPEN_PROBABILITY, "The reliability wanted", also="target_reliability")
    scheme: str | None = key(SCHEME, "The scheme being built, on which the limit is a requirement")

    def check(self) -> Iterator[Problem]:
        """There is one limit on the risk."""
        yield from self.at_most_one("risk_limit", "risk_reduction")

    def any_element_has(self, name: str) -> bool:
        """Whether a key is given in at least one element."""
        return any(element.has(name) for element in self.elements.values())

    def has_losses(self) -> bool:
        """Whether there is a risk to compute."""
        return any(element.has_loss() for element in self.elements.values())

    def has_limit(self) -> bool:
        """Whether the risk or the reliability is limited."""
        return self.has("risk_limit", "risk_reduction", "target")


class Outcome(NamedTuple):
    """What one scheme achieves. A field is None where the case does not ask for it, or it has no value."""

    chain: SparedChain
    mttf: float | None
    risk: float | None
    meets_limit: bool | None = None
    spares_needed: int | None = None


class Compared(NamedTuple):
    """The outcomes, of which the first has no spares, and the schemes that were asked for but left out."""

    outcomes: list[Outcome]
    left_out: dict[Scheme, NoAnswer]
    best: Scheme
    risk_limit: float | None


def compute(case: Compare) -> Compared:
    """Every scheme that the given keys allow, held against the limits."""
    comparison = _comparison(case)
    risk_keys = case.given("risk_limit", "risk_reduction")
    if risk_keys and not case.has_losses():
        raise case.error(
            risk_keys[0], "no element has a loss, so there is no risk; give losses, or a target reliability"
        )
    chains = []
    left_out = {}
    for scheme in schemes.SCHEMES:
        if scheme.name != case.scheme and _lacking_key(case, comparison, scheme) is not None:
            continue
        try:
            chains.append(_chain_under(case, comparison, scheme))
        except NoAnswer as error:
            if scheme.name == case.scheme:
                message = f"{scheme.name} cannot be computed: {error}; mend that, or name another"
                raise case.error("scheme", message) from None
            left_out[scheme] = error

    risk_limit = case.risk_limit if case.risk_reduction is None else chains[0].risk / case.risk_reduction
    limits = Limits(least_reliability=case.target, most_risk=risk_limit)
    outcomes = [_outcome(case, chain, limits) for chain in chains]
    best = schemes.best_of(chains, by_risk=case.has_losses())
    return Compared(outcomes, left_out, best=best.scheme, risk_limit=risk_limit)


def _comparison(case: Compare) -> Comparison:
    elements = list(case.elements.values())
    timed_keys = case.given("system_mttr")
    if case.any_element_has("mttr"):
        timed_keys.append("mttr")
    links = []
    for element, law in zip(elements, running_laws(case, elements, case.time, timed_keys=timed_keys)):
        links.append(_link(element, law, case.time))
    factor = 0.0 if case.standby_factor is None else case.standby_factor
    time = mission_length(case.time)
    return Comparison(links, time, switch=case.switch, standby_factor=factor, system_mttr=case.system_mttr)


def _link(element: Element, law: Law, time: float | None) -> Link:
    """A linked system counts as one element, with the mean loss and the mean repair time of its parts."""
    loss = element.loss
    mttr = element.mttr
    if element.link is not None:
        loss = element.link.loss_as_one_part(loss, age=element.age_in_use(), time=time)
        if law.rate is None:
            element.link.leave_out("mttr")
        else:
            mttr = element.link.mttr_as_one_part(mttr)
    return Link(law, loss=0.0 if loss is None else loss, mttr=mttr, spares=element.spares)


def _lacking_key(case: Compare, comparison: Comparison, scheme: Scheme) -> str | None:
    """The key without which the case does not ask for a scheme, if it is not given."""
    if scheme.standby is Standby.WARM and not case.has("standby_factor"):
        return "standby_factor"
    if scheme.is_repaired and scheme.level is Level.SYSTEM and not case.has("system_mttr"):
        return "system_mttr"
    asks_for_repair = case.any_element_has("mttr") or all(link.mttr is not None for link in comparison.links)
    if scheme.is_repaired and scheme.level is Level.ELEMENT and not asks_for_repair:
        return "each mttr"
    return None


def _chain_under(case: Compare, comparison: Comparison, scheme: Scheme) -> SparedChain:
    lacking = _lacking_key(case, comparison, scheme)
    if lacking is not None:
        raise NoAnswer(f"it needs {lacking}")
    per_element = scheme.level is Level.ELEMENT
    spared = {name: link for name, link in zip(case.elements, comparison.links) if link.spares != 0 or not per_element}
    ageing = [name for name, link in spared.items() if link.law.rate is None]
    if ageing and (scheme.standby is Standby.WARM or scheme.is_repaired):
        raise NoAnswer(f"warm and repaired schemes need constant rates, unlike {listed(ageing, most=3)}")
    without_mttr = [name for name, link in spared.items() if link.mttr is None]
    if without_mttr and scheme.is_repaired and per_element:
        raise NoAnswer(f"no mttr is given for {listed(without_mttr, most=3)}")
    return SparedChain(comparison, scheme, case.spares)


def _outcome(case: Compare, chain: SparedChain, limits: Limits) -> Outcome:
    mttf = None if case.time is None else mean_of(chain.law).value
    risk = chain.risk if case.has_losses() else None
    if not case.has_limit():
        return Outcome(chain, mttf, risk)
    meets_limit = limits.are_met_by(chain)
    return Outcome(chain, mttf, risk, meets_limit=meets_limit, spares_needed=schemes.spares_needed(chain, limits))
