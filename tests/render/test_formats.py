"""Every format, from the command line."""

import csv
import io
import math
import os
import re
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from scipy import stats

import reliacli
from tests.support import CASES, EXAMPLES, close

each_example = pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
CALCULATOR = {"ln": math.log, "Phi": stats.norm.cdf, "Phi_inv": stats.norm.ppf, "max": max, "min": min, "pi": math.pi}
CALCULATOR |= {"exp": math.exp, "sqrt": math.sqrt, "log10": math.log10, "gamma": math.gamma, "tan": math.tan}
CALCULATOR |= {"sin": math.sin, "cos": math.cos}
WORKED_STEP = re.compile(r"^ {4}\w+ = (?P<formula>.*)\n +=(?P<numbers> .*)\n += (?P<result>\S+).*$", re.MULTILINE)


class Page(HTMLParser):
    """What a browser would find in some HTML."""

    def __init__(self, text):
        super().__init__()
        self.tags = set()
        self.attributes = set()
        self.text = ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, data):
        self.text += data


def command_for(case):
    return [yaml.safe_load(case.read_text("utf-8"))["kind"], str(case)]


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def check_steps(note):
    """Work each closed-form step of a Markdown note again from the numbers that it shows, and count those steps."""
    steps = WORKED_STEP.findall(note)
    for formula, numbers, result in steps:
        worked_again = eval(numbers.replace("^", "**"), dict(CALCULATOR))
        assert worked_again == pytest.approx(float(result), rel=3e-5, abs=1e-10 if "cos" in formula else 1e-12), formula
    return len(steps)


@each_example
def test_every_example_fits_the_terminal(cli, case):
    done = cli([*command_for(case), "--explain", "--plot"])
    assert (done.status, done.err) == (0, "")
    assert max(len(line) for line in done.out.splitlines() if str(EXAMPLES) not in line) <= 80


@each_example
def test_json_and_csv_hold_every_result_at_full_precision(cli, case):
    results = reliacli.run(case).results
    assert cli([*command_for(case), "--format", "json", "--explain"]).json["results"] == results
    in_csv = {row["result"]: row["value"] for row in csv_rows(cli([*command_for(case), "--format", "csv"]).out)}
    for name, value in results.items():
        if isinstance(value, float):
            assert float(in_csv[name]) == value


@each_example
def test_every_markdown_note_can_be_worked_again(cli, case):
    note = cli([*command_for(case), "--format", "markdown"]).out
    for title in ("Inputs", "Assumptions", "Derivation", "Results"):
        assert f"\n## {title}\n\n" in note
    assert check_steps(note) > 0 or "\n    by " in note


@each_example
def test_every_example_has_a_self_contained_page_and_a_figure(cli, case):
    assert cli([*command_for(case), "--output", "note.html", "--figure", "chart.svg"]).status == 0
    page = Page(Path("note.html").read_text("utf-8"))
    assert {"svg", "table", "h1"} <= page.tags
    assert not page.attributes & {"src", "href"}
    assert ElementTree.parse("chart.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize(
    "line",
    [
        "bearing --rating 30kN --static-rating 20kN --f0 14 --radial 3kN --axial 2kN --speed 1500 --arrangement tandem --target-life 9000 --scatter 'shape: 1.2' --viscosity 12 --pitch-diameter 120 --contamination clean",
        "bearing --type tapered --contact-angle 14 --arrangement back-to-back --rating 90kN --static-rating 99kN --radial 9kN --axial 1kN --speed 90",
        "bearing --type thrust-roller --rating 90kN --axial 9kN --speed 90 --kappa 0.5 --fatigue-limit 9kN --contamination 0.5",
        "system --time 90 --components '{a: {mean: 200, sd: 30, age: 50}, b: {regimes: [{rate: 0.001, time: 40}, {rate: 0, time: 20}]}, c: 0.9}' --structure 'parallel: [series: [a, c], series: [b, c]]'",
        "weibull-fit --failures 5,9,14,30 --estimator rrx --distribution lognormal --time 4",
        "weibull-fit --failures 5,9,14,30 --shape 2",
        "test-plan --units 5 --failures 1 --confidence 0.8 --time 100 --test-time 300 --cv 0.3 --test-cv 0.2",
        "test-plan --reliability 0.9 --confidence 0.8 --time 100 --test-time 30 --shape 2",
        "test-plan --reliability 0.9 --confidence 0.8 --time 100 --test-time 130 --cv 0.3 --test-cv 0.2",
        "test-plan --reliability 0.9 --confidence 0.8 --time 100 --test-time 30 --sigma 0.7",
        "test-plan --reliability 0.9 --confidence 0.8 --time 100 --units 4 --cv 0.3",
        "test-plan --reliability 0.9 --confidence 0.8 --time 100 --units 4 --shape 2",
        "redundancy group --standby hot --mttf 1000 --mttr 10 --spares 1 --time 8760",
        "redundancy group --standby warm --rate 1e-4 --standby-rate 2e-5 --spares 2 --time 1000",
        "redundancy group --standby cold --mttf 5000 --spares 1 --inspection-interval 720 --time 2500",
        "insulation --temperature-index 180 --activation-energy 1.1 --ambient -10 --rise 150 --hot-spot-allowance 15 --target-life 9000",
        "optimal-life --price 900 --upkeep-polynomial 0.1,0.002 --obsolescence 0.3",
        "optimal-life --planned-cost 1 --failure-cost 5 --shape 2.5 --scale 1000 --policy block",
        "optimal-life --measurements '[[1, 48], [4, 44], [9, 40]]' --law exponential --limit 10 --time 50 --sd 3",
    ],
)
def test_steps_that_no_example_reaches_can_be_worked_again(cli, line):
    assert check_steps(cli(f"{line} --format markdown").out) >= 2


