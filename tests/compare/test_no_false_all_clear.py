"""Whatever two of our filings print differently is a difference, even if no figure changed."""

import json
from io import BytesIO

import pikepdf
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from filing_builder import diff
from filing_builder.record.entries import RECORD_FILE
from tests.support import HEADING, ROOT, Folder, run, with_pages

SPECIFICATION = """\
title: Rate Filing
notice: An invented filing.
look: {logo: logo.png, css: ours.css}
selections:
  - {figure: loading.ratio, value: 0.7300, reason: Rounded up.}
exhibits:
  memo: {kind: narrative, title: Memorandum, file: memo.md}
  loading:
    kind: lines
    label: 1
    title: Loading
    notes: [Taxes are left out.]
    lines:
      expenses: {label: Expenses, value: 25.00%}
      profit: {label: Profit, value: 2.50%}
      dividends: {label: Dividends, value: 2.50%}
      ratio: {label: Loss Ratio, value: =1 - expenses - profit, headline: true}
  sizes:
    kind: table
    label: 2
    rows: Size
    table: sizes.csv
    columns: {claims: {label: Claims}, status: {label: Status, format: text}}
  study: {kind: pdf, label: 3, title: Study, file: study.pdf}
"""
MEMO = """\
The reform of 2019 took effect on June 30.

1,500,000

Profit is {{ loading.profit }}.

![Map](map.png)
"""
TEMPLATE = """\
{% extends "builtin/table/page.html" %}
{% block notes %}
<table><tr>{{ cell("claims", "small") }}</tr></table>
{{ bars("claims") }}
<nav>See the study.</nav>
{% endblock %}
"""


def picture(color):
    Image.new("RGB", (60, 40), color).save(saved := BytesIO(), "PNG")
    return saved.getvalue()


def study(value="1.350", text="Excess study", bar=100):
    canvas = Canvas(saved := BytesIO(), invariant=True)
    canvas.drawString(72, 720, text)
    canvas.rect(72, 500, bar, 20, fill=1)
    canvas.acroForm.textfield(name="factor", value=value, x=72, y=650)
    canvas.showPage()
    canvas.save()
    return saved.getvalue()


def written(path):
    folder = Folder(path).write("filing.yaml", HEADING + SPECIFICATION).write("memo.md", MEMO)
    folder.write("sizes.csv", "size,claims,status\nSmall,7,Final\nLarge,7,Early\n")
    folder.write("logo.png", picture("navy")).write("map.png", picture("green"))
    folder.write("ours.css", '@import "colors.css";').write("colors.css", "h1 { color: navy }")
    return folder.write("study.pdf", study()).write("templates/table/page.html", TEMPLATE)


def edit(old, new, file="filing.yaml"):
    return lambda folder: folder.edit(old, new, file)


def in_template(old, new):
    return edit(old, new, "templates/table/page.html")


def write(file, content):
    return lambda folder: folder.write(file, content)


def with_memo_last(folder):
    memo = "  memo: {kind: narrative, title: Memorandum, file: memo.md}\n"
    return folder.edit(memo, "").append(memo)


