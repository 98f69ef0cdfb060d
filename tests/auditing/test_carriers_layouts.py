"""Invented pages in the layouts of carriers' forms, memoranda and manuals."""

from decimal import Decimal

import pytest
from reportlab.pdfgen.canvas import Canvas

from filing_builder import audit
from filing_builder.pdf_pages.reading.files import read_pdf
from tests.auditing.pages import found, write_pdf

FORM = """
3. Modification | 0.950
4. Expenses
A. Production | 17.1%
B. General | 6.8%
F. Total | 23.9%
5A. Expected Loss Ratio: ELR = 100% - 4F = | 76.1%
6. Expense Constant Impact | 1.023
7. Discount Impact | 0.914
8. Multiplier [3 / ((7 - 4F) X 6)] | 1.376
"""
LETTERED = """
Item | Current | Proposed
A Expenses | 23.6% | 24.9%
B Loss Ratio (100% - A) | 76.4% | 75.1%
C Modification | 1.000 | 0.950
D Multiplier (C / B) | 1.309 | 1.265
"""
COLUMNS = """
Off-balance factor: 1.03

Group | Rate | Relativity | Proposed | Change
 | [A] | [B] | [C] | [D]
Mills | 31.00 | 1.020 | 32.70 | 5.5%
Mines | 64.00 | 0.950 | 62.87 | -1.8%
Stores | 22.00 | 1.100 | 25.02 | 13.7%

[C] = [A] x [B] x Off-balance factor
[D] = [C] / [A] - 1
"""
IN_A_HEAD = """
Injury | Cases | Amount | Cost (2) / (1)
 | (1) | (2) | (3)
Death | 25 | 50,000 | 2,000
Major | 40 | 50,000 | 1,250
Minor | 80 | 50,000 | 625
"""
IN_ONE_LINE = """
Year | Paid (1) | Cases (2) | Cost (3)=(1)/(2)
2021 | 50,000 | 25 | 2,000
2022 | 50,000 | 40 | 1,250
2023 | 50,000 | 80 | 625
Minimum | 50,000 | 25 | 625
"""
WRAPPED_HEAD = """
Year | Annual | Years | Trend | Other
 | | | (3) = |
 | (1) | (2) | (1)^(2) | (4)
2021 | 1.100 | 3.000 | 1.331 | 0.743
2022 | 1.100 | 2.000 | 1.210 | 0.782
2023 | 1.100 | 1.000 | 1.100 | 0.822
"""
TRIANGLE = """
Year | 12 | 24 | 36 | 48
2019 | 1,000 | 2,000 | 2,500 | 2,750
2020 | 1,200 | 2,100 | 2,730 | 2,867
2021 | 1,500 | 2,400 | 2,880 |
2022 | 1,600 | 3,040 | |

Link Ratios

Year | 12-24 | 24-36 | 36-48
2019 | 2.000 | 1.250 | 1.100
2020 | 1.750 | 1.300 | 1.050
2021 | 1.600 | 1.200 |
2022 | 1.900 | |
"""
LIMITS = """
Waiver | Minimum | Maximum
Specific | $100 | $2,500
Blanket | $250 | $5,000
Other | $300 | $0
"""
VALUES = "Minimum Payroll | $550\nMaximum Payroll | $2,200\nMin. Credit | -5%\nMax. Credit | -25%"
LAYERS = """
Premium | Discount
$0 - $5,000 | 0.0%
$5,001 - $100,000 | 5.4%
$100,001 - $500,000 | 10.9%
Over $500,000 | 16.3%
"""
BY_SIZE = """
Deductible | Credit
$500 | 3.5%
$1,000 | 5.2%
$1,500 | 6.5%
$2,000 | 7.5%
$2,500 | 8.4%
$5,000 | 11.9%
"""
SELECTED = """
Year | Paid | Incurred | Selected
 | (1) | (2) | (3)
2021 | 5,640 | 5,700 | 5,670
2022 | 6,300 | 6,420 | 6,360
2023 | 7,350 | 7,900 | 7,900

(3) = Average of (1) and (2), except (2) for the latest year
"""
CREDIBILITY = "(1) Claims | 2,410\n(2) Standard | 1,082\n(3) Credibility [(1) / (2)] ^ 0.5 | 100.0%"
POINTS = """
(1) Expenses | 19.4
(2) Permissible 100% - (1) | 80.6
(3) Loss Ratio | 0.770
(4) Change (3) / (2) - 1 | -4.5%
"""
SPAN = "(1) Taxes | 3.1%\n(2) General | 6.8%\n(3) Other | 9.5%\n(4) Total Costs (1)-(3) | 19.4%"


