"""Class codes as bureaus print them, and as spreadsheets alter them."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

_GUARDED = re.compile(r"""="(.*)"|'(.*)|(\d+)\.0+""")
_CODE_AND_MARK = re.compile(r"(\d+) ?(\D*)")


def plain_code(text: str) -> str:
    """The code without a spreadsheet's guard (`'0005`) or decimals (`8810.0`)."""
    guarded = _GUARDED.fullmatch(text := " ".join(text.split()))
    return "".join(filter(None, guarded.groups())) if guarded else text


def marks_in(text: str, footnotes: Collection[str]) -> list[str]:
    """Splits marks such as `X*` or `D, N`. A footnote's mark may have several characters."""
    known = [re.escape(mark) for mark in sorted(footnotes, key=len, reverse=True)]
    return re.findall("|".join([*known, r"[^\s,;]"]), text)


def code_and_marks(text: str, footnotes: Collection[str]) -> tuple[str, list[str]]:
    """Splits `4771N*`. A letter that is not a footnote's mark is part of the code."""
    if found := _CODE_AND_MARK.fullmatch(code := plain_code(text)):
        marks = marks_in(found[2], footnotes)
        if all(mark in footnotes or not mark.isalpha() for mark in marks):
            return found[1], marks
    return code, []


def padded(code: str) -> str:
    """The code with four digits.

    >>> padded("5"), padded("908P"), padded("8810")
    ('0005', '0908P', '8810')
    """
    return re.sub(r"^\d+", lambda digits: digits[0].zfill(4), code)


def in_code_order(code: str) -> tuple[int, str]:
    return int(re.split(r"\D", code)[0][:20]), code


class Codes:
    """Finds a code among some known ones, even if either has lost its leading zeros."""

    def __init__(self, known: Iterable[str]) -> None:
        self._exact = {code.lower(): code for code in known}
        self._without_zeros = defaultdict[str, list[str]](list)
        for lower, code in self._exact.items():
            self._without_zeros[lower.lstrip("0")].append(code)

    def find(self, code: str) -> str | None:
        """The known code that fits. It is None where none does, or where several do."""
        if exact := self._exact.get(code.lower()):
            return exact
        fitting = self._without_zeros.get(code.lower().lstrip("0"), [])
        return fitting[0] if len(fitting) == 1 else None
