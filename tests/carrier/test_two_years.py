"""A manual with an order of rating and a book: its policies, and one year against the next."""

import pytest

from filing_builder import diff, explain_policy, policies
from tests.support import Folder, read_csv, run

MANUAL = """
    base_rates: {proposed: {8810: {base_rate: 1, current_base_rate: 1}}}
    rates: {kind: rate_pages, expense_constant: 0, minimum_premium_multiple: 100}
    values:
      kind: miscellaneous_values
      charges: {terrorism: {rate: {current: 0.02, proposed: 0.01}}}
    algorithm:
      kind: premium_algorithm
      order:
      - {name: Safety, column: Plan, credit: {current: {1: 5%}, proposed: {1: 4%}}}
      - minimum premium
      - standard premium
      - expense constant
      - {name: Terrorism, payroll_charge: =values.terrorism}
    impact: {kind: premium_impact, book: book.csv}
    rate_information: {}
"""


@pytest.fixture
def old(filing):
    return filing(MANUAL).write("book.csv", "policy,class,payroll,plan\nP1,8810,1000000,1\n")


@pytest.fixture
def new(old, tmp_path):
    return Folder.copied(old.path, tmp_path / "new")


def test_the_rate_information_does_not_repeat_a_policy(old, tmp_path):
    assert len(read_csv(policies(old, tmp_path / "policies.csv"))) == 1
    assert [step[0] for step in explain_policy(old, "P1")].count("Change") == 1


def test_an_option_that_the_least_charge_lacks(old):
    old.edit("credit: {current: {1: 5%}, proposed: {1: 4%}}", "charge: {1: 0%, 2: 1%}, LEAST")
    assert "under `at_least` too" in old.edit("LEAST", "at_least: {2: $75}").problems()


def test_an_option_is_named_for_its_column(old, new):
    assert "Safety, Proposed, Plan 1 " in run("diff", old, new.edit("4%", "3%")).output


def test_current_charges_and_credits_are_part_of_the_current_rates(old, new):
    """On 10,000 of manual premium, a point of credit and a cent of terrorism are 100 each."""
    new.edit("current: 0.02", "current: 0.01").edit("4%", "1%").edit("5%", "2%")
    why = diff(old, new, why="impact.premium_change", jobs=1).why
    assert [(step.topic, step.change) for step in why.steps] == [
        ("current rates", 100 - 300),
        ("rating values", 300),
    ]


def test_a_charge_that_was_given_once_stands_for_both_editions(old, new):
    old.edit("{current: 0.02, proposed: 0.01}", "0.04")
    why = diff(old, new, why="impact.premium_change", jobs=1).why
    assert [step.change for step in why.steps] == [200, -300]


def test_a_class_deviation_in_a_file_is_an_assumption(old, new):
    for folder, rows in ((old, "8810,0.9\n8742,0.7\n"), (new, "8810,0.8\n2003,0.6\n")):
        more = "".join(f"{c}: {{base_rate: 1, current_base_rate: 1}}, " for c in (2003, 8742))
        folder.edit("proposed: {8810", f"proposed: {{{more}8810")
        folder.edit("expense_constant: 0", "expense_constant: 0, class_values: {proposed: d.csv}")
        folder.write("d.csv", f"class,deviation\n{rows}")
    section = run("diff", old, new).output.partition("Assumptions that changed")[2]
    rows = [" ".join(line.split()) for line in section.partition("\n\n")[0].splitlines()]
    assert sorted(row for row in rows if "Class" in row) == [
        "Proposed Deviation, Class 2003 0.600 added",
        "Proposed Deviation, Class 8742 0.700 removed",
        "Proposed Deviation, Class 8810 0.900 0.800 -0.100 -11.1%",
    ]
