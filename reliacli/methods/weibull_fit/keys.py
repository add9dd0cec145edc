"""The keys of a fit, and those that it shares with the other methods for life data."""

from __future__ import annotations

from collections.abc import Iterator

from reliacli.core.fitting.distributions import DISTRIBUTIONS
from reliacli.inputs import kinds
from reliacli.inputs.collections import ListOf
from reliacli.inputs.errors import InputError, Problem
from reliacli.inputs.keys import key
from reliacli.inputs.scope import Scope
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tree import Node
from reliacli.methods.shared.confidence import Confidence
from reliacli.methods.shared.life_data.grouping import is_side_by_side, settle_group
from reliacli.methods.shared.life_data.keys import B10, LifeData
from reliacli.methods.shared.life_data.sample_columns import with_titles_of_samples
from reliacli.methods.shared.life_data.samples_in_columns import tables_of_samples
from reliacli.methods.shared.life_label import life_label
from reliacli.methods.weibull_fit.other_layouts import with_other_layout

NO_LAW = "kaplan-meier"
USUAL_CANDIDATES = ("weibull", "exponential", "normal", "lognormal")
_OTHER_ESTIMATOR_NAMES = {"ml": "mle", "maximum-likelihood": "mle", "mrr": "rrx", "rank-regression": "rrx"}
_OTHER_LAW_NAMES = {
    "weibull2": "weibull",
    "weibull-2p": "weibull",
    "weibull-3p": "weibull3",
    "exp": "exponential",
    "log-normal": "lognormal",
    "log-logistic": "loglogistic",
    "sev": "gumbel",
    "smallest-extreme-value": "gumbel",
}
_OTHER_CHOICE_NAMES = _OTHER_LAW_NAMES | {"auto": "best"}
# Not km, which after some lives on the command line is their unit.
_NAMES_FOR_NO_LAW = dict.fromkeys(["kaplanmeier", "turnbull", "nonparametric", "non-parametric"], NO_LAW)
_KEYS_OF_A_LAW = ("estimator", "shape", "bounds", "limited_population", "forecast")


class _Names(ListOf):
    """A list of names, which may also be joined by commas."""

    def items_at(self, node: Node) -> list[Node]:
        """A name with a comma in it needs the brackets of a list."""
        if not isinstance(node.value, str):
            return super().items_at(node)
        return [node.holding(word.strip()).under(node, index) for index, word in enumerate(node.value.split(","))]

    def read(self, node: Node, scope: Scope) -> list[str]:
        """Each name once."""
        return list(dict.fromkeys(super().read(node, scope)))


class BoundsKeys(Confidence):
    """The kind of bounds."""

    bounds: str = key(
        kinds.Choice(
            "likelihood", "fisher", also={"lr": "likelihood", "likelihood-ratio": "likelihood", "fm": "fisher"}
        ),
        "Profile likelihood ratio, or observed information",
        "likelihood",
        only="when the shape is estimated; a known shape has exact chi-square bounds",
    )

    @property
    def fisher(self) -> bool:
        """Whether the bounds come from the observed information, and not from the profile likelihood."""
        return self.bounds == "fisher"

    @property
    def kind_of_bounds(self) -> str:
        """Their name in a sentence."""
        return "Fisher" if self.fisher else "profile-likelihood"


class FitOptions(LifeData, BoundsKeys):
    """The kind of bounds, and the size of the table."""

    intervals: int | None = key(
        kinds.Count(1, 1000), "The number of classes in the table", only="with exact failure times", also="bins"
    )


