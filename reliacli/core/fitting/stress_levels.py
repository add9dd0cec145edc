"""The levels of an accelerated test, and what their layout allows to be estimated."""

from __future__ import annotations

from typing import NamedTuple

from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.stress_fit import Condition, StressFit
from reliacli.core.numerics.deferred import Array, np

MOST_LEVELS = 30  # With more, the stresses count as continuous.
BANDS = 5
_FIGURES = 9  # Of a stress's largest value. 212 °F and 100 °C differ only further on.
_NO_INFORMATION = 1e-6  # On a scaled coefficient, where one exact failure gives about 1.
_ENDLESS_ERROR = 100  # Of ln σ.


class Levels(NamedTuple):
    """Groups of a sample's rows, and the condition that stands for each."""

    of_row: Array
    conditions: Array  # A row for each level.

    def totals(self, values: Array) -> Array:
        """The sum for each level of a value that each row has."""
        return np.bincount(self.of_row, weights=values, minlength=len(self.conditions))

    def failures(self, sample: Sample) -> Array:
        """The number of units that failed at each level."""
        return self.totals(sample.weight * sample.failed)


def levels_of(stresses: Array) -> Levels:
    """The distinct conditions in rising order. `stresses` has a row for each stress.

    >>> levels = levels_of(np.array([[85.0, 125, 85, 85], [80, 50, 50, 80]]))
    >>> levels.of_row.tolist(), levels.conditions.tolist()
    ([1, 2, 0, 1], [[85.0, 50.0], [85.0, 80.0], [125.0, 50.0]])
    """
    of_row = np.zeros(stresses.shape[1], np.intp)
    for stress in stresses:
        largest = np.abs(stress).max()
        rounded = stress if largest == 0 else np.round(stress / largest, _FIGURES)
        values, own_level = np.unique(rounded, return_inverse=True)
        _, first_rows, of_row = np.unique(of_row * len(values) + own_level, return_index=True, return_inverse=True)
    return Levels(of_row, stresses[:, first_rows].T)


def bands_of(fit: StressFit) -> Levels:
    """For continuous stresses: a few groups of about as many rows, from mild to harsh, each at its mean condition."""
    severity = -fit.shifts(fit.scaled_stresses)
    edges = np.quantile(severity, np.arange(1, BANDS) / BANDS)
    _, of_row = np.unique(np.searchsorted(edges, severity), return_inverse=True)
    weight = fit.sample.weight
    means = [np.bincount(of_row, weight * stress) / np.bincount(of_row, weight) for stress in fit.stresses]
    return Levels(of_row, np.array(means).T)


def shares_explained(values: Array) -> list[float]:
    """For each row, the share R² of its variance that a plane through the other rows explains. Each row must vary.

    At 1 the stresses move together, and their effects cannot be told apart.

    >>> [round(share, 9) for share in shares_explained(np.array([[1.0, 1, 2, 2], [5, 8, 5, 8], [3, 3, 7, 7]]))]
    [1.0, 0.0, 1.0]
    """
    if len(values) == 1:
        return [0.0]
    scaled = (values - values.mean(axis=1, keepdims=True)) / np.ptp(values, axis=1, keepdims=True)
    shares = []
    for index, row in enumerate(scaled):
        others = np.delete(scaled, index, axis=0).T
        explained = others @ np.linalg.lstsq(others, row, rcond=1e-9)[0]
        shares.append(float(explained @ explained / (row @ row)))
    return shares


def has_endless_scatter(fit: StressFit) -> bool:
    """Whether the likelihood is flat in σ, as when all units are inspected once at one age."""
    estimate = fit.estimate
    return not estimate.covariance[0, 0] < (_ENDLESS_ERROR * estimate.theta[0]) ** 2


def endless_coefficient(fit: StressFit) -> int | None:
    """The stress, if any, whose coefficient only stopped growing because the likelihood had become flat.

    That happens where every unit at a level had failed by its first inspection, and no other level fixes the slope.
    """
    information, axes = np.linalg.eigh(-fit.estimate.peak.hessian[1:, 1:])
    if information[0] > _NO_INFORMATION:
        return None
    return int(np.abs(axes[1:, 0]).argmax())


def spans_beyond(fit: StressFit, condition: Condition) -> list[float]:
    """For each stress, how far its x lies outside those of the failures, in widths of their range.

    >>> from reliacli.core.fitting.stress_models import POWER
    >>> fit = StressFit(Sample.of_times([720, 880, 90, 110]), np.array([[8.0, 8, 16, 16]]), [POWER], "weibull")
    >>> [round(spans_beyond(fit, [load])[0], 9) for load in (1, 10)]
    [3.0, 0.0]
    """
    tested = fit.x_of(fit.stresses[:, fit.sample.failed])
    x = fit.x_of(condition)
    beyond = np.maximum(tested.min(axis=1) - x, x - tested.max(axis=1))
    return (np.maximum(beyond, 0) / np.ptp(tested, axis=1)).tolist()
