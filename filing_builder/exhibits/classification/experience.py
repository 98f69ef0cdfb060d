"""A class page's experience: payroll, cases, and reported and translated losses by year."""

from collections.abc import Iterator
from typing import NamedTuple

from filing_builder.exhibits.classification.classes import Classes
from filing_builder.exhibits.classification.injuries import INJURIES
from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.rows import Rows, arranged, positions_on, years_of
from filing_builder.figures import units
from filing_builder.figures.axis import Axis
from filing_builder.figures.expressions import Constant, Expression
from filing_builder.figures.formats import WHOLE, Format
from filing_builder.figures.formulas import ratio_or_zero, repeated, sum_by, total
from filing_builder.figures.shaping import Join
from filing_builder.problems import InputError
from filing_builder.spec.tables import Table

THREE_PLACES = Format(3)
BASES = ("reported", "translated")


class Column(NamedTuple):
    name: str
    label: str
    by_injury: bool

    @property
    def heads(self) -> list[str]:
        head = self.name.replace(".", "_")
        return [f"{head}_{injury}" for injury in INJURIES.keys] if self.by_injury else [head]

    @property
    def across(self) -> Axis | None:
        return INJURIES if self.by_injury else None


def _columns() -> Iterator[Column]:
    yield Column("cases", "Number of Cases", True)
    for basis in BASES:
        yield Column(f"{basis}.indemnity", f"{basis.title()} Indemnity", True)
        yield Column(f"{basis}.medical", f"{basis.title()} Medical", True)
        yield Column(f"{basis}.medical_only", f"{basis.title()} Medical Only", False)


COLUMNS = list(_columns())
HEADS = [head for column in COLUMNS for head in column.heads]
PAYROLL = Column("payroll", "Payroll in Thousands", False)


class Experience:
    """`by_year` and `totals` hold each column for every class, under its name."""

    def __init__(
        self, exhibit: Exhibit, classes: Classes, table: Table, disease: Table | None
    ) -> None:
        self.exhibit, self.classes = exhibit, classes
        problems = exhibit.draft.problems
        self.years = years_of(table, "year", problems)
        rows = arranged(table, problems, {"class": classes.reported, "year": self.years})
        self.by_year = {"payroll": self._read(PAYROLL, rows, ["payroll_thousands"])}
        self.by_year |= {column.name: self._read(column, rows, column.heads) for column in COLUMNS}
        self.totals: dict[str, Expression] = {
            name: exhibit.line(
                f"{{class}}.{name}.total", label, total(self.by_year[name], self.years), WHOLE
            )
            for name, label, _ in (PAYROLL, *COLUMNS)
        }
        self._ratios("", self.by_year)
        self._ratios(".total", self.totals)
        diseased = self._disease_rows(disease) if disease else None
        self._summary(
            ".od",
            {column.name: self._disease(column, diseased) for column in COLUMNS}
            | {"payroll": self.totals["payroll"]},
        )

    def _read(self, column: Column, rows: Rows, heads: list[str]) -> Expression:
        name, classes = f"{{class}}.{column.name}.{{year}}", self.classes
        given = self.exhibit.column(name, column.label, rows, heads, units.AMOUNT, column.across)
        if not classes.summed:
            return given
        members = (classes.members[key] for key in classes.summed.keys)
        summed = self.exhibit.line(
            name,
            column.label,
            sum_by(given, classes.reported, classes.summed, members),
            WHOLE,
            rounded=False,
        )
        return Join(classes.axis, [given, summed])

    def _disease_rows(self, table: Table) -> Rows:
        reported, problems = self.classes.reported, self.exhibit.draft.problems
        positions = positions_on(table, problems, "class", reported)
        if -1 in positions:
            raise InputError
        return arranged(
            table, problems, {"class": reported.only(reported.keys[n] for n in sorted(positions))}
        )

    def _disease(self, column: Column, rows: Rows | None) -> Expression:
        """Occupational disease: zero for a class that its table leaves out."""
        name, label, classes = f"{{class}}.{column.name}.od", f"{column.label}, O.D.", self.classes
        if rows is None:
            nothing = repeated(Constant(0), classes.axis)
            return self.exhibit.line(
                name,
                label,
                repeated(nothing, INJURIES) if column.by_injury else nothing,
                WHOLE,
                rounded=False,
            )
        [listed] = rows.axes
        given = self.exhibit.column(name, label, rows, column.heads, units.AMOUNT, column.across)
        rest = classes.axis.only(key for key in classes.axis.keys if key not in listed.positions)
        if not rest:
            return given
        members = (
            [m for m in classes.members.get(key, ()) if m in listed.positions] for key in rest.keys
        )
        summed = self.exhibit.line(
            name, label, sum_by(given, listed, rest, members), WHOLE, rounded=False
        )
        return Join(classes.axis, [given, summed])

    def _summary(self, row: str, of: dict[str, Expression]) -> tuple[Expression, Expression]:
        """All cases, all reported losses and the pure premium, which the O.D. row has too."""
        line = self.exhibit.line
        cases = line(f"{{class}}.all_cases{row}", "All Cases", total(of["cases"], INJURIES), WHOLE)
        reported = line(
            f"{{class}}.reported_losses{row}",
            "Total Reported Losses",
            all_losses(of, "reported"),
            WHOLE,
        )
        line(
            f"{{class}}.reported_pure_premium{row}",
            "Pure Premium Reported",
            ratio_or_zero(reported / 10, of["payroll"]),
            THREE_PLACES,
        )
        return cases, reported

    def _ratios(self, row: str, of: dict[str, Expression]) -> None:
        line = self.exhibit.line
        cases, reported = self._summary(row, of)
        line(
            f"{{class}}.translated_losses{row}",
            "Total Translated Losses",
            all_losses(of, "translated"),
            WHOLE,
        )
        line(
            f"{{class}}.severity{row}",
            "Claim Severity",
            ratio_or_zero(reported - of["reported.medical_only"], cases),
            WHOLE,
        )
        line(
            f"{{class}}.frequency{row}",
            "Claim Frequency",
            ratio_or_zero(1000 * cases, of["payroll"]),
            THREE_PLACES,
        )


def all_losses(of: dict[str, Expression], basis: str) -> Expression:
    indemnity, medical = (
        total(of[f"{basis}.{part}"], INJURIES) for part in ("indemnity", "medical")
    )
    return indemnity + medical + of[f"{basis}.medical_only"]
