"""The keys that describe a bearing and its work."""

from __future__ import annotations

from collections.abc import Iterator

from reliacli.core.bearing.oil import CLEANLINESS_ROWS, Code
from reliacli.core.bearing.scatter import ISO_SCATTER, Scatter
from reliacli.engine.case import Case
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import Either, ListOf
from reliacli.inputs.errors import Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.tree import Node
from reliacli.methods.bearing.data_sheet import DataSheet
from reliacli.methods.bearing.value_kinds import (
    Amplitude,
    Contamination,
    ReversibleLoad,
    Revolutions,
    TargetLife,
    Viscosity,
    ViscosityGrade,
)
from reliacli.methods.shared.data_file import DataFile
from reliacli.methods.shared.shares import TimedStep

LOAD = kinds.Quantity(units.FORCE, least=0)
FILTRATION = kinds.Choice(
    *CLEANLINESS_ROWS, also={"in-line": "inline", "online": "inline", "on-line": "inline", "oil-bath": "bath"}
)
ARRANGEMENT = kinds.Choice(
    "single",
    "tandem",
    "back-to-back",
    "face-to-face",
    also={"dt": "tandem", "db": "back-to-back", "df": "face-to-face"},
)
OIL = ("viscosity_40", "viscosity_grade")  # Either gives the viscosity at any temperature.
LUBRICATION = ("kappa", "viscosity", *OIL)
LOADS = ("radial", "axial", "load")
MOTIONS = ("speed", "oscillation")
SET_BY_SHAFT = (*LOADS, *MOTIONS, "duty", "l10h")
TARGETS = ("target_life", "target_revolutions", "target_distance")
LOADED = "where it is not replaced by l10h, by a pair or a shaft, or by the steps of a duty"
SPEED_SYNONYMS = "n rpm rotational_speed shaft_speed"
LOAD_FACTOR_SYNONYMS = "fw application_factor service_factor shock_factor"
_WHICH_LIFE = "for the rating that lasts that long, and the reliability then, give target_life"


class ScatterKeys(Keys):
    """The Weibull law of life, in multiples of L10."""

    location: float = key(
        kinds.Quantity(least=0), "The life that all reach, in multiples of L10", ISO_SCATTER.location, also="x0 gamma"
    )
    characteristic: float | None = key(
        kinds.POSITIVE,
        "The 63.2% life in multiples of L10; else such that a1(90%) = 1",
        also="theta characteristic_life",
    )
    shape: float = key(kinds.Quantity(least=0.1, most=100), "The Weibull shape", ISO_SCATTER.shape, also="b beta slope")

    def check(self) -> Iterator[Problem]:
        """The failure-free period ends before the characteristic life, or before L10."""
        limit = 1 if self.characteristic is None else self.characteristic
        if self.location >= limit:
            yield self.problem("location", "must be less than characteristic, or than 1 when that is left out")

    def law(self) -> Scatter:
        """The law as given, or without a characteristic life the one that passes through L10."""
        if self.characteristic is None:
            return Scatter.through_l10(self.location, self.shape)
        return Scatter(self.location, self.characteristic, self.shape)


class Oscillation(Keys):
    """A swing to and fro, in place of a rotation."""

    amplitude: float = key(Amplitude(), "The angle to either side of the middle; half the swing", required=True)
    rate: float = key(
        kinds.Quantity(units.FREQUENCY, above=0),
        "Whole cycles, there and back, in a minute",
        required=True,
        also="frequency",
    )


class Conditions(Keys):
    """What can change from one step of a duty to the next."""

    radial: float | None = key(LOAD, "Radial load Fr; 0 when left out", only=LOADED, also="Fr radial_load radial_force")
    axial: float | None = key(
        ReversibleLoad(),
        "Axial load Fa; 0 when left out, negative where it reverses",
        only=LOADED,
        also="Fa axial_load axial_force thrust thrust_load",
    )
    load: float | None = key(
        LOAD,
        "Equivalent load P, in place of radial and axial",
        only=LOADED,
        also="P equivalent_load equivalent_dynamic_load",
    )
    load_factor: float = key(
        kinds.POSITIVE,
        "Multiplies P for shock",
        1,
        only=LOADED,
        also=LOAD_FACTOR_SYNONYMS,
    )
    speed: float | None = key(
        kinds.Quantity(units.SPEED, least=0),
        "Speed of rotation; 0 for a static check. Without it, life is in revolutions",
        only="where no step or shaft has its own",
        also=SPEED_SYNONYMS,
    )
    oscillation: Oscillation | None = key(
        Group(Oscillation),
        "In place of speed: {amplitude: 45, rate: 20 /min}",
        only="where no step or shaft has its own speed",
        since=5,
    )
    kappa: float | None = key(
        kinds.POSITIVE, "Viscosity ratio; without lubrication keys a_ISO = 1", only=LOADED, also="viscosity_ratio"
    )
    viscosity: float | None = key(
        Viscosity(above=0),
        "Viscosity at the working temperature, in place of kappa",
        only=LOADED,
        also="nu operating_viscosity",
    )
    temperature: float | None = key(
        kinds.TEMPERATURE,
        "Oil temperature",
        only="with viscosity_grade, or viscosity_40 and viscosity_100",
        also="temp oil_temperature oil_temp operating_temperature",
    )

    def check(self) -> Iterator[Problem]:
        """The load, the motion and the lubrication are each given in one way."""
        yield from self.at_most_one("radial", "load")
        yield from self.at_most_one("axial", "load")
        yield from self.at_most_one(*MOTIONS)
        yield from self.at_most_one(*LUBRICATION)


