"""Ways to pair the members of two lists."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

Thing = TypeVar("Thing")


def alike(
    old: Iterable[Thing], new: Iterable[Thing], key: Callable[[Thing], Hashable]
) -> Iterator[tuple[list[Thing], list[Thing]]]:
    """The old and new members that have each key. Those whose key is None are left out."""
    groups = defaultdict[Hashable, tuple[list[Thing], list[Thing]]](lambda: ([], []))
    for side, things in enumerate((old, new)):
        for thing in things:
            groups[key(thing)][side].append(thing)
    return (group for found, group in groups.items() if found is not None and all(group))


def best_in_order(
    old: Sequence[Thing], new: Sequence[Thing], likeness: Callable[[Thing, Thing], float]
) -> Iterator[tuple[Thing, Thing]]:
    """Chooses the pairing with the greatest total likeness among those that keep both orders."""
    scores = [[likeness(a, b) for b in new] for a in old]
    best = [[0.0] * (len(new) + 1) for _ in range(len(old) + 1)]
    for i in reversed(range(len(old))):
        for j in reversed(range(len(new))):
            best[i][j] = max(best[i + 1][j], best[i][j + 1], best[i + 1][j + 1] + scores[i][j])
    i = j = 0
    while i < len(old) and j < len(new):
        if scores[i][j] and best[i][j] == best[i + 1][j + 1] + scores[i][j]:
            yield old[i], new[j]
            i, j = i + 1, j + 1
        elif best[i][j] == best[i + 1][j]:
            i += 1
        else:
            j += 1


def stretches(
    old: Sequence[Thing], new: Sequence[Thing], pairs: dict[Thing, Thing]
) -> list[tuple[Sequence[Thing], Sequence[Thing]]]:
    """The members of each side that lie between the pairs which have kept their order.

    `pairs` gives the old member for a new one. A pair that is out of order is left in the result.
    """
    position = {thing: i for i, thing in enumerate(old)}
    links = [(position[pairs[b]], j) for j, b in enumerate(new) if pairs.get(b) in position]
    found, i, j = [], 0, 0
    for end_i, end_j in (*_longest_rising(links), (len(old), len(new))):
        if end_i > i or end_j > j:
            found.append((old[i:end_i], new[j:end_j]))
        i, j = end_i + 1, end_j + 1
    return found


def _longest_rising(links: list[tuple[int, int]]) -> list[tuple[int, int]]:
    ends: list[tuple[int, int]] = []  # the lowest link that ends a run of each length
    before = {}
    for link in links:
        length = bisect_left(ends, link)
        before[link] = ends[length - 1] if length else None
        ends[length : length + 1] = [link]
    run, last = [], ends[-1] if ends else None
    while last:
        run.append(last)
        last = before[last]
    return run[::-1]
