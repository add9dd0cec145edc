"""One bearing."""

from functools import partial
from typing import NamedTuple

from reliacli.core.bearing.duty import damage_shares
from reliacli.core.bearing.types import BearingType
from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.inputs.tree import Node
from reliacli.methods.bearing import cautions, limits, notes, results
from reliacli.methods.bearing.clock import LifeScale
from reliacli.methods.bearing.duty import stages_of
from reliacli.methods.bearing.goal import Assessed, Goal, assess, goal_of
from reliacli.methods.bearing.keys import LOADS, LUBRICATION, MOTIONS, TARGETS, BearingCase
from reliacli.methods.bearing.rated import Rated
from reliacli.methods.bearing.selection import Selection, select, slot_of
from reliacli.wording import figure, listed, percent

_OVER_A_DUTY = {
    "radial_load": "largest",
    "axial_load": "largest",
    "static_safety": "least",
    "kappa": "least",
    "contamination": "least",
}


class OneBearing(NamedTuple):
    """What is wanted of the bearing, how it was come by, and what it reaches."""

    goal: Goal
    selection: Selection
    bearing: Assessed


class Single(BearingCase):
    """The keys of one bearing."""

    @classmethod
    def entries(cls, node: Node) -> dict[str, Node]:
        """Beside a load and nothing that rates the bearing or modifies its life, L10h can only be the life wanted."""
        entries = super().entries(node)
        names = {cls.name_of(spelling) for spelling in entries}
        others = {"rating", "designation", *TARGETS, "reliability", "scatter", *LUBRICATION}
        if names.isdisjoint(LOADS) or not names.isdisjoint(others):
            return entries
        return cls.renamed(entries, "l10h", "target_life")


def compute(case: BearingCase) -> OneBearing:
    """Rate the bearing that the case describes, names, or leaves to be chosen."""
    _check_work(case)
    slot = slot_of([stages_of(case)])
    goal = goal_of(case, slot.duties, bearings=1)
    selection = select(case, [slot], goal)
    return OneBearing(goal, selection, assess(selection.bearings[0], goal))


def _check_work(case: BearingCase) -> None:
    """Two slips of a first try, which a set's defaults may well hold."""
    if case.has("l10h") and case.has(*LOADS):
        cure = "remove it or the load, or to get the rating for that life, give it as target_life"
        raise case.error("l10h", f"a known life leaves no use for {listed(case.given(*LOADS))}; {cure}")
    if not case.has("l10h", "duty", *MOTIONS, *LOADS):
        raise case.error("radial", "the bearing has no load; give radial, axial or load with a speed, or a known l10h")


def present(case: BearingCase, computed: OneBearing, sheet: Sheet) -> None:
    """The bearing's results, its duty, and the answer."""
    goal, selection, bearing = computed
    cautions.present_selection(selection, sheet)
    limits.warn_of(bearing.rated, goal.reliability, sheet)
    notes.note_bearing(case, bearing.rated, sheet)
    sheet.on_request(partial(_explain, bearing, goal))
    sheet.assume(*results.assumptions(is_static_check=bearing.rated.is_static_check))
    _present_results(bearing, goal, sheet)
    if len(bearing.rated.stages) > 1 and not bearing.rated.is_static_only:
        _present_duty(bearing.rated, sheet)
    _answer(case, computed, sheet)
    if bearing.rated.is_idle:
        results.present_no_damage(case, goal, sheet)
    elif bearing.life_on(goal.clock.base) is not None:
        results.present_life(case, {"": bearing.rated.population(goal.clock.base)}, goal, sheet)


def _explain(bearing: Assessed, goal: Goal, derivation: Derivation) -> None:
    from reliacli.methods.bearing.explain_life import explain_bearing, explain_target_on_base

    explain_target_on_base(goal, derivation)
    explain_bearing(bearing, goal, derivation)


def _present_results(bearing: Assessed, goal: Goal, sheet: Sheet) -> None:
    rated = bearing.rated
    why_none = _reasons_for_no_value(bearing, goal)
    hidden = _hidden_results(rated, goal)
    for name, value, dimension, meaning in results.results_of(bearing, goal):
        if len(rated.stages) > 1 and name in _OVER_A_DUTY:
            meaning += f", the {_OVER_A_DUTY[name]} in the duty"
        shown = name not in hidden
        also = results.SYNONYMS.get(name, "")
        if name == "required_rating" and rated.design.data.rating is None:
            also += " rating C"
        sheet.result(name, value, dimension, meaning=meaning, if_none=why_none.get(name, ""), shown=shown, also=also)


