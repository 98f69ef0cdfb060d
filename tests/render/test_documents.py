"""Documents that have some of a packet's pages, and the margins of the manual's pages."""

import json
from dataclasses import replace

import pikepdf
import pytest

import filing_builder
from filing_builder.compiler.filing import load
from filing_builder.drafting.exhibit import ManualPage
from filing_builder.record.entries import RECORD_FILE
from filing_builder.render.documents import Document, documents_of
from filing_builder.render.layout import scheduler
from filing_builder.render.layout.weasy_loader import layout_queue
from filing_builder.render.pages import pages_of
from filing_builder.render.pdf.binding import bind
from tests.support import page_text

EXHIBITS = """
    guide: {kind: index, title: Guide, exhibits: [model, loading]}
    model:
      kind: lines
      label: 1
      title: Zebra Scoring
      lines:
        weight: {label: Walrus Weight, value: 0.7317}
        score: {label: Quokka Score, value: =weight * 2, headline: true}
    loading:
      kind: lines
      label: 2
      title: Loading
      lines:
        expenses: {label: Expenses, value: 25.00%}
        ratio: {label: Loss Ratio, value: =1 - expenses, headline: true}
        scored: {label: Scored, value: =ratio * model.score}
    memo: {kind: narrative, title: Memorandum, text: "The score is {{ model.score }}."}
"""
SELECTIONS = """selections:
  - {figure: model.score, value: 1.5000, reason: Narwhal judgment.}
  - {figure: loading.ratio, value: 0.7000, reason: Rounded down.}
"""


def written(folder, filing, documents, revised=(), **options):
    """Each document's file. A document names exhibits here, in place of pages."""
    keys = {exhibit.name: [page.key for page in exhibit.pages] for exhibit in filing.exhibits}
    documents = [replace(d, keys=[key for name in d.keys for key in keys[name]]) for d in documents]
    with layout_queue(1) as queue:
        packet = pages_of(filing, folder.out, queue=queue, **options)
        for sheet in packet.sheets:
            if sheet.part.exhibit and sheet.part.exhibit.name in revised:
                sheet.revised = "Revised March 3, 2030"
        made = documents_of(packet, documents, folder.out, queue=queue)
    files = [folder.out / f"{document.title}.pdf" for document in documents]
    for file, pages in zip(files, made, strict=True):
        file.write_bytes(bind(pages))
    return files


def record(file):
    with pikepdf.open(file) as pdf:
        return pdf.attachments[RECORD_FILE].get_file().read_bytes().decode()


def all_text(file):
    with pikepdf.open(file) as pdf:
        return "\n".join(page_text(file, n + 1) for n in range(len(pdf.pages)))


@pytest.fixture
def folder(filing):
    return filing(EXHIBITS, SELECTIONS)


def test_a_document_has_its_own_numbers_index_bookmarks_and_record(folder):
    documents = [Document("Support", ["loading"], front=True), Document("Memo", ["memo"])]
    support, memo = written(folder, load(folder), documents, ["loading"], watermark="DRAFT")
    assert "Support" in page_text(support, 1)
    assert "Loss Ratio S2 0.7000" in page_text(support, 1)
    assert "2 Loading 3\nSelections and Errata 4" in page_text(support, 2)
    assert page_text(support, 3).endswith("3 of 4")
    assert page_text(memo, 1).endswith("1 of 1")
    assert "Revised March 3, 2030" in page_text(support, 3)
    assert "Revised" not in page_text(support, 2) + page_text(memo, 1)
    assert "DRAFT" in page_text(support, 3)
    with pikepdf.open(support) as pdf, pdf.open_outline() as outline:
        assert pdf.docinfo.Title == "Support"
        assert [item.title for item in outline.root][2] == "Exhibit 2: Loading"
    heading = json.loads(record(memo).splitlines()[0])
    assert [each["name"] for each in heading["exhibits"]] == ["memo"]
    assert (heading["watermark"], heading["headlines"]) == ("DRAFT", [])
    assert [each[0] for each in heading["selections"]] == ["model.score"]
    assert filing_builder.verify(support).ok
    assert filing_builder.verify(memo).ok


def test_a_confidential_exhibit_leaves_only_the_figure_that_is_quoted(folder):
    documents = [
        Document("Public", ["guide", "loading", "memo"], front=True),
        Document("Secret", ["model"], front=True, confidential=True),
    ]
    public, secret = written(folder, load(folder), documents)
    told, kept = (all_text(file) + record(file) for file in (public, secret))
    for trace in ("Zebra", "Walrus", "Quokka", "Narwhal", "0.7317", "1.4634", "model.weight"):
        assert trace in kept
        assert trace not in told
    assert "The score is 1.5000." in told
    assert "1 a confidential exhibit –\n2 Loading 4" in page_text(public, 3)
    assert filing_builder.verify(public).ok


def test_documents_share_the_layouts_of_the_packet(folder, monkeypatch):
    jobs, lay_out = [], scheduler.lay_out
    monkeypatch.setattr(scheduler, "lay_out", lambda job: jobs.append(job) or lay_out(job))
    written(folder, load(folder), [])
    in_packet = len(jobs)
    written(folder, load(folder), [Document("A", ["loading"]), Document("B", ["memo", "model"])])
    assert len(jobs) == in_packet > 0


def test_each_section_of_each_companys_manual_is_numbered_by_itself(filing):
    manual = {
        "a1": ManualPage("R", "a", "Alder Mutual"),
        "a2": ManualPage("R", "a", "Alder Mutual"),
        "b1": ManualPage("R", "b", "Birch Casualty"),
        "notes": ManualPage("R"),
        "b2": ManualPage("R", "b", "Birch Casualty"),
        "values": ManualPage("MV"),
        "support": None,
    }
    folder = filing("\n".join(f"{n}: {{kind: narrative, label: 5, text: Words.}}" for n in manual))
    compiled = load(folder)
    for exhibit in compiled.exhibits:
        exhibit.pages[0] = replace(exhibit.pages[0], manual=manual[exhibit.name])
    documents = [Document("All", list(manual)), Document("One", ["a2"])]
    whole, one = written(folder, compiled, documents, ["a2"])
    heads = [page_text(whole, n).splitlines()[:2] for n in range(1, 8)]
    assert [head[0] for head in heads[:6]] == [
        "Alder Mutual Page R-1",
        "Alder Mutual Page R-2",
        "Birch Casualty Page R-1",
        "Test Bureau Page R-3",
        "Birch Casualty Page R-4",
        "Test Bureau Page MV-1",
    ]
    assert heads[0][1] == "Test State | Effective January 1, 2030 Exhibit 5"
    assert heads[1][1] == "Test State | Effective January 1, 2030 | Revised March 3, 2030 Exhibit 5"
    assert heads[6][1] == "Page 1 of 1"
    assert page_text(one, 1).splitlines()[:2] == heads[1]
