"""An outside page enters the packet as a viewer would print it. All content here is invented."""

import zlib
from io import BytesIO

import numpy as np
import pikepdf
import pytest
from pikepdf import Array, Dictionary, Name, OutlineItem
from pypdfium2 import raw
from reportlab.pdfgen.canvas import Canvas

import filing_builder
from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.pdf_pages.printing import as_printed
from tests.support import HEADING, Folder

EXHIBIT = "study: {kind: pdf, label: 1, title: Study, file: study.pdf}"
PAPER = (400, 300)  # small enough to be set at its own size
PRINT, HIDDEN, NO_VIEW = 4, 2, 32


def text(words, y, x=40):
    return f"BT /F1 14 Tf {x} {y} Td ({words}) Tj ET\n"


def marked(layer, drawing):
    return f"/OC /{layer} BDC {drawing} EMC\n"


def add_page(pdf, drawing, **entries):
    font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
    page = pdf.add_blank_page(page_size=PAPER)
    page.Resources, page.Contents = (
        Dictionary(Font={"/F1": font}),
        pdf.make_stream(drawing.encode()),
    )
    for key, value in entries.items():
        page.obj[f"/{key}"] = value
    return page


def picture(pdf, drawing, box=(0, 0, *PAPER), **entries):
    font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
    resources = Dictionary(Font={"/F1": font})
    return pdf.make_stream(
        drawing.encode(), Subtype=Name.Form, BBox=list(box), Resources=resources, **entries
    )


def note(pdf, kind, y, flags=PRINT, says="", **entries):
    if says:
        entries["AP"] = Dictionary(N=picture(pdf, text(says, 5, 2), (0, 0, 150, 20)))
    rectangle = [40, y, 190, y + 20]
    return pdf.make_indirect(Dictionary(Subtype=Name(kind), Rect=rectangle, F=flags, **entries))


def form(appearances, chosen="Yes"):
    canvas = Canvas(saved := BytesIO(), pagesize=PAPER, invariant=True)
    fields, size = canvas.acroForm, {"width": 120, "height": 22}
    fields.textfield(name="multiplier", value="1.350", x=40, y=250, **size)
    fields.choice(
        name="tier", value="b", options=[("Basic", "a"), ("Best", "b")], x=40, y=200, **size
    )
    fields.checkbox(name="yes", checked=True, x=40, y=150)
    fields.checkbox(name="no", checked=False, x=80, y=150)
    for x, value in ((40, "one"), (80, chosen)):
        fields.radio(name="plan", value=value, selected=value == chosen, x=x, y=100)
    fields.textfield(name="secret", value="SECRET", x=200, y=250, annotationFlags="hidden", **size)
    canvas.showPage()
    canvas.save()
    with pikepdf.open(saved) as pdf:
        for field in [] if appearances else pdf.pages[0].Annots:
            del field["/AP"]  # as form-filling scripts leave it
        pdf.Root.AcroForm.NeedAppearances = not appearances
        pdf.save(saved := BytesIO())
    return saved.getvalue()


