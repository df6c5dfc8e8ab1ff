"""Expected values are the units' definitions (SI Brochure, NIST SP 811)."""

import math

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seacheck.errors import InputError
from seacheck.rule import Measure
from seacheck.units.numbers import format_number, parse_number
from seacheck.units.quantity import parse_quantity
from seacheck.units.registry import unit_for
from seacheck.units.spellings import UNITS
from support import judge, refusal

YEAR = 365.25 * 86400


@pytest.mark.parametrize(
    ("typed", "like", "si"),
    [
        ("8244kN", "N", 8244e3),
        ("8244 KN", "N", 8244e3),
        ("８２４４　ｋＮ", "N", 8244e3),
        ("8 244 kN", "N", 8244e3),
        ("8,244.5 kN", "N", 8244.5e3),
        ("8.244,5 kN", "N", 8244.5e3),
        ("1,234,567 N", "N", 1234567),
        ("5 kn", "N", 5e3),
        ("2 t", "N", 19613.3),
        ("2 tf", "N", 19613.3),
        ("2 t", "kg", 2000),
        ("3 t/m", "N/m", 29419.95),
        ("250 kNm", "N*m", 250e3),
        ("250 kN-m", "N*m", 250e3),
        ("250 kN·m", "N*m", 250e3),
        ("250 kN m", "N*m", 250e3),
        ("250 Nm", "N*m", 250),
        ("1 MPa/kN-m", "1/m^3", 1000),
        ("3600 kt", "m/s", 1852),
        ("3600 kn", "m/s", 1852),
        ("5 gal", "m/s^2", 0.05),
        ("2 m/s2", "m/s^2", 2),
        ("2 m s-2", "m/s^2", 2),
        ("1,5 m", "m", 1.5),
        ("0,125 m", "m", 0.125),
        ("66 ㎜", "m", 0.066),
        ("−3 m", "m", -3),
        ("10³ mm", "m", 1),
        ("2×10⁵ N/mm²", "Pa", 2e11),
        ("100 N/mm2", "Pa", 1e8),
        ("100 Mpa", "Pa", 1e8),
        ("12 rpm", "Hz", 0.2),
        ("12 rpm", "rad/s", 0.4 * math.pi),
        ("180 deg", "rad", math.pi),
        ("180°", "rad", math.pi),
        ("5 %", "", 0.05),
        ("20 y", "s", 20 * YEAR),
        ("20 yr", "s", 20 * YEAR),
        ("20年", "s", 20 * YEAR),
    ],
)
def test_spellings(typed, like, si):
    assert Measure(like).validate(typed).value == pytest.approx(si, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "like", "said"),
    [
        ("840 ton", "N", "tf"),
        ("840 tons", "kg", "ambiguous"),
        ("840 tonf", "N", "tf"),
        ("12 kt", "kg", "ambiguous"),
        ("12 mt", "kg", "ambiguous"),
        ("12 MT", "kg", "ambiguous"),
        ("1,200 t", "N", "decimal"),
        ("5 mPa", "Pa", "MPa"),
        ("5 mN", "N", "MN"),
        ("5 gal", "m^3", "acceleration"),
        ("5 deg", "", "angle"),
        ("5 %", "rad", "angle"),
        ("48 kN", "m/s", "speed"),
        ("174 kg/m", "N/m", "kgf"),
        ("nan kN", "N", "finite"),
        ("inf kN", "N", "finite"),
        ("1e999 kN", "N", "large"),
        ("1e299 GN", "N", "large"),
        ("1.2.3 m", "m", "marks"),
        ("12 34 m", "m", "unit"),
        ("5 m 20 cm", "m", "unit"),
        ("2 m^9^9^9", "m", "unit"),
        ("8244", "N", "no unit"),
        (8244, "N", "no unit"),
        (math.nan, "", "finite"),
        (math.inf, "", "finite"),
        (10**400, "", "finite"),
        (True, "", "quantity"),
    ],
)
def test_refused_spellings(typed, like, said):
    with pytest.raises(InputError, match=said):
        Measure(like).validate(typed)


@pytest.mark.parametrize(
    ("text", "decimal", "number"),
    [("1,200", ".", 1200), ("1,200", ",", 1.2), ("1.200", ",", 1200), ("0.4", ",", 0.4)],
)
def test_a_stated_decimal_mark_settles_a_number(text, decimal, number):
    assert parse_number(text, decimal) == number


def test_sizes_agree_with_pints_own_definitions():
    theirs = pint.UnitRegistry()
    renamed = {"gal": "Gal", "g": "gravity", "year": "julian_year", "mi": "mile"}
    own_meaning = {"degC", "rpm", "rpm_angular", "Nmm", "Nm", "kNm", "MNm", "tfm"}
    for name in UNITS.keys() - own_meaning:
        size = theirs.Quantity(1.0, renamed.get(name, name)).to_base_units().magnitude
        assert unit_for(name).factor == pytest.approx(size, rel=1e-12), name


@pytest.mark.parametrize(
    ("value", "limit", "utilisation"),
    [("12 rpm", "0.4 Hz", 0.5), ("60 rpm", "720 deg/s", 0.5), ("1 t", "19.6133 kN", 0.5)],
)
def test_a_limit_reads_both_sides_in_one_dimension(value, limit, utilisation):
    result = judge("limit", value=value, at_most=limit, source="Test")
    assert result.utilisation == pytest.approx(utilisation)


def test_kt_is_refused_where_nothing_says_that_it_is_a_speed():
    assert "ambiguous" in refusal(judge("limit", value="12 kt", at_most="20 kt", source="Test"))


@given(st.text("0123456789.,eE+- kNmt/*^()%²°ＫＮ×", max_size=24) | st.text(max_size=12))
def test_any_text_is_a_finite_quantity_or_our_error(text):
    try:
        assert math.isfinite(parse_quantity(text).value)
    except InputError as error:
        assert error.cause


@given(st.floats(-1e200, 1e200))
def test_printed_numbers_read_back(number):
    assert parse_number(format_number(number)) == pytest.approx(number, rel=1e-5, abs=1e-300)
