"""The results of one bearing by name, and the life law and chart of several."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from reliacli.core.bearing.scatter import Population
from reliacli.engine.sheet import Sheet
from reliacli.inputs import units
from reliacli.methods.bearing.chart import survival_chart
from reliacli.methods.bearing.clock import LifeScale
from reliacli.methods.bearing.goal import Assessed, Goal
from reliacli.methods.bearing.keys import BearingCase
from reliacli.methods.bearing.notes import lacks_lubrication
from reliacli.methods.bearing.rated import Rated

if TYPE_CHECKING:
    from reliacli.core.laws.law import Law

_OF_FATIGUE = (
    "Life ends by rolling-contact fatigue, as ISO 281 rates it. Wear, corrosion, grease life, "
    "misalignment and electrical erosion are not covered.",
    "Life scatters by a three-parameter Weibull law, and the damage of the steps of a duty adds up linearly.",
)
_OF_STATIC_CHECK = "The static safety is against lasting dents in the raceways, as ISO 76 rates it."
NO_END_OF_LIFE = "has no end without a load"
NO_LIFE_AT_REST = "no fatigue at rest"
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


def assumptions(*, is_static_check: bool) -> Sequence[str]:
    """What a static check, or the rating of a life, takes for granted."""
    return [_OF_STATIC_CHECK] if is_static_check else _OF_FATIGUE


def results_of(bearing: Assessed, goal: Goal) -> list[Entry]:
    """Every result of a bearing, in order. One that its keys do not allow is None."""
    rated = bearing.rated
    in_hours = bearing.lives
    lives = [None] * 4 if in_hours is None else [goal.clock.on(LifeScale.TIME, hours) for hours in in_hours]
    life, median, mean, sd = lives
    forces = [stage.given for stage in rated.stages if stage.loads is not None]  # The others give only P.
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
        Entry("equivalent_load", _equivalent_load(rated), units.FORCE, "P, with the load factor"),
        Entry("radial_load", max((stage.radial for stage in forces), default=None), units.FORCE, "Fr"),
        Entry("axial_load", max((stage.axial for stage in forces), default=None), units.FORCE, "Fa"),
        Entry("static_safety", rated.static_safety, units.NUMBER, "C0/P0"),
        Entry("l10", rated.l10, units.REVOLUTIONS, "basic rating life, in million revolutions"),
        Entry("l10h", rated.l10h, units.HOURS, "basic rating life, reached by 90%"),
        Entry("kappa", kappa, units.NUMBER, "viscosity ratio"),
        Entry("contamination", contamination, units.SHARE, "contamination factor eC"),
        Entry("a1", bearing.a1, units.NUMBER, of_a1),
        Entry("a_iso", rated.a_iso, units.NUMBER, of_a_iso),
        Entry("life", life, units.DURATION, "reached with the wanted reliability"),
        Entry(
            "life_revolutions",
            bearing.life_on(LifeScale.REVOLUTIONS),
            units.REVOLUTIONS,
            "life, in million revolutions",
        ),
        Entry("life_distance", bearing.life_on(LifeScale.DISTANCE), units.DISTANCE, "life, as far as the wheel rolls"),
        Entry("median_life", median, units.DURATION, "reached by half"),
        Entry("mean_life", mean, units.DURATION, "mean of the lives"),
        Entry("life_sd", sd, units.DURATION, "standard deviation of the lives"),
    ]
    required_l10h = bearing.required_basic_life if goal.clock.is_timed else None
    at_target = [
        Entry("reliability_at_target", bearing.reliability_at_target, units.SHARE, "chance of reaching the target"),
        Entry("required_rating", bearing.required_rating, units.FORCE, "C that just meets the target"),
        Entry("required_l10h", required_l10h, units.HOURS, "basic life that just meets the target"),
    ]
    return entries if goal.target is None else entries + at_target


def _equivalent_load(rated: Rated) -> float | None:
    if rated.mean is not None:
        return rated.mean.load
    return 0.0 if rated.is_idle else None


def has_cleanliness_code(rated: Rated) -> bool:
    """Whether the contamination factor is worked out, and not given."""
    return any(oil.dirt.row is not None for oil in rated.lubrications)


def misses_target(life: float, goal: Goal) -> bool:
    """Whether a life on the clock's base falls short of the target by more than rounding error."""
    return goal.target is not None and life < goal.target * (1 - _ROUNDING)


