"""Parts lists, against closed forms and against the same parts written in a case."""

import math
import random
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import EXAMPLES, Command, close

system = Command("system")
FIT = 1e-9


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(*lines, name="bom.csv"):
    Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return name


def total_fit(*lines, **keys):
    return system(components=saved(*lines), **keys)["hazard"] / FIT


def counts(*lines, **keys):
    return {name: row["count"] for name, row in system(components=saved(*lines), **keys)["rate_shares"].items()}


def refusal(*lines, **keys):
    return system.refusal(components=saved(*lines), **keys)


def warnings(*lines, **keys):
    return system.warnings(components=saved(*lines), **keys)


def program(*words):
    return subprocess.run([sys.executable, "-m", "reliacli", "system", *words], capture_output=True, text=True)


def random_part(rng):
    lives = [
        {"rate": rng.uniform(1e-6, 1e-4)},
        {"mttf": rng.uniform(1e4, 1e6)},
        {"beta": rng.uniform(0.7, 3), "eta": rng.uniform(1e4, 1e5), "age": rng.uniform(0, 1e3)},
        {"beta": rng.uniform(0.7, 3), "b10": rng.uniform(1e4, 1e5)},
        {"median": rng.uniform(1e4, 1e5), "sigma": rng.uniform(0.5, 1)},
    ]
    return rng.choice(lives) | {"qty": rng.randint(1, 3), "mttr": rng.uniform(1, 50), "loss": rng.uniform(1, 9)}


@pytest.mark.parametrize("seed", range(8))
def test_a_list_gives_what_the_same_parts_give_in_a_case(seed):
    rng = random.Random(seed)
    parts = {name: random_part(rng) for name in "abcde"}
    titles = sorted({title for part in parts.values() for title in part})
    rng.shuffle(titles)
    separator, mark = rng.choice([(",", "."), (";", ","), ("\t", ".")])
    rows = [[name, *(str(part.get(title, "")).replace(".", mark) for title in titles)] for name, part in parts.items()]
    file = saved(*map(separator.join, [["Part", *titles], *rows]))
    keys = {"time": 3000, "structure": {"series": ["a", {"parallel": ["b", "c"]}, {"parallel": ["d", "e"]}]}}
    listed = system(components=file, **keys)
    written = system(components=parts, **keys)
    for name in ("reliability", "hazard", "mttf", "availability", "risk"):
        assert listed[name] == close(written[name], 1e-9)
    assert sum(row["share"] for row in listed["rate_shares"].values()) == close(1)


def test_shares_in_series_need_no_time():
    results = system(components=saved("Part,Qty,FIT", "A,2,100", "B,3,200", "C,1,0"))
    assert results["hazard"] == close(800 * FIT)
    assert list(results["rate_shares"]) == ["B", "A", "C"]
    assert results["rate_shares"]["A"] == {"count": 2, "rate": close(200 * FIT), "share": 0.25, "cumulative_share": 1}


def test_a_redundant_pair_has_the_share_of_its_own_hazard_rate():
    file = saved("Part,Qty,MTBF [h]", "pump,2,1000", "valve,1,5000")
    structure = {"series": ["valve", {"parallel": ["pump"]}]}
    shares = system(components=file, structure=structure, time=500)["rate_shares"]
    survives = math.exp(-0.5)
    of_pair = 2e-3 * (1 - survives) / (2 - survives)
    assert shares["pump"]["rate"] == close(2e-3)
    assert shares["pump"]["share"] == close(of_pair / (of_pair + 2e-4))
    assert system(components=file, structure=structure)["rate_shares"] is None


@pytest.mark.parametrize(
    ("title", "fit"),
    [
        ("FIT", 5),
        ("rate_fit", 5),
        ("FIT/part", 5),
        ("FIT @ 55°C", 5),
        ("Total FIT", 2.5),
        ("FPMH", 5000),
        ("λ [1/10^6 h]", 5000),
        ("λ (10⁻⁶/h)", 5000),
        ("Failure rate per million hours", 5000),
        ("Failure rate (%/1000h)", 50_000),
        ("Failures per year", 5e9 / 8760),
        ("MTTF (years)", 1e9 / 5 / 8760),
        ("MTBF (khrs)", 1e9 / 5000),
    ],
)
def test_the_title_gives_the_unit(title, fit):
    assert total_fit(f"Part,Qty,{title}", "A,2,5") == close(2 * fit)


def test_the_unit_may_stand_elsewhere():
    assert total_fit("Part,Qty,Rate", ",,FIT", "A,2,5") == close(10)
    assert total_fit("Part,Rate,Unit", "A,5,FIT", "B,2,FPMH") == close(2005)
    assert total_fit("Part,Rate", "A,5 FIT", "B,2e-6") == close(2005)
    assert total_fit("Part,FR", "A,5", columns={"rate": "FR [FIT]"}) == close(5)
    assert total_fit("Part,λ x 10^6", "A,5", columns={"rate": "λ x 10^6 [1e-6/h]"}) == close(5000)


def test_a_label_becomes_the_unit_of_life():
    report = system.report(components=saved("Part,MTTF (cycles)", "A,1e6"), time="1e5 cycles")
    assert report.life_unit == "cycles"
    assert report.results["reliability"] == close(math.exp(-0.1))


