"""The rate of one part, from columns that may say it three times: as a rate, a rate of all copies, and an MTBF."""

import math
import re
from collections.abc import Sequence

from reliacli.inputs import kinds, units
from reliacli.inputs.errors import MOST_PROBLEMS, Problem, quoted, raise_any
from reliacli.inputs.quantities import digits_of
from reliacli.inputs.tables.evidence import filled
from reliacli.inputs.tables.header.lexicon import TITLES_OF_UNITS
from reliacli.inputs.tables.header.rate_unit import rate_unit_in
from reliacli.inputs.tables.table import DataTable
from reliacli.wording import figure, figure_with_unit

Numbers = dict[str, list[float]]  # The columns by role, in the case's units. An empty cell is NaN.

_MOST_BARE_RATE = 1e-3  # Per hour. A part that lasts under 1000 h is rarer than a rate in FIT without its unit.
_AGREE_WITHIN = 0.01  # Beyond the rounding that the cells show.
_PER_LENGTH = re.compile(r"(\bper\s|/)\s*\(?(km|m|mi|miles?|met(re|er)s?|ft|foot)\b", re.IGNORECASE)
_PER_TIME = re.compile(r"\b(h|hr|hours?|a|y|yr|years?|annum|FIT|FPMH)\b", re.IGNORECASE)
_UNIT_IN_PROSE = re.compile(r"\bFITs?\b|\bFPMH\b|(?i:(\bper\s|/)\s*(million|billion|10\^?[369⁶⁹]|1e[369]|year))")


def read_rates(table: DataTable, role: str, life_unit: units.LifeUnit) -> list[float]:
    """A column of rates. Without a unit they are per life_unit, unless something speaks against that."""
    has_unit = table.stated_unit(role, units.RATE).name != ""
    _refuse_rate_by_length(table, role)
    if not has_unit:
        _take_units_from_their_column(table, role)
    rates = table.sparse_numbers(role, kinds.RATE, life_unit)
    bare = [rate for rate, cell in zip(rates, table.cells(role)) if cell[-1:].isdigit() and rate > 0]
    if has_unit or not bare:
        return rates
    own_unit = units.unit_name(units.RATE, life_unit)
    doubt = _doubt_of_bare_rates(table, max(bare), life_unit)
    if doubt is not None:
        index = table.index[role]
        cure = f"state it as in {table.naming(role, index, 'FIT')}, or with [FPMH], [/year] or [{own_unit}]"
        raise table.error(f"{table.name_of(index)} has no unit, and {doubt}; {cure}")
    return rates


def _refuse_rate_by_length(table: DataTable, role: str) -> None:
    """A cable's rate per km and year is no part's rate, until it is multiplied by the length."""
    if _PER_LENGTH.search(table.title(role).text) and _PER_TIME.search(table.title(role).text):
        cure = "multiply each rate by its length, and head the column with the unit of time alone"
        raise table.error(f"{table.name_of(table.index[role])} is per length as well as per time; {cure}")


def _take_units_from_their_column(table: DataTable, role: str) -> None:
    """A column headed Unit more often holds pcs, so its cells must show that it belongs to the rates."""
    for index, title in enumerate(table.titles):
        is_titled_so = not title.words.isdisjoint(TITLES_OF_UNITS) and index != table.index[role]
        if is_titled_so and any(map(rate_unit_in, set(filled(table.columns[index])))):
            pairs = zip(table.cells(role), table.columns[index])
            cells = [f"{cell} {unit}".strip() if cell[-1:].isdigit() else cell for cell, unit in pairs]
            table.columns[table.index[role]] = cells
            table.give(unit=index)
            return


def _doubt_of_bare_rates(table: DataTable, largest: float, life_unit: units.LifeUnit) -> str | None:
    for line, row in table.preamble:
        stated = _UNIT_IN_PROSE.search(" ".join(row))
        if stated is not None:
            return f"line {line} says {quoted(stated[0])}"
    if largest > _MOST_BARE_RATE * (1.0 if life_unit.hours is None else life_unit.hours):
        life = figure_with_unit(1 / largest, life_unit.name, digits=3)
        return f"{figure(largest)} per {life_unit.name} would be a mean life of only {life}"
    return None


