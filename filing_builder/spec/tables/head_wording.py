"""What a head or title says besides a column's name: its unit, its number, a footnote's mark."""

import re

DOLLARS, HUNDREDS, THOUSANDS, MILLIONS, BILLIONS = 1, 100, 10**3, 10**6, 10**9
SCALE_NAMES = {
    DOLLARS: "dollars",
    HUNDREDS: "hundreds",
    THOUSANDS: "thousands",
    MILLIONS: "millions",
    BILLIONS: "billions",
}

_OMITTED = r"(?:['’]?s)?(?: omitted)?(?!\d|,\d)"
_SCALES = {
    BILLIONS: r"\bbillions\b|(?:\$|\bin) ?(?:bn|billion)\b|\(\$b\)",
    MILLIONS: rf"\bmillions\b|(?:\$|\bin) ?(?:mm?|mil|million)\b|\((?:mm|million|mm?\$)\)"
    rf"|(?<![\d,.])000,000{_OMITTED}",
    THOUSANDS: r"\bthousands\b|(?:\$|\bin) ?(?:k|thous?|thousand)\b|\((?:k\$?|thous\.?|thousand)\)"
    rf"|(?<![\d.])(?<!\d[, ])000{_OMITTED}|(?:\bin|\bx|×) ?\$?1,?000{_OMITTED}"
    r"|\b1,?000['’]?s\b|\(\$1,?000\)",
    HUNDREDS: rf"\bhundreds\b|(?:(?<=\()|\$)00{_OMITTED}|\b00 omitted|\b100['’]?s\b",
    DOLLARS: r"\b(?:in|whole|actual) dollars\b|\((?:in )?(?:\$|dollars|usd)\)",
}
_SCALE_PATTERNS = {scale: re.compile(words, re.IGNORECASE) for scale, words in _SCALES.items()}
_PERCENT = r"(?<!\d)%|(?<=\d{4})%|(?:\(|\bin )(?:percent|pct)\b|^percent$"
COLUMN_NUMBER = re.compile(r"(?:col(?:umn|\.)? ?)?[(\[](\d\d?|[a-z])[a-z]?[)\]](?: ?=.*)?", re.I)
_TRIMMINGS = re.compile(
    r"(?:\((?:all )?(?:amounts|dollars|figures) |\busd )?"
    rf"(?:\bin )?(?:{'|'.join(_SCALES.values())})(?: of dollars)?|{_PERCENT}"
    r"|[(\[](?:\d\d?[a-z]?|[a-z])[)\]](?: ?=.*)?|[¹²³⁴⁵⁶⁷⁸⁹]",
    re.IGNORECASE,
)


def column_key(head: str) -> str:
    """`Pre-Tax Return (%)` gives `pre_tax_return`."""
    return "_".join(re.findall(r"[^\W_]+", head.lower()))


def squeezed(head: str) -> str:
    """Heads that differ only in capitals, spaces and punctuation are the same."""
    return column_key(head[:200]).replace("_", "")


def scale_in(text: str) -> int | None:
    """1000 for `In thousands`, `($000)` or payroll_thousands; None if no scale is stated."""
    plain = " ".join(text[:500].replace("_", " ").split())
    return next((scale for scale, words in _SCALE_PATTERNS.items() if words.search(plain)), None)


def says_percent(head: str) -> bool:
    """`Loss Ratio (%)` does, but `Premium at +5%` does not."""
    return bool(re.search(_PERCENT, head, re.IGNORECASE))


def bare(head: str) -> str:
    """`(2) Losses ($000)` gives `Losses`."""
    return " ".join(re.findall(r"[^\W_]+", _TRIMMINGS.sub(" ", " ".join(head[:200].split()))))


def words_of(text: str) -> set[str]:
    """In the singular, roughly, so that `Gains` and `gain` are one word."""
    return {
        re.sub(r"(?<=ss)es$|(?<!s)s$", "", word) for word in re.findall(r"[^\W_]+", text.lower())
    }