def add_layers(pdf):
    def layer(name, **entries):
        return pdf.make_indirect(Dictionary(Type=Name.OCG, Name=name, **entries))

    on, off = layer("Filed"), layer("SECRET notes")
    paper = layer("Paper", Usage=Dictionary(Print=Dictionary(PrintState=Name.ON)))
    screen = layer("Screen", Usage=Dictionary(Print=Dictionary(PrintState=Name.OFF)))
    rule = Dictionary(Event=Name.Print, Category=[Name.Print], OCGs=[paper, screen])
    settings = Dictionary(OFF=[off, paper], AS=[rule])
    pdf.Root.OCProperties = Dictionary(OCGs=[on, off, paper, screen], D=settings)
    both = Dictionary(Type=Name.OCMD, OCGs=[on, off], P=Name.AllOn)
    either = Dictionary(Type=Name.OCMD, OCGs=[on, off])
    unless = Dictionary(Type=Name.OCMD, VE=[Name.And, on, [Name.Not, off]])
    layers = Dictionary(
        On=on, Off=off, Paper=paper, Screen=screen, Both=both, Or=either, Not=unless
    )
    shown = [("On", "Filed"), ("Paper", "On paper"), ("Or", "Either"), ("Not", "Unless")]
    inner = picture(pdf, text("Inner", 60) + marked("Off", text("SECRET", 60, 200)))
    inner.Resources.Properties = layers
    page = add_page(
        pdf,
        "".join(marked(name, text(words, 270 - 20 * n)) for n, (name, words) in enumerate(shown))
        + "".join(marked(name, text("SECRET", 170)) for name in ("Off", "Screen", "Both"))
        + marked("Off", marked("On", text("SECRET", 150)) + "0 0 99 99 re f /Draft Do")
        + f"BT /F1 14 Tf 40 120 Td (Rate ) Tj {marked('Off', '(SECRET) Tj')} (1.25) Tj ET"
        + " /Inner Do /Layered Do",
        # PDFium ignores an annotation's layer, so this one is kept out of its picture.
        Annots=[note(pdf, "/Stamp", -50, says="SECRET", OC=off)],
    )
    page.Resources.Properties = layers
    page.Resources.XObject = Dictionary(
        Inner=inner,
        Draft=picture(pdf, text("SECRET", 90)),
        Layered=picture(pdf, text("SECRET", 40), OC=off),
    )


def study():
    pdf = pikepdf.new()
    add_layers(pdf)
    link = note(pdf, "/Link", 20, 0, A=Dictionary(S=Name.URI, URI="https://example.com/"))
    notes = [
        note(pdf, "/Stamp", 250, says="Approved"),
        note(pdf, "/Stamp", 220, PRINT | NO_VIEW, says="Copy"),
        note(pdf, "/FreeText", 190, 0, says="SECRET"),
        note(pdf, "/Stamp", 160, PRINT | HIDDEN, says="SECRET"),
        note(pdf, "/Square", 100, C=[1, 0, 0]),
        link,
        note(pdf, "/Link", 50, 0, Dest=[pdf.pages[0].obj, Name.Fit]),
    ]
    add_page(pdf, "q 2 0 0 2 0 0 cm " + text("Never restored", 30), Annots=notes)
    corners = text("Corner", 5, 5) + text("Far corner", 280, 320)
    add_page(pdf, corners, TrimBox=[100, 100, 300, 200], ArtBox=[150, 120, 200, 180])
    add_page(pdf, text("Cropped", 100, 110) + "0 0 90 300 re f", CropBox=[500, 260, 100, 40])
    add_page(pdf, corners, Rotate=90, MediaBox=[-20, -10, 400, 300])
    add_page(pdf, corners, Rotate=-180)
    add_page(pdf, text("Large", 50), UserUnit=2, MediaBox=[0, 0, 200, 150])
    group = Dictionary(S=Name.Transparency, CS=Name.DeviceRGB, I=True)
    blended = "0.5 g 40 40 200 100 re f /Half gs 0 g 140 90 200 100 re f"
    add_page(pdf, blended, Group=group).Resources.ExtGState = Dictionary(
        Half=Dictionary(ca=0.5, BM=Name.Multiply)
    )
    pdf.Root.Dests = Dictionary(last=[pdf.pages[-1].obj, Name.Fit])
    with pdf.open_outline() as outline:
        outline.root += [OutlineItem("Layers", 0), OutlineItem("Boxes")]
        outline.root[1].children += [OutlineItem("Trimmed", 2), OutlineItem("Último", Name.last)]
    return saved(pdf)


def saved(pdf):
    pdf.save(file := BytesIO())
    return file.getvalue()


FILES = {"study": study, "drawn": lambda: form(True), "undrawn": lambda: form(False)}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("outside") / "own")
    exhibits = "".join(f"  {name}: {{kind: pdf, file: {name}.pdf}}\n" for name in FILES)
    folder.write("filing.yaml", f"{HEADING}exhibits:\n{exhibits}")
    for name, make in FILES.items():
        folder.write(f"{name}.pdf", make())
    return folder, folder.build().pdf


def printed(path, position, scale=2):
    """The page as PDFium prints it, in shades of gray."""
    with open_pdfium(path) as document:
        document.init_forms()
        flags = raw.FPDF_PRINTING
        bitmap = document[position].render(scale=scale, grayscale=True, extra_flags=flags)
        shades = bitmap.to_numpy().astype(int)
        bitmap.close()
    return shades


