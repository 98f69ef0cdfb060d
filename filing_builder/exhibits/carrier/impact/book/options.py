"""Reads which of the algorithm's charges and credits each policy has, and which option of each."""

from contextlib import suppress

import numpy as np

from filing_builder.exhibits.carrier.impact.algorithm.order import Does, Step
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.column_reader import Reader
from filing_builder.exhibits.carrier.impact.book.policies import Taken
from filing_builder.problems import listed
from filing_builder.values.axis import key_of
from filing_builder.values.numbers import UnreadableValue, parse_number

YES, NO = ("y", "yes", "true", "x", "1"), ("n", "no", "false", "0")
MOST_TIMES = 999  # that a policy has one flat charge


def read_options(reader: Reader, step: Step) -> Taken:
    """The first column says whether a policy has the step. One that does needs every option."""
    count, options = np.ones(reader.size, np.int64), []
    for number, column in enumerate(step.columns):
        known = dict.fromkeys(NO, 0)
        if number < len(step.options):
            axis = step.options[number]
            known |= {spelled(text): n for n, row in enumerate(axis.rows(), 1) for text in row}
            remedy = f"Use one of: {listed(axis.labels or axis.keys, most=50)}. Or else give "
            remedy += f"{step.name} this option, both as current and as proposed"
            remedy += ", and under `at_least` too." if step.floors else "."
            chosen = _each_policy(reader, column, known, remedy)
            if number:
                lacks = (count > 0)[reader.policy] & (chosen == 0)[reader.policy]
                reader.refuse(lacks, column, f"{step.name} needs the policy's {column}", remedy)
            count = count * (chosen > 0)
            options.append(np.maximum(chosen - 1, 0))
        else:
            known, remedy = known | dict.fromkeys(YES, 1), "Give Y or N"
            if step.does is Does.FLAT_CHARGE:
                known |= {str(times): times for times in range(MOST_TIMES + 1)}
                remedy += ", or how many the policy has"
            remedy += f". If these are options, give {step.name} a value for each."
            count = count * _each_policy(reader, column, known, remedy)
    if step.columns:
        reader.account.append(f"Policies with {step.name}: {np.count_nonzero(count):,}.")
    return Taken(count, tuple(options))


def _each_policy(reader: Reader, name: str, known: dict[str, int], remedy: str) -> Integers:
    """The number that each policy's text stands for, or 0 if its cells are empty."""
    column = reader.cells.columns[name]
    numbers = np.array([known.get(spelled(text), -1) + 1 for text in column.texts])[column.codes]
    unknown = (numbers == 0) & ~column.blank
    texts = listed(f"`{column.texts[code][:40]}`" for code in np.unique(column.codes[unknown]))
    reader.refuse(unknown, name, f"{name} is {texts}", remedy)
    return np.maximum(reader.for_each_policy(name, numbers) - 1, 0)


def spelled(text: str) -> str:
    """An option is the same however its number or its words are written.

    >>> [spelled(text) for text in ("$1,000", "1000.00", "500/500/500", "Yes")]
    ['1000', '1000', '500_500_500', 'yes']
    """
    with suppress(UnreadableValue):
        if text:
            return f"{parse_number(text).value:.15g}"
    return key_of(text)
