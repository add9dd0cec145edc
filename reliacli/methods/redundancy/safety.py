"""A safety function in low demand: its mean chance of failing on demand, and the SIL band of that."""

import math
from typing import NamedTuple

from reliacli.core.numerics.rounding import to_figures
from reliacli.core.redundancy.safety import MOST_HIDDEN_FAILURES, PFD_LIMIT_OF_SIL, Pfd, series_pfd, sil_of
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.redundancy.safety_chart import pfd_chart
from reliacli.methods.redundancy.safety_keys import SafetyCase
from reliacli.methods.redundancy.safety_stages import (
    RatedStage,
    for_stages,
    note_defaults,
    note_own_intervals,
    note_unused_betas,
    rated,
)
from reliacli.methods.redundancy.safety_steps import show_function
from reliacli.wording import figure, percent

LIMITS_OF_THE_BAND = (
    "The SIL band is that for low demand, and covers the probability alone: "
    "not the architectural or systematic requirements of IEC 61508."
)
ASSUMPTIONS = (
    "The channels of a group are alike and fail at constant rates.",
    "They are proof-tested together, and each test finds every failure that the diagnostics missed.",
    "A channel with a detected failure counts as failed until it is restored; it does not trip the plant.",
    "Demands come at most once a year, and are rare beside the proof tests.",
)
_PFD_SYNONYMS = "pfd_avg PFDavg"


class SafetyFunction(NamedTuple):
    """The stages, and their sum."""

    stages: list[RatedStage]
    pfd: Pfd


def compute(case: SafetyCase) -> SafetyFunction:
    """The pfd of each stage and of the whole."""
    stages = [rated(name, keys) for name, keys in case.all_stages().items()]
    return SafetyFunction(stages, series_pfd(stage.pfd for stage in stages))


def present(case: SafetyCase, function: SafetyFunction, sheet: Sheet) -> None:
    """The pfd and its band, where it comes from, and what the band does not say."""
    _present_answer(case, function, sheet)
    _present_results(function.pfd, sheet)
    if case.stages is not None:
        _present_stages(function, sheet)
    _warn_outside_formula(function, sheet)
    note_defaults(function.stages, sheet)
    note_unused_betas(case, function.stages, sheet)
    note_own_intervals(case, function.stages, sheet)
    sheet.note(LIMITS_OF_THE_BAND)
    sheet.assume(*ASSUMPTIONS)
    if len(function.stages) > 1:
        sheet.assume("The function needs every stage, and no cause is common to two stages.")
    sheet.on_request(lambda derivation: show_function(derivation, function.stages, function.pfd))
    sheet.chart = lambda: pfd_chart(case, function.stages, sheet)


def _present_answer(case: SafetyCase, function: SafetyFunction, sheet: Sheet) -> None:
    pfd = function.pfd.probability
    sil = sil_of(pfd)
    chance = figure(pfd)
    if sil_of(to_figures(pfd, 5)) != sil:  # Rounded, it would read as the limit, which belongs to the next band.
        chance = f"just under {chance}"
    subject = f"The {function.stages[0].voting} group" if case.stages is None else "The safety function"
    band = "too high for any SIL" if sil == 0 else f"in the band of SIL {sil}"
    if function.pfd.total > 1:
        sheet.answer = f"{subject} is beyond the formulas, which give a pfd above 1, and reaches no SIL."
    else:
        sheet.answer = f"{subject} fails on demand with a mean probability of {chance}, {band}."
    largest = max(function.stages, key=lambda stage: stage.pfd.total)
    share = _share(largest.pfd.total, function.pfd)
    if len(function.stages) > 1 and share is not None:
        sheet.answer += f" The stage {largest.name} makes {percent(share, 3)} of that."
    sheet.answered = {"pfd", "sil"}


def _present_results(pfd: Pfd, sheet: Sheet) -> None:
    chance = pfd.probability
    meaning = "held at 1, since the formulas give more" if pfd.total > 1 else "mean chance of failing on demand"
    sheet.result("pfd", chance, units.SHARE, meaning=meaning, also=_PFD_SYNONYMS)

    factor = math.inf if chance == 0 else 1 / chance
    sheet.result(
        "risk_reduction_factor",
        factor if math.isfinite(factor) else None,
        units.NUMBER,
        meaning="1/pfd",
        if_none="infinite, since the pfd is 0" if chance == 0 else "beyond the range of numbers",
        also="RRF risk_reduction",
    )
    sil = sil_of(chance)
    sheet.result("sil", sil, units.NUMBER, meaning=_band_of(sil))
    sheet.result(
        "common_cause_share",
        _share(pfd.common_cause, pfd),
        units.SHARE,
        meaning="of the pfd, from the beta terms",
        if_none="the pfd is 0" if chance == 0 else "the formulas do not hold",
    )


def _band_of(sil: int) -> str:
    if sil == 0:
        return f"none: a pfd of {figure(PFD_LIMIT_OF_SIL[1])} or more"
    limit = figure(PFD_LIMIT_OF_SIL[sil])
    if sil + 1 not in PFD_LIMIT_OF_SIL:
        return f"a pfd below {limit}"
    return f"a pfd from {figure(PFD_LIMIT_OF_SIL[sil + 1])} to below {limit}"


def _present_stages(function: SafetyFunction, sheet: Sheet) -> None:
    columns = [
        Column("stage"),
        Column("voting"),
        Column("pfd", units.SHARE, also=_PFD_SYNONYMS),
        Column("share", units.SHARE),
        Column("common_cause_share", units.SHARE),
    ]
    rows = []
    for stage in function.stages:
        share = _share(stage.pfd.total, function.pfd)
        common_cause_share = _share(stage.pfd.common_cause, stage.pfd)
        rows.append([stage.name, stage.voting, stage.pfd.probability, share, common_cause_share])
    sheet.table("Stages", columns, rows, path="stages", named=True)


def _share(part: float, whole: Pfd) -> float | None:
    """There is no share of nothing, nor of a sum that is no probability."""
    if not 0 < whole.total <= 1:
        return None
    return part / whole.total


def _warn_outside_formula(function: SafetyFunction, sheet: Sheet) -> None:
    for stage in function.stages:
        if not stage.group.is_within_formulas:
            failures = figure(sheet.in_output_unit(stage.group.hidden_failures, units.NUMBER))
            message = (
                f"The undetected rate times the test interval is {failures}{for_stages([stage])}, and the formulas "
                f"hold only up to {figure(MOST_HIDDEN_FAILURES)}; shorten the interval, or take the pfd as a rough one."
            )
            sheet.warn("outside-formula", message)
    if function.pfd.total > 1:
        beyond = [stage for stage in function.stages if stage.pfd.total > 1]
        message = f"The formulas give a pfd above 1{for_stages(beyond)}, which is no probability; it is given as 1."
        sheet.warn("outside-formula", message)


METHOD = Method(
    summary="the pfd and SIL band of a safety function in low demand",
    keys=SafetyCase,
    compute=compute,
    present=present,
    example="1oo2 --rate 5e-6 --beta 2% --TI 1y --mttr 8h",
    since=4,
)
