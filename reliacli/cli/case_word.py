"""The word of a command line that names a case or a data file."""

import os
import re
from collections.abc import Collection, Sequence

from reliacli.cli.extensions import extension_of
from reliacli.engine.registry import COMMANDS, methods_of
from reliacli.inputs.errors import nearest, quoted, refusal
from reliacli.inputs.files import CASE_EXTENSIONS, opening_of
from reliacli.inputs.tree import Node, Source, with_value
from reliacli.wording import listed

_KEY_OPENING = r'[{\s"]*([\w-]+)"?:'
_JSON_OPENING = r'\s*{\s*"'
_UNIT = r"[a-zA-Z%/]{1,5}"
_NOT_EXPECTED = (
    "is not expected here; give one case file ('reliacli check' takes several), "
    "and join a unit to its number, as in 3kN"
)
_NUMBER = r"[0-9][0-9.,]*\s*[a-zA-Z%]{0,5}(:.*)?"


def tree_of_file(command: str, path: str, command_line: Source, *, beside: Collection[str]) -> Node:
    """The case in a file, or a case that names the file as its data. `beside` has the command line's other keys."""
    data_key = COMMANDS[command].data_key
    if data_key and not is_case_file(command, path):
        if command == "optimal-life" and _are_for_a_life(command, beside):
            data_key = "from"
        return with_value(Node({}, command_line), data_key, Node(path, command_line))
    from reliacli.inputs.yaml_reader import read_case

    return read_case(path)


def _are_for_a_life(command: str, words: Collection[str]) -> bool:
    """Whether the keys go with a life that is fitted to the data, and not with the command's own use of data."""
    suited = [method.keys for method in methods_of(command).values() if all(map(method.keys.knows, words))]
    return len(suited) > 0 and all("from" in keys.declared for keys in suited)


def is_case_file(command: str, path: str) -> bool:
    """Tell a case from a data file by its extension, or else by the keys with which its lines start."""
    extension = extension_of(path)
    if extension in CASE_EXTENSIONS:
        return True
    if extension in (".csv", ".tsv"):
        return False
    opening = opening_of(path)
    if re.match(_JSON_OPENING, opening):
        return True
    lines = [line for line in opening.splitlines() if line.strip() and not line.startswith(("#", "---"))]
    return _are_lines_of_a_case(command, lines)


def _are_lines_of_a_case(command: str, lines: list[str]) -> bool:
    """A note above a table may start with a synonym or with a later key, so those need a key on every line."""
    words = set()
    has_only_keys = True
    for line in lines:
        found = re.match(_KEY_OPENING, line)
        if found is not None:
            words.add(found[1].replace("-", "_"))
        elif not line.startswith((" ", "-")):
            has_only_keys = False
    for word in words:
        for method in methods_of(command).values():
            declared = method.keys.declared.get(word)
            is_first_key = declared is not None and declared.since == method.since == 1
            if is_first_key or (has_only_keys and method.keys.knows(word)):
                return True
    return False


def refuse_stray_words(command: str, words: Sequence[str], *, has_short_form: bool) -> None:
    """Refuse a word that is neither a file nor a short form, and a second file."""
    place = f"reliacli {command}"
    strays = [word for word in words if not _may_be_file(word)]
    for word in strays:
        fault = _fault_of(command, word, has_short_form=has_short_form)
        if fault is not None:
            raise refusal(place, f"{quoted(word)} {fault}")
    if len(words) > 1:
        raise refusal(place, f"{quoted((strays or words)[-1])} {_NOT_EXPECTED}")


def _fault_of(command: str, word: str, *, has_short_form: bool) -> str | None:
    """What is wrong with a word that names no file. None if it is best reported as a file that is missing."""
    methods = COMMANDS[command].methods
    meant = nearest(word, methods)
    if meant is not None:
        return f"is neither a method nor a file; did you mean '{meant}'?"
    if has_short_form and command == "weibull-fit":
        cure = "write lives as in 120 340 910+, 16 equal suspensions as 910+x16, and a unit as --life-unit km"
        return f"is neither a life nor a file; {cure}"
    if re.fullmatch(_NUMBER, word):
        return "belongs to no flag; put its flag before it, and write numbers with a decimal point and no spaces"
    if re.fullmatch(_UNIT, word):
        return _NOT_EXPECTED
    if word.isalpha() and not any(name.startswith(word + ".") for name in os.listdir()):
        return f"is neither a method nor a file; the methods are {listed(methods)}"
    return None


def _may_be_file(word: str) -> bool:
    return word == "-" or os.path.exists(word) or ("." in word and re.fullmatch(r"[0-9.,]+%?", word) is None)
