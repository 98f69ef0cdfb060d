"""Draws small PDFs as another program would. All their figures are invented."""

from reportlab.pdfgen.canvas import Canvas

from filing_builder import diff


class Sheet(Canvas):
    def __init__(self, path):
        super().__init__(str(path), pagesize=(612, 792), invariant=True)
        self.setFont("Helvetica", 10)

    def row(self, y, label, *cells, left=72, right=400, step=70, font="Helvetica"):
        """The label starts at `left`, and the first cell ends at `right`."""
        self.setFont(font, 10)
        self.drawString(left, y, label)
        for n, text in enumerate(cells):
            self.drawRightString(right + step * n, y, text)

    def rows(self, top, *rows, **options):
        for n, row in enumerate(rows):
            self.row(top - 15 * n, *row, **options)


def drawn(path, draw, *arguments):
    sheet = Sheet(path)
    draw(sheet, *arguments)
    sheet.save()
    return path


def compared(folder, draw, old, new, **options):
    """`draw` is called with a sheet and `old`, and then with another sheet and `new`."""
    files = drawn(folder / "old.pdf", draw, old), drawn(folder / "new.pdf", draw, new)
    return diff(*files, jobs=1, **options)


def changes(result):
    return {change.name: (change.old, change.new) for change in result.changes}


def reworded(result):
    return [(each.old, each.new, *each.pages) for each in result.wording]
