"""Bad input, reported the way a user needs it: where it is, what was found, and what to do."""

from filing_builder.problems.choices import chosen_names, listed, suggest
from filing_builder.problems.collector import Problems
from filing_builder.problems.input_warnings import InputWarning, TableAccount
from filing_builder.problems.problem import InputError, Place, Problem, refuse
from filing_builder.problems.warning_kind import WarningKind

__all__ = [
    "InputError",
    "InputWarning",
    "Place",
    "Problem",
    "Problems",
    "TableAccount",
    "WarningKind",
    "chosen_names",
    "listed",
    "refuse",
    "suggest",
]
