"""Each check is silent on a right page, and names the one figure that is made wrong."""

from decimal import ROUND_HALF_UP, Decimal

import pytest

from tests.auditing.pages import found

INDICATION = """
Indicated Change

Year | Premium | Factor | On Level | Losses | Ratio
     | (1) | (2) | (3) | (4) | (5)
2021 | 1,250,310 | 1.104 | 1,380,342 | 901,220 | 65.3%
2022 | 1,310,455 | 1.071 | 1,403,497 | 988,140 | 70.4%
2023 | 1,402,780 | 1.032 | 1,447,669 | 876,305 | 60.5%
Total | 3,963,545 | | 4,231,508 | 2,765,665 | 65.4%

(6) Fixed Expenses | 8.2%
(7) Variable Expenses | 21.5%
(8) Permissible Ratio 100% - (7) | 78.5%
(9) Indicated Change | -6.2%
(10) Credibility | 64.2%
(11) Claims | 446

(3) = (1) x (2)
(5) = (4) divided by (3)
(9) = { [ (5) + (6) ] / (8) } - 1.0
(10) = Min{ [ (11) / 1,082 ] ^ 0.5, 1.0 }
"""
SUBTOTALS = """
Group | Indemnity | Medical | Total
Mills | 41,200 | 52,310 | 93,510
Mines | 18,450 | 21,120 | 39,570
Subtotal | 59,650 | 73,430 | 133,080
Stores | 30,115 | 44,260 | 74,375
Offices | 9,320 | 12,740 | 22,060
Subtotal | 39,435 | 57,000 | 96,435
Grand Total | 99,085 | 130,430 | 229,515
"""
RANGES = """
From | To | Weight
0 | 1,700 | 0.04
1,701 | 6,800 | 0.05
6,801 | 12,100 | 0.06
12,101 | 17,400 | 0.07
17,401 | 22,900 | 0.08
22,901 | 38,200 | 0.09
38,201 | 56,800 | 0.10
56,801 | 73,400 | 0.11
"""
SERFF = """
Company | Overall % | Overall % | Written Premium | Policy Holders | Written | Maximum % | Minimum %
Name: | Indicated: | Rate Impact: | Change: | Affected: | Premium: | Change: | Change:
Acme Fire | -9.100% | -5.200% | $-104,130 | 812 | $2,001,300 | 12.000% | -21.500%
Acme Mutual | -9.100% | -4.100% | $-164,220 | 1,305 | $4,003,150 | 14.000% | -19.500%

Overall Percentage Rate Impact For This Filing | -4.500%
Effect of Rate Filing-Written Premium Change For This Program | $-268,350
Effect of Rate Filing - Number of Policyholders Affected | 2,117
"""


def rates(multiplier="1.25", stamp="R-1 (1-27)"):
    lines = ["Class | Loss Cost | Rate | Minimum"]
    for n in range(40):
        cost = Decimal(37 * (n * 7 % 40) + 11) / 200 // Decimal("0.01") / 100
        rate = (cost * Decimal(multiplier)).quantize(Decimal("0.01"), ROUND_HALF_UP)
        minimum = min(max(int(rate * 100) + 160, 250), 900)
        lines.append(f"{2000 + 13 * n} | {cost:.2f} | {rate} | {minimum}")
    return "\n".join([*lines, "", stamp])


@pytest.mark.parametrize("page", [INDICATION, SUBTOTALS, RANGES, SERFF, rates()], ids=range(5))
def test_a_right_page(page, tmp_path):
    assert found(tmp_path, page) == []


@pytest.mark.parametrize(
    ("page", "right", "wrong", "expected"),
    [
        (INDICATION, "1,403,497", "1,408,497", "1,403,497"),
        (INDICATION, "70.4%", "74.0%", "70.4%"),
        (INDICATION, "3,963,545", "3,963,945", "3,963,545"),
        (INDICATION, "3,963,545", "1,963,545", "3,963,545"),
        (INDICATION, "65.4%", "68.4%", "65.4%"),
        (INDICATION, "78.5%", "79.5%", "78.5%"),
        (INDICATION, "-6.2%", "-5.2%", "-6.2%"),
        (INDICATION, "64.2%", "62.4%", "64.2%"),
        (SUBTOTALS, "73,430", "73,480", "73,430"),
        (SUBTOTALS, "99,085", "98,085", "99,085"),
        (RANGES, "12,101", "12,201", "12,101"),
        (RANGES, "22,901", "22,801", "22,901"),
        (RANGES, "38,200", "382,00", "38,200"),
        (RANGES, "0.07", "0.17", "between 0.06 and 0.08"),
        (SERFF, "-5.200%", "-5.400%", "-5.203%"),
        (SERFF, "-21.500%", "21.500%", "at most 12.000%"),
        (SERFF, "-4.500%", "-4.700%", "-4.469%"),
        (SERFF, "2,117", "2,171", "2,117"),
    ],
    ids=lambda value: value[:12].strip(),
)
def test_one_wrong_figure(page, right, wrong, expected, tmp_path):
    assert found(tmp_path, page.replace(right, wrong))[0] == (1, wrong, expected)


def test_an_impact_outside_the_largest_and_smallest_change(tmp_path):
    page = SERFF.replace("-19.500%", "-2.500%")
    assert found(tmp_path, page) == [(1, "-4.100%", "between -2.500% and 14.000%")]


def test_rate_information_that_is_printed_again_with_other_companies(tmp_path):
    assert found(tmp_path, SERFF, SERFF.replace("Acme", "Zenith")) == []


