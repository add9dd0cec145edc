"""The name of a period, in its usual spellings."""

import re
from datetime import date, timedelta
from enum import Enum, auto
from typing import NamedTuple

from reliacli.inputs.tables.dates import full_year, hours_since_1970, is_date
from reliacli.inputs.tables.header.lexicon import plain
from reliacli.inputs.units import HOURS_IN_A_YEAR
from reliacli.wording import counted


class Step(NamedTuple):
    """The length of a period, in months or else in days."""

    months: int = 0
    days: int = 0

    @property
    def hours(self) -> float:
        """A month is a twelfth of a year, as everywhere."""
        return self.months * HOURS_IN_A_YEAR / 12 + self.days * 24

    def __str__(self) -> str:
        for word, step in STEPS.items():
            if step == self:
                return f"a {word}"
        return counted(self.months, "month") if self.months > 0 else counted(self.days, "day")


DAY = Step(days=1)
WEEK = Step(days=7)
MONTH = Step(months=1)
QUARTER = Step(months=3)
YEAR = Step(months=12)
STEPS = {"day": DAY, "week": WEEK, "month": MONTH, "quarter": QUARTER, "year": YEAR}


class Form(Enum):
    """How much a label tells."""

    DATED = auto()  # 2025-03
    NAMED = auto()  # Mar, in some year.
    NUMBERED = auto()  # 3 or W12, which may be a period or an age.
    AGE = auto()  # 3 MIS


class Label(NamedTuple):
    """A period. The `number` of one that is dated is the ordinal of its first day."""

    form: Form
    number: int
    step: Step | None = None  # The length that the label itself shows.

    @property
    def month(self) -> int:
        """For one that is dated, the months since the year 0."""
        day = date.fromordinal(self.number)
        return 12 * day.year + day.month - 1


# In English, German, French, Spanish and Russian. Three letters or more of any of them will do.
_MONTH_NAMES = [
    "january januar janvier enero январь",
    "february februar février fevrier febrero февраль",
    "march märz maerz mrz mars marzo март",
    "april avril abril апрель",
    "may mai mayo май",
    "june juni juin junio июнь",
    "july juli juillet julio июль",
    "august août aout agosto август",
    "september septembre septiembre сентябрь",
    "october oktober octobre octubre октябрь",
    "november novembre noviembre ноябрь",
    "december dezember décembre diciembre декабрь",
]
_WORDS_OF_STEPS = {
    DAY: "d day days tag",
    WEEK: "w wk wks ww cw kw week weeks woche",
    MONTH: "m mo mon mth month months monat mis",
    QUARTER: "q qtr quarter quarters quartal",
    YEAR: "y yr year years jahr",
}
_STEP_OF = {word: step for step, words in _WORDS_OF_STEPS.items() for word in words.split()}
_WORDS_OF_AGE = {"age", "mis", "service", "after", "old", "days", "weeks", "months", "quarters", "years"}
_IDLE_WORDS = {"returns", "return", "returned", "ret", "r", "failures", "failed", "claims", "period", "p", "x"}
_IDLE_WORDS |= {"in", "of", "at", "fy", "cy", "st", "nd", "rd", "th", "ending"}
_YEARS = range(1950, 2100)
_FIRST_DAY_OF_1970 = date(1970, 1, 1).toordinal()


def step_named(text: str) -> Step | None:
    """The period that a title such as "Ship week" names."""
    return next((_STEP_OF[word] for word in plain(text).split() if word in _STEP_OF and len(word) > 1), None)


def dated_part(text: str) -> str | None:
    """The date in a label, which may follow a word as in "Returns 2025-03-31" or "w/e 31.03.2025"."""
    for part in (text, re.sub(r"^\D+", "", text)):
        if is_date(part) and not re.fullmatch(r"\D+\d{4}", part):  # Mar 2025 is not the 20th of March '25.
            return part
    return None


