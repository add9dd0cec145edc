"""Nevada charts as people write them. With a shape of 1 the scale is the periods of service over the returns."""

import datetime

import openpyxl
import pytest

from tests.support import Command, close

warranty = Command("weibull-fit", "warranty")

MONTHS = "2025-03,2025-04,2025-05"
RETURNS = "2025-04,2025-05,2025-06"
COUNTS = "100,3,3,5 140,,2,4 150,,,4"
BY_AGE = "100,3,3,5 140,2,4, 150,4,,"
SERVICE = 9 * 1 + 7 * 2 + 5 * 3 + 146 * 1 + 134 * 2 + 89 * 3


def chart(header=RETURNS, lots=MONTHS, counts=COUNTS, titles="Month,Shipped"):
    rows = [f"{lot},{cells}" for lot, cells in zip(lots.split(","), counts.split(), strict=True)]
    return "\n".join([f"{titles},{header}", *rows]) + "\n"


@pytest.fixture
def read(write):
    def report_on(text, **keys):
        return warranty.report(data=write("c.csv", text), shape=1, periods=1, **{"life_unit": "month"} | keys)

    return report_on


@pytest.mark.parametrize(
    ("header", "lots", "period", "following"),
    [
        ("Apr 2025,May 2025,June 2025", "Mar 2025,Apr 2025,May 2025", "1 month", "2025-07"),
        ("Dec-24,Jan-25,Feb-25", "Nov-24,Dec-24,Jan-25", "1 month", "2025-03"),
        ("04/2025,05/2025,06/2025", "202503,202504,202505", "1 month", "2025-07"),
        ("Jan,Feb,Mär", "Dez,Jan,Feb", "1 month", "Apr"),
        ("Jan,Feb,Mar", "Dec 2024,Jan 2025,Feb 2025", "1 month", "2025-04"),
        ("Returns 2025-04,Returns 2025-05,Returns 2025-06", "2025-03-28,2025-04-02,2025-05-15", "1 month", "2025-07"),
        ("28.02.2025,31.03.2025,30.04.2025", "31.01.2025,28.02.2025,31.03.2025", "1 month", "2025-05"),
        ("2025-Q1,2025-Q2,2025-Q3", "Q4 2024,Q1 2025,2Q25", "3 month", "2025-Q4"),
        ("Q2,Q3,Q4", "Q1,Q2,Q3", "3 month", "Q1"),
        ("W13,W14,W15", "W12,W13,W14", "1 week", "W16"),
        ("W1,W2,W3", "W52,W1,W2", "1 week", "W4"),
        ("W50,W51,W52", "W49,W50,W51", "1 week", None),
        ("2025-W01,2025-W02,2025-W03", "2024-W52,2025-W01,2025-W02", "1 week", "2025-W04"),
        ("2025-03-15,2025-03-22,2025-03-29", "2025-03-02,2025-03-09,2025-03-16", "1 week", "2025-04-05"),
        ("2022,2023,2024", "2021,2022,2023", "1 year", "2025"),
        ("2,3,4", "1,2,3", "1 month", "5"),
        ("12,1,2", "11,12,1", "1 month", "3"),
        ("Month 1,Month 2,Month 3", MONTHS, "1 month", "2025-07"),
        (RETURNS, "A,B,C", "1 month", "2025-07"),
        (RETURNS, "1041,1077,1203", "1 month", "2025-07"),
        ("a,b,c", "A,B,C", "1 month", None),
    ],
)
def test_labels_give_the_period_and_its_name(read, header, lots, period, following):
    length, unit = period.split()
    report = read(chart(header, lots, titles="Lot,Shipped"), life_unit=unit)
    assert report.results["scale"] == close(int(length) * SERVICE / 21)
    assert report.results["forecast"][0]["label"] == following


