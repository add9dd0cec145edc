"""The plot of life against stress."""

from reliacli.core.fitting.stress_models import ARRHENIUS, POWER
from reliacli.core.numerics.spacing import evenly, geometrically
from reliacli.engine.sheet import Sheet
from reliacli.methods.shared.life_data.keys import B10
from reliacli.methods.shared.life_stress import life_curve, life_lines, tested_points
from reliacli.methods.weibull_fit.stress_analysis import StressAnalysis, estimated
from reliacli.methods.weibull_fit.stress_columns import Stress, condition_in_words, short_name
from reliacli.methods.weibull_fit.stress_keys import StressCase
from reliacli.report import Axis, Chart, Mark
from reliacli.wording import headed, percent

_POINTS_ON_A_LINE = 17


def life_stress_plot(case: StressCase, analysis: StressAnalysis, sheet: Sheet) -> Chart:
    """Against the first stress, on scales where its model is straight. The lives are brought to the others in use."""
    fit = analysis.fit
    first, *others = analysis.stresses
    place, *held = analysis.reference
    ends = (min(place, float(first.values.min())), max(place, float(first.values.max())))
    grid = geometrically(*ends, _POINTS_ON_A_LINE) if first.model is POWER else evenly(*ends, _POINTS_ON_A_LINE)
    conditions = [[value, *held] for value in grid]
    curves = tested_points(fit.along(0, analysis.reference), first.values, sheet)
    curves += life_lines(fit, grid, conditions, sheet)
    bounds = [estimated(case, fit, fit.life(B10, condition)).bounds for condition in conditions]
    lower = life_curve(f"{percent(case.confidence)} bounds on B10", grid, [end.lower for end in bounds], sheet)
    upper = life_curve("", grid, [end.upper for end in bounds], sheet)
    curves += [lower._replace(style="dashed"), upper._replace(style="dashed")]
    marks = []
    if analysis.use is not None:
        marks.append(Mark(f"use {first.shown(place)}", x=place))
    title = f"Life against {short_name(first.name)}"
    if others:
        title += f", brought to {condition_in_words(others, held)}"
    return Chart(title, _axis_of(first), sheet.axis("Life", scale="log"), curves=curves, marks=marks)


def _axis_of(stress: Stress) -> Axis:
    label = headed(short_name(stress.name), stress.unit)
    if stress.model is ARRHENIUS:
        return Axis(label, "arrhenius")
    return Axis(label, "log" if stress.model is POWER else "linear")