class DutyStep(TimedStep, Conditions):
    """A step of a duty as it is written. It takes what it leaves out from its bearing."""

    speed: float | None = key(
        kinds.Quantity(units.SPEED), "Speed of rotation; 0 at rest, negative in reverse", also=SPEED_SYNONYMS
    )

    def check(self) -> Iterator[Problem]:
        """Both its time and its conditions must make sense."""
        yield from TimedStep.check(self)
        yield from Conditions.check(self)


class Bearing(DataFile, DataSheet, Conditions):
    """One bearing with its oil, its mounting and its work."""

    is_in_pair = False
    is_on_shaft = False

    viscosity_grade: int | None = key(
        ViscosityGrade(),
        "The oil's ISO VG, in place of kappa; a mineral oil of viscosity index 95, unless viscosity_100 is given",
        only=LOADED,
        also="oil_grade oil grade",
        since=5,
    )
    viscosity_40: float | None = key(
        Viscosity(least=1),
        "Viscosity of the oil at 40 °C, in place of kappa",
        only=LOADED,
        also="nu40 v40 viscosity40 VG ISO_VG",
    )
    viscosity_100: float | None = key(
        Viscosity(least=1),
        "Viscosity of the oil at 100 °C",
        only="with viscosity_40 or viscosity_grade",
        also="nu100 v100 viscosity100",
    )
    contamination: float | Code | None = key(
        Contamination(),
        "Contamination factor eC, a word for it, or the oil's cleanliness as an ISO 4406 code such as -/15/12",
        only="with kappa, viscosity, viscosity_grade or viscosity_40",
        also="cleanliness eC eta_c contamination_factor",
    )
    filtration: str | None = key(
        FILTRATION,
        "Whether the oil is filtered inline, on its way to the bearing, or lies in a bath",
        only="with a cleanliness code such as -/15/12",
        since=5,
    )
    arrangement: str = key(ARRANGEMENT, "Two equal bearings as one", "single", only=LOADED)
    duty: list[DutyStep] | Node | None = key(
        Either(kinds.FILE, ListOf(Group(DutyStep))),
        "Steps of a duty cycle, or a data file of them",
        only=LOADED,
        also="duty_cycle load_spectrum",
    )
    l10h: float | None = key(
        kinds.Quantity(units.HOURS, above=0),
        "A known basic life in hours, in place of rating and loads",
        also="Lh10 L10_hours",
    )
    wheel_diameter: float | None = key(
        kinds.LENGTH, "Rolling diameter of a wheel that turns with the bearing, for a life in km", since=5
    )
    catalog: Node | None = key(
        kinds.FILE,
        "Your table of bearings, or standard for the deep-groove ones of GOST 8338-75",
        only="with a designation, or a bore and no rating",
        also="catalogue",
    )
    scatter: ScatterKeys | None = key(Group(ScatterKeys), "The Weibull law of life; else that of ISO 281")

    def check(self) -> Iterator[Problem]:
        """Its conditions, its data sheet and its oil must each make sense."""
        yield from Conditions.check(self)
        yield from DataSheet.check(self)
        yield from self.at_most_one("rating", "l10h")
        yield from self.ordered("viscosity_100", "viscosity_40", "oil thins as it warms")


class BearingCase(Bearing, Case):
    """A bearing, or the defaults of a set, and what is wanted of it."""

    ambiguous = dict.fromkeys(["time", "hours", "mission_time"], _WHICH_LIFE)

    reliability: float = key(kinds.OPEN_PROBABILITY, "Wanted of the bearing, or of the whole set", 0.9, also="R")
    target_life: float | None = key(
        TargetLife(),
        "The life wanted at that reliability; it is a requirement",
        also="life required_life design_life desired_life",
    )
    target_revolutions: float | None = key(
        Revolutions(), "The life wanted, in million revolutions", also="revolutions life_revolutions", since=5
    )
    target_distance: float | None = key(
        kinds.Quantity(units.DISTANCE, above=0),
        "The life wanted, in km, with a wheel_diameter",
        also="life_distance",
        since=5,
    )


# Two ways to say one thing. Whoever gives a key of one side does not inherit those of the other.
_ALTERNATIVES = (
    (("load",), ("radial", "axial")),
    (("speed",), ("oscillation",)),
    (("kappa",), ("viscosity", *OIL)),
    (("viscosity",), OIL),
    (("viscosity_grade",), ("viscosity_40", "viscosity_100")),
    (("l10h",), ("rating", "designation", "radial", "axial", "load", "duty")),
    (("rating",), ("designation",)),
    (("pitch_diameter",), ("outer_diameter",)),
)


def inherit(own: Keys, defaults: Keys) -> None:
    """Let keys fall back on others, except on those that they replace."""
    masked: set[str] = set()
    for left, right in _ALTERNATIVES:
        if not own.values.keys().isdisjoint(left):
            masked.update(right)
        if not own.values.keys().isdisjoint(right):
            masked.update(left)
    own.fallback = defaults
    own.masked = masked
