"""Dates in their usual spellings. The whole column decides whether the day or the month is first."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from functools import cache

from reliacli.inputs.errors import Invalid, quoted

ORDERS = ("day-first", "month-first")
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_CLOCK = r"(?:[ T,]+(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)?)?"
_NUMERIC = re.compile(r"(\d{4}|\d\d?)([./-])(\d\d?)\2(\d{4}|\d\d?)" + _CLOCK, re.I | re.A).fullmatch
_DAY_NAME = re.compile(r"(\d\d?)(?:st|nd|rd|th)?[ ./-]*([a-z]{3,9})[ .,/-]*(\d{4}|\d\d)" + _CLOCK, re.I | re.A)
_NAME_DAY = re.compile(r"([a-z]{3,9})[ ./-]*(\d\d?)(?:st|nd|rd|th)?[ ,/-]+(\d{4}|\d\d)" + _CLOCK, re.I | re.A)
_EPOCH = datetime(1970, 1, 1)


def is_date(text: str) -> bool:
    spelled = _NUMERIC(text) or _DAY_NAME.fullmatch(text) or _NAME_DAY.fullmatch(text)
    return bool(spelled or re.match(r"\d{4}-\d\d-\d\d", text))


def proven_order(cells: Iterable[str]) -> str | None:
    """The order that some date proves by a number above 12. Dates with dots are day first."""
    dotted = False
    for cell in cells:
        if cell[4:5] != "-" and (found := _NUMERIC(cell)) and len(found[1]) < 4:
            if int(found[1]) > 12 or int(found[3]) > 12:
                return ORDERS[int(found[1]) <= 12]
            dotted = dotted or found[2] == "."
    return ORDERS[0] if dotted else None


def date_reader(order: str | None) -> Callable[[str], float]:
    """Like hours_since_1970, but a logger's few distinct days and times of day are each read once."""
    of_day = cache(lambda day: hours_since_1970(day.rstrip(" ,"), order))
    of_clock = cache(lambda clock: hours_since_1970("1970-01-01 " + clock, None))

    def read(text: str) -> float:
        start = text.find(":") - 3
        if start > 5 and text[start] in " T":
            try:
                return of_day(text[:start]) + of_clock(text[start + 1 :])
            except Invalid:
                pass
        return hours_since_1970(text, order)

    return read


def hours_since_1970(text: str, order: str | None) -> float:
    try:
        moment = _moment(text, order)
        if moment.tzinfo:
            moment = moment.astimezone(UTC).replace(tzinfo=None)
    except (ValueError, OverflowError):
        read_as = f", read {order}" if order else ""
        raise Invalid(f"{quoted(text)} is not a date{read_as}; write it as 2024-03-31") from None
    return (moment - _EPOCH).total_seconds() / 3600


def _moment(text: str, order: str | None) -> datetime:
    if text[4:5] == "-" and text[7:8] == "-" and len(text) >= 10 and text[12:13] != ":" and text[-1] not in "mM":
        return datetime.fromisoformat(text)
    if found := _NUMERIC(text):
        first, _, second, third = found.groups()[:4]
        if len(first) == 4:
            year, month, day = first, int(second), third
        elif order is None and int(first) != int(second):
            raise Invalid(
                f"in {quoted(text)} the day or the month can be first; write dates as 2024-03-31, "
                "or set date_order to day-first or month-first"
            )
        else:
            year = third
            month, day = (int(first), second) if order == ORDERS[1] else (int(second), first)
    elif found := _DAY_NAME.fullmatch(text):
        day, month, year = found[1], _MONTHS.index(found[2][:3].lower()) + 1, found[3]
    elif found := _NAME_DAY.fullmatch(text):
        day, month, year = found[2], _MONTHS.index(found[1][:3].lower()) + 1, found[3]
    else:
        raise ValueError
    hour, minute, second, half = found.groups("0")[-4:]
    hours = int(hour) if half == "0" else int(hour) % 12 + 12 * (half.lower() == "pm")
    full_year = int(year) if len(year) == 4 else int(year) + (1900 if int(year) >= 69 else 2000)
    seconds = float(second.replace(",", "."))
    return datetime(full_year, month, int(day), hours, int(minute), int(seconds), int(seconds % 1 * 1e6))
