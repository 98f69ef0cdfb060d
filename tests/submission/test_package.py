"""Writing a package, and amending what was filed."""

import hashlib
import io
import re

import pikepdf
import pytest

from filing_builder import NotReadyError, amend, build, package, roll, verify
from tests.carrier.test_commands import all_within
from tests.compare.test_marked_copies import COSTS, MANUAL
from tests.submission.test_forms import blank_pdf, blank_workbook
from tests.support import Folder, page_text, read_csv, refusal

EXHIBITS = """
    public:
      kind: lines
      label: 1
      lines:
        ratio: {label: Loss Ratio, value: =1 - secret.fee}
    other:
      kind: lines
      label: 2
      lines:
        tax: {label: Tax, value: 3.00%}
    secret:
      kind: lines
      title: Agency Contracts
      label: 3
      lines:
        fee: {label: Hidden Fee, value: 17.25%, headline: true}
    checklist: {kind: form, file: blank.xlsx, fill: {Premium: =other.tax}}
"""


@pytest.fixture
def ready(filing):
    folder = filing(EXHIBITS, "documents: {secret: {confidential: true}}\n")
    return folder.write("blank.xlsx", blank_workbook())


@pytest.fixture
def packaged(tmp_path):
    return lambda folder, **options: package(folder, tmp_path / "out", jobs=1, **options)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_each_file_is_listed_and_verifies_and_a_secret_is_in_one_alone(ready, packaged):
    ready.append("selections: [{figure: secret.fee, value: 18.25%, reason: A side letter.}]\n")
    result = packaged(ready)
    rows = read_csv(result.files[-1])
    assert [(row["file"], row["confidential"]) for row in rows] == [
        ("Supporting Exhibits.pdf", "no"),
        ("Agency Contracts (Confidential).pdf", "yes"),
        ("Checklist.xlsx", "no"),
    ]
    written = contents(result.folder)
    for row in rows:
        content = written[row["file"]]
        assert (row["bytes"], row["sha256"]) == (
            str(len(content)),
            hashlib.sha256(content).hexdigest(),
        )
    public, secret = result.files[:2]
    assert all(verify(pdf, jobs=1).ok for pdf in (public, secret))
    for words in (b"18.25%", b"17.25%", b"side letter", b"Agency Contracts"):
        assert (words in all_within(secret), words in all_within(public)) == (True, False), words
    assert contents(packaged(ready).folder) == written


def test_nothing_is_replaced_until_it_is_ready_but_a_draft_is_written(ready, packaged):
    folder = packaged(ready).folder
    (folder / "Mine.txt").write_text("kept")
    before = contents(folder)
    ready.edit("3.00%}", "4.00%}  # REVIEW")
    with pytest.raises(NotReadyError) as error:
        packaged(ready)
    assert [item.figure for item in error.value.left] == ["other.tax"]
    assert contents(folder) == before

    draft = packaged(ready.edit("  # REVIEW", "").edit("label: Tax", "label: '[name]'"), draft=True)
    assert [item.name for item in draft.left] == ["[name]"]
    assert "DRAFT" in page_text(draft.files[0], 3)
    assert [name for name in sorted(contents(folder)) if "DRAFT" not in name] == [
        "Contents.csv",
        "Mine.txt",
    ]


def test_a_page_that_does_not_verify_stops_the_package(simple, packaged, tmp_path):
    template = """{% extends "page.html" %}
        {% block content %}{{ figure("ratio") | replace("0.7250", ".725") }}{% endblock %}"""
    simple.append("accepted_warnings: [{warning: rewritten-figure/loading, reason: Meant.}]\n")
    with pytest.raises(NotReadyError) as error:
        packaged(simple.write("templates/lines/page.html", template))
    assert [(item.kind, item.file) for item in error.value.left] == [
        ("page", "Supporting Exhibits.pdf")
    ]
    assert not (tmp_path / "out" / "own-package").exists()


def test_two_documents_cannot_have_one_file(ready, packaged):
    ready.edit("{confidential: true}", "{title: supporting exhibits}")
    assert "would both be written as" in refusal(packaged, ready)


def amended(folder, name, day, answer):
    new = Folder(amend(folder, folder.path.with_name(name), jobs=1).folder)
    new.edit("[date of the amendment]", day).edit("[the reviewer's objection]", "Why?")
    new.write("filing.yaml", new.text().replace("[the reviewer's address]", "The Reviewer"))
    new.write("filing.yaml", new.text().replace("[name and title]", "Actuary"))
    return new.edit("[your answer]", answer)


