"""The pfd against the test interval, with the limits of the SIL bands."""

from reliacli.core.numerics.spacing import geometrically
from reliacli.core.redundancy.safety import PFD_LIMIT_OF_SIL, Pfd, group_pfd, series_pfd
from reliacli.engine.sheet import Sheet
from reliacli.methods.redundancy.safety_keys import SafetyCase
from reliacli.methods.redundancy.safety_stages import RatedStage, follows_top_interval
from reliacli.report import Axis, Chart, Curve, Mark

SPAN = 10  # The interval runs from a tenth of the case's to ten times it.
POINTS = 61


def pfd_chart(case: SafetyCase, stages: list[RatedStage], sheet: Sheet) -> Chart:
    """The interval at the top varies, as in a sweep of it. If there is none, those of all stages vary in proportion."""
    factors = geometrically(1 / SPAN, SPAN, POINTS)
    if case.has("test_interval"):
        axis = sheet.axis("Test interval", scale="log")
        present = sheet.in_output_unit(case.test_interval)
    else:
        axis = Axis("Multiple of each stage's test interval", "log")
        present = 1.0
    across = [present * factor for factor in factors]

    pfds = {stage.name: [_pfd_at(case, stage, factor) for factor in factors] for stage in stages}
    totals = [series_pfd(at_factor).probability for at_factor in zip(*pfds.values())]
    curves = [Curve("whole function", across, totals)]
    if len(stages) > 1:
        curves += [Curve(name, across, [pfd.probability for pfd in own], "dashed") for name, own in pfds.items()]

    marks = [Mark("this case", present, series_pfd(stage.pfd for stage in stages).probability)]
    lowest = min(min(curve.y) for curve in curves)
    for sil, limit in PFD_LIMIT_OF_SIL.items():
        is_near = lowest / 10 < limit < max(totals) * 10
        if is_near:
            marks.append(Mark(f"limit of SIL {sil}", y=limit))
    return Chart("Mean chance of failing on demand", axis, Axis("pfd", "log"), curves=curves, marks=marks)


def _pfd_at(case: SafetyCase, stage: RatedStage, factor: float) -> Pfd:
    if case.has("test_interval") and not follows_top_interval(case, stage):
        return stage.pfd
    return group_pfd(stage.group._replace(test_interval=stage.group.test_interval * factor))
