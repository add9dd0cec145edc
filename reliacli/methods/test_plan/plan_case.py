"""The base of every plan's keys."""

from reliacli.engine.case import Case

_NO_LIFE_LAW = (
    "a test plan takes no life law; remove it. An MTBF assumes a constant rate, and success-run takes the scatter "
    "of only a Weibull, lognormal or normal life, as shape, sigma or cv"
)


class PlanCase(Case):
    """A law that other commands take by name is refused, so that its shape is not read as a Weibull shape."""

    ambiguous = dict.fromkeys(["distribution", "dist"], _NO_LIFE_LAW)
