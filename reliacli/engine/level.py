"""The confidence of bounds, as the user stated it."""

from typing import NamedTuple

from reliacli.wording import percent


class Level(NamedTuple):
    """With two `sides` the confidence is that of both bounds together; with one, that of each."""

    confidence: float
    sides: int

    def claim(self, lower: str | None, upper: str | None) -> str:
        """What the bounds say, for a headline. Of one-sided bounds it gives the lower. Empty without a bound.

        >>> Level(0.9, sides=2).claim("5 h", "9 h"), Level(0.9, sides=1).claim("5 h", "9 h")
        ('between 5 h and 9 h with 90% confidence', 'at least 5 h with 90% confidence')
        """
        surely = f"with {percent(self.confidence, 7)} confidence"
        if self.sides == 2 and lower is not None and upper is not None:
            return f"between {lower} and {upper} {surely}"
        if self.sides == 2:
            surely += " (two-sided)"
        if lower is not None:
            return f"at least {lower} {surely}"
        if upper is not None:
            return f"at most {upper} {surely}"
        return ""


def with_claim(estimate: str, claim: str) -> str:
    """A sentence that ends in what the bounds say, if they say anything."""
    return f"{estimate}, and {claim}." if claim else f"{estimate}."
