"""What an outside PDF would lose in the packet. Each twin is as near as can be without the loss."""

from pikepdf import Dictionary, Name

from filing_builder.problems.catalog import outside_pdfs
from tests.render.test_outside_pages import (
    EXHIBIT,
    filing_with,
    note,
    picture,
    with_doubtful_layer,
    with_drawing,
    with_field,
    with_note,
    with_xfa,
)
from tests.warnings.cases import case


def with_entry(key, value):
    return lambda pdf: setattr(pdf.pages[0], key, value)


@case(outside_pdfs.PDF_REDACTION)
def test_marks_for_redaction(slip, filing):
    return filing_with(with_note("/Redact" if slip else "/Highlight"), filing)


@case(outside_pdfs.PDF_COVERED)
def test_a_box_over_text(slip, filing):
    def change(pdf):
        box = Dictionary(N=picture(pdf, "0 g 0 0 9 9 re f", (0, 0, 9, 9)))
        pdf.pages[0].Annots = [note(pdf, "/Square", 95 if slip else 120, AP=box)]

    return filing_with(change, filing)


@case(outside_pdfs.PDF_CROPPED)
def test_text_that_was_cropped_away(slip, filing):
    return filing_with(with_entry("CropBox", [0, 120 if slip else 90, 400, 300]), filing)


@case(outside_pdfs.PDF_FIELD)
def test_a_field_that_prints_another_value(slip, filing):
    return filing_with(lambda pdf: with_field(pdf, says="1.457" if slip else "1.475"), filing)


@case(outside_pdfs.PDF_SIGNATURE)
def test_a_signature(slip, filing):
    def change(pdf):
        with_field(pdf, FT=Name.Sig, V=Dictionary())
        if not slip:
            del pdf.pages[0].Annots[0]["/V"]

    return filing_with(change, filing)


@case(outside_pdfs.PDF_ATTACHMENT)
def test_an_attached_file(slip, filing):
    return filing_with(lambda pdf: pdf.attachments.update({"a.xlsx": b"1"} if slip else {}), filing)


@case(outside_pdfs.PDF_XFA)
def test_an_xfa_form(slip, filing):
    return filing_with(with_xfa if slip else with_field, filing)


@case(outside_pdfs.PDF_ANNOTATION)
def test_a_stamp_that_does_not_say_how_it_looks(slip, filing):
    def change(pdf):
        pdf.pages[0].Annots = [note(pdf, "/Stamp", 200, says="" if slip else "Approved")]

    return filing_with(change, filing)


@case(outside_pdfs.PDF_LAYER)
def test_a_layer_that_only_some_viewers_print(slip, filing):
    def change(pdf):
        with_doubtful_layer(pdf)
        if not slip:
            del pdf.Root.OCProperties.OCGs[0]["/Usage"]

    return filing_with(change, filing)


@case(outside_pdfs.PDF_DAMAGED)
def test_a_drawing_that_breaks_off(slip, filing):
    content = with_drawing(lambda packed: packed[: 90 if slip else -4])
    return filing(EXHIBIT).write("study.pdf", content)


@case(outside_pdfs.PDF_MEDIA)
def test_a_video(slip, filing):
    return filing_with(with_note("/Movie" if slip else "/Link"), filing)


@case(outside_pdfs.PDF_SHRUNK)
def test_paper_that_is_shrunk_to_less_than_half(slip, filing):
    """A sheet on its side has room for 520 points from top to bottom."""
    return filing_with(with_entry("MediaBox", [0, 0, 1100, 1041 if slip else 1040]), filing)