@pytest.mark.parametrize(
    "text",
    [
        chart(counts="100,3,3,5 140,0,2,4 150,0,0,4"),
        chart(counts="100.0,3,3,5 140,-,2.0,4 150,n/a,x,4"),
        chart("2025-03," + RETURNS, counts="100,0,3,3,5 140,,0,2,4 150,,,0,4"),
        chart("a,b,c,d", counts="100,,3,3,5 140,,,2,4 150,,,,4"),
        chart(lots="2025-05,2025-04,2025-03", counts="150,,,4 140,,2,4 100,3,3,5"),
        chart(lots="C,B,A", counts="150,,,4 140,,2,4 100,3,3,5"),
        chart("2025-06,2025-05,2025-04", counts="100,5,3,3 140,4,2, 150,4,,"),
        chart(RETURNS + ",2025-07,2025-08"),
        chart(RETURNS + ",", MONTHS + ",", "100,3,3,5,11 140,,2,4,6 150,,,4,4 390,3,5,13,21"),
        chart(lots="2025-03,2025-04,2025-05,2025-05", counts="100,3,3,5 140,,2,4 100,,,1 50,,,3"),
        chart(counts="0.1,3,3,5 0.14,,2,4 0.15,,,4", titles="Month,Shipped (thousands)"),
        chart(titles="Shipped,Qty"),
        chart(titles="Mois,Livraisons").replace(",", ";"),
        chart(titles=","),
        chart().partition("\n")[2],
        chart(titles="Month,Shipped,Returns,,\n,"),
        chart("1,2,3", counts=BY_AGE),
        chart("1,2,3", MONTHS + ",2025-06,2025-07,2025-08", COUNTS + " 90 90 90"),
        chart("0 MIS,1 MIS,2 MIS,3 MIS", counts="100,0,3,3,5 140,0,2,4 150,0,4"),
    ],
)
def test_layouts_of_the_same_chart(read, text):
    assert read(text).results["scale"] == close(SERVICE / 21)


def test_what_is_not_used_is_named(read):
    text = f"""Returns of pumps
Month,Plant,Shipped,{RETURNS},Total,% returned
2025-03,North,100,3,3,5,11,11%
2025-04,North,140,,2,4,6,4%
2025-05,South,150,,,4,4,3%
Total,,390,3,5,13,21,5%
Source: service desk
"""
    report = read(text)
    assert report.results["scale"] == close(SERVICE / 21)
    for clause in (
        "line 6, of totals, not used",
        "line 7, with no counts",
        "'Plant', 'Total' and '% returned' not used",
    ):
        assert clause in report.notes[0]
    assert read(text, where={"Plant": "South"}).results["scale"] == close(150 / 4)


def test_a_workbook_with_dates_and_merged_titles(write):
    months = [datetime.datetime(2025, month, 1) for month in (3, 4, 5, 6)]
    book = openpyxl.Workbook()
    page = book.active
    page.append(["Month", "Shipped", "Returns"])
    page.append([None, None, *months[1:]])
    for month, counts in zip(months, [[100, 3, 3, 5], [140, None, 2, 4], [150, None, None, 4]]):
        page.append([month, *counts])
    for cells in ("A1:A2", "B1:B2", "C1:E1"):
        page.merge_cells(cells)
    book.save("c.xlsx")
    results = warranty(data="c.xlsx", shape=1, life_unit="month", periods=1)
    assert results["scale"] == close(SERVICE / 21)
    assert results["forecast"][0]["label"] == "2025-07"


@pytest.mark.parametrize(
    ("text", "scale", "clause"),
    [
        (chart(counts="100,3,,5 140,,2,4 150,,,4"), (SERVICE + 3) / 18, "1 blank after shipment taken as no returns"),
        (chart(lots="2025-03,2025-05", counts="100,3,3,5 150,,,4"), (291 + 150) / 15, "nothing shipped in 1 period"),
        (chart(counts='"1,100",3,3,5 140,,2,4 150,,,4'), (SERVICE + 3000) / 21, "3 rows"),
        (chart(counts="100,3,, 140,,2, 150,,,4"), 390 / 9, "past the age of 1 period blank"),
    ],
)
def test_gaps_are_read_and_told(read, text, scale, clause):
    report = read(text)
    assert report.results["scale"] == close(scale)
    assert clause in report.notes[0]