def _reasons_for_no_value(bearing: Assessed, goal: Goal) -> dict[str, str]:
    rated = bearing.rated
    reasons = {}
    for scale in LifeScale:
        if rated.is_idle:
            reasons[scale.result] = results.NO_LIFE_AT_REST if rated.is_static_only else results.NO_END_OF_LIFE
        elif bearing.life_on(goal.clock.base) is None:
            reasons[scale.result] = "needs a rating"
        else:
            reasons[scale.result] = goal.clock.why_not(scale)
    if rated.design.data.static_rating is not None:
        reasons["static_safety"] = notes.why_no_static_safety(rated)
    return reasons


def _hidden_results(rated: Rated, goal: Goal) -> set[str]:
    """Those that tell nothing in this case. They are still results."""
    hidden = {scale.result for scale in LifeScale if scale not in results.shown_scales(goal)} - {"life"}
    if not any(stage.given.keys.has("axial") for stage in rated.stages):
        hidden |= {"radial_load", "axial_load"}
    if rated.is_static_only:
        hidden.add("equivalent_load")
    if rated.is_static_check:
        hidden |= {"a1", "a_iso", "required_rating", "required_l10h", *(scale.result for scale in LifeScale)}
    return hidden


def _present_duty(rated: Rated, sheet: Sheet) -> None:
    if rated.is_idle:
        damages = [0.0] * len(rated.stages)
    else:
        damages = damage_shares([stage.level for stage in rated.stages], rated.design.exponent)
    rows = []
    for stage, damage in zip(rated.stages, damages):
        oil = stage.lubrication
        of_oil = (None, None, None) if oil is None else (oil.film.kappa, oil.dirt.factor, oil.a_iso)
        rows.append((stage.level.share, stage.given.speed, stage.level.load, *of_oil, damage))
    columns = [Column("share", units.SHARE), Column("speed", units.SPEED), Column("equivalent_load", units.FORCE)]
    columns += [Column("kappa"), Column("contamination", units.SHARE, shown=results.has_cleanliness_code(rated))]
    columns += [Column("a_iso"), Column("damage_share", units.SHARE)]
    sheet.table("Duty", columns, rows, path="duty")


def _answer(case: BearingCase, computed: OneBearing, sheet: Sheet) -> None:
    goal, _, bearing = computed
    wanted = f"{percent(case.reliability)} reliability"
    designation = bearing.rated.design.data.designation
    name = "The bearing" if designation is None else designation
    life = bearing.life_on(goal.clock.base)
    if bearing.rated.is_static_check and bearing.rated.static_safety is not None:
        sheet.answer = f"{name} has a static safety of {figure(bearing.rated.static_safety)}."
        sheet.answered = {"static_safety"}
    elif bearing.rated.is_idle:
        sheet.answer = f"{name} never turns under a load, so fatigue does not limit its life."
        sheet.answered = {"life"}
    elif life is not None:
        sheet.answer = f"{name} lasts {results.life_in_words(life, goal, sheet)} with {wanted}."
        sheet.answered = {"designation", *(scale.result for scale in results.shown_scales(goal))}
        if results.misses_target(life, goal):
            need = results.need_of(bearing, sheet)
            sheet.answer += f" The target of {results.target_in_words(goal, sheet)} needs {need.text}."
            sheet.answered.add(need.result)
    elif goal.targets:
        need = results.need_of(bearing, sheet)
        sheet.answer = f"A life of {results.target_in_words(goal, sheet)} with {wanted} needs {need.text}."
        sheet.answered = {need.result}
        if case.has("bore") and designation is None and bearing.rated.design.type is BearingType.DEEP_GROOVE:
            sheet.note("To have a bearing of this bore chosen, add catalog: standard.", travels=False)
    elif designation is not None:
        sheet.answer = f"Give the rating of {designation} to get its life, or a target_life to get the rating."
    else:
        sheet.answer = "Give a rating to get the life, or a target_life to get the rating."


METHOD = Method(
    summary="life and required rating of one bearing (ISO 281)",
    keys=Single,
    compute=compute,
    present=present,
    example="--rating 32.5kN --radial 3kN --speed 1450",
    main_keys="designation type rating static_rating radial axial speed duty target_life",
)
