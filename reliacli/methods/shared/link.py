"""What a case gets from another that it links with `from:`."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from functools import cached_property

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import Law
from reliacli.core.laws.restated import in_other_unit
from reliacli.core.system import repairable
from reliacli.core.system.graph import Gate, Item, Part, bottom_up, copies_within, is_series, repaired_items
from reliacli.inputs.errors import Invalid
from reliacli.inputs.files import holds_data
from reliacli.inputs.scope import Scope, path_of
from reliacli.inputs.tree import Node
from reliacli.inputs.units import LifeUnit
from reliacli.report import Caution, LinkedSystem, Mission, Report
from reliacli.wording import figure, figure_with_unit, listed

_WHAT_HAS_A_LAW = (
    "a bearing with a rating, a fitted law, a system of blocks, a fault tree, a redundancy group, "
    "a winding with starts_per_hour, or an accelerated test with its level in use"
)


class Link:
    """A linked case. Its `law` is in the unit of the case that links it, of which `factor` make one of its own.

    Making a link passes on the linked case's warnings, missed requirements, caveats and assumptions.
    """

    def __init__(self, node: Node, scope: Scope) -> None:
        report = scope.link(node)
        if report.law is None:
            why = f": {report.why_no_law}" if report.why_no_law else f"; link {_WHAT_HAS_A_LAW}"
            raise node.error(f"this {report.kind} {report.method} case yields no life law{why}")
        self._scope = scope
        self._node = node
        self.file = str(node.value)
        self.system = report.system
        for warning in report.warnings:
            self._warn(warning.code, warning.message)
        for verdict in report.requirements:
            if not verdict.passed:
                scope.warnings.append(Caution("linked-miss", f"{self.file} misses its own {verdict.text}."))
        if names_data(node):
            self.note(_how_fitted(report))
        for caveat in report.caveats:
            self.note(caveat)
        scope.assumptions.extend(f"{self.file}: {assumption}" for assumption in report.assumptions)

        law = report.law()
        self.factor: float | None = None  # Fixed reliabilities may be linked even where the units do not convert.
        try:
            self.factor = scope.life_unit.per(LifeUnit.named(report.life_unit))
        except Invalid as error:
            if not isinstance(law, Fixed):
                raise node.error(f"{error}; give both cases the same life_unit") from None
        self.law: Law = in_other_unit(law, self._factor_or_one)

    @property
    def _factor_or_one(self) -> float:
        return 1.0 if self.factor is None else self.factor

    @cached_property
    def items(self) -> list[Item]:
        """The parts and blocks of a linked system."""
        return [] if self.system is None else bottom_up(self.system.root)

    @property
    def states_mttr(self) -> bool:
        """Whether anything in it has a time to repair."""
        return any(item.mttr is not None for item in self.items)

    @property
    def is_redundant(self) -> bool:
        """Whether it can work with something in it failed."""
        return self.system is not None and (self.system.has_spares or not is_series(self.system.root))

    @property
    def states_loss(self) -> bool:
        """Whether any of its parts has a loss."""
        return any(isinstance(item, Part) and item.loss is not None for item in self.items)

    @property
    def missions(self) -> list[Mission]:
        """The times over which its fixed reliabilities hold, where a case states one."""
        if self.system is None:
            return []
        missions = []
        for mission in self.system.missions:
            file = self.file if mission.file == "" else f"{self.file}: {mission.file}"
            missions.append(mission._replace(file=file))
        return missions

    def demand_lives(self) -> None:
        """Refuse a system that has no life, for a use that needs one."""
        for item in self.items:
            if isinstance(item, Part) and item.is_availability and item.law.rate != 0:
                assert self.system is not None
                lack = f"a life is needed here, but {self.system.name_of(item)} has only an availability"
                raise self._node.error(f"{lack}; give that part an mttr or a life too")

    def note(self, text: str) -> None:
        """Say something of the linked case, here and wherever this case is linked in turn."""
        self._scope.caveats.append(f"{self.file}: {text}")

    def _warn(self, code: str, message: str) -> None:
        self._scope.warnings.append(Caution(code, f"{self.file}: {message}"))

    def warn_that_own_mttr_is_used(self) -> None:
        """For an mttr on the link that gives way."""
        message = "its parts have their own mttr, and theirs are used. The link's counts only for parts without one."
        self._warn("linked-mttr", message)

    def leave_out(self, *names: str) -> None:
        """Say that its `mttr` or its `loss` is not used, if it states that."""
        # The life of a repaired group does count the repair of its units.
        single = [item for item in self.items if not isinstance(item, Part) or item.group is None]
        is_stated = {"mttr": any(item.mttr is not None for item in single), "loss": self.states_loss}
        stated = [name for name in names if is_stated[name]]
        if stated:
            without_repair = ", so its life is that without repair" if "mttr" in stated else ""
            self.note(f"This calculation does not use the {listed(stated, 'or')} of its parts{without_repair}.")

    def up_time_with_repair(self) -> float | None:
        """The mean time between the stops of a redundant structure whose parts are repaired, where that is known."""
        if self.system is None or is_series(self.system.root):
            return None
        up_time = self.system.mean_up_time()
        return None if up_time is None else up_time * self._factor_or_one

    def mean_time_between_stops(self) -> float:
        """Where parts are repaired one by one, a stop does not renew the whole."""
        up_time = self.up_time_with_repair()
        if up_time is not None:
            return up_time
        if self.system is None or not self.states_mttr or not is_series(self.system.root):
            return repairable.mean_life_as_new(self.law)
        copies = copies_within(self.system.root)
        failing = [item for item in repaired_items(self.system.root) if item.law is not None and item.law.rate != 0]
        mttfs = [repairable.time_between_repairs(item) / copies[item] for item in failing]
        return repairable.mean_time_between_stops(mttfs) * self._factor_or_one if mttfs else math.inf

    def mttr_as_one_part(self, given: float | None, mttf: float | None = None) -> float | None:
        """The mttr that gives it its own share of down time, at its mean life or that `mttf`; else the `given` one."""
        if self.system is None or not self.states_mttr:
            return given
        idle_ratio = self.system.idle_ratio(None if given is None else given / self._factor_or_one)
        if idle_ratio is None or idle_ratio == 0:
            self.leave_out("mttr")
            return given
        if given is not None:
            self.warn_that_own_mttr_is_used()
        mttr = idle_ratio * (repairable.mean_life_as_new(self.law) if mttf is None else mttf)
        shown = figure_with_unit(mttr, self._scope.life_unit.name)
        self.note(f"It counts as one part with an mttr of {shown}, which gives it the down time of its own parts.")
        if not is_series(self.system.root):
            self.note("Its life leaves out the repair of its redundant parts while it runs.")
        return mttr

    def loss_as_one_part(self, given: float | None, *, age: float | None, time: float | None) -> float | None:
        """The loss `given` on the link, or else the mean loss of its failures within a `time` after an `age`."""
        if self.system is None or given is not None or not self.states_loss:
            return given
        start = 0.0 if age is None else age / self._factor_or_one
        length = 1.0 if time is None or time == 0 else time / self._factor_or_one  # Fixed parts need no time.
        loss = self.system.mean_loss(start, start + length)
        if loss is None:
            self.leave_out("loss")
        elif time is not None or isinstance(self.law, Fixed):
            self.note(f"It counts as one part with a loss of {figure(loss)}, the mean over its failures.")
        return loss


def system_of_one(part: Part, name: str, missions: Sequence[Mission]) -> LinkedSystem:
    """A system of one part, so that a link brings its repair and its mission too."""

    def idle_ratio(other_mttr: float | None) -> float | None:
        if part.mttr is None:
            return None
        try:
            return repairable.idle_ratio(mttr=part.mttr, downtime=0.0, mttf=repairable.time_between_repairs(part))
        except NoAnswer:
            return None

    return LinkedSystem(
        root=Gate("series", [part]),
        name_of=lambda item: name,
        missions=missions,
        mean_loss=lambda start, end: None,
        idle_ratio=idle_ratio,
    )


def names_data(node: Node) -> bool:
    """Whether a link leads to a data file."""
    path = path_of(node)
    return os.path.isfile(path) and holds_data(path)


def _how_fitted(report: Report) -> str:
    shape = figure(report.results["shape"])
    scale = figure_with_unit(report.results["scale"], report.life_unit)
    law = f"a Weibull law of shape {shape} and scale {scale}"
    return f"Fitted by maximum likelihood with {law}. For another law, link a weibull-fit case."


def common_mission(missions: Sequence[Mission], time: float | None, scope: Scope) -> float | None:
    """The case's `time`, or else that of its linked fixed reliabilities. Those for another time draw a warning."""
    if time is None and not missions:
        return None
    wanted = missions[0] if time is None else Mission(time, scope.life_unit.name)
    for mission in missions:
        holds = f"{mission.file}: its fixed reliabilities hold for {_length_of(mission)}"
        length = _in_unit(mission, wanted.life_unit)
        if length is None or not math.isclose(length, wanted.length, rel_tol=1e-9):
            other = f"those of {wanted.file} for" if time is None else "they are used here for"
            cure = "give the parts lives, or the cases one time"
            scope.warnings.append(Caution("other-mission", f"{holds}, but {other} {_length_of(wanted)}; {cure}."))
        elif time is None:
            scope.caveats.append(f"{holds}.")
    return _in_unit(wanted, scope.life_unit.name) if time is None else time


def _length_of(mission: Mission) -> str:
    return figure_with_unit(mission.length, mission.life_unit)


def _in_unit(mission: Mission, unit: str) -> float | None:
    try:
        return mission.length * LifeUnit.named(unit).per(LifeUnit.named(mission.life_unit))
    except Invalid:
        return None
