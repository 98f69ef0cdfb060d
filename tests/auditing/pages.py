"""Invented pages from another program. A line's cells are set apart by `|`."""

from reportlab.pdfgen.canvas import Canvas

from filing_builder import audit


def write_pdf(path, *pages, turned=False):
    canvas = Canvas(str(path), pagesize=(612, 792))
    for page in pages:
        canvas.setFont("Helvetica", 8)
        if turned:
            canvas.translate(612, 0)
            canvas.rotate(90)
        for number, line in enumerate(page.strip("\n").splitlines()):
            first, *others = (cell.strip() for cell in line.split("|"))
            y = (570 if turned else 750) - 11 * number
            canvas.drawString(30, y, first)
            for column, text in enumerate(others, 7 - len(others) if others[4:] else 0):
                canvas.drawRightString(190 + 62 * column + 70 * (not others[4:]), y, text)
        canvas.showPage()
    canvas.save()
    return path


def found(tmp_path, *pages):
    """The page, what is printed and what was expected, for each finding."""
    result = audit(write_pdf(tmp_path / "filed.pdf", *pages))
    return [(each.page, each.printed, each.expected) for each in result.findings]
