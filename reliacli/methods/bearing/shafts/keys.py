"""The keys of a shaft: its supports, its loads and its work."""

from collections.abc import Iterator

from reliacli.inputs import kinds, units
from reliacli.inputs.collections import Either, ListOf, Named
from reliacli.inputs.errors import Problem, quoted
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.tree import Node
from reliacli.methods.bearing.keys import LOAD_FACTOR_SYNONYMS, LUBRICATION, SPEED_SYNONYMS, Conditions
from reliacli.methods.bearing.shafts.load_keys import DRIVE, POSITION, POWER, TORQUE, Load
from reliacli.methods.shared.data_file import DataFile
from reliacli.methods.shared.shares import TimedStep
from reliacli.wording import listed

_NO_STEP_HAS_IT = "where no step has its own"


class Running(Keys):
    """How a shaft runs, all the time or in one step of its duty."""

    speed: float | None = key(
        kinds.Quantity(units.SPEED),
        "Speed of rotation; 0 at rest, negative in reverse",
        only=_NO_STEP_HAS_IT,
        also=SPEED_SYNONYMS,
    )
    power: float | None = key(POWER, "Power; a negative one swaps driving and driven", only=_NO_STEP_HAS_IT)
    torque: float | None = key(TORQUE, "Torque, in place of power", only=_NO_STEP_HAS_IT)
    load_factor: float | None = key(
        kinds.POSITIVE,
        "Multiplies P for shock, in place of that of its bearings",
        only=_NO_STEP_HAS_IT,
        also=LOAD_FACTOR_SYNONYMS,
    )

    def check(self) -> Iterator[Problem]:
        """Its drive is given in one way."""
        return self.at_most_one(*DRIVE)


class ShaftStep(TimedStep, Running):
    """A step of a shaft's duty. It takes what it leaves out from the shaft, and from each bearing."""

    kappa = Conditions.kappa
    viscosity = Conditions.viscosity
    temperature = Conditions.temperature

    def check(self) -> Iterator[Problem]:
        """Its length, its drive and its lubrication are each given in one way."""
        yield from TimedStep.check(self)
        yield from Running.check(self)
        yield from self.at_most_one(*LUBRICATION)


class Locating(Either):
    """The name of one bearing, or a list of two."""

    nested = False  # The inputs show it without brackets.

    def __init__(self) -> None:
        super().__init__(kinds.TEXT, ListOf(kinds.TEXT))


class Shaft(DataFile, Running):
    """A shaft on two bearings of the set."""

    listed_apart = ("loads", "duty")

    supports: dict[str, float] = key(
        Named(POSITION, example="{A: 0 mm, B: 200 mm}"),
        "Its two bearings, each with the place x of its centre of pressure",
        required=True,
    )
    locating: str | list[str] | None = key(
        Locating(),
        "The bearing that takes the thrust; or [A, B], an opposed pair in which A takes that along +x",
        also="fixed",
    )
    factor: float = key(
        kinds.POSITIVE, "Each bearing of that pair induces factor*Fr/Y", 0.5, only="with locating: [A, B]"
    )
    rotation: str = key(
        kinds.Choice("positive", "negative"),
        "The sense of rotation; positive is from +y towards +z",
        "positive",
        decides=True,
    )
    loads: list[Load] = key(ListOf(Group(Load)), "Its gears, pulleys, sprockets and plain loads", required=True)
    duty: list[ShaftStep] | Node | None = key(
        Either(kinds.FILE, ListOf(Group(ShaftStep))),
        "Steps of speed and power or torque, or a data file of them",
        also="duty_cycle load_spectrum",
    )

    def check(self) -> Iterator[Problem]:
        """It rests on two supports that stand apart, and only these can locate it."""
        yield from Running.check(self)
        places = list(self.supports.values())
        if len(places) > 2:
            why = "on more it is statically indeterminate, and their loads depend on its stiffness and alignment"
            cure = "give two side by side as one with an arrangement, or give each bearing its radial load"
            yield self.problem("supports", f"a shaft has two supports: {why}; {cure}")
        elif len(places) < 2:
            yield self.problem("supports", "a shaft has two supports, since one alone takes no moment; add the other")
        elif places[0] == places[1]:
            yield self.problem("supports", "both are at one place, where they take no moment; set them apart")
        names = self.locating_names()
        for name in names:
            if name not in self.supports:
                yield self.problem(
                    "locating", f"{quoted(name)} is no support of this shaft; name {listed(self.supports, 'or')}"
                )
        if len(set(names)) < len(names):
            yield self.problem("locating", "a bearing is named twice; name one, or both as [A, B]")

    def locating_names(self) -> list[str]:
        """None, one, or the two of an opposed pair."""
        if self.locating is None:
            return []
        return [self.locating] if isinstance(self.locating, str) else self.locating
