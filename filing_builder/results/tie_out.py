"""Ties each published figure in filed.csv to the computed one. Nothing is computed from that
file."""

from dataclasses import dataclass
from typing import Literal

from filing_builder.compiler.filing import Filing
from filing_builder.figures.formula_tree import Cell
from filing_builder.problems import Place, Problems, refuse
from filing_builder.spec.folder import FILED
from filing_builder.spec.tables import Source, read_table
from filing_builder.values.rounding import round_half_up

Status = Literal["exact", "within tolerance", "erratum", "wrong"]
STATUSES: tuple[Status, ...] = ("exact", "within tolerance", "erratum", "wrong")


@dataclass(frozen=True)
class Tie:
    name: str
    filed: str
    computed: str
    status: Status
    place: Place


@dataclass(frozen=True)
class TieOut:
    ties: tuple[Tie, ...]

    def having(self, status: Status) -> tuple[Tie, ...]:
        return tuple(tie for tie in self.ties if tie.status == status)

    @property
    def counts(self) -> dict[Status, int]:
        return {status: len(self.having(status)) for status in STATUSES}


def tie_out(filing: Filing, with_errata: Filing) -> TieOut:
    """Figures are compared at the places to which they were filed.

    A figure counts as an erratum if it is declared as one, or if it ties only `with_errata`.
    """
    problems, folder = Problems(), filing.folder
    source = Source(folder, FILED, Place(folder.shown(FILED)))
    table = read_table(source, problems, ["figure"], ["filed"], ["tolerance"])
    filed, tolerances = table.numbers("filed"), table.numbers("tolerance", allow_empty=True)

    def status_in(computed: Filing, cell: Cell, row: int) -> Status:
        value = round_half_up(computed.figures.value(cell), filed.places[row])
        gap = round_half_up(abs(value - filed.values[row]), filed.places[row])
        if not (gap == 0 or gap <= tolerances.values[row]):
            return "wrong"
        if (replaced := computed.replacements.get(cell)) and replaced.kind == "erratum":
            return "erratum"
        return "within tolerance" if gap else "exact"

    ties = []
    for row, (name, text) in enumerate(zip(table.text("figure"), table.text("filed"), strict=True)):
        with problems.collecting():
            place = table.place(row)
            if row in filed.formulas:
                raise refuse(place, f"{text} is a formula.", "Type the figure as it was published.")
            cell = filing.figures.catalog.match(name, place).single(place)
            status = status_in(filing, cell, row)
            if (
                status == "wrong"
                and with_errata is not filing
                and status_in(with_errata, with_errata.cell(name), row) != "wrong"
            ):
                status = "erratum"
            ties.append(Tie(cell.name, text, filing.figures.text(cell), status, place))
    problems.raise_if_any()
    return TieOut(tuple(ties))
