"""Reads each row's payroll or persons, and takes audit corrections off the rows they correct."""

from itertools import takewhile

import numpy as np

from filing_builder.exhibits.carrier.impact.book.cells import Cells, Flags, Integers
from filing_builder.exhibits.carrier.impact.book.column_reader import Reader, in_last_places
from filing_builder.exhibits.carrier.impact.book.rating import sums
from filing_builder.problems import Place, refuse
from filing_builder.problems.catalog.book import MANY_PERSONS, UNUSUAL_PAYROLLS
from filing_builder.spec.tables.head_wording import SCALE_NAMES, scale_in
from filing_builder.values.axis import Array

LARGEST_PAYROLL = 100_000_000_000


def payroll_scale(cells: Cells, unit: str) -> int:
    """The dollars in the `unit` that the filer gave. A head or title must not state another."""
    [scale] = (scale for scale, name in SCALE_NAMES.items() if name == unit)
    titles = (" ".join(row).strip() for row in takewhile(cells.heads.__ne__, cells.grid.rows))
    for words in (cells.heads[cells.positions["payroll"]], *titles):
        if (stated := scale_in(words)) == scale:
            break
        if stated:
            found = f"The payroll is headed `{words}`, but it is taken to be in {unit}."
            remedy = f"If the head is right, give `payroll_in: {SCALE_NAMES[stated]}`."
            raise refuse(Place(cells.grid.file), found, remedy)
    return scale


def read_exposures(reader: Reader, payroll: Array, scale: int, per_capita: Flags) -> Integers:
    """Each row's exposure, in hundredths of a dollar or of a person.

    A correction is still below zero here. The column payroll may hold persons only in a book that
    is in dollars and has no column persons.
    """
    counted = per_capita & ("persons" in reader.cells.columns or scale != 1)
    exposure = np.where(counted, reader.numbers("persons", "Give a number."), payroll * scale)
    remedy = "Give their number in a column persons."
    found = "A per capita class has no persons"
    reader.refuse(counted & reader.blank("persons"), "class", found, remedy)
    empty, too_large = reader.blank("payroll") & ~counted, np.abs(exposure) > LARGEST_PAYROLL
    reader.refuse(empty, "payroll", "The payroll is empty", "Fill it in, with 0 if there is none.")
    reader.refuse(too_large, "payroll", f"The payroll is over {LARGEST_PAYROLL:,}", "Correct it.")
    reader.warn(
        MANY_PERSONS,
        per_capita & (exposure > MANY_PERSONS["most"]),
        "",
        f"A per capita class has more than {MANY_PERSONS['most']:,} persons",
        "Each of them was charged the rate.",
        "If that is payroll, give the number of persons in a column persons.",
    )
    hundredths = in_last_places(np.where(too_large, 0, exposure), 2)
    _check_the_unit(reader, np.where(per_capita, 0, hundredths), scale)
    return hundredths


def _check_the_unit(reader: Reader, cents: Integers, scale: int) -> None:
    payrolls = sums(reader.policy, reader.size, cents)
    if len(payrolls := payrolls[payrolls > 0]) < UNUSUAL_PAYROLLS["policies"]:
        return
    median = np.median(payrolls) / 100
    place, found = Place(reader.cells.grid.file), f"The median policy's payroll is ${median:,.0f}."
    remedy = "If the payrolls are in another unit, say so, as in `payroll_in: thousands`."
    if median < UNUSUAL_PAYROLLS["refused"]:
        reader.problems.add(place, found, remedy)
    elif not UNUSUAL_PAYROLLS["least"] <= median <= UNUSUAL_PAYROLLS["most"]:
        assumed = f"The payrolls were taken to be in {SCALE_NAMES[scale]}."
        reader.problems.warn(UNUSUAL_PAYROLLS, reader.about, place, found, assumed, remedy)


def net_of_corrections(reader: Reader, exposure: Integers, *alike: Integers) -> Integers:
    """Rows that are `alike` in every way are rated as one if any of them is below zero. The first
    of them then has their sum."""
    if not (negative := exposure < 0).any():
        return exposure
    rows = np.flatnonzero(np.isin(reader.policy, reader.policy[negative]))
    keys = np.column_stack([each[rows] for each in (reader.policy, *alike)])
    _, first, group = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    group = group.ravel()
    totals, corrected = sums(group, len(first), exposure[rows]), np.unique(group[negative[rows]])
    net, below_zero = exposure.copy(), np.zeros(len(exposure), bool)
    net[rows[np.isin(group, corrected)]] = 0
    net[rows[first[corrected]]] = totals[corrected]
    below_zero[rows] = totals[group] < 0
    reader.refuse(
        below_zero,
        "payroll",
        "A policy's payroll in one class adds to less than zero",
        "Give a correction the policy and class of the payroll that it corrects.",
    )
    reader.account.append(
        f"Payroll below zero on {reader.cells.named(negative)}: taken off the same policy's other "
        "payroll in that class."
    )
    return net
