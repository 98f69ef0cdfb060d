"""The book is the starter's, which is invented."""

import pytest

from filing_builder.problems.catalog import book_rows as kinds
from tests.carrier.conftest import new_starter, starter  # noqa: F401
from tests.warnings.cases import case


@pytest.fixture
def book(starter):  # noqa: F811
    def made(head, usual, last):
        """The book with one more column. The last policy has one row."""
        rows = [row | {head: usual} for row in starter.rows("book.csv")]
        return starter.write_rows("book.csv", [*rows, rows[3] | {"policy": "WC-9", head: last}])

    return made


@case(kinds.UNUSED_MODIFICATION)
def test_unused_modification(slip, book):
    return book("Safety Credit" if slip else "Model", "0.95", "0.95")


@case(kinds.REPEATED_ROWS)
def test_repeated_rows(slip, book):
    return book("Site", "1", "1" if slip else "2").edit("WC-9", "WC-1003", "book.csv")


@case(kinds.SEVERAL_STATES)
def test_several_states(slip, book):
    return book("State", "NC", "SC" if slip else "nc")


@case(kinds.NOT_IN_FORCE)
def test_not_in_force(slip, book):
    return book("Status", "Active", "Expired" if slip else "Unexpired")


@case(kinds.SEVERAL_TERMS)
def test_a_policy_that_starts_over_400_days_before_the_latest(slip, book):
    return book("Eff Date", "2/5/2027", "12/31/2025" if slip else "1/1/2026")  # 365 + 35 days


@case(kinds.UNUSED_TIER)
def test_unused_tier(slip, book):
    return book("Company", "East", "West" if slip else "East")
