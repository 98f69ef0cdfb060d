"""A page's effective date or edition that was left over from an earlier year."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from filing_builder.auditing.ledger import Ledger
from filing_builder.pdf_pages.reading.content import Page
from filing_builder.record.entries import Box
from filing_builder.values.dates import parse_date
from filing_builder.values.numbers import UnreadableValue

CHECK = "date"
MOST_WORDS = 14  # in a stamp. A sentence may well speak of an earlier filing.
MOST_ODD = 0.25  # of the pages. A manual whose pages have many dates keeps them on purpose.
_STAMPS = {
    "effective date": re.compile(
        r"\b(?:effective|eff\.)(?: date)?:? +"
        r"(\d\d?[-/]\d\d?[-/](?:\d\d){1,2}|[a-z.]+ \d\d?, \d{4})",
        re.IGNORECASE,
    ),
    "edition": re.compile(
        r"(?:\(|\b(?:ed\.|edition:?|rev\.) ?)((?:0?[1-9]|1[0-2])[-/ ](?:20)?\d\d)(?:\)|$)",
        re.IGNORECASE,
    ),
}
_IS_NO_STAMP = re.compile(  # It is of the past, or is a sentence.
    r"current|prior|previous|present|supersed|replac|last|expir"
    r"|^approved \w+ eff| (?-i:effective) .*\.$",
    re.IGNORECASE,
)


class _Stamp(NamedTuple):
    page: int
    box: Box
    text: str
    date: tuple[int, int]  # its year and month
    heads: frozenset[str]  # those of each table on its page


@dataclass
class Editions:
    ledger: Ledger
    stamps: dict[str, list[_Stamp]] = field(default_factory=dict)

    def note(self, page: Page) -> None:
        tables = dict.fromkeys(row.table for row in page.rows)
        heads = frozenset(" ".join(c.head for c in t.columns) for t in tables if t.is_headed)
        for kind, pattern in _STAMPS.items():
            found = [
                _Stamp(page.number, line.box, stamp[1], date, heads)
                for line in [*page.lines[:12], *page.lines[12:][-6:]]
                if (stamp := pattern.search(line.text))
                and len(line.text.split()) <= MOST_WORDS
                and not _IS_NO_STAMP.search(line.text)
                and (date := _date(stamp[1]))
            ]
            if len({each.date for each in found}) == 1:  # A page with several is a history.
                self.stamps.setdefault(kind, []).append(found[0])

    @property
    def year(self) -> int | None:
        """The year that most pages are stamped with."""
        years = Counter(each.date[0] for stamps in self.stamps.values() for each in stamps)
        return years.most_common(1)[0][0] if years else None

    def check(self) -> None:
        """A page that has not changed keeps its date. So an old one is a finding only if it is
        last year's, or if the same table stands on a page with the new date."""
        for kind, stamps in self.stamps.items():
            [(usual, count)] = Counter(each.date for each in stamps).most_common(1)
            current = [each for each in stamps if each.date == usual]
            if len(stamps) - count > max(1, MOST_ODD * len(stamps)) or count < 2:
                continue
            self.ledger.holds(CHECK, times=count)
            heads = {each for stamp in current for each in stamp.heads}
            for old in (each for each in stamps if each.date[0] < usual[0]):
                message = (
                    f"The page's {kind} is {old.text}, but that of {count:,} other pages is "
                    f"{current[0].text}."
                )
                if old.heads & heads or old.date == (usual[0] - 1, usual[1]):
                    self.ledger.fails_at(
                        CHECK, old.page, old.box, old.text, current[0].text, message
                    )
                else:
                    self.ledger.cannot_check(old.page, f"{message} It may be unchanged since then.")


def _date(text: str) -> tuple[int, int] | None:
    if numbers := re.fullmatch(r"(\d\d?)[-/ ](?:\d\d?[-/])?((?:\d\d){1,2})", text):
        return 2000 + int(numbers[2]) % 100 - 100 * (int(numbers[2]) % 100 > 70), int(numbers[1])
    with suppress(UnreadableValue):
        day = parse_date(text)
        return day.year, day.month
    return None
