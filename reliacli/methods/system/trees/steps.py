"""The steps from the events' chances to that of the top."""

from __future__ import annotations

from functools import partial

from reliacli.core.laws.downtime import Downtime, ProofTested, Repaired, last_test
from reliacli.core.laws.families import Fixed, Weibull
from reliacli.core.laws.law import Law, unreliability_of
from reliacli.core.laws.repaired_group import GroupDowntime
from reliacli.core.laws.restated import as_new, holds
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.system.diagram import FIRST_NODE
from reliacli.core.system.graph import Gate, Item, Part, copies_in, copies_needed
from reliacli.engine.derivation import MOST_TERMS, Derivation
from reliacli.inputs import units
from reliacli.methods.shared.life import show_reliability
from reliacli.methods.system.model import Model
from reliacli.methods.system.reduction import BY_REWRITING, MOST_STEPS, name_in_plan
from reliacli.methods.system.trees.findings import Findings
from reliacli.wording import counted

_RARE = 1e-8  # Below it, 1 - (1 - Q) loses the figures that are shown, and the first term of its series has them.
_LEAST_REMAINDER = 0.01  # A smaller difference does not follow from the figures that are shown.


def show_steps(found: Findings, hazards: Array, derivation: Derivation) -> None:
    """The events, then each module from the bottom up. Of a large tree only the last steps are shown."""
    model = found.model
    modules = model.plan.modules
    chances = {item: unreliability_of(hazards[row]) for item, row in model.plan.row.items()}
    laws = dict(zip(model.plan.leaves, found.system.laws))
    items = [item for item in modules.order if item in modules.independent and not isinstance(laws.get(item), Fixed)]
    if len(items) > MOST_STEPS:
        derivation.remark(f"Of {len(items)} events and modules, only the last {MOST_STEPS} are shown.")
    for item in items[-MOST_STEPS:]:
        name = name_in_plan(item, model)
        if isinstance(item, Part):
            _show_part(derivation, item, model, law=laws[item], chance=chances[item])
        elif item.kind == "standby":
            equation = "P(all its units have failed, or a takeover has)"
            derivation.numeric_step(f"{name}, in standby", "Q", chances[item], equation=equation, method="convolution")
        elif item.kind in ("series", "parallel", "k_of_n") and modules.is_plain(item):
            _show_independent_inputs(item, model, derivation, chances=chances)
        elif item in model.plan.rewritten:
            derivation.numeric_step(name, "Q", chances[item], equation="P(the gate is true)", method=BY_REWRITING)
        else:
            _show_conditioning(item, model, derivation, hazards=hazards)


def _show_part(derivation: Derivation, part: Part, model: Model, *, law: Law, chance: float) -> None:
    name = model.assembly.name_of(part)
    if holds(part.law, Downtime):
        equation = f"the expression at {model.assembly.nodes[part].place}"
        derivation.numeric_step(name, "Q", chance, equation=equation, method="the formulas of Open-PSA")
    elif isinstance(law, GroupDowntime):
        derivation.numeric_step(name, "Q", chance, equation="P(the group is stopped at t)", method="its Markov chain")
    else:
        _show_event(derivation, name, law, time=model.end, chance=chance)


def _show_event(derivation: Derivation, name: str, law: Law, *, time: float, chance: float) -> None:
    if isinstance(law, Repaired):
        _show_repaired(derivation, name, law, time=time, chance=chance)
    elif isinstance(law, ProofTested):
        _show_tested(derivation, name, law, time=time, chance=chance)
    elif law.rate is not None:
        _show_hazard(derivation, name, "rate * t", chance, values={"rate": law.rate, "t": time})
    elif isinstance(law, Weibull):
        since = "t" if law.location == 0 else "max(0, t - location)"
        values = {"t": time, "location": law.location, "scale": law.scale, "shape": law.shape}
        _show_hazard(derivation, name, f"({since} / scale)^shape", chance, values=values)
    else:
        show_reliability(derivation, name, law, time)
        derivation.numeric_step(name, "Q", chance, equation="1 - R", method="the same law, with all its digits")


def _show_hazard(derivation: Derivation, name: str, hazard: str, chance: float, *, values: dict[str, float]) -> None:
    if chance < _RARE:
        derivation.step(f"{name}, where 1 - exp(-x) is x to these figures", f"Q = {hazard}", chance, values=values)
    else:
        derivation.step(name, f"Q = 1 - exp(-{hazard})", chance, values=values)


