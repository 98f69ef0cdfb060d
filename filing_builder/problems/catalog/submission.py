"""Next year's filing, and the state's forms."""

from filing_builder.problems.warning_kind import WarningKind

LAST_YEARS_INPUT = WarningKind(
    "last-years-input",
    "An input that should be new each year, such as the proposed loss costs or the book of "
    "policies, is the same as in the filing that this one was rolled from. An expense history "
    "needs a later year.",
)
FORM_CALCULATION = WarningKind(
    "form-calculation",
    "A PDF form works out some of its fields by a script. Scripts are not run when it is filled.",
)
