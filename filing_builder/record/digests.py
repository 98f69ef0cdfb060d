"""The digest by which a page is known to be as it was built."""

import hashlib
from typing import Any

_IMAGE_CODES = ("DCT", "JPX", "JBIG2", "CCITT", "RunLength")  # never recoded when a PDF is saved


def drawing_digest(drawing: bytes, pictures: bytes) -> str:
    return hashlib.sha256(drawing + pictures).hexdigest()


def pictures_digest(resources: Any, depth: int = 0) -> bytes:
    """Of the images and outside pages that a drawing may show. `resources` is a PDF dictionary."""
    digest = hashlib.sha256()
    for name, picture in sorted(resources.get("/XObject", {}).items()):
        is_form = picture.get("/Subtype") == "/Form"
        is_photograph = any(code in repr(picture.get("/Filter")) for code in _IMAGE_CODES)
        digest.update(
            name.encode() + (picture.read_raw_bytes() if is_photograph else picture.read_bytes())
        )
        if is_form and depth < 3 and (own := picture.get("/Resources")) is not None:
            digest.update(pictures_digest(own, depth + 1))
    return digest.digest()