@pytest.mark.parametrize(
    ("page", "right", "wrong", "expected"),
    [
        (FORM, "76.1%", "71.6%", "76.1%"),
        (FORM, "1.376", "1.736", "1.376"),
        (LETTERED, "1.265", "1.625", "1.265"),
        (COLUMNS, "62.87", "68.27", "62.62"),
        (COLUMNS, "13.7%", "17.3%", "13.7%"),
        (IN_A_HEAD, "1,250", "1,520", "1,250"),
        (IN_ONE_LINE, "1,250", "1,520", "1,250"),
        (WRAPPED_HEAD, "1.210", "1.120", "1.210"),
        (TRIANGLE, "1.300", "1.030", "1.300"),
        (LIMITS, "$250", "$25,000", "at most $5,000"),
        (VALUES, "$550", "$5,500", "at most $2,200"),
        (LAYERS, "$100,001", "$110,001", "$100,001"),
        (BY_SIZE, "6.5%", "4.5%", "between 5.2% and 7.5%"),
        (
            SELECTED.partition(", except")[0].replace("0 | 7,900\n", "0 | 7,625\n"),
            "6,360",
            "6,630",
            "6,360",
        ),
        (CREDIBILITY, "100.0%", "94.0%", "149.2%"),
        (SPAN, "19.4%", "29.4%", "19.4%"),
        ("The premium is $1,245,000 in classes 8810,8742.", "1,245,000", "12,45,000", "1,245,000"),
    ],
    ids=lambda value: value[:12].strip(),
)
def test_one_wrong_figure(page, right, wrong, expected, tmp_path):
    assert found(tmp_path, page) == []
    assert found(tmp_path, page.replace(right, wrong))[0] == (1, wrong, expected)


@pytest.mark.parametrize(
    "page",
    [SELECTED, POINTS, BY_SIZE.replace("Credit", "Loss Ratio").replace("6.5%", "4.5%")],
    ids=["an exception", "percentages without signs", "experience by size"],
)
def test_a_right_page_that_looks_wrong(page, tmp_path):
    assert found(tmp_path, page) == []


@pytest.mark.parametrize(
    ("other", "differs"),
    [
        ("The loss cost multiplier is 1.256, against 1.309 now.", True),
        ("For the preferred tier, the loss cost multiplier is 1.256.", False),
        ("Countrywide\n\nLoss Cost Multiplier | 1.256\nClaims | 8,120", False),
    ],
)
def test_a_figure_against_the_proposed_column(other, differs, tmp_path):
    exhibit = "Item | Current | Proposed\nLoss Cost Multiplier | 1.309 | 1.265\nFee | $20 | $25"
    assert found(tmp_path, exhibit, other) == [(2, "1.256", "1.265")] * differs


def test_last_years_date_in_a_sentence(tmp_path):
    pages = ["Effective January 1, 2027"] * 3
    assert found(tmp_path, *pages, "Premium is at the rates effective January 1, 2026.") == []


def test_a_minimum_premium_follows_the_rate_of_a_deviated_class(tmp_path):
    lines = ["Class | Base | Deviation | Rate | Minimum"]
    for n in range(40):
        base, deviation = Decimal(n * 7 % 40 + 10) / 10, Decimal("0.600" if n == 9 else "0.800")
        rate = base * deviation
        lines.append(f"{2000 + n} | {base:.2f} | {deviation} | {rate:.2f} | {rate * 100 + 250:.0f}")
    assert found(tmp_path, "\n".join(lines)) == []


def test_a_figure_that_is_wrapped_in_its_cell(tmp_path):
    page = """
        Item | Factor
         | 0.803
        (1) Change | 8
         | 1.004
        (2) Benefits | 2
         | 0.807
        (3) Level (1) * (2) | 2
    """
    result = audit(write_pdf(tmp_path / "filed.pdf", page))
    assert not result.findings
    assert "wrapped" in result.unchecked[0].reason


def test_a_formula_that_nearly_touches_its_figure(tmp_path):
    canvas = Canvas(str(path := tmp_path / "filed.pdf"))
    lines = [("(1) Losses", "71.2%", ""), ("(2) Expenses", "6.0%", "")]
    for n, (label, figure, formula) in enumerate([*lines, ("(3) Both", "72.7%", "= (1) + (2)")]):
        canvas.drawString(50, 700 - 15 * n, label)
        canvas.drawRightString(300, 700 - 15 * n, figure)
        canvas.drawString(304, 700 - 15 * n, formula)
    canvas.save()
    assert [each.expected for each in audit(path).findings] == ["77.2%"]


def test_panels_that_run_on_without_their_heads(tmp_path):
    def panels(first):
        codes = range(first, first + 4)
        return "\n".join(f"{n} | 1.{n % 100:02} | {n + 4} | 1.{n % 100 + 4:02}" for n in codes)

    pages = f"Class | Rate | Class | Rate\n{panels(2501)}", panels(2509)
    [table] = [t for page in read_pdf(write_pdf(tmp_path / "a.pdf", *pages)) for t in page.tables]
    rates = [(row.label, row.figures[0].text) for row in table.rows]
    assert rates == [(f"25{n:02}", f"1.{n:02}") for n in range(1, 17)]
