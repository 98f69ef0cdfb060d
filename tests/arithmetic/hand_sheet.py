"""Figures worked out in exact fractions, to be compared with a filing's."""

import math
import re
from fractions import Fraction

import pytest

import filing_builder


def exact(typed):
    """A number as it is typed: 1.25, 35% or $1,000."""
    text = str(typed).replace("$", "").replace(",", "")
    return Fraction(text.removesuffix("%")) / (100 if text.endswith("%") else 1)


def to_places(value, places):
    """A half goes away from zero."""
    whole = math.floor(abs(Fraction(value)) * 10**places + Fraction(1, 2))
    return Fraction(whole if value > 0 else -whole, 10**places)


class HandSheet:
    """`places` are those of the value, so a percentage such as 12.34% has four."""

    noise = 0

    def __init__(self):
        self.lines = {}

    def __getitem__(self, name):
        return self.lines[name][0]

    def carried(self, name, value, places):
        """A line that is printed to these places, and used in full."""
        self.lines[name] = Fraction(value), places
        return self[name]

    def rounded(self, name, value, places):
        return self.carried(name, to_places(value, places), places)

    def assert_is(self, folder, **options):
        figures = filing_builder.check(folder, **options).figures
        for name, (value, places) in self.lines.items():
            figure = figures[name]
            assert figure.value == pytest.approx(float(value), rel=1e-12, abs=self.noise), name
            digits = re.sub(r"[$,+)]", "", figure.printed).replace("(", "-")
            decimals = len(digits.removesuffix("%").partition(".")[2]) + 2 * digits.endswith("%")
            assert (exact(digits), decimals) == (to_places(value, places), places), name