def read_label(text: str, order: str | None) -> Label | None:
    """None if the text names no period. It raises Invalid for a date that is wrong or in doubt."""
    day = dated_part(text)
    if day is not None:
        return Label(Form.DATED, _FIRST_DAY_OF_1970 + int(hours_since_1970(day, order) // 24))
    text = re.sub(r"^(\d+)\.0$", r"\1", text.casefold())
    parts = [part for part in re.findall(r"[0-9]{1,9}|[^\W\d_]+", text) if part not in _IDLE_WORDS]
    try:
        return _label_of(parts)
    except ValueError:  # Such as a 13th month.
        return None


def _label_of(parts: list[str]) -> Label | None:
    numbers = [part for part in parts if part.isdecimal()]
    words = [part for part in parts if not part.isdecimal()]
    month = _month_named(words[0]) if len(words) == 1 else None
    if month is not None and not numbers:
        return Label(Form.NAMED, month, MONTH)
    if month is not None and len(numbers) == 1:
        return _dated(_year(numbers[0]), month, MONTH)
    if any(word not in _STEP_OF and word not in _WORDS_OF_AGE for word in words):
        return None
    step = next((_STEP_OF[word] for word in words if word in _STEP_OF), None)
    if len(numbers) == 2:
        return _with_year(parts, step or MONTH)
    if len(numbers) != 1:
        return None
    if not _WORDS_OF_AGE.isdisjoint(words):
        return Label(Form.AGE, int(numbers[0]), step)
    return _lone_number(int(numbers[0]), step)


def _month_named(word: str) -> int | None:
    months = [
        number
        for number, names in enumerate(_MONTH_NAMES, 1)
        if len(word) >= 3 and any(name.startswith(word) for name in names.split())
    ]
    return months[0] if len(months) == 1 else None


def _lone_number(number: int, step: Step | None) -> Label:
    """Besides a count, it may be 2025 or 202503."""
    if number in _YEARS and step in (None, YEAR):
        return _dated(number, 1, YEAR)
    year, month = divmod(number, 100)
    if year in _YEARS and 1 <= month <= 12 and step is None:
        return _dated(year, month, MONTH)
    return Label(Form.NUMBERED, number, step)


def _with_year(parts: list[str], step: Step) -> Label:
    """The year is first in 2025-03 and 25Q1, and last in 3/25, 1Q25 and W12 2025."""
    first, last = (part for part in parts if part.isdecimal())
    if 4 in (len(first), len(last)):
        is_year_first = len(first) == 4
    elif len(parts) == 2:
        is_year_first = int(first) > 12
    else:
        is_year_first = parts[0] == first and len(first) == 2
    if is_year_first:
        return _dated(_year(first), int(last), step)
    return _dated(_year(last), int(first), step)


def _year(digits: str) -> int:
    if len(digits) not in (2, 4) or full_year(digits) not in _YEARS:
        raise ValueError
    return full_year(digits)


def _dated(year: int, number: int, step: Step) -> Label:
    """The period of that number within a year. Weeks are those of ISO 8601."""
    if step == WEEK:
        return Label(Form.DATED, date.fromisocalendar(year, number, 1).toordinal(), step)
    if step == DAY:
        raise ValueError
    return Label(Form.DATED, date(year, (number - 1) * step.months + 1, 1).toordinal(), step)


def name_after(label: Label, periods: int, step: Step | None) -> str:
    """The name of the period that comes so many after a label's, each `step` long.

    >>> name_after(read_label("Nov-25", None), 2, MONTH), name_after(read_label("Q4", None), 1, QUARTER)
    ('2026-01', 'Q1')
    """
    if label.form is Form.NAMED:
        return _MONTH_NAMES[(label.number - 1 + periods) % 12][:3].capitalize()
    if label.form is not Form.DATED or step is None:
        number = label.number + periods
        if label.step == QUARTER and label.number <= 4:
            return f"Q{(number - 1) % 4 + 1}"
        return f"W{number}" if label.step == WEEK else str(number)
    if step.months == 0:
        day = date.fromordinal(label.number) + timedelta(days=periods * step.days)
        return f"{day:%G-W%V}" if label.step == WEEK else day.isoformat()
    year, month = divmod(label.month + periods * step.months, 12)
    if label.step == YEAR:
        return str(year)
    return f"{year}-Q{month // 3 + 1}" if label.step == QUARTER else f"{year}-{month + 1:02}"
