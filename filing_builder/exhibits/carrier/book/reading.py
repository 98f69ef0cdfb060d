"""Reads a book of policies, and checks every row. One cause gives one message with its lines."""

import numpy as np

from filing_builder.drafting.draft import Draft
from filing_builder.exhibits.carrier.book import heads, rows
from filing_builder.exhibits.carrier.book.cells import Cells, Flags, Integers
from filing_builder.exhibits.carrier.book.class_rows import ClassRows
from filing_builder.exhibits.carrier.book.files import book_cells
from filing_builder.exhibits.carrier.book.numbers import notation, numbers
from filing_builder.exhibits.carrier.book.policies import A_RATE_PLACES, MODIFICATION_PLACES, Book
from filing_builder.exhibits.carrier.handoffs import Manual
from filing_builder.exhibits.carrier.keys import PremiumImpact
from filing_builder.exhibits.carrier.units import LOSS_COST, MODIFICATION
from filing_builder.problems import InputError, Place, Problems, listed, refuse
from filing_builder.spec.document import Items
from filing_builder.spec.sources import table_file
from filing_builder.values.axis import Array, Axis, key_of
from filing_builder.values.rounding import round_half_up

LARGEST_PAYROLL = 100_000_000_000
MANY_PERSONS = 2_000  # More than this on one row is more likely to be payroll.
USUAL_FACTORS = 0.4, 4  # Outside these, a factor may be a debit, such as 0.25 or 5.


def read_book(draft: Draft, spec: PremiumImpact, manual: Manual) -> Book:
    problems, told = draft.problems, len(draft.problems)
    if isinstance(spec.book, Items):
        raise refuse(spec.book.place, "The book is a list.", "Give the name of its file.")
    source, tier = table_file(spec.book, problems), [axis.name for axis in manual.tiers]
    wanted = heads.wanted_columns(spec.modifications, tier)
    cells, about = book_cells(source, wanted, problems, draft.progress), str(source.name)
    unread = heads.check_heads(cells, about, spec.modifications is None, problems)
    account = [f"Columns not read: {listed(unread, most=50)}."] if unread else []
    cells, totals = rows.data_rows(cells, account)
    if not len(cells):
        raise refuse(source.named_at, f"{source.name} has no rows.", "Add its policies.")

    not_factors = (*heads.REQUIRED, *heads.SPECIAL, *tier)
    present = [name for name in (*wanted.required, *wanted.optional) if name in cells.columns]
    factors = [name for name in present if name not in not_factors]
    reader = _Reader(cells, about, factors, problems)
    rows.check_identities(cells, about, problems)
    classes = ClassRows(cells, manual.classes, about, problems)
    if len(problems) > told:
        raise InputError
    payroll = reader.numbers("payroll", "Give the payroll in dollars.")
    exposure = reader.exposure(payroll, classes.per_capita)
    book = Book(
        cells.grid.file,
        cells.columns["policy"].texts,
        reader.tiers(*manual.tiers) if tier else np.zeros(reader.size, np.int64),
        {name: reader.modification(name, account) for name in factors},
        cells.lines,
        reader.policy,
        classes.positions,
        exposure,
        reader.a_rates(classes.a_rated),
        classes.lists_companion(reader.policy),
    )
    if len(problems) == told:
        rows.check_total(totals, payroll, reader.parse, problems)
    if len(problems) > told:
        raise InputError
    identity = (book.policy * len(manual.classes.listed) + book.class_position) ^ (exposure << 24)
    rows.warn_of_repeats(cells, identity, about, problems)
    summary = [
        f"Read {len(cells):,} rows of {len(book):,} policies, from line {cells.lines[0]:,} to "
        f"line {cells.lines[-1]:,}, with {payroll[payroll > 0].sum():,.2f} in the payroll column.",
        f"Modifications, in the order in which they apply: {listed(factors, most=50) or 'none'}.",
    ]
    problems.account(Place(book.file), [*summary, *account])
    return book


def _whole(values: Array, places: int) -> Integers:
    """The values in units of their last place, with 0 for one that is missing."""
    scaled = np.where(np.isfinite(values), values, 0) * 10**places
    whole = np.rint(scaled)
    longer = np.abs(scaled - whole) > 0.25  # Only these can be near a half.
    whole[longer] = round_half_up(scaled[longer], 0)
    return np.asarray(whole, dtype=np.int64)


