"""The keys that set the level of confidence bounds."""

from __future__ import annotations

from reliacli.core.numerics.normal import normal_quantile
from reliacli.engine.level import Level
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Invalid
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node
from reliacli.wording import percent


class Chance(kinds.Quantity):
    """The reliability R or the confidence C. Books count failures by r and c, and a key's letter case is ignored."""

    def __init__(self) -> None:
        super().__init__(units.SHARE, above=0, below=1)

    def read(self, node: Node, scope: Scope) -> float:
        """No count is a value in this range, so a count is never misread, and its refusal can name its key."""
        text = self.text(node)
        if node.name in ("r", "c") and text.isdigit():
            cure = "give a share such as 90%, or give a count of failures as failures"
            raise Invalid(f"{node.name} is read as {node.name.upper()}, which is no count; {cure}")
        return super().read(node, scope)


class Confidence(Keys):
    """The base of the keys of a method that gives bounds."""

    confidence: float = key(Chance(), "The confidence of the bounds", 0.9, also="C CL CI confidence_level conf")
    sides: int = key(kinds.Count(1, 2), "2 for an interval; 1 for bounds that each hold at the confidence", 2)

    @property
    def level(self) -> float:
        """The confidence at which each end holds."""
        level = self.confidence if self.sides == 1 else (1 + self.confidence) / 2
        if not 0.5 <= level < 1:
            raise self.error("confidence", "a bound needs at least 50% and less than 100%; 90% is usual")
        return level

    @property
    def z(self) -> float:
        """The normal score of that level."""
        return normal_quantile(self.level)

    def phrase(self) -> str:
        """Such as '90% two-sided'."""
        return f"{percent(self.confidence)} {'one' if self.sides == 1 else 'two'}-sided"

    def report_level(self, sheet: Sheet) -> None:
        """Add the level to the results, and let the headline use it."""
        sheet.level = Level(self.confidence, self.sides)
        if self.has("confidence") and not self.has("sides"):
            typed = percent(self.confidence, 7)
            both = f"The confidence of {typed} is that of both bounds together."
            sheet.note(f"{both} For one bound alone, as when a test is judged, give --sides 1.", travels=False)
        sheet.result("bound_level", self.level, units.SHARE, meaning="confidence of each bound")
