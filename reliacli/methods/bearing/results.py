"""The results of one bearing by name, and the life law and chart of several."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from reliacli.core.bearing.scatter import Population, set_life, set_reliability
from reliacli.core.numerics.spacing import evenly
from reliacli.engine.sheet import Sheet
from reliacli.inputs import units
from reliacli.methods.bearing.goal import Assessed, Goal
from reliacli.methods.bearing.keys import BearingCase
from reliacli.methods.bearing.notes import lacks_lubrication
from reliacli.methods.bearing.rating import Rated
from reliacli.report import Axis, Chart, Curve, Mark

if TYPE_CHECKING:
    from reliacli.core.laws.law import Law

ASSUMPTIONS = (
    "Life ends by rolling-contact fatigue, as ISO 281 rates it. Wear, corrosion, grease life, "
    "misalignment and electrical erosion are not covered.",
    "Life scatters by a three-parameter Weibull law, and the damage of the steps of a duty adds up linearly.",
)
NO_END_OF_LIFE = "has no end without a load"
SYNONYMS = {
    "equivalent_load": "P equivalent_dynamic_load",
    "axial_load": "Fa",
    "static_safety": "s0 fs static_safety_factor",
    "a_iso": "aISO",
    "life": "Lnm Lnmh modified_life",
    "median_life": "L50",
    "mean_life": "MTTF",
    "required_rating": "required_C C_required C_req",
}
_MOST_CURVES = 7  # Of single bearings, the weakest first.
_CHART_PAST_TARGET = 1.3
_ROUNDING = 1e-12


class Entry(NamedTuple):
    """A result of one bearing: a row for the method single, and a cell of the table for the method set."""

    name: str
    value: float | str | None
    dimension: units.Dimension
    meaning: str


class Need(NamedTuple):
    """What the target asks of a bearing, as the name of a result and in words."""

    result: str
    text: str


def results_of(bearing: Assessed, goal: Goal) -> list[Entry]:
    """Every result of a bearing, in order. One that its keys do not allow is None."""
    rated = bearing.rated
    lives = [None] * 4 if bearing.lives is None else [hours / goal.hours_per_unit for hours in bearing.lives]
    life, median, mean, sd = lives
    mean_load = None if rated.mean is None else rated.mean.load
    kappa = min((oil.film.kappa for oil in rated.lubrications), default=None)
    contamination = min((oil.dirt.factor for oil in rated.lubrications), default=None)
    of_a1 = "factor for reliability"
    if not rated.design.keys.has("scatter"):
        of_a1 += ", by ISO 281's scatter"
    of_a_iso = "factor for lubrication and cleanliness"
    if lacks_lubrication(rated):
        of_a_iso = "the default, with no lubrication given"
    entries = [
        Entry("designation", rated.design.data.designation, units.NUMBER, "the bearing"),
        Entry("equivalent_load", 0.0 if rated.is_idle else mean_load, units.FORCE, "P, with the load factor"),
        Entry("axial_load", largest_axial_load(rated), units.FORCE, "Fa"),
        Entry("static_safety", rated.static_safety, units.NUMBER, "C0/P0"),
        Entry("l10", rated.l10, units.REVOLUTIONS, "basic rating life, in million revolutions"),
        Entry("l10h", rated.l10h, units.HOURS, "basic rating life, reached by 90%"),
        Entry("kappa", kappa, units.NUMBER, "viscosity ratio"),
        Entry("contamination", contamination, units.SHARE, "contamination factor eC"),
        Entry("a1", bearing.a1, units.NUMBER, of_a1),
        Entry("a_iso", rated.a_iso, units.NUMBER, of_a_iso),
        Entry("life", life, units.DURATION, "reached with the wanted reliability"),
        Entry("median_life", median, units.DURATION, "reached by half"),
        Entry("mean_life", mean, units.DURATION, "mean of the lives"),
        Entry("life_sd", sd, units.DURATION, "standard deviation of the lives"),
    ]
    at_target = [
        Entry("reliability_at_target", bearing.reliability_at_target, units.SHARE, "chance of reaching target_life"),
        Entry("required_rating", bearing.required_rating, units.FORCE, "C that just meets the target"),
        Entry("required_l10h", bearing.required_l10h, units.HOURS, "basic life that just meets the target"),
    ]
    return entries if goal.target_hours is None else entries + at_target


def largest_axial_load(rated: Rated) -> float | None:
    """The size of Fa over the duty, or None if only P or l10h is given."""
    return max((stage.given.axial for stage in rated.stages if stage.loads is not None), default=None)


def has_cleanliness_code(rated: Rated) -> bool:
    """Whether the contamination factor is worked out, and not given."""
    return any(oil.dirt.row is not None for oil in rated.lubrications)


def misses_target(hours: float, goal: Goal) -> bool:
    """Whether a life falls short of the target by more than rounding error."""
    return goal.target_hours is not None and hours < goal.target_hours * (1 - _ROUNDING)


def need_of(bearing: Assessed, sheet: Sheet) -> Need:
    """The rating that meets the target, or without loads the basic life, rounded up so that it is enough."""
    if bearing.required_rating is not None:
        rating = sheet.with_unit(bearing.required_rating, units.FORCE, rounding="up")
        return Need("required_rating", f"a rating of at least {rating}")
    assert bearing.required_l10h is not None
    hours = sheet.with_unit(bearing.required_l10h, units.HOURS, rounding="up")
    return Need("required_l10h", f"an l10h of at least {hours}")


def present_no_damage(case: BearingCase, goal: Goal, sheet: Sheet) -> None:
    """The law and the verdict where nothing turns under a load. Life has no end then, so the chance is judged."""
    sheet.law = lambda: life_law([], goal)
    if case.target_life is not None:
        sheet.goal("reliability_at_target", ">=", case.reliability, key="target_life")


def life_law(members: Sequence[Population], goal: Goal) -> Law:
    """The law of the first failure among the bearings, in the case's life_unit, for a case that links this one."""
    # Only a linked case needs these, and loading them takes time.
    from reliacli.core.laws.derived import Series
    from reliacli.core.laws.families import Exponential, Weibull

    if not members:
        return Exponential(0.0)  # Bearings without a load do not fail by fatigue.
    laws = []
    for member in members:
        scale = member.scatter.scale * member.rating_life / goal.hours_per_unit
        location = member.scatter.location * member.rating_life / goal.hours_per_unit
        laws.append(Weibull(member.scatter.shape, scale, location))
    return Series(laws, [member.number for member in members])


