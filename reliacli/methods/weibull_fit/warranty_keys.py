"""The keys of the method `warranty`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from reliacli.engine.case import Case
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Invalid, Problem
from reliacli.inputs.keys import key
from reliacli.inputs.quantities import convert
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node
from reliacli.methods.shared.dated_file import DatedFile
from reliacli.methods.weibull_fit.keys import LawKeys
from reliacli.methods.weibull_fit.nevada.alignment import BY_AGE, BY_PERIOD
from reliacli.methods.weibull_fit.nevada.axes import Axes, read_axes
from reliacli.methods.weibull_fit.nevada.columns import SPELLINGS
from reliacli.methods.weibull_fit.nevada.grid import read_grid
from reliacli.methods.weibull_fit.nevada.labels import STEPS

_SAME_PERIOD = 0.1  # Relative. Four weeks or 30 days will do for a month.
_OTHER_PERIOD_NAMES = {"daily": "day"} | {f"{word}ly": word for word in STEPS if word != "day"}
_OTHER_PERIOD_NAMES |= {f"{word}s": word for word in STEPS}


class _Period(kinds.Quantity):
    """A duration, or a word such as week."""

    def __init__(self) -> None:
        super().__init__(units.DURATION, above=0)
        self.words = kinds.Choice(*STEPS, also=_OTHER_PERIOD_NAMES)
        self.choices = self.words.choices

    def _word(self, node: Node, scope: Scope) -> str | None:
        """A quarter is no unit of time elsewhere, so "1 quarter" is a word too."""
        text = self.text(node)
        if text.lower().replace(" ", "") == "1quarter":
            return "quarter"
        return self.words.read(node, scope) if text[:1].isalpha() else None

    def read(self, node: Node, scope: Scope) -> float:
        """The duration, either way."""
        word = self._word(node, scope)
        if word is None:
            return super().read(node, scope)
        if scope.life_unit.hours is None:
            raise Invalid(f"a {word} is no number of {scope.life_unit.name}; give the use in one period as a number")
        return convert(STEPS[word].hours, "h", units.DURATION, scope.life_unit)

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """The duration, or one of the words."""
        return {"anyOf": [super().schema(definitions), self.words.schema(definitions)]}


class Warranty(LawKeys, DatedFile, Case):
    """A Nevada chart, the law to fit to it, and how far to look ahead."""

    is_crosstab = True
    ambiguous = dict.fromkeys(["forecast", "horizon"], "give the number of periods to forecast as periods")

    data: Node = key(
        kinds.FILE,
        "A row for each period of shipment, with the number shipped and the returns in each later period",
        required=True,
        also="file",
    )
    period: float = key(
        _Period(),
        "The length of a period, if the labels do not show it; also a word such as week",
        "1 month",
        decides=True,
    )
    periods: int = key(kinds.Count(1, 600), "The number of periods to forecast", 12, also="forecast_periods")
    warranty: float | None = key(
        kinds.DURATION,
        "The age up to which failures come back; give its unit: 12 months",
        also="warranty_period warranty_length",
    )
    timing: str = key(
        kinds.Choice("end", "within", also={"exact": "end", "interval": "within", "intervals": "within"}),
        "Whether a return failed at the end of its period of service, or at some time within it",
        "end",
    )
    returns_by: str | None = key(
        kinds.Choice(BY_PERIOD, BY_AGE, also={"calendar": BY_PERIOD, "periods": BY_PERIOD, "ages": BY_AGE}),
        "Whether the columns are periods of the calendar or ages in service, if the chart leaves a doubt",
    )
    first_age: int | None = key(
        kinds.Count(0, 1), "The first lot's age in the first column of returns, if the chart leaves a doubt"
    )

    def check(self) -> Iterator[Problem]:
        """The other keys suit the law."""
        yield from self.law_problems()
        if self.values.get("timing") == "within" and self.values.get("estimator", "mle") != "mle":
            yield self.problem("estimator", "timing: within works by likelihood; remove one of the two")

    @cached_property
    def axes(self) -> Axes:
        """The chart's counts and labels."""
        table = self.table(self.data, SPELLINGS, open_ties=("period", "shipped"))
        return read_axes(read_grid(table), date_order=lambda: self.date_order)

    def length_of_period(self) -> float:
        """The key, or else what the labels show, or else a month. In a label such as km, it is the use in a period."""
        unit = self.scope.life_unit
        if unit.hours is None:
            self.demand("period", why=f"in {unit.name}, as the use in one period")
            return self.period
        step = self.axes.step
        if step is None:
            return self.period
        if not self.has("period"):
            return step.hours / unit.hours
        if not math.isclose(self.period * unit.hours, step.hours, rel_tol=_SAME_PERIOD):
            raise self.error("period", f"the labels in {self.axes.grid.table.file} are {step} apart; remove period")
        return self.period