def test_columns_that_say_the_same_count_once():
    assert total_fit("Part,Qty,FIT,Total FIT,MTBF", "A,3,300,900,3333333", "B,2,,50,", "C,1,,,1e8") == close(960)


def test_rows_that_are_no_parts_are_passed_over():
    header = "Part,Qty,FIT"
    rows = ["Power,,", "A,2,300", "B,3,100", "Power total,5,900", "Logic,,", header, "C,1 pc,7", "D,0,", "E,DNP,9"]
    assert counts("Board 7", header, *rows, "# F,4,", "Total,,907", "System MTBF,,1102536") == {"A": 2, "B": 3, "C": 1}


def test_equal_rows_add_up_and_unequal_ones_get_their_lines():
    found = counts("Part,Qty,FIT", "A,2,3", "A,1,3", "B,1,1", "B,1,2")
    assert found == {"A": 3, "B (line 4)": 1, "B (line 5)": 1}


def test_the_name_tells_unequal_parts_apart():
    lines = ["Item,Component,Part number,FIT", "1,Resistor,RC06,1", "2,Resistor,RC08,2"]
    assert set(counts(*lines)) == {"RC06", "RC08"}
    assert set(counts(*lines, columns={"name": "Item"})) == {"1", "2"}


def test_designators_stand_in_for_a_quantity():
    assert counts("Ref Des,FIT", '"R1, R2",3', "C1-C4,1") == {"R1, R2": 2, "C1-C4": 4}
    assert counts("Part,Designator,Qty,FIT", "A,R1 R2 R9,,3") == {"A": 3}


def test_a_title_of_another_trade_gets_no_role():
    assert total_fit("Part,FIT,Location,Shape,From,Loss (W)", "A,3,101,round,Acme,4") == close(3)


@pytest.mark.parametrize(
    ("lines", "says"),
    [
        (["Part,Qty,FIT", "A,2,300", "B,4,"], "bom.csv:3:3: this row has no life"),
        (["Part,Qty,FIT", "A,2,300", "B,,", "C,1,1"], "bom.csv:3:3: this row has no life"),
        (["Part,FIT", "A,", "B,1"], "bom.csv:2:2: this row has no life"),
        (["Part,Qty,FIT", "A,,300"], "bom.csv:2:2: Qty: the cell is empty"),
        (["Part,Qty,FIT", "A,1.5,300"], "not a whole number"),
        (["Part,FIT", "A,1", "B,TBD"], "bom.csv:3:2: FIT: 'TBD' is not a number"),
        (["Part,FIT", "A,1", "B,2", ",3"], "bom.csv:4:1: Part: this row has no name"),
        (["Part,beta,eta", "A,2,"], "bom.csv:2:1: components.A.scale: missing"),
        (["Part,reliability,age", "A,0.9,5"], "bom.csv:2:3: components.A.age: is used only with a life"),
        (["Part,Failure rate", "A,300"], "columns: {rate: 'Failure rate [FIT]'}"),
        (["Rates in FPMH", "Part,Failure rate", "A,0.0002"], "line 1 says 'FPMH'"),
        (["Part,λ x 10^6 [1/h]", "A,3"], "may scale the values"),
        (["Part,Base failure rate (FIT)", "A,3"], "columns: {rate: ...}"),
        (["Part,FIT,FPMH", "A,3,5"], "columns: {rate: ...}"),
        (["Part,FIT,MTBF", "A,300,5000"], "columns: {mttf: none}"),
        (["Part,Qty,FIT,Total FIT", "A,2,300,900"], "columns: {total_rate: none}"),
        (["Part,Qty,FIT", "A,2,300", "B,3,100", "Total,,400"], "columns: {total_rate: FIT}"),
        (["Part,Number of items,FIT", "A,2,3"], "columns: {count: none}"),
        (["Part,FIT", "C1-C4,3"], "columns: {designators: Part}"),
        (["Tag,MTBF", "P-101A/B,3000"], "may be several parts"),
        (["Part,beta,eta,Location", "A,2,5000,101"], "columns: {location: none}"),
        (["Part,FIT", "A,3", "", "Part,MTBF", "B,5000"], "line 1 heads another table"),
        (["Part,Qty,FIT", "A,0,3"], "no row is a fitted part"),
    ],
)
def test_what_is_wrong_or_in_doubt_is_refused(lines, says):
    assert says in refusal(*lines)


def test_the_named_keys_settle_a_contradiction():
    lines = ["Part,Qty,FIT,Total FIT", "A,2,300,900"]
    assert total_fit(*lines, columns={"rate": "none"}) == close(900)
    assert total_fit(*lines, columns={"total_rate": "none"}) == close(600)


