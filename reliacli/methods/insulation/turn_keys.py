"""The keys of a random winding and its surges."""

from __future__ import annotations

from collections.abc import Iterator

from reliacli.core.insulation.winding import DENSEST_FILL, neighbouring_pairs
from reliacli.engine.case import Case
from reliacli.inputs import kinds, units
from reliacli.inputs.collections import ListOf
from reliacli.inputs.errors import Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.kinds import Quantity

VOLTS = Quantity(units.VOLTAGE, above=0)
STRENGTH = Quantity(units.FIELD, above=0)


class Breakdown(Keys):
    """A breakdown voltage that scatters normally."""

    mean: float = key(VOLTS, "The mean breakdown voltage", required=True)
    sd: float = key(VOLTS, "Its standard deviation", required=True, also="sigma std standard_deviation")


class Turn(Case):
    """The wire, the slot, and the service of a winding."""

    defect_rate: float | None = key(
        Quantity(units.SHARE, least=0, below=1), "Share of wire samples, taken after winding, with a defect"
    )
    sample_breakdowns: list[float] | None = key(
        ListOf(Quantity(units.VOLTAGE, least=0)), "The samples' voltages, in place of defect_rate"
    )
    sample_length: float = key(kinds.LENGTH, "The length of a sample", required=True)
    coverage: float = key(
        Quantity(units.SHARE, above=0, most=1), "The share of a sample's surface that the test reaches", 1, decides=True
    )
    wire_diameter: float = key(
        kinds.LENGTH, "The bare wire's diameter", required=True, also="bare_diameter conductor_diameter"
    )
    insulated_diameter: float = key(
        kinds.LENGTH, "The diameter over the enamel", required=True, also="overall_diameter"
    )
    damaged_breakdown: Breakdown = key(
        Group(Breakdown), "Mean and sd for one wire with a through defect", required=True
    )
    pair_breakdown: Breakdown = key(
        Group(Breakdown), "Mean and sd for two touching wires with facing defects", required=True
    )
    air_strength: float = key(STRENGTH, "The flashover strength at a defect", required=True)
    fill_factor: float = key(
        Quantity(units.RATIO, above=0),
        "Conductors times insulated diameter squared, over slot area",
        required=True,
        also="slot_fill slot_fill_factor kf",
    )
    impregnant_strength: float = key(STRENGTH, "The strength of the impregnant", required=True)
    impregnant_share: float = key(kinds.PROBABILITY, "The share of the gaps that it fills", required=True)
    outer_conductors: float = key(Quantity(least=1), "Conductors in the outer layer of a slot", required=True)
    inner_conductors: float = key(Quantity(least=0), "The other conductors of a slot", required=True)
    turn_length: float = key(kinds.LENGTH, "The mean length of a turn", required=True, also="mean_turn_length MLT")
    slots: int = key(kinds.COUNT, "The number of slots", required=True, also="Z slot_count")
    coils_per_phase: int = key(kinds.COUNT, "The coils in series that share a surge", required=True)
    surge: float | None = key(VOLTS, "The peak voltage on a phase", also="surge_voltage peak_voltage")
    surge_mean: float | None = key(VOLTS, "The mean of scattered surges, in place of surge")
    surge_sd: float | None = key(VOLTS, "Their standard deviation", only="with surge_mean")
    starts: float | None = key(
        Quantity(least=1), "The number of starts", only="with surge_mean", also="number_of_starts"
    )
    starts_per_hour: float | None = key(
        kinds.POSITIVE, "How often it starts, which makes a life law", only="with surge_mean"
    )
    time: float | None = key(
        kinds.DURATION, "The time in service", only="with starts_per_hour", also="service_time operating_time"
    )
    life_at: float = key(
        kinds.OPEN_PROBABILITY, "The reliability at which life is stated", 0.9, only="with starts_per_hour"
    )
    target: float | None = key(
        kinds.OPEN_PROBABILITY, "The reliability wanted; it is a requirement", also="target_reliability"
    )

    def check(self) -> Iterator[Problem]:
        """The defects and the surges are each given in one way, and the wires can lie in the slot."""
        yield from self.exactly_one("defect_rate", "sample_breakdowns")
        yield from self.exactly_one("surge", "surge_mean")
        yield from self.ordered("wire_diameter", "insulated_diameter", "it includes the enamel")
        if self.has("surge_mean"):
            yield from self.need("surge_sd", why="with surge_mean")
            yield from self.exactly_one("starts", "starts_per_hour")
        if self.has("starts_per_hour"):
            yield from self.need("time", why="with starts_per_hour")
        if self.fill_factor > DENSEST_FILL:
            message = "round wires cannot lie closer than hexagonal packing, 1.1547; 0.7 or 70% is usual"
            yield self.problem("fill_factor", message)
        if neighbouring_pairs(self.outer_conductors, self.inner_conductors) <= 0:
            message = "a single conductor has no neighbouring turn; give the conductors of a slot"
            yield self.problem("outer_conductors", message)
