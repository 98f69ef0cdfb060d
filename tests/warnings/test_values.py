"""The warnings of unusual values, each just past its threshold and just short of it."""

import pytest

from filing_builder import check
from filing_builder.problems.catalog import values
from tests.warnings.cases import case


@case(values.LARGE_CHANGE)
@pytest.mark.parametrize(("past", "short"), [("1.61", "1.59"), ("0.34", "0.36")])
def test_a_large_change(slip, past, short, filing):
    return filing(f"""
        own:
          kind: lines
          lines:
            factor: {{label: Factor, value: {past if slip else short}}}
            change: {{label: Indicated Change, value: =factor - 1, format: 0.0%}}
    """)


@case(values.UNUSUAL_VALUE)
def test_an_unusual_value(slip, copy):
    return copy("de-2007").edit("1.0042", "1.2001" if slip else "1.2000")


@case(values.FAR_FROM_COMPUTED)
@pytest.mark.parametrize(("past", "short"), [("2.91", "2.89"), ("0.18", "0.19")])
def test_a_selection_far_from_0_725(slip, past, short, simple):
    value = past if slip else short
    return simple.append(f"selections: [{{figure: loading.ratio, value: {value}, reason: Ours.}}]")


@case(values.ODD_YEAR)
def test_an_odd_year(slip, filing):
    rows = f"2021: 1000, 2022: 1000, 2023: {5010 if slip else 4990}, 2024: 1000"
    return filing(
        f"t: {{kind: table, rows: Year, table: {{{rows}}}, columns: {{a: {{label: A}}}}}}"
    )


@case(values.UNLIKELY_DATE)
def test_an_unlikely_date(slip, copy):
    return copy("de-2007").edit("2008-07-01", "2080-07-01" if slip else "2008-07-01")


@case(values.UNLIKELY_YEARS)
def test_years_long_before_2030(slip, filing):
    year = 2021 if slip else 2022
    exhibit = f"""
        indicated_change:
          loss_ratio: {{combined: {{{year}: 0.7}}}}
          annual_trend_factor: 1.00
          permissible_loss_ratio: 0.7
    """
    return filing(exhibit, f"accident_years: [{year}]\n")


@pytest.mark.parametrize(("premium", "is_blamed"), [(2000, True), (9000, False)])
def test_an_amount_is_blamed_only_if_it_is_far_from_the_other_years(premium, is_blamed, filing):
    losses = 9000 if is_blamed else 40000
    folder = filing(f"""
        loss_ratios:
          premium: {{2026: 20000, 2027: 21000, 2028: {premium}}}
          losses: {{combined: {{2026: 14000, 2027: 15000, 2028: {losses}}}}}
    """)
    [warning] = check(folder).warnings
    assert ("at fault is loss_ratios.premium.2028" in warning.found) == is_blamed
