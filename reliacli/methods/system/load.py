"""Parts in series under one scattered load."""

from functools import partial
from typing import NamedTuple

from reliacli.core.numerics.deferred import np
from reliacli.core.numerics.normal import normal_quantile
from reliacli.core.numerics.spacing import evenly
from reliacli.core.system.common_load import SECOND_POINT, WORST_CASE_SDS, Chances, HandMethod, Scatter, Strengths
from reliacli.engine.derivation import MOST_TERMS, Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.system.load_keys import AMOUNT, CommonLoad
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import figure, headed

_ASSUMED = "The load and the strengths are normal, the strengths are independent, and one load acts on all parts."


class Reliabilities(NamedTuple):
    """The exact answer, and three approximations to compare with it."""

    load: Scatter
    strengths: Strengths
    exact: Chances
    worst_case: float
    independent: float
    by_hand: HandMethod


def compute(case: CommonLoad) -> Reliabilities:
    """Hold the strengths against the load in each of the four ways."""
    load = case.load.about(case.load.mean)
    elements = case.elements.values()
    strengths = Strengths([each.strength(load.mean) for each in elements], [each.count for each in elements])
    return Reliabilities(
        load=load,
        strengths=strengths,
        exact=strengths.exact_chances(load),
        worst_case=strengths.worst_case_reliability(load),
        independent=strengths.independent_reliability(load),
        by_hand=strengths.hand_method(load),
    )


def present(case: CommonLoad, found: Reliabilities, sheet: Sheet) -> None:
    """The four reliabilities, then each element alone."""
    _show_exact_and_comparisons(case, found, sheet)
    _show_hand_method(found.by_hand, found.load, sheet)
    sheet.answer = f"All parts withstand the load with a probability of {figure(found.exact.reliability)}."
    sheet.answered = {"reliability"}
    sheet.result("reliability", found.exact.reliability, units.SHARE, meaning="exact", also="R")
    sheet.result("unreliability", found.exact.unreliability, units.SHARE, meaning="exact", also="Q failure_probability")
    sheet.result("worst_case_reliability", found.worst_case, units.SHARE, meaning="at the mean load + 3 sd")
    sheet.result("independent_reliability", found.independent, units.SHARE, meaning="as if each had its own load")
    sheet.result("two_point_reliability", found.by_hand.reliability, units.SHARE, meaning="the hand method")
    rows = []
    for (name, element), alone in zip(case.elements.items(), found.strengths.unreliabilities_alone(found.load)):
        mean, sd = element.strength(found.load.mean)
        rows.append((name, element.count, mean, sd, mean / found.load.mean, alone))
    columns = [Column(name) for name in ("element", "count", "mean", "sd", "safety_factor")]
    columns.append(Column("unreliability", units.SHARE))
    sheet.table("Elements, each alone", columns, rows, path="elements", named=True)
    sheet.assume(_ASSUMED)
    if case.target is not None:
        sheet.goal("reliability", ">=", case.target, key="target")
    if found.load.sd > 0:
        sheet.chart = lambda: _chart(found.strengths, found.load, AMOUNT.unit_at(case.node, case.scope))


def _show_exact_and_comparisons(case: CommonLoad, found: Reliabilities, derivation: Derivation) -> None:
    equation = "integral of f_load(F) * S(F) dF, with S(F) = product of Phi((m_j - F) / s_j)^n_j"
    method = "adaptive quadrature"
    derivation.numeric_step("Exact reliability", "R", found.exact.reliability, equation=equation, method=method)
    elements = list(case.elements.values())
    values = {"mF": found.load.mean, "sF": found.load.sd}
    for number, element in enumerate(elements[:MOST_TERMS], 1):
        mean, sd = element.strength(found.load.mean)
        values |= {f"m{number}": mean, f"s{number}": sd, f"n{number}": element.count}
    show_product = partial(derivation.step_of_terms, count=len(elements), values=values, unit=units.SHARE, sign="*")
    term = "Phi((m# - mF - 3 * sF) / s#)^n#"
    show_product("For comparison, at the worst-case load", "R = {}", found.worst_case, term=term)
    term = "Phi((m# - mF) / sqrt(s#^2 + sF^2))^n#"
    show_product("For comparison, as if each had its own load", "R = {}", found.independent, term=term)


def _show_hand_method(by_hand: HandMethod, load: Scatter, derivation: Derivation) -> None:
    mean, sd = by_hand.strength
    show_root = partial(derivation.numeric_step, method="a bracketing root search")
    show_root("Hand method: mean strength of the system", "mR", mean, equation="S(mR) = 0.5")
    show_root("Hand method: the second point", "F97", by_hand.second_load, equation="S(F97) = 0.97")
    values = {"mR": mean, "F97": by_hand.second_load, "z": normal_quantile(SECOND_POINT)}
    derivation.step("Hand method: its scatter", "sR = (mR - F97) / z", sd, values=values)
    values = {"mR": mean, "sR": sd, "mF": load.mean, "sF": load.sd}
    derivation.step("Hand method", "R = Phi((mR - mF) / sqrt(sR^2 + sF^2))", by_hand.reliability, values=values)


def _chart(strengths: Strengths, load: Scatter, unit: str) -> Chart:
    ends = [load.mean - 4 * load.sd, load.mean + 4 * load.sd, strengths.load_at(0.9999), strengths.load_at(0.0001)]
    loads = evenly(min(ends), max(ends), points=241)
    curves = [
        Curve("load", loads, load.density(np.array(loads)).tolist()),
        Curve("system strength", loads, strengths.density(np.array(loads)).tolist()),
    ]
    worst_case = Mark("mean + 3 sd", load.mean + WORST_CASE_SDS * load.sd)
    return Chart("Load against strength", Axis(headed("Load", unit)), Axis("Density"), curves, [worst_case])


METHOD = Method(
    summary="parts in series under one scattered load",
    keys=CommonLoad,
    compute=compute,
    present=present,
    example="--load 300,40 --strength 450,30",
)
