"""The same seven lives, saved in many ways, through the one table reader."""

import datetime
import math
import zipfile

import openpyxl
import pytest

from tests.support import Command, close

fit = Command("weibull-fit")
ROWS = [(1250.5, "F"), (2300, "F"), (3100.25, "F"), (4800, "F"), (5900, "F"), (2000, "S"), (6000, "S")]
TOTAL = sum(time for time, _ in ROWS)


def saved(header, row, words=("F", "S"), end="\n", number=str):
    return end.join([header, *(row.format(number(t), words[status == "S"]) for t, status in ROWS)]) + end


def total_time(name, **keys):
    found = fit(data=name, distribution="exponential", **keys)
    assert (found["failures"], found["suspensions"]) == (5, 2)
    return 5 / found["rate"]


def comma(t):
    return str(t).replace(".", ",")


@pytest.mark.parametrize(
    "text",
    [
        saved("time,status", "{},{}"),
        saved("TIME;Status", "{};{}", end="\r\n", number=comma),
        saved("sep=;\ntime;status", "{};{}", end="\r", number=comma),
        saved("Life (h)\tCensored", "{}\t{}", (0, 1)),
        saved("time|failed", "{}|{}", ("yes", "NO")),
        saved("Life [h]   State", "  {}   {}", ("Failed", "Still running")),
        saved("# seals\n# time status", "{} {}"),
        saved("Seals, plant 2\nDate: 2024-01-05\n\nHours,State", "{},{}\n,", ("failure", "suspended")),
        saved('"time","event"', '"{}","{}"', ("TRUE", "FALSE"), number=lambda t: f"{t:,}"),
        saved("time;status", "{};{}", number=lambda t: f"{t:,}".replace(",", "\u00a0").replace(".", ",")),
        saved("time;status", "{};{}", number=lambda t: f"{t:_}".replace(".", ",").replace("_", ".")),
        saved("time_min,status", "{},{}", number=lambda t: t * 60),
        saved("time,status\n[d],", "{},{}", number=lambda t: t / 24),
        saved("time, status,", "{} h, {},"),
        saved("time,unit,status", "{},min,{}", number=lambda t: t * 60),
        saved("Laufzeit,Befund", "{},{}"),
        saved("time,status (1=censored)", "{},{}", (0, 1)),
        saved("time;status (0 = failed, 1 = running)", "{};{}", (0, 1)),
        saved("Days in service,type", "{},{}", ("F", "RC"), number=lambda t: t / 24),
        saved("LifeMinutes,status", "{},{}", number=lambda t: t * 60),
        saved("Life (1000 h),status", "{},{}", number=lambda t: t / 1000),
        saved("Life in thousands of hours,status", "{},{}", number=lambda t: t / 1000),
        saved("Life (operating hours),status", "{},{}"),
        saved("id,time,status", "# 1,{},{}"),
        saved("Hours,Removed", "{},{}", ("2024-01-01", "")),
        saved("time,status,note", '{},{},"worn,\nbadly"'),
        saved("", "{};{}").lstrip(),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_text_files(write, text, encoding):
    assert total_time(write("life.txt", text, encoding)) == close(TOTAL, 1e-12)


@pytest.mark.parametrize(
    "text", ["1250,5\n2300\n3100,25", "Seal life\n1 250.5\n2 300\n3 100.25", "Standzeit\n1250,50\n2300,00\n3100,25"]
)
def test_a_single_column_is_all_failures(cli, text):
    for call in ("--data -", "-"):
        assert float(cli(f"weibull-fit {call} --get sample_mean", text).out) == close(6650.75 / 3)


def test_a_workbook(write):
    book = openpyxl.Workbook()
    book.active.append(["Notes on the test"])
    page = book.create_sheet("Lives")
    for row in [[], [None, "Seals"], [None, "Life (h)", "Status"], *([None, *row] for row in ROWS)]:
        page.append(row)
    book.save("life.xlsx")
    assert total_time("life.xlsx") == total_time("life.xlsx", sheet="lives") == close(TOTAL)
    page["B4"], page["B6"] = "1.250", 3100
    book.save("text.xlsx")
    assert "1250 or 1.25" in fit.refusal(data="text.xlsx")
    page["B4"], page["B5"] = 1.234, "#N/A"
    book.save("bad.xlsx")
    assert "bad.xlsx:5:" in fit.refusal(data="bad.xlsx")
    assert "workbook cannot be read" in fit.refusal(data=write("cut.xlsx", b"PK\x03\x04 and no more"))


@pytest.mark.parametrize(
    "spelling", ["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y", "%d/%m/%y", "%d-%b-%Y", "%B %d, %Y", "%Y/%m/%d %H:%M"]
)
def test_dates(write, spelling):
    start = datetime.datetime(2021, 3, 4)
    lines = [f"{start:{spelling}};{start + datetime.timedelta(days):{spelling}}" for days in (20, 400)]
    write("life.csv", "\n".join(["Installed;Removed", *lines, f"{start:{spelling}};"]))
    assert fit(data="life.csv", as_of="2021-03-14", distribution="exponential", life_unit="d")["mttf"] == close(215)


def test_a_label_in_the_header_becomes_the_unit(write):
    report = fit.report(data=write("life.csv", saved("Distance (km),status", "{},{}")), distribution="exponential")
    assert (report.units["mttf"], report.results["mttf"]) == ("km", close(TOTAL / 5))
    assert "not a unit of duration" in fit.refusal(data="life.csv", life_unit="h")


def test_a_legacy_code_page_is_announced(write):
    write("life.csv", "time;status;mode\n10;F;износ\n25;F;износ\n", "cp1251")
    assert "encoding" in fit.warnings(data="life.csv")
    assert "encoding" not in fit.warnings(data="life.csv", encoding="cp1251", mode="износ")


def test_columns_name_the_unusual(write):
    write("life.csv", saved("A,B,Time", "{},{},1", (1, 0)))
    assert total_time("life.csv", columns={"time": "A", "status": "B"}) == close(TOTAL)
    assert math.isclose(total_time(write("b.csv", saved("t,Is censored?", "{},{}", (0, 1)))), TOTAL)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("time,status\n100,F\n2OO,F\n300,F", "life.csv:3:1: time: '2OO'"),
        ("1OO\n200\n300", "life.csv:1:1"),
        ("time\n100\nnan\n300", "life.csv:3:1"),
        ("time\n100\n1_0\n1e999", "life.csv:4:1"),
        ("time,status\n100,F\n,F", "life.csv:3:1: time: the cell is empty"),
        ("time,status\n100,F\n200", "life.csv:3:2"),
        ("time,status\n100,F\n300,maybe", "'maybe'"),
        ("time,status\n100,1\n300,-1", "'-1'"),
        ("time,status\n100,F\n-3,F", "life.csv:3:1"),
        ("time,status\n100,F\n0,F", "failure at time 0"),
        ("time,status\n100,F\n2,5,F", "life.csv:3:3"),
        ("time;status\n1,500;F\n2,300;F", "1500 or 1.5"),
        ("time;status\n1.500;F\n2.300;F", "1500 or 1.5"),
        ('time,status,note\n100,F,"open\n200,F,x\n300,F,y', "quote"),
        ("time,flag\n100,1\n200,0\n300,1", "may say which units failed"),
        ("time,count\n100,1.5\n200,1", "whole number"),
        ("Hours,Cycles\n1,2\n3,4", "can each be the time column"),
        ("a,b\n10,20\n30,40", "no time column"),
        ("100,1\n200,0\n300,1", "may say which units failed"),
        ("1250,50\n2300,25", "no header"),
        ("time\tstatus\n980\tF\n1.250\tF", "1250 or 1.25"),
        ('id,time,note\nA,100,"\nB,200,"\nC,300,x', "quote"),
        (">100\n200\n300", "life.csv:1:1"),
        ("Hours\n100\n200\n300 S", "may mark a suspension"),
        ("Failure times,Suspension times\n100,500\n200,600", "may say which units failed"),
        ("time,remarks\n100,leak\n200,still running\n300,leak", "may say which units failed"),
        ("Number,Hours\n1,100\n2,200\n3,350", "only number the rows"),
        ("Pump,Hours\nP1,100\nP2,200\nTotal,300", "life.csv:4:1"),
        ("120 340 560\n780 900 950", "no header"),
        ("time,stat\n10,F\n20,S\n30,F\n40,Fialed", "life.csv:5:2"),
        ("suspensions\n10\n20", "may say which units failed"),
        ("time,status", "no rows"),
        ("left,right\n20,10\n1,2", "at least left"),
        ("time,entry\n10,20\n30,0", "enters after"),
        ("start,end\n01/02/2020,03/04/2021", "date_order"),
        ("start,end\n2020-01-01,", "as_of"),
        ("start,end\n2020-01-01,2020-02-30", "not a date"),
        ("start,end\n10,20", "must be dates"),
        ("time\n100\nTotal", "life.csv:3:1"),
    ],
)
def test_nothing_is_guessed_or_dropped(write, text, says):
    assert says in fit.refusal(data=write("life.csv", text))


