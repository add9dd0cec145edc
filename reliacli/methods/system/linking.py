"""What a structure or a fault tree hands to a case that links it."""

from __future__ import annotations

from functools import partial

from reliacli.core.system import measures
from reliacli.engine.sheet import BLife, Sheet
from reliacli.methods.system import repair, risk
from reliacli.methods.system.model import Model
from reliacli.report import LinkedSystem, Mission


def offer_to_links(model: Model, sheet: Sheet) -> None:
    """Its life law, with the B-lives of that, and its structure."""
    sheet.law = model.linked_law
    if not model.any_fixed:
        sheet.b_life = lambda reliability: BLife(measures.life_at(model.law, reliability))
    assembly = model.assembly
    missions = list(dict.fromkeys(assembly.linked_missions))
    of_other_missions = assembly.origins.parts_of_other_missions()
    has_own_fixed_part = any(part.law.has_fixed_part for part in assembly.parts if part not in of_other_missions)
    if model.time is not None and has_own_fixed_part:
        missions.insert(0, Mission(model.time, sheet.life_unit.name))
    sheet.system = LinkedSystem(
        root=assembly.root,
        name_of=assembly.name_of,
        missions=missions,
        mean_loss=partial(risk.mean_loss, model),
        idle_ratio=partial(repair.idle_ratio, model),
        mean_up_time=partial(repair.mean_up_time, model),
    )
