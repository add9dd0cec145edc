"""Bearings that must all survive, as in a gearbox."""

from collections.abc import Mapping

from reliacli.core.bearing.scatter import Population, hazard_share, set_reliability
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.bearing import cautions, limits, notes, results
from reliacli.methods.bearing.explain_set import explain_bearings, explain_set_life, explain_set_reliability
from reliacli.methods.bearing.set_keys import SetCase
from reliacli.methods.bearing.set_rating import BearingSet, compute
from reliacli.wording import counted, listed, percent

_ASSUMPTION = "The bearings fail independently, and the first failure ends the life of the set."
_ALL_REACH = "chance that all reach target_life"
_MOST_NAMED = 6
_ALWAYS_SHOWN = ("designation", "equivalent_load", "l10h", "life", "reliability_at_target", "required_rating")


def present(case: SetCase, computed: BearingSet, sheet: Sheet) -> None:
    """The set's results, and a table of its bearings."""
    goal = computed.goal
    cautions.present_selection(computed.selection, sheet)
    for name, bearing in computed.bearings.items():
        limits.warn_of(bearing.rated, goal.reliability, sheet, name=name)
        notes.note_bearing(case, bearing.rated, sheet, name=name)
    _note_defaults(case, computed, sheet)
    sheet.on_request(lambda derivation: explain_bearings(case, computed, derivation))
    sheet.assume(*results.ASSUMPTIONS, _ASSUMPTION)
    if computed.is_idle:
        _present_idle(case, computed, sheet)
    elif computed.hours is None or computed.combined_l10h is None:
        _present_sizing(case, computed, sheet)
    else:
        _present_life(case, computed, sheet, hours=computed.hours, combined_l10h=computed.combined_l10h)
    meaning = f"equal share for each of {counted(goal.bearings, 'bearing')}"
    sheet.result("reliability_each", goal.reliability, units.SHARE, meaning=meaning)
    _present_table(case, computed, sheet)


def _note_defaults(case: SetCase, computed: BearingSet, sheet: Sheet) -> None:
    notes.note_defaults_of_set({name: bearing.rated for name, bearing in computed.bearings.items()}, sheet)
    for pair in case.all_pairs():
        if not pair.has("factor"):
            sheet.note(f"By default, each bearing of a pair induces a thrust of {pair.factor} Fr/Y; factor sets that.")
        if not pair.has("axial"):
            sheet.note(f"The pair {listed(pair.bearings)} states no axial, so its outside thrust is taken as 0.")


def _present_idle(case: SetCase, computed: BearingSet, sheet: Sheet) -> None:
    """No bearing turns under a load."""
    sheet.result("life", None, units.DURATION, if_none=results.NO_END_OF_LIFE, also="system_life")
    sheet.result("combined_l10h", None, units.HOURS)
    sheet.result("weakest", None, units.NUMBER)
    if case.target_life is not None:
        sheet.result("reliability_at_target", 1.0, units.SHARE, meaning=_ALL_REACH)
    sheet.answer = "No bearing turns under a load, so fatigue does not limit the life of the set."
    sheet.answered = {"life"}
    results.present_no_damage(case, computed.goal, sheet)