def life_in_words(life: float, goal: Goal, sheet: Sheet) -> str:
    """A life on the clock's base, on the goal's scale and then on the others that matter."""
    texts = []
    for scale in dict.fromkeys([goal.scale, *shown_scales(goal)]):
        amount = goal.clock.on(scale, life)
        if amount is not None:
            texts.append(sheet.with_unit(amount, scale.dimension))
    return f"{texts[0]} ({', '.join(texts[1:])})" if len(texts) > 1 else texts[0]


def target_in_words(goal: Goal, sheet: Sheet) -> str:
    """The longest target, as it was given."""
    return sheet.with_unit(goal.targets[goal.scale], goal.scale.dimension)


def shown_scales(goal: Goal) -> list[LifeScale]:
    """Those on which the user will look for a life. Beside a time, revolutions only repeat l10."""
    is_shown = {
        LifeScale.TIME: goal.clock.is_timed,
        LifeScale.REVOLUTIONS: not goal.clock.is_timed or LifeScale.REVOLUTIONS in goal.targets,
        LifeScale.DISTANCE: goal.clock.has_wheels,
    }
    return [scale for scale in LifeScale if is_shown[scale]]


def need_of(bearing: Assessed, sheet: Sheet) -> Need:
    """The rating that meets the target, or without loads the basic life, rounded up so that it is enough."""
    if bearing.required_rating is not None:
        rating = sheet.with_unit(bearing.required_rating, units.FORCE, rounding="up")
        return Need("required_rating", f"a rating of at least {rating}")
    assert bearing.required_basic_life is not None
    hours = sheet.with_unit(bearing.required_basic_life, units.HOURS, rounding="up")
    return Need("required_l10h", f"an l10h of at least {hours}")


def present_life(case: BearingCase, members: Mapping[str, Population], goal: Goal, sheet: Sheet) -> None:
    """The law, the chart and the verdicts of bearings that have a life."""
    if goal.clock.is_timed:
        sheet.law = lambda: life_law(list(members.values()), goal)
    else:
        sheet.why_no_law = "without a speed its life is no time; give it a speed"
    sheet.chart = lambda: survival_chart(members, goal, sheet, reliability=case.reliability)
    for scale, target in goal.targets.items():
        sheet.goal(scale.result, ">=", target, key=scale.target)


def present_no_damage(case: BearingCase, goal: Goal, sheet: Sheet) -> None:
    """The law and the verdict where nothing turns under a load. Life has no end then, so the chance is judged."""
    sheet.law = lambda: life_law([], goal)
    if goal.targets:
        sheet.goal("reliability_at_target", ">=", case.reliability, key=goal.scale.target)


def life_law(members: Sequence[Population], goal: Goal) -> Law:
    """The law of the first failure among the bearings, in the case's life_unit, for a case that links this one."""
    # Only a linked case needs these, and loading them takes time.
    from reliacli.core.laws.derived import Series
    from reliacli.core.laws.families import Exponential, Weibull

    if not members:
        return Exponential(0.0)  # Bearings without a load do not fail by fatigue.
    hours_per_unit = goal.clock.lengths[LifeScale.TIME]
    laws = []
    for member in members:
        scale = member.scatter.scale * member.rating_life / hours_per_unit
        location = member.scatter.location * member.rating_life / hours_per_unit
        laws.append(Weibull(member.scatter.shape, scale, location))
    return Series(laws, [member.number for member in members])
