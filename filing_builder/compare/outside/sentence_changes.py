"""Compares two runs of passages word by word, and reports the sentences that differ."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby, pairwise
from typing import NamedTuple

from filing_builder.compare.outside.findings import Findings
from filing_builder.compare.outside.label_forms import spelling
from filing_builder.pdf_pages.reading.content import Passage

MOST_WORDS_IN_FULL = 3_000  # Beyond this, the commonest words are not used to line up the texts.


class _Word(NamedTuple):
    text: str
    passage: Passage
    starts: bool  # It is the first of a sentence or of a passage.


def compare_passages(findings: Findings, old: Sequence[Passage], new: Sequence[Passage]) -> None:
    if _spelled(old) == _spelled(new):
        return
    old_keys, new_keys = ([spelling(passage.text) for passage in side] for side in (old, new))
    for kind, a, b, c, d in SequenceMatcher(None, old_keys, new_keys, False).get_opcodes():
        if kind != "equal":
            for before, after in _counterparts(old[a:b], new[c:d]):
                for was, now in _sentences(_words(before), _words(after)):
                    _report(findings, was, now)


def _counterparts(
    old: Sequence[Passage], new: Sequence[Passage]
) -> list[tuple[Sequence[Passage], Sequence[Passage]]]:
    """One by one if they all begin as they did, and otherwise all together."""
    if [each.text.split()[:1] for each in old] != [each.text.split()[:1] for each in new]:
        return [(old, new)]
    return [([was], [now]) for was, now in zip(old, new, strict=True)]


def _spelled(pieces: Sequence[Passage | _Word]) -> str:
    return spelling(" ".join(each.text for each in pieces))


def _words(passages: Sequence[Passage]) -> list[_Word]:
    return [
        _Word(
            word,
            passage,
            (before.endswith((".", "?", "!")) and not word[0].islower()) or not before,
        )
        for passage in passages
        for before, word in pairwise(["", *passage.text.split()])
    ]


def _sentences(old: list[_Word], new: list[_Word]) -> Iterator[tuple[list[_Word], list[_Word]]]:
    """Cut both texts wherever they agree and both begin a sentence, and give the unequal parts."""
    was, now = ([word.text for word in side] for side in (old, new))
    matcher = SequenceMatcher(None, was, now, autojunk=len(new) > MOST_WORDS_IN_FULL)
    cuts = [
        (i + n, j + n)
        for i, j, length in matcher.get_matching_blocks()
        for n in range(length + 1)
        if all(at == len(side) or side[at].starts for side, at in ((old, i + n), (new, j + n)))
    ]
    for (a, c), (b, d) in pairwise([(0, 0), *cuts]):
        if _spelled(old[a:b]) != _spelled(new[c:d]):
            yield old[a:b], new[c:d]


def _report(findings: Findings, old: list[_Word], new: list[_Word]) -> None:
    was, now = ([list(g) for _, g in groupby(side, lambda w: w.passage)] for side in (old, new))
    if not (was and now):
        parts = [*((each, []) for each in was), *((list[_Word](), each) for each in now)]
    else:
        parts = list(zip(was, now, strict=True)) if len(was) == len(now) else [(old, new)]
    for before, after in parts:
        if _spelled(before) != _spelled(after):
            findings.reword(
                " ".join(word.text for word in before),
                " ".join(word.text for word in after),
                list(dict.fromkeys(word.passage for word in before)),
                list(dict.fromkeys(word.passage for word in after)),
            )
