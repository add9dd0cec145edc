"""The B-lives that a case or a command line asks for, of any method that has a life law."""

import math
from collections.abc import Callable, Iterable

from reliacli.engine.case import Case
from reliacli.engine.result_names import b_life_in, b_life_name
from reliacli.engine.sheet import BLife, Sheet
from reliacli.inputs import units
from reliacli.wording import figure


def add_b_lives(case: Case, sheet: Sheet, paths: Iterable[str]) -> list[str]:
    """Add those of the key b_life, whose names are returned, and those that the `paths` of results name."""
    listed = [] if case.b_life is None else list(dict.fromkeys(case.b_life))
    named = [percent for percent in map(b_life_in, paths) if percent is not None]
    if not listed and not named:
        return []
    b_life_at = _source(sheet)
    if b_life_at is None and listed:
        cure = f": {sheet.why_no_law}" if sheet.why_no_law else "; remove it"
        raise case.error("b_life", f"this case has no life law to take a B-life from{cure}")
    if b_life_at is None:
        return []
    for percent in dict.fromkeys([*listed, *named]):
        name = b_life_name(percent)
        if not sheet.has_result(name):
            _add(sheet, percent, b_life_at(1 - percent / 100))
        elif percent in listed:
            sheet.reveal(name)
    return [b_life_name(percent) for percent in listed]


def _source(sheet: Sheet) -> Callable[[float], BLife] | None:
    if sheet.b_life is not None or sheet.law is None:
        return sheet.b_life
    law = sheet.law()
    if law.has_fixed_part:
        return None
    return lambda reliability: BLife(law.life(reliability))


def _add(sheet: Sheet, percent: float, life: BLife) -> None:
    name = b_life_name(percent)
    share = f"{figure(percent, 7)}%"
    value = life.value
    reason = "has no estimate"
    if value == 0:
        value = None
        reason = f"over {share} have failed at the start"
    elif value == math.inf:
        value = None
        reason = f"fewer than {share} ever fail"
    sheet.result(name, value, units.DURATION, meaning=f"{share} have failed", if_none=reason, bounds=life.bounds)
    if value is not None:
        equation = f"R({name}) = 1 - {share}"
        method = "the inverse of the life law"
        sheet.numeric_step("B-life", name, value, equation=equation, method=method, unit=units.DURATION)
