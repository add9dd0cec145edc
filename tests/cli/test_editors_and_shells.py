"""The JSON Schema for editors, and the completion scripts."""

import json
import subprocess
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft202012Validator

from reliacli.cli.schema import case_schema
from tests.support import CASES, ROOT

VALIDATOR = Draft202012Validator(case_schema())


def test_the_schema_is_a_valid_one(cli):
    meta_validator = Draft202012Validator(
        Draft202012Validator.META_SCHEMA, format_checker=Draft202012Validator.FORMAT_CHECKER
    )
    assert list(meta_validator.iter_errors(cli("schema").json)) == []


def test_the_schema_may_be_written_to_a_file(cli):
    assert cli("schema --output case.schema.json") == (0, "", "")
    assert json.loads(Path("case.schema.json").read_text()) == case_schema()


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
def test_every_example_satisfies_the_schema(case):
    with_a_free_key = yaml.safe_load(case.read_text("utf-8")) | {"x-note": None}
    assert list(VALIDATOR.iter_errors(with_a_free_key)) == []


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
        ("bearing life.yaml --target-l", "--target-life"),
        ("bearing --type t", "thrust-ball tapered thrust-roller"),
        ("check . --format j", "json junit"),
        ("bearing set li", "life.yaml"),
        ("example conv", "conveyor"),
    ],
)
def test_bash_offers_what_may_follow(write, typed, offered):
    write("life.yaml", "")
    script = f"""
        source "$0"
        COMP_WORDS=(reliacli {typed})
        COMP_CWORD={len(typed.split())}
        _reliacli
        echo "${{COMPREPLY[@]}}"
    """
    command = ["bash", "-c", script, ROOT / "completions" / "reliacli.bash"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.stdout.strip() == offered


@pytest.mark.parametrize(
    ("shell", "file"),
    [("BASH", "reliacli.bash"), ("zsh", "_reliacli"), ("fish", "reliacli.fish"), ("powershell", "reliacli.ps1")],
)
def test_the_printed_script_is_the_shipped_one(cli, shell, file):
    assert cli(["completions", shell]).out == (ROOT / "completions" / file).read_text("utf-8")
