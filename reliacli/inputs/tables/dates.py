"""Dates in their usual spellings. The whole column decides whether the day or the month is first."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from functools import cache

from reliacli.inputs.errors import Invalid, quoted

DAY_FIRST = "day-first"
MONTH_FIRST = "month-first"
ORDERS = (DAY_FIRST, MONTH_FIRST)

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_EPOCH = datetime(1970, 1, 1)
_FIRST_YEAR_OF_1900S = 69  # A year of two digits lies between 1969 and 2068.

_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_MONTH_NAME = r"(?P<month>[a-z]{3,9})"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_CLOCK = r"(?:[ T,]+(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))? ?(?P<half>[ap]m)?)?"
# 31.03.2024, 3/31/24 or 2024/03/31; then 31-Mar-2024; then March 31st, 2024. Each may have a time of day.
# They are compiled on first use, since most runs read no date.
_NUMERIC = r"(?P<first>\d{4}|\d\d?)(?P<mark>[./-])(?P<middle>\d\d?)\2(?P<last>\d{4}|\d\d?)" + _CLOCK
_DAY_THEN_NAME = f"{_DAY}[ ./-]*{_MONTH_NAME}[ .,/-]*{_YEAR}{_CLOCK}"
_NAME_THEN_DAY = f"{_MONTH_NAME}[ ./-]*{_DAY}[ ,/-]+{_YEAR}{_CLOCK}"
_END_OF_DAY = r"(?<=[ T])24(?=:00(?::00(?:[.,]0+)?)?(?:$|Z|[-+]))"
_LENGTH = r"(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?"


@cache
def _compiled(spelling: str) -> re.Pattern[str]:
    return re.compile(spelling, re.IGNORECASE | re.ASCII)


def is_date(text: str) -> bool:
    """Whether the text is spelled like a date. That day need not exist."""
    if re.match(r"\d{4}-\d\d-\d\d", text):
        return True
    return any(_compiled(spelling).fullmatch(text) for spelling in (_NUMERIC, _DAY_THEN_NAME, _NAME_THEN_DAY))


def sexagesimal(text: str) -> float | None:
    """A length of time such as 5:30 or 125:07:30, in the unit of its first part. None if it is not written so."""
    found = _compiled(_LENGTH).fullmatch(text)
    if found is None:
        return None
    whole, sixtieths, rest = (float(part.replace(",", ".")) for part in found.groups("0"))
    return whole + sixtieths / 60 + rest / 3600


def proven_order(cells: Iterable[str]) -> str | None:
    """The order that some date proves by a number above 12. Dates with dots are day first."""
    order = None
    for cell in cells:
        if cell[4:5] == "-":
            continue  # The quick way past a long column of 2024-03-31.
        found = _compiled(_NUMERIC).fullmatch(cell)
        if found is None or len(found["first"]) == 4:
            continue
        if int(found["first"]) > 12:
            return DAY_FIRST
        if int(found["middle"]) > 12:
            return MONTH_FIRST
        if found["mark"] == ".":
            order = DAY_FIRST
    return order


def date_reader(order: str | None) -> Callable[[str], float]:
    """Like hours_since_1970, but a long column's few distinct days and times of day are each read once."""

    @cache
    def hours_of_day(day: str) -> float:
        return hours_since_1970(day, order)

    @cache
    def hours_of_clock(clock: str) -> float:
        return hours_since_1970("1970-01-01 " + clock, None)

    def read(text: str) -> float:
        colon = text.find(":")
        if colon < 0:
            return hours_of_day(text)
        gap = colon - 3  # Before the two digits of the hour.
        if gap > 5 and text[gap] in " T":  # The shortest day, 1/2/24, has six characters.
            try:
                return hours_of_day(text[:gap].rstrip(" ,")) + hours_of_clock(text[gap + 1 :])
            except Invalid:
                pass  # The message must quote the whole cell.
        return hours_since_1970(text, order)

    return read


def hours_since_1970(text: str, order: str | None) -> float:
    """A date, with its time of day if it has one. One that states a time zone is taken to UTC."""
    end_of_day = _compiled(_END_OF_DAY).search(text) if "24:00" in text else None
    if end_of_day is not None:
        return 24 + hours_since_1970(f"{text[: end_of_day.start()]}00{text[end_of_day.end() :]}", order)
    try:
        moment = datetime.fromisoformat(text) if _is_iso(text) else _spelled_moment(text, order)
        if moment.tzinfo is not None:
            moment = moment.astimezone(UTC).replace(tzinfo=None)
    except (ValueError, OverflowError):
        read_as = f", read {order}" if order else ""
        raise Invalid(f"{quoted(text)} is not a date{read_as}; write it as 2024-03-31") from None
    return (moment - _EPOCH).total_seconds() / 3600


def _is_iso(text: str) -> bool:
    """Whether it starts as 2024-03-31 does, and has neither an hour of one digit nor am or pm."""
    if len(text) < 10 or text[4] != "-" or text[7] != "-":
        return False
    return text[12:13] != ":" and text[-1] not in "mM"


def _spelled_moment(text: str, order: str | None) -> datetime:
    if found := _compiled(_NUMERIC).fullmatch(text):
        day = _numeric_day(found, order)
    elif found := _compiled(_DAY_THEN_NAME).fullmatch(text) or _compiled(_NAME_THEN_DAY).fullmatch(text):
        month = _MONTHS.index(found["month"][:3].lower()) + 1
        day = datetime(full_year(found["year"]), month, int(found["day"]))
    else:
        raise ValueError
    if found["hour"] is None:
        return day
    hour = int(found["hour"])
    if found["half"] is not None:
        hour = hour % 12 + (12 if found["half"].lower() == "pm" else 0)
    seconds = 0.0 if found["second"] is None else float(found["second"].replace(",", "."))
    return day.replace(hour=hour, minute=int(found["minute"]), second=int(seconds), microsecond=int(seconds % 1 * 1e6))


def _numeric_day(found: re.Match[str], order: str | None) -> datetime:
    first = int(found["first"])
    middle = int(found["middle"])
    if len(found["first"]) == 4:
        return datetime(year=first, month=middle, day=int(found["last"]))
    if order is None and first != middle:
        raise Invalid(
            f"in {quoted(found.string)} the day or the month can be first; write dates as 2024-03-31, "
            "or set date_order to day-first or month-first"
        )
    if order == MONTH_FIRST:
        return datetime(full_year(found["last"]), month=first, day=middle)
    return datetime(full_year(found["last"]), month=middle, day=first)


def full_year(digits: str) -> int:
    """The year that has these two or four digits."""
    year = int(digits)
    if len(digits) == 4:
        return year
    return year + (1900 if year >= _FIRST_YEAR_OF_1900S else 2000)
