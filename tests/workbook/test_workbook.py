"""LibreOffice recalculates each workbook from its inputs: an independent check of every figure."""

import csv
import shutil
import subprocess

import openpyxl
import pytest

from filing_builder.compiler.filing import load
from filing_builder.render.html.composition import compose
from filing_builder.workbook import workbook
from filing_builder.workbook.sheets import arrange_sheets
from tests.support import DELAWARE

SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")
needs_libreoffice = pytest.mark.skipif(
    not SOFFICE, reason="LibreOffice is not installed, so the workbooks were not recalculated"
)


class Book:
    def __init__(self, folder, path):
        self.path, composition = path, compose(load(folder))
        self.homes = {cell.name: home for cell, home in arrange_sheets(composition).homes.items()}
        self.printed = {
            name for part in composition.parts for name in part.names if name[:1].isalpha()
        }
        path.write_bytes(workbook(composition))
        self.formulas = openpyxl.load_workbook(path)

    def cell(self, name, book=None):
        sheet, row, column = self.homes[name]
        return (book or self.formulas)[sheet].cell(row + 1, column + 1)

    def recalculated(self):
        """openpyxl saves no stored values, so LibreOffice has only the formulas to go by."""
        folder = self.path.parent
        self.formulas.save(folder / "bare.xlsx")
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = ["--headless", "--convert-to", "xlsx", "--outdir", "done", "bare.xlsx"]
        subprocess.run([SOFFICE, profile, *command], cwd=folder, check=True, capture_output=True)
        return openpyxl.load_workbook(folder / "done" / "bare.xlsx", data_only=True)

    def differences(self, book, filing):
        """The figures that would not print as the packet prints them."""
        found = {}
        for name in self.homes:
            cell, value = filing.cell(name), self.cell(name, book).value
            format = cell.block.format_at(cell.at)
            if value in (None, ""):  # A blank prints nothing, or else the symbol that was typed.
                text = filing.figures.text(cell) if filing.figures.is_blank(cell) else "empty"
            elif format.date:
                text = f"{value.month}/{value.day}/{value.year}"
            else:
                text = value if isinstance(value, str) else format.text(value)
            if text != filing.figures.text(cell):
                found[name] = (text, filing.figures.text(cell))
        return found


def texts(book):
    rows = (row for sheet in book for row in sheet.iter_rows(values_only=True))
    return [value for row in rows for value in row if isinstance(value, str)]


@needs_libreoffice
@pytest.mark.parametrize("name", [*DELAWARE, "small-2026"])
def test_recalculation_gives_every_printed_figure(name, source, tmp_path):
    book = Book(source(name), tmp_path / "a.xlsx")
    done = book.recalculated()
    assert book.printed <= set(book.homes)
    assert book.differences(done, load(source(name))) == {}
    assert texts(done) == texts(openpyxl.load_workbook(book.path, data_only=True))


@needs_libreoffice
@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("de-2021", {"frequency_trend.frequency.2018": 8.5, "indication.benefit_change": 1.02}),
        ("de-2003", {"class_book.670_681.payroll.1998": 90000, "credibility.exponent": 0.5}),
    ],
)
def test_a_changed_input_gives_what_set_gives(name, settings, source, tmp_path):
    book = Book(source(name), tmp_path / "a.xlsx")
    for figure, value in settings.items():
        book.cell(figure).value = value
    done = book.recalculated()
    assert book.differences(done, load(source(name), settings=settings)) == {}
    assert len(book.differences(done, load(source(name)))) > 30


@needs_libreoffice
def test_a_solved_value_says_when_it_is_out_of_date(source, tmp_path):
    book = Book(source("de-2013"), tmp_path / "a.xlsx")
    assert "Solved" in texts(openpyxl.load_workbook(book.path, data_only=True))
    book.cell("rate_of_return.commission").value = 0.07
    said = texts(book.recalculated())
    assert "Out of date: build again" in said
    assert "Solved" not in said


@needs_libreoffice
def test_exact_halves_round_up_in_the_workbook_too(filing, tmp_path):
    folder = filing("""
        own:
          kind: lines
          lines:
            rate: {label: Rate, value: 1.005}
            product: {label: Product, value: =rate * 100, format: "0"}
            change: {label: Change, value: =1.59 / 1.60 - 1, format: 0.00%}
    """)
    book = Book(folder, tmp_path / "a.xlsx")
    done = book.recalculated()
    assert [book.cell(f"own.{name}", done).value for name in ("product", "change")] == [
        101,
        -0.0063,
    ]


def test_inputs_are_marked_and_results_are_formulas_with_stored_values(source, tmp_path):
    book = Book(source("de-2021"), tmp_path / "a.xlsx")
    before, benefits, result = (
        book.cell(f"indication.{name}")
        for name in ("change_before_benefits", "benefit_change", "rate_change")
    )
    assert (benefits.value, benefits.font.color.rgb) == (1.0036, "FF0000FF")
    assert result.value == f"=ROUND({before.coordinate}*{benefits.coordinate},4)"
    assert "'12 medical_trend'!" in book.cell("indication.trended_loss_ratio.medical.2016").value
    stored = openpyxl.load_workbook(book.path, data_only=True)
    assert book.differences(stored, load(source("de-2021"))) == {}


def test_users_text_stays_text_and_the_bytes_repeat(simple):
    path = simple.edit("label: Profit", 'label: "=1+1"').build(xlsx=True).pdf.with_suffix(".xlsx")
    cells = [cell for row in openpyxl.load_workbook(path)["1 loading"] for cell in row]
    assert [cell.data_type for cell in cells if cell.value == "=1+1"] == ["s"]
    first = path.read_bytes()
    simple.build(xlsx=True)
    assert path.read_bytes() == first


@needs_libreoffice
def test_an_exact_half_that_is_not_rounded_shows_as_the_packet_prints_it(source, tmp_path):
    book, filing = Book(source("de-2013"), tmp_path / "a.xlsx"), load(source("de-2013"))
    book.formulas.save(tmp_path / "bare.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    as_shown = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,false,false,-1"
    command = ["--headless", "--convert-to", as_shown, "bare.xlsx"]
    subprocess.run([SOFFICE, profile, *command], cwd=tmp_path, check=True, capture_output=True)
    sheets = {
        path.stem.removeprefix("bare-"): list(csv.reader(path.read_text("utf-8").splitlines()))
        for path in tmp_path.glob("bare-*.csv")
    }
    homes = {name: book.homes[name] for name in book.printed}
    shown = {name: sheets[sheet][row][column] for name, (sheet, row, column) in homes.items()}
    assert "46,221.02" in shown.values()  # It is exactly 46,221.015.
    assert shown == {name: filing.figures.text(filing.cell(name)) for name in shown}
    half = next(name for name, text in shown.items() if text == "46,221.02")
    assert book.cell(half, openpyxl.load_workbook(book.path, data_only=True)).value == 46221.015