# Each change, and what the report must say of it.
CHANGES = {
    "filer": (edit("Test Bureau", "Other Bureau"), '"Test Bureau" is now "Other Bureau"'),
    "state": (edit("Test State", "Other State"), "Other State"),
    "effective date": (edit("2030-01-01", "2030-02-01"), "February 1, 2030"),
    "title": (edit("Rate Filing", "Loss Cost Filing"), "Loss Cost Filing"),
    "notice": (edit("An invented", "A made-up"), "A made-up filing."),
    "exhibit title": (edit("title: Loading", "title: Loads"), '"Loading" is now "Loads"'),
    "exhibit label": (edit("label: 2", "label: 2a"), '"Exhibit 2" is now "Exhibit 2a"'),
    "footnote": (edit("are left out", "are included"), "Taxes are included."),
    "formula": (edit("expenses - profit", "expenses - dividends"), "Formulas that changed"),
    "typed over": (edit("Dividends, value: 2.50%", "Dividends, value: =profit"), "was typed in"),
    "reason": (edit("Rounded up.", "By judgment."), "By judgment."),
    "orientation": (edit("    label: 1\n", "    label: 1\n    orientation: landscape\n"), "layout"),
    "exhibit order": (with_memo_last, "now stands where the page “Memorandum” did"),
    "row order": (
        write("sizes.csv", "size,claims,status\nLarge,7,Early\nSmall,7,Final\n"),
        "the figure (1) Claims, Large now stands where",
    ),
    "word in a table": (edit("Early", "Final", "sizes.csv"), '"Large Early" is now "Large Final"'),
    "year in a sentence": (edit("2019", "2020", "memo.md"), "The reform of 2020"),
    "line of numerals": (edit("1,500,000", "2,500,000", "memo.md"), '"2,500,000"'),
    "emphasis": (edit("June 30", "**June 30**", "memo.md"), "layout"),
    "another figure": (edit("loading.profit", "loading.dividends", "memo.md"), "(3) Dividends"),
    "figure repeated": (
        in_template("</tr>", '{{ cell("claims", "small") }}</tr>'),
        "printed here too",
    ),
    "chart": (in_template('{{ bars("claims") }}', ""), "A chart is not the same."),
    "unread text": (in_template("See the study", "Ignore the study"), "layout"),
    "picture": (write("map.png", picture("red")), "Memorandum: A picture or logo"),
    "logo": (write("logo.png", picture("red")), "Cover: A picture or logo"),
    "imported style": (write("colors.css", "h1 { color: red }"), "style sheet"),
    "outside text": (write("study.pdf", study(text="Loss study")), "Loss study"),
    "outside form value": (write("study.pdf", study(value="1.475")), '"1.350" is now "1.475"'),
    "outside drawing": (write("study.pdf", study(bar=200)), "the PDF file is not the same"),
}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return written(tmp_path_factory.mktemp("original") / "filing")


@pytest.fixture(scope="module")
def original_packet(original):
    return original.build().pdf


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_between_folders(name, original, tmp_path):
    change, said = CHANGES[name]
    result = run("diff", original, change(written(tmp_path / "filing")))
    assert (result.exit_code, said in result.stdout) == (1, True), result.output


def test_a_packet_records_all_that_its_folder_tells(original, original_packet, tmp_path):
    assert diff(original_packet, original).same
    changed = written(tmp_path / "filing")
    for name in ("footnote", "reason", "row order", "chart", "logo", "outside form value"):
        CHANGES[name][0](changed)
    of_packets = diff(original_packet, changed.build().pdf)
    assert len(of_packets.wording) >= 6
    assert of_packets.wording == diff(original, changed).wording


def test_a_comment_is_no_difference(original, tmp_path):
    assert diff(original, written(tmp_path / "filing").append("# Checked.\n")).same


def test_a_year_in_a_sentence_counts_although_a_table_has_moved_on(filing):
    exhibits = """
        memo: {kind: narrative, file: memo.md}
        losses: {kind: table, rows: Year, table: losses.csv, columns: {paid: {label: Paid}}}
    """
    old, new = (
        filing(exhibits, name=str(year))
        .write("memo.md", f"The reform of {year}.")
        .write("losses.csv", f"year,paid\n{year},1\n{year + 1},1\n")
        for year in (2019, 2020)
    )
    assert [each.new for each in diff(old, new).wording] == ["The reform of 2020."]


def as_first_written(pdf, target):
    """A copy whose record has only the keys that the stored packet's has."""

    def entries(document):
        return map(
            json.loads, document.attachments[RECORD_FILE].get_file().read_bytes().splitlines()
        )

    with pikepdf.open(ROOT / "tests" / "stored" / "format-1" / "packet.pdf") as stored:
        keys = {key for entry in entries(stored) for key in entry}

    def strip(document):
        kept = ({key: entry[key] for key in entry if key in keys} for entry in entries(document))
        document.attachments[RECORD_FILE] = "\n".join(map(json.dumps, kept)).encode()

    return with_pages(pdf, target, strip)


