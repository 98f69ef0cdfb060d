"""A formula reads on the page as a filer would write it."""

import pytest

from filing_builder.figures.footnotes import in_words

FOOTNOTES = {
    "(1) * (2) * (3)": "(1) x (2) x (3)",
    "1 / ((5) * (1 + (6)))": "1 / [(5) x [1 + (6)]]",
    "(1) * (1 + 0.05)": "(1) x (1 + 0.05)",
    "AVERAGE(LATEST((2), 5))": "the average of the latest 5 of (2)",
    "SUM((1) * (2)) - 1": "[the sum of [(1) x (2)]] - 1",
    "-SUM((1))": "-[the sum of (1)]",
    "MAX((1))": "the highest of (1)",
    "MAX((1), (2))": "the greater of (1) and (2)",
    "MAX((1), (2), 0)": "the greatest of (1), (2) and 0",
    "MIN(MAX((1), 300), 1000)": "the lesser of [the greater of (1) and 300] and 1000",
    "MIN(MAX((1)), 1000)": "the lesser of the highest of (1) and 1000",
    "IF((1) > 0, (2) / (1), 0)": "[(2) / (1)] if (1) > 0, and otherwise 0",
    "IF(AND((1) > 0, (2) < 1), 1, 0)": "1 if [(1) > 0 and (2) < 1], and otherwise 0",
    "OR((1) > 0, (2) < 1)": "(1) > 0 or (2) < 1",
    "SUM(ROUND((1), 2))": "the sum of [(1) rounded to 2 places]",
    "SUM([Exhibit 2, Losses (000)])": "the sum of [Exhibit 2, Losses (000)]",
    'CONTAINS(Name, "a * (b, c")': 'Name contains "a * (b, c"',
    "(1) - DATE(2025, 7, 1)": "(1) - 7/1/2025",
    "DATE((1), 7, 1)": "the date with year (1), month 7 and day 1",
    "FIT_BASE((3), 1, 2, 3...)": "the base of the exponential fit of (3) on time",
    "EXPONENTIAL_FIT((3), 5)": "the exponential fit of the latest 5 of (3)",
    "EXPONENTIAL_FIT((3), (1))": "the exponential fit of (3) on (1)",
    "SQRT(Exhibit 2, Claims)": "SQRT(Exhibit 2, Claims)",
    "ALAE(Paid) * (2": "ALAE(Paid) x (2",
}


@pytest.mark.parametrize(("formula", "words"), FOOTNOTES.items())
def test_a_footnote(formula, words):
    assert in_words(formula) == words
    assert in_words(words) == words
