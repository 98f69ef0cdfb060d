"""The warnings of last year's inputs and of the state's forms."""

from filing_builder.problems.catalog import submission
from tests.submission.test_forms import EXHIBITS, blank_pdf, with_script
from tests.warnings.cases import case


@case(submission.FORM_CALCULATION)
def test_a_form_with_a_calculated_field(slip, filing):
    blank = blank_pdf(with_script("total", "/C" if slip else "/K"))
    return filing(EXHIBITS % ("blank.pdf", "change: =a.change", "")).write("blank.pdf", blank)
