"""A book is rated in whole numbers of 64 bits. These are the limits of that."""

import numpy as np
import pytest

from filing_builder.exhibits.carrier.impact.book.rating import times
from filing_builder.exhibits.carrier.impact.book.study import NoValueError, whole
from filing_builder.figures.roots import NoAnswerError


@pytest.mark.parametrize("amount", [7, 2**32, 2**33 - 1, 2**33, 2**34, 10**15])
def test_a_product_is_exact_beyond_64_bits(amount):
    amounts, factors = [1, amount], [1, 2**30 + 3]
    expected = [(2 * a * f + 10**9) // (2 * 10**9) for a, f in zip(amounts, factors, strict=True)]
    assert times(np.array(amounts), np.array(factors), 9).tolist() == expected


def test_a_half_is_added_without_overflow():
    assert times(np.array([2**63 - 1]), 1, 9).tolist() == [9_223_372_037]


def test_a_book_may_have_90_trillion_dollars_and_no_more():
    amounts = np.array([10**15, 2 * 10**15, 3 * 10**15])
    assert times(amounts, 15, 1).sum() == 9 * 10**15
    with pytest.raises(NoAnswerError):
        times(np.array([3 * 10**15, 3 * 10**15, 3 * 10**15 + 1]), 1, 0)
    with pytest.raises(NoAnswerError):
        times(amounts + 10**6, 15, 1)


def test_a_rate_has_at_most_16_digits():
    assert whole(np.array([0, 9_999_999.5]), 9).tolist() == [0, 9_999_999_500_000_000]
    assert whole(np.array([0.4, 0.5]), 0).tolist() == [0, 1]
    for value in (10_000_000.0, -0.001, np.nan):
        with pytest.raises(NoValueError):
            whole(np.array([value]), 9)
