"""Which documents a package has, and which pages go in each."""

import re

import pytest

from filing_builder.compiler.filing import load
from filing_builder.submission.documents import planned_documents, with_rate_information
from filing_builder.submission.readiness import left_to_do
from tests.support import FILINGS, ROOT

COMPANIES = ("Mutual Insurance Company", "Casualty Company", "Indemnity Company")


@pytest.fixture
def group(copy):
    """The group's sample, with these `documents` and no book."""

    def made(documents=""):
        folder = copy("sample-group")
        return folder.write("filing.yaml", folder.text().partition("\ndocuments:")[0] + documents)

    return made


def planned(folder):
    filing = with_rate_information(load(folder))
    pages = {page.key: page for exhibit in filing.exhibits for page in exhibit.pages}
    documents = {each.document.title: each.document.keys for each in planned_documents(filing)}
    assert {key for keys in documents.values() for key in keys} == pages.keys()  # None is lost.
    return {title: [pages[key] for key in keys] for title, keys in documents.items()}


def exhibits_in(pages):
    return {page.key.partition(".")[0] for page in pages}


@pytest.mark.parametrize("name", ["sample-carrier", "sample-group"])
def test_a_sample_is_ready_to_file(name):
    assert left_to_do(load(FILINGS / name)) == []


def test_the_usual_documents(group):
    documents = planned(group())
    assert list(documents) == [
        "Letter of Transmittal",
        "Actuarial Memorandum",
        "Rate Information",
        *(f"Rate Pages - Example {name}" for name in COMPANIES),
        "Rate Manual",
        "Supporting Exhibits",
    ]
    casualty, manual = documents["Rate Pages - Example Casualty Company"], documents["Rate Manual"]
    assert {page.manual.company for page in casualty} == {"casualty", ""}
    assert {page.manual.company for page in manual} == {"mutual", "casualty", "indemnity", ""}
    assert not any(page.manual for page in documents["Supporting Exhibits"])


def test_the_manuals_example_retitles_groups_and_withholds(group):
    example = re.search("```yaml\n(.*?)```", (ROOT / "docs/submission.md").read_text("utf-8"), re.S)
    documents = planned(group(f"\n{example[1]}"))
    assert "Workers' Compensation Manual" in documents
    assert exhibits_in(documents.pop("Expense Support (Confidential)")) == {"expenses", "discount"}
    assert not any({"expenses", "discount"} & exhibits_in(pages) for pages in documents.values())


def test_the_manual_stays_whole_unless_a_part_is_confidential(group):
    documents = planned(group("\ndocuments: {retro: {}, experience: {confidential: true}}"))
    assert {"retro", "experience"} & exhibits_in(documents["Rate Manual"]) == {"retro"}
    assert not {"retro", "experience"} & exhibits_in(documents["Supporting Exhibits"])


@pytest.mark.parametrize(
    ("documents", "message"),
    [
        ("a: {exhibits: [loadng]}", "There is no exhibit loadng. Did you mean loading?"),
        ("whole_manul: {title: A}", "Did you mean whole_manual?"),
        ("whole_manual: {exhibits: [loading]}", "stands for other pages"),
        ("loading: {confidential: true}, a: {exhibits: [loading]}", "only one of the two"),
    ],
)
def test_a_wrong_document_is_refused_by_check(documents, message, simple):
    assert message in simple.append(f"documents: {{{documents}}}\n").problems()
