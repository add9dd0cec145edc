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
from reliacli.methods.bearing.goal import Assessed, Goal, assess, goal_of
from reliacli.methods.bearing.keys import LOADS, LUBRICATION, BearingCase
from reliacli.methods.bearing.rating import Rated
from reliacli.methods.bearing.selection import Selection, select, slot_of
from reliacli.wording import listed, percent

_OVER_A_DUTY = {"axial_load": "largest", "static_safety": "least", "kappa": "least", "contamination": "least"}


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
        others = {"rating", "designation", "target_life", "reliability", "scatter", *LUBRICATION}
        if names.isdisjoint(LOADS) or not names.isdisjoint(others):
            return entries
        return cls.renamed(entries, "l10h", "target_life")


def compute(case: BearingCase) -> OneBearing:
    """Rate the bearing that the case describes, names, or leaves to be chosen."""
    _check_work(case)
    goal = goal_of(case, bearings=1)
    selection = select(case, [slot_of([case])], goal.target_hours)
    return OneBearing(goal, selection, assess(selection.bearings[0], goal))


def _check_work(case: BearingCase) -> None:
    """Two slips of a first try, which a set's defaults may well hold."""
    if case.has("l10h") and case.has(*LOADS):
        cure = "remove it or the load, or to get the rating for that life, give it as target_life"
        raise case.error("l10h", f"a known life leaves no use for {listed(case.given(*LOADS))}; {cure}")
    if not case.has("l10h", "duty", "speed", *LOADS):
        raise case.error("radial", "the bearing has no load; give radial, axial or load with a speed, or a known l10h")


def present(case: BearingCase, computed: OneBearing, sheet: Sheet) -> None:
    """The bearing's results, its duty, and the answer."""
    goal, selection, bearing = computed
    cautions.present_selection(selection, sheet)
    limits.warn_of(bearing.rated, goal.reliability, sheet)
    notes.note_bearing(case, bearing.rated, sheet)
    sheet.on_request(partial(_explain, bearing, goal))
    sheet.assume(*results.ASSUMPTIONS)
    _present_results(bearing, goal, sheet)
    if len(bearing.rated.stages) > 1:
        _present_duty(bearing.rated, sheet)
    _answer(case, computed, sheet)
    if bearing.rated.is_idle:
        results.present_no_damage(case, goal, sheet)
    elif bearing.lives is not None:
        population = bearing.rated.population()
        sheet.law = lambda: results.life_law([population], goal)
        sheet.chart = lambda: results.survival_chart({"": population}, goal, sheet, reliability=case.reliability)
        if case.target_life is not None:
            sheet.goal("life", ">=", case.target_life, key="target_life")


def _explain(bearing: Assessed, goal: Goal, derivation: Derivation) -> None:
    from reliacli.methods.bearing.explain_life import explain_bearing

    explain_bearing(bearing, goal, derivation)


def _present_results(bearing: Assessed, goal: Goal, sheet: Sheet) -> None:
    rated = bearing.rated
    has_axial_load = any(stage.given.keys.has("axial") for stage in rated.stages)
    why_none = {"life": results.NO_END_OF_LIFE if rated.is_idle else "needs a rating"}
    if rated.design.data.static_rating is not None:
        why_none["static_safety"] = notes.why_no_static_safety(rated)
    for name, value, dimension, meaning in results.results_of(bearing, goal):
        if len(rated.stages) > 1 and name in _OVER_A_DUTY:
            meaning += f", the {_OVER_A_DUTY[name]} in the duty"
        shown = name != "axial_load" or has_axial_load
        also = results.SYNONYMS.get(name, "")
        if name == "required_rating" and rated.design.data.rating is None:
            also += " rating C"
        sheet.result(name, value, dimension, meaning=meaning, if_none=why_none.get(name, ""), shown=shown, also=also)


def _present_duty(rated: Rated, sheet: Sheet) -> None:
    if rated.is_idle:
        damages = [0.0] * len(rated.stages)
    else:
        damages = damage_shares([stage.level for stage in rated.stages], rated.design.exponent)
    rows = []
    for stage, damage in zip(rated.stages, damages):
        oil = stage.lubrication
        of_oil = (None, None, None) if oil is None else (oil.film.kappa, oil.dirt.factor, oil.a_iso)
        rows.append((stage.level.share, stage.level.speed, stage.level.load, *of_oil, damage))
    columns = [Column("share", units.SHARE), Column("speed", units.SPEED), Column("equivalent_load", units.FORCE)]
    columns += [Column("kappa"), Column("contamination", units.SHARE, shown=results.has_cleanliness_code(rated))]
    columns += [Column("a_iso"), Column("damage_share", units.SHARE)]
    sheet.table("Duty", columns, rows, path="duty")


def _answer(case: BearingCase, computed: OneBearing, sheet: Sheet) -> None:
    goal, _, bearing = computed
    wanted = f"{percent(case.reliability)} reliability"
    designation = bearing.rated.design.data.designation
    name = "The bearing" if designation is None else designation
    if bearing.rated.is_idle:
        sheet.answer = f"{name} never turns under a load, so fatigue does not limit its life."
        sheet.answered = {"life"}
    elif bearing.lives is not None:
        sheet.answer = f"{name} lasts {sheet.with_unit(bearing.lives.life / goal.hours_per_unit)} with {wanted}."
        sheet.answered = {"life", "designation"}
        if case.target_life is not None and results.misses_target(bearing.lives.life, goal):
            need = results.need_of(bearing, sheet)
            sheet.answer += f" The target of {sheet.with_unit(case.target_life)} needs {need.text}."
            sheet.answered.add(need.result)
    elif case.target_life is not None:
        need = results.need_of(bearing, sheet)
        sheet.answer = f"A life of {sheet.with_unit(case.target_life)} with {wanted} needs {need.text}."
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
