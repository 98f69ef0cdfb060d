"""The warnings of last year's inputs and of the state's forms."""

import pytest

from filing_builder import check, new, roll
from filing_builder.problems.catalog import submission
from tests.submission.test_forms import EXHIBITS, blank_pdf, with_script
from tests.support import Folder
from tests.warnings.cases import case


@case(submission.FORM_CALCULATION)
def test_a_form_with_a_calculated_field(slip, filing):
    blank = blank_pdf(with_script("total", "/C" if slip else "/K"))
    return filing(EXHIBITS % ("blank.pdf", "change: =a.change", "")).write("blank.pdf", blank)


@pytest.fixture
def rolled(once, tmp_path):
    """Next year's starter, with new expenses and a new book."""
    starter = once("carrier-starter", lambda path: new(path, kind="carrier"))
    folder = Folder(roll(starter, tmp_path / "next").folder)
    return folder.edit("431000", "432000", "expenses.csv").edit("92000", "93000", "book.csv")


@case(submission.LAST_YEARS_INPUT)
def test_last_years_loss_costs(slip, rolled):
    return rolled if slip else rolled.edit("5.91", "5.92", "loss-costs-proposed.csv")


def test_last_years_loss_costs_saved_again_under_another_name(rolled):
    rolled.write("new.csv", rolled.text("loss-costs-proposed.csv").replace("\n", "\r\n"))
    [warning] = check(rolled.edit("loss-costs-proposed.csv", "new.csv")).warnings
    assert warning.name == "last-years-input/loss_costs.proposed"


@pytest.mark.parametrize("content", ["{", '{"format": 2, "entries": {}}'])
def test_a_damaged_or_later_file_of_last_years_inputs_is_refused(content, rolled):
    assert (
        "last-year.json: This file is damaged" in rolled.write("last-year.json", content).problems()
    )