def test_what_the_first_records_left_out_is_seen_on_the_page(original, original_packet, tmp_path):
    changed = written(tmp_path / "filing").write("logo.png", picture("red"))
    new = changed.edit("1,500,000", "2,500,000", "memo.md").build().pdf
    old = as_first_written(original_packet, tmp_path / "old.pdf")
    for other in (as_first_written(new, tmp_path / "new.pdf"), new):
        assert [each.pages for each in diff(old, other).wording] == [("Cover", "Memorandum")]
    assert diff(old, original_packet).same


def test_a_threshold_does_not_hide_what_is_seen_on_the_page(original_packet, tmp_path):
    old = as_first_written(original_packet, tmp_path / "old.pdf")
    changed = written(tmp_path / "filing").edit("Profit, value: 2.50%", "Profit, value: 2.51%")
    assert diff(old, changed, threshold=0.01, jobs=1).same
    changed.write("logo.png", picture("red")).write("map.png", picture("red"))
    result = diff(old, changed, threshold=0.01, jobs=1)
    assert [each.pages for each in result.wording] == [("Cover", "Memorandum")]
    assert (result.changes, result.immaterial) == ([], 2)


@pytest.mark.parametrize(
    ("key", "is_same"),
    [("select: weighted", True), ("values: cumulative", True), ("select: simple", False)],
)
def test_a_default_that_is_written_out_is_no_difference(key, is_same, filing):
    old, new = (
        filing(f"paid: {{kind: development, triangle: paid.csv{keys}}}", name=name).write(
            "paid.csv", "Year,12,24\n2022,1000,1500\n2023,1200,1920\n2024,1100,\n"
        )
        for name, keys in (("old", ""), ("new", f", {key}"))
    )
    assert [diff(old, new).same, diff(new, old).same] == [is_same] * 2


def test_a_threshold_does_not_hide_a_drawn_logo_above_a_result_that_moved(simple, tmp_path):
    logo = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="7"/></svg>'
    simple.append("look: {logo: logo.svg}\n").write("logo.svg", logo)
    old = as_first_written(simple.build().pdf, tmp_path / "old.pdf")
    assert diff(old, simple.edit("25.00%", "25.01%"), threshold=0.01, jobs=1).same
    result = diff(old, simple.edit('"7"', '"4"', "logo.svg"), threshold=0.01, jobs=1)
    assert [each.pages for each in result.wording] == [("Cover",)]


def test_rows_that_the_first_packets_named_otherwise_are_matched(filing, tmp_path):
    def table(name, *rows):
        exhibit = "t: {kind: table, rows: Code, table: t.csv, columns: {paid: {label: Paid}}}"
        return filing(exhibit, name=name).write("t.csv", "\n".join(["Code,Paid", *rows]))

    first = table("old", "175,1", "0.05,2", "2019.0,4", "176,8").build().pdf
    old = as_first_written(first, tmp_path / "old.pdf")
    result = diff(old, table("new", "0175,1", "5%,3", "2019,4", "0177,8"))
    assert [(each.name, each.old, each.new) for each in result.changes] == [("t.paid.5", "2", "3")]
    assert [each.name for each in (*result.went, *result.came)] == ["176", "0177"]


def test_a_list_in_columns_is_compared_entry_by_entry(filing):
    def listing(name, *entries):
        cells = [f'<td class="code">{entry}</td>' for entry in entries]
        rows = "".join(f"<tr>{''.join(cells[row::3])}</tr>" for row in range(3))
        page = f'<table class="in-columns"><tbody>{rows}</tbody></table>'
        folder = filing("a: {kind: lines, lines: {b: {label: B, value: 1}}}", name=name)
        return folder.write("templates/lines/page.html", page)

    old, new = listing("old", *"BCDEF"), listing("new", *"ABCDEF")
    assert [(each.old, each.new) for each in diff(old, new).wording] == [("", "A")]