def test_the_row_limit(write, monkeypatch):
    monkeypatch.setattr("reliacli.inputs.tables.reader.MOST_ROWS", 1000)
    assert "1,000 data rows" in fit.refusal(data=write("life.csv", "1\n2\n" * 1000))


@pytest.mark.parametrize("cell", ["#DIV/0!", "=A2*2"])
def test_a_cell_without_a_value_is_not_an_empty_row(write, cell):
    book = openpyxl.Workbook()
    book.active.append(["time"])
    book.active.append([5])
    book.active.sheet_state = "hidden"
    page = book.create_sheet("Lives")
    for value in ["time", 100, 300, None, cell]:
        page.append([value])
    book.save("life.xlsx")
    assert "life.xlsx:5:1" in fit.refusal(data="life.xlsx")


def test_unused_columns_without_a_status_draw_a_warning(write):
    assert "no-status" in fit.warnings(data=write("life.csv", "time,remark\n100,leak\n200,pulled early"))
    assert fit(data=write("life.csv", "time,failures\n10,3\n20,2"))["failures"] == 5
    assert "one number or several" in fit.refusal(failure_times="120 340 560")


def test_an_open_document_sheet(write):
    def cell(value):
        kind = "string" if isinstance(value, str) else f'float" office:value="{value}'
        return f'<table:table-cell office:value-type="{kind}"><text:p>{value}</text:p></table:table-cell>'

    rows = "".join(
        f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in [("time", "status"), *ROWS]
    )
    sheet = f'<office:spreadsheet><table:table table:name="Lives">{rows}</table:table></office:spreadsheet>'
    with zipfile.ZipFile("life.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        book.writestr("content.xml", f"<office:document-content>{sheet}</office:document-content>")
    assert total_time("life.ods") == close(TOTAL)
