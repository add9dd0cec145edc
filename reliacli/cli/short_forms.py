"""Words that stand for keys, as in `weibull-fit 120 340 910+`. An existing file wins over any of them."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from reliacli.cli.case_word import is_case_file
from reliacli.cli.extensions import extension_of
from reliacli.cli.parsing import Arguments
from reliacli.engine.registry import load
from reliacli.engine.selection import key_with_choice
from reliacli.inputs.commas import two_readings
from reliacli.inputs.errors import InputError, quoted, refusal
from reliacli.inputs.files import CASE_EXTENSIONS, MODEL_EXTENSIONS, TABLE_EXTENSIONS, is_pipe, opening_of
from reliacli.inputs.spelling import plain_key, votes_in
from reliacli.inputs.tree import Node

_TIME = r"\.?[0-9][0-9.]*(?:[eE][-+]?[0-9]+)?[^\W\d_]*"
_COUNT = "[1-9][0-9]{0,4}"
_FLAGS_OF_LIVES = ("--data", "--failure-times", "--failures", "--times", "--suspension-times", "--suspensions")
_FILE_EXTENSIONS = (*CASE_EXTENSIONS, *MODEL_EXTENSIONS, ".csv", ".tsv", ".txt", ".dat", ".xls", ".xlsx", ".ods")
_STANDBY_OF_WORD = {"parallel": "hot", "standby": "cold"}
_DESIGNATION = r"[A-Za-z]{0,6}[ -]?[0-9]{3,}.*"

Keys = dict[str, Any]  # As a case has them.


class ShortForm(NamedTuple):
    """The `keys` that some words stand for, those that serve `unless_given`, and the `other_words`."""

    keys: Keys
    other_words: Sequence[str]
    unless_given: Mapping[str, str] = {}


def short_form(command: str, words: Sequence[str]) -> ShortForm:
    """What the words of a command line stand for, apart from its method and its file."""
    readers: dict[str, Callable[[list[str]], ShortForm]] = {
        "weibull-fit": _lives,
        "redundancy": _voting_group,
        "system": _block,
        "bearing": _designation,
    }
    files = [word for word in words if os.path.exists(word) or extension_of(word) in _FILE_EXTENSIONS]
    free = [word for word in words if word not in files]
    found = ShortForm({}, free)
    if command in readers and free:
        found = readers[command](free)
    keys = dict(found.keys)
    if command == "system":
        of_files, files = _files_of_a_system(files)
        keys |= of_files
    left = list(found.other_words)
    for word in found.other_words:
        # A single letter may be a unit that was parted from its number.
        name = key_with_choice(command, word) if len(word) > 1 and word[0].isalpha() else None
        if name is not None and name not in keys:
            keys[name] = word
            left.remove(word)
    return ShortForm(keys, [word for word in words if word in files or word in left], found.unless_given)


def _files_of_a_system(files: list[str]) -> tuple[Keys, list[str]]:
    """The keys that Open-PSA models and a parts list stand for, and the other files."""
    keys: Keys = {}
    models = [word for word in files if extension_of(word) in MODEL_EXTENSIONS]
    if models:
        keys["model"] = models
    others = [word for word in files if word not in models]
    tables = [word for word in files if extension_of(word) in TABLE_EXTENSIONS]
    if len(tables) == 1 and not _reads_as_case(tables[0]):
        keys["components"] = tables[0]
        others.remove(tables[0])
    return keys, others


def _reads_as_case(path: str) -> bool:
    """A case may have any name. One that is broken is still told by its keys, and gets a case's errors."""
    if is_pipe(path) or is_case_file("system", path):
        return True
    opening = opening_of(path)
    if ":" not in opening and not opening.startswith("#"):
        return False
    from reliacli.inputs.yaml_reader import read_case

    try:
        read_case(path)
    except InputError:
        return False
    return True


def with_lives_as_words(given: Arguments) -> Arguments:
    """The short form of lives may also follow --data, or if it marks suspensions, a flag for a list of lives."""
    if given.command != "weibull-fit":
        return given
    values = dict(given.values)
    words = list(given.words)
    for flag in _FLAGS_OF_LIVES:
        text = given.last(flag)
        if text is None or os.path.exists(text):
            continue
        if re.search(r"[0-9][x×*](?!10\^)[0-9]", text) and not _are_lives(text) and flag != "--data":
            raise refusal(flag, "mark the time with a + to tell it from the count, as in 3000+x16 for 16 suspensions")
        items = _items_of(text)
        marked = [_suspensions_in(item) is not None for item in items]
        if flag == "--data":
            is_short_form = len(items) > 1 or any(marked) or len(given.words) > 0
        else:
            is_short_form = all(marked) if "suspension" in flag else any(marked)
        if is_short_form and _are_lives(text):
            del values[flag]
            words.insert(0, text)
    return given._replace(values=values, words=words)


def with_models_as_words(given: Arguments) -> Arguments:
    """Several Open-PSA files may follow one --model, or each its own."""
    files = given.every("--model")
    if given.command != "system" or not all(extension_of(file) in MODEL_EXTENSIONS for file in files):
        return given
    values = {flag: texts for flag, texts in given.values.items() if flag != "--model"}
    return given._replace(values=values, words=[*files, *given.words])