def _present_life(case: SetCase, computed: BearingSet, sheet: Sheet, *, hours: float, combined_l10h: float) -> None:
    """Every bearing with a load has a life, and so has the set."""
    goal = computed.goal
    members = list(computed.members.values())
    life = hours / goal.hours_per_unit
    in_hours = {name: one.lives.life for name, one in computed.bearings.items() if one.lives is not None}
    lives = {name: own_hours / goal.hours_per_unit for name, own_hours in in_hours.items()}
    weakest = min(lives, key=lambda name: lives[name])
    sheet.result(
        "life", life, units.DURATION, meaning=f"of the whole set, at {percent(case.reliability)}", also="system_life"
    )
    sheet.result("combined_l10h", combined_l10h, units.HOURS, meaning="textbook shortcut for the set's basic life")
    sheet.result("weakest", weakest, units.words(*lives), meaning="has the shortest life")
    sheet.answer = f"The set lasts {sheet.with_unit(life)} with {percent(case.reliability)} reliability."
    sheet.answered = {"life"}
    _state_choices(computed, sheet)
    sheet.law = lambda: results.life_law(members, goal)
    sheet.chart = lambda: results.survival_chart(computed.members, goal, sheet, reliability=case.reliability)
    explain_set_life(case, computed, sheet, hours=hours, combined_l10h=combined_l10h)
    if case.target_life is None or goal.target_hours is None:
        return

    reliability = set_reliability(members, goal.target_hours)
    explain_set_reliability(computed, reliability, sheet)
    sheet.result("reliability_at_target", reliability, units.SHARE, meaning=_ALL_REACH)
    sheet.goal("life", ">=", case.target_life, key="target_life")
    if results.misses_target(hours, goal):
        needs = _state_needs([name for name in lives if lives[name] < case.target_life], computed, sheet)
        sheet.answer += f" That misses the target of {sheet.with_unit(case.target_life)}."
        sheet.answer += f" {_costliest(computed.members, goal.target_hours)} For equal shares, {needs}."


def _costliest(members: Mapping[str, Population], hours: float) -> str:
    worst = max(members, key=lambda name: members[name].hazard_at(hours))
    who = worst if members[worst].number == 1 else f"{worst} (all {members[worst].number})"
    share = hazard_share(members[worst], list(members.values()), hours)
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
    unrated = [name for name, one in computed.bearings.items() if one.lives is None and not one.rated.is_idle]
    sheet.result(
        "life", None, units.DURATION, if_none=f"needs the rating of {listed(unrated, most=5)}", also="system_life"
    )
    sheet.result("combined_l10h", None, units.HOURS)
    sheet.result("weakest", None, units.NUMBER)
    if case.target_life is None:
        sheet.answer = "Give each bearing a rating to get the set's life, or a target_life to get the ratings."
        return
    sheet.result("reliability_at_target", None, units.SHARE)
    target = sheet.with_unit(case.target_life)
    wanted = f"{target} with {percent(case.reliability)} reliability"
    sheet.answer = f"For the set to last {wanted}, {_state_needs(unrated, computed, sheet)}."
    if computed.hours is not None and computed.hours < case.target_life * computed.goal.hours_per_unit:
        reason = "the bearings that have a rating miss it even without the others"
        sheet.unmet_goal(f"life >= {target}", key="target_life", reason=reason)


def _present_table(case: SetCase, computed: BearingSet, sheet: Sheet) -> None:
    """Every result of each bearing. The terminal shows the columns that matter in this case."""
    bearings = computed.bearings
    shown = set(_ALWAYS_SHOWN)
    if any(bearing.rated.lubrications for bearing in bearings.values()):
        shown.add("a_iso")
    if any(results.has_cleanliness_code(bearing.rated) for bearing in bearings.values()):
        shown |= {"kappa", "contamination"}
    if case.pairs is not None:
        shown.add("axial_load")
    if any(member.has("l10h") for member in case.bearings.values()):
        shown.add("required_l10h")
    rows = []
    for name, bearing in bearings.items():
        entries = results.results_of(bearing, computed.goal)
        rows.append((name, *[entry.value for entry in entries]))
    columns = []
    for entry in entries:
        also = results.SYNONYMS.get(entry.name, "")
        columns.append(Column(entry.name, entry.dimension, shown=entry.name in shown, also=also))
    title = f"Bearings, with life and needs at {percent(computed.goal.reliability)} each"
    sheet.table(title, [Column("bearing"), *columns], rows, path="bearings", named=True, most=40)


METHOD = Method(
    summary="life of bearings that must all survive, and the rating each needs",
    keys=SetCase,
    compute=compute,
    present=present,
    example="--bearings '{input: {l10h: 20000}, output: {l10h: 35000}}'",
)
