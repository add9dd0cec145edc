"""The keys of thermal ageing."""

import re
from collections.abc import Iterator

from reliacli.core.insulation.thermal import CLASSES, HOT_SPOT_ALLOWANCES
from reliacli.engine.case import Case
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import Either, ListOf
from reliacli.inputs.errors import Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import key
from reliacli.inputs.kinds import Choice, Quantity, Schema
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node
from reliacli.methods.shared.dated_file import DatedFile
from reliacli.methods.shared.shares import TimedStep

USUAL_HALVING = 10  # K
RISE = Quantity(units.WARMING, least=0)
_HOT_SPOT_SYNONYMS = "temp hot_spot hotspot hot_spot_temperature hot_spot_temp winding_temperature winding_temp"
_AT_WHAT = "give the hot spot as temperature, or for a known life there, temperature_index and reference_life"


class ClassKind(Choice):
    """A thermal class, by its letter or its temperature."""

    def __init__(self) -> None:
        super().__init__(*CLASSES, also={str(limit): name for name, limit in CLASSES.items()})

    def read(self, node: Node, scope: Scope) -> str:
        """The letter, also of "class F" and "155 °C"."""
        found = re.fullmatch(r"(?:class ?)?(?:(?P<letter>[a-z])|(?P<celsius>[0-9]+) ?°?c?)", self.text(node).lower())
        word = None if found is None else found["letter"] or found["celsius"]
        return self.spellings[word] if word in self.spellings else super().read(node, scope)

    def schema(self, definitions: Schema) -> Schema:
        """The temperatures may be written as numbers too."""
        return {"enum": [*super().schema(definitions)["enum"], *CLASSES.values()]}


class ProfileStep(TimedStep):
    """A temperature, and how long it lasts."""

    temperature: float = key(
        kinds.TEMPERATURE, "The hot-spot temperature in this step", required=True, also=_HOT_SPOT_SYNONYMS
    )


class Thermal(DatedFile, Case):
    """An insulation, its law of ageing, and how hot it runs."""

    ambiguous = dict.fromkeys(["at"], _AT_WHAT)

    thermal_class: str | None = key(
        ClassKind(), "The class, from 90 to 220 °C", also="class insulation_class temperature_class"
    )
    temperature_index: float | None = key(
        kinds.TEMPERATURE,
        "Where life is reference_life, in place of the class",
        also="T0 TI RTI thermal_index rated_temperature reference_temperature ref_temp",
    )
    reference_life: float = key(
        kinds.DURATION, "The life at the class temperature", "20000 h", also="rated_life base_life ref_life L0"
    )
    halving: float = key(
        Quantity(units.WARMING, above=0), "The rise that halves life", USUAL_HALVING, also="HIC halving_interval"
    )
    activation_energy: float | None = key(
        Quantity(units.ENERGY, above=0), "For Arrhenius's law, in place of halving", also="Ea"
    )
    temperature: float | None = key(
        kinds.TEMPERATURE, "The hot-spot temperature", also=f"{_HOT_SPOT_SYNONYMS} operating_temperature operating_temp"
    )
    ambient: float | None = key(
        kinds.TEMPERATURE,
        "The ambient temperature, in place of temperature",
        also="Ta ambient_temperature ambient_temp",
    )
    rise: float | None = key(
        RISE, "The mean rise of the winding, with ambient", also="temperature_rise temp_rise winding_rise delta_T"
    )
    hot_spot_allowance: float | None = key(
        RISE,
        "How much hotter the hot spot is, with ambient; else the usual one of the class",
        also="allowance hot_spot_margin hotspot_allowance",
    )
    profile: list[ProfileStep] | Node | None = key(
        Either(kinds.FILE, ListOf(Group(ProfileStep))),
        "Steps of temperature, or a logger's file, in place of temperature",
        also="duty duty_cycle temperature_profile",
    )
    time: float | None = key(
        kinds.AGE, "The time in service, for life_used", also="hours service_time operating_time operating_hours"
    )
    target_life: float | None = key(
        kinds.DURATION, "The life wanted; it is a requirement", also="life required_life design_life desired_life"
    )

    def check(self) -> Iterator[Problem]:
        """Only the highest temperature for a target can be found without a temperature."""
        yield from self.exactly_one("thermal_class", "temperature_index")
        yield from self.at_most_one("halving", "activation_energy")
        if self.has("ambient", "rise", "hot_spot_allowance"):
            yield from self.need("ambient", "rise", why="for the hot spot, ambient + rise + hot_spot_allowance")
            if self.thermal_class not in HOT_SPOT_ALLOWANCES:
                yield from self.need("hot_spot_allowance", why="unless the thermal_class is A, E, B, F or H")
        needs_no_temperature = self.has("target_life") and not self.has("time")
        if needs_no_temperature or self.has("rise"):  # A missing ambient has been reported.
            yield from self.at_most_one("temperature", "ambient", "profile")
        else:
            yield from self.exactly_one("temperature", "ambient", "profile")

    def allowance(self) -> float:
        """The hot-spot allowance that is given, else the usual one of the class."""
        if self.hot_spot_allowance is not None:
            return self.hot_spot_allowance
        assert self.thermal_class is not None  # `check` demands one of the two.
        return HOT_SPOT_ALLOWANCES[self.thermal_class]
