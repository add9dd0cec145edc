"""All that is computed for a block structure."""

from typing import NamedTuple

from reliacli.core.laws.law import reliability_of
from reliacli.core.laws.moments import Moment, mean_of, sd_of
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system import measures
from reliacli.core.system.cut_sets import Cuts, minimal_cuts
from reliacli.core.system.graph import Item, TooLarge, count_of_parts, is_series
from reliacli.core.system.plan import Plan
from reliacli.methods.shared.reliability_curve import Point
from reliacli.methods.system.assembly import Assembly
from reliacli.methods.system.keys import Blocks
from reliacli.methods.system.model import Model, Obstacle
from reliacli.methods.system.outline import Outline, outline_of_blocks
from reliacli.methods.system.rate_shares import RateShare, rate_shares
from reliacli.methods.system.repair import steady_state
from reliacli.methods.system.risk import risk

B10_RELIABILITY = 0.9


class Lives(NamedTuple):
    """A life is 0 if the reliability starts below its level, and infinite if it stays above."""

    b10: float | None
    life: float | None
    mean: Moment
    sd: Moment


class Findings(NamedTuple):
    """What the case does not ask for, or has too few keys for, is None or empty."""

    assembly: Assembly
    model: Model
    outline: Outline[Item]
    hazard: float | None
    hazard_rate: float | None
    failures: float | None
    reliability_each: float | None
    lives: Lives
    availability_hazard: float | Obstacle
    mean_up_time: float | None
    risk: float | Obstacle
    importances: dict[Item, measures.Importance]
    curve: list[Point]
    cuts: Cuts | None
    rate_shares: list[RateShare]


def compute(case: Blocks) -> Findings:
    """Build the structure's law, and draw from it whatever the keys allow."""
    assembly = Assembly(case)
    outline = outline_of_blocks(assembly.root)
    model = Model(assembly, case.time, watched=outline.items)
    if model.hazards is None and (asking := case.given("target", "fleet")):
        case.demand("time", why=f"with {asking[0]}")
    hazard = model.hazard_of(assembly.root)
    reliability_each = None
    has_common_cause = any(part.is_common_cause for part in assembly.parts)
    if case.target is not None and is_series(assembly.root) and not has_common_cause:
        reliability_each = measures.equal_share(case.target, count_of_parts(assembly.root))
    steady = steady_state(model)
    return Findings(
        assembly=assembly,
        model=model,
        outline=outline,
        hazard=hazard,
        hazard_rate=model.law.rate if case.asks_total_rate else _hazard_rate(model, case.time),
        failures=None if case.fleet is None or hazard is None else measures.expected_failures(case.fleet, hazard),
        reliability_each=reliability_each,
        lives=_lives(model, case.life_at),
        availability_hazard=steady.hazard,
        mean_up_time=steady.mean_up_time,
        risk=risk(model),
        importances=_importances(assembly, model),
        curve=[] if case.times is None else _curve(model, case.times),
        cuts=None if case.cut_sets is None else likeliest_cuts(model.plan, model.hazards, case.cut_sets),
        rate_shares=[] if case.list_file is None else rate_shares(model),
    )


def _hazard_rate(model: Model, time: float | None) -> float | None:
    if time is None or model.all_fixed:
        return None
    return measures.finite_hazard_rate(model.law, time)


def _lives(model: Model, life_at: float) -> Lives:
    if model.any_fixed:
        no_life = Moment(None, "a part has a fixed reliability, not a life")
        return Lives(b10=None, life=None, mean=no_life, sd=no_life)
    b10 = measures.life_at(model.law, B10_RELIABILITY)
    life = b10 if life_at == B10_RELIABILITY else measures.life_at(model.law, life_at)
    law = measures.simplest_law(model.law)
    return Lives(b10, life, mean=mean_of(law), sd=sd_of(law))


def _importances(assembly: Assembly, model: Model) -> dict[Item, measures.Importance]:
    """Of each leaf, and each other component. An unused one counts for nothing; one in standby counts in its block."""
    named = [*assembly.components_and_causes(), *(part for part in assembly.linked_parts if part.label)]
    found: dict[Item, measures.Importance] = {}
    if model.hazards is not None:
        modules = list(dict.fromkeys([*model.plan.leaves, *(item for item in named if item in model.plan.row)]))
        found.update(zip(modules, measures.importances(model.law, model.hazards, modules)))
    used = {*assembly.parts, *assembly.gates}
    for item in named:
        if item not in found:
            hazard = model.hazard_of(item)
            weight = None if item in used or model.hazards is None else 0.0
            found[item] = measures.Importance(None if hazard is None else reliability_of(hazard), weight, weight)
    return found


def _curve(model: Model, times: list[float]) -> list[Point]:
    hazards = model.law.cumulative_hazard(np.array(times)).tolist()
    return [Point(time, hazard, _hazard_rate(model, time)) for time, hazard in zip(times, hazards)]


def likeliest_cuts(plan: Plan, hazards: Array | None, most: int) -> Cuts | None:
    """None if they outgrow the node budget, which need not hold up the other results."""
    try:
        return minimal_cuts(plan, hazards, max(1, most))
    except TooLarge:
        return None
