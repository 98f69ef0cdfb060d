"""The digests by which a page is known to be as it was built."""

import hashlib
from contextlib import suppress
from decimal import Decimal
from typing import Any

from pikepdf import Array, Dictionary, PdfError, Stream

# These are never recoded when a PDF is saved.
_IMAGE_CODES = ("DCT", "JPX", "JBIG2", "CCITT", "RunLength")
_NOT_DRAWN = ("/Length", "/Filter", "/DecodeParms", "/DL", "/Parent", "/Metadata", "/PieceInfo")


def drawing_digest(drawing: bytes, pictures: bytes) -> str:
    return hashlib.sha256(drawing + pictures).hexdigest()


def pictures_digest(resources: Any, depth: int = 0) -> bytes:
    """A digest of the images and outside pages that a drawing may show. `resources` is a PDF
    dictionary."""
    digest = hashlib.sha256()
    for name, picture in sorted(resources.get("/XObject", {}).items()):
        is_form = picture.get("/Subtype") == "/Form"
        digest.update(name.encode() + _content(picture))
        if is_form and depth < 3 and (own := picture.get("/Resources")) is not None:
            digest.update(pictures_digest(own, depth + 1))
    return digest.digest()


def _content(stream: Any) -> bytes:
    is_photograph = any(code in repr(stream.get("/Filter")) for code in _IMAGE_CODES)
    with suppress(PdfError):  # An outside PDF may have a damaged stream, which is copied as it is.
        if not is_photograph:
            return bytes(stream.read_bytes())
    return bytes(stream.read_raw_bytes())


def resource_digests(pdf: Any) -> list[str]:
    """A digest of each font, picture, color and graphics state that a packet's pages can use."""
    digests = ResourceDigests()
    return sorted({digest for page in pdf.pages for digest in digests.of_page(page).values()})


class ResourceDigests:
    """Digests that stay the same when a PDF is only saved again, however it is then compressed."""

    def __init__(self) -> None:
        self._objects: dict[tuple[int, int], bytes] = {}
        self._pages: dict[tuple[int, int], dict[tuple[str, str], str]] = {}

    def of_page(self, page: Any) -> dict[tuple[str, str], str]:
        """The page's digests, by the kind of each resource and the name that its drawing calls
        it."""
        resources = page.obj.get("/Resources", Dictionary())
        if not resources.is_indirect or resources.objgen not in self._pages:
            self._pages[resources.objgen] = {
                (kind, name): hashlib.sha256(name.encode() + self.of(each)).hexdigest()[:16]
                for kind, named in resources.items()
                if isinstance(named, Dictionary)
                for name, each in named.items()
            }
        return self._pages[resources.objgen]

    def of(self, value: Any) -> bytes:
        if isinstance(value, int | float | Decimal):
            return b"%.6g" % (float(value) + 0)
        if not isinstance(value, Array | Dictionary | Stream):
            return b"" if value is None else bytes(value.unparse(resolved=True))
        if not value.is_indirect:
            return self._of_container(value)
        if value.objgen not in self._objects:
            self._objects[value.objgen] = b""  # An object may lead back to itself.
            self._objects[value.objgen] = self._of_container(value)
        return self._objects[value.objgen]

    def _of_container(self, value: Any) -> bytes:
        if isinstance(value, Array):
            return hashlib.sha256(b" ".join(map(self.of, value.as_list()))).digest()
        digest = hashlib.sha256(_content(value) if isinstance(value, Stream) else b"")
        for key, each in sorted(value.items(), key=lambda item: item[0]):
            if key not in _NOT_DRAWN and each is not None:
                digest.update(key.encode("utf-8", "replace") + self.of(each))
        return digest.digest()
