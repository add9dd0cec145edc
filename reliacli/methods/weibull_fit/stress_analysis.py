"""Everything that the method `stress` computes, and its refusals of data that have no estimate."""

import math
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting import stress_levels
from reliacli.core.fitting.bounds import Bounds, Estimated, bounds_on
from reliacli.core.fitting.estimate import Target
from reliacli.core.fitting.sample import Sample
from reliacli.core.fitting.stress_checks import Bend, Scatters, bend_of, rejecting_shape, scatters_of
from reliacli.core.fitting.stress_fit import StressFit
from reliacli.core.fitting.stress_levels import MOST_LEVELS, Levels, levels_of, shares_explained
from reliacli.core.numerics.deferred import Array, np
from reliacli.inputs.errors import quoted
from reliacli.methods.shared.life_data.keys import B10
from reliacli.methods.shared.life_data.modes import modes_seen, rows_of_mode
from reliacli.methods.shared.life_data.observations import Observations
from reliacli.methods.shared.life_data.pooling import pooling_warnings
from reliacli.methods.shared.life_stress import MEDIAN
from reliacli.methods.weibull_fit.stress_columns import Stress, read_stress
from reliacli.methods.weibull_fit.stress_keys import StressCase
from reliacli.report import Caution
from reliacli.wording import listed

_ALL_EXPLAINED = 1 - 1e-9


class Level(NamedTuple):
    """A row of the table of levels."""

    condition: list[float]
    units: int
    failures: int
    acceleration: Estimated
    sigma: float | None  # Of its own lives.


class StressAnalysis(NamedTuple):
    """The fitted model, what follows from it in use, and the tests of it."""

    data: Observations
    modes: list[str]  # Those that are fitted, as the file spells them.
    stresses: list[Stress]
    fit: StressFit
    use: list[float] | None
    intercept: Estimated
    coefficients: list[Estimated]
    scatter: Estimated  # The shape, or for a lognormal life sigma.
    in_use: dict[str, Estimated]  # By the names of the results.
    reference: list[float]  # The condition that the acceleration factors refer to: use, or else the mildest level.
    levels: list[Level]
    distinct_levels: int  # If there are more than rows of `levels`, those are bands.
    bend: Bend | None
    scatters: Scatters
    rejecting_shape: float | None
    pooling: list[Caution]


def compute(case: StressCase) -> StressAnalysis:
    """Fit the model to all the lives, read it off in use, and hold each level against it."""
    data = Observations(case)
    sample = data.sample
    modes = list(modes_seen(data))
    if case.mode is not None:
        mode, rows = rows_of_mode(case, data, case.mode)
        sample = sample.only(rows)
        modes = [mode]
    stresses = [read_stress(case, data, name) for name in case.stresses]
    _refuse_layout(case, sample, stresses)
    fit = _fitted(case, sample, stresses)

    distinct = levels_of(fit.stresses)
    groups = distinct if len(distinct.conditions) <= MOST_LEVELS else stress_levels.bands_of(fit)
    use = None if case.use is None else [stress.use for stress in stresses if stress.use is not None]
    reference = max(groups.conditions.tolist(), key=fit.location) if use is None else use
    scatters = scatters_of(fit, groups)
    # Where levels hardly repeat, every other column would seem only to repeat them.
    modelled = distinct.of_row if 2 * len(distinct.conditions) <= sample.units else None
    return StressAnalysis(
        data=data,
        modes=modes,
        stresses=stresses,
        fit=fit,
        use=use,
        intercept=estimated(case, fit, fit.intercept()),
        coefficients=[estimated(case, fit, fit.coefficient(index)) for index in range(len(stresses))],
        scatter=_scatter(case, fit),
        in_use={} if use is None else _in_use(case, fit, use),
        reference=reference,
        levels=_level_rows(case, fit, groups, reference=reference, scatters=scatters),
        distinct_levels=len(distinct.conditions),
        bend=bend_of(fit, distinct),
        scatters=scatters,
        rejecting_shape=rejecting_shape(fit),
        pooling=pooling_warnings(
            data.table, fit.at_one_condition(), data.source, modelled=modelled, first_cure=_to_model
        ),
    )


def _to_model(column: str, is_stress: bool) -> str:
    return f"To model it, add {column} to stresses and to use." if is_stress else ""


def estimated(case: StressCase, fit: StressFit, target: Target) -> Estimated:
    """A quantity with the kind of bounds that the case asks for. One beyond the range of numbers has no value."""
    if not math.isfinite(target.value):
        return Estimated(None)
    if case.fisher:
        return Estimated(target.value, bounds_on(fit.estimate, target, z=case.z, fisher=True))
    return Estimated(target.value, fit.profile_bounds(target, case.z))


def _scatter(case: StressCase, fit: StressFit) -> Estimated:
    if fit.known_shape is not None:
        return Estimated(fit.known_shape)
    return estimated(case, fit, fit.sigma() if fit.distribution == "lognormal" else fit.estimate.shape())


