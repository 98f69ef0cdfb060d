"""Reads a book's modifications as factors, however its columns write them."""

import re
from dataclasses import dataclass

import numpy as np

from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.column_reader import Reader, in_last_places
from filing_builder.exhibits.carrier.impact.book.numbers import numbers
from filing_builder.exhibits.carrier.impact.book.policies import MODIFICATION_PLACES
from filing_builder.exhibits.carrier.units import MODIFICATION
from filing_builder.problems import Place, listed, refuse, suggest
from filing_builder.problems.catalog.book import UNUSUAL_MODIFICATION, ZERO_MODIFICATION
from filing_builder.spec.document import Typed
from filing_builder.spec.tables import column_key
from filing_builder.spec.tables.head_wording import says_percent
from filing_builder.values.axis import Array

ONE = 10**MODIFICATION_PLACES
_CREDIT = re.compile("credit|discount", re.IGNORECASE)
_DEBIT = re.compile("debit|surcharge", re.IGNORECASE)


@dataclass(frozen=True)
class Form:
    """A number n stands for the factor `start` + n / `per`."""

    start: int
    per: int
    has_percent_sign: bool = False


# Each form is known by how it writes a credit of 15%.
FORMS = {
    "0.85": Form(0, 1),
    "85": Form(0, 100),
    "85%": Form(0, 1, True),
    "-0.15": Form(1, 1),
    "-15": Form(1, 100),
    "-15%": Form(1, 1, True),
    "0.15": Form(1, -1),
    "15": Form(1, -100),
    "15%": Form(1, -1, True),
}
AS_A_FACTOR = "0.85"


def read_modifications(
    reader: Reader, columns: list[str], written_as: dict[Typed, Typed]
) -> dict[str, Integers]:
    """Each policy's factor in each column."""
    examples = dict.fromkeys(columns, AS_A_FACTOR)
    for name, example in written_as.items():
        if column_key(name) not in columns:
            found = f"{name} is not among the book's modifications."
            raise refuse(name.place, found, suggest(name, columns))
        if example not in FORMS:
            found = f"`{example}` is not a way to write a credit of 15%."
            raise refuse(example.place, found, f"Use one of: {listed(FORMS, most=len(FORMS))}.")
        examples[column_key(name)] = str(example)
    return {name: _factors(reader, name, example) for name, example in examples.items()}


def _factors(reader: Reader, name: str, example: str) -> Integers:
    form, column = FORMS[example], reader.cells.columns[name]
    others = ", ".join(other for other in FORMS if other != example)
    remedy = (
        f"This column is taken to write a credit of 15% as {example}. If it writes that another "
        f"way ({others}), say which, as in `written_as: {{{name}: -15%}}`."
    )
    head = reader.cells.heads[reader.cells.positions[name]]
    if example == AS_A_FACTOR and says_percent(head):
        raise refuse(Place(reader.cells.grid.file), f"A column is headed `{head}`.", remedy)
    given = numbers(
        reader.cells, name, reader.parse, reader.problems, "" if form.has_percent_sign else remedy
    )
    if form.has_percent_sign:
        bare = ~column.where(lambda text: "%" in text) & (np.abs(given) > 0)
        reader.refuse(bare, name, f"{name} has no % sign", remedy)
        given = np.where(bare, np.nan, given)

    # A cell of 000 is no zero. It is the end of a payroll that was cut at its comma.
    zero = (given == 0) & (form.start == 0) & ~column.where("000".__eq__)
    factors = np.where(zero, np.nan, form.start + given / form.per)
    wrong = (factors < MODIFICATION.low) | (factors > MODIFICATION.high)
    found = f"{name} is `{column.text(int(wrong.argmax()))}`, or otherwise gives no factor from "
    reader.refuse(wrong, name, f"{found}{MODIFICATION.low} to {MODIFICATION.high},", remedy)
    if not wrong.any():
        assumed = "That was taken to mean no modification."
        reader.warn(ZERO_MODIFICATION, zero, name, f"{name} is 0", assumed, remedy)
        _warn_if_unusual(reader, name, form, factors, remedy)

    whole = in_last_places(np.where(wrong, 0, factors), MODIFICATION_PLACES)
    whole = reader.for_each_policy(name, whole)
    if example != AS_A_FACTOR:
        reader.account.append(f"{name} was read as writing a credit of 15% as {example}.")
    if missing := np.count_nonzero(whole == 0):
        reader.account.append(f"Policies with no {name}, for which 1 was used: {missing:,}.")
    return np.where(whole == 0, ONE, whole)


def _warn_if_unusual(reader: Reader, name: str, form: Form, factors: Array, remedy: str) -> None:
    """A column that is read in the wrong form has most of its factors far from 1, or too near."""
    usual = UNUSUAL_MODIFICATION
    least, most = usual["least"], usual["most"]
    rows, found = (factors < least) | (factors > most), f"below {least} or above {most}"
    if form.start and (modified := np.abs(factors - 1) > 0).any():
        if not usual["least_median"] <= np.median(factors[modified]) <= usual["most_median"]:
            rows, found = modified, "that is mostly far from 1"
        elif abs(form.per) == 100 and np.abs(factors[modified] - 1).max() < usual["least_effect"]:
            rows, found = modified, f"that is never {usual['least_effect']:.0%} away from 1"
        elif wrong_way := _against_its_head(reader, name, factors[modified]):
            rows, found = modified, wrong_way
    found = f"{name} gives a factor {found}"
    reader.warn(UNUSUAL_MODIFICATION, rows, name, found, "That factor was used.", remedy)


def _against_its_head(reader: Reader, name: str, factors: Array) -> str:
    """Only a head can show that a column is read with the wrong sign, since a book may well have
    more debits than credits."""
    head = reader.cells.heads[reader.cells.positions[name]]
    says_credit, says_debit = (bool(words.search(head)) for words in (_CREDIT, _DEBIT))
    if says_credit and not says_debit and (factors > 1).all():
        return f"above 1 and never below, although it is headed `{head}`,"
    if says_debit and not says_credit and (factors < 1).all():
        return f"below 1 and never above, although it is headed `{head}`,"
    return ""
