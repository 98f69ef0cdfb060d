"""Opens a PDF, and reads the record that a packet of ours carries."""

from dataclasses import dataclass
from pathlib import Path

import pikepdf

from filing_builder.problems import InputError, Place, refuse
from filing_builder.readback.record_reading import Record, read_record
from filing_builder.record.digests import drawing_digest, pictures_digest
from filing_builder.record.entries import RECORD_FILE

_PRINT_NOTHING = ("/Link", "/Popup")


@dataclass(frozen=True)
class PdfFile:
    path: Path
    record: Record | None  # None for a PDF from another program
    drawings: list[str]  # each page's digest, as the page is now


def unreadable(path: Path, cause: object) -> InputError:
    found = f"This PDF is damaged, or is not a PDF ({str(cause).replace(f'{path}: ', '')[:120]})."
    return refuse(Place(str(path)), found, "Get a whole copy of it.")


def open_pdf(path: Path) -> PdfFile:
    place = Place(str(path))
    try:
        if not path.is_file():
            raise refuse(place, "There is no such file.", "Give the name of a PDF.")
        with pikepdf.open(path, attempt_recovery=False) as pdf:
            record = read_record(pdf, place) if RECORD_FILE in pdf.attachments else None
            if not pdf.pages:
                raise unreadable(path, "it has no pages")
            pictures: dict[tuple[int, int], bytes] = {}
            return PdfFile(
                path, record, [_drawing(page, pictures) if record else "" for page in pdf.pages]
            )
    except pikepdf.PasswordError:
        raise refuse(place, "This PDF is encrypted.", "Save a copy without the password.") from None
    except OSError as error:
        raise refuse(
            place, f"It cannot be read ({error.strerror}).", "Check its permissions."
        ) from None
    except (pikepdf.PikepdfError, RuntimeError, ValueError, TypeError, AttributeError) as error:
        raise unreadable(path, error) from None


def _drawing(page: pikepdf.Page, pictures: dict[tuple[int, int], bytes]) -> str:
    """A note or stamp that was added in a viewer prints too, so it spoils the digest."""
    contents = page.obj.get("/Contents", pikepdf.Array())
    streams = list(contents.as_list()) if isinstance(contents, pikepdf.Array) else [contents]
    drawing = b"".join(stream.read_bytes() for stream in streams)
    for note in page.obj.get("/Annots", pikepdf.Array()).as_list():
        if note.get("/Subtype") not in _PRINT_NOTHING:
            drawing += f"{note.get('/Subtype')}{note.get('/Contents')}".encode()
    if page.cropbox != page.mediabox:
        drawing += b"cropped"
    resources = page.obj.get("/Resources", pikepdf.Dictionary())
    if not resources.is_indirect or resources.objgen not in pictures:
        pictures[resources.objgen] = pictures_digest(resources)
    return drawing_digest(drawing, pictures[resources.objgen])