def _in_use(case: StressCase, fit: StressFit, use: list[float]) -> dict[str, Estimated]:
    reliabilities = {"b10": B10, "median_life": MEDIAN, "life": case.life_at}
    lives = {reliability: estimated(case, fit, fit.life(reliability, use)) for reliability in {*reliabilities.values()}}
    found = {name: lives[reliability] for name, reliability in reliabilities.items()}
    found["mttf"] = estimated(case, fit, fit.mean_life(use))
    if fit.distribution == "weibull":
        found["scale"] = estimated(case, fit, fit.scale(use))
    if fit.distribution == "exponential":
        found["rate"] = estimated(case, fit, fit.scale(use).reciprocal())
    if case.time is not None:
        found["reliability"] = estimated(case, fit, fit.reliability(case.time, use))
    return found


def _level_rows(
    case: StressCase, fit: StressFit, levels: Levels, *, reference: list[float], scatters: Scatters
) -> list[Level]:
    units = levels.totals(fit.sample.weight)
    failures = levels.failures(fit.sample)
    rows = []
    for level, condition in enumerate(levels.conditions.tolist()):
        acceleration = Estimated(1.0, Bounds(1.0, 1.0))
        if not np.allclose(condition, reference, rtol=1e-9, atol=0):
            acceleration = estimated(case, fit, fit.acceleration(condition, use=reference))
        rows.append(Level(condition, int(units[level]), int(failures[level]), acceleration, scatters.sigmas.get(level)))
    return rows


def _refuse_layout(case: StressCase, sample: Sample, stresses: list[Stress]) -> None:
    """Each stress must vary, and apart from the others, among the units and among those that failed."""
    for stress in stresses:
        if _is_constant(stress.values):
            finding = f"every unit was tested at {stress.shown(float(stress.values[0]))}, so its effect has no estimate"
            other = "remove this stress" if len(stresses) > 1 else "fit these lives alone with the method fit"
            raise case.error("stresses", f"{finding}; test at another level, or {other}", stress.name)
    if sample.failures == 0:
        finding = f"there are no failures, so the effect of {_names(stresses)} has no estimate"
        raise case.error("data", f"{finding}; test longer or harder, or judge the test with test-plan")
    for stress in stresses:
        failed_at = stress.values[sample.failed]
        if _is_constant(failed_at):
            finding = f"units failed only at {stress.shown(float(failed_at[0]))}, and a slope needs two levels"
            raise case.error("stresses", f"{finding}; test longer at another, or add a harsher one", stress.name)
    for rows, where in ((slice(None), "in the test"), (sample.failed, "where units failed")):
        together = _moving_together(stresses, rows)
        if together:
            finding = f"{_names(together)} move together {where}, so their effects cannot be told apart"
            cure = "keep one of them, or test a level at which only one changes"
            raise case.error("stresses", f"{finding}; {cure}", together[-1].name)


def _is_constant(values: Array) -> bool:
    return bool(np.ptp(values) <= 1e-9 * np.abs(values).max())


def _moving_together(stresses: list[Stress], rows: Array | slice) -> list[Stress]:
    """Steps that are in proportion as written count too: only the curve of a model would tell their effects apart."""
    as_written = shares_explained(np.array([stress.values[rows] for stress in stresses]))
    as_modelled = shares_explained(np.array([stress.model.x(stress.values[rows]) for stress in stresses]))
    return [stress for stress, *shares in zip(stresses, as_written, as_modelled) if max(shares) > _ALL_EXPLAINED]


def _names(stresses: list[Stress]) -> str:
    return listed(quoted(stress.name) for stress in stresses)


def _fitted(case: StressCase, sample: Sample, stresses: list[Stress]) -> StressFit:
    values = np.array([stress.values for stress in stresses])
    try:
        fit = StressFit(sample, values, [stress.model for stress in stresses], case.distribution)
    except (NoAnswer, np.linalg.LinAlgError):
        fit = None
    if fit is None or stress_levels.has_endless_scatter(fit):
        raise case.error("data", _why_no_maximum(case, sample, stresses))
    endless = stress_levels.endless_coefficient(fit)
    if endless is not None:
        finding = "the data set its effect no limit, as when every unit at a level had failed by its first inspection"
        raise case.error("stresses", f"{finding}; inspect sooner, or add a milder level", stresses[endless].name)
    return fit


def _why_no_maximum(case: StressCase, sample: Sample, stresses: list[Stress]) -> str:
    if case.distribution == "exponential":
        return f"the effect of {_names(stresses)} has no estimate; inspect sooner, so that each level is seen working"
    other = "or assume the scatter with distribution: exponential"
    if sample.has_intervals:
        return f"these inspections give the scatter of life no estimate; inspect at more ages, {other}"
    finding = f"one line in {_names(stresses)} fits every failure, so the scatter has no estimate"
    return f"{finding}; test more units, {other}"
