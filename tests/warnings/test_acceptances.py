"""Accepting a warning: by its name, for one value, and after its kind was retired."""

import pytest

from filing_builder import check
from filing_builder.problems.catalog import values
from tests.warnings.cases import case

NAME = "unusual-value/indication.benefit_change"


def accepting(folder, name, more=""):
    return folder.append(f"accepted_warnings:\n  - {{warning: {name}, reason: A reform.{more}}}\n")


@pytest.mark.parametrize(
    ("typed", "value", "holds"),
    [
        ("1.42", "1.42", True),
        ("1.42", "1.4200", True),
        ("1.43", "1.42", False),
        ("1.425", "1.42", False),
    ],
)
def test_an_acceptance_holds_only_for_its_value(typed, value, holds, copy):
    folder = copy("de-2007").edit("benefit_change: 1.0042", f"benefit_change: {typed}")
    result = check(accepting(folder, NAME, f", value: {value}"))
    assert [each.name for each in result.warnings] == [NAME] * (not holds)
    assert [reason for _, reason in result.accepted] == ["A reform."] * holds


@case(values.UNUSED_ACCEPTANCE)
def test_an_acceptance_of_nothing(slip, copy):
    folder = accepting(copy("de-2007"), NAME)
    return folder if slip else folder.edit("benefit_change: 1.0042", "benefit_change: 1.42")


def test_the_acceptance_of_a_retired_warning_is_passed_over(simple, monkeypatch):
    accepting(simple, "old-kind/loading")
    assert len(check(simple).warnings) == 1
    monkeypatch.setattr(values, "RETIRED", ("old-kind",), raising=False)
    assert check(simple).warnings == ()
