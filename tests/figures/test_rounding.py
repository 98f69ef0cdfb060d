from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from filing_builder.figures.formats import Format
from filing_builder.values.rounding import round_down, round_half_up, round_up

WAYS = [(round_half_up, ROUND_HALF_UP), (round_down, ROUND_DOWN), (round_up, ROUND_UP)]


def exactly(number, places, way=ROUND_HALF_UP):
    return float(number.quantize(Decimal(1).scaleb(-places), way))


@pytest.mark.parametrize(("ours", "way"), WAYS)
@given(digits=st.integers(-(10**12), 10**12), scale=st.integers(0, 9), places=st.integers(-3, 7))
def test_rounding_agrees_with_decimal_arithmetic(ours, way, digits, scale, places):
    number = Decimal(digits).scaleb(-scale)
    assert ours(float(number), places) == exactly(number, places, way)


@given(digits=st.integers(-(10**9), 10**9), places=st.integers(0, 6))
def test_every_half_goes_away_from_zero(digits, places):
    half = Decimal(10 * digits + 5).scaleb(-places - 1)
    assert round_half_up(float(half), places) == exactly(half, places)


@given(one=st.integers(0, 30_000), other=st.integers(0, 120))
def test_products_and_differences_round_as_on_a_calculator(one, other):
    a, b = Decimal(one).scaleb(-4), Decimal(25 * other).scaleb(-3)
    assert round_half_up(float(a) * float(b), 4) == exactly(a * b, 4)
    assert round_half_up((float(a) - float(b)) / 2, 4) == exactly((a - b) / 2, 4)


@pytest.mark.parametrize(
    ("format", "value", "printed"),
    [
        (Format(3), 0.3125, "0.313"),
        (Format(2), 2.675, "2.68"),
        (Format(2), -2.675, "-2.68"),
        (Format(1, percent=True), -0.0004, "0.0%"),
        (Format(2, percent=True, plus=True), 0.01595, "+1.60%"),
        (Format(0, parentheses=True), -77554.5, "(77,555)"),
        (Format(0, dollars=True), 1732150, "$1,732,150"),
    ],
)
def test_printing(format, value, printed):
    assert format.text(value) == printed
