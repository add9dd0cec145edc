"""What is shown for a parts list: how it was read, and which parts make most of the failure rate."""

from __future__ import annotations

from reliacli.core.system.graph import is_series
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.system.findings import Findings
from reliacli.methods.system.keys import Blocks
from reliacli.wording import counted, figure

_MOST_SHOWN = 10
_TRADE_UNITS = {"fit": "FIT", "fits": "FIT", "fpmh": "FPMH"}


def is_plain_list(found: Findings) -> bool:
    """Whether the shares of the rate say all that the tables of the structure and of importance would."""
    return len(found.rate_shares) > 0 and not found.model.any_fixed and is_series(found.assembly.root)


def present_list(case: Blocks, found: Findings, sheet: Sheet) -> None:
    """The file's columns and rows, and the shares."""
    from reliacli.methods.shared.file_report import report_file

    parts, table = case.parts_list
    total = sum(part.values.get("count", 1) for part in parts.values())
    report_file(table, sheet, f"{counted(total, 'part')} in all")
    if len(parts) > 1 and not case.has("structure", "series", "parallel"):
        sheet.note("No structure is given, so all parts are in series: any failure stops the system.")
    _show_total_rate(found, sheet)
    stated = [conversion.unit.lower() for conversion in table.conversions.values()]
    trade_unit = next((_TRADE_UNITS[unit] for unit in stated if unit in _TRADE_UNITS), None)
    _present_shares(case, found, sheet, trade_unit=trade_unit)


def _show_total_rate(found: Findings, sheet: Sheet) -> None:
    if found.hazard_rate is None:
        return
    if is_series(found.assembly.root):
        equation = "sum of n_i * h_i"
        method = "adding up the parts"
    else:
        equation = "sum of n_i * h_i * R_i * birnbaum_i / R"
        method = "the importances at that time"
    sheet.numeric_step("Failure rate", "h", found.hazard_rate, equation=equation, method=method, unit=units.RATE)


def _present_shares(case: Blocks, found: Findings, sheet: Sheet, *, trade_unit: str | None) -> None:
    """The title gives the total in the list's own FIT or FPMH. Every result is per unit of life."""
    if not found.rate_shares:
        sheet.result("rate_shares", None, units.SHARE, if_none=_why_no_shares(case, found))
        return
    title = "Shares of the failure rate"
    if found.model.law.rate is None and case.time is not None:
        title += f" at {sheet.with_unit(case.time)}"
    columns = [Column("part"), Column("count", also="quantity qty"), Column("rate", units.RATE)]
    columns += [Column("share", units.SHARE), Column("cumulative_share", units.SHARE)]
    rows = [(found.assembly.name_of(item), *figures) for item, *figures in found.rate_shares]
    if trade_unit is not None and found.hazard_rate is not None:
        factor = units.conversion(trade_unit, units.RATE, case.scope.life_unit).factor
        title += f", {figure(found.hazard_rate / factor)} {trade_unit} in all"
    sheet.table(title, columns, rows, path="rate_shares", named=True, most=_MOST_SHOWN)
    if not is_series(found.assembly.root):
        remark = "A part's rate is that of all its copies; its share counts only failures that stop the system."
        sheet.note(remark, travels=False)
    if found.model.any_fixed:
        sheet.note("A part with a fixed reliability has no failure rate, and so no share of it.", travels=False)


def _why_no_shares(case: Blocks, found: Findings) -> str:
    if found.model.all_fixed or found.model.without_life:
        return ""
    if case.time is None and found.model.law.rate is None:
        return "needs time, since the failure rate is not constant"
    return "the system's failure rate is 0 or infinite"
