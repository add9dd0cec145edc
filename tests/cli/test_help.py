"""Help, the version and the bundled examples."""

import os
import subprocess
import sys

import pytest

import reliacli
from reliacli.cli.help import described
from reliacli.cli.options import HELP, TOOLS, Option
from reliacli.engine.registry import COMMANDS, load
from reliacli.inputs import kinds
from reliacli.inputs.keys import key
from tests.support import CASES, EXAMPLES

METHODS = [(command, method) for command in COMMANDS for method in COMMANDS[command].methods]


def example_lines(help_text):
    """The command lines under the heading Example, without the program's name."""
    section = help_text.partition("\nExample\n")[2].partition("\n\n")[0]
    unwrapped = section.replace("\\\n", "")
    return [line.removeprefix("  reliacli ") for line in unwrapped.splitlines()]


@pytest.mark.parametrize(("command", "method"), METHODS)
def test_help_shows_every_key_and_an_example_that_runs(cli, command, method):
    text = cli([command, method, "--help"]).out
    for name in load(command, method).keys.declared.keys() - {"kind", "method"}:
        assert "--" + name.replace("_", "-") in text
    assert max(len(line) for line in text.splitlines() if "'" not in line) <= 80
    *fetches, example = example_lines(text)
    for fetch in fetches:
        assert cli(fetch).status == 0
    assert cli(example + " --format json").json["method"] == method


@pytest.mark.parametrize("command", COMMANDS)
def test_a_commands_help_fits_two_screens_with_an_example_of_each_method(cli, command):
    text = cli([command, "--help"]).out
    assert len(text.splitlines()) <= 60
    assert max(len(line) for line in text.splitlines()) <= 80
    for method in COMMANDS[command].methods:
        assert f"\n  {method}: " in text
        assert f"\n    reliacli {command} {method} " in text
    main_keys = load(command, COMMANDS[command].methods[0]).main_keys.split()
    assert len(main_keys) >= 5
    for name in main_keys:
        assert f"\n  --{name.replace('_', '-')} " in text


def test_a_methods_help_describes_a_shared_key_once(cli):
    assert "  As above: " in cli("bearing set --help").out


@pytest.mark.parametrize(
    ("declared", "text"),
    [
        (key(kinds.TEXT, "A title"), "A title"),
        (key(kinds.TEXT, "A title", required=True), "A title [required]"),
        (key(kinds.TEXT, "A title", default=0), "A title [default: 0]"),
        (key(kinds.TEXT, "A title", default=False), "A title [default: false]"),
    ],
)
def test_a_key_is_described_with_its_default(declared, text):
    assert described(declared) == text


@pytest.mark.parametrize(
    ("flag", "entry"),
    [
        ("--short", "\n  --short X         A meaning\n"),
        ("--just-fitting", "\n  --just-fitting X  A meaning\n"),
        ("--just-too-long", "\n  --just-too-long X\n                    A meaning\n"),
    ],
)
def test_a_meaning_stands_beside_its_flag_while_two_spaces_part_them(cli, monkeypatch, flag, entry):
    options = (Option(flag, "X", "A meaning"), HELP)
    monkeypatch.setitem(TOOLS, "schema", TOOLS["schema"]._replace(options=options))
    assert entry in cli("schema --help").out


@pytest.mark.parametrize("line", ["", "--help", "-h", "help"])
def test_the_overview_names_every_command(cli, line):
    done = cli(line)
    assert done.status == 0
    for command in [*COMMANDS, *TOOLS]:
        assert f"\n  {command} " in done.out


@pytest.mark.parametrize("line", ["help bearing set", "bearing -h set", "bearing set --speed 5 --help"])
def test_help_may_be_asked_for_anywhere(cli, line):
    assert cli(line) == cli("bearing set --help")


@pytest.mark.parametrize(
    ("line", "shows"), [("bearing", "--rating"), ("bearing set --format json", "--bearings"), ("check", "--strict")]
)
def test_no_input_shows_help_and_does_not_pass(cli, line, shows):
    done = cli(line)
    assert done.status == 2
    assert shows in done.out


def test_the_module_runs_as_a_program_and_tells_its_version():
    done = subprocess.run([sys.executable, "-m", "reliacli", "--version"], capture_output=True, text=True)
    assert done.stdout.split() == ["reliacli", reliacli.__version__]


def test_example_lists_every_case_and_data_file(cli):
    cases, _, data_files = cli("example").out.partition("data files")
    for case in CASES:
        assert f"\n  {case.stem} " in cases
    for path in EXAMPLES.glob("*.csv"):
        assert path.name in data_files
    assert ".yaml" not in data_files


def test_a_printed_example_runs(cli):
    assert cli("bearing -", stdin=cli("example reducer").out).status == 0


def test_a_printed_example_names_the_files_it_needs(cli):
    assert "This case reads bearing-catalog.csv" in cli("example reducer-selection").err


def test_a_command_in_place_of_an_example_is_answered_with_its_examples(cli):
    done = cli("example bearing")
    assert done.status == 2
    assert "those of bearing are" in done.err
    assert "reducer" in done.err


def test_example_copies_what_the_case_needs_and_overwrites_nothing(cli, write):
    assert cli("example reducer-selection --to copy").status == 0
    assert cli("bearing copy/reducer-selection.yaml").status == 0
    write("copy/bearing-catalog.csv", "my own")
    assert "exists and differs" in cli("example reducer-selection --to copy").err


def test_example_copies_the_model_of_a_fault_tree(cli):
    assert cli("example overpressure --to copy").status == 0
    assert cli("system copy/overpressure.yaml").status == 0


def test_example_without_a_name_copies_them_all(cli):
    assert cli("example --to new/folder").status == 0
    assert sorted(os.listdir("new/folder")) == sorted(os.listdir(EXAMPLES))
