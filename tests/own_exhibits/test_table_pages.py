"""Wide and long tables on their pages."""

import pdfplumber
import pytest

import filing_builder
from filing_builder.compiler.filing import load
from filing_builder.own_exhibits.table_fitting import ems
from filing_builder.render.font_names import BOLD, REGULAR
from filing_builder.render.html.composition import compose
from filing_builder.render.typeface import typeface
from tests.support import page_text

LONG = """
book:
  kind: table
  table: book.csv
  rows: Policy
  notes: These policies are invented.
  columns:
    name: {label: Insured, format: text}
    payroll: {label: Payroll, total: sum}
    premium: {label: Premium, value: =payroll / 10, format: $1}
"""


def wide(filing, columns, figure):
    names = [f"c{n}" for n in range(columns)]
    folder = filing(
        "t:\n  kind: table\n  table: t.csv\n  rows: Year\n  columns:\n"
        + "".join(f"    {name}: {{label: {name}, total: sum}}\n" for name in names)
    )
    rows = [["Year", *names], *([year, *[figure] * columns] for year in ("2024", "2025"))]
    return folder.write("t.csv", "".join(f"{','.join(row)}\n" for row in rows))


def long(filing, rows, name="Insured"):
    lines = "".join(f"P{n},{name} {n},{n}0\n" for n in range(rows))
    return filing(LONG).write("book.csv", f"Policy,Name,Payroll\n{lines}")


def parts(folder):
    return [part for part in compose(load(folder)).parts if part.exhibit]


@pytest.mark.parametrize(("columns", "figure", "sheets"), [(29, "1.234", 1), (22, "123456789", 2)])
def test_a_wide_table_shrinks_and_then_continues(columns, figure, sheets, filing):
    pdf = wide(filing, columns, figure).build().pdf
    with pdfplumber.open(pdf) as document:
        pages = document.pages[2:]
        assert [page.width for page in pages] == [792] * sheets
        assert min(char["size"] for page in pages for char in page.chars) > 5.9
        texts = [page.extract_text() for page in pages]
    assert all("\n2025 " in text and "\nTotal " in text for text in texts)
    assert sum(text.count(f"{float(figure):,.9g}") for text in texts) == 2 * columns
    assert filing_builder.verify(pdf).ok


def test_a_table_that_fits_stays_upright(filing):
    [part] = parts(wide(filing, 12, "1.234"))
    assert not part.page.landscape


def test_a_long_table_has_three_shapes_of_page(filing):
    found = parts(long(filing, 1_000))
    assert len(found) > 20
    assert len({part.html for part in found}) == 3
    names = [name for part in found for name in part.names if name.startswith("book.payroll")]
    assert names == [*(f"book.payroll.p{n}" for n in range(1_000)), "book.payroll.total"]


def test_a_name_that_wraps_changes_the_shape_of_its_own_page_only(filing):
    found = parts(long(filing, 1_000).edit("Insured 500,", f"{'A long name. ' * 20},", "book.csv"))
    assert len({part.html for part in found}) == 4


def test_each_part_of_a_long_table_takes_one_sheet(filing):
    folder = long(filing, 201)
    folder.edit("Insured 50,", f"{'A name that has to wrap. ' * 14},", "book.csv")
    folder.append("selections: [{figure: book.premium.p3, value: 5, reason: A minimum.}]\n")
    result = folder.build()
    assert result.pages == 3 + len(parts(folder))
    last = page_text(result.pdf, result.pages - 1)
    assert "Book (continued)\nPolicy Insured Payroll Premium" in last
    assert "$200\nTotal 201,000\n(2) = (1) / 10\nThese policies are invented." in last


def test_rows_per_page(filing):
    found = parts(long(filing, 5).append("    rows_per_page: 2\n"))
    assert [len(part.page.context["row_names"]) for part in found] == [2, 2, 1]


@pytest.mark.parametrize(
    ("css", "is_cut"), [("html { --accent: red; }", True), ("td { font-size: 12pt; }", False)]
)
def test_a_table_in_type_of_unknown_size_is_left_to_flow(css, is_cut, filing):
    folder = long(filing, 201).append("look: {css: ours.css}\n").write("ours.css", css)
    assert (len(parts(folder)) > 1) is is_cut


def test_a_filers_own_template_gets_the_whole_table(filing):
    template = "{% for key, text in row_names %}{{ text }}:{{ columns | length }} {% endfor %}"
    [part] = parts(long(filing, 300).write("templates/table/page.html", template))
    assert part.html.split()[-1] == "P299:3"
    [part] = parts(wide(filing, 60, "123456789"))
    assert part.html.split() == ["2024:60", "2025:60"]


@pytest.mark.parametrize("face", [REGULAR, BOLD])
def test_the_estimated_widths_are_close_to_the_fonts(face):
    for text in ("($1,234,567.89)", "-12.5%", "Wrought Iron Work & Fabrication: NOC", "12/31/2025"):
        assert 0.995 <= ems(text, face == BOLD) / typeface(face).width(text) < 1.06


def test_heads_that_cannot_break_at_their_hyphens(filing):
    folder = wide(filing, 19, "1.5")
    for n in range(19):
        folder.edit(f"label: c{n},", f"label: {120 + 12 * n}-{132 + 12 * n},")
    assert filing_builder.verify(folder.build().pdf).ok
