"""The rows or columns along which a block of figures runs."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Index = tuple[int, ...]


@dataclass(frozen=True)
class Axis:
    """Policy years, industry groups, classes. Keys go into names; labels go onto pages."""

    name: str
    keys: tuple[str, ...]
    labels: tuple[str, ...] = field(default=(), compare=False)
    # Other words for a key, such as py_2019 for 2019, which a user's formulas may hold.
    aliases: Mapping[str, str] = field(default_factory=dict, compare=False)
    # Two years that the filer's table has out of order, where a formula may rely on its order.
    reversed_years: tuple[str, ...] = field(default=(), compare=False)

    @classmethod
    def of(cls, name: str, keys: Iterable[object]) -> "Axis":
        return cls(name, tuple(map(str, keys)))

    @classmethod
    def labeled(cls, name: str, labels: dict[str, str]) -> "Axis":
        return cls(name, tuple(labels), tuple(labels.values()))

    def __len__(self) -> int:
        return len(self.keys)

    def __eq__(self, other: object) -> bool:
        """Written out for speed: most comparisons are of an axis with itself."""
        return self is other or (
            isinstance(other, Axis) and self.name == other.name and self.keys == other.keys
        )

    @cached_property
    def positions(self) -> dict[str, int]:
        return {key: position for position, key in enumerate(self.keys)}

    @cached_property
    def named(self) -> dict[str, int]:
        """The position for each word that a user may type for a row: its key, or an alias."""
        at = self.positions
        return {word: at[key] for word, key in self.aliases.items() if key in at} | at

    def label(self, key: str) -> str:
        return self.labels[self.positions[key]] if self.labels else key

    def rows(self) -> list[tuple[str, str]]:
        """Each key with its label, for a template's loop."""
        return list(zip(self.keys, self.labels or self.keys, strict=True))

    def only(self, keys: Iterable[str]) -> "Axis":
        labels = {key: self.label(key) for key in keys}
        return Axis(self.name, tuple(labels), tuple(labels.values()), self.aliases)


Axes = tuple[Axis, ...]


class MismatchError(ValueError):
    """Two columns that do not have the same rows were used together."""


def key_of(text: str) -> str:
    """Text as one word of a figure's name: `Cash & ST Invest.` gives `cash_st_invest`."""
    return "_".join(re.findall(r"[^\W_]+", text.lower()))


def united(all_axes: Iterable[Axes]) -> Axes:
    """Every axis once, in order of first appearance."""
    found: dict[str, Axis] = {}
    for axes in all_axes:
        for axis in axes:
            if found.setdefault(axis.name, axis) != axis:
                raise MismatchError(f"The columns do not have the same {axis.name} rows.")
    return tuple(found.values())


def aligned(values: Array, axes: Axes, onto: Sequence[Axis]) -> Array:
    """`values` with its dimensions in the order of `onto`, ready for broadcasting."""
    if axes == onto:
        return values
    if not axes:
        return values.reshape((1,) * len(onto))
    have = [axis.name for axis in axes]
    order = [have.index(axis.name) for axis in onto if axis.name in have]
    shape = [len(axis.keys) if axis.name in have else 1 for axis in onto]
    return values.transpose(order).reshape(shape)


def shape_of(axes: Axes) -> Index:
    return tuple([len(axis.keys) for axis in axes])