def settle_rates(table: DataTable, numbers: Numbers, counts: Sequence[float]) -> None:
    """Leave each row one of rate and mttf, and no total_rate. Cells that contradict each other are refused."""
    problems: list[Problem] = []
    if "total_rate" in numbers:
        problems += _settle_totals(table, numbers, counts)
    if "rate" in numbers and "mttf" in numbers and not problems:
        problems += _settle_mttfs(table, numbers, counts)
    raise_any(problems[: MOST_PROBLEMS + 1])
    if "availability" in numbers and "mttr" in numbers:
        _settle_availabilities(table, numbers)


def _settle_availabilities(table: DataTable, numbers: Numbers) -> None:
    """One that follows from its row's life and mttr is only a check. Any other stays, to be refused beside them."""
    blank = [math.nan] * len(table)
    for row, (rate, mttf) in enumerate(zip(numbers.get("rate", blank), numbers.get("mttf", blank))):
        ratio = numbers["mttr"][row] * (1 / mttf if math.isnan(rate) else rate)
        stated = numbers["availability"][row]
        if math.isnan(ratio) or math.isnan(stated):
            continue
        allowed = _rounding_of(table.cells("availability")[row]) + _AGREE_WITHIN * ratio
        if abs(stated - 1 / (1 + ratio)) <= allowed:
            numbers["availability"][row] = math.nan
            table.meanings[table.index["availability"]] = "availability, or a check of it"


def _settle_totals(table: DataTable, numbers: Numbers, counts: Sequence[float]) -> list[Problem]:
    totals = numbers.pop("total_rate")
    is_a_check = "rate" in numbers
    table.meanings[table.index["total_rate"]] = "a check of count × rate" if is_a_check else "count × rate"
    rates = numbers.setdefault("rate", [math.nan] * len(table))
    problems = []
    for row, total in enumerate(totals):
        if math.isnan(total):
            continue
        if math.isnan(rates[row]):
            rates[row] = total / counts[row]
        elif not _agree(total, counts[row] * rates[row], table, row=row, roles=("rate", "total_rate")):
            product = f"{figure(counts[row])} × {table.cells('rate')[row]}"
            finding = f"{quoted(table.cells('total_rate')[row])} is not {product}, so it may hold a further factor"
            cure = "use it with columns: {rate: none}, or leave it out with columns: {total_rate: none}"
            problems.append(table.problem(row, "total_rate", f"{finding}; {cure}"))
    return problems


def _settle_mttfs(table: DataTable, numbers: Numbers, counts: Sequence[float]) -> list[Problem]:
    """The MTBF on a row may be that of one part, or of all its copies."""
    rate_role = "rate" if "rate" in table else "total_rate"
    mttfs = numbers["mttf"]
    problems = []
    checked = 0
    for row, rate in enumerate(numbers["rate"]):
        if math.isnan(rate) or math.isnan(mttfs[row]):
            continue
        readings = (rate, counts[row] * rate)
        if not any(_agree(1 / mttfs[row], reading, table, row=row, roles=(rate_role, "mttf")) for reading in readings):
            finding = f"{quoted(table.cells('mttf')[row])} contradicts the rate {table.cells(rate_role)[row]}"
            cure = f"mend one, or leave one out with columns: {{mttf: none}} or columns: {{{rate_role}: none}}"
            problems.append(table.problem(row, "mttf", f"{finding}; {cure}"))
        mttfs[row] = math.nan
        checked += 1
    if checked > 0:
        is_only_a_check = all(map(math.isnan, mttfs))
        table.meanings[table.index["mttf"]] = "a check of rate" if is_only_a_check else "mttf, or a check of rate"
    return problems


def _agree(one: float, other: float, table: DataTable, *, row: int, roles: Sequence[str]) -> bool:
    """Whether two numbers are the same, but for the rounding of the cells that they come from."""
    if math.isclose(one, other, rel_tol=_AGREE_WITHIN):
        return True
    rounding = sum(_rounding_of(table.columns[table.index[role]][row]) for role in roles)
    return math.isclose(one, other, rel_tol=_AGREE_WITHIN + rounding)


def _rounding_of(cell: str) -> float:
    """Half of the last written place, as a share of the number. A 0 is taken as exact."""
    figures = re.sub(r"\D", "", digits_of(cell)).lstrip("0")
    return 0.5 / int(figures[:15]) if figures else 0.0
