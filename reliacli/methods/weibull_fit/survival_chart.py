"""Survival curves that assume no law, as charts."""

from collections.abc import Mapping

from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.survival import SurvivalCurve
from reliacli.core.numerics.deferred import np
from reliacli.engine.sheet import Sheet
from reliacli.methods.weibull_fit.keys import LawKeys
from reliacli.methods.weibull_fit.paper import MOST_POINTS, titled_for_groups
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import figure, percent


def survival_chart(case: LawKeys, curve: SurvivalCurve, sheet: Sheet) -> Chart:
    """The steps between their bounds, and the reliability that was asked for."""
    curves = [_steps("surviving", curve, sheet)]
    drawn = [step for step in _drawn(curve) if not np.isnan(curve.lower[step])]
    if drawn:
        # A dashed curve has no steps of its own, so each bound is given at both ends of its step.
        last_end = np.append(curve.times, curve.longest)[drawn[-1] + 1]
        name = f"{percent(case.confidence)} bounds"
        for label, bound, starts in ((name, curve.lower, curve.earliest), ("", curve.upper, curve.times)):
            x = sheet.in_output_unit(np.repeat([*starts[drawn], last_end], 2)[1:-1])
            curves.append(Curve(label, x, np.repeat(bound[drawn], 2).tolist(), style="dashed"))
    reliability = None if case.time is None else curve.reliability(case.time).value
    if reliability is None:
        return _chart(curves, sheet)
    mark = Mark(f"R {figure(reliability, 3)}", sheet.in_output_unit(case.time), reliability)
    return _chart(curves, sheet)._replace(marks=[mark])


def groups_chart(case: LawKeys, samples: Mapping[str, Sample], sheet: Sheet) -> Chart:
    """The steps of each group."""
    curves = [_steps(name, SurvivalCurve(sample, z=case.z), sheet) for name, sample in samples.items()]
    return titled_for_groups(_chart(curves, sheet))


def _chart(curves: list[Curve], sheet: Sheet) -> Chart:
    return Chart("Survival, with no law assumed", sheet.axis("Time"), Axis("Share surviving"), curves=curves)


def _steps(label: str, curve: SurvivalCurve, sheet: Sheet) -> Curve:
    drawn = _drawn(curve)
    x = [0.0, *curve.times[drawn], curve.longest]
    y = [1.0, *curve.surviving[drawn].tolist()]
    return Curve(label, sheet.in_output_unit(x), [*y, y[-1]], style="steps")


def _drawn(curve: SurvivalCurve) -> list[int]:
    """The places of the steps, thinned if they are many."""
    steps = len(curve.times)
    return np.linspace(0, steps - 1, min(steps, MOST_POINTS)).round().astype(int).tolist()
