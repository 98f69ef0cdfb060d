"""All figures are invented."""

import pytest

from filing_builder.problems.catalog import triangles as kinds
from tests.warnings.cases import case

WIDE = "Year,12,24,36,48|2021,1000,1500,1800,1890|2022,1200,1800,2160|2023,1100,1650|2024,1300"


@pytest.fixture
def made(filing):
    def folder(text, keys="", name="t.csv"):
        exhibit = f"t: {{kind: development, triangle: {name}, tail: 1{keys}}}"
        return filing(exhibit).write(name, text.replace("|", "\n"))

    return folder


@case(kinds.TRIANGLE_HOLE)
def test_triangle_hole(slip, made):
    return made(WIDE.replace("1500", "" if slip else "1500"))


@case(kinds.RAGGED_DIAGONAL)
def test_ragged_diagonal(slip, made):
    return made(WIDE.replace(",2160", "" if slip else ",2160"))


@case(kinds.NO_EMPTY_HALF)
def test_no_empty_half(slip, made):
    return made("Year,12,24|2023,100,150|2024,110" + ",165" * slip)


@case(kinds.FALLING_AMOUNTS)
def test_falling_amounts(slip, made):
    return made(f"Year,12,24,36,48,60|2020,900,1000,990,980,{750 - slip}")


@case(kinds.FALLING_AMOUNTS)
def test_falling_amounts_of_few_ages(slip, made):
    return made(f"Year,12,24,36,48|2020,900,1000,990,{899 if slip else 901}")


@case(kinds.FALLING_AMOUNTS)
def test_falling_paid_amounts_of_few_ages(slip, made):
    return made(f"Year,12,24,36|2020,500,1000,{970 - slip}", name="paid.csv")


@case(kinds.UNLIKELY_VALUES)
def test_increments_that_never_fall(slip, made):
    return made(WIDE.replace("1890", str(1799 + slip)), ", values: incremental")


@case(kinds.UNLIKELY_VALUES)
def test_link_ratios_like_amounts(slip, made):
    return made(f"Year,12-24|2023,{20 + slip}", ", values: link_ratios")


@case(kinds.ZERO_AMOUNT)
def test_zero_amount(slip, made):
    return made(WIDE.replace("1100", str(1 - slip)))


@case(kinds.UNUSUAL_LINK)
def test_a_link_among_steady_ones(slip, made):
    return made(WIDE.replace("1650", "2971" if slip else "2969"))  # 1100 x 1.5 x 1.8 = 2970


@case(kinds.UNUSUAL_LINK)
def test_a_link_among_scattered_ones(slip, made):
    return made(f"Year,12,24|2021,100,110|2022,100,200|2023,100,{799 + slip}|2024,100")


@case(kinds.UNUSUAL_LINK)
def test_a_first_link_alone(slip, made):
    return made(f"Year,12,24|2023,100,{4999 + slip}|2024,100")


@case(kinds.UNUSUAL_LINK)
def test_a_link_between_small_amounts(slip, made):
    return made(f"Year,12,24|2023,1,{99 + slip}|2024,1")


@case(kinds.UNUSUAL_AMOUNT)
def test_a_large_newest_year(slip, made):
    return made(WIDE.replace("1300", str(4799 + slip)))


@case(kinds.UNUSUAL_AMOUNT)
def test_a_small_newest_year(slip, made):
    return made(WIDE.replace("1300", str(251 - slip)))


@case(kinds.UNEVEN_AGES)
def test_uneven_ages(slip, made):
    return made(WIDE.replace("24,36,48", "36,48,60" if slip else "24,36,48"))
