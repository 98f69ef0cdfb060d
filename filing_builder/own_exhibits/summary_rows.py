"""The rows under a filer's table: its Total, and labeled averages or selections."""

from dataclasses import dataclass
from typing import NamedTuple

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.prose import Prose
from filing_builder.figures.formula_tree import Block, Constant, Expression
from filing_builder.figures.formulas import average, blank, total, when
from filing_builder.figures.parser import tokens_of
from filing_builder.figures.shaping import Called
from filing_builder.own_exhibits.by_example import format_like, unit_for
from filing_builder.own_exhibits.lines import footnote
from filing_builder.own_exhibits.table_cells import allows_blanks
from filing_builder.own_exhibits.table_keys import OwnTable, SummaryRow
from filing_builder.problems import refuse, suggest
from filing_builder.problems.catalog.formulas import CORNER_DASH
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Axis

_NEIGHBORS = {"previous_column": -1, "column": 0, "next_column": 1}


class PrintedRow(NamedTuple):
    """`blocks` are by the column's name. The columns in `alike` share one formula."""

    key: str
    label: str
    style: str
    blocks: dict[str, Block]
    alike: tuple[str, ...] = ()
    worked: bool = True  # Its formulas are printed.
    footnote: Prose | None = None


@dataclass
class Summaries:
    """`columns` are the table's columns of figures, in order."""

    exhibit: Exhibit
    spec: OwnTable
    rows: Axis
    columns: dict[str, Block]

    def total_row(self) -> PrintedRow | None:
        given = {str(name): c for name, c in self.spec.columns.items() if name in self.columns}
        totals = {name: column.total for name, column in given.items() if column.total}
        printed = [value for name, value in totals.items() if not given[name].hidden]
        usual = "Average" if set(printed) == {"average"} else "Total"
        label, blocks = str(self.spec.total_label or usual), {}
        for name, value in totals.items():
            if not (value.startswith("=") or value in ("sum", "average")):
                remedy = "Write sum, average, or a formula that starts with =."
                raise refuse(value.place, f"`{value}` is not a kind of total.", remedy)
            blocks[name] = self._figure(name, "total", f"{label} {given[name].label}", value)
        return PrintedRow("total", label, "total", blocks) if printed else None

    def other_rows(self) -> list[PrintedRow]:
        rows = {str(key): self._row(key, row) for key, row in self.spec.summary.items()}
        for row in rows.values():
            for name in row.alike:
                self._check_rows_read(name, self.spec.summary[row.key], rows)  # type: ignore[index]
        return list(rows.values())

    def _check_rows_read(self, name: str, row: SummaryRow, rows: dict[str, PrintedRow]) -> None:
        """A formula such as `column.link` needs that row to have a figure in that column."""
        assert row.value is not None
        for token in tokens_of(row.value):
            alias, _, key = token.text.lower().partition(".")
            other = self._aliases(name).get(alias)
            if other and key in rows and other not in rows[key].blocks:
                raise refuse(
                    row.value.place,
                    f"In the column {name}, {token.text} is {other}.{key}, but the row {key} has "
                    "no figure there.",
                    f"Give the row {key} one, as in `values: {{{other}: 1.000}}`.",
                )

    def _row(self, key: Typed, row: SummaryRow) -> PrintedRow:
        self._check(key, row)
        label, blocks, alike = str(row.label), {}, []
        chosen = row.columns or self._usual_columns()
        for name, column in self.columns.items():
            value = row.values.get(name)  # type: ignore[call-overload]
            if not value and row.value and name in chosen and self._can_take(name, row.value):
                value = row.value
                alike.append(name)
            if value:
                blocks[name] = self._figure(name, key, f"{label}, {column.label}", value, row)
        if not blocks:
            found = f"The summary row {key} has no figure in any column."
            raise refuse(row.place, found, "Give it a `value`, or `values` for single columns.")
        worked = self.spec.footnotes and not row.footnote
        note = footnote(self.exhibit, f"{label}:", row.footnote)
        return PrintedRow(str(key), label, row.style or "", blocks, tuple(alike), worked, note)

    def _check(self, key: Typed, row: SummaryRow) -> None:
        has_total = any(column.total for column in self.spec.columns.values())
        if key in self.rows.named or key == "computed" or (key == "total" and has_total):
            found = f"The name {key} is taken by another row of this table."
            raise refuse(key.place, found, "Give the summary row another name.")
        for name in (*(row.columns or ()), *row.values):
            if name not in self.columns:
                found = f"This table has no column of figures named {name}."
                raise refuse(name.place, found, suggest(name, self.columns))

    def _usual_columns(self) -> list[str]:
        return [
            name for name, block in self.columns.items() if block.line and not block.format.date
        ]

    def _aliases(self, name: str) -> dict[str, str]:
        """A neighbor is a printed column. A column that really has such a name keeps it."""
        names = [each for each, block in self.columns.items() if block.line or each == name]
        return {
            word: names[at]
            for word, step in _NEIGHBORS.items()
            if 0 <= (at := names.index(name) + step) < len(names) and word not in self.spec.columns
        }

    def _can_take(self, name: str, value: str) -> bool:
        """The last column has no `next_column`, and the first has no `previous_column`."""
        used = {token.text.lower().partition(".")[0] for token in tokens_of(value)}
        return used & _NEIGHBORS.keys() <= {*self._aliases(name), *self.spec.columns}

    def _figure(
        self, name: str, key: str, label: str, value: Typed, row: SummaryRow | None = None
    ) -> Block:
        exhibit, column = self.exhibit, self.columns[name]
        example = row.format if row else self.spec.columns[name].total_format  # type: ignore[index]
        format = format_like(example) if example else column.format
        if value.startswith("="):
            aliases = self._aliases(name) if row else None
            blanks = allows_blanks(self.spec, self.spec.columns[name])  # type: ignore[index]
            formula = exhibit.draft.references.for_line(
                value, exhibit.name, value.place, self.rows, aliases, blanks
            )
        elif value in ("sum", "average"):
            if value == "sum" and column.format.date:
                found = f"{name} is a column of dates, which cannot be summed."
                raise refuse(value.place, found, f"Use a formula, such as =max({name}).")
            formula = total(column, self.rows) if value == "sum" else self._average(name)
        elif value.isalpha():
            remedy = "Write sum, average, a number, or a formula such as =median(column)."
            raise refuse(value.place, f"`{value}` is not a kind of summary.", remedy)
        else:
            return exhibit.input(f"{name}.{key}", label, value, unit_for(format))
        block = exhibit.computed(f"{name}.{key}", label, formula, format)
        block.stated_at(value.place)
        block.has_given_format = bool(example) or column.has_given_format
        block.has_columns_format = not (row or example)
        block.may_be_year = column.may_be_year and value != "sum"
        return block

    def _average(self, name: str) -> Expression:
        """A dash in the corner of a triangle is no figure, although other formulas read it as 0."""
        column = self.columns[name]
        corner = [at[0] for at in column.corner if at in column.dashes]
        if not corner:
            return average(column, self.rows)
        column.symbols |= {(row,): "-" for row in corner}
        self.exhibit.draft.problems.warn(
            CORNER_DASH,
            self.exhibit.name,
            column.place_at((corner[0],)),
            f"{self.exhibit.name} is a triangle with dashes where it has no figures.",
            "They were left out of its `average`, but any other formula takes them as zero.",
            'Give the table `symbols: "-"`, so that they are blank everywhere.',
        )
        counts = Constant([row not in corner for row in range(len(self.rows))], self.rows)
        return Called("AVERAGE", [column], average(when(counts, column, blank()), self.rows))
