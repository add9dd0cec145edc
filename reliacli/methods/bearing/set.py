"""Bearings that must all survive, as in a gearbox."""

from collections.abc import Mapping

from reliacli.core.bearing.scatter import Population, hazard_share, set_reliability
from reliacli.engine.method import Method
from reliacli.engine.sheet import Sheet
from reliacli.inputs import units
from reliacli.methods.bearing import cautions, limits, notes, results
from reliacli.methods.bearing.clock import LifeScale
from reliacli.methods.bearing.explain_set import explain_bearings, explain_set_life, explain_set_reliability
from reliacli.methods.bearing.set_keys import SetCase
from reliacli.methods.bearing.set_rating import BearingSet, compute
from reliacli.methods.bearing.set_table import present_table
from reliacli.wording import counted, figure, listed, percent

_ASSUMPTION = "The bearings fail independently, and the first failure ends the life of the set."
_ALL_REACH = "chance that all reach the target"
_MOST_NAMED = 6


def present(case: SetCase, computed: BearingSet, sheet: Sheet) -> None:
    """The set's results, and a table of its bearings."""
    goal = computed.goal
    cautions.present_selection(computed.selection, sheet)
    for name, bearing in computed.bearings.items():
        limits.warn_of(bearing.rated, goal.reliability, sheet, name=name)
        notes.note_bearing(case, bearing.rated, sheet, name=name)
    _note_defaults(case, computed, sheet)
    sheet.on_request(lambda derivation: explain_bearings(case, computed, derivation))
    is_static_check = computed.is_static_check
    sheet.assume(*results.assumptions(is_static_check=is_static_check))
    if not is_static_check:
        sheet.assume(_ASSUMPTION)
    if computed.is_idle:
        _present_idle(case, computed, sheet)
    elif computed.unrated or computed.life is None:
        _present_sizing(case, computed, sheet)
    else:
        _present_life(case, computed, sheet, life=computed.life)
    _present_static_safety(computed, sheet)
    meaning = f"equal share for each of {counted(goal.bearings, 'bearing')}"
    sheet.result("reliability_each", goal.reliability, units.SHARE, meaning=meaning, shown=not is_static_check)
    present_table(computed, sheet)
    if computed.shafts:
        from reliacli.methods.bearing.shafts.presenting import present_shafts

        present_shafts(computed.shafts, {name: bearing.rated for name, bearing in computed.bearings.items()}, sheet)


def _note_defaults(case: SetCase, computed: BearingSet, sheet: Sheet) -> None:
    notes.note_defaults_of_set({name: bearing.rated for name, bearing in computed.bearings.items()}, sheet)
    may_turn_apart = len(case.bearings) > 1 and not computed.shafts
    if computed.goal.clock.base is LifeScale.REVOLUTIONS and may_turn_apart and computed.life is not None:
        sheet.note("No speed is given, so all the bearings are taken to turn together.")
    for pair in case.all_pairs():
        if not pair.has("factor"):
            sheet.note(f"By default, each bearing of a pair induces a thrust of {pair.factor} Fr/Y; factor sets that.")
        if not pair.has("axial"):
            sheet.note(f"The pair {listed(pair.bearings)} states no axial, so its outside thrust is taken as 0.")


def _present_no_life(computed: BearingSet, sheet: Sheet, *, reason: str) -> None:
    for scale in LifeScale:
        shown = scale is computed.goal.scale and not computed.is_static_check
        sheet.result(scale.result, None, scale.dimension, if_none=reason, shown=shown, also=_synonyms(scale))
    sheet.result("combined_l10h", None, units.HOURS)
    sheet.result("weakest", None, units.NUMBER)


def _synonyms(scale: LifeScale) -> str:
    return "system_life" if scale is LifeScale.TIME else ""


def _present_idle(case: SetCase, computed: BearingSet, sheet: Sheet) -> None:
    """No bearing turns under a load."""
    reason = results.NO_LIFE_AT_REST if computed.is_static_check else results.NO_END_OF_LIFE
    _present_no_life(computed, sheet, reason=reason)
    if computed.goal.targets:
        sheet.result("reliability_at_target", 1.0, units.SHARE, meaning=_ALL_REACH)
    sheet.answer = "No bearing turns under a load, so fatigue does not limit the life of the set."
    sheet.answered = {"life"}
    results.present_no_damage(case, computed.goal, sheet)


