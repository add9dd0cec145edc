"""Putting what the user asked for before a method's own answer."""

from collections.abc import Sequence

from reliacli.core.numerics.rounding import Direction, round_limit
from reliacli.engine.level import with_claim
from reliacli.engine.result_names import b_life_in
from reliacli.engine.sheet import Sheet
from reliacli.report import Result
from reliacli.wording import figure, figure_with_unit

_MOST_B_LIVES = 3  # The others are in the table.


def lead_with(sheet: Sheet, *, b_lives: Sequence[str], required: Sequence[str]) -> None:
    """State the B-lives that were listed, and the first result that is required unless one of those is stated."""
    paths = [name for name in b_lives[:_MOST_B_LIVES] if name not in sheet.answered]
    stated = {*sheet.answered, *paths, *(f"lower.{name}" for name in paths)}
    if required and stated.isdisjoint(required):
        paths.insert(0, required[0])
    sentences = [sentence_on(sheet, path) for path in paths]
    if sheet.opening:
        sentences = [_opened(sheet, path, sentence) for path, sentence in zip(paths, sentences)]
    is_about_repair_alone = "availability" in sheet.answered and "reliability" not in sheet.answered
    place = 0 if is_about_repair_alone else len(sentences)
    sentences.insert(place, sheet.answer)
    sheet.answer = " ".join(sentence.strip() for sentence in sentences).strip()


def _opened(sheet: Sheet, path: str, sentence: str) -> str:
    """The opening is about the case as a whole, and not about an entry of one of its tables."""
    is_an_entry = "." in path.removeprefix("lower.").removeprefix("upper.") and b_life_in(path) is None
    return sentence if is_an_entry else opened_with(sheet.opening, sentence)


def opened_with(opening: str, sentence: str) -> str:
    """A sentence after a phrase and a comma.

    >>> opened_with("In use", "The life is 5 h.")
    'In use, the life is 5 h.'
    """
    return f"{opening}, {sentence[0].lower()}{sentence[1:]}"


def sentence_on(sheet: Sheet, path: str) -> str:
    """A result with its meaning, and its bounds at the confidence that was typed. A bound stands for its result."""
    side, _, name = path.partition(".")
    if side not in ("lower", "upper") or not sheet.has_result(name):
        name = path
    row = sheet.row_of(name)
    subject = _subject(name)
    claim = _claim(sheet, row, wants_upper=side == "upper")
    if row.value is None and claim:
        return f"{subject} is {claim}."
    aside = f" ({row.meaning})" if row.meaning else ""
    if row.value is None:
        return f"{subject} has no value{aside}."
    if isinstance(row.value, bool):
        return f"{subject} is {str(row.value).lower()}{aside}."
    if not isinstance(row.value, float | int):
        return f"{subject} is {row.value}."
    sentence = f"{subject} is {figure_with_unit(row.value, row.unit)}"
    if b_life_in(name) is None:
        sentence += aside
    return with_claim(sentence, claim)


def _subject(path: str) -> str:
    percent = b_life_in(path)
    if percent is not None:
        return f"The B{figure(percent, 7)} life"
    return f"The result {path}" if "." in path else f"The {path}"


def _claim(sheet: Sheet, row: Result, *, wants_upper: bool) -> str:
    if row.bounds is None or sheet.level is None:
        return ""
    lower, upper = row.bounds
    if wants_upper and sheet.level.sides == 1:
        lower = None
    return sheet.level.claim(_rounded(lower, row.unit, "down"), _rounded(upper, row.unit, "up"))


def _rounded(bound: float | None, unit: str, direction: Direction) -> str | None:
    if bound is None or bound == 0:
        return None
    return figure_with_unit(round_limit(bound, direction), unit)
