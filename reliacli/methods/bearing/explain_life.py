"""The derivation of one bearing, from the stages of its duty to its lives and the rating that it needs."""

from __future__ import annotations

from functools import partial

from reliacli.core.bearing import duty, life, lubrication, scatter
from reliacli.engine.derivation import MOST_TERMS, Derivation
from reliacli.inputs import units
from reliacli.methods.bearing.clock import LifeScale
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.explain_stage import explain_stage
from reliacli.methods.bearing.goal import Assessed, Goal, Lives
from reliacli.methods.bearing.lubrication import FatigueLimit
from reliacli.methods.bearing.rated import Rated
from reliacli.methods.bearing.results import shown_scales

_MEAN_A_ISO = "Mean a_ISO, which gives the life 1/sum(q/L)"
_BASIC_LIFE = {LifeScale.TIME: "L10h", LifeScale.REVOLUTIONS: "L10", LifeScale.DISTANCE: "L10s"}
_REVOLUTIONS_NEEDED = {
    LifeScale.TIME: "(60 * n * L10h_needed / 10^6)",
    LifeScale.REVOLUTIONS: "L10_needed",
    LifeScale.DISTANCE: "(L10s_needed / (pi * Dw))",
}


def explain_bearing(bearing: Assessed, goal: Goal, derivation: Derivation, *, with_a1: bool = True) -> None:
    """All the steps of one bearing. Those of a1 may be left to an earlier bearing with the same scatter."""
    rated = bearing.rated
    _explain_duty(rated, derivation)
    _explain_ratings(rated, derivation)
    if rated.is_static_check:
        return
    law = {"x0": rated.scatter.location, "theta": rated.scatter.characteristic, "b": rated.scatter.shape}
    if with_a1:
        if rated.scatter == scatter.Scatter.through_l10(rated.scatter.location, rated.scatter.shape):
            equation = "theta = x0 + (1 - x0) / ln(1 / 0.9)^(1 / b)"
            derivation.step("Characteristic life, in multiples of L10", equation, law["theta"], values=law)
        equation = "a1 = x0 + (theta - x0) * ln(1 / R)^(1 / b)"
        values = {"R": goal.reliability, **law}
        derivation.step("Factor for reliability", equation, bearing.a1, source="ISO 281", values=values)
    if rated.is_idle:
        derivation.remark("The bearing never turns under a load, so it takes no fatigue damage and has no finite life.")
        return
    basic_life = rated.basic_life(goal.clock.base)
    values = {"a1": bearing.a1, "a_iso": rated.a_iso}
    values[_BASIC_LIFE[goal.clock.base]] = 0.0 if basic_life is None else basic_life  # No step uses it then.
    values |= {"t": 0.0 if goal.target is None else goal.target, **law}
    if bearing.lives is not None:
        _explain_lives(bearing.lives, values, derivation)
    _explain_other_scales(bearing, goal, derivation)
    _explain_target(bearing, goal, values, derivation)


def _explain_duty(rated: Rated, derivation: Derivation) -> None:
    if rated.fatigue_limit is not None:
        _explain_fatigue_limit(rated.design, rated.fatigue_limit, derivation)
    count = len(rated.stages)
    for number, stage in enumerate(rated.stages[:MOST_TERMS], 1):
        of_stage = Derivation(derivation.life_unit)
        explain_stage(rated, stage, of_stage)
        derivation.include(of_stage, f"Step {number}" if count > 1 else "")
    if count > MOST_TERMS:
        derivation.remark(f"The duty has {count} steps. Those after step {MOST_TERMS} are worked out in the same way.")
    if count > 1 and rated.mean is not None:
        _explain_means(rated, rated.mean, derivation)


