"""The derivation of a set: its shafts, its pairs, its bearings, and its life."""

from collections.abc import Mapping
from functools import partial

from reliacli.engine.derivation import MOST_TERMS, Derivation
from reliacli.inputs import units
from reliacli.methods.bearing import explain_life
from reliacli.methods.bearing.pairs import Opposition
from reliacli.methods.bearing.rated import Rated
from reliacli.methods.bearing.set_keys import SetCase
from reliacli.methods.bearing.set_rating import BearingSet


def explain_bearings(case: SetCase, computed: BearingSet, derivation: Derivation) -> None:
    """The steps of each bearing, after those of the shafts and pairs that load them."""
    _explain_shafts(computed, derivation)
    goal = computed.goal
    values = {"R": case.reliability, "n": goal.bearings}
    if not computed.is_static_check:
        derivation.step("Reliability wanted of each bearing", "R_each = R^(1 / n)", goal.reliability, values=values)
    explain_life.explain_target_on_base(goal, derivation)
    for names, slot in computed.slots.items():
        if slot.opposition is not None:
            _explain_pair({name: computed.bearings[name].rated for name in names}, slot.opposition, derivation)
    scatters_seen = set()
    for name, bearing in computed.bearings.items():
        of_bearing = Derivation(derivation.life_unit)
        explain_life.explain_bearing(bearing, goal, of_bearing, with_a1=bearing.rated.scatter not in scatters_seen)
        if not bearing.rated.is_static_check:
            scatters_seen.add(bearing.rated.scatter)
        derivation.include(of_bearing, name)


def _explain_shafts(computed: BearingSet, derivation: Derivation) -> None:
    from reliacli.methods.bearing.shafts.explain import explain_shaft

    for name, shaft in computed.shafts.items():
        of_shaft = Derivation(derivation.life_unit)
        explain_shaft(shaft, of_shaft)
        derivation.include(of_shaft, f"Shaft {name}")


def _explain_pair(pair: Mapping[str, Rated], opposition: Opposition, derivation: Derivation) -> None:
    """In each stage, the thrust that each bearing of a pair induces, and the axial loads that follow."""
    first, second = pair
    count = len(opposition.outside_thrusts)
    for index, outside in enumerate(opposition.outside_thrusts[:MOST_TERMS]):
        of_stage = Derivation(derivation.life_unit)
        step = partial(of_stage.step, unit=units.FORCE)
        stages = {name: rated.stages[index].given for name, rated in pair.items()}
        values = {}
        for side, (name, stage) in enumerate(stages.items(), 1):
            assert stage.paired is not None
            if stage.paired.y is not None:
                given = {"factor": opposition.factor, "Fr": stage.radial, "Y": stage.paired.y}
                step(f"Thrust induced by {name}", f"S{side} = factor * Fr / Y", stage.paired.induced, values=given)
            values[f"S{side}"] = stage.paired.induced
        on_first = stages[first].axial
        step(f"Axial load on {first}", "Fa1 = max(S1, S2 + Ka)", on_first, values={**values, "Ka": outside})
        step(f"Axial load on {second}", "Fa2 = Fa1 - Ka", stages[second].axial, values={"Fa1": on_first, "Ka": outside})
        derivation.include(of_stage, f"Step {index + 1}" if count > 1 else "")


def explain_set_life(case: SetCase, computed: BearingSet, derivation: Derivation, *, life: float) -> None:
    """The life of the set, and the textbook shortcut for it."""
    clock = computed.goal.clock
    by_search = partial(derivation.numeric_step, method="a bracketing root search", unit=clock.dimension)
    symbol = clock.base.result
    by_search("Life of the set", symbol, life, equation=f"product of R_i({symbol}) = {case.reliability}")
    combined_l10h = computed.combined_l10h
    if combined_l10h is None:
        return
    title = "For comparison, the textbook shortcut, exact only when x0 = 0"
    shapes = {member.scatter.shape for member in computed.members.values()}
    if len(shapes) > 1:
        by_search(title, "L", combined_l10h, equation="sum((L / L10h_i)^b_i) = 1")
        return
    values = {"b": shapes.pop()}
    for index, (name, member) in enumerate(computed.members.items(), 1):
        basic = computed.bearings[name].rated.population(clock.base, basic=True)
        values |= {f"L{index}": basic.rating_life, f"n{index}": member.number}
    sum_step = partial(derivation.step_of_terms, count=len(computed.members), values=values, unit=units.HOURS)
    sum_step(title, "combined_l10h = ({})^(-1 / b)", combined_l10h, term="n# / L#^b")


def explain_set_reliability(computed: BearingSet, reliability: float, derivation: Derivation) -> None:
    """The product of the bearings' reliabilities at the target."""
    working = [computed.bearings[name] for name in computed.members]
    chances = [one.reliability_at_target for one in working if one.reliability_at_target is not None]
    numbers = [member.number for member in computed.members.values()]
    values = {f"R{index}": chance for index, chance in enumerate(chances, 1)}
    values |= {f"n{index}": number for index, number in enumerate(numbers, 1)}
    term = "R#^n#" if max(numbers) > 1 else "R#"
    product_step = partial(derivation.step_of_terms, count=len(numbers), values=values, unit=units.SHARE, sign="*")
    product_step("Reliability of the set at the target", "R = {}", reliability, term=term)
