"""Common-cause groups, whose members each become an `or` of their own failure and the common ones."""

import math
from collections.abc import Collection
from itertools import combinations
from typing import NamedTuple

from reliacli.core.laws.law import Law
from reliacli.core.system import common_cause_factors
from reliacli.inputs.errors import Problem, quoted
from reliacli.inputs.fault_model import BasicEvent, Formula, HouseEvent
from reliacli.inputs.open_psa.chances import as_probability, law_of
from reliacli.inputs.open_psa.elements import Element
from reliacli.inputs.open_psa.expression_reader import ExpressionReader
from reliacli.inputs.open_psa.expressions import Origin, operation
from reliacli.inputs.open_psa.findings import Findings
from reliacli.inputs.open_psa.grammar import choice, misplaced, whole_number
from reliacli.inputs.open_psa.names import Definition, Names, definition_of, is_private
from reliacli.inputs.open_psa.operators import OPERATORS
from reliacli.report import Caution
from reliacli.wording import counted, figure

MOST_GROUP_EVENTS = 4095  # Every combination of 12 members.
MOST_COMMON_EVENTS = 100_000  # In all groups together.
_SUM_TOLERANCE = 1e-3  # Published factors are rounded.
_MODELS = ("beta-factor", "MGL", "alpha-factor", "phi-factor")
_REPLACED = Caution("member-redefined", "The distribution of a CCF group replaces its member's own expression: {}.")
_ALPHA_SUM = Caution("alpha-sum", "Alpha factors should add up to 1, and are used in their proportions: {}.")
_MEMBER_NOTE = "The figures of a member of a CCF group are those of its own failure, without the common causes: {}."
_SHORT_NOTE = "No more members of a CCF group fail together than its highest factor says: {}."


class _Parts(NamedTuple):
    """What the definition of a group holds."""

    members: list[Element]
    distribution: Element
    factors: list[Element]


