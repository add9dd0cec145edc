"""The keys of a set: its bearings, and the pairs and shafts among them."""

from collections.abc import Iterator

from reliacli.inputs import kinds, units
from reliacli.inputs.collections import Either, ListOf, Named, Row
from reliacli.inputs.errors import Problem, quoted, suggestion
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.methods.bearing.keys import SET_BY_SHAFT, Bearing, BearingCase
from reliacli.methods.bearing.shafts.keys import Shaft
from reliacli.wording import counted


class OutsideThrust(Either):
    """One force, or a list of them."""

    nested = False  # The inputs show it without brackets.

    def __init__(self) -> None:
        force = kinds.Quantity(units.FORCE)
        super().__init__(force, ListOf(force))


class Member(Bearing):
    """A bearing of the set, or several equal ones."""

    count: int = key(kinds.COUNT, "How many such bearings there are", 1, also="quantity qty")


class Pair(Keys):
    """Two members that are set against each other on a shaft."""

    bearings: tuple[str, str] = key(Row(A=kinds.TEXT, B=kinds.TEXT), "The two bearings, [A, B]", required=True)
    axial: float | list[float] = key(
        OutsideThrust(),
        "The outside thrust on A, or if negative on B; or one for each duty step",
        0,
        also="Ka Fae thrust axial_load external_thrust",
    )
    factor: float = key(kinds.POSITIVE, "Each bearing induces factor*Fr/Y", 0.5)

    def outside_thrusts(self, steps: int) -> list[float]:
        """The outside thrust in each of so many steps of the duty."""
        if not isinstance(self.axial, list):
            return [self.axial] * steps
        if len(self.axial) != steps:
            fault = f"this list has {counted(len(self.axial), 'thrust')}, and the pair's duty {counted(steps, 'step')}"
            raise self.error("axial", f"{fault}; give one for each step, or a single thrust without [ ]")
        return self.axial


class SetCase(BearingCase):
    """The bearings of a machine that stops when any one of them fails."""

    bearings: dict[str, Member] = key(
        Named(Group(Member)), "The bearings by name; the keys above are their defaults", required=True
    )
    pairs: list[Pair] | None = key(ListOf(Group(Pair)), "Single-row bearings set against each other on a shaft")
    shafts: dict[str, Shaft] | None = key(
        Named(Group(Shaft)), "Shafts by name, whose power and gears give the loads on their bearings", since=5
    )

    def check(self) -> Iterator[Problem]:
        """The pairs and the shafts must name bearings that can serve there."""
        yield from super().check()
        yield from self._check_pairs()
        yield from self._check_shafts()

    def _check_shafts(self) -> Iterator[Problem]:
        """A support is a member that carries one shaft, and takes its loads from that alone."""
        paired = {name for pair in self.all_pairs() for name in pair.bearings}
        carried: dict[str, str] = {}
        for shaft_name, shaft in self.all_shafts().items():
            for name in shaft.supports:
                if name not in self.bearings:
                    cure = f"add it under bearings, or else: {suggestion(name, self.bearings)}"
                    yield shaft.problem("supports", f"there is no bearing {quoted(name)}; {cure}", name)
                    continue
                if name in carried:
                    yield shaft.problem("supports", f"{name} already carries {carried[name]}; name another", name)
                if name in paired:
                    yield shaft.problem("supports", f"{name} is in pairs too; set that pair here, with locating", name)
                for own in self.bearings[name].given(*SET_BY_SHAFT):
                    message = f"the shaft {shaft_name} gives this bearing its loads and its speed; remove it"
                    yield self.bearings[name].problem(own, message)
                carried[name] = shaft_name
            if len({self.bearings[name].count for name in shaft.supports if name in self.bearings}) > 1:
                cure = "give both the number of such shafts, and two bearings at one place an arrangement"
                yield shaft.problem("supports", f"these have different counts; {cure}")

    def _check_pairs(self) -> Iterator[Problem]:
        """A pair names two members of equal count, which have loads and are in no other pair."""
        paired = set()
        for pair in self.all_pairs():
            for index, name in enumerate(pair.bearings):
                if name not in self.bearings:
                    cure = suggestion(name, self.bearings)
                    yield pair.problem("bearings", f"there is no bearing {quoted(name)}; {cure}", index)
                elif name in paired:
                    yield pair.problem("bearings", f"{name} is already in a pair; name two other bearings", index)
                elif "l10h" in self.bearings[name].values:
                    message = f"{name} has a known l10h, which no thrust can change; give its loads"
                    yield pair.problem("bearings", message, index)
                paired.add(name)
            if len({self.bearings[name].count for name in pair.bearings if name in self.bearings}) > 1:
                yield pair.problem("bearings", "these have different counts; give each side of the pair the same")

    def all_pairs(self) -> list[Pair]:
        """The pairs, of which there may be none."""
        return [] if self.pairs is None else self.pairs

    def all_shafts(self) -> dict[str, Shaft]:
        """Likewise, the shafts."""
        return {} if self.shafts is None else self.shafts