def survival_chart(members: Mapping[str, Population], goal: Goal, sheet: Sheet, *, reliability: float) -> Chart:
    """The reliability over time of all the bearings together and of the weakest ones, at least to the median life."""
    group = list(members.values())
    life = set_life(group, reliability) / goal.hours_per_unit
    marks = [Mark(f"life {sheet.with_unit(life)}", sheet.in_output_unit(life), reliability)]
    last_hour = set_life(group, min(0.5, reliability))
    if goal.target_hours is not None:
        last_hour = max(last_hour, _CHART_PAST_TARGET * goal.target_hours)
        target = goal.target_hours / goal.hours_per_unit
        marks.append(Mark(f"target {sheet.with_unit(target)}", sheet.in_output_unit(target)))

    hours = evenly(0, last_hour)
    times = sheet.in_output_unit([hour / goal.hours_per_unit for hour in hours])
    is_set = sum(member.number for member in group) > 1
    curves = [Curve("the set" if is_set else "the bearing", times, [set_reliability(group, hour) for hour in hours])]
    if is_set:
        for name in sorted(members, key=lambda name: members[name].rating_life)[:_MOST_CURVES]:
            curves.append(Curve(name, times, [members[name].reliability_of_one(hour) for hour in hours], "dashed"))
    return Chart("Survival", sheet.axis("Time"), Axis("Reliability"), curves=curves, marks=marks)
