"""A text file's bytes as text."""

import codecs
import re

from filing_builder.problems import Place, refuse

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# What Western text does not hold. It shows that a file is in some other code page than Windows'.
_UNLIKELY = re.compile(
    "[^\0-\x7fàáâãäåæçèéêëìíîïñòóôõöøùúûüßÀÁÂÄÅÆÇÈÉÊÑÓÖØÚÜ–—‘’“”…•€£§©®™°±½¼¾×÷·\xa0]|[À-ÿ]{3}"
)
_REMEDY = "Save it as UTF-8 (“CSV UTF-8” in a spreadsheet), or give a table's `encoding`."


def decode(content: bytes, place: Place, encoding: str | None = None) -> str:
    """By its byte-order mark, else the encoding given, else as UTF-8 or Windows' Western page."""
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), encoding)
    if encoding is None and (start := content[:400]).count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            where = Place(place.file, content.count(b"\n", 0, error.start) + 1)
            raise refuse(where, f"This line is not valid {encoding} text.", _REMEDY) from None
        text = content.decode("cp1252", "replace")
        if "\0" not in text and (odd := _UNLIKELY.search(text)):
            where = Place(place.file, text.count("\n", 0, odd.start()) + 1)
            raise refuse(where, "The code page cannot be told from this line.", _REMEDY) from None
    except (LookupError, ValueError):
        raise refuse(place, f"There is no encoding {encoding}.", "Try cp1252.") from None
    if "\0" in text:
        raise refuse(place, "This is not a text file.", "Save it as plain text or CSV.")
    return text.lstrip("\ufeff").removesuffix("\x1a")
