"""Opens a PDF, or says why it cannot be opened."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

import pikepdf

from filing_builder.problems import InputError, Place, refuse
from filing_builder.system.paths import too_long


def unreadable(path: Path | str, cause: object) -> InputError:
    found = f"This PDF is damaged, or is not a PDF ({str(cause).replace(f'{path}: ', '')[:120]})."
    return refuse(Place(str(path)), found, "Get a whole copy of it.")


@contextmanager
def opened(path: Path, name: str = "", content: bytes | None = None) -> Iterator[pikepdf.Pdf]:
    """`name` is the file's name in messages. If its `content` is given, the file is not opened."""
    place = Place(name := name or str(path))
    try:
        if content is None and not path.is_file():
            remedy = too_long(path) or "Give the name of a PDF."
            raise refuse(place, "There is no such file.", remedy)
        source = path if content is None else BytesIO(content)
        with pikepdf.open(source, attempt_recovery=False) as pdf:
            if not pdf.pages:
                raise unreadable(name, "it has no pages")
            yield pdf
    except pikepdf.PasswordError:
        raise refuse(place, "This PDF is encrypted.", "Save a copy without the password.") from None
    except OSError as error:
        remedy = "Close it in other programs and check its permissions."
        raise refuse(place, f"It cannot be read ({error.strerror}).", remedy) from None
    except (pikepdf.PikepdfError, RuntimeError, ValueError, TypeError, AttributeError) as error:
        raise unreadable(name, str(error).rpartition(">: ")[2]) from None
