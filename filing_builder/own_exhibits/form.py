"""A state's own form, a workbook or a fillable PDF, of which a copy is filled in."""

import re
from pathlib import PurePosixPath

from filing_builder.drafting.exhibit import Exhibit, Method, Page
from filing_builder.drafting.kind import Kind
from filing_builder.drafting.prose import LIVE, Prose
from filing_builder.figures.figures import Figures
from filing_builder.own_exhibits.form_entries import Entry
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed, folder_of
from filing_builder.spec.fields import File, Text
from filing_builder.spec.model import ExhibitSpec
from filing_builder.values.numbers import UnreadableValue, is_number, parse_number


class Form(ExhibitSpec):
    file: File
    """The blank form: an .xlsx or .xlsm workbook, or a PDF with fields. It is never changed."""
    fill: dict[Text, Text] = {}
    """What goes in each cell (B4, Sheet1!B4 or a cell's name) or field. `=impact.change` is that
    figure and `=12` is that number. Anything else is text, which may have live figures."""
    in_packet: bool = False
    """Turn on to print a filled PDF in the packet as well."""


def state(exhibit: Exhibit, spec: Form) -> None:
    problems, ending = exhibit.draft.problems, PurePosixPath(spec.file).suffix.lower()
    if ending not in (".xlsx", ".xlsm", ".pdf"):
        found = f"{spec.file} is not a kind of file that can be filled in."
        raise refuse(spec.file.place, found, "Save it as .xlsx or .xlsm, or give a PDF.")
    if spec.in_packet and ending != ".pdf":
        raise refuse(spec.place, "A workbook cannot be printed in the packet.", "Remove in_packet.")
    if spec.notes or spec.orientation:
        raise refuse(spec.place, "A form takes no notes or orientation.", "Remove them.")
    blank = folder_of(spec.file).read(spec.file, spec.file.place)
    texts = {where: Prose(_live(given), given.place) for where, given in spec.fill.items()}
    exhibit.texts += texts.values()

    def fill(figures: Figures) -> None:
        # Imported here, since the libraries are slow to load and most filings have no form.
        from filing_builder.own_exhibits.form_pdf import filled_pdf
        from filing_builder.own_exhibits.form_workbook import filled_workbook
        from filing_builder.own_exhibits.outside_pdf_checks import check_pdf

        entries = [_entry(where, spec.fill[where], texts[where], figures) for where in texts]
        filler = filled_pdf if ending == ".pdf" else filled_workbook
        content = filler(blank, spec.file, entries, problems)
        exhibit.attachment = ending, content
        if spec.in_packet:
            check_pdf(content, spec.file, problems)
            page = Page(f"{exhibit.name}.pdf", "", exhibit.title, False, {}, pdf=content)
            exhibit.pages.append(page)

    exhibit.once_computed.append(fill)


def _live(given: Typed) -> str:
    if not given.startswith("="):
        return str(given)
    if is_number(given[1:]):
        return given[1:].strip()
    if not re.fullmatch(r"[\w.+ -]+", given[1:]):
        remedy = "Work it out on a line of your own, and name that line."
        raise refuse(given.place, f"`{given[:60]}` is not one figure's name.", remedy)
    return f"{{{{ {given[1:]} }}}}"


def _entry(where: Typed, given: Typed, prose: Prose, figures: Figures) -> Entry:
    """A figure is entered as it is printed, so that the form agrees with the exhibits."""
    text, live = prose.plain(figures), LIVE.fullmatch(prose.markdown)
    cell = prose.cells.get(live[1]) if live else None
    if live and live[1] == "effective":
        cell = figures.catalog.match("filing.effective", where.place).cell()
    if cell and cell.block.format.date:
        return Entry(where, text, figures.value(cell), is_date=True)
    if not ((cell or given.startswith("=")) and is_number(text)):
        return Entry(where, text)
    try:
        return Entry(where, text, parse_number(text).value)
    except UnreadableValue as error:
        raise refuse(given.place, error.found, error.remedy) from None


METHOD = Method(Kind("form", "", Form), state)
