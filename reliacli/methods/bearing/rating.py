"""One bearing under its whole duty: its loads, its lubrication and its basic life."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from reliacli.core.bearing import life
from reliacli.core.bearing.duty import Level, mean_a_iso, mean_load, mean_speed
from reliacli.core.bearing.loads import static_safety
from reliacli.core.bearing.scatter import ISO_SCATTER, Population, Scatter
from reliacli.methods.bearing import lubrication as oil
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.duty import Stage
from reliacli.methods.bearing.keys import LOADS, LUBRICATION, Bearing
from reliacli.methods.bearing.loads import Loads, combine

_ANY_SPEED = 1.0  # Stands in for a speed that is not given and enters no result.


class LoadedStage(NamedTuple):
    """A stage of the duty with its loads worked out. Its `level` has P with the load factor."""

    given: Stage
    level: Level
    loads: Loads | None  # None where P is given.
    lubrication: oil.Lubrication | None

    @property
    def unfactored_load(self) -> float:
        """P as it is given or worked out, before the load factor."""
        if self.loads is not None:
            return self.loads.equivalent
        assert self.given.keys.load is not None
        return self.given.keys.load

    @property
    def static_load(self) -> float | None:
        """P0, if it is known. A given P tells it only by being 0."""
        if self.loads is not None:
            return self.loads.static
        return 0.0 if self.unfactored_load == 0 else None

    @property
    def is_too_radial(self) -> bool:
        """Whether this is a thrust bearing under a load for which its factors do not hold."""
        return self.loads is not None and self.loads.is_too_radial


class Rated(NamedTuple):
    """What does not depend on the wanted reliability. A life that needs a missing rating is None."""

    design: Design
    scatter: Scatter
    stages: Sequence[LoadedStage] = ()  # There are none where l10h is given.
    fatigue_limit: oil.FatigueLimit | None = None  # None without lubrication.
    mean: Level | None = None  # The one level that stands for the duty, if that does any damage.
    l10: float | None = None
    l10h: float | None = None

    @property
    def is_idle(self) -> bool:
        """Whether it never turns under a load, and so takes no fatigue damage."""
        return self.mean is None and self.l10h is None

    @property
    def a_iso(self) -> float:
        """The factor over the whole duty. It is 1 without lubrication."""
        return 1.0 if self.mean is None else self.mean.a_iso

    @property
    def top_speed(self) -> float:
        """The highest speed of the duty. It is 0 if none is given."""
        conditions = [stage.given.keys for stage in self.stages if stage.level.share > 0] or [self.design.keys]
        return max((abs(keys.speed) for keys in conditions if keys.speed is not None), default=0.0)

    @property
    def limiting_speed(self) -> float:
        """The maker's, which is infinite if it is not known."""
        return math.inf if self.design.data.limiting_speed is None else self.design.data.limiting_speed

    @property
    def is_too_fast(self) -> bool:
        """Whether it ever turns above its limiting speed."""
        return self.limiting_speed < math.inf and self.top_speed > self.limiting_speed

    @property
    def lubrications(self) -> list[oil.Lubrication]:
        """Those of the stages that have one."""
        return [stage.lubrication for stage in self.stages if stage.lubrication is not None]

    @property
    def static_load(self) -> float | None:
        """The largest P0 of the duty, at rest or not. It is None unless P0 is known in every stage with a load."""
        known = [stage.static_load for stage in self.stages if stage.static_load is not None]
        if len(known) < len(self.stages):
            return None
        return max(known, default=None)

    @property
    def static_safety(self) -> float | None:
        """The least of the duty, if C0 and P0 are known and there is a load."""
        load = self.static_load
        if load is None or load == 0 or self.design.total_static_rating is None:
            return None
        return static_safety(self.design.total_static_rating, load)

    def population(self, number: int = 1, *, basic: bool = False) -> Population:
        """The life law of so many of these bearings, which must have a life. The `basic` one is without a_ISO."""
        assert self.l10h is not None
        return Population(life.modified_life(self.l10h, a_iso=1.0 if basic else self.a_iso), self.scatter, number)


def rate(design: Design, stages: Sequence[Stage]) -> Rated:
    """A bearing's loads, a_ISO, static safety and basic life, as far as its keys allow."""
    keys = design.keys
    scatter = ISO_SCATTER if keys.scatter is None else keys.scatter.law()
    if keys.l10h is not None:
        l10 = None if keys.speed is None else life.life_in_revolutions(keys.l10h, keys.speed)
        return Rated(design, scatter, l10=l10, l10h=keys.l10h)

    is_lubricated = any(stage.keys.has(*LUBRICATION) for stage in stages)
    limit = oil.fatigue_limit_of(design) if is_lubricated else None
    loaded = [_load(design, stage, limit) for stage in stages]
    levels = [stage.level for stage in loaded]
    if not any(stage.level.turns and stage.unfactored_load > 0 for stage in loaded):
        if stages[0].paired is None:
            _demand_work(keys, loaded)
        return Rated(design, scatter, loaded, fatigue_limit=limit)

    a_iso = mean_a_iso(levels, design.exponent) if is_lubricated else 1.0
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
    return rated._replace(l10=l10, l10h=l10h)


def _load(design: Design, stage: Stage, limit: oil.FatigueLimit | None) -> LoadedStage:
    keys = stage.keys
    if design.total_rating is not None or limit is not None or design.keys.has("target_life", "duty"):
        keys.demand("speed")
    speed = _ANY_SPEED if keys.speed is None else abs(keys.speed)
    if keys.load is None:
        loads = combine(design, stage)
        load = keys.load_factor * loads.equivalent
    else:
        loads = None
        load = keys.load_factor * keys.load
    lubrication = None if limit is None else oil.lubricate(design, stage, limit, speed=speed, load=load)
    level = Level(stage.share, speed, load, a_iso=1.0 if lubrication is None else lubrication.a_iso)
    return LoadedStage(stage, level, loads, lubrication=lubrication)


def _demand_work(keys: Bearing, stages: Sequence[LoadedStage]) -> None:
    """A load of 0 is a value. But a bearing that states no load at all, or never turns, is more likely a slip."""
    if not any(stage.given.keys.has(*LOADS) for stage in stages):
        name = "duty" if keys.has("duty") else "radial"
        raise keys.error(name, "the bearing has no load; give radial, axial or load, or a known l10h")
    if not any(stage.level.turns for stage in stages):
        raise keys.error("duty", "no step turns, so there is no fatigue life; give some step a speed and some time")
