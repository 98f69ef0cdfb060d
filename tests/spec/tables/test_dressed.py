"""Clean tables, dressed at random as people keep them. None may give other figures in silence."""

import csv
import io
from random import Random

from tests.spec.tables.outcomes import workbook

LABELS = {
    "Year": [str(year) for year in range(2014, 2024)],
    "Class": ["0005", "0175", "0512", "0651", "0953", "2501", "5403", "7219", "8810", "9015"],
    "Group": [
        *("North", "All Other", "Permanent Total", "# of claims", "Lump Sum", "Fatal"),
        *("Above Average", "Office", "Temporary Total", "Mining"),
    ],
}
COLUMNS = "paid_losses: {label: Paid, total: sum}, loss_ratio: {label: Ratio, total: average}"


class Table:
    """A row is a label, an amount and a ratio. A reader may doubt a table that is not `plain`."""

    def __init__(self, random):
        self.random, self.key = random, random.choice(list(LABELS))
        self.data = [
            [
                label,
                random.randint(1000, 10 ** random.randint(4, 8)),
                random.randint(400, 1300) / 1000,
            ]
            for label in LABELS[self.key][: random.randint(3, 10)]
        ]
        self.heads = [[self.key, "Paid Losses", "Loss Ratio"]]
        self.rows, self.titles, self.notes = [list(row) for row in self.data], [], []
        self.plain, self.is_turned, self.hidden_line = True, False, None

    def summary(self, label, rows, slip=0):
        ratio = round(sum(row[2] for row in rows) / len(rows), 3)
        return [label, sum(row[1] for row in rows) + slip, self.random.choice([ratio, None])]

    def cells(self, as_text):
        def shown(label, amount, ratio):
            if as_text:
                return [label, amount and f"${amount:,}", ratio and f"{ratio:.1%}"]
            is_code = self.key == "Class" and label.isdigit()
            return [(int(label), "0000") if is_code else label, amount, (ratio, "0.0%")]

        rows = [*self.heads, *(shown(*row) for row in self.rows)]
        return [*self.titles, *(zip(*rows, strict=True) if self.is_turned else rows), *self.notes]


def years_as_written(table):
    style = table.random.choice(["PY {}", "AY{}", "{}*", "{} (a)"])
    if table.key == "Year":
        table.rows = [[style.format(label), *rest] for label, *rest in table.rows]
        table.heads[0][0] = table.random.choice(["Accident Year", "Calendar Year", "Policy Year"])


def shuffled(table):
    table.random.shuffle(table.rows)


def subtotals(table):
    cut = table.random.randint(2, len(table.rows) - 1)
    label = table.random.choice(["Subtotal", "Sub-total", "Inland Total", "Inland", ""])
    table.rows.insert(cut, table.summary(label, table.rows[:cut]))
    table.plain &= label.startswith("Sub")


def total(table):
    label = table.random.choice(["Total", "Grand Total", "Combined", "Statewide", "Delaware", ""])
    row = table.summary(label, table.data, table.random.choice([0, 0, 1]))
    table.rows.insert(table.random.choice([0, len(table.rows), len(table.rows)]), row)
    table.plain &= label not in ("Delaware", "")


def total_amid_the_rows(table):
    label = table.random.choice(["All Groups", "Sum of All", "Keystone"])
    table.rows.insert(table.random.randint(1, len(table.rows)), table.summary(label, table.data))
    table.plain = False


def stale_total(table):
    table.rows.append(table.summary(table.random.choice(["Totals", "Overall"]), table.data, 5000))
    table.plain = False


def average(table):
    label, amount, ratio = table.summary(table.random.choice(["Average", "Mean"]), table.data)
    table.rows.append([label, round(amount / len(table.data)), ratio])


def percent_in_the_head(table):
    table.heads[0][2] += " (%)"


def heads_on_two_rows(table):
    key, _, ratio = table.heads[0]
    table.heads = [["", "Paid", "Loss"], [key, "Losses", ratio.removeprefix("Loss ")]]


def column_numbers(table):
    table.heads.insert(table.random.choice([0, len(table.heads)]), ["(1)", "(2)", "(3)"])


def titles_and_notes(table):
    table.titles += [["Exhibit 4"], ["Losses as of 12/31/2024"], []]
    table.notes += [[], ["Source: unit reports"], ["(a) Preliminary"]]


def in_thousands(table):
    table.titles.append([table.random.choice(["In thousands", "($000)", "000's omitted"])])
    table.rows = [[label, amount // 1000 + 1, ratio] for label, amount, ratio in table.rows]
    table.plain = False


def years_across(table):
    table.is_turned = table.key == "Year" and len(table.heads) == 1
    table.plain &= not table.is_turned or len(table.rows) == len(table.data)


def hidden_row(table):
    if not table.is_turned:
        table.rows.insert(0, ["2013", 4321, 0.5])
        table.hidden_line, table.plain = len(table.titles) + len(table.heads), False


DRESSINGS = {
    **dict.fromkeys([years_as_written, shuffled, subtotals, total, average], 0.4),
    **dict.fromkeys([total_amid_the_rows, stale_total], 0.1),
    **dict.fromkeys([percent_in_the_head, heads_on_two_rows, column_numbers], 0.3),
    **{titles_and_notes: 0.4, in_thousands: 0.1, years_across: 0.6, hidden_row: 0.1},
}


def saved(table):
    """The file's content and how filing.yaml names it."""
    if table.hidden_line is None and table.random.random() < 0.6:
        delimiter = table.random.choice(",,\t")
        csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(table.cells(True))
        return text.getvalue().encode(table.random.choice(["utf-8-sig", "utf-16"])), "t.csv"

    def finish(book, sheet, old):
        old.hide()
        book.define_name("Everything", "=Data!$A$1:$Z$40")
        if table.hidden_line is not None:
            sheet.set_row(table.hidden_line, options={"hidden": True})

    book = workbook(finish, Data=table.cells(False), Old=[["Year", "Premium"], [2019, 5]])
    return book, table.random.choice(["t.xlsx", "{file: t.xlsx, range: Everything}"])


def test_a_dressed_table_gives_the_same_figures_or_a_message(read):
    plain = 0
    for seed in range(120):
        table = Table(Random(seed))
        for dress, chance in DRESSINGS.items():
            if table.random.random() < chance:
                dress(table)
        content, source = saved(table)
        got, why = read(content, table.key, COLUMNS, source), (seed, table.cells(True))
        if table.plain:
            plain += 1
            assert got.figures, (*why, got.said)
        if table.plain or not got.said:
            amounts, ratios = got.column("paid_losses"), got.column("loss_ratio")
            assert amounts.pop("total") == sum(row[1] for row in table.data), why
            keys = ["_".join(row[0].lower().strip("# ").split()) for row in table.data]
            assert amounts == {key: row[1] for key, row in zip(keys, table.data, strict=True)}, why
            assert [ratios[key] for key in keys] == [row[2] for row in table.data], why
            assert table.key != "Year" or list(amounts) == keys, why
    assert plain > 40
