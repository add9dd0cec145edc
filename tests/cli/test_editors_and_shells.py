import subprocess

import jsonschema
import pytest
import yaml

from reliacli.cli.schema import case_schema
from tests.support import CASES, ROOT

VALIDATOR = jsonschema.Draft202012Validator(case_schema())


def test_the_schema_is_a_valid_one(cli):
    jsonschema.Draft202012Validator.check_schema(cli("schema").json)


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
def test_every_example_satisfies_the_schema(case):
    VALIDATOR.validate(yaml.safe_load(case.read_text("utf-8")) | {"x-note": None})


@pytest.mark.parametrize(
    "text",
    [
        "kind: baering",
        "kind: bearing\nradail: 2 kN",
        "kind: bearing\nradial: 2",
        "kind: bearing\nreliability: 99",
        "kind: bearing\nmethod: set",
        "kind: system\nstructure: {series: [{parallel: [{mtf: 5}]}]}",
        "radail: 2 kN",
    ],
)
def test_the_schema_refuses_mistakes(text):
    assert not VALIDATOR.is_valid(yaml.safe_load(text))


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("be", "bearing"),
        ("system l", "load line life.yaml"),
        ("system load --el", "--elements"),
        ("system line --el", ""),
        ("bearing life.yaml --target", "--target-life"),
        ("bearing --type t", "thrust-ball tapered thrust-roller"),
        ("check . --format j", "json junit"),
        ("bearing set li", "life.yaml"),
        ("example conv", "conveyor"),
    ],
)
def test_completion_in_bash(write, typed, offered):
    write("life.yaml", "")
    script = f'source "$0"; COMP_WORDS=(reliacli {typed}); COMP_CWORD={len(typed.split())}; _reliacli; echo "${{COMPREPLY[@]}}"'
    done = subprocess.run(
        ["bash", "-c", script, ROOT / "completions" / "reliacli.bash"], capture_output=True, text=True
    )
    assert done.stdout.strip() == offered
