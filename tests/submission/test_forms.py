"""The state's own forms, as other programs make them."""

import io
import shutil
import subprocess
import zipfile
from datetime import datetime

import openpyxl
import pikepdf
import pytest
import xlsxwriter
from reportlab.pdfgen.canvas import Canvas

from filing_builder import check, verify
from filing_builder.compiler.filing import load
from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.pdf_pages.printing import as_printed
from tests.support import page_text
from tests.workbook.test_workbook import needs_libreoffice

pytestmark = pytest.mark.filterwarnings("ignore:Sparkline")
EXHIBITS = """
    a:
      kind: lines
      lines:
        change: {label: Change, value: -4.25%%}
        premium: {label: Premium, value: "$1,200,000"}
    form: {file: %s, fill: {%s}%s}
"""


def blank_workbook(**options):
    book = xlsxwriter.Workbook(file := io.BytesIO(), options)
    sheet, other = book.add_worksheet("Rate Form"), book.add_worksheet("Totals")
    percent, day, text = (book.add_format({"num_format": f}) for f in ("0.0%", "yyyy-mm-dd", "@"))
    sheet.write_column("A1", ["Company", "Change", "Premium", "Effect", "Date", "Code", "Prior"])
    sheet.set_column("C:C", 12, percent)
    sheet.set_row(6, None, day)
    sheet.write("B1", "Your name here")
    sheet.write_blank("B2", None, percent)
    sheet.write_formula("B4", "=B2*B3", None, 999)
    sheet.write_blank("B5", None, day)
    sheet.write_blank("B6", None, text)
    sheet.write_array_formula("D2:D3", "{=B2:B3*2}", None, 999)
    sheet.merge_range("A9:C9", "Remarks")
    sheet.data_validation("B2", {"validate": "decimal", "criteria": "<", "value": 1})
    sheet.data_validation("C4", {"validate": "list", "source": ["Yes", "No"]})
    sheet.add_sparkline("D5", {"range": "'Rate Form'!B2:B3"})  # openpyxl would lose this
    sheet.insert_textbox("F2", "Do not alter this form.")  # and this
    other.write_formula("A1", "='Rate Form'!B3+1", None, 999)
    book.define_name("Premium", "='Rate Form'!$B$3")
    book.define_name("Answers", "='Rate Form'!$B$1:$B$3")
    book.close()
    return file.getvalue()


def blank_pdf(change=lambda fields: None):
    canvas = Canvas(file := io.BytesIO(), pagesize=(612, 792))
    form = canvas.acroForm
    for n, name in enumerate(("company", "change", "total", "kept")):
        canvas.drawString(72, 705 - 30 * n, name.title())
        form.textfield(name=name, x=150, y=700 - 30 * n, width=150, height=20, value="old")
    form.textfield(name="naic", x=150, y=560, width=60, height=20, maxlen=5)
    form.checkbox(name="adopts", x=150, y=530)
    form.checkbox(name="delays", x=190, y=530, checked=True)
    for n, value in enumerate(("New", "Revised")):
        form.radio(name="type", value=value, x=150 + 40 * n, y=500, selected=not n)
    lines = [("Auto", "19"), ("Workers Compensation", "16")]
    form.choice(name="line", value="19", options=lines, x=150, y=460, width=180, height=20)
    canvas.save()
    with pikepdf.open(file) as pdf:
        change({str(field.T): field for field in pdf.Root.AcroForm.Fields})
        pdf.save(changed := io.BytesIO())
    return changed.getvalue()


def with_script(name, trigger):
    def change(fields):
        script = pikepdf.Dictionary(S=pikepdf.Name.JavaScript, JS="AFPercent_Format(2, 0);")
        fields[name].AA = pikepdf.Dictionary({trigger: script})

    return change


@pytest.fixture
def form(filing):
    def made(fill, blank, more=""):
        name = "blank.pdf" if blank.startswith(b"%PDF") else "blank.xlsx"
        return filing(EXHIBITS % (name, fill, more)).write(name, blank)

    return made


def filled(folder):
    return load(folder).exhibits[1].attachment[1]


def cells(folder):
    return openpyxl.load_workbook(io.BytesIO(filled(folder)))["Rate Form"]


FILL = "Rate Form!B1: '{{ filer }}', Rate Form!$b$2: =a.change, premium: '{{ a.premium }}'"


