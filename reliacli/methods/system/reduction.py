"""The steps by which a structure is reduced to its reliability."""

from __future__ import annotations

import math
from functools import partial

from reliacli.core.laws.law import reliability_of
from reliacli.core.numerics.deferred import Array
from reliacli.core.system.diagram import FIRST_NODE
from reliacli.core.system.graph import Gate, Item, Part, copies_in
from reliacli.engine.derivation import MOST_TERMS, Derivation
from reliacli.inputs import units
from reliacli.methods.shared.life import show_reliability
from reliacli.methods.system.model import Model
from reliacli.methods.system.outline import rule_of
from reliacli.wording import counted

MOST_STEPS = 60  # Where more are left out, the sheet's assumptions say so.
BY_REWRITING = "Boolean simplification, then a closed form or a decision diagram for each module that is left"
# Beyond these, a formula is too long to write out, or a reader who works it again gets only rounding error.
_LEAST_PARALLEL_RELIABILITY = 1e-6
_MOST_SPARE_COPIES = 5
_MOST_COPIES = 999


def show_reduction(model: Model, hazards: Array, derivation: Derivation) -> None:
    """The parts, then each module from the bottom up. Of a large model only the last steps are shown."""
    modules = model.plan.modules
    items = [item for item in modules.order if item in modules.independent]
    reliabilities = {item: reliability_of(hazards[row]) for item, row in model.plan.row.items()}
    for item in items[-MOST_STEPS:]:
        name = name_in_plan(item, model)
        if isinstance(item, Part):
            show_reliability(derivation, name, item.law, model.end)
        elif item.kind == "standby":
            equation = "R(t) = R_1(t) + switch * integral of f_1(u) exp(-standby_rate u) R_2(t - u) du, unit by unit"
            method = "convolution, or a Markov chain for equal rates"
            derivation.numeric_step(f"{name}, in standby", "R", reliabilities[item], equation=equation, method=method)
        elif item.kind in ("series", "parallel", "k_of_n") and modules.is_plain(item):
            _show_closed_form(item, model, derivation, reliabilities=reliabilities)
        elif item in model.plan.rewritten:
            derivation.numeric_step(name, "R", reliabilities[item], equation="P(the block works)", method=BY_REWRITING)
        else:
            _show_conditioning(item, model, derivation, hazards=hazards)


def name_in_plan(item: Item, model: Model) -> str:
    """A gate that was made in regrouping is named after its first member."""
    if item in model.assembly.nodes:
        return model.assembly.name_of(item)
    first, *others = model.plan.modules.members[item]
    if not others:
        return first.label
    return f"{first.label or 'A part'} with {counted(len(others), 'other')}"


def _short_name(item: Item) -> str:
    return item.label or (item.kind if isinstance(item, Gate) else "a part")


def _show_closed_form(gate: Gate, model: Model, derivation: Derivation, *, reliabilities: dict[Item, float]) -> None:
    members = model.plan.modules.members[gate]
    title = f"{name_in_plan(gate, model)}: {rule_of(gate)} of {', '.join(map(_short_name, members[:MOST_TERMS]))}"
    values: dict[str, float] = {}
    for number, member in enumerate(members[:MOST_TERMS], 1):
        values |= {f"R{number}": reliabilities[member], f"n{number}": member.count}
    result = reliabilities[gate]
    n = copies_in(members)
    power = "^n#" if n > len(members) else ""
    show_product = partial(derivation.step_of_terms, count=len(members), values=values, unit=units.SHARE, sign="*")
    if gate.kind == "series":
        show_product(title, "R = {}", result, term=f"R#{power}")
    elif gate.kind == "parallel" and result > _LEAST_PARALLEL_RELIABILITY:
        show_product(title, "R = 1 - {}", result, term=f"(1 - R#){power}")
    elif gate.kind == "k_of_n" and len(members) == 1 and n - gate.k <= _MOST_SPARE_COPIES and n <= _MOST_COPIES:
        terms = [f"{math.comb(n, down)} * R1^{n - down} * (1 - R1)^{down}" for down in range(1, n - gate.k + 1)]
        derivation.step(title, "R = " + " + ".join([f"R1^{n}", *terms]), result, values=values)
    else:
        equation = f"P(at least {gate.k} of {n} work)"
        method = "recursion on the number that work" if gate in model.plan.diagrams else "the members' binomial laws"
        derivation.numeric_step(title, "R", result, equation=equation, method=method)


def _show_conditioning(gate: Gate, model: Model, derivation: Derivation, *, hazards: Array) -> None:
    """A module that is neither series nor parallel, split on the state of its most shared member."""
    diagram, variables, _ = model.plan.diagrams[gate]
    pivot = max(variables, key=lambda item: model.plan.modules.uses[item])
    variable_hazards = hazards[[model.plan.row[item] for item in variables]]
    up, down = map(reliability_of, diagram.hazards_given(variables.index(pivot), variable_hazards))
    name = name_in_plan(gate, model)
    pivot_name = name_in_plan(pivot, model)
    method = f"a decision diagram of {counted(diagram.size - FIRST_NODE, 'node')}"
    for state, symbol, result in (("works", "R_up", up), ("has failed", "R_down", down)):
        equation = f"P(the block works | that part {state})"
        derivation.numeric_step(f"{name}, if {pivot_name} {state}", symbol, result, equation=equation, method=method)
    values = {"Rc": reliability_of(hazards[model.plan.row[pivot]]), "R_up": up, "R_down": down}
    result = reliability_of(hazards[model.plan.row[gate]])
    derivation.step(f"{name}, conditioned on {pivot_name}", "R = Rc * R_up + (1 - Rc) * R_down", result, values=values)
