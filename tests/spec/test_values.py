from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from filing_builder.values.dates import parse_date
from filing_builder.values.numbers import UnreadableValue, parse_number
from filing_builder.values.periods import a_year_later


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("$1,732,150", 1732150),
        ("(77,555)", -77555),
        ("$ (1,200.50)", -1200.5),
        ("5.51%", 0.0551),
        ("5.51 %", 0.0551),
        (".928", 0.928),
        ("-", 0),
        ("—", 0),
        ("$ -  ", 0),
        ("−0.47", -0.47),
        ("12-", -12),
        ("1\xa0250\xa0000", 1250000),
        ("1.2E-03", 0.0012),
    ],
)
def test_numbers_as_people_type_them(text, value):
    assert parse_number(text).value == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        ("#N/A", "spreadsheet's error"),
        ("#REF!", "spreadsheet's error"),
        ("#####", "did not fit"),
        ("1,25", "comma that does not separate thousands"),
        ("0,928", "comma that does not separate thousands"),
        ("(-5)", "signs that do not fit"),
        ("$5%", "signs that do not fit"),
        ("nan", "not a number"),
        ("inf", "not a number"),
        ("1e400", "too large"),
        ("1_000", "not a number"),
        ("12²", "not a number"),
    ],
)
def test_what_is_not_a_number_is_told_by_its_cause(text, cause):
    with pytest.raises(UnreadableValue) as error:
        parse_number(text)
    assert cause in error.value.found


@given(
    digits=st.integers(0, 10**13),
    places=st.integers(0, 6),
    sign=st.sampled_from(["{}", "+{}", "-{}", "−{}", "({})", " {} "]),
    unit=st.sampled_from(["{}", "${}", "{}%"]),
    grouping=st.sampled_from(["", ","]),
    decimal_comma=st.booleans(),
)
def test_any_style_gives_the_decimal_value(digits, places, sign, unit, grouping, decimal_comma):
    number = Decimal(digits).scaleb(-places)
    text = sign.format(unit.format(f"{number:{grouping}.{places}f}"))
    text = text.translate(str.maketrans(".,", ",.")) if decimal_comma else text
    exact = number.scaleb(-2 * ("%" in unit)) * (-1 if sign[0] in "-−(" else 1)
    read = parse_number(text, decimal_comma=decimal_comma)
    assert (read.value, read.places) == (float(exact), places + 2 * ("%" in unit))


@given(st.text("0123456789.,-+()$%eE /−na", max_size=12) | st.text(max_size=12))
def test_any_text_gives_a_finite_value_or_a_cause(text):
    for read in (lambda: parse_number(text).value, lambda: parse_date(text).year):
        try:
            assert abs(read()) < 1e15
        except UnreadableValue as error:
            assert error.found and error.remedy


@pytest.mark.parametrize(
    "text",
    [
        *("2021-12-01", "12/1/2021", "12/01/21", "December 1, 2021", "Dec. 1st, 2021", "1-Dec-21"),
        *("44531", "2021-12-01 00:00:00", "Wednesday, December 1, 2021"),
    ],
)
def test_dates(text):
    assert parse_date(text) == date(2021, 12, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2025-02-30", "There is no date"),
        ("31/1/2018", "the month comes first"),
        ("01.12.2021", "day or the month first"),
        ("2021", "not a date"),
    ],
)
def test_what_is_not_a_date(text, cause):
    with pytest.raises(UnreadableValue) as error:
        parse_date(text)
    assert cause in error.value.found


@pytest.mark.parametrize(
    ("written", "later"),
    [
        ("202112", "202212"),
        ("20211231", "20221231"),
        ("122021", "122022"),
        ("12312021", "12312022"),
        ("12/31/21", "12/31/22"),
        ("2021Q4", "2022Q4"),
        ("44561", "44926"),
        ("2/29/24 0:00", "2/28/25 0:00"),
        ("20240229", "20250228"),
        ("February 29, 2024", "February 28, 2025"),
    ],
)
def test_a_year_later_is_written_in_the_same_way(written, later):
    assert a_year_later(written) == later