def test_a_workbook_gets_its_values_and_keeps_everything_else(form):
    blank = blank_workbook()
    folder = form(FILL, blank)
    sheet = cells(folder)
    assert [cell.value for cell in sheet["B"][:4]] == ["Test Bureau", -0.0425, 1_200_000, "=B2*B3"]
    assert sheet["B2"].number_format == "0.0%"
    before, after = (zipfile.ZipFile(io.BytesIO(each)) for each in (blank, filled(folder)))
    assert after.namelist() == before.namelist()
    assert [name for name in before.namelist() if before.read(name) != after.read(name)] == [
        "xl/worksheets/sheet1.xml",
        "xl/worksheets/sheet2.xml",
        "xl/workbook.xml",
    ]
    old, new = (each.read("xl/worksheets/sheet1.xml") for each in (before, after))
    assert b"sparkline" in new
    assert new.partition(b"</sheetData>")[2] == old.partition(b"</sheetData>")[2]
    assert (folder.path / "blank.xlsx").read_bytes() == blank


def test_no_formula_keeps_the_blank_forms_result(form):
    book = openpyxl.load_workbook(io.BytesIO(filled(form(FILL, blank_workbook()))), data_only=True)
    results = [book["Rate Form"][at] for at in ("B4", "D2", "D3")] + [book["Totals"]["A1"]]
    assert [cell.value for cell in results] == [None] * 4


