"""Each kind of warning has a filing that gives it, and a twin without the slip that does not."""

import functools

import pytest

from filing_builder import check


def case(kind):
    """Makes two tests of a function that takes `slip` and any fixtures, and returns a folder."""

    def decorate(make):
        @pytest.mark.parametrize("slip", [True, False])
        @functools.wraps(make)
        def test(**arguments):
            folder = make(**arguments)
            result = folder.build() if kind.while_printing else check(folder)
            given = [warning.name.partition("/")[0] for warning in result.warnings]
            assert (kind.name in given) == arguments["slip"], given

        test.kind = kind
        return test

    return decorate
