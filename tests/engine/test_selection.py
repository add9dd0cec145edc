"""A case keeps its method, whatever keys and methods are added. Run as a module, this records the present ones."""

import json
from itertools import combinations

import pytest

from reliacli.engine.registry import COMMANDS, load, methods_of
from reliacli.engine.selection import method_of
from reliacli.inputs.collections import Named
from reliacli.inputs.groups import Group, nested_groups
from reliacli.inputs.spelling import plain_key
from reliacli.inputs.tree import from_python
from tests.support import ROOT

FOLDER = ROOT / "tests" / "released" / "methods"
RECORDS = sorted(FOLDER.glob("*.json"))


def words_of(keys, since):
    """Each spelling as 'WORD SINCE', with a star after a synonym. Those of a named part follow its key and a dot."""
    for word, name in keys.names.items():
        declared = keys.declared[name]
        yield f"{word} {max(since, declared.since)}{'' if word == name else '*'}"
        if word == name and isinstance(declared.kind, Named) and isinstance(declared.kind.item, Group):
            yield from (f"{name}.{inner}" for inner in words_of(declared.kind.item.keys, since) if "." not in inner)


def present_record():
    return {
        command: {name: ",".join(words_of(method.keys, method.since)) for name, method in methods_of(command).items()}
        for command in COMMANDS
    }


def method_then(methods, words):
    """Of those that knew all the words, the first with the oldest keys and then the fewest synonyms."""

    def rank(name):
        marks = [methods[name][word] for word in words]
        return max(int(mark.rstrip("*")) for mark in marks), sum(mark.endswith("*") for mark in marks)

    return min((name for name in methods if methods[name].keys() >= set(words)), key=rank)


def method_now(command, words):
    case = {word: "1" for word in words if "." not in word}
    for word in words:
        outer, dot, inner = word.partition(".")
        if dot:
            parts = case[outer] if isinstance(case.get(outer), dict) else {"part": {}}
            parts["part"][inner] = "1"
            case[outer] = parts
    return method_of(from_python(case), command)


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("record", RECORDS, ids=lambda path: path.stem)
def test_a_released_case_selects_the_same_method(record, command):
    def spellings(lists):
        return {name: dict(entry.split() for entry in text.split(",")) for name, text in lists.items()}

    then = spellings(json.loads(record.read_text("utf-8"))[command])
    now = spellings(present_record()[command])
    for name, known in then.items():
        assert known.keys() <= now[name].keys(), name
        # Another method can take a case only if it has come to know all of its words.
        for rival in now.keys() - {name}:
            shared = sorted(known.keys() & now[rival].keys() - {"kind", "method"})
            gained = [word for word in shared if then.get(rival, {}).get(word) != now[rival][word]]
            cases = [(word,) for word in shared] + [pair for pair in combinations(shared, 2) if set(pair) & set(gained)]
            for words in [*cases, shared]:
                method = method_then(then, words)
                if load(command, method).keys.suits({load(command, method).keys.name_of(word) for word in words}):
                    assert method_now(command, words) == method, words


def test_a_case_that_a_method_declines_is_one_that_it_refuses(cli):
    line = "--units 5 --failures 1 --confidence 90% --test-time 9"
    assert "time: missing" in cli(f"test-plan success-run {line}").err
    assert cli(f"test-plan {line} --json").json["method"] == "mtbf"


def test_the_present_keys_are_recorded():
    recorded = json.loads(RECORDS[-1].read_text("utf-8"))
    for command, methods in recorded.items():
        for name, words in methods.items():
            assert set(words.split(",")) == set(present_record()[command][name].split(",")), f"{command} {name}"


@pytest.mark.parametrize(
    ("line", "method"),
    [
        ("test-plan --temperature 55 --test-temperature 125 --activation-energy 0.7 --time 1000", "acceleration"),
        ("test-plan --use-temp 55 --test-temp 125 --ea 0.7 --time 1000", "acceleration"),
        ("test-plan --use-temp 55 --test-temp 125 --ea 0.7 --mtbf 1e5", "mtbf"),
        ("weibull-fit --times 120,340,560", "fit"),
        ("weibull-fit --beta 2 --eta 900 --times 120,340,560", "part"),
        ("system --mtbf 100", "part"),
        ("redundancy --n 2 --mtbf 100", "group"),
        ("redundancy --mtbf 100 --time 50 --stock 2", "spares"),
    ],
)
def test_the_keys_choose_the_method(cli, line, method):
    assert cli(line + " --json").json["method"] == method


def test_no_two_keys_of_a_mapping_share_a_name():
    for command in COMMANDS:
        for method in methods_of(command).values():
            for keys in [method.keys, *(group for _, group in nested_groups(method.keys))]:
                words = [plain_key(word) for key in keys.declared.values() for word in [key.name, *key.synonyms]]
                assert sorted(words) == sorted(set(words)), keys


if __name__ == "__main__":
    with open(FOLDER / f"{len(RECORDS) + 1:02}.json", "x", encoding="utf-8") as file:
        json.dump(present_record(), file, indent=1)
