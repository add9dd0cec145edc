"""All that is computed for a block structure."""

import math
from typing import NamedTuple

from reliacli.core.laws.law import reliability_of
from reliacli.core.laws.moments import Moment, mean_of, sd_of
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system import measures
from reliacli.core.system.cut_sets import Cuts, minimal_cuts
from reliacli.core.system.graph import Gate, Item, TooLarge, bottom_up, count_of_parts, is_series
from reliacli.core.system.plan import Plan
from reliacli.core.system.worth import Importance, importances
from reliacli.methods.shared.reliability_curve import Point
from reliacli.methods.system.assembly import Assembly
from reliacli.methods.system.keys import Blocks
from reliacli.methods.system.model import Model, Obstacle
from reliacli.methods.system.outline import Outline, outline_of_blocks
from reliacli.methods.system.rate_shares import RateShare, rate_shares
from reliacli.methods.system.repair import SteadyState, steady_state
from reliacli.methods.system.repair_in_time import InTime, in_time, without_values
from reliacli.methods.system.risk import risk

B10_RELIABILITY = 0.9


class Lives(NamedTuple):
    """A life is 0 if the reliability starts below its level, and infinite if it stays above."""

    b10: float | None
    life: float | None
    mean: Moment
    sd: Moment


class PartRepair(NamedTuple):
    """A part in the steady state. The share of the stops is that of all its copies."""

    availability: float | None = None
    stop_share: float | None = None
    criticality: float | None = None


class Findings(NamedTuple):
    """What the case does not ask for, or has too few keys for, is None, empty, or the reason as text.

    If some part has only an availability, the `importances` and the `cuts` are those of the steady state.
    """

    assembly: Assembly
    model: Model
    outline: Outline[Item]
    hazard: float | None
    hazard_rate: float | None
    failures: float | None
    reliability_each: float | None
    lives: Lives
    steady: SteadyState | str
    in_time: InTime
    risk: float | Obstacle
    importances: dict[Item, Importance]
    repairs: dict[Item, PartRepair]
    curve: list[Point]
    cuts: Cuts | None
    are_cuts_by_size: bool
    rate_shares: list[RateShare]


def compute(case: Blocks) -> Findings:
    """Build the structure's law, and draw from it whatever the keys allow."""
    assembly = Assembly(case)
    outline = outline_of_blocks(assembly.root)
    model = Model(assembly, case.time, watched=outline.items)
    _check_questions(case, model)
    hazard = model.hazard_of(assembly.root)
    reliability_each = None
    has_common_cause = any(part.is_common_cause for part in assembly.parts)
    if case.target is not None and is_series(assembly.root) and not has_common_cause:
        reliability_each = measures.equal_share(case.target, count_of_parts(assembly.root))
    steady = steady_state(model, case.scope.life_unit.year)
    ranking_hazards = model.hazards
    ranking = _importances(assembly, model, model.hazards)
    repairs = {}
    if isinstance(steady, SteadyState):
        at_availabilities = _in_steady_state(assembly, model, steady)
        repairs = _repairs(model, steady, at_availabilities)
        if model.without_life:
            ranking = at_availabilities
            ranking_hazards = None if steady.unknown else steady.hazards
    return Findings(
        assembly=assembly,
        model=model,
        outline=outline,
        hazard=hazard,
        hazard_rate=model.law.rate if case.asks_total_rate else _hazard_rate(model, case.time),
        failures=None if case.fleet is None or hazard is None else measures.expected_failures(case.fleet, hazard),
        reliability_each=reliability_each,
        lives=_lives(model, case.life_at),
        steady=steady,
        in_time=in_time(model) if isinstance(steady, SteadyState) else without_values(steady),
        risk=risk(model),
        importances=ranking,
        repairs=repairs,
        curve=[] if case.times is None else _curve(model, case.times),
        cuts=None if case.cut_sets is None else likeliest_cuts(model.plan, ranking_hazards, case.cut_sets),
        are_cuts_by_size=ranking_hazards is None,
        rate_shares=[] if case.list_file is None else rate_shares(model),
    )


