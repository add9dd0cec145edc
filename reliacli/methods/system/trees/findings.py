"""All that is computed for a fault tree."""

from __future__ import annotations

from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.downtime import ProofTested
from reliacli.core.laws.families import Fixed
from reliacli.core.laws.law import Law, unreliability_of
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system.cut_sets import Cut, Cuts
from reliacli.core.system.graph import Item, Part
from reliacli.core.system.structure_law import System
from reliacli.core.system.time_average import Course, course_of
from reliacli.core.system.worth import Importance, idle_importance, importances
from reliacli.inputs.fault_model import Operand
from reliacli.methods.system.findings import likeliest_cuts
from reliacli.methods.system.model import Model
from reliacli.methods.system.outline import Outline
from reliacli.methods.system.repair_in_time import chance_of_being_repaired
from reliacli.methods.system.trees.assembly import TreeAssembly
from reliacli.methods.system.trees.drawing import outline_of_tree
from reliacli.methods.system.trees.keys import FaultTree
from reliacli.methods.system.trees.written import Written, written_tree


class Findings(NamedTuple):
    """The `model` has the events' lives, and the `system` their chances of being down, with repairs and tests.

    `hazards` is -ln(1 - Q) of each row of the plan. Only a linked tree may lack the time for that.
    """

    written: Written
    assembly: TreeAssembly
    outline: Outline[Operand]
    model: Model
    system: System
    hazards: Array | None
    course: Course | str  # Or why there is none.
    importances: dict[str, Importance]
    cuts: Cuts | None

    def hazard_of(self, item: Item) -> float | None:
        """-ln(1 - Q) at the time, where it is known."""
        if self.hazards is not None and item in self.model.plan.row:
            return float(self.hazards[self.model.plan.row[item]])
        if isinstance(item, Part) and (self.model.time is not None or isinstance(item.law, Fixed)):
            return float(chance_of_being_down(item).cumulative_hazard(np.asarray(self.model.end)))
        return None

    def probability_of(self, item: Item) -> float | None:
        """Q at the time, where it is known."""
        hazard = self.hazard_of(item)
        return None if hazard is None else unreliability_of(hazard)


def compute(case: FaultTree) -> Findings:
    """Build the tree as a structure, and work it out with each event's chance at the time."""
    written = written_tree(case)
    assembly = TreeAssembly(case, written)
    if case.time is None and not case.scope.is_linked:
        timed = [assembly.name_of(part) for part in assembly.parts if not isinstance(part.law, Fixed)]
        if timed:
            case.demand("time", why=f"since the chance of {timed[0]} depends on it")
    outline = outline_of_tree(written.top, assembly)
    watched = [item for operand in outline.items for item in assembly.items_of(operand)]
    model = Model(assembly, case.time, watched)
    laws = [
        chance_of_being_down(leaf) if isinstance(leaf, Part) else law
        for leaf, law in zip(model.plan.leaves, model.law.laws)
    ]
    system = System(model.plan, laws)
    hazards = None
    if case.time is not None or model.all_fixed:
        hazards = system.all_hazards(np.array([model.end]))[:, 0]
    found = Findings(
        written=written,
        assembly=assembly,
        outline=outline,
        model=model,
        system=system,
        hazards=hazards,
        course=_course(model, system, hazards),
        importances={},
        cuts=None if case.cut_sets is None else _cuts(assembly, model, hazards, most=case.cut_sets),
    )
    return found._replace(importances=_importances(found))


def chance_of_being_down(part: Part) -> Law:
    """The part's life, with its tests or its repair."""
    if part.test_interval is not None:
        return ProofTested(part.law, part.test_interval)
    return part.law if part.mttr is None else chance_of_being_repaired(part)


def _course(model: Model, system: System, hazards: Array | None) -> Course | str:
    if hazards is None:
        return "needs time"
    if model.all_fixed or model.end == 0:
        probability = unreliability_of(hazards[model.plan.top_row])
        return Course(mean=probability, peak=probability)
    try:
        return course_of(system, model.end)
    except NoAnswer as error:
        return str(error)


def _importances(found: Findings) -> dict[str, Importance]:
    """Of one copy of each event, and of each common cause."""
    items = {name: copies[0] for name, copies in found.assembly.events.items()}
    items |= {cause.part.label: cause.part for cause in found.assembly.causes}
    plan = found.model.plan
    if found.hazards is None:
        return {name: Importance(found.hazard_of(item)) for name, item in items.items()}
    modules = [item for item in items.values() if item in plan.row]
    of_item = dict(zip(modules, importances(plan, found.hazards, modules)))
    for item in items.values():
        if item not in of_item:
            of_item[item] = idle_importance(found.hazard_of(item), top_hazard=found.hazards[plan.top_row])
    return {name: of_item[item] for name, item in items.items()}


def _cuts(assembly: TreeAssembly, model: Model, hazards: Array | None, *, most: int) -> Cuts | None:
    if assembly.certainty is None:
        return likeliest_cuts(model.plan, hazards, most)
    return Cuts(1, [Cut(0.0, ())]) if assembly.certainty else Cuts(0, [])
