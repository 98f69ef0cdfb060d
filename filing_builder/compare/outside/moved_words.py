"""Finds words that moved to another column of their line, as an X does from Yes to No."""

from difflib import SequenceMatcher

from filing_builder.compare.differences import Spot
from filing_builder.compare.outside.findings import Findings
from filing_builder.pdf_pages.reading.content import Page, Spaced

Line = list[Spaced]


def report_moved_words(findings: Findings, old: Page, new: Page) -> None:
    """A word's column is named by a line above it that has stayed where it was."""
    old_words, new_words = ([_words(line) for line in page.grid] for page in (old, new))
    fixed: list[Line] = []
    matcher = SequenceMatcher(None, old_words, new_words, autojunk=False)
    for first, start, length in matcher.get_matching_blocks():
        for was, now in zip(old.grid[first : first + length], new.grid[start:], strict=False):
            pairs = list(zip(was, now, strict=True))
            if len(now) > 1 and all(abs(a.box[0] - b.box[0]) < 1 for a, b in pairs):
                fixed.append(now)
            for before, after in pairs:
                if after.is_number or _overlap(before, after):
                    continue
                if heads := _heads(before, after, fixed):
                    line = " ".join(each.text for each in now)
                    findings.reword(
                        f"{line} ({after.text} under {heads[0]})",
                        f"{line} ({after.text} under {heads[1]})",
                        [Spot(old.number, before.box)],
                        [Spot(new.number, after.box)],
                    )


def _words(line: Line) -> tuple[str, ...]:
    """The figures of the line may have changed as well."""
    return tuple("" if each.is_number else each.text for each in line)


def _overlap(one: Spaced, other: Spaced, slack: float = 0) -> bool:
    return min(one.box[2], other.box[2]) + slack > max(one.box[0], other.box[0])


def _heads(before: Spaced, after: Spaced, above: list[Line]) -> tuple[str, str] | None:
    """What is over the old place and the new, in the nearest line that has a head for each."""
    slack = after.box[3] - after.box[1]
    for line in reversed(above):
        was, now = ([h for h in line if _overlap(h, each, slack)] for each in (before, after))
        if was and now and was[0] is not now[0] and was[0].text != now[0].text:
            return was[0].text, now[0].text
    return None