NAMES = [
    "<script>alert(1)</script>",
    "a|b",
    "=cmd()",
    "$x^$",
    "\x1b[31mred",
    "[/h] [bold]",
    "_under",
    "![x](http://a.b)",
    "*bold*",
]


@pytest.mark.parametrize("name", NAMES)
def test_names_stay_plain_text(cli, write, name):
    bearings = {name: {"l10h": 900, "designation": name}, "b": {"l10h": 5000}}
    write("case.yaml", yaml.safe_dump({"name": name, "bearings": bearings}))
    shown = name.replace("\x1b", "\\x1b")
    outputs = {}
    for form in ("table", "json", "csv", "markdown", "html"):
        outputs[form] = cli(f"bearing case.yaml --format {form}").out
        assert "\x1b" not in outputs[form]
    assert outputs["table"].startswith(shown + "\n")
    assert shown in Page(outputs["html"]).text
    assert "script" not in Page(outputs["html"]).tags
    assert not any(cell.startswith("=") for row in csv.reader(io.StringIO(outputs["csv"])) for cell in row)
    assert not re.search(r"<script|(?<!\\)(\$|a\|b|\[x|\*bold|\b_under)", outputs["markdown"].replace("\\_", ""))
    assert cli("bearing case.yaml --plot --figure chart.svg").status == 0
    texts = [text.strip() for text in ElementTree.parse("chart.svg").getroot().itertext()]
    assert texts.count(shown) == 2  # In the title and in the legend.


@pytest.mark.parametrize(("extension", "signature"), [("png", b"\x89PNG"), ("pdf", b"%PDF")])
def test_a_sweep_as_a_figure_and_a_table(cli, extension, signature):
    done = cli(f"bearing --rating 30kN --radial 3kN --sweep speed=100,200 --figure a.{extension} --format csv")
    assert Path(f"a.{extension}").read_bytes().startswith(signature)
    assert [float(row["l10h [h]"]) for row in csv_rows(done.out)] == close([1e9 / 6000, 1e9 / 12000])


def test_one_table_as_csv_has_its_own_columns(cli):
    text = cli("system --structure 'mttf: 10' --times 0,10 --get curve --format csv").out
    assert text.splitlines()[:2] == ["time [h],reliability,unreliability,hazard [/h]", "0.0,1.0,0.0,0.1"]


def test_without_matplotlib_the_message_says_how_to_get_it(cli, monkeypatch):
    monkeypatch.setattr("importlib.util.find_spec", lambda name: None)
    assert "pip install" in cli("bearing --l10h 900 --figure a.png").err
    assert "<svg" in cli("bearing --l10h 900 --format html").out


@pytest.mark.parametrize("fault", ["--figure no/folder.png", "--require 'lief > 1'", "--figure a.gif"])
def test_a_failed_run_leaves_the_old_file(cli, write, fault):
    write("note.md", "signed")
    assert cli(f"bearing --l10h 900 --output note.md {fault}").status == 2
    assert os.listdir() == ["note.md"]
    assert Path("note.md").read_text() == "signed"
