"""What earlier releases offered still works. Run as a module, this records the present release."""

import json
from pathlib import Path

import pytest

import reliacli
from reliacli.cli.completions import vocabulary
from reliacli.engine.registry import COMMANDS, methods_of
from reliacli.inputs.groups import nested_groups
from tests.support import CASES, EXAMPLES

FOLDER = Path(__file__).with_name("released")
RELEASES = [json.loads(path.read_text("utf-8")) for path in sorted(FOLDER.glob("*.json"))]


def interface():
    """The flags, choices and nested keys, by what they belong to."""
    words = vocabulary()
    names = {**words.flags, **words.choices}
    for command in COMMANDS:
        for name, method in methods_of(command).items():
            for path, group in nested_groups(method.keys):
                owner = f"{command} {name} {path}"
                names[owner] = " ".join([*names.get(owner, "").split(), *group.declared])
    return names


def result_names(results, lead=""):
    """Of a list of rows, the first stands for all."""
    for name, value in results.items():
        if isinstance(value, list) and value:
            value = value[0]
        if isinstance(value, dict):
            yield from result_names(value, f"{lead}{name}.")
        else:
            yield lead + name


def outcome(path):
    report = reliacli.run(path)
    return {"method": report.method, "results": " ".join(result_names(report.results))}


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release["version"])
def test_released_names_are_still_known(release):
    present = interface()
    for owner, names in release["names"].items():
        assert set(names.split()) <= set(present.get(owner, "").split()), owner


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release["version"])
def test_stored_cases_still_open_with_their_results(release, write):
    for name, text in release["files"].items():
        write(name, text)
    for name, then in release["outcomes"].items():
        now = outcome(name)
        assert now["method"] == then["method"], name
        assert set(then["results"].split()) <= set(now["results"].split()), name


def test_this_release_is_recorded():
    assert reliacli.__version__ in [release["version"] for release in RELEASES]


if __name__ == "__main__":
    record = {
        "version": reliacli.__version__,
        "names": interface(),
        "files": {path.name: path.read_text("utf-8") for path in sorted(EXAMPLES.iterdir())},
        "outcomes": {path.name: outcome(path) for path in CASES},
    }
    with open(FOLDER / f"{reliacli.__version__}.json", "x", encoding="utf-8") as file:
        json.dump(record, file, indent=1)