def _explain_fatigue_limit(design: Design, limit: FatigueLimit, derivation: Derivation) -> None:
    data = design.data
    pitch = lubrication.LARGE_ABOVE_PITCH if limit.pitch_diameter is None else limit.pitch_diameter
    if data.pitch_diameter is None and data.bore is not None and data.outer_diameter is not None:
        values = {"d": data.bore, "D": data.outer_diameter}
        derivation.step("Pitch diameter", "dm = (d + D) / 2", pitch, unit=units.LENGTH, values=values)
    if limit.is_estimate and design.total_static_rating is not None:
        estimate = lubrication.LimitEstimate.of(roller=design.is_roller)
        size = f" * (100 / dm)^{estimate.size_exponent}" if pitch > lubrication.LARGE_ABOVE_PITCH else ""
        values = {"C0": design.total_static_rating, "dm": pitch}
        step = partial(derivation.step, unit=units.FORCE, source="ISO 281", values=values)
        step("Fatigue load limit, an estimate", f"Cu = C0 / {estimate.divisor}{size}", limit.value)


def _explain_means(rated: Rated, mean: duty.Level, derivation: Derivation) -> None:
    values = {"p": rated.design.exponent, "nm": mean.speed, "P": mean.load}
    for number, stage in enumerate(rated.stages[:MOST_TERMS], 1):  # Longer sums are not written out.
        share, speed, load, a_iso = stage.level
        values |= {f"q{number}": share, f"n{number}": speed, f"P{number}": load, f"a{number}": a_iso}
    sum_step = partial(derivation.step_of_terms, count=len(rated.stages), values=values)
    if not rated.has_speed:
        sum_step("Mean load", "P = ({})^(1 / p)", mean.load, term="q# * P#^p", unit=units.FORCE)
        if mean.a_iso != 1:
            sum_step(_MEAN_A_ISO, "a_iso = 1 / ({})", mean.a_iso, term="q# * (P# / P)^p / a#")
        return
    sum_step("Mean speed", "nm = {}", mean.speed, term="q# * n#", unit=units.SPEED)
    sum_step("Mean load", "P = (({}) / nm)^(1 / p)", mean.load, term="q# * n# * P#^p", unit=units.FORCE)
    if mean.a_iso != 1:
        sum_step(_MEAN_A_ISO, "a_iso = nm / ({})", mean.a_iso, term="q# * n# * (P# / P)^p / a#")


def _explain_ratings(rated: Rated, derivation: Derivation) -> None:
    """The static safety from C0, and the basic life from C."""
    design = rated.design
    if rated.static_safety is not None and design.total_static_rating is not None and rated.static_load is not None:
        values = {"C0": design.total_static_rating, "P0": rated.static_load}
        derivation.step("Static safety", "s0 = C0 / P0", rated.static_safety, source="ISO 76", values=values)
    if rated.mean is None or design.data.rating is None:
        return
    assert design.total_rating is not None and rated.l10 is not None
    step = partial(derivation.step, source="ISO 281")
    if design.bearings > 1:
        equation = f"C = C1 * {_rating_multiple(design)}"
        values = {"C1": design.data.rating}
        step("Rating of two bearings as one", equation, design.total_rating, unit=units.FORCE, values=values)
    values = {"C": design.total_rating, "P": rated.mean.load, "p": design.exponent}
    step("Basic rating life", "L10 = (C / P)^p", rated.l10, unit=units.REVOLUTIONS, values=values)
    if rated.l10h is not None:
        values = {"L10": rated.l10, "n": rated.mean.speed}
        derivation.step("In hours", "L10h = 10^6 * L10 / (60 * n)", rated.l10h, unit=units.HOURS, values=values)


def _rating_multiple(design: Design) -> str:
    return "2^(7/9)" if design.is_roller else "2^0.7"


def _explain_lives(lives: Lives, values: dict[str, float], derivation: Derivation) -> None:
    step = partial(derivation.step, unit=units.HOURS, values=values)
    step("Life at the wanted reliability", "life = a1 * a_iso * L10h", lives.life)
    step("Median life", "median_life = (x0 + (theta - x0) * ln(2)^(1 / b)) * a_iso * L10h", lives.median_life)
    step("Mean life", "mean_life = (x0 + (theta - x0) * gamma(1 + 1 / b)) * a_iso * L10h", lives.mean_life)
    equation = "life_sd = (theta - x0) * sqrt(gamma(1 + 2 / b) - gamma(1 + 1 / b)^2) * a_iso * L10h"
    step("Standard deviation of life", equation, lives.life_sd)


