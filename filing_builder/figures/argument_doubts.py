"""Doubts about what a user's formula gives its functions, which arise before any value is known."""

from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise, product
from typing import NamedTuple

from filing_builder.figures.formula_tree import Constant, Expression
from filing_builder.figures.text_columns import Text, equals, plain
from filing_builder.problems import WarningKind, suggest
from filing_builder.problems.catalog.formulas import (
    MISSPELLED_TEXT,
    NO_SUCH_DATE,
    NO_SUCH_TEXT,
    ROW_ORDER,
    TOO_FEW_ROWS,
)
from filing_builder.values.axis import Axis, key_of
from filing_builder.values.periods import months_to

FITS = (
    *("exponential_fit", "fit_base", "fit_intercept", "fit_r_squared"),
    *("slope", "intercept", "rsq"),
)
_IN_ORDER = ("running_sum", "running_product", "latest", "last", "previous", "next", "lag")
MOST_COMPARED = 20_000  # pairs of words whose spelling is compared


class Doubt(NamedTuple):
    """A warning about a formula, before it is told which exhibit the formula is in."""

    kind: WarningKind
    about: str
    found: str
    assumed: str
    remedy: str


def doubts_of_call(name: str, arguments: Sequence[Expression | Text]) -> Iterator[Doubt]:
    if name == "date":
        yield from _no_such_day(arguments)
    elif name == "sumif":
        column, wanted = arguments[:2]
        assert isinstance(column, Text) and isinstance(wanted, Text)
        yield from doubts_of_test(column, wanted)
    elif name in (*FITS, *_IN_ORDER) and len(arguments[0].axes) == 1:
        [rows], second = arguments[0].axes, arguments[1] if arguments[1:] else None
        if second is not None and second.axes and name in (*FITS, "last"):
            return  # A fit that is given its x, or `last` across columns, takes rows in any order.
        yield from _disorder(name, rows)
        if name in (*FITS, "latest") and (wanted_rows := _typed(second)) > len(rows):
            yield Doubt(
                TOO_FEW_ROWS,
                name,
                f"{name}() asks for the latest {wanted_rows:g} rows, but there are {len(rows)}.",
                "All of them were used.",
                "Add the missing rows, or ask for fewer.",
            )


def _typed(argument: Expression | Text | None, otherwise: float = 0) -> float:
    is_typed = isinstance(argument, Constant) and not argument.axes
    return float(argument.values) if isinstance(argument, Constant) and is_typed else otherwise


def _no_such_day(arguments: Sequence[Expression | Text]) -> Iterator[Doubt]:
    month, day = (_typed(each, 1) for each in arguments[1:])
    if month > 12 or day > {2: 29, 4: 30, 6: 30, 9: 30, 11: 30}.get(int(month), 31):
        what = f"month {month:g}" if month > 12 else f"day {day:g}"
        yield Doubt(
            NO_SUCH_DATE,
            what,
            f"date() is given the {what}.",
            "As in a spreadsheet, it was carried over into a later date.",
            "Write date(year, month, day), in that order.",
        )


def _disorder(name: str, rows: Axis) -> Iterator[Doubt]:
    if rows.reversed_years:
        above, below = rows.reversed_years
        is_sorted = rows.name == "year"
        yield Doubt(
            ROW_ORDER,
            "",
            f"The table has `{below}` after `{above}`, and {name}() depends on the rows' order.",
            "The years were put in order." if is_sorted else "They were taken in that order.",
            "Put the earliest year first, and check that the formula is meant for that order.",
        )
    labels = [label for _, label in rows.rows()]
    if months_to(labels[-1]) is None:
        return
    dated = [(when, label) for label in labels if (when := months_to(label)) is not None]
    steps = [(late - early, above, below) for (early, above), (late, below) in pairwise(dated)]
    if backward := next((step for step in steps if step[0] < 0), None):
        yield Doubt(
            ROW_ORDER,
            "",
            f"`{backward[2]}` comes after `{backward[1]}`, and {name}() depends on that order.",
            "They were taken in the table's order.",
            "Put the earliest row first.",
        )
    elif name in FITS and steps and (widest := max(steps))[0] > 1.25 * min(steps)[0]:
        yield Doubt(
            ROW_ORDER,
            "",
            f"The step from `{widest[1]}` to `{widest[2]}` is longer than that between other rows.",
            f"{name}() took the rows as evenly spaced.",
            "Add what is missing, or give the fit a column of times as its x.",
        )


def doubts_of_test(column: Text, wanted: Text) -> Iterator[Doubt]:
    """The doubts about a test of whether two texts are the same."""
    if not column.axes:
        column, wanted = wanted, column
    word = wanted.words[0]
    if word and column.axes and not (wanted.axes or equals(column, wanted).values.any()):
        found = f"No row of {column.called} is {wanted.called}."
        remedy = suggest(plain(word), dict.fromkeys(map(plain, filter(None, column.words))))
        yield Doubt(NO_SUCH_TEXT, word, found, "The test matches no row.", remedy)
    elif column.axes:
        known = set(map(plain, wanted.words))
        others = (each for each in column.words if plain(each) not in known)
        yield from misspellings(column.called, others, wanted.words)


def misspellings(called: str, unmatched: Iterable[str], known: Iterable[str]) -> Iterator[Doubt]:
    """The first of the `unmatched` words of a column that is very like one of the `known`."""
    unmatched, known = list(dict.fromkeys(unmatched)), list(dict.fromkeys(known))
    by_key = {key_of(word).lstrip("0"): word for word in known if word.isalnum()}
    pairs: Iterable[tuple[str, str]] = product(unmatched, known)
    if len(unmatched) * len(known) > MOST_COMPARED:
        pairs = ((w, by_key[key]) for w in unmatched if (key := key_of(w).lstrip("0")) in by_key)
    for word, meant in pairs:
        if _are_alike(word, meant):
            yield Doubt(
                MISSPELLED_TEXT,
                word,
                f"{called} has `{word}`, which is very like `{meant}`.",
                "They were taken to be different.",
                "If they are the same, write them alike.",
            )
            return


def _are_alike(one: str, other: str) -> bool:
    """Whether one text may be a misspelling of the other. `Tier 1` is not one of `Tier 2`, and
    `Serious` is not one of `Nonserious`."""
    ours, theirs = plain(one).rstrip(".").split(), plain(other).rstrip(".").split()
    return len(ours) == len(theirs) > 0 and all(
        a.lstrip("0") == b.lstrip("0")
        or (
            (a + b).isalpha()
            and min(len(a), len(b)) >= 4
            and abs(len(a) - len(b)) <= 1
            and SequenceMatcher(None, a, b).ratio() > 0.82
        )
        for a, b in zip(ours, theirs, strict=True)
    )
