"""Tells which words of a figure's name are keys, by patterns such as
`class_book.{class}.payroll.{year}`."""

from collections import defaultdict
from collections.abc import Callable
from operator import itemgetter

Keys = list[tuple[str, str]]  # each axis's name, with the figure's key on it
Axes = list[tuple[str, int]]  # each axis's name, with its position among a name's words
_ByWords = dict[object, tuple[str, Axes]]  # patterns, by their words that are not keys


class Patterns:
    """Where several fit a name, the one with the fewest keys wins. A name that none fits is its
    own pattern."""

    def __init__(self, patterns: list[str]) -> None:
        # By the exhibit and the number of words; then by the positions of the words that are not
        # keys.
        found: dict[tuple[str, int], dict[tuple[int, ...], _ByWords]] = defaultdict(dict)
        for pattern in sorted(patterns, key=lambda pattern: pattern.count("{")):
            words = pattern.split(".")
            fixed = tuple(n for n, word in enumerate(words) if not word.startswith("{"))
            axes = [(word[1:-1], n) for n, word in enumerate(words) if n not in fixed]
            if fixed:
                by_words = found[words[0], len(words)].setdefault(fixed, {})
                by_words.setdefault(itemgetter(*fixed)(words), (pattern, axes))
        self._known: dict[tuple[str, int], list[tuple[Callable[[list[str]], object], _ByWords]]] = {
            size: [(itemgetter(*fixed), by_words) for fixed, by_words in shapes.items()]
            for size, shapes in found.items()
        }

    def find(self, words: list[str]) -> tuple[str, Axes]:
        for fixed_words, by_words in self._known.get((words[0], len(words)), ()):
            if found := by_words.get(fixed_words(words)):
                return found
        return ".".join(words), []

    def pattern_of(self, name: str) -> str:
        return self.find(name.split("."))[0]

    def parse(self, name: str) -> tuple[str, Keys]:
        pattern, axes = self.find(words := name.split("."))
        return pattern, [(axis, words[n]) for axis, n in axes]
