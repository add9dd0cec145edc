"""Loggers' files, catalogues, duties and wear readings."""

import math

import pytest

from tests.support import Command, close

insulation = Command("insulation", "thermal")
bearing = Command("bearing")
wear = Command("optimal-life", "wear")
RULE = {"temperature_index": 100, "halving": 10, "reference_life": 1000}


def life_of(name, **keys):
    return insulation(profile=name, **RULE, **keys)["life"]


def life_at(*steps):
    """By Miner's rule, from pairs of a temperature and a weight."""
    return sum(weight for _, weight in steps) / sum(
        weight * 2 ** ((celsius - 100) / 10) / 1000 for celsius, weight in steps
    )


EVEN = life_at((100, 1), (110, 1), (120, 1))
LOGS = {
    "HOBOware": (
        '"Plot Title: fan"\n"#","Date Time, GMT-05:00","Temp, °F (LGR S/N: 1000, SEN S/N: 1000)","Stopped"\n'
        "1,03/14/24 08:00:00 AM,212,\n2,03/14/24 09:00:00 AM,230,\n"
        "3,03/14/24 09:10:00 AM,,Logged\n4,03/14/24 10:00:00 AM,248,"
    ),
    "Campbell TOA5": (
        '"TOA5","rig","CR1000","1234"\n"TIMESTAMP","RECORD","T_wind_Avg"\n"TS","RN","Deg F"\n"","","Avg"\n'
        '"2024-02-01 01:00:00",0,212\n"2024-02-01 02:00:00",1,230\n"2024-02-01 03:00:00",2,248'
    ),
    "a letter for a row of units": "Time;Temp\nhh:mm;F\n8:00;212\n9:00;230\n10:00;248",
    "hour 24": "Time,Temperature\n8:00,100\n16:00,110\n24:00,120",
    "hour 24 of a date": "Date,DegreesC\n2024-02-01 22:00,100\n2024-02-01 23:00,110\n2024-02-01 24:00,120",
    "a clock past 24": "Elapsed,Oil (K)\n0:00,373.15\n20:00,383.15\n40:00,393.15",
    "degrees in the cells": "Time,Sensor,Load\n0:00,100 °C,1\n1:00,110 °C,2\n2:00,120 °C,3",
    "ambient and a rise beside it": (
        "Time,Ambient (°C),Rise (K),Ch 1 (°C)\n0:00,20,80,100\n1:00,20,90,110\n2:00,20,100,120"
    ),
    "a bearing beside the winding": "Time,DE bearing (°C),Wdg U\n0:00,60,100\n1:00,60,110\n2:00,60,120",
    "humidity is no share": "Temp,RH %\n100,20\n110,30\n120,50",
}


@pytest.mark.parametrize("logger", LOGS)
def test_a_loggers_file_needs_no_keys(write, logger):
    assert life_of(write("log.csv", LOGS[logger])) == close(EVEN)


@pytest.mark.parametrize(
    ("logger", "says"),
    [
        ("HOBOware", "line 5, with an event and no reading, passed over"),
        ("Campbell TOA5", "line 4, of a logger's codes"),
    ],
)
def test_rows_that_are_passed_over_are_noted(write, logger, says):
    assert says in insulation.report(profile=write("log.csv", LOGS[logger]), **RULE).notes[0]


@pytest.mark.parametrize("header", ["duration", "Step length", "Duration (mm:ss)"])
def test_durations_may_be_hours_and_minutes(write, header):
    write("steps.csv", f"{header},temperature\n0:30,100\n1:15,110\n26:00,120")
    assert life_of("steps.csv") == close(life_at((100, 0.5), (110, 1.25), (120, 26)))


def test_times_of_day_that_may_be_lengths_draw_a_warning(write):
    write("steps.csv", "time,temperature\n5:30,100\n2:00,110\n0:30,120")
    assert "clock-time" in insulation.warnings(profile="steps.csv", **RULE)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Time,Load\n0:00,0.7\n6:00,1.1", "there is no temperature column"),
        ("Time,Value\n0:00,70\n6:00,80", "there is no temperature column"),
        ("Time,Stator current\n0:00,70\n6:00,80", "there is no temperature column"),
        ("Time,Tap,Total,Winding loss,Oven ID,Attempt\n0:00,1,2,3,4,5", "there is no temperature column"),
        ("Load\n0.7\n1.1", "there is no temperature column"),
        ("Time,Winding rise (K)\n0:00,70\n6:00,80", "is a rise"),
        ("Time,Temperature (rise)\n0:00,70\n6:00,80", "is a rise"),
        ("Time,ΔT\n0:00,70\n6:00,80", "is a rise"),
        ("Time,Ambient temp\n0:00,20\n6:00,30", "may not be the temperature of the insulation"),
        ("Time,Winding F\n0:00,70\n6:00,80", "'F' can be a unit or a name"),
        ("Absolute temperature\n400\n410", "may be in kelvin"),
        ("Time,T1,T2\n0:00,70,75\n6:00,80,85", "can each be the temperature column"),
        ("Time,Temp\n0:00,70\n6:00,\n7:00,80", "log.csv:3:2"),
    ],
)
def test_a_temperature_needs_evidence(write, text, says):
    assert says in insulation.refusal(profile=write("log.csv", text), **RULE)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Time,Oil sump temp\n0:00,70\n6:00,80", "not-hot-spot"),
        ("Units,Fahrenheit\nTime,Temp\n0:00,70\n6:00,80", "unread-unit"),
        ("Time,Temp,Scale\n0:00,70,F\n6:00,80,F", "unread-unit"),
        ("Time,Temp,Quality\n0:00,70,Good\n6:00,0,Bad", "pooled-groups"),
    ],
)
def test_a_log_that_may_mean_something_else_draws_a_warning(write, text, code):
    assert insulation.warnings(profile=write("log.csv", text), **RULE) == [code]