def test_a_replaced_outside_pdf_is_revised_and_a_responses_own_parts_are_not_rolled(filing):
    old = filing("rules: {kind: pdf, label: 1, file: rules.pdf}").write("rules.pdf", blank_pdf())
    new = amended(old, "new", "2/1/2029", "Done.").write("reply.md", "Thank you.")
    new.write("rules.pdf", blank_pdf(lambda fields: setattr(fields["kept"], "V", "new")))
    new.write("filing.yaml", re.sub(r"(?s)text: \|.*below\.", "file: reply.md", new.text()))
    new.edit("answer: ", "number: 3a\n        answer: ")
    packet = new.append("documents:\n  response: {title: Reply}\n").build().pdf
    for words in ("Thank you.", "3a Why? Done.", "Rules Exhibit 1, page 1 Changed"):
        assert words in page_text(packet, 3)
    assert "Revised February 1, 2029" in page_text(packet, 4)
    rolled = Folder(roll(new, new.path.with_name("next")).folder)
    assert sorted(contents(rolled.path)) == ["filing.yaml", "rules.pdf"]
    assert "response" not in rolled.text()


def test_an_amendments_marked_page_is_stamped_and_its_unchanged_pdf_is_not(filing, packaged):
    old = filing(f"{MANUAL}    rules: {{kind: pdf, label: 1, file: rules.pdf}}\n")
    with pikepdf.open(io.BytesIO(blank_pdf())) as pdf:
        pdf.add_blank_page()
        pdf.save(old.path / "rules.pdf")
    new = amended(old.write("costs.csv", COSTS), "new", "2/1/2029", "Done.")
    response, *_, marked, _ = packaged(new.edit("birch: 2.000", "birch: 2.100")).files
    assert "1, 2029 (Amendment 1) | Marked against the original filing" in page_text(marked, 1)
    assert "Rules" not in page_text(response, 1)


def test_two_amendments_and_then_next_year(ready, packaged):
    first = amended(ready, "first", "2/1/2029", "Done.").edit("3.00%", "4.00%")
    answer = "{{ other.tax as filed }}; {{ secret.fee as filed in words }}."
    second = amended(first, "second", "3/1/2029", answer).edit("17.25%", "16.00%")
    response, supporting, *_ = packaged(second).files
    assert page_text(response, 1).splitlines()[2:-1] == [
        "March 1, 2029",
        "The Reviewer",
        "Dear Reviewer,",
        "We answer your objections below.",
        "This is Amendment 2. It supersedes Amendment 1 of February 1, 2029.",
        "No. Objection Answer",
        "1 Why? 4.00%; an increase of 17.25%.",
        "Changed Pages",
        "Title Pages Change",
        "Public Exhibit 1, page 1 Changed",
        "Confidential Exhibit 3, page 1 Changed",
        "Sincerely,",
        "Actuary",
    ]
    assert "Revised March 1, 2029 (Amendment 2)" in page_text(supporting, 3)
    assert "Revised February 1, 2029 (Amendment 1)" in page_text(supporting, 4)

    packet = build(first, second.out, jobs=1).pdf
    assert "Other Exhibit 2, page 1 Changed\nChecklist All Changed" in page_text(packet, 3)
    assert ["Revised" in page_text(packet, n) for n in (3, 4, 5, 6)] == [False, False, True, False]

    second.edit("other.tax as", "other.taxes as")
    assert "no figure named other.taxes. Did you mean other.tax?" in second.problems()
    second.edit("other.taxes", "other.tax")
    rolled = Folder(roll(second, second.path.with_name("next")).folder)
    assert sorted(contents(rolled.path)) == ["blank.xlsx", "filing.yaml"]
    expected = (
        ready.text().replace("2030", "2031").replace("3.00", "4.00").replace("17.25", "16.00")
    )
    assert rolled.text().replace("  # REVIEW", "").strip() == expected.strip()


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("amendments: {2: {date: 1/1/2029, supersedes: It.}}", "where amendment 1 should"),
        ("amendments: {1: {date: soon, supersedes: It.}}", "`soon` is not a date"),
        ("  response: {to: Her}", "this filing has none"),
        ("  letter: {date: 13/1/2029, to: Her, text: Hello.}", "the month comes first"),
    ],
)
def test_a_wrong_amendment_or_letter_is_refused(more, message, simple):
    assert message in simple.append(f"{more}\n").problems()
