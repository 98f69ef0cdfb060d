"""Reads the series to which trends are fitted, from a table or from another exhibit."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import is_formula, places_referred_to, years_referred_to
from filing_builder.drafting.rows import Rows
from filing_builder.drafting.year_basis import basis_in, basis_of, year_head
from filing_builder.exhibits.indication.keys import FittedSeries, TrendFits
from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import refuse
from filing_builder.spec.document import Node, Typed
from filing_builder.spec.model import check_name
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import column_key
from filing_builder.values.names import in_words
from filing_builder.values.periods import MONTHS_IN_A_YEAR, Period, parse_period, period_axis

FEWEST_POINTS, MOST_FITS = 3, 8  # Two points always fit exactly.
PERIOD_HEADS = [
    *("Quarter", "Qtr", "Year", "Date", "Year Ending", "Year Ending Quarter", "Quarter Ending"),
    *(
        f"{kind} {span}"
        for kind in ("Policy", "Accident", "Calendar")
        for span in ("Year", "Quarter")
    ),
    *("PY", "AY", "CY"),
]


@dataclass(frozen=True)
class Series:
    name: str
    values: Block
    parts: list[Block]  # what is divided, and what it is divided by
    in_a_year: int
    head: str

    def for_page(self) -> dict[str, Any]:
        parts = [part.name_in_exhibit for part in self.parts]
        return {"name": self.name, "parts": parts, "in_a_year": self.in_a_year, "head": self.head}


@dataclass(frozen=True)
class _Periods:
    rows: Rows
    in_a_year: int
    head: str


def read_series(exhibit: Exhibit, spec: TrendFits) -> list[Series]:
    if not spec.series:
        raise refuse(spec.place, "There are no series.", "Give each one under `series`.")
    given = [text for each in spec.series.values() for text in (each.of, each.per) if text]
    heads = [text for text in given if not is_formula(text)]
    if heads and spec.table is None:
        found = f"`{heads[0][:60]}` is not a reference, and there is no table to find it in."
        raise refuse(heads[0].place, found, "Start a reference with =, or add `table`.")
    unsummed = [column_key(each.of) for each in spec.series.values() if each.per is None]
    periods = None if spec.table is None else _periods(exhibit, spec.table, heads, unsummed)
    return [_series(exhibit, name, each, periods) for name, each in spec.series.items()]


def _series(exhibit: Exhibit, name: Typed, spec: FittedSeries, periods: _Periods | None) -> Series:
    check_name(name)
    label = str(spec.label or in_words(name))
    axis = periods.rows.axes[0] if periods else years_referred_to(exhibit, spec.of)

    def column(word: str, text: str, source: Typed) -> Block:
        if periods is None or is_formula(source):
            unit = units.NUMBER.to(places_referred_to(exhibit, source))
            return exhibit.input(f"{name}.{word}", text, source, unit, axis)
        read = periods.rows.table.numbers(head := column_key(source))
        format = Format(0, percent=bool(read.percent.any())).to_value_places(
            min(int(read.places.max()), 6)
        )
        return exhibit.read(
            f"{name}.{word}", text, periods.rows, head, units.NUMBER.printed_as(format)
        )

    if spec.per is None:
        if spec.places is not None:
            raise refuse(spec.place, "`places` is for a series that has `per`.", "Remove it.")
        parts, values = [], column("actual", label, spec.of)
    else:
        parts = [
            column(
                word,
                word.title() if is_formula(source) else in_words(source),
                source,
            )
            for word, source in (("amount", spec.of), ("base", spec.per))
        ]
        format = Format(4 if spec.places is None else spec.places)
        values = exhibit.computed(f"{name}.actual", label, parts[0] / parts[1], format)
    if periods:
        return Series(str(name), values, parts, periods.in_a_year, periods.head)
    return Series(str(name), values, parts, 1, year_head(basis_of(exhibit, spec.of)))


def _periods(exhibit: Exhibit, source: Node, heads: list[Typed], unsummed: list[str]) -> _Periods:
    """The two parts of a ratio are amounts. A series that stands alone may be an average."""
    wanted = list(dict.fromkeys(map(column_key, heads)))
    table = open_table(
        source,
        exhibit.draft.problems,
        ["period"],
        wanted,
        not_summed=[head for head in wanted if head in unsummed],
        also_called={"period": PERIOD_HEADS},
        scales={"*": 0},
    )
    texts, rows = table.text("period"), dict[Period, int]()
    for row, text in enumerate(texts):
        if (period := parse_period(text)) is None:
            remedy = "Write it like 2024, 2024 Q3 or Sep-24."
            raise refuse(
                table.place(row, "period"), f"`{text[:40]}` is not a year or a quarter.", remedy
            )
        if rows.setdefault(period, row) != row:
            found = f"`{text}` and `{texts[rows[period]]}` are both in {period}."
            raise refuse(
                table.place(row, "period"), found, "Give one row for each quarter or year."
            )
    periods = sorted(rows)
    steps = [later.start - earlier.start for earlier, later in pairwise(periods)]
    step = min(steps, default=MONTHS_IN_A_YEAR)
    for earlier, later in pairwise(periods):
        if (
            later.start - earlier.start != step
            or MONTHS_IN_A_YEAR % step
            or earlier.months != later.months
        ):
            found = f"{later} comes next after {earlier}, so the points are not evenly spaced."
            remedy = "Give a row for every quarter, half year or year."
            raise refuse(table.place(rows[later], "period"), found, remedy)
    in_order = Rows.in_order(table.select([rows[each] for each in periods]), period_axis(periods))
    head = "Quarter" if periods[0].quarter else year_head(basis_in(table.head("period")))
    return _Periods(in_order, MONTHS_IN_A_YEAR // step, head)


def numbers_of_points(spec: TrendFits, series: Series) -> list[int]:
    """How many points each fit has, from the longest fit to the shortest."""
    most = len(series.values.axes[0])
    usual = (20, 16, 12, 8, 6, 4) if series.in_a_year > 1 else (10, 7, 5, 3)
    counts = set(spec.points or [most, *(count for count in usual if count < most)])
    if max(counts) > most:
        found = f"A fit over {max(counts)} points is asked for, but {series.name} has {most}."
        raise refuse(spec.place, found, "Fit fewer points, or add rows.")
    if min(counts) < FEWEST_POINTS or len(counts) > MOST_FITS:
        found = f"A page has up to {MOST_FITS} fits, each over at least {FEWEST_POINTS} points."
        raise refuse(spec.place, found, "Correct `points`, or add rows.")
    return sorted(counts, reverse=True)