class GroupReader:
    """Reads the groups, and enters their members among the names of events."""

    def __init__(self, names: Names, expressions: ExpressionReader, findings: Findings) -> None:
        self._names = names
        self._expressions = expressions
        self._findings = findings
        self.members: dict[str, Formula] = {}
        self.own_events: dict[str, BasicEvent] = {}
        self._common_events: list[BasicEvent] = []
        self._only_events: dict[str, BasicEvent] = {}  # Those of the beta-factor groups, by group.

    def read(self, group: Definition) -> None:
        """Split the members of a group."""
        parts = _parts(group.element)
        members = [self._member(element, group) for element in parts.members]
        if len(members) < 2:
            raise group.element.error(f"the CCF group {quoted(group.name)} needs at least two members; add one")
        shares = self._shares(group, parts)
        laws = self._laws(group, parts.distribution, shares)
        own_law = laws.pop(1)
        for member in members:
            self.own_events[member.name].law = own_law
        for level, law in laws.items():
            for failing in combinations(members, level):
                self._add_common_event(group, failing, law)
        self._findings.note(_MEMBER_NOTE, group.name)

    def _member(self, element: Element, group: Definition) -> Formula:
        """The group defines its members, though some programs define them as basic events too."""
        if element.tag != "basic-event":
            raise misplaced(element, ["basic-event"])
        container = group.container._replace(is_private=is_private(group.element, group.container))
        member = definition_of(element, container)
        defined = self._names.find(element.attributes["name"], container)
        hides_public_name = container.is_private and defined is not None and defined.name == element.attributes["name"]
        if defined is None or hides_public_name:
            self._names.add(member)
        elif defined.kind != "basic-event":
            raise element.error(f"{quoted(defined.name)} is defined at {defined.element.place}; list only basic events")
        else:
            member = defined
        if member.name in self.members:
            other = quoted(self.members[member.name].group)
            raise element.error(f"{quoted(member.name)} is already a member of the CCF group {other}; list it once")
        if member.element.children:
            self._findings.warn(_REPLACED, f"{member.name} ({member.element.place})")
        own = BasicEvent(member.name, element.place, label=member.element.label)
        formula = Formula("or", [own], element.place, name=member.name)
        formula.label = own.label
        formula.group = group.name
        self.own_events[member.name] = own
        self.members[member.name] = formula
        return formula

    def _shares(self, group: Definition, parts: _Parts) -> dict[int, float]:
        """The share of the distribution that each event has, by the number of members that it fails."""
        model = choice(group.element, "model", _MODELS)
        size = len(parts.members)
        if model == "beta-factor":
            (beta,) = self._factors(group, parts, lowest=size)
            return common_cause_factors.beta_shares(beta, size)
        factors = self._factors(group, parts, lowest=2 if model == "MGL" else 1)
        highest = len(factors) + 1 if model == "MGL" else len(factors)
        self._check_size(group, size, highest)
        if highest < size:
            self._findings.note(_SHORT_NOTE, f"{highest} of {size} in {group.name}")
        if model == "MGL":
            return common_cause_factors.greek_letter_shares(factors, size)
        total = math.fsum(factors)
        if model == "alpha-factor" and total > 0:
            if abs(total - 1) > _SUM_TOLERANCE:
                self._findings.warn(_ALPHA_SUM, f"{group.name} ({figure(total)}, {group.element.place})")
            return common_cause_factors.alpha_shares(factors, size)
        shares = common_cause_factors.phi_shares(factors)
        # The specification asks for each of these sums, in one place or another.
        if min(abs(total - 1), abs(common_cause_factors.member_share(shares, size) - 1)) > _SUM_TOLERANCE:
            raise group.element.error(f"the factors of {quoted(group.name)} add up to {figure(total)}; make that 1")
        return shares

    def _factors(self, group: Definition, parts: _Parts, *, lowest: int) -> list[float]:
        """The factors from the lowest level up. One without a level follows the one before it."""
        size = len(parts.members)
        factors: dict[int, float] = {}
        level = lowest - 1
        for element in parts.factors:
            level = whole_number(element, "level", least=1) if "level" in element.attributes else level + 1
            if not lowest <= level <= size:
                allowed = f"one factor, of level {size}" if lowest == size else f"levels from {lowest} to {size}"
                model = f"{group.element.attributes['model']} with {counted(size, 'member')}"
                raise element.error(f"{model} has no factor of level {level}; give {allowed}")
            if level in factors:
                raise element.error(f"the factor of level {level} is given twice; keep one")
            factors[level] = self._factor(element, group)
        levels = range(lowest, max(factors) + 1)
        for level in levels:
            if level not in factors:
                raise group.element.error(f"{quoted(group.name)} has no factor of level {level}; add it, if only as 0")
        return [factors[level] for level in levels]

    def _factor(self, element: Element, group: Definition) -> float:
        if element.tag != "factor":
            raise misplaced(element, ["factor"])
        factor = as_probability(self._expressions.content(element, group), Origin("factor", element.place, group.name))
        if not isinstance(factor, float):
            raise element.error("a factor cannot depend on the mission time; make it a constant")
        return factor

    def _check_size(self, group: Definition, size: int, highest: int) -> None:
        common = 0
        for level in range(2, highest + 1):
            common += math.comb(size, level)
            if size + common > MOST_GROUP_EVENTS:
                raise group.element.error(
                    f"the {size} members of {quoted(group.name)} fail in more than {MOST_GROUP_EVENTS:,} combinations, "
                    "which is the limit; use beta-factor, or leave out the highest levels"
                )
        if len(self._common_events) + common > MOST_COMMON_EVENTS:
            raise group.element.error(f"the limit is {MOST_COMMON_EVENTS:,} common events in all; use beta-factor")

    def _laws(self, group: Definition, distribution: Element, shares: dict[int, float]) -> dict[int, Law]:
        origin = Origin("distribution", distribution.place, group.name)
        whole = as_probability(self._expressions.content(distribution, group), origin)
        (times,) = OPERATORS["mul"]
        return {level: law_of(operation(times, [share, whole], origin), origin) for level, share in shares.items()}

    def _add_common_event(self, group: Definition, failing: tuple[Formula, ...], law: Law) -> None:
        name = f"{group.name}[{' '.join(member.name for member in failing)}]"
        event = BasicEvent(name, group.element.place, law, group.element.label)
        if group.element.attributes["model"] == "beta-factor":
            self._only_events[group.name] = event
        self._common_events.append(event)
        for member in failing:
            member.operands.append(event)

    def add_common_events(self, events: dict[str, BasicEvent | HouseEvent], gates: Collection[str]) -> None:
        """Enter them once all other names are known. That of a beta-factor group takes its name, if it is free."""
        for name, event in self._only_events.items():
            if name not in events and name not in gates:
                event.name = name
        for event in self._common_events:
            if event.name in events or event.name in gates:
                message = f"{quoted(event.name)} is the name of a common event of this group; rename the other"
                self._findings.add(Problem(event.place, "", message))
            events[event.name] = event


def _parts(group: Element) -> _Parts:
    found: dict[str, Element] = {}
    factors = []
    for child in group.children:
        if child.tag == "factor":
            factors.append(child)
        elif child.tag == "factors":
            factors += child.children
        elif child.tag not in ("members", "distribution"):
            raise misplaced(child, ["members", "distribution", "factors", "factor"])
        elif found.setdefault(child.tag, child) is not child:
            raise child.error(f"<{child.tag}> is given twice; keep one")
    if len(found) < 2 or not factors:
        raise group.error("the CCF group is incomplete; give it <members>, a <distribution> and at least one <factor>")
    return _Parts(found["members"].children, found["distribution"], factors)
