"""Proves a page against its record, from the characters that are printed on it."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from filing_builder.readback.characters import Character, PageText, read_pages
from filing_builder.readback.matching import Finding, edited
from filing_builder.record.entries import PageEntry


class Claim(NamedTuple):
    position: int
    entry: PageEntry
    is_edited: bool


def prove(task: tuple[Path, list[Claim], dict[str, int]]) -> list[Finding]:
    """The last part of the task is the page on which each part of the packet really starts."""
    path, claims, starts = task
    findings = []
    for claim, page in zip(
        claims, read_pages(path, (claim.position for claim in claims)), strict=True
    ):
        faults = [*_figures(claim, page), *_index(claim.entry, page, starts)]
        if not claim.entry["key"].endswith(".pdf"):  # how an outside page looks is its own affair
            faults += [(found, "") for found in _illegible(page)]
        findings += [Finding(claim.position + 1, claim.entry["stamp"], *fault) for fault in faults]
        if claim.is_edited and not faults:
            findings.append(edited(claim.position, claim.entry))
    return findings


def _figures(claim: Claim, page: PageText) -> Iterator[tuple[str, str]]:
    entry, read = claim.entry, page.figure_in if claim.is_edited else page.text_in
    for name, text, box in zip(entry["names"], entry["texts"], entry["boxes"], strict=True):
        if (printed := read(box)) != text:
            yield f"{name} should be {text}, but the page has {printed or 'nothing there'}.", name


def _index(entry: PageEntry, page: PageText, starts: dict[str, int]) -> Iterator[tuple[str, str]]:
    untrue = [
        f"The index gives page {printed or 'none'} for {key}, which is on page {true}."
        for key, recorded, box in entry["index"]
        if (printed := page.text_in(box)) != (true := str(starts.get(key, recorded)))
    ]
    if untrue:
        yield untrue[0] + (f" {len(untrue) - 1} more entries are wrong." if untrue[1:] else ""), ""


def _illegible(page: PageText) -> Iterator[str]:
    shown = sorted(
        (c for c in page.characters if not c.angle and not c.text.isspace()), key=lambda c: c.y
    )
    if not shown:
        return
    left, baseline, width, size = np.array([c[1:5] for c in shown]).T
    right, top = left + width, baseline - 0.65 * size

    def words(character: Character) -> str:
        x, y, size = character.x, character.y, character.size
        return page.text_in((x - 3 * size, y - 0.6 * size, x + 3 * size, y))

    for n in np.flatnonzero(
        (left < 0) | (right > page.width) | (top < 0) | (baseline > page.height)
    )[:1]:
        yield f"The text “{words(shown[n])}” runs off the page."
    # Only characters whose baselines are within a type size of each other can overlap.
    for start in np.flatnonzero(np.diff(baseline, prepend=-np.inf) > 0).tolist():
        end = np.searchsorted(baseline, baseline[start], "right")
        reach = np.searchsorted(baseline, baseline[start] + 0.65 * size.max())
        below = start + np.flatnonzero(top[start:reach] < baseline[start] - 0.5)
        shared = np.minimum.outer(right[start:end], right[below]) - np.maximum.outer(
            left[start:end], left[below]
        )
        covered = shared > np.maximum(0.5 * np.minimum.outer(width[start:end], width[below]), 0.5)
        for own, _ in np.argwhere(covered & (np.arange(start, end)[:, None] != below))[:1]:
            yield f"The text “{words(shown[start + own])}” is overprinted."
            return
