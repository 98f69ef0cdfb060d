"""Two filings' workbooks, printed to PDF by LibreOffice, are compared with both packets."""

import re
import subprocess

import pdfplumber
import pytest

from filing_builder import Packet, diff
from filing_builder.compiler.filing import load
from filing_builder.render.html.composition import compose
from filing_builder.workbook import workbook
from tests.support import FILINGS
from tests.workbook.test_workbook import SOFFICE, needs_libreoffice

pytestmark = needs_libreoffice
FIRST_YEARS = {"de-2007": 2002, "de-2021": 2016}  # of the four in each indication


@pytest.fixture(scope="module")
def printed(once):
    def make(folder):
        folder.mkdir()
        for name in FIRST_YEARS:
            (folder / f"{name}.xlsx").write_bytes(workbook(compose(load(FILINGS / name))))
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = ["--headless", "--convert-to", "pdf", *(f"{name}.xlsx" for name in FIRST_YEARS)]
        subprocess.run([SOFFICE, profile, *command], cwd=folder, check=True, capture_output=True)

    return lambda name: once("printed-workbooks", make) / f"{name}.pdf"


def line_numbers(pdf):
    """Those that start a line of the indication, as pdfplumber alone reads it."""
    with pdfplumber.open(pdf) as document:
        text = next(text for page in document.pages if "(1a)" in (text := page.extract_text()))
    return set(re.findall(r"^\(\d+[a-z]?\)", text, re.MULTILINE))


@pytest.mark.parametrize("name", FIRST_YEARS)
def test_a_workbook_has_every_figure_of_its_own_packet(name, printed, packet):
    result = diff(printed(name), packet(name), jobs=1)
    assert (result.changes, result.came, result.warnings) == ([], [], [])
    assert result.compared > 2 * len(line_numbers(packet(name)))
    assert not [item.name for item in result.went if item.name.startswith("(")]


@pytest.mark.parametrize(("old", "new"), [("de-2007", "de-2021"), ("de-2021", "de-2007")])
def test_every_shared_line_is_matched_and_no_pair_is_wrong(old, new, printed, packet):
    result = diff(printed(old), packet(new), jobs=1)
    shared = line_numbers(packet(old)) & line_numbers(packet(new))
    assert len(shared) == 27
    assert {c.name.split()[0] for c in result.changes if c.name.startswith("(")} == shared
    assert not {item.name.split()[0] for item in (*result.came, *result.went)} & shared

    # The packets' records say which figure is in a box, and what it was in the other year.
    before, after = Packet(packet(old)), Packet(packet(new))
    shift, figures = FIRST_YEARS[old] - FIRST_YEARS[new], list(map(after.figure, after.names))
    for change in result.changes:
        page, (left, top, right, bottom) = change.new_spot
        x, y = (left + right) / 2, (top + bottom) / 2
        there = [
            f
            for f in figures
            if f.page == page and f.box[0] < x < f.box[2] and f.box[1] < y < f.box[3]
        ]
        if page == 1:  # The cover repeats figures whose own places are in the indication.
            there = [f for f in figures if f.printed == change.new][:1]
        [figure] = there
        name = re.sub(r"\b20\d\d\b", lambda year: str(int(year[0]) + shift), figure.name)
        assert (change.old, change.new) == (before.figure(name).printed, figure.printed)