class LawKeys(BoundsKeys):
    """The law to fit to a sample, how, and what to read off it."""

    ambiguous = dict.fromkeys(["compare", "best", "rank"], "to rank the laws by their fit, give distribution best")

    distribution: str = key(
        kinds.Choice(*DISTRIBUTIONS, "best", also=_OTHER_CHOICE_NAMES),
        "The law; best has the least AICc",
        "weibull",
        also="dist model",
    )
    candidates: list[str] | None = key(
        _Names(kinds.Choice(*DISTRIBUTIONS, "all", also=_OTHER_LAW_NAMES)),
        "The laws from which best chooses, or all; else the usual four",
        since=3,
    )
    estimator: str = key(
        kinds.Choice("mle", "rrx", "rry", also=_OTHER_ESTIMATOR_NAMES),
        "Maximum likelihood, or rank regression on x or y",
        "mle",
    )
    shape: float | None = key(
        kinds.Quantity(least=0.02, most=1e3), "A known Weibull shape; it works with no failures", also="beta slope"
    )
    limited_population: bool = key(
        kinds.SWITCH,
        "Whether only a share of the units can fail at all",
        False,
        also="lfp defective_subpopulation",
        since=3,
    )
    time: float | None = key(kinds.DURATION, "The time at which to report the reliability", also="t at mission_time")
    life_at: float = key(kinds.OPEN_PROBABILITY, "The reliability at which life is stated", B10, also="reliability")

    @property
    def ranks_laws(self) -> bool:
        """Whether the law is to be chosen. Candidates alone ask for that."""
        return self.has("candidates") or self.distribution == "best"

    def laws_to_rank(self) -> tuple[str, ...]:
        """The candidates. A limited population has no third parameter besides its share."""
        if self.candidates is None:
            return USUAL_CANDIDATES
        if "all" not in self.candidates:
            return tuple(self.candidates)
        return tuple(name for name in DISTRIBUTIONS if name != "weibull3" or not self.limited_population)

    def law_problems(self) -> Iterator[Problem]:
        """The estimator and the other keys suit the law."""
        law = self.values.get("distribution", "best" if self.has("candidates") else "weibull")
        is_limited = self.values.get("limited_population", False)
        if "candidates" in self.values:
            yield from self._problems_of_candidates(law)
        if self.has("shape") and law != "weibull":
            yield self.problem("shape", f"a known shape belongs to weibull, not {law}; remove one of the two")
        if is_limited and "weibull3" in (law, *self.values.get("candidates", ())):
            yield self.problem("limited_population", "this cannot be fitted with a location too; use weibull")
        if self.values.get("estimator", "mle") != "mle" and (is_limited or law in ("best", "gamma")):
            other = "a limited population" if is_limited else f"distribution: {law}"
            yield self.problem("estimator", f"{other} works by likelihood; remove estimator")

    def _problems_of_candidates(self, law: str) -> Iterator[Problem]:
        first, *others = self.values["candidates"]
        if law != "best":
            yield self.problem("candidates", f"these are for distribution: best, not {law}; remove one of the two")
        elif not others and first != "all":
            yield self.problem("candidates", f"one law is no choice; list more, or give distribution: {first}")


class FitCase(LawKeys, FitOptions):
    """Lives of parts that fail once, and the law to fit to them."""

    ambiguous = LawKeys.ambiguous | {
        "compare": "to compare groups give by; to rank the laws by their fit, give distribution best"
    }
    open_ties = ("status", "time")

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
        kinds.Choice(*DISTRIBUTIONS, "best", NO_LAW, also=_OTHER_CHOICE_NAMES | _NAMES_FOR_NO_LAW),
        "The law; best has the least AICc, and kaplan-meier assumes none",
        "weibull",
        also="dist model",
    )
    mode: str | None = key(
        kinds.TEXT,
        "Fit this failure mode; the others count as suspensions",
        only="with a data file",
        also="failure_mode",
    )
    by: str | None = key(
        kinds.TEXT,
        "Compare the groups in this column; column takes each column as a sample",
        only="with a data file",
        also="group_by group strata",
        since=3,
    )
    samples: list[str] | None = key(
        _Names(kinds.TEXT), "The columns that are samples, if not all that hold lives", only="with by: column", since=3
    )
    forecast: float | None = key(
        kinds.DURATION, "Count the failures to expect if the suspended units run this much more", since=3
    )

    def check(self) -> Iterator[Problem]:
        """The lives have one source, and the other keys suit the law."""
        if not self.has("data", "failure_times", "suspension_times"):
            yield self.problem("data", "missing; name a data file, or give failure_times")
        yield from self.at_most_one("data", "failure_times")
        yield from self.at_most_one("data", "suspension_times")
        if self.values.get("distribution") != NO_LAW:
            yield from self.law_problems()
            return
        for name in self.given("candidates", *_KEYS_OF_A_LAW):
            yield self.problem(name, f"this needs a law, and {NO_LAW} assumes none; remove one of the two")

    def settled(self, table: DataTable) -> DataTable:
        """The column of the groups is set aside first, so that it is not taken for another."""
        if is_side_by_side(table, self.by):
            return with_titles_of_samples(table)
        if self.by is not None:
            settle_group(self, table, self.by)
        try:
            table.give_to_one("time", table.ties.pop("time", []))
            return super().settled(table)
        except InputError as error:
            raise with_other_layout(error, table) from None

    def unit_in_data(self) -> str | None:
        """Samples side by side have the label of the first."""
        if self.can_read("data") and is_side_by_side(self.data_table, self.by):
            return life_label(tables_of_samples(self, self.samples)[0], "time")
        return super().unit_in_data()