def blurred(shades):
    """Text may land a part of a pixel away, so squares of 4 points are compared."""
    height, width = (side // 8 for side in shades.shape)
    return shades[: height * 8, : width * 8].reshape(height, 8, width, 8).mean(axis=(1, 3))


@pytest.mark.parametrize(
    ("name", "position", "in_packet"),
    [*(("study", n, n + 2) for n in range(8)), ("drawn", 0, 10), ("undrawn", 0, 11)],
)
def test_a_page_looks_the_same_before_and_after(name, position, in_packet, built):
    folder, packet = built
    unit = 2 if (name, position) == ("study", 6) else 1  # PDFium ignores UserUnit
    before, sheet = (
        printed(folder.path / f"{name}.pdf", position, 2 * unit),
        printed(packet, in_packet),
    )
    top, left = (sheet.shape[0] - before.shape[0]) // 2 + 4, (sheet.shape[1] - before.shape[1]) // 2
    after = sheet[top : top + before.shape[0], left : left + before.shape[1]]
    assert blurred(before).min() < 200
    assert np.abs(blurred(before) - blurred(after)).max() < 25


def page_text(packet, position):
    with open_pdfium(packet) as document:
        return " ".join(document[position].get_textpage().get_text_bounded().split())


def test_what_prints_is_text_in_the_packet(built):
    assert page_text(built[1], 2).startswith("Filed On paper Either Unless Rate 1.25 Inner")
    assert page_text(built[1], 3).startswith("Never restored Approved Copy")
    assert page_text(built[1], 11).startswith("1.350 Best")


def test_what_does_not_print_is_nowhere_in_the_packet_or_its_record(built):
    with pikepdf.open(built[1]) as packet:
        streams = [each.read_bytes() for each in packet.objects if isinstance(each, pikepdf.Stream)]
        others = [
            each.unparse(True) for each in packet.objects if isinstance(each, Dictionary | Array)
        ]
    whole = b"".join(streams + others)
    assert b'"Rate 1.25"' in whole  # the record's wording
    assert b"SECRET" not in whole
    assert b"SECRET".hex().encode() not in whole.lower()


def test_bookmarks_and_links_are_kept(built):
    with open_pdfium(built[1]) as document:
        marks = [(m.level, m.get_title(), m.get_dest().get_index()) for m in document.get_toc()]
    own = [(0, "Study", 2), (1, "Layers", 2), (1, "Boxes", 4), (2, "Trimmed", 4), (2, "Último", 9)]
    assert marks[2:7] == own
    with pikepdf.open(built[1]) as packet:
        link, within = packet.pages[3].Annots
        assert within.Dest[0].objgen == packet.pages[2].obj.objgen
        # The page's corner is at (196, 154) on the sheet.
        assert (link.A.URI, list(link.Rect)) == ("https://example.com/", [236, 174, 386, 194])


def test_such_a_packet_verifies_with_no_warning_and_is_reproducible(built):
    folder, packet = built
    assert filing_builder.verify(packet, jobs=1).ok
    assert not filing_builder.check(folder).warnings
    first = packet.read_bytes()
    as_printed.cache_clear()
    assert folder.build().pdf.read_bytes() == first


def with_field(pdf, **entries):
    field = note(pdf, "/Widget", 200, **({"FT": Name.Tx, "T": "rate", "V": "1.475"} | entries))
    pdf.pages[0].Annots, pdf.Root.AcroForm = [field], Dictionary(Fields=[field])


def with_note(kind):
    return lambda pdf: setattr(pdf.pages[0], "Annots", [note(pdf, kind, 100)])


def with_box(shade):
    def change(pdf):
        box = Dictionary(N=picture(pdf, f"{shade} g 0 0 9 9 re f", (0, 0, 9, 9)))
        pdf.pages[0].Annots = [note(pdf, "/Square", 95, AP=box)]

    return change


def with_doubtful_layer(pdf):
    usage = Dictionary(Print=Dictionary(PrintState=Name.OFF))
    layer = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Notes", Usage=usage))
    pdf.Root.OCProperties = Dictionary(OCGs=[layer], D=Dictionary())


def with_xfa(pdf):
    pdf.Root.AcroForm = Dictionary(Fields=[], XFA=pdf.make_stream(b"<xdp/>"))


PERCENT = Dictionary(F=Dictionary(S=Name.JavaScript, JS="AFPercent_Format(1, 0)"))


def with_stale_check(pdf):
    check = Dictionary(N=Dictionary(Yes=picture(pdf, text("X", 5, 2))))
    with_field(pdf, FT=Name.Btn, V=Name.Yes, AS=Name.Off, AP=check)


def with_drawing(spoiled):
    """A file whose page's drawing is compressed, and then spoiled."""
    pdf = pikepdf.new()
    drawing = "".join(text(n * 7919, 14 * n) for n in range(20))
    packed = spoiled(zlib.compress(drawing.encode()))
    add_page(pdf, "").Contents.write(packed, filter=Name.FlateDecode)
    pdf.save(file := BytesIO(), compress_streams=False)
    return file.getvalue()


def filing_with(change, filing):
    pdf = pikepdf.new()
    add_page(pdf, text("Filed rate 1.25", 100))
    change(pdf)
    return filing(EXHIBIT).write("study.pdf", saved(pdf))


@pytest.mark.parametrize(
    ("change", "name", "said"),
    [
        (with_xfa, "pdf-xfa", "is an XFA form"),
        (lambda pdf: with_field(pdf, FT=Name.Sig, V=Dictionary()), "pdf-signature", "signed"),
        (lambda pdf: pdf.attachments.update({"a.xlsx": b"1"}), "pdf-attachment", "it: a.xlsx"),
        (with_note("/Redact"), "pdf-redaction", "redaction on page 1"),
        (with_box(0), "pdf-covered", "covers text on page 1"),
        (with_box(1), "pdf-covered", "covers text on page 1"),
        (with_note("/Movie"), "pdf-media", "video"),
        (with_note("/Stamp"), "pdf-annotation", "a Stamp annotation on page 1"),
        (lambda pdf: with_field(pdf, says="1.350"), "pdf-field", "that field prints “1.350”"),
        (lambda pdf: with_field(pdf, flags=0), "pdf-field", "“1.475” in the field rate on page 1"),
        (lambda pdf: with_field(pdf, says="11.475"), "pdf-field", "prints “11.475”"),
        (lambda pdf: with_field(pdf, says="-1.475"), "pdf-field", "prints “-1.475”"),
        (lambda pdf: with_field(pdf, V="1.4", says="1.475"), "pdf-field", "prints “1.475”"),
        (lambda pdf: with_field(pdf, says="135.0%", AA=PERCENT), "pdf-field", "prints “135.0%”"),
        (lambda pdf: with_field(pdf, AA=PERCENT), "pdf-field", "a script formats it"),
        (lambda pdf: with_field(pdf, V="≤ 1.4"), "pdf-field", "“≤ 1.4” in the field rate"),
        (with_stale_check, "pdf-field", "a check in the field rate on page 1"),
        (with_doubtful_layer, "pdf-layer", "“Notes”, that some viewers print"),
        (lambda pdf: setattr(pdf.pages[0], "UserUnit", 5), "pdf-shrunk", "shrunk to 35%"),
        (lambda pdf: setattr(pdf.pages[0], "CropBox", [0, 200, 400, 300]), "pdf-cropped", "page 1"),
    ],
)
def test_what_cannot_be_carried_over_is_warned_of(change, name, said, filing):
    [warning] = filing_builder.check(filing_with(change, filing)).warnings
    assert warning.name.startswith(f"{name}/study.pdf")
    assert said in warning.found + warning.assumed


@pytest.mark.parametrize(
    ("entries", "shown"),
    [
        ({"V": "−4.5%"}, "-4.5%"),
        ({"V": "–4.5%"}, "-4.5%"),
        ({"V": 1.35}, "1.35"),
        ({"V": "12345", "MaxLen": 3}, "12345"),
        ({"V": "1.35", "says": "1.350"}, "1.350"),
        ({"V": "0.2504", "says": "25.0%", "AA": PERCENT}, "25.0%"),
        ({"V": "-1234.5", "says": "($1,234.50)", "AA": PERCENT}, "($1,234.50)"),
    ],
)
def test_a_value_is_printed_whole_and_with_no_warning(entries, shown):
    pdf = pikepdf.new()
    add_page(pdf, "")
    with_field(pdf, **entries)
    copy = as_printed(saved(pdf))
    assert (page_text(copy.pdf, 0), copy.losses) == (shown, ())


def test_merged_forms_keep_their_own_values_under_one_name():
    pdf = pikepdf.new()
    for value in ("1.111", "2.222"):
        add_page(pdf, "", Annots=[note(pdf, "/Widget", 200, FT=Name.Tx, T="rate", V=value)])
    pdf.Root.AcroForm = Dictionary(Fields=[page.Annots[0] for page in pdf.pages])
    copy = as_printed(saved(pdf))
    assert [page_text(copy.pdf, n) for n in (0, 1)] == ["1.111", "2.222"]


def test_a_hidden_layer_stays_hidden_if_only_some_viewers_would_print_it():
    pdf = pikepdf.new()
    usage = Dictionary(Print=Dictionary(PrintState=Name.ON))
    draft = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Draft", Usage=usage))
    pdf.Root.OCProperties = Dictionary(OCGs=[draft], D=Dictionary(OFF=[draft]))
    page = add_page(pdf, text("Filed", 100) + marked("Draft", text("SECRET", 200)))
    page.Resources.Properties = Dictionary(Draft=draft)
    copy = as_printed(saved(pdf))
    assert (page_text(copy.pdf, 0), copy.losses[0].kind.name) == ("Filed", "pdf-layer")


def test_a_highlight_does_not_cover_its_text():
    pdf = pikepdf.new()
    yellow = Dictionary(N=picture(pdf, "1 1 0 rg 0 0 400 300 re f"))
    add_page(pdf, text("Filed", 100), Annots=[note(pdf, "/Highlight", 95, AP=yellow)])
    shades = printed(as_printed(saved(pdf)).pdf, 0)[375:405, 82:370]
    assert (shades.min() < 50, shades.max() < 255) == (True, True)


def test_a_broken_drawing_is_reported_but_one_with_no_checksum_is_not(filing):
    def with_pdf(spoiled):
        return filing(EXHIBIT).write("study.pdf", with_drawing(spoiled))

    [warning] = filing_builder.check(with_pdf(lambda packed: packed[:90])).warnings
    assert "a drawing that breaks off on page 1" in warning.found
    assert not filing_builder.check(with_pdf(lambda packed: packed[:-4])).warnings
    assert "is damaged" in with_pdf(lambda packed: packed[:2] + b"\xff" + packed[3:]).problems()


@pytest.mark.parametrize("unit", [0, -1, Name.Large])
def test_an_impossible_scale_is_ignored(unit, filing):
    folder = filing_with(lambda pdf: setattr(pdf.pages[0], "UserUnit", unit), filing)
    assert not filing_builder.check(folder).warnings


def test_a_dynamic_xfa_form_is_refused(filing):
    def dynamic(pdf):
        with_xfa(pdf)
        pdf.Root.NeedsRendering = True

    assert "study.pdf is a dynamic XFA form" in filing_with(dynamic, filing).problems()


def test_a_radio_button_with_no_appearance_is_drawn_whatever_its_name():
    plain, named = (printed(as_printed(form(False, name)).pdf, 0) for name in ("Yes", "two"))
    assert (named[380, 100] > 200, named[380, 180] < 50) == (True, True)
    assert np.array_equal(plain, named)


def test_a_text_box_and_a_line_with_no_appearance_are_drawn():
    pdf = pikepdf.new()
    box = note(pdf, "/FreeText", 200, Contents="See note 4", DA="/Helv 12 Tf 0 g")
    add_page(pdf, "", Annots=[box, note(pdf, "/Line", 100, L=[40, 110, 190, 110], C=[0])])
    copy = as_printed(saved(pdf))
    assert (page_text(copy.pdf, 0), copy.losses) == ("See note 4", ())
    assert printed(copy.pdf, 0)[378:382, 100:360].min(axis=0).max() < 100