def _explain_other_scales(bearing: Assessed, goal: Goal, derivation: Derivation) -> None:
    rated = bearing.rated
    revolutions = bearing.life_on(LifeScale.REVOLUTIONS)
    wheel_diameter = rated.design.keys.wheel_diameter
    if rated.l10 is None or revolutions is None:
        return
    values = {"a1": bearing.a1, "a_iso": rated.a_iso, "L10": rated.l10}
    if LifeScale.REVOLUTIONS in shown_scales(goal):
        equation = "life_revolutions = a1 * a_iso * L10"
        derivation.step("Life in revolutions", equation, revolutions, unit=units.REVOLUTIONS, values=values)
    basic_distance = rated.basic_life(LifeScale.DISTANCE)
    distance = bearing.life_on(LifeScale.DISTANCE)
    if wheel_diameter is not None and basic_distance is not None and distance is not None:
        values |= {"Dw": wheel_diameter, "L10s": basic_distance}
        step = partial(derivation.step, unit=units.DISTANCE, values=values)
        step("Basic life as the wheel rolls; a million mm are a km", "L10s = pi * Dw * L10", basic_distance)
        step("Life in distance", "life_distance = a1 * a_iso * L10s", distance)


def explain_target_on_base(goal: Goal, derivation: Derivation) -> None:
    """The target, where it is given on another scale than the one on which lives are worked out."""
    clock = goal.clock
    if goal.target is None or goal.scale is clock.base:
        return
    title = f"The target, at k {clock.dimension.unit} for each {goal.scale.dimension.unit}"
    values = {"k": clock.lengths[goal.scale], goal.scale.target: goal.targets[goal.scale]}
    derivation.step(title, f"t = k * {goal.scale.target}", goal.target, unit=clock.dimension, values=values)


def _explain_target(bearing: Assessed, goal: Goal, values: dict[str, float], derivation: Derivation) -> None:
    if bearing.required_basic_life is None:
        return
    basic = _BASIC_LIFE[goal.clock.base]
    if bearing.reliability_at_target is not None:
        equation = f"R = exp(-(max(0, t / (a_iso * {basic}) - x0) / (theta - x0))^b)"
        derivation.step("Reliability at the target", equation, bearing.reliability_at_target, values=values)
    step = partial(derivation.step, unit=goal.clock.dimension, values=values)
    step("Basic life needed", f"{basic}_needed = t / (a1 * a_iso)", bearing.required_basic_life)
    _explain_rating_needed(bearing, goal, values, derivation)


def _explain_rating_needed(bearing: Assessed, goal: Goal, values: dict[str, float], derivation: Derivation) -> None:
    rated = bearing.rated
    if rated.mean is None or bearing.required_rating is None or bearing.required_basic_life is None:
        return
    step = partial(derivation.step, unit=units.FORCE)
    exponent = rated.design.exponent
    base = goal.clock.base
    equation = f"C_needed = P * {_REVOLUTIONS_NEEDED[base]}^(1 / p)"
    if rated.design.bearings > 1:
        equation += f" / {_rating_multiple(rated.design)}"
    given = {"P": rated.mean.load}
    if base is LifeScale.TIME:
        given["n"] = rated.mean.speed
    elif rated.design.keys.wheel_diameter is not None:
        given["Dw"] = rated.design.keys.wheel_diameter
    given |= {f"{_BASIC_LIFE[base]}_needed": bearing.required_basic_life, "p": exponent}
    step("Rating needed of one bearing", equation, bearing.required_rating, source="ISO 281", values=given)

    reliability = goal.reliability
    shortcut_a1 = rated.scatter.shortcut_a1(reliability)
    if reliability == 1 or shortcut_a1 == 0:
        derivation.remark("The textbook shortcut with 1 - R for ln(1/R) is left out, as R is too near 1 for it.")
        return
    shortcut = life.rating_at_other_a1(bearing.required_rating, bearing.a1, shortcut_a1, exponent=exponent)
    equation = "C_shortcut = C_needed * (a1 / (x0 + (theta - x0) * (1 - R)^(1 / b)))^(1 / p)"
    given = {"C_needed": bearing.required_rating, "R": reliability, "p": exponent, **values}
    step("For comparison, the textbook shortcut with 1 - R for ln(1/R)", equation, shortcut, values=given)
