"""Rating one bearing under its whole duty: its loads, its lubrication and its basic life."""

import math
from collections.abc import Sequence

from reliacli.core.bearing import life
from reliacli.core.bearing.duty import Level, mean_a_iso, mean_load, mean_speed
from reliacli.core.bearing.scatter import ISO_SCATTER, Scatter
from reliacli.inputs.errors import InputError
from reliacli.methods.bearing import lubrication as oil
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.duty import Stage
from reliacli.methods.bearing.keys import LOADS, LUBRICATION, TARGETS, Bearing
from reliacli.methods.bearing.loads import combine, combine_at_rest
from reliacli.methods.bearing.rated import LoadedStage, Rated, gives_only_static_data

_ANY_SPEED = 1.0  # Stands in where no speed is given. Being the same in every stage, it enters no result.


def rate(design: Design, stages: Sequence[Stage], *, is_timed: bool) -> Rated:
    """A bearing's loads, a_ISO, static safety and basic life, as far as its keys allow.

    In a case that `is_timed`, lives are times, so a bearing that could have one needs a speed.
    """
    keys = design.keys
    if keys.l10h is not None:
        return _with_known_life(design, keys.l10h)
    if is_timed and (design.total_rating is not None or keys.has(*TARGETS, "duty") or _is_lubricated(stages)):
        for stage in stages:
            if stage.speed is None:
                stage.keys.demand("speed")
    if all(stage.speed == 0 or stage.share == 0 for stage in stages):
        return _static_only(design, stages)
    try:
        return _turning(design, stages)
    except InputError:
        if not gives_only_static_data(design, stages):
            raise
    rated = _static_only(design, stages)  # P is only an aside to a static check, which needs fewer factors.
    demand_static_safety(rated)
    return rated


def demand_static_safety(rated: Rated) -> None:
    """Refuse a static check that has no answer."""
    design = rated.design
    if design.total_static_rating is None:
        state = "no step turns" if design.keys.has("duty") else "the speed is 0"
        cure = "give C0 for a static check, or a speed"
        raise design.lacks("static_rating", f"{state}, so there is no fatigue life; {cure}")
    if rated.static_load is None and design.is_thrust:
        raise design.lacks("contact_angle", "a radial load enters P0 only with an angle below 90°")
    if rated.static_load is None:
        raise design.lacks("y0", "under an axial load the static check needs it, or the contact_angle")


def _is_lubricated(stages: Sequence[Stage]) -> bool:
    return any(stage.keys.has(*LUBRICATION) for stage in stages)


def _scatter_of(keys: Bearing) -> Scatter:
    return ISO_SCATTER if keys.scatter is None else keys.scatter.law()


def _with_known_life(design: Design, l10h: float) -> Rated:
    speed = Stage(1.0, design.keys).speed
    if speed == 0:
        raise design.keys.error("speed", "a bearing at rest has no l10h; remove one of them")
    l10 = None if speed is None else life.life_in_revolutions(l10h, speed)
    return Rated(design, _scatter_of(design.keys), l10=l10, l10h=l10h)


def _static_only(design: Design, stages: Sequence[Stage]) -> Rated:
    is_lubricated = _is_lubricated(stages)
    loaded = []
    for stage in stages:
        if stage.keys.has("load"):
            raise stage.keys.error("load", "P tells nothing of a bearing at rest; give radial and axial instead")
        stage.keys.accept("load_factor")
        if is_lubricated:
            oil.let_stand(design, stage)
        level = Level(stage.share, speed=0.0, load=0.0)
        loaded.append(LoadedStage(stage, level, combine_at_rest(design, stage), lubrication=None))
    _demand_load(design.keys, stages)
    return Rated(design, _scatter_of(design.keys), loaded, is_static_only=True)


def _turning(design: Design, stages: Sequence[Stage]) -> Rated:
    scatter = _scatter_of(design.keys)
    limit = oil.fatigue_limit_of(design) if _is_lubricated(stages) else None
    loaded = [_load(design, stage, limit) for stage in stages]
    levels = [stage.level for stage in loaded]
    if not any(stage.level.turns and stage.unfactored_load > 0 for stage in loaded):
        _demand_load(design.keys, stages)
        return Rated(design, scatter, loaded, fatigue_limit=limit)

    a_iso = 1.0 if limit is None else mean_a_iso(levels, design.exponent)
    mean = Level(share=1.0, speed=mean_speed(levels), load=mean_load(levels, design.exponent), a_iso=a_iso)
    if mean.load == 0:
        raise FloatingPointError  # There is a load, so this is an underflow.
    rated = Rated(design, scatter, loaded, fatigue_limit=limit, mean=mean)
    return rated if design.total_rating is None else _with_basic_life(rated, design.total_rating, mean)


def _with_basic_life(rated: Rated, rating: float, mean: Level) -> Rated:
    l10 = life.basic_life(rating, mean.load, rated.design.exponent)
    l10h = life.life_in_hours(l10, mean.speed)
    if not 0 < l10h < math.inf:
        raise OverflowError
    return rated._replace(l10=l10, l10h=l10h if rated.has_speed else None)


def _load(design: Design, stage: Stage, limit: oil.FatigueLimit | None) -> LoadedStage:
    keys = stage.keys
    if keys.load is None:
        loads = combine(design, stage)
        load = keys.load_factor * loads.equivalent
    else:
        loads = None
        load = keys.load_factor * keys.load
    lubrication = None if limit is None else oil.lubricate(design, stage, limit, load=load)
    speed = _ANY_SPEED if stage.speed is None else stage.speed
    level = Level(stage.share, speed, load, a_iso=1.0 if lubrication is None else lubrication.a_iso)
    return LoadedStage(stage, level, loads, lubrication=lubrication)


def _demand_load(keys: Bearing, stages: Sequence[Stage]) -> None:
    """A load of 0 is a value. But a bearing that states no load at all is more likely a slip."""
    if stages[0].paired is None and not any(stage.keys.has(*LOADS) for stage in stages):
        name = "duty" if keys.has("duty") else "radial"
        raise keys.error(name, "the bearing has no load; give radial, axial or load, or a known l10h")
