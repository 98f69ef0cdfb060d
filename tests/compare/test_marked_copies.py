"""The changed pages of a manual, and their marked copies, read as a reviewer would see them."""

from io import BytesIO

import pdfplumber
import pytest
from reportlab.pdfgen.canvas import Canvas

from filing_builder.compare.marked.changed_pages import changed_pages
from filing_builder.compare.marked.copies import marked_copies
from filing_builder.compiler.filing import load
from filing_builder.exhibits.carrier import listing
from filing_builder.render.layout.weasy_loader import cache_in, layout_queue
from filing_builder.render.pages import pages_of
from tests.support import Folder

MANUAL = """
    loss_costs:
      proposed: costs.csv
      classes: {"2003": {mark: F}}
      footnotes: {F: This covers each federal act.}
    loss_cost_multiplier:
      companies: {alder: Alder Mutual, birch: Birch Casualty}
      selected: {alder: 1.500, birch: 2.000}
    rate_pages:
      rate_places: 2
      expense_constant: $200
      minimum_premium_multiple: 100
"""
COSTS = "class,loss_cost\n2001,1.00\n2003,2.00\n2005,3.00\n2007,4.00\n"


@pytest.fixture
def old(filing):
    return filing(MANUAL, name="old").write("costs.csv", COSTS)


@pytest.fixture
def new(old):
    return Folder.copied(old.path, old.path.with_name("new"))


def compared(new, old):
    """The changed pages of the manual, and each page of the marked copy of them all."""
    with layout_queue(1) as queue:
        pages = pages_of(load(new), cache_in(new.out), queue=queue)
        changes = [change for change in changed_pages(pages, old) if change.manual]
        copies = marked_copies(pages, {"All": changes}, cache_in(new.out), queue=queue)
    if not copies:
        return [], []
    with pdfplumber.open(BytesIO(copies["All"])) as pdf:
        return [(each.kind, each.stamp) for each in changes], list(map(as_seen, pdf.pages))


def as_seen(page):
    """The page's words, as -struck- or _underlined_ by the black lines that are drawn on them."""
    rules = [line for line in page.lines if line["height"] == 0 and line["linewidth"] == 0.5]
    seen = []
    for word in page.extract_words(x_tolerance=1):
        middle, mark = (word["x0"] + word["x1"]) / 2, ""
        for rule in rules:
            down = (rule["top"] - word["top"]) / word["height"]
            if rule["x0"] < middle < rule["x1"] and 0.3 < down < 1.05:
                mark = "-" if down < 0.65 else "_"
        seen.append(mark + word["text"] + mark)
    return " ".join(seen)


def test_a_new_date_alone_changes_no_page(old, new):
    assert compared(new.edit("2030-01-01", "2031-01-01"), old) == ([], [])


@pytest.mark.parametrize("as_packet", [False, True])
def test_changed_new_and_withdrawn_classes(old, new, as_packet):
    new.write("costs.csv", "class,loss_cost\n2001,1.10\n2003,2.00\n2006,5.00\n2007,4.00\n")
    new.edit("each federal act.", "every federal act. It is new.")
    new.edit("2030-01-01", "2031-01-01")
    changes, (alder, birch, values) = compared(new, old.build().pdf if as_packet else old)
    for page in (alder, birch, values):
        assert "January 1, 2031 | Marked against the filing effective January 1, 2030" in page
    assert changes == [
        ("changed", "Alder Mutual, page R-1"),
        ("changed", "Birch Casualty, page R-1"),
        ("changed", "page RV-1"),
    ]
    assert alder.startswith("Alder Mutual Page R-1")
    # 1.00 and 1.10 times 1.5; the minimum is 100 times the rate, plus 200.
    assert " 2001 -1.50- _1.65_ -350- _365_ _2006_ _7.50_ _950_ " in alder
    assert " 2003 F 3.00 500 2007 6.00 800 " in alder
    assert "page: -Class- -2005:- Rate -4.50;- Minimum Premium -650.- What is" in alder
    assert " 2001 -2.00- _2.20_ -400- _420_ " in birch
    assert " covers -each- _every_ federal act. _It_ _is_ _new._ This applies" in values


def test_a_withdrawn_class_with_a_letter_in_its_code_is_listed_once(old, new):
    old.write("costs.csv", f"{COSTS}6843X,5.00\n")
    assert compared(new, old)[1][0].count("6843X") == 1


def test_only_the_company_that_changed_has_pages(old, new):
    changes, _ = compared(new.edit("birch: 2.000", "birch: 2.100"), old)
    assert [stamp for _, stamp in changes if "R-1" in stamp] == ["Birch Casualty, page R-1"]


def test_a_figure_in_a_sentence_and_a_rate_that_becomes_a_word(old, new):
    new.edit("$200", "$250").edit("2007,4.00", "2007,A", "costs.csv")
    alder = compared(new, old)[1][0]
    assert "expense constant of -$200- _$250._" in alder
    assert " 2007 _(a)_ _(a)_ " in alder
    assert "-Class- -2007:- Rate -6.00;-" in alder


def test_a_company_that_comes_and_one_that_goes(old, new):
    new.edit("birch: Birch", "cedar: Cedar").edit("birch: 2", "cedar: 2")
    changes, pages = compared(new, old.build().pdf)
    assert changes[0] == ("new", "Cedar Casualty, page R-1")
    assert changes[-1] == ("withdrawn", "Birch Casualty, page R-1")
    assert " _2001_ _2.00_ _400_ " in pages[0]
    assert pages[-1].startswith("Birch Casualty Withdrawn")
    assert "-Class- -2001:- Rate -2.00;-" in pages[-1]


def test_a_class_that_only_moves_to_the_next_page_is_not_marked(old, new, monkeypatch):
    monkeypatch.setattr(listing, "MOST_ROWS", 1)
    new.edit("2001,", "1999,1.00\n2001,", "costs.csv")
    first, second, *_ = compared(new, old)[1]
    assert " _1999_ _1.50_ _350_ 2001 1.50 350 " in first
    assert "Withdrawn" not in first
    assert " 2005 4.50 650 2007 6.00 800 " in second
    assert "No value on this page changed." in second


def test_a_changed_outside_pdf_is_a_changed_page(filing):
    def with_study(name, rate):
        folder = filing("study: {kind: pdf, label: 2, file: study.pdf}", name=name)
        canvas = Canvas(str(folder.path / "study.pdf"), invariant=True)
        canvas.drawString(72, 700, f"Selected multiplier {rate}")
        canvas.save()
        return folder

    old, new = with_study("old", "1.250"), with_study("new", "1.350")
    pages = pages_of(load(new), cache_in(new.out))
    for earlier in (old, old.build().pdf):
        assert [each.stamp for each in changed_pages(pages, earlier)] == ["Exhibit 2, page 1 of 1"]
    assert changed_pages(pages, new) == changed_pages(pages, new.build().pdf) == []