@needs_libreoffice
def test_a_spreadsheet_works_out_the_filled_forms_formulas(form, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(filled(form(FILL, blank_workbook())))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    options = ["--headless", "--convert-to", "csv", "--outdir", tmp_path, tmp_path / "a.xlsx"]
    subprocess.run([shutil.which("soffice"), profile, *options], check=True, capture_output=True)
    rows = [line.split(",") for line in (tmp_path / "a.csv").read_text().splitlines()]
    assert (rows[0][1], rows[2][3], rows[3][1]) == ("Test Bureau", "2400000", "-51000")


@pytest.mark.parametrize(
    ("cell", "given", "value", "number_format"),
    [
        ("B3", "'0042'", "0042", "General"),
        ("B3", "'+SUM(A1) <b> & _x0041_'", "+SUM(A1) <b> & _x005F_x0041_", "General"),
        ("B3", "=42", 42, "General"),
        ("B3", "'Up {{ a.change }}'", "Up -4.25%", "General"),
        ("C4", "'{{ if a.change < 0 }}Yes{{ else }}No{{ end }}'", "Yes", "0.0%"),
        ("B3", "=filing.effective", "1/1/2030", "General"),
        ("B5", "=filing.effective", datetime(2030, 1, 1), "yyyy-mm-dd"),
        ("B5", "'{{ effective }}'", datetime(2030, 1, 1), "yyyy-mm-dd"),
        ("B3", "'{{ effective }}'", "January 1, 2030", "General"),
        ("C4", "yes", "Yes", "0.0%"),
        ("B7", "=filing.effective", datetime(2030, 1, 1), "yyyy-mm-dd"),  # the row's format
        ("C2", "=a.change", -0.0425, "0.0%"),  # the column's
        ("B6", "=a.premium", "$1,200,000", "@"),
        ("B8", "x", "x", "General"),
        ("E10", "x", "x", "General"),
        ("A9", "x", "x", "General"),
    ],
)
def test_text_stays_text_and_a_figure_suits_its_cell(cell, given, value, number_format, form):
    got = cells(form(f"Rate Form!{cell}: {given}", blank_workbook()))[cell]
    assert (got.value, got.number_format) == (value, number_format)
    assert got.data_type != "f"


def test_a_workbook_that_counts_days_from_1904(form):
    folder = form("Rate Form!B5: =filing.effective", blank_workbook(date_1904=True))
    assert cells(folder)["B5"].value == datetime(2030, 1, 1)


@pytest.mark.parametrize(
    ("fill", "message"),
    [
        ("Rate Form!B4: x", "B4 holds a formula"),
        ("Rate Form!D3: x", "D3 holds a formula"),
        ("Rate Form!B9: x", "hidden in the merged cells A9:C9. Fill A9"),
        ("Rate Form!C4: Y", "not a choice of Rate Form!C4. Use one of: Yes, No."),
        ("Rate Form!B11: x", "outside the form"),
        ("Rate Form!F1: x", "outside the form"),
        ("Rates Form!B1: x", "no sheet Rates Form. Did you mean Rate Form?"),
        ("B1: x", "Name its sheet"),
        ("Premum: x", "no single cell named Premum. Did you mean Premium?"),
        ("Answers: x", "no single cell named Answers"),
        ("Premium: x, Rate Form!B3: y", "Premium is this cell too"),
        ("Premium: =a.chang", "Did you mean a.change"),
        ("Premium: =a.change*2", "is not one figure's name"),
        ('Premium: "=12,50"', "has a comma that does not separate thousands"),
    ],
)
def test_a_cell_that_cannot_be_filled_is_refused(fill, message, form):
    problems = form(fill, blank_workbook()).problems()
    assert problems.startswith("filing.yaml:11: ")
    assert message in problems


def test_a_file_that_is_no_form_is_refused(form):
    assert "cannot be printed" in form("B1: x", blank_workbook(), ", in_packet: true").problems()
    assert "cannot be read" in form("B1: x", b"PK\x03\x04 and no more").problems()
    assert "is damaged" in form("B1: x", b"%PDF and no more").problems()
    assert "Save it as .xlsx" in form("B1: x", b"").edit(".xlsx", ".xls").problems()


FIELDS = (
    "company: '{{ filer }}', change: =a.change, naic: '00042', adopts: Yes, delays: no, "
    "type: revised, line: Workers Compensation"
)


def values_in(content):
    with pikepdf.open(io.BytesIO(content)) as pdf:
        return {str(field.T): str(field.V) for field in pdf.Root.AcroForm.Fields}


def test_a_pdfs_fields_are_filled_and_drawn_and_stay_fields(form):
    folder = form(FIELDS, blank_pdf())
    content = filled(folder)
    assert values_in(content) == {
        "company": "Test Bureau",
        "change": "-4.25%",
        "total": "old",
        "kept": "old",
        "naic": "00042",
        "adopts": "/Yes",
        "delays": "/Off",
        "type": "/Revised",
        "line": "16",
    }
    with pikepdf.open(io.BytesIO(content)) as pdf:
        notes = list(pdf.pages[0].Annots)
        assert [str(each.AS) for each in notes if "/AS" in each] == [
            "/Yes",
            "/Off",
            "/Off",
            "/Revised",
        ]
        assert all("/AP" in each for each in notes)
    with open_pdfium(as_printed(content).pdf) as document:
        text = document[0].get_textpage().get_text_range()
    assert all(each in text for each in ("Test Bureau", "-4.25%", "Workers Compensation"))
    assert (check(folder).warnings, filled(folder)) == ((), content)


def test_the_fields_are_listed_with_their_tips_and_choices(form):
    blank = blank_pdf(lambda fields: setattr(fields["naic"], "TU", "NAIC number"))
    [account] = check(form("", blank)).accounts
    assert account.lines[3:] == (
        "Field kept",
        "Field naic: NAIC number",
        "Field adopts (yes, no)",
        "Field delays (yes, no)",
        "Field type (New, Revised)",
        "Field line (Auto, Workers Compensation)",
    )


@pytest.mark.parametrize("lacks_picture", [False, True])
def test_a_form_that_leaves_its_drawing_to_the_viewer_is_drawn(lacks_picture, form):
    with pikepdf.open(io.BytesIO(blank_pdf())) as pdf:
        pdf.Root.AcroForm.NeedAppearances = True
        kept, _, box = list(pdf.Root.AcroForm.Fields)[3:6]
        kept.V = "preset"
        if lacks_picture:
            del box["/AP"]
        pdf.save(blank := io.BytesIO())
    with pikepdf.open(io.BytesIO(filled(form(FIELDS, blank.getvalue())))) as pdf:
        assert ("/NeedAppearances" in pdf.Root.AcroForm) == lacks_picture
        assert b"preset" in pdf.Root.AcroForm.Fields[3].AP.N.read_bytes()


def test_a_field_that_a_script_formats_holds_the_bare_number(form):
    folder = form("change: =a.change", blank_pdf(with_script("change", "/F")))
    assert values_in(filled(folder))["change"] == "-0.0425"
    assert check(folder).warnings == ()


def test_text_that_is_cut_off_gets_a_warning(form):
    [warning] = check(form(f"company: {'Long ' * 18}", blank_pdf())).warnings
    assert warning.name == "pdf-field/blank.pdf/company"


def test_a_filled_pdf_can_be_an_exhibit(form):
    pdf = form(FIELDS, blank_pdf(), ", in_packet: true, label: 9").build(only=["form"]).pdf
    assert "-4.25%" in page_text(pdf, 3)
    assert verify(pdf, jobs=1).ok


@pytest.mark.parametrize(
    ("fill", "message"),
    [
        ("compny: x", "has no field compny. Did you mean company?"),
        ("total: x", "total holds a formula"),
        ("naic: '123456'", "naic holds 5 characters"),
        ("adopts: maybe", "Use one of: yes, no"),
        ("type: Old", "Use one of: New, Revised"),
        ("line: Fire", "not a choice of line"),
    ],
)
def test_a_field_that_cannot_be_filled_is_refused(fill, message, form):
    assert message in form(fill, blank_pdf(with_script("total", "/C"))).problems()
