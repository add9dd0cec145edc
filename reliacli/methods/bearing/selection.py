"""Rating every candidate for the bearings of a case, and choosing the cheapest that together meet the target."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import chain, product
from typing import NamedTuple

from reliacli.core.bearing.allocation import Allocation, Option, cheapest_within, envelope_volume
from reliacli.inputs import units
from reliacli.inputs.errors import InputError
from reliacli.methods.bearing.catalog import Candidates, candidates_for
from reliacli.methods.bearing.data_sheet import CatalogRow
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.duty import Duty
from reliacli.methods.bearing.goal import Goal
from reliacli.methods.bearing.keys import BearingCase
from reliacli.methods.bearing.pairs import Opposition, share_thrust
from reliacli.methods.bearing.rated import Rated
from reliacli.methods.bearing.rating import demand_static_safety, rate


class Slot(NamedTuple):
    """Bearings that must be rated together: a lone one, or the two of a pair. Each has a duty and candidates."""

    duties: Sequence[Duty]
    candidates: Sequence[Candidates]
    number: int = 1  # How many such bearings or pairs there are.
    opposition: Opposition | None = None


class Measure(NamedTuple):
    """What a choice may be cheapest in. With a dimension, its total is a result."""

    name: str
    of: Callable[[CatalogRow], float | None]
    dimension: units.Dimension | None = None


class Choice(NamedTuple):
    """How the choice from the catalogue came out."""

    cheapest: Allocation
    measure: Measure
    ignores_prices: bool  # Some candidates have a price, but not all.
    too_slow: list[str]  # The rows that were passed over for their limiting speed.


class Selection(NamedTuple):
    """The bearings of all the slots in their order, and how they were come by."""

    slots: Sequence[Slot]
    bearings: list[Rated]
    refusals: list[list[InputError]]  # In each slot, of the candidates that could not be rated.
    choice: Choice | None = None  # None where the case describes or names every bearing.


def _volume(row: CatalogRow) -> float | None:
    if row.outer_diameter is None or row.width is None:
        return None
    return envelope_volume(row.outer_diameter, row.width)


# The first that every candidate has decides.
_MEASURES = (
    Measure("price", lambda row: row.price, units.MONEY),
    Measure("mass", lambda row: row.mass, units.MASS),
    Measure("envelope volume", _volume),
    Measure("rating", lambda row: row.rating),
)


def slot_of(duties: Sequence[Duty]) -> Slot:
    """The duties and the candidates of one bearing, or of the two of a pair."""
    candidates = [candidates_for(duty.bearing) for duty in duties]
    for duty, its_candidates in zip(duties, candidates):
        tables = [table for table in (duty.table, its_candidates.table) if table is not None]
        if tables:
            duty.bearing.refuse_idle_choices(tables)
    return Slot(duties, candidates)


def select(case: BearingCase, slots: Sequence[Slot], goal: Goal) -> Selection:
    """The cheapest bearings that together reach the target, else the most reliable."""
    refusals: list[list[InputError]] = [[] for _ in slots]
    rated_ways = [_ways_to_fill(slot, goal, refused) for slot, refused in zip(slots, refusals)]
    ways_by_slot = [_fast_enough(ways) for ways in rated_ways]
    candidates = list(chain(*chain(*ways_by_slot)))
    _check_bearings_at_rest(case, candidates)
    designs = {bearing.design for bearing in candidates}
    rows = [design.chosen_row for design in designs if design.chosen_row is not None]
    if not rows:
        return Selection(slots, list(chain(*[ways[0] for ways in ways_by_slot])), refusals)
    if goal.target is None:
        raise InputError(case.missing("target_life", "to choose from the catalog"))

    measure = next(measure for measure in _MEASURES if None not in map(measure.of, rows))
    groups = []
    for slot, ways in zip(slots, ways_by_slot):
        groups.append([_option(way, measure, goal, number=slot.number) for way in ways])
    cheapest = cheapest_within(groups, -math.log(case.reliability))
    bearings = list(chain(*[ways[pick] for ways, pick in zip(ways_by_slot, cheapest.picks)]))
    ignores_prices = measure.name != "price" and any(row.price is not None for row in rows)
    too_slow = _passed_over(chain(*chain(*rated_ways)), kept=designs)
    return Selection(slots, bearings, refusals, choice=Choice(cheapest, measure, ignores_prices, too_slow=too_slow))


def _check_bearings_at_rest(case: BearingCase, bearings: Sequence[Rated]) -> None:
    at_rest = [bearing for bearing in bearings if bearing.is_static_only]
    if len(at_rest) < len(bearings):
        return
    if any(bearing.design.chosen_row is not None for bearing in at_rest):
        raise case.error("catalog", "the choice goes by life, and a bearing at rest has none; give its designation")
    for bearing in at_rest:
        demand_static_safety(bearing)


def _ways_to_fill(slot: Slot, goal: Goal, refusals: list[InputError]) -> list[list[Rated]]:
    """Each combination of candidates, rated. One that cannot be adds to `refusals`; if none can, the first stands."""
    duties = [duty.stages for duty in slot.duties]
    ways = []
    for designs in product(*(candidates.designs for candidates in slot.candidates)):
        try:
            loaded = duties if slot.opposition is None else share_thrust(designs, duties, slot.opposition)
            ways.append([rate(design, stages, is_timed=goal.clock.is_timed) for design, stages in zip(designs, loaded)])
        except InputError as refusal:
            refusals.append(refusal)
    if not ways:
        raise refusals[0]
    return _without_misfits(ways, refusals)


def _without_misfits(ways: list[list[Rated]], refusals: list[InputError]) -> list[list[Rated]]:
    """A thrust bearing is no choice for a mostly radial load, however cheap, unless there is no other."""
    fitting = []
    misfits = []
    for way in ways:
        if any(stage.is_too_radial for bearing in way for stage in bearing.stages):
            misfits.append(way[0].design)  # A thrust bearing is never in a pair.
        else:
            fitting.append(way)
    if not fitting:
        return ways
    for design in misfits:
        refusals.append(design.keys.error("radial", f"too large for the thrust bearing {design.data.designation}"))
    return fitting


def _fast_enough(ways: list[list[Rated]]) -> list[list[Rated]]:
    """The ways whose chosen rows are within their limiting speeds, or failing that, nearest to them."""
    excesses = [max(map(speed_excess, way)) for way in ways]
    least = min(excesses)
    return [way for way, excess in zip(ways, excesses) if excess == least]


def _passed_over(candidates: Iterable[Rated], *, kept: Collection[Design]) -> list[str]:
    designs = [bearing.design for bearing in candidates if bearing.is_too_fast and bearing.design not in kept]
    return list(dict.fromkeys(str(design.data.designation) for design in designs))


def speed_excess(bearing: Rated) -> float:
    """By how much a bearing that was chosen from the catalogue turns too fast. It is 0 in any other."""
    if bearing.design.chosen_row is None or not bearing.is_too_fast:
        return 0.0
    return bearing.top_speed - bearing.limiting_speed


def _option(way: Sequence[Rated], measure: Measure, goal: Goal, *, number: int) -> Option:
    """The cost of what is chosen in a slot, and the hazard of all its bearings at the target."""
    assert goal.target is not None
    cost = 0.0
    hazard = 0.0
    for bearing in way:
        design = bearing.design
        if bearing.basic_life(goal.clock.base) is not None:
            hazard += bearing.population(goal.clock.base, number).hazard_at(goal.target)
        elif not bearing.is_idle:
            raise design.lacks("rating", "choosing from the catalog needs the life of every other bearing")
        cost_of_one = None if design.chosen_row is None else measure.of(design.chosen_row)
        if cost_of_one is not None:
            cost += number * design.bearings * cost_of_one
    return Option(cost, hazard)
