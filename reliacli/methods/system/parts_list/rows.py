"""Which rows of a list are parts. Others head a section, sum up, repeat the header, or are not fitted."""

import re
from enum import Enum

from reliacli.inputs.tables.header.lexicon import plain
from reliacli.inputs.tables.table import BLANKS, DataTable
from reliacli.inputs.tables.totals import TOTAL_WORDS
from reliacli.methods.system.parts_list.columns import life_roles, name_columns
from reliacli.wording import lines_named

NOT_FITTED_WORDS = r"dnp|dnf|dni|d\.n\.p\.?|nofit|no ?stuff|do not (populate|fit|install|place)|not (fitted|populated)"
_NOT_FITTED = re.compile(NOT_FITTED_WORDS, re.IGNORECASE)
_TITLES_OF_MARKS = {"dnp", "dnf", "dni", "fitted", "fit", "populate", "populated", "mounted", "status", "do", "not"}
_TITLES_OF_MARKS |= {"remark", "remarks", "note", "notes", "comment", "comments"}
_NO_QUANTITY = re.compile(r"0+([.,]0*)?( ?pcs)?|n\.?[fmp]\.?", re.IGNORECASE)
_MORE_BLANKS = {"N/A", "n/a", "n.a."}
_SUM_WORD = re.compile(r"\b(sub ?-?)?totals?\b|\b(sum|summe|zwischensumme|gesamt|итого|всего)\b", re.IGNORECASE)
_THE_WHOLE = re.compile(r"(whole |overall )?(system|plant)|overall", re.IGNORECASE)
_SUMMARY_WORDS = {"system", "overall", "predicted", "failure", "rate", "fit", "fpmh", "λ", "h", "hours", "years"}
_SUMMARY_WORDS |= {"grand", "sub", "subtotal", "zwischensumme", "gesamt", *TOTAL_WORDS}
_HINT_OF_A_SUMMARY = re.compile("|".join(sorted(_SUMMARY_WORDS - {"h"})), re.IGNORECASE)


class Other(Enum):
    """What a row is taken as, if not as a part."""

    HEADING = "taken as headings or remarks"
    TOTAL = "passed over as totals"
    HEADER = "passed over as the header again"
    NOT_FITTED = "left out as not fitted"


class Rows:
    """The rows that are no parts, by their places in the table."""

    def __init__(self, table: DataTable) -> None:
        self._table = table
        self._rows = list(zip(*table.columns))
        self._header = tuple(title.text for title in table.titles)
        self._lives = [table.index[role] for role in life_roles(table)]
        self._count = table.index.get("count")
        self._names = name_columns(table)
        self._fitting_columns = self._columns_that_say_not_fitted()
        self.others: dict[int, Other] = {}
        for place in range(len(table)):
            other = self._other(place)
            if other is not None:
                self.others[place] = other

    def parts(self) -> DataTable:
        """The table with just the parts, and a remark on each kind of row that it lacks."""
        table = self._table.only([place for place in range(len(self._table)) if place not in self.others])
        for index in table.index.values():
            if not _MORE_BLANKS.isdisjoint(table.columns[index]):
                table.columns[index] = ["" if cell in _MORE_BLANKS else cell for cell in table.columns[index]]
        for kind in Other:
            lines = [self._table.lines[place] for place in sorted(self.others) if self.others[place] is kind]
            if lines:
                table.remarks.append(f"{lines_named(lines)} {kind.value}")
        return table

    def _columns_that_say_not_fitted(self) -> list[int]:
        """Under another title, or in several columns, the mark may be that of a variant or of an accessory."""
        table = self._table
        marked = [index for index, cells in enumerate(table.columns) if any(map(_NOT_FITTED.fullmatch, set(cells)))]
        of_the_part = [index for index in marked if index in table.index.values() or index in self._names]
        others = [index for index in marked if index not in of_the_part]
        if len(others) == 1 and not table.filters and _TITLES_OF_MARKS.issuperset(table.titles[others[0]].words):
            return marked
        return of_the_part

    def _other(self, place: int) -> Other | None:
        row = self._rows[place]
        if row == self._header:
            return Other.HEADER
        if self._is_total(row):
            return Other.TOTAL
        has_none = self._count is not None and _NO_QUANTITY.fullmatch(row[self._count]) is not None
        if has_none or any(_NOT_FITTED.fullmatch(row[index]) for index in self._fitting_columns):
            return Other.NOT_FITTED
        return Other.HEADING if self._is_heading(place) else None

    def _is_total(self, row: tuple[str, ...]) -> bool:
        """A "Total pressure sensor" is a part. A row that may be either is judged later, by its numbers."""
        label = next((cell for cell in row if cell not in BLANKS and not cell.isdigit()), "")
        if _HINT_OF_A_SUMMARY.search(label) is None:
            return False  # Most rows need no closer look.
        words = plain(label).split()
        if not TOTAL_WORDS.isdisjoint(words) and _SUMMARY_WORDS.issuperset(words):
            return True
        if re.search(r"\bsub ?-?total", label, re.IGNORECASE):
            return True
        if self._count is None or row[self._count][:1].isdigit():
            return False
        is_of_the_whole = len(words) > 1 and _SUMMARY_WORDS.issuperset(words)  # Such as "System failure rate".
        return is_of_the_whole or has_sum_word(label)

    def _is_heading(self, place: int) -> bool:
        """A lone name may be a part whose life was forgotten, so something more must set a heading apart."""
        row = self._rows[place]
        if row[0].startswith("# ") and all(row[index] in BLANKS for index in self._lives):
            return True  # The reader keeps such a row if it has a number, which here is only a quantity.
        texts = set(row) - {""}
        if len(texts) != 1:
            return False
        [text] = texts
        is_merged = row.count(text) > 1 and not text[0].isdigit()
        if is_merged:
            return True
        column = row.index(text)
        if column in self._lives or column == self._count:
            return False
        if text.endswith(":") or text.startswith(("--", "==", "**")) or (self._names and column not in self._names):
            return True
        return self._stands_apart(place)

    def _stands_apart(self, place: int) -> bool:
        """Whether a lone name stands where a heading would."""
        if self._count is None and len(self._header) < 4:
            return False  # Then too little is missing.
        has_sections = place == 0 or self.others.get(0) is Other.HEADING
        follows_a_gap = place > 0 and self._table.lines[place] - self._table.lines[place - 1] > 1
        return has_sections or follows_a_gap or self.others.get(place - 1) in (Other.TOTAL, Other.HEADING)


def may_name_a_total(name: str) -> bool:
    """Whether a name has a word such as Total, or is just System."""
    return has_sum_word(name) or _THE_WHOLE.fullmatch(name) is not None


def has_sum_word(text: str) -> bool:
    """Whether a text has a word such as Total."""
    return _SUM_WORD.search(text) is not None
