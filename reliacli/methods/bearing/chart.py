"""The chart of a bearing or of a set."""

from collections.abc import Mapping

from reliacli.core.bearing.scatter import Population, set_life, set_reliability
from reliacli.core.numerics.spacing import evenly
from reliacli.engine.sheet import Sheet
from reliacli.methods.bearing.goal import Goal
from reliacli.report import Axis, Chart, Curve, Mark

_MOST_CURVES = 7  # Of single bearings, the weakest first.
_PAST_TARGET = 1.3


def survival_chart(members: Mapping[str, Population], goal: Goal, sheet: Sheet, *, reliability: float) -> Chart:
    """The reliability of all the bearings together and of the weakest ones, at least to the median life."""
    group = list(members.values())
    dimension = goal.scale.dimension
    length = goal.clock.lengths[goal.scale]
    life = set_life(group, reliability) / length
    marks = [Mark(f"life {sheet.with_unit(life, dimension)}", sheet.in_output_unit(life, dimension), reliability)]
    end = set_life(group, min(0.5, reliability))
    if goal.target is not None:
        end = max(end, _PAST_TARGET * goal.target)
        target = goal.targets[goal.scale]
        marks.append(Mark(f"target {sheet.with_unit(target, dimension)}", sheet.in_output_unit(target, dimension)))

    ages = evenly(0, end)
    xs = sheet.in_output_unit([age / length for age in ages], dimension)
    is_set = sum(member.number for member in group) > 1
    curves = [Curve("the set" if is_set else "the bearing", xs, [set_reliability(group, age) for age in ages])]
    if is_set:
        for name in sorted(members, key=lambda name: members[name].rating_life)[:_MOST_CURVES]:
            curves.append(Curve(name, xs, [members[name].reliability_of_one(age) for age in ages], "dashed"))
    x_axis = sheet.axis(goal.scale.name.capitalize(), dimension)
    return Chart("Survival", x_axis, Axis("Reliability"), curves=curves, marks=marks)
