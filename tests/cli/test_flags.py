"""How a command line is taken apart, and how Typer is used for it."""

import ast
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reliacli.cli.options import TOOLS, Option, options_of, options_to_read
from reliacli.cli.parsing import set_values_aside
from reliacli.engine.registry import COMMANDS
from tests.support import EXAMPLES, ROOT

OPTIONS = [
    Option("--speed", "RPM", "The speed"),
    Option("--target-life", "DURATION", "The life to reach"),
    Option("--mixing", "WORD", "Whether to mix", choices=("true", "false")),
    Option("--explain", "", "Show the derivation"),
    Option("--help", "", "Show this help"),
]
# What the reference and the tutorial of Typer document, as far as it is used here.
TYPERS_PUBLIC_NAMES = {"Typer", "Option", "Context", "Exit"}
CONTEXTS_PUBLIC_NAMES = {"args", "obj"}


def split(line):
    return set_values_aside("bearing", line.split(), OPTIONS)


@pytest.mark.parametrize(
    ("line", "values", "rest"),
    [
        ("a --speed 5 --explain b", {"--speed": ["5"]}, ["a", "--explain", "b"]),
        ("--speed=5 --speed 6", {"--speed": ["5", "6"]}, []),
        ("--speed=a=b_c", {"--speed": ["a=b_c"]}, []),
        ("--speed= a", {"--speed": [""]}, ["a"]),
        ("--speed -5h", {"--speed": ["-5h"]}, []),
        ("--speed -- a", {"--speed": ["--"]}, ["a"]),
        ("--target_life 5", {"--target-life": ["5"]}, []),
        ("--Target-LIFE 5 -speed 6", {"--target-life": ["5"], "--speed": ["6"]}, []),
        ("- -h", {}, ["-", "--help"]),
        ("--mixing", {"--mixing": ["true"]}, []),
        ("--mixing a", {"--mixing": ["true"]}, ["a"]),
        ("--mixing No", {"--mixing": ["No"]}, []),
        ("-- -h --target_life --mixing", {}, ["--", "-h", "--target_life", "--mixing"]),
    ],
)
def test_values_are_set_aside_from_switches_and_words(line, values, rest):
    assert split(line) == (values, [], rest)


@pytest.mark.parametrize("line", ["a.yaml --get life -h", "a.yaml --format=json", "--speed=5", "__speed 5", "- --plot"])
def test_the_options_that_are_loaded_read_a_line_as_all_of_them_would(line):
    arguments = line.split()
    with_all = set_values_aside("bearing", arguments, options_of("bearing"))
    assert set_values_aside("bearing", arguments, options_to_read("bearing", arguments)) == with_all


@given(st.text(alphabet="ab5 =-_./β").filter(lambda text: not text.startswith(("-", "_"))))
def test_a_value_arrives_unchanged_whether_joined_or_apart(text):
    expected = ({"--speed": [text]}, [], [])
    assert set_values_aside("bearing", ["--speed", text], OPTIONS) == expected
    assert set_values_aside("bearing", [f"--speed={text}"], OPTIONS) == expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--speed", "--speed: needs a value (The speed)"),
        ("--speed --explain 5", "--speed: needs a value before --explain (The speed)"),
        ("--speed 5 --speed -h", "--speed: needs a value before -h (The speed)"),
        ("--explain=yes", "--explain: takes no value"),
    ],
)
def test_a_wrong_flag_is_named_with_its_cure(line, message):
    with pytest.raises(ValueError) as caught:
        split(line)
    assert str(caught.value) == message


def test_unknown_flags_are_set_aside_with_their_values():
    assert split("--spee 5 kN --colour=red -50 --speed 3") == ({"--speed": ["3"]}, ["--spee", "--colour", "-50"], [])


def test_the_last_of_a_repeated_flag_wins(cli):
    done = cli("bearing --rating 1kN --rating 2kN --radial 1kN --speed 1 --get l10 --format csv --format table")
    assert float(done.out) == 8


def test_a_file_that_looks_like_a_flag_follows_two_hyphens(cli, write):
    write("-h", (EXAMPLES / "drum-bearing.yaml").read_bytes())
    assert "1 passed" in cli("check --strict -- -h").out


@pytest.mark.parametrize("command", [*COMMANDS, *TOOLS])
def test_typer_knows_every_switch_that_help_offers(cli, command):
    switches = [option.flag for option in options_of(command) if not option.takes_value]
    done = cli([command, *switches])
    assert done.status == 0
    assert done.out.startswith(f"Usage: reliacli {command}")


def test_a_run_leaves_the_arguments_of_the_process_as_they_were(cli):
    before = list(sys.argv)
    cli("bearing --help")
    assert sys.argv == before


def test_wildcards_are_expanded_on_windows_in_files_but_not_in_values(write):
    for name in ("a.yaml", "b.yaml", "old.txt"):
        write(name, (EXAMPLES / "drum-bearing.yaml").read_bytes())
    # Only Typer is told that this is Windows.
    script = (
        "import os, types, typer.core, reliacli.cli;"
        "typer.core.os = types.SimpleNamespace(**vars(os) | {'name': 'nt'});"
        "reliacli.cli.main()"
    )
    program = [sys.executable, "-c", script]
    checked = subprocess.run([*program, "check", "*.yaml"], capture_output=True, text=True)
    named = subprocess.run([*program, "bearing", "a.yaml", "--name", "*.txt"], capture_output=True, text=True)
    assert "2 cases: 2 passed" in checked.stdout
    assert "*.txt" in named.stdout


@pytest.mark.parametrize(
    ("line", "absent"),
    [
        ("--help", {"typer", "pydantic", "rich"}),
        ("--version", {"typer", "pydantic", "rich"}),
        ("check drum-bearing.yaml --strict", {"pydantic", "rich"}),
        ("bearing drum-bearing.yaml --speed 5 --explain --format json", {"pydantic", "rich"}),
    ],
)
def test_typer_loads_no_more_than_is_needed(line, absent):
    script = "import sys; from reliacli.cli import execute; print(execute(sys.argv[1:]), *sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", script, *line.split()], cwd=EXAMPLES, capture_output=True, text=True)
    status, *loaded = done.stderr.split()
    assert status == "0"
    assert absent.isdisjoint(loaded)


def syntax_nodes(paths):
    for path in paths:
        yield from ast.walk(ast.parse(path.read_text("utf-8")))


def attributes_read_from(name, paths):
    found = set()
    for node in syntax_nodes(paths):
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id == name:
            found.add(node.attr)
    return found


def test_nothing_private_to_typer_or_click_is_imported():
    imported = set()
    for node in syntax_nodes((ROOT / "reliacli").rglob("*.py")):
        if isinstance(node, ast.Import):
            imported.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            imported.update(f"{node.module}.{alias.name}" for alias in node.names)
    assert {name for name in imported if name.split(".")[0] in ("typer", "click")} == {"typer"}


def test_only_typers_public_names_are_used():
    sources = list((ROOT / "reliacli" / "cli").glob("*.py"))
    assert attributes_read_from("typer", sources) == TYPERS_PUBLIC_NAMES
    assert attributes_read_from("context", sources) == CONTEXTS_PUBLIC_NAMES
