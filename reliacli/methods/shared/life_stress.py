"""What the methods that fit life against a stress present alike."""

import math
from collections.abc import Sequence

from reliacli.core.fitting.bounds import Bounds, Estimated
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.stress_checks import Bend
from reliacli.core.fitting.stress_fit import Condition, StressFit
from reliacli.core.numerics.deferred import Array, np
from reliacli.engine.sheet import Sheet
from reliacli.methods.shared.life_data.keys import B10
from reliacli.report import Caution, Curve
from reliacli.wording import figure, p_value

MEDIAN = 0.5  # The reliability at the median life.
_POINTS_DRAWN = 500
_LONGEST_LIFE = 1e290


def intercept_in_output_unit(intercept: Estimated, sheet: Sheet) -> Estimated:
    """It is the logarithm of a life, so another unit adds to it."""
    shift = math.log(sheet.in_output_unit(1.0))
    value, lower, upper = [None if end is None else end + shift for end in (intercept.value, *intercept.bounds)]
    return Estimated(value, Bounds(lower, upper))


def bent_line(bend: Bend, *, level: str) -> Caution:
    """The warning that the levels reject the line. `level` is the worst one, in words."""
    if bend.ratio == math.inf:
        finding = "no unit failed, though by the line some should have"
    elif bend.ratio == 0:
        finding = "every unit had failed when first inspected, though by the line some should have lasted"
    else:
        finding = f"the life is {figure(bend.ratio, 3)} times the line's"
    doubt = "The way of failing may change with the stress, so a life outside the tests is in doubt."
    cure = "Keep the levels that fail as in service, with the key where."
    message = f"The lives do not lie on the fitted line ({p_value(bend.test.p)}): at {level} {finding}."
    return Caution("bent-line", f"{message} {doubt} {cure}")


def tested_points(sample: Sample, stress: Array, sheet: Sheet) -> list[Curve]:
    """The failures and the suspensions against one stress."""
    curves = []
    for label, rows in (("failures", sample.failed), ("suspensions", ~sample.failed & (sample.left > 0))):
        drawn = np.flatnonzero(rows)
        if len(drawn) > _POINTS_DRAWN:
            # A seeded draw, since every so-manieth row could be of one level.
            drawn = np.random.default_rng(0).choice(drawn, _POINTS_DRAWN, replace=False)
        if len(drawn) > 0:
            curve = life_curve(label, stress[drawn].tolist(), sample.last_seen[drawn].tolist(), sheet)
            curves.append(curve._replace(style="points"))
    return curves


def life_lines(fit: StressFit, grid: Sequence[float], conditions: Sequence[Condition], sheet: Sheet) -> list[Curve]:
    """The median and the B10 life at the conditions, each of which is drawn at its place in the grid."""
    medians = [fit.life(MEDIAN, condition).value for condition in conditions]
    b10_lives = [fit.life(B10, condition).value for condition in conditions]
    b10 = life_curve("B10", grid, b10_lives, sheet)
    return [life_curve("median", grid, medians, sheet), b10._replace(style="dashed")]


def life_curve(label: str, stresses: Sequence[float], lives: Sequence[float | None], sheet: Sheet) -> Curve:
    """Lives against a stress, without those that are beyond the range of numbers."""
    kept = [place for place, life in enumerate(lives) if life is not None and life < _LONGEST_LIFE]
    return Curve(label, [stresses[place] for place in kept], sheet.in_output_unit([lives[place] for place in kept]))
