"""Whatever is typed, the outcome is a finite result or a message: never a traceback, a NaN or a NumPy warning."""

import random
import re
import shlex
import shutil

import pytest
import yaml

from reliacli.engine.registry import COMMANDS, load
from reliacli.inputs.groups import Group
from tests.drawing import DRAWS, FIRST_DRAW, SEEDS, mutated
from tests.support import EXAMPLES


def assert_clean(done):
    assert done.status in (0, 1, 2)
    if done.status == 2:
        assert done.out == ""
        assert done.err != ""
    else:
        assert done.out != ""
    assert not re.search(r"(?<![\w'])(nan|inf)(?![\w'])", done.out)


@pytest.fixture
def examples(write, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)


@pytest.mark.parametrize("seed", SEEDS)
def test_drawn_cases(cli, write, examples, seed):
    original = yaml.safe_load(SEEDS[seed])
    method = cli([original["kind"], write("case.yaml", SEEDS[seed]), "--format", "json"]).json["method"]
    for index in range(FIRST_DRAW, FIRST_DRAW + DRAWS):
        rng = random.Random(f"{seed} {index}")
        case = original
        for _ in range(rng.choice([1, 1, 2, 3])):
            case = mutated(rng, case, Group(load(case["kind"], method).keys))
        text = yaml.safe_dump(case, default_flow_style=True, width=10**6, sort_keys=False)
        options = rng.choice([["--format", "json", "--explain"], ["--plot", "--explain"], ["--format", "html"]])
        try:
            assert_clean(cli([case["kind"], write("case.yaml", text), *options]))
        except Exception as error:
            error.add_note(text)
            raise


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("system --time 1e65 --structure 'series: [0.9, {shape: 10000, scale: 1}]' --explain", 0),
        ("optimal-life --points '[[1e263, 2], [5e16, 29], [30, 3]]'", 2),
        ("optimal-life --shape 0.02 --t0 1 --planned-cost 1 --failure-cost 13", 0),
        ("test-plan --reliability 0.95 --confidence 0.8 --units 4 --time 9 --sigma10 0.3 --test-sigma10 9e4", 2),
        ("system --structure 'standby: {units: [{mean: 800, sd: 1e-262, count: 2}]}'", 2),
        ("redundancy --time 1e228 --elements '{a: {mttf: 12, loss: 1}}' --risk-reduction 3", 0),
        ("bearing --C 30kN --C0 1e-280N --f0 1e187 --Fr 3kN --Fa 1kN --speed 900", 0),
        ("redundancy spares --shape 10000 --scale 1 --time 8760", 2),
    ],
)
def test_extremes_that_long_searches_found(cli, line, status):
    done = cli(line)
    assert_clean(done)
    assert done.status == status


def test_every_method_has_a_seed(cli, examples):
    cases = cli("check . --format json").json["cases"]
    seeded = {(case["kind"], case["method"]) for case in cases}
    assert seeded == {(name, method) for name, command in COMMANDS.items() for method in command.methods}


PIECES = list("0159.,;:-+eE%/ \t\n\r\"'#()[]{}<>=!&*|^")
PIECES += ["", "->", "1e308", "1e-400", "²", "١", "\0", "\u00a0", "kN", "h", "in", "out", "time", "F", "2024-02-30"]
PIECES += ["12/13/14", "9" * 400, "\ufeff", "..", "life", "\\", "~", "\u2028", "T25:61"]
# For each parser: good text, and a command line that takes it at {text} or from the file input.
TEXTS = {
    "quantity": ("1 250,5 kN", "bearing --speed 9 --rating 9kN --radial={text}"),
    "list": ("120,340,560", "weibull-fit --failures={text}"),
    "requirement": ("bearings.a.life >= 2e4 h", "bearing --bearings 'a: {l10h: 9}' --require={text}"),
    "sweep": ("l10h=1 h..9 h:3", "bearing --sweep={text}"),
    "set": ("bearings.a.l10h=9", "bearing --bearings 'a: {l10h: 9}' --set={text}"),
    "diagram": (
        "[in -> a -> b -> out, in -> b, b -> a]",
        "system --components '{a: 0.9, b: 0.8}' --structure 'diagram: {text}'",
    ),
    "case": (SEEDS["bridge"], "system input.yaml"),
    "lives": ('Seals\nLife (h);status;count;mode\n1.250,5;F;1;a\n"900";S;2;\n3100;F;1;b\n', "weibull-fit input.csv"),
    "dates": ("start,end\n01/13/2020 10:00,2021-03-04\n2020-05-06,7 Jun 2022\n", "weibull-fit input.csv"),
    "log": ("time temperature\n0 120\n5 130.5\n9 99\n", "insulation --thermal-class F --profile input.txt"),
    "catalog": (
        "designation,bore,C [kN],price\n6205,25,14.8,$3\n6305,25,23.4,5\n",
        "bearing --bore=25 --load=1kN --speed=9 --target-life=9 --catalog input.csv",
    ),
}


def garbled(rng, text):
    """The text with a few pieces put in, or put in place of others."""
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(text) + 1)
        end = start + rng.choice([0, 0, 1, 1, 5])
        text = text[:start] + rng.choice(PIECES) + text[end:]
    return text


@pytest.mark.parametrize("parser", TEXTS)
def test_garbled_text(cli, write, parser):
    original, line = TEXTS[parser]
    words = shlex.split(line)
    for index in range(8 * FIRST_DRAW, 8 * (FIRST_DRAW + DRAWS)):
        text = garbled(random.Random(f"{parser} {index}"), original)
        if words[-1].startswith("input."):
            write(words[-1], text)
        try:
            assert_clean(cli([word.replace("{text}", text) for word in words]))
        except Exception as error:
            error.add_note(repr(text))
            raise
