"""The keys of an accelerated life test, and the column that each of its stresses names."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from reliacli.core.fitting.stress_models import STRESS_MODELS
from reliacli.inputs import kinds
from reliacli.inputs.collections import Named
from reliacli.inputs.errors import Invalid, Problem, as_yaml, quoted, suggestion
from reliacli.inputs.keys import key
from reliacli.inputs.quantities import split_quantity
from reliacli.inputs.scope import Scope
from reliacli.inputs.tables.evidence import holds_numbers
from reliacli.inputs.tables.header.lexicon import TEMPERATURE_WORDS, plain
from reliacli.inputs.tables.header.title import parse_title
from reliacli.inputs.tables.roles import choose
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tables.vocabulary import column_named, no_such_column
from reliacli.inputs.tree import Node
from reliacli.methods.insulation.temperature_column import shows_temperature
from reliacli.methods.shared.life_data.keys import LifeData
from reliacli.methods.weibull_fit.keys import BoundsKeys, FitCase
from reliacli.wording import listed

MOST_STRESSES = 12
_OTHER_MODEL_NAMES = dict.fromkeys(("inverse-power", "inverse-power-law", "power-law", "ipl"), "power")
_OTHER_MODEL_NAMES |= dict.fromkeys(("exp", "log-linear", "loglinear"), "exponential")
_FOR_A_STRESS = "give each stress its own value, as use: {temperature: 40 C}"


class StressValue(kinds.Quantity):
    """A number in any unit. Only the data file can say what it is to be converted to."""

    keeps_own_unit = True

    def read(self, node: Node, scope: Scope) -> float:
        """The number as it is written, without its unit."""
        number, _ = split_quantity(self.text(node))
        return number

    def echo(self, value: Any, node: Node, scope: Scope) -> str:
        """As it was typed."""
        return self.text(node)


class StressCase(LifeData, BoundsKeys):
    """Lives at several levels of one or more stresses, and the condition in service."""

    ambiguous = dict.fromkeys(["temperature", "temp", "use_temperature", "service_temperature"], _FOR_A_STRESS)

    data: Node = key(kinds.FILE, "Life data with a column for each stress", required=True, also="file")
    stresses: dict[str, str] = key(
        Named(kinds.Choice(*STRESS_MODELS, also=_OTHER_MODEL_NAMES)),
        "Each stress's column and its model, arrhenius, power or exponential: {temperature: arrhenius}",
        required=True,
        also="stress",
    )
    use: dict[str, float] | None = key(
        Named(StressValue()),
        "Each stress's value in service, in its column's unit unless it has one: {temperature: 40 C}",
        also="use_level use_stress use_conditions service",
    )
    distribution: str = key(
        kinds.Choice("weibull", "lognormal", "exponential", also={"log-normal": "lognormal", "exp": "exponential"}),
        "The law of life at one condition",
        "weibull",
        decides=True,
        also="dist",
    )
    time: float | None = FitCase.time
    life_at: float = FitCase.life_at
    mode: str | None = FitCase.mode

    def check(self) -> Iterator[Problem]:
        """`use` has one value for each stress, or is left out with all that needs it."""
        if len(self.stresses) > MOST_STRESSES:
            yield self.problem("stresses", f"the limit is {MOST_STRESSES} stresses; keep those that matter most")
        for name in self.stresses:
            if plain(name) in LifeData.spellings:
                cure = f"call it otherwise, and name its column with columns: {{stress: {as_yaml(name)}}}"
                yield self.problem("stresses", f"{plain(name)} is a column of the lives themselves; {cure}", name)
        if self.use is None:
            for name in self.given("time", "life_at", "b_life")[:1]:
                yield from self.need("use", why=f"with {name}")
            return
        unknown = [name for name in self.use if self._stress_named(name) is None]
        for name in unknown:
            yield self.problem("use", f"this is none of the stresses; {suggestion(name, self.stresses)}", name)
        for stress in self.stresses:
            names = self.names_in_use(stress)
            if len(names) > 1:
                yield self.problem("use", f"{quoted(stress)} has a value already; keep one", names[1])
            if not names and not unknown:
                yield self.problem(
                    "use", f"{quoted(stress)} has no value; add {as_yaml(stress)}: and its value in service"
                )

    def names_in_use(self, stress: str) -> list[str]:
        """The entries of `use` for a stress, which may be named there in another letter case or without its unit."""
        return [name for name in self.use or {} if self._stress_named(name) == stress]

    def _stress_named(self, name: str) -> str | None:
        stresses = list(self.stresses)
        try:
            index = column_named(name, [parse_title(stress) for stress in stresses])
        except Invalid:
            return None
        return None if index is None else stresses[index]

    def role_of(self, stress: str) -> str:
        """The name of a stress among the table's columns. Cures quote it, so it is plain enough to stand in YAML."""
        if stress in (self.columns or {}) or as_yaml(stress) == stress or not plain(stress):
            return stress
        return plain(stress)

    def unit_in_data(self) -> str | None:
        """The file cannot be read without knowing its stresses."""
        if self.values.get("stresses") is None:
            return None
        return super().unit_in_data()

    def table(
        self, node: Node, spellings: Mapping[str, str], *, shared: bool = False, open_ties: Collection[str] = ()
    ) -> DataTable:
        """The stresses are columns too. Where a name fits several, `settle_own_roles` decides."""
        own = {}
        for stress in self.stresses:
            name = plain(parse_title(stress).stem)
            own[self.role_of(stress)] = ",".join(sorted(TEMPERATURE_WORDS)) if name == "temperature" else name
        return super().table(node, {**spellings, **own}, shared=shared, open_ties=[*open_ties, *own])

    def settle_own_roles(self, table: DataTable) -> None:
        """Give each stress the column that it names, unless the key `columns` has done so."""
        unsettled = [stress for stress in self.stresses if self.role_of(stress) not in table.chosen]
        by_synonym = {stress: table.index.pop(self.role_of(stress), None) for stress in unsettled}
        for stress in unsettled:
            try:
                self._settle(table, stress, by_synonym[stress])
            except Invalid as error:
                raise self.error("stresses", str(error), stress) from None
        table.need(*map(self.role_of, self.stresses))

    def _settle(self, table: DataTable, stress: str, by_synonym: int | None) -> None:
        role = self.role_of(stress)
        wanted = stress
        index = column_named(stress, table.titles)
        if index is None:
            index = _column_meant(table, stress, by_synonym)
            wanted = _with_unit_of(stress, column=index)
        for other in [other for other, taken in table.index.items() if taken == index]:
            if other in table.chosen:
                raise Invalid(f"{table.name_of(index)} is the column of {other} already; give each its own")
            del table.index[other]  # The user's word outweighs a title that only seemed to be a count or a time.
        choose(table, role, wanted)
        table.chosen.add(role)


def _column_meant(table: DataTable, stress: str, by_synonym: int | None) -> int:
    """A stress that is called temperature need not be headed so."""
    found = [] if by_synonym is None else [by_synonym]
    if not found and plain(parse_title(stress).stem) in TEMPERATURE_WORDS:
        numeric = [index for index in table.unread() if holds_numbers(table.columns[index])]
        found = [index for index in numeric if shows_temperature(table, index)]
    if len(found) > 1:
        raise Invalid(f"this can be {listed(map(table.name_of, found), 'or')}; write the title of the one you mean")
    if not found:
        raise Invalid(f"{table.file} has no such column; {no_such_column(stress, table.titles)}")
    return found[0]


def _with_unit_of(stress: str, *, column: int) -> str:
    """A column by its number, with any unit that the name of the stress states."""
    unit = parse_title(stress).bracket
    return f"{column + 1} [{unit}]" if unit else str(column + 1)
