"""A filing as a workbook: laid out from its pages' HTML, with formulas from its figures' own."""

from datetime import datetime
from io import BytesIO

import xlsxwriter

from filing_builder.render.html.composition import Composition
from filing_builder.workbook.sheets import arrange_sheets
from filing_builder.workbook.writing import Writer

__all__ = ["workbook"]


def workbook(composition: Composition) -> bytes:
    filing = composition.filing
    with xlsxwriter.Workbook(content := BytesIO(), {"in_memory": True}) as book:
        # A fixed date keeps the bytes the same.
        created = datetime.combine(filing.effective, datetime.min.time())
        book.set_properties(
            {"title": filing.title, "author": str(filing.spec.filer), "created": created}
        )
        Writer(book, filing, arrange_sheets(composition)).write()
    return content.getvalue()
