"""What may be wrong with a fit against stresses."""

from collections.abc import Iterator

from reliacli.core.fitting.stress_levels import shares_explained, spans_beyond
from reliacli.inputs.errors import quoted
from reliacli.methods.shared.life_data.keys import FEW_FAILURES
from reliacli.methods.shared.life_stress import bent_line
from reliacli.methods.weibull_fit.stress_analysis import Level, StressAnalysis
from reliacli.methods.weibull_fit.stress_columns import condition_in_words
from reliacli.report import Caution
from reliacli.wording import counted, figure, listed, p_value

FARTHEST_SPANS = 2  # From the levels with failures, in widths of their range.
FARTHEST_FACTOR = 100  # Between the life in use and that at the nearest such level.
_NEARLY_ALL_EXPLAINED = 0.95


def warnings_of(analysis: StressAnalysis) -> Iterator[Caution]:
    """Those about the data come first, then the model, then its reach."""
    yield from (stress.doubt for stress in analysis.stresses if stress.doubt is not None)
    yield from analysis.pooling
    yield from _stresses_together(analysis)
    yield from _life_grows(analysis)
    bend = analysis.bend
    if bend is not None and bend.is_clear:
        yield bent_line(bend, level=condition_in_words(analysis.stresses, bend.condition))
    yield from _unequal_scatter(analysis)
    if analysis.rejecting_shape is not None:
        finding = f"The failure rate is not constant: the Weibull shape is {figure(analysis.rejecting_shape, 3)}."
        yield Caution("poor-fit", f"{finding} Try distribution: weibull.")
    yield from _far_extrapolation(analysis)
    failures = analysis.fit.sample.failures
    if failures < FEW_FAILURES + len(analysis.stresses):
        message = f"With {counted(failures, 'failure')} the fit is rough, and even its bounds are too narrow."
        yield Caution("few-failures", message)


def _stresses_together(analysis: StressAnalysis) -> Iterator[Caution]:
    fit = analysis.fit
    shares = shares_explained(fit.scaled_stresses[:, fit.sample.failed])
    names = [quoted(stress.name) for stress, share in zip(analysis.stresses, shares) if share > _NEARLY_ALL_EXPLAINED]
    if names:
        finding = f"The levels of {listed(names)} nearly follow the other stresses'"
        if len(names) > 1:
            finding = f"{listed(names)} nearly move together"
        cure = "Test a level at which only one changes."
        yield Caution("stresses-together", f"{finding}, so the effect of each is hardly known. {cure}")


def _life_grows(analysis: StressAnalysis) -> Iterator[Caution]:
    for stress, coefficient in zip(analysis.stresses, analysis.coefficients):
        if coefficient.value is not None and coefficient.value < 0:
            finding = f"Life grows with {quoted(stress.name)} in these data, so more of it accelerates nothing."
            yield Caution("life-grows", f"{finding} Check that the column is the stress that you mean.")


def _unequal_scatter(analysis: StressAnalysis) -> Iterator[Caution]:
    test, sigmas = analysis.scatters
    if test is None or not analysis.scatters.are_unequal:
        return

    def own_scatter(level: int) -> str:
        value = sigmas[level] if analysis.fit.distribution == "lognormal" else 1 / sigmas[level]
        return f"{figure(value, 3)} at {condition_in_words(analysis.stresses, analysis.levels[level].condition)}"

    name = "sigma" if analysis.fit.distribution == "lognormal" else "the shape"
    ordered = sorted(sigmas, key=sigmas.__getitem__)
    finding = f"{name} is {own_scatter(ordered[0])}, but {own_scatter(ordered[-1])}"
    doubt = "The levels may fail in different ways, and the early lives in use are in doubt."
    yield Caution("unequal-scatter", f"The scatter differs between the levels ({p_value(test.p)}): {finding}. {doubt}")


def _far_extrapolation(analysis: StressAnalysis) -> Iterator[Caution]:
    if analysis.use is None:
        return
    findings = []
    for stress, value, spans in zip(analysis.stresses, analysis.use, spans_beyond(analysis.fit, analysis.use)):
        if spans > FARTHEST_SPANS + 1e-9:  # Exactly that far must pass in any unit.
            distance = f"{figure(spans, 2)} times as far from the levels with failures as they lie apart"
            findings.append(f"In use, {condition_in_words([stress], [value])} is {distance}.")
    factors = [_factor(level) for level in analysis.levels if level.failures > 0]
    if not findings and min(factors) > FARTHEST_FACTOR:
        findings.append(f"The life in use is {figure(min(factors), 3)} times that at the mildest level with failures.")
    if not findings and max(factors) < 1 / FARTHEST_FACTOR:
        findings.append(f"The life in use is {figure(max(factors), 3)} times that at the harshest level.")
    if findings:
        doubt = "Another mechanism may rule there, which the bounds do not allow for."
        yield Caution("far-extrapolation", " ".join([*findings, doubt]))


def _factor(level: Level) -> float:
    """One beyond the range of numbers counts as the largest."""
    return 1e300 if level.acceleration.value is None else level.acceleration.value