class _Reader:
    def __init__(self, cells: Cells, about: str, factors: list[str], problems: Problems) -> None:
        self.cells, self.about, self.problems = cells, about, problems
        self.policy, self.size = cells.columns["policy"].codes, len(cells.columns["policy"].texts)
        self.parse = notation(cells, ["payroll", *factors])

    def refuse(self, wrong: Flags, column: str, found: str, remedy: str) -> None:
        """`found` is a sentence that the lines will complete."""
        if wrong.any():
            place = self.cells.place(wrong, column)
            self.problems.add(place, f"{found} on {self.cells.named(wrong)}.", remedy)

    def numbers(self, column: str, remedy: str) -> Array:
        if column not in self.cells.columns:
            return np.full(len(self.cells), np.nan)
        return numbers(self.cells, column, self.parse, self.problems, remedy)

    def blank(self, column: str) -> Flags:
        found = self.cells.columns.get(column)
        return np.ones(len(self.cells), bool) if found is None else found.blank

    def exposure(self, payroll: Array, per_capita: Flags) -> Integers:
        """A per capita class has its number of persons in the column persons, or else payroll."""
        counted = per_capita & ~self.blank("persons")
        exposure = np.where(counted, self.numbers("persons", "Give a number."), payroll)
        remedy = "Fill it in, with 0 if there is none."
        self.refuse(self.blank("payroll") & ~counted, "payroll", "The payroll is empty", remedy)
        remedy = "Give each class's payroll after any corrections, so that none is negative."
        self.refuse(exposure < 0, "payroll", "The payroll is below zero", remedy)
        found, too_large = f"The payroll is over {LARGEST_PAYROLL:,}", exposure > LARGEST_PAYROLL
        self.refuse(too_large, "payroll", found, "Correct it.")
        if (many := per_capita & (exposure > MANY_PERSONS)).any():
            self.problems.warn(
                "many-persons",
                self.about,
                self.cells.place(many),
                f"A per capita class has more than {MANY_PERSONS:,} persons on "
                f"{self.cells.named(many)}.",
                "Each of them was charged the rate.",
                "If that is payroll, give the number of persons in a column persons.",
            )
        return _whole(np.where(too_large, 0, exposure), 2)

    def for_each_policy(self, column: str, values: Integers) -> Integers:
        """A policy has one value. It may be on each of its rows, or on only one."""
        found, torn = rows.for_each_group(self.policy, self.size, values)
        remedy = "Give a policy one value. If these are different policies, tell them apart."
        self.refuse(torn, column, f"A policy's rows disagree about {column}", remedy)
        return found

    def modification(self, column: str, account: list[str]) -> Integers:
        values, low, high = (
            self.numbers(column, heads.AS_A_FACTOR),
            MODIFICATION.low,
            MODIFICATION.high,
        )
        wrong = (values < low) | (values > high)
        first = self.cells.columns[column].text(int(wrong.argmax()))
        found = f"{column} is `{first}`, or is otherwise not a factor from {low} to {high},"
        self.refuse(wrong, column, found, heads.AS_A_FACTOR)
        least, most = USUAL_FACTORS
        if (unusual := ~wrong & ((values < least) | (values > most))).any():
            self.problems.warn(
                "unusual-modification",
                column,
                self.cells.place(unusual, column),
                f"{column} is below {least} or above {most} on {self.cells.named(unusual)}.",
                "It was used as a factor.",
                heads.AS_A_FACTOR,
            )
        factors = _whole(np.where(wrong, 0, values), MODIFICATION_PLACES)
        factors = self.for_each_policy(column, factors)
        if missing := np.count_nonzero(factors == 0):
            account.append(f"Policies with no {column}, for which 1 was used: {missing:,}.")
        return np.where(factors == 0, 10**MODIFICATION_PLACES, factors)

    def tiers(self, axis: Axis) -> Integers:
        column, name = self.cells.columns[axis.name], axis.name
        known = {key_of(text): n for n, row in enumerate(axis.rows(), 1) for text in row}
        numbered = np.array([known.get(key_of(text), 0) for text in column.texts])[column.codes]
        remedy = f"Use one of: {listed(axis.keys, most=50)}."
        unknown = (numbered == 0) & ~column.blank
        texts = listed(column.texts[code] for code in np.unique(column.codes[unknown]))
        self.refuse(unknown, name, f"There is no multiplier for the {name} {texts}", remedy)
        tiers = self.for_each_policy(name, numbered)
        if not unknown.any():
            self.refuse((tiers == 0)[self.policy], name, f"The policy has no {name}", remedy)
        return tiers - 1

    def a_rates(self, a_rated: Flags) -> Integers | None:
        if not a_rated.any():
            return None
        rates = self.numbers("a_rate", "Give the rate in dollars.")
        self.refuse(
            a_rated & self.blank("a_rate"),
            "class",
            'An "a" rated class has no rate',
            "Give the rate that the risk is charged in a column a_rate, or remove the policy.",
        )
        wrong = a_rated & ((rates < 0) | (rates > LOSS_COST.high))
        self.refuse(wrong, "a_rate", "The a_rate is below zero or too large", "Correct it.")
        return _whole(np.where(a_rated & ~wrong, rates, 0), A_RATE_PLACES)