def test_a_month_by_default_is_told_and_another_period_holds(read):
    text = chart("2,3,4", "1,2,3", titles="Lot,Shipped")
    assert any("A period is taken as a month" in note for note in read(text).notes)
    assert read(text, period="quarter", life_unit="h").results["scale"] == close(2190 * SERVICE / 21)


@pytest.mark.parametrize(
    ("text", "cure"),
    [
        (chart("1,2,3", "1,2,3"), {"first_age": 1}),
        (chart("a,b,c,d", counts="100,0,3,3,5 140,,0,2,4 150,,,0,4"), {"first_age": 0}),
        (chart("4/1/2025,5/1/2025,6/1/2025", "3/1/2025,4/1/2025,5/1/2025"), {"date_order": "month-first"}),
        (chart(RETURNS + ",Price 2025", counts="100,3,3,5,9 140,,2,4,9 150,,,4,9"), {"columns": {"last_returns": 5}}),
        ("100,3,3,5\n140,,2,4\n150,,,4\n", {"columns": {"shipped": 1}}),
    ],
)
def test_a_doubt_is_refused_with_the_key_that_settles_it(read, text, cure):
    with pytest.raises(ValueError, match=next(iter(cure))):
        read(text)
    assert read(text, **cure).results["scale"] == close(SERVICE / 21)


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        (chart(counts="100,3,3,5 140,,2,4 150,1,,4"), "4:3", "1 unit came back before this lot's shipment"),
        (chart(counts="10,3,3,5 140,,2,4 150,,,4"), "2:5", "11 returned of 10 shipped"),
        (chart(counts="100,3,3,5 ,,2,4 150,,,4"), "3:4", "give the number shipped"),
        (chart(counts="100,3,3.5,5 140,,2,4 150,,,4"), "2:4", "is a fraction"),
        (chart(counts="100,3,3,5 140,,-2,4 150,,,4"), "3:4", "is negative"),
        (chart(counts="100,3,3,5 140,,2,4 150,,,4%"), "4:5", "is not a count"),
        (chart(counts=BY_AGE), "4:3", "if the columns are ages"),
        (chart("2025-04,2025-05,2025-07"), "1:5", "a period is missing"),
        (chart("2025-04,2025-05,2025-05"), "1:5", "are the same period"),
        (chart("Apr 2025,May 2025,Jnu 2025"), "1:5", "'Jnu 2025' is no period"),
        (chart("2025-06,2025-07,2025-08"), "1:3", "the earlier ones are unknown"),
        (chart(lots="2025-03,2025-13,2025-05"), "3:1", "'2025-13' is no period"),
        (chart(lots="2025-Q1,2025-Q2,2025-Q3"), "2:1", "count both in the same periods"),
        (chart("Jan-02,Jan-03,Jan-04", "Jan-01,Jan-02,Jan-03"), "1:3", "may be a day or a month"),
        (chart(lots="A,B", counts="100,3,3,5 150,,,4"), "3:4", "or one before shipment"),
        (chart("1,2,3", counts="100,3,3,5 140,2,4,0 150,4,0,0"), "4:5", "leave blank the ages"),
        (chart("1,2,3", counts="100,3,0,0 140,0,2,0 150,0,0,0"), "1:1", "returns_by"),
        (chart("45748,45778,45809"), "1:4", "format them as dates"),
        ("Cumulative returns\n" + chart(), "1:1", "no running total"),
        ("time,status\n100,F\n200,S\n", "1:1", "there is no shipped column"),
    ],
)
def test_bad_charts_are_refused_at_their_place(write, text, place, words):
    refusal = warranty.refusal(data=write("c.csv", text))
    assert refusal.startswith(f"c.csv:{place}:")
    assert words in refusal
