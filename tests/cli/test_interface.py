"""From a command line to a case, and from its verdict to the exit status."""

import os

import pytest

from reliacli.engine.runner import Run
from tests.support import close

DRUM = "kind: bearing\nrating: 32.5 kN\nradial: 2.8 kN\nspeed: 250 rpm\n"
L10H = (32.5 / 2.8) ** 3 * 1e6 / (60 * 250)


@pytest.fixture
def drum(write):
    return write("case.yaml", DRUM)


@pytest.mark.parametrize("call", ["--rating 32.5kN --radial=2800N --speed 250", "case.yaml", "single -"])
def test_flags_file_and_standard_input_agree(cli, drum, call):
    done = cli(f"bearing {call} --get l10h", stdin=DRUM)
    assert float(done.out) == close(L10H, 1e-12)


def test_a_flag_overrides_the_file(cli, drum):
    assert float(cli("bearing case.yaml --speed 500 --get l10h").out) == close(L10H / 2)


def test_the_methods_word_overrides_the_file(cli, write):
    write("case.yaml", DRUM + "method: set\n")
    assert cli("bearing single case.yaml --format json").json["method"] == "single"


def test_an_alias_stands_for_its_keys_flag(cli):
    by_alias = cli("weibull-fit --failures 5,7,9 --format json")
    by_name = cli("weibull-fit --failure-times 5,7,9 --format json")
    assert by_alias.json["results"]["failures"] == 3
    assert by_alias == by_name


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("lives.csv", "5\n7\n9\n"),
        ("lives.txt", "5\n7\n9\n"),
        ("case.yml", "failure_times: [5, 7, 9]"),
        ("case.txt", "# Seals\n---\nfailure_times: [5, 7, 9]"),
        ("case", '{"failure_times": [5, 7, 9]}'),
    ],
)
def test_a_file_is_taken_as_data_or_as_a_case_by_what_it_holds(cli, write, name, text):
    write(name, text)
    assert cli(f"weibull-fit {name} --get failures").out == "3\n"


def test_set_changes_one_value_and_not_its_alias(cli, write):
    write("set.yaml", "bearings:\n  a.1: &b {rating: 30 kN, radial: 3 kN, speed: 100}\n  c: *b\n")
    done = cli("bearing set.yaml --set bearings.a.1.radial=6kN --get bearings.a.1.l10 --get bearings.c.l10")
    changed, aliased = done.out.split()
    assert float(changed) == close(125)
    assert float(aliased) == close(1000)
    assert "did you mean 'a.1'" in cli("bearing set.yaml --set bearings.a1.radial=6kN").err


def test_set_alone_is_enough_input(cli):
    done = cli("bearing --set rating=30kN --set radial=3kN --set speed=100 --get l10")
    assert float(done.out) == close(1000)


def test_set_does_not_take_an_option_for_a_key(cli, drum):
    assert "format: unknown key" in cli("bearing case.yaml --set format=1 --format json").err


@pytest.mark.parametrize("stated", ["life > 1", "[life > 1]"])
def test_require_adds_to_the_requirements_of_the_file(cli, write, stated):
    write("case.yaml", f"{DRUM}require: {stated}\n")
    done = cli("bearing case.yaml --require 'life > 2' --require 'life > 3' --format json")
    assert [verdict["text"] for verdict in done.json["requirements"]] == ["life > 1", "life > 2", "life > 3"]


def test_output_is_the_key_if_it_is_a_rate_and_else_the_file(cli):
    cli("example loader-life --to .")
    by_set = cli("optimal-life loader-life.yaml --set output=7/h --format json")
    by_flag = cli("optimal-life loader-life.yaml --output 7/h --output result.json")
    assert by_flag.status == 0
    with open("result.json", encoding="utf-8") as file:
        assert file.read() == by_set.out


def test_json_shape_and_output_unit(cli, drum):
    data = cli("bearing case.yaml --output-unit year --require 'life >= 11 year' --format json").json
    assert data["schema"] == 1
    assert data["kind"] == "bearing"
    assert data["method"] == "single"
    assert data["passed"] is True
    assert data["units"]["life"] == "year"
    assert data["units"]["l10h"] == "h"
    assert data["requirements"][0]["actual"] == data["results"]["life"] == close(L10H / 8760)


