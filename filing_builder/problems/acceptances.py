"""The filer's acceptance of a warning, which may be tied to the value that was accepted."""

import re
from dataclasses import dataclass

from filing_builder.problems.input_warnings import InputWarning


@dataclass(frozen=True)
class Acceptance:
    reason: str
    value: str = ""

    def covers(self, warning: InputWarning) -> bool:
        """With a value, it holds only while the warning still quotes that value."""
        return not self.value or quotes(warning.found, self.value)


def quotes(sentence: str, value: str) -> bool:
    """Whether the value stands whole in the sentence, however either writes a number.

    >>> [quotes("It is 1.4000, up +40.0% on $1,000.", v) for v in ("1.4", "40%", "1000")]
    [True, True, True]
    >>> [quotes("It is 1.4000, down -40.0% on $1,000.", v) for v in ("1.45", "40%", "1", "4")]
    [False, False, False, False]
    """
    whole = rf"(?<![\w.\-−]){re.escape(_plain(value))}(?![\w%]|\.\d)"
    return re.search(whole, _plain(sentence)) is not None


def _plain(text: str) -> str:
    text = re.sub(r"(?<=\d),(?=\d{3}\b)|[$+](?=\.?\d)", "", text.strip().lower())
    return re.sub(r"(?<![\w.])\d+\.\d+", lambda number: number[0].rstrip("0").rstrip("."), text)
