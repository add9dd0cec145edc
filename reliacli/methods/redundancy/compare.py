"""Whole-chain against per-element spares, hot, warm and cold. They are computed in `compared`, and presented here."""

from reliacli.core.laws.restated import has_age
from reliacli.core.numerics.spacing import evenly
from reliacli.core.redundancy import schemes
from reliacli.core.redundancy.schemes import Level, SparedChain
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.redundancy.compare_steps import show_schemes
from reliacli.methods.redundancy.compared import SCHEME_NAMES, Compare, Compared, Outcome, compute
from reliacli.methods.redundancy.mission import mission_length
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import figure, listed


def present(case: Compare, compared: Compared, sheet: Sheet) -> None:
    """The schemes side by side, with the limits as requirements on the one that the case names."""
    with_risk = case.has_losses()
    chains = [outcome.chain for outcome in compared.outcomes]
    sheet.on_request(lambda derivation: show_schemes(derivation, list(case.elements), chains, with_risk=with_risk))
    if case.risk_reduction is not None and compared.risk_limit is not None:
        values = {"risk_none": chains[0].risk, "reduction": case.risk_reduction}
        sheet.step("Risk limit", "limit = risk_none / reduction", compared.risk_limit, values=values)

    best = compared.best.name
    sheet.answer = f"The {'least risk' if with_risk else 'highest reliability'} comes with {best}."
    sheet.answered = {"best"}
    if case.has_limit():
        meeting = [outcome.chain.scheme.name for outcome in compared.outcomes if outcome.meets_limit]
        sheet.answer += f" The limit is met by {listed(meeting) if meeting else 'no scheme with these spares'}."
    sheet.result("best", best, units.words(*SCHEME_NAMES), meaning="least risk" if with_risk else "most reliable")
    sheet.result("risk_limit", compared.risk_limit, units.MONEY, meaning="the expected loss allowed")
    _table_of_schemes(compared.outcomes, sheet, with_risk=with_risk)
    if any(chain.scheme.is_repaired for chain in chains):
        cure = "ask for mttf, the mean time to the first failure, or use the method group"
        sheet.withhold("mtbf", f"the time between the stops of a repaired scheme is not computed; {cure}")

    if case.scheme is not None and compared.risk_limit is not None:
        [limit_key] = case.given("risk_limit", "risk_reduction")
        sheet.goal(f"schemes.{case.scheme}.risk", "<=", compared.risk_limit, key=limit_key)
    if case.scheme is not None and case.target is not None:
        sheet.goal(f"schemes.{case.scheme}.reliability", ">=", case.target, key="target")
    _warn_and_note(case, compared, sheet)
    sheet.assume("Units fail independently, a failed takeover fails the group, and each repaired group has one crew.")
    sheet.chart = lambda: _chart(case, chains, sheet)


def _table_of_schemes(outcomes: list[Outcome], sheet: Sheet, *, with_risk: bool) -> None:
    chances = [Column("reliability", units.SHARE), Column("unreliability", units.SHARE, shown=not with_risk)]
    means = [Column("mttf", units.DURATION), Column("risk", units.MONEY)]
    columns = [Column("scheme"), *chances, *means, Column("meets_limit"), Column("spares_needed")]
    rows = [
        (chain.scheme.name, chain.reliability, chain.unreliability, mttf, risk, meets_limit, spares_needed)
        for chain, mttf, risk, meets_limit, spares_needed in outcomes
    ]
    sheet.table("Schemes", columns, rows, path="schemes", named=True)


def _warn_and_note(case: Compare, compared: Compared, sheet: Sheet) -> None:
    names_by_reason: dict[str, list[str]] = {}
    for scheme, error in compared.left_out.items():
        names_by_reason.setdefault(str(error), []).append(scheme.name)
    for reason, names in names_by_reason.items():
        sheet.warn("left-out", f"Left out: {listed(names)}, since {reason}.")
    with_spares = compared.outcomes[1:]
    if case.has_limit() and any(not each.meets_limit and each.spares_needed is None for each in with_spares):
        most = f"{schemes.MOST_SOUGHT} spares ({schemes.MOST_SOUGHT_BY_CONVOLUTION} cold ones that age)"
        sheet.note(f"Where spares_needed has no value, the search up to {most} found none that is enough.")
    if case.time is not None and any(each.mttf is None for each in compared.outcomes):
        sheet.note("Where mttf has no value, the life has no finite mean within the range of numbers.")
    if case.has_limit() and case.scheme is None:
        sheet.note("Name the scheme that you will build under scheme, to make the limit a requirement.")
    if case.has_losses() and not all(element.has_loss() for element in case.elements.values()):
        sheet.note("An element without a loss adds nothing to the risk.")
    _note_what_is_taken(case, [outcome.chain for outcome in compared.outcomes], sheet)


def _note_what_is_taken(case: Compare, chains: list[SparedChain], sheet: Sheet) -> None:
    comparison = chains[0].comparison
    if any(link.mttr is not None for link in (comparison.whole, *comparison.links)):
        sheet.note("Only the schemes whose names end in _repair count a repair; the others are without repair.")
    if has_age(comparison.bare):
        sheet.note("Hot spares have the age of their element, and cold spares are new.")
    if case.has_losses() and any(chain.has_averaged_loss for chain in chains):
        sheet.note("The risk of system_cold takes the mean loss of a failure at the regimes' mean rates.")


def _chart(case: Compare, chains: list[SparedChain], sheet: Sheet) -> Chart:
    times = evenly(0, 1.25 * mission_length(case.time), points=81)
    shown_times = times if case.time is None else sheet.in_output_unit(times)
    curves = []
    for chain in chains:
        curve = Curve(chain.scheme.name, shown_times, chain.law.reliability(times).tolist())
        curves.append(curve._replace(style="dashed") if chain.scheme.level is Level.SYSTEM else curve)
    marks = [Mark("mission", mission_length(sheet.in_output_unit(case.time)))]
    if case.target is not None:
        marks.append(Mark(f"target {figure(case.target)}", y=case.target))
    axis = Axis("Missions") if case.time is None else sheet.axis("Time")
    return Chart("Reliability of each scheme", axis, Axis("Reliability"), curves=curves, marks=marks)


METHOD = Method(
    summary="ways of adding spares to a chain, side by side",
    keys=Compare,
    compute=compute,
    present=present,
    example="--elements '{pump: 0.9, valve: 0.95}' --target 99%",
    main_keys="elements time spares target switch standby_factor system_mttr scheme",
)