@pytest.mark.parametrize(
    ("requirement", "status"),
    [
        ("life >= 11 year", 0),
        ("life >= 12 year", 1),
        ("equivalent_load == 2.8 kN", 0),
        ("equivalent_load < 2.8 kN", 1),
        ("a_iso != 1", 1),
        ("static_safety > 2", 1),
        ("designation != 6205", 1),
        ("lief >= 1", 2),
        ("life => 1", 2),
        ("life >= 3 kN", 2),
        ("life >= long", 2),
        ("equivalent_load <= 3", 2),
        ("1 < life < 5", 2),
        ("life", 2),
    ],
)
def test_requirements_set_the_exit_status(cli, drum, requirement, status):
    assert cli(["bearing", drum, "--require", requirement]).status == status


def test_a_miss_is_heard_of_even_with_get(cli, drum):
    done = cli("bearing case.yaml --target-life 1e6 --get life")
    assert done.status == 1
    assert float(done.out) == close(L10H)
    assert "missed life >= 1000000 h" in done.err


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("baering", "did you mean 'bearing'?"),
        ("case.yaml", "'reliacli check case.yaml'"),
        ("schema x", "reliacli schema: 'x' is not expected here"),
        ("example a b", "'b' is not expected here"),
        ("completions bsah", "did you mean 'bash'?"),
        ("bearing kN", "3kN"),
        ("bearing case.yaml other.yaml", "'other.yaml' is not expected here"),
        ("bearing case.yaml --set =5", "KEY=VALUE"),
        ("bearing case.yaml --set speed=5 --speed 6", "--speed sets this key too"),
        ("bearing --radail 2kN", "did you mean --radial?"),
        ("bearing --radial", "needs a value"),
        ("bearing --radial --speed 5", "needs a value"),
        ("bearing --radial 2 kg", "3kN"),
        ("bearing --radial 2 --speed 5", "--radial: a force needs its unit"),
        ("bearing sett --speed 5", "did you mean 'set'?"),
        ("bearing cse.yaml", "did you mean 'case.yaml'?"),
        ("bearing case.yaml --format jsno", "did you mean 'json'?"),
        ("bearing case.yaml --get lief", "did you mean 'life'?"),
        ("bearing case.yaml --set speed", "KEY=VALUE"),
        ("bearing case.yaml --format json --output case.yaml", "is an input"),
        ("bearing case.yaml --output no/such/file.json", "cannot be written"),
    ],
)
def test_bad_usage_is_explained_and_writes_nothing(cli, drum, line, says):
    done = cli(line)
    assert done.status == 2
    assert says in done.err
    assert done.out == ""
    assert os.listdir() == ["case.yaml"]


def make_computing_raise(monkeypatch, error):
    def compute(*_):
        raise error

    monkeypatch.setattr(Run, "compute", compute)


@pytest.mark.parametrize("line", ["bearing case.yaml", "check case.yaml"])
@pytest.mark.parametrize("error", [IndexError("β"), EOFError(), BrokenPipeError(32, "Broken pipe")], ids=repr)
def test_an_internal_error_is_not_a_failed_design(cli, drum, monkeypatch, line, error):
    monkeypatch.delenv("RELIACLI_DEBUG")
    make_computing_raise(monkeypatch, error)
    done = cli(line)
    assert done.status == 3
    assert "internal error" in done.err
    assert type(error).__name__ in done.err
    assert done.err.isascii()


@pytest.mark.parametrize("line", ["bearing case.yaml", "check case.yaml"])
def test_an_internal_error_is_raised_while_debugging(cli, drum, monkeypatch, line):
    make_computing_raise(monkeypatch, IndexError())
    with pytest.raises(IndexError):
        cli(line)


def test_ctrl_c_is_quiet(cli, drum, monkeypatch):
    make_computing_raise(monkeypatch, KeyboardInterrupt())
    assert cli("bearing case.yaml") == (130, "", "")
