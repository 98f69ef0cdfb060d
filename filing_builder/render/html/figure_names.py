"""The names of a part's figures, kept small: a class book may print a million of them."""

from collections.abc import Iterator, Sequence
from itertools import product, repeat
from typing import overload

from filing_builder.figures.formula_tree import Block

_KEY = "\0"  # stands for the first key, such as the class


class BlockNames:
    """Each name of a block is one of a few patterns, with one of its first keys."""

    def __init__(self, block: Block) -> None:
        self.keys = block.name_keys[0] if block.axes else ("",)
        pattern = ".".join("{}" if word.startswith("{") else word for word in block.words)
        others = product(*block.name_keys[1:])
        self.patterns = [pattern.format(_KEY, *keys) for keys in others]


class Names(Sequence[str]):
    """A name is spelled out only when it is read."""

    def __init__(self) -> None:
        self._patterns: list[str] = []
        self._keys: list[str] = []

    def add(self, block: BlockNames, offsets: Sequence[int]) -> None:
        """Adds the names of a block's figures, given by their places in row order."""
        count = len(block.patterns)
        for offset in offsets:
            self._patterns.append(block.patterns[offset % count])
            self._keys.append(block.keys[offset // count])

    def extend(self, patterns: list[str], key: str) -> None:
        """Adds names that have the same first key."""
        self._patterns += patterns
        self._keys += [key] * len(patterns)

    def append(self, name: str) -> None:
        self._patterns.append(name)
        self._keys.append("")

    def __len__(self) -> int:
        return len(self._keys)

    def __iter__(self) -> Iterator[str]:
        return map(str.replace, self._patterns, repeat(_KEY), self._keys)

    @overload
    def __getitem__(self, number: int) -> str: ...
    @overload
    def __getitem__(self, number: slice) -> list[str]: ...
    def __getitem__(self, number: int | slice) -> str | list[str]:
        if isinstance(number, slice):
            return list(self)[number]
        return self._patterns[number].replace(_KEY, self._keys[number])