def _present_static_safety(computed: BearingSet, sheet: Sheet) -> None:
    """The least of the bearings that have a load. It is the answer where nothing else is asked."""
    loaded = {name: one.rated for name, one in computed.bearings.items() if one.rated.static_load != 0}
    safeties = {name: rated.static_safety for name, rated in loaded.items() if rated.static_safety is not None}
    also = results.SYNONYMS["static_safety"]
    if not loaded or len(safeties) < len(loaded):
        reason = "needs the static safety of every bearing with a load"
        sheet.result("static_safety", None, units.NUMBER, if_none=reason, shown=False, also=also)
        return
    least = min(safeties, key=lambda name: safeties[name])
    sheet.result("static_safety", safeties[least], units.NUMBER, meaning=f"the least C0/P0, that of {least}", also=also)
    if computed.is_static_check:
        sheet.answer = f"The least static safety is {figure(safeties[least])}, that of {least}."
        sheet.answered = {"static_safety"}


def _present_life(case: SetCase, computed: BearingSet, sheet: Sheet, *, life: float) -> None:
    """Every bearing with a load has a life, and so has the set."""
    goal = computed.goal
    clock = goal.clock
    shown = results.shown_scales(goal)
    for scale in LifeScale:
        sheet.result(
            scale.result,
            clock.on(scale, life),
            scale.dimension,
            meaning=f"of the whole set, at {percent(case.reliability)}",
            if_none=clock.why_not(scale),
            shown=scale in shown or scale is LifeScale.TIME,
            also=_synonyms(scale),
        )
    lives = {name: member.rating_life * computed.bearings[name].a1 for name, member in computed.members.items()}
    weakest = min(lives, key=lambda name: lives[name])
    meaning = "textbook shortcut for the set's basic life"
    sheet.result("combined_l10h", computed.combined_l10h, units.HOURS, meaning=meaning)
    sheet.result("weakest", weakest, units.words(*lives), meaning="has the shortest life")
    lasts = results.life_in_words(life, goal, sheet)
    sheet.answer = f"The set lasts {lasts} with {percent(case.reliability)} reliability."
    sheet.answered = {scale.result for scale in shown}
    _state_choices(computed, sheet)
    explain_set_life(case, computed, sheet, life=life)
    results.present_life(case, computed.members, goal, sheet)
    if goal.target is None:
        return

    reliability = set_reliability(list(computed.members.values()), goal.target)
    explain_set_reliability(computed, reliability, sheet)
    sheet.result("reliability_at_target", reliability, units.SHARE, meaning=_ALL_REACH)
    if results.misses_target(life, goal):
        needs = _state_needs([name for name in lives if lives[name] < goal.target], computed, sheet)
        sheet.answer += f" That misses the target of {results.target_in_words(goal, sheet)}."
        sheet.answer += f" {_costliest(computed.members, goal.target)} For equal shares, {needs}."


def _costliest(members: Mapping[str, Population], target: float) -> str:
    worst = max(members, key=lambda name: members[name].hazard_at(target))
    who = worst if members[worst].number == 1 else f"{worst} (all {members[worst].number})"
    share = hazard_share(members[worst], list(members.values()), target)
    return f"{who} costs most, with {percent(share, 2)} of the hazard."


def _state_needs(names: list[str], computed: BearingSet, sheet: Sheet) -> str:
    """What the target asks of these bearings, for the headline. Those that it has room for count as answered."""
    needs = {name: results.need_of(computed.bearings[name], sheet) for name in names}
    if len(names) <= _MOST_NAMED:
        sheet.answered |= {f"bearings.{name}.{need.result}" for name, need in needs.items()}
    return listed([f"{name} needs {need.text}" for name, need in needs.items()], most=_MOST_NAMED)


def _state_choices(computed: BearingSet, sheet: Sheet) -> None:
    rows = {name: bearing.rated.design.chosen_row for name, bearing in computed.bearings.items()}
    choices = [f"{row.designation} for {name}" for name, row in rows.items() if row is not None]
    if choices:
        sheet.answer += f" It has {listed(choices, most=_MOST_NAMED)}."


def _present_sizing(case: SetCase, computed: BearingSet, sheet: Sheet) -> None:
    """Some bearings have no rating yet, so the set has no life."""
    goal = computed.goal
    _present_no_life(computed, sheet, reason=f"needs the rating of {listed(computed.unrated, most=5)}")
    if goal.target is None:
        sheet.answer = "Give each bearing a rating to get the set's life, or a target_life to get the ratings."
        return
    sheet.result("reliability_at_target", None, units.SHARE)
    target = results.target_in_words(goal, sheet)
    wanted = f"{target} with {percent(case.reliability)} reliability"
    sheet.answer = f"For the set to last {wanted}, {_state_needs(computed.unrated, computed, sheet)}."
    if computed.life is not None and computed.life < goal.target:
        reason = "the bearings that have a rating miss it even without the others"
        sheet.unmet_goal(f"{goal.scale.result} >= {target}", key=goal.scale.target, reason=reason)


METHOD = Method(
    summary="life of bearings that must all survive, and the rating each needs",
    keys=SetCase,
    compute=compute,
    present=present,
    example="--bearings '{input: {l10h: 20000}, output: {l10h: 35000}}'",
)
