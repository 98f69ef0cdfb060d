"""What users kept from each released format still opens, whole."""

import shutil
from dataclasses import replace

import pytest

import filing_builder
from filing_builder.compiler.filing import load
from filing_builder.own_exhibits import table_pages
from filing_builder.render import packet_limits
from filing_builder.render.html.composition import compose
from tests.support import ROOT, Folder, page_text, read_csv

STORED = sorted((ROOT / "tests" / "stored").iterdir())
# Release 0.1.0 built this packet and its CSV from the folder. The templates are that release's.
INDICATION = ROOT / "tests" / "stored" / "format-1" / "indication"
CARRIER = INDICATION.with_name("carrier")  # the same, of release 0.2.0


@pytest.mark.parametrize("kept", STORED, ids=lambda path: path.name)
def test_a_stored_packet_and_its_folder(kept, tmp_path):
    assert filing_builder.verify(kept / "packet.pdf").ok
    expected = {"loading.ratio": 0.73, "loading.ratio.computed": 0.734}  # 1 - 0.241 - 0.025
    filing_builder.Packet(kept / "packet.pdf").assert_figures(expected)

    rebuilt = filing_builder.build(kept / "filing", tmp_path).pdf
    assert "We propose 0.7300" in page_text(rebuilt, 3)
    result = filing_builder.diff(kept / "packet.pdf", rebuilt)
    assert (result.changes, result.went, result.warnings) == ([], [], [])
    assert len(filing_builder.check(kept / "filing").unreviewed) == 1


def test_a_stored_folder_gives_the_same_names_and_figures():
    expected = {row["name"]: row["printed"] for row in read_csv(INDICATION / "figures.csv")}
    figures = filing_builder.check(INDICATION / "filing").figures
    assert {name: figure.printed for name, figure in figures.items()} == expected
    assert "claims.count.py_2023" in expected


def test_a_stored_packet_verifies_and_differs_from_its_folder_in_one_sentence():
    assert filing_builder.verify(INDICATION / "packet.pdf", jobs=1).findings == ()
    result = filing_builder.diff(INDICATION / "packet.pdf", INDICATION / "filing", jobs=1)
    [note] = result.wording
    assert note.new == f"Lines (1d) and (2d) are straight averages of the years. {note.old}"
    assert replace(result, wording=[]).same


def test_stored_copies_of_the_templates_print_the_same_packet(tmp_path):
    folder = Folder.copied(INDICATION / "filing", tmp_path / "filing")
    shutil.copytree(INDICATION / "templates", folder.path / "templates")
    built = folder.build()
    assert [warning.name for warning in built.warnings] == ["beside-figure/cover"]
    assert "take effect in 2027" in page_text(built.pdf, built.pages)
    assert filing_builder.verify(built.pdf, jobs=1).findings == ()
    # The macros that they use are ours, and now print (6) * (7) as (6) x (7).
    for page in range(1, built.pages + 1):
        kept = page_text(INDICATION / "packet.pdf", page).replace("(1 - (3a))", "[1 - (3a)]")
        assert page_text(built.pdf, page) == kept.replace(") * (", ") x (")
    result = filing_builder.diff(INDICATION / "packet.pdf", built.pdf, jobs=1)
    assert (result.changes, [each.kind for each in result.wording]) == ([], ["picture"])


def test_a_stored_carriers_filing_keeps_its_figures_and_its_templates(tmp_path):
    expected = {row["name"]: row["printed"] for row in read_csv(CARRIER / "figures.csv")}
    folder = Folder.copied(CARRIER / "filing", tmp_path / "filing")
    shutil.copytree(CARRIER / "templates", folder.path / "templates")
    built = folder.build()
    assert ({name: built.figures[name].printed for name in expected}, built.warnings) == (
        expected,
        (),
    )
    assert filing_builder.verify(CARRIER / "packet.pdf", jobs=1).findings == ()
    assert filing_builder.diff(CARRIER / "packet.pdf", built.pdf, jobs=1).changes == []


def extending(folder, template, block, content):
    text = f'{{% extends "builtin/{template}" %}}{{% block {block} %}}{content}{{% endblock %}}'
    return folder.write(f"templates/{template}", text)


def test_a_template_that_extends_ours_keeps_its_macros_and_may_drop_zeros(simple):
    notes = """<table><tr>{{ m.stub("profit") }}{{ cell("profit") }}</table>
        <p>{{ figure("ratio") | replace("0.7250", ".725") }} from
        {{ figure("filing.effective") | replace("2030", "30") }}"""
    built = extending(simple, "lines/page.html", "notes", notes).build()
    assert "(2) Profit 2.50%\n.725 from 1/1/30" in page_text(built.pdf, built.pages)
    assert [warning.name for warning in built.warnings] == ["rewritten-figure/loading"]


def test_a_template_that_sets_out_a_wide_table_itself_is_filled_once(filing):
    names = [f"c{n}" for n in range(30)]
    columns = ", ".join(f"{name}: {{label: Loss}}" for name in names)
    folder = filing(f"t: {{kind: table, table: t.csv, rows: Size, columns: {{{columns}}}}}")
    folder.write("t.csv", f"Size,{','.join(names)}\nSmall{',123456789' * 30}\n")
    content = '{% for each in columns %}{{ figure(each.name, "small") }} {% endfor %}'
    built = extending(folder, "table/page.html", "content", content).build()
    assert (built.pages, page_text(built.pdf, 3).count("123,456,789")) == (3, 30)


@pytest.mark.parametrize("own", ["css", "copy", "whole column"])
def test_a_long_table_in_the_filers_style_stays_within_the_limits(own, filing, monkeypatch):
    monkeypatch.setattr(table_pages, "LONGEST_PART", 100)
    monkeypatch.setattr(packet_limits, "PART_TAGS", 500_000 if own == "whole column" else 1_200)
    exhibit = "t: {kind: table, table: t.csv, rows: Size, columns: {n: {label: N, total: sum}}}"
    folder = filing(exhibit, "look: {css: ours.css}\n").write("ours.css", "td {font-size: 9pt}")
    folder.write("t.csv", "Size,n\n" + "".join(f"Row {n},7\n" for n in range(250)))
    if own == "copy":
        shutil.copytree(INDICATION / "templates", folder.path / "templates")
    elif own == "whole column":
        content = '<table>{% for key, _ in rows("n") %}<tr>{{ cell("n", key) }}{% endfor %}</table>'
        extending(folder, "table/page.html", "content", content)
    printed = [name for part in compose(load(folder)).parts for name in part.names]
    assert [name for name in printed if name.startswith("t.n.row")] == [
        f"t.n.row_{n}" for n in range(250)
    ]
    assert printed.count("t.n.total") == (own != "whole column")


def test_a_column_of_text_does_not_hide_an_exhibit_of_the_same_name(filing):
    folder = filing("""
        size: {kind: lines, lines: {small: {label: Factor, value: 2}}}
        t:
          kind: table
          rows: Size
          table: {Small: {n: 3}, Large: {n: 4}}
          columns: {n: {label: N}, scaled: {label: Scaled, value: =n * size.small}}
    """)
    assert folder.values()["t.scaled.large"] == 8