def with_votes_as_voting(short: ShortForm, beside: Mapping[str, Node]) -> ShortForm:
    """2oo3 stands for `voting`, and not for a group's need and units, if the keys `beside` it are for `safety`."""
    if "need" not in short.keys or not _are_for_safety(beside):
        return short
    keys = dict(short.keys)
    need, units = keys.pop("need"), keys.pop("units")
    return short._replace(keys={"voting": f"{need}oo{units}", **keys}, unless_given={"method": "safety"})


def _are_for_safety(entries: Mapping[str, Node]) -> bool:
    """Unless the method is named, only keys that `group` would refuse are taken from it."""
    texts = {plain_key(spelling): str(node.value).strip() for spelling, node in entries.items()}
    if "method" in texts:
        return texts["method"].lower() == "safety"
    group = load("redundancy", "group").keys
    safety = load("redundancy", "safety").keys
    if any(safety.knows(word) and not group.knows(word) for word in texts):
        return True
    if not all(map(safety.knows, texts)):
        return False
    # In a group, beta is a Weibull shape, and inspections stand in place of repair.
    if texts.get("beta", "").endswith("%"):
        return True
    names = set(map(safety.name_of, texts))
    return names >= {"rate", "beta"} or names >= {"rate", "test_interval", "mttr"}


def _are_lives(word: str) -> bool:
    """Whether a word is a life, or several with commas or spaces between them."""
    items = _items_of(word)
    return len(items) > 0 and all(re.fullmatch(_TIME, item) or _suspensions_in(item) for item in items)


def _suspensions_in(item: str) -> list[str] | None:
    """The times of 900+, 900+x3 or 3x900+. Only a suspension may have a count, since its + tells the two apart."""
    if re.fullmatch(rf"{_TIME}\+", item):
        return [item.removesuffix("+")]
    for pattern in (rf"(?P<time>{_TIME})\+[x×*](?P<count>{_COUNT})", rf"(?P<count>{_COUNT})[x×*](?P<time>{_TIME})\+"):
        found = re.fullmatch(pattern, item)
        if found is not None:
            return [found["time"]] * int(found["count"])
    return None


def _items_of(word: str) -> list[str]:
    return [item for item in re.split(r"[,;\s]+", word) if item]


def _lives(words: list[str]) -> ShortForm:
    """Times, of which those with a + are suspensions."""
    own = [word for word in words if _are_lives(word)]
    text = " ".join(own).strip()
    around_comma = re.search("([0-9]+),([0-9]+)", text)
    if around_comma is not None and " " in text:
        readings = two_readings(*around_comma.groups())
        raise refusal("reliacli weibull-fit", f"{readings}; spaces and commas do not mix")
    failures = []
    suspensions = []
    for life in _items_of(text):
        suspended = _suspensions_in(life)
        if suspended is None:
            failures.append(life)
        else:
            suspensions += suspended
    with_unit = [life for life in failures + suspensions if life[-1].isalpha()]
    if 0 < len(with_unit) < len(failures + suspensions):
        cure = "give each its unit or none, and mark a suspension with +"
        raise refusal("reliacli weibull-fit", f"{quoted(with_unit[0])} has a unit, and other lives have none; {cure}")
    keys: Keys = {}
    if failures:
        keys["failure_times"] = failures
    if suspensions:
        keys["suspension_times"] = suspensions
    return ShortForm(keys, [word for word in words if word not in own])


def _voting_group(words: list[str]) -> ShortForm:
    """2oo3, parallel or standby."""
    for word in words:
        others = [other for other in words if other != word]
        votes = votes_in(word)
        if votes is not None:
            return ShortForm({"need": str(votes.k), "units": str(votes.n)}, others, unless_given={"method": "group"})
        if word.lower().endswith("d") and votes_in(word[:-1]) is not None:  # As in 1oo2D.
            return ShortForm({"voting": word}, others, unless_given={"method": "safety"})
        if word.lower() in _STANDBY_OF_WORD:
            return ShortForm({}, others, unless_given={"method": "group", "standby": _STANDBY_OF_WORD[word.lower()]})
    return ShortForm({}, words)


def _block(words: list[str]) -> ShortForm:
    """series, parallel or 2oo3, and then the members."""
    first, *rest = words
    members = _items_of(" ".join(rest))
    if votes_in(first) is None and first.lower() not in ("series", "parallel"):
        return ShortForm({}, words)
    if not members:
        alike = "2oo3" if votes_in(first) is None else first
        cure = f"list them after it, or for equal units run 'reliacli redundancy {alike} --reliability 0.95'"
        raise refusal("reliacli system", f"{quoted(first)} has no members; {cure}")
    around_comma = re.search("(?<![0-9.])([0-9]+),([0-9]+)(?![0-9.])", " ".join(rest))
    if around_comma is not None:
        raise refusal("reliacli system", two_readings(*around_comma.groups()))
    return ShortForm({"structure": {first: members}}, [])


def _designation(words: list[str]) -> ShortForm:
    """6205-2RS, which may be written with spaces."""
    strays = [word for word in words[1:] if word.isdigit() and not words[0].isalpha()]  # As from --rpm 1 500.
    designation = " ".join(word for word in words if word not in strays)
    if re.fullmatch(_DESIGNATION, designation) is None:
        return ShortForm({}, words)
    return ShortForm({"designation": designation}, strays, unless_given={"catalog": "standard"})
