"""From the keys of a safety function to its voted groups, with notes on what was assumed or left unused."""

from typing import NamedTuple

from reliacli.core.redundancy.safety import Pfd, VotedGroup, group_pfd
from reliacli.engine.sheet import Sheet
from reliacli.methods.redundancy.safety_keys import SafetyCase, Stage
from reliacli.wording import listed, percent

_BETAS = ("beta", "beta_detected")


class RatedStage(NamedTuple):
    """A stage with its pfd. The only one of a case without `stages` has an empty name."""

    name: str
    keys: Stage
    group: VotedGroup
    pfd: Pfd

    @property
    def voting(self) -> str:
        """Such as 2oo3."""
        return f"{self.group.need}oo{self.group.channels}"


def rated(name: str, keys: Stage) -> RatedStage:
    """A stage's keys as a voted group, and its pfd."""
    if keys.has("rate"):
        undetected = keys.rate * (1 - keys.coverage)
        detected = keys.rate * keys.coverage
    else:
        undetected = keys.lambda_du
        detected = keys.lambda_dd
    group = VotedGroup(
        keys.voting.k,
        keys.voting.n,
        undetected_rate=undetected,
        detected_rate=detected,
        test_interval=keys.test_interval,
        mttr=keys.mttr,
    )
    if group.is_redundant:
        beta_detected = keys.beta / 2 if keys.beta_detected is None else keys.beta_detected
        group = group._replace(beta=keys.beta, beta_detected=beta_detected)
    return RatedStage(name, keys, group, pfd=group_pfd(group))


def note_defaults(stages: list[RatedStage], sheet: Sheet) -> None:
    """Name the defaults that decide the answer."""
    undiagnosed = [stage for stage in stages if not stage.keys.has("coverage", "lambda_dd")]
    without_coverage = [stage for stage in undiagnosed if stage.keys.has("rate")]
    if without_coverage:
        sheet.note(f"By default, coverage is 0{for_stages(without_coverage)}: only proof tests find failures.")
    without_detected = [stage for stage in undiagnosed if not stage.keys.has("rate")]
    if without_detected:
        sheet.note(f"By default, lambda_dd is 0{for_stages(without_detected)}.")
    halved = [stage for stage in stages if stage.group.is_redundant and not stage.keys.has("beta_detected")]
    if halved:
        shares = [percent(stage.group.beta_detected) + for_stages([stage]) for stage in halved]
        sheet.note(f"By default, beta_detected is half of beta: {listed(shares)}.")


def note_unused_betas(case: SafetyCase, stages: list[RatedStage], sheet: Sheet) -> None:
    """A beta without redundancy is not refused, so that one case can be tried with several votes."""
    for stage in stages:
        own = [name for name in _BETAS if name in stage.keys.values]
        if own and not stage.group.is_redundant:
            reason = f"{stage.voting} has no redundancy for a common cause to defeat"
            sheet.note(f"Not used{for_stages([stage])}: {listed(own)}, since {reason}.")
            stage.keys.accept(*own)
    unread = [name for name in case.given(*_BETAS) if name not in case.used]
    case.accept(*unread)
    if unread and any(stage.group.is_redundant for stage in stages):
        sheet.warn("unused", f"Not used: {listed(unread)} at the top, since each stage with redundancy has its own.")
    elif unread:
        sheet.note(f"Not used: {listed(unread)} at the top, since no stage has redundancy.")


def note_own_intervals(case: SafetyCase, stages: list[RatedStage], sheet: Sheet) -> None:
    """Whoever sweeps or solves the interval at the top must know which stages do not follow it."""
    own = [stage for stage in stages if not follows_top_interval(case, stage)]
    if own and case.has("test_interval"):
        intervals = [sheet.with_unit(stage.group.test_interval) + for_stages([stage]) for stage in own]
        sheet.note(f"The test_interval at the top does not change a stage's own: {listed(intervals)}.")


def follows_top_interval(case: SafetyCase, stage: RatedStage) -> bool:
    """Whether a stage is tested at the interval that the top of the case gives."""
    return stage.keys.holder("test_interval") is case


def for_stages(stages: list[RatedStage]) -> str:
    """Such as ' for sensors and valves', or nothing in a case without `stages`."""
    names = [stage.name for stage in stages if stage.name != ""]
    return f" for {listed(names)}" if names else ""
