"""The derivation of a safety function's pfd."""

from reliacli.core.redundancy.safety import Pfd, VotedGroup, down_time, independent_rate
from reliacli.engine.derivation import Derivation
from reliacli.inputs import units
from reliacli.methods.redundancy.safety_stages import RatedStage

SOURCE = "IEC 61508-6 annex B"
MOST_DOWN_TIMES = 6  # That are written out.


def show_function(derivation: Derivation, stages: list[RatedStage], pfd: Pfd) -> None:
    """Each stage, and then their sum."""
    for stage in stages:
        steps = Derivation(derivation.life_unit)
        _show_stage(steps, stage)
        derivation.include(steps, stage.name)
    if len(stages) > 1:
        values = {f"pfd{number}": stage.pfd.total for number, stage in enumerate(stages, start=1)}
        title = "The whole function, with its stages in the order above"
        derivation.step_of_terms(title, "pfd = {}", pfd.total, term="pfd#", count=len(stages), values=values)
    if pfd.total > 1:
        derivation.remark("That is more than any probability, so the pfd is given as 1.")
    elif pfd.total > 0:
        derivation.step("Risk reduction factor", "RRF = 1 / pfd", 1 / pfd.total, values={"pfd": pfd.total})


def _show_stage(derivation: Derivation, stage: RatedStage) -> None:
    group = stage.group
    if group.rate == 0:
        derivation.remark("No channel fails dangerously, so the pfd is 0.")
        return
    _show_rates(derivation, stage)
    if group.is_redundant:
        _show_independent_term(derivation, group, stage.pfd.independent)
        _show_common_cause_term(derivation, group, stage.pfd.common_cause)
        values = {"P_ind": stage.pfd.independent, "P_cc": stage.pfd.common_cause}
        equation = "pfd = P_ind + P_cc"
    else:
        _show_down_time(derivation, group, 1)
        values = {"N": group.channels, "L_D": group.rate, "t1": down_time(group, 1)}
        equation = "pfd = N * L_D * t1"
    title = f"Mean chance that {stage.voting} fails on demand"
    derivation.step(title, equation, stage.pfd.total, source=SOURCE, values=values)


def _show_rates(derivation: Derivation, stage: RatedStage) -> None:
    group = stage.group
    if not stage.keys.has("rate"):
        values = {"L_DU": group.undetected_rate, "L_DD": group.detected_rate}
        derivation.step("Dangerous failures", "L_D = L_DU + L_DD", group.rate, unit=units.RATE, values=values)
        return
    values = {"L_D": stage.keys.rate, "DC": stage.keys.coverage}
    equation = "L_DU = L_D * (1 - DC)"
    derivation.step("Dangerous undetected failures", equation, group.undetected_rate, unit=units.RATE, values=values)
    equation = "L_DD = L_D * DC"
    derivation.step("Dangerous detected failures", equation, group.detected_rate, unit=units.RATE, values=values)


def _show_down_time(derivation: Derivation, group: VotedGroup, failed: int) -> None:
    title = "Mean down time of a channel" if failed == 1 else f"Mean down time of {failed} channels together"
    equation = f"t{failed} = L_DU / L_D * (T / {failed + 1} + mttr) + L_DD / L_D * mttr"
    values = {"L_D": group.rate, **_rates_and_times(group)}
    derivation.step(title, equation, down_time(group, failed), unit=units.DURATION, values=values)


def _show_independent_term(derivation: Derivation, group: VotedGroup, term: float) -> None:
    rate = independent_rate(group)
    values = {"beta": group.beta, "beta_D": group.beta_detected}
    values |= {"L_DU": group.undetected_rate, "L_DD": group.detected_rate}
    equation = "L = (1 - beta_D) * L_DD + (1 - beta) * L_DU"
    derivation.step("Failures of a channel alone", equation, rate, unit=units.RATE, values=values)

    count = group.failures_to_fail
    title = f"{count} of the {group.channels} channels fail independently"
    if count > MOST_DOWN_TIMES:
        _show_down_time(derivation, group, 1)
        equation = "P_ind = product((N - i + 1) * L * t_i), where t_i has T / (i + 1) in place of T / 2"
        derivation.numeric_step(title, "P_ind", term, equation=equation, method=f"the product of {count} terms")
        return
    down_times = {}
    for failed in range(1, count + 1):
        _show_down_time(derivation, group, failed)
        down_times[f"t{failed}"] = down_time(group, failed)
    orders = " * ".join(str(working) for working in range(group.channels, group.need - 1, -1))
    equation = f"P_ind = {orders} * L^{count} * {' * '.join(down_times)}"
    derivation.step(title, equation, term, values={"L": rate, **down_times})


def _show_common_cause_term(derivation: Derivation, group: VotedGroup, term: float) -> None:
    equation = "P_cc = beta_D * L_DD * mttr + beta * L_DU * (T / 2 + mttr)"
    values = {"beta": group.beta, "beta_D": group.beta_detected, **_rates_and_times(group)}
    derivation.step("A common cause fails all channels", equation, term, values=values)


def _rates_and_times(group: VotedGroup) -> dict[str, float]:
    return {"L_DU": group.undetected_rate, "L_DD": group.detected_rate, "T": group.test_interval, "mttr": group.mttr}
