"""Lives over a mission, in which a fixed reliability counts as exponential."""

from __future__ import annotations

from collections.abc import Sequence

from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import INFINITE_HAZARD, Law
from reliacli.core.laws.restated import over_mission
from reliacli.core.numerics.deferred import np
from reliacli.engine.case import Case
from reliacli.methods.shared.life import Life, missions_of
from reliacli.methods.shared.link import common_mission

MISSION_TIME = "t mission_time mission"  # The synonyms of the key.


def mission_length(time: float | None) -> float:
    """The mission time. A case without one counts time in missions."""
    return 1.0 if time is None else time


def running_laws(case: Case, lives: Sequence[Life], time: float | None, timed_keys: Sequence[str] = ()) -> list[Law]:
    """The law of each life. The `time` may be missing only if all lives are fixed and no `timed_keys` are given."""
    laws = [life.law() for life in lives]
    for life, law in zip(lives, laws):
        if law.has_fixed_part and law.cumulative_hazard(np.asarray(0.0)) >= INFINITE_HAZARD:
            name = life.life_keys()[0]
            raise life.error(name, "a part that always fails gains nothing from spares; give it a chance")
    if timed_keys:
        case.demand("time", why=f"with {timed_keys[0]}")
    if not all(isinstance(law, Fixed) for law in laws):
        case.demand("time", why="unless every reliability is fixed")
    common_mission(missions_of(lives), time, case.scope)
    return [over_mission(law, mission_length(time)) for law in laws]