def _show_repaired(derivation: Derivation, name: str, law: Repaired, *, time: float, chance: float) -> None:
    equation = "Q = rate / (rate + 1 / mttr) * (1 - exp(-(rate + 1 / mttr) * t))"
    if time / law.mttr < _RARE:
        derivation.numeric_step(f"{name}, repaired", "Q", chance, equation=equation, method="its series")
    else:
        values = {"rate": law.failure_rate, "mttr": law.mttr, "t": time}
        derivation.step(f"{name}, repaired", equation, chance, values=values)


def _show_tested(derivation: Derivation, name: str, law: ProofTested, *, time: float, chance: float) -> None:
    tested_at = float(last_test(np.asarray(time), law.interval))
    if tested_at == 0:
        _show_event(derivation, f"{name}, before its first test", law.tested, time=time, chance=chance)
        return
    since_test = time - tested_at
    title = f"{name}: time since the last test"
    equation = "t = time - tests * test_interval"
    if since_test > _LEAST_REMAINDER * time:
        values = {"time": time, "tests": round(tested_at / law.interval), "test_interval": law.interval}
        derivation.step(title, equation, since_test, unit=units.DURATION, values=values)
    else:
        derivation.numeric_step(title, "t", since_test, equation=equation, method="all digits", unit=units.DURATION)
    if law.tested.cycles:
        equation = "1 - exp(-H), with H the sum of rate * time since the test"
        derivation.numeric_step(name, "Q", chance, equation=equation, method="the regimes of the calendar")
    else:
        _show_event(derivation, name, as_new(law.tested), time=since_test, chance=chance)


def _show_independent_inputs(gate: Gate, model: Model, derivation: Derivation, *, chances: dict[Item, float]) -> None:
    members = model.plan.modules.members[gate]
    n = copies_in(members)
    fatal = n - copies_needed(gate, n) + 1
    rule = {"series": "or", "parallel": "and"}.get(gate.kind, f"at least {fatal}")
    rule = "the same as" if n == 1 else f"{rule} of"
    shown = members[:MOST_TERMS]
    title = f"{name_in_plan(gate, model)}: {rule} {', '.join(name_in_plan(member, model) for member in shown)}"
    values: dict[str, float] = {}
    for number, member in enumerate(shown, 1):
        values |= {f"Q{number}": chances[member], f"n{number}": member.count}
    has_copies = n > len(members)
    power = "^n#" if has_copies else ""
    result = chances[gate]
    show = partial(derivation.step_of_terms, count=len(members), values=values, unit=units.SHARE)
    if fatal == n:
        show(title, "Q = {}", result, term=f"Q#{power}", sign="*")
    elif fatal == 1 and result < _RARE:
        show(f"{title}, too rare to coincide", "Q = {}", result, term="n# * Q#" if has_copies else "Q#")
    elif fatal == 1:
        show(title, "Q = 1 - {}", result, term=f"(1 - Q#){power}", sign="*")
    else:
        equation = f"P(at least {fatal} of {n} are true)"
        derivation.numeric_step(title, "Q", result, equation=equation, method="recursion on the number that are")


def _show_conditioning(gate: Gate, model: Model, derivation: Derivation, *, hazards: Array) -> None:
    """Any other module, split on the state of its most shared input."""
    plan = model.plan
    module = plan.diagrams[gate]
    pivot = max(module.variables, key=lambda item: plan.modules.uses[item])
    variable_hazards = hazards[[plan.row[item] for item in module.variables]]
    both_ways = module.diagram.hazards_given(module.variables.index(pivot), variable_hazards)
    if_false, if_true = map(unreliability_of, both_ways)
    name = name_in_plan(gate, model)
    pivot_name = name_in_plan(pivot, model)
    method = f"a decision diagram of {counted(module.diagram.size - FIRST_NODE, 'node')}"
    for state, result in (("true", if_true), ("false", if_false)):
        title = f"{name}, if {pivot_name} is {state}"
        equation = f"P(the gate is true | that input is {state})"
        derivation.numeric_step(title, f"Q_{state}", result, equation=equation, method=method)
    values = {"Qc": unreliability_of(hazards[plan.row[pivot]]), "Q_true": if_true, "Q_false": if_false}
    result = unreliability_of(hazards[plan.row[gate]])
    equation = "Q = Qc * Q_true + (1 - Qc) * Q_false"
    derivation.step(f"{name}, conditioned on {pivot_name}", equation, result, values=values)
