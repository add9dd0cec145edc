"""The keys of a safety function: one voted group, or stages with their defaults at the top."""

from collections.abc import Iterator
from typing import Any

from reliacli.core.redundancy.safety import MOST_CHANNELS
from reliacli.engine.case import Case
from reliacli.inputs import kinds
from reliacli.inputs.collections import Named
from reliacli.inputs.errors import Invalid, Problem, quoted
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.scope import Scope
from reliacli.inputs.spelling import Votes, votes_in
from reliacli.inputs.tree import Node

# Two ways to give a channel's rates. A stage that uses one does not inherit the other.
WHOLE_RATE = ("rate", "coverage")
SPLIT_RATES = ("lambda_du", "lambda_dd")

_AS_DEFAULT = "where a stage has none of its own"
_REFUSALS = {
    "lambda failure_rate total_rate": (
        "this may include safe failures; give the dangerous ones alone as rate, or give lambda_du and lambda_dd"
    ),
    "mtbf mttf": "this may include safe failures; give rate, the dangerous share of the failures over this time",
    "mttfd mttf_d": "give rate, which is 1/MTTFd, as in 'rate: 0.01/year' for 100 years",
    "lambda_s lambda_sd lambda_su sff": "safe failures do not enter the pfd; remove it, and give the dangerous ones",
    "proof_test_coverage test_coverage ptc cpt": (
        "the formulas take each proof test to find every failure; remove it if that is so, and if not, give the time "
        "to a full overhaul as test_interval, which errs on the safe side"
    ),
    "mrt": "one time serves here for detected failures and for those that a test finds; give the longer as mttr",
    "hft": "give voting, in which N - K is the fault tolerance: 1oo2 and 2oo3 tolerate one fault",
    "k n need units": "give voting, such as 2oo3 where 2 of 3 channels must work",
    "sil target_sil": "this is a result; to demand one, require 'sil >= 2'",
    "pfd pfd_avg pfdavg target_pfd": (
        "this is a result; to demand one, require 'pfd < 1e-3', and for a certified device give its lambda_du"
    ),
}
_AMBIGUOUS = {word: refusal for words, refusal in _REFUSALS.items() for word in words.split()}


class Voting(kinds.Kind):
    """K out of N."""

    label = "KooN"
    wanted = "K out of N, such as 1oo1, 1oo2 or 2oo3"

    def read(self, node: Node, scope: Scope) -> Votes:
        """The two numbers."""
        text = self.text(node)
        votes = votes_in(text)
        if votes is None and text.lower().endswith("d") and votes_in(text[:-1]) is not None:
            reason = "changes its vote on a diagnosis, which needs a formula with safe failures that is not built here"
            raise Invalid(f"{quoted(text)} {reason}; give a plain vote such as 1oo2 or 2oo2 only if it describes yours")
        if votes is None:
            raise Invalid(f"{quoted(text)} is not a vote; write {self.wanted}")
        if not 1 <= votes.k <= votes.n:
            raise Invalid(f"{quoted(text)} cannot be; write first the channels that must work, from 1 to all of them")
        if votes.n > MOST_CHANNELS:
            raise Invalid(f"{quoted(text)} has too many channels; give at most {MOST_CHANNELS}")
        return votes

    def show(self, value: Any, scope: Scope) -> str:
        """Such as 2oo3."""
        return f"{value.k}oo{value.n}"

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """Text that starts with a number."""
        return {"type": "string", "pattern": r"^\s*[0-9]"}


class Stage(Keys):
    """A group of equal channels that vote."""

    ambiguous = _AMBIGUOUS

    voting: Votes = key(
        Voting(), "The K of N channels that must work, as in 2oo3", only=_AS_DEFAULT, also="architecture MooN KooN"
    )
    rate: float = key(
        kinds.RATE, "The rate of dangerous failures of one channel", only=_AS_DEFAULT, also="lambda_d dangerous_rate"
    )
    coverage: float = key(
        kinds.PROBABILITY,
        "The share of them that diagnostics detect",
        0,
        only="with rate, where a stage has no coverage of its own",
        also="DC diagnostic_coverage",
    )
    lambda_du: float = key(
        kinds.RATE,
        "The rate of dangerous undetected failures, in place of rate and coverage",
        only=_AS_DEFAULT,
        also="undetected_rate",
    )
    lambda_dd: float = key(
        kinds.RATE,
        "The rate of dangerous detected failures, beside lambda_du",
        0,
        only="with lambda_du, where a stage has no lambda_dd of its own",
        also="detected_rate",
    )
    beta: float = key(
        kinds.PROBABILITY,
        "The share of undetected failures that strike all channels at once; needed if K is less than N",
        also="beta_factor",
    )
    beta_detected: float | None = key(
        kinds.PROBABILITY, "That share of the detected failures; without it, half of beta", also="beta_d"
    )
    test_interval: float = key(
        kinds.DURATION,
        "The time between proof tests",
        only=f"{_AS_DEFAULT} (stages.NAME.test_interval)",
        also="proof_test_interval T1 TI tau",
    )
    mttr: float = key(
        kinds.AGE, "Mean time to restore a channel whose failure is known", only=_AS_DEFAULT, also="repair_time"
    )

    def check(self) -> Iterator[Problem]:
        """The rates are given in one way."""
        whole = self.given(*WHOLE_RATE)
        split = self.given(*SPLIT_RATES)
        if whole and split:
            cure = "give rate and coverage, or else lambda_du and lambda_dd"
            yield self.problem(split[0], f"contradicts {whole[0]}; {cure}")

    def inherit(self, defaults: Keys) -> None:
        """Fall back on the keys at the top, except on rates that are given there in the other way."""
        if self.has(*WHOLE_RATE):
            self.masked = set(SPLIT_RATES)
        elif self.has(*SPLIT_RATES):
            self.masked = set(WHOLE_RATE)
        self.fallback = defaults

    def lacks(self) -> Iterator[Problem]:
        """What is given neither here nor at the top."""
        yield from self.need("voting")
        if self.has("lambda_dd"):
            yield from self.need("lambda_du", why="with lambda_dd")
        elif not self.has("rate", "lambda_du"):
            cure = "give it (the dangerous failures of one channel), or lambda_du and lambda_dd"
            yield self.problem("rate", f"missing; {cure}")
        if self.has("voting") and self.voting.k < self.voting.n and not self.has("beta"):
            cure = "give the share of failures that strike all channels at once, such as 5%"
            yield self.problem("beta", f"missing, and common causes often decide the pfd of redundant channels; {cure}")
        yield from self.need("test_interval", "mttr")


class SafetyCase(Stage, Case):
    """One voted group, or several in series."""

    stages: dict[str, Stage] | None = key(
        Named(Group(Stage), example="sensors: {voting: 2oo3, rate: 2500 FIT}"),
        "Groups that must all work, by name, such as sensors, logic and valves; the keys above are their defaults",
        also="subsystems",
    )

    def check(self) -> Iterator[Problem]:
        """Each stage has all that it needs, once the defaults are counted."""
        yield from super().check()
        for stage in self.all_stages().values():
            if stage is not self:
                stage.inherit(self)
            yield from stage.lacks()

    def all_stages(self) -> dict[str, Stage]:
        """The stages by name. A case without any is itself one, with an empty name."""
        return {"": self} if self.stages is None else self.stages