def test_a_capital_t_in_degrees_is_no_time(write):
    write("oven.csv", "T_K,Life_h\n400,180\n400,220\n500,90\n500,110")
    assert Command("insulation", "endurance")(data="oven.csv")["slope"] == close(math.log(2) / (1 / 400 - 1 / 500))


def test_where_picks_a_sensor(write):
    write("log.csv", "Sensor,Temp\nA,100\nB,200\nA,110\nA,120")
    assert life_of("log.csv", where={"Sensor": "A"}) == close(EVEN)


CATALOG = "Bearing,Type,d,C,Co\nB1,Deep groove ball bearing,25,20000,9000\nB2,Cylindrical roller bearings,25,20000,9000"
WORK = {"radial": "2 kN", "speed": 1000}


@pytest.mark.parametrize(("designation", "l10"), [("B1", 10**3), ("B2", 10 ** (10 / 3))])
def test_a_catalog_has_makers_words_and_units_from_the_case(write, designation, l10):
    columns = {"rating": "C [N]", "static_rating": "Co [N]"}
    assert bearing(catalog=write("b.csv", CATALOG), designation=designation, columns=columns, **WORK)["l10"] == close(
        l10
    )


def test_a_missing_unit_is_one_error_for_each_column(write):
    first, second = bearing.refusal(catalog=write("b.csv", CATALOG), designation="B1", **WORK).splitlines()
    assert "columns: {rating: 'C [N]'}" in first
    assert "columns: {static_rating: 'Co [N]'}" in second


@pytest.mark.parametrize("words", ["Double direction thrust ball bearing", "Four-point contact ball bearing"])
def test_a_type_is_refused_if_a_word_would_be_lost(write, words):
    write("b.csv", f"Bearing,Type,C [kN]\nB1,{words},20")
    assert "b.csv:2:2" in bearing.refusal(catalog="b.csv", designation="B1", **WORK)


def test_a_description_gives_the_type_or_draws_a_warning(write):
    write("b.csv", "Bearing No.,Description,C dyn. [kN]\nB2,Cylindrical roller bearing,20")
    assert bearing(catalog="b.csv", designation="B2", **WORK)["l10"] == close(10 ** (10 / 3))
    write("b.csv", "Bearing,Description,C [kN]\nB2,Roller bearing with brass cage,20")
    assert "unread-column" in bearing.warnings(catalog="b.csv", designation="B2", **WORK)


@pytest.mark.parametrize("header", ["Duty %,Fr (kN),Shaft speed (krpm)", "Minutes,Fr (kN),Speed (1000 rpm)"])
def test_a_dutys_columns_are_known_by_their_units(write, header):
    write("duty.csv", f"{header}\n75,2,1\n25,2,5")
    assert bearing(duty="duty.csv", rating="20 kN")["l10h"] == close(1e9 / (60 * 2000))


def test_a_share_of_the_revolutions_is_no_share_of_the_time(write):
    write("duty.csv", "Share of revolutions (%),Fr (kN),n\n75,2,100\n25,4,500")
    assert "is no share of the time" in bearing.refusal(duty="duty.csv", rating="20 kN")


def test_a_loose_spelling_yields_to_a_usual_one(write):
    write("b.csv", "Model,Bearing,Dynamic,C [kN]\nX,B1,5,20")
    assert bearing(catalog="b.csv", designation="B1", **WORK)["l10"] == close(1000)


def test_where_applies_to_the_file_that_has_the_column(write):
    write("b.csv", "Bearing,Maker,C [kN]\nB1,X,20\nB1,Y,40")
    write("duty.csv", "Season,duration,radial (kN)\nsummer,1:30,2\nwinter,0:30,4")
    keys = {"catalog": "b.csv", "duty": "duty.csv", "designation": "B1", "speed": 1000}
    assert bearing(**keys, where={"Maker": "Y", "Season": "summer"})["l10"] == close(20**3)
    assert "there is no such column" in bearing.refusal(**keys, where={"Maker": "Y", "Month": "May"})
    assert "no such column is read" in bearing.refusal(**keys, where={"Maker": "Y"}, columns={"lode": "x"})


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("time (h),Wear (mm) avg\n0,0\n48,0.02", "100 um"),
        ("time (h),Wear (1/100 mm)\n0,0\n48,2", "100 um"),
        ("time (h),Wear (mm x 10^-2)\n0,0\n48,2", "100 um"),
        ("time (h),Wear (mils)\n0,0\n48,2", "0.254 mm"),
        ("Date,Depth\n2024-02-28,0\n2024-03-01,2", 10),
        ("Inspector,Inspected,Depth\nJo,01.03.2024,2\nAl,28.02.2024,0", 10),
        ("Days,Depth,Remark\n0,0,\n1,,cleaned\n2,2,", 10),
        ("Days,Loss\n0,0%\n2,2%", "10%"),
    ],
)
def test_wear_readings_in_their_own_units_and_by_date(write, text, limit):
    assert wear(measurements=write("wear.csv", text), limit=limit)["life"] == close(240)


def test_calendar_years_count_from_the_first(write):
    assert wear(measurements=write("w.csv", "Year,Wall\n2021,10\n2023,8"), limit=1, life_unit="year")["life"] == close(
        9
    )


def test_increments_are_not_taken_for_totals(write):
    write("w.csv", "Hours,Wear since last check\n1,1\n2,1")
    assert "may be the change since the reading before" in wear.refusal(measurements="w.csv", limit=5)


def test_the_other_column_of_a_wear_file_is_not_its_time(write):
    assert "there is no time column" in wear.refusal(measurements=write("w.csv", "Load,wear\n1,1\n2,2"), limit=5)