def _check_questions(case: Blocks, model: Model) -> None:
    for name in case.given("target", "fleet", "times"):
        if model.without_life:
            first = model.assembly.name_of(model.without_life[0])
            lack = f"this is about the reliability, but {first} has only an availability"
            raise case.error(name, f"{lack}; give it an mttr or a life too, or require 'availability >= ...'")
        if model.hazards is None and name != "times":
            case.demand("time", why=f"with {name}")


def _hazard_rate(model: Model, time: float | None) -> float | None:
    if time is None or model.all_fixed or model.without_life:
        return None
    return measures.finite_hazard_rate(model.law, time)


def _lives(model: Model, life_at: float) -> Lives:
    if model.any_fixed:
        reason = Obstacle.NO_LIFE.value if model.without_life else "a part has a fixed reliability, not a life"
        no_life = Moment(None, reason)
        return Lives(b10=None, life=None, mean=no_life, sd=no_life)
    b10 = measures.life_at(model.law, B10_RELIABILITY)
    life = b10 if life_at == B10_RELIABILITY else measures.life_at(model.law, life_at)
    law = measures.simplest_law(model.law)
    return Lives(b10, life, mean=mean_of(law), sd=sd_of(law))


def _ranked_items(assembly: Assembly, model: Model) -> list[Item]:
    """All that has a name, and then the other leaves."""
    linked = [part for part in assembly.linked_parts if part.label]
    return list(dict.fromkeys([*assembly.components_and_causes(), *linked, *model.plan.leaves]))


def _importances(assembly: Assembly, model: Model, hazards: Array | None) -> dict[Item, Importance]:
    """From H of every row. An unused component counts for nothing; one in standby counts in its block."""
    items = _ranked_items(assembly, model)
    if hazards is None:
        return dict.fromkeys(items, Importance(None))
    modules = [item for item in items if item in model.plan.row]
    of_modules = dict(zip(modules, importances(model.plan, hazards, modules)))
    used = {*assembly.parts, *assembly.gates}
    found = {}
    for item in items:
        if item in of_modules:
            found[item] = of_modules[item]
        elif item in used:
            found[item] = Importance(model.hazard_of(item))
        else:
            found[item] = Importance(model.hazard_of(item), birnbaum=0.0, criticality=0.0, raw=1.0, rrw=1.0)
    return found


def _in_steady_state(assembly: Assembly, model: Model, steady: SteadyState) -> dict[Item, Importance]:
    found = _importances(assembly, model, steady.hazards)
    return found | {item: Importance(None) for item in found if item in steady.unknown}


def _repairs(model: Model, steady: SteadyState, at_availabilities: dict[Item, Importance]) -> dict[Item, PartRepair]:
    """A linked system has the stops of all its parts."""
    repairs = {}
    for item, importance in at_availabilities.items():
        if item not in model.plan.row or importance.hazard is None:
            continue
        share = None
        if steady.stop_shares:
            inside = bottom_up(item) if isinstance(item, Gate) else [item]
            share = math.fsum(steady.stop_shares.get(each, 0.0) for each in inside)
        repairs[item] = PartRepair(reliability_of(importance.hazard), share, importance.criticality)
    return repairs


def _curve(model: Model, times: list[float]) -> list[Point]:
    hazards = model.law.cumulative_hazard(np.array(times)).tolist()
    return [Point(time, hazard, _hazard_rate(model, time)) for time, hazard in zip(times, hazards)]


def likeliest_cuts(plan: Plan, hazards: Array | None, most: int) -> Cuts | None:
    """None if they outgrow the node budget, which need not hold up the other results."""
    try:
        return minimal_cuts(plan, hazards, max(1, most))
    except TooLarge:
        return None
