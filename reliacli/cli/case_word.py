"""The word of a command line that names a case or a data file."""

import os
import re
from collections.abc import Collection, Sequence

from reliacli.cli.extensions import extension_of
from reliacli.engine.registry import COMMANDS, methods_of
from reliacli.inputs.errors import nearest, quoted, refusal
from reliacli.inputs.files import opening_of
from reliacli.inputs.tree import Node, Source, with_value
from reliacli.wording import listed

_KEY_OPENING = r'[{\s"]*([\w-]+)"?:'
_JSON_OPENING = r'\s*{\s*"'
_UNIT = r"[a-zA-Z%/]{1,5}"
_NUMBER = r"[0-9][0-9.,]*\s*[a-zA-Z%]{0,5}"


def tree_of_file(command: str, path: str, command_line: Source, *, beside: Collection[str]) -> Node:
    """The case in a file, or a case that names the file as its data. `beside` has the command line's other keys."""
    data_key = COMMANDS[command].data_key
    if data_key and not _is_case_file(command, path):
        if command == "optimal-life" and _are_for_a_life(command, beside):
            data_key = "from"
        return with_value(Node({}, command_line), data_key, Node(path, command_line))
    from reliacli.inputs.yaml_reader import read_case

    return read_case(path)


def _are_for_a_life(command: str, words: Collection[str]) -> bool:
    """Whether the keys go with a life that is fitted to the data, and not with the command's own use of data."""
    suited = [method.keys for method in methods_of(command).values() if all(map(method.keys.knows, words))]
    return len(suited) > 0 and all("from" in keys.declared for keys in suited)


def _is_case_file(command: str, path: str) -> bool:
    """Tell a case from a data file by its extension, or else by the keys with which its lines start."""
    extension = extension_of(path)
    if extension in (".yaml", ".yml", ".json"):
        return True
    if extension in (".csv", ".tsv"):
        return False
    opening = opening_of(path)
    if re.match(_JSON_OPENING, opening):
        return True
    lines = [line for line in opening.splitlines() if line.strip() and not line.startswith(("#", "---"))]
    openings = [re.match(_KEY_OPENING, line) for line in lines]
    words = {found[1].replace("-", "_") for found in openings if found is not None}
    if not words:
        return False
    methods = methods_of(command).values()
    # A note above a table may start with a word that has since become a key, so those need keys on every line.
    for method in methods:
        if method.since == 1 and any(
            method.keys.declared[word].since == 1 for word in words & method.keys.declared.keys()
        ):
            return True
    has_only_keys = all(found is not None or line[0] in " -" for line, found in zip(lines, openings))
    return has_only_keys and any(method.keys.knows(word) for method in methods for word in words)


def refuse_stray_words(command: str, words: Sequence[str], *, has_short_form: bool) -> None:
    """Refuse a misspelt method, a second file, and a word that is neither a file nor a short form."""
    if not words:
        return
    place = f"reliacli {command}"
    strays = [word for word in words if not _may_be_file(word)]
    if words[0] in strays:
        unknown = f"{quoted(words[0])} is neither a method nor a file"
        meant = nearest(words[0], COMMANDS[command].methods)
        if meant is not None:
            raise refusal(place, f"{unknown}; did you mean '{meant}'?")
    for word in strays:
        if has_short_form and command == "weibull-fit":
            cure = "write lives as in 120 340 910+, 16 equal suspensions as 910+x16, and a unit as --life-unit km"
            raise refusal(place, f"{quoted(word)} is neither a life nor a file; {cure}")
        if re.fullmatch(_NUMBER, word):
            cure = "put its flag before it, and write numbers with a decimal point and no spaces"
            raise refusal(place, f"{quoted(word)} belongs to no flag; {cure}")
    if len(words) > 1 or (strays and re.fullmatch(_UNIT, strays[0])):
        unexpected = strays[-1] if strays else words[-1]
        cure = "give one case file ('reliacli check' takes several), and join a unit to its number, as in 3kN"
        raise refusal(place, f"{quoted(unexpected)} is not expected here; {cure}")
    if strays and strays[0].isalpha() and not any(name.startswith(strays[0] + ".") for name in os.listdir()):
        methods = listed(COMMANDS[command].methods)
        raise refusal(place, f"{quoted(strays[0])} is neither a method nor a file; the methods are {methods}")


def _may_be_file(word: str) -> bool:
    return word == "-" or os.path.exists(word) or ("." in word and re.fullmatch(r"[0-9.,]+%?", word) is None)
