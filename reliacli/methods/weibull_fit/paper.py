"""The probability plot of a fit."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal

from reliacli.core.fitting.distributions import DISTRIBUTIONS
from reliacli.core.fitting.empirical import Positions, plotting_positions
from reliacli.core.fitting.fits import Wanted
from reliacli.core.fitting.standard_laws import EXTREME_VALUE, NORMAL
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.spacing import geometrically
from reliacli.engine.sheet import Sheet
from reliacli.methods.weibull_fit.estimators import bounds_of
from reliacli.methods.weibull_fit.fitted import Fitted
from reliacli.methods.weibull_fit.groups import Group
from reliacli.methods.weibull_fit.keys import LawKeys
from reliacli.report import MOST_CURVES, Axis, Chart, Curve, Mark, Scale
from reliacli.wording import percent

MOST_POINTS = 300
_POINTS_ON_A_LINE = 17
_EDGE_OF_PAPER = 1e-9  # Shares of 0 and 1 lie at infinity.
_LONGEST_LIFE = 1e290


def probability_plot(case: LawKeys, fitted: Fitted, sheet: Sheet) -> Chart:
    """The failures, the fitted law and its bounds, on paper where the law is straight."""
    times, shares = _drawn(plotting_positions(fitted.sample))
    curves = []
    if len(times) > 0:
        curves.append(Curve("failures", sheet.in_output_unit(times), shares.tolist(), style="points"))
    levels = _reliabilities_around(shares, fitted.susceptible)
    if fitted.law is not None:
        curves += _line(fitted.fit.name, [fitted.law.life(level) for level in levels], levels, sheet, style="line")
    wanted = Wanted({str(level): level for level in levels})
    bounds = bounds_of(case, fitted.fit, wanted)
    label = f"{percent(case.confidence)} bounds"
    curves += _line(label, [bounds[life].lower for life in wanted.lives], levels, sheet, style="dashed")
    curves += _line("", [bounds[life].upper for life in wanted.lives], levels, sheet, style="dashed")
    b10 = fitted.estimates["b10"].value
    marks = [] if b10 is None else [Mark(f"B10 {sheet.with_unit(b10)}", sheet.in_output_unit(b10), 0.1)]
    return _paper(fitted.fit.name, curves, sheet)._replace(marks=marks)


def groups_plot(name: str, groups: Sequence[Group], sheet: Sheet) -> Chart:
    """Each group's law, and its failures if there is room for them."""
    curves = []
    for group in groups:
        if group.fitted is None or group.fitted.law is None:
            continue
        times, shares = _drawn(plotting_positions(group.sample))
        levels = _reliabilities_around(shares, group.fitted.susceptible)
        curves += _line(group.name, [group.fitted.law.life(level) for level in levels], levels, sheet, style="line")
        if 2 * len(groups) <= MOST_CURVES and len(times) > 0:
            curves.append(Curve("", sheet.in_output_unit(times), shares.tolist(), style="points"))
    return titled_for_groups(_paper(name, curves, sheet))


def titled_for_groups(chart: Chart) -> Chart:
    """With a title that says so, if the curves are more than can be drawn."""
    if len(chart.curves) <= MOST_CURVES:
        return chart
    return chart._replace(title=f"{chart.title}, of the first {MOST_CURVES} groups")


def _paper(name: str, curves: list[Curve], sheet: Sheet) -> Chart:
    """The gamma law has no paper of its own, and bends a little on Weibull's."""
    distribution = DISTRIBUTIONS[name]
    title = "Weibull" if name in ("weibull3", "gamma") else name.capitalize()
    scale: Scale = "weibull"
    if distribution.standard_law is not EXTREME_VALUE:
        scale = "normal" if distribution.standard_law is NORMAL else "logistic"
    x = sheet.axis("Time", scale="log" if distribution.logarithmic else "linear")
    return Chart(f"{title} probability plot", x=x, y=Axis("Share failed", scale), curves=curves)


def _line(
    label: str, lives: Sequence[float | None], levels: list[float], sheet: Sheet, *, style: Literal["line", "dashed"]
) -> list[Curve]:
    """The curve through the lives at these reliabilities, if any of them is on the paper."""
    points = [(life, 1 - at) for life, at in zip(lives, levels) if life is not None and 0 < life < _LONGEST_LIFE]
    if not points:
        return []
    x, y = zip(*points)
    return [Curve(label, sheet.in_output_unit(x), y, style=style)]


def _drawn(positions: Positions) -> Positions:
    """Those on the paper. If they are too many the middle is thinned, since it is in the tails that a law fails."""
    times, shares = positions
    kept = np.flatnonzero((shares > _EDGE_OF_PAPER) & (shares < 1 - _EDGE_OF_PAPER))
    if len(kept) > MOST_POINTS:
        from_first = np.geomspace(1, len(kept) / 2, MOST_POINTS // 2).astype(int) - 1
        from_last = len(kept) - 1 - from_first
        kept = kept[sorted({*from_first.tolist(), *from_last.tolist()})]
    return Positions(times[kept], shares[kept])


def _reliabilities_around(shares: Array, susceptible: float) -> list[float]:
    """Where to draw the lines: from 5% to 90% failed and past the points, but only to 30% if hardly any failed."""
    lowest = float(shares.min(initial=0.1)) / 2
    highest = 0.9
    if len(shares) > 0:
        last = float(shares.max())
        highest = min(max(highest, (1 + last) / 2), max(0.3, 8 * last))
    if susceptible < 1:
        # The same shares of the susceptible units, and on to where the curve levels off.
        lowest = min(lowest / susceptible, 0.05)
        highest = 0.999
    hazards = geometrically(-math.log1p(-lowest), -math.log1p(-highest), _POINTS_ON_A_LINE)
    return [1 + susceptible * math.expm1(-hazard) for hazard in hazards]
