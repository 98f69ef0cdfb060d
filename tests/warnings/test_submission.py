"""The warnings of last year's inputs and of the state's forms."""

import pytest

from filing_builder import check, new, roll
from filing_builder.problems.catalog import submission
from tests.compare.test_marked_copies import MANUAL
from tests.submission.test_forms import EXHIBITS, blank_pdf, with_script
from tests.support import Folder
from tests.warnings.cases import case


@case(submission.FORM_CALCULATION)
def test_a_form_with_a_calculated_field(slip, filing):
    blank = blank_pdf(with_script("total", "/C" if slip else "/K"))
    return filing(EXHIBITS % ("blank.pdf", "change: =a.change", "")).write("blank.pdf", blank)


EXPENSES = "431000,40100,17700,34900,15500"


@pytest.fixture
def rolled(once, tmp_path):
    """Next year's starter, with new expenses and a new book."""
    starter = once("carrier-starter", lambda path: new(path, kind="carrier"))
    folder = Folder(roll(starter, tmp_path / "next").folder)
    folder.edit("2027,,,,,", f"2027,{EXPENSES}", "expenses.csv")
    return folder.edit("92000", "93000", "book.csv")


@case(submission.LAST_YEARS_INPUT)
def test_last_years_loss_costs(slip, rolled):
    return rolled if slip else rolled.edit("5.91", "5.92", "loss-costs-proposed.csv")


def test_last_years_loss_costs_saved_again_under_another_name(rolled):
    rolled.write("new.csv", rolled.text("loss-costs-proposed.csv").replace("\n", "\r\n"))
    [warning] = check(rolled.edit("loss-costs-proposed.csv", "new.csv")).warnings
    assert warning.name == "last-years-input/loss_costs.proposed"


def test_expenses_that_are_corrected_but_have_no_new_year(rolled):
    rolled.edit("5.91", "5.92", "loss-costs-proposed.csv")
    [warning] = check(rolled.edit("2027,431000", "2024,432000", "expenses.csv")).warnings
    assert warning.found.endswith("in expenses.csv, ends with 2026, as in last year's filing.")


def test_the_empty_year_of_expenses_is_passed_over_only_with_that_warning(rolled):
    rolled.edit("5.91", "5.92", "loss-costs-proposed.csv").edit(EXPENSES, ",,,,", "expenses.csv")
    result = check(rolled)
    assert [each.name for each in result.warnings] == ["last-years-input/expenses.history"]
    # (37,100 + 37,400) / (452,000 + 468,000)
    assert result.figures["expenses.selected.general"].printed == "8.10%"
    assert "expenses.csv:4" in rolled.edit("2027,", "2027,5", "expenses.csv").problems()
    (rolled.edit("2027,5", "2027,", "expenses.csv").path / "last-year.json").unlink()
    assert "expenses.csv:4" in rolled.problems()


def test_last_years_book_sorted_and_saved_again(rolled):
    rolled.edit("5.91", "5.92", "loss-costs-proposed.csv").edit("93000", "92000", "book.csv")
    heads, *rows = rolled.text("book.csv").splitlines()
    [warning] = check(rolled.write("book.csv", "\r\n".join([heads, *reversed(rows)]))).warnings
    assert warning.name == "last-years-input/impact.book"


@pytest.mark.parametrize(("elr", "is_old"), [("0.61", True), ("0.62", False)])
def test_last_years_expected_loss_rates_beside_new_loss_costs(elr, is_old, filing, tmp_path):
    costs = "class,loss_cost,elr,d_ratio\n2001,%s,%s,0.40\n"
    old = filing(f"{MANUAL}      expected_loss_rates: costs.csv\n").edit("2003", "2001")
    old.write("costs.csv", costs % ("1.00", "0.61"))
    folder = Folder(roll(old, tmp_path / "next").folder).write("costs.csv", costs % ("1.05", elr))
    names = [warning.name for warning in check(folder).warnings]
    assert names == ["last-years-input/rate_pages.expected_loss_rates"] * is_old


@pytest.mark.parametrize("content", ["{", '{"format": 2, "entries": {}}'])
def test_a_damaged_or_later_file_of_last_years_inputs_is_refused(content, rolled):
    assert (
        "last-year.json: This file is damaged" in rolled.write("last-year.json", content).problems()
    )
