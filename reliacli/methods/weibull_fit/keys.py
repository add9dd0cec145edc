"""The keys of a fit, and those that it shares with the trend of a repaired fleet."""

from __future__ import annotations

from collections.abc import Iterator

from reliacli.inputs import kinds
from reliacli.inputs.collections import ListOf
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import key
from reliacli.inputs.tree import Node
from reliacli.methods.shared.confidence import Confidence
from reliacli.methods.shared.life_data.keys import B10, LifeData

_LAWS = ("weibull", "weibull3", "exponential", "normal", "lognormal")
_OTHER_ESTIMATOR_NAMES = {"ml": "mle", "maximum-likelihood": "mle", "mrr": "rrx", "rank-regression": "rrx"}
_OTHER_LAW_NAMES = {
    "weibull2": "weibull",
    "weibull-2p": "weibull",
    "weibull-3p": "weibull3",
    "exp": "exponential",
    "log-normal": "lognormal",
    "auto": "best",
}


class FitOptions(LifeData, Confidence):
    """The kind of bounds, and the size of the table."""

    bounds: str = key(
        kinds.Choice(
            "likelihood", "fisher", also={"lr": "likelihood", "likelihood-ratio": "likelihood", "fm": "fisher"}
        ),
        "Profile likelihood ratio, or observed information",
        "likelihood",
        only="when the shape is estimated; a known shape has exact chi-square bounds",
    )
    intervals: int | None = key(
        kinds.Count(1, 1000), "The number of classes in the table", only="with exact failure times", also="bins"
    )

    @property
    def fisher(self) -> bool:
        """Whether the bounds come from the observed information, and not from the profile likelihood."""
        return self.bounds == "fisher"

    @property
    def kind_of_bounds(self) -> str:
        """Their name in a sentence."""
        return "Fisher" if self.fisher else "profile-likelihood"


class FitCase(FitOptions):
    """Lives of parts that fail once, and the law to fit to them."""

    ambiguous = dict.fromkeys(["compare", "best", "rank"], "to rank the laws by their fit, give distribution best")

    data: Node | None = key(kinds.FILE, "The file of life data; - is standard input", also="file")
    failure_times: list[float] | None = key(
        ListOf(kinds.DURATION, least=0), "The lives that ended in failure, in place of data", also="failures times"
    )
    suspension_times: list[float] | None = key(
        ListOf(kinds.AGE, least=0),
        "The ages of units that have not failed",
        also="suspensions censored right_censored survivors",
    )
    distribution: str = key(
        kinds.Choice(*_LAWS, "best", also=_OTHER_LAW_NAMES),
        "The law; best has the least AICc",
        "weibull",
        also="dist model",
    )
    estimator: str = key(
        kinds.Choice("mle", "rrx", "rry", also=_OTHER_ESTIMATOR_NAMES),
        "Maximum likelihood, or rank regression on x or y",
        "mle",
    )
    shape: float | None = key(
        kinds.Quantity(least=0.02, most=1e3), "A known Weibull shape; it works with no failures", also="beta slope"
    )
    time: float | None = key(kinds.DURATION, "The time at which to report the reliability", also="t at mission_time")
    life_at: float = key(kinds.OPEN_PROBABILITY, "The reliability at which life is stated", B10, also="reliability")
    mode: str | None = key(
        kinds.TEXT,
        "Fit this failure mode; the others count as suspensions",
        only="with a data file",
        also="failure_mode",
    )

    def check(self) -> Iterator[Problem]:
        """The lives have one source, and the estimator suits the law."""
        if not self.has("data", "failure_times", "suspension_times"):
            yield self.problem("data", "missing; name a data file, or give failure_times")
        yield from self.at_most_one("data", "failure_times")
        yield from self.at_most_one("data", "suspension_times")
        if self.has("shape") and self.distribution != "weibull":
            message = f"a known shape belongs to weibull, not {self.distribution}; remove one of the two"
            yield self.problem("shape", message)
        if self.estimator != "mle" and (self.has("shape") or self.distribution == "best"):
            other = "a known shape" if self.has("shape") else "distribution: best"
            yield self.problem("estimator", f"{other} works by likelihood; remove estimator")
