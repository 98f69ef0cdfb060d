"""Where a function of one number crosses zero."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np


class NoAnswerError(Exception):
    """A figure that is solved for has no value, or more than one."""

    def __init__(self, found: str, remedy: str) -> None:
        super().__init__(found, remedy)
        self.found, self.remedy = found, remedy


def roots(
    function: Callable[[float], float], low: float, high: float, steps: int, within: float = 1e-13
) -> list[float]:
    """Every crossing that a scan in equal steps shows, each narrowed to `within`."""
    scan = [(x, function(x)) for x in np.linspace(low, high, steps + 1).tolist()]
    found = [x for x, y in scan if y == 0]
    found += [_narrow(function, a, b, within) for a, b in pairwise(scan) if a[1] * b[1] < 0]
    return sorted(found)


def _narrow(
    function: Callable[[float], float],
    one_end: tuple[float, float],
    other_end: tuple[float, float],
    within: float,
) -> float:
    """Uses the Illinois method. It needs one step if the function is a straight line, and it still
    converges if rounding makes the function move in jumps."""
    (a, at_a), (b, at_b) = one_end, other_end
    for _ in range(200):
        x = b - at_b * (b - a) / (at_b - at_a)
        if abs(x - b) <= within:
            return x
        at_x = function(x)
        if at_x * at_b < 0:
            a, at_a = b, at_b
        else:
            at_a /= 2
        b, at_b = x, at_x
    return b
