"""The keys of what sits on a shaft: gears, pulleys, sprockets and plain loads."""

from collections.abc import Iterator

from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key

POSITION = kinds.Quantity(units.LENGTH)
POWER = kinds.Quantity(units.POWER)
TORQUE = kinds.Quantity(units.TORQUE)
DRIVE = ("power", "torque")
OWN_DRIVE = (*DRIVE, "share")
_WHEELS = ("gear", "pulley", "sprocket")
_ANGLE = kinds.Quantity(units.ANGLE)
_SLANT = kinds.Quantity(units.ANGLE, least=0, below=90)
_FORCE = kinds.Quantity(units.FORCE)
_ON_A_WHEEL = "with a gear, a pulley or a sprocket that does not give its own inside it"


class OwnDrive(Keys):
    """What a load carries, where that is not all that its shaft does. It may stand in the load, or in its wheel."""

    listed_last = True
    power: float | None = key(POWER, "Its own power, in place of the shaft's", only=_ON_A_WHEEL)
    torque: float | None = key(TORQUE, "Its own torque, likewise", only=_ON_A_WHEEL)
    share: float | None = key(kinds.PROBABILITY, "Its share of the shaft's torque, likewise", only=_ON_A_WHEEL)

    def check(self) -> Iterator[Problem]:
        """It is given in one way."""
        return self.at_most_one(*OWN_DRIVE)


class Gear(OwnDrive):
    """A spur or helical gear."""

    diameter: float = key(kinds.LENGTH, "Pitch diameter d", required=True, also="pitch_diameter d")
    role: str = key(
        kinds.Choice("driven", "driving", also={"driver": "driving"}),
        "Whether it is driven by its mate, or is driving it",
        "driven",
        decides=True,
    )
    mesh: float = key(_ANGLE, "The angle at which it meets its mate, from +y towards +z", 0, decides=True)
    pressure_angle: float = key(_SLANT, "Normal pressure angle", 20, decides=True, also="alpha")
    helix_angle: float = key(_SLANT, "Helix angle; 0 in a spur gear", 0, also="beta helix")
    hand: str | None = key(
        kinds.Choice("right", "left", also={"rh": "right", "lh": "left", "right-hand": "right", "left-hand": "left"}),
        "Whether its helix is right or left",
        only="with a helix_angle",
    )

    def check(self) -> Iterator[Problem]:
        """The thrust of a helical gear may point either way, so nothing about it is left to a default."""
        yield from super().check()
        if self.helix_angle > 0:
            yield from self.need("hand", "role", why="for the direction of a helical gear's thrust")


class Pulley(OwnDrive):
    """The wheel of a belt."""

    diameter: float = key(kinds.LENGTH, "Pitch diameter d", required=True, also="pitch_diameter d")
    factor: float = key(
        kinds.POSITIVE, "The pull of both strands as a multiple of 2T/d, such as 2.5", required=True, also="belt_factor"
    )
    direction: float = key(_ANGLE, "The angle towards which it is pulled, from +y towards +z", 0, decides=True)


class Sprocket(Pulley):
    """The wheel of a chain."""

    factor: float = key(
        kinds.POSITIVE,
        "The pull as a multiple of 2T/d; a slack strand adds nothing",
        1,
        decides=True,
        also="chain_factor",
    )


class Load(OwnDrive):
    """One thing on a shaft."""

    at: float = key(POSITION, "Its place x along the shaft; it may overhang", required=True, also="x position")
    name: str | None = key(kinds.TEXT, "A label for the output")
    gear: Gear | None = key(Group(Gear), "A spur or helical gear")
    pulley: Pulley | None = key(Group(Pulley), "The wheel of a belt", also="belt")
    sprocket: Sprocket | None = key(Group(Sprocket), "The wheel of a chain", also="chain")
    force: float | None = key(_FORCE, "A plain load across the shaft, such as a weight", also="radial weight")
    direction: float = key(
        _ANGLE,
        "The angle of that force, from +y towards +z",
        0,
        only="with force; a pulley's goes inside it",
        decides=True,
    )
    axial: float | None = key(_FORCE, "A plain load along the shaft, positive along +x", also="thrust")
    radius: float = key(
        kinds.Quantity(units.LENGTH, least=0), "How far from the axis that acts", 0, only="with axial", decides=True
    )
    mesh: float = key(
        _ANGLE, "The angle of that radius", 0, only="with axial and radius; a gear's goes inside it", decides=True
    )

    def check(self) -> Iterator[Problem]:
        """It is one wheel, or a plain load."""
        yield from super().check()
        things = self.given(*_WHEELS) + self.given("force", "axial")[:1]
        if not things:
            yield self.node.problem("nothing acts here; give a gear, a pulley, a sprocket, a force or an axial")
        for name in things[1:]:
            yield self.problem(
                name, f"this load is already a {things[0]}; list the {name} as another, at the same place"
            )

    @property
    def wheel(self) -> Gear | Pulley | None:
        """What carries a torque here, if anything does."""
        return self.gear or self.pulley or self.sprocket

    @property
    def own_drive(self) -> OwnDrive | None:
        """The mapping that gives its wheel a torque other than the shaft's."""
        for keys in (self.wheel, self):
            if keys is not None and keys.has(*OWN_DRIVE):
                return keys
        return None

    @property
    def sort(self) -> str:
        """Gear, pulley, sprocket or force."""
        return next(iter(self.given(*_WHEELS)), "force")

    def label(self, number: int) -> str:
        """Its name, or else what it is and its number in the list."""
        return f"{self.sort} {number}" if self.name is None else self.name
