"""Reads a book of policies, and checks every row."""

import numpy as np

from filing_builder.drafting.draft import Draft
from filing_builder.exhibits.carrier.handoffs import Manual
from filing_builder.exhibits.carrier.impact.algorithm.order import Step, default_order
from filing_builder.exhibits.carrier.impact.book import exposures, identities, rows
from filing_builder.exhibits.carrier.impact.book.cells import Flags, Integers
from filing_builder.exhibits.carrier.impact.book.class_rows import ClassRows
from filing_builder.exhibits.carrier.impact.book.column_reader import Reader, in_last_places
from filing_builder.exhibits.carrier.impact.book.files import book_cells
from filing_builder.exhibits.carrier.impact.book.heads import BookColumns
from filing_builder.exhibits.carrier.impact.book.modifications import read_modifications
from filing_builder.exhibits.carrier.impact.book.options import read_options
from filing_builder.exhibits.carrier.impact.book.policies import A_RATE_PLACES, Book
from filing_builder.exhibits.carrier.impact.book.unread_columns import look_at_unread_columns
from filing_builder.exhibits.carrier.impact.keys import SPECIAL, PremiumImpact
from filing_builder.exhibits.carrier.units import LOSS_COST
from filing_builder.problems import InputError, Place, listed, refuse
from filing_builder.problems.catalog.book import UNUSED_A_RATE
from filing_builder.spec.document import Items
from filing_builder.spec.sources import table_file
from filing_builder.values.axis import Axis, key_of


def read_book(draft: Draft, spec: PremiumImpact, manual: Manual, steps: tuple[Step, ...]) -> Book:
    """With no `steps`, the book is rated in the default order."""
    problems, told = draft.problems, len(draft.problems)

    def stop_if_wrong() -> None:
        if len(problems) > told:
            raise InputError

    if isinstance(spec.book, Items):
        raise refuse(spec.book.place, "The book is a list.", "Give the name of its file.")
    source = table_file(spec.book, problems)
    columns = BookColumns.of(spec, [axis.name for axis in manual.tiers], steps)
    cells = book_cells(source, columns, problems, draft.progress)
    scale = exposures.payroll_scale(cells, spec.payroll_in)
    factors = [name for name in columns.modifications if name in cells.columns]
    optional = [*factors, *SPECIAL, *(column for step in steps for column in step.columns)]
    cells, totals, left_out = rows.data_rows(rows.in_plain_words(cells, optional))
    if not len(cells):
        raise refuse(source.named_at, f"{source.name} has no rows.", "Add its policies.")

    reader = Reader(cells, str(source.name), factors, problems)
    look_at_unread_columns(reader, bool(steps) or spec.modifications is not None)
    identities.check_policy_numbers(reader)
    classes = ClassRows(reader, manual.classes)
    stop_if_wrong()
    payroll = reader.numbers("payroll", "Give an amount.")
    given = exposures.read_exposures(reader, payroll, scale, classes.per_capita)
    a_rates = _a_rates(reader, classes.a_rated)
    alike = [classes.positions] if a_rates is None else [classes.positions, a_rates]
    tier = np.zeros(reader.size, np.int64)
    for axis in manual.tiers:
        tier = tier * len(axis) + _tiers(reader, axis)
    book = Book(
        cells.grid.file,
        steps or default_order(factors, manual),
        cells.columns["policy"].texts,
        tier,
        read_modifications(reader, factors, spec.written_as),
        {step: read_options(reader, step) for step in steps if step.prices},
        cells.lines,
        reader.policy,
        classes.positions,
        exposures.net_of_corrections(reader, given, *alike),
        a_rates,
        classes.lists_companion,
    )
    stop_if_wrong()
    rows.check_totals(reader, totals, payroll)
    stop_if_wrong()
    classes.warn_of_supplemental_codes(book.exposure_hundredths)
    identities.warn_of_repeats(reader, classes.of_policy ^ (given << 24))
    summary = [
        f"Read {len(cells):,} rows of {len(book):,} policies, from line {cells.lines[0]:,} to "
        f"line {cells.lines[-1]:,}, with {np.nansum(payroll):,.2f} in the payroll column, which "
        f"is in {spec.payroll_in}.",
        f"Modifications, in the order in which they apply: {listed(factors, most=50) or 'none'}.",
    ]
    problems.account(Place(book.file), [*summary, *left_out, *reader.account])
    return book


def _tiers(reader: Reader, axis: Axis) -> Integers:
    column, name = reader.cells.columns[axis.name], axis.name
    known = {key_of(text): n for n, row in enumerate(axis.rows(), 1) for text in row}
    numbered = np.array([known.get(key_of(text), 0) for text in column.texts])[column.codes]
    remedy = f"Use one of: {listed(axis.keys, most=50)}."
    unknown = (numbered == 0) & ~column.blank
    texts = listed(column.texts[code] for code in np.unique(column.codes[unknown]))
    reader.refuse(unknown, name, f"There is no multiplier for the {name} {texts}", remedy)
    tiers = reader.for_each_policy(name, numbered)
    if not unknown.any():
        reader.refuse((tiers == 0)[reader.policy], name, f"The policy has no {name}", remedy)
    return tiers - 1


def _a_rates(reader: Reader, a_rated: Flags) -> Integers | None:
    if not a_rated.any() and "a_rate" not in reader.cells.columns:
        return None
    rates = reader.numbers("a_rate", "Give the rate in dollars.")
    reader.refuse(
        a_rated & reader.blank("a_rate"),
        "class",
        'An "a" rated class has no rate',
        "Give the rate that the risk is charged in a column a_rate, or remove the policy.",
    )
    reader.warn(
        UNUSED_A_RATE,
        ~a_rated & (rates > 0),
        "a_rate",
        'A class that is not "a" rated has an a_rate',
        "It was charged the rate of the rate pages.",
        "Empty the cell, or give the class A as its loss cost.",
    )
    wrong = a_rated & ((rates < 0) | (rates > LOSS_COST.high))
    reader.refuse(wrong, "a_rate", "The a_rate is below zero or too large", "Correct it.")
    return in_last_places(np.where(a_rated & ~wrong, rates, 0), A_RATE_PLACES)
