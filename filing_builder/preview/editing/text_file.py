"""A text file in which a stretch can be replaced while every other byte stays as it is."""

import re
from contextlib import suppress

from filing_builder.problems import InputError, Place, refuse
from filing_builder.spec.tables.decoding import decode

Span = tuple[int, int]
_CODECS = ("utf-8", "cp1252", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")


class TextFile:
    """`text` has no byte-order mark, and its lines end in \\n."""

    def __init__(self, content: bytes, place: Place, encoding: str | None = None) -> None:
        self.content, self.place, self._encoding = content, place, encoding
        self._raw = raw = decode(content, place, encoding)
        self._line_end = re.compile("\r+\n?|\n" if "\r\r\n" in raw else "\r\n?|\n")
        self.text = self._line_end.sub("\n", raw)

    def line_span(self, line: int) -> Span:
        """Where a line stands, without its ending. Lines count from 1."""
        lines = self.text.split("\n")
        if not 1 <= line <= len(lines):
            raise refuse(self.place, f"There is no line {line}.", "Look at the file again.")
        start = sum(map(len, lines[: line - 1])) + line - 1
        return start, start + len(lines[line - 1])

    def replaced(self, span: Span, text: str) -> "TextFile":
        """New lines end as the line does in which the stretch starts."""
        (start, end), raw = map(self._in_raw, span), self._raw
        ending = self._line_end.search(raw, start) or self._line_end.search(raw)
        wanted = raw[:start] + text.replace("\n", ending[0] if ending else "\n") + raw[end:]
        for codec in filter(None, (self._encoding, *_CODECS)):
            with suppress(UnicodeError, InputError):
                at = self.content.rfind(same := raw.encode(codec))
                before, after = self.content[:at], self.content[at + len(same) :]
                if at >= 0 and not (before + after).decode(codec).strip("\ufeff\x1a"):
                    content = before + wanted.encode(codec) + after
                    if (edited := TextFile(content, self.place, self._encoding))._raw == wanted:
                        return edited
        found = "The file's code page cannot hold this text."
        raise refuse(self.place, found, "Use plain letters, or save the file as UTF-8.")

    def _in_raw(self, position: int) -> int:
        for ending in self._line_end.finditer(self._raw):
            if ending.start() >= position:
                break
            position += len(ending[0]) - 1
        return position