def test_a_total_across(tmp_path):
    page = "\n".join(line for line in SUBTOTALS.splitlines() if "otal |" not in line)
    assert found(tmp_path, page.replace("74,375", "74,875")) == [(1, "74,875", "74,375")]


def test_a_total_that_leaves_out_a_year(tmp_path):
    page = """
        Year | Losses | Surplus
        2024 | 211,300 | 168,700
        2023 | 205,240 | 169,910
        2022 | 198,975 | 158,720
        2021 | 202,790 | 153,495
        Total | 607,005 | 482,125
    """
    assert found(tmp_path, page) == [(1, "607,005", "818,305"), (1, "482,125", "650,825")]


def test_what_rounding_can_hide_is_no_finding(tmp_path):
    """1,250,310 x 1.1044 is 1,380,842, and the whole percentages are printed with a zero."""
    page = INDICATION.replace("1,380,342", "1,380,842").replace("4,231,508", "4,232,009")
    for exact, coarse in {"65.3": "65.0", "70.4": "70.0", "60.5": "61.0"}.items():
        page = page.replace(exact, coarse)
    assert found(tmp_path, page) == []


def test_an_average_in_a_total_row_is_no_sum(tmp_path):
    """It happens to be one digit away from the sum, 3.747."""
    ratios = ["0.701", "0.802", "0.754", "0.768", "0.722"]
    rows = [f"{2020 + n} | 1,000 | {ratio[2:]} | {ratio}" for n, ratio in enumerate(ratios)]
    page = ["Year | Payroll | Losses | Ratio", *rows, "Total | 5,000 | 3,747 | 0.749"]
    assert found(tmp_path, "\n".join(page)) == []


def test_a_rate_that_breaks_the_rule_of_its_table(tmp_path):
    assert "2039 | 3.94 | 4.93 | 653" in (page := rates())
    assert found(tmp_path, page.replace("| 4.93 |", "| 4.39 |")) == [(1, "4.39", "4.93")]
    assert found(tmp_path, page.replace("| 653", "| 635")) == [(1, "635", "653")]


def test_classes_with_a_rule_of_their_own(tmp_path):
    """Two share a deviation of 1.000, and one is per capita."""
    page = rates().replace("3.94 | 4.93 | 653", "3.94 | 3.94 | 554")
    page = page.replace("2.64 | 3.30 | 490", "2.64 | 2.64 | 424")
    assert found(tmp_path, page.replace("5.23 | 6.54 | 814", "5.23 | 6.54 | 167")) == []


def test_one_companys_rates_against_anothers(tmp_path):
    def without_loss_costs(page):
        return "\n".join("|".join(line.split("|")[:3:2]) for line in page.splitlines())

    first, second = (without_loss_costs(rates(each)) for each in ("1.00", "1.50"))
    assert found(tmp_path, first, second) == []
    assert found(tmp_path, first, second.replace("5.91", "5.19")) == [(2, "5.19", "5.91")]
    assert found(tmp_path, first, second.replace("5.91", "4.73")) == []  # a deviation of 0.80
    assert found(tmp_path, first, second.replace("5.91", "5.97")) == []  # and one of 1.01


def test_an_old_edition_of_the_same_table(tmp_path):
    pages = [rates(stamp=f"R-{n} (1-{24 if n == 3 else 27})") for n in range(1, 5)]
    assert found(tmp_path, *pages) == [(3, "1-24", "1-27")]


@pytest.mark.parametrize(("year", "is_left_over"), [(2026, True), (2013, False)])
def test_an_old_date_on_a_page_of_its_own(year, is_left_over, tmp_path):
    pages = [f"Effective January 1, 2027\n\n{page}" for page in (RANGES, SUBTOTALS, INDICATION)]
    findings = found(tmp_path, *pages, f"Effective January 1, {year}\n\nGeneral Rules")
    assert findings == [(4, "January 1, 2026", "January 1, 2027")] * is_left_over


@pytest.mark.parametrize(
    ("first", "second", "differs"),
    [
        ("Expense Constant | $160", "The expense constant is $200.", True),
        ("Expense Constant | $160", "The current expense constant is $200.", False),
        ("Loss Cost Multiplier | 8", "The loss cost multiplier is 1.350.", False),
        ("Loss Cost Multiplier | 1.350", "The loss cost multiplier is 1.35.", False),
        ("Overall Rate Change | 1.052", "The overall rate change is +5.2%.", False),
        (
            "Acme Fire Company\n\nExpense Constant | $160",
            "Zenith Fire Company\n\nExpense Constant | $200",
            False,
        ),
        (
            "Modification | 0.900\nLoss Cost Multiplier | 1.350",
            "Modification | 1.000\nLoss Cost Multiplier | 1.500",
            False,
        ),
    ],
)
def test_a_named_figure_on_two_pages(first, second, differs, tmp_path):
    assert found(tmp_path, first, second) == [(2, "$200", "$160")] * differs


def test_a_change_column_is_checked_however_long_its_heads_are(tmp_path):
    lines = ["Class | Current Rate Now in Force | New | Change"]
    for n in range(30):
        old, new = Decimal(100 + 37 * n) / 100, Decimal(104 + 37 * n + n * 7 % 11) / 100
        lines.append(f"{2000 + 13 * n} | {old:.2f} | {new:.2f} | {(new / old - 1) * 100:.1f}%")
    page = "\n".join(lines)
    assert found(tmp_path, page) == []
    assert found(tmp_path, page.replace("| 1.48 | 8.0%", "| 1.48 | 3.0%")) == [(1, "3.0%", "8.0%")]