@pytest.mark.parametrize(
    ("lines", "codes"),
    [
        (["Part,FIT,πE", "A,3,4"], ["unread-column"]),
        (["Part,FIT,Duty (%)", "A,3,40"], ["unread-column"]),
        (["Part,FIT,πQ,Duty (%)", "A,3,1.0,100"], []),
        (["Part,FIT,DNP", "A,3,", "B,3,x"], ["unread-column"]),
        (["Part,FIT,Redundancy", "A,3,1oo2"], ["unread-column"]),
        (["Ref Des,Qty,FIT", "R1-R3,2,3"], ["designators"]),
        (["Part,Qty,FIT", "A,1,3", "Total pressure sensor,1,9"], ["total-row"]),
        (["MTBF in years", "Part,MTBF", "A,30"], ["unread-unit"]),
    ],
)
def test_what_could_change_the_answer_draws_a_warning(lines, codes):
    assert warnings(*lines) == codes


def test_a_workbook_with_a_sheet_and_some_of_its_rows():
    openpyxl = pytest.importorskip("openpyxl")
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Rev B")
    for row in (["Part", "Board", "Qty", "FIT"], ["Power"], ["A", "main", 2, 1.5], ["B", "spare", 1, 9]):
        sheet.append(row)
    sheet.merge_cells("A2:D2")
    book.save("bom.xlsx")
    assert system(components="bom.xlsx")["hazard"] == close(12 * FIT)
    assert system(components="bom.xlsx", sheet="Rev B", where={"Board": "main"})["hazard"] == close(3 * FIT)


def test_a_common_cause_and_a_block_name_the_parts():
    keys = {"time": 1000, "parallel": ["pump"], "common_cause": {"pumps": {"members": ["pump"], "beta": 0.1}}}
    file = saved("Part,Qty,MTBF", "pump,2,10000")
    expected = math.exp(-0.01) * (1 - math.expm1(-0.09) ** 2)
    assert system(components=file, **keys)["reliability"] == close(expected)
    assert "rename one" in system.refusal(components=file, blocks={"pump": "0.9"}, structure="pump")


def test_a_case_with_a_list_can_be_linked_and_a_row_can_link():
    results = system(components={"drive": {"from": EXAMPLES / "controller.yaml", "count": 2}}, time=1000)
    assert results["reliability"] == close(math.exp(-2 * 3023 * FIT * 1000))
    assert "drive.Fan" in results["linked_components"]
    Path("lists").mkdir()
    saved("kind: system", "mttf: 1000", name="lists/fan.yaml")
    assert system(components=saved("Part,Qty,from", "fan,2,fan.yaml", name="lists/bom.csv"))["mttf"] == close(500)


def test_the_keys_of_a_file_need_one():
    assert "only with a parts list" in system.refusal(components={"a": 0.9}, sheet="1")


def test_too_many_rows_are_refused():
    assert "the limit is 100,000 data rows" in refusal("Part,FIT", *["A,1"] * 100_100)


def test_a_list_may_follow_the_command_and_a_case_may_still_have_any_name():
    assert float(program(saved("Board: 7", "Part,FIT", "A,1000"), "--get", "mttf").stdout) == close(1e6)
    assert float(program(saved("series: [0.9, 0.5]", name="case.csv"), "--get", "reliability").stdout) == close(0.45)
    assert "cells cannot be set" in program("bom.csv", "--set", "components.A.rate=1e-6").stderr


def test_a_case_without_a_list_does_not_load_the_reader():
    script = "import sys, reliacli; reliacli.run({'kind': 'system', 'components': {'a': 0.9}}); print(*sys.modules)"
    assert "reliacli.inputs.tables" not in subprocess.check_output([sys.executable, "-c", script], text=True)


def test_the_marks_of_variants_leave_no_row_out():
    lines = ["Part,Qty,FIT,Variant A,Variant B", "R,2,1,Fitted,DNP", "U,3,100,DNP,Fitted", "C,1,5,Fitted,Fitted"]
    assert total_fit(*lines, where={"Variant B": "Fitted"}) == close(305)
    assert total_fit(*lines) == close(307)
    assert warnings(*lines) == ["unread-column"]
    assert total_fit("Part,Qty,FIT,Vibration sensor", "Pump,2,5,Not fitted", "Fan,1,7,Fitted") == close(17)


def test_a_rate_per_length_is_refused():
    assert "per length" in refusal("Part,Length (m),Failure rate (per km per year)", "Cable,2500,0.02")


def test_a_last_row_for_the_whole_system_is_no_part():
    assert total_fit("Equipment,MTBF (h)", "Pump,20000", "Motor,30000", "System,12000") == close(1e9 / 12000)


@pytest.mark.parametrize("name", ["2 x Pump", "Motor (x3)", "Fan (4 off)"])
def test_a_count_in_a_name_is_not_passed_over(name):
    assert "may be several parts" in refusal("Equipment,MTBF (h)", f"{name},20000")


def test_a_remark_on_redundancy_is_warned_of():
    assert warnings("Part,Qty,FIT,Remarks", "Pump,2,500,2 x 100% duty/standby") == ["unread-column"]


def test_an_availability_beside_a_life_and_an_mttr_is_a_check():
    header = "Equipment,MTBF (h),MTTR (h),Availability"
    assert system(components=saved(header, "Motor,10000,24,99.76%"))["availability"] == close(10000 / 10024)
    assert "remove one of the three" in refusal(header, "Motor,10000,24,99.5%")
