import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reliacli.inputs import units
from reliacli.inputs.errors import Invalid
from reliacli.inputs.quantities import read_quantity
from reliacli.inputs.units import LifeUnit
from tests.support import close


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("32,5 кН", units.FORCE, 32500),
        ("2 800 N", units.FORCE, 2800),
        ("1,5kn", units.FORCE, 1500),
        ("0,500 kN", units.FORCE, 500),
        ("1 kip", units.FORCE, 4448.2216),
        ("10 kgf", units.FORCE, 98.0665),
        ("10\u00a0000 hrs", units.DURATION, 10000),
        ("1,234,567.5", units.DURATION, 1234567.5),
        ("1.234,5 ч", units.DURATION, 1234.5),
        ("2 Years", units.DURATION, 17520),
        ("1 month", units.DURATION, 730),
        ("2.5×10^3 min", units.DURATION, 2500 / 60),
        ("20000 FIT", units.RATE, 2e-5),
        ("3 FPMH", units.RATE, 3e-6),
        ("8.76/year", units.RATE, 1e-3),
        ("1e-6 1/h", units.RATE, 1e-6),
        ("2 per day", units.RATE, 1 / 12),
        ("25 Hz", units.SPEED, 1500),
        ("250 1/min", units.SPEED, 250),
        ("1 450 об/мин", units.SPEED, 1450),
        ("1 rad/s", units.SPEED, 60 / (2 * math.pi)),
        ("212 °F", units.TEMPERATURE, 100),
        ("373.15 K", units.TEMPERATURE, 100),
        ("−40 C", units.TEMPERATURE, -40),
        ("10 K", units.WARMING, 10),
        ("2 in", units.LENGTH, 50.8),
        ("20 mm²/s", units.VISCOSITY, 20),
        ("9 MV/m", units.FIELD, 9000),
        ("99.9 %", units.SHARE, 0.999),
    ],
)
def test_usual_spellings(text, dimension, expected):
    assert read_quantity(text, dimension, LifeUnit()) == close(expected)


@pytest.mark.parametrize(
    ("text", "dimension", "says"),
    [
        ("1,500 h", units.DURATION, "1500 or 1.5"),
        ("2.8", units.FORCE, "2.8 kN or 2.8 N"),
        ("6", units.VOLTAGE, "6 kV or 6 V"),
        ("99", units.SHARE, "99%"),
        ("1:30", units.DURATION, "not a number"),
        ("1 2 3", units.DURATION, "not a number"),
        ("1.2.3", units.DURATION, "not a number"),
        ("inf", units.NUMBER, "not a number"),
        ("nan", units.NUMBER, "not a number"),
        ("1e999", units.NUMBER, "beyond the range"),
        ("1e-999", units.NUMBER, "beyond the range"),
        ("5 mN", units.FORCE, "not a unit"),
        ("250 kN", units.SPEED, "rpm"),
        ("5 km", units.DURATION, "life_unit: km"),
    ],
)
def test_what_could_mislead_is_refused(text, dimension, says):
    with pytest.raises(Invalid, match=says):
        read_quantity(text, dimension, LifeUnit())


def test_life_unit_governs_durations_and_rates():
    years, km = LifeUnit.named("years"), LifeUnit.named("km")
    assert read_quantity("4380 h", units.DURATION, years) == 0.5
    assert read_quantity("1000 FIT", units.RATE, years) == close(0.00876)
    assert (read_quantity("5 km", units.DURATION, km), read_quantity("2/km", units.RATE, km)) == (5, 2)
    with pytest.raises(Invalid):
        read_quantity("5 h", units.DURATION, km)


@given(st.floats(1e-200, 1e200))
def test_any_printed_number_reads_back(number):
    assert read_quantity(f"{number!r} N", units.FORCE, LifeUnit()) == number


@pytest.mark.parametrize(
    ("text", "label", "value"),
    [
        ("400 kilometres", "km", 400),
        ("1000 mi", "Kilometers", 1609.344),  # The international mile.
        ("3e6 rev", "Mrev", 3),
        ("2 kcycles", "cycles", 2000),
        ("5e5 operations", "million operations", 0.5),
        ("400 N", "kN", 0.4),
        ("1 widget", "widgets", 1),
    ],
)
def test_labels_of_one_kind_convert(text, label, value):
    assert read_quantity(text, units.DURATION, LifeUnit.named(label)) == close(value)


def test_a_rate_converts_the_other_way():
    assert read_quantity("1.609344 /mile", units.RATE, LifeUnit.named("km")) == close(1)


@pytest.mark.parametrize(("text", "label"), [("4 pages", "cycles"), ("4 km", "kN"), ("4 /km", "km"), ("4 h", "kh")])
def test_labels_of_two_kinds_do_not(text, label):
    with pytest.raises(Invalid, match="does not fit life_unit"):
        read_quantity(text, units.DURATION, LifeUnit.named(label))


@pytest.mark.parametrize(
    ("text", "per_hour"),
    [
        ("2%/year", 0.02 / 8760),
        ("0.5 % / 1000 h", 5e-6),
        ("0.5%/kh", 5e-6),
        ("3 /1e6 h", 3e-6),
        ("3/10^6 hours", 3e-6),
        ("3 per 10⁶ h", 3e-6),
        ("3 /1,000,000 h", 3e-6),
        ("3 failures per million hours", 3e-6),
        ("3 f/Mh", 3e-6),
        ("0.2 failures/year", 0.2 / 8760),
        ("40 ppm/month", 40e-6 / 730),
        ("1 per 5 years", 1 / 43800),
    ],
)
def test_rates_as_data_sheets_write_them(text, per_hour):
    assert read_quantity(text, units.RATE, LifeUnit()) == close(per_hour)
    assert read_quantity(text, units.RATE, LifeUnit.named("d")) == close(24 * per_hour)


def test_multiples_of_hours_and_rates_per_many_of_a_label():
    assert read_quantity("25 kh", units.DURATION, LifeUnit()) == 25000
    assert read_quantity("1.5 million hours", units.YEARS, LifeUnit()) == close(1.5e6 / 8760)
    assert read_quantity("2%/1000 miles", units.RATE, LifeUnit.named("km")) == close(2e-5 / 1.609344)


@pytest.mark.parametrize("text", ["2%", "3 /0 h", "3 /1,5 h", "3 /1000", "3 /mh", "3 kg/h", "3 /1000 km"])
def test_what_is_no_rate_per_time_is_refused(text):
    with pytest.raises(Invalid):
        read_quantity(text, units.RATE, LifeUnit())
