"""A bearing that has been rated, and what can be read off it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from reliacli.core.bearing import life
from reliacli.core.bearing.duty import Level
from reliacli.core.bearing.loads import static_safety
from reliacli.core.bearing.scatter import Population, Scatter
from reliacli.methods.bearing import lubrication as oil
from reliacli.methods.bearing.clock import LifeScale
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.duty import Stage
from reliacli.methods.bearing.keys import LUBRICATION, TARGETS
from reliacli.methods.bearing.loads import Loads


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
    is_static_only: bool = False  # Whether only P0 was worked out, as at rest.

    @property
    def is_idle(self) -> bool:
        """Whether it never turns under a load, and so takes no fatigue damage."""
        if self.is_static_only:
            return self.has_speed
        return self.mean is None and self.l10h is None

    @property
    def a_iso(self) -> float:
        """The factor over the whole duty. It is 1 without lubrication."""
        return 1.0 if self.mean is None else self.mean.a_iso

    @property
    def top_speed(self) -> float:
        """The highest speed of the duty. It is 0 if none is given."""
        stages = [stage.given for stage in self.stages] if self.stages else [Stage(1.0, self.design.keys)]
        return max((stage.speed for stage in stages if stage.speed is not None and stage.share > 0), default=0.0)

    @property
    def has_speed(self) -> bool:
        """Whether its stages have one. Either all do or none does."""
        return any(stage.given.speed is not None for stage in self.stages)

    @property
    def is_static_check(self) -> bool:
        """Whether its static safety is all that is asked of it."""
        return self.is_static_only or gives_only_static_data(self.design, [stage.given for stage in self.stages])

    @property
    def limiting_speed(self) -> float:
        """The maker's, which is infinite if it is not known. A given one cannot raise that of a row that is chosen."""
        sheets = [self.design.data, self.design.chosen_row]
        limits = [sheet.limiting_speed for sheet in sheets if sheet is not None and sheet.limiting_speed is not None]
        return min(limits, default=math.inf)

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

    def basic_life(self, scale: LifeScale) -> float | None:
        """In hours, million revolutions or km, where its keys give that."""
        wheel_diameter = self.design.keys.wheel_diameter
        if scale is LifeScale.TIME:
            return self.l10h
        if scale is LifeScale.REVOLUTIONS:
            return self.l10
        if self.l10 is None or wheel_diameter is None:
            return None
        return life.life_in_distance(self.l10, wheel_diameter)

    def population(self, scale: LifeScale, number: int = 1, *, basic: bool = False) -> Population:
        """The life law of so many of these bearings, which must have a life. The `basic` one is without a_ISO."""
        basic_life = self.basic_life(scale)
        assert basic_life is not None
        return Population(life.modified_life(basic_life, a_iso=1.0 if basic else self.a_iso), self.scatter, number)


def gives_only_static_data(design: Design, stages: Sequence[Stage]) -> bool:
    """Whether the case gives C0 and forces, and nothing that belongs to a life."""
    if design.total_static_rating is None or design.total_rating is not None or design.keys.has("l10h", *TARGETS):
        return False
    return all(stage.speed is None and not stage.keys.has("load", *LUBRICATION) for stage in stages)
