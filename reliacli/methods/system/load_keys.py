"""The keys of a load and of the strengths that must withstand it."""

import re
from collections.abc import Iterator
from typing import Self

from reliacli.core.system.common_load import Scatter
from reliacli.engine.case import Case
from reliacli.inputs import kinds
from reliacli.inputs.collections import Named
from reliacli.inputs.errors import Invalid, Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.measures import Measure
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node

AMOUNT = Measure(above=0)
_SD = "sigma std stdev"
_SEPARATOR = r"\s*(?:,|±|\+/?-)\s*"  # Of a mean and an sd.


class Scattered(Keys):
    """The scatter of a load or a strength, given in one of two ways."""

    sd: float | None = key(AMOUNT, "Standard deviation", also=_SD)
    cv: float = key(kinds.CV, "The ratio sd/mean, in place of sd")

    @classmethod
    def read(cls, node: Node, scope: Scope) -> Self:
        """Two numbers, as in '420,30' or '420 ± 30', are the mean and the sd."""
        if isinstance(node.value, str):
            texts = re.split(_SEPARATOR, node.value.strip())
            if len(texts) != 2:
                raise Invalid("give the mean and the standard deviation, as in '{mean: 420 MPa, sd: 30 MPa}' or 420,30")
            node = node.holding({"mean": node.holding(texts[0]), "sd": node.holding(texts[1])})
        return super().read(node, scope)

    def check(self) -> Iterator[Problem]:
        """One of the two ways is needed."""
        return self.exactly_one("sd", "cv")

    def about(self, mean: float) -> Scatter:
        """The normal law with this scatter about a mean."""
        return Scatter(mean, self.cv * mean if self.sd is None else self.sd)


class Load(Scattered):
    """Unlike a strength, a load may have no scatter."""

    sd: float | None = key(Measure(least=0), "Standard deviation; 0 for a known load", also=_SD)
    mean: float = key(AMOUNT, "The mean load, in any unit", required=True, also="mu")


class Element(Scattered):
    """The strength of one kind of part."""

    mean: float | None = key(AMOUNT, "The mean strength, in the load's unit", also="mu")
    safety_factor: float = key(
        kinds.POSITIVE, "Mean strength over mean load, in place of mean", also="factor_of_safety SF"
    )
    count: int = key(kinds.COUNT, "How many such parts, such as the links of a chain", 1, also="quantity qty n")

    def check(self) -> Iterator[Problem]:
        """The mean, too, is given in one of two ways."""
        yield from super().check()
        yield from self.exactly_one("mean", "safety_factor")

    def strength(self, mean_load: float) -> Scatter:
        """The normal law of one such part."""
        return self.about(self.safety_factor * mean_load if self.mean is None else self.mean)


def _is_one_number(node: Node | None) -> bool:
    return node is not None and isinstance(node.value, str) and re.search(_SEPARATOR, node.value) is None


class CommonLoad(Case):
    """A load, and the parts that must all withstand it."""

    load: Load = key(Group(Load), "The normal load that acts on every part", also="stress")
    elements: dict[str, Element] = key(
        Named(Group(Element)), "The parts by name, each a normal strength", also="strengths"
    )
    strength: Element | None = key(Group(Element), "The strength of one part, in place of elements", since=2)
    load_mean: float | None = key(
        AMOUNT, "With load_sd, in place of load", also="stress_mean mean_stress mean_load", since=2
    )
    load_sd: float | None = key(AMOUNT, "Its standard deviation", also="stress_sd stress_std stress_sigma", since=2)
    strength_mean: float | None = key(AMOUNT, "With strength_sd, in place of strength", also="mean_strength", since=2)
    strength_sd: float | None = key(AMOUNT, "Its standard deviation", also="strength_std strength_sigma", since=2)
    target: float | None = key(
        kinds.OPEN_PROBABILITY, "The reliability wanted; it is a requirement", also="target_reliability"
    )

    @classmethod
    def entries(cls, node: Node) -> dict[str, Node]:
        """The short ways to give a load and a strength, as `load` and `elements`. Beside those, they stay."""
        written = super().entries(node)
        names = [cls.name_of(spelling) or spelling for spelling in written]
        if len(set(names)) < len(names):
            return written  # A key is given twice, which reading refuses.
        entries = dict(zip(names, written.values()))
        for whole in ("load", "strength"):
            mean = entries.get(f"{whole}_mean")
            sd = entries.get(f"{whole}_sd")
            if mean is None and sd is not None and _is_one_number(entries.get(whole)):
                mean = entries.pop(whole)
            parts = {name: item for name, item in (("mean", mean), ("sd", sd)) if item is not None}
            if parts and whole not in entries:
                entries.pop(f"{whole}_mean", None)
                entries.pop(f"{whole}_sd", None)
                *_, last = parts.values()
                entries[whole] = last.holding(parts).under(node, whole)
        if "strength" in entries and "elements" not in entries:
            strength = entries.pop("strength")
            entries["elements"] = strength.holding({"part": strength})
        return entries

    def check(self) -> Iterator[Problem]:
        """The load and the strengths are each given in one way."""
        yield from self.need("load")
        if not self.has("elements"):
            yield self.problem("elements", "missing; give the parts by name, or the strength of one")
        for name in self.given("strength", "load_mean", "load_sd", "strength_mean", "strength_sd"):
            what = "load" if name.startswith("load") else "strength"
            yield self.problem(name, f"the {what} is given in two ways; keep one of them")
